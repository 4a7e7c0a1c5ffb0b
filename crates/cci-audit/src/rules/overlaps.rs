//! Which overlaps an answer must have, and which it may not.

use alloc::vec::Vec;

use super::run::{Run, Runs};
use super::spots::mirrored;
use super::stretch::Stretch;
use super::track::Track;
use super::{FARTHEST, Fault, Missing, NEIGHBOURHOOD, Report, RootKind};
use crate::free_space::{Cover, Step};
use crate::geometry::{Place, Real, max, min};

impl<'a, W: Real> Stretch<'a, W> {
    pub(super) fn judge_overlaps(&self, report: &mut Report<W>) {
        if self.is_clear {
            return (self.tracks.iter())
                .for_each(|track| report.blame(track.claim, Fault::NoOverlap));
        }
        let question = self.question;
        let (at_tolerance, mut at_resolution) = (self.runs(&self.tight), None);
        let finer = || {
            (question.resolution < question.tolerance)
                .then(|| self.runs(&self.at_level(question.resolution)))
        };
        if !self.demand(&at_tolerance, report)
            && let Some(runs) = at_resolution.get_or_insert_with(finer)
        {
            self.demand(runs, report);
        }
        let cuts =
            |track: &Track<W>| [0, 1].map(|side| self.may_be_cut(track, side, question.tolerance));
        for track in &self.tracks {
            let mut is_tangency = |track: &Track<W>| {
                let is_cut = cuts(track);
                at_tolerance.is_tangency(track, is_cut) == Some(true)
                    && !self.has_shared_root(track)
                    && (at_resolution.get_or_insert_with(finer).as_ref())
                        .is_none_or(|runs| runs.is_tangency(track, is_cut) != Some(false))
            };
            if self.is_too_short(track, cuts(track).contains(&true)) {
                report.blame(track.claim, Fault::NoOverlap);
            } else if let Some(outer) = self
                .tracks_near(track.ends()[0], question.tolerance)
                .find(|outer| self.is_nested(track, outer))
            {
                report.blame(track.claim, Fault::Duplicate(outer.claim));
            } else if is_tangency(track) && self.sequels(track).all(is_tangency) {
                report.blame(track.claim, Fault::NoOverlap);
            }
        }
    }

    /// The overlaps that go on from the ends of one. Cut at a seam, they are judged as one.
    fn sequels(&self, track: &Track<W>) -> impl Iterator<Item = &Track<W>> {
        let question = self.question;
        [0, 1].into_iter().flat_map(move |side| {
            let end = track.ends()[side];
            self.tracks_near(end, question.tolerance)
                .filter(move |other| {
                    other.is_opposed == track.is_opposed
                        && question.are_near(
                            end,
                            other.ends()[1 - side],
                            question.tolerance.times(2.0),
                        )
                })
        })
    }

