//! Boxes of any dimension, as one interval for each unknown.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use num_traits::Float;

use super::Interval;
use crate::matrix::vector;
use crate::{Error, Region};

pub(crate) trait Sides<T> {
    fn meets(&self, other: &Self) -> bool;

    fn encloses(&self, other: &Self) -> bool;

    fn centre(&self) -> Vec<T>;
}

impl<T: Float> Sides<T> for [Interval<T>] {
    fn meets(&self, other: &Self) -> bool {
        self.iter()
            .zip(other)
            .all(|(a, b)| a.lo <= b.hi && b.lo <= a.hi)
    }

    fn encloses(&self, other: &Self) -> bool {
        self.iter()
            .zip(other)
            .all(|(a, b)| a.lo <= b.lo && b.hi <= a.hi)
    }

    fn centre(&self) -> Vec<T> {
        self.iter().map(|side| side.middle()).collect()
    }
}

/// The sides of a caller's box, if each holds some number.
pub(crate) fn from_ranges<T: Float>(
    ranges: &[RangeInclusive<T>],
) -> Result<Vec<Interval<T>>, Error> {
    let side = |(unknown, range): (usize, &RangeInclusive<T>)| match (*range.start(), *range.end())
    {
        (lo, hi) if lo.is_nan() || hi.is_nan() || (lo == hi && lo.is_infinite()) => {
            Err(Error::NotFinite { unknown })
        }
        (lo, hi) if hi < lo => Err(Error::Reversed { unknown }),
        (lo, hi) => Ok(Interval { lo, hi }),
    };
    ranges.iter().enumerate().map(side).collect()
}

/// The same for a box that has to be finite.
pub(crate) fn from_region<T: Float, const N: usize>(
    region: &Region<T, N>,
) -> Result<Vec<Interval<T>>, Error> {
    match (0..N).find(|&j| !(region.lo[j].is_finite() && region.hi[j].is_finite())) {
        Some(unknown) => Err(Error::NotFinite { unknown }),
        None => from_ranges(&core::array::from_fn::<_, N, _>(|j| {
            region.lo[j]..=region.hi[j]
        })),
    }
}

pub(crate) fn to_region<T: Float, const N: usize>(sides: &[Interval<T>]) -> Region<T, N> {
    Region {
        lo: vector(|i| sides[i].lo),
        hi: vector(|i| sides[i].hi),
    }
}
