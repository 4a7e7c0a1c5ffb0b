//! Which curves could meet: a box round each, in a hierarchy.

use alloc::vec::Vec;

use super::threads;
use crate::curve::{CurveRef, Summary};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, BLOCK, Hierarchy, Item, Subtree};
use crate::math::scalar::{Scalar, half, int, ratio};
use crate::math::vector::{Each, from_fn};
use crate::pair::frame;
use crate::query::crowd;

/// The most curves of one set that a thread arranges or pairs at once. They fit in its own cache.
const TILE: usize = 1024;

/// The boxes of one set of curves.
pub(super) struct Index<'a, T: Scalar, const D: usize> {
    curves: &'a [CurveRef<'a, T, D>],
    /// The highest degree of any curve that may be paired with these.
    degree: usize,
    requested: T,
    leaves: Vec<Item<T, D>>,
    nodes: Vec<Bounds<T, D>>,
}

pub(super) fn highest_degree<T: Scalar, const D: usize>(curves: &[CurveRef<'_, T, D>]) -> usize {
    curves
        .iter()
        .fold(0, |most, curve| most.max(curve.summary().degree))
}

impl<'a, T: Scalar + Send + Sync, const D: usize> Index<'a, T, D> {
    /// Boxes that meet whenever a query on the pair would look past the curves' own boxes.
    pub(super) fn new(curves: &'a [CurveRef<'a, T, D>], degree: usize, requested: T) -> Self {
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
    pub(super) fn pairs(&self, other: Option<&Self>) -> Vec<[usize; 2]> {
        let both = [self, other.unwrap_or(self)];
        if both.iter().any(|index| index.leaves.is_empty()) {
            return Vec::new();
        }
        let pairing = Pairing {
            hierarchies: both.each(|index| Hierarchy {
                leaves: &index.leaves,
                nodes: &index.nodes,
            }),
            both,
            is_self: other.is_none(),
        };
        let tiles = pairing.tiles();
        threads::map_each(tiles.len(), |tile| pairing.pairs(tiles[tile])).concat()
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

struct Pairing<'a, T: Scalar, const D: usize> {
    both: [&'a Index<'a, T, D>; 2],
    hierarchies: [Hierarchy<'a, T, D, Item<T, D>>; 2],
    is_self: bool,
}

impl<T: Scalar + Send + Sync, const D: usize> Pairing<'_, T, D> {
    fn descend(&self, trees: [Subtree; 2], mut enter: impl FnMut([Subtree; 2]) -> bool) {
        let [a, b] = &self.hierarchies;
        let mut enter = |trees, _: [&Bounds<T, D>; 2]| enter(trees);
        if self.is_self && trees[0] == trees[1] {
            a.descend_within(trees[0], T::zero(), &mut enter);
        } else {
            a.descend_near(b, trees, T::zero(), &mut enter);
        }
    }

    #[inline]
    fn is_crowded(&self, trees: [Subtree; 2]) -> bool {
        crowd::is_crowded(self.hierarchies.each_ref(), trees)
    }

    /// The pairs of subtrees that threads share out. A crowd is kept whole.
    fn tiles(&self) -> Vec<[Subtree; 2]> {
        let mut tiles = Vec::new();
        self.descend(self.hierarchies.each_ref().each(Hierarchy::root), |trees| {
            let is_tile = trees.iter().all(|tree| tree.count() <= TILE) || self.is_crowded(trees);
            tiles.extend(is_tile.then_some(trees));
            !is_tile
        });
        tiles
    }

    fn pairs(&self, tile: [Subtree; 2]) -> Vec<[usize; 2]> {
        let position = |k: usize, leaf: usize| self.both[k].leaves[leaf].index;
        let positions = |[p, q]: [usize; 2]| match [position(0, p), position(1, q)] {
            [i, j] if self.is_self => [i.min(j), i.max(j)],
            pair => pair,
        };
        let member = |k: usize, leaf: usize| {
            let curve = self.both[k].curves[position(k, leaf)];
            let summary = curve.summary();
            let tolerance = self.both[k].tolerance(&summary);
            (
                curve.span_list(),
                crowd::reach(tolerance + tolerance, summary.error),
            )
        };
        let is_pair = |[p, q]: &[usize; 2]| !self.is_self || p != q;
        let mut pairs = Vec::new();
        self.descend(tile, |trees| {
            if trees.iter().all(|tree| tree.count() <= BLOCK) {
                let ([a, b], is_one) = (&self.hierarchies, self.is_self && trees[0] == trees[1]);
                a.pair_blocks(b, trees, is_one, T::zero(), |leaves| {
                    pairs.push(positions(leaves))
                });
                return false;
            } else if self.is_crowded(trees)
                && let Some(near) = crowd::pairs(trees, self.is_self, &member)
            {
                pairs.extend(near.into_iter().filter(is_pair).map(positions));
                return false;
            }
            true
        });
        pairs
    }
}
