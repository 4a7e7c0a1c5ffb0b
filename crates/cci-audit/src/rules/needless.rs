//! Claims that say nothing new: a contact twice, or a curve's own neighbourhood.

use super::{NEIGHBOURHOOD, RootKind};
use alloc::collections::BTreeMap;

use super::standing::{Standing, Standings};
use super::stretch::Stretch;
use super::track::Track;
use crate::free_space::{Tile, Walk};
use crate::geometry::{Place, Real, Tree, clamp, min};

/// Places this share of the tolerance apart along both curves are one.
const SAME_PLACE: f64 = 1.0 / 16.0;

/// The bounds of a touch may hold its stretch up to two tolerances, and this allows an eighth more.
const WIDEST_BOUNDS: f64 = 2.25;

impl<W: Real> Stretch<'_, W> {
    /// The claim that makes a crossing or a touch needless. `points` has those of the anchors.
    pub(super) fn original(
        &self,
        ours: &Standing<'_, W>,
        standings: &Standings<'_, W>,
        points: &Tree<W>,
    ) -> Option<usize> {
        let (question, claim, spot, all) = (
            self.question,
            ours.anchor.claim,
            ours.anchor.spot,
            &standings.all,
        );
        let radius = question.tolerance.times(SAME_PLACE);
        // An answer may keep back one tolerance for the errors of its lengths, and is allowed two.
        let reach = question.tolerance.times(NEIGHBOURHOOD - 2.0);
        // A claim may lie on an overlap, and yet stand for a root that is out of its reach.
        let is_needless = |track: &&Track<W>| {
            let is_reached = |&i: &usize| track.reaches(question, self.roots[i].place(), reach);
            self.lies_on(track, spot.place) && ours.roots.iter().all(is_reached)
        };
        if let Some(track) = self.tracks_near(spot.place, radius).find(is_needless) {
            return Some(track.claim);
        }
        let near = points
            .near([question.a.point(spot.place[0]); 2], radius)
            .into_iter();
        // Beside an overlap, each root may have a result of its own, however close they are.
        let is_other_root = |it: &Standing<'_, W>| {
            let has_own = |it: &Standing<'_, W>| !(it.roots.is_empty() || it.shares_roots);
            self.is_branched && has_own(ours) && has_own(it)
        };
        let here = near.filter(|&i| {
            question.are_near(spot.place, all[i].anchor.spot.place, radius)
                && !is_other_root(&all[i])
        });
        let home = ours.home.filter(|_| !self.is_branched).into_iter();
        let same =
            here.chain(home.flat_map(|contact| standings.residents[contact].iter().copied()));
        if let Some(first) = same
            .map(|i| all[i].anchor.claim)
            .min()
            .filter(|&first| first < claim)
        {
            return Some(first);
        }
        // Outside every contact, it repeats a closer claim that it reaches with no rise of the gap.
        let mut closer = all
            .iter()
            .map(|it| it.anchor)
            .filter(|it| it.spot.gap < spot.gap && it.claim != claim)
            .peekable();
        if ours.home.is_some() || self.is_branched || closer.peek().is_none() {
            return None;
        }
        let cover = self.at_level(min(spot.gap.times(1.0 + 1.0 / 256.0), self.loose.level));
        let label = cover.label_at(spot.place)?;
        closer
            .find(|other| cover.label_at(other.spot.place) == Some(label))
            .map(|other| other.claim)
    }

    /// A crossing that the bounds of a touch take in, though the two are one contact, or the
    /// touch's own stretch does not need that.
    pub(super) fn enclosed_crossing(
        &self,
        touch: &Standing<'_, W>,
        crossings: &BTreeMap<usize, usize>,
    ) -> Option<usize> {
        let held = touch.meeting.bounds.iter().flat_map(|_| &touch.roots);
        let mut held =
            held.filter_map(|root| Some((self.roots[*root].place(), *crossings.get(root)?)));
        let (space, level) = (
            self.loose.space,
            self.question.tolerance.times(WIDEST_BOUNDS),
        );
        let mut cover = None;
        let mut is_needed = |place: Place<W>| {
            let cover = &*cover.get_or_insert_with(|| self.at_level(level));
            let passes = |k: usize, tile: &Tile<W>| {
                clamp(place[k], tile.area[k]) == place[k]
                    && (space.free_part(k, place[k], tile.area[1 - k], level)).is_some()
            };
            (cover.label_at(touch.anchor.spot.place))
                .is_none_or(|part| (0..2).all(|k| cover.tiles_of(part).any(|tile| passes(k, tile))))
        };
        let found = held.find(|&(place, _)| {
            (touch.home.is_some() && self.tight.label_at(place) == touch.home) || !is_needed(place)
        });
        found.map(|(_, claim)| claim)
    }

    /// Whether a place is part of an overlap, and not a contact of its own close beside it: it is
    /// joined to an end within the tolerance, or the curves run on from it as the overlap does.
    fn lies_on(&self, track: &Track<W>, place: Place<W>) -> bool {
        let question = self.question;
        let Some(tile) = track
            .holds(question, place, question.tolerance.times(SAME_PLACE))
            .then(|| self.tight.tile_at(place))
            .flatten()
        else {
            return false;
        };
        let runs_on = |is_forward: bool| {
            let heading = [is_forward, is_forward != track.is_opposed];
            let way = Walk::new(&self.tight, tile, place, heading, |_| true).longest_way();
            !question.are_near(
                place,
                way[way.len() - 1].place,
                question.tolerance.times(NEIGHBOURHOOD),
            )
        };
        (track.ends().into_iter())
            .any(|end| self.tight.label_at(end) == Some(self.tight.labels[tile]))
            || runs_on(true)
            || runs_on(false)
    }

    /// Whether `inner` lies inside `outer`, which if they are the same must be the earlier claim.
    pub(super) fn is_nested(&self, inner: &Track<W>, outer: &Track<W>) -> bool {
        let question = self.question;
        let holds = |outer: &Track<W>, inner: &Track<W>| {
            (inner.ends().into_iter())
                .all(|end| outer.surrounds(question, end, question.tolerance.times(SAME_PLACE)))
        };
        outer.claim != inner.claim
            && outer.is_opposed == inner.is_opposed
            && holds(outer, inner)
            && (outer.claim < inner.claim || !holds(inner, outer))
    }

    /// Whether a curve against itself merely goes on at the place, and hides nothing.
    pub(super) fn is_trivial(&self, ours: &Standing<'_, W>) -> bool {
        let (question, place) = (self.question, ours.anchor.spot.place);
        let is_small = |place| question.is_own(place, question.tolerance.times(2.0));
        let [start, end] = question.a.limits(place[0]);
        // The ends of a tiny open curve meet.
        let is_tiny =
            || question.a.spread(start, end - start) <= question.tolerance.times(NEIGHBOURHOOD);
        let is_stop = |&i: &usize| question.roots[self.roots[i].index].kind == RootKind::Stop;
        let goes_on =
            || ours.roots.is_empty() && self.fold_end(&self.tight, place).is_none_or(is_small);
        let is_corner =
            || ours.roots.iter().all(is_stop) && self.turn(place).is_some_and(|it| it.is_corner());
        is_small(place) && !is_tiny() && (goes_on() || is_corner())
    }
}
