//! Proof that all contact near a plane crossing is one stretch; see "Basin".
//!
//! It uses how the curves bend just there, so it holds at tolerances where a bound for the whole
//! curves does not.

use bernstein::gamma;

use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max, ratio};
use crate::math::vector::{divide, dot, norm, perpendicular, sub};
use crate::pair::span_ref::SpanRef;
use crate::pair::{Pair, Sample};

/// The roundings in the sine of the angle between two vectors.
const SINE_ROUNDINGS: usize = 12;

/// The extent of the one stretch round `at` on which the gap is within `distance`, if it reaches no
/// end and `region` holds no other. The pair is in the plane.
pub(crate) fn basin<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    at: &Sample<T, D>,
    region: &Region<T>,
    distance: T,
) -> Option<Region<T>> {
    let speeds = [norm(at.a.tangent), norm(at.b.tangent)];
    let normals = [
        divide(perpendicular(at.a.tangent), speeds[0]),
        divide(perpendicular(at.b.tangent), speeds[1]),
    ];
    let sine = dot(normals[0], perpendicular(normals[1])).abs()
        - norm(pair.a.tangent_error(&at.a)) / speeds[0]
        - norm(pair.b.tangent_error(&at.b)) / speeds[1]
        - gamma(SINE_ROUNDINGS);
    let distance = distance + at.gap() + norm(pair.difference_error());
    let ball = |length: T| Region {
        u: Interval::around(at.u, length / speeds[0] + T::epsilon()),
        v: Interval::around(at.v, length / speeds[1] + T::epsilon()),
    };
    let extent = ball(distance / sine * ratio(3, 2));
    if !(sine > T::zero() && Region::unit().surrounds(&extent)) {
        return None;
    }

    let window = extent.hull(region);
    let curvature = bend(&pair.a, at.u, window.u, &normals)? / (speeds[0] * speeds[0])
        + bend(&pair.b, at.v, window.v, &normals)? / (speeds[1] * speeds[1]);
    let furthest = |t: T, range: Interval<T>| max(t - range.lo, range.hi - t);
    let length = max(
        furthest(at.u, window.u) * speeds[0],
        furthest(at.v, window.v) * speeds[1],
    );
    let is_gentle = curvature * distance <= sine * sine * ratio(3, 8);
    (is_gentle && curvature * length <= sine * ratio(5, 4)).then_some(extent)
}

/// A bound on the second derivative along either of the `normals`, on a `window` that holds `t`.
fn bend<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    t: T,
    window: Interval<T>,
    normals: &[[T; D]; 2],
) -> Option<T> {
    if !span.weights().is_empty() {
        let near = span.derivatives(t);
        return (Interval::around(t, near.radius).encloses(&window)).then(|| norm(near.second));
    }
    // The differences of a very short section are mostly rounding.
    let window = Interval::around(t, T::epsilon().sqrt().sqrt())
        .hull(&window)
        .within(&Interval::unit());
    let section = span.polygon().section(window);
    let legs = section.legs();
    let differences = legs.clone().zip(legs.skip(1)).map(|(p, q)| sub(q, p));
    let most = differences
        .flat_map(|difference| normals.map(|normal| dot(normal, difference).abs()))
        .fold(T::zero(), max);
    // Four points' errors, and as much again for the rounding here.
    let error = span.section_error() * int(8);
    let degree = span.degree();
    Some(
        (most + error) * int(degree * degree.saturating_sub(1)) / (window.width() * window.width()),
    )
}
