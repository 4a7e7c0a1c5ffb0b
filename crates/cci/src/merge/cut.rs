//! Cuts overlaps where both curves fold back and at seams, and states them in the curves' parameters.

use alloc::vec;
use alloc::vec::Vec;

use super::overlap::OverlapWalk;
use super::parts::{Corner, are_proved, parts};
use super::stretch::Stretch;
use super::walk::Sense;
use crate::curve::Position;
use crate::intersection::{Intersection, Overlap, Place};
use crate::math::scalar::{Scalar, half, order};
use crate::math::sort::{sort_by, sort_by_key};
use crate::math::vector::{Each, add, distance};
use crate::pair::cell::widest_gap;
use crate::pair::contours::ContourPair;

pub(super) fn pieces<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &[OverlapWalk<'_, '_, T, D>],
) -> Vec<Intersection<T, D>> {
    let mut results = Vec::new();
    for (overlap, mut cuts) in overlaps.iter().zip(forks(stretch, overlaps)) {
        sort_by(&mut cuts, Ord::cmp);
        let (profile, sections) = (&overlap.profile, &overlap.sections);
        // Without its forks, every overlap has been proved already.
        let forked = (!cuts.is_empty())
            .then(|| parts(profile, sections, &cuts))
            .filter(|parts| are_proved(profile, parts));
        let parts = forked.unwrap_or_else(|| parts(profile, sections, &[]));
        results.extend(
            parts
                .into_iter()
                .map(|part| result(&stretch.contours, part)),
        );
    }
    results
}

/// For each overlap, where one that runs the other way crosses it. Both curves fold back there, and
/// neither way on is the continuation.
fn forks<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &[OverlapWalk<'_, '_, T, D>],
) -> Vec<Vec<Corner<T>>> {
    let mut cuts = vec![Vec::new(); overlaps.len()];
    let walks = |sense: Sense| {
        (overlaps
            .iter()
            .map(|overlap| &overlap.profile.walk)
            .enumerate())
        .filter(move |(_, walk)| walk.sense == sense)
    };
    let mut aligned = vec![None; stretch.cells.len()];
    for (index, walk) in walks(Sense::Aligned) {
        walk.cells
            .iter()
            .for_each(|&cell| aligned[cell] = Some(index));
    }
    for (opposed, walk) in walks(Sense::Opposed) {
        let touching = walk
            .cells
            .iter()
            .flat_map(|&cell| stretch.neighbours(cell).map(move |other| [cell, other]));
        let mut met: Vec<_> = touching
            .filter_map(|cells| Some((aligned[cells[1]]?, cells)))
            .collect();
        sort_by_key(&mut met, |&(index, _)| index);
        met.dedup_by_key(|&mut (index, _)| index);
        for (index, cells) in met {
            let fork = [0, 1].each(|k| tip(stretch, k, cells));
            let is_inside = |index: &usize| {
                overlaps[*index]
                    .sections
                    .iter()
                    .zip(fork)
                    .all(|(section, at)| section.lo < at && at < section.hi)
            };
            if [index, opposed].iter().all(is_inside)
                && stretch.contours.gap(fork) <= widest_gap(stretch.contours.tolerance)
            {
                cuts[index].push(fork);
                cuts[opposed].push(fork);
            }
        }
    }
    cuts
}

/// The tip of the fold of curve `axis`, near where two cells touch.
fn tip<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    axis: usize,
    cells: [usize; 2],
) -> Position<T> {
    let ruler = &stretch.rulers[axis];
    let rank = stretch.ranks[cells[0]][axis][0].max(stretch.ranks[cells[1]][axis][0]);
    let [lo, hi] = ruler.widened(
        [rank; 2],
        ruler.points[rank],
        stretch.contours.neighbourhood(),
    );
    let away = |&rank: &usize| {
        distance(ruler.points[rank], ruler.points[lo])
            + distance(ruler.points[rank], ruler.points[hi])
    };
    ruler.marks[(lo..=hi)
        .max_by(|one, other| order(&away(one), &away(other)))
        .unwrap_or(rank)]
}

fn result<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    [from, to]: [Corner<T>; 2],
) -> Intersection<T, D> {
    let curves = &contours.curves;
    let laps = [0, 1].each(|k| curves[k].lap(from[k].min(to[k]).span));
    let [from, to] = [from, to].each(|at| {
        let [u, v] = [0, 1].each(|k| curves[k].parameter(at[k], laps[k]));
        Place {
            u,
            v,
            point: add(curves[0].point(at[0]), curves[1].point(at[1]))
                .each(half)
                .into(),
        }
    });
    let result = Intersection::Overlap(Overlap::between(from, to));
    if contours.is_self && from.u.min(to.u) > from.v.min(to.v) {
        result.swapped()
    } else {
        result
    }
}
