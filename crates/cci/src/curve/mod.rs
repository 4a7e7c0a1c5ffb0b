//! The curves that users build. All input is checked here, once; the solver trusts it.

mod arc;
mod bezier;
mod builder;
mod bulge;
pub(crate) mod control_polygon;
mod definition;
mod ellipse;
mod error;
mod expansion;
mod interface;
mod knots;
mod measure;
mod part;
mod path;
mod ray;
mod spline;
mod store;
mod validate;
mod view;

pub use arc::{ArcDirection, ArcShape, ArcSize, Ellipse};
pub use bezier::Bezier;
pub(crate) use bezier::BezierRef;
pub use builder::SplineBuilder;
pub use error::{CurveError, MAX_DEGREE};
pub(crate) use expansion::Expansion;
pub use interface::Curve;
pub(crate) use interface::Sealed;
pub use measure::BoundingBox;
pub(crate) use measure::area_beside_chord;
pub(crate) use part::Part;
pub use path::{AnyCurve, Path, Subpath};
pub use ray::Ray;
pub use spline::Spline;
#[cfg(any(feature = "kurbo", feature = "serde"))]
pub(crate) use store::Assembly;
pub use store::Span;
pub(crate) use store::{
    Chain, Contour, ContourRef, Position, Section, SpanList, SpanRef, SpanStore, Summary,
};
pub(crate) use view::{CurveRef, Repr};
