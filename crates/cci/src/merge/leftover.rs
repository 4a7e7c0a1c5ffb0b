//! Accounts for every exact common point of a stretch that holds an overlap or reaches a curve's
//! own neighbourhood; see "Nothing is dropped".

use alloc::vec;
use alloc::vec::Vec;

use super::connect::{Lift, links};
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
    let mut further = vec![Vec::new(); overlaps.len()];
    for patch in &patches {
        for &index in &patch.beside {
            let overlap = &overlaps[index];
            let apart = patch.apart_from(overlap, Lift::default());
            further[index].extend(apart.filter(|bounds| overlap.can_reach(bounds)));
        }
    }
    for (overlap, further) in overlaps.iter_mut().zip(further) {
        hull_of(further.into_iter()).inspect(|hull| overlap.extend(hull));
    }
    let lifts = Lift::all(&stretch.contours);
    let places = Vec::from_iter(patches.iter().map(|patch| patch.hull));
    patches.retain(|patch| {
        let takes_in = |overlap, lift| patch.apart_from(overlap, lift).next().is_none();
        let is_beside = |&index: &usize| takes_in(&overlaps[index], Lift::default());
        let is_joined = |overlap| {
            (lifts.iter()).any(|&lift| patch.is_joined_to(overlap, lift) && takes_in(overlap, lift))
        };
        !(patch.beside.iter().any(is_beside) || overlaps.iter().any(is_joined))
    });
    let mut groups = Vec::new();
    for branch in partition::groups(patches.iter().map(|patch| (patch.branch, patch))) {
        // A branch is one result, unless its bounds would then hold a root that is not its own.
        let is_alone = |hull: [Section<T>; 2]| {
            let meets = |other: &[Section<T>; 2]| {
                let mut images = lifts.iter().map(|lift| lift.of_box(*other));
                images.any(|other| (0..2).all(|k| hull[k].meets(&other[k])))
            };
            let inside = places.iter().filter(|place| meets(place));
            !stretch.contours.reaches_diagonal(&hull)
                && !overlaps.iter().any(|overlap| meets(&overlap.sections))
                && inside.count() == branch.len()
        };
        let is_one =
            branch.len() == 1 || hull_of(branch.iter().map(|it| it.hull)).is_some_and(is_alone);
        groups.extend(
            branch
                .chunks(if is_one { branch.len() } else { 1 })
                .map(|patches| {
                    let boxes = patches.iter().flat_map(|patch| &patch.boxes);
                    boxes.map(|root| root.cell).collect()
                }),
        );
    }
    groups
}

/// The patches in the cells that neither an overlap nor the diagonal accounts for as a whole.
fn patches<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    overlaps: &[OverlapWalk<'_, '_, T, D>],
) -> Vec<Patch<T>> {
    let (contours, cells) = (&stretch.contours, &stretch.cells);
    let mut is_open: Vec<bool> = (cells.iter())
        .map(|cell| !contours.is_diagonal(&cell.sections))
        .collect();
    let mut beside = vec![Vec::new(); cells.len()];
    for (index, overlap) in overlaps.iter().enumerate() {
        for &cell in &overlap.profile.walk.near {
            is_open[cell] = is_open[cell] && !overlap.reaches(&cells[cell].sections);
            beside[cell].extend(is_open[cell].then_some(index));
        }
    }
    let mut found: Vec<(usize, RootBox<T>)> = Vec::new();
    for cell in (0..cells.len()).filter(|&cell| is_open[cell] && cells[cell].has_contact()) {
        let boxes = root_boxes(contours, &cells[cell]);
        found.extend(boxes.into_iter().map(|root| (cell, root)));
    }
    // Branches that meet only at a corner, on the overlap, are different places.
    let open_links = (stretch.links.iter())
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
        Some(Patch {
            hull: hull_of(group.iter().map(|(_, root)| root.cell.sections))?,
            branch: branches[group[0].0],
            beside: overlaps,
            boxes: group.into_iter().map(|(_, root)| root).collect(),
        })
    };
    let all = partition::groups(connected.into_iter().zip(found)).into_iter();
    all.filter_map(patch)
        .filter(|patch| !(patch.boxes.iter()).all(|root| contours.is_diagonal(&root.bounds)))
        .collect()
}

/// Adjacent boxes that may hold a root: a place where the curves differ only by rounding.
struct Patch<T> {
    boxes: Vec<RootBox<T>>,
    hull: [Section<T>; 2],
    /// The same for patches that open cells connect.
    branch: usize,
    /// The overlaps whose walks it lies beside.
    beside: Vec<usize>,
}

impl<T: Scalar> Patch<T> {
    fn is_joined_to<const D: usize>(
        &self,
        overlap: &OverlapWalk<'_, '_, T, D>,
        lift: Lift,
    ) -> bool {
        let corners = |[u, v]: [Section<T>; 2]| {
            u.ends()
                .into_iter()
                .flat_map(move |u| v.ends().each(|v| [u, v]))
        };
        let boxes = self.boxes.iter().map(|root| lift.of_box(root.bounds));
        boxes.flat_map(corners).any(|corner| overlap.holds(corner))
    }

    /// The boxes that are out of the overlap's reach and can be told from it. Where curves part
    /// tangentially, only rounding separates them for a while. That is no reason to move an end
    /// from its joint, but a root that can be isolated is.
    fn apart_from<const D: usize>(
        &self,
        overlap: &OverlapWalk<'_, '_, T, D>,
        lift: Lift,
    ) -> impl Iterator<Item = [Section<T>; 2]> {
        let is_joined = self.is_joined_to(overlap, lift);
        (self.boxes.iter())
            .filter(move |root| root.is_isolated || !is_joined)
            .map(move |root| lift.of_box(root.bounds))
            .filter(|bounds| !overlap.reaches(bounds))
    }
}
