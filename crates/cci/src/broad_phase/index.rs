//! Which curves could meet: a box round each, in a hierarchy.

use alloc::vec::Vec;

use super::{Client, Pairing, crowd, near_pairs, reach};
use crate::curve::{CurveRef, SpanList, Summary};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, Hierarchy, Item};
use crate::math::scalar::{Scalar, half, int, ratio};
use crate::math::threads;
use crate::math::vector::{Each, from_fn};
use crate::pair::frame;

/// The most curves of one set that a thread arranges or pairs at once. They fit in its own cache.
const TILE: usize = 1024;

/// The boxes of one set of curves.
pub(crate) struct Index<'a, T: Scalar, const D: usize> {
    curves: &'a [CurveRef<'a, T, D>],
    /// The highest degree of any curve that may be paired with these.
    degree: usize,
    requested: T,
    leaves: Vec<Item<T, D>>,
    nodes: Vec<Bounds<T, D>>,
}

pub(crate) fn highest_degree<T: Scalar, const D: usize>(curves: &[CurveRef<'_, T, D>]) -> usize {
    curves
        .iter()
        .fold(0, |most, curve| most.max(curve.summary().degree))
}

impl<'a, T: Scalar + Send + Sync, const D: usize> Index<'a, T, D> {
    /// Boxes that meet whenever a query on the pair would look past the curves' own boxes.
    pub(crate) fn new(curves: &'a [CurveRef<'a, T, D>], degree: usize, requested: T) -> Self {
        let mut index = Self {
            curves,
            degree,
            requested,
            leaves: Vec::new(),
            nodes: Vec::with_capacity(curves.len()),
        };
        index.leaves = threads::map(curves.len(), |position| {
            // The half as much again, and the underflow term, cover what the pair's first test
            // rounds its margin up by, and the rounding of midpoints and corners.
            let summary = curves[position].summary();
            let reach = index.tolerance(&summary) + summary.error;
            let margin = reach * ratio(3, 2) + T::min_positive_value() * int(8);
            Item {
                bounds: close_bounds(curves[position]).padded(margin),
                index: position,
            }
        });
        if !curves.is_empty() {
            arrange(&mut index.leaves);
            hierarchy::build(&index.leaves, &mut index.nodes);
        }
        index
    }

    /// The tolerance of a pair is at most the sum of this for its two curves.
    fn tolerance(&self, summary: &Summary<T, D>) -> T {
        let summary = Summary {
            degree: self.degree,
            ..*summary
        };
        frame::tolerance(&summary, &summary, self.requested)
    }

    /// The positions of each curve here and each of `other` that it could meet. With no other, each
    /// pair of these curves comes once, the lesser first.
    ///
    /// Neighbours in the list are neighbours in space.
    pub(crate) fn pairs(&self, other: Option<&Self>) -> Vec<[usize; 2]> {
        let both = [self, other.unwrap_or(self)];
        if both.iter().any(|index| index.leaves.is_empty()) {
            return Vec::new();
        }
        let pairing = Pairing {
            hierarchies: both.each(|index| Hierarchy {
                leaves: &index.leaves,
                nodes: &index.nodes,
            }),
            is_self: other.is_none(),
            margin: T::zero(),
        };
        // Threads share out tiles: pairs of subtrees that are small, or else crowded.
        let mut tiles = Vec::new();
        pairing.descend(pairing.roots(), |trees, _| {
            let is_tile = trees.iter().all(|tree| tree.count() <= TILE)
                || crowd::is_crowded(pairing.hierarchies.each_ref(), trees);
            tiles.extend(is_tile.then_some(trees));
            !is_tile
        });
        let pairs = threads::map_each(tiles.len(), |position| {
            let mut tile = Tile {
                both,
                is_self: pairing.is_self,
                pairs: Vec::new(),
            };
            near_pairs(&pairing, tiles[position], &mut tile);
            tile.pairs
        });
        pairs.concat()
    }
}

/// A box round the curve. Both halves of a polynomial curve lie in the hull of its ends and the
/// midpoints of its legs, and for random cubics that spares two pairs in five.
#[inline]
fn close_bounds<T: Scalar, const D: usize>(curve: CurveRef<'_, T, D>) -> Bounds<T, D> {
    match curve.bezier().map(|bezier| bezier.polygon.view()) {
        Some(polygon) if polygon.degree() > 1 && !polygon.is_rational() => {
            let ends = Bounds::of(&[polygon.first(), polygon.last()]);
            polygon.points.windows(2).fold(ends, |bounds, leg| {
                bounds.hull(&Bounds::at(from_fn(|k| half(leg[0][k]) + half(leg[1][k]))))
            })
        }
        _ => curve.summary().bounds,
    }
}

fn arrange<T: Scalar + Send, const D: usize>(items: &mut [Item<T, D>]) {
    if items.len() <= TILE {
        return hierarchy::arrange(items);
    }
    let [early, late] = hierarchy::halve(items);
    threads::both(|| arrange(early), || arrange(late));
}

/// The pairs of curves in one tile.
struct Tile<'a, T: Scalar, const D: usize> {
    both: [&'a Index<'a, T, D>; 2],
    is_self: bool,
    pairs: Vec<[usize; 2]>,
}

impl<'a, T: Scalar + Send + Sync, const D: usize> Client<'a, T, D> for Tile<'a, T, D> {
    fn spans(&self, side: usize, leaf: usize) -> (SpanList<'a, T, D>, T) {
        let index = self.both[side];
        let curve = index.curves[index.leaves[leaf].index];
        let (tolerance, error) = (index.tolerance(&curve.summary()), curve.summary().error);
        (curve.span_list(), reach(tolerance + tolerance, error))
    }

    #[inline]
    fn pair(&mut self, leaves: [usize; 2]) {
        match [0, 1].each(|side| self.both[side].leaves[leaves[side]].index) {
            [i, j] if self.is_self => self.pairs.extend((i != j).then_some([i.min(j), i.max(j)])),
            pair => self.pairs.push(pair),
        }
    }
}
