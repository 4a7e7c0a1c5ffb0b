//! Which cells touch, across joints and seams.

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::{Position, Section};
use crate::math::partition::{groups, leaders};
use crate::math::scalar::Scalar;
use crate::math::sort::sort_by_key;
use crate::math::vector::Each;
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;

/// Two cells that touch: on curve `axis`, the second starts where the first ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) cells: [usize; 2],
    pub(super) axis: usize,
    /// Whether they share only a corner.
    pub(super) is_corner: bool,
}

/// Every link. Cells share no more than edges, so those that start on one line are in order along it.
pub(super) fn links<T: Scalar>(cells: &[Cell<T>]) -> Vec<Link> {
    let mut links = Vec::new();
    if cells.len() < 2 {
        return links;
    }
    let mut sorted: Vec<usize> = (0..cells.len()).collect();
    for (axis, other) in [(0, 1), (1, 0)] {
        let sections = |cell: usize| -> (&Section<T>, &Section<T>) {
            (&cells[cell].sections[axis], &cells[cell].sections[other])
        };
        let key = |cell: usize| (sections(cell).0.lo, sections(cell).1.hi);
        sort_by_key(&mut sorted, |&cell| key(cell));
        for before in 0..cells.len() {
            let (along, across) = sections(before);
            let first = sorted.partition_point(|&cell| key(cell) < (along.hi, across.lo));
            for &after in &sorted[first..] {
                let (next, beside) = sections(after);
                if next.lo != along.hi || beside.lo > across.hi {
                    break;
                }
                links.push(Link {
                    cells: [before, after],
                    axis,
                    is_corner: beside.lo == across.hi || beside.hi == across.lo,
                });
            }
        }
    }
    links
}

/// A change of address that names the same points: whole laps, after exchanging the curves if
/// they are one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Lift {
    swaps: bool,
    spans: [isize; 2],
}

impl Lift {
    /// Those by a lap or none on each closed curve.
    pub(super) fn all<T: Scalar, const D: usize>(contours: &ContourPair<'_, T, D>) -> Vec<Self> {
        let laps = |k: usize| {
            let curve = &contours.curves[k];
            let laps = [0, curve.count(), -curve.count()].into_iter();
            laps.take(if curve.closed { 3 } else { 1 })
        };
        let orders = [false, true].into_iter();
        let orders = orders.take(1 + usize::from(contours.is_self));
        let shifts = laps(0).flat_map(|u| laps(1).map(move |v| [u, v]));
        (shifts.flat_map(|spans| orders.clone().map(move |swaps| Self { swaps, spans }))).collect()
    }

    pub(super) fn of_box<T: Scalar>(&self, sections: [Section<T>; 2]) -> [Section<T>; 2] {
        [0, 1].each(|k| sections[k ^ usize::from(self.swaps)].shifted(self.spans[k]))
    }

    fn apply<T: Scalar>(&self, cell: &Cell<T>) -> Cell<T> {
        if self.swaps { cell.swapped() } else { *cell }.shifted(self.spans)
    }

    fn after(&self, first: &Self) -> Self {
        Self {
            swaps: self.swaps != first.swaps,
            spans: [0, 1].each(|k| first.spans[k ^ usize::from(self.swaps)] + self.spans[k]),
        }
    }

    fn inverse(&self) -> Self {
        Self {
            spans: [0, 1].each(|k| -self.spans[k ^ usize::from(self.swaps)]),
            ..*self
        }
    }
}

/// The cells in connected groups. A group that crosses a seam is lifted, so that it runs on into the
/// next lap; one that goes all the way round stays cut at a seam.
pub(super) fn stretches<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    mut cells: Vec<Cell<T>>,
) -> Vec<Vec<Cell<T>>> {
    let count = cells.len();
    let images = seam_images(contours, &cells);
    for &(cell, lift) in &images {
        cells.push(lift.apply(&cells[cell]));
    }
    let links = links(&cells);
    cells.truncate(count);
    let direct = links
        .iter()
        .map(|link| link.cells)
        .filter(|cells| cells.iter().all(|&cell| cell < count));
    let sheets = leaders(count, direct);

    // Each way across each seam: from a sheet, to a sheet, and what brings the second to the first.
    let mut crossings: Vec<(usize, usize, Lift)> = Vec::new();
    for Link {
        cells: [one, other],
        ..
    } in links
    {
        let (cell, image) = (one.min(other), one.max(other));
        if cell < count && image >= count {
            let (source, lift) = images[image - count];
            crossings.push((sheets[cell], sheets[source], lift));
            crossings.push((sheets[source], sheets[cell], lift.inverse()));
        }
    }
    sort_by_key(&mut crossings, |&(from, ..)| from);
    let placed = place_sheets(&sheets, &crossings);
    groups(cells.iter().zip(&sheets).map(|(cell, &sheet)| {
        let (stretch, lift) = placed[sheet].unwrap_or_default();
        (stretch, lift.apply(cell))
    }))
}

/// The cells that end at a seam, each with the lift that puts it just before the start.
fn seam_images<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    cells: &[Cell<T>],
) -> Vec<(usize, Lift)> {
    let mut images = Vec::new();
    for (axis, curve) in contours
        .curves
        .iter()
        .enumerate()
        .filter(|(_, curve)| curve.closed)
    {
        // Against itself only u < v is searched, so a v past the seam comes back as a u.
        let swaps = contours.is_self;
        let mut spans = [0; 2];
        spans[axis ^ usize::from(swaps)] = -curve.count();
        let at_seam =
            |&cell: &usize| cells[cell].sections[axis].hi == Position::joint(curve.count());
        if !swaps || axis == 1 {
            images.extend(
                (0..cells.len())
                    .filter(at_seam)
                    .map(|cell| (cell, Lift { swaps, spans })),
            );
        }
    }
    images
}

/// For each sheet, which is a group of cells connected without a seam: its stretch and its lift.
fn place_sheets(
    sheets: &[usize],
    crossings: &[(usize, usize, Lift)],
) -> Vec<Option<(usize, Lift)>> {
    let mut placed = vec![None; sheets.len()];
    let mut pending = Vec::new();
    for &stretch in sheets {
        pending.push((stretch, Lift::default()));
        while let Some((sheet, lift)) = pending.pop() {
            if placed[sheet].is_none() {
                placed[sheet] = Some((stretch, lift));
                let first = crossings.partition_point(|&(from, ..)| from < sheet);
                let onward = crossings[first..]
                    .iter()
                    .take_while(|&&(from, ..)| from == sheet);
                pending.extend(onward.map(|(_, to, step)| (*to, lift.after(step))));
            }
        }
    }
    placed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::region::Region;

    #[test]
    fn lifts_compose_and_invert() {
        let cell = Cell::new(Region::around(0.25, 0.5, 0.125), None).shifted([1, 2]);
        let lifts =
            [false, true].map(|swaps| [[3, -5], [-7, 11]].map(|spans| Lift { swaps, spans }));
        for outer in lifts.as_flattened() {
            assert_eq!(
                outer.inverse().apply(&outer.apply(&cell)).sections,
                cell.sections
            );
            for inner in lifts.as_flattened() {
                assert_eq!(
                    outer.after(inner).apply(&cell).sections,
                    outer.apply(&inner.apply(&cell)).sections
                );
            }
        }
    }
}
