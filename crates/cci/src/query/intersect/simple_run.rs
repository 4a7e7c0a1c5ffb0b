//! Runs of spans that are too straight to meet themselves; see "Simple run".

use crate::curve::SpanList;
use crate::math::scalar::Scalar;
use crate::math::vector::{dot, sub};
use crate::pair::rail::unit;
use crate::pair::turning::simple_slope;

/// Whether every leg of these consecutive spans is within the simple slope of their chord.
pub(super) fn is_simple_run<T: Scalar, const D: usize>(spans: SpanList<'_, T, D>) -> bool {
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
