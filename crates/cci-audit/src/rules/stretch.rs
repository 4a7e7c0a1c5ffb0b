//! One stretch, and what lies in it.

use alloc::vec::Vec;

use super::anchor::{Anchor, Contents, RootAt};
use super::clear::is_clear;
use super::track::{OFFSET, Track};
use super::{NEIGHBOURHOOD, Question};
use crate::free_space::{Cover, Spot};
use crate::geometry::{Place, Real, Tree, order};

pub(super) struct Stretch<'a, W> {
    pub(super) question: &'a Question<W>,
    pub(super) loose: &'a Cover<'a, W>,
    pub(super) label: usize,
    /// Its free space at the tolerance. Each part of that is a *contact*.
    pub(super) tight: Cover<'a, W>,
    pub(super) anchors: Vec<Anchor<W>>,
    pub(super) tracks: Vec<Track<W>>,
    pub(super) roots: Vec<RootAt<W>>,
    /// Where the tracks and the roots are on the first curve.
    track_boxes: Tree<W>,
    pub(super) root_points: Tree<W>,
    /// The contact of each root.
    pub(super) root_labels: Vec<Option<usize>>,
    /// Whether it holds an overlap or a curve's own neighbourhood. What branches off those needs a
    /// result only for its roots, and may have one for each.
    pub(super) is_branched: bool,
    pub(super) is_clear: bool,
}

impl<'a, W: Real> Stretch<'a, W> {
    pub(super) fn new(
        question: &'a Question<W>,
        loose: &'a Cover<'a, W>,
        label: usize,
        contents: Contents<W>,
    ) -> Self {
        let Contents {
            mut anchors,
            mut tracks,
            mut roots,
        } = contents;
        anchors.sort_by(|p, q| order(&p.spot.place, &q.spot.place));
        tracks.sort_by(|p, q| order(&p.ends(), &q.ends()));
        roots.sort_by(|p, q| order(&p.area, &q.area));
        let tight = loose.refined(&loose.parts[label], question.tolerance);
        let is_own = |place| question.is_own(place, question.tolerance.times(NEIGHBOURHOOD));
        let reaches_own = |tile| loose.landmarks(tile).any(is_own);
        Self {
            is_branched: !tracks.is_empty()
                || (question.b.is_none() && loose.tiles_of(label).any(reaches_own)),
            root_labels: roots
                .iter()
                .map(|root| tight.label_at(root.place()))
                .collect(),
            track_boxes: Tree::new(tracks.iter().map(|track| track.corners(question))),
            root_points: Tree::new(
                roots
                    .iter()
                    .map(|root| [question.a.point(root.place()[0]); 2]),
            ),
            is_clear: is_clear(question, loose, label),
            question,
            loose,
            label,
            tight,
            anchors,
            tracks,
            roots,
        }
    }

    /// The tracks that may hold a place within a margin.
    pub(super) fn tracks_near(
        &self,
        place: Place<W>,
        margin: W,
    ) -> impl Iterator<Item = &Track<W>> {
        let reach = margin + self.question.tolerance.times(OFFSET);
        let near = self
            .track_boxes
            .near([self.question.a.point(place[0]); 2], reach);
        near.into_iter().map(|index| &self.tracks[index])
    }

    /// The stretch's free space at a lower level.
    pub(super) fn at_level(&self, level: W) -> Cover<'a, W> {
        if level < self.tight.level {
            let all: Vec<_> = (0..self.tight.tiles.len()).collect();
            return self.tight.refined(&all, level);
        }
        self.loose.refined(&self.loose.parts[self.label], level)
    }

    /// A known place on the curves themselves in each tile of a contact.
    pub(super) fn spots(&self, contact: usize) -> impl Iterator<Item = Spot<W>> {
        let tiles = self.tight.tiles_of(contact);
        tiles
            .filter(|tile| !self.loose.space.is_on_bridge(tile))
            .map(|tile| tile.best)
    }

    pub(super) fn closest(&self, contacts: &[usize]) -> Option<Spot<W>> {
        let spots = contacts.iter().flat_map(|&contact| self.spots(contact));
        spots.min_by(|p, q| order(&p.gap, &q.gap))
    }
}
