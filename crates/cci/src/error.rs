//! What can go wrong.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use crate::curve::MAX_DEGREE;
use crate::intersection::Intersection;
use crate::region::Region;
use crate::scalar::Scalar;

/// Why the data given do not make a curve. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveError {
    /// There is no control point, or a path has no segment.
    Empty,
    /// Curves have two or three coordinates.
    Dimension {
        /// The number of coordinates asked for.
        found: usize,
    },
    /// The degree is above [`MAX_DEGREE`].
    DegreeTooHigh,
    /// A coordinate is infinite or NaN.
    NonFinitePoint {
        /// The control point that has it.
        index: usize,
    },
    /// There is not one weight for each control point.
    WeightCount {
        /// The number of control points.
        expected: usize,
        /// The number of weights, counted up to one more than expected.
        found: usize,
    },
    /// A weight is zero, negative, infinite or NaN.
    InvalidWeight {
        /// Its position.
        index: usize,
    },
    /// A weight is less than `T::epsilon()` times the largest, so that no parameter can address
    /// part of the curve.
    WeightRange {
        /// Its position.
        index: usize,
    },
    /// A spline needs more control points than its degree.
    TooFewPoints {
        /// The degree asked for.
        degree: usize,
        /// The number of control points.
        found: usize,
    },
    /// A spline needs `points + degree + 1` knots.
    KnotCount {
        /// That sum.
        expected: usize,
        /// The number of knots, counted up to one more than expected.
        found: usize,
    },
    /// A knot is infinite, NaN, or beyond a quarter of the largest number.
    NonFiniteKnot {
        /// Its position.
        index: usize,
    },
    /// A knot is less than the one before it.
    DecreasingKnot {
        /// Its position.
        index: usize,
    },
    /// The knots that bound a spline's parameter are equal.
    EmptyDomain,
    /// An arc's radius, axis or angle is not finite, or it sweeps more than a full turn.
    InvalidArc,
    /// A segment of a path does not start where the one before it ends.
    Disconnected {
        /// The segment.
        index: usize,
    },
    /// A parameter to cut at is NaN or outside the curve's domain.
    InvalidCut {
        /// Its position among the parameters given.
        index: usize,
    },
}

impl fmt::Display for CurveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut miscount = |what: &str, expected: usize, found: usize| {
            if found > expected {
                write!(f, "expected {expected} {what}, found more")
            } else {
                write!(f, "expected {expected} {what}, found {found}")
            }
        };
        match *self {
            Self::WeightCount { expected, found } => {
                miscount("weights (one for each control point)", expected, found)
            }
            Self::KnotCount { expected, found } => {
                miscount("knots (control points + degree + 1)", expected, found)
            }
            Self::Empty => write!(f, "the curve is empty"),
            Self::Dimension { found } => write!(f, "points have {found} coordinates, not 2 or 3"),
            Self::DegreeTooHigh => write!(f, "the degree is above the limit of {MAX_DEGREE}"),
            Self::NonFinitePoint { index } => write!(f, "control point {index} is not finite"),
            Self::InvalidWeight { index } => {
                write!(f, "weight {index} is not a positive finite number")
            }
            Self::WeightRange { index } => {
                write!(
                    f,
                    "weight {index} is too small beside the largest for this precision"
                )
            }
            Self::TooFewPoints { degree, found } => {
                write!(f, "degree {degree} needs more than {found} control points")
            }
            Self::NonFiniteKnot { index } => write!(f, "knot {index} is not finite, or too large"),
            Self::DecreasingKnot { index } => {
                write!(f, "knot {index} is less than the one before it")
            }
            Self::EmptyDomain => write!(f, "the knots leave the parameter no range to run over"),
            Self::InvalidArc => {
                write!(
                    f,
                    "the arc's radii or angles are not finite, or it exceeds a full turn"
                )
            }
            Self::Disconnected { index } => {
                write!(
                    f,
                    "segment {index} does not start where the one before it ends"
                )
            }
            Self::InvalidCut { index } => write!(f, "cut {index} is outside the curve's domain"),
        }
    }
}

impl core::error::Error for CurveError {}

/// Which option of a [`Solver`](crate::Solver) was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionError {
    /// The tolerance is not positive and finite.
    Tolerance,
    /// The budget is zero.
    Budget,
    /// The ε of [`Method::Akts`](crate::Method::Akts) is negative or not finite.
    Epsilon,
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Tolerance => "the tolerance must be a positive finite distance",
            Self::Budget => "the budget must be at least one box",
            Self::Epsilon => "epsilon must be finite and not negative",
        })
    }
}

impl core::error::Error for OptionError {}

/// What a search had achieved when its budget ran out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unfinished<T: Scalar, const D: usize> {
    /// The results so far, sorted by `u`. One that borders an open box may be part of a longer one.
    pub found: Vec<Intersection<T, D>>,
    /// The boxes not yet decided. Everything else outside `found` is proved empty.
    pub open: Vec<Region<T>>,
    /// The number of boxes examined.
    pub boxes: usize,
}

/// Why a query has no complete answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error<T: Scalar, const D: usize> {
    /// A curve could not be built.
    Curve(CurveError),
    /// An option was refused.
    Option(OptionError),
    /// The paper's methods take two polynomial Bézier curves and nothing else.
    Unsupported,
    /// The work budget ran out.
    Budget(Box<Unfinished<T, D>>),
}

impl<T: Scalar, const D: usize> fmt::Display for Error<T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Curve(error) => error.fmt(f),
            Self::Option(error) => error.fmt(f),
            Self::Unsupported => f.write_str(
                "AKTS-CC and KTS-CC take only two polynomial Bézier curves; use the default method",
            ),
            Self::Budget(state) => write!(
                f,
                "the work budget ran out after {} boxes, with {} results found and {} boxes open",
                state.boxes,
                state.found.len(),
                state.open.len()
            ),
        }
    }
}

impl<T: Scalar, const D: usize> core::error::Error for Error<T, D> {}

impl<T: Scalar, const D: usize> From<CurveError> for Error<T, D> {
    fn from(error: CurveError) -> Self {
        Self::Curve(error)
    }
}

impl<T: Scalar, const D: usize> From<OptionError> for Error<T, D> {
    fn from(error: OptionError) -> Self {
        Self::Option(error)
    }
}
