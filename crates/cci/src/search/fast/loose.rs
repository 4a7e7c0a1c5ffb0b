//! Crossings whose stretch is too long for "Reach", as at a tolerance well above rounding.

use crate::certify::{Plane, basin, converge, meets};
use crate::intersection::Intersection;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int};
use crate::pair::report::Contact;
use crate::pair::{Pair, Sample};

/// How many widths from the middle of a box its crossing is sought.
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
    let widened = |range: Interval<T>| Interval::around(range.middle(), range.width() * int(FENCE));
    let fence = Region {
        u: widened(region.u),
        v: widened(region.v),
    };
    let middle = pair.sample(region.u.middle(), region.v.middle());
    let at = converge(pair, middle, &fence, Plane::tangent_at)?;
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
