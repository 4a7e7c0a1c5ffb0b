#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod bounds;
mod cluster;
mod cones;
mod contact;
mod crossing;
mod curve;
mod error;
mod frame;
mod interop;
mod intersection;
#[cfg(test)]
mod lemma_tests;
mod many;
mod merge;
mod pair;
mod paper;
mod polygon;
mod query;
mod region;
mod report;
mod scalar;
mod search;
mod side;
mod solver;
mod vector;
pub mod verify;

#[cfg(feature = "rug")]
pub use cci_mp::Mp;
pub use curve::{
    AnyCurve, ArcDirection, ArcShape, ArcSize, Bezier, Curve, Ellipse, MAX_DEGREE, Path, Span,
    Spline, Subpath,
};
pub use error::{CurveError, Error, OptionError, Unfinished};
#[cfg(feature = "kurbo")]
pub use interop::KurboError;
pub use intersection::{
    Intersection, Intersections, IntoIter, Kind, Meeting, Overlap, Passage, Place,
};
pub use many::{PairResult, PairResults};
pub use nalgebra::{Point, SVector};
pub use region::{Interval, Region};
pub use report::{Fate, Visit};
pub use scalar::Scalar;
pub use solver::{DEFAULT_BUDGET, Method, Solver, intersect, intersects, self_intersections};
