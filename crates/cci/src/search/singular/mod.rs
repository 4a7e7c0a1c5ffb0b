//! Singular contact: tangencies, overlaps, cusps, points, and curves that run close together.
//!
//! One mechanism serves them all. In a box where one piece is nearly straight (the *rail*), each
//! point of the other (the *runner*) is matched to the point of the rail beside it. The gap between
//! matched points is itself a Bézier curve, so its control points say where the runner is clear of
//! the rail and where it is in contact, along the whole box at once.
//!
//! 1. [`turning`] cuts each curve where it turns back, into *arcs*.
//! 2. [`cells`] covers the contact of two arcs with boxes. [`examine`] decides each, using [`rail`],
//!    [`trim`] and [`residual`].
//! 3. [`classify`] makes one result of each connected group of cells, using [`tangency`].

mod cells;
mod classify;
mod examine;
mod residual;
mod tangency;
mod trim;

pub(crate) use classify::CLEARLY_ALONG;

use crate::math::cluster::clusters;
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::pair::report::Report;
use crate::pair::{Pair, turning};

/// Finds every contact of the pair, as stretches that may continue in a neighbouring arc.
#[inline(never)]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    report: &mut Report<'_, '_, T, D>,
) {
    let arcs_of_b = turning::arcs(&pair.b, pair.tolerance);
    for u in turning::arcs(&pair.a, pair.tolerance) {
        for &v in &arcs_of_b {
            let arcs = Region { u, v };
            let cells = cells::cover(pair, arcs, report);
            let links = cells
                .iter()
                .map(|cell| cell.link(pair))
                .enumerate()
                .collect();
            for group in clusters(cells, links) {
                report
                    .stretches
                    .extend(classify::stretch(pair, &arcs, &group));
            }
            if report.is_satisfied() {
                return;
            }
        }
    }
}
