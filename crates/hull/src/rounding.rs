//! The terms of a priori error bounds.

use num_traits::Float;

/// `n` as a scalar; infinite if `T` cannot reach it.
#[inline]
pub(crate) fn count<T: Float>(n: usize) -> T {
    T::from(n).unwrap_or_else(T::infinity)
}

/// Twice the first-order relative error of so many roundings, which covers the higher orders.
#[inline]
pub(crate) fn allowance<T: Float>(roundings: usize) -> T {
    count::<T>(roundings) * T::epsilon()
}

/// The most that so many operations lose to underflow.
#[inline]
pub(crate) fn underflow<T: Float>(operations: usize) -> T {
    count::<T>(operations) * T::min_positive_value()
}
