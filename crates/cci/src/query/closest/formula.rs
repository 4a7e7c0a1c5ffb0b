//! The nearest point of a span up to a cubic, from the roots of one polynomial; see "Nearest by
//! formula".

use bernstein::{gamma, kernel};

use crate::curve::control_polygon::ControlPolygon;
use crate::math::bounds::Bounds;
use crate::math::scalar::{Scalar, half, int, max, min, ratio, underflow};
use crate::math::vector::{abs, add, divide, dot, from_fn, scale, sub};
use crate::pair::jet::last_level;

/// Roots that this many halvings do not part are left to the search.
const DEPTH: usize = 6;

/// The least of a span's local minima.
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
    for j in 1..N {
        for i in 0..j {
            let count = (j - i) * binomial(N - 1, i) * binomial(N - 1, j);
            let share = shares[i] * shares[j] * ratio(count, (N - 1) * binomial(M - 1, i + j - 1));
            let term = scale(sub(points[j], points[i]), share);
            legs[i + j - 1] = add(legs[i + j - 1], term);
            sizes[i + j - 1] = add(sizes[i + j - 1], abs(term));
        }
    }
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
    for (i, &x) in x.iter().enumerate() {
        for (j, &y) in y.iter().enumerate() {
            sums[i + j] = sums[i + j] + dot(x, y);
        }
    }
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
    let mut roots = Roots {
        error: size * gamma(96) + underflow(),
        found: [T::zero(); MOST_MINIMA],
        count: 0,
        radius: T::zero(),
    };
    roots.isolate(slope, T::zero(), 0)?;
    let dip = size * int(96) * roots.radius * roots.radius;
    let at = |t: T, point: [T; D]| Minimum {
        t,
        point,
        square: dot(sub(point, target), sub(point, target)),
        dip,
    };
    let nearer = |one: Minimum<T, D>, other: Minimum<T, D>| {
        if other.square < one.square {
            other
        } else {
            one
        }
    };
    let ends = nearer(
        at(T::zero(), points[0]),
        at(T::one(), points[points.len() - 1]),
    );
    let inside = roots.found[..roots.count].iter();
    Some(inside.map(|&t| at(t, point_at(t))).fold(ends, nearer))
}

/// A polynomial of degree 7 rises through zero at most this often.
const MOST_MINIMA: usize = 4;

struct Roots<T> {
    /// The error of any coefficient or value of the slope.
    error: T,
    found: [T; MOST_MINIMA],
    count: usize,
    /// How far one of them can be from the exact root.
    radius: T,
}

impl<T: Scalar> Roots<T> {
    /// Finds the minima from `start` on, in the range that `depth` halvings leave.
    fn isolate<const K: usize>(&mut self, mut slope: [T; K], start: T, depth: usize) -> Option<()> {
        let (mut rising, mut is_certain) = (0_u32, true);
        for (i, &coefficient) in slope.iter().enumerate() {
            rising |= u32::from(coefficient > T::zero()) << i;
            is_certain &= coefficient.abs() > self.error;
        }
        let (all, width) = ((1 << K) - 1, ratio::<T>(1, 1 << depth));
        // The signs are +…+ −…−, either run perhaps empty, so there is no minimum inside.
        if is_certain && rising & (rising + 1) == 0 {
            return Some(());
        }
        let falling = all ^ rising;
        if is_certain
            && falling & (falling + 1) == 0
            && let Some((root, radius)) = self.root(&slope, rising.trailing_zeros() as usize)
        {
            *self.found.get_mut(self.count)? = start + root * width;
            self.count += 1;
            self.radius = max(self.radius, radius * width + T::epsilon());
            return Some(());
        }
        if depth == DEPTH {
            return None;
        }
        let mut late = slope;
        kernel::halve(&mut slope, &mut late);
        self.isolate(slope, start, depth + 1)?;
        self.isolate(late, start + half(width), depth + 1)
    }

    /// The one root, and a radius that holds it, if Newton's method converges. The first `falling`
    /// coefficients are negative.
    #[inline]
    fn root<const K: usize>(&self, slope: &[T; K], falling: usize) -> Option<(T, T)> {
        let (below, above) = (slope[falling - 1], slope[falling]);
        let mut x = (int::<T>(falling - 1) + below / (below - above)) * ratio(1, K - 1);
        let mut last = T::infinity();
        loop {
            let [early, late] = last_level(K - 1, |i| slope[i], x);
            let rate = (late - early) * int(K - 1);
            let step = kernel::lerp(early, late, x) / rate;
            x = x - step;
            if !(rate > T::zero() && step.abs() < half(last) && T::zero() < x && x < T::one()) {
                return None;
            }
            if step * step <= T::epsilon() {
                let radius = self.error * int(10) / rate;
                let fits = radius * radius <= T::epsilon() && radius < x && x + radius < T::one();
                return fits.then_some((x, radius));
            }
            last = step.abs();
        }
    }
}
