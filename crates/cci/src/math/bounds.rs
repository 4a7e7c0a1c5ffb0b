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
    #[inline]
    pub(crate) fn at(point: [T; D]) -> Self {
        Self {
            lo: point,
            hi: point,
        }
    }

    /// `points` is not empty.
    #[inline(always)]
    pub(crate) fn of(points: &[[T; D]]) -> Self {
        let mut all = Self::at(points[0]);
        for &point in &points[1..] {
            all = all.hull(&Self::at(point));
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

    /// The sum of the sides.
    #[inline]
    pub(crate) fn size(&self) -> T {
        let extent = self.extent();
        (1..D).fold(extent[0], |sum, k| sum + extent[k])
    }

    /// Each side moved out by `margin`, less rounding.
    #[inline]
    pub(crate) fn padded(&self, margin: T) -> Self {
        Self {
            lo: from_fn(|k| self.lo[k] - margin),
            hi: from_fn(|k| self.hi[k] + margin),
        }
    }

    /// Whether no axis shows a gap of more than `reach` between the boxes.
    #[inline]
    pub(crate) fn is_near(&self, other: &Self, reach: T) -> bool {
        let gaps: [T; D] = from_fn(|k| max(self.lo[k] - other.hi[k], other.lo[k] - self.hi[k]));
        (1..D).fold(gaps[0], |widest, k| max(widest, gaps[k])) <= reach
    }

    /// The most by which this box sticks out of `other`; not positive if it is inside.
    #[inline]
    pub(crate) fn overhang(&self, other: &Self) -> T {
        let sides: [T; D] = from_fn(|k| max(other.lo[k] - self.lo[k], self.hi[k] - other.hi[k]));
        (1..D).fold(sides[0], |most, k| max(most, sides[k]))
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
