//! Whether two plane curves pass through each other at a touch.
//!
//! Round the edge of the union of a touch's cells, `a(u) − b(v)` is never zero. It winds about the
//! origin an odd number of times exactly when the curves change sides, at a tangency, a cusp or a
//! corner alike; see "Passage".

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::{ContourRef, Position, Section};
use crate::intersection::Passage;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{add, dot, norm, perpendicular, scale, sub};
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;
use crate::pair::span_ref::SpanRef;

/// No curve ends in `cells`.
pub(super) fn of_cells<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
) -> Passage {
    let mut is_odd = false;
    for (axis, sign) in [(0, -T::one()), (1, T::one())] {
        let (fixed, moving) = (&contours.curves[axis], &contours.curves[1 - axis]);
        for (position, section) in outer_edges(contours, cells, axis) {
            let error = SpanRef::of_span(fixed.span(position.span)).section_error();
            let Some(offsets) = seen_from(moving, section, fixed.point(position), error) else {
                return Passage::Unknown;
            };
            for edge in offsets.windows(2) {
                is_odd ^= crosses_positive_x_axis(scale(edge[0], sign), scale(edge[1], sign));
            }
        }
    }
    if is_odd {
        Passage::Through
    } else {
        Passage::SameSide
    }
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
                    .map(|end| (line.shifted(-fixed.lap(line.span) * fixed.count()), end)),
            );
        }
    }
    // Along a line, each end of an edge turns the boundary on or off.
    ends.sort_unstable();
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

fn crosses_positive_x_axis<T: Scalar, const D: usize>(from: [T; D], to: [T; D]) -> bool {
    let (rises, turns_left) = (to[1] > T::zero(), dot(perpendicular(from), to) > T::zero());
    (from[1] > T::zero()) != rises && turns_left == rises
}

/// A polyline of offsets from `eye` that goes round it as the curve does. `None` if the curve comes
/// within its own error and `eye_error` of it.
fn seen_from<T: Scalar, const D: usize>(
    curve: &ContourRef<'_, T, D>,
    section: Section<T>,
    eye: [T; D],
    eye_error: T,
) -> Option<Vec<[T; D]>> {
    // The two ends are computed as the neighbouring edges compute them, so that the loop closes.
    let mut offsets = vec![sub(curve.point(section.lo), eye)];
    for (span, part) in curve.pieces(section) {
        let error = eye_error + SpanRef::of_span(span).section_error();
        let mut pending = vec![part];
        while let Some(range) = pending.pop() {
            let piece = span.curve.polygon.section(range);
            let (from, to) = (sub(piece.first(), eye), sub(piece.last(), eye));
            let towards = add(scale(from, norm(to)), scale(to, norm(from)));
            // The second term keeps the sign of the turn between `from` and `to` certain.
            let margin = error + (norm(from) + norm(to)) * T::epsilon() * int(4);
            if hull::clearance(&towards, &piece.points, &[eye]) > margin {
                offsets.extend([from, to]);
            } else if range.can_halve() && piece.length() > error {
                pending.extend(range.halves().into_iter().rev());
            } else {
                return None;
            }
        }
    }
    offsets.push(sub(curve.point(section.hi), eye));
    Some(offsets)
}
