//! The boxes still to be examined, by their lower bounds.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;

use crate::math::scalar::{Scalar, order};

pub(super) struct Queue<T, Item> {
    heap: BinaryHeap<Entry<T, Item>>,
    pushes: usize,
}

struct Entry<T, Item> {
    lower: T,
    age: usize,
    item: Item,
}

impl<T: Scalar, Item> Queue<T, Item> {
    #[inline]
    pub(super) fn with_capacity(items: usize) -> Self {
        Self {
            heap: BinaryHeap::with_capacity(items),
            pushes: 0,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, lower: T, item: Item) {
        self.pushes += 1;
        let age = self.pushes;
        self.heap.push(Entry { lower, age, item });
    }

    /// The item with the least bound. Among equals it is the latest, so that a search goes deep.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(T, Item)> {
        self.heap.pop().map(|entry| (entry.lower, entry.item))
    }

    /// The bound of the next item; infinite if there is none.
    #[inline]
    pub(super) fn least(&self) -> T {
        self.heap.peek().map_or_else(T::infinity, |next| next.lower)
    }
}

impl<T: Scalar, Item> Ord for Entry<T, Item> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        order(&other.lower, &self.lower).then(self.age.cmp(&other.age))
    }
}

impl<T: Scalar, Item> PartialOrd for Entry<T, Item> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// The only comparison that the heap makes.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        (self.lower > other.lower) | ((self.lower == other.lower) & (self.age <= other.age))
    }
}

impl<T: Scalar, Item> PartialEq for Entry<T, Item> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T: Scalar, Item> Eq for Entry<T, Item> {}
