//! The equations of two pieces, as polynomials; see "Equations of a box".
//!
//! With weighted points P and Q, and weights p and q, they are G(s, t) = P(s) q(t) − Q(t) p(s).

use bernstein::gamma;

use super::pieces::{Columns, Layout, Pieces, blend};
use crate::math::lanes::{Lanes, Row};
use crate::math::scalar::{Scalar, int, ratio};
use crate::math::vector::{add, divide, from_fn, scale, sub, taxicab};

/// A box in each lane.
pub(super) struct System<'s, 'r, T, L, const D: usize> {
    layout: Layout,
    at: Columns<L>,
    /// Weighted offsets from `origin`.
    pieces: &'s [Pieces<'r, T, D>; 2],
    origin: [L; D],
    /// The lightest and the heaviest weight of each piece.
    weights: [[L; 2]; 2],
    /// The error of a coefficient of G, over its weight, with all rounding in using it.
    pub(super) error: L,
}

/// G and its derivatives at a point.
#[derive(Clone, Copy)]
pub(super) struct Linear<L, const D: usize> {
    pub(super) value: [L; D],
    /// ∂G/∂s and −∂G/∂t, which without weights are the tangents.
    pub(super) slopes: [[L; D]; 2],
    /// For each piece, the value and derivative of its weighted offset, and of its weight.
    jets: [[[L; D]; 2]; 2],
    weights: [[[L; 1]; 2]; 2],
}

