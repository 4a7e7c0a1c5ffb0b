//! Boxes in which both pieces are line segments, or as good as; see "Flat cell".
//!
//! The parameters at which two segments are within a distance form a convex set, so its box is a
//! cell as it stands.

use bernstein::gamma;

use super::outcome::Outcome;
use crate::curve::control_polygon::ControlPolygon;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, ratio};
use crate::math::vector::{add, distance, dot, norm, scale, sub};
use crate::pair::cell::cover_gap;

/// What is left of `region`, if its `pieces`, which are within `error` of the curves, are flat.
pub(super) fn examine<T: Scalar, const D: usize>(
    pieces: [&ControlPolygon<T, D>; 2],
    region: Region<T>,
    tolerance: T,
    error: T,
) -> Option<Outcome<T>> {
    let [a, b] = pieces.map(|piece| Segment {
        start: piece.first(),
        chord: piece.chord(),
    });
    let size = norm(a.chord) + norm(b.chord) + distance(a.start, b.start);
    let slack = deviation(pieces[0]) + deviation(pieces[1]) + gamma::<T>(4 * D + 12) * size;
    // With `error` at most half a tolerance, all errors together are less than τ, so that 2τ covers every contact.
    if slack > tolerance * ratio(3, 8) {
        return None;
    }
    let ends = |near: Option<Interval<T>>| near.into_iter().flat_map(|near| [near.lo, near.hi]);
    let of_a = ends(a.near(&b, cover_gap(tolerance)))
        .map(|u| Region::around(u, b.foot(a.at(u)), T::zero()));
    let of_b = ends(b.near(&a, cover_gap(tolerance)))
        .map(|v| Region::around(a.foot(b.at(v)), v, T::zero()));
    let Some(Region { u, v }) = of_a.chain(of_b).reduce(|all, next| all.hull(&next)) else {
        return Some(Outcome::Empty);
    };
    // A cell has to have some width, and parameters are only so fine.
    let widened = |range: Interval<T>| {
        let step = T::epsilon() + T::epsilon();
        Interval {
            lo: range.lo - step,
            hi: range.hi + step,
        }
        .within(&Interval::unit())
    };
    let witness = a.near(&b, tolerance + error + slack).map(|near| {
        let u = near.middle();
        [region.u.at(u), region.v.at(b.foot(a.at(u)))]
    });
    let region = region
        .image(&Region {
            u: widened(u),
            v: widened(v),
        })
        .within(&region);
    Some(Outcome::Cell { region, witness })
}

/// How far the piece can be from its chord at the same parameter.
fn deviation<T: Scalar, const D: usize>(piece: &ControlPolygon<T, D>) -> T {
    let (chord, degree) = (piece.chord(), piece.degree());
    let stray = (1..degree)
        .map(|i| {
            distance(
                sub(piece.points[i], piece.first()),
                scale(chord, ratio(i, degree)),
            )
        })
        .fold(T::zero(), max);
    stray + norm(chord) * (piece.spread() - T::one())
}

struct Segment<T, const D: usize> {
    start: [T; D],
    chord: [T; D],
}

impl<T: Scalar, const D: usize> Segment<T, D> {
    fn at(&self, t: T) -> [T; D] {
        add(self.start, scale(self.chord, t))
    }

    /// How many chords long the part of `vector` along the chord is.
    fn share(&self, vector: [T; D]) -> T {
        let square = dot(self.chord, self.chord);
        if is_negligible(square) {
            T::zero()
        } else {
            dot(vector, self.chord) / square
        }
    }

    fn foot(&self, point: [T; D]) -> T {
        Interval::unit().clamp(self.share(sub(point, self.start)))
    }

