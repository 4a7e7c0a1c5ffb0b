//! What can go wrong.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use nalgebra::Point;

use crate::approach::Approach;
use crate::curve::CurveError;
use crate::intersection::Intersection;
use crate::math::region::Region;
use crate::math::scalar::Scalar;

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
    /// The clearance is negative or not finite.
    Clearance,
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Tolerance => "the tolerance must be a positive finite distance",
            Self::Budget => "the budget must be at least one box",
            Self::Epsilon => "epsilon must be finite and not negative",
            Self::Clearance => "the clearance must be a finite distance that is not negative",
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
    /// The work budget ran out in a search for a distance. The bounds reached so far hold, but are
    /// further apart than the tolerance.
    DistanceBudget(Box<Approach<T, D>>),
    /// A coordinate of the point asked about is infinite or NaN.
    NonFinitePoint {
        /// Which coordinate, counting from 0.
        axis: usize,
    },
    /// The query needs a closed curve.
    Open {
        /// The first unbroken part whose ends do not meet, counting from 0.
        subpath: usize,
    },
    /// So many curves lie about one tolerance apart that merging them would move one by more than a
    /// network allows. A smaller tolerance keeps them apart.
    Unsettled {
        /// A point of the crowd.
        near: Point<T, D>,
    },
}

impl<T: Scalar, const D: usize> Error<T, D> {
    #[inline]
    pub(crate) fn check_point(point: &[T; D]) -> Result<(), Self> {
        let axis = point.iter().position(|x| !x.is_finite());
        axis.map_or(Ok(()), |axis| Err(Self::NonFinitePoint { axis }))
    }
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
            Self::DistanceBudget(near) => write!(
                f,
                "the work budget ran out after {} boxes, with the distance between {:?} and {:?}",
                near.boxes, near.distance_bounds.lo, near.distance_bounds.hi
            ),
            Self::NonFinitePoint { axis } => {
                write!(f, "coordinate {axis} of the point is not finite")
            }
            Self::Unsettled { near } => write!(
                f,
                "the curves near {:?} are too crowded to be cut at this tolerance; try a smaller one",
                near.coords.as_slice()
            ),
            Self::Open { subpath } => write!(
                f,
                "the curve must be closed, but subpath {subpath} does not end where it starts"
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
