//! The Bézier curves that splines and paths are made of.

use bernstein::gamma;

use crate::curve::control_polygon::PolygonRef;
use crate::curve::{Bezier, BezierRef};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::Scalar;
use crate::math::vector::{largest, sub};

/// One Bézier curve of a spline or path.
#[derive(Clone, Debug, PartialEq)]
pub struct Span<T: Scalar, const D: usize> {
    /// The curve, with its own parameter in [0, 1].
    pub curve: Bezier<T, D>,
    /// The parameters of the whole curve that [0, 1] maps to, linearly.
    pub range: Interval<T>,
    /// How far `curve` may be from the exact span; see "Conversion".
    pub(crate) error: T,
    /// How far the ends of `range` may be from the exact ones; see "Parameter maps".
    pub(crate) parameter_error: T,
}

/// A [`Span`], borrowed. It is what the solver works on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SpanRef<'a, T, const D: usize> {
    pub(crate) curve: BezierRef<'a, T, D>,
    pub(crate) range: Interval<T>,
    pub(crate) error: T,
    pub(crate) parameter_error: T,
}

impl<T: Scalar, const D: usize> Span<T, D> {
    pub(crate) fn view(&self) -> SpanRef<'_, T, D> {
        SpanRef {
            curve: self.curve.view(),
            range: self.range,
            error: self.error,
            parameter_error: self.parameter_error,
        }
    }
}

impl<'a, T: Scalar, const D: usize> SpanRef<'a, T, D> {
    /// The only span of a Bézier curve that is within `error` of the exact one.
    #[inline]
    pub(crate) fn new(curve: &'a Bezier<T, D>, error: T) -> Self {
        Self {
            curve: curve.view(),
            range: Interval::unit(),
            error,
            parameter_error: T::zero(),
        }
    }

    pub(crate) fn owned(&self) -> Span<T, D> {
        Span {
            curve: self.curve.owned(),
            range: self.range,
            error: self.error,
            parameter_error: self.parameter_error,
        }
    }

    #[inline]
    pub(crate) fn polygon(&self) -> PolygonRef<'a, T, D> {
        self.curve.polygon
    }

    #[inline]
    pub(crate) fn bounds(&self) -> &'a Bounds<T, D> {
        self.curve.bounds
    }

    #[inline]
    pub(crate) fn points(&self) -> &'a [[T; D]] {
        self.curve.polygon.points
    }

    /// Empty for a polynomial curve.
    #[inline]
    pub(crate) fn weights(&self) -> &'a [T] {
        self.curve.polygon.weights
    }

    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.curve.degree()
    }

    /// The largest coordinate of the step from the end of this span to the start of `next`.
    pub(crate) fn gap(&self, next: &Self) -> T {
        largest(sub(self.curve.polygon.last(), next.curve.polygon.first()))
    }

    /// Whether that step is no more than rounding, in a curve of this `magnitude`.
    pub(super) fn joins(&self, next: &Self, magnitude: T) -> bool {
        // What computing each of the two points by a formula of a few operations can leave.
        self.gap(next) <= gamma::<T>(16) * magnitude + self.error + next.error
    }

    /// The whole curve's parameter at `t` in [0, 1].
    #[inline]
    pub(crate) fn parameter(&self, t: T) -> T {
        self.range.clamp(self.range.at(t))
    }

    /// The whole curve's parameters for a `part` of this span's, rounded outward.
    pub(crate) fn parameters(&self, part: &Interval<T>) -> Interval<T> {
        let Interval { lo, hi } = self.range.image(part);
        Interval {
            lo: lo - self.parameter_error,
            hi: hi + self.parameter_error,
        }
    }
}
