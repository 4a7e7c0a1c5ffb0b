//! Whether two plane curves pass through each other at a meeting.
//!
//! Round the edge of a box that holds a touch and no other contact, `a(u) − b(v)` is never zero. It
//! winds about the origin exactly when the curves change sides, at a tangency, a cusp or a corner
//! alike; see "Passage".

use alloc::vec;
use alloc::vec::Vec;

use super::Tracks;
use crate::curve::ContourRef;
use crate::intersection::{Intersection, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max, order};
use crate::math::vector::{add, dot, norm, perpendicular, scale, sub};
use crate::pair::report::Contact;
use crate::pair::span_ref::SpanRef;

/// Sets the passage of every crossing and touch.
pub(super) fn decide<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    contacts: &mut [Contact<T, D>],
) {
    let limits = |contour: &ContourRef<'_, T, D>| {
        if contour.closed {
            Interval::around(T::zero(), T::infinity())
        } else {
            contour.domain()
        }
    };
    let limits = Region {
        u: limits(&tracks.a),
        v: limits(&tracks.b),
    };
    contacts.sort_by(|one, other| order(&one.result.u(), &other.result.u()));
    for index in 0..contacts.len() {
        let extent = contacts[index].extent;
        let first = contacts.partition_point(|other| other.result.u() < extent.u.lo);
        let beside = contacts[first..]
            .iter()
            .take_while(|other| other.result.u() <= extent.u.hi);
        let is_alone = beside
            .filter(|other| extent.v.contains(other.result.v()))
            .count()
            <= 1;
        match &mut contacts[index].result {
            Intersection::Crossing(meeting) => {
                meeting.passage = Passage::of_crossing::<T, D>(&meeting.bounds, &limits)
            }
            Intersection::Touch(meeting) if is_alone && D == 2 && limits.surrounds(&extent) => {
                meeting.passage = match winding(tracks, &extent) {
                    Some(0) => Passage::SameSide,
                    Some(_) => Passage::Through,
                    None => Passage::Unknown,
                };
            }
            _ => {}
        }
    }
}

fn winding<T: Scalar, const D: usize>(
    tracks: &Tracks<'_, T, D>,
    region: &Region<T>,
) -> Option<isize> {
    let (a, b) = (
        Stroke::new(&tracks.a, region.u),
        Stroke::new(&tracks.b, region.v),
    );
    let ([a_start, a_end], [b_start, b_end]) = (a.ends()?, b.ends()?);
    let error = a.error() + b.error();
    let negated = |offsets: Vec<[T; D]>| offsets.into_iter().map(|offset| scale(offset, -T::one()));
    let mut outline = a.seen_from(b_start, error)?;
    outline.extend(negated(b.seen_from(a_end, error)?));
    outline.extend(a.seen_from(b_end, error)?.into_iter().rev());
    outline.extend(negated(b.seen_from(a_start, error)?).rev());
    outline.push(outline[0]);
    // Count the signed crossings of the positive x axis.
    let turns = outline.windows(2).map(|edge| {
        let turns_left = dot(perpendicular(edge[0]), edge[1]) > T::zero();
        match (edge[0][1] > T::zero(), edge[1][1] > T::zero()) {
            (false, true) if turns_left => 1,
            (true, false) if !turns_left => -1,
            _ => 0,
        }
    });
    Some(turns.sum())
}

/// The parts of spans that one side of the box runs over.
struct Stroke<'a, T: Scalar, const D: usize>(Vec<(SpanRef<'a, T, D>, Interval<T>)>);

impl<'a, T: Scalar, const D: usize> Stroke<'a, T, D> {
    fn new(contour: &ContourRef<'a, T, D>, range: Interval<T>) -> Self {
        Self(
            contour
                .cover(range)
                .map(|(span, part)| (SpanRef::of_span(span), part))
                .collect(),
        )
    }

    fn ends(&self) -> Option<[[T; D]; 2]> {
        let ((first, start), (last, end)) = (self.0.first()?, self.0.last()?);
        Some([
            first.polygon().point_at(start.lo),
            last.polygon().point_at(end.hi),
        ])
    }

    fn error(&self) -> T {
        self.0
            .iter()
            .map(|(side, _)| side.section_error())
            .fold(T::zero(), max)
    }

    /// A polyline of offsets from `eye` that goes round it as the curve does. `None` if the curve
    /// comes within `error` of it.
    fn seen_from(&self, eye: [T; D], error: T) -> Option<Vec<[T; D]>> {
        let mut offsets = Vec::new();
        for (side, part) in &self.0 {
            let mut pending = vec![*part];
            while let Some(range) = pending.pop() {
                let section = side.polygon().section(range);
                let (from, to) = (sub(section.first(), eye), sub(section.last(), eye));
                let towards = add(scale(from, norm(to)), scale(to, norm(from)));
                // The second term keeps the sign of the turn between `from` and `to` certain.
                let margin = error + (norm(from) + norm(to)) * T::epsilon() * int(4);
                if hull::clearance(&towards, &section.points, &[eye]) > margin {
                    offsets.extend([from, to]);
                } else if range.can_halve() && section.length() > error {
                    pending.extend(range.halves().into_iter().rev());
                } else {
                    return None;
                }
            }
        }
        Some(offsets)
    }
}
