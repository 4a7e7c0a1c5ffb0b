//! Chooses the lanes, when the program runs.
//!
//! With `std`, `f64` and `f32` run in the widest registers that the machine has and that they gain
//! from. Everything else runs the same search one box at a time.

use alloc::vec::Vec;

use super::ledger::Ledger;
use super::pieces::{Borrowed, Layout, Stack};
use super::rounds;
use crate::math::lanes::{Lanes, Row};
use crate::math::scalar::{Scalar, is_small};

/// The rows of two rational cubics in space.
const MOST_CUBIC_ROWS: usize = Layout::RATIONAL_CUBICS.rows(3);

/// Searches the ledger's open grids, which have this layout. High degrees keep their rows on the heap.
pub(super) type Engine<T, const D: usize> =
    fn(&Layout, &mut Vec<Row<T>>, &mut Ledger<'_, '_, '_, T, D>);

#[inline]
pub(super) fn best<T: Scalar, const D: usize>() -> Engine<T, D> {
    (in_registers().into_iter().flatten().next()).unwrap_or(engine::<T, T, D>)
}

/// The engines for `T` that this machine can run, other than the plain one, the fastest first.
#[inline(always)]
pub(super) fn in_registers<T: Scalar, const D: usize>() -> [Option<Engine<T, D>>; 3] {
    /// The engine for these lanes of this scalar, if that is `T` and the machine has the instructions.
    /// The test of the size keeps the other scalar's engine from being compiled.
    #[allow(unused_macros)]
    macro_rules! engine {
        ($scalar:ty, $lanes:ty) => {
            if const { size_of::<T>() == size_of::<$scalar>() }
                && <$lanes>::instructions().is_some()
            {
                let engine: Engine<$scalar, D> = engine::<$scalar, $lanes, D>;
                <dyn core::any::Any>::downcast_ref(&engine).copied()
            } else {
                None
            }
        };
    }
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if const { is_small::<T>() } {
        use crate::math::lanes::x86::{F32x8, F64x4, F64x8};
        return [
            engine!(f64, F64x8),
            engine!(f64, F64x4),
            engine!(f32, F32x8),
        ];
    }
    #[cfg(all(feature = "std", target_arch = "aarch64", target_feature = "neon"))]
    if const { is_small::<T>() } {
        use crate::math::lanes::neon::{F32x4, F64x2};
        return [engine!(f64, F64x2), engine!(f32, F32x4), None];
    }
    [None; 3]
}

/// The search in the lanes `L`, whose instructions the machine has. For registers it is compiled
/// three times: for cubics, for rational cubics, and with loops of any length.
#[inline(never)]
pub(super) fn engine<T: Scalar, L: Lanes<T>, const D: usize>(
    layout: &Layout,
    heap: &mut Vec<Row<T>>,
    ledger: &mut Ledger<'_, '_, '_, T, D>,
) {
    const IN_PLANE: usize = Layout::CUBICS.rows(2);
    const IN_SPACE: usize = Layout::CUBICS.rows(3);
    let instructions = L::instructions().expect("they were detected");
    macro_rules! run {
        ($storage:expr) => {
            rounds::run::<T, L, _, D>(instructions, $storage, ledger)
        };
    }
    match *layout {
        Layout::CUBICS if const { L::WIDTH > 1 && D == 2 } => run!(Stack::<IN_PLANE, false>),
        Layout::CUBICS if const { L::WIDTH > 1 && D == 3 } => run!(Stack::<IN_SPACE, false>),
        Layout::RATIONAL_CUBICS if const { L::WIDTH > 1 } => run!(Stack::<MOST_CUBIC_ROWS, true>),
        layout => {
            let mut stack;
            let rows = if const { is_small::<T>() && L::WIDTH == 1 } && layout.is_cubic::<T>() {
                stack = [Row::zero(); 2 * MOST_CUBIC_ROWS];
                &mut stack[..]
            } else {
                heap.resize(heap.len().max(2 * layout.rows(D)), Row::zero());
                heap
            };
            run!(Borrowed { layout, rows });
        }
    }
}
