//! The walks that are overlaps.

use alloc::vec::Vec;

use super::ends;
use super::profile::Profile;
use super::stretch::Stretch;
use super::walk::{self, Sense};
use crate::curve::{Position, Section};
use crate::math::scalar::{Scalar, int};
use crate::pair::cell::{region_on, widest};
use crate::search::singular;

/// How many times the gaps at its two ends an overlap must be long. Ends within the tolerance then
/// need no more than the neighbourhood, and lines that cross at 15° or more never qualify.
const LENGTH_PER_GAP: usize = 4;

/// A walk, and the part of it that is an overlap.
pub(super) struct OverlapWalk<'s, 'a, T: Scalar, const D: usize> {
    pub(super) profile: Profile<'s, 'a, T, D>,
    pub(super) sections: [Section<T>; 2],
}

pub(super) fn find<'s, 'a, T: Scalar, const D: usize>(
    stretch: &'s Stretch<'a, T, D>,
) -> Vec<OverlapWalk<'s, 'a, T, D>> {
    let mut overlaps = Vec::new();
    walk::for_each(stretch, |walk| {
        let count = overlaps.len();
        overlaps.extend(OverlapWalk::new(Profile::new(stretch, walk)));
        overlaps.len() > count
    });
    overlaps
}

/// The corners of a box at which a walk starts and finishes.
pub(super) fn corners<T: Scalar>([u, v]: &[Section<T>; 2], sense: Sense) -> [[Position<T>; 2]; 2] {
    match sense {
        Sense::Aligned => [[u.lo, v.lo], [u.hi, v.hi]],
        Sense::Opposed => [[u.lo, v.hi], [u.hi, v.lo]],
    }
}

impl<'s, 'a, T: Scalar, const D: usize> OverlapWalk<'s, 'a, T, D> {
    fn new(profile: Profile<'s, 'a, T, D>) -> Option<Self> {
        let Stretch {
            contours, rulers, ..
        } = profile.stretch;
        if contours.is_diagonal(&[0, 1].map(|k| rulers[k].section(profile.hull[k]))) {
            return None;
        }
        let [start, finish] = ends::find(&profile)?;
        let sections = [0, 1].map(|k| Section::between(start.at[k], finish.at[k]));
        // A walk across the band of cells, not along it, has its ends the wrong way round.
        let is_in_order = corners(&sections, profile.walk.sense) == [start.at, finish.at];
        let shortest = contours
            .tolerance
            .max((start.gap + finish.gap) * int(LENGTH_PER_GAP));
        let is_long = |k: usize| {
            rulers[k].spread(start.at[k], finish.at[k]) > shortest
                || rulers[k].spread(finish.at[k], start.at[k]) > shortest
        };
        (is_in_order
            && is_long(0)
            && is_long(1)
            && !contours.is_diagonal(&sections)
            && is_covered(&profile, &sections))
        .then_some(Self { profile, sections })
    }

    /// Whether on both curves the box lies on the overlap, or within the neighbourhood of its ends.
    pub(super) fn reaches(&self, sections: &[Section<T>; 2]) -> bool {
        let contours = &self.profile.stretch.contours;
        // One tolerance is kept back for the errors of the lengths.
        let reach = contours.neighbourhood() - contours.tolerance;
        (0..2).all(|k| {
            let (ours, theirs) = (self.sections[k], sections[k]);
            [[theirs.lo, ours.lo], [ours.hi, theirs.hi]]
                .into_iter()
                .all(|[lo, hi]| {
                    lo >= hi || contours.curves[k].is_shorter(Section { lo, hi }, reach)
                })
        })
    }

    /// Whether a common point is one of the overlap's own, and not of another branch that passes by.
    pub(super) fn holds(&self, at: [Position<T>; 2]) -> bool {
        let contours = &self.profile.stretch.contours;
        self.reaches(&at.map(|position| Section::between(position, position))) && {
            let matched = self.profile.at(0, self.sections[0].clamp(at[0])).at[1];
            contours.curves[1].is_within(Section::between(matched, at[1]), contours.neighbourhood())
        }
    }

    /// Whether a box lies within that of the walk, or of the overlap.
    pub(super) fn can_reach(&self, sections: &[Section<T>; 2]) -> bool {
        (0..2).all(|k| {
            let walked = self.profile.stretch.rulers[k]
                .section(self.profile.hull[k])
                .hull(&self.sections[k]);
            walked.hull(&sections[k]) == walked
        })
    }

    /// Moves the ends out to take in a box, if the curves then still run together.
    pub(super) fn extend(&mut self, sections: &[Section<T>; 2]) {
        let wider = [0, 1].map(|k| self.sections[k].hull(&sections[k]));
        if is_covered(&self.profile, &wider) {
            self.sections = wider;
        }
    }
}

/// Whether cells inside the box cover both its sides, which proves each section near the other all
/// along; see "Overlap".
fn is_covered<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    sections: &[Section<T>; 2],
) -> bool {
    let Stretch {
        contours, cells, ..
    } = profile.stretch;
    let (mut inside, mut clipped) = (Vec::new(), Vec::new());
    for cell in profile.walk.near.iter().map(|&cell| &cells[cell]) {
        if (0..2).all(|k| cell.sections[k].meets(&sections[k])) {
            let part = [0, 1].map(|k| cell.sections[k].within(&sections[k]));
            if part == cell.sections || cell.is_cluster() {
                &mut inside
            } else {
                &mut clipped
            }
            .push(part);
        }
    }
    let ends = corners(sections, profile.walk.sense);
    let slack = widest(contours.tolerance) - contours.gap(ends[0]).max(contours.gap(ends[1]));
    let covers = |boxes: &mut Vec<[Section<T>; 2]>| {
        (0..2).all(|k| {
            boxes.sort_by_key(|part| part[k].lo);
            let onward = |all: Section<T>, part: &[Section<T>; 2]| {
                all.meets(&part[k]).then(|| all.hull(&part[k]))
            };
            let covered = boxes
                .first()
                .and_then(|first| boxes.iter().try_fold(first[k], onward));
            // What is left next to an end may be so small that it is near the other curve's end.
            let is_near_end = |(end, edge): (Position<T>, Position<T>)| {
                contours.curves[k].is_within(Section::between(end, edge), slack)
            };
            covered.is_some_and(|covered| {
                sections[k]
                    .ends()
                    .into_iter()
                    .zip(covered.ends())
                    .all(is_near_end)
            })
        })
    };
    covers(&mut inside) || {
        // What a cell says of its points may rest on a part that is cut off, so it is searched again.
        for part in clipped {
            let spans = contours.spans_at(part.map(|section| section.lo));
            let cover = singular::Cover::of(&contours.spans(spans), region_on(&part, spans));
            inside.extend(cover.cells.iter().map(|cell| cell.shifted(spans).sections));
        }
        covers(&mut inside)
    }
}
