//! Accounts for every exact common point of a stretch that holds an overlap or reaches a curve's
//! own neighbourhood; see "Nothing is dropped".

use alloc::vec;
use alloc::vec::Vec;

use super::connect::links;
use super::overlap::OverlapWalk;
use super::roots::{Suspect, suspects};
use super::stretch::Stretch;
use crate::math::partition::{self, leaders};
use crate::math::scalar::Scalar;
use crate::pair::cell::{Cell, hull_of};

/// The cells, at the resolution, of each result that is needed besides the overlaps. An overlap
/// grows to take in the common points that lie further along its walk.
pub(super) fn groups<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &mut [OverlapWalk<'_, '_, T, D>],
    budget: usize,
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
            suspects(contours, &stretch.cells[cell], budget)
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
    let places = leaders(
        found.len(),
        links(&fine_cells).iter().map(|link| link.cells),
    );

    let mut left = Vec::new();
    for place in partition::groups(places.into_iter().zip(found)) {
        let along = place.iter().flat_map(|&(cell, _)| {
            let first = beside.partition_point(|&[other, _]| other < cell);
            beside[first..]
                .iter()
                .take_while(move |&&[other, _]| other == cell)
                .map(|&[_, overlap]| overlap)
        });
        if !is_accounted_for(stretch, overlaps, along, &place) {
            left.extend(
                place
                    .iter()
                    .map(|(_, suspect)| (branches[place[0].0], suspect.cell)),
            );
        }
    }
    partition::groups(left.into_iter())
}

/// Whether connected suspects need no result. They lie `along` the walks of some of the overlaps.
fn is_accounted_for<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &mut [OverlapWalk<'_, '_, T, D>],
    mut along: impl Iterator<Item = usize>,
    place: &[(usize, Suspect<T>)],
) -> bool {
    let contours = &stretch.contours;
    let boxes = || place.iter().map(|(_, suspect)| suspect.bounds);
    let Some(hull) = hull_of(boxes()) else {
        return true;
    };
    let is_joined_to = |overlap: &OverlapWalk<'_, '_, T, D>| {
        let mut corners = boxes().flat_map(|[u, v]| {
            u.ends()
                .into_iter()
                .flat_map(move |u| v.ends().map(|v| [u, v]))
        });
        corners.any(|corner| overlap.holds(corner))
    };
    // At the resolution itself, all that is joined to an overlap differs from it only by rounding.
    let is_rounding = contours.resolution >= contours.tolerance;
    boxes().all(|bounds| contours.is_diagonal(&bounds))
        || along.any(|index| overlaps[index].reaches(&hull) || overlaps[index].extend(&hull))
        || overlaps
            .iter()
            .any(|overlap| (is_rounding || overlap.reaches(&hull)) && is_joined_to(overlap))
}
