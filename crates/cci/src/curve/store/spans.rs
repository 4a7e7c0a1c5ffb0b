//! Spans in a few flat arrays. Building a long polyline is mostly the cost of touching new memory,
//! so a span stores only what cannot be told from its position.

use alloc::vec::Vec;
use core::ops::Range;

use super::span::SpanRef;
use crate::curve::control_polygon::PolygonRef;
use crate::curve::{Bezier, BezierRef};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int};

/// Where a span's control points are: the position of the first, their number and whether they have
/// weights, in one word.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Slot(u64);

impl Slot {
    #[inline]
    fn new(points: Range<usize>, has_weights: bool) -> Self {
        Self(((points.start as u64) << 8) | ((points.len() as u64) << 1) | u64::from(has_weights))
    }

    #[inline]
    fn points(self) -> Range<usize> {
        let first = (self.0 >> 8) as usize;
        first..first + usize::from(self.0 as u8 >> 1)
    }

    #[inline]
    fn has_weights(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The fields of a [`SpanRef`] beside its curve.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Details<T> {
    range: Interval<T>,
    error: T,
    parameter_error: T,
}

impl<T: Scalar> Details<T> {
    /// Those of a path's segment that is exact, and is its own span.
    #[inline]
    fn plain(index: usize) -> Self {
        Self {
            range: Interval {
                lo: int(index),
                hi: int(index + 1),
            },
            error: T::zero(),
            parameter_error: T::zero(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SpanStore<T, const D: usize> {
    slots: Vec<Slot>,
    bounds: Vec<Bounds<T, D>>,
    /// A polynomial span starts with the last point of the one before, if that is the same.
    points: Vec<[T; D]>,
    /// One for each point, as far as the last span with weights.
    weights: Vec<T>,
    /// One for each span, as far as the last that is not plain.
    details: Vec<Details<T>>,
}

impl<T: Scalar, const D: usize> SpanStore<T, D> {
    /// With room for this many spans, if there is the memory: the number is only a hint.
    pub(crate) fn new(spans: usize) -> Self {
        let mut store = Self {
            slots: Vec::new(),
            bounds: Vec::new(),
            points: Vec::new(),
            weights: Vec::new(),
            details: Vec::new(),
        };
        let _ = store.slots.try_reserve_exact(spans);
        let _ = store.bounds.try_reserve_exact(spans);
        let _ = store.points.try_reserve_exact(spans.saturating_add(1));
        store
    }

    /// The segments from each point to the next, with room for one more.
    pub(crate) fn polyline(points: Vec<[T; D]>) -> Self {
        let mut store = Self::new(0);
        store.slots.reserve_exact(points.len());
        store.bounds.reserve_exact(points.len());
        (store.slots).extend((1..points.len()).map(|end| Slot::new(end - 1..end + 1, false)));
        store.bounds.extend(points.windows(2).map(Bounds::of));
        Self { points, ..store }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub(crate) fn list(&self) -> SpanList<'_, T, D> {
        SpanList {
            source: Source::Stored(self),
            start: 0,
            end: self.len(),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> SpanRef<'_, T, D> {
        let slot = self.slots[index];
        let polygon = PolygonRef {
            points: &self.points[slot.points()],
            weights: if slot.has_weights() {
                &self.weights[slot.points()]
            } else {
                &[]
            },
        };
        let details = (self.details.get(index).copied()).unwrap_or_else(|| Details::plain(index));
        SpanRef {
            curve: BezierRef {
                polygon,
                bounds: &self.bounds[index],
            },
            range: details.range,
            error: details.error,
            parameter_error: details.parameter_error,
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, span: SpanRef<'_, T, D>) {
        let PolygonRef { points, weights } = span.curve.polygon;
        let is_same = |&(x, y): &(&T, &T)| x == y && x.is_sign_negative() == y.is_sign_negative();
        let is_joined = weights.is_empty()
            && (self.points.last())
                .is_some_and(|last| last.iter().zip(&points[0]).all(|it| is_same(&it)));
        let first = self.points.len() - usize::from(is_joined);
        self.points
            .extend_from_slice(&points[usize::from(is_joined)..]);
        if !weights.is_empty() {
            self.weights.resize(first, T::one());
            self.weights.extend_from_slice(weights);
        }
        let (index, details) = (
            self.len(),
            Details {
                range: span.range,
                error: span.error,
                parameter_error: span.parameter_error,
            },
        );
        self.slots
            .push(Slot::new(first..self.points.len(), !weights.is_empty()));
        self.bounds.push(*span.curve.bounds);
        if details != Details::plain(index) {
            *self.details_mut(index) = details;
        }
    }

    /// Adds a curve as the next segment of a path.
    #[inline]
    pub(crate) fn push_exact(&mut self, curve: BezierRef<'_, T, D>) {
        let Details {
            range,
            error,
            parameter_error,
        } = Details::plain(self.len());
        self.push(SpanRef {
            curve,
            range,
            error,
            parameter_error,
        });
    }

    /// Raises the error of a span to at least this.
    pub(crate) fn raise_error(&mut self, index: usize, error: T) {
        if error > self.get(index).error {
            self.details_mut(index).error = error;
        }
    }

    /// Counts the gap at a joint as an error of the later span, so that the exact curve is unbroken.
    pub(crate) fn absorb_gap(&mut self, before: usize, after: usize) {
        let gap = self.get(before).gap(&self.get(after));
        self.raise_error(after, gap * int::<T>(D).sqrt());
    }

    /// Absorbs the gap if it is at most `allowed`, or is rounding in a curve of this `magnitude`, and
    /// says whether that is so.
    pub(crate) fn weld(&mut self, [before, after]: [usize; 2], magnitude: T, allowed: T) -> bool {
        let (early, late) = (self.get(before), self.get(after));
        let joins = early.joins(&late, magnitude) || early.gap(&late) <= allowed;
        if joins {
            self.absorb_gap(before, after);
        }
        joins
    }

    fn details_mut(&mut self, index: usize) -> &mut Details<T> {
        (self.details).extend((self.details.len()..=index).map(Details::plain));
        &mut self.details[index]
    }

    /// Applies an increasing `map` to every point, and scales the errors.
    pub(crate) fn transform(&mut self, map: impl Fn([T; D]) -> [T; D], scale: T) {
        let corners = (self.bounds.iter_mut()).flat_map(|it| [&mut it.lo, &mut it.hi]);
        for point in self.points.iter_mut().chain(corners) {
            *point = map(*point);
        }
        for details in &mut self.details {
            details.error = details.error * scale;
        }
    }

    /// The highest degree and the largest error of a span.
    pub(super) fn extremes(&self) -> (usize, T) {
        let points = self.slots.iter().map(|slot| slot.points().len()).max();
        let errors = self.details.iter().map(|details| details.error);
        (points.unwrap_or(1) - 1, errors.fold(T::zero(), T::max))
    }

    /// Gives back spare room, where that is worth a copy.
    pub(super) fn shrink(&mut self) {
        fn shrink<Item>(items: &mut Vec<Item>) {
            if items.capacity() - items.len() > 1 + items.len() / 8 {
                items.shrink_to_fit();
            }
        }
        shrink(&mut self.slots);
        shrink(&mut self.bounds);
        shrink(&mut self.points);
        shrink(&mut self.weights);
        shrink(&mut self.details);
    }
}

#[derive(Clone, Copy, Debug)]
enum Source<'a, T: Scalar, const D: usize> {
    Alone(&'a Bezier<T, D>),
    Stored(&'a SpanStore<T, D>),
}

/// Some consecutive spans, or a Bézier curve as its own only span.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SpanList<'a, T: Scalar, const D: usize> {
    source: Source<'a, T, D>,
    start: usize,
    end: usize,
}

impl<'a, T: Scalar, const D: usize> SpanList<'a, T, D> {
    #[inline]
    pub(crate) fn alone(curve: &'a Bezier<T, D>) -> Self {
        Self {
            source: Source::Alone(curve),
            start: 0,
            end: 1,
        }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub(crate) fn get(self, index: usize) -> SpanRef<'a, T, D> {
        debug_assert!(index < self.len());
        match self.source {
            Source::Alone(curve) => SpanRef::new(curve, T::zero()),
            Source::Stored(store) => store.get(self.start + index),
        }
    }

    #[inline]
    pub(crate) fn first(self) -> SpanRef<'a, T, D> {
        self.get(0)
    }

    #[inline]
    pub(crate) fn last(self) -> SpanRef<'a, T, D> {
        self.get(self.len() - 1)
    }

    #[inline]
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        Self {
            start: self.start + range.start,
            end: self.start + range.end,
            ..self
        }
    }

    #[inline]
    pub(crate) fn iter(
        self,
    ) -> impl ExactSizeIterator<Item = SpanRef<'a, T, D>> + DoubleEndedIterator + Clone {
        (0..self.len()).map(move |index| self.get(index))
    }

    /// The box round each span.
    #[inline]
    pub(crate) fn bounds(self) -> &'a [Bounds<T, D>] {
        match self.source {
            Source::Alone(curve) => core::slice::from_ref(&curve.bounds),
            Source::Stored(store) => &store.bounds[self.start..self.end],
        }
    }

    /// The control points of all these spans in turn. A point that two share may come only once.
    #[inline]
    pub(crate) fn points(self) -> &'a [[T; D]] {
        match self.source {
            Source::Alone(curve) => &curve.polygon.points,
            Source::Stored(store) => {
                let (first, last) = (store.slots[self.start], store.slots[self.end - 1]);
                &store.points[first.points().start..last.points().end]
            }
        }
    }

    /// Whether all these are known to be exact, so that no gap lies between them.
    #[inline]
    pub(crate) fn are_plain(self) -> bool {
        match self.source {
            Source::Alone(_) => true,
            Source::Stored(store) => store.details.len() <= self.start,
        }
    }

    /// How many of the first spans `are_early`.
    pub(crate) fn count_early(self, are_early: impl Fn(SpanRef<'a, T, D>) -> bool) -> usize {
        let (mut lo, mut hi) = (0, self.len());
        while lo < hi {
            let middle = lo.midpoint(hi);
            (lo, hi) = if are_early(self.get(middle)) {
                (middle + 1, hi)
            } else {
                (lo, middle)
            };
        }
        lo
    }
}
