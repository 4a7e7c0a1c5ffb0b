//! The search of one pair of spans.
//!
//! A [`formula`] or the [`fast`] search gives results, and the [`singular`] one covers what they
//! leave with cells. A result is kept only where merging would make the same of that contact.

pub(crate) mod cubic_loop;
mod fast;
pub(crate) mod formula;
mod handover;
pub(crate) mod paper;
pub(crate) mod singular;
mod unsettled;

pub(crate) use fast::{FastSearch, Job};
pub(crate) use handover::Ends;
#[cfg(test)]
pub(crate) use handover::cover_between_turns;

use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::pair::report::{Fate, Report};

/// The most pairs of spans that are searched together. More would gain little, and leave the cache.
pub(crate) const BATCH: usize = 32;

/// Finds every contact of two spans, as results or as cells.
///
/// The job may have been [searched](FastSearch::search_all) already, in lanes that it shared with
/// others, if no formula [applies](formula::applies). That changes nothing but the time.
#[inline]
pub(crate) fn spans<T: Scalar, const D: usize>(
    job: &mut Job<'_, T, D>,
    ends: Ends,
    fast: &mut FastSearch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) {
    if !job.is_searched() {
        if formula::applies(&job.pair) && by_formula(job, report) {
            return;
        }
        fast.search(job, report.budget, &mut report.observer);
    }
    report.boxes += job.boxes;
    handover::conclude(&job.pair, ends, fast.records.of(job), report);
}

/// Whether a formula settles the pair, which then counts as one box.
#[inline(never)]
fn by_formula<T: Scalar, const D: usize>(
    job: &Job<'_, T, D>,
    report: &mut Report<'_, '_, T, D>,
) -> bool {
    let is_settled = formula::solve(&job.pair, report.results);
    if is_settled {
        report.boxes += 1;
        let fate = if report.results.is_empty() {
            Fate::Excluded
        } else {
            Fate::Certified
        };
        report.observe(Region::unit(), fate);
    }
    is_settled
}
