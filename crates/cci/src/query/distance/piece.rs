//! Pieces of spans, each taken as an exact curve of its own, and pairs of them.

use core::cell::OnceCell;

use bernstein::gamma;

use super::rates::Rates;
use super::shape::Shape;
use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{Expansion, Part};
use crate::math::scalar::{Scalar, int, max, min, ratio, underflow};
use crate::math::vector::{add, dot, norm, scale, sub, taxicab};

pub(super) struct LocalPiece<T, const D: usize, S> {
    pub(super) part: Part<T>,
    start: [T; D],
    /// The piece less its start.
    pub(super) shape: S,
    /// The last point of `shape`, and its [`dual`].
    pub(super) chord: [T; D],
    pub(super) dual: [T; D],
    /// No point of `shape` is further from the origin.
    pub(super) size: T,
    rates: OnceCell<Option<Rates<T, D>>>,
    /// Where the search keeps the first of its halves, once they are made.
    pub(super) halves: Option<usize>,
}

impl<T: Scalar, const D: usize, S: Shape<T, D>> LocalPiece<T, D, S> {
    #[inline(always)]
    pub(super) fn new(span: &ControlPolygon<T, D>, part: Part<T>) -> Self {
        let (start, shape) = S::cut(span, &part);
        let chord = shape.points()[shape.degree()];
        let squares = shape.points()[1..].iter().map(|&point| dot(point, point));
        Self {
            part,
            start,
            chord,
            dual: dual(chord),
            size: squares.fold(T::zero(), max).sqrt(),
            shape,
            rates: OnceCell::new(),
            halves: None,
        }
    }

    /// `None` after an overflow.
    #[inline]
    pub(super) fn rates(&self) -> Option<&Rates<T, D>> {
        (self
            .rates
            .get_or_init(|| Rates::new(&self.shape, self.size)))
        .as_ref()
    }

    /// The error of a computed tangent; see "Samples".
    #[inline]
    fn tangent_error(&self) -> T {
        let (weights, degree) = (self.shape.weights(), self.shape.degree());
        let first = weights.first().copied().unwrap_or_else(T::one);
        let [lightest, heaviest] =
            (weights.iter()).fold([first; 2], |[lo, hi], &w| [min(lo, w), max(hi, w)]);
        gamma::<T>(24 * degree + 24) * int(degree) * self.size * (heaviest / lightest)
    }
}

/// Two pieces, whose difference r(s, t) is `offset + a.shape(s) − b.shape(t)` on the unit square.
pub(super) struct PiecePair<'a, T, const D: usize, S> {
    pub(super) a: &'a LocalPiece<T, D, S>,
    pub(super) b: &'a LocalPiece<T, D, S>,
    pub(super) offset: [T; D],
}

/// Both pieces at a point of their square.
#[derive(Clone, Copy)]
pub(super) struct Probe<T, const D: usize> {
    pub(super) at: [T; 2],
    /// r.
    pub(super) gap: [T; D],
    a: Expansion<T, D>,
    b: Expansion<T, D>,
}

impl<'a, T: Scalar, const D: usize, S: Shape<T, D>> PiecePair<'a, T, D, S> {
    #[inline]
    pub(super) fn new(a: &'a LocalPiece<T, D, S>, b: &'a LocalPiece<T, D, S>) -> Self {
        let offset = sub(a.start, b.start);
        Self { a, b, offset }
    }

    /// The same pieces, with this `side` as the second.
    pub(super) fn with_second(&self, side: usize) -> Self {
        let both = [self.a, self.b];
        Self::new(both[1 - side], both[side])
    }

    #[inline]
    pub(super) fn size(&self) -> T {
        self.a.size + self.b.size
    }

    /// The side, 0 or 1, that can be halved to any gain; `first` if both can.
    #[inline]
    pub(super) fn halvable(&self, first: usize) -> Option<usize> {
        [first, 1 - first].into_iter().find(|&side| {
            let piece = [self.a, self.b][side];
            piece.size > T::zero() && piece.part.can_halve()
        })
    }

    #[inline]
    pub(super) fn larger(&self) -> Option<usize> {
        self.halvable(usize::from(self.b.size > self.a.size))
    }

    /// For each piece, whether it is still so much of a curved span, and of the box, that bounds
    /// from derivatives are seldom worth their cost. It only chooses the method.
    #[inline]
    pub(super) fn coarse(&self) -> [bool; 2] {
        let is_coarse = |it: &LocalPiece<T, D, S>| {
            (it.shape.degree() > 1)
                & (it.part.range().width() > ratio(1, 8))
                & (it.size * int(3) > self.size())
        };
        [is_coarse(self.a), is_coarse(self.b)]
    }

    #[inline]
    pub(super) fn probe(&self, at: [T; 2]) -> Probe<T, D> {
        let (a, b) = (self.a.shape.expansion(at[0]), self.b.shape.expansion(at[1]));
        let gap = add(self.offset, sub(a.point, b.point));
        Probe { at, gap, a, b }
    }

    /// The error of a probe's gap, besides ε of its length; see "Samples".
    #[inline]
    pub(super) fn noise(&self) -> T {
        let of = |it: &LocalPiece<T, D, S>| gamma::<T>(6 * it.shape.degree() + 8) * it.size;
        of(self.a) + of(self.b)
    }

    /// The errors of [`Probe::slopes`]; see "Samples".
    #[inline]
    pub(super) fn slope_errors(&self, probe: &Probe<T, D>) -> [T; 2] {
        let length = taxicab(probe.gap);
        let gap_error = self.noise() + length * gamma(D + 8);
        let of = |piece: &LocalPiece<T, D, S>, tangent: [T; D]| {
            (length + gap_error) * piece.tangent_error() + gap_error * taxicab(tangent)
        };
        [of(self.a, probe.a.first), of(self.b, probe.b.first)]
    }
}

impl<T: Scalar, const D: usize> Probe<T, D> {
    #[inline]
    pub(super) fn distance(&self) -> T {
        norm(self.gap)
    }

    /// The gradient of |r|² / 2.
    #[inline]
    pub(super) fn slopes(&self) -> [T; 2] {
        [dot(self.gap, self.a.first), -dot(self.gap, self.b.first)]
    }

    /// Its second derivatives along the two axes.
    #[inline]
    pub(super) fn bends(&self) -> [T; 2] {
        [
            dot(self.a.first, self.a.first) + dot(self.gap, self.a.second),
            dot(self.b.first, self.b.first) - dot(self.gap, self.b.second),
        ]
    }

    /// Its mixed derivative.
    #[inline]
    pub(super) fn twist(&self) -> T {
        -dot(self.a.first, self.b.first)
    }
}

/// The vector whose dot product gives the multiple of `along` in another; zero if there is none.
#[inline]
pub(super) fn dual<T: Scalar, const D: usize>(along: [T; D]) -> [T; D] {
    let square = dot(along, along);
    if square > underflow() {
        scale(along, square.recip())
    } else {
        [T::zero(); D]
    }
}
