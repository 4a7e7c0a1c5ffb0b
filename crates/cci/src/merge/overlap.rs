//! The walks that are overlaps.

use alloc::vec::Vec;

use super::connect::Lift;
use super::ends;
use super::margin::Margin;
use super::parts::{all_corners, are_proved, corners, parts};
use super::profile::{Match, Profile};
use super::stretch::Stretch;
use super::walk;
use crate::curve::{Position, Section};
use crate::math::scalar::{Scalar, int};
use crate::math::vector::Each;
use crate::pair::cell::{cover_gap, widest_gap};

/// How many times the gaps at its two ends an overlap must be long. Ends within the tolerance then
/// need no more than the neighbourhood, and lines that cross at 15° or more never qualify.
const LENGTH_PER_GAP: usize = 4;

/// A walk, and the part of it that is an overlap.
pub(super) struct OverlapWalk<'s, 'a, T: Scalar, const D: usize> {
    pub(super) profile: Profile<'s, 'a, T, D>,
    pub(super) sections: [Section<T>; 2],
    /// On each curve, what lies within the neighbourhood before and after it.
    margins: [[Margin<T>; 2]; 2],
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
        let mut ends = ends::find(&profile)?;
        let is_long = |[start, finish]: &[Match<T>; 2]| {
            let gaps = (start.gap + finish.gap) * int(LENGTH_PER_GAP);
            let length = |k: usize| rulers[k].length(Section::between(start.at[k], finish.at[k]));
            length(0).min(length(1)) > contours.tolerance.max(gaps)
                && !contours.is_diagonal(&box_of(start, finish))
        };
        if is_long(&ends) && !is_proved(&profile, &ends) {
            ends = drawn_in(&profile, ends).filter(|ends| is_proved(&profile, ends))?;
        }
        is_long(&ends).then(|| Self::over(profile, box_of(&ends[0], &ends[1])))
    }

    fn over(profile: Profile<'s, 'a, T, D>, sections: [Section<T>; 2]) -> Self {
        Self {
            margins: margins(&profile, &sections),
            profile,
            sections,
        }
    }

    /// Whether on both curves the box lies on the overlap, or within the neighbourhood of its ends.
    #[inline(never)]
    pub(super) fn reaches(&self, sections: &[Section<T>; 2]) -> bool {
        let curves = &self.profile.stretch.contours.curves;
        (0..2).all(|k| {
            let [before, after] = &self.margins[k];
            before.holds(&curves[k], sections[k].lo) && after.holds(&curves[k], sections[k].hi)
        })
    }

    /// Whether a corner of a cell at the resolution is on the overlap, give or take the tolerance
    /// and what the cell may stick out by.
    pub(super) fn holds_a_corner(&self, bounds: [Section<T>; 2]) -> bool {
        let contours = &self.profile.stretch.contours;
        let is_on = |k: usize, at: Position<T>| {
            let way = Section::between(at, self.sections[k].clamp(at));
            contours.curves[k].is_within(way, contours.tolerance + widest_gap(contours.resolution))
        };
        all_corners(bounds).any(|at| self.holds(at) && is_on(0, at[0]) && is_on(1, at[1]))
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
            (self.sections, self.margins) = (wider, margins(&self.profile, &wider));
        }
    }
}

fn margins<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    sections: &[Section<T>; 2],
) -> [[Margin<T>; 2]; 2] {
    let contours = &profile.stretch.contours;
    // One tolerance is kept back for the errors of the lengths.
    let reach = contours.neighbourhood() - contours.tolerance;
    [0, 1].each(|k| Margin::round(&contours.curves[k], sections[k], reach))
}

fn box_of<T: Scalar>(start: &Match<T>, finish: &Match<T>) -> [Section<T>; 2] {
    [0, 1].each(|k| Section::between(start.at[k], finish.at[k]))
}

/// Whether the curves are proved to run together from the first place to the second.
fn is_proved<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    [start, finish]: &[Match<T>; 2],
) -> bool {
    let sections = box_of(start, finish);
    let Stretch {
        contours, cells, ..
    } = profile.stretch;
    // A contact that lies in another stretch has a result there.
    let is_ours = |end: &Match<T>| {
        let is_in_a_cell = |lift: Lift| {
            let [u, v] = lift.of_box(box_of(end, end)).each(|section| section.lo);
            (cells.iter()).any(|cell| cell.sections[0].contains(u) && cell.sections[1].contains(v))
        };
        end.gap > contours.tolerance
            || is_in_a_cell(Lift::default())
            || Lift::all(contours).into_iter().any(is_in_a_cell)
    };
    // A walk across the band of cells, not along it, has its ends the wrong way round.
    corners(&sections, profile.walk.sense) == [start.at, finish.at]
        && is_ours(start)
        && is_ours(finish)
        && are_proved(profile, &parts(profile, &sections, &[]))
}

/// Each end, or else the first mark inward from it, up to which the proof holds from the middle.
/// Past the tip of a fold, a point can be nearest to the wrong side of the other curve's fold.
fn drawn_in<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    ends: [Match<T>; 2],
) -> Option<[Match<T>; 2]> {
    let rulers = &profile.stretch.rulers;
    let middle = profile.at(0, rulers[0].middle(box_of(&ends[0], &ends[1])[0]));
    let inward = |end: Match<T>, k: usize, steps: usize| {
        let (ruler, from, to) = (&rulers[k], end.at[k], middle.at[k]);
        let rank = if from < to {
            ruler.rank(from) + steps
        } else {
            ruler.rank(from).checked_sub(steps + 1)?
        };
        let mark = *ruler.marks.get(rank)?;
        (Section::between(from, to).contains(mark)).then(|| profile.at(k, mark))
    };
    let place = |side: usize| {
        // Ever longer steps, so that a proof is tried only a logarithmic number of times.
        let steps = core::iter::successors(Some(0), |steps| Some(steps + 1 + steps / 4));
        let marks = steps
            .map(|steps| [0, 1].each(|k| inward(ends[side], k, steps)))
            .take_while(|marks| marks.iter().any(Option::is_some));
        let contacts = (marks.flatten().flatten())
            .filter(|mark| mark.gap <= cover_gap(profile.stretch.contours.tolerance));
        let mut places = core::iter::once(ends[side]).chain(contacts);
        places.find(|&place| {
            let mut half = [middle; 2];
            half[side] = place;
            is_proved(profile, &half)
        })
    };
    Some([place(0)?, place(1)?])
}
