//! The gap along a walk, measured on the curves themselves.

use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};

use super::ruler::Ranks;
use super::stretch::Stretch;
use super::walk::{Sense, Walk};
use crate::curve::Position;
use crate::math::scalar::{Scalar, half, int};
use crate::math::vector::{Each, distance, dot};
use crate::pair::cell::widest_gap;
use crate::pair::foot::Need;

/// Among more pieces than this, the nearest is sought among so many, evenly spaced, and then round the
/// best. They lie within about eight tolerances, so on an even track that is sixteen to a tolerance.
const MOST_PIECES: usize = 128;

/// A point of each curve, and the distance between them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match<T> {
    pub(super) at: [Position<T>; 2],
    pub(super) gap: T,
}

pub(super) struct Profile<'s, 'a, T: Scalar, const D: usize> {
    pub(super) stretch: &'s Stretch<'a, T, D>,
    pub(super) walk: Walk,
    /// The box of the walk's cells.
    pub(super) hull: [Ranks; 2],
    /// The box of the cells near it, which no match leaves.
    pub(super) limits: [Ranks; 2],
    /// For each curve, the cells that reach further along it than any before, in its own order.
    frontiers: [Vec<usize>; 2],
    /// For each curve, the gaps that are known at its first samples.
    pub(super) known: [OnceCell<Vec<Cell<Option<T>>>>; 2],
}

impl<'s, 'a, T: Scalar, const D: usize> Profile<'s, 'a, T, D> {
    pub(super) fn new(stretch: &'s Stretch<'a, T, D>, walk: Walk) -> Self {
        let mut hull = stretch.ranks[walk.cells[0]];
        let frontiers = [0, 1].map(|k| {
            let mut cells = walk.cells.clone();
            if k == 1 && walk.sense == Sense::Opposed {
                cells.reverse();
            }
            let mut top = None;
            cells.retain(|&cell| {
                let [lo, hi] = stretch.ranks[cell][k];
                hull[k] = [hull[k][0].min(lo), hull[k][1].max(hi)];
                let advances = Some(hi) > top;
                top = top.max(Some(hi));
                advances
            });
            cells
        });
        let limits = (walk.near.iter()).fold(hull, |all, &cell| {
            let ranks = stretch.ranks[cell];
            [0, 1].each(|k| [all[k][0].min(ranks[k][0]), all[k][1].max(ranks[k][1])])
        });
        Self {
            limits,
            stretch,
            walk,
            hull,
            frontiers,
            known: Default::default(),
        }
    }

    /// A gap no larger than this is the rounding of the data and of its own computation.
    pub(super) fn noise(&self) -> T {
        self.stretch.contours.resolution / int(4)
    }

    /// Matches a position on curve `axis` with the nearest point of the other at that stage of the walk.
    pub(super) fn at(&self, axis: usize, position: Position<T>) -> Match<T> {
        let contours = &self.stretch.contours;
        let (foot, gap) = self.foot(
            axis,
            position,
            contours.curves[axis].point(position),
            Need::Parameter,
        );
        let mut at = [position; 2];
        at[1 - axis] = self.snapped(1 - axis, foot);
        Match {
            at,
            gap: gap.min(contours.gap(at)),
        }
    }

    /// That nearest point and its distance, given the `target` point at the position.
    pub(super) fn foot(
        &self,
        axis: usize,
        position: Position<T>,
        target: [T; D],
        need: Need,
    ) -> (Position<T>, T) {
        let (
            Stretch {
                rulers,
                ranks,
                contours,
                ..
            },
            other,
        ) = (self.stretch, 1 - axis);
        let (frontier, ruler) = (&self.frontiers[axis], &rulers[other]);
        let rank = rulers[axis].rank(position);
        let stage = frontier.partition_point(|&cell| ranks[cell][axis][1] < rank);
        let begun = frontier.partition_point(|&cell| ranks[cell][axis][0] < rank);
        // From the first cell that holds the position to the last.
        let [first, last] = [stage, stage.max(begun.max(1) - 1)]
            .each(|stage| ranks[frontier[stage.min(frontier.len() - 1)]][other]);
        let ours = [first[0].min(last[0]), first[1].max(last[1])];
        let [lo, hi] = ruler.widened(ours, target, widest_gap(contours.tolerance));

        let (mut foot, mut gap, mut best) = (ruler.marks[ours[0]], T::infinity(), ours[0]);
        let mut window = [lo.max(self.limits[other][0]), hi.min(self.limits[other][1])];
        // Past the tip of a fold, the side that leads to it is no match, however near it is.
        let heading =
            || (!position.is_joint()).then(|| rulers[axis].heading(rank.max(1) - 1, contours))?;
        let runs_back = |rank: usize| {
            let both = ruler.heading(rank, contours).zip(heading());
            both.is_some_and(|(p, q)| {
                (dot(p, q) < T::zero()) == (self.walk.sense == Sense::Aligned)
            })
        };
        loop {
            let [lo, hi] = window;
            let (stride, own) = (
                (hi - lo).div_ceil(MOST_PIECES).max(1),
                ours[0].clamp(lo, hi),
            );
            // The cell's own pieces come first, and keep a tie with a branch that runs back beside them.
            for rank in (own..hi).step_by(stride).chain((lo..own).step_by(stride)) {
                let (position, distance) = ruler.nearest(rank, target, need);
                let is_better = if (ours[0]..ours[1]).contains(&rank) {
                    distance < gap
                } else {
                    distance + half(self.noise()) < gap && !runs_back(rank)
                };
                if is_better {
                    (foot, gap, best) = (position, distance, rank);
                }
            }
            if stride == 1 {
                return (foot, gap);
            }
            window = [best.saturating_sub(stride).max(lo), (best + stride).min(hi)];
        }
    }

    /// The joint that only rounding parts from `position`, if there is one.
    fn snapped(&self, axis: usize, position: Position<T>) -> Position<T> {
        let ruler = &self.stretch.rulers[axis];
        let (point, rank) = (ruler.curve.point(position), ruler.rank(position));
        let is_here = |&rank: &usize| {
            ruler.marks[rank].is_joint() && distance(ruler.points[rank], point) <= self.noise()
        };
        [rank, rank.saturating_sub(1)]
            .into_iter()
            .find(is_here)
            .map_or(position, |rank| ruler.marks[rank])
    }
}
