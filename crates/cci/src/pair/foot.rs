//! The parameter of a nearly straight piece that lies beside a given point. These only propose;
//! what is claimed about their answers is checked afterwards.

use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, ratio};
use crate::math::vector::{distance, dot, sub};
use crate::pair::span_ref::SpanRef;

/// The parameter in `range` at which the curve draws level with `target` along `direction`, or
/// the nearer end if it never does.
pub(crate) fn level<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    mut range: Interval<T>,
    direction: [T; D],
    target: [T; D],
    guess: Option<T>,
) -> T {
    let height = |point: [T; D]| dot(sub(point, target), direction);
    let [low, high] = [range.lo, range.hi].map(|end| height(span.polygon().point_at(end)));
    if low >= T::zero() || high <= T::zero() {
        return if low.abs() <= high.abs() {
            range.lo
        } else {
            range.hi
        };
    }
    let mut t = range.clamp(guess.unwrap_or_else(|| range.at(low / (low - high))));
    let finest = range.width() * T::epsilon();
    // Newton's method, with a halving whenever it leaves the bracket or slows down.
    let noise = dot(span.point_error(), direction.map(T::abs));
    let mut last_step = T::infinity();
    loop {
        let jet = span.jet(t);
        let error = height(jet.point);
        let next = t - error / dot(jet.tangent, direction);
        if error.abs() <= noise {
            return if range.contains(next) { next } else { t };
        }
        range = if error < T::zero() {
            Interval { lo: t, ..range }
        } else {
            Interval { hi: t, ..range }
        };
        if range.width() <= finest || !range.can_halve() {
            return t;
        }
        let is_good = range.lo < next && next < range.hi && (next - t).abs() < half(last_step);
        let next = if is_good { next } else { range.middle() };
        (last_step, t) = ((next - t).abs(), next);
    }
}

/// The parameter in `range` of the point nearest to `target`.
pub(crate) fn nearest<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    target: [T; D],
) -> T {
    if let ([start, end], []) = (span.points(), span.weights()) {
        let chord = sub(*end, *start);
        // A segment of no length gives NaN, and `clamp` the start for that.
        return range.clamp(dot(sub(target, *start), chord) / dot(chord, chord));
    }
    let chord = sub(span.jet(range.hi).point, span.jet(range.lo).point);
    slide(span, range, level(span, range, chord, target, None), target)
}

/// The parameter in `range` nearest to `target`, as far as steps along the tangent from `t` get.
pub(crate) fn slide<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    mut t: T,
    target: [T; D],
) -> T {
    let (mut jet, mut last_step) = (span.jet(t), T::infinity());
    loop {
        let step = dot(sub(target, jet.point), jet.tangent) / dot(jet.tangent, jet.tangent);
        let is_progress =
            step.abs() > range.width() * T::epsilon() && step.abs() < last_step * ratio(3, 4);
        if !is_progress {
            return t;
        }
        let next = range.clamp(t + step);
        let there = span.jet(next);
        if distance(there.point, target) >= distance(jet.point, target) {
            return t;
        }
        (t, jet, last_step) = (next, there, step.abs());
    }
}
