//! Boxes in which no tangent of one piece is parallel to a tangent of the other.
//!
//! All contact in such a box lies near any one point at which the projected gap is small. So one
//! run of Newton's method settles the whole box; see "Reach".

use bernstein::gamma;
use hull::Checker;

use super::descent::Find;
use super::piece::Piece;
use super::start;
use crate::bounds::Bounds;
use crate::crossing::{Plane, certify, converge, excess, meets};
use crate::intersection::Intersection;
use crate::pair::{Pair, Sample};
use crate::region::{Interval, Region};
use crate::report::Contact;
use crate::scalar::{Scalar, half, int, max, ratio};
use crate::vector::{dot, largest, scale, sub, taxicab};

pub(super) enum Verdict<T: Scalar, const D: usize> {
    Empty,
    One(Find<T, D>),
}

/// How the legs of the two pieces, `a` then `b`, move them in a plane.
pub(super) struct Cones<T, const D: usize> {
    plane: Plane<T, D>,
    /// The least advance of a leg along its own piece's direction.
    forward: [T; 2],
    /// The most movement of a leg along the other piece's direction.
    sideways: [T; 2],
}

impl<T: Scalar, const D: usize> Cones<T, D> {
    /// The cones, if they prove the pieces transversal. No coordinate exceeds `magnitude`.
    #[inline(always)]
    pub(super) fn of<const M: usize, const N: usize>(
        a: &Piece<'_, T, D, M>,
        b: &Piece<'_, T, D, N>,
        plane: &Plane<T, D>,
        magnitude: T,
    ) -> Option<Self> {
        let rows = [plane.along_a, plane.along_b];
        let (of_a, of_b) = (leg_bounds(a.points(), &rows), leg_bounds(b.points(), &rows));
        // The allowance also covers the rounding of the determinant.
        let rounding = scale(
            [taxicab(rows[0]), taxicab(rows[1])],
            gamma::<T>(2 * D + 12) * magnitude,
        );
        // The rows may both point backward. Then each advance is the same with its sign changed.
        let least = |legs: &Bounds<T, 2>, row: usize| max(legs.lo[row], -legs.hi[row]);
        let cones = Self {
            plane: *plane,
            forward: sub([least(&of_a, 0), least(&of_b, 1)], rounding),
            sideways: [
                of_a.magnitudes()[1] + rounding[1],
                of_b.magnitudes()[0] + rounding[0],
            ],
        };
        let moves = a.degree() > 0 && b.degree() > 0;
        (moves
            & (cones.forward[0] > T::zero())
            & (cones.determinant() > T::min_positive_value() / T::epsilon()))
        .then_some(cones)
    }

    #[inline(always)]
    fn determinant(&self) -> T {
        self.forward[0] * self.forward[1] - self.sideways[0] * self.sideways[1]
    }
}

/// The range of the legs along each row. The heights are those that the exclusion test has just
/// computed, so at fixed sizes they cost nothing.
#[inline(always)]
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

