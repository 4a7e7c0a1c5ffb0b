//! Pieces of curves, one to a lane.

use core::ops::Range;

use crate::math::lanes::{Lanes, ROW, Row};
use crate::math::scalar::{Scalar, int, is_small, ratio};
use crate::math::vector::{add, from_fn, scale, sub};
use crate::pair::Pair;

/// The control points of a cubic.
pub(super) const CUBIC: usize = 4;

/// How two spans are stored. Pairs share lanes only if they have the same layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) degrees: [usize; 2],
    pub(super) has_weights: bool,
}

impl Layout {
    pub(super) const CUBICS: Self = Self {
        degrees: [CUBIC - 1; 2],
        has_weights: false,
    };
    pub(super) const RATIONAL_CUBICS: Self = Self {
        has_weights: true,
        ..Self::CUBICS
    };

    /// In machine floats, lower degrees are raised to 3, for which every loop is unrolled.
    #[inline]
    pub(super) fn of<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>) -> Self {
        let degrees = [pair.a.degree(), pair.b.degree()];
        let is_low = const { is_small::<T>() } && degrees[0].max(degrees[1]) < CUBIC;
        Self {
            degrees: if is_low {
                Self::CUBICS.degrees
            } else {
                degrees
            },
            has_weights: !pair.is_polynomial(),
        }
    }

    /// Whether the spans are raised to cubics, and cut by a matrix.
    #[inline(always)]
    pub(super) fn is_cubic<T>(self) -> bool {
        (const { is_small::<T>() }) && self.degrees[0] == CUBIC - 1 && self.degrees[1] == CUBIC - 1
    }

    /// The rows that hold a piece of each span.
    #[inline(always)]
    pub(super) const fn rows(self, dimension: usize) -> usize {
        (self.degrees[0] + self.degrees[1] + 2) * (dimension + self.has_weights as usize)
    }

    /// The sum of the degrees.
    #[inline(always)]
    pub(super) fn order(self) -> usize {
        self.degrees[0] + self.degrees[1]
    }
}

/// Where the rows of a search are kept: those of the queue, and those of one grid at a time.
pub(super) trait Storage<T, const D: usize> {
    /// The layout, if it is known to the compiler.
    const FIXED: Option<Layout>;
    type QueueRows: AsMut<[Row<T>]>;

    fn layout(&self) -> Layout;

    /// It is called once.
    fn queue_rows(&mut self) -> Self::QueueRows;

    fn grid_rows(&mut self) -> impl AsMut<[Row<T>]>;
}

/// Cubics, in this many rows of the stack.
pub(super) struct Stack<const ROWS: usize, const HAS_WEIGHTS: bool>;

impl<T: Scalar, const D: usize, const ROWS: usize, const HAS_WEIGHTS: bool> Storage<T, D>
    for Stack<ROWS, HAS_WEIGHTS>
{
    const FIXED: Option<Layout> = Some(Layout {
        has_weights: HAS_WEIGHTS,
        ..Layout::CUBICS
    });
    type QueueRows = [Row<T>; ROWS];

    #[inline(always)]
    fn layout(&self) -> Layout {
        Layout {
            has_weights: HAS_WEIGHTS,
            ..Layout::CUBICS
        }
    }

    #[inline(always)]
    fn queue_rows(&mut self) -> [Row<T>; ROWS] {
        // Any numbers will do, and zeros would cost a call.
        [Row([T::one(); ROW]); ROWS]
    }

    #[inline(always)]
    fn grid_rows(&mut self) -> impl AsMut<[Row<T>]> {
        [Row::zero(); ROWS]
    }
}

/// Any layout, in rows that the caller has.
pub(super) struct Borrowed<'r, T> {
    pub(super) layout: Layout,
    pub(super) rows: &'r mut [Row<T>],
}

impl<'r, T: Scalar, const D: usize> Storage<T, D> for Borrowed<'r, T> {
    const FIXED: Option<Layout> = None;
    type QueueRows = &'r mut [Row<T>];

    #[inline(always)]
    fn layout(&self) -> Layout {
        self.layout
    }

    #[inline(always)]
    fn queue_rows(&mut self) -> &'r mut [Row<T>] {
        self.rows
            .split_off_mut(..self.layout.rows(D))
            .unwrap_or_default()
    }

    #[inline(always)]
    fn grid_rows(&mut self) -> impl AsMut<[Row<T>]> {
        &mut *self.rows
    }
}

