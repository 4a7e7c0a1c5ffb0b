//! How a piece keeps its control points. The search is written once, and for machine floats it is
//! compiled once more for polynomial cubics, whose loops then unroll.

use alloc::borrow::Cow;

use bernstein::kernel;

use crate::curve::control_polygon::{ControlPolygon, Points, Weights};
use crate::curve::{Expansion, Part};
use crate::math::scalar::{Scalar, min};
use crate::math::vector::{dot, from_fn, sub};

pub(super) trait Shape<T: Scalar, const D: usize>: Sized {
    /// The start of a part of `span`, and that part less its start.
    fn cut(span: &ControlPolygon<T, D>, part: &Part<T>) -> ([T; D], Self);

    fn points(&self) -> &[[T; D]];

    /// Empty for a polynomial curve.
    fn weights(&self) -> &[T];

    fn expansion(&self, t: T) -> Expansion<T, D>;

    fn polygon(&self) -> Cow<'_, ControlPolygon<T, D>>;

    /// A lower bound on its dot products with `direction`, but for `D` + 3 roundings.
    #[inline]
    fn lowest(&self, direction: [T; D]) -> T {
        let heights = self.points()[1..]
            .iter()
            .map(|&point| dot(direction, point));
        heights.fold(T::zero(), min)
    }

    #[inline]
    fn degree(&self) -> usize {
        self.points().len() - 1
    }
}

impl<T: Scalar, const D: usize> Shape<T, D> for ControlPolygon<T, D> {
    #[inline]
    fn cut(span: &Self, part: &Part<T>) -> ([T; D], Self) {
        let mut shape = part.of(span);
        (shape.move_to_origin(), shape)
    }

    #[inline]
    fn points(&self) -> &[[T; D]] {
        &self.points
    }

    #[inline]
    fn weights(&self) -> &[T] {
        &self.weights
    }

    #[inline]
    fn expansion(&self, t: T) -> Expansion<T, D> {
        Self::expansion(self, t)
    }

    fn polygon(&self) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }
}

pub(super) struct Cubic<T, const D: usize>([[T; D]; 4]);

impl<T: Scalar, const D: usize> Cubic<T, D> {
    #[inline]
    pub(super) fn fits(span: &ControlPolygon<T, D>) -> bool {
        span.degree() == 3 && !span.is_rational()
    }
}

impl<T: Scalar, const D: usize> Shape<T, D> for Cubic<T, D> {
    #[inline(always)]
    fn cut(span: &ControlPolygon<T, D>, part: &Part<T>) -> ([T; D], Self) {
        let (whole, range) = (&span.points[..4], part.range());
        let mut whole: [_; 4] = from_fn(|i| whole[i]);
        let mut points = whole;
        kernel::restrict(&mut whole, range.lo, range.hi, &mut points);
        (points[0], Self(from_fn(|i| sub(points[i], points[0]))))
    }

    #[inline(always)]
    fn points(&self) -> &[[T; D]] {
        &self.0
    }

    #[inline(always)]
    fn weights(&self) -> &[T] {
        &[]
    }

    /// The control points of its halves lie four times closer to it than its own.
    #[inline(always)]
    fn lowest(&self, direction: [T; D]) -> T {
        let mut early: [T; 4] = from_fn(|i| {
            if i == 0 {
                T::zero()
            } else {
                dot(direction, self.0[i])
            }
        });
        let mut late = early;
        kernel::halve(&mut early, &mut late);
        min(
            min(min(early[1], early[2]), min(late[1], late[2])),
            min(late[3], T::zero()),
        )
    }

    #[inline(always)]
    fn expansion(&self, t: T) -> Expansion<T, D> {
        Expansion::of_polynomial(&self.0, t)
    }

    fn polygon(&self) -> Cow<'_, ControlPolygon<T, D>> {
        Cow::Owned(ControlPolygon {
            points: Points::from_slice(&self.0),
            weights: Weights::new(),
        })
    }
}
