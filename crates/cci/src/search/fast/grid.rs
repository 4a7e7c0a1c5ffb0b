//! Cuts a box into a grid, and compares the boxes round all its pieces at once; see "Grid".

use core::hint::black_box;

use hull::Checker;

use super::cubics;
use super::pieces::{Columns, Layout, Pieces, blend};
use crate::curve::SpanRef;
use crate::math::lanes::{Lanes, ROW, Row};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{divide, from_fn, scale};

/// A box in equal parts. Their widths are powers of two, so that all their ends are exact.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid<T> {
    /// The lowest corner.
    pub(super) start: [T; 2],
    pub(super) steps: [T; 2],
    pub(super) parts: [u8; 2],
}

/// Some boxes of a grid: bit `ROW * i + j` is part i of the first span against part j of the second.
pub(super) type Boxes = u64;

/// The bits of the boxes with j = 0.
const FIRST_COLUMN: Boxes = Boxes::MAX / ((1 << ROW) - 1);

impl<T: Scalar> Grid<T> {
    /// The box with this bit, and the boxes after it up to these `counts` along each span.
    #[inline(always)]
    pub(super) fn block(&self, bit: usize, counts: [usize; 2]) -> Region<T> {
        let side = |k: usize, first: usize| {
            let lo = self.start[k] + self.steps[k] * int(first);
            Interval {
                lo,
                hi: lo + self.steps[k] * int(counts[k]),
            }
        };
        Region {
            u: side(0, bit / ROW),
            v: side(1, bit % ROW),
        }
    }

    pub(super) fn region(&self) -> Region<T> {
        self.block(0, self.parts.map(usize::from))
    }

    #[inline(always)]
    pub(super) fn all(&self) -> Boxes {
        let rows = FIRST_COLUMN >> (ROW * (ROW - usize::from(self.parts[0])));
        rows * ((1 << self.parts[1]) - 1)
    }

