//! What can be wrong with a crossing or a touch at which the curves do meet.

use alloc::collections::BTreeMap;

use super::spots::mirrored;
use super::standing::{Standing, Standings};
use super::stretch::Stretch;
use super::{Bounds, Claim, Fault, Report, Root, RootKind};
use crate::geometry::{Real, Tree};

impl<W: Real> Stretch<'_, W> {
    fn root(&self, index: usize) -> Root<W> {
        self.question.roots[self.roots[index].index]
    }

    pub(super) fn judge_meetings(&self, standings: &Standings<'_, W>, report: &mut Report<W>) {
        let points = Tree::new(
            self.anchors
                .iter()
                .map(|it| [self.question.a.point(it.spot.place[0]); 2]),
        );
        let crossings = standings.all.iter().filter(|it| it.is_crossing);
        let crossings: BTreeMap<_, _> = crossings
            .flat_map(|it| it.roots.iter().map(|&root| (root, it.anchor.claim)))
            .collect();
        for ours in &standings.all {
            let index = ours.anchor.claim;
            let of_its_kind = || match &self.question.claims[index] {
                Claim::Crossing(_, certified) => self.crossing_fault(ours, certified.as_ref()),
                Claim::Touch(_) => self.touch_fault(ours),
                _ => None,
            };
            let fault = (self
                .original(ours, standings, &points)
                .map(Fault::Duplicate))
            .or_else(|| self.is_trivial(ours).then_some(Fault::OwnNeighbourhood))
            .or_else(of_its_kind)
            .or_else(|| self.is_passage_wrong(ours).then_some(Fault::WrongPassage));
            fault
                .into_iter()
                .for_each(|fault| report.blame(index, fault));
            if !ours.is_crossing
                && let Some(crossing) = self.enclosed_crossing(ours, &crossings)
            {
                report.blame(crossing, Fault::Duplicate(index));
            }
            report.findings[index].roots =
                ours.roots.iter().map(|&i| self.roots[i].index).collect();
        }
    }

    /// Whether a claim's bounds hold a contact of another stretch of the same contours.
    fn holds_another_stretch(&self, ours: &Standing<'_, W>) -> bool {
        let (loose, place) = (self.loose, ours.anchor.spot.place);
        let areas = ours.meeting.bounds.iter().flat_map(Bounds::areas);
        let mut parts = areas.flat_map(|area| {
            loose.meeting(if ours.anchor.is_mirrored {
                mirrored(area)
            } else {
                area
            })
        });
        parts.any(|(tile, area)| {
            let is_on_our_contour = |k: usize| {
                loose.space.shapes[k].limits(area[k][0]) == loose.space.shapes[k].limits(place[k])
            };
            loose.labels[tile] != self.label
                && (0..2).all(is_on_our_contour)
                && (loose.space.tiles([area], self.tight.level).iter())
                    .any(|it| it.best.gap <= self.tight.level)
        })
    }

    fn crossing_fault(
        &self,
        ours: &Standing<'_, W>,
        certified: Option<&Bounds<W>>,
    ) -> Option<Fault> {
        let space = self.loose.space;
        let are_simple = ours
            .roots
            .iter()
            .all(|&i| self.root(i).kind == RootKind::Simple);
        if let ([_], true) = (&ours.roots[..], are_simple) {
            return self
                .holds_another_stretch(ours)
                .then_some(Fault::SeveralRoots);
        }
        // Each side of a gap in a curve may have the root, or neither.
        let mut tiles = self.loose.tiles_of(self.label);
        let gaps = (0..2)
            .filter(|&k| {
                tiles
                    .clone()
                    .any(|it| space.shapes[k].is_bridge(it.area[k][0]))
            })
            .count();
        let are_several = ours.roots.len() > 1 << gaps;
        if (are_several && ours.bounds.is_some()) || self.holds_another_stretch(ours) {
            return Some(Fault::SeveralRoots);
        } else if are_several || !are_simple {
            return Some(Fault::NoSimpleRoot);
        } else if !ours.roots.is_empty() {
            return None;
        }
        let Some(certified) = certified else {
            return Some(Fault::NoSimpleRoot);
        };
        let may_be_inexact = !self.question.is_plane
            || gaps > 0
            || tiles.any(|it| space.ends_in(it, self.loose.level));
        // In space any place is a root of the projection along its gap, and the claim is for any one.
        let (question, spot) = (self.question, ours.anchor.spot);
        let is_own_root = !question.is_plane && spot.gap <= question.tolerance + question.doubt();
        let is_held = (ours.meeting.bounds.as_ref()).is_none_or(|bounds| {
            (is_own_root && bounds.meets(ours.meeting.area))
                || certified.areas().any(|area| bounds.meets(area))
        });
        (!(may_be_inexact && is_held)).then_some(Fault::OutsideBounds)
    }

    fn touch_fault(&self, ours: &Standing<'_, W>) -> Option<Fault> {
        let (question, sure) = (
            self.question,
            self.question.tolerance - self.question.doubt(),
        );
        let spots = ours
            .contacts
            .iter()
            .flat_map(|&contact| self.spots(contact));
        let mut close = spots.filter(|spot| spot.gap <= sure).peekable();
        close.peek()?;
        if ours.anchor.spot.gap > question.tolerance + question.doubt() {
            Some(Fault::BesideContact)
        } else if self.is_clear {
            Some(Fault::ClearCrossing)
        } else {
            close
                .any(|spot| !ours.holds(spot.place))
                .then_some(Fault::OutsideBounds)
        }
    }

    /// See "Parity".
    fn is_passage_wrong(&self, ours: &Standing<'_, W>) -> bool {
        let (question, space) = (self.question, self.loose.space);
        let stated = match ours.meeting.crosses {
            None => return false,
            Some(None) => return question.is_plane && self.is_clear,
            Some(Some(stated)) => stated,
        };
        let mut tiles = ours
            .contacts
            .iter()
            .flat_map(|&contact| self.tight.tiles_of(contact));
        if !question.is_plane
            || tiles.any(|it| space.ends_in(it, question.tolerance - question.doubt()))
        {
            return true;
        } else if ours.is_crossing {
            return !stated;
        }
        let is_counted = |&&i: &&usize| {
            self.is_branched || self.root_labels[i].is_some_and(|it| ours.contacts.contains(&it))
        };
        let mut sides = ours
            .roots
            .iter()
            .filter(is_counted)
            .map(|&i| self.root(i).crosses);
        let mut tiles = ours
            .contacts
            .iter()
            .chain(&ours.home)
            .flat_map(|&contact| self.tight.tiles_of(contact));
        sides.try_fold(false, |odd, next| Some(odd != next?)) == Some(!stated)
            && !ours.shares_roots
            && (ours.bounds.is_some() || !self.is_branched)
            && !tiles.any(|it| space.is_on_bridge(it))
    }
}
