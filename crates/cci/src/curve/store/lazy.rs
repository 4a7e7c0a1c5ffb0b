//! A listing that few users ask for, and that is therefore made only when one does.

use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;

/// A value that follows from its owner's other fields, and so takes no part in comparing them. It
/// must own nothing but numbers of type `T`, counts, and buffers of those.
pub(crate) struct Lazy<T, Value> {
    cell: Cell<Value>,
    numbers: PhantomData<T>,
}

// SAFETY: `OnceBox` asks for `Value: Send` as well, since the thread that drops the value need not
// be the one that made it. The value's own buffers may go to any thread. Its numbers are `Copy`, so
// dropping them does nothing, and being `Sync` they could be copied to any thread anyway.
#[allow(unsafe_code)]
unsafe impl<T: Copy + Sync, Value: Sync> Sync for Lazy<T, Value> {}

impl<T, Value> Lazy<T, Value> {
    /// One that is not yet [prepared](Self::prepare).
    pub(crate) fn new() -> Self {
        Self {
            cell: Cell::default(),
            numbers: PhantomData,
        }
    }
}

#[cfg(target_has_atomic = "ptr")]
type Cell<Value> = once_cell::race::OnceBox<Value>;

#[cfg(target_has_atomic = "ptr")]
impl<T, Value> Lazy<T, Value> {
    /// What a finished owner must hold, given the way to make the value.
    pub(crate) fn prepare(_: impl FnOnce() -> Value) -> Self {
        Self::new()
    }

    pub(crate) fn get(&self, make: impl FnOnce() -> Value) -> &Value {
        self.cell.get_or_init(|| Box::new(make()))
    }
}

/// Without atomics nothing can be written through a shared reference, so the value is made at once.
#[cfg(not(target_has_atomic = "ptr"))]
type Cell<Value> = Option<Box<Value>>;

#[cfg(not(target_has_atomic = "ptr"))]
impl<T, Value> Lazy<T, Value> {
    pub(crate) fn prepare(make: impl FnOnce() -> Value) -> Self {
        Self {
            cell: Some(Box::new(make())),
            numbers: PhantomData,
        }
    }

    pub(crate) fn get(&self, _: impl FnOnce() -> Value) -> &Value {
        self.cell.as_ref().expect("the owner prepared it")
    }
}

impl<T, Value: Clone> Clone for Lazy<T, Value> {
    fn clone(&self) -> Self {
        Self::prepare(|| self.get(|| unreachable!("it is made at once")).clone())
    }
}

impl<T, Value> PartialEq for Lazy<T, Value> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T, Value> fmt::Debug for Lazy<T, Value> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
