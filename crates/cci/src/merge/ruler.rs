//! One curve's part of a stretch, marked off at its joints and at the edges of the cells.

use alloc::vec::Vec;

use crate::curve::{ContourRef, Position, Section};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::sort::sort_by;
use crate::math::vector::distance;
use crate::pair::foot::{Foot, Need, foot};

/// A mark's index is its *rank*. Between two marks lies a piece of one
/// span that is nearly straight, or no larger than a few tolerances.
pub(super) struct Ruler<'a, T: Scalar, const D: usize> {
    pub(super) curve: ContourRef<'a, T, D>,
    pub(super) marks: Vec<Position<T>>,
    pub(super) points: Vec<[T; D]>,
    /// The length of the chords up to each mark.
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
        let mut marks: Vec<Position<T>> = sections.flat_map(|section| section.ends()).collect();
        let (first, last) = (marks.iter()).fold((isize::MAX, isize::MIN), |(lo, hi), mark| {
            (lo.min(mark.span), hi.max(mark.span))
        });
        marks.extend((first + 1..=last).map(Position::joint));
        sort_by(&mut marks, Ord::cmp);
        marks.dedup();
        let points: Vec<[T; D]> = marks.iter().map(|&mark| curve.point(mark)).collect();
        let mut lengths = alloc::vec![T::zero(); marks.len()];
        for rank in 1..marks.len() {
            lengths[rank] = lengths[rank - 1] + distance(points[rank - 1], points[rank]);
        }
        Self {
            curve,
            marks,
            points,
            lengths,
        }
    }

    /// The first mark that is not before `position`, or the last.
    pub(super) fn rank(&self, position: Position<T>) -> usize {
        self.marks
            .partition_point(|&mark| mark < position)
            .min(self.marks.len() - 1)
    }

    pub(super) fn section(&self, [lo, hi]: Ranks) -> Section<T> {
        Section {
            lo: self.marks[lo],
            hi: self.marks[hi],
        }
    }

    /// The span that follows a mark, and its part up to the next mark.
    pub(super) fn piece(&self, rank: usize) -> (isize, Interval<T>) {
        let span = self.marks[rank].span;
        (span, self.section([rank, rank + 1]).on(span))
    }

    /// The position nearest to `target` between a mark and the next, and its distance.
    pub(super) fn nearest(&self, rank: usize, target: [T; D], need: Need) -> (Position<T>, T) {
        let (index, range) = self.piece(rank);
        let span = self.curve.span(index);
        let ends = [self.points[rank], self.points[rank + 1]];
        let Foot { t, point } = foot(&span, range, ends, target, need);
        (Position::new(index, t), distance(point, target))
    }

    /// `ranks`, widened for as long as its end marks are within `radius` of `centre`.
    pub(super) fn widened(&self, [mut lo, mut hi]: Ranks, centre: [T; D], radius: T) -> Ranks {
        while lo > 0 && distance(self.points[lo], centre) <= radius {
            lo -= 1;
        }
        while hi + 1 < self.marks.len() && distance(self.points[hi], centre) <= radius {
            hi += 1;
        }
        [lo, hi]
    }

    /// How far the curve gets from its point at `from` on the way to `to`, as its marks show.
    pub(super) fn spread(&self, from: Position<T>, to: Position<T>) -> T {
        let (start, section) = (self.curve.point(from), Section::between(from, to));
        let passed = self.points[self.rank(section.lo)..self.rank(section.hi)].iter();
        passed.fold(distance(start, self.curve.point(to)), |most, &point| {
            max(most, distance(start, point))
        })
    }
}
