//! The nearest point of a span up to a cubic, from the roots of one polynomial; see "Nearest by
//! formula".

use bernstein::signs::{Bracket, Step, isolate};
use bernstein::{gamma, kernel};

use super::rates::hodograph_terms;
use crate::curve::control_polygon::ControlPolygon;
use crate::math::bounds::Bounds;
use crate::math::scalar::{Scalar, int, max, min, ratio, underflow};
use crate::math::vector::{abs, add, divide, dot, from_fn, scale, sub};

/// Roots that this many cuts do not part are left to the search.
const DEPTH: usize = 6;

/// Those of a coefficient, of that many cuts at degree 7, and of an evaluation.
const ROUNDINGS: usize = 24 + DEPTH * 21 + 24;

/// The least of a span's local minima.
#[derive(Clone, Copy)]
pub(super) struct Minimum<T, const D: usize> {
    pub(super) t: T,
    pub(super) point: [T; D],
    /// Its squared distance, as computed.
    square: T,
    /// How far the squared distance at a minimum can be below that at the parameter found for it.
    pub(super) dip: T,
}

/// `None` if the degree is too high, or if rounding hides a sign.
#[inline]
pub(super) fn nearest<T: Scalar, const D: usize>(
    span: &ControlPolygon<T, D>,
    target: [T; D],
) -> Option<Minimum<T, D>> {
    match (&span.points[..], &span.weights[..]) {
        (&[a, b], []) => polynomial::<T, D, 2, 1, 2>([a, b], target),
        (&[a, b, c], []) => polynomial::<T, D, 3, 2, 4>([a, b, c], target),
        (&[a, b, c, d], []) => polynomial::<T, D, 4, 3, 6>([a, b, c, d], target),
        (&[a, b, c], &[p, q, r]) => rational::<T, D, 3, 3, 5>([a, b, c], [p, q, r], target),
        (&[a, b, c, d], &[p, q, r, s]) => {
            rational::<T, D, 4, 5, 8>([a, b, c, d], [p, q, r, s], target)
        }
        _ => None,
    }
}

/// The span has `N` coefficients, the numerator of its derivative `M`, and their product `K`.
#[inline]
fn polynomial<T: Scalar, const D: usize, const N: usize, const M: usize, const K: usize>(
    points: [[T; D]; N],
    target: [T; D],
) -> Option<Minimum<T, D>> {
    let gaps: [_; N] = from_fn(|i| sub(points[i], target));
    let legs: [_; M] = from_fn(|j| sub(points[j + 1], points[j]));
    let size = dot(
        Bounds::of(&gaps).magnitudes(),
        Bounds::of(&legs).magnitudes(),
    );
    let point_at = |t: T| kernel::evaluate(&mut { points }, t);
    least::<T, D, K>(product(&gaps, &legs), size, &points, target, point_at)
}

fn rational<T: Scalar, const D: usize, const N: usize, const M: usize, const K: usize>(
    points: [[T; D]; N],
    weights: [T; N],
    target: [T; D],
) -> Option<Minimum<T, D>> {
    let unit = weights.into_iter().fold(T::zero(), max).recip();
    let shares: [T; N] = from_fn(|i| weights[i] * unit);
    let gaps: [_; N] = from_fn(|i| scale(sub(points[i], target), shares[i]));
    // w² a′ / n as in "Rates", and the same sums without their signs.
    let (mut legs, mut sizes) = ([[T::zero(); D]; M], [[T::zero(); D]; M]);
    let scaled: [T; N] = from_fn(|i| shares[i] * int(binomial(N - 1, i)));
    hodograph_terms(&points, &scaled, |k, term| {
        let term = scale(term, ratio(1, (N - 1) * binomial(M - 1, k)));
        (legs[k], sizes[k]) = (add(legs[k], term), add(sizes[k], abs(term)));
    });
    let size = dot(Bounds::of(&gaps).magnitudes(), Bounds::of(&sizes).hi);
    let point_at = |t: T| {
        let mut weighted: [_; N] = from_fn(|i| scale(points[i], weights[i]));
        divide(
            kernel::evaluate(&mut weighted, t),
            kernel::evaluate(&mut { weights }, t),
        )
    };
    let mut least = least::<T, D, K>(product(&gaps, &legs), size, &points, target, point_at)?;
    let lightest = shares.into_iter().fold(T::one(), min);
    least.dip = least.dip / lightest / lightest / lightest;
    Some(least)
}

