//! Boxes round the derivatives of a piece; see "Rates".

use bernstein::{gamma, kernel};

use super::shape::Shape;
use crate::curve::control_polygon::{ControlPolygon, Points, Weights};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min, underflow};
use crate::math::unroll::on_copy;
use crate::math::vector::{add, divide, from_fn, scale, sub, taxicab};

/// The polynomial curve w² a′, for weights that are scaled so that the heaviest is one.
pub(super) struct Hodograph<T, const D: usize> {
    pub(super) curve: ControlPolygon<T, D>,
    /// The error of each coordinate.
    pub(super) error: T,
    /// The least of those weights.
    pub(super) lightest: T,
    /// The weight that became one.
    heaviest: T,
}

impl<T: Scalar, const D: usize> Hodograph<T, D> {
    /// `shape` lies within `size` of the origin. `None` if binomials overflow.
    #[inline]
    pub(super) fn new(shape: &ControlPolygon<T, D>, size: T) -> Option<Self> {
        let degree = shape.degree();
        let (mut lightest, mut heaviest) = (T::one(), T::one());
        let mut points = Points::from_slice(&shape.points);
        if degree > 0 && shape.is_rational() {
            heaviest = shape.weights.iter().copied().fold(T::zero(), max);
            lightest = shape.weights.iter().copied().fold(heaviest, min) / heaviest;
            points = numerator(shape, heaviest)?;
        } else {
            let count = differentiate(&mut points).len();
            points.truncate(count);
        }
        Some(Self {
            curve: ControlPolygon {
                points,
                weights: Weights::new(),
            },
            error: hodograph_error(degree, size),
            lightest,
            heaviest,
        })
    }
}

/// Overwrites the control points of a polynomial with those of its derivative, and returns them.
#[inline(always)]
fn differentiate<T: Scalar, const D: usize>(points: &mut [[T; D]]) -> &mut [[T; D]] {
    let degree = points.len() - 1;
    for i in 0..degree.max(1) {
        points[i] = scale(sub(points[degree.min(i + 1)], points[i]), int(degree));
    }
    &mut points[..degree.max(1)]
}

#[inline]
fn hodograph_error<T: Scalar>(degree: usize, size: T) -> T {
    gamma::<T>(5 * degree + 16) * int(2 * degree) * size + underflow()
}

/// Visits the terms of w² a′, each with the index of its coefficient. The weights in `shares`, and
/// the coefficients, are multiplied by their binomials.
#[inline(always)]
pub(super) fn hodograph_terms<T: Scalar, const D: usize>(
    points: &[[T; D]],
    shares: &[T],
    mut visit: impl FnMut(usize, [T; D]),
) {
    for j in 1..points.len() {
        for i in 0..j {
            let share = shares[i] * shares[j] * int(j - i);
            visit(i + j - 1, scale(sub(points[j], points[i]), share));
        }
    }
}

fn numerator<T: Scalar, const D: usize>(
    shape: &ControlPolygon<T, D>,
    heaviest: T,
) -> Option<Points<T, D>> {
    let (points, degree) = (&shape.points[..], shape.degree());
    let mut shares = Weights::from_slice(&shape.weights);
    kernel::binomials(&mut shares);
    for (share, &weight) in shares.iter_mut().zip(&shape.weights) {
        *share = *share * (weight / heaviest);
    }
    let mut divisors = smallvec::SmallVec::<[T; 8]>::from_elem(T::one(), 2 * degree - 1);
    kernel::binomials(&mut divisors);
    let mut sums = Points::from_elem([T::zero(); D], divisors.len());
    hodograph_terms(points, &shares, |k, term| sums[k] = add(sums[k], term));
    for (sum, &divisor) in sums.iter_mut().zip(&divisors) {
        *sum = divide(*sum, divisor);
        if !(divisor.is_finite() && taxicab(*sum).is_finite()) {
            return None;
        }
    }
    Some(sums)
}

/// Boxes that hold a piece less its start, and its first and second derivatives.
#[derive(Clone, Copy)]
pub(super) struct Rates<T, const D: usize> {
    pub(super) points: Bounds<T, D>,
    pub(super) first: Bounds<T, D>,
    pub(super) second: Bounds<T, D>,
}

impl<T: Scalar, const D: usize> Rates<T, D> {
    #[inline]
    pub(super) fn new(shape: &impl Shape<T, D>, size: T) -> Option<Self> {
        let points = Bounds::of(shape.points());
        if !shape.weights().is_empty() {
            return Self::rational(&shape.polygon(), points, size);
        }
        let error = hodograph_error(shape.degree(), size);
        Some(on_copy::<T, _, _>(
            shape.points(),
            #[inline(always)]
            |copy| Self::of(points, differentiate(copy), error),
        ))
    }

    /// Of a polynomial whose derivative has these control points, which are overwritten.
    #[inline(always)]
    fn of(points: Bounds<T, D>, derivative: &mut [[T; D]], error: T) -> Self {
        let degree = derivative.len() - 1;
        Self {
            points,
            first: Bounds::of(derivative).padded(error),
            second: Bounds::of(differentiate(derivative)).padded(error * int(3 * degree)),
        }
    }

    fn rational(shape: &ControlPolygon<T, D>, points: Bounds<T, D>, size: T) -> Option<Self> {
        let mut hodograph = Hodograph::new(shape, size)?;
        let Self { first, second, .. } =
            Self::of(points, &mut hodograph.curve.points, hodograph.error);
        // a′ = H / w², and a″ = H′ / w² − 2 (w′ / w) a′.
        let inverse = Interval::between(T::one(), hodograph.lightest.recip());
        let square = product(inverse, inverse);
        let rate = |pair: &[T]| (pair[0] - pair[1]) / hodograph.heaviest * int(2 * shape.degree());
        let rates = shape.weights.windows(2).map(rate);
        let rates = (rates.map(|it| Interval::between(it, it))).reduce(|all, it| all.hull(&it))?;
        let first = scaled(&first, square);
        let terms = [
            scaled(&second, square),
            scaled(&first, product(rates, inverse)),
        ];
        let second = Bounds {
            lo: add(terms[0].lo, terms[1].lo),
            hi: add(terms[0].hi, terms[1].hi),
        };
        (first.size() + second.size()).is_finite().then_some(Self {
            points,
            first,
            second,
        })
    }
}

#[inline]
pub(super) fn product<T: Scalar>(x: Interval<T>, y: Interval<T>) -> Interval<T> {
    Interval::between(x.lo * y.lo, x.lo * y.hi).hull(&Interval::between(x.hi * y.lo, x.hi * y.hi))
}

#[inline]
pub(super) fn side<T: Scalar, const D: usize>(bounds: &Bounds<T, D>, k: usize) -> Interval<T> {
    Interval {
        lo: bounds.lo[k],
        hi: bounds.hi[k],
    }
}

/// Holds each point of `bounds` times each `factor`, with room for the rounding of both.
fn scaled<T: Scalar, const D: usize>(bounds: &Bounds<T, D>, factor: Interval<T>) -> Bounds<T, D> {
    let sides: [_; D] = from_fn(|k| product(side(bounds, k), factor));
    let exact = Bounds {
        lo: from_fn(|k| sides[k].lo),
        hi: from_fn(|k| sides[k].hi),
    };
    exact.padded(exact.magnitude() * gamma(16))
}
