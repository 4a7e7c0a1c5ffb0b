//! Why a pair is refused.

use cci::CurveError;

use super::json::JsonError;
use crate::svg::{MAX_SEGMENTS, PathDataError};

#[derive(Debug, thiserror::Error)]
pub(crate) enum PairError {
    #[error(transparent)]
    Json(#[from] JsonError),
    #[error(
        "{0} has neither \"points\" nor \"svg\", nor another kind of curve such as \"circle\" or \"homogeneous_points\""
    )]
    NoCurve(&'static str),
    #[error("{0} has both {1:?} and {2:?}; give one of them")]
    Both(String, &'static str, &'static str),
    #[error("{0} has no angles; give \"degrees\" or \"radians\" as [start, end]")]
    NoAngles(String),
    #[error("{place} must have {expected} coordinates, not {found}")]
    Coordinates {
        place: String,
        expected: String,
        found: usize,
    },
    #[error("{0}; points that end in their weight are \"homogeneous_points\"")]
    Weighted(Box<Self>),
    #[error("{0} is not finite")]
    NotFinite(String),
    #[error("{0} has bulges, so its points must have 2 coordinates")]
    BulgesInSpace(String),
    #[error("{0} has more than the limit of {MAX_SEGMENTS} segments")]
    TooManySegments(String),
    #[error("origin and direction of {0} must both have 2 or both 3 coordinates, not {1} and {2}")]
    RayCoordinates(&'static str, usize, usize),
    #[error(
        "{0} is a ray or a line, which needs a bounded curve beside it, and neither `--exact` nor `verify` takes"
    )]
    Unbounded(&'static str),
    #[error("curve {0}: {1}")]
    PathData(&'static str, PathDataError),
    #[error("curve {0}: {1}")]
    Curve(&'static str, CurveError),
}
