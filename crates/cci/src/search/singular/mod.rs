//! Singular contact: tangencies, overlaps, cusps, points, and curves that run close together.
//!
//! One mechanism serves them all. In a box where one piece is nearly straight (the *rail*), each
//! point of the other (the *runner*) is matched to the point of the rail beside it. The gap between
//! matched points is itself a Bézier curve, so its control points say where the runner is clear of
//! the rail and where it is in contact, along the whole box at once.
//!
//! The search covers all contact with cells and proves the rest empty. [`alignment`] decides a box,
//! using [`trim`] and [`residual`], unless it is [`flat`].

mod alignment;
mod flat;
mod outcome;
mod residual;
mod trim;

use alloc::vec::Vec;

use smallvec::{SmallVec, smallvec};

use alignment::Alignment;
use outcome::Outcome;

use crate::intersection::Results;
use crate::math::bounds::Bounds;
use crate::math::region::Region;
use crate::math::scalar::{Scalar, half, int, precision};
use crate::math::vector::Each;
use crate::options::DEFAULT_BUDGET;
use crate::pair::Pair;
use crate::pair::cell::{Cell, cover_gap};
use crate::pair::rail::{thickness, unit};
use crate::pair::report::{Fate, Goal, Report};

/// What each degree of the matching gains, on boxes of a sensible size.
const BITS_PER_DEGREE: usize = 6;

/// How many times straighter `a` must be to be the rail. Near a tie `b` is: it has the lower degree,
/// so that if one curve reparametrises the other by a polynomial, the matching is that polynomial.
const CLEARLY_STRAIGHTER: usize = 4;

/// Covers the contact in one box.
#[inline(never)]
pub(crate) fn cover<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: Region<T>,
    report: &mut Report<'_, '_, T, D>,
) {
    cover_except(pair, region, &|_| false, report);
}

/// Like [`cover`], but for the boxes that are of no interest.
fn cover_except<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: Region<T>,
    is_settled: &dyn Fn(&Region<T>) -> bool,
    report: &mut Report<'_, '_, T, D>,
) {
    let mut pending: SmallVec<[Region<T>; 8]> = smallvec![region];
    while !report.is_satisfied()
        && let Some(visited) = pending.pop()
    {
        if is_settled(&visited) || !report.admit(visited) {
            continue;
        }
        match examine(pair, visited) {
            Outcome::Empty => report.observe(visited, Fate::Excluded),
            Outcome::Cell { region, witness } => {
                report.observe(region, Fate::Contact);
                report.cells.push(Cell::new(region, witness));
            }
            Outcome::Narrowed { region, sizes } => {
                report.observe(visited, Fate::Subdivided);
                let Region { u, v } = region;
                if u.width() < half(visited.u.width()) && v.width() < half(visited.v.width()) {
                    pending.push(region);
                } else if u.can_halve() && (sizes[0] >= sizes[1] || !v.can_halve()) {
                    pending.extend(u.halves().each(|u| Region { u, v }));
                } else if v.can_halve() {
                    pending.extend(v.halves().each(|v| Region { u, v }));
                } else {
                    report.open.push(region);
                }
            }
        }
    }
}

/// The outcome of a search that looks again at part of a cell. It is no part of the caller's trace
/// or budget, and has the default budget of its own.
pub(crate) struct Cover<T> {
    pub(crate) cells: Vec<Cell<T>>,
    pub(crate) open: Vec<Region<T>>,
}

impl<T: Scalar> Cover<T> {
    pub(crate) fn of<const D: usize>(pair: &Pair<'_, T, D>, region: Region<T>) -> Self {
        Self::except(pair, region, &|_| false)
    }

    /// Leaves out the boxes that the caller has accounted for.
    pub(crate) fn except<const D: usize>(
        pair: &Pair<'_, T, D>,
        region: Region<T>,
        is_settled: &dyn Fn(&Region<T>) -> bool,
    ) -> Self {
        let mut results = Results::new();
        let mut report = Report::new(&mut results, DEFAULT_BUDGET, Goal::All, None);
        cover_except(pair, region, is_settled, &mut report);
        Self {
            cells: report.cells,
            open: report.open,
        }
    }
}

fn examine<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>, region: Region<T>) -> Outcome<T> {
    let (a, b) = (
        pair.a.polygon().section(region.u),
        pair.b.polygon().section(region.v),
    );
    let error = pair.a.section_error() + pair.b.section_error();
    if Bounds::of(&a.points).is_clear_of(&Bounds::of(&b.points), cover_gap(pair.tolerance) + error)
    {
        return Outcome::Empty;
    }
    if let Some(outcome) = flat::examine([&a, &b], region, pair.tolerance, error) {
        return outcome;
    }
    let highest_degree = precision::<T>() / BITS_PER_DEGREE;
    let (heading_a, heading_b) = (unit(a.chord()), unit(b.chord()));
    let outcome = if thickness(&a, heading_a) * int(CLEARLY_STRAIGHTER) < thickness(&b, heading_b) {
        Alignment::new(pair.swapped(), region.swapped(), [b, a], heading_a)
            .run(highest_degree)
            .map(Outcome::swapped)
    } else {
        Alignment::new(*pair, region, [a, b], heading_b).run(highest_degree)
    };
    outcome.unwrap_or(Outcome::Empty)
}
