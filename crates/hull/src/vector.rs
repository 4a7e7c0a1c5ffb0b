//! Arithmetic on arrays.

use num_traits::Float;

/// Adds up D terms. It starts from the first, since adding to zero cannot be optimised away.
#[inline]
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

#[inline]
pub(crate) fn dot<T: Float, const D: usize>(a: &[T; D], b: &[T; D]) -> T {
    sum::<T, D>(|i| a[i] * b[i])
}

/// The largest absolute value, passing over NaN.
pub(crate) fn largest<T: Float>(values: &[T]) -> T {
    values.iter().fold(T::zero(), |most, x| most.max(x.abs()))
}

/// The Euclidean length, in D + 4 roundings. The squares neither overflow nor vanish.
pub(crate) fn length<T: Float, const D: usize>(vector: &[T; D]) -> T {
    let size = largest(vector).max(T::min_positive_value());
    let scaled = vector.map(|x| x / size);
    dot(&scaled, &scaled).sqrt() * size
}