/// C(n, k), for n up to 7.
#[inline(always)]
fn binomial(n: usize, k: usize) -> usize {
    const FACTORIALS: [usize; 8] = [1, 1, 2, 6, 24, 120, 720, 5040];
    FACTORIALS[n] / (FACTORIALS[k] * FACTORIALS[n - k])
}

/// The Bernstein coefficients of the dot product of two polynomial curves.
#[inline(always)]
fn product<T: Scalar, const D: usize, const N: usize, const M: usize, const K: usize>(
    x: &[[T; D]; N],
    y: &[[T; D]; M],
) -> [T; K] {
    let x: [_; N] = from_fn(|i| scale(x[i], int(binomial(N - 1, i))));
    let y: [_; M] = from_fn(|j| scale(y[j], int(binomial(M - 1, j))));
    let mut sums = [T::zero(); K];
    kernel::convolve_by([N, M], |i, j| dot(x[i], y[j]), &mut sums);
    from_fn(|k| sums[k] * ratio(1, binomial(K - 1, k)))
}

/// The nearest of the span's ends and of the places where `slope` rises through zero. No term of a
/// coefficient is larger than `size`.
#[inline(always)]
fn least<T: Scalar, const D: usize, const K: usize>(
    slope: [T; K],
    size: T,
    points: &[[T; D]],
    target: [T; D],
    point_at: impl Fn(T) -> [T; D],
) -> Option<Minimum<T, D>> {
    let error = size * gamma(ROUNDINGS) + underflow();
    let at = |t: T, point: [T; D]| Minimum {
        t,
        point,
        square: dot(sub(point, target), sub(point, target)),
        dip: T::zero(),
    };
    let nearer = |one: Minimum<T, D>, other: Minimum<T, D>| {
        if other.square < one.square {
            other
        } else {
            one
        }
    };
    let mut least = nearer(
        at(T::zero(), points[0]),
        at(T::one(), points[points.len() - 1]),
    );
    let mut widest = T::zero();
    let found = |bracket: Bracket<T>| {
        !bracket.rises
            || root(&slope, bracket, error).is_some_and(|(t, radius)| {
                (least, widest) = (nearer(least, at(t, point_at(t))), max(widest, radius));
                true
            })
    };
    isolate(slope, error, DEPTH, |_: &[T]| true, found).then(|| Minimum {
        dip: size * int(96) * widest * widest,
        ..least
    })
}

/// The bracket's root, and a radius that holds it, if values of `slope` are within `error`.
#[inline(always)]
fn root<T: Scalar, const K: usize>(
    slope: &[T; K],
    bracket: Bracket<T>,
    error: T,
) -> Option<(T, T)> {
    let mut rate = T::zero();
    let t = bracket.converge(|t| {
        let [early, late] = kernel::last_level(K - 1, |i| slope[i], t);
        rate = (late - early) * int(K - 1);
        let value = kernel::lerp(early, late, t);
        let step = value / rate;
        Step {
            value,
            step,
            is_last: step * step <= T::epsilon(),
        }
    })?;
    let radius = error * int(10) / rate;
    let inset = min(t - bracket.lo, bracket.hi - t) - T::epsilon() * int(DEPTH + 1);
    (rate > T::zero() && radius * radius <= T::epsilon() && radius < inset)
        .then(|| (t, radius + T::epsilon()))
}
