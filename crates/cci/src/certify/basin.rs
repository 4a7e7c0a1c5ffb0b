//! Proof that all contact near a plane crossing is one stretch, round one root; see "Basin".
//!
//! It is Kantorovich's theorem for every gap within the tolerance at once. It uses how the curves
//! bend just there, so it holds at tolerances where a bound for the whole curves does not.

use bernstein::{gamma, kernel};

use super::kantorovich::Certificate;
use crate::intersection::{Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max, ratio};
use crate::math::vector::{add, dot, norm, perpendicular, scale, sub, taxicab};
use crate::pair::span_ref::{SpanRef, last_level};
use crate::pair::{Pair, Sample};

/// The roundings in the sine of the angle between two vectors.
const SINE_ROUNDINGS: usize = 12;

/// A second difference errs by four points' errors. That is doubled for its own rounding, and again
/// for its growth over a window.
const BEND_ERRORS: usize = 4 * 2 * 2;

/// The crossing next to `at`, and the extent of its stretch, if `region` holds no other contact up
/// to `distance`. The pair is in the plane.
#[inline]
pub(crate) fn basin<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    at: &Sample<T, D>,
    region: &Region<T>,
    distance: T,
) -> Option<(Certificate<T, D>, Region<T>)> {
    let speeds = [norm(at.a.tangent), norm(at.b.tangent)];
    let per_speed = [speeds[0].recip(), speeds[1].recip()];
    let normals = [
        scale(perpendicular(at.a.tangent), per_speed[0]),
        scale(perpendicular(at.b.tangent), per_speed[1]),
    ];
    let sine = dot(normals[0], perpendicular(normals[1])).abs()
        - taxicab(pair.a.tangent_error(&at.a)) * per_speed[0]
        - taxicab(pair.b.tangent_error(&at.b)) * per_speed[1]
        - gamma(SINE_ROUNDINGS);
    let per_gap = scale(per_speed, ratio::<T>(3, 2) / sine);
    let within = |gap: T| Region {
        u: Interval::around(at.u, gap * per_gap[0] + T::epsilon()),
        v: Interval::around(at.v, gap * per_gap[1] + T::epsilon()),
    };
    let residual = taxicab(at.difference()) + taxicab(pair.difference_error());
    let gap = distance + residual;
    let extent = within(gap);

    let window = extent.hull(region);
    let furthest = |t: T, range: Interval<T>| max(t - range.lo, range.hi - t);
    let radii = [furthest(at.u, window.u), furthest(at.v, window.v)];
    let bends = [
        Bend::of(&pair.a, at.u, radii[0])?,
        Bend::of(&pair.b, at.v, radii[1])?,
    ];
    let curvature = bends[0].across(&normals) * (per_speed[0] * per_speed[0])
        + bends[1].across(&normals) * (per_speed[1] * per_speed[1]);
    let length = max(radii[0] * speeds[0], radii[1] * speeds[1]);
    let is_proved = (sine > T::zero())
        & (curvature * gap <= sine * sine * ratio(3, 8))
        & (curvature * length <= sine * ratio(5, 4));
    // An end may cut the stretch in two, unless the gap stays small on the way to each part.
    let is_whole = Region::unit().surrounds(&extent) || {
        let sag = |k: usize| bends[k].size() * (gap * per_gap[k]) * (gap * per_gap[k]);
        sag(0) + sag(1) <= distance * int(4)
    };
    (is_proved && is_whole).then(|| {
        let bounds = within(residual);
        let meeting = Meeting {
            passage: Passage::of_crossing::<T, D>(&bounds, &Region::unit()),
            ..at.meeting(bounds)
        };
        let uniqueness = window;
        (
            Certificate {
                meeting,
                uniqueness,
            },
            extent,
        )
    })
}

/// The second derivative on a window is within `slack` of `value`.
struct Bend<T, const D: usize> {
    value: [T; D],
    slack: T,
}

impl<T: Scalar, const D: usize> Bend<T, D> {
    /// `None` if no bound holds as far as `radius` from `t`.
    #[inline]
    fn of<const SIZE: usize>(span: &SpanRef<'_, T, D, SIZE>, t: T, radius: T) -> Option<Self> {
        let (points, degree) = (span.points(), span.degree());
        let near = span.derivatives(t);
        if degree < 2 || !span.weights().is_empty() {
            let is_segment = degree == 1 && span.weights().is_empty();
            return (is_segment || radius <= near.radius).then(|| Self {
                value: [T::zero(); D],
                slack: taxicab(near.second),
            });
        }
        let second = |i: usize| {
            add(
                sub(points[i], points[i + 1]),
                sub(points[i + 2], points[i + 1]),
            )
        };
        let third = (1..degree - 1).map(|i| taxicab(sub(second(i), second(i - 1))));
        // Above degree 3 the third derivative grows outside [0, 1], by less than twice this near.
        let growth = if degree > 3 { 2 } else { 1 };
        let change = third.fold(T::zero(), max) * int(growth * (degree - 2)) * radius;
        let [early, late] = last_level(degree - 2, second, t);
        let rate = int::<T>(degree * (degree - 1));
        (radius <= near.radius).then(|| Self {
            value: scale(kernel::lerp(early, late, t), rate),
            slack: (change + taxicab(span.point_error()) * int(BEND_ERRORS)) * rate,
        })
    }

    #[inline]
    fn across(&self, normals: &[[T; D]; 2]) -> T {
        let along = |normal: [T; D]| dot(normal, self.value).abs();
        max(along(normals[0]), along(normals[1])) + self.slack
    }

    fn size(&self) -> T {
        norm(self.value) + self.slack
    }
}
