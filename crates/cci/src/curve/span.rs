//! The Bézier curves that splines and paths are made of.

use super::bezier::Bezier;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Bounded;
use crate::math::region::Interval;
use crate::math::scalar::Scalar;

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
