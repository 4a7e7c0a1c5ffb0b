//! The cheapest bound: how far two pieces are apart along the line on which their chords are nearest.

use bernstein::gamma;

use super::piece::{PiecePair, dual};
use super::shape::Shape;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, underflow};
use crate::math::vector::{abs, add, dot, scale, sub};

/// Where the chords of two pieces are nearest. Heuristic; the caller verifies it.
pub(super) struct Chords<T, const D: usize> {
    pub(super) at: [T; 2],
    /// From the second chord to the first.
    pub(super) direction: [T; D],
}

impl<T: Scalar, const D: usize> Chords<T, D> {
    #[inline(always)]
    pub(super) fn new<S: Shape<T, D>>(pieces: &PiecePair<'_, T, D, S>) -> Self {
        let PiecePair { a, b, offset } = *pieces;
        let (p, q, unit) = (a.chord, b.chord, Interval::unit());
        // Working across the first chord keeps the digits of chords that are nearly parallel.
        let (along, ahead) = (dot(q, a.dual), dot(offset, a.dual));
        let across = sub(q, scale(p, along));
        let square = max(dot(across, across), underflow());
        let t = unit.clamp(dot(sub(offset, scale(p, ahead)), across) / square);
        let beside = along * t - ahead;
        let s = unit.clamp(beside);
        let from = add(offset, scale(p, s));
        let t = if is_inside(beside) {
            t
        } else {
            unit.clamp(dot(from, b.dual))
        };
        let mut chords = Self {
            at: [s, t],
            direction: sub(from, scale(q, t)),
        };
        // A short gap is the difference of long vectors. What rounding leaves of it along a chord
        // would tilt the direction, and is taken out. For a long one that makes no odds.
        if dot(chords.direction, chords.direction) * int(64) < pieces.size() * pieces.size() {
            match [is_inside(s), is_inside(t)] {
                [true, true] => chords.level(&[across, p]),
                [true, false] => chords.level(&[p]),
                [false, true] => chords.level(&[q]),
                [false, false] => {}
            }
        }
        chords
    }

    #[inline(always)]
    fn level(&mut self, chords: &[[T; D]]) {
        for &chord in chords {
            self.direction = sub(
                self.direction,
                scale(chord, dot(self.direction, dual(chord))),
            );
        }
    }

    /// Whether they are nearest from an end to an end, and so between points of the pieces.
    #[inline]
    pub(super) fn is_corner(&self) -> bool {
        !(is_inside(self.at[0]) | is_inside(self.at[1]))
    }
}

#[inline]
pub(super) fn is_inside<T: Scalar>(x: T) -> bool {
    (T::zero() < x) & (x < T::one())
}

/// A lower bound on the distance of the pieces, for any `direction`; see "Separation".
#[inline(always)]
pub(super) fn separation<T: Scalar, const D: usize, S: Shape<T, D>>(
    pieces: &PiecePair<'_, T, D, S>,
    direction: [T; D],
) -> T {
    let PiecePair { a, b, offset } = *pieces;
    let lowest = a.shape.lowest(direction) + b.shape.lowest(scale(direction, -T::one()));
    let error = dot(abs(direction), abs(offset)) * gamma(D + 9);
    let (gap, square) = (dot(direction, offset) + lowest, dot(direction, direction));
    if square > underflow() && square.is_finite() {
        (gap - error) / square.sqrt() - pieces.size() * gamma(D + 13)
    } else {
        T::zero()
    }
}
