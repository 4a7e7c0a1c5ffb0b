//! Curves of a few spans, such as segments and arcs, that formulas settle with no search.
//!
//! A formula leaves no contact near the end of a span, so joints and seams play no part.

use super::state::sort;
use crate::curve::{CurveRef, Repr, SpanList, SpanRef};
use crate::intersection::{Intersection, Intersections, Results};
use crate::math::scalar::{Scalar, is_small, max};
use crate::math::vector::largest;
use crate::pair::Pair;
use crate::pair::cell::cover_gap;
use crate::pair::frame::is_moderate;
use crate::search::formula;

/// The spans of a full circle. Beyond that, descending a hierarchy is quicker than trying all pairs.
const MAX_SPANS: usize = 4;

/// Whether it has put the whole answer in `found`, which starts empty.
#[inline(always)]
pub(crate) fn settle<T: Scalar, const D: usize>(
    a: CurveRef<'_, T, D>,
    b: CurveRef<'_, T, D>,
    found: &mut Intersections<T, D>,
) -> bool {
    let (tolerance, results) = (found.tolerance, &mut found.results);
    // The formulas work in differences, so a far origin costs them no digits.
    if !(const { D == 2 && is_small::<T>() }
        && a.summary().degree + b.summary().degree <= 4
        && is_moderate(max(
            max(a.summary().magnitude, b.summary().magnitude),
            tolerance,
        )))
    {
        return false;
    }
    let boxes = match (a.0, b.0) {
        (Repr::Single(a), Repr::Single(b)) => {
            let (a, b) = (SpanRef::new(a, T::zero()), SpanRef::new(b, T::zero()));
            formula::solve(&Pair { a, b, tolerance }, results).then_some(1)
        }
        _ => all_pairs(a.span_list(), b.span_list(), tolerance, results),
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

/// The number of pairs of spans, if each is apart or is settled by a formula.
#[inline(never)]
fn all_pairs<T: Scalar, const D: usize>(
    of_a: SpanList<'_, T, D>,
    of_b: SpanList<'_, T, D>,
    tolerance: T,
    results: &mut Results<T, D>,
) -> Option<usize> {
    if of_a.len() > MAX_SPANS || of_b.len() > MAX_SPANS {
        return None;
    }
    for (i, first) in of_a.bounds().iter().enumerate() {
        for (j, second) in of_b.bounds().iter().enumerate() {
            if largest(first.least_gaps(second)) > cover_gap(tolerance) {
                continue;
            }
            let (a, b) = (of_a.get(i), of_b.get(j));
            let known = results.len();
            if !formula::solve(&Pair { a, b, tolerance }, results) {
                return None;
            }
            for result in &mut results[known..] {
                if let Intersection::Crossing(meeting) | Intersection::Touch(meeting) = result {
                    (meeting.u, meeting.bounds.u) =
                        (a.parameter(meeting.u), a.parameters(&meeting.bounds.u));
                    (meeting.v, meeting.bounds.v) =
                        (b.parameter(meeting.v), b.parameters(&meeting.bounds.v));
                }
            }
        }
    }
    Some(of_a.len() * of_b.len())
}
