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
use crate::math::sort::sort_by;
use crate::math::vector::{Each, add, dot, norm, perpendicular, scale, sub};
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;

/// No curve ends in `cells`.
pub(super) fn of_cells<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
) -> Passage {
    let mut is_odd = false;
    for (axis, sign) in [(0, -T::one()), (1, T::one())] {
        let (fixed, moving) = (&contours.curves[axis], &contours.curves[1 - axis]);
        for (position, section) in outer_edges(contours, cells, axis) {
            let error = fixed.span(position.span).section_error();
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
        let error = eye_error + span.section_error();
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

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;
    use crate::curve::{Bezier, Chain, Contour, SpanRef, SpanStore};

    every_scalar!(an_eye_within_the_errors_sees_nothing);

    fn an_eye_within_the_errors_sees_nothing<T: Real>() {
        let arch =
            Bezier::new([[-1.0, -1.0], [0.0, 1.0], [1.0, -1.0]].map(|p| p.map(num::<T>))).unwrap();
        let mut store = SpanStore::new(1);
        store.push(SpanRef::new(&arch, num(0.01)));
        let chain = Chain::new(store, vec![Contour::open(0..1)]);
        let whole = Section {
            lo: Position::joint(0),
            hi: Position::joint(1),
        };
        // The polyline passes above an eye that is below the top, where the chord does not.
        let passes_above = |height: f64| {
            let offsets = seen_from(
                &chain.contour(0),
                whole,
                [T::zero(), num(height)],
                num(0.02),
            )?;
            let up = |offset: [T; 2]| [offset[1], offset[0]];
            Some(
                offsets
                    .windows(2)
                    .filter(|edge| crosses_positive_x_axis(up(edge[0]), up(edge[1])))
                    .count()
                    == 1,
            )
        };
        assert_eq!(
            [-0.05, -0.029, 0.029, 0.05].map(passes_above),
            [Some(true), None, None, Some(false)]
        );
    }
}
