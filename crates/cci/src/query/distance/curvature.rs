//! Bounds on the second derivatives of the squared distance; see "Rates".

use bernstein::gamma;

use super::piece::PiecePair;
use super::rates::{Rates, product, side};
use super::shape::Shape;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::{add, dot, sub, taxicab};

/// Holds the dot product of any point of `x` with any of `y`, with room for four more roundings.
#[inline]
fn dots<T: Scalar, const D: usize>(x: &Bounds<T, D>, y: &Bounds<T, D>) -> Interval<T> {
    let error = dot(x.magnitudes(), y.magnitudes()) * gamma(D + 8);
    (0..D).fold(Interval::around(T::zero(), error), |sum, k| {
        let term = product(side(x, k), side(y, k));
        Interval {
            lo: sum.lo + term.lo,
            hi: sum.hi + term.hi,
        }
    })
}

/// What holds of the second derivatives of |r|² / 2 on the whole square of two pieces.
#[derive(Clone, Copy)]
pub(super) struct Curvature<T> {
    /// Lower bounds on those along the axes.
    pub(super) bends: [T; 2],
    /// An upper bound on the size of the mixed one.
    pub(super) twist: T,
}

impl<T: Scalar> Curvature<T> {
    #[inline]
    pub(super) fn new<const D: usize, S: Shape<T, D>>(
        pieces: &PiecePair<'_, T, D, S>,
    ) -> Option<Self> {
        let PiecePair { a, b, offset } = *pieces;
        let (of_a, of_b) = (a.rates()?, b.rates()?);
        let gaps = Bounds {
            lo: add(offset, sub(of_a.points.lo, of_b.points.hi)),
            hi: add(offset, sub(of_a.points.hi, of_b.points.lo)),
        };
        let gaps = gaps.padded((taxicab(offset) + pieces.size()) * gamma(6));
        let slowest = |rates: &Rates<T, D>| {
            let least = rates.first.least_gaps(&Bounds::at([T::zero(); D]));
            dot(least, least) * (T::one() - gamma(D + 8))
        };
        let bends = [
            slowest(of_a) + dots(&gaps, &of_a.second).lo,
            slowest(of_b) - dots(&gaps, &of_b.second).hi,
        ];
        let mixed = dots(&of_a.first, &of_b.first);
        let is_finite = (bends[0] + bends[1] + mixed.width()).is_finite();
        is_finite.then(|| Self {
            bends,
            twist: max(-mixed.lo, mixed.hi),
        })
    }
}
