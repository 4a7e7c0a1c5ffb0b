//! Cuts any set of curves into a network; see "Network".
//!
//! The curves are [loaded](load) into a [`graph`] of nearly straight links. Each round takes the
//! [`pairs`] that are near, finds their [`contact`], and [rebuilds](rebuild) what that changes, until
//! all is [settled](settle). The links then become [edges](finish), or the pieces of a [`cut`].

mod contact;
mod cut;
mod faces;
mod finish;
mod graph;
mod load;
mod pairs;
mod rebuild;
mod result;
mod rotation;
mod settle;

pub(crate) use cut::cut;
pub use cut::{Cut, CutPiece, Sharing};
pub use faces::Faces;
pub use result::{Edge, HalfEdge, Network, Track, Walk};

use graph::{BOTH, Graph};

use super::intersect::Query;
use crate::curve::CurveRef;
use crate::error::Error;
use crate::math::scalar::Scalar;

#[inline(never)]
pub(crate) fn network<T: Scalar, const D: usize>(
    curves: &[CurveRef<'_, T, D>],
    mut query: Query<'_, '_, T, D>,
) -> Result<Network<T, D>, Error<T, D>> {
    let (mut graph, tolerance) = Graph::new(curves, query.options.tolerance, |_| BOTH);
    graph.settle(&mut query)?;
    Ok(graph.finish(tolerance))
}
