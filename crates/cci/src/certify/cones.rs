//! Proof that no tangent of one piece is parallel to a tangent of another; see "Cones".

use super::plane::Plane;
use crate::curve::SpanRef;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max, underflow};
use crate::math::vector::{Each, add, divide, dot, norm, scale, sub, taxicab};

/// Whether two runs of consecutive pieces are transversal in `plane`, and so meet at most once. Only
/// the directions of the legs count, so that it does not matter how long each piece is.
pub(crate) fn are_transversal<'a, T: Scalar, const D: usize>(
    a: impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)>,
    b: impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)>,
    plane: &Plane<T, D>,
) -> bool {
    let (Some(a), Some(b)) = (direction_bounds(a, plane), direction_bounds(b, plane)) else {
        return false;
    };
    // The rows may both point backward. Then each advance is the same with its sign changed.
    let forward = [max(a.lo[0], -a.hi[0]), max(b.lo[1], -b.hi[1])];
    let sideways = [a.magnitudes()[1], b.magnitudes()[0]];
    forward[0] > T::zero() && forward[0] * forward[1] - sideways[0] * sideways[1] > underflow()
}

/// The range along each row of the exact legs, each divided by its computed length. `None` if
/// there is no leg, or rounding hides the direction of one.
fn direction_bounds<'a, T: Scalar, const D: usize>(
    pieces: impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)>,
    plane: &Plane<T, D>,
) -> Option<Bounds<T, 2>> {
    let rows = [plane.along_a, plane.along_b];
    let mut all: Option<Bounds<T, 2>> = None;
    // A span that is a point, such as a closing line of no length, has no direction to add.
    for (span, range) in pieces.filter(|(span, _)| span.bounds().lo != span.bounds().hi) {
        // Both ends of a leg are off; the rest covers the products made from it.
        let error = span.section_error() * int(8);
        // The legs of a very short piece are mostly rounding; those of a longer one cover it. At this
        // radius the error and the bend of the span turn them about equally.
        let radius = max(half(range.width()), (error / span.bounds().size()).sqrt());
        let range = if span.degree() == 1 {
            Interval::unit()
        } else {
            Interval::around(range.middle(), radius)
                .hull(&range)
                .within(&Interval::unit())
        };
        for leg in span.polygon().section(range).legs() {
            if norm(leg) <= error {
                return None;
            }
            let heights = divide(rows.each(|row| dot(row, leg)), norm(leg));
            let errors = scale(rows.each(taxicab), error / norm(leg));
            let bounds = Bounds {
                lo: sub(heights, errors),
                hi: add(heights, errors),
            };
            all = Some(all.map_or(bounds, |all| all.hull(&bounds)));
        }
    }
    all
}
