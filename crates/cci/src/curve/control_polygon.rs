//! A control polygon with optional weights: the working form of every Bézier curve.

use core::ops::Deref;

use bernstein::{Coefficient, gamma, kernel};
use smallvec::SmallVec;

use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min};
use crate::math::unroll::on_copy;
use crate::math::vector::{distance, divide, dot, from_fn, scale, sub};

/// Curves up to degree 3 need no heap.
pub(crate) const INLINE_POINTS: usize = 4;

pub(crate) type Points<T, const D: usize> = SmallVec<[[T; D]; INLINE_POINTS]>;
pub(crate) type Weights<T> = SmallVec<[T; INLINE_POINTS]>;

/// At least one point. `weights` is empty for a polynomial curve.
#[derive(Debug, PartialEq)]
pub(crate) struct Polygon<P, W> {
    pub(crate) points: P,
    pub(crate) weights: W,
}

pub(crate) type ControlPolygon<T, const D: usize> = Polygon<Points<T, D>, Weights<T>>;
pub(crate) type PolygonRef<'a, T, const D: usize> = Polygon<&'a [[T; D]], &'a [T]>;

impl<T, const D: usize> Clone for PolygonRef<'_, T, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const D: usize> Copy for PolygonRef<'_, T, D> {}

impl<T: Scalar, const D: usize> Clone for ControlPolygon<T, D> {
    fn clone(&self) -> Self {
        self.view().owned()
    }

    fn clone_from(&mut self, source: &Self) {
        self.points.clear();
        self.points.extend_from_slice(&source.points);
        self.weights.clear();
        self.weights.extend_from_slice(&source.weights);
    }
}

impl<T: Scalar, const D: usize, P: Deref<Target = [[T; D]]>, W: Deref<Target = [T]>> Polygon<P, W> {
    #[inline]
    pub(crate) fn view(&self) -> PolygonRef<'_, T, D> {
        Polygon {
            points: &self.points,
            weights: &self.weights,
        }
    }

    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.points.len() - 1
    }

    #[inline]
    pub(crate) fn is_rational(&self) -> bool {
        !self.weights.is_empty()
    }

    #[inline]
    pub(crate) fn first(&self) -> [T; D] {
        self.points[0]
    }

    #[inline]
    pub(crate) fn last(&self) -> [T; D] {
        self.points[self.degree()]
    }

    pub(crate) fn chord(&self) -> [T; D] {
        sub(self.last(), self.first())
    }

    pub(crate) fn weight(&self, index: usize) -> T {
        self.weights.get(index).copied().unwrap_or_else(T::one)
    }

    /// The largest weight over the smallest: how far from uniform the weights make the speed.
    pub(crate) fn spread(&self) -> T {
        let first = self.weight(0);
        let (least, most) =
            (self.weights.iter()).fold((first, first), |(lo, hi), &w| (min(lo, w), max(hi, w)));
        most / least
    }

    /// The differences of neighbouring points. Every tangent is a positive combination of them.
    pub(crate) fn legs(&self) -> impl Iterator<Item = [T; D]> + Clone {
        self.points.windows(2).map(|pair| sub(pair[1], pair[0]))
    }

    /// The length of the polygon, which the curve's does not exceed.
    pub(crate) fn length(&self) -> T {
        self.points
            .windows(2)
            .fold(T::zero(), |sum, pair| sum + distance(pair[0], pair[1]))
    }

    /// The largest distance of a point from the origin.
    pub(crate) fn radius(&self) -> T {
        self.points
            .iter()
            .fold(T::zero(), |most, &point| max(most, dot(point, point)))
            .sqrt()
    }

    /// How far one evaluation, cut or restriction can move the curve, as a fraction of its
    /// largest coordinate or radius; see "Cutting".
    #[inline]
    pub(crate) fn rounding(&self) -> T {
        let levels = 3 * self.degree();
        gamma(if self.is_rational() {
            2 * levels + 2
        } else {
            levels
        })
    }

    /// The points times their weights.
    pub(crate) fn weighted(&self) -> Points<T, D> {
        let mut points = copy(&self.points, self.first());
        weigh(&mut points, &self.weights);
        points
    }

    /// The point at `t`; the end points exactly at 0 and 1.
    #[inline]
    pub(crate) fn point_at(&self, t: T) -> [T; D] {
        self.view().evaluated(t)
    }

    /// The part of the curve over `range`, reparametrised to [0, 1].
    #[inline]
    pub(crate) fn section(&self, range: Interval<T>) -> ControlPolygon<T, D> {
        self.view().restricted(range)
    }
}