/// Control points and weights, with a piece of a curve in each column of the rows.
pub(super) struct Pieces<'r, T, const D: usize> {
    pub(super) points: &'r mut [[Row<T>; D]],
    /// Empty for polynomials.
    pub(super) weights: &'r mut [[Row<T>; 1]],
}

impl<'r, T: Scalar, const D: usize> Pieces<'r, T, D> {
    /// Room for the pieces of both spans.
    #[inline(always)]
    pub(super) fn pair(layout: Layout, rows: &'r mut [Row<T>]) -> [Self; 2] {
        let count = layout.order() + 2;
        let (points, weights) = rows[..layout.rows(D)].split_at_mut(count * D);
        let first = layout.degrees[0] + 1;
        let points = points.as_chunks_mut().0.split_at_mut(first);
        let weights =
            (weights.as_chunks_mut().0).split_at_mut(first * usize::from(layout.has_weights));
        [
            Self {
                points: points.0,
                weights: weights.0,
            },
            Self {
                points: points.1,
                weights: weights.1,
            },
        ]
    }

    /// [Gathers](Lanes::gather) pieces of `source` into these columns.
    #[inline(always)]
    pub(super) fn gather(
        &mut self,
        zero: impl Lanes<T>,
        source: &Self,
        picks: u64,
        columns: Range<usize>,
    ) {
        let (from, to) = (source.points.as_flattened(), self.points.as_flattened_mut());
        zero.gather(from, picks, columns.clone(), to);
        if !self.weights.is_empty() {
            let (from, to) = (
                source.weights.as_flattened(),
                self.weights.as_flattened_mut(),
            );
            zero.gather(from, picks, columns, to);
        }
    }
}

/// Which columns of the rows some lanes stand for.
#[derive(Clone, Copy)]
pub(super) struct Columns<L> {
    pub(super) zero: L,
    pub(super) first: usize,
}

impl<L> Columns<L> {
    /// Enough lanes like `zero` for this many columns, of which there is one at least.
    #[inline(always)]
    pub(super) fn up_to<T>(count: usize, zero: L) -> impl Iterator<Item = Self>
    where
        L: Lanes<T>,
    {
        let chunks = if L::WIDTH == ROW {
            1
        } else {
            count.div_ceil(L::WIDTH)
        };
        (0..chunks).map(move |chunk| Self {
            zero,
            first: chunk * L::WIDTH % ROW,
        })
    }

    /// The number of each column.
    #[inline(always)]
    pub(super) fn numbers<T: Scalar>(self) -> L
    where
        L: Lanes<T>,
    {
        self.zero.load(&Row(from_fn(int::<T>)), self.first)
    }

    #[inline(always)]
    pub(super) fn load<T, const K: usize>(self, rows: &[Row<T>; K]) -> [L; K]
    where
        L: Lanes<T>,
    {
        from_fn(|k| self.zero.load(&rows[k], self.first))
    }

    #[inline(always)]
    pub(super) fn store<T, const K: usize>(self, values: [L; K], rows: &mut [Row<T>; K])
    where
        L: Lanes<T>,
    {
        for k in 0..K {
            values[k].store(&mut rows[k], self.first);
        }
    }

    /// The value and the derivative at `t` of the polynomials with these Bernstein coefficients, of
    /// which there are two at least. It is [`last_level`](bernstein::kernel::last_level) with a
    /// parameter for each lane.
    #[inline(always)]
    pub(super) fn jet<T: Scalar, const K: usize>(
        self,
        coefficients: &[[Row<T>; K]],
        t: L,
    ) -> [[L; K]; 2]
    where
        L: Lanes<T>,
    {
        let (degree, rest) = (coefficients.len() - 1, t.filled(T::one()) - t);
        let (mut early, mut late) = (self.load(&coefficients[0]), self.load(&coefficients[1]));
        let mut factor = t;
        for i in 1..degree {
            let growth = t * ratio::<T>(degree - i, i);
            factor = if i == 1 { growth } else { factor * growth };
            early = blend(early, rest, self.load(&coefficients[i]), factor);
            late = blend(late, rest, self.load(&coefficients[i + 1]), factor);
        }
        [
            blend(early, rest, late, t),
            scale(sub(late, early), t.filled(int(degree))),
        ]
    }
}

#[inline(always)]
pub(super) fn blend<T, L: Lanes<T>, const K: usize>(
    early: [L; K],
    of_early: L,
    late: [L; K],
    of_late: L,
) -> [L; K] {
    add(scale(early, of_early), scale(late, of_late))
}
