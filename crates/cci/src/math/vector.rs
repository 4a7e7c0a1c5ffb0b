//! Arithmetic on coordinate arrays. nalgebra's operators need traits that a plain `Float` lacks.

use crate::math::lanes::Number;
use crate::math::scalar::{Scalar, max};

/// Like `core::array::from_fn`, which is not always inlined, and is slow to compile.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn from_fn<E: Copy, const D: usize>(mut entry: impl FnMut(usize) -> E) -> [E; D] {
    let mut out = [entry(0); D];
    let mut k = 1;
    while k < D {
        out[k] = entry(k);
        k += 1;
    }
    out
}

/// Arrays of a few plain values.
pub(crate) trait Each<Item, const N: usize> {
    /// Like `map`, and preferred for the reasons that [`from_fn`] is.
    fn each<E: Copy>(self, entry: impl FnMut(Item) -> E) -> [E; N];
}

impl<Item: Copy, const N: usize> Each<Item, N> for [Item; N] {
    #[inline]
    fn each<E: Copy>(self, mut entry: impl FnMut(Item) -> E) -> [E; N] {
        let mut out = [entry(self[0]); N];
        let mut k = 1;
        while k < N {
            out[k] = entry(self[k]);
            k += 1;
        }
        out
    }
}

#[inline(always)]
pub(crate) fn add<T: Number, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(|k| a[k] + b[k])
}

#[inline(always)]
pub(crate) fn sub<T: Number, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(|k| a[k] - b[k])
}

#[inline(always)]
pub(crate) fn scale<T: Number, const D: usize>(a: [T; D], factor: T) -> [T; D] {
    from_fn(|k| a[k] * factor)
}

#[inline(always)]
pub(crate) fn divide<T: Number, const D: usize>(a: [T; D], divisor: T) -> [T; D] {
    from_fn(|k| a[k] / divisor)
}

#[inline]
pub(crate) fn abs<T: Scalar, const D: usize>(a: [T; D]) -> [T; D] {
    from_fn(|k| a[k].abs())
}

#[inline(always)]
pub(crate) fn dot<T: Number, const D: usize>(a: [T; D], b: [T; D]) -> T {
    (1..D).fold(a[0] * b[0], |sum, k| sum + a[k] * b[k])
}

#[inline]
pub(crate) fn norm<T: Scalar, const D: usize>(a: [T; D]) -> T {
    dot(a, a).sqrt()
}

/// The sum of the absolute coordinates: an upper bound on [`norm`] without its square root.
#[inline(always)]
pub(crate) fn taxicab<T: Number, const D: usize>(a: [T; D]) -> T {
    (1..D).fold(a[0].magnitude(), |sum, k| sum + a[k].magnitude())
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
#[inline(always)]
pub(crate) fn cross<T: Number, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(
        #[inline(always)]
        |k| a[(k + 1) % D] * b[(k + 2) % D] - a[(k + 2) % D] * b[(k + 1) % D],
    )
}

/// `a` turned a quarter turn. Only for `D == 2`.
#[inline(always)]
pub(crate) fn perpendicular<T: Number, const D: usize>(a: [T; D]) -> [T; D] {
    from_fn(|k| if k == 0 { -a[1] } else { a[0] })
}
