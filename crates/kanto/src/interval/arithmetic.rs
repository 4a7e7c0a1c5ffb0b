//! Intervals, and their sums and products.

use core::ops::{Add, Mul, Neg, Sub};

use num_traits::Float;

use crate::rounding::count;

/// An interval is cut by orders of magnitude if its far end is this many times its near one, and 1.
const WIDE: usize = 64;

/// A set of real numbers. Neither end is NaN, and an infinite end means only that there is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval<T> {
    pub(crate) lo: T,
    pub(crate) hi: T,
}

/// At least every number that rounds to `x`.
#[inline]
pub(crate) fn up<T: Float>(x: T) -> T {
    let x = larger(x, T::min_value());
    x + (x.abs() * T::epsilon() + T::min_positive_value())
}

/// At most every number that rounds to `x`.
#[inline]
pub(crate) fn down<T: Float>(x: T) -> T {
    -up(-x)
}

/// A plain select compiles to one instruction, which `Float::max` does not.
#[inline]
pub(crate) fn larger<T: Float>(a: T, b: T) -> T {
    if a < b { b } else { a }
}

#[inline]
pub(crate) fn smaller<T: Float>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

impl<T: Float> Interval<T> {
    /// The finite number `x` alone.
    #[inline]
    pub(crate) fn point(x: T) -> Self {
        Self { lo: x, hi: x }
    }

    pub(crate) fn entire() -> Self {
        Self::within(T::infinity())
    }

    /// The numbers no larger in size than `radius`.
    #[inline]
    pub(crate) fn within(radius: T) -> Self {
        Self {
            lo: -radius,
            hi: radius,
        }
    }

    /// The numbers within |`radius`| of `centre`; all numbers unless both are finite.
    #[inline]
    pub(crate) fn around(centre: T, radius: T) -> Self {
        if centre.is_finite() && radius.is_finite() {
            Self::point(centre) + Self::within(radius.abs())
        } else {
            Self::entire()
        }
    }

    /// Holds `x`, whether or not `T` does.
    pub(crate) fn from_f64(x: f64) -> Self {
        match T::from(x) {
            Some(near) if near.is_finite() && near.to_f64() == Some(x) => Self::point(near),
            Some(near) if near.is_finite() => Self::outward(near, near),
            _ => Self::entire(),
        }
    }

    /// From ends that have each been rounded once.
    #[inline]
    pub(super) fn outward(lo: T, hi: T) -> Self {
        Self {
            lo: down(lo),
            hi: up(hi),
        }
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.lo.is_zero() && self.hi.is_zero()
    }

    #[inline]
    pub(crate) fn holds_zero(self) -> bool {
        self.lo <= T::zero() && T::zero() <= self.hi
    }

    /// The greatest absolute value.
    #[inline]
    pub(crate) fn magnitude(self) -> T {
        larger(-self.lo, self.hi)
    }

    /// The least absolute value.
    #[inline]
    pub(crate) fn mignitude(self) -> T {
        larger(larger(self.lo, -self.hi), T::zero())
    }

    /// A member near the middle; not finite unless both ends are.
    #[inline]
    pub(crate) fn middle(self) -> T {
        let two = T::one() + T::one();
        smaller(larger(self.lo / two + self.hi / two, self.lo), self.hi)
    }

    /// No member is farther than this from the [`middle`](Self::middle).
    #[inline]
    pub(crate) fn radius(self) -> T {
        if self.lo == self.hi {
            T::zero()
        } else if self.is_finite() {
            let farthest = larger(self.hi - self.middle(), self.middle() - self.lo);
            smaller(up(farthest), T::max_value())
        } else {
            T::infinity()
        }
    }

    #[inline]
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let (lo, hi) = (larger(self.lo, other.lo), smaller(self.hi, other.hi));
        (lo <= hi).then_some(Self { lo, hi })
    }

    #[inline]
    pub(crate) fn hull(self, other: Self) -> Self {
        Self {
            lo: smaller(self.lo, other.lo),
            hi: larger(self.hi, other.hi),
        }
    }

    pub(crate) fn halved(self) -> Self {
        self * Self::point((T::one() + T::one()).recip())
    }

    /// The share of the width of `wider` that it lacks. Gaining a bound counts as all.
    #[inline]
    pub(crate) fn loss_from(self, wider: Self) -> T {
        let (width, lost) = (
            wider.hi - wider.lo,
            (self.lo - wider.lo) + (wider.hi - self.hi),
        );
        if width.is_finite() {
            return lost / (width + T::min_positive_value());
        }
        let is_gained = |end: T, old: T| end.abs() + end.abs() < old.abs();
        if is_gained(self.lo, wider.lo) || is_gained(self.hi, wider.hi) {
            T::one()
        } else {
            T::zero()
        }
    }

    /// Two parts. One that spans many orders of magnitude is cut at zero, or halfway through them.
    pub(crate) fn halves(self) -> [Self; 2] {
        let (near, far) = (larger(self.mignitude(), T::one()), self.magnitude());
        let cut = if far <= near * count(WIDE) && far.is_finite() {
            self.middle()
        } else if self.lo < -T::one() && T::one() < self.hi {
            T::zero()
        } else {
            let size = larger(near.sqrt() * smaller(far, T::max_value()).sqrt(), near);
            let size = smaller(size, T::max_value());
            if self.hi > -self.lo { size } else { -size }
        };
        [Self { hi: cut, ..self }, Self { lo: cut, ..self }]
    }

    /// The reciprocals of the members other than zero.
    #[inline]
    pub(crate) fn recip(self) -> Self {
        if self.lo >= T::zero() && self.hi > T::zero() {
            Self::outward(self.hi.recip(), self.lo.abs().recip())
        } else if self.hi <= T::zero() && self.lo < T::zero() {
            Self::outward(-self.hi.abs().recip(), self.lo.recip())
        } else {
            Self::entire()
        }
    }
}

impl<T: Float> Neg for Interval<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            lo: -self.hi,
            hi: -self.lo,
        }
    }
}

impl<T: Float> Add for Interval<T> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::outward(self.lo + other.lo, self.hi + other.hi)
    }
}

impl<T: Float> Sub for Interval<T> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::outward(self.lo - other.hi, self.hi - other.lo)
    }
}

impl<T: Float> Mul for Interval<T> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        // NaN comes only from zero times an absent bound, and zero times any member is zero.
        let mut products = [
            self.lo * other.lo,
            self.lo * other.hi,
            self.hi * other.lo,
            self.hi * other.hi,
        ];
        if ((products[0] + products[1]) + (products[2] + products[3])).is_nan() {
            products = products.map(|p| if p.is_nan() { T::zero() } else { p });
        }
        let [a, b, c, d] = products;
        Self::outward(
            smaller(smaller(a, b), smaller(c, d)),
            larger(larger(a, b), larger(c, d)),
        )
    }
}
