//! One curve's part of a stretch, marked off at its joints and at the edges of the cells.

use alloc::vec::Vec;
use core::cell::OnceCell;

use crate::curve::{ContourRef, Position, Section};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, BLOCK, Hierarchy};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, max};
use crate::math::sort::sort_by;
use crate::math::vector::{Each, distance, norm, sub, taxicab};
use crate::pair::contours::ContourPair;
use crate::pair::foot::{Foot, Need, foot};

/// A mark's index is its *rank*. Between two marks lies a piece of one
/// span that is nearly straight, or no larger than a few tolerances.
pub(super) struct Ruler<'a, T: Scalar, const D: usize> {
    pub(super) curve: ContourRef<'a, T, D>,
    pub(super) marks: Vec<Position<T>>,
    pub(super) points: Vec<[T; D]>,
    /// The length of the chords up to each mark.
    pub(super) lengths: Vec<T>,
    /// The leaves and nodes of a hierarchy over `points`, once many marks are found in one place.
    boxes: OnceCell<[Vec<Bounds<T, D>>; 2]>,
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
            boxes: OnceCell::new(),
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

    /// The chord from a mark to the next, unless noise in a small span, or rounding, may have turned it.
    pub(super) fn heading(&self, rank: usize, contours: &ContourPair<'_, T, D>) -> Option<[T; D]> {
        let size = self.curve.span(self.marks[rank].span).bounds().size();
        let chord = sub(self.points[rank + 1], self.points[rank]);
        (size > contours.neighbourhood() && taxicab(chord) > contours.resolution).then_some(chord)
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
    pub(super) fn widened(&self, [lo, hi]: Ranks, centre: [T; D], radius: T) -> Ranks {
        let last = self.marks.len() - 1;
        [
            self.first_outside([lo, 0], centre, radius).unwrap_or(0),
            self.first_outside([hi, last], centre, radius)
                .unwrap_or(last),
        ]
    }

    /// The first mark on the `way`, which may lead down, that is more than `radius` from `centre`.
    pub(super) fn first_outside(&self, way: Ranks, centre: [T; D], radius: T) -> Option<usize> {
        let step = |steps: usize| {
            way[0].wrapping_add_signed(steps as isize * if way[0] < way[1] { 1 } else { -1 })
        };
        let steps = way[0].abs_diff(way[1]);
        let mut near = (0..=steps.min(BLOCK)).map(step);
        near.find(|&rank| distance(self.points[rank], centre) > radius)
            .or_else(|| {
                let [leaves, nodes] =
                    (steps > BLOCK).then(|| self.boxes.get_or_init(|| boxes(&self.points)))?;
                let is_inside = |bounds: &Bounds<T, D>| {
                    norm(bounds.greatest_gaps(&Bounds::at(centre))) <= radius
                };
                let hierarchy = Hierarchy { leaves, nodes };
                hierarchy.find(hierarchy.root(), way, &mut { is_inside })
            })
    }

    /// The longest way from one end of a section to the other by one of its marks. Unlike the
    /// distance it goes round a corner, and unlike the curve's length it does not grow with noise.
    pub(super) fn length(&self, section: Section<T>) -> T {
        let [start, end] = section.ends().each(|end| self.curve.point(end));
        let passed = self.points[self.rank(section.lo)..self.rank(section.hi)].iter();
        passed.fold(distance(start, end), |most, &point| {
            max(most, distance(start, point) + distance(point, end))
        })
    }

    /// A position about half way along a section.
    pub(super) fn middle(&self, section: Section<T>) -> Position<T> {
        let [lo, hi] = section.ends().each(|end| self.lengths[self.rank(end)]);
        let rank = self
            .lengths
            .partition_point(|&length| length <= half(lo + hi));
        let (span, range) = self.piece(rank.clamp(1, self.marks.len() - 1) - 1);
        Position::new(span, range.within(&section.on(span)).middle())
    }
}

fn boxes<T: Scalar, const D: usize>(points: &[[T; D]]) -> [Vec<Bounds<T, D>>; 2] {
    let (leaves, mut nodes) = (
        Vec::from_iter(points.iter().copied().map(Bounds::at)),
        Vec::new(),
    );
    hierarchy::build(&leaves, &mut nodes);
    [leaves, nodes]
}
