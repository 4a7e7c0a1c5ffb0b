//! Dyadic parts of a curve, each inherited from its parent by halving.

use alloc::vec::Vec;

use bernstein::{gamma, kernel};

use super::unsettled::Unsettled;
use crate::curve::control_polygon::{INLINE_POINTS, unweigh, weigh};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, is_small, max, min};
use crate::math::vector::{sub, taxicab};
use crate::pair::span_ref::{ANY, SpanRef, point_count, weight_count};

/// The part of a [`SpanRef`] with the same `SIZE` over `range`.
#[derive(Clone, Copy)]
pub(super) struct Piece<'p, T, const D: usize, const SIZE: usize> {
    /// The points and weights if their number is fixed; `points` and `weights` otherwise.
    fixed: [[T; D]; SIZE],
    points: &'p [[T; D]],
    weights: &'p [T],
    pub(super) bounds: Bounds<T, D>,
    pub(super) range: Interval<T>,
}

/// Room for the pieces of curves above degree 3, and for what is left unsettled, kept between calls.
#[derive(Clone, Debug)]
pub(crate) struct Scratch<T, const D: usize> {
    pub(super) points: Vec<[T; D]>,
    pub(super) weights: Vec<T>,
    pub(crate) unsettled: Unsettled<T>,
}

impl<T, const D: usize> Scratch<T, D> {
    pub(crate) const fn new() -> Self {
        Self {
            points: Vec::new(),
            weights: Vec::new(),
            unsettled: Unsettled::new(),
        }
    }
}

/// The storage that deeper levels may use.
pub(super) struct Room<'r, T, const D: usize> {
    pub(super) points: &'r mut [[T; D]],
    pub(super) weights: &'r mut [T],
}

/// The storage for the two halves of a small curve.
pub(super) struct Stack<T, const D: usize> {
    points: [[T; D]; 2 * INLINE_POINTS],
    weights: [T; 2 * INLINE_POINTS],
}

/// Whether the halves of a curve with this many points live on the stack.
#[inline]
pub(super) fn fits_stack<T>(points: usize) -> bool {
    (const { is_small::<T>() }) && points <= INLINE_POINTS
}

/// How far one halving can move a piece of `span`; see "Halving".
#[inline]
pub(super) fn halving_error<T: Scalar, const D: usize, const SIZE: usize>(
    span: &SpanRef<'_, T, D, SIZE>,
) -> T {
    let roundings = if span.weights().is_empty() {
        span.degree()
    } else {
        2 * span.degree() + 2
    };
    gamma::<T>(roundings + 1) * taxicab(span.bounds().magnitudes())
}

impl<'p, T: Scalar, const D: usize, const SIZE: usize> Piece<'p, T, D, SIZE> {
    #[inline(always)]
    fn new(
        fixed: [[T; D]; SIZE],
        points: &'p [[T; D]],
        weights: &'p [T],
        range: Interval<T>,
    ) -> Self {
        let own = if SIZE == ANY {
            points
        } else {
            &fixed[..point_count(SIZE)]
        };
        Self {
            bounds: Bounds::of(own),
            fixed,
            points,
            weights,
            range,
        }
    }

    #[inline]
    pub(super) fn whole(span: &SpanRef<'p, T, D, SIZE>) -> Self {
        let mut fixed = [[T::zero(); D]; SIZE];
        if SIZE != ANY {
            let (points, weights) = unpack(&mut fixed);
            points.copy_from_slice(span.points());
            weights.copy_from_slice(span.weights());
        }
        Self {
            fixed,
            points: span.points(),
            weights: span.weights(),
            bounds: *span.bounds(),
            range: Interval::unit(),
        }
    }

    #[inline]
    pub(super) fn points(&self) -> &[[T; D]] {
        if SIZE == ANY {
            self.points
        } else {
            &self.fixed[..point_count(SIZE)]
        }
    }

    #[inline]
    fn weights(&self) -> &[T] {
        if SIZE == ANY {
            self.weights
        } else {
            &self.fixed[point_count(SIZE)..].as_flattened()[..weight_count(SIZE)]
        }
    }

    #[inline]
    pub(super) fn is_rational(&self) -> bool {
        !self.weights().is_empty()
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.points().len() - 1
    }

