//! The arithmetic that a check needs, so that one call can make many.

use core::ops::{Add, BitAnd, BitOr, Mul, Sub};

use num_traits::Float;

/// Numbers side by side, as in a vector register. Every [`Float`] is one lane.
///
/// Each operation must give in each lane what it gives for [`Lanes::Scalar`]. Where a lane holds
/// NaN, `lesser` and `greater` may return either argument.
pub trait Lanes: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    /// The number in one lane.
    type Scalar: Float;
    /// A truth value for each lane.
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask>;

    /// Lanes like these, with `value` in each.
    #[must_use]
    fn filled(self, value: Self::Scalar) -> Self;

    /// The absolute values.
    #[must_use]
    fn magnitude(self) -> Self;

    /// The smaller number of each lane.
    #[must_use]
    fn lesser(self, other: Self) -> Self;

    /// The larger number of each lane.
    #[must_use]
    fn greater(self, other: Self) -> Self;

    /// Where `self > other`.
    fn exceeds(self, other: Self) -> Self::Mask;
}

// A plain select compiles to one instruction, which `Float::max` does not.
impl<T: Float> Lanes for T {
    type Scalar = T;
    type Mask = bool;

    #[inline]
    fn filled(self, value: T) -> T {
        value
    }

    #[inline]
    fn magnitude(self) -> T {
        self.abs()
    }

    #[inline]
    fn lesser(self, other: T) -> T {
        if self < other { self } else { other }
    }

    #[inline]
    fn greater(self, other: T) -> T {
        if other < self { self } else { other }
    }

    #[inline]
    fn exceeds(self, other: T) -> bool {
        self > other
    }
}
