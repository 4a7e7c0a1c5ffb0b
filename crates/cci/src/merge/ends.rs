//! Whether the curves end, turn back or turn away at each end of a walk, and where; see "Overlap".
//!
//! ```text
//!   gap                                    ╱ 2η
//!    η ┄┄╲┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄╱┄
//!         ╲____⌢______⌢⌢_____________╱
//!         ├────────── length ──────────┼─┤ fringe
//! ```
//!
//! At a crossing or a tangency the gap doubles over a fair part of the length in contact. Where it
//! doubles sooner, something happened to one of the curves.

use alloc::vec::Vec;
use core::cell::LazyCell;

use super::fringe::{ENDS, End, Fringe, Run};
use super::profile::{Match, Profile};
use crate::curve::{Position, Section};
use crate::math::scalar::{Scalar, int, max, order, ratio};
use crate::math::vector::{Each, distance};
use crate::pair::cell::{cover_gap, widest_gap};

/// The fringe of a parabola's contact is more than this fraction of its length, if it stays within the level.
const PARABOLA: usize = 10;

/// The fringe of a contact of order k is more than 1 / (k times this) of its length.
const PER_ORDER: usize = 5;

/// Polylines can stand for curves, so orders up to this one are allowed for at any degree.
const LEAST_ORDER: usize = 4;

/// The places at which the walk starts and finishes being an overlap, if it is one at both ends.
pub(super) fn find<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
) -> Option<[Match<T>; 2]> {
    let tolerance = profile.stretch.contours.tolerance;
    let limits = ENDS.each(|end| profile.limit(end));
    // A fringe counts as a tolerance wide at least, so a short walk need not be sampled.
    let is_long = |&axis: &usize| profile.longest(axis, tolerance) > tolerance * int(PARABOLA);
    let wholes = [0, 1].map(|axis| {
        LazyCell::new(move || is_long(&axis).then(|| profile.outermost_contacts(axis))?)
    });
    // Where the curves part too gently, the overlap is what they share more closely before that.
    let inner = LazyCell::new(|| {
        let mut runs = Vec::new();
        for whole in wholes.iter().filter_map(|whole| **whole) {
            let parts = profile.runs(whole.axis, tolerance).into_iter();
            runs.extend(parts.filter(|&run| run != whole));
        }
        // What they share to within rounding is an overlap at the default tolerance, and so at all.
        let resolution = profile.stretch.contours.resolution;
        if resolution < tolerance {
            runs.extend(profile.runs(0, resolution));
        }
        Vec::from_iter(
            runs.iter()
                .map(|run| ENDS.each(|end| profile.parting(run, end))),
        )
    });
    let mut ends = [None; 2];
    for (k, end) in ENDS.into_iter().enumerate() {
        let parting = || (wholes.iter()).find_map(|whole| profile.parting(whole.as_ref()?, end));
        ends[k] = limits[k]
            .filter(|limit| limit.gap <= tolerance)
            .or_else(parting);
        if ends[k].or(limits[k]).is_none() && inner.iter().all(|run| run[k].is_none()) {
            return None;
        }
    }
    let is_overlap =
        |run: &&[Option<Match<T>>; 2]| (0..2).all(|k| run[k].or(ends[k]).or(limits[k]).is_some());
    let places = |k: usize| {
        inner
            .iter()
            .filter(is_overlap)
            .filter_map(move |run| run[k])
    };
    let start = ends[0].or_else(|| places(0).min_by_key(|place| place.at[0]));
    let finish = ends[1].or_else(|| places(1).max_by_key(|place| place.at[0]));
    Some([start.or(limits[0])?, finish.or(limits[1])?])
}

impl<T: Scalar, const D: usize> Profile<'_, '_, T, D> {
    /// The end of a curve, or the seam of one that goes all the way round, if the walk stops there.
    fn limit(&self, end: End) -> Option<Match<T>> {
        let contours = &self.stretch.contours;
        let size = cover_gap(contours.tolerance);
        // The first limit from `position` on, if it is so near that the gap stays within bounds.
        let beyond = |axis: usize, position: Position<T>, is_up: bool| {
            let curve = &contours.curves[axis];
            let is_past = is_up && !curve.is_limit(position);
            let limit = Position::joint(
                (position.span.div_euclid(curve.count()) + isize::from(is_past)) * curve.count(),
            );
            curve
                .is_within(Section::between(position, limit), size)
                .then_some(limit)
        };
        let on = |axis: usize| {
            let (other, is_top) = (1 - axis, self.is_top(axis, end));
            let edge = self.stretch.rulers[axis].marks[self.hull[axis][usize::from(is_top)]];
            let found = self.at(axis, beyond(axis, edge, is_top)?);
            // Two ends that meet are matched with each other.
            let outward = self.is_top(other, end);
            let ways = [
                Some(outward),
                contours.curves[other].closed.then_some(!outward),
            ];
            let corners = ways.into_iter().flatten().filter_map(|is_up| {
                let mut at = found.at;
                at[other] = beyond(other, at[other], is_up)?;
                Some(Match {
                    at,
                    gap: contours.gap(at),
                })
                .filter(|corner| corner.gap <= contours.tolerance)
            });
            corners
                .chain([found])
                .next()
                .filter(|limit| limit.gap <= size)
        };
        (0..2)
            .filter_map(on)
            .min_by(|one, other| order(&one.gap, &other.gap))
    }

    /// The length that a run at this `level` on curve `axis` is taken not to exceed.
    fn longest(&self, axis: usize, level: T) -> T {
        let ruler = &self.stretch.rulers[axis];
        ruler.length(ruler.section(self.hull[axis])) + level
    }

