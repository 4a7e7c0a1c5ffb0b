//! Dyadic parts of a curve, each inherited from its parent by halving.

use bernstein::{gamma, kernel};

use super::is_small;
use crate::bounds::Bounds;
use crate::polygon::INLINE_POINTS;
use crate::region::Interval;
use crate::scalar::{Scalar, int, max, min};
use crate::side::{ANY, Side};
use crate::vector::{divide, scale, sub, taxicab};

/// The part of a [`Side`] with the same `POINTS` over `range`.
#[derive(Clone, Copy)]
pub(super) struct Piece<'p, T, const D: usize, const POINTS: usize> {
    points: &'p [[T; D]],
    weights: &'p [T],
    pub(super) bounds: Bounds<T, D>,
    pub(super) range: Interval<T>,
}

/// The storage that deeper levels may use.
pub(super) struct Room<'r, T, const D: usize> {
    pub(super) points: &'r mut [[T; D]],
    pub(super) weights: &'r mut [T],
}

/// Whether the halves of a curve with this many points live on the stack.
#[inline(always)]
pub(super) fn fits_stack<T>(points: usize) -> bool {
    (const { is_small::<T>() }) && points <= INLINE_POINTS
}

/// How far one halving can move a piece of `side`; see "Halving".
#[inline(always)]
pub(super) fn halving_error<T: Scalar, const D: usize, const POINTS: usize>(
    side: &Side<'_, T, D, POINTS>,
) -> T {
    let roundings = if side.weights().is_empty() {
        side.degree()
    } else {
        2 * side.degree() + 2
    };
    gamma::<T>(roundings + 1) * taxicab(side.bounds().magnitudes())
}

impl<'p, T: Scalar, const D: usize, const POINTS: usize> Piece<'p, T, D, POINTS> {
    #[inline(always)]
    pub(super) fn whole(side: &Side<'p, T, D, POINTS>) -> Self {
        Self {
            points: side.points(),
            weights: side.weights(),
            bounds: *side.bounds(),
            range: Interval::unit(),
        }
    }

    #[inline(always)]
    pub(super) fn points(&self) -> &'p [[T; D]] {
        if POINTS == ANY {
            self.points
        } else {
            &self.points[..POINTS]
        }
    }

    #[inline(always)]
    fn weights(&self) -> &'p [T] {
        if POINTS == ANY { self.weights } else { &[] }
    }

    #[inline(always)]
    pub(super) fn degree(&self) -> usize {
        self.points().len() - 1
    }

    #[inline(always)]
    pub(super) fn chord(&self) -> [T; D] {
        sub(self.points()[self.degree()], self.points()[0])
    }

    #[inline(always)]
    pub(super) fn size(&self) -> T {
        taxicab(self.bounds.extent())
    }

    /// The largest weight over the smallest: how far from uniform the weights make the speed.
    #[inline(always)]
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
    #[inline(always)]
    pub(super) fn parameter_per_leg(&self) -> T {
        self.range.width() * self.spread() * int::<T>(self.degree()).recip()
    }

    /// Calls `visit` on each half, until it fails.
    #[inline(always)]
    pub(super) fn for_halves<E>(
        &self,
        room: &mut Room<'_, T, D>,
        mut visit: impl FnMut(&Piece<'_, T, D, POINTS>, &mut Room<'_, T, D>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (count, weight_count) = (self.points().len(), self.weights().len());
        let (mut stack_points, mut stack_weights);
        let (points, weights, mut rest) = if fits_stack::<T>(count) {
            stack_points = [[T::zero(); D]; 2 * INLINE_POINTS];
            stack_weights = [T::zero(); 2 * INLINE_POINTS];
            let rest = Room {
                points: &mut *room.points,
                weights: &mut *room.weights,
            };
            (
                &mut stack_points[..2 * count],
                &mut stack_weights[..2 * weight_count],
                rest,
            )
        } else {
            let (points, spare_points) = room.points.split_at_mut(2 * count);
            let (weights, spare_weights) = room.weights.split_at_mut(2 * weight_count);
            (
                points,
                weights,
                Room {
                    points: spare_points,
                    weights: spare_weights,
                },
            )
        };
        let (left, right) = points.split_at_mut(count);
        let (left_weights, right_weights) = weights.split_at_mut(weight_count);
        left.copy_from_slice(self.points());
        if weight_count == 0 {
            kernel::halve(left, right);
        } else {
            left_weights.copy_from_slice(self.weights());
            halve_rational([left, right], [left_weights, right_weights]);
        }
        let [early, late] = self.range.halves();
        visit(
            &Piece {
                points: left,
                weights: left_weights,
                bounds: Bounds::of(left),
                range: early,
            },
            &mut rest,
        )?;
        visit(
            &Piece {
                points: right,
                weights: right_weights,
                bounds: Bounds::of(right),
                range: late,
            },
            &mut rest,
        )
    }
}

/// Halves the curve held in the two left slices.
fn halve_rational<T: Scalar, const D: usize>(points: [&mut [[T; D]]; 2], weights: [&mut [T]; 2]) {
    let ([left, right], [left_weights, right_weights]) = (points, weights);
    let last = left.len() - 1;
    let ends = [left[0], left[last]];
    for (point, &weight) in left.iter_mut().zip(&*left_weights) {
        *point = scale(*point, weight);
    }
    kernel::halve(left, right);
    kernel::halve(left_weights, right_weights);
    let all_weights = left_weights.iter().chain(&*right_weights);
    for (point, &weight) in left.iter_mut().chain(&mut *right).zip(all_weights) {
        *point = divide(*point, weight);
    }
    [left[0], right[last]] = ends;
}
