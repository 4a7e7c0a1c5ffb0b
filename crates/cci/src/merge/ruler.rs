//! One curve's part of a stretch, marked off at its joints and at the edges of the cells.

use alloc::vec::Vec;

use crate::curve::{ContourRef, Position, Section};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::sort::sort_by;
use crate::math::vector::distance;
use crate::pair::foot::{Foot, Need, foot};

/// The marks are *stops*, and a stop's index is its *rank*. Between two stops lies a piece of one
/// span that is nearly straight, or no larger than a few tolerances.
pub(super) struct Ruler<'a, T: Scalar, const D: usize> {
    pub(super) curve: ContourRef<'a, T, D>,
    pub(super) stops: Vec<Position<T>>,
    pub(super) points: Vec<[T; D]>,
    /// The length of the chords up to each stop.
    pub(super) lengths: Vec<T>,
}

/// The first and last of some ranks.
pub(super) type Ranks = [usize; 2];

impl<'a, T: Scalar, const D: usize> Ruler<'a, T, D> {
    /// `sections` is not empty.
    pub(super) fn new(
        curve: ContourRef<'a, T, D>,
        sections: impl Iterator<Item = Section<T>>,
    ) -> Self {
        let mut stops: Vec<Position<T>> = sections.flat_map(|section| section.ends()).collect();
        let (first, last) = (stops.iter()).fold((isize::MAX, isize::MIN), |(lo, hi), stop| {
            (lo.min(stop.span), hi.max(stop.span))
        });
        stops.extend((first + 1..=last).map(Position::joint));
        sort_by(&mut stops, Ord::cmp);
        stops.dedup();
        let points: Vec<[T; D]> = stops.iter().map(|&stop| curve.point(stop)).collect();
        let mut lengths = alloc::vec![T::zero(); stops.len()];
        for rank in 1..stops.len() {
            lengths[rank] = lengths[rank - 1] + distance(points[rank - 1], points[rank]);
        }
        Self {
            curve,
            stops,
            points,
            lengths,
        }
    }

    /// The first stop that is not before `position`, or the last.
    pub(super) fn rank(&self, position: Position<T>) -> usize {
        self.stops
            .partition_point(|&stop| stop < position)
            .min(self.stops.len() - 1)
    }

    pub(super) fn section(&self, [lo, hi]: Ranks) -> Section<T> {
        Section {
            lo: self.stops[lo],
            hi: self.stops[hi],
        }
    }

    /// The span that follows a stop, and its part up to the next stop.
    pub(super) fn piece(&self, rank: usize) -> (isize, Interval<T>) {
        let span = self.stops[rank].span;
        (span, self.section([rank, rank + 1]).on(span))
    }

    /// The position nearest to `target` between a stop and the next, and its distance.
    pub(super) fn nearest(&self, rank: usize, target: [T; D], need: Need) -> (Position<T>, T) {
        let (index, range) = self.piece(rank);
        let span = self.curve.span(index);
        let ends = [self.points[rank], self.points[rank + 1]];
        let Foot { t, point } = foot(&span, range, ends, target, need);
        (Position::new(index, t), distance(point, target))
    }

    /// `ranks`, widened for as long as its end stops are within `radius` of `centre`.
    pub(super) fn widened(&self, [mut lo, mut hi]: Ranks, centre: [T; D], radius: T) -> Ranks {
        while lo > 0 && distance(self.points[lo], centre) <= radius {
            lo -= 1;
        }
        while hi + 1 < self.stops.len() && distance(self.points[hi], centre) <= radius {
            hi += 1;
        }
        [lo, hi]
    }

    /// How far the curve gets from its point at `from` on the way to `to`, as its stops show.
    pub(super) fn spread(&self, from: Position<T>, to: Position<T>) -> T {
        let (start, section) = (self.curve.point(from), Section::between(from, to));
        let passed = self.points[self.rank(section.lo)..self.rank(section.hi)].iter();
        passed.fold(distance(start, self.curve.point(to)), |most, &point| {
            max(most, distance(start, point))
        })
    }
}
