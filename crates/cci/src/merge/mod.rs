//! From cells to results.
//!
//! Cells are [connected](connect) across joints and seams, and each [`stretch`] is classified once,
//! on the whole curves:
//!
//! 1. Each monotone [`walk`] through it is an [`overlap`] if the curves end, turn back or turn
//!    away at both its [`ends`].
//! 2. A stretch with no overlap is one [`meeting`].
//! 3. Beside an overlap or a curve's own neighbourhood, the exact common points are sought, and
//!    those that are [left over](leftover) become meetings too.

mod connect;
mod corner;
mod crossing;
mod cursor;
mod cut;
mod ends;
mod fringe;
mod leftover;
mod locate;
mod margin;
mod meeting;
mod overlap;
mod parts;
mod passage;
mod profile;
mod roots;
mod ruler;
mod stretch;
mod tangency;
mod walk;

use alloc::vec::Vec;

use stretch::Stretch;

use crate::intersection::Results;
use crate::math::scalar::Scalar;
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;

/// Appends the results for `cells`, in the curves' own parameters.
#[inline(never)]
pub(crate) fn merge<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: Vec<Cell<T>>,
    results: &mut Results<T, D>,
) {
    for cells in connect::stretches(contours, cells) {
        if cells
            .iter()
            .all(|cell| !cell.has_contact() || contours.is_diagonal(&cell.sections))
        {
            continue;
        }
        let stretch = Stretch::new(contours, cells);
        let mut overlaps = overlap::find(&stretch);
        if overlaps.is_empty() && !stretch.reaches_diagonal.contains(&true) {
            results.extend(meeting::classify(contours, &stretch.cells));
            continue;
        }
        for cells in leftover::groups(&stretch, &mut overlaps) {
            results.extend(meeting::classify(&contours.at_resolution(), &cells));
        }
        results.extend(cut::pieces(&stretch, &overlaps));
    }
}
