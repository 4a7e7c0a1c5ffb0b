//! A statement that has been placed on the curves.

use super::Statement;
use super::site::Spot;
use crate::intersection::Meeting;
use crate::math::region::Region;
use crate::math::scalar::Scalar;

/// A statement whose parameters are in the domains.
pub(super) struct Entry<H: Scalar, const D: usize> {
    pub(super) statement: Statement<H, D>,
    /// Its two ends.
    pub(super) spots: [Spot<H, D>; 2],
    /// The simple root next to a crossing, unless the bounds hold a common point.
    pub(super) certified: Option<Meeting<H, D>>,
}

impl<H: Scalar, const D: usize> Entry<H, D> {
    /// They reach to the nearest parameters in the domains, for a root beyond a curve's end.
    pub(super) fn certified_bounds(&self) -> Option<Region<H>> {
        let root = self.certified?;
        Some(root.bounds.hull(&Region::around(root.u, root.v, H::zero())))
    }
}
