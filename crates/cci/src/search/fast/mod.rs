//! The fast search is the paper's method in vector lanes: exclude a box, else certify it, else cut
//! it. It settles crossings and shared ends, and leaves all other contact unsettled.

mod certificate;
mod cubics;
mod decide;
mod dispatch;
mod grid;
mod job;
mod joint;
mod ledger;
mod newton;
mod pieces;
mod rounds;
mod system;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::slice::from_mut;

pub(crate) use job::{Finding, Job, Record, Records};

use dispatch::Engine;
use ledger::{Ledger, OpenGrids};
use pieces::Layout;

use crate::math::lanes::Row;
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::pair::report::Observer;

/// The fast search, with the storage that it keeps between calls.
#[derive(Clone, Debug)]
pub(crate) struct FastSearch<T: Scalar, const D: usize> {
    pub(crate) records: Records<T, D>,
    open: OpenGrids<T>,
    /// The pieces of curves above degree 3.
    rows: Vec<Row<T>>,
}

impl<T: Scalar, const D: usize> FastSearch<T, D> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            records: Records::new(),
            open: OpenGrids::new(),
            rows: Vec::new(),
        }
    }

    /// Forgets the records of all jobs.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.records.clear();
    }

    /// Searches a pair in no more than `budget` boxes.
    #[inline(never)]
    pub(crate) fn search(
        &mut self,
        job: &mut Job<'_, T, D>,
        budget: usize,
        observer: &mut Observer<'_, T>,
    ) {
        let layout = Layout::of(&job.pair);
        self.run(
            dispatch::best(),
            layout,
            from_mut(job),
            budget,
            observer,
            |ledger| ledger.begin(0),
        );
    }

    /// Searches pairs together, and forgets all others. Each gets the records that it would get alone.
    #[inline(never)]
    pub(crate) fn search_all(&mut self, jobs: &mut [Job<'_, T, D>], budget: usize) {
        self.clear();
        while let Some(first) = jobs.iter().position(|job| !job.is_searched()) {
            let (layout, jobs) = (Layout::of(&jobs[first].pair), &mut jobs[first..]);
            self.run(
                dispatch::best(),
                layout,
                jobs,
                budget,
                &mut None,
                |ledger| {
                    for position in 0..ledger.jobs.len() {
                        if Layout::of(&ledger.jobs[position].pair) == layout {
                            ledger.begin(position);
                        }
                    }
                },
            );
        }
    }

    /// Searches only this part of a pair's square. Its sides are a power of two, and its corners
    /// multiples of half that.
    pub(crate) fn search_part(&mut self, job: &mut Job<'_, T, D>, part: Region<T>) {
        let (engine, layout) = (dispatch::best(), Layout::of(&job.pair));
        self.run(
            engine,
            layout,
            from_mut(job),
            usize::MAX,
            &mut None,
            |ledger| ledger.begin_whole(0, part),
        );
    }

    /// Searches the boxes that `begin` opens, of jobs with this layout.
    #[inline(always)]
    fn run<'a, 'o>(
        &mut self,
        engine: Engine<T, D>,
        layout: Layout,
        jobs: &mut [Job<'a, T, D>],
        budget: usize,
        observer: &mut Observer<'o, T>,
        begin: impl FnOnce(&mut Ledger<'_, 'a, 'o, T, D>),
    ) {
        self.open.clear();
        let mut ledger = Ledger {
            jobs,
            records: &mut self.records,
            open: &mut self.open,
            has_refused: false,
            budget,
            observer,
        };
        begin(&mut ledger);
        if !ledger.open.is_empty() {
            engine(&layout, &mut self.rows, &mut ledger);
        }
    }
}
