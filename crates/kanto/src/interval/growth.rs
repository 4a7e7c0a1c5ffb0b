//! Numbers far beyond the range of `T`, as functions of one large number; see "Growth".

use num_traits::Float;

use super::elementary::power;
use super::{Elementary, Interval};

/// c sᵖ exp(q s), for some c in `factor` and q in `rate`, where s is the large number.
#[derive(Clone, Copy)]
pub(crate) struct Growth<T> {
    pub(crate) factor: Interval<T>,
    power: i32,
    rate: Interval<T>,
}

/// An exact zero stays one.
fn sum<T: Float>(a: Interval<T>, b: Interval<T>) -> Interval<T> {
    if a.is_zero() {
        b
    } else if b.is_zero() {
        a
    } else {
        a + b
    }
}

impl<T: Float> Growth<T> {
    pub(crate) fn plain(factor: Interval<T>) -> Self {
        Self {
            factor,
            power: 0,
            rate: Interval::point(T::zero()),
        }
    }

    /// `factor` times the large number.
    pub(crate) fn linear(factor: T) -> Self {
        Self {
            power: 1,
            ..Self::plain(Interval::point(factor))
        }
    }

    /// Its values, where the large number is in `s`, which is positive.
    pub(crate) fn range(self, s: Interval<T>) -> Interval<T> {
        let base = if self.power < 0 { s.recip() } else { s };
        let value = self.factor * power(base, self.power.unsigned_abs());
        match self.rate {
            rate if rate.is_zero() => value,
            rate => {
                value
                    * Elementary::Exp
                        .range(rate * s)
                        .unwrap_or_else(Interval::entire)
            }
        }
    }

    /// With a power that would overflow, nothing is known.
    fn new(factor: Interval<T>, power: Option<i32>, rate: Interval<T>) -> Self {
        power.map_or(Self::plain(Interval::entire()), |power| Self {
            factor,
            power,
            rate,
        })
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self::new(
            self.factor * other.factor,
            self.power.checked_add(other.power),
            sum(self.rate, other.rate),
        )
    }

    /// The term that grows faster is kept, and the other goes into its factor.
    pub(crate) fn plus(self, other: Self, s: Interval<T>) -> Self {
        let order = |term: Self| (term.rate.middle(), term.power);
        let [fast, slow] =
            if order(self) < order(other) && !other.factor.is_zero() || self.factor.is_zero() {
                [other, self]
            } else {
                [self, other]
            };
        let share = Self::new(
            slow.factor,
            slow.power.checked_sub(fast.power),
            sum(slow.rate, -fast.rate),
        );
        Self {
            factor: fast.factor + share.range(s),
            ..fast
        }
    }

    /// `None` if it is defined nowhere.
    pub(crate) fn apply(self, function: Elementary, s: Interval<T>) -> Option<Self> {
        let raised = |n: i32| {
            let rate = if self.rate.is_zero() {
                self.rate
            } else {
                self.rate * Interval::from_f64(n.into())
            };
            Some(Self::new(
                function.range(self.factor)?,
                self.power.checked_mul(n),
                rate,
            ))
        };
        match function {
            Elementary::Reciprocal => raised(-1),
            Elementary::Power(n) if n.cast_signed() >= 0 => raised(n.cast_signed()),
            Elementary::Abs => raised(1),
            Elementary::Exp if self.power > 0 => {
                let rate = Self {
                    power: self.power - 1,
                    ..self
                }
                .range(s);
                // A power of zero is the exponential of −∞.
                let lo = if rate.lo.is_finite() {
                    T::one()
                } else {
                    T::zero()
                };
                Some(Self {
                    factor: Interval { lo, hi: T::one() },
                    power: 0,
                    rate,
                })
            }
            _ => function.range(self.range(s)).map(Self::plain),
        }
    }
}
