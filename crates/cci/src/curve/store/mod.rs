//! How splines and paths are stored: spans end to end, in contours, under a hierarchy of boxes.

mod address;
mod assembly;
mod chain;
mod contour;
mod extent;
mod lazy;
mod position;
mod span;
mod spans;
mod summary;

pub(in crate::curve) use assembly::Assembled;
pub(crate) use assembly::Assembly;
pub(crate) use chain::Chain;
pub(crate) use contour::{Contour, ContourRef};
pub(super) use lazy::Lazy;
pub(crate) use position::{Position, Section};
pub use span::Span;
pub(crate) use span::SpanRef;
pub(crate) use spans::{SpanList, SpanStore};
pub(crate) use summary::Summary;
