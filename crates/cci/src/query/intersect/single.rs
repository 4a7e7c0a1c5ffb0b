//! Two Bézier curves. An ordinary pair goes from here to its answer without touching the heap.

use alloc::vec::Vec;

use super::state::Query;
use crate::curve::{Bezier, ContourRef, SpanRef};
use crate::error::Error;
use crate::intersection::Results;
use crate::math::vector::Each;
use crate::merge::merge;
use crate::pair::Pair;
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;
use crate::pair::frame::Frame;
use crate::pair::order::Order;

use crate::math::scalar::Scalar;
use crate::options::Method;
use crate::pair::report::{Observer, Report, Visit};
use crate::search::{self, Ends, Job};

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    #[inline]
    pub(super) fn single(
        &mut self,
        a: &Bezier<T, D>,
        b: &Bezier<T, D>,
        tolerance: T,
    ) -> Result<(), Error<T, D>> {
        let frame = Frame::new(&a.summary(), &b.summary(), tolerance);
        // The paper's methods take the curves as given, so that their counts are the paper's.
        let order = match self.options.method {
            Method::Auto => Order::of_curves(a, b),
            _ => Order::Given,
        };
        let given = order.arrange([a, b]);
        self.workspace.fast.clear();
        if frame.is_identity() {
            return self.answer(&mut job(given, tolerance), given, order, &frame);
        }
        let mut loaded = (self.workspace.loaded.take()).unwrap_or_else(|| given.map(Bezier::clone));
        frame.load(given[0], &mut loaded[0]);
        frame.load(given[1], &mut loaded[1]);
        let answer = self.answer(
            &mut job(loaded.each_ref(), frame.tolerance),
            given,
            order,
            &frame,
        );
        self.workspace.loaded = Some(loaded);
        answer
    }

    /// Answers for a job that is the `given` curves, in this `order` and `frame`.
    pub(super) fn answer(
        &mut self,
        job: &mut Job<'_, T, D>,
        given: [&Bezier<T, D>; 2],
        order: Order,
        frame: &Frame<T, D>,
    ) -> Result<(), Error<T, D>> {
        let mut mirror;
        let observer: Observer<'_, T> = match &mut self.observer {
            Some(observer) => {
                mirror = |visit: Visit<T>| {
                    observer(Visit {
                        region: order.region(visit.region),
                        ..visit
                    })
                };
                Some(&mut mirror)
            }
            None => None,
        };
        let mut report = Report::new(
            &mut self.found.results,
            self.options.budget,
            self.goal,
            observer,
        );
        match (
            self.options.method,
            self.workspace.paper.filter(|_| job.pair.is_polynomial()),
        ) {
            (Method::Auto, _) => {
                search::spans(job, Ends::Free, &mut self.workspace.fast, &mut report)
            }
            (Method::Akts { epsilon }, Some(paper)) => paper(&job.pair, epsilon, &mut report),
            (Method::Kts, Some(paper)) => paper(&job.pair, T::zero(), &mut report),
            (_, None) => return Err(Error::Unsupported),
        }

        let Report {
            cells,
            mut open,
            boxes,
            ..
        } = report;
        self.found.boxes = boxes;
        if !cells.is_empty() {
            let resolution = frame.resolution(&given[0].summary(), &given[1].summary());
            merge_cells(&job.pair, resolution, cells, &mut self.found.results);
        }
        self.restore_order(order, &mut open);
        self.finish(frame, open)
    }
}

#[inline(always)]
pub(super) fn job<T: Scalar, const D: usize>(
    [a, b]: [&Bezier<T, D>; 2],
    tolerance: T,
) -> Job<'_, T, D> {
    Job::new(Pair {
        a: SpanRef::new(a, T::zero()),
        b: SpanRef::new(b, T::zero()),
        tolerance,
    })
}

#[inline(never)]
pub(super) fn merge_cells<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    resolution: T,
    cells: Vec<Cell<T>>,
    results: &mut Results<T, D>,
) {
    let curves = [pair.a, pair.b].map(|span| span.curve.owned());
    let contours = ContourPair {
        curves: curves.each_ref().each(ContourRef::single),
        tolerance: pair.tolerance,
        resolution,
        is_self: false,
    };
    merge(&contours, cells, results);
}
