//! Intervals of one curve's parameter, and boxes of both.

use crate::math::scalar::{Scalar, half, int, max, min};

/// A closed interval of parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Interval<T> {
    /// The lower end.
    pub lo: T,
    /// The upper end.
    pub hi: T,
}

impl<T: Scalar> Interval<T> {
    /// Whether `t` lies in the interval, ends included.
    #[inline]
    pub fn contains(&self, t: T) -> bool {
        self.lo <= t && t <= self.hi
    }

    /// The distance between the ends.
    #[inline]
    pub fn width(&self) -> T {
        self.hi - self.lo
    }

    #[inline]
    pub(crate) fn unit() -> Self {
        Self {
            lo: T::zero(),
            hi: T::one(),
        }
    }

    /// The interval between two parameters given in either order.
    #[inline]
    pub(crate) fn between(s: T, t: T) -> Self {
        Self {
            lo: min(s, t),
            hi: max(s, t),
        }
    }

    #[inline]
    pub(crate) fn around(centre: T, radius: T) -> Self {
        Self {
            lo: centre - radius,
            hi: centre + radius,
        }
    }

    #[inline]
    pub(crate) fn middle(&self) -> T {
        half(self.lo + self.hi)
    }

    #[inline]
    pub(crate) fn halves(&self) -> [Self; 2] {
        let middle = self.middle();
        [
            Self {
                lo: self.lo,
                hi: middle,
            },
            Self {
                lo: middle,
                hi: self.hi,
            },
        ]
    }

    /// Whether some number of `T` lies strictly inside.
    pub(crate) fn can_halve(&self) -> bool {
        self.lo < self.middle() && self.middle() < self.hi
    }

    #[inline]
    pub(crate) fn clamp(&self, t: T) -> T {
        min(max(t, self.lo), self.hi)
    }

    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    #[inline]
    pub(crate) fn encloses(&self, other: &Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }

    #[inline]
    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self {
            lo: min(self.lo, other.lo),
            hi: max(self.hi, other.hi),
        }
    }

    /// The part of this interval inside `limits`, or the nearest end of `limits`.
    pub(crate) fn within(&self, limits: &Self) -> Self {
        Self {
            lo: limits.clamp(self.lo),
            hi: limits.clamp(self.hi),
        }
    }

    /// The parameter a fraction `t` of the way along; exact at 0 and 1.
    #[inline]
    pub(crate) fn at(&self, t: T) -> T {
        if t == T::one() {
            self.hi
        } else {
            self.lo + t * self.width()
        }
    }

    /// The inverse of [`Self::at`], kept in [0, 1].
    pub(crate) fn fraction(&self, t: T) -> T {
        Self::unit().clamp((t - self.lo) / self.width())
    }

    /// A bound on the error of `at(t)` for `t` in [0, 1], with room for three roundings in `t` and
    /// one in applying the bound.
    pub(crate) fn parameter_error(&self) -> T {
        (max(-self.lo, self.hi) + self.width() * int(3)) * T::epsilon()
    }

    /// An interval that holds the exact image of `fractions` under [`Self::at`].
    pub(crate) fn image(&self, fractions: &Self) -> Self {
        // Three roundings in `at` and one in adding the bound; see "Parameter maps".
        let error = |t: T| {
            if t == T::zero() || t == T::one() || *self == Self::unit() {
                return T::zero();
            }
            let step = (t * self.width()).abs();
            (self.at(t).abs() + step + step) * T::epsilon()
        };
        let Self { lo, hi } = *fractions;
        Self {
            lo: self.at(lo) - error(lo),
            hi: self.at(hi) + error(hi),
        }
    }
}

/// A box of parameters: `u` on the first curve, `v` on the second.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Region<T> {
    /// The interval on the first curve.
    pub u: Interval<T>,
    /// The interval on the second curve.
    pub v: Interval<T>,
}

impl<T: Scalar> Region<T> {
    /// Whether `(u, v)` lies in the box, edges included.
    #[inline]
    pub fn contains(&self, u: T, v: T) -> bool {
        self.u.contains(u) && self.v.contains(v)
    }

    #[inline]
    pub(crate) fn unit() -> Self {
        Self {
            u: Interval::unit(),
            v: Interval::unit(),
        }
    }

    #[inline]
    pub(crate) fn around(u: T, v: T, radius: T) -> Self {
        Self {
            u: Interval::around(u, radius),
            v: Interval::around(v, radius),
        }
    }

    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.u.meets(&other.u) && self.v.meets(&other.v)
    }

    #[inline]
    pub(crate) fn encloses(&self, other: &Self) -> bool {
        self.u.encloses(&other.u) && self.v.encloses(&other.v)
    }

    /// Whether `other` is inside and clear of the edges.
    #[inline]
    pub(crate) fn surrounds(&self, other: &Self) -> bool {
        (self.u.lo < other.u.lo)
            & (self.v.lo < other.v.lo)
            & (other.u.hi < self.u.hi)
            & (other.v.hi < self.v.hi)
    }

    #[inline]
    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self {
            u: self.u.hull(&other.u),
            v: self.v.hull(&other.v),
        }
    }

    pub(crate) fn within(&self, limits: &Self) -> Self {
        Self {
            u: self.u.within(&limits.u),
            v: self.v.within(&limits.v),
        }
    }

    pub(crate) fn image(&self, fractions: &Self) -> Self {
        Self {
            u: self.u.image(&fractions.u),
            v: self.v.image(&fractions.v),
        }
    }

    #[inline]
    pub(crate) fn swapped(&self) -> Self {
        Self {
            u: self.v,
            v: self.u,
        }
    }
}
