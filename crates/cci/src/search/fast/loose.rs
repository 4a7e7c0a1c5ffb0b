//! Plane curves that meet at an angle, along a stretch too long for the descent's own proof, as at
//! a tolerance well above rounding; see "Basin".

use crate::certify::{Plane, basin, converge, meets, newton_step};
use crate::intersection::Intersection;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int};
use crate::pair::foot::slide;
use crate::pair::report::Contact;
use crate::pair::span_ref::SpanRef;
use crate::pair::{Pair, Sample};

/// How many widths from the middle of a box its contact is sought.
const FENCE: usize = 4;

/// The crossing, in `region` or beside it, to which all contact there up to `distance` belongs.
#[inline(never)]
pub(super) fn crossing<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    region: &Region<T>,
    distance: T,
) -> Option<Contact<T, D>> {
    if const { D != 2 } {
        return None;
    }
    let middle = pair.sample(region.u.middle(), region.v.middle());
    let at = converge(pair, middle, &fence(region), Plane::tangent_at)?;
    crossing_at(pair, &at, region, distance)
}

/// The same, for a root that Newton's method has already found.
#[inline(never)]
pub(super) fn crossing_at<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    at: &Sample<T, D>,
    region: &Region<T>,
    distance: T,
) -> Option<Contact<T, D>> {
    if const { D != 2 } || !meets(pair, at) {
        return None;
    }
    let (root, extent) = basin(pair, at, region, distance)?;
    Some(Contact {
        result: Intersection::Crossing(root.meeting),
        extent,
        uniqueness: Some(root.uniqueness),
    })
}

/// The touch to which all contact in `region` belongs, if one curve stops just short of the other.
#[inline(never)]
pub(super) fn end_on<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: &Region<T>,
) -> Option<Contact<T, D>> {
    if const { D != 2 } {
        return None;
    }
    let [u, v] = short_end(&pair.a, &pair.b, fence(region))
        .or_else(|| short_end(&pair.b, &pair.a, fence(region).swapped()).map(|[v, u]| [u, v]))?;
    let at = pair.sample(u, v);
    let [du, dv] = newton_step(&at, &Plane::tangent_at(&at));
    let leaves =
        |t: T, step: T| (t == T::zero() || t == T::one()) && !Interval::unit().contains(t + step);
    if !(at.gap() <= pair.tolerance && (leaves(u, du) || leaves(v, dv))) {
        return None;
    }
    let (root, extent) = basin(pair, &at, region, pair.tolerance)?;
    Some(Contact {
        result: Intersection::Touch(at.meeting(extent.within(&Region::unit()))),
        extent,
        uniqueness: Some(root.uniqueness),
    })
}

/// An end of `span` in the fence, and its foot on `other`, unless that is an end too.
fn short_end<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    other: &SpanRef<'_, T, D>,
    fence: Region<T>,
) -> Option<[T; 2]> {
    let end = if fence.u.middle() < half(T::one()) {
        T::zero()
    } else {
        T::one()
    };
    let range = fence
        .u
        .contains(end)
        .then(|| fence.v.within(&Interval::unit()))?;
    let foot = slide(other, range, fence.v.middle(), span.jet(end).point);
    (range.lo < foot && foot < range.hi).then_some([end, foot])
}

fn fence<T: Scalar>(region: &Region<T>) -> Region<T> {
    let widened = |range: Interval<T>| Interval::around(range.middle(), range.width() * int(FENCE));
    Region {
        u: widened(region.u),
        v: widened(region.v),
    }
}