    #[inline]
    pub(super) fn chord(&self) -> [T; D] {
        sub(self.points()[self.degree()], self.points()[0])
    }

    #[inline]
    pub(super) fn size(&self) -> T {
        taxicab(self.bounds.extent())
    }

    /// About how far an ordinary piece is from its chord, which each halving divides by four.
    #[inline]
    pub(super) fn sag(&self) -> T {
        self.size() * self.range.width()
    }

    /// The largest weight over the smallest: how far from uniform the weights make the speed.
    #[inline]
    pub(super) fn spread(&self) -> T {
        let Some((&first, rest)) = self.weights().split_first() else {
            return T::one();
        };
        let (least, most) = rest
            .iter()
            .fold((first, first), |(lo, hi), &w| (min(lo, w), max(hi, w)));
        most / least
    }

    /// The most that the parameter changes while the curve moves by one leg; see "Legs".
    #[inline]
    pub(super) fn parameter_per_leg(&self) -> T {
        self.range.width() * self.spread() * int::<T>(self.degree()).recip()
    }

    /// The two halves, and the room that is left. `stack` holds their points if they are few but
    /// their number is not fixed.
    #[inline(always)]
    pub(super) fn halves<'h>(
        &self,
        stack: &'h mut Option<Stack<T, D>>,
        room: &'h mut Room<'_, T, D>,
    ) -> ([Piece<'h, T, D, SIZE>; 2], Room<'h, T, D>) {
        let (mut fixed, mut fixed_right) = (self.fixed, self.fixed);
        let [early, late] = self.range.halves();
        let mut rest = Room {
            points: &mut *room.points,
            weights: &mut *room.weights,
        };
        if SIZE != ANY {
            if weight_count(SIZE) == 0 {
                kernel::halve(&mut fixed, &mut fixed_right);
            } else {
                halve_rational(unpack(&mut fixed), unpack(&mut fixed_right));
            }
            return (
                [
                    Piece::new(fixed, &[], &[], early),
                    Piece::new(fixed_right, &[], &[], late),
                ],
                rest,
            );
        }

        let (count, weight_count) = (self.points.len(), self.weights.len());
        let (points, weights);
        if fits_stack::<T>(count) {
            let stack = stack.insert(Stack {
                points: [[T::zero(); D]; 2 * INLINE_POINTS],
                weights: [T::zero(); 2 * INLINE_POINTS],
            });
            (points, weights) = (
                &mut stack.points[..2 * count],
                &mut stack.weights[..2 * weight_count],
            );
        } else {
            (points, rest.points) = rest.points.split_at_mut(2 * count);
            (weights, rest.weights) = rest.weights.split_at_mut(2 * weight_count);
        }
        let (left, right) = points.split_at_mut(count);
        let (left_weights, right_weights) = weights.split_at_mut(weight_count);
        left.copy_from_slice(self.points);
        if weight_count == 0 {
            kernel::halve(left, right);
        } else {
            left_weights.copy_from_slice(self.weights);
            halve_rational((left, left_weights), (right, right_weights));
        }
        (
            [
                Piece::new(fixed, left, left_weights, early),
                Piece::new(fixed, right, right_weights, late),
            ],
            rest,
        )
    }
}

/// The points and the weights of a curve.
type Control<'c, T, const D: usize> = (&'c mut [[T; D]], &'c mut [T]);

#[inline(always)]
fn unpack<T, const D: usize, const SIZE: usize>(fixed: &mut [[T; D]; SIZE]) -> Control<'_, T, D> {
    let (points, rest) = fixed.split_at_mut(point_count(SIZE));
    (points, &mut rest.as_flattened_mut()[..weight_count(SIZE)])
}

/// Halves the curve held on the left.
#[inline(always)]
fn halve_rational<T: Scalar, const D: usize>(
    (left, left_weights): Control<'_, T, D>,
    (right, right_weights): Control<'_, T, D>,
) {
    let last = left.len() - 1;
    let ends = [left[0], left[last]];
    weigh(left, left_weights);
    kernel::halve(left, right);
    kernel::halve(left_weights, right_weights);
    unweigh(left, left_weights);
    unweigh(right, right_weights);
    [left[0], right[last]] = ends;
}
