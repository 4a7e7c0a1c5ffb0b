//! Feeds the lanes, breadth first, from all pairs of one layout.
//!
//! ```text
//!   open grids ──cut──→ boxes that no axis parts ──eight at a time──→ empty, or a root
//!        ↑                                                       │
//!        └───────────────────── undecided ───────────────────────┘
//! ```
//!
//! A round ends before the next begins, so each pair sees its boxes in the same order whichever
//! others share the lanes.

use core::mem::take;

use hull::Checker;

use super::decide::{Margins, decide};
use super::grid::take_lowest;
use super::ledger::{Ledger, Sources};
use super::pieces::{Columns, Layout, Pieces, Storage};
use crate::math::lanes::{Lanes, ROW, Row};
use crate::math::scalar::{Scalar, int};
use crate::pair::cell::cover_gap;

/// Boxes that wait for a full row. The rows of their pieces are kept apart.
struct Queue<T> {
    margins: Margins<Row<T>>,
    sources: Sources,
}

impl<T: Scalar> Queue<T> {
    /// Gives the columns from `first` on to the boxes with these `bits` of one open `grid`.
    #[inline(always)]
    fn fill<L: Lanes<T>>(
        &mut self,
        zero: L,
        first: usize,
        margins: &Margins<T>,
        grid: usize,
        bits: u64,
    ) {
        for at in Columns::up_to(ROW, zero) {
            for (row, value) in [
                (&mut self.margins.tolerance, margins.tolerance),
                (&mut self.margins.error, margins.error),
                (&mut self.margins.magnitude, margins.magnitude),
            ] {
                let options = [zero.load(row, at.first), zero.filled(value)];
                zero.filled(int(first))
                    .choose(at.numbers(), options)
                    .store(row, at.first);
            }
        }
        self.sources.bits = (self.sources.bits & !(u64::MAX << (8 * first))) | bits;
        self.sources.grids[first..first + ROW].fill(grid as u32);
    }
}

/// Searches the open grids of the ledger, which all have the layout of `storage`.
#[inline(always)]
pub(super) fn run<T: Scalar, L: Lanes<T>, S: Storage<T, D>, const D: usize>(
    instructions: L::Instructions,
    mut storage: S,
    ledger: &mut Ledger<'_, '_, '_, T, D>,
) {
    L::enabled(
        instructions,
        #[inline(always)]
        move |zero| {
            let layout = storage.layout();
            let mut of_queue = storage.queue_rows();
            let mut queue = Queue {
                margins: Margins {
                    tolerance: Row::zero(),
                    error: Row::zero(),
                    magnitude: Row::zero(),
                },
                sources: Sources::default(),
            };
            let mut count = 0;
            let mut round = 0..ledger.open.len();
            loop {
                for position in round.clone() {
                    let Some((job, grid)) = ledger.take(position) else {
                        continue;
                    };
                    let margins = Margins::of(&job.pair, layout);
                    let checker = Checker::new(
                        zero.filled(margins.magnitude),
                        zero.filled(cover_gap(margins.tolerance) + margins.error),
                    );
                    let mut of_grid = storage.grid_rows();
                    let mut cut = Pieces::pair(layout, of_grid.as_mut());
                    let near =
                        grid.cut(layout, [&job.pair.a, &job.pair.b], &checker, zero, &mut cut);
                    let mut near = ledger.admit(position, near);
                    while near != 0 {
                        let columns = count..ROW.min(count + near.count_ones() as usize);
                        let bits = take_lowest(&mut near, columns.len()) << (8 * count);
                        let [mut a, mut b] = Pieces::pair(layout, of_queue.as_mut());
                        a.gather(zero, &cut[0], bits / ROW as u64, columns.clone());
                        b.gather(zero, &cut[1], bits, columns.clone());
                        queue.fill(zero, count, &margins, position, bits);
                        count = columns.end;
                        if count == ROW {
                            empty::<T, L, S, D>(
                                instructions,
                                layout,
                                of_queue.as_mut(),
                                &queue,
                                take(&mut count),
                                ledger,
                            );
                        }
                    }
                }
                if count > 0 {
                    empty::<T, L, S, D>(
                        instructions,
                        layout,
                        of_queue.as_mut(),
                        &queue,
                        take(&mut count),
                        ledger,
                    );
                }
                if ledger.open.len() == round.end && !ledger.has_refused {
                    return;
                }
                ledger.end_round(round.clone(), layout);
                round = round.end..ledger.open.len();
            }
        },
    );
}

/// Decides the first `count` boxes of the queue.
#[inline(always)]
fn empty<T: Scalar, L: Lanes<T>, S: Storage<T, D>, const D: usize>(
    instructions: L::Instructions,
    layout: Layout,
    rows: &mut [Row<T>],
    queue: &Queue<T>,
    count: usize,
    ledger: &mut Ledger<'_, '_, '_, T, D>,
) {
    L::enabled(
        instructions,
        #[inline(always)]
        move |zero| {
            let layout = S::FIXED.unwrap_or(layout);
            let mut pieces = Pieces::pair(layout, rows);
            for at in Columns::up_to(count, zero) {
                let wanted = (((1 << count) - 1) >> at.first) & ((1 << L::WIDTH) - 1);
                let sources = |column| queue.sources.get(at.first + column);
                match decide(layout, at, wanted, &mut pieces, &queue.margins) {
                    Some(verdicts) => ledger.record(sources, wanted, &verdicts),
                    None => ledger.record_empty(sources, wanted),
                }
            }
        },
    );
}
