//! Boxes in which the pieces share an end and leave it in opposite directions.
//!
//! ```text
//!     a  \               /  b
//!    -----\-----> * <---/-----     each control polygon stays in its own cone
//!          \           /
//! ```
//!
//! The shared end is then the only contact, whether the join is a corner or smooth; see "Joint".
//! Neighbouring segments of real outlines are nearly all of this kind.

use crate::curve::control_polygon::PolygonRef;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, min};
use crate::math::vector::{Each, dot, largest, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::cover_gap;

#[derive(Clone, Copy, PartialEq)]
enum End {
    Start,
    Finish,
}

const CORNERS: [(End, End); 4] = [
    (End::Finish, End::Start),
    (End::Start, End::Finish),
    (End::Start, End::Start),
    (End::Finish, End::Finish),
];

impl End {
    /// The control point `steps` from this end.
    #[inline]
    fn point<P: Copy>(self, points: &[P], steps: usize) -> P {
        points[if self == Self::Start {
            steps
        } else {
            points.len() - 1 - steps
        }]
    }

    #[inline]
    fn parameter<T: Scalar>(self) -> T {
        if self == Self::Start {
            T::zero()
        } else {
            T::one()
        }
    }
}

#[inline]
fn coincide<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>, (of_a, of_b): (End, End)) -> bool {
    largest(sub(
        of_a.point(pair.a.points(), 0),
        of_b.point(pair.b.points(), 0),
    )) <= pair.a.error + pair.b.error
}

/// Whether two ends agree in their first coordinate, as shared ones do.
#[inline(always)]
pub(super) fn may_share_an_end<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>) -> bool {
    let (a, b) = (pair.a.polygon(), pair.b.polygon());
    let ends = [a.first()[0], a.last()[0]];
    let [p, q] = ends.each(|x| min((x - b.first()[0]).abs(), (x - b.last()[0]).abs()));
    min(p, q) <= pair.a.error + pair.b.error
}

/// The parameters of the shared end, and the extent of its contact up to 2τ, if the box
/// holds such an end and is proved to hold no other contact.
pub(super) fn only_contact<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: &Region<T>,
) -> Option<([T; 2], Region<T>)> {
    let (of_a, of_b) = CORNERS.into_iter().find(|&(of_a, of_b)| {
        region.contains(of_a.parameter(), of_b.parameter()) && coincide(pair, (of_a, of_b))
    })?;
    let sections;
    let ([a, b], error) = if *region == Region::unit() {
        (
            [pair.a.polygon(), pair.b.polygon()],
            pair.a.error + pair.b.error,
        )
    } else {
        sections = [
            pair.a.polygon().section(region.u),
            pair.b.polygon().section(region.v),
        ];
        (
            [sections[0].view(), sections[1].view()],
            pair.a.section_error() + pair.b.section_error(),
        )
    };
    let noise = error + taxicab(sub(of_a.point(a.points, 0), of_b.point(b.points, 0)));
    if noise > half(pair.tolerance) {
        return None;
    }
    let away = |chord: [T; D], end: End| {
        if end == End::Start {
            chord
        } else {
            scale(chord, -T::one())
        }
    };
    let (from_a, from_b) = (away(a.chord(), of_a), away(b.chord(), of_b));
    let axis = sub(
        scale(from_a, taxicab(from_b)),
        scale(from_b, taxicab(from_a)),
    );
    let distance = cover_gap(pair.tolerance) + noise;
    let extent = Region {
        u: stay(a, region.u, of_a, axis, distance)?,
        v: stay(b, region.v, of_b, scale(axis, -T::one()), distance)?,
    };
    Some(([of_a.parameter(), of_b.parameter()], extent))
}

/// The parameters at which the `piece` over `range` can be within `distance` of its `end`, measured
/// along `axis`, provided that it stays in the cone about `axis` with cos² = 1/3.
fn stay<T: Scalar, const D: usize>(
    piece: PolygonRef<'_, T, D>,
    range: Interval<T>,
    end: End,
    axis: [T; D],
    distance: T,
) -> Option<Interval<T>> {
    let (points, apex) = (piece.points, end.point(piece.points, 0));
    let is_retracted = piece.degree() > 1 && end.point(points, 1) == apex;
    let (mut lowest, mut is_inside) = (T::infinity(), piece.degree() > 0);
    for steps in 1..points.len() {
        if steps > 1 || !is_retracted {
            let offset = sub(end.point(points, steps), apex);
            let height = dot(axis, offset);
            is_inside &= height * height.abs() * int(3) > dot(axis, axis) * dot(offset, offset);
            lowest = min(lowest, height);
        }
    }
    // Doubling covers the rounding: inside the cone, no height cancels.
    let share = int::<T>(2) * distance * taxicab(axis) * piece.spread() / lowest;
    let fraction = if is_retracted { share.sqrt() } else { share };
    let is_short = fraction * piece.spread() * int(16 * piece.degree()) <= T::one();
    let reach = fraction * range.width();
    (is_inside && is_short).then(|| match end {
        End::Start => Interval {
            lo: T::zero(),
            hi: reach,
        },
        End::Finish => Interval {
            lo: T::one() - (reach + T::epsilon()),
            hi: T::one(),
        },
    })
}
