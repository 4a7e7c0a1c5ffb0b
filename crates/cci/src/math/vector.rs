//! Arithmetic on coordinate arrays. nalgebra's operators need traits that a plain `Float` lacks.

use crate::math::scalar::{Scalar, max};

/// Like `core::array::from_fn`, which the compiler does not always inline.
#[inline]
pub(crate) fn from_fn<E: Copy, const D: usize>(entry: impl Fn(usize) -> E) -> [E; D] {
    let mut out = [entry(0); D];
    for (k, slot) in out.iter_mut().enumerate().skip(1) {
        *slot = entry(k);
    }
    out
}

#[inline]
pub(crate) fn add<T: Scalar, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(|k| a[k] + b[k])
}

#[inline]
pub(crate) fn sub<T: Scalar, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(|k| a[k] - b[k])
}

#[inline]
pub(crate) fn scale<T: Scalar, const D: usize>(a: [T; D], factor: T) -> [T; D] {
    from_fn(|k| a[k] * factor)
}

#[inline]
pub(crate) fn divide<T: Scalar, const D: usize>(a: [T; D], divisor: T) -> [T; D] {
    from_fn(|k| a[k] / divisor)
}

#[inline]
pub(crate) fn abs<T: Scalar, const D: usize>(a: [T; D]) -> [T; D] {
    from_fn(|k| a[k].abs())
}

#[inline]
pub(crate) fn dot<T: Scalar, const D: usize>(a: [T; D], b: [T; D]) -> T {
    (1..D).fold(a[0] * b[0], |sum, k| sum + a[k] * b[k])
}

#[inline]
pub(crate) fn norm<T: Scalar, const D: usize>(a: [T; D]) -> T {
    dot(a, a).sqrt()
}

/// The sum of the absolute coordinates: an upper bound on [`norm`] without its square root.
#[inline]
pub(crate) fn taxicab<T: Scalar, const D: usize>(a: [T; D]) -> T {
    (1..D).fold(a[0].abs(), |sum, k| sum + a[k].abs())
}

/// The largest absolute coordinate.
#[inline]
pub(crate) fn largest<T: Scalar, const D: usize>(a: [T; D]) -> T {
    (1..D).fold(a[0].abs(), |most, k| max(most, a[k].abs()))
}

#[inline]
pub(crate) fn distance<T: Scalar, const D: usize>(a: [T; D], b: [T; D]) -> T {
    norm(sub(a, b))
}

/// The unit vector along coordinate `index`.
#[inline]
pub(crate) fn axis<T: Scalar, const D: usize>(index: usize) -> [T; D] {
    from_fn(|k| if k == index { T::one() } else { T::zero() })
}

/// The cross product. Only for `D == 3`.
#[inline]
pub(crate) fn cross<T: Scalar, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(|k| a[(k + 1) % D] * b[(k + 2) % D] - a[(k + 2) % D] * b[(k + 1) % D])
}

/// `a` turned a quarter turn. Only for `D == 2`.
#[inline]
pub(crate) fn perpendicular<T: Scalar, const D: usize>(a: [T; D]) -> [T; D] {
    from_fn(|k| if k == 0 { -a[1] } else { a[0] })
}
