//! Runs of spans that are too straight to meet themselves; see "Simple run".

use crate::curve::Span;
use crate::math::scalar::Scalar;
use crate::math::vector::{dot, sub};
use crate::pair::rail::unit;
use crate::pair::turning::simple_slope;

/// Whether every leg of these consecutive spans is within the simple slope of their chord.
pub(super) fn is_simple_run<T: Scalar, const D: usize>(spans: &[Span<T, D>]) -> bool {
    let mut from = spans[0].curve.polygon.first();
    let heading = unit(sub(spans[spans.len() - 1].curve.polygon.last(), from));
    let steepest = T::one() + simple_slope::<T>() * simple_slope();
    // A span's first leg starts where the last span ended, so that gaps at joints cannot add up.
    spans.iter().all(|span| {
        span.curve.polygon.points[1..].iter().all(|&to| {
            let leg = sub(to, core::mem::replace(&mut from, to));
            let along = dot(leg, heading);
            along * along.abs() * steepest >= dot(leg, leg)
        })
    })
}
