//! Chains overlaps that continue one another.

use alloc::vec::Vec;

use super::Tracks;
use crate::curve::ContourRef;
use crate::intersection::{Intersection, Overlap, Place};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, order};
use crate::math::vector::distance;
use crate::pair::report::{Contact, Stretch};
use crate::search::singular::CLEARLY_ALONG;

/// The overlaps of one connected group. They stand for all of it, its touches included.
pub(super) fn join<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    group: &[Stretch<T, D>],
) -> Vec<Contact<T, D>> {
    let mut parts: Vec<Overlap<T, D>> = group
        .iter()
        .filter_map(|s| s.contact.result.overlap().copied())
        .collect();
    parts.retain(|Overlap { start, end }| {
        !is_rounding(start.u, end.u) && !is_rounding(start.v, end.v)
    });
    if parts.is_empty() || is_mostly_touch(tracks, group) {
        return Vec::new();
    }
    parts.sort_by(|one, other| order(&one.start.u, &other.start.u));
    // The most that a touch between two overlaps can take up.
    let reach = tracks.tolerance * int(CLEARLY_ALONG + 4);
    let is_short = |contour: &ContourRef<'_, T, D>, from: T, to: T| {
        is_rounding(from, to) || contour.length(Interval::between(from, to)) <= reach
    };
    let is_same_place = |p: &Place<T, D>, q: &Place<T, D>| {
        // Comparing the points first spares most measuring.
        let may_be = distance(p.point.into(), q.point.into()) <= reach + reach
            || is_rounding(p.u, q.u)
            || is_rounding(p.v, q.v);
        may_be && is_short(&tracks.a, p.u, q.u) && is_short(&tracks.b, p.v, q.v)
    };
    let (opposed, aligned): (Vec<&Overlap<T, D>>, Vec<_>) =
        parts.iter().partition(|part| part.is_opposed());
    let mut joined: Vec<Overlap<T, D>> = Vec::new();
    for (ours, others) in [(&aligned, &opposed), (&opposed, &aligned)] {
        // Where both curves fold back, four overlaps meet and none is the continuation.
        let is_fork = |at: &Place<T, D>| {
            others
                .iter()
                .any(|o| is_same_place(at, &o.start) || is_same_place(at, &o.end))
        };
        let first = joined.len();
        for &&part in ours {
            match joined[first..]
                .iter_mut()
                .rev()
                .find(|before| is_same_place(&before.end, &part.start))
            {
                Some(before) if !is_fork(&part.start) => {
                    before.end = if part.end.u > before.end.u {
                        part.end
                    } else {
                        before.end
                    };
                }
                _ => joined.push(part),
            }
        }
    }
    let contact = |overlap: Overlap<T, D>| Contact {
        result: Intersection::Overlap(overlap),
        extent: corners(&overlap),
        uniqueness: None,
    };
    joined.into_iter().map(contact).collect()
}

/// Whether two parameters are a few roundings apart. Among large knots that can be many tolerances.
fn is_rounding<T: Scalar>(from: T, to: T) -> bool {
    let range = Interval::between(from, to);
    range.width() <= range.parameter_error() * int(4)
}

fn corners<T: Scalar, const D: usize>(Overlap { start, end }: &Overlap<T, D>) -> Region<T> {
    Region {
        u: Interval::between(start.u, end.u),
        v: Interval::between(start.v, end.v),
    }
}

/// Whether the group is a tangency that happens to hold a joint of each curve. The stretch between
/// the joints looks like an overlap to its pair of spans, but most of the contact lies outside it.
fn is_mostly_touch<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    group: &[Stretch<T, D>],
) -> bool {
    if tracks.a.spans.len() + tracks.b.spans.len() == 2 {
        return false;
    }
    let (mut shared, mut touching) = (T::zero(), T::zero());
    for Stretch { contact, .. } in group {
        let length = tracks
            .a
            .length(contact.extent.u)
            .min(tracks.b.length(contact.extent.v));
        let total = if contact.result.overlap().is_some() {
            &mut shared
        } else {
            &mut touching
        };
        *total = *total + length;
    }
    touching > shared
}
