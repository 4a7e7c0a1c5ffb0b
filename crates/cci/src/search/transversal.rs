//! Boxes in which no tangent of one piece is parallel to a tangent of the other.
//!
//! All contact in such a box lies near any one point at which the projected gap is small. So one
//! run of Newton's method settles the whole box; see "Reach".

use bernstein::gamma;
use hull::Checker;

use super::descent::Find;
use super::piece::Piece;
use crate::crossing::{Plane, certify, converge, meets};
use crate::intersection::Intersection;
use crate::pair::{Pair, Sample};
use crate::region::{Interval, Region};
use crate::report::Contact;
use crate::scalar::{Scalar, half, int, max, min};
use crate::vector::{dot, largest, sub, taxicab};

pub(super) enum Verdict<T: Scalar, const D: usize> {
    Empty,
    One(Find<T, D>),
    Undecided,
}

/// How the legs of one piece move it along its own direction and along the other piece's.
#[derive(Clone, Copy)]
struct Cone<T> {
    /// The least advance of a leg.
    forward: T,
    /// The most sideways movement of a leg.
    sideways: T,
}

impl<T: Scalar> Cone<T> {
    #[inline(always)]
    fn of<const D: usize, const POINTS: usize>(
        piece: &Piece<'_, T, D, POINTS>,
        own: [T; D],
        other: [T; D],
    ) -> Self {
        let (mut forward, mut sideways) = (T::infinity(), T::zero());
        for ends in piece.points().windows(2) {
            let leg = sub(ends[1], ends[0]);
            forward = min(forward, dot(own, leg));
            sideways = max(sideways, dot(other, leg).abs());
        }
        // The allowance also covers the rounding of the determinant made from these.
        let rounding = gamma::<T>(D + 6) * piece.size();
        Self {
            forward: forward - rounding * largest(own),
            sideways: sideways + rounding * largest(other),
        }
    }
}

#[inline(always)]
pub(super) fn examine<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    a: &Piece<'_, T, D, M>,
    b: &Piece<'_, T, D, N>,
    plane: &Plane<T, D>,
    error: T,
) -> Verdict<T, D> {
    let cones = [
        Cone::of(a, plane.along_a, plane.along_b),
        Cone::of(b, plane.along_b, plane.along_a),
    ];
    let determinant = cones[0].forward * cones[1].forward - cones[0].sideways * cones[1].sideways;
    let is_transversal =
        cones[0].forward > T::zero() && determinant > T::min_positive_value() / T::epsilon();
    if is_transversal && a.degree() > 0 && b.degree() > 0 {
        settle(pair, a, b, plane, &cones, error).unwrap_or(Verdict::Undecided)
    } else {
        Verdict::Undecided
    }
}

#[inline(never)]
fn settle<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    a: &Piece<'_, T, D, M>,
    b: &Piece<'_, T, D, N>,
    plane: &Plane<T, D>,
    cones: &[Cone<T>; 2],
    error: T,
) -> Option<Verdict<T, D>> {
    // Start where the chords cross.
    let offset = sub(b.points()[0], a.points()[0]);
    let s = dot(plane.along_a, offset) / dot(plane.along_a, a.chord());
    let t = -dot(plane.along_b, offset) / dot(plane.along_b, b.chord());
    let start = pair.sample(
        a.range.at(Interval::unit().clamp(s)),
        b.range.at(Interval::unit().clamp(t)),
    );
    let widened = |range: Interval<T>| {
        Interval::around(
            range.middle(),
            range.width() * half(int(3)) * half(T::one()),
        )
    };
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
    let [p, q] = cones;
    // Doubling covers the rounding of every step from here on.
    let per_determinant = int::<T>(2) / (p.forward * q.forward - p.sideways * q.sideways);
    let mut reach = [
        outside[0]
            + (q.forward * along_a + q.sideways * along_b)
                * per_determinant
                * a.parameter_per_leg(),
        outside[1]
            + (p.forward * along_b + p.sideways * along_a)
                * per_determinant
                * b.parameter_per_leg(),
    ];
    let is_local = |reach: [T; 2]| reach[0] <= near_a.radius && reach[1] <= near_b.radius;

    let mut at = found;
    if D == 3 {
        let margin = pair.tolerance + noise + dot(speeds, reach);
        let magnitude = max(largest(at.a.point), largest(at.b.point));
        if Checker::new(magnitude, margin).separates(&at.difference(), &[at.a.point], &[at.b.point])
        {
            return is_local(reach).then_some(Verdict::Empty);
        }
        at = converge(pair, found, &fence, Plane::tangent_at)?;
        reach = [
            reach[0] + (at.u - found.u).abs() * int(2),
            reach[1] + (at.v - found.v).abs() * int(2),
        ];
    }
    let bend =
        taxicab(near_a.second) * reach[0] * reach[0] + taxicab(near_b.second) * reach[1] * reach[1];
    if !(is_local(reach) && bend <= pair.tolerance && meets(pair, &at)) {
        return None;
    }
    let root = certify(pair, &at)?;
    let mut extent = around(&at, reach);
    if !root.uniqueness.encloses(&extent) {
        return None;
    }
    if !(T::zero() < min(extent.u.lo, extent.v.lo) && max(extent.u.hi, extent.v.hi) < T::one()) {
        extent = tight_extent(&at, pair.tolerance + at.gap() + noise + half(bend));
    }
    let contact = Contact {
        result: Intersection::Crossing(root.meeting),
        extent,
    };
    Some(Verdict::One(Find {
        contact,
        uniqueness: Some(root.uniqueness),
    }))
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
    let radius = |row: [T; D], tangent: [T; D]| distance * taxicab(row) / dot(row, tangent);
    around(
        at,
        [
            radius(plane.along_a, at.a.tangent),
            radius(plane.along_b, at.b.tangent),
        ],
    )
}
