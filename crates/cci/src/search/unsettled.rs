//! The boxes that the fast search leaves to the singular one.

use smallvec::SmallVec;

use crate::math::region::Region;
use crate::math::scalar::Scalar;

/// Boxes of which no two meet, so that the cells of one never share more than edges with another's.
pub(super) struct Unsettled<T>(SmallVec<[Region<T>; 4]>);

impl<T: Scalar> Unsettled<T> {
    pub(super) fn new() -> Self {
        Self(SmallVec::new())
    }

    pub(super) fn regions(&self) -> &[Region<T>] {
        &self.0
    }

    pub(super) fn meets(&self, region: &Region<T>) -> bool {
        self.0.iter().any(|old| old.meets(region))
    }

    /// Joins `region` with every box that it meets.
    pub(super) fn add(&mut self, mut region: Region<T>) {
        while let Some(index) = self.0.iter().position(|old| old.meets(&region)) {
            region = region.hull(&self.0.swap_remove(index));
        }
        self.0.push(region);
    }
}