    /// The parameters within `radius` of `other`: of its two ends, or of what lies between them.
    fn near(&self, other: &Self, radius: T) -> Option<Interval<T>> {
        let offset = sub(self.start, other.start);
        let (along, pace) = (other.share(offset), other.share(self.chord));
        let across = |vector: [T; D], share: T| sub(vector, scale(other.chord, share));
        let beside = within_ball([along - half(T::one())], [pace], half(T::one()));
        let within_tube = within_ball(across(offset, along), across(self.chord, pace), radius);
        let between = beside
            .zip(within_tube)
            .filter(|(one, other)| one.meets(other));
        let parts = [
            within_ball(offset, self.chord, radius),
            within_ball(sub(offset, other.chord), self.chord, radius),
            between.map(|(one, other)| one.within(&other)),
        ];
        parts
            .into_iter()
            .flatten()
            .reduce(|all, next| all.hull(&next))
    }
}

/// Whether a squared length has lost digits to underflow. The length is then far below rounding.
fn is_negligible<T: Scalar>(square: T) -> bool {
    square * T::epsilon() <= T::min_positive_value() * int(4)
}

/// The t in [0, 1] at which `start + t · velocity` is no longer than `radius`.
fn within_ball<T: Scalar, const N: usize>(
    start: [T; N],
    velocity: [T; N],
    radius: T,
) -> Option<Interval<T>> {
    let square = dot(velocity, velocity);
    if is_negligible(square) {
        return (norm(start) <= radius).then(Interval::unit);
    }
    // From the nearest point, not from the discriminant, which would lose half the digits.
    let nearest = -dot(start, velocity) / square;
    let miss = add(start, scale(velocity, nearest));
    let room = radius * radius - dot(miss, miss);
    let range = Interval::around(nearest, room.sqrt() / square.sqrt());
    (room >= T::zero() && range.meets(&Interval::unit())).then(|| range.within(&Interval::unit()))
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;
    use crate::curve::Bezier;

    every_scalar!(
        errors_and_bends_widen_what_is_live,
        rounding_counts_against_flatness,
        cells_are_rounded_outward
    );

    fn outcome<T: Real>(
        a: &[[f64; 2]],
        b: &[[f64; 2]],
        tolerance: T,
        error: f64,
    ) -> Option<Outcome<T>> {
        let [a, b] =
            [a, b].map(|points| Bezier::new(points.iter().map(|p| p.map(num::<T>))).unwrap());
        examine(
            [&a.polygon, &b.polygon],
            Region::unit(),
            tolerance,
            num(error),
        )
    }

    fn errors_and_bends_widen_what_is_live<T: Real>() {
        let has_contact = |height: f64, bend: f64| {
            let bent = [[0.0, height], [5.0, height - bend], [10.0, height]];
            match outcome(&[[0.0, 0.0], [10.0, 0.0]], &bent, T::one(), 0.25)? {
                Outcome::Cell { witness, .. } => Some(witness.is_some()),
                _ => None,
            }
        };
        assert_eq!(
            [
                has_contact(1.5, 0.3),
                has_contact(1.6, 0.3),
                has_contact(1.5, 0.4)
            ],
            [Some(true), Some(false), None]
        );
    }

    fn cells_are_rounded_outward<T: Real>() {
        let (a, b) = ([[-4.0, 0.0], [4.0, 0.0]], [[0.0, -4.0], [0.0, 4.0]]);
        let Some(Outcome::Cell { region, .. }) = outcome(&a, &b, T::one(), 0.0) else {
            panic!("the segments cross")
        };
        assert!(region.surrounds(&Region::around(num(0.5), num(0.5), num(0.25))));
    }

    fn rounding_counts_against_flatness<T: Real>() {
        // Twenty roundings of the lengths 3, 4 and 5 are 120 ε, and may be 3/8 of the tolerance.
        let is_flat = |epsilons: f64| {
            outcome(
                &[[0.0, 0.0], [3.0, 0.0]],
                &[[3.0, 4.0], [3.0, 0.0]],
                T::epsilon() * num(epsilons),
                0.0,
            )
            .is_some()
        };
        assert_eq!([is_flat(315.0), is_flat(325.0)], [false, true]);
    }
}