/// `None` if the box has to be halved after all.
#[inline(never)]
pub(super) fn settle<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    a: &Piece<'_, T, D, M>,
    b: &Piece<'_, T, D, N>,
    cones: &Cones<T, D>,
    error: T,
) -> Option<Verdict<T, D>> {
    let Cones {
        plane,
        forward,
        sideways,
    } = cones;
    let [s, t] = start::guess(a, b, plane)?;
    let start = pair.sample(
        Interval::unit().clamp(a.range.at(s)),
        Interval::unit().clamp(b.range.at(t)),
    );
    let widened =
        |range: Interval<T>| Interval::around(range.middle(), range.width() * ratio(3, 4));
    let fence = Region {
        u: widened(a.range),
        v: widened(b.range),
    };
    let found = converge(pair, start, &fence, |_| *plane)?;

    let (near_a, near_b) = (pair.a.derivatives(found.u), pair.b.derivatives(found.v));
    let speeds = [taxicab(near_a.first), taxicab(near_b.first)];
    let outside = [
        (found.u - a.range.clamp(found.u)).abs(),
        (found.v - b.range.clamp(found.v)).abs(),
    ];
    let noise = taxicab(pair.difference_error());
    let slack = pair.tolerance + error + error + noise + dot(speeds, outside);
    let residual = |row: [T; D]| {
        let rounding = gamma::<T>(D + 1) * taxicab(found.difference());
        dot(row, found.difference()).abs() + taxicab(row) * (slack + rounding)
    };
    let (along_a, along_b) = (residual(plane.along_a), residual(plane.along_b));
    // Doubling covers the rounding of every step from here on.
    let per_determinant = int::<T>(2) / cones.determinant();
    let mut reach = [
        outside[0]
            + (forward[1] * along_a + sideways[1] * along_b)
                * per_determinant
                * a.parameter_per_leg(),
        outside[1]
            + (forward[0] * along_b + sideways[0] * along_a)
                * per_determinant
                * b.parameter_per_leg(),
    ];

    let mut at = found;
    if D == 3 && taxicab(excess(pair, &found)) > T::zero() {
        let margin = pair.tolerance + noise + dot(speeds, reach);
        let magnitude = max(largest(at.a.point), largest(at.b.point));
        if Checker::new(magnitude, margin).separates(&at.difference(), &[at.a.point], &[at.b.point])
        {
            return (reach[0] <= near_a.radius && reach[1] <= near_b.radius)
                .then_some(Verdict::Empty);
        }
        at = converge(pair, found, &fence, Plane::tangent_at)?;
        reach = [
            reach[0] + (at.u - found.u).abs() * int(2),
            reach[1] + (at.v - found.v).abs() * int(2),
        ];
    }
    conclude(pair, &at, reach).map(Verdict::One)
}

/// The crossing at `at`, given that all contact in the box is within `reach` of it.
#[inline(always)]
fn conclude<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    at: &Sample<T, D>,
    reach: [T; 2],
) -> Option<Find<T, D>> {
    // If the curves bend so little within reach, the contact is all of one piece.
    let (near_a, near_b) = (pair.a.derivatives(at.u), pair.b.derivatives(at.v));
    let bend =
        taxicab(near_a.second) * reach[0] * reach[0] + taxicab(near_b.second) * reach[1] * reach[1];
    if !(reach[0] <= near_a.radius
        && reach[1] <= near_b.radius
        && bend <= pair.tolerance
        && meets(pair, at))
    {
        return None;
    }
    let root = certify(pair, at)?;
    let mut extent = around(at, reach);
    if !root.uniqueness.encloses(&extent) {
        return None;
    }
    if !Region::unit().surrounds(&extent) {
        let noise = taxicab(pair.difference_error());
        extent = tight_extent(at, pair.tolerance + at.gap() + noise + half(bend));
    }
    let contact = Contact {
        result: Intersection::Crossing(root.meeting),
        extent,
    };
    Some(Find {
        contact,
        uniqueness: Some(root.uniqueness),
    })
}

#[inline(always)]
fn around<T: Scalar, const D: usize>(at: &Sample<T, D>, radii: [T; 2]) -> Region<T> {
    let side = |t: T, radius: T| Interval::around(t, radius + t * T::epsilon());
    Region {
        u: side(at.u, radii[0]),
        v: side(at.v, radii[1]),
    }
}

/// The box in which the tangent lines at `at` are within `distance`. The reach can be far larger,
/// and at a joint the extent decides whether a contact continues in the next span.
#[cold]
fn tight_extent<T: Scalar, const D: usize>(at: &Sample<T, D>, distance: T) -> Region<T> {
    let plane = Plane::tangent_at(at);
    let radius = |row: [T; D], tangent: [T; D]| distance * taxicab(row) / dot(row, tangent).abs();
    around(
        at,
        [
            radius(plane.along_a, at.a.tangent),
            radius(plane.along_b, at.b.tangent),
        ],
    )
}
