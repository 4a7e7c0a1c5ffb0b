//! Boxes whose pieces are straight to within the tolerance, so that halving would tell no more.
//! Only a tolerance well above rounding leads here.

use crate::certify::{Plane, basin, certify, converge, meets};
use crate::intersection::Intersection;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int};
use crate::pair::Pair;
use crate::pair::report::Contact;

/// How many widths from the middle of a box its crossing is sought.
const FENCE: usize = 4;

/// The crossing, in `region` or beside it, to which all contact there up to `distance` belongs.
#[inline(never)]
pub(super) fn crossing<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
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
    let at = converge(pair, middle, &fence, Plane::tangent_at).filter(|at| meets(pair, at))?;
    let extent = basin(pair, &at, region, distance)?;
    let root = certify(pair, &at).filter(|root| extent.encloses(&root.meeting.bounds))?;
    Some(Contact {
        result: Intersection::Crossing(root.meeting),
        extent,
        uniqueness: Some(root.uniqueness),
    })
}
