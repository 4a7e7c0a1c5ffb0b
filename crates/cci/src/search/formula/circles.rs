//! Two circular arcs; see "Circles".
//!
//! With points as complex numbers, the arc from p to q is ((1 − t) p + t ω q) / ((1 − t) + t ω),
//! where ω turns by half its sweep. So the equation of one circle is a quadratic along the other.

use bernstein::gamma;

use super::conic::{Conic, Levels, ROUNDINGS};
use super::line::{ALONG, HEIGHT, Line};
use crate::curve::SpanRef;
use crate::intersection::{Meeting, Results};
use crate::math::scalar::{Scalar, half, int, max, ratio};
use crate::math::vector::{add, dot, perpendicular, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::cover_gap;

/// The roundings in the value of the quadratic at a root.
const VALUE_ROUNDINGS: usize = 24;

/// A span is taken for circular if this many roundings of its coordinates would explain the rest.
const ROUND_WITHIN: usize = 128;

/// The chord over the greatest deviation. It keeps |ω| within a hundredth of 1.
const LEAST_CHORD: usize = 64;

/// More than the tangents can turn, in radians, for each unit of the width of the bounds.
const TURN_PER_WIDTH: usize = 8;

/// Whether `hull` parts two spans of degree 2 across a chord, as it does most whose boxes meet.
#[inline]
pub(super) fn are_apart<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>) -> bool {
    let (a, b) = (&pair.a.points()[..3], &pair.b.points()[..3]);
    let magnitude = pair.a.bounds().hull(pair.b.bounds()).magnitude();
    let checker = hull::Checker::new(
        magnitude,
        cover_gap(pair.tolerance) + pair.a.error + pair.b.error,
    );
    let parts = |span: &[[T; D]]| checker.separates(&perpendicular(sub(span[2], span[0])), a, b);
    parts(a) | parts(b)
}

/// Whether both curves have weights, and `b` is the larger, whose equation loses fewer digits.
#[inline]
pub(super) fn is_in_order<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>) -> bool {
    let key = |span: &SpanRef<'_, T, D>| (taxicab(span.bounds().extent()), span.points()[0]);
    !(pair.a.weights().is_empty() || pair.b.weights().is_empty()) && key(&pair.a) < key(&pair.b)
}

/// Both curves have degree 2.
pub(super) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    let limit =
        gamma::<T>(ROUND_WITHIN) * max(pair.a.bounds().magnitude(), pair.b.bounds().magnitude());
    let (a, b) = (Circle::of(&pair.a, limit)?, Circle::of(&pair.b, limit)?);
    let conic = Conic::of(&pair.a, b.line.start);
    let [first, _, last] = conic.offsets;
    let from_start = [first, a.turned(last)];
    let from_end = [
        b.turned(sub(first, b.line.chord)),
        b.turned(a.turned(sub(last, b.line.chord))),
    ];
    let cross = |i: usize, j: usize| dot(perpendicular(from_start[i]), from_end[j]);
    let coefficients = [cross(0, 0), half(cross(0, 1) + cross(1, 0)), cross(1, 1)];

    let size = conic.size() + b.line.length();
    let noise = (pair.a.error + a.deviation)
        + (pair.b.error + b.deviation)
        + gamma::<T>(2 * ROUNDINGS) * size;
    let per_distance = (b.line.length() + cover_gap(pair.tolerance) + noise) * ratio(17, 16);
    let rounding = gamma::<T>(VALUE_ROUNDINGS) * size * size;
    let levels = Levels::new(pair.tolerance, noise, per_distance, rounding);
    let line_at = |offset: [T; D]| Line {
        start: b.line.start,
        chord: sub(offset, b.turned(sub(offset, b.line.chord))),
    };
    let accept = |meeting: &mut Meeting<T, D>, offset: [T; D], slope: T| {
        meeting.point = add(b.line.start, offset).into();
        if slope.is_infinite() {
            // At a tangency the gap counts, and the height above that line is only in proportion to it.
            meeting.gap = pair.sample(meeting.u, meeting.v).gap();
            return meeting.gap <= pair.tolerance;
        }
        // Unless the angle is more than this, the exact conics might meet thrice in the bounds.
        let turn = (meeting.bounds.u.width() + meeting.bounds.v.width()) * int(TURN_PER_WIDTH);
        turn * a.line.length() * b.line.length() <= slope
    };
    conic.cross(coefficients, &levels, line_at, accept, results)
}

/// The circular arc that a span stands for.
struct Circle<T, const D: usize> {
    line: Line<T, D>,
    /// The two parts of ω.
    cosine: T,
    sine: T,
    /// How far the span's control points, or the effect of its weights, are from the arc's.
    deviation: T,
}

impl<T: Scalar, const D: usize> Circle<T, D> {
    /// `None` unless `span` is within `limit` of an evenly weighted arc of at most a third of a turn.
    #[inline]
    fn of(span: &SpanRef<'_, T, D>, limit: T) -> Option<Self> {
        let (&[first, apex, last], &[early, middle, late]) = (span.points(), span.weights()) else {
            return None;
        };
        let line = Line {
            start: first,
            chord: sub(last, first),
        };
        let rise = line.coordinates(add(sub(apex, first), sub(apex, last)));
        let (cosine, per_square) = (middle / early, line.end().recip());
        let sine = cosine * rise[HEIGHT] * per_square;
        let share =
            half(rise[ALONG] * per_square).abs() + (cosine * cosine + sine * sine - T::one()).abs();
        let deviation = share * line.length();
        let is_circular = (early == late)
            & (cosine + cosine >= T::one())
            & (share * int(LEAST_CHORD) <= T::one())
            & (deviation <= limit)
            & (line.length() > limit);
        is_circular.then_some(Self {
            line,
            cosine,
            sine,
            deviation,
        })
    }

    /// The product with ω.
    #[inline]
    fn turned(&self, vector: [T; D]) -> [T; D] {
        add(
            scale(vector, self.cosine),
            scale(perpendicular(vector), self.sine),
        )
    }
}
