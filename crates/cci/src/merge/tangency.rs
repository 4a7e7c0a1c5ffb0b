//! Locates a tangency inside its stretch of contact.
//!
//! A contact of order k is a k-fold zero of the gap, which rounding smears over the k-th root of
//! the precision. It is a simple zero of the gap's derivative of order k − 1, so Newton's method on
//! that derivative finds it to full precision. Heuristic; the caller verifies the point.

use bernstein::{Coefficient, kernel};
use smallvec::SmallVec;

use crate::curve::control_polygon::{PolygonRef, weigh};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, ratio};
use crate::math::unroll::on_copy;
use crate::math::vector::{divide, dot, norm, scale, sub};
use crate::pair::foot::nearest;
use crate::pair::{Pair, Sample};

/// Curves of degrees m and n can touch to order m · n, but the series cost the cube of their
/// length. Beyond this, or the higher degree, the point is found less sharply.
const HIGHEST_ORDER: usize = 16;

/// The centre of the zeros of the gap in `extent`, starting from `at`. The whole stretch, which may
/// go on in other spans, is `width` long in `u`.
pub(super) fn locate<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    extent: &Region<T>,
    width: T,
    mut at: Sample<T, D>,
) -> Sample<T, D> {
    let (m, n) = (pair.a.degree(), pair.b.degree());
    let order = (m * n).min(HIGHEST_ORDER).max(m).max(n);
    let (mut last_step, mut last_order) = (T::infinity(), 0);
    loop {
        let (gap, pace) = gap_series(pair, &at, order);
        // The order of contact is the term that matters most across the stretch.
        let (mut leading, mut weight, mut power) = (0, T::zero(), T::one());
        for (k, &term) in gap.iter().enumerate().skip(1) {
            power = power * width;
            if norm(term) * power > weight {
                (leading, weight) = (k, norm(term) * power);
            }
        }
        if leading == 0 {
            return at;
        }
        let step =
            -dot(gap[leading - 1], gap[leading]) / (dot(gap[leading], gap[leading]) * int(leading));
        let is_progress =
            step.abs() < last_step * ratio(3, 4) || (leading > last_order && step.is_finite());
        let u = extent.u.clamp(at.u + step);
        if !is_progress || (u - at.u).abs() <= extent.u.width() * T::epsilon() {
            return at;
        }
        (last_step, last_order) = (step.abs(), leading.max(last_order));
        let guess = at.v + (u - at.u) * pace;
        let window = Interval::around(guess, (guess - at.v).abs()).within(&extent.v);
        at = pair.sample(u, nearest(&pair.b, window, pair.a.jet(u).point));
        // The next step would be about the square of this one, over the width.
        if step.abs() <= width * T::epsilon().sqrt() {
            return at;
        }
    }
}

/// The terms of a Taylor series. Those of two cubics need no heap.
type Series<C> = SmallVec<[C; 10]>;

/// The Taylor series in `u` of the gap across `b`'s tangent, and the rate at which `v` keeps pace.
fn gap_series<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    at: &Sample<T, D>,
    order: usize,
) -> (Series<[T; D]>, T) {
    let mut series = taylor(pair.a.polygon(), at.u, order);
    let of_b = taylor(pair.b.polygon(), at.v, order);
    let (gap, b) = (series.as_mut_slice(), of_b.as_slice());
    let per_speed = divide(b[1], dot(b[1], b[1]));
    let across = |vector: [T; D]| sub(vector, scale(b[1], dot(vector, per_speed)));
    let highest = if pair.b.weights().is_empty() {
        pair.b.degree().max(1)
    } else {
        order
    };
    // Entry k of row j − 1 is the coefficient of order k in (v − at.v)ʲ.
    let mut table = SmallVec::<[T; 30]>::from_elem(T::zero(), highest * (order + 1));
    let (first, powers) = table.split_at_mut(order + 1);
    gap[0] = across(sub(at.a.point, at.b.point));
    for k in 1..order + 1 {
        let (mut rest, mut lower) = (gap[k], &*first);
        for (j, power) in (2..k + 1).zip(powers.chunks_exact_mut(order + 1)) {
            let terms = first[1..].iter().zip(lower[j - 1..k].iter().rev());
            power[k] = terms.fold(T::zero(), |sum, (&x, &y)| sum + x * y);
            (rest, lower) = (sub(rest, scale(b[j], power[k])), power);
        }
        (first[k], gap[k]) = (dot(rest, per_speed), across(rest));
    }
    (series, first[1])
}

/// The Taylor coefficients at `t`, up to `order`, of the curve less its first point.
fn taylor<T: Scalar, const D: usize>(
    polygon: PolygonRef<'_, T, D>,
    t: T,
    order: usize,
) -> Series<[T; D]> {
    let mut polygon = polygon.owned();
    polygon.move_to_origin();
    weigh(&mut polygon.points, &polygon.weights);
    let mut series = shifted(&polygon.points, t, order);
    if polygon.is_rational() {
        let weights = shifted(&polygon.weights, t, order);
        for k in 0..=order {
            let rest = (1..=k).fold(series[k], |rest, i| {
                sub(rest, scale(series[k - i], weights[i]))
            });
            series[k] = divide(rest, weights[0]);
        }
    }
    series
}

fn shifted<T: Scalar, C: Coefficient<T>>(coefficients: &[C], t: T, order: usize) -> Series<C> {
    let mut series = Series::from_elem(C::splat(T::zero()), order + 1);
    let terms = &mut series[..coefficients.len()];
    on_copy::<T, _, _>(
        coefficients,
        #[inline(always)]
        |copy| kernel::derivatives(copy, t, &mut terms[..copy.len()]),
    );
    let mut factorial = T::one();
    for (k, term) in terms.iter_mut().enumerate().skip(2) {
        factorial = factorial * int(k);
        *term = term.map_components(|x| x / factorial);
    }
    series
}
