//! Where in a cell the curves can have an exact common point.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::once;

use super::corner::hides_no_loop;
use crate::certify::{Plane, are_transversal, certify, converge};
use crate::curve::{Section, SpanRef};
use crate::math::region::{Interval, Region};
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::pair::cell::{Cell, MOST_SPAN_PAIRS, hull_of, region_on};
use crate::pair::contours::ContourPair;
use crate::search::singular::Cover;

/// A contact cell at the resolution, and a box that holds all its exact common points.
#[derive(Clone, Copy)]
pub(super) struct RootBox<T> {
    pub(super) cell: Cell<T>,
    pub(super) bounds: [Section<T>; 2],
    /// Whether they can be told from the common points round them: they hold one root at most, or are
    /// a whole cluster.
    pub(super) is_isolated: bool,
}

/// Every exact common point in `cell` lies in the bounds of one of these, or in a curve's own
/// neighbourhood.
pub(super) fn root_boxes<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cell: &Cell<T>,
) -> Vec<RootBox<T>> {
    if cell.span_pairs() > MOST_SPAN_PAIRS {
        let (cell, bounds) = (*cell, cell.sections);
        return vec![RootBox {
            cell,
            bounds,
            is_isolated: true,
        }];
    }
    let (fine, mut found) = (contours.at_resolution(), Vec::new());
    fine.for_each_span_pair(cell, fine.tolerance, |spans, region| {
        if !(fine.is_self && spans[0] >= spans[1]) {
            let pair = fine.spans(spans);
            // Following a cusp to its tip at a far finer tolerance would take long and show nothing.
            let is_settled = |region: &Region<T>| {
                fine.tolerance < contours.tolerance
                    && contours.is_diagonal(&Cell::new(*region, None).shifted(spans).sections)
            };
            let cells = contact_cells(Cover::except(&pair, region, &is_settled));
            let extent = hull_of(cells.iter().map(|cell| cell.sections));
            let roots = extent.and_then(|extent| {
                narrow(
                    &fine,
                    spans,
                    region_on(&extent, [0; 2]),
                    contours.neighbourhood(),
                )
            });
            found.extend(cells.iter().filter_map(|cell| {
                let (ours, roots) = (region_on(&cell.sections, [0; 2]), roots?);
                let bounds = Cell::new(roots.within(&ours), None).shifted(spans).sections;
                ours.meets(&roots).then(|| RootBox {
                    is_isolated: !roots.encloses(&ours),
                    cell: cell.shifted(spans),
                    bounds,
                })
            }));
        }
        fine.tolerance
    });
    found
}

fn contact_cells<T: Scalar>(Cover { mut cells, open }: Cover<T>) -> Vec<Cell<T>> {
    cells.retain(Cell::has_contact);
    cells.extend(
        open.iter()
            .map(|open| Cell::new(*open, Some([open.u.middle(), open.v.middle()]))),
    );
    cells
}

/// A part of `region` that holds all its roots, or `None` if it has none.
fn narrow<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    spans: [isize; 2],
    region: Region<T>,
    neighbourhood: T,
) -> Option<Region<T>> {
    if contours.is_self
        && hides_no_loop(
            contours,
            Cell::new(region, None).shifted(spans).sections,
            neighbourhood,
        )
    {
        return None;
    }
    let pair = contours.spans(spans);
    let at_ends = match (
        ends_on_face(&pair.a, &pair.b),
        ends_on_face(&pair.b, &pair.a),
    ) {
        (Some(ends), _) => ends.each(|u| {
            Some(Region {
                u: Interval::around(u?, T::zero()),
                ..region
            })
        }),
        (_, Some(ends)) => ends.each(|v| {
            Some(Region {
                v: Interval::around(v?, T::zero()),
                ..region
            })
        }),
        _ => return Some(only_root(contours, spans, region).unwrap_or(region)),
    };
    let edges = at_ends
        .into_iter()
        .flatten()
        .filter(|edge| region.encloses(edge));
    let cells = edges.flat_map(|edge| contact_cells(Cover::of(&pair, edge)));
    hull_of(cells.map(|cell| cell.sections)).map(|extent| region_on(&extent, [0; 2]))
}

/// If the two boxes share only a face, which `span` leaves: its ends that are on it; see "Face".
fn ends_on_face<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    other: &SpanRef<'_, T, D>,
) -> Option<[Option<T>; 2]> {
    let (ours, theirs, polygon) = (span.bounds(), other.bounds(), span.polygon());
    let face = |k: usize| {
        let level = [(ours.lo[k], theirs.hi[k]), (ours.hi[k], theirs.lo[k])]
            .into_iter()
            .find(|(ours, theirs)| ours == theirs)?
            .0;
        let ends = [(polygon.first(), T::zero()), (polygon.last(), T::one())];
        (ours.lo[k] < ours.hi[k]).then(|| ends.each(|(point, t)| (point[k] == level).then_some(t)))
    };
    (0..D)
        .find_map(face)
        .filter(|_| span.error + other.error == T::zero())
}

/// Bounds on the one root that `region` can hold, if the pieces are transversal from there to it.
fn only_root<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    spans: [isize; 2],
    region: Region<T>,
) -> Option<Region<T>> {
    let pair = contours.spans(spans);
    let middle = pair.sample(region.u.middle(), region.v.middle());
    // A vertex that the spans share is known exactly, however small the angle.
    let [u, v] = [middle.u, middle.v].each(T::round);
    let is_shared = region.contains(u, v)
        && pair.a.error + pair.b.error == T::zero()
        && pair.a.polygon().point_at(u) == pair.b.polygon().point_at(v);
    let root = if is_shared {
        Region::around(u, v, T::zero())
    } else {
        let anywhere = Region::around(middle.u, middle.v, T::one());
        let at = converge(&pair, middle, &anywhere, Plane::tangent_at)?;
        certify(&pair, &at)?.meeting.bounds
    };
    let all = region.hull(&root);
    are_transversal(
        once((pair.a, all.u)),
        once((pair.b, all.v)),
        &Plane::tangent_at(&middle),
    )
    .then_some(root)
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;
    use crate::curve::Bezier;

    every_scalar!(only_exact_spans_that_leave_a_face_meet_at_their_ends);

    fn only_exact_spans_that_leave_a_face_meet_at_their_ends<T: Real>() {
        let [rising, floor] = [[[0.0, 0.0], [1.0, 1.0]], [[-1.0, 0.0], [2.0, 0.0]]]
            .map(|ends| Bezier::new(ends.map(|end| end.map(num::<T>))).unwrap());
        let ends = |span, other, errors: [f64; 2]| {
            ends_on_face(
                &SpanRef::new(span, num(errors[0])),
                &SpanRef::new(other, num(errors[1])),
            )
        };
        assert_eq!(
            ends(&rising, &floor, [0.0; 2]),
            Some([Some(T::zero()), None])
        );
        assert_eq!(ends(&floor, &rising, [0.0; 2]), None);
        for errors in [[0.0, 1e-6], [1e-6, 1e-6]] {
            assert_eq!(ends(&rising, &floor, errors), None);
        }
    }
}
