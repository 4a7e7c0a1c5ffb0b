//! Where a curve turns back on itself, and its division into nearly straight parts.

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::control_polygon::PolygonRef;
use crate::curve::{SpanList, SpanRef};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, ratio};
use crate::math::vector::{Each, add, divide, dot, sub, taxicab};
use crate::pair::rail::{Rail, rail_slope, unit};

/// A part of a curve that is nearly straight, or no longer than the tolerance.
struct StraightPart<T, const D: usize> {
    range: Interval<T>,
    /// The direction of its chord, if it is longer than the tolerance.
    heading: Option<[T; D]>,
}

/// Halves `range` until no part has a slope above `steepest` against its own chord.
fn straight_parts<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    steepest: T,
    tolerance: T,
) -> Vec<StraightPart<T, D>> {
    let (mut parts, mut pending) = (Vec::new(), vec![range]);
    while let Some(range) = pending.pop() {
        let polygon = span.polygon().section(range);
        let heading = unit(polygon.chord());
        if polygon.length() <= tolerance {
            parts.push(StraightPart {
                range,
                heading: None,
            });
        } else if Rail::fit(polygon.view(), heading, steepest, tolerance).is_some()
            || !range.can_halve()
        {
            parts.push(StraightPart {
                range,
                heading: Some(heading),
            });
        } else {
            pending.extend(range.halves().into_iter().rev());
        }
    }
    parts
}

/// Whether the whole curve is one such part.
pub(crate) fn is_straight<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    steepest: T,
    tolerance: T,
) -> bool {
    Rail::fit(
        span.polygon(),
        unit(span.polygon().chord()),
        steepest,
        tolerance,
    )
    .is_some()
}

/// The steepest slope of a piece that cannot meet itself; see "Simple span".
pub(crate) fn simple_slope<T: Scalar>() -> T {
    ratio(3, 2)
}

/// Whether two consecutive spans together are such a piece.
pub(crate) fn is_simple_joint<T: Scalar, const D: usize>(
    polygons: [PolygonRef<'_, T, D>; 2],
) -> bool {
    let [early, late] = polygons.each(|polygon| polygon.chord());
    let heading = add(divide(early, taxicab(early)), divide(late, taxicab(late)));
    let steepest = T::one() + simple_slope::<T>() * simple_slope();
    let is_along = |leg: [T; D]| {
        let along = dot(leg, heading);
        along * along.abs() * steepest >= dot(leg, leg) * dot(heading, heading)
    };
    // If the chords cancel, or one is nothing, there is no heading.
    dot(heading, heading) > T::epsilon()
        && polygons.iter().all(|polygon| polygon.legs().all(is_along))
}

/// Whether every leg of these consecutive spans is within the simple slope of their chord; see
/// "Simple run".
pub(crate) fn is_simple_run<T: Scalar, const D: usize>(spans: SpanList<'_, T, D>) -> bool {
    let points = spans.points();
    let heading = unit(sub(points[points.len() - 1], points[0]));
    let steepest = T::one() + simple_slope::<T>() * simple_slope();
    let is_along = |from: [T; D], to: [T; D]| {
        let (leg, along) = (sub(to, from), dot(sub(to, from), heading));
        along * along.abs() * steepest >= dot(leg, leg)
    };
    if spans.are_plain() {
        return points.windows(2).all(|ends| is_along(ends[0], ends[1]));
    }
    // A span's first leg starts where the last span ended, so that gaps at joints cannot add up.
    let mut from = points[0];
    spans.iter().all(|span| {
        (span.points()[1..].iter()).all(|&to| is_along(core::mem::replace(&mut from, to), to))
    })
}

/// The curve in such pieces.
pub(crate) fn simple_parts<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    tolerance: T,
) -> impl Iterator<Item = Interval<T>> {
    let parts = move |arc| straight_parts(span, arc, simple_slope(), tolerance);
    (arcs(span, tolerance).into_iter().flat_map(parts)).map(|part| part.range)
}

/// The intervals between the ends of the curve and the points at which it turns back within the
/// tolerance. Cutting proves nothing and so can lose nothing; it is what lets an overlap end there.
pub(crate) fn arcs<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    tolerance: T,
) -> Vec<Interval<T>> {
    let parts = straight_parts(span, Interval::unit(), rail_slope(), tolerance);
    let mut headed = parts
        .iter()
        .filter_map(|part| Some((part.range.middle(), part.heading?)));
    let (mut arcs, mut start) = (Vec::new(), T::zero());
    let mut previous = headed.next();
    while let (Some((lo, before)), Some((hi, after))) = (previous, headed.next()) {
        // Where the tangent is continuous, two such chords differ by less than a right angle.
        if dot(before, after) < T::zero() {
            let turn = tip(span, Interval { lo, hi }, sub(before, after));
            arcs.push(Interval {
                lo: start,
                hi: turn,
            });
            start = turn;
        }
        previous = Some((hi, after));
    }
    arcs.push(Interval {
        lo: start,
        hi: T::one(),
    });
    arcs
}

/// The parameter in `range` at which the curve stops advancing along `direction`.
fn tip<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    mut range: Interval<T>,
    direction: [T; D],
) -> T {
    while range.can_halve() {
        let advance = dot(span.jet(range.middle()).tangent, direction);
        if advance == T::zero() {
            break;
        }
        range = range.halves()[usize::from(advance > T::zero())];
    }
    range.middle()
}
