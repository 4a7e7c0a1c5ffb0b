//! The number type, and the few constants that generic code needs.

use core::cmp::Ordering;
use core::fmt::Debug;

use num_traits::Float;

/// A number type that curves can be made of: any [`Float`] that nalgebra can store.
///
/// The proofs assume binary floating point in which `+`, `−`, `×`, `÷` and `sqrt` err by at most
/// `epsilon() / 2` of their result, with at least the precision and range of `f32`.
pub trait Scalar: Float + Debug + 'static {}

impl<T: Float + Debug + 'static> Scalar for T {}

/// A small count, exactly.
#[inline]
pub(crate) fn int<T: Scalar>(count: usize) -> T {
    T::from(count as u32).unwrap_or_else(T::infinity)
}

/// The quotient of two small counts.
#[inline]
pub(crate) fn ratio<T: Scalar>(numerator: usize, denominator: usize) -> T {
    int::<T>(numerator) / int(denominator)
}

#[inline]
pub(crate) fn half<T: Scalar>(value: T) -> T {
    value * ratio(1, 2)
}

/// Unlike `Float::min`, one machine instruction; `b` wins if either is NaN.
#[inline]
pub(crate) fn min<T: Scalar>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

/// Unlike `Float::max`, one machine instruction; `b` wins if either is NaN.
#[inline]
pub(crate) fn max<T: Scalar>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// More than underflow can change a result of a few operations.
#[inline]
pub(crate) fn underflow<T: Scalar>() -> T {
    T::min_positive_value() / T::epsilon()
}

/// The bits of precision of `T`.
pub(crate) fn precision<T: Scalar>() -> usize {
    1 + (-T::epsilon().log2()).round().to_usize().unwrap_or(0)
}

/// The power of two that brings a positive `size` into [1/2, 2], or as near as `T` allows.
pub(crate) fn unit_scale<T: Scalar>(size: T) -> T {
    let shrink = size > T::one();
    let mut scale = T::one();
    loop {
        let scaled = size * scale;
        let excess = if shrink { scaled } else { scaled.recip() };
        // Squaring finds any exponent in a logarithmic number of steps.
        let mut step = int::<T>(2);
        let stepped = |step: T| if shrink { scale / step } else { scale * step };
        while step * step < excess && stepped(step * step).is_normal() {
            step = step * step;
        }
        let next = stepped(step);
        if excess <= int(2) || !next.is_normal() {
            return scale;
        }
        scale = next;
    }
}

/// The order of two numbers that are not NaN.
#[inline]
pub(crate) fn order<T: Scalar>(a: &T, b: &T) -> Ordering {
    // Without a branch, where only the sign of the answer is used.
    (i8::from(a > b) - i8::from(a < b)).cmp(&0)
}

/// `number` in another type: exactly if that holds it, and not finite if it is out of range.
pub(crate) fn cast<T: Scalar, H: Scalar>(number: T) -> H {
    // Two `Float` types share only the primitives, so the digits cross one `f64` at a time. Each
    // remainder is scaled up to keep it in that type's range.
    let lift = |x: f64| Some((T::from(x)?, H::from(x)?));
    let (mut rest, mut sum, mut unit) = (number, H::zero(), H::one());
    while let Some((part, wide_part)) = rest.to_f64().and_then(lift) {
        sum = sum + wide_part * unit;
        rest = rest - part;
        match lift(f64::EPSILON) {
            Some((step, wide_step)) if rest.is_finite() && !rest.is_zero() => {
                (rest, unit) = (rest / step, unit * wide_step);
            }
            _ => return sum,
        }
    }
    H::nan()
}

/// Whether `T` is a machine type, for which fixed sizes repay their code and stack space.
pub(crate) const fn is_small<T>() -> bool {
    size_of::<T>() <= size_of::<f64>()
}
