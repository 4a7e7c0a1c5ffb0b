//! A priori bounds on rounding error.

use num_traits::Float;

/// An upper bound on γₖ = k u / (1 − k u), the relative error of `roundings` = k successive
/// roundings, where u is half of `T::epsilon()`. Infinite when k u exceeds 1/4.
///
/// ```
/// let bound = bernstein::gamma::<f64>(6);
/// assert!(3.0 * f64::EPSILON < bound && bound < 3.001 * f64::EPSILON);
/// ```
#[inline]
pub fn gamma<T: Float>(roundings: usize) -> T {
    let twice = count::<T>(roundings) * T::epsilon();
    if twice <= half() {
        twice * half() * (T::one() + (twice + twice))
    } else {
        T::infinity()
    }
}

/// `n` as a scalar; infinite if `T` cannot reach it.
#[inline]
pub(crate) fn count<T: Float>(n: usize) -> T {
    T::from(n).unwrap_or_else(T::infinity)
}

#[inline]
pub(crate) fn half<T: Float>() -> T {
    T::one() / (T::one() + T::one())
}
