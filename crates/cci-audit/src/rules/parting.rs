//! How the curves part at the ends of a run, which decides whether it is an overlap; see "Runs".

use alloc::vec::Vec;

use super::FARTHEST;
use super::run::{Run, Runs, heading};
use super::track::{OFFSET, Track, nearest_in};
use crate::free_space::{Step, Walk};
use crate::geometry::vector::distance;
use crate::geometry::{Place, Real, max, min, order};

/// By this factor a run must pass or fail the solver's test of an overlap to be beyond doubt.
const MARGIN: f64 = 1.5;

/// How a run ends.
#[derive(Clone, Copy)]
struct Parting<W> {
    /// How far the curves go on before the gap has doubled: the one that goes less far, and the other.
    distances: [W; 2],
    /// Where it has doubled.
    place: Place<W>,
    /// Whether it is back within the level on the way there.
    returns: bool,
}

impl<W: Real> Runs<'_, W> {
    /// The curves are followed only until they are `enough` away.
    fn parting(&self, run: &Run<W>, side: usize, enough: Option<W>) -> Parting<W> {
        let (end, heading) = (run.ends()[side], heading(run.is_opposed, side == 1));
        // A run can end with one curve round a corner that the other has yet to reach, and no way on
        // from there. So the curves are followed from some way back.
        let is_back = |step: &&Step<W>| {
            !(self.question).are_near(end.place, step.place, self.level.times(FARTHEST))
        };
        let mut steps = run.steps.iter();
        let back = if side == 1 {
            steps.rfind(is_back)
        } else {
            steps.find(is_back)
        };
        let (place, from) = (end.place, *back.unwrap_or(&end));
        let Some(tile) = self.wider.tile_at(from.place).filter(|_| !run.is_endless) else {
            return Parting {
                distances: [W::of(0.0); 2],
                place,
                returns: false,
            };
        };
        // How far past the end a step is on curve `k`, with a sign.
        let beyond = |step: &Step<W>, k: usize| {
            (step.place[k] - from.place[k]) + step.laps[k] - from.travel(&end, k)
        };
        let is_ahead = |step: &Step<W>, k: usize| (beyond(step, k) > W::of(0.0)) == heading[k];
        let origin = self.question.a.point(place[0]);
        let may_take = |step: &Step<W>| {
            !is_ahead(step, 0)
                || enough
                    .is_none_or(|it| distance(self.question.a.point(step.place[0]), origin) <= it)
        };
        let walk = Walk::new(&self.wider, tile, from.place, heading, may_take);
        let way = walk.longest_way();
        let last = way[way.len() - 1];
        let [s, t] = [0, 1].map(|k| {
            let travel = if is_ahead(&last, k) {
                beyond(&last, k)
            } else {
                W::of(0.0)
            };
            self.question.shapes()[k].spread(place[k], travel)
        });
        let returns = walk.steps().any(|step| {
            let best = self.wider.tiles[step.tile].best;
            let there = Step {
                place: best.place,
                ..*step
            };
            best.gap.times(1.0 + 1.0 / 64.0) <= self.level
                && is_ahead(&there, 0)
                && is_ahead(&there, 1)
                && !self.question.are_near(place, best.place, self.wider.level)
        });
        Parting {
            distances: [min(s, t), max(s, t)],
            place: last.place,
            returns,
        }
    }

    /// The longest parting that the end of an overlap of this length may have.
    fn limit(&self, length: W) -> W {
        min(
            length.times(0.1),
            length.times(0.2 / self.order) + self.level.times(2.0),
        )
    }

    /// If every right answer has the run as an overlap, how far from its ends that may stop.
    pub(super) fn allowance(&self, run: &Run<W>) -> Option<W> {
        let (question, [first, last]) = (self.question, run.ends());
        let [s, t] =
            [0, 1].map(|k| question.shapes()[k].spread(first.place[k], first.travel(&last, k)));
        let length = min(s, t);
        if length <= max(self.level.times(9.0), question.tolerance.times(2.0)) {
            return None;
        }
        let mut excess = W::of(0.0);
        for side in (0..2)
            .filter(|&side| !question.ends_near(run.ends()[side].place, self.level.times(0.125)))
        {
            let distance = max(
                self.parting(run, side, Some(length)).distances[1],
                self.level,
            );
            if distance.times(MARGIN) >= self.limit(length) {
                return None;
            }
            excess = max(excess, distance - self.level);
        }
        Some(question.tolerance.times(10.0) + excess.times(2.0 * self.order))
    }

    /// At least the length of the longer curve along a run.
    fn length(&self, run: &Run<W>) -> W {
        let [first, last] = run.ends();
        let [s, t] = [0, 1]
            .map(|k| self.question.shapes()[k].length(first.place[k], first.travel(&last, k)));
        max(s, t)
    }

    /// Whether an overlap is one run, from which the curves part at an end as they do at a crossing
    /// or a tangency. An end that `is_cut` is no parting. `None` if it has no run.
    pub(super) fn is_tangency(&self, track: &Track<W>, is_cut: [bool; 2]) -> Option<bool> {
        let question = self.question;
        let is_on = |run: &&Run<W>| {
            (run.steps.iter()).any(|step| track.holds(question, step.place, question.tolerance))
        };
        let near = self.boxes.near(
            track.corners(question),
            question.tolerance.times(1.0 + OFFSET),
        );
        let runs: Vec<_> = near
            .into_iter()
            .map(|index| &self.all[index])
            .filter(is_on)
            .map(|run| (self.length(run), run))
            .collect();
        let &(length, run) = (runs
            .iter()
            .filter(|(_, run)| run.is_opposed == track.is_opposed))
        .max_by(|p, q| order(&p.0, &q.0))?;
        let is_beside = |end: Step<W>| {
            let nearest = nearest_in(run.ends().map(|it| it.place), end.place);
            question.are_near(end.place, nearest, self.level.times(FARTHEST))
        };
        if run.is_endless
            || !runs
                .iter()
                .flat_map(|(_, other)| other.ends())
                .all(is_beside)
        {
            return Some(false);
        }
        let is_abrupt = |side: usize| {
            self.parting(run, side, Some(length)).distances[1].times(MARGIN) < self.limit(length)
        };
        if self.level < self.limit(length) && (0..2).all(is_abrupt) {
            return Some(false);
        }
        let partings = [0, 1].map(|side| self.parting(run, side, None));
        let is_gentle = |side: usize| {
            let (parting, end) = (partings[side], track.ends()[side]);
            !(is_cut[side]
                || question.ends_near(parting.place, self.wider.level)
                || question.ends_near(end, self.level))
                && max(parting.distances[0], self.level) > self.limit(length).times(MARGIN)
        };
        Some(partings.iter().all(|it| !it.returns) && (0..2).any(is_gentle))
    }
}
