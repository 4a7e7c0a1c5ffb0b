//! Whether two plane curves pass through each other at a touch.
//!
//! Round the edge of the union of a touch's cells, `a(u) − b(v)` is never zero. It winds about the
//! origin an odd number of times exactly when the curves change sides, at a tangency, a cusp or a
//! corner alike; see "Passage".

use alloc::vec::Vec;

use crate::curve::{Position, Section};
use crate::intersection::Passage;
use crate::math::scalar::Scalar;
use crate::math::sort::sort_by;
use crate::math::vector::Each;
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;
use crate::pair::frame::Frame;
use crate::pair::turns::Turns;

/// No curve ends in `cells`.
pub(super) fn of_cells<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
) -> Passage {
    match winding(contours, cells) {
        Some(count) if count % 2 == 0 => Passage::SameSide,
        Some(_) => Passage::Through,
        None => Passage::Unknown,
    }
}

/// A number with the parity of the winding number; the edges come in no one direction.
fn winding<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
) -> Option<i64> {
    let (frame, mut count) = (Frame::identity(contours.tolerance), 0);
    for (axis, sign) in [(0, -T::one()), (1, T::one())] {
        let (fixed, moving) = (&contours.curves[axis], &contours.curves[1 - axis]);
        for (position, section) in outer_edges(contours, cells, axis) {
            let error = fixed.span(position.span).section_error();
            let mut turns = Turns::new(&frame, fixed.point(position), sign, error);
            // The two ends are computed as the neighbouring edges compute them, so that the loop closes.
            turns.step(moving.point(section.lo))?;
            for (span, part) in moving.pieces(section) {
                turns.margin = error + span.section_error();
                turns.span(span.curve, part)?;
            }
            turns.step(moving.point(section.hi))?;
            count += turns.count;
        }
    }
    Some(count)
}

/// The edges along which curve `axis` stands still, less what two cells share, on a seam too.
fn outer_edges<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
    axis: usize,
) -> Vec<(Position<T>, Section<T>)> {
    let (fixed, moving) = (&contours.curves[axis], &contours.curves[1 - axis]);
    let mut ends = Vec::with_capacity(4 * cells.len());
    for Cell { sections, .. } in cells {
        let along = sections[1 - axis];
        let along = along.shifted(-moving.lap(along.lo.span) * moving.count());
        for line in sections[axis].ends() {
            ends.extend(
                along
                    .ends()
                    .each(|end| (line.shifted(-fixed.lap(line.span) * fixed.count()), end)),
            );
        }
    }
    // Along a line, each end of an edge turns the boundary on or off.
    sort_by(&mut ends, Ord::cmp);
    let edges = ends.chunks_exact(2).filter(|pair| pair[0] != pair[1]);
    edges
        .map(|pair| {
            (
                pair[0].0,
                Section {
                    lo: pair[0].1,
                    hi: pair[1].1,
                },
            )
        })
        .collect()
}
