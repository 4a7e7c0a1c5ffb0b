//! Splines and paths as the solver sees them: Bézier curves end to end.

use alloc::vec;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::contour::{Contour, ContourRef};
use super::lazy::Lazy;
use super::span::Span;
use super::spans::{SpanList, SpanStore};
use super::summary::Summary;
use crate::curve::{Bezier, SpanRef};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, Hierarchy, Item};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::distance;

/// At least one span; the ranges ascend without gaps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chain<T: Scalar, const D: usize> {
    pub(crate) store: SpanStore<T, D>,
    pub(crate) contours: Vec<Contour>,
    pub(crate) summary: Summary<T, D>,
    /// Whether it is closed at any tolerance within which its ends meet, as a spline is.
    pub(crate) closes_itself: bool,
    /// The box and index of each contour.
    arranged: SmallVec<[Item<T, D>; 1]>,
    /// The inner nodes of each contour's hierarchy in turn, then those over `arranged`.
    nodes: Vec<Bounds<T, D>>,
    listed: Lazy<T, Vec<Span<T, D>>>,
}

impl<T: Scalar, const D: usize> Chain<T, D> {
    /// The contours hold every span, in order.
    pub(crate) fn new(mut store: SpanStore<T, D>, contours: Vec<Contour>) -> Self {
        store.shrink();
        let (spans, mut nodes) = (store.list(), Vec::with_capacity(store.len() - 1));
        let mut arranged: SmallVec<_> = (contours.iter().enumerate())
            .map(|(index, contour)| Item {
                bounds: hierarchy::build(spans.slice(contour.spans.clone()).bounds(), &mut nodes),
                index,
            })
            .collect();
        hierarchy::arrange(&mut arranged);
        let (bounds, (degree, error)) = (hierarchy::build(&arranged, &mut nodes), store.extremes());
        Self {
            listed: Lazy::prepare(|| list(&store)),
            store,
            contours,
            summary: Summary {
                bounds,
                magnitude: bounds.magnitude(),
                degree,
                error,
            },
            closes_itself: false,
            arranged,
            nodes,
        }
    }

    pub(crate) fn single(curve: &Bezier<T, D>) -> Self {
        let mut store = SpanStore::new(1);
        store.push(SpanRef::new(curve, T::zero()));
        Self::new(store, vec![Contour::open(0..1)])
    }

    #[inline]
    pub(crate) fn spans(&self) -> SpanList<'_, T, D> {
        self.store.list()
    }

    /// The spans as users get them. The list is kept, and takes more memory than the chain.
    pub(crate) fn listed(&self) -> &[Span<T, D>] {
        self.listed.get(|| list(&self.store))
    }

    /// All spans as if they were one open contour, for looking up parameters. It has no hierarchy.
    pub(crate) fn unbroken(&self) -> ContourRef<'_, T, D> {
        ContourRef {
            spans: self.spans(),
            nodes: &[],
            closed: false,
        }
    }

    pub(crate) fn domain(&self) -> Interval<T> {
        self.unbroken().domain()
    }

    #[inline]
    pub(crate) fn contour(&self, index: usize) -> ContourRef<'_, T, D> {
        let Contour { spans, closed } = &self.contours[index];
        ContourRef {
            spans: self.spans().slice(spans.clone()),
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
            nodes: &self.nodes[self.store.len() - self.contours.len()..],
        }
    }

    /// Whether a query at this tolerance closes the chain, though it was built open.
    pub(crate) fn closes_within(&self, tolerance: T) -> bool {
        let (first, last) = (self.spans().first(), self.spans().last());
        self.closes_itself
            && distance(first.curve.polygon.first(), last.curve.polygon.last()) <= tolerance
    }

    /// Raises the error of a span to at least this.
    pub(crate) fn raise_error(&mut self, span: usize, error: T) {
        self.store.raise_error(span, error);
        self.summary.error = max(self.summary.error, error);
        self.listed = Lazy::prepare(|| list(&self.store));
    }
}

fn list<T: Scalar, const D: usize>(store: &SpanStore<T, D>) -> Vec<Span<T, D>> {
    store.list().iter().map(|span| span.owned()).collect()
}
