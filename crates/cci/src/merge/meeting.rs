//! Makes one crossing or touch of a stretch.

use alloc::vec::Vec;

use super::locate::Locator;
use super::{crossing, passage};
use crate::curve::{Position, Section};
use crate::intersection::{Intersection, Meeting, Passage};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::Each;
use crate::pair::cell::{Cell, hull_of};
use crate::pair::contours::ContourPair;

/// The result for these cells, in the curves' own parameters. `None` if they need none.
pub(super) fn classify<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
) -> Option<Intersection<T, D>> {
    let curves = &contours.curves;
    let cells: Vec<Cell<T>> = cells.iter().copied().filter(Cell::has_contact).collect();
    let hull = hull_of(cells.iter().map(|cell| cell.sections))?;
    let locator = Locator::new(contours, &cells, hull);
    let closest = locator.closest()?;
    let crossing = crossing::prove(contours, hull, closest.at);
    // If the one root is a joint of a curve against itself, the stretch hides nothing.
    if crossing.as_ref().is_some_and(|crossing| {
        contours.is_diagonal(&crossing.at.each(|at| Section::between(at, at)))
    }) {
        return None;
    }
    let at = crossing
        .as_ref()
        .map_or_else(|| locator.touch(closest), |crossing| crossing.at);

    let (spans, laps) = stated_on(contours, at);
    let [u, v] = [0, 1].each(|k| curves[k].parameter(at[k], laps[k]));
    let place = Meeting {
        u,
        v,
        ..contours.sample(spans, at).meeting(Region::unit())
    };
    let has_sides =
        D == 2 && !(0..2).any(|k| hull[k].ends().iter().any(|&end| curves[k].is_end(end)));
    let result = if let Some(crossing) = crossing {
        let whole = |(spans, Region { u, v }): &([isize; 2], Region<T>)| Region {
            u: curves[0].parameters(spans[0], u, laps[0]),
            v: curves[1].parameters(spans[1], v, laps[1]),
        };
        Intersection::Crossing(Meeting {
            bounds: crossing
                .bounds
                .iter()
                .map(whole)
                .reduce(|all, next| all.hull(&next))?,
            passage: if has_sides {
                Passage::Through
            } else {
                Passage::Unknown
            },
            ..place
        })
    } else {
        let [u, v] = [0, 1].each(|k| curves[k].section_parameters(hull[k], laps[k]));
        Intersection::Touch(Meeting {
            bounds: Region { u, v },
            passage: if has_sides {
                passage::of_cells(contours, &cells)
            } else {
                Passage::Unknown
            },
            ..place
        })
    };
    Some(if contours.is_self {
        ordered(result)
    } else {
        result
    })
}

/// The spans and the laps on which a place is stated. A seam is the start of a lap, unless it meets
/// itself, or the ends do not quite meet and the other is the nearer.
fn stated_on<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    at: [Position<T>; 2],
) -> ([isize; 2], [isize; 2]) {
    let (curves, mut spans) = (&contours.curves, contours.spans_at(at));
    let is_seam = [0, 1].each(|k| curves[k].closed && curves[k].is_limit(at[k]));
    let meets_itself = contours.is_self && is_seam == [true; 2];
    for k in (0..2).filter(|&k| is_seam[k] && !meets_itself && !curves[k].seam_is_exact()) {
        let mut earlier = spans;
        earlier[k] -= 1;
        if contours.sample(earlier, at).gap() < contours.sample(spans, at).gap() {
            spans = earlier;
        }
    }
    let [u, v] = [0, 1].each(|k| curves[k].lap(spans[k]));
    (spans, [u, v - isize::from(meets_itself)])
}

/// A self-intersection with u < v. At a cusp the two are equal, and u steps down to the next number.
fn ordered<T: Scalar, const D: usize>(result: Intersection<T, D>) -> Intersection<T, D> {
    match if result.u() > result.v() {
        result.swapped()
    } else {
        result
    } {
        Intersection::Touch(mut meeting) if meeting.u == meeting.v => {
            meeting.u = meeting.u - max(meeting.u.abs() * T::epsilon(), T::min_positive_value());
            meeting.bounds.u.lo = meeting.bounds.u.lo.min(meeting.u);
            Intersection::Touch(meeting)
        }
        ordered => ordered,
    }
}
