//! The parameter of a nearly straight piece that lies beside a given point. Heuristic; callers
//! verify what they claim of it.

use bernstein::kernel;
use bernstein::signs::{Bracket, Step};

use crate::curve::SpanRef;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, ratio};
use crate::math::vector::{Each, dot, sub};

/// The parameter in `range` at which the curve draws level with `target` along `direction`, or
/// the nearer end if it never does. `ends` are its points at the ends of `range`.
pub(crate) fn level<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    ends: [[T; D]; 2],
    direction: [T; D],
    target: [T; D],
    guess: Option<T>,
) -> T {
    roughly_level(span, range, ends, direction, target, guess, |_| false)
}

/// Like [`level`], but stops one step after a point that `is_close`.
fn roughly_level<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    ends: [[T; D]; 2],
    direction: [T; D],
    target: [T; D],
    guess: Option<T>,
    is_close: impl Fn([T; D]) -> bool,
) -> T {
    let height = |point: [T; D]| dot(sub(point, target), direction);
    let (low, high) = (height(ends[0]), height(ends[1]));
    if low >= T::zero() || high <= T::zero() {
        return if low.abs() <= high.abs() {
            range.lo
        } else {
            range.hi
        };
    }
    let guess = range.clamp(guess.unwrap_or_else(|| range.at(low / (low - high))));
    let (noise, mut last) = (dot(span.point_error(), direction.each(T::abs)), guess);
    let bracket = Bracket {
        lo: range.lo,
        hi: range.hi,
        guess,
        rises: true,
    };
    let found = bracket.converge(|t| {
        let jet = span.jet(t);
        let value = height(jet.point);
        last = t;
        Step {
            value,
            step: value / dot(jet.tangent, direction),
            is_last: value.abs() <= noise || is_close(jet.point),
        }
    });
    found.filter(|&t| range.contains(t)).unwrap_or(last)
}

/// The parameter in `range` of the point nearest to `target`.
pub(crate) fn nearest<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    target: [T; D],
) -> T {
    let ends = [range.lo, range.hi].each(|end| span.polygon().point_at(end));
    foot(span, range, ends, target, Need::Parameter).t
}

/// A step along the tangent that would take less than one part in this many off the squared distance
/// is not worth making for the distance alone.
const LEAST_GAIN: usize = 1 << 12;

/// What is wanted of a nearest point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Need {
    Parameter,
    /// Only its distance, to one part in 2¹³. That is reached long before the parameter settles.
    Distance,
}

/// A point of a curve, and its parameter.
pub(crate) struct Foot<T, const D: usize> {
    pub(crate) t: T,
    pub(crate) point: [T; D],
}

/// Like [`nearest`], given the curve's points at the `ends` of `range`.
pub(crate) fn foot<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    ends: [[T; D]; 2],
    target: [T; D],
    need: Need,
) -> Foot<T, D> {
    if let (&[start, end], []) = (span.points(), span.weights()) {
        let chord = sub(end, start);
        // A segment of no length gives NaN, and `clamp` the start for that.
        let t = range.clamp(dot(sub(target, start), chord) / dot(chord, chord));
        let point = kernel::lerp(start, end, t);
        return Foot { t, point };
    }
    let chord = sub(ends[1], ends[0]);
    // Off the curve, the point level with the target is not the foot, so it need not be sharp.
    let is_close = |point: [T; D]| {
        let (offset, along) = (sub(point, target), dot(sub(point, target), chord));
        along * along * int(4) <= dot(offset, offset) * dot(chord, chord)
    };
    let start = roughly_level(span, range, ends, chord, target, None, is_close);
    descend(span, range, start, target, need)
}

/// The parameter in `range` nearest to `target`, as far as steps along the tangent from `t` get.
pub(crate) fn slide<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    t: T,
    target: [T; D],
) -> T {
    descend(span, range, t, target, Need::Parameter).t
}

fn descend<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    mut t: T,
    target: [T; D],
    need: Need,
) -> Foot<T, D> {
    let (mut jet, mut last_step) = (span.jet(t), T::infinity());
    loop {
        let before = sub(target, jet.point);
        let along = dot(before, jet.tangent);
        let step = along / dot(jet.tangent, jet.tangent);
        if need == Need::Distance && along * step * int(LEAST_GAIN) <= dot(before, before) {
            break;
        }
        let next = range.clamp(t + step);
        let is_progress =
            (next - t).abs() > range.width() * T::epsilon() && step.abs() < last_step * ratio(3, 4);
        if !is_progress {
            break;
        }
        let there = span.jet(next);
        let after = sub(target, there.point);
        if dot(after, after) >= dot(before, before) {
            break;
        }
        (t, jet, last_step) = (next, there, step.abs());
    }
    Foot {
        t,
        point: jet.point,
    }
}
