//! Whether one polynomial curve is a part of another of its degree; see "Part".

use crate::curve::{Bezier, SpanRef};
use crate::intersection::Results;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{Each, distance, divide, dot, sub, taxicab};
use crate::pair::Pair;
use crate::pair::foot::slide;
use crate::search::FastSearch;
use crate::search::cubic_loop::Loop;

/// Whether their highest derivatives, which are constant, are parallel. Heuristic.
#[inline(always)]
pub(super) fn is_possible<T: Scalar, const D: usize>(
    a: &Bezier<T, D>,
    b: &Bezier<T, D>,
    tolerance: T,
) -> bool {
    let (a, b) = (a.polygon.view(), b.polygon.view());
    if a.degree() != b.degree() || a.is_rational() || b.is_rational() {
        return false;
    }
    let (Some(ours), Some(theirs)) = (differences(a.points), differences(b.points)) else {
        return false;
    };
    let (p, q) = (sub(ours[1], ours[0]), sub(theirs[1], theirs[0]));
    let skew = |i: usize, j: usize| (p[i] * q[j] - p[j] * q[i]).abs();
    let skew = if D == 2 {
        skew(0, 1)
    } else {
        skew(0, 1) + skew(1, D - 1) + skew(0, D - 1)
    };
    skew < (taxicab(p) + taxicab(q)) * tolerance
}

/// The control points of the last derivative but one of a quadratic or a cubic, less its factor.
#[inline(always)]
fn differences<T: Scalar, const D: usize>(points: &[[T; D]]) -> Option<[[T; D]; 2]> {
    match *points {
        [p, q, r] => Some([sub(q, p), sub(r, q)]),
        [p, q, r, s] => Some([sub(sub(r, q), sub(q, p)), sub(sub(s, r), sub(r, q))]),
        _ => None,
    }
}

/// The parameters of `whole` at the start and the end of `part`, if between them the two are proved
/// to be within `noise` at matching parameters.
pub(super) fn ends<T: Scalar, const D: usize>(
    whole: &Bezier<T, D>,
    part: &Bezier<T, D>,
    noise: T,
) -> Option<[T; 2]> {
    let (span, polygon) = (SpanRef::new(whole, T::zero()), &part.polygon);
    let (ours, theirs) = (differences(span.points())?, differences(&polygon.points)?);
    let highest = sub(ours[1], ours[0]);
    let share = |vector: [T; D]| dot(vector, highest) / dot(highest, highest);
    // A part of this length has each derivative of the whole, times that power of the length.
    let length = share(sub(theirs[1], theirs[0]))
        .abs()
        .powf(int::<T>(span.degree()).recip());
    [length, -length].into_iter().find_map(|length| {
        let factor = length.powi(span.degree() as i32 - 1);
        let start = share(sub(divide(theirs[0], factor), ours[0]));
        let [from, to] =
            [(start, polygon.first()), (start + length, polygon.last())].each(|(guess, point)| {
                match [span.polygon().first(), span.polygon().last()]
                    .each(|end| distance(end, point) <= noise)
                {
                    [true, _] => T::zero(),
                    [_, true] => T::one(),
                    _ => slide(
                        &span,
                        Interval::unit(),
                        Interval::unit().clamp(guess),
                        point,
                    ),
                }
            });
        let mut section = span.polygon().section(Interval::between(from, to));
        if to < from {
            section.reverse();
        }
        let is_near = |(&p, &q)| distance(p, q) + span.section_error() <= noise;
        section
            .points
            .iter()
            .zip(&polygon.points)
            .all(is_near)
            .then_some([from, to])
    })
}

/// Appends the crossing for each branch of the whole curve's loop that the part runs along, and
/// returns whether that is all their contact there. The part runs between the parameters `ends`.
pub(super) fn crossings<T: Scalar, const D: usize>(
    pair: Pair<'_, T, D>,
    [from, to]: [T; 2],
    Loop { centre, reach, tip }: Loop<T>,
    fast: &mut FastSearch<T, D>,
    results: &mut Results<T, D>,
) -> bool {
    let reach = (reach + T::epsilon() * int(4)) / (to - from).abs();
    [0, 1].into_iter().all(|k| {
        let v = (centre[1 - k] - from) / (to - from);
        if v + reach < T::zero() || v - reach > T::one() {
            return true;
        }
        let centre = [centre[k], v];
        let crossing = Loop { centre, reach, tip }.crossing(pair, fast);
        results.extend(crossing);
        crossing.is_some()
    })
}
