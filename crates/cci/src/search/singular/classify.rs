//! Makes one result of a connected group of cells.

use alloc::vec::Vec;
use core::iter::once;

use super::cells::Cell;
use super::tangency;
use crate::certify::Cones;
use crate::certify::{Plane, certify, converge, meets};
use crate::intersection::{Intersection, Meeting, Overlap};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max, min, order};
use crate::math::vector::{distance, norm};
use crate::pair::foot::nearest;
use crate::pair::report::{Contact, Stretch};
use crate::pair::span_ref::SpanRef;
use crate::pair::{Pair, Sample};

/// A stretch longer than this many tolerances runs along the other curve, whatever the gap at its
/// ends. A shorter one may be a steep crossing that both curves overshoot a little.
pub(crate) const CLEARLY_ALONG: usize = 8;

/// The result for `cells`, which lie in the box `arcs`. `None` if they only bridge.
pub(super) fn stretch<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    arcs: &Region<T>,
    cells: &[Cell<T>],
) -> Option<Stretch<T, D>> {
    let witnesses = cells
        .iter()
        .filter_map(|cell| cell.witness)
        .map(|[u, v]| pair.sample(u, v));
    let witness = closest(witnesses)?;
    let extent = cells
        .iter()
        .fold(cells[0].region, |all, cell| all.hull(&cell.region));
    let reaches_edge = |Region { u, v }: &Region<T>| {
        ends_in(arcs.u, *u)
            .chain(ends_in(arcs.v, *v))
            .next()
            .is_some()
    };
    let ports: Vec<Region<T>> = cells
        .iter()
        .map(|cell| cell.link(pair).within(arcs))
        .filter(reaches_edge)
        .collect();
    let anchors = anchors(pair, arcs, cells);

    let result = if let Some(overlap) = overlap(pair, &anchors) {
        Intersection::Overlap(overlap)
    } else {
        let at = deepest(pair, cells, &extent, witness, &anchors);
        crossing(pair, &extent, at).map_or_else(
            || Intersection::Touch(at.meeting(extent)),
            Intersection::Crossing,
        )
    };
    Some(Stretch {
        contact: Contact {
            result,
            extent,
            uniqueness: None,
        },
        ports,
    })
}

/// The first sample with the least gap.
fn closest<T: Scalar, const D: usize>(
    samples: impl Iterator<Item = Sample<T, D>>,
) -> Option<Sample<T, D>> {
    samples.min_by(|one, other| order(&one.gap(), &other.gap()))
}

fn ends_in<T: Scalar>(arc: Interval<T>, range: Interval<T>) -> impl Iterator<Item = T> + Clone {
    [arc.lo, arc.hi]
        .into_iter()
        .filter(move |&end| range.contains(end))
}

/// Where the stretch reaches an end of an arc: the ends that meet each other first, then each end
/// with the point of the other curve nearest to it.
fn anchors<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    arcs: &Region<T>,
    cells: &[Cell<T>],
) -> Vec<Sample<T, D>> {
    let (mut corners, mut edges) = (Vec::new(), Vec::new());
    for Cell { region, .. } in cells {
        let (us, vs) = (ends_in(arcs.u, region.u), ends_in(arcs.v, region.v));
        for u in us {
            corners.extend(
                vs.clone()
                    .map(|v| pair.sample(u, v))
                    .filter(|corner| meets(pair, corner)),
            );
            edges.push(pair.sample(u, nearest(&pair.b, region.v, pair.a.jet(u).point)));
        }
        edges.extend(vs.map(|v| pair.sample(nearest(&pair.a, region.u, pair.b.jet(v).point), v)));
    }
    corners.extend(
        edges
            .into_iter()
            .filter(|edge| edge.gap() <= pair.tolerance * int(4)),
    );
    corners
}

/// The overlap between the two anchors farthest apart, if it is longer than the tolerance.
fn overlap<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    anchors: &[Sample<T, D>],
) -> Option<Overlap<T, D>> {
    let area = |(p, q): &(&Sample<T, D>, &Sample<T, D>)| ((p.u - q.u) * (p.v - q.v)).abs();
    let choices = anchors
        .iter()
        .enumerate()
        .flat_map(|(i, p)| anchors[i + 1..].iter().map(move |q| (p, q)));
    let (p, q) = choices.reduce(|best, next| {
        if area(&next) > area(&best) {
            next
        } else {
            best
        }
    })?;
    let length = min(span(&pair.a, p.u, q.u), span(&pair.b, p.v, q.v));
    let ends_meet = meets(pair, p) && meets(pair, q);
    let shortest = pair.tolerance * int(if ends_meet { 1 } else { CLEARLY_ALONG });
    (length > shortest).then(|| Overlap::between(p.place(), q.place()))
}

/// A lower bound on the length of the curve between two parameters, not zero for a closed loop.
fn span<T: Scalar, const D: usize>(span: &SpanRef<'_, T, D>, from: T, to: T) -> T {
    let steps = span.degree().max(1);
    let point = |i: usize| {
        span.jet(Interval::between(from, to).at(int::<T>(i) / int(steps)))
            .point
    };
    (1..=steps).fold(T::zero(), |farthest, i| {
        max(farthest, distance(point(0), point(i)))
    })
}

/// The point that best stands for the stretch: an end or a cusp that lies on the other curve,
/// else the tangency, else the least gap known.
fn deepest<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    cells: &[Cell<T>],
    extent: &Region<T>,
    witness: Sample<T, D>,
    anchors: &[Sample<T, D>],
) -> Sample<T, D> {
    if let Some(&exact) = anchors
        .iter()
        .find(|anchor| anchor.gap() <= norm(pair.noise(anchor)))
    {
        return exact;
    }
    let u = extent.u.middle();
    let beside = cells.iter().filter(|cell| cell.region.u.contains(u));
    let middle = closest(
        beside.map(|cell| pair.sample(u, nearest(&pair.b, cell.region.v, pair.a.jet(u).point))),
    );
    let known = closest(
        middle
            .into_iter()
            .chain(anchors.iter().copied())
            .chain(once(witness)),
    )
    .unwrap_or(witness);
    if pair.a.degree() == 0 || pair.b.degree() == 0 {
        return known;
    }
    let centre = tangency::locate(pair, extent, middle.unwrap_or(witness));
    let is_inside = extent.u.lo < centre.u
        && centre.u < extent.u.hi
        && extent.v.lo < centre.v
        && centre.v < extent.v.hi;
    if centre.gap() <= known.gap() || (is_inside && meets(pair, &centre)) {
        centre
    } else {
        known
    }
}

/// The stretch as a crossing, if it is proved to hold one simple root and no other.
fn crossing<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    extent: &Region<T>,
    start: Sample<T, D>,
) -> Option<Meeting<T, D>> {
    let margin =
        |range: Interval<T>| Interval::around(range.middle(), range.width() + T::epsilon());
    let fence = Region {
        u: margin(extent.u),
        v: margin(extent.v),
    };
    let at = converge(pair, start, &fence, Plane::tangent_at)
        .filter(|at| meets(pair, at) && extent.contains(at.u, at.v))?;
    let root = certify(pair, &at)?;
    let plane = Plane::tangent_at(&at);
    let is_alone = root.uniqueness.encloses(extent) || {
        let all = extent.hull(&root.meeting.bounds);
        Cones::of_pieces(once((pair.a, all.u)), once((pair.b, all.v)), &plane).is_some()
    };
    is_alone.then_some(root.meeting)
}
