//! What is to be verified.

use nalgebra::Point;

use crate::intersection::{Intersection, Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, cast};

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
    /// The curves meet here, in a crossing or a touch. Most programs say no more.
    Meeting(Location<H, D>),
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

/// A [`Claim`], and what else is said of it. What is left out is not checked.
///
/// A claim converts into one, and so does a reference to an [`Intersection`] of any precision.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statement<H: Scalar, const D: usize> {
    /// The kind and the place.
    pub claim: Claim<H, D>,
    /// Whether the curves change sides at a crossing or a touch.
    pub passage: Option<Passage>,
    /// The distance between the curves at a crossing or a touch.
    pub gap: Option<H>,
    /// The intersection multiplicity of a crossing or a touch in the plane.
    pub multiplicity: Option<usize>,
    /// The point of an overlap at `(u[0], v[0])`.
    pub start_point: Option<Point<H, D>>,
    /// The point of an overlap at `(u[1], v[1])`.
    pub end_point: Option<Point<H, D>>,
}

impl<H: Scalar, const D: usize> From<Claim<H, D>> for Statement<H, D> {
    fn from(claim: Claim<H, D>) -> Self {
        Self {
            claim,
            passage: None,
            gap: None,
            multiplicity: None,
            start_point: None,
            end_point: None,
        }
    }
}

impl<T: Scalar, H: Scalar, const D: usize> From<&Intersection<T, D>> for Statement<H, D> {
    fn from(result: &Intersection<T, D>) -> Self {
        Self {
            claim: result.into(),
            passage: result.meeting().map(|meeting| meeting.passage),
            gap: result.meeting().map(|meeting| cast(meeting.gap)),
            multiplicity: None,
            start_point: result.overlap().map(|it| it.start.point.map(cast)),
            end_point: result.overlap().map(|it| it.end.point.map(cast)),
        }
    }
}

impl<H: Scalar, const D: usize> Statement<H, D> {
    /// The points that are stated for the [ends](Claim::ends).
    pub(super) fn points(&self) -> [Option<Point<H, D>>; 2] {
        match self.claim {
            Claim::Overlap { u, .. } if u[1] < u[0] => [self.end_point, self.start_point],
            Claim::Overlap { .. } => [self.start_point, self.end_point],
            _ => [self.claim.location().and_then(|at| at.point); 2],
        }
    }
}

impl<H: Scalar, const D: usize> Claim<H, D> {
    /// The same claim, with `map` applied to each parameter and the index of its curve.
    pub(super) fn with_parameters(mut self, map: impl Fn(usize, H) -> H) -> Self {
        match &mut self {
            Self::Crossing(at) | Self::Touch(at) | Self::Meeting(at) => {
                (at.u, at.v) = (map(0, at.u), map(1, at.v))
            }
            Self::Overlap { u, v } => (*u, *v) = (u.map(|t| map(0, t)), v.map(|t| map(1, t))),
        }
        self
    }

    pub(super) fn location(&self) -> Option<&Location<H, D>> {
        match self {
            Self::Crossing(location) | Self::Touch(location) | Self::Meeting(location) => {
                Some(location)
            }
            Self::Overlap { .. } => None,
        }
    }

    /// `[u, v]` at each end, with `u` ascending. A crossing or a touch starts and ends in one place.
    pub(super) fn ends(&self) -> [[H; 2]; 2] {
        match *self {
            Self::Crossing(at) | Self::Touch(at) | Self::Meeting(at) => [[at.u, at.v]; 2],
            Self::Overlap { u, v } if u[1] < u[0] => [[u[1], v[1]], [u[0], v[0]]],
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
                u: [overlap.start.u, overlap.end.u].map(cast),
                v: [overlap.start.v, overlap.end.v].map(cast),
            },
        }
    }
}

impl<T: Scalar, H: Scalar, const D: usize> From<&Meeting<T, D>> for Location<H, D> {
    fn from(meeting: &Meeting<T, D>) -> Self {
        let interval = |range: Interval<T>| Interval {
            lo: cast(range.lo),
            hi: cast(range.hi),
        };
        Self {
            u: cast(meeting.u),
            v: cast(meeting.v),
            point: Some(meeting.point.map(cast)),
            bounds: Some(Region {
                u: interval(meeting.bounds.u),
                v: interval(meeting.bounds.v),
            }),
        }
    }
}
