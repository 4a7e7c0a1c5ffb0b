//! Joins the crossings and touches that several spans report of one place.

use alloc::vec::Vec;

use super::Tracks;
use crate::certify::Cones;
use crate::certify::Plane;
use crate::curve::ContourRef;
use crate::intersection::{Intersection, Kind, Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, order};
use crate::math::vector::{add, distance};
use crate::pair::report::{Contact, Stretch};
use crate::pair::span_ref::SpanRef;

/// One span pair's view of the place.
#[derive(Clone, Copy)]
struct View<T: Scalar, const D: usize> {
    meeting: Meeting<T, D>,
    extent: Region<T>,
    is_crossing: bool,
}

/// The one result for a connected group that is no overlap.
pub(super) fn join<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    group: &[Stretch<T, D>],
) -> Contact<T, D> {
    if let [only] = group
        && only.contact.result.kind() != Kind::Overlap
    {
        return only.contact;
    }
    let mut views: Vec<View<T, D>> = group
        .iter()
        .map(|stretch| view(tracks, &stretch.contact))
        .collect();
    views.sort_by(|one, other| {
        let key = |view: &View<T, D>| {
            (
                !view.is_crossing,
                view.meeting.gap,
                view.meeting.u,
                view.meeting.v,
            )
        };
        key(one)
            .partial_cmp(&key(other))
            .unwrap_or(core::cmp::Ordering::Equal)
    });
    let best = views[0].meeting;
    for view in &mut views {
        align(tracks, view, &best);
    }
    let extent = views
        .iter()
        .fold(views[0].extent, |all, view| all.hull(&view.extent));
    let result = match crossing_bounds(tracks, &views, &extent) {
        Some(bounds) => Intersection::Crossing(Meeting { bounds, ..best }),
        None => Intersection::Touch(Meeting {
            bounds: extent,
            ..best
        }),
    };
    Contact {
        result,
        extent,
        uniqueness: None,
    }
}

fn view<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    contact: &Contact<T, D>,
) -> View<T, D> {
    let Contact { result, extent, .. } = *contact;
    let meeting = result
        .meeting()
        .copied()
        .unwrap_or_else(|| touch_at(tracks, result.u(), result.v(), extent));
    View {
        meeting,
        extent,
        is_crossing: result.kind() == Kind::Crossing,
    }
}

fn touch_at<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    u: T,
    v: T,
    bounds: Region<T>,
) -> Meeting<T, D> {
    let (on_a, on_b) = (tracks.a.point_at(u), tracks.b.point_at(v));
    let point = add(on_a, on_b).map(half).into();
    Meeting {
        u,
        v,
        point,
        gap: distance(on_a, on_b),
        bounds,
        passage: Passage::Unknown,
    }
}

/// Restates a view from across a seam in parameters that continue those of `best`.
fn align<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    view: &mut View<T, D>,
    best: &Meeting<T, D>,
) {
    let laps = |contour: &ContourRef<'_, T, D>, from: T, to: T| {
        if contour.closed {
            ((to - from) / contour.domain().width()).round()
        } else {
            T::zero()
        }
    };
    let apart = |contour: &ContourRef<'_, T, D>, from: T, to: T| {
        (to - from - laps(contour, from, to) * contour.domain().width()).abs()
    };
    let mismatch = |u: T, v: T| apart(&tracks.a, u, best.u) + apart(&tracks.b, v, best.v);
    let Meeting { mut u, mut v, .. } = view.meeting;
    if tracks.own_cusps.is_some() && mismatch(v, u) < mismatch(u, v) {
        (u, v, view.extent, view.meeting.bounds) =
            (v, u, view.extent.swapped(), view.meeting.bounds.swapped());
    }
    let shift = |contour: &ContourRef<'_, T, D>, range: Interval<T>, laps: T| {
        let domain = contour.domain();
        let rounding =
            laps.abs() * (domain.lo.abs() + domain.hi.abs()) * (T::epsilon() + T::epsilon());
        Interval {
            lo: range.lo + laps * domain.width() - rounding,
            hi: range.hi + laps * domain.width() + rounding,
        }
    };
    let (laps_a, laps_b) = (laps(&tracks.a, u, best.u), laps(&tracks.b, v, best.v));
    for region in [&mut view.extent, &mut view.meeting.bounds] {
        *region = Region {
            u: shift(&tracks.a, region.u, laps_a),
            v: shift(&tracks.b, region.v, laps_b),
        };
    }
}

/// Bounds on the one root of the joined curves, if there is exactly one; see "Crossing at a joint".
fn crossing_bounds<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    views: &[View<T, D>],
    extent: &Region<T>,
) -> Option<Region<T>> {
    let crossings = views.iter().filter(|view| view.is_crossing);
    let bounds = crossings
        .map(|view| view.meeting.bounds)
        .reduce(|all, next| all.hull(&next))?;
    // A root that may lie past a joint is one of the span's extension. It needs the next span's word.
    if views
        .iter()
        .any(|view| !view.is_crossing && view.extent.meets(&bounds))
    {
        return None;
    }
    let tangent = |contour: &ContourRef<'_, T, D>, t: T| {
        let (span, part) = contour.cover(Interval { lo: t, hi: t }).next()?;
        Some(SpanRef::of_span(span).jet(part.lo).tangent)
    };
    let Meeting { u, v, .. } = views[0].meeting;
    let plane = Plane::spanned_by(tangent(&tracks.a, u)?, tangent(&tracks.b, v)?);
    let of_a = tracks
        .a
        .cover(extent.u)
        .map(|(span, part)| (SpanRef::of_span(span), part));
    let of_b = tracks
        .b
        .cover(extent.v)
        .map(|(span, part)| (SpanRef::of_span(span), part));
    Cones::of_pieces(of_a, of_b, &plane).map(|_| bounds)
}

/// The touch of a curve with itself at a cusp, if the group lies round one. The two branches are
/// within tolerance for a long way there, and may hide a loop too thin to resolve.
pub(super) fn cusp<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    group: &[Stretch<T, D>],
) -> Option<Contact<T, D>> {
    let extent = group
        .iter()
        .map(|stretch| stretch.contact.extent)
        .reduce(|all, next| all.hull(&next))?;
    let cusps = tracks.own_cusps?;
    let first = cusps.partition_point(|cusp| order(cusp, &extent.v.lo).is_lt());
    let &tip = cusps.get(first).filter(|&&tip| extent.u.contains(tip))?;
    // A self-intersection has u < v, so step to the next parameter down.
    let u = tip - (tip.abs() * T::epsilon()).max(T::min_positive_value());
    let extent = extent.hull(&Region {
        u: Interval { lo: u, hi: u },
        v: extent.v,
    });
    Some(Contact {
        result: Intersection::Touch(touch_at(tracks, u, tip, extent)),
        extent,
        uniqueness: None,
    })
}
