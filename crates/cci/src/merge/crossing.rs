//! Proves that a stretch holds one simple root and no other; see "Crossing at a joint".

use smallvec::{SmallVec, smallvec};

use super::cursor::Cursor;
use crate::certify::{Plane, are_transversal, certify, converge, meets};
use crate::curve::{Position, Section};
use crate::math::region::{Interval, Region};
use crate::math::scalar::Scalar;
use crate::math::vector::{Each, sub};
use crate::pair::cell::region_on;
use crate::pair::contours::{ContourPair, positions};
use crate::pair::rail::unit;

pub(super) struct Crossing<T> {
    pub(super) at: [Position<T>; 2],
    /// The root lies in one of these boxes, each in the parameters of its two spans.
    pub(super) bounds: SmallVec<[([isize; 2], Region<T>); 4]>,
}

/// The crossing in the box `hull`, sought from `start`, which is the least gap in any of its cells.
pub(super) fn prove<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    hull: [Section<T>; 2],
    start: [Position<T>; 2],
) -> Option<Crossing<T>> {
    let (spans, at) = root(contours, hull, start)?;
    let certificate =
        |spans: [isize; 2]| certify(&contours.spans(spans), &contours.sample(spans, at));
    let ours = certificate(spans)?;
    let is_in_one_pair = (0..2).all(|k| hull[k].lo.span == hull[k].last_span());
    let is_alone = is_in_one_pair && ours.uniqueness.encloses(&region_on(&hull, spans));
    if !(is_alone || is_transversal(contours, hull)) {
        return None;
    }
    let ranges = [ours.meeting.bounds.u, ours.meeting.bounds.v];
    let [of_a, of_b] = [0, 1].map(|k| possible_spans(contours, k, hull[k], spans[k], ranges[k]));
    let pairs = of_a.iter().flat_map(|&i| of_b.iter().map(move |&j| [i, j]));
    let bounds = pairs
        .map(|spans| Some((spans, certificate(spans)?.meeting.bounds)))
        .collect::<Option<_>>()?;
    Some(Crossing { at, bounds })
}

/// Newton's method on the spans at `start`.
fn root<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    hull: [Section<T>; 2],
    start: [Position<T>; 2],
) -> Option<([isize; 2], [Position<T>; 2])> {
    let cursor = Cursor::new(contours, hull, start);
    let (pair, region, at) = cursor.view();
    let root = converge(&pair, at, &region, Plane::tangent_at).filter(|root| meets(&pair, root))?;
    Some((cursor.spans, positions(cursor.spans, &root)))
}

fn is_transversal<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    hull: [Section<T>; 2],
) -> bool {
    let curves = &contours.curves;
    let [a, b] = [0, 1].each(|k| sub(curves[k].point(hull[k].hi), curves[k].point(hull[k].lo)));
    let pieces = |k: usize| curves[k].pieces(hull[k]);
    are_transversal(pieces(0), pieces(1), &Plane::spanned_by(unit(a), unit(b)))
}

/// The spans of curve `axis` on which the root may lie, given its `bounds` on one of them. A
/// certificate is for a span's extension, so past a joint it needs the next span's word.
fn possible_spans<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    axis: usize,
    section: Section<T>,
    span: isize,
    bounds: Interval<T>,
) -> SmallVec<[isize; 3]> {
    let curve = &contours.curves[axis];
    let mut spans: SmallVec<[isize; 3]> = smallvec![span];
    let sticks_out = [(-1, bounds.lo <= T::zero()), (1, bounds.hi >= T::one())];
    for (heading, _) in sticks_out.into_iter().filter(|&(_, sticks_out)| sticks_out) {
        spans.extend(curve.moving_span(section, span + heading, heading));
    }
    // Ends that meet only within the tolerance can each have a root.
    let seam = curve.lap(section.last_span()) * curve.count();
    if section.lo.span < seam && !curve.seam_is_exact() {
        spans.extend(curve.moving_span(section, seam - 1, -1));
        spans.extend(curve.moving_span(section, seam, 1));
    }
    spans
}
