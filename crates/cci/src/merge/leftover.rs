//! Accounts for every exact common point of a stretch that holds an overlap or reaches a curve's
//! own neighbourhood; see "Nothing is dropped".

use alloc::vec;
use alloc::vec::Vec;

use super::connect::{Lift, links};
use super::overlap::OverlapWalk;
use super::parts::{Corner, all_corners};
use super::roots::{RootBox, root_boxes};
use super::stretch::Stretch;
use crate::curve::{Position, Section};
use crate::math::partition::{self, leaders};
use crate::math::scalar::Scalar;
use crate::math::sort::sort_by;
use crate::pair::cell::{Cell, hull_of, widest_gap};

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
            let is_joined = patch.is_joined_to(overlap, Lift::default());
            let apart = (patch.boxes.iter())
                .filter(|root| !is_taken_in(root, overlap, Lift::default(), is_joined));
            further[index].extend(
                apart
                    .map(|root| root.bounds)
                    .filter(|bounds| !overlap.reaches(bounds) && overlap.can_reach(bounds)),
            );
        }
    }
    for (overlap, further) in overlaps.iter_mut().zip(further) {
        hull_of(further.into_iter()).inspect(|hull| overlap.extend(hull));
    }
    let lifts = Lift::all(&stretch.contours);
    let places = Vec::from_iter(patches.iter().map(|patch| patch.hull));
    patches.retain_mut(|patch| {
        let mut is_needed = vec![true; patch.boxes.len()];
        for (index, overlap) in overlaps.iter().enumerate() {
            for &lift in &lifts {
                let is_joined = patch.is_joined_to(overlap, lift);
                if is_joined || (lift == Lift::default() && patch.beside.contains(&index)) {
                    for (is_needed, root) in is_needed.iter_mut().zip(&patch.boxes) {
                        *is_needed = *is_needed && !is_taken_in(root, overlap, lift, is_joined);
                    }
                }
            }
        }
        // The boxes of an isolated root stay together, so that it can still be proved a crossing.
        let (is_kept, mut is_needed) = (is_needed.contains(&true), is_needed.into_iter());
        patch
            .boxes
            .retain(|root| is_needed.next() == Some(true) || root.is_isolated);
        is_kept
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
        (self.boxes.iter()).any(|root| overlap.holds_a_corner(lift.of_box(root.bounds)))
    }
}

/// Whether an overlap accounts for a box of a patch that lies beside it, or `is_joined` to it.
///
/// Where curves part tangentially, only rounding separates them for a while. That is no reason to
/// move an end from its joint, but a root that can be isolated is.
fn is_taken_in<T: Scalar, const D: usize>(
    root: &RootBox<T>,
    overlap: &OverlapWalk<'_, '_, T, D>,
    lift: Lift,
    is_joined: bool,
) -> bool {
    let bounds = lift.of_box(root.bounds);
    if root.is_isolated || !is_joined {
        return overlap.reaches(&bounds);
    }
    // A part that two curves share ends only at a joint. So a branch that goes on to one may be such
    // a part, whose end is too gentle to be seen.
    let contours = &overlap.profile.stretch.contours;
    let is_far_joint = |at: Corner<T>| {
        at.iter().any(Position::is_joint)
            && contours.gap(at) <= widest_gap(contours.resolution)
            && !overlap.holds(at)
    };
    let is_branch = (0..2).any(|k| bounds[k].meets(&overlap.sections[k]));
    !(is_branch && all_corners(bounds).any(is_far_joint))
}
