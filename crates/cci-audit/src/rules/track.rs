//! The way through the free space that a claimed overlap takes.

use alloc::vec::Vec;

use super::Question;
use super::spots::{mirrored, spots};
use crate::free_space::{Area, Cover, Step, Walk};
use crate::geometry::{Corners, Place, Real, clamp, max, min};

/// How many tolerances a track can lie to one side of a contact: four for its own gap, one for the
/// contact's, and one to spare.
pub(super) const OFFSET: f64 = 6.0;

#[derive(Clone)]
pub(super) struct Track<W> {
    pub(super) claim: usize,
    /// The first curve's position never falls along them.
    places: Vec<Place<W>>,
    pub(super) is_opposed: bool,
    /// The sum of the gaps at its ends.
    pub(super) end_gaps: W,
}

impl<W: Real> Track<W> {
    /// The track and its stretch, if the curves can be walked together from end to end within the
    /// level of the cover.
    pub(super) fn find(
        loose: &Cover<'_, W>,
        claim: usize,
        ends: [Area<W>; 2],
    ) -> Option<(usize, Self)> {
        let lasts = spots(loose, ends[1]);
        spots(loose, ends[0]).into_iter().find_map(|(tile, first)| {
            let label = loose.labels[tile];
            let (_, last) = lasts
                .iter()
                .find(|(other, _)| loose.labels[*other] == label)?;
            let (start, end) = (first.place, last.place);
            let inside = |place: Place<W>| {
                (0..2).all(|k| clamp(place[k], between(start[k], end[k])) == place[k])
            };
            let heading = [0, 1].map(|k| start[k] <= end[k]);
            let may_take = |step: &Step<W>| step.laps == [W::of(0.0); 2] && inside(step.place);
            let walk = Walk::new(loose, tile, start, heading, may_take);
            let holds_end = |step: &Step<W>| {
                (0..2).all(|k| clamp(end[k], loose.tiles[step.tile].area[k]) == end[k])
            };
            let way = walk.way_to(walk.steps().position(holds_end)?);
            let mut places: Vec<_> = way.iter().map(|step| step.place).chain([end]).collect();
            // The ends as far out as their rounding allows, on the contours that the way is on.
            let outer = |side: usize, place: Place<W>| {
                [0, 1].map(|k| {
                    clamp(
                        ends[side][k][usize::from(heading[k] == (side == 1))],
                        loose.space.shapes[k].limits(place[k]),
                    )
                })
            };
            places.insert(0, outer(0, start));
            places.push(outer(1, end));
            Some((label, Self::new(claim, places, first.gap + last.gap)))
        })
    }

    fn new(claim: usize, mut places: Vec<Place<W>>, end_gaps: W) -> Self {
        if places[0][0] > places[places.len() - 1][0] {
            places.reverse();
        }
        let is_opposed = places[0][1] > places[places.len() - 1][1];
        Self {
            claim,
            places,
            is_opposed,
            end_gaps,
        }
    }

    pub(super) fn mirrored(&self) -> Self {
        Self::new(
            self.claim,
            self.places.iter().copied().map(mirrored).collect(),
            self.end_gaps,
        )
    }

    pub(super) fn ends(&self) -> [Place<W>; 2] {
        [self.places[0], self.places[self.places.len() - 1]]
    }

    /// A box round the first curve's part.
    pub(super) fn corners(&self, question: &Question<W>) -> Corners<W> {
        let [start, end] = self.ends();
        question.a.corners(start[0], end[0] - start[0])
    }

    /// At least the lengths of the shorter and the longer curve along it.
    pub(super) fn lengths(&self, question: &Question<W>) -> [W; 2] {
        let [start, end] = self.ends();
        let [s, t] = [0, 1].map(|k| question.shapes()[k].length(start[k], end[k] - start[k]));
        between(s, t)
    }

    /// Whether a contact is beside the track. This says nothing of the ends.
    fn passes(&self, question: &Question<W>, place: Place<W>, margin: W) -> bool {
        let is_before = |it: &Place<W>| {
            if self.is_opposed {
                it[1] > place[1]
            } else {
                it[1] < place[1]
            }
        };
        let abreast = [
            self.places.partition_point(|it| it[0] < place[0]),
            self.places.partition_point(is_before),
        ];
        abreast.into_iter().any(|index| {
            let index = index.clamp(1, self.places.len() - 1);
            let nearest = nearest_in([self.places[index - 1], self.places[index]], place);
            question.are_near(place, nearest, margin + question.tolerance.times(OFFSET))
        })
    }

    /// Whether a contact is on the overlap, or neither curve gets `margin` away on the way to it.
    pub(super) fn holds(&self, question: &Question<W>, place: Place<W>, margin: W) -> bool {
        let is_near = |other: Place<W>| question.are_near(place, other, margin);
        // Across a seam, only an end is near.
        (is_near(nearest_in(self.ends(), place)) && self.passes(question, place, margin))
            || self.ends().into_iter().any(is_near)
    }

    /// Like [`Self::holds`], with `margin` for a length along each curve.
    pub(super) fn reaches(&self, question: &Question<W>, place: Place<W>, margin: W) -> bool {
        let is_near = |other: Place<W>| {
            (0..2).all(|k| question.shapes()[k].is_within(place[k], other[k], margin))
        };
        (is_near(nearest_in(self.ends(), place)) && self.passes(question, place, margin))
            || self.ends().into_iter().any(is_near)
    }

    /// Like [`Self::reaches`], but not across a seam, where another part of one overlap begins.
    pub(super) fn surrounds(&self, question: &Question<W>, place: Place<W>, margin: W) -> bool {
        let nearest = nearest_in(self.ends(), place);
        self.holds(question, place, margin)
            && (0..2)
                .all(|k| question.shapes()[k].length(place[k], nearest[k] - place[k]) <= margin)
    }
}

/// The place nearest to `place` in the box with these corners.
pub(super) fn nearest_in<W: Real>([p, q]: [Place<W>; 2], place: Place<W>) -> Place<W> {
    [0, 1].map(|k| clamp(place[k], between(p[k], q[k])))
}

fn between<W: Real>(x: W, y: W) -> [W; 2] {
    [min(x, y), max(x, y)]
}
