//! Splines and paths as the solver sees them: Bézier curves end to end.

use alloc::vec;
use alloc::vec::Vec;

use bernstein::gamma;
use smallvec::SmallVec;

use super::bezier::Bezier;
use super::contour::{Contour, ContourRef};
use super::span::Span;
use super::summary::Summary;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, Bounded, Hierarchy};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, order};
use crate::math::vector::{distance, largest, sub};

/// A contour's box, and its index in its chain.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ContourBounds<T, const D: usize> {
    bounds: Bounds<T, D>,
    pub(crate) contour: usize,
}

impl<T, const D: usize> Bounded<T, D> for ContourBounds<T, D> {
    fn bounds(&self) -> &Bounds<T, D> {
        &self.bounds
    }
}

/// Contours come in any order, so they are put in the order of a k-d tree's leaves.
fn arrange<T: Scalar, const D: usize>(contours: &mut [ContourBounds<T, D>]) {
    let [first, _, _, ..] = contours else { return };
    let corner = |entry: &ContourBounds<T, D>| Bounds::of(&[entry.bounds.lo]);
    let start = corner(first);
    let spread = contours
        .iter()
        .fold(start, |all, entry| all.hull(&corner(entry)))
        .extent();
    let axis = (0..D)
        .max_by(|&i, &j| order(&spread[i], &spread[j]))
        .unwrap_or(0);
    let middle = contours.len().div_ceil(2);
    contours.select_nth_unstable_by(middle, |p, q| order(&p.bounds.lo[axis], &q.bounds.lo[axis]));
    let (early, late) = contours.split_at_mut(middle);
    arrange(early);
    arrange(late);
}

/// At least one span; the ranges ascend without gaps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chain<T: Scalar, const D: usize> {
    pub(crate) spans: Vec<Span<T, D>>,
    pub(crate) contours: Vec<Contour>,
    pub(crate) summary: Summary<T, D>,
    /// Whether it is closed at any tolerance within which its ends meet, as a spline is.
    pub(crate) closes_itself: bool,
    arranged: SmallVec<[ContourBounds<T, D>; 1]>,
    /// The inner nodes of each contour's hierarchy in turn, then those over `arranged`.
    nodes: Vec<Bounds<T, D>>,
}

impl<T: Scalar, const D: usize> Chain<T, D> {
    pub(crate) fn new(spans: Vec<Span<T, D>>, contours: Vec<Contour>) -> Self {
        let summary = spans
            .iter()
            .fold(spans[0].curve.summary(), |all, span| Summary {
                bounds: all.bounds.hull(&span.curve.bounds),
                magnitude: max(all.magnitude, span.curve.magnitude),
                degree: all.degree.max(span.curve.degree()),
                error: max(all.error, span.error),
            });
        let mut nodes = Vec::with_capacity(if contours.is_empty() {
            0
        } else {
            spans.len() - 1
        });
        let mut arranged: SmallVec<_> = (contours.iter().enumerate())
            .map(|(contour, Contour { spans: range, .. })| ContourBounds {
                bounds: hierarchy::build(&spans[range.clone()], &mut nodes),
                contour,
            })
            .collect();
        if !arranged.is_empty() {
            arrange(&mut arranged);
            hierarchy::build(&arranged, &mut nodes);
        }
        Self {
            spans,
            contours,
            summary,
            closes_itself: false,
            arranged,
            nodes,
        }
    }

    pub(crate) fn single(curve: Bezier<T, D>) -> Self {
        Self::new(
            vec![Span::whole(curve)],
            vec![Contour {
                spans: 0..1,
                closed: false,
            }],
        )
    }

    /// All spans as if they were one open contour, for looking up parameters. It has no hierarchy.
    pub(super) fn unbroken(&self) -> ContourRef<'_, T, D> {
        ContourRef {
            spans: &self.spans,
            nodes: &[],
            closed: false,
        }
    }

    pub(crate) fn domain(&self) -> Interval<T> {
        self.unbroken().domain()
    }

    pub(crate) fn contour(&self, index: usize) -> ContourRef<'_, T, D> {
        let Contour { spans, closed } = &self.contours[index];
        ContourRef {
            spans: &self.spans[spans.clone()],
            nodes: &self.nodes[spans.start - index..spans.end - index - 1],
            closed: *closed,
        }
    }

    pub(crate) fn contour_refs(&self) -> impl Iterator<Item = ContourRef<'_, T, D>> + Clone {
        (0..self.contours.len()).map(|index| self.contour(index))
    }

    /// The hierarchy over the contours.
    pub(crate) fn hierarchy(&self) -> Hierarchy<'_, T, D, ContourBounds<T, D>> {
        Hierarchy {
            leaves: &self.arranged,
            nodes: &self.nodes[self.spans.len() - self.contours.len()..],
        }
    }

    /// Whether a query at this tolerance closes the chain, though it was built open.
    pub(crate) fn closes_within(&self, tolerance: T) -> bool {
        let (first, last) = (&self.spans[0], &self.spans[self.spans.len() - 1]);
        self.closes_itself
            && distance(first.curve.polygon.first(), last.curve.polygon.last()) <= tolerance
    }

    /// The largest coordinate of the step from the end of span `before` to the start of `after`.
    pub(crate) fn gap(&self, before: usize, after: usize) -> T {
        largest(sub(
            self.spans[before].curve.polygon.last(),
            self.spans[after].curve.polygon.first(),
        ))
    }

    /// Whether no more than rounding parts the end of span `before` from the start of `after`.
    pub(crate) fn joins(&self, before: usize, after: usize) -> bool {
        // What computing each of the two points by a formula of a few operations can leave.
        let formula = gamma::<T>(16) * self.summary.magnitude;
        self.gap(before, after) <= formula + self.spans[before].error + self.spans[after].error
    }

    /// Counts the gap at a joint as an error of the later span, so that the exact curve is unbroken.
    pub(crate) fn absorb_gap(&mut self, before: usize, after: usize) {
        let gap = self.gap(before, after) * int::<T>(D).sqrt();
        self.spans[after].error = max(self.spans[after].error, gap);
        self.summary.error = max(self.summary.error, gap);
    }

    /// Absorbs the gap if the spans join, and says whether they do.
    pub(crate) fn weld(&mut self, before: usize, after: usize) -> bool {
        let joins = self.joins(before, after);
        if joins {
            self.absorb_gap(before, after);
        }
        joins
    }
}
