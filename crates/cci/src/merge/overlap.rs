//! The walks that are overlaps.

use alloc::vec::Vec;

use super::ends;
use super::parts::{are_proved, corners, parts};
use super::profile::Profile;
use super::stretch::Stretch;
use super::walk;
use crate::curve::{Position, Section};
use crate::math::scalar::{Scalar, int};
use crate::math::vector::Each;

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

impl<'s, 'a, T: Scalar, const D: usize> OverlapWalk<'s, 'a, T, D> {
    fn new(profile: Profile<'s, 'a, T, D>) -> Option<Self> {
        let Stretch {
            contours, rulers, ..
        } = profile.stretch;
        if contours.is_diagonal(&[0, 1].each(|k| rulers[k].section(profile.hull[k]))) {
            return None;
        }
        let [start, finish] = ends::find(&profile)?;
        let sections = [0, 1].each(|k| Section::between(start.at[k], finish.at[k]));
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
            && are_proved(&profile, &parts(&profile, &sections, &[])))
        .then_some(Self { profile, sections })
    }

    /// Whether on both curves the box lies on the overlap, or within the neighbourhood of its ends.
    #[inline(never)]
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
    #[inline(never)]
    pub(super) fn holds(&self, at: [Position<T>; 2]) -> bool {
        let contours = &self.profile.stretch.contours;
        self.reaches(&at.each(|position| Section::between(position, position))) && {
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
        let wider = [0, 1].each(|k| self.sections[k].hull(&sections[k]));
        if are_proved(&self.profile, &parts(&self.profile, &wider, &[])) {
            self.sections = wider;
        }
    }
}
