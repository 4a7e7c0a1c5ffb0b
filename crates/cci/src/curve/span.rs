//! The Bézier curves that splines and paths are made of.

use bernstein::gamma;

use super::bezier::Bezier;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Bounded;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max};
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

impl<T: Scalar, const D: usize> Span<T, D> {
    /// The only span of a Bézier curve.
    pub(crate) fn whole(curve: Bezier<T, D>) -> Self {
        Self {
            curve,
            range: Interval::unit(),
            error: T::zero(),
            parameter_error: T::zero(),
        }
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

    /// Counts the `gap` before this span as an error, so that the exact curve is unbroken.
    pub(super) fn absorb(&mut self, gap: T) {
        self.error = max(self.error, gap * int::<T>(D).sqrt());
    }

    /// The whole curve's parameter at `t` in [0, 1].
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

impl<T: Scalar, const D: usize> Bounded<T, D> for Span<T, D> {
    #[inline]
    fn bounds(&self) -> &Bounds<T, D> {
        &self.curve.bounds
    }
}