    fn runs(&self, cover: &Cover<'_, W>) -> Runs<'a, W> {
        Runs::new(self.question, cover, self.at_level(cover.level.times(2.0)))
    }

    /// Reports each run that must be an overlap and is not, and says whether any must be one.
    fn demand(&self, runs: &Runs<'_, W>, report: &mut Report<W>) -> bool {
        let question = self.question;
        let (mut is_demanded, mut lacking) = (false, Vec::<Place<W>>::new());
        for run in &runs.all {
            let Some(allowance) = runs.allowance(run) else {
                continue;
            };
            is_demanded |= !run
                .steps
                .iter()
                .all(|step| question.is_own(step.place, allowance));
            let is_reported = |end: &Step<W>| {
                lacking
                    .iter()
                    .any(|&known| question.are_near(end.place, known, allowance))
            };
            if !run.ends().iter().all(is_reported)
                && let Some(rest) = self.uncovered(run, runs.level, allowance)
            {
                report.missing.push(Missing::Overlap(self.first_part(rest)));
                let ends = run.ends().map(|end| end.place);
                lacking.extend(
                    ends.into_iter().chain(
                        ends.map(mirrored)
                            .into_iter()
                            .filter(|_| question.b.is_none()),
                    ),
                );
            }
        }
        is_demanded
    }

    /// The ends of the first overlap along some steps. It passes no seam, and stays on one side of a
    /// curve's own neighbourhood.
    fn first_part(&self, steps: &[Step<W>]) -> [Place<W>; 2] {
        let question = self.question;
        let side = |it: &Step<W>| (it.laps, question.b.is_some() || it.place[0] <= it.place[1]);
        let ends = |part: &[Step<W>]| [part[0].place, part[part.len() - 1].place];
        let is_long = |part: &&[Step<W>]| {
            (part.iter()).any(|it| !question.are_near(part[0].place, it.place, question.tolerance))
        };
        ends(
            steps
                .chunk_by(|p, q| side(p) == side(q))
                .find(is_long)
                .unwrap_or(steps),
        )
    }

    /// The steps of a run from where overlaps fail to go on, if they are cut only where they may be.
    fn uncovered<'r>(&self, run: &'r Run<W>, level: W, allowance: W) -> Option<&'r [Step<W>]> {
        let (question, mut rest) = (self.question, &run.steps[..]);
        let neighbourhood = question.tolerance.times(NEIGHBOURHOOD) + level.times(2.0);
        // A short retrace lies in the neighbourhood of the overlap that it branches off.
        let is_short = rest
            .iter()
            .all(|step| question.are_near(rest[0].place, step.place, neighbourhood));
        let holds_all = |track: &Track<W>| {
            rest.iter()
                .all(|step| track.holds(question, step.place, neighbourhood))
        };
        if is_short
            && self
                .tracks_near(rest[0].place, neighbourhood)
                .any(holds_all)
        {
            return None;
        }
        loop {
            let own = rest
                .iter()
                .take_while(|step| question.is_own(step.place, neighbourhood))
                .count();
            let held = |track: &Track<W>| {
                let count = rest
                    .iter()
                    .take_while(|step| track.holds(question, step.place, allowance))
                    .count();
                if count == rest.len() || self.may_be_cut(track, 1, allowance) {
                    count
                } else {
                    0
                }
            };
            let alike = self
                .tracks_near(rest[0].place, allowance)
                .filter(|track| track.is_opposed == run.is_opposed);
            match alike.map(held).fold(own, usize::max) {
                count if count == rest.len() => return None,
                0 | 1 => return Some(rest),
                count => rest = &rest[count - 1..],
            }
        }
    }

    /// Whether an end of an overlap is at a seam, or where both curves fold back.
    fn may_be_cut(&self, track: &Track<W>, side: usize, allowance: W) -> bool {
        let (question, end) = (self.question, track.ends()[side]);
        let is_retrace = |other: &Track<W>| {
            other.lengths(question)[1] > question.tolerance.times(NEIGHBOURHOOD)
                || other.end_gaps <= question.resolution
        };
        let forks = |other: &Track<W>| {
            other.is_opposed != track.is_opposed
                && other.holds(question, end, allowance)
                && is_retrace(other)
        };
        (question.shapes().into_iter().zip(end))
            .any(|(shape, x)| shape.is_closed(x) && shape.is_near_limit(x, allowance))
            || question.is_own(end, allowance)
            || self.tracks_near(end, allowance).any(forks)
    }

    /// An overlap is longer than the tolerance, and uncut, than four times the gaps at its ends. It
    /// is refused at three times, or at half that on the shorter curve.
    fn is_too_short(&self, track: &Track<W>, is_cut: bool) -> bool {
        let (question, tolerance) = (self.question, self.question.tolerance);
        let ([shorter, longer], is_own) = (track.lengths(question), |end| {
            question.is_own(end, tolerance.times(FARTHEST))
        });
        let gaps = max(track.end_gaps - question.resolution.times(0.25), W::of(0.0));
        longer <= tolerance
            || (!track.is_opposed && track.ends().into_iter().all(is_own))
            || (min(longer, shorter.times(2.0)) < max(gaps.times(3.0), tolerance) && !is_cut)
    }

    fn has_shared_root(&self, track: &Track<W>) -> bool {
        let question = self.question;
        let near = self
            .root_points
            .near(track.corners(question), question.tolerance);
        near.into_iter().map(|index| self.roots[index]).any(|root| {
            question.roots[root.index].kind == RootKind::Shared
                && track.holds(question, root.place(), question.tolerance)
        })
    }
}
