//! Accounts for every exact common point of a stretch that holds an overlap or reaches a curve's
//! own neighbourhood; see "Nothing is dropped".

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::connect::links;
use super::overlap::OverlapWalk;
use super::roots::{Suspect, suspects};
use super::stretch::Stretch;
use crate::curve::Section;
use crate::math::partition::{self, leaders};
use crate::math::scalar::Scalar;
use crate::pair::cell::{Cell, hull_of};

/// The cells, at the resolution, of each result that is needed besides the overlaps. An overlap
/// grows to take in the common points that lie further along its walk.
pub(super) fn groups<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &mut [OverlapWalk<'_, '_, T, D>],
) -> Vec<Vec<Cell<T>>> {
    let (contours, count) = (&stretch.contours, stretch.cells.len());
    let mut is_open: Vec<bool> = stretch
        .cells
        .iter()
        .map(|cell| !contours.is_diagonal(&cell.sections))
        .collect();
    let mut beside: Vec<[usize; 2]> = Vec::new();
    for (index, overlap) in overlaps.iter().enumerate() {
        for &cell in &overlap.profile.walk.near {
            is_open[cell] = is_open[cell] && !overlap.reaches(&stretch.cells[cell].sections);
            beside.extend(is_open[cell].then_some([cell, index]));
        }
    }
    beside.sort_unstable();

    let mut found: Vec<(usize, Suspect<T>)> = Vec::new();
    for cell in (0..count).filter(|&cell| is_open[cell] && stretch.cells[cell].is_live()) {
        found.extend(
            suspects(contours, &stretch.cells[cell])
                .into_iter()
                .map(|suspect| (cell, suspect)),
        );
    }
    if found.is_empty() {
        return vec![];
    }
    // Branches that meet only at a corner, on the overlap, are different places.
    let open_links = stretch
        .links
        .iter()
        .filter(|link| !link.is_corner && link.cells.iter().all(|&cell| is_open[cell]));
    let branches = leaders(count, open_links.map(|link| link.cells));
    let fine_cells: Vec<Cell<T>> = found.iter().map(|(_, suspect)| suspect.cell).collect();
    let patches = leaders(
        found.len(),
        links(&fine_cells).iter().map(|link| link.cells),
    );

    let mut patches: Vec<_> = partition::groups(patches.into_iter().zip(found))
        .into_iter()
        .filter_map(Patch::new)
        .collect();
    patches.retain(|patch| !patch.boxes().all(|bounds| contours.is_diagonal(&bounds)));
    let along = |patch: &Patch<T>| -> BTreeSet<usize> {
        let of_cell = |&(cell, _): &(usize, Suspect<T>)| {
            let first = beside.partition_point(|&[other, _]| other < cell);
            beside[first..]
                .iter()
                .take_while(move |&&[other, _]| other == cell)
        };
        patch
            .suspects
            .iter()
            .flat_map(of_cell)
            .map(|&[_, overlap]| overlap)
            .collect()
    };

    let mut fringes = vec![Vec::new(); overlaps.len()];
    for patch in &patches {
        for index in along(patch) {
            let overlap = &overlaps[index];
            // Where curves part tangentially, only rounding separates them for a while. That is no
            // reason to move an end from its joint, but a root that can be told apart is.
            let is_joined = patch.is_joined_to(overlap);
            let suspects = patch.suspects.iter().map(|(_, suspect)| suspect);
            let boxes = suspects
                .filter(|suspect| suspect.is_isolated || !is_joined)
                .map(|suspect| suspect.bounds);
            fringes[index].extend(
                boxes.filter(|bounds| !overlap.reaches(bounds) && overlap.can_reach(bounds)),
            );
        }
    }
    for (overlap, fringe) in overlaps.iter_mut().zip(fringes) {
        hull_of(fringe.into_iter()).inspect(|hull| overlap.extend(hull));
    }
    patches.retain(|patch| {
        let along = along(patch);
        // At the resolution itself, every branch that is joined to an overlap is such a fringe.
        let is_fringe = |index: usize| {
            contours.resolution >= contours.tolerance
                || along.contains(&index) && overlaps[index].can_reach(&patch.hull)
        };
        let accounts_for_it = |(index, overlap): (usize, &OverlapWalk<'_, '_, T, D>)| {
            if overlap.reaches(&patch.hull) {
                along.contains(&index) || patch.is_joined_to(overlap)
            } else {
                let mut suspects = patch.suspects.iter().map(|(_, suspect)| suspect);
                is_fringe(index)
                    && patch.is_joined_to(overlap)
                    && suspects
                        .all(|suspect| !suspect.is_isolated || overlap.reaches(&suspect.bounds))
            }
        };
        !overlaps.iter().enumerate().any(accounts_for_it)
    });
    let keyed = patches.iter().flat_map(|patch| {
        patch
            .suspects
            .iter()
            .map(|(_, suspect)| (branches[patch.suspects[0].0], suspect.cell))
    });
    partition::groups(keyed)
}

/// Connected suspects, each with the cell of the stretch that it lies in.
struct Patch<T> {
    suspects: Vec<(usize, Suspect<T>)>,
    hull: [Section<T>; 2],
}

impl<T: Scalar> Patch<T> {
    fn new(suspects: Vec<(usize, Suspect<T>)>) -> Option<Self> {
        Some(Self {
            hull: hull_of(suspects.iter().map(|(_, suspect)| suspect.bounds))?,
            suspects,
        })
    }

    fn boxes(&self) -> impl Iterator<Item = [Section<T>; 2]> {
        self.suspects.iter().map(|(_, suspect)| suspect.bounds)
    }

    fn is_joined_to<const D: usize>(&self, overlap: &OverlapWalk<'_, '_, T, D>) -> bool {
        let corners = |[u, v]: [Section<T>; 2]| {
            u.ends()
                .into_iter()
                .flat_map(move |u| v.ends().map(|v| [u, v]))
        };
        self.boxes()
            .flat_map(corners)
            .any(|corner| overlap.holds(corner))
    }
}
