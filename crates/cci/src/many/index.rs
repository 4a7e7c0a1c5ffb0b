//! Which curves could meet: a box round each, in R-trees.
//!
//! One tree of a million boxes is built by one thread and misses the cache at every level. So the
//! boxes are cut at medians into *tiles*, each tile gets a tree, and a small tree holds the tiles.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree, RTreeObject};

use super::threads;
use crate::curve::{Curve, Summary};
use crate::math::bounds::Bounds;
use crate::math::scalar::{Scalar, int, max, ratio, unit_scale};
use crate::math::vector::scale;
use crate::pair::frame;

/// A tile's tree and its curves fit in a core's own cache.
const TILE: usize = 1024;

/// A padded box, and the position of its curve or tile.
pub(super) type Entry<const D: usize> = GeomWithData<Rectangle<[f64; D]>, usize>;

/// What the box of one curve needs to know of all the others.
#[derive(Clone, Copy)]
pub(super) struct Extremes<T> {
    degree: usize,
    magnitude: T,
}

impl<T: Scalar + Send + Sync> Extremes<T> {
    pub(super) fn of<const D: usize>(curves: &[impl Curve<T, D> + Sync]) -> Self {
        let none = Self {
            degree: 0,
            magnitude: T::min_positive_value(),
        };
        let partial = threads::map_chunks(curves, TILE, |chunk| {
            chunk.iter().fold(none, |all, curve| {
                let Summary { bounds, degree, .. } = curve.curve_ref().summary();
                all.and(Self {
                    degree,
                    magnitude: bounds.magnitude(),
                })
            })
        });
        partial.into_iter().fold(none, Self::and)
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self {
            degree: self.degree.max(other.degree),
            magnitude: max(self.magnitude, other.magnitude),
        }
    }

    /// Boxes that meet whenever a query on the pair would look past the curves' own boxes. They
    /// come tile by tile, so that neighbours in the list are neighbours in space.
    pub(super) fn entries<const D: usize>(
        self,
        curves: &[impl Curve<T, D> + Sync],
        requested: T,
    ) -> Vec<Entry<D>> {
        // One power of two for all brings any scale into the range of `f64`.
        let factor = unit_scale(self.magnitude);
        let mut entries = threads::map(curves.len(), |position| {
            // A pair's tolerance is at most the sum of each curve's tolerance against itself at
            // the highest degree. The half as much again, and the underflow terms, cover what the
            // pair's first test rounds its margin up by, and what the scaling loses.
            let summary = Summary {
                degree: self.degree,
                ..curves[position].curve_ref().summary()
            };
            let reach = frame::tolerance(&summary, &summary, requested) + summary.error;
            let underflow = T::min_positive_value() * int(4);
            let margin = (reach * ratio(3, 2) + underflow) * factor + underflow;
            let Bounds { lo, hi } = summary.bounds;
            let [lo, hi] = Bounds {
                lo: scale(lo, factor),
                hi: scale(hi, factor),
            }
            .padded_f64(margin);
            Entry::new(Rectangle::from_corners(lo, hi), position)
        });
        arrange(&mut entries);
        entries
    }
}

/// Reorders `entries` so that each [`TILE`] of them in turn lies close together.
fn arrange<const D: usize>(entries: &mut [Entry<D>]) {
    let tiles = entries.len().div_ceil(TILE);
    if tiles <= 1 {
        return;
    }
    let corner = |entry: &Entry<D>| entry.geom().lower();
    // The axis is a guess that affects only speed, so a sample will do.
    let sample = entries
        .iter()
        .step_by(tiles)
        .map(|entry| AABB::from_point(corner(entry)));
    let spread = sample.fold(AABB::new_empty(), |all: AABB<_>, next| all.merged(&next));
    let width = |axis: &usize| spread.upper()[*axis] - spread.lower()[*axis];
    let axis = (0..D)
        .max_by(|i, j| width(i).total_cmp(&width(j)))
        .unwrap_or(0);

    let median = tiles / 2 * TILE;
    entries.select_nth_unstable_by(median, |p, q| corner(p)[axis].total_cmp(&corner(q)[axis]));
    let (low, high) = entries.split_at_mut(median);
    threads::both(|| arrange(low), || arrange(high));
}

/// The trees of one set of curves.
pub(super) struct Index<const D: usize> {
    tiles: Vec<RTree<Entry<D>>>,
    top: RTree<Entry<D>>,
}

impl<const D: usize> Index<D> {
    pub(super) fn new(entries: &[Entry<D>]) -> Self {
        let tiles = threads::map_chunks(entries, TILE, |tile| RTree::bulk_load(tile.to_vec()));
        let summary = |(position, tile): (usize, &RTree<Entry<D>>)| {
            Entry::new(Rectangle::from_aabb(tile.root().envelope()), position)
        };
        let top = RTree::bulk_load(tiles.iter().enumerate().map(summary).collect());
        Self { tiles, top }
    }

    /// Calls `visit` with the positions of each curve of `batch` and each curve here whose box
    /// meets its own.
    pub(super) fn for_each_pair(&self, batch: &[Entry<D>], mut visit: impl FnMut(usize, usize)) {
        let all = batch.iter().fold(AABB::new_empty(), |all: AABB<_>, entry| {
            all.merged(&entry.envelope())
        });
        for tile in self.top.locate_in_envelope_intersecting(all) {
            for entry in batch
                .iter()
                .filter(|entry| entry.envelope().intersects(&tile.envelope()))
            {
                let _ = self.tiles[tile.data].locate_in_envelope_intersecting_int(
                    entry.envelope(),
                    |other| {
                        visit(entry.data, other.data);
                        ControlFlow::<()>::Continue(())
                    },
                );
            }
        }
    }
}
