//! A curve's point and first two derivatives at a parameter.

use bernstein::{Coefficient, kernel};

use super::control_polygon::ControlPolygon;
use crate::math::scalar::Scalar;
use crate::math::unroll::on_copy;
use crate::math::vector::{from_fn, sub};

/// The terms of Taylor's series, without their factorials.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expansion<T, const D: usize> {
    pub(crate) point: [T; D],
    pub(crate) first: [T; D],
    pub(crate) second: [T; D],
}

impl<T: Scalar, const D: usize> Expansion<T, D> {
    #[inline(always)]
    pub(crate) fn of_polynomial(points: &[[T; D]], t: T) -> Self {
        let [point, first, second] = derivatives(points, t);
        Self {
            point,
            first,
            second,
        }
    }
}

impl<T: Scalar, const D: usize> ControlPolygon<T, D> {
    /// The expansion at `t` in [0, 1]; see "Samples".
    #[inline]
    pub(crate) fn expansion(&self, t: T) -> Expansion<T, D> {
        if self.is_rational() {
            self.rational_expansion(t)
        } else {
            Expansion::of_polynomial(&self.points, t)
        }
    }

    fn rational_expansion(&self, t: T) -> Expansion<T, D> {
        let [q, q1, q2] = derivatives(&self.weighted(), t);
        let [w, w1, w2] = derivatives(&self.weights, t);
        let point: [T; D] = from_fn(|k| q[k] / w);
        let first: [T; D] = from_fn(|k| (q1[k] - w1 * point[k]) / w);
        Expansion {
            point,
            first,
            second: from_fn(|k| (q2[k] - (w1 + w1) * first[k] - w2 * point[k]) / w),
        }
    }

    /// Moves the curve so that it starts at the origin, and returns where it started. Errors in
    /// what is computed from it then scale with its size, not with its place.
    #[inline]
    pub(crate) fn move_to_origin(&mut self) -> [T; D] {
        let start = self.first();
        (self.points.iter_mut()).for_each(|point| *point = sub(*point, start));
        start
    }
}

#[inline(always)]
fn derivatives<T: Scalar, C: Coefficient<T>>(coefficients: &[C], t: T) -> [C; 3] {
    let mut out = [coefficients[0]; 3];
    on_copy::<T, _, _>(
        coefficients,
        #[inline(always)]
        |copy| kernel::derivatives(copy, t, &mut out),
    );
    out
}
