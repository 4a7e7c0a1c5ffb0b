//! Splines and paths as the solver sees them: Bézier curves end to end.

use alloc::vec;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::bezier::Bezier;
use super::contour::{Contour, ContourRef};
use super::span::Span;
use super::summary::Summary;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, Hierarchy, Item};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::distance;

/// At least one span; the ranges ascend without gaps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chain<T: Scalar, const D: usize> {
    pub(crate) spans: Vec<Span<T, D>>,
    pub(crate) contours: Vec<Contour>,
    pub(crate) summary: Summary<T, D>,
    /// Whether it is closed at any tolerance within which its ends meet, as a spline is.
    pub(crate) closes_itself: bool,
    /// The box and index of each contour.
    arranged: SmallVec<[Item<T, D>; 1]>,
    /// The inner nodes of each contour's hierarchy in turn, then those over `arranged`.
    nodes: SmallVec<[Bounds<T, D>; 1]>,
}

impl<T: Scalar, const D: usize> Chain<T, D> {
    /// The contours hold every span, in order.
    pub(crate) fn new(spans: Vec<Span<T, D>>, contours: Vec<Contour>) -> Self {
        let mut summary = spans[0].curve.summary();
        let mut nodes = Vec::with_capacity(spans.len() - 1);
        // Summed up on the way, since a second pass over a long chain would miss the cache again.
        let mut note = |span: &Span<T, D>| {
            summary.degree = summary.degree.max(span.curve.degree());
            summary.error = max(summary.error, span.error);
        };
        let mut arranged: SmallVec<_> = (contours.iter().enumerate())
            .map(|(index, contour)| Item {
                bounds: hierarchy::build(&spans[contour.spans.clone()], &mut nodes, &mut note),
                index,
            })
            .collect();
        hierarchy::arrange(&mut arranged);
        summary.bounds = hierarchy::build(&arranged, &mut nodes, &mut |_| ());
        summary.magnitude = summary.bounds.magnitude();
        Self {
            spans,
            contours,
            summary,
            closes_itself: false,
            arranged,
            nodes: SmallVec::from_vec(nodes),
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
    pub(crate) fn hierarchy(&self) -> Hierarchy<'_, T, D, Item<T, D>> {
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

    /// Counts the gap at a joint as an error of the later span, so that the exact curve is unbroken.
    pub(crate) fn absorb_gap(&mut self, before: usize, after: usize) {
        let gap = self.spans[before].gap(&self.spans[after]);
        self.spans[after].absorb(gap);
        self.summary.error = max(self.summary.error, self.spans[after].error);
    }

    /// Absorbs the gap if no more than rounding parts the spans, and says whether that is so.
    pub(crate) fn weld(&mut self, before: usize, after: usize) -> bool {
        let joins = self.spans[before].joins(&self.spans[after], self.summary.magnitude);
        if joins {
            self.absorb_gap(before, after);
        }
        joins
    }
}
