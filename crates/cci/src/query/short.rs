//! Curves of a few spans, such as segments and arcs, that formulas settle with no search.
//!
//! A formula leaves no contact near the end of a span, so joints and seams play no part.

use super::state::sort;
use crate::curve::{Bezier, CurveRef, Repr, Span, Summary};
use crate::intersection::{Intersection, Intersections, Results};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, is_small, max};
use crate::math::vector::largest;
use crate::pair::Pair;
use crate::pair::cell::bridge;
use crate::pair::frame::{Frame, is_moderate};
use crate::pair::span_ref::SpanRef;
use crate::search::formula;

/// The spans of a full circle. Beyond that, descending a hierarchy is quicker than trying all pairs.
const MAX_SPANS: usize = 4;

/// Whether it has put the whole answer in `found`, which starts empty.
#[inline]
pub(crate) fn settle<T: Scalar, const D: usize>(
    a: CurveRef<'_, T, D>,
    b: CurveRef<'_, T, D>,
    found: &mut Intersections<T, D>,
) -> bool {
    let (tolerance, results) = (found.tolerance, &mut found.results);
    if !(const { D == 2 && is_small::<T>() }
        && needs_no_frame(&a.summary(), &b.summary(), tolerance))
    {
        return false;
    }
    let boxes = match (a.0, b.0) {
        (Repr::Single(a), Repr::Single(b)) => {
            let (a, b) = (a.span_ref(), b.span_ref());
            formula::solve(&Pair { a, b, tolerance }, results).then_some(1)
        }
        (Repr::Single(a), Repr::Chain(b)) => all_pairs(one(a), &b.spans, tolerance, results),
        (Repr::Chain(a), Repr::Single(b)) => all_pairs(&a.spans, one(b), tolerance, results),
        (Repr::Chain(a), Repr::Chain(b)) => all_pairs(&a.spans, &b.spans, tolerance, results),
    };
    let Some(boxes) = boxes else {
        results.clear();
        return false;
    };
    if results.len() > 1 {
        sort(results);
    }
    found.boxes = boxes;
    true
}

/// Formulas for segments and conics work in differences, so a far origin costs them no digits.
#[inline]
fn needs_no_frame<T: Scalar, const D: usize>(
    a: &Summary<T, D>,
    b: &Summary<T, D>,
    tolerance: T,
) -> bool {
    if a.degree + b.degree <= 4 {
        is_moderate(max(max(a.magnitude, b.magnitude), tolerance))
    } else {
        Frame::new(a, b, tolerance).is_identity()
    }
}

#[inline]
fn one<Item>(item: &Item) -> &[Item] {
    core::slice::from_ref(item)
}

/// A span, or a Bézier curve as its own only span.
trait AsSpan<T: Scalar, const D: usize> {
    fn span_ref(&self) -> SpanRef<'_, T, D>;

    /// Restates a parameter and its bounds in the whole curve's.
    fn restate(&self, t: &mut T, bounds: &mut Interval<T>);
}

impl<T: Scalar, const D: usize> AsSpan<T, D> for Bezier<T, D> {
    #[inline]
    fn span_ref(&self) -> SpanRef<'_, T, D> {
        SpanRef::new(self, T::zero())
    }

    #[inline]
    fn restate(&self, _: &mut T, _: &mut Interval<T>) {}
}

impl<T: Scalar, const D: usize> AsSpan<T, D> for Span<T, D> {
    #[inline]
    fn span_ref(&self) -> SpanRef<'_, T, D> {
        SpanRef::of_span(self)
    }

    #[inline]
    fn restate(&self, t: &mut T, bounds: &mut Interval<T>) {
        (*t, *bounds) = (self.parameter(*t), self.parameters(bounds));
    }
}

/// The number of pairs of spans, if each is apart or is settled by a formula.
fn all_pairs<T: Scalar, const D: usize>(
    of_a: &[impl AsSpan<T, D>],
    of_b: &[impl AsSpan<T, D>],
    tolerance: T,
    results: &mut Results<T, D>,
) -> Option<usize> {
    if of_a.len() > MAX_SPANS || of_b.len() > MAX_SPANS {
        return None;
    }
    for first in of_a {
        for second in of_b {
            let (a, b) = (first.span_ref(), second.span_ref());
            if largest(a.bounds().least_gaps(b.bounds())) > bridge(tolerance) {
                continue;
            }
            let known = results.len();
            if !formula::solve(&Pair { a, b, tolerance }, results) {
                return None;
            }
            for result in &mut results[known..] {
                if let Intersection::Crossing(meeting) | Intersection::Touch(meeting) = result {
                    first.restate(&mut meeting.u, &mut meeting.bounds.u);
                    second.restate(&mut meeting.v, &mut meeting.bounds.v);
                }
            }
        }
    }
    Some(of_a.len() * of_b.len())
}
