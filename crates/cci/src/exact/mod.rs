//! Exact answers, with no tolerance.
//!
//! Each coordinate, weight and knot is the exact number that it is. Every isolated common point is
//! one result, and every shared stretch one overlap. Only the numbers of the answer are rounded.
//!
//! ```
//! use cci::{Bezier, Kind};
//!
//! let arch = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
//! let roof = |y: f64| Bezier::new([[0.0, y], [2.0, y]]);
//! let found = cci::exact::intersect(&arch, &roof(1.0)?)?;
//! assert_eq!((found[0].kind(), found.multiplicity(0)), (Kind::Touch, Some(2)));
//! assert_eq!(cci::exact::intersect(&arch, &roof(1_f64.next_down())?)?.len(), 2);
//! assert!(cci::exact::intersect(&arch, &roof(1_f64.next_up())?)?.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod convert;
mod number;
mod solution;

use alloc::vec::Vec;
use core::ops::Range;

pub use answer::{Answer, ExactError};
pub use cci_exact::{MAX_DEGREE_PRODUCT, Rational};
pub use solution::{Enclosure, Solution};
pub(crate) use solution::{is_crossing, parameter_on_span, passage};

use crate::curve::{Chain, Curve, CurveRef, Repr};
use crate::intersection::{Intersection, Intersections, Meeting};
use crate::math::region::Interval;
use crate::math::scalar::Scalar;

/// Every common point and shared stretch of two curves.
///
/// What the floating-point solver proves stands: that curves are apart, and that bounds inside two
/// plane spans hold one simple root. Only the rest goes to the exact engine.
///
/// # Errors
/// If the curves are past the engine's limits.
#[inline]
pub fn intersect<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
) -> Result<Answer<T, D>, ExactError> {
    let curves = [a.curve_ref(), b.curve_ref()];
    convert::check_degrees(curves)?;
    match crate::intersect(a, b) {
        Ok(found) if (0..found.len()).all(|index| stands(&found, index, curves)) => Ok(Answer {
            found,
            multiplicities: Vec::new(),
        }),
        found => settle(a, b, found.ok()),
    }
}

/// Every place where a curve meets itself, with `u < v`. A joint or a cusp is none.
///
/// ```
/// // A loop 10⁻²⁴ across, which no tolerance of `f64` can show.
/// let hook = cci::Path::<f64, 2>::polyline([[-1.0, 0.0], [1e-24, 0.0], [0.0, 1e-24], [0.0, -1.0]])?;
/// assert_eq!(cci::exact::self_intersections(&hook)?.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`intersect`].
pub fn self_intersections<T: Scalar, const D: usize>(
    curve: &impl Curve<T, D>,
) -> Result<Answer<T, D>, ExactError> {
    // The solver passes over a curve's own neighbourhood, so it proves no curve free of loops.
    Ok(Solution::for_self_intersections(curve)?.rounded())
}

/// Whether a result is proved to be one simple root of two spans, away from their ends, and to be
/// in its place in the order.
#[inline]
fn stands<T: Scalar, const D: usize>(
    found: &[Intersection<T, D>],
    index: usize,
    curves: [CurveRef<'_, T, D>; 2],
) -> bool {
    let is_inside = |curve: CurveRef<'_, T, D>, bounds: Interval<T>| match curve.0 {
        Repr::Single(_) => T::zero() < bounds.lo && bounds.hi < T::one(),
        Repr::Chain(chain) => {
            let span = chain.span_at(bounds.hi);
            span.range.lo + span.parameter_error < bounds.lo
                && bounds.hi < span.range.hi - span.parameter_error
        }
    };
    let Intersection::Crossing(at) = &found[index] else {
        return false;
    };
    let neighbours = [index.wrapping_sub(1), index + 1].into_iter();
    let mut neighbours = neighbours.filter_map(|other| found.get(other)?.meeting());
    D == 2
        && is_inside(curves[0], at.bounds.u)
        && is_inside(curves[1], at.bounds.v)
        && neighbours
            .all(|other| other.bounds.u.hi < at.bounds.u.lo || at.bounds.u.hi < other.bounds.u.lo)
}

/// The spans that bounds may meet, with those beyond a joint or a seam that they reach.
fn spans_in<T: Scalar, const D: usize>(chain: &Chain<T, D>, bounds: Interval<T>) -> Vec<usize> {
    let meeting = |range: Interval<T>| -> Range<usize> {
        chain
            .spans()
            .count_early(|span| span.range.hi + span.parameter_error < range.lo)
            ..chain
                .spans()
                .count_early(|span| span.range.lo - span.parameter_error <= range.hi)
    };
    let direct = meeting(bounds);
    let first = chain
        .contours
        .partition_point(|contour| contour.spans.end <= direct.start);
    let contours = (first..chain.contours.len())
        .take_while(|&index| chain.contours[index].spans.start < direct.end);
    // Whether a spline is closed depends on the tolerance, so every contour is taken to be.
    let laps = contours
        .map(|index| chain.contour(index).domain())
        .flat_map(|domain| {
            let slack = domain.parameter_error();
            let after = (bounds.hi >= domain.hi).then(|| Interval {
                lo: domain.lo,
                hi: domain.lo + (bounds.hi - domain.hi) + slack,
            });
            let before = (bounds.lo <= domain.lo).then(|| Interval {
                lo: domain.hi - (domain.lo - bounds.lo) - slack,
                hi: domain.hi,
            });
            after.into_iter().chain(before)
        });
    laps.flat_map(meeting).chain(direct.clone()).collect()
}

/// Sends to the engine the pairs of spans on which the solver's answer leaves a doubt.
#[inline(never)]
fn settle<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
    found: Option<Intersections<T, D>>,
) -> Result<Answer<T, D>, ExactError> {
    let curves = [a.curve_ref(), b.curve_ref()];
    let boxes = found.as_ref().map_or(0, Intersections::boxes);
    // Common points may lie well beyond the end of an overlap, so it limits nothing.
    let Some(found) = found.filter(|found| found.iter().all(|result| result.meeting().is_some()))
    else {
        return Ok(Solution::new(a, b)?.rounded().with(Vec::new(), boxes));
    };
    let chains = curves.map(CurveRef::chain);
    let pairs = |at: &Meeting<T, D>| {
        let of_b = spans_in(&chains[1], at.bounds.v);
        let of_a = spans_in(&chains[0], at.bounds.u).into_iter();
        of_a.flat_map(|i| of_b.iter().map(move |&j| [i, j]))
            .collect::<Vec<_>>()
    };
    let those = |stand: bool| {
        let indices = (0..found.len()).filter(|&index| stands(&found, index, curves) == stand);
        indices.map(|index| found[index]).collect::<Vec<_>>()
    };
    let (doubtful, mut standing) = (those(false), those(true));
    let mut doubted: Vec<_> = doubtful
        .iter()
        .filter_map(Intersection::meeting)
        .flat_map(pairs)
        .collect();
    doubted.sort_unstable();
    doubted.dedup();
    let is_elsewhere = |at: &Meeting<T, D>| {
        pairs(at)
            .iter()
            .all(|pair| doubted.binary_search(pair).is_err())
    };
    standing.retain(|result| result.meeting().is_some_and(is_elsewhere));
    Ok(Solution::of_spans(a, b, &doubted)?
        .rounded()
        .with(standing, boxes))
}
