//! Newton's iteration, which looks for a root.

use super::plane::Plane;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, max, ratio};
use crate::math::vector::{abs, cross, dot, from_fn, norm, sub};
use crate::pair::{Pair, Sample};

/// Iterates from `at` until the projected difference is all noise. With a fixed `plane` that is
/// Newton's method; with the tangent plane it is Gauss–Newton, and finds the closest approach.
///
/// Heuristic: the caller verifies the point, which is in [0, 1]². It gives up on leaving `limits` or ceasing to contract,
/// which also bounds the number of steps at every precision.
#[inline]
pub(crate) fn converge<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    mut at: Sample<T, D>,
    limits: &Region<T>,
    plane: impl Fn(&Sample<T, D>) -> Plane<T, D>,
) -> Option<Sample<T, D>> {
    let mut last_step = T::infinity();
    loop {
        let plane = plane(&at);
        let (f, noise) = (plane.project(at.difference()), plane.bound(pair.noise(&at)));
        if f[0].abs() <= noise[0] && f[1].abs() <= noise[1] {
            return Some(at);
        }
        let [du, dv] = newton_step(&at, &plane);
        let step = du.abs() + dv.abs();
        let (u, v) = (at.u + du, at.v + dv);
        if !(step < last_step * ratio(3, 4) && limits.contains(u, v)) {
            return None;
        }
        last_step = step;
        at = pair.sample(Interval::unit().clamp(u), Interval::unit().clamp(v));
    }
}

/// The change of parameters that brings the tangent lines together in `plane`.
#[inline(always)]
fn newton_step<T: Scalar, const D: usize>(at: &Sample<T, D>, plane: &Plane<T, D>) -> [T; 2] {
    let f = plane.project(at.difference());
    let (p, q) = (plane.project(at.a.tangent), plane.project(at.b.tangent));
    let inverse = (p[0] * q[1] - p[1] * q[0]).recip();
    [
        (f[1] * q[0] - f[0] * q[1]) * inverse,
        (f[1] * p[0] - f[0] * p[1]) * inverse,
    ]
}

/// Whether the curves are within tolerance at `at`, as nearly as its parameters allow.
#[inline]
pub(crate) fn meets<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>, at: &Sample<T, D>) -> bool {
    let excess = excess(pair, at);
    let is_close = dot(excess, excess) <= pair.tolerance * pair.tolerance;
    if D == 2 || pair.is_polynomial() {
        return is_close;
    }
    // Rounding a parameter moves a curve along its tangent, so it excuses no gap across both.
    let normal = cross(at.a.tangent, at.b.tangent);
    is_close
        && dot(normal, at.difference()).abs()
            <= norm(normal) * (pair.tolerance + norm(pair.difference_error()))
}

/// How far each coordinate of the difference at `at` is above the noise.
#[inline]
fn excess<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>, at: &Sample<T, D>) -> [T; D] {
    let signed = sub(abs(at.difference()), pair.noise(at));
    from_fn(|k| max(signed[k], T::zero()))
}
