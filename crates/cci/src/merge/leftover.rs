//! Accounts for every exact common point of a stretch that holds an overlap or reaches a curve's
//! own neighbourhood; see "Nothing is dropped".

use alloc::vec;
use alloc::vec::Vec;

use super::connect::links;
use super::overlap::OverlapWalk;
use super::roots::{RootBox, root_boxes};
use super::stretch::Stretch;
use crate::curve::Section;
use crate::math::partition::{self, leaders};
use crate::math::scalar::Scalar;
use crate::math::sort::sort_by;
use crate::math::vector::Each;
use crate::pair::cell::{Cell, hull_of};

/// The cells, at the resolution, of each result that is needed besides the overlaps. An overlap
/// grows to take in the common points that lie further along its walk.
pub(super) fn groups<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &mut [OverlapWalk<'_, '_, T, D>],
) -> Vec<Vec<Cell<T>>> {
    let mut patches = patches(stretch, overlaps);
    let mut further_roots = vec![Vec::new(); overlaps.len()];
    for patch in &patches {
        for &index in &patch.beside {
            further_roots[index].extend(
                patch
                    .apart_from(&overlaps[index])
                    .filter(|bounds| overlaps[index].can_reach(bounds)),
            );
        }
    }
    for (overlap, further) in overlaps.iter_mut().zip(further_roots) {
        hull_of(further.into_iter()).inspect(|hull| overlap.extend(hull));
    }
    patches.retain(|patch| {
        !(overlaps.iter().enumerate()).any(|(index, overlap)| patch.belongs_to(index, overlap))
    });
    let cells = patches.iter().flat_map(|patch| {
        patch
            .root_boxes
            .iter()
            .map(|root| (patch.branch, root.cell))
    });
    partition::groups(cells)
}

/// The patches in the cells that neither an overlap nor the diagonal accounts for as a whole.
fn patches<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &[OverlapWalk<'_, '_, T, D>],
) -> Vec<Patch<T>> {
    let (contours, cells) = (&stretch.contours, &stretch.cells);
    let mut is_open: Vec<bool> = cells
        .iter()
        .map(|cell| !contours.is_diagonal(&cell.sections))
        .collect();
    let mut beside = vec![Vec::new(); cells.len()];
    for (index, overlap) in overlaps.iter().enumerate() {
        for &cell in &overlap.profile.walk.near {
            is_open[cell] = is_open[cell] && !overlap.reaches(&cells[cell].sections);
            beside[cell].extend(is_open[cell].then_some(index));
        }
    }
    let searched = (0..cells.len()).filter(|&cell| is_open[cell] && cells[cell].has_contact());
    let mut found: Vec<(usize, RootBox<T>)> = Vec::new();
    for cell in searched {
        found.extend(
            root_boxes(contours, &cells[cell])
                .into_iter()
                .map(|root| (cell, root)),
        );
    }
    if found.is_empty() {
        return Vec::new();
    }

    // Branches that meet only at a corner, on the overlap, are different places.
    let open_links = stretch
        .links
        .iter()
        .filter(|link| !link.is_corner && link.cells.iter().all(|&cell| is_open[cell]));
    let branches = leaders(cells.len(), open_links.map(|link| link.cells));
    let fine_cells: Vec<Cell<T>> = found.iter().map(|(_, root)| root.cell).collect();
    let connected = leaders(
        found.len(),
        links(&fine_cells).iter().map(|link| link.cells),
    );
    let patch = |group: Vec<(usize, RootBox<T>)>| {
        let mut overlaps: Vec<usize> = Vec::new();
        for &(cell, _) in &group {
            overlaps.extend(&beside[cell]);
        }
        sort_by(&mut overlaps, Ord::cmp);
        overlaps.dedup();
        Patch {
            branch: branches[group[0].0],
            beside: overlaps,
            root_boxes: group.into_iter().map(|(_, root)| root).collect(),
        }
    };
    let all = partition::groups(connected.into_iter().zip(found))
        .into_iter()
        .map(patch);
    all.filter(|patch| !patch.boxes().all(|bounds| contours.is_diagonal(&bounds)))
        .collect()
}

/// Adjacent boxes that may hold a root: a place where the curves differ only by rounding.
struct Patch<T> {
    root_boxes: Vec<RootBox<T>>,
    /// The same for patches that open cells connect, which are one result.
    branch: usize,
    /// The overlaps whose walks it lies beside.
    beside: Vec<usize>,
}

impl<T: Scalar> Patch<T> {
    fn boxes(&self) -> impl Iterator<Item = [Section<T>; 2]> {
        self.root_boxes.iter().map(|root| root.bounds)
    }

    fn is_joined_to<const D: usize>(&self, overlap: &OverlapWalk<'_, '_, T, D>) -> bool {
        let corners = |[u, v]: [Section<T>; 2]| {
            u.ends()
                .into_iter()
                .flat_map(move |u| v.ends().each(|v| [u, v]))
        };
        self.boxes()
            .flat_map(corners)
            .any(|corner| overlap.holds(corner))
    }

    /// The boxes that are out of the overlap's reach and can be told from it. Where curves part
    /// tangentially, only rounding separates them for a while. That is no reason to move an end
    /// from its joint, but a root that can be isolated is.
    fn apart_from<const D: usize>(
        &self,
        overlap: &OverlapWalk<'_, '_, T, D>,
    ) -> impl Iterator<Item = [Section<T>; 2]> {
        let is_joined = self.is_joined_to(overlap);
        let distinct = self
            .root_boxes
            .iter()
            .filter(move |root| root.is_isolated || !is_joined);
        distinct
            .map(|root| root.bounds)
            .filter(|bounds| !overlap.reaches(bounds))
    }

    /// Whether the overlap with this index accounts for the patch.
    fn belongs_to<const D: usize>(
        &self,
        index: usize,
        overlap: &OverlapWalk<'_, '_, T, D>,
    ) -> bool {
        let contours = &overlap.profile.stretch.contours;
        // Another branch, such as the far side of a cusp, may stick out only if it is all rounding.
        let may_be_branch = || {
            contours.resolution >= contours.tolerance
                || self.boxes().all(|bounds| overlap.reaches(&bounds))
        };
        (self.beside.contains(&index) || (may_be_branch() && self.is_joined_to(overlap)))
            && self.apart_from(overlap).next().is_none()
    }
}
