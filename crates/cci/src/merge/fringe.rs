//! Samples of the gap along a walk: where it is within a level, and how soon it then doubles.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use super::profile::Profile;
use super::walk::Sense;
use crate::curve::{Position, Section};
use crate::math::scalar::{Scalar, half, int, max};
use crate::math::vector::{Each, distance};
use crate::pair::cell::cover_gap;
use crate::pair::foot::Need;

/// Samples between two marks, in seventeenths, so that no regular pattern hides from them.
const FRACTIONS: [usize; 5] = [0, 5, 9, 13, 17];
const SAMPLES: usize = FRACTIONS.len() - 1;

/// How many samples are remembered. A short walk asks for each several times, and a long one for few.
const MOST_KNOWN: usize = 256;

/// A rise is placed to within one part in this many of the run and of its own step. That is under a
/// fiftieth of the fringes that decide, up to order 4.
const FINENESS: usize = 1024;

/// How far between two marks the point is that lies a `share` of the way on from sample `step`.
fn fraction<T: Scalar>(step: usize, share: T) -> T {
    (int::<T>(FRACTIONS[step]) + share * int(FRACTIONS[step + 1] - FRACTIONS[step]))
        / int(FRACTIONS[SAMPLES])
}

/// One end of a walk.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Start,
    Finish,
}

pub(super) const ENDS: [End; 2] = [End::Start, End::Finish];

impl End {
    pub(super) fn opposite(self) -> Self {
        if self == Self::Start {
            Self::Finish
        } else {
            Self::Start
        }
    }
}

/// A lowest and a highest sample on curve `axis`, at both of which the gap is within `level`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Run<T> {
    pub(super) axis: usize,
    pub(super) level: T,
    samples: [usize; 2],
}

/// What lies beyond one end of a run.
pub(super) struct Fringe<T> {
    /// Where the gap rises past the level, at this end and at the other.
    pub(super) contact: Position<T>,
    pub(super) opposite: Position<T>,
    /// The distance from there to where it has doubled or the walk stops.
    pub(super) width: T,
    /// The most that more halvings could make of that.
    pub(super) most_width: T,
}

/// Where the gap on curve `axis` first exceeds `level`: between these shares of the step from `sample`.
struct Rise<T, const D: usize> {
    axis: usize,
    level: T,
    sample: usize,
    /// Just before, and just after.
    shares: [T; 2],
    points: [[T; D]; 2],
}

impl<T: Scalar, const D: usize> Profile<'_, '_, T, D> {
    /// Whether this end of the walk is the higher one on curve `axis`.
    pub(super) fn is_top(&self, axis: usize, end: End) -> bool {
        (end == End::Finish) != (axis == 1 && self.walk.sense == Sense::Opposed)
    }

    fn samples(&self, axis: usize) -> core::ops::RangeInclusive<usize> {
        SAMPLES * self.hull[axis][0]..=SAMPLES * self.hull[axis][1]
    }

    /// The position a `share` of the way from a sample to the next.
    fn position(&self, axis: usize, sample: usize, share: T) -> Position<T> {
        let (ruler, rank, step) = (
            &self.stretch.rulers[axis],
            sample / SAMPLES,
            sample % SAMPLES,
        );
        if step == 0 && share == T::zero() {
            return ruler.marks[rank];
        }
        let (span, range) = ruler.piece(rank);
        Position::new(span, range.clamp(range.at(fraction(step, share))))
    }

    /// The gap at a sample, or a lower bound above `level`. The gap changes no faster than the point
    /// moves, so a sample near one that was far outside costs nothing.
    fn gaps(&self, axis: usize, level: T) -> impl FnMut(usize) -> T {
        let mut last = ([T::zero(); D], T::zero());
        let (first, end) = self.samples(axis).into_inner();
        let known =
            self.known[axis].get_or_init(|| vec![Cell::new(None); MOST_KNOWN.min(end - first + 1)]);
        move |sample| {
            let known = known.get(sample - first);
            if let Some(gap) = known.and_then(Cell::get) {
                return gap;
            }
            let position = self.position(axis, sample, T::zero());
            let point = self.stretch.contours.curves[axis].point(position);
            let least = last.1 - distance(point, last.0);
            if least > level {
                return least;
            }
            last = (point, self.foot(axis, position, point, Need::Distance).1);
            known.inspect(|known| known.set(Some(last.1)));
            last.1
        }
    }

    fn is_within(&self, axis: usize, level: T) -> impl FnMut(&usize) -> bool {
        let mut gap = self.gaps(axis, level);
        move |&sample| gap(sample) <= level
    }

    /// From the first sample that is within the tolerance to the last.
    pub(super) fn outermost_contacts(&self, axis: usize) -> Option<Run<T>> {
        let level = self.stretch.contours.tolerance;
        let mut is_contact = self.is_within(axis, level);
        let samples = [
            self.samples(axis).find(&mut is_contact)?,
            self.samples(axis).rfind(&mut is_contact)?,
        ];
        Some(Run {
            axis,
            level,
            samples,
        })
    }

