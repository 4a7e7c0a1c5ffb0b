//! What is to be verified.

use nalgebra::Point;

use crate::intersection::{Intersection, Meeting};
use crate::region::{Interval, Region};
use crate::scalar::Scalar;

/// One result, as some solver stated it, in the verifier's scalar.
///
/// A reference to an [`Intersection`] of any precision converts into one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Claim<H: Scalar, const D: usize> {
    /// There is one simple root here.
    Crossing(Location<H, D>),
    /// The curves are within tolerance here.
    Touch(Location<H, D>),
    /// The curves run together, from `(u[0], v[0])` to `(u[1], v[1])`.
    Overlap {
        /// The two ends on the first curve.
        u: [H; 2],
        /// The matching ends on the second.
        v: [H; 2],
    },
}

/// Where a crossing or a touch is said to be. What is left out is not checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Location<H: Scalar, const D: usize> {
    /// The parameter on the first curve.
    pub u: H,
    /// The parameter on the second curve.
    pub v: H,
    /// The point.
    pub point: Option<Point<H, D>>,
    /// A box that holds the root of a crossing, or the whole stretch of a touch.
    pub bounds: Option<Region<H>>,
}

impl<H: Scalar, const D: usize> Claim<H, D> {
    pub(super) fn location(&self) -> Option<&Location<H, D>> {
        match self {
            Self::Crossing(location) | Self::Touch(location) => Some(location),
            Self::Overlap { .. } => None,
        }
    }

    /// `[u, v]` at each end. A crossing or a touch starts and ends in one place.
    pub(super) fn ends(&self) -> [[H; 2]; 2] {
        match *self {
            Self::Crossing(at) | Self::Touch(at) => [[at.u, at.v]; 2],
            Self::Overlap { u, v } => [[u[0], v[0]], [u[1], v[1]]],
        }
    }
}

impl<T: Scalar, H: Scalar, const D: usize> From<&Intersection<T, D>> for Claim<H, D> {
    fn from(result: &Intersection<T, D>) -> Self {
        match result {
            Intersection::Crossing(meeting) => Self::Crossing(meeting.into()),
            Intersection::Touch(meeting) => Self::Touch(meeting.into()),
            Intersection::Overlap(overlap) => Self::Overlap {
                u: [overlap.start.u, overlap.end.u].map(widen),
                v: [overlap.start.v, overlap.end.v].map(widen),
            },
        }
    }
}

impl<T: Scalar, H: Scalar, const D: usize> From<&Meeting<T, D>> for Location<H, D> {
    fn from(meeting: &Meeting<T, D>) -> Self {
        let interval = |range: Interval<T>| Interval {
            lo: widen(range.lo),
            hi: widen(range.hi),
        };
        Self {
            u: widen(meeting.u),
            v: widen(meeting.v),
            point: Some(meeting.point.map(widen)),
            bounds: Some(Region {
                u: interval(meeting.bounds.u),
                v: interval(meeting.bounds.v),
            }),
        }
    }
}

/// `number` in a type that holds it, exactly.
pub(super) fn widen<T: Scalar, H: Scalar>(number: T) -> H {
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
