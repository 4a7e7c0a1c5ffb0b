//! Where a quadratic in Bernstein form is near zero; see "Quadratic".

use crate::math::scalar::{Scalar, int, max, min, underflow};

/// Wherever in [0, 1] the size of the quadratic is some level within the band, the parameter is
/// within that level over `slope` of one of the `roots`.
pub(super) struct Roots<T> {
    /// They may be outside [0, 1], or infinite.
    pub(super) roots: [T; 2],
    pub(super) slope: T,
}

pub(super) enum Quadratic<T> {
    /// It stays out of the band on [0, 1].
    Clear,
    /// It passes through the band, and leaves it between its roots.
    Crosses(Roots<T>),
    /// It may turn in the band.
    MayTouch,
}

impl<T: Scalar> Quadratic<T> {
    /// The levels, like `band`, must allow for five roundings of the largest coefficient.
    #[inline]
    pub(super) fn of([first, middle, last]: [T; 3], band: T) -> Self {
        let (lowest, highest) = (min(min(first, middle), last), max(max(first, middle), last));
        if max(lowest, -highest) > band {
            return Self::Clear;
        }
        let size = max(highest, -lowest);
        let discriminant = middle * middle - first * last;
        let bend = ((first - middle) + (last - middle)).abs() + size * T::epsilon() * int(4);
        let least = (bend * band + size * size * T::epsilon() * int(4)) * int(4) + underflow();
        if discriminant <= least {
            return if discriminant < -least {
                Self::Clear
            } else {
                Self::MayTouch
            };
        }
        let slope = discriminant.sqrt();
        // A sum that cannot cancel.
        let pivot = -(middle + slope.copysign(middle));
        Self::Crosses(Roots {
            roots: [first / (first + pivot), pivot / (pivot + last)],
            slope,
        })
    }
}
