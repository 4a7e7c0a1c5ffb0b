//! Axis-aligned boxes round control points.

use crate::math::scalar::{Scalar, max, min};
use crate::math::vector::{from_fn, largest, sub};

/// The smallest axis-aligned box that holds some points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds<T, const D: usize> {
    pub(crate) lo: [T; D],
    pub(crate) hi: [T; D],
}

impl<T: Scalar, const D: usize> Bounds<T, D> {
    /// `points` is not empty.
    #[inline(always)]
    pub(crate) fn of(points: &[[T; D]]) -> Self {
        let only = |point: [T; D]| Self {
            lo: point,
            hi: point,
        };
        let mut all = only(points[0]);
        for &point in &points[1..] {
            all = all.hull(&only(point));
        }
        all
    }

    #[inline]
    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self {
            lo: from_fn(|k| min(self.lo[k], other.lo[k])),
            hi: from_fn(|k| max(self.hi[k], other.hi[k])),
        }
    }

    #[inline]
    pub(crate) fn extent(&self) -> [T; D] {
        sub(self.hi, self.lo)
    }

    /// The largest absolute value of each coordinate.
    #[inline]
    pub(crate) fn magnitudes(&self) -> [T; D] {
        from_fn(|k| max(-self.lo[k], self.hi[k]))
    }

    /// The largest absolute value of any coordinate.
    #[inline]
    pub(crate) fn magnitude(&self) -> T {
        largest(self.magnitudes())
    }

    /// The corners in `f64`, moved out by `margin` and by more than the conversion can move them.
    /// They stop short of infinity, so that a spatial index can take their areas.
    pub(crate) fn padded_f64(&self, margin: T) -> [[f64; D]; 2] {
        const FARTHEST: f64 = 1e100;
        let corner = |x: T, sign: f64| {
            let wide = |x: T| x.to_f64().unwrap_or(f64::MAX).clamp(-FARTHEST, FARTHEST);
            let (x, margin) = (wide(x), wide(margin));
            x + sign * (margin + (x.abs() + margin) * (2.0 * f64::EPSILON) + f64::MIN_POSITIVE)
        };
        [
            self.lo.map(|x| corner(x, -1.0)),
            self.hi.map(|x| corner(x, 1.0)),
        ]
    }

    /// The least distance along each axis between a point of this box and one of `other`.
    #[inline]
    pub(crate) fn least_gaps(&self, other: &Self) -> [T; D] {
        from_fn(|k| {
            max(
                max(self.lo[k] - other.hi[k], other.lo[k] - self.hi[k]),
                T::zero(),
            )
        })
    }

    /// The greatest such distance.
    #[inline]
    pub(crate) fn greatest_gaps(&self, other: &Self) -> [T; D] {
        from_fn(|k| max(self.hi[k] - other.lo[k], other.hi[k] - self.lo[k]))
    }

    /// Whether `hull` proves the boxes more than `margin` apart.
    #[inline]
    pub(crate) fn is_clear_of(&self, other: &Self, margin: T) -> bool {
        let checker = hull::Checker::new(max(self.magnitude(), other.magnitude()), margin);
        checker.separates_along_axes(&[self.lo, self.hi], &[other.lo, other.hi])
    }
}