    /// Where the curves part beyond a run, if the fringe is too narrow for a crossing or a tangency.
    fn parting(&self, run: &Run<T>, end: End) -> Option<Match<T>> {
        let (ruler, level) = (&self.stretch.rulers[run.axis], run.level);
        let longest = self.longest(run.axis, level);
        let too_wide =
            (longest / int(PARABOLA)).min(longest / int(PER_ORDER * LEAST_ORDER) + level + level);
        // Most stretches are no overlap by far, and a few halvings show it.
        let fringe = self.fringe(run, end, too_wide)?;
        let (length, contact) = (
            ruler.length(Section::between(fringe.contact, fringe.opposite)),
            self.at(run.axis, fringe.contact),
        );
        let [m, n] = [0, 1].each(|k| {
            self.stretch.contours.curves[k]
                .span(contact.at[k].span)
                .curve
                .degree()
        });
        // Only exact data can touch to the order m · n. Two graphs reach the higher degree.
        let order = if level <= self.stretch.contours.resolution {
            m * n
        } else {
            m.max(n)
        };
        let narrow = length / int(PER_ORDER * order.max(LEAST_ORDER));
        let width = max(fringe.width, level);
        // A gap that grows by `level` within twice that distance has turned by 30° or more.
        let is_steep =
            || width < narrow + level + level && self.stays_within(run, end, width * int(PARABOLA));
        let is_abrupt = width * int(PARABOLA) < length && (width < narrow || is_steep());
        (is_abrupt && length > self.stretch.contours.tolerance)
            .then(|| self.parting_place(run, end, &fringe, contact, m.max(n)))
    }

    /// The place near a fringe that is furthest along for the least gap: the tip of a fold, or the
    /// joint at which the gap starts to rise.
    fn parting_place(
        &self,
        run: &Run<T>,
        end: End,
        fringe: &Fringe<T>,
        contact: Match<T>,
        degree: usize,
    ) -> Match<T> {
        let (Run { axis, level, .. }, rulers) = (*run, &self.stretch.rulers);
        let width = max(fringe.most_width, level);
        // If the gap grows as this power of the distance, the root of the gap grows linearly, from
        // half of `weight` before the fringe. Walking on past that place then loses more than it gains.
        let root = ratio::<T>(1, degree.max(1));
        let weight = int::<T>(2) * width / (root.exp2() - T::one());
        let centre = rulers[axis].curve.point(contact.at[axis]);
        // A walk can pass the tip of a fold by a cell on each curve.
        let radius = weight + self.stretch.contours.neighbourhood();
        let ranks = [0, 1].each(|k| {
            let rank = rulers[k].rank(contact.at[k]);
            let ranks = rulers[k].widened([rank.saturating_sub(1), rank], centre, radius);
            ranks.each(|rank| rank.clamp(self.limits[k][0], self.limits[k][1]))
        });
        let behind = rulers[axis].marks[ranks[axis][usize::from(!self.is_top(axis, end))]];
        let behind = Section::between(fringe.opposite, fringe.contact).clamp(behind);
        // What lies further back is no part of the way.
        let behinds = self.at(axis, behind).at;
        let ranks = [0, 1].each(|k| {
            let behind = behinds[k];
            let ([lo, hi], rank) = (ranks[k], rulers[k].rank(behind));
            if self.is_top(k, end) {
                [rank.clamp(lo, hi), hi]
            } else {
                [
                    lo,
                    rank.saturating_sub(usize::from(rulers[k].marks[rank] > behind))
                        .clamp(lo, hi),
                ]
            }
        });
        let behind = rulers[axis].curve.point(behind);
        // Progress goes on round the furthest mark so far, which may be the tip of a corner.
        let outward = |k: usize| {
            let ([lo, hi], is_top) = (ranks[k], self.is_top(k, end));
            (0..=hi - lo).map(move |step| if is_top { lo + step } else { hi - step })
        };
        let tips = [0, 1].map(|k| {
            let furthest = |tip: &mut [T; D], rank: usize| {
                let point = rulers[k].points[rank];
                let is_near = distance(point, centre) <= radius;
                *tip = if is_near && distance(behind, point) > distance(behind, *tip) {
                    point
                } else {
                    *tip
                };
                Some(*tip)
            };
            Vec::from_iter(outward(k).scan(behind, furthest))
        });
        let progress = |k: usize, point: [T; D], at: Position<T>| {
            let ([lo, hi], rank) = (ranks[k], rulers[k].rank(at));
            let passed = if self.is_top(k, end) {
                rank.checked_sub(lo + 1)
            } else {
                hi.checked_sub(rank)
            };
            let turn = passed.map_or(point, |marks| tips[k][marks.min(hi - lo)]);
            distance(behind, turn) + distance(turn, point)
        };
        // A cell's edge is no feature of the curves, so a joint is worth a cell's width more.
        let bonus = |at: Position<T>| widest_gap(level) * int(usize::from(at.is_joint()));
        let score = |k: usize, Match { at, gap }: Match<T>| {
            let [a, b] = [0, 1].each(|k| progress(k, rulers[k].curve.point(at[k]), at[k]));
            a.min(b) + bonus(at[k])
                - weight * (max(gap - self.noise(), T::zero()) / level).powf(root)
        };
        let mut best = (score(axis, contact), contact);
        for (k, ruler) in rulers.iter().enumerate() {
            for rank in outward(k).rev() {
                let (point, mark) = (ruler.points[rank], ruler.marks[rank]);
                if progress(k, point, mark) + bonus(mark) > best.0
                    && distance(point, centre) <= radius
                {
                    let found = self.at(k, mark);
                    if score(k, found) > best.0 + self.noise() && found.gap <= cover_gap(level) {
                        best = (score(k, found), found);
                    }
                }
            }
        }
        best.1
    }
}
