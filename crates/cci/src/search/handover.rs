//! Makes results of what the fast search found, and has the singular one cover the rest; see
//! "Handover".

use alloc::vec;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::fast::{Finding, Record};
use super::singular;
use super::unsettled::Unsettled;
use crate::certify::{Plane, certify, converge, meets};
use crate::curve::SpanRef;
use crate::intersection::{INLINE_RESULTS, Intersection, Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::pair::rail::{Rail, rail_slope, unit};
use crate::pair::report::Report;
use crate::pair::{Pair, turning};

/// What lies beyond the ends of two spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    /// Nothing: they are whole curves.
    Free,
    /// Perhaps other spans, in which a contact may go on.
    Joined,
}

/// Reports a result for each record that is a whole stretch by itself, and cells for all others.
#[inline]
pub(super) fn conclude<'r, T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    ends: Ends,
    records: impl Iterator<Item = &'r Record<T, D>> + Clone,
    report: &mut Report<'_, '_, T, D>,
) {
    for record in records.clone() {
        match inner_crossing(record) {
            Some(result) => report.results.push(result),
            None => {
                report.results.clear();
                return conclude_all(pair, ends, &mut records.clone(), report);
            }
        }
    }
}

#[inline(never)]
fn conclude_all<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    ends: Ends,
    records: &mut dyn Iterator<Item = &Record<T, D>>,
    report: &mut Report<'_, '_, T, D>,
) {
    let mut extents = SmallVec::<[Region<T>; INLINE_RESULTS]>::new();
    let (mut unsettled, mut may_turn) = (Unsettled::new(), false);
    for record in records {
        let at_end = || (ends == Ends::Free).then(|| at_free_end(pair, record))?;
        if let Some(result) = inner_crossing(record).or_else(at_end) {
            report.results.push(result);
            extents.push(record.extent);
        } else {
            // Neither curve can turn back in the extent of a root or a joint.
            may_turn |= matches!(record.finding, Finding::Unsettled);
            unsettled.add(record.extent.within(&Region::unit()));
        }
    }
    while let Some(index) = extents.iter().position(|extent| unsettled.meets(extent)) {
        report.results.swap_remove(index);
        unsettled.add(extents.swap_remove(index).within(&Region::unit()));
    }
    for region in unsettled.regions() {
        if may_turn {
            cover_between_turns(pair, region, report);
        } else {
            singular::cover(pair, *region, report);
        }
    }
}

/// The record's crossing, if its stretch reaches no end.
#[inline(always)]
pub(super) fn inner_crossing<T: Scalar, const D: usize>(
    record: &Record<T, D>,
) -> Option<Intersection<T, D>> {
    match record.finding {
        Finding::Root(meeting) if Region::unit().surrounds(&record.extent) => {
            let passage = if D == 2 {
                Passage::Through
            } else {
                Passage::Unknown
            };
            Some(Intersection::Crossing(Meeting { passage, ..meeting }))
        }
        _ => None,
    }
}

/// The result at an end of two whole curves, if it is a shared end, or a crossing exactly there.
/// It takes the steps of "Crossing at a joint", so that merging would find the same.
fn at_free_end<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    &Record {
        finding, extent, ..
    }: &Record<T, D>,
) -> Option<Intersection<T, D>> {
    let inside = extent.within(&Region::unit());
    let at = match finding {
        Finding::Joint([u, v]) => pair.sample(u, v),
        Finding::Root(Meeting { u, v, .. }) => {
            let end = |side: Interval<T>| {
                [side.lo, side.hi]
                    .into_iter()
                    .find(|t| t.is_zero() || t.is_one())
            };
            let start = match [inside.u, inside.v].each(end) {
                [Some(u), Some(v)] => pair.sample(u, v),
                _ => pair.sample(inside.u.clamp(u), inside.v.clamp(v)),
            };
            let at = converge(pair, start, &inside, Plane::tangent_at);
            let is_short = inside.u.width() < T::one() && inside.v.width() < T::one();
            at.filter(|at| is_short && meets(pair, at))?
        }
        Finding::Unsettled => return None,
    };
    match (certify(pair, &at), finding) {
        (Some(root), _) => root
            .uniqueness
            .encloses(&inside)
            .then_some(Intersection::Crossing(Meeting {
                passage: Passage::Unknown,
                ..root.meeting
            })),
        (None, Finding::Joint(_)) => Some(Intersection::Touch(at.meeting(inside))),
        (None, _) => None,
    }
}

/// Covers a box so that no cell runs past a point at which a curve turns back.
#[inline(never)]
pub(crate) fn cover_between_turns<T: Scalar, const D: usize>(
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
    if Rail::fit(
        section.view(),
        unit(section.chord()),
        rail_slope(),
        tolerance,
    )
    .is_some()
    {
        return vec![range];
    }
    let parts = turning::arcs(span, tolerance).into_iter();
    parts
        .map(|arc| arc.within(&range))
        .filter(|part| part.lo < part.hi)
        .collect()
}
