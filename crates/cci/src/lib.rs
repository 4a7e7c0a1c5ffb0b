#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod approach;
mod broad_phase;
mod certify;
mod curve;
mod error;
#[cfg(feature = "rug")]
pub mod exact;
mod interop;
mod intersection;
mod math;
mod merge;
mod options;
mod pair;
mod query;
mod search;
mod solver;
pub mod verify;

pub use approach::{Approach, NearestPoint};
#[cfg(feature = "rug")]
pub use cci_mp::Mp;
pub use curve::{
    AnyCurve, ArcDirection, ArcShape, ArcSize, Bezier, BoundingBox, Curve, CurveError, Ellipse,
    MAX_DEGREE, Path, Ray, Span, Spline, SplineBuilder, Subpath,
};
pub use error::{Error, OptionError, Unfinished};
#[cfg(feature = "geo-types")]
pub use interop::GeoError;
#[cfg(feature = "kurbo")]
pub use interop::{KurboError, to_kurbo};
pub use intersection::{
    Intersection, Intersections, IntoIter, Kind, Meeting, Overlap, Passage, Place,
};
pub use math::region::{Interval, Region};
pub use math::scalar::Scalar;
pub use nalgebra::{Point, SVector};
pub use options::{DEFAULT_BUDGET, Method};
pub use pair::report::{Fate, Visit};
pub use query::network::{Cut, CutPiece, Edge, Faces, HalfEdge, Network, Sharing, Track, Walk};
pub use query::winding::{Direction, Winding};
pub use solver::distance::{closest, nearest};
pub use solver::outline::{cut, winding};
pub use solver::ray::intersect_ray;
pub use solver::sets::{ClosePair, PairResult, PairResults};
pub use solver::{Solver, intersect, intersects, self_intersections};

// Callers need the methods of nalgebra that take roots, so either feature must reach it.
#[cfg(any(feature = "std", feature = "libm"))]
const _: fn(&SVector<f64, 2>) -> f64 = SVector::norm;
