//! Two Bézier curves in working coordinates, and the distance within which they meet.

use nalgebra::Point;

use crate::curve::SpanRef;
use crate::intersection::{Meeting, Passage, Place};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, half};
use crate::math::vector::{add, from_fn, norm, sub};
use crate::pair::jet::Jet;

/// The problem that every search solves: `a(u) − b(v)` within `tolerance` of zero on [0, 1]².
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair<'a, T: Scalar, const D: usize> {
    pub(crate) a: SpanRef<'a, T, D>,
    pub(crate) b: SpanRef<'a, T, D>,
    pub(crate) tolerance: T,
}

/// Both curves evaluated at a point of the parameter square.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample<T, const D: usize> {
    pub(crate) u: T,
    pub(crate) v: T,
    pub(crate) a: Jet<T, D>,
    pub(crate) b: Jet<T, D>,
}

impl<'a, T: Scalar, const D: usize> Pair<'a, T, D> {
    #[inline]
    pub(crate) fn swapped(&self) -> Self {
        Self {
            a: self.b,
            b: self.a,
            tolerance: self.tolerance,
        }
    }

    #[inline]
    pub(crate) fn is_polynomial(&self) -> bool {
        self.a.weights().is_empty() && self.b.weights().is_empty()
    }

    #[inline]
    pub(crate) fn sample(&self, u: T, v: T) -> Sample<T, D> {
        Sample {
            u,
            v,
            a: self.a.jet(u),
            b: self.b.jet(v),
        }
    }

    /// The error in each coordinate of [`Sample::difference`], before its own rounding.
    #[inline]
    pub(crate) fn difference_error(&self) -> [T; D] {
        add(self.a.point_error(), self.b.point_error())
    }

    /// How large each coordinate of the difference can be at the parameters nearest a root: its
    /// error, and what a last-place change of the parameters does.
    #[inline(always)]
    pub(crate) fn noise(&self, at: &Sample<T, D>) -> [T; D] {
        let error = self.difference_error();
        if self.is_polynomial() {
            // A polynomial's speed is bounded, so that the error already exceeds the second part.
            return error;
        }
        from_fn(|k| {
            let moved = at.a.tangent[k].abs() * at.u + at.b.tangent[k].abs() * at.v;
            error[k] + moved * half(T::epsilon())
        })
    }
}

impl<T: Scalar, const D: usize> Sample<T, D> {
    /// `a(u) − b(v)`.
    #[inline]
    pub(crate) fn difference(&self) -> [T; D] {
        sub(self.a.point, self.b.point)
    }

    #[inline]
    pub(crate) fn gap(&self) -> T {
        norm(self.difference())
    }

    #[inline]
    pub(crate) fn place(&self) -> Place<T, D> {
        let point = Point::from(from_fn(|k| half(self.a.point[k] + self.b.point[k])));
        Place {
            u: self.u,
            v: self.v,
            point,
        }
    }

    /// The passage is left unknown: it depends on the whole curves, not on this pair of spans.
    #[inline]
    pub(crate) fn meeting(&self, bounds: Region<T>) -> Meeting<T, D> {
        let Place { u, v, point } = self.place();
        Meeting {
            u,
            v,
            point,
            gap: self.gap(),
            bounds,
            passage: Passage::Unknown,
        }
    }
}
