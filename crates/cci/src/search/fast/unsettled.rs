//! The boxes that the fast search leaves to the slow one.

use alloc::vec::Vec;

use crate::math::region::Region;
use crate::math::scalar::Scalar;

/// Boxes of which no two meet, so that the cells of one never share more than edges with another's.
#[derive(Clone, Debug)]
pub(crate) struct Unsettled<T>(Vec<Region<T>>);

impl<T> Unsettled<T> {
    pub(super) const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub(crate) fn regions(&self) -> &[Region<T>] {
        &self.0
    }
}

impl<T: Scalar> Unsettled<T> {
    /// Joins `region` with every box that it meets, and returns the box that it is now part of.
    pub(crate) fn add(&mut self, mut region: Region<T>) -> Region<T> {
        while let Some(index) = self.0.iter().position(|old| old.meets(&region)) {
            region = region.hull(&self.0.swap_remove(index));
        }
        self.0.push(region);
        region
    }
}
