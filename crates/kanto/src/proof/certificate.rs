//! What is proved of one zero.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use num_traits::Float;

use crate::Certificate;
use crate::interval::{Interval, Sides, to_region};
use crate::theorem::Estimates;

/// A [`Certificate`] for a number of unknowns that is known only at run time: there is exactly one
/// zero in [`existence`](Self::existence), and no other in [`uniqueness`](Self::uniqueness).
#[derive(Clone, Debug, PartialEq)]
pub struct DynCertificate<T> {
    pub(super) estimates: Estimates<T>,
    /// An upper bound on ρ₋.
    pub(super) radius: T,
    pub(crate) existence: Vec<Interval<T>>,
    pub(crate) uniqueness: Vec<Interval<T>>,
}

impl<T: Float> DynCertificate<T> {
    /// For each unknown, a range that holds its value at the zero.
    pub fn existence(&self) -> Vec<RangeInclusive<T>> {
        self.existence
            .iter()
            .map(|side| side.lo..=side.hi)
            .collect()
    }

    /// The sides of a box that encloses [`existence`](Self::existence) and holds no other zero.
    pub fn uniqueness(&self) -> Vec<RangeInclusive<T>> {
        self.uniqueness
            .iter()
            .map(|side| side.lo..=side.hi)
            .collect()
    }

    /// The middle of [`existence`](Self::existence).
    pub fn centre(&self) -> Vec<T> {
        self.existence.centre()
    }

    pub(crate) fn h(&self) -> T {
        self.estimates.h
    }

    pub(crate) fn to_fixed<const N: usize>(&self) -> Certificate<T, N> {
        let Estimates { eta, omega, h } = self.estimates;
        Certificate {
            eta,
            omega,
            h,
            radius: self.radius,
            existence: to_region(&self.existence),
            uniqueness: to_region(&self.uniqueness),
        }
    }
}