    /// The outermost samples within `level` of each series that is within twice that, if they are two.
    pub(super) fn runs(&self, axis: usize, level: T) -> Vec<Run<T>> {
        let (mut runs, mut gap) = (Vec::<Run<T>>::new(), self.gaps(axis, cover_gap(level)));
        // Of two samples in a row one is odd, and mostly none of those is within.
        let mut odd = self.samples(axis).skip(1).step_by(2);
        if !odd.any(|sample| gap(sample) <= cover_gap(level)) {
            return runs;
        }
        let mut is_open = false;
        for sample in self.samples(axis) {
            let gap = gap(sample);
            is_open &= gap <= cover_gap(level);
            if gap <= level {
                match runs.last_mut() {
                    Some(run) if is_open => run.samples[1] = sample,
                    _ => runs.push(Run {
                        axis,
                        level,
                        samples: [sample; 2],
                    }),
                }
                is_open = true;
            }
        }
        runs.retain(|run| run.samples[0] < run.samples[1]);
        runs
    }

    /// The samples from one end of a run on, up or down, as far as the walk goes.
    fn samples_from(&self, run: &Run<T>, end: End, is_up: bool) -> impl Iterator<Item = usize> {
        let (all, first) = (
            self.samples(run.axis),
            run.samples[usize::from(self.is_top(run.axis, end))],
        );
        let step = move |&sample: &usize| sample.checked_add_signed(if is_up { 1 } else { -1 });
        core::iter::successors(Some(first), step).take_while(move |sample| all.contains(sample))
    }

    /// Whether the gap is within the run's level at each sample up to `length` inside one end.
    pub(super) fn stays_within(&self, run: &Run<T>, end: End, length: T) -> bool {
        let point = |sample: usize| {
            self.stretch.contours.curves[run.axis].point(self.position(run.axis, sample, T::zero()))
        };
        let is_top = self.is_top(run.axis, end);
        let (start, mut is_within) = (
            point(run.samples[usize::from(is_top)]),
            self.is_within(run.axis, run.level),
        );
        self.samples_from(run, end, !is_top)
            .take_while(|sample| (run.samples[0]..=run.samples[1]).contains(sample))
            .take_while(|&sample| distance(start, point(sample)) < length)
            .all(|sample| is_within(&sample))
    }

    /// The fringe at one end of a run, unless it is seen to be `too_wide`.
    pub(super) fn fringe(&self, run: &Run<T>, end: End, too_wide: T) -> Option<Fringe<T>> {
        let [first, last] = (run.samples).each(|sample| self.position(run.axis, sample, T::zero()));
        let length = max(
            self.stretch.rulers[run.axis].length(Section::between(first, last)),
            run.level,
        );
        let is_placed = |rise: &Rise<T, D>| {
            let [before, after] = rise.points;
            let share = (rise.shares[0] - rise.shares[1]).abs();
            max(share, distance(before, after) / length) * int(FINENESS) <= T::one()
                || share <= T::epsilon()
        };
        let [mut contact, mut exit] = [
            self.rise(run, end, run.level),
            self.rise(run, end, cover_gap(run.level)),
        ];
        while !(is_placed(&contact) && is_placed(&exit)) {
            let exit_point = exit.points[0];
            if contact
                .points
                .iter()
                .all(|&point| distance(point, exit_point) > too_wide)
            {
                return None;
            }
            // The coarser of the two hides the most.
            let [ours, theirs] =
                [&contact, &exit].each(|rise| distance(rise.points[0], rise.points[1]));
            let is_contact = is_placed(&exit) || (ours >= theirs && !is_placed(&contact));
            self.halve(if is_contact { &mut contact } else { &mut exit });
        }
        let mut opposite = self.rise(run, end.opposite(), run.level);
        while !is_placed(&opposite) {
            self.halve(&mut opposite);
        }
        let [width, most_width] = exit.points.each(|point| distance(contact.points[0], point));
        Some(Fringe {
            contact: self.before(&contact),
            opposite: self.before(&opposite),
            width,
            most_width: max(width, most_width),
        })
    }

    /// The step in which the gap first exceeds `level` beyond one end of a run, or else the end of
    /// the walk.
    fn rise(&self, run: &Run<T>, end: End, level: T) -> Rise<T, D> {
        let (axis, is_up) = (run.axis, self.is_top(run.axis, end));
        let mut is_within = self.is_within(axis, level);
        let mut rise = Rise {
            axis,
            level,
            sample: run.samples[usize::from(is_up)],
            shares: [T::zero(); 2],
            points: [[T::zero(); D]; 2],
        };
        for outer in self.samples_from(run, end, is_up).skip(1) {
            if !is_within(&outer) {
                rise.sample = rise.sample.min(outer);
                rise.shares[usize::from(is_up)] = T::one();
                break;
            }
            rise.sample = outer;
        }
        let curve = &self.stretch.contours.curves[axis];
        rise.points =
            (rise.shares).each(|share| curve.point(self.position(axis, rise.sample, share)));
        rise
    }

    /// Keeps the half of the rise in which the gap passes its level.
    fn halve(&self, rise: &mut Rise<T, D>) {
        if rise.shares[0] != rise.shares[1] {
            let middle = half(rise.shares[0] + rise.shares[1]);
            let position = self.position(rise.axis, rise.sample, middle);
            let point = self.stretch.contours.curves[rise.axis].point(position);
            let (_, gap) = self.foot(rise.axis, position, point, Need::Distance);
            let side = usize::from(gap > rise.level);
            (rise.shares[side], rise.points[side]) = (middle, point);
        }
    }

    fn before(&self, rise: &Rise<T, D>) -> Position<T> {
        self.position(rise.axis, rise.sample, rise.shares[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_run_on_from_one_mark_to_the_next() {
        assert_eq!([fraction(0, 0.0), fraction(SAMPLES - 1, 1.0)], [0.0, 1.0]);
        assert!((1..SAMPLES).all(|step| fraction(step - 1, 1.0) == fraction(step, 0.0)));
    }
}
