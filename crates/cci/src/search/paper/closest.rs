//! What the paper's "f(x*) = 0" becomes with a tolerance and closed ends. Nothing here proves
//! anything: it proposes points, and says when to stop.

use crate::certify::{Plane, converge};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int};
use crate::math::vector::{dot, norm, scale, sub};
use crate::pair::foot::slide;
use crate::pair::{Pair, Sample};

/// The closest approach next to `(u, v)`, the zero of two coordinates, among the places of `ball`
/// that lie in [0, 1]².
///
/// In space the gap is least elsewhere, far elsewhere if those coordinates are badly conditioned.
/// And a zero outside the square may leave an end of one curve within tolerance of the other.
pub(super) fn approach<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    [u, v]: [T; 2],
    ball: &Region<T>,
) -> Sample<T, D> {
    let allowed = ball.within(&Region::unit());
    let start = pair.sample(allowed.u.clamp(u), allowed.v.clamp(v));
    converge(pair, start, ball, Plane::tangent_at).unwrap_or_else(|| {
        let from_a = |u: T| pair.sample(u, slide(&pair.b, allowed.v, start.v, pair.a.jet(u).point));
        let from_b = |v: T| pair.sample(slide(&pair.a, allowed.u, start.u, pair.b.jet(v).point), v);
        let edges = [
            from_a(allowed.u.lo),
            from_a(allowed.u.hi),
            from_b(allowed.v.lo),
            from_b(allowed.v.hi),
        ];
        edges.into_iter().fold(
            start,
            |best, next| if next.gap() < best.gap() { next } else { best },
        )
    })
}

/// The part of `vector` perpendicular to `direction`; all of it if that is zero.
fn across<T: Scalar, const D: usize>(vector: [T; D], direction: [T; D]) -> [T; D] {
    let share = dot(vector, direction) / dot(direction, direction);
    if share.is_finite() {
        sub(vector, scale(direction, share))
    } else {
        vector
    }
}

/// Whether, to first order, one curve stays in contact with the other from side to side of the
/// square. No ball inside a smaller square's test domain can then hold the contact.
pub(super) fn runs_along<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    square: &Region<T>,
) -> bool {
    [(*pair, *square), (pair.swapped(), square.swapped())]
        .iter()
        .any(|(pair, Region { u, v })| {
            let nearby = Interval::around(v.middle(), v.width() * int(2)).within(&Interval::unit());
            let at = pair.sample(
                u.middle(),
                slide(&pair.b, nearby, v.middle(), pair.a.jet(u.middle()).point),
            );
            // Twice the tolerance, so that the rim of a contact is caught with its inside.
            at.gap() + norm(across(at.a.tangent, at.b.tangent)) * half(u.width())
                <= pair.tolerance * int(2)
        })
}
