//! The parts in which an overlap is reported, and the proof that the curves stay close along each.

use alloc::vec::Vec;

use super::profile::Profile;
use super::stretch::Stretch;
use super::walk::Sense;
use crate::curve::{Position, Section};
use crate::math::scalar::Scalar;
use crate::math::sort::sort_by_key;
use crate::math::vector::Each;
use crate::pair::cell::{region_on, widest_gap};
use crate::search::singular;

pub(super) type Corner<T> = [Position<T>; 2];

pub(super) fn all_corners<T: Scalar>([u, v]: [Section<T>; 2]) -> impl Iterator<Item = Corner<T>> {
    (u.ends().into_iter()).flat_map(move |u| v.ends().each(|v| [u, v]))
}

/// The corners of a box at which a walk starts and finishes.
pub(super) fn corners<T: Scalar>([u, v]: &[Section<T>; 2], sense: Sense) -> [[Position<T>; 2]; 2] {
    match sense {
        Sense::Aligned => [[u.lo, v.lo], [u.hi, v.hi]],
        Sense::Opposed => [[u.lo, v.hi], [u.hi, v.lo]],
    }
}

/// The start and finish of each part of the box, between seams and these `cuts`, which are in order.
pub(super) fn parts<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    sections: &[Section<T>; 2],
    cuts: &[Corner<T>],
) -> Vec<[Corner<T>; 2]> {
    let [mut from, finish] = corners(sections, profile.walk.sense);
    let mut parts = Vec::new();
    for &to in cuts.iter().chain([&finish]) {
        while from != to {
            let next = first_seam(profile, from, to).unwrap_or(to);
            parts.push([from, next]);
            from = next;
        }
    }
    // Two cuts that nearly coincide leave a sliver, which is within reach of its neighbours.
    let length = |[from, to]: &[Corner<T>; 2]| {
        let [a, b] =
            [0, 1].each(|k| profile.stretch.rulers[k].length(Section::between(from[k], to[k])));
        a.min(b)
    };
    let longest = parts.iter().map(length).fold(T::zero(), T::max);
    parts.retain(|part| {
        length(part) > profile.stretch.contours.tolerance || length(part) == longest
    });
    parts
}

pub(super) fn are_proved<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    parts: &[[Corner<T>; 2]],
) -> bool {
    parts
        .iter()
        .all(|[from, to]| is_covered(profile, &[0, 1].each(|k| Section::between(from[k], to[k]))))
}

/// The first place after `from` at which the overlap passes a seam on its way to `to`.
fn first_seam<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    from: Corner<T>,
    to: Corner<T>,
) -> Option<Corner<T>> {
    let contours = &profile.stretch.contours;
    let seams = [0, 1].each(|k| {
        let (curve, rest) = (&contours.curves[k], Section::between(from[k], to[k]));
        let lap = if from[k] < to[k] {
            curve.lap(rest.lo.span) + 1
        } else {
            curve.lap(rest.last_span())
        };
        Some(Position::joint(lap * curve.count()))
            .filter(|&seam| curve.closed && rest.lo < seam && seam < rest.hi)
    });
    let bounds = [0, 1].each(|k| Section::between(from[k], seams[k].unwrap_or(to[k])));
    let on = |k: usize| Some(profile.at(k, seams[k]?).at);
    let first = on(0)
        .filter(|at| bounds[1].contains(Section::between(from[1], to[1]).clamp(at[1])))
        .or_else(|| on(1))
        .or_else(|| on(0))?;
    Some([0, 1].each(|k| bounds[k].clamp(first[k])))
}

/// Whether cells inside the box cover both its sides, which proves each section near the other all
/// along; see "Overlap".
fn is_covered<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
    sections: &[Section<T>; 2],
) -> bool {
    let Stretch {
        contours, cells, ..
    } = profile.stretch;
    let (mut inside, mut clipped) = (Vec::new(), Vec::new());
    for cell in profile.walk.near.iter().map(|&cell| &cells[cell]) {
        if (0..2).all(|k| cell.sections[k].meets(&sections[k])) {
            let part = [0, 1].each(|k| cell.sections[k].within(&sections[k]));
            if part == cell.sections || cell.is_cluster() {
                &mut inside
            } else {
                &mut clipped
            }
            .push(part);
        }
    }
    let ends = corners(sections, profile.walk.sense);
    let covers = |boxes: &mut Vec<[Section<T>; 2]>| {
        (0..2).all(|k| {
            // What is left next to an end may be so small that it is near the other curve's end.
            let is_near = |end: &Corner<T>, edge: Position<T>| {
                let slack = widest_gap(contours.tolerance) - contours.gap(*end);
                contours.curves[k].is_within(Section::between(end[k], edge), slack)
            };
            let [lo, hi] = if ends[0][k] <= ends[1][k] {
                ends
            } else {
                [ends[1], ends[0]]
            };
            sort_by_key(boxes, |part| part[k].lo);
            let mut parts = boxes.iter().map(|part| part[k]).peekable();
            let mut unbroken = core::iter::from_fn(|| {
                let mut all = parts.next()?;
                while let Some(part) = parts.next_if(|part| all.meets(part)) {
                    all = all.hull(&part);
                }
                Some(all)
            });
            unbroken.any(|all| is_near(&lo, all.lo) && is_near(&hi, all.hi))
        })
    };
    covers(&mut inside) || {
        // What a cell says of its points may rest on a part that is cut off, so it is searched again.
        for part in clipped {
            let spans = contours.spans_at(part.each(|section| section.lo));
            let cover = singular::Cover::of(&contours.spans(spans), region_on(&part, spans));
            inside.extend(cover.cells.iter().map(|cell| cell.shifted(spans).sections));
        }
        covers(&mut inside)
    }
}
