//! Arithmetic on arrays.

use num_traits::Float;

/// `n` as a scalar; infinite if `T` cannot reach it.
#[inline(always)]
pub(crate) fn count<T: Float>(n: usize) -> T {
    T::from(n).unwrap_or_else(T::infinity)
}

/// Adds up D terms. It starts from the first, since adding to zero cannot be optimised away.
#[inline(always)]
pub(crate) fn sum<T: Float, const D: usize>(term: impl Fn(usize) -> T) -> T {
    if D == 0 {
        return T::zero();
    }
    let mut total = term(0);
    for i in 1..D {
        total = total + term(i);
    }
    total
}

#[inline(always)]
pub(crate) fn dot<T: Float, const D: usize>(a: &[T; D], b: &[T; D]) -> T {
    sum::<T, D>(|i| a[i] * b[i])
}

/// The largest absolute value, passing over NaN.
pub(crate) fn largest<T: Float>(values: &[T]) -> T {
    values.iter().fold(T::zero(), |most, x| most.max(x.abs()))
}
