//! The fast search, with the slow one for just those boxes that need it; see "Handover".

use alloc::vec;
use alloc::vec::Vec;

use super::fast::{self, Scratch, Stop};
use super::singular;
use crate::intersection::Intersection;
use crate::math::region::{Interval, Region};
use crate::math::scalar::Scalar;
use crate::pair::cell::bridge;
use crate::pair::rail::{Rail, rail_slope, unit};
use crate::pair::report::Report;
use crate::pair::span_ref::SpanRef;
use crate::pair::{Pair, turning};

/// The results are crossings whose stretch, up to the bridge, reaches no end and no cell. All other
/// contact is covered with cells.
pub(super) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) {
    let bridged = Pair {
        tolerance: bridge(pair.tolerance),
        ..*pair
    };
    if fast::solve(&bridged, scratch, report) == Err(Stop::Singular) {
        report.restart();
        return singular::solve(pair, report);
    }
    let unsettled = &mut scratch.unsettled;
    // Neither curve can turn back in the extent of a result.
    let may_turn = !unsettled.regions().is_empty();
    while let Some(index) = (0..report.results.len()).find(|&index| {
        let extent = &report.extents[index];
        let is_final = Region::unit().surrounds(extent)
            && matches!(report.results[index], Intersection::Crossing(meeting) if meeting.gap <= pair.tolerance);
        !is_final || unsettled.regions().iter().any(|region| region.meets(extent))
    }) {
        report.results.swap_remove(index);
        unsettled.add(report.extents.swap_remove(index).within(&Region::unit()));
    }
    for region in unsettled.regions() {
        if may_turn {
            cover_between_turns(pair, region, report);
        } else {
            singular::cover(pair, *region, report);
        }
    }
}

/// Covers a box so that no cell runs past a point at which a curve turns back.
#[inline(never)]
fn cover_between_turns<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: &Region<T>,
    report: &mut Report<'_, '_, T, D>,
) {
    let arcs_of_b = arcs(&pair.b, region.v, pair.tolerance);
    for u in arcs(&pair.a, region.u, pair.tolerance) {
        for &v in &arcs_of_b {
            singular::cover(pair, Region { u, v }, report);
        }
    }
}

/// The parts of the curve's [arcs](turning::arcs) that lie in `range`.
fn arcs<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    range: Interval<T>,
    tolerance: T,
) -> Vec<Interval<T>> {
    let section = span.polygon().section(range);
    if Rail::fit(&section, unit(section.chord()), rail_slope(), tolerance).is_some() {
        return vec![range];
    }
    let parts = turning::arcs(span, tolerance).into_iter();
    parts
        .map(|arc| arc.within(&range))
        .filter(|part| part.lo < part.hi)
        .collect()
}
