//! Judges one stretch, and finds what its claims leave out.

use alloc::collections::BTreeSet;

use super::anchor::RootAt;
use super::standing::Standing;
use super::stretch::Stretch;
use super::{Fault, Missing, NEIGHBOURHOOD, Report, RootKind};
use crate::free_space::Cover;
use crate::geometry::{Real, min};

impl<W: Real> Stretch<'_, W> {
    pub(super) fn judge(&self, report: &mut Report<W>) {
        // What is missing is named once, by the most that can be said of it.
        let known = report.missing.len();
        self.judge_overlaps(report);
        let standings = self.standings();
        self.judge_meetings(&standings, report);
        if report.missing.len() == known {
            self.cover_roots(&standings.all, report);
        }
        if report.missing.len() == known && !self.is_branched {
            let closest = self
                .closest(&standings.unclaimed)
                .filter(|spot| spot.gap <= self.question.tolerance);
            report
                .missing
                .extend(closest.map(|spot| Missing::Near(spot.place)));
        }
    }

    fn cover_roots(&self, standings: &[Standing<'_, W>], report: &mut Report<W>) {
        let (question, reach) = (self.question, self.question.tolerance.times(NEIGHBOURHOOD));
        let held: BTreeSet<_> = standings
            .iter()
            .flat_map(|it| &it.roots)
            .map(|&i| self.roots[i].index)
            .collect();
        let (holds_all, mut rounding) = (standings.iter().any(|it| it.bounds.is_none()), None);
        for (root, &label) in self.roots.iter().zip(&self.root_labels) {
            let place = root.place();
            let mut is_covered = match question.roots[root.index].kind {
                RootKind::Stop => !self.lacks_cusp(place[0]),
                _ => question.is_own(place, reach),
            };
            for track in self
                .tracks_near(place, reach)
                .filter(|track| track.reaches(question, place, reach))
            {
                report.findings[track.claim].roots.push(root.index);
                is_covered = true;
            }
            if is_covered || holds_all || held.contains(&root.index) {
                continue;
            }
            // Where curves leave an overlap tangentially, a root that only rounding parts from it is its own.
            if !self.tracks.is_empty() {
                let level = min(question.resolution.times(4.0), self.loose.level);
                let rounding = rounding.get_or_insert_with(|| self.at_level(level));
                if self.is_joined_to_overlap(rounding, root) {
                    continue;
                }
            }
            let is_its_touch = |it: &&Standing<'_, W>| {
                !it.is_crossing && label.is_some_and(|label| it.contacts.contains(&label))
            };
            match standings.iter().find(is_its_touch) {
                Some(touch) => report.blame(touch.anchor.claim, Fault::OutsideBounds),
                None => report.missing.push(Missing::Root(root.index)),
            }
        }
    }

    /// Whether an isolated root is joined to an overlap within the level of a cover.
    fn is_joined_to_overlap(&self, cover: &Cover<'_, W>, root: &RootAt<W>) -> bool {
        let question = self.question;
        let reach = question.tolerance + cover.level;
        let is_on_overlap = |place| {
            (self.tracks_near(place, reach)).any(|track| track.holds(question, place, reach))
        };
        let is_joined =
            |part| (cover.tiles_of(part)).any(|tile| cover.landmarks(tile).any(is_on_overlap));
        question.roots[root.index].kind != RootKind::Shared
            && cover.label_at(root.place()).is_some_and(is_joined)
    }
}
