//! Upper and lower bounds without directed rounding: the lemma *Slack* of the error-bounds page.

use num_traits::Float;

/// `n` as a scalar; infinite if `T` cannot reach it.
#[inline(always)]
pub(crate) fn count<T: Float>(n: usize) -> T {
    T::from(n).unwrap_or_else(T::infinity)
}

/// At least the relative error of so many roundings.
#[inline(always)]
pub(crate) fn allowance<T: Float>(roundings: usize) -> T {
    count::<T>(roundings) * T::epsilon()
}

/// At least the exact value of the non-negative `x`, if computing it took so many `roundings` and
/// lost at most as many underflows.
#[inline(always)]
pub(crate) fn above<T: Float>(x: T, roundings: usize) -> T {
    x * (T::one() + allowance(roundings + 2)) + underflow(roundings)
}

/// Less than the exact value of the non-negative `x`, on the terms of [`above`].
#[inline(always)]
pub(crate) fn below<T: Float>(x: T, roundings: usize) -> T {
    x * (T::one() - allowance(roundings + 2)) - underflow(roundings)
}

#[inline(always)]
fn underflow<T: Float>(roundings: usize) -> T {
    count::<T>(2 * roundings + 4) * T::min_positive_value()
}
