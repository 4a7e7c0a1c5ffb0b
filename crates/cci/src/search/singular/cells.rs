//! Covers the contact of two arcs with boxes, and proves the rest empty.

use alloc::vec;
use alloc::vec::Vec;

use super::examine::{Outcome, examine};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, min, precision, ratio};
use crate::math::vector::norm;
use crate::pair::Pair;
use crate::pair::report::{Fate, Goal, Report};
use crate::pair::span_ref::SpanRef;

/// A box along which the curves stay within four tolerances, from one corner to the opposite one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell<T> {
    pub(super) region: Region<T>,
    /// Parameters at which the gap is about the tolerance or less. A cell without them is proved
    /// to have no contact, and only bridges others: a gap that wavers about the tolerance then
    /// still gives one result.
    pub(super) witness: Option<[T; 2]>,
}

impl<T: Scalar> Cell<T> {
    /// The box within which another cell counts as the same stretch. A rail is cut off square, so
    /// round its end two cells can be parted by a sliver that is just out of tolerance.
    pub(super) fn link<const D: usize>(&self, pair: &Pair<'_, T, D>) -> Region<T> {
        let widened = |span: &SpanRef<'_, T, D>, range: Interval<T>| {
            let step = |t: T| {
                min(
                    pair.tolerance * ratio(3, 4) / norm(span.jet(t).tangent),
                    range.width(),
                )
            };
            Interval {
                lo: range.lo - step(range.lo),
                hi: range.hi + step(range.hi),
            }
        };
        Region {
            u: widened(&pair.a, self.region.u),
            v: widened(&pair.b, self.region.v),
        }
    }
}

pub(super) fn cover<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    arcs: Region<T>,
    report: &mut Report<'_, '_, T, D>,
) -> Vec<Cell<T>> {
    // Each degree of the matching gains about six bits on boxes of a sensible size.
    let highest_degree = precision::<T>() / 6;
    let (mut cells, mut pending) = (Vec::new(), vec![arcs]);
    while let Some(visited) = pending.pop() {
        if !report.admit(visited) {
            continue;
        }
        match examine(pair, visited, highest_degree) {
            Outcome::Empty => report.observe(visited, Fate::Excluded),
            Outcome::Cell(cell) => {
                report.observe(cell.region, Fate::Contact);
                cells.push(cell);
                if report.goal == Goal::First && cell.witness.is_some() {
                    break;
                }
            }
            Outcome::Narrowed { region, sizes } => {
                report.observe(visited, Fate::Subdivided);
                let Region { u, v } = region;
                if u.width() < half(visited.u.width()) && v.width() < half(visited.v.width()) {
                    pending.push(region);
                } else if u.can_halve() && (sizes[0] >= sizes[1] || !v.can_halve()) {
                    pending.extend(u.halves().map(|u| Region { u, v }));
                } else if v.can_halve() {
                    pending.extend(v.halves().map(|v| Region { u, v }));
                } else {
                    report.open.push(region);
                }
            }
        }
    }
    cells
}
