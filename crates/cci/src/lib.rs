//! Every intersection of two curves, in the plane or in space, with proof.
//!
//! ```
//! use cci::{Bezier, Intersection};
//!
//! let arch = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
//! let line = Bezier::new([[0.0, 0.75], [2.0, 0.75]])?;
//! let found = cci::intersect(&arch, &line)?;
//! assert_eq!(found.len(), 2);
//! if let Intersection::Crossing(first) = found[0] {
//!     assert!(first.bounds.u.contains(0.25) && first.bounds.u.width() < 1e-13);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # What is promised
//!
//! Wherever two curves come within the tolerance, one [`Intersection`] covers the place: a
//! crossing, a touch or an overlap. None is reported where they are more than four tolerances
//! apart, and everything else is proved empty, rounding included. Results are sorted, the same on
//! every run, and mirror when the curves are swapped. If the work budget runs out, the
//! [`Error`] carries what was found and what is still open.
//!
//! # Where to look
//!
//! - Curves: [`Bezier`], [`Spline`] (B-splines, NURBS and arcs) and [`Path`], over any [`Scalar`].
//! - Queries: [`intersect`], [`intersects`] and [`self_intersections`]. A [`Solver`] has the same
//!   with options, and queries on whole sets of curves.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `std` (default), `libm` | the floating-point functions; without `std` the crate needs only `alloc` |
//! | `rayon` | threads for queries on sets of curves |
//! | `kurbo` | conversions to and from its shapes |
//! | `serde` | serialisation of curves and results |
//! | `rug` | `Mp`, a scalar of any precision; builds GMP and MPFR, which are LGPL |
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
