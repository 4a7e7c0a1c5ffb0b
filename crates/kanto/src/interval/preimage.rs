//! From the values of an operation back to its operands; see "Propagation".

use num_traits::Float;

use super::elementary::{not_negative, power, rising, sqrt};
use super::{Elementary, Interval, values};

impl<T: Float> Interval<T> {
    /// The members that some `factor` takes into `product`.
    #[inline]
    pub(crate) fn as_factor(self, factor: Self, product: Self) -> Option<Self> {
        if !factor.holds_zero() {
            return self.intersection(product * factor.recip());
        } else if product.holds_zero() {
            return Some(self);
        }
        let zero = T::zero();
        let part = |side: Self| self.intersection(product * Elementary::Reciprocal.range(side)?);
        either(
            part(Self { hi: zero, ..factor }),
            part(Self { lo: zero, ..factor }),
        )
    }

    /// The members whose size is in `sizes`.
    fn of_size(self, sizes: Self) -> Option<Self> {
        either(self.intersection(-sizes), self.intersection(sizes))
    }
}

#[inline]
fn either<T: Float>(a: Option<Interval<T>>, b: Option<Interval<T>>) -> Option<Interval<T>> {
    a.into_iter().chain(b).reduce(Interval::hull)
}

impl Elementary {
    /// Holds each member of `x` whose value is in `y`, which is part of its range there.
    pub(crate) fn preimage<T: Float>(self, x: Interval<T>, y: Interval<T>) -> Option<Interval<T>> {
        let one = Interval::point(T::one());
        // The inverse of an odd function, from what it is for positive numbers.
        let odd = |inverse: &dyn Fn(Interval<T>) -> Interval<T>| {
            rising(y, |end| {
                match inverse(Interval::point(end.abs().min(T::max_value()))) {
                    _ if end.is_infinite() => Interval::entire(),
                    size if end < T::zero() => -size,
                    size => size,
                }
            })
        };
        let ln = |y: Interval<T>| rising(not_negative(y), values::ln);
        let root = |y: Interval<T>, n: u32| {
            rising(ln(y) * Interval::from_f64(n.into()).recip(), values::exp)
        };
        match self {
            Self::Reciprocal => x.as_factor(y, one),
            Self::Power(0) | Self::Sin | Self::Cos | Self::Tan => Some(x),
            Self::Power(2) => x.of_size(sqrt(y)),
            Self::Power(n) if n.is_multiple_of(2) => x.of_size(root(y, n)),
            Self::Power(n) => x.intersection(odd(&|y| root(y, n))),
            Self::Sqrt => x.intersection(power(y, 2)),
            Self::Abs => x.of_size(y),
            Self::Exp => x.intersection(ln(y)),
            Self::Ln | Self::LnToZero => x.intersection(Self::Exp.range(y)?),
            Self::Atan => x.intersection(Self::Tan.range(y)?),
            Self::Asin => x.intersection(Self::Sin.range(y)?),
            Self::Sinh => x.intersection(odd(&|y| ln(y + sqrt(power(y, 2) + one)))),
            Self::Cosh => x.of_size(ln(y + sqrt(power(y, 2) - one))),
            Self::Tanh => x.intersection(odd(&|y| (ln(one + y) - ln(one - y)).halved())),
        }
    }
}