impl<T: Scalar, const D: usize> PolygonRef<'_, T, D> {
    #[inline]
    pub(crate) fn owned(self) -> ControlPolygon<T, D> {
        Polygon {
            points: copy(self.points, self.points[0]),
            weights: copy(self.weights, T::one()),
        }
    }

    fn evaluated(self, t: T) -> [T; D] {
        if t == T::zero() {
            return self.first();
        }
        if t == T::one() {
            return self.last();
        }
        if self.is_rational() {
            divide(evaluate(&self.weighted(), t), evaluate(self.weights, t))
        } else {
            evaluate(self.points, t)
        }
    }

    fn restricted(self, range: Interval<T>) -> ControlPolygon<T, D> {
        if range == Interval::unit() {
            return self.owned();
        }
        if !self.is_rational() {
            return Polygon {
                points: restrict(self.points, range),
                weights: Weights::new(),
            };
        }
        let mut out = Polygon {
            points: restrict(&self.weighted(), range),
            weights: restrict(self.weights, range),
        };
        unweigh(&mut out.points, &out.weights);
        // Weighting and unweighting must not move an end that the section keeps.
        if range.lo == T::zero() {
            out.points[0] = self.first();
        }
        if range.hi == T::one() {
            out.points[self.degree()] = self.last();
        }
        out
    }
}

/// Like `SmallVec::from_slice`, without a call of `memcpy` for a few items.
#[inline(always)]
fn copy<Item: Copy>(items: &[Item], filler: Item) -> SmallVec<[Item; INLINE_POINTS]> {
    if items.len() > INLINE_POINTS {
        return SmallVec::from_vec(items.to_vec());
    }
    let inline = from_fn(|i| items.get(i).copied().unwrap_or(filler));
    SmallVec::from_buf_and_len(inline, items.len())
}

impl<T: Scalar, const D: usize> ControlPolygon<T, D> {
    /// The inverse of [`Self::weighted`].
    pub(crate) fn unweighted(mut points: Points<T, D>, weights: Weights<T>) -> Self {
        unweigh(&mut points, &weights);
        Self { points, weights }
    }

    /// Writes the parts before and after `t` over two polygons of this one's size.
    pub(crate) fn split(&self, t: T, before: &mut Self, after: &mut Self) {
        if !self.is_rational() {
            return split(&self.points, t, &mut before.points, &mut after.points);
        }
        split(&self.weighted(), t, &mut before.points, &mut after.points);
        split(&self.weights, t, &mut before.weights, &mut after.weights);
        unweigh(&mut before.points, &before.weights);
        unweigh(&mut after.points, &after.weights);
    }

    pub(crate) fn reverse(&mut self) {
        self.points.reverse();
        self.weights.reverse();
    }

    /// The same curve with one more control point.
    pub(crate) fn elevated(&self) -> Self {
        let count = self.points.len();
        let share = |index: usize| int::<T>(count - index) / int(count);
        let weighted = self.weighted();
        let mut out = self.clone();
        out.points.push(self.last());
        out.weights.extend(self.weights.last().copied());
        for i in 1..count {
            out.points[i] = kernel::lerp(weighted[i - 1], weighted[i], share(i));
            if self.is_rational() {
                out.weights[i] = kernel::lerp(self.weights[i - 1], self.weights[i], share(i));
                out.points[i] = divide(out.points[i], out.weights[i]);
            }
        }
        out
    }
}

/// The value at `t` of the polynomial with these Bernstein coefficients.
pub(crate) fn evaluate<T: Scalar, C: Coefficient<T>>(coefficients: &[C], t: T) -> C {
    on_copy::<T, _, _>(
        coefficients,
        #[inline(always)]
        |copy| kernel::evaluate(copy, t),
    )
}

/// The Bernstein coefficients over `range`.
#[inline]
fn restrict<T: Scalar, C: Coefficient<T>>(
    coefficients: &[C],
    range: Interval<T>,
) -> SmallVec<[C; INLINE_POINTS]> {
    on_copy::<T, _, _>(
        coefficients,
        #[inline(always)]
        |scratch| {
            let (count, mut few) = (scratch.len(), [scratch[0]; INLINE_POINTS]);
            if let Some(out) = few.get_mut(..count) {
                kernel::restrict(scratch, range.lo, range.hi, out);
                return SmallVec::from_buf_and_len(few, count);
            }
            let mut out = scratch.to_vec();
            kernel::restrict(scratch, range.lo, range.hi, &mut out);
            SmallVec::from_vec(out)
        },
    )
}

fn split<T: Scalar, C: Coefficient<T>>(
    coefficients: &[C],
    t: T,
    before: &mut [C],
    after: &mut [C],
) {
    on_copy::<T, _, _>(
        coefficients,
        #[inline(always)]
        |copy| {
            kernel::split(copy, t, &mut after[..copy.len()]);
            before[..copy.len()].copy_from_slice(copy);
        },
    );
}

/// Multiplies each point by its weight, if there are any.
#[inline]
pub(crate) fn weigh<T: Scalar, const D: usize>(points: &mut [[T; D]], weights: &[T]) {
    for (point, &weight) in points.iter_mut().zip(weights) {
        *point = scale(*point, weight);
    }
}

/// The inverse of [`weigh`].
#[inline]
pub(crate) fn unweigh<T: Scalar, const D: usize>(points: &mut [[T; D]], weights: &[T]) {
    for (point, &weight) in points.iter_mut().zip(weights) {
        *point = divide(*point, weight);
    }
}
