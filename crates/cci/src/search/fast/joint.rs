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

use super::piece::Piece;
use crate::certify::certify;
use crate::intersection::Intersection;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, min};
use crate::math::vector::{dot, largest, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::report::Contact;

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
fn coincide<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    (of_a, of_b): (End, End),
) -> bool {
    largest(sub(
        of_a.point(pair.a.points(), 0),
        of_b.point(pair.b.points(), 0),
    )) <= pair.a.error + pair.b.error
}

#[inline]
pub(super) fn share_an_end<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
) -> bool {
    CORNERS
        .iter()
        .fold(false, |any, &corner| any | coincide(pair, corner))
}

/// The shared end, if the box holds one and is proved to hold no other contact.
#[inline(never)]
pub(super) fn only_contact<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    a: &Piece<'_, T, D, M>,
    b: &Piece<'_, T, D, N>,
    error: T,
) -> Option<Contact<T, D>> {
    let (of_a, of_b) = CORNERS.into_iter().find(|&(of_a, of_b)| {
        a.range.contains(of_a.parameter())
            && b.range.contains(of_b.parameter())
            && coincide(pair, (of_a, of_b))
    })?;
    let distance =
        pair.tolerance + error + taxicab(sub(of_a.point(a.points(), 0), of_b.point(b.points(), 0)));
    if distance > pair.tolerance + half(pair.tolerance) {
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
    let extent = Region {
        u: stay(a, of_a, axis, distance)?,
        v: stay(b, of_b, scale(axis, -T::one()), distance)?,
    };

    let at = pair.sample(of_a.parameter(), of_b.parameter());
    Some(
        match certify(pair, &at).filter(|root| root.uniqueness.encloses(&extent)) {
            Some(root) => Contact {
                result: Intersection::Crossing(root.meeting),
                extent,
                uniqueness: Some(root.uniqueness),
            },
            None => Contact {
                result: Intersection::Touch(at.meeting(extent)),
                extent,
                uniqueness: None,
            },
        },
    )
}

/// The parameters at which `piece` can be within `distance` of its `end`, measured along `axis`,
/// provided that it stays in the cone about `axis` with cos² = 1/3.
#[inline]
fn stay<T: Scalar, const D: usize, const SIZE: usize>(
    piece: &Piece<'_, T, D, SIZE>,
    end: End,
    axis: [T; D],
    distance: T,
) -> Option<Interval<T>> {
    let (points, apex) = (piece.points(), end.point(piece.points(), 0));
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
    let reach = fraction * piece.range.width();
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
