//! Proof that no tangent of one piece is parallel to a tangent of another; see "Cones".

use bernstein::gamma;

use super::plane::Plane;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max, underflow};
use crate::math::vector::{add, divide, dot, norm, scale, sub, taxicab};
use crate::pair::span_ref::SpanRef;

/// How the legs of two pieces, `a` then `b`, move them in a plane. The pieces meet at most once.
pub(crate) struct Cones<T, const D: usize> {
    pub(crate) plane: Plane<T, D>,
    /// The least advance of a leg along its own piece's direction.
    pub(crate) forward: [T; 2],
    /// The most movement of a leg along the other piece's direction.
    pub(crate) sideways: [T; 2],
}

impl<T: Scalar, const D: usize> Cones<T, D> {
    /// The cones of two control polygons, if they are transversal. No coordinate exceeds `magnitude`.
    #[inline(always)]
    pub(crate) fn of_points(
        a: &[[T; D]],
        b: &[[T; D]],
        plane: &Plane<T, D>,
        magnitude: T,
    ) -> Option<Self> {
        let rows = [plane.along_a, plane.along_b];
        // The allowance also covers the rounding of the determinant.
        let rounding = scale(
            [taxicab(rows[0]), taxicab(rows[1])],
            gamma::<T>(2 * D + 12) * magnitude,
        );
        Self::new(
            plane,
            [leg_bounds(a, &rows), leg_bounds(b, &rows)],
            rounding,
        )
        .filter(|_| a.len() > 1 && b.len() > 1)
    }

    /// The cones of two runs of consecutive pieces, if they are transversal. Only the directions of
    /// the legs are kept, so that it does not matter how long each piece is.
    pub(crate) fn of_pieces<'a>(
        a: impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)>,
        b: impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)>,
        plane: &Plane<T, D>,
    ) -> Option<Self> {
        let legs = [direction_bounds(a, plane)?, direction_bounds(b, plane)?];
        Self::new(plane, legs, [T::zero(); 2])
    }

    #[inline]
    fn new(plane: &Plane<T, D>, [a, b]: [Bounds<T, 2>; 2], rounding: [T; 2]) -> Option<Self> {
        // The rows may both point backward. Then each advance is the same with its sign changed.
        let least = |legs: &Bounds<T, 2>, row: usize| max(legs.lo[row], -legs.hi[row]);
        let cones = Self {
            plane: *plane,
            forward: sub([least(&a, 0), least(&b, 1)], rounding),
            sideways: add(
                [a.magnitudes()[1], b.magnitudes()[0]],
                [rounding[1], rounding[0]],
            ),
        };
        ((cones.forward[0] > T::zero()) & (cones.determinant() > underflow())).then_some(cones)
    }

    #[inline]
    pub(crate) fn determinant(&self) -> T {
        self.forward[0] * self.forward[1] - self.sideways[0] * self.sideways[1]
    }
}

/// The range of the legs along each row. The heights are those that the exclusion test has just
/// computed, so at fixed sizes they cost nothing.
#[inline]
fn leg_bounds<T: Scalar, const D: usize>(points: &[[T; D]], rows: &[[T; D]; 2]) -> Bounds<T, 2> {
    let heights = |point: [T; D]| [dot(rows[0], point), dot(rows[1], point)];
    let mut previous = heights(points[0]);
    let mut bounds = Bounds {
        lo: previous,
        hi: previous,
    };
    for (index, &point) in points[1..].iter().enumerate() {
        let leg = sub(heights(point), previous);
        let leg = Bounds { lo: leg, hi: leg };
        bounds = if index == 0 { leg } else { bounds.hull(&leg) };
        previous = heights(point);
    }
    bounds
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
        // The legs of a very short piece are mostly rounding; those of a longer one cover it.
        let radius = max(half(range.width()), T::epsilon().sqrt());
        let range = if span.degree() == 1 {
            Interval::unit()
        } else {
            Interval::around(range.middle(), radius)
                .hull(&range)
                .within(&Interval::unit())
        };
        // Both ends of a leg are off; the rest covers the products made from it.
        let error = span.section_error() * int(8);
        for leg in span.polygon().section(range).legs() {
            if norm(leg) <= error {
                return None;
            }
            let heights = divide(rows.map(|row| dot(row, leg)), norm(leg));
            let errors = scale(rows.map(taxicab), error / norm(leg));
            let bounds = Bounds {
                lo: sub(heights, errors),
                hi: add(heights, errors),
            };
            all = Some(all.map_or(bounds, |all| all.hull(&bounds)));
        }
    }
    all
}
