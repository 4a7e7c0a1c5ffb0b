//! The part of the fast search that goes box by box: which to cut next, and what became of each.
//!
//! The constants here choose between this search and the singular one, never an answer.

use core::ops::Range;

use smallvec::SmallVec;

use super::certificate::Certificate;
use super::decide::Verdicts;
use super::grid::{Boxes, Grid, run_starts};
use super::job::{Finding, Job, Records};
use super::joint;
use super::pieces::Layout;
use crate::curve::SpanRef;
use crate::intersection::{Meeting, Passage};
use crate::math::lanes::{ROW, Row};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, is_small, ratio};
use crate::math::vector::{from_fn, sub, taxicab};
use crate::pair::Pair;
use crate::pair::report::{Fate, Observer, Visit};

/// The sag, in tolerances, at which cutting stops. More cuts would only multiply the boxes in contact.
const STRAIGHT: usize = 4;

/// The parts into which a side of a box is cut. Where no registers can be expected, each box costs a
/// test of its own, and fewer are quicker. It does not depend on the machine, and so no answer does.
const fn parts<T>() -> usize {
    if cfg!(feature = "std") && is_small::<T>() {
        ROW
    } else {
        ROW / 2
    }
}

/// A grid of a job, waiting to be cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Open<T> {
    job: u32,
    grid: Grid<T>,
    /// Whether it is left to the singular search instead, once its round has ended.
    is_refused: bool,
}

/// A box of an open grid.
#[derive(Clone, Copy)]
pub(super) struct Source {
    /// The grid's position.
    grid: u32,
    bit: u8,
}

/// The [`Source`] of each column of a row.
#[derive(Default)]
pub(super) struct Sources {
    /// With room to write a whole row from any column on.
    pub(super) grids: [u32; 2 * ROW],
    /// A byte for each.
    pub(super) bits: u64,
}

impl Sources {
    #[inline(always)]
    pub(super) fn get(&self, column: usize) -> Source {
        Source {
            grid: self.grids[column % ROW],
            bit: (self.bits >> (8 * (column % ROW))) as u8,
        }
    }
}

/// Enough for two cubics that cross nine times.
pub(super) type OpenGrids<T> = SmallVec<[Open<T>; 32]>;

pub(super) struct Ledger<'s, 'a, 'o, T: Scalar, const D: usize> {
    pub(super) jobs: &'s mut [Job<'a, T, D>],
    pub(super) records: &'s mut Records<T, D>,
    /// Those of all rounds so far.
    pub(super) open: &'s mut OpenGrids<T>,
    pub(super) has_refused: bool,
    pub(super) budget: usize,
    pub(super) observer: &'s mut Observer<'o, T>,
}

impl<'a, T: Scalar, const D: usize> Ledger<'_, 'a, '_, T, D> {
    /// Opens the square of the job at this position, unless one look settles it.
    #[inline(always)]
    pub(super) fn begin(&mut self, position: usize) {
        let (job, region) = (&mut self.jobs[position], Region::unit());
        job.boxes = 1;
        if joint::may_share_an_end(&job.pair) {
            job.may_share_an_end = true;
            if self.is_joint(position, region) {
                return;
            }
        }
        let Pair { a, b, .. } = &self.jobs[position].pair;
        let sizes = [a.bounds().size(), b.bounds().size()];
        if a.degree() == 0 || b.degree() == 0 {
            self.leave(position, region);
        } else if is_straight(a) && is_straight(b) {
            // As most spans of real outlines are.
            self.begin_whole(position, region);
        } else {
            self.observe(region, Fate::Subdivided);
            self.cut_later(position, region, sizes);
        }
    }

    /// Opens a box, to be tested before it is cut.
    #[inline(always)]
    pub(super) fn begin_whole(&mut self, position: usize, region: Region<T>) {
        self.jobs[position].boxes = 0;
        self.push(position, region, [false; 2]);
    }

    /// Opens a box whose pieces have these sizes. One that is far smaller than the other stays whole.
    #[inline(always)]
    fn cut_later(&mut self, position: usize, region: Region<T>, [a, b]: [T; 2]) {
        let is_cut = |range: Interval<T>, size: T, other: T| {
            (range.width() >= T::epsilon() * int(ROW * ROW)) & (size * int(ROW) >= other)
        };
        match [is_cut(region.u, a, b), is_cut(region.v, b, a)] {
            [true, true] => self.push(position, region, [true; 2]),
            [false, false] => self.leave(position, region),
            is_cut => self.push(position, region, is_cut),
        }
    }