    /// Writes the pieces of both spans, and returns the boxes that no axis separates.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn cut<L: Lanes<T>, const D: usize>(
        &self,
        layout: Layout,
        spans: [&SpanRef<'_, T, D>; 2],
        checker: &Checker<L>,
        zero: L,
        [a, b]: &mut [Pieces<'_, T, D>; 2],
    ) -> Boxes {
        let (rows, columns) = (usize::from(self.parts[0]), usize::from(self.parts[1]));
        let (mut first, mut second) = ([[Row::zero(); D]; 2], [[Row::zero(); D]; 2]);
        self.cut_side(0, layout, spans[0], zero, a, &mut first);
        self.cut_side(1, layout, spans[1], zero, b, &mut second);
        // From memory, a corner reaches all lanes for nothing. From a register it costs a shuffle.
        black_box(&mut first);
        let mut apart: Boxes = 0;
        for at in Columns::up_to(columns, zero) {
            let of_b = [at.load(&second[0]), at.load(&second[1])];
            // In registers, a test costs less than the branch that would skip it.
            for i in 0..if L::WIDTH > 1 { ROW } else { rows } {
                let corner = |rows: &[Row<T>; D]| from_fn(|k| zero.filled(rows[k].0[i]));
                let of_a = [corner(&first[0]), corner(&first[1])];
                let bits = L::bits(checker.separates_boxes(&of_a, &of_b));
                apart |= Boxes::from(bits) << (ROW * i + at.first);
            }
        }
        self.all() & !apart
    }

    /// Writes piece k of one side to column k, and the corners of its box. Each side is cut from the
    /// whole span, so that errors do not grow with the depth.
    #[inline(always)]
    fn cut_side<L: Lanes<T>, const D: usize>(
        &self,
        side: usize,
        layout: Layout,
        span: &SpanRef<'_, T, D>,
        zero: L,
        pieces: &mut Pieces<'_, T, D>,
        corners: &mut [[Row<T>; D]; 2],
    ) {
        let (lo, step, parts) = (
            self.start[side],
            self.steps[side],
            usize::from(self.parts[side]),
        );
        let is_cubic = layout.is_cubic::<T>();
        let is_by_matrix = is_cubic && step * int(parts) == T::one();
        for at in Columns::up_to(parts, zero) {
            if is_cubic {
                cubics::cut(
                    span.polygon(),
                    if is_by_matrix { parts } else { 1 },
                    at,
                    pieces,
                );
            } else {
                repeat(span, at, pieces);
            }
            if !is_by_matrix {
                cut(lo, step, parts, at, pieces);
            }
            for i in 0..pieces.weights.len() {
                let [weight] = at.load(&pieces.weights[i]);
                at.store(
                    divide(at.load(&pieces.points[i]), weight),
                    &mut pieces.points[i],
                );
            }
            bound(pieces.points, at, corners);
        }
    }
}

/// Takes out the lowest `count` boxes, at most a row of them. Byte k of the result is the k-th's bit.
#[inline(always)]
pub(super) fn take_lowest(boxes: &mut Boxes, count: usize) -> u64 {
    // A fixed number of steps costs less than a branch that cannot be foreseen.
    let (mut bits, mut rest) = (0, *boxes);
    for k in 0..ROW {
        bits |= u64::from(rest.trailing_zeros()) << (8 * k);
        rest &= rest.wrapping_sub(1);
    }
    let last = (bits >> (8 * (count - 1))) as u8;
    *boxes &= (Boxes::MAX << 1).wrapping_shl(last.into());
    bits
}

/// The first box of each run of these along the second span.
#[inline(always)]
pub(super) fn run_starts(boxes: Boxes) -> Boxes {
    boxes & !((boxes << 1) & !FIRST_COLUMN)
}

/// Writes the whole span to each column, with its points weighted.
#[inline(always)]
fn repeat<T: Scalar, L: Lanes<T>, const D: usize>(
    span: &SpanRef<'_, T, D>,
    at: Columns<L>,
    pieces: &mut Pieces<'_, T, D>,
) {
    let (points, weights, zero) = (span.points(), span.weights(), at.zero);
    for (i, point) in points.iter().enumerate() {
        let mut point = from_fn(|k| zero.filled(point[k]));
        if let Some(row) = pieces.weights.get_mut(i) {
            let weight = zero.filled(weights.get(i).copied().unwrap_or_else(T::one));
            at.store([weight], row);
            point = scale(point, weight);
        }
        at.store(point, &mut pieces.points[i]);
    }
}

/// Keeps, of the curve in column k, the piece from `lo + k · step` on.
#[inline(always)]
fn cut<T: Scalar, L: Lanes<T>, const D: usize>(
    lo: T,
    step: T,
    parts: usize,
    at: Columns<L>,
    pieces: &mut Pieces<'_, T, D>,
) {
    let zero = at.zero;
    let from = at.numbers().lesser(zero.filled(int(parts - 1))) * step + lo;
    let to = from + step;
    let shares = [
        [zero.filled(T::one()) - to, to],
        [zero.filled(step) / to, from / to],
    ];
    restrict(pieces.points, at, shares);
    restrict(pieces.weights, at, shares);
}

/// De Casteljau's algorithm twice, in place: keeps what is before the first cut, and of that what is
/// after the second. Each cut is the shares of the earlier and the later coefficient.
#[inline(always)]
fn restrict<T, L: Lanes<T>, const K: usize>(
    coefficients: &mut [[Row<T>; K]],
    at: Columns<L>,
    [first, second]: [[L; 2]; 2],
) {
    let count = coefficients.len();
    for level in 1..count {
        let mut early = at.load(&coefficients[level - 1]);
        for rows in &mut coefficients[level..] {
            let late = at.load(rows);
            at.store(blend(early, first[0], late, first[1]), rows);
            early = late;
        }
    }
    for level in 1..count {
        let mut early = at.load(&coefficients[0]);
        for i in 0..count - level {
            let late = at.load(&coefficients[i + 1]);
            at.store(
                blend(early, second[0], late, second[1]),
                &mut coefficients[i],
            );
            early = late;
        }
    }
}

/// Writes the lowest and the highest corner of the box round each piece.
#[inline(always)]
fn bound<T, L: Lanes<T>, const D: usize>(
    points: &[[Row<T>; D]],
    at: Columns<L>,
    corners: &mut [[Row<T>; D]; 2],
) {
    let (mut lo, mut hi) = (at.load(&points[0]), at.load(&points[0]));
    for rows in &points[1..] {
        let point = at.load(rows);
        for k in 0..D {
            (lo[k], hi[k]) = (lo[k].lesser(point[k]), hi[k].greater(point[k]));
        }
    }
    at.store(lo, &mut corners[0]);
    at.store(hi, &mut corners[1]);
}