impl<'s, 'r, T: Scalar, L: Lanes<T>, const D: usize> System<'s, 'r, T, L, D> {
    /// Rewrites the pieces, which are within `error` of the exact ones together.
    #[inline(always)]
    pub(super) fn new(
        layout: Layout,
        at: Columns<L>,
        pieces: &'s mut [Pieces<'r, T, D>; 2],
        error: L,
    ) -> Self {
        let origin = at.load(&pieces[0].points[0]);
        let (mut size, mut weights) = (at.zero, [[at.zero.filled(T::one()); 2]; 2]);
        for (piece, range) in pieces.iter_mut().zip(&mut weights) {
            for i in 0..piece.points.len() {
                let mut offset = sub(at.load(&piece.points[i]), origin);
                size = size.greater(taxicab(offset));
                if layout.has_weights {
                    let [weight] = at.load(&piece.weights[i]);
                    let [lo, hi] = if i == 0 { [weight; 2] } else { *range };
                    *range = [lo.lesser(weight), hi.greater(weight)];
                    offset = scale(offset, weight);
                }
                at.store(offset, &mut piece.points[i]);
            }
        }
        Self {
            layout,
            at,
            pieces,
            origin,
            weights,
            error: error + size * Self::rounding(layout),
        }
    }

    /// The share of the longest offset, or of a weight, that rounding can cost.
    #[inline(always)]
    fn rounding(layout: Layout) -> T {
        gamma(if layout.has_weights {
            32 * layout.order() + 48
        } else {
            3 * layout.order() + 16
        })
    }

    #[inline(always)]
    pub(super) fn linear(&self, [s, t]: [L; 2]) -> Linear<L, D> {
        let ([a, b], at) = (self.pieces, self.at);
        let jets @ [[p, dp], [q, dq]] = [at.jet(a.points, s), at.jet(b.points, t)];
        if !self.layout.has_weights {
            return Linear {
                value: sub(p, q),
                slopes: [dp, dq],
                jets,
                weights: [[[at.zero]; 2]; 2],
            };
        }
        let weights @ [[[of_p], [of_dp]], [[of_q], [of_dq]]] =
            [at.jet(a.weights, s), at.jet(b.weights, t)];
        Linear {
            value: blend(p, of_q, q, -of_p),
            slopes: [blend(dp, of_q, q, -of_dp), blend(dq, of_p, p, -of_dq)],
            jets,
            weights,
        }
    }

    /// The point midway between the pieces a short `step` on, and their distance there.
    #[inline(always)]
    pub(super) fn place(&self, linear: &Linear<L, D>, step: [L; 2]) -> ([L; D], [L; D]) {
        let mut points = [self.origin; 2];
        for k in 0..2 {
            let ([point, slope], [[weight], [change]]) = (linear.jets[k], linear.weights[k]);
            points[k] = add(point, scale(slope, step[k]));
            if self.layout.has_weights {
                points[k] = divide(points[k], weight + change * step[k]);
            }
        }
        let middle = scale(add(points[0], points[1]), step[0].filled(ratio(1, 2)));
        (add(self.origin, middle), sub(points[0], points[1]))
    }

    /// A length times the most that G multiplies it by in the box.
    #[inline(always)]
    pub(super) fn weighed(&self, length: L) -> L {
        if self.layout.has_weights {
            length * (self.weights[0][1] * self.weights[1][1])
        } else {
            length
        }
    }

    /// A length times the most and the least that G multiplies it by, where a piece can grow by
    /// `growth`. The least is positive only if both weights are.
    #[inline(always)]
    pub(super) fn weighed_around(&self, length: L, growth: L) -> [L; 2] {
        let (mut most, mut least) = (length, length);
        if self.layout.has_weights {
            for [lo, hi] in self.weights {
                let spread = ((hi - lo) + hi * Self::rounding(self.layout)) * growth;
                most = most * (lo + hi + spread) * ratio::<T>(1, 2);
                least = least * (lo + hi - spread).greater(self.at.zero) * ratio::<T>(1, 2);
            }
        }
        [most, least]
    }

    /// By how much G, or an error in it, can exceed its coefficients within `radius` of the box's
    /// centre; and the same for its second derivatives.
    #[inline(always)]
    pub(super) fn growth(&self, radius: L) -> [L; 2] {
        let ([m, n], one) = (self.layout.degrees, radius.filled(T::one()));
        let base = (radius + radius).greater(one);
        let degree = if self.layout.has_weights {
            m + n
        } else {
            m.max(n).max(2)
        };
        let mut power = one;
        for _ in 2..degree {
            power = power * base;
        }
        let whole = power * (base * base);
        [
            whole,
            if self.layout.has_weights {
                whole
            } else {
                power
            },
        ]
    }

    /// The [`Rates`] of both pieces in this `norm`.
    #[inline(always)]
    pub(super) fn rates(&self, norm: impl Fn([L; D]) -> L) -> [Rates<L>; 2] {
        let [a, b] = self.pieces;
        [
            self.rates_of(a.points, &norm),
            self.rates_of(b.points, &norm),
        ]
    }

    /// For each unknown, a bound on the sum of the norms of G's second derivatives in it, where they
    /// can grow by `growth`; see "Outside the box".
    #[inline(always)]
    pub(super) fn bends(&self, [p, q]: [Rates<L>; 2], growth: L) -> [L; 2] {
        let excess = (growth + -T::one()) * ratio::<T>(1, 2);
        let (p, q) = (grown(p, excess), grown(q, excess));
        if !self.layout.has_weights {
            return [p[2], q[2]];
        }
        let [a, b] = self.pieces;
        let of_p = grown(self.rates_of(a.weights, &taxicab), excess);
        let of_q = grown(self.rates_of(b.weights, &taxicab), excess);
        let mixed = p[1] * of_q[1] + q[1] * of_p[1];
        [
            p[2] * of_q[0] + q[0] * of_p[2] + mixed,
            q[2] * of_p[0] + p[0] * of_q[2] + mixed,
        ]
    }

    /// How many errors of a coefficient each of [`Self::bends`] is off by.
    #[inline(always)]
    pub(super) fn bend_errors(&self) -> [T; 2] {
        let [m, n] = self.layout.degrees;
        let mixed = if self.layout.has_weights { m * n } else { 0 };
        [
            int(4 * (m * (m - 1) + mixed)),
            int(4 * (n * (n - 1) + mixed)),
        ]
    }

    #[inline(always)]
    fn rates_of<const K: usize>(
        &self,
        coefficients: &[[Row<T>; K]],
        norm: &impl Fn([L; K]) -> L,
    ) -> Rates<L> {
        let (degree, zero) = (coefficients.len() - 1, self.at.zero);
        // The latest difference of each order.
        let (mut latest, mut most) = ([[zero; K]; 4], [zero; 4]);
        for (i, rows) in coefficients.iter().enumerate() {
            let mut difference = self.at.load(rows);
            for order in 0..4 {
                // Without weights, only the second and third derivatives are asked for.
                if order <= i && (order >= 2 || self.layout.has_weights) {
                    let size = norm(difference);
                    most[order] = if order == i {
                        size
                    } else {
                        most[order].greater(size)
                    };
                }
                (latest[order], difference) = (difference, sub(difference, latest[order]));
            }
        }
        let mut factor = degree;
        for (order, most) in most.iter_mut().enumerate().skip(1) {
            *most = *most * int::<T>(factor);
            factor *= degree.saturating_sub(order);
        }
        most
    }
}

/// The largest norm of a coefficient of a polynomial, and of its first three derivatives.
pub(super) type Rates<L> = [L; 4];

/// Bounds on the polynomial and two derivatives, where the negative basis functions sum to `excess`.
#[inline(always)]
fn grown<T, L: Lanes<T>>(rates: Rates<L>, excess: L) -> [L; 3] {
    from_fn(|order| rates[order] + rates[order + 1] * excess)
}