    #[inline(always)]
    fn push(&mut self, position: usize, Region { u, v }: Region<T>, is_cut: [bool; 2]) {
        let share = |k: usize| {
            if is_cut[k] {
                ratio(1, parts::<T>())
            } else {
                T::one()
            }
        };
        let grid = Grid {
            start: [u.lo, v.lo],
            steps: [u.width() * share(0), v.width() * share(1)],
            parts: from_fn(|k| if is_cut[k] { parts::<T>() as u8 } else { 1 }),
        };
        self.open.push(Open {
            job: position as u32,
            grid,
            is_refused: false,
        });
    }

    /// Leaves a box to the singular search.
    #[cold]
    fn leave(&mut self, position: usize, region: Region<T>) {
        self.records
            .add(&mut self.jobs[position], Finding::Unsettled, region);
    }

    /// Leaves the refused grids of a `round` that has ended, and refuses those of the next whose jobs
    /// have too many. Curves that run together leave more boxes undecided than their crossings could,
    /// and multiply them at each cut.
    #[inline(never)]
    pub(super) fn end_round(&mut self, round: Range<usize>, layout: Layout) {
        for position in round.clone() {
            let Open {
                job,
                grid,
                is_refused,
            } = self.open[position];
            self.jobs[job as usize].undecided = 0;
            if is_refused {
                self.leave(job as usize, grid.region());
            }
        }
        let ([m, n], next) = (layout.degrees, &mut self.open[round.end..]);
        next.iter()
            .for_each(|open| self.jobs[open.job as usize].undecided += 1);
        self.has_refused = false;
        for open in next {
            open.is_refused = self.jobs[open.job as usize].undecided > m * n;
            self.has_refused |= open.is_refused;
        }
    }

    /// The open grid at this position and its job, unless it is refused.
    #[inline(always)]
    pub(super) fn take(&self, position: usize) -> Option<(&Job<'a, T, D>, Grid<T>)> {
        let Open {
            job,
            grid,
            is_refused,
        } = self.open[position];
        (!is_refused).then(|| (&self.jobs[job as usize], grid))
    }

    /// Charges for a grid's `near` boxes, and one box for each run of the others. Returns those
    /// that are to be decided: none, if the budget does not reach.
    #[inline(always)]
    pub(super) fn admit(&mut self, position: usize, near: Boxes) -> Boxes {
        let open = &mut self.open[position];
        let (job, apart) = (&mut self.jobs[open.job as usize], open.grid.all() & !near);
        job.boxes += (near | run_starts(apart)).count_ones() as usize;
        if job.boxes > self.budget {
            (job.boxes, open.is_refused, self.has_refused) = (self.budget, true, true);
            return 0;
        }
        if self.observer.is_some() {
            self.observe_runs(self.open[position].grid, apart);
        }
        near
    }

    #[cold]
    fn observe_runs(&mut self, grid: Grid<T>, apart: Boxes) {
        for bit in (0..ROW * ROW).filter(|bit| (run_starts(apart) >> bit) & 1 == 1) {
            let count = ((apart >> bit).trailing_ones() as usize).min(ROW - bit % ROW);
            self.observe(grid.block(bit, [1, count]), Fate::Excluded);
        }
    }

    #[inline]
    fn observe(&mut self, region: Region<T>, fate: Fate) {
        if let Some(observer) = self.observer {
            observer(Visit { region, fate });
        }
    }

    /// Acts on the verdict of each `wanted` column.
    #[inline(always)]
    pub(super) fn record(
        &mut self,
        sources: impl Fn(usize) -> Source + Copy,
        wanted: u32,
        verdicts: &Verdicts<T, D>,
    ) {
        self.record_empty(sources, wanted & verdicts.empty);
        let mut columns = wanted & !verdicts.empty;
        while columns != 0 {
            let column = columns.trailing_zeros() as usize;
            columns &= columns - 1;
            self.record_one(sources(column), verdicts, column);
        }
    }

    #[inline(always)]
    pub(super) fn record_empty(&mut self, sources: impl Fn(usize) -> Source + Copy, columns: u32) {
        if self.observer.is_some() {
            self.observe_empty(&sources, columns);
        }
    }

    #[cold]
    fn observe_empty(&mut self, sources: &dyn Fn(usize) -> Source, columns: u32) {
        for column in (0..ROW).filter(|column| (columns >> column) & 1 == 1) {
            self.observe(self.locate(sources(column)).1, Fate::Excluded);
        }
    }

    /// The position of a box's job, and the box.
    #[inline(always)]
    fn locate(&self, Source { grid, bit }: Source) -> (usize, Region<T>) {
        let Open { job, grid, .. } = &self.open[grid as usize];
        (*job as usize, grid.block(bit as usize, [1; 2]))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record_one(&mut self, source: Source, verdicts: &Verdicts<T, D>, column: usize) {
        let ((position, region), column) = (self.locate(source), column % ROW);
        if self.jobs[position].may_share_an_end
            && region != Region::unit()
            && self.is_joint(position, region)
        {
            return;
        }
        if (verdicts.proved >> column) & 1 == 1 {
            let fate = self.add_root(position, &region, &verdicts.certificate, column);
            return self.observe(region, fate);
        }
        self.observe(region, Fate::Subdivided);
        if verdicts.sag.0[column] <= self.jobs[position].pair.tolerance * int(STRAIGHT) {
            self.leave(position, region);
        } else {
            self.cut_later(position, region, from_fn(|k| verdicts.sizes[k].0[column]));
        }
    }

    /// Records the root of a proved box, in the spans' own parameters.
    #[inline(always)]
    fn add_root(
        &mut self,
        position: usize,
        region: &Region<T>,
        found: &Certificate<Row<T>, D>,
        column: usize,
    ) -> Fate {
        let sides = [region.u, region.v];
        let root: [T; 2] = from_fn(|k| sides[k].lo + sides[k].width() * found.root[k].0[column]);
        // Outward for a positive `rounding`, and inward for a negative one.
        let around = |radii: [T; 2], rounding: T| {
            let [u, v] = from_fn(|k| {
                let radius = radii[k] * sides[k].width();
                Interval::around(
                    root[k],
                    radius + (root[k].abs() + sides[k].hi + radius) * rounding,
                )
            });
            Region { u, v }
        };
        let reach: [T; 2] = from_fn(|k| found.reach[k].0[column]);
        let rounding = T::epsilon() + T::epsilon();
        let meeting = Meeting {
            u: root[0],
            v: root[1],
            point: from_fn::<T, D>(|k| found.point[k].0[column]).into(),
            gap: found.gap.0[column],
            bounds: around(from_fn(|k| found.radius[k].0[column]), rounding),
            passage: Passage::Unknown,
        };
        let (job, extent) = (&mut self.jobs[position], around(reach, rounding));
        if meeting.gap > job.pair.tolerance {
            self.leave(position, extent);
            Fate::Subdivided
        } else if self
            .records
            .add_root(job, &meeting, extent, || around(reach, -rounding))
        {
            Fate::Certified
        } else {
            Fate::Explored
        }
    }

    /// Whether the box holds an end that the spans share and no other contact, which it records.
    #[inline(never)]
    fn is_joint(&mut self, position: usize, region: Region<T>) -> bool {
        let job = &mut self.jobs[position];
        let Some((ends, extent)) = joint::only_contact(&job.pair, &region) else {
            return false;
        };
        self.records.add(job, Finding::Joint(ends), extent);
        self.observe(region, Fate::Contact);
        true
    }
}

/// Whether the span turns, or changes its speed, about as little as an eighth of a random cubic.
#[inline(always)]
fn is_straight<T: Scalar, const D: usize>(span: &SpanRef<'_, T, D>) -> bool {
    let (points, degree) = (span.points(), span.degree());
    let (first, last) = (
        sub(points[1], points[0]),
        sub(points[degree], points[degree - 1]),
    );
    let chord = sub(points[degree], points[0]);
    let stray = |leg: [T; D]| taxicab::<T, D>(from_fn(|k| leg[k] * int(degree) - chord[k]));
    stray(first) + stray(last) <= taxicab(chord)
}
