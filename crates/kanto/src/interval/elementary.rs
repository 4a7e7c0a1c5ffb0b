//! Functions of one variable over intervals, with their derivatives; see "Elementary functions".

use num_traits::Float;

use super::{Interval, down, larger, smaller, up, values};
use crate::rounding::{allowance, count};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Elementary {
    Reciprocal,
    Power(u32),
    Sqrt,
    Exp,
    Ln,
    /// The logarithm, with −∞ for its value at zero. Powers are made of it.
    LnToZero,
    Sin,
    Cos,
    Tan,
    Atan,
    Asin,
    Sinh,
    Cosh,
    Tanh,
    Abs,
}

impl Elementary {
    /// Holds the value at each point of `x` that is in the domain. `None` if there is none.
    #[inline(always)]
    pub(crate) fn range<T: Float>(self, x: Interval<T>) -> Option<Interval<T>> {
        let zero = T::zero();
        Some(match self {
            Self::Reciprocal if x.is_zero() => return None,
            Self::Reciprocal => x.recip(),
            Self::Power(n) => power(x, n),
            Self::Sqrt if x.hi < zero => return None,
            Self::Sqrt => sqrt(x),
            Self::Exp => not_negative(rising(x, values::exp)),
            Self::Ln if x.hi <= zero => return None,
            Self::LnToZero if x.hi < zero => return None,
            Self::Ln | Self::LnToZero => rising(not_negative(x), values::ln),
            Self::Sin => sin_cos(x)[0],
            Self::Cos => sin_cos(x)[1],
            Self::Tan if sin_cos(x)[1].holds_zero() => Interval::entire(),
            Self::Tan => rising(x, tan),
            Self::Atan => rising(x, values::atan),
            Self::Asin => rising(x.intersection(Interval::within(T::one()))?, asin),
            Self::Sinh => rising(x, |end| hyperbolic(end)[0]),
            Self::Cosh => rising(sizes(x), |end| hyperbolic(end)[1]),
            Self::Tanh => rising(x, |end| hyperbolic(end)[2]),
            Self::Abs => sizes(x),
        })
    }

    /// Where `x` may hold one pole, two rays that between them hold every value.
    pub(crate) fn branches<T: Float>(self, x: Interval<T>) -> Option<[Interval<T>; 2]> {
        let (zero, entire) = (T::zero(), Interval::entire());
        match self {
            Self::Reciprocal if x.lo < zero && zero < x.hi => {
                Some([Interval { hi: zero, ..x }, Interval { lo: zero, ..x }].map(Interval::recip))
            }
            Self::Tan if is_shorter_than_pi(x) => Some([
                Interval {
                    lo: tan(x.lo).lo,
                    ..entire
                },
                Interval {
                    hi: tan(x.hi).hi,
                    ..entire
                },
            ]),
            _ => None,
        }
    }

    /// Whether it has two derivatives on all of `x`, where its values are `y`.
    #[inline]
    pub(crate) fn is_smooth<T: Float>(self, x: Interval<T>, y: Interval<T>) -> bool {
        match self {
            Self::Reciprocal | Self::Abs => !x.holds_zero(),
            Self::Sqrt | Self::Ln | Self::LnToZero => x.lo > T::zero(),
            Self::Asin => x.magnitude() < T::one(),
            Self::Tan => y.is_finite(),
            _ => true,
        }
    }

    /// Whether all of `x` is in its domain.
    pub(crate) fn is_defined<T: Float>(self, x: Interval<T>, y: Interval<T>) -> bool {
        match self {
            Self::Abs => true,
            Self::Sqrt | Self::LnToZero => x.lo >= T::zero(),
            Self::Asin => x.magnitude() <= T::one(),
            _ => self.is_smooth(x, y),
        }
    }

    /// The values and the derivatives on an `x` where it is smooth.
    #[inline]
    pub(crate) fn with_slope<T: Float>(self, x: Interval<T>) -> [Interval<T>; 2] {
        if matches!(self, Self::Sin | Self::Cos) {
            let [sin, cos] = sin_cos(x);
            return if self == Self::Sin {
                [sin, cos]
            } else {
                [cos, -sin]
            };
        }
        let y = self.range(x).unwrap_or_else(Interval::entire);
        [y, self.slope(x, y)]
    }

    /// Holds the derivatives on `x`, where the values are `y`.
    #[inline(always)]
    fn slope<T: Float>(self, x: Interval<T>, y: Interval<T>) -> Interval<T> {
        let one = Interval::point(T::one());
        match self {
            Self::Reciprocal => -power(y, 2),
            Self::Power(n) => Interval::from_f64(n.into()) * power(x, n.saturating_sub(1)),
            Self::Sqrt => (y + y).recip(),
            Self::Exp => y,
            Self::Ln | Self::LnToZero => x.recip(),
            Self::Sin | Self::Cos => {
                Interval::within(up(larger((one - power(y, 2)).hi, T::zero()).sqrt()))
            }
            Self::Tan => one + power(y, 2),
            Self::Atan => (one + power(x, 2)).recip(),
            Self::Asin => sqrt((one - x) * (one + x)).recip(),
            Self::Sinh => rising(sizes(x), |end| hyperbolic(end)[1]),
            Self::Cosh => rising(x, |end| hyperbolic(end)[0]),
            Self::Tanh => one - power(y, 2),
            Self::Abs if x.holds_zero() => Interval::within(T::one()),
            Self::Abs => Interval::point(x.lo.signum()),
        }
    }

    /// A bound on the size of the first derivative, and the second derivatives, on the terms of
    /// `slope`.
    #[inline]
    pub(crate) fn derivatives<T: Float>(self, x: Interval<T>, y: Interval<T>) -> (T, Interval<T>) {
        let slope = self.slope(x, y);
        let second = match self {
            Self::Power(0 | 1) => Interval::point(T::zero()),
            Self::Reciprocal => -(y + y) * slope,
            Self::Power(2) => Interval::point(count(2)),
            Self::Power(n) => {
                Interval::from_f64(n.into()) * Interval::from_f64((n - 1).into()) * power(x, n - 2)
            }
            Self::Sqrt => -power(slope, 2) * (slope + slope),
            Self::Exp => y,
            Self::Ln | Self::LnToZero => -power(slope, 2),
            Self::Asin => x * power(slope, 3),
            Self::Sinh | Self::Cosh => y,
            Self::Tanh => -(y + y) * slope,
            Self::Abs => Interval::point(T::zero()),
            Self::Sin | Self::Cos => -y,
            Self::Tan => (y + y) * slope,
            Self::Atan => {
                // |2x| ≤ 1 + x², which is the better bound on a wide interval.
                let ratio = (x + x) * slope;
                -slope
                    * ratio
                        .intersection(Interval::within(T::one()))
                        .unwrap_or(ratio)
            }
        };
        (slope.magnitude(), second)
    }
}

pub(super) fn rising<T: Float>(x: Interval<T>, function: impl Fn(T) -> Interval<T>) -> Interval<T> {
    let first = function(x.lo);
    Interval {
        hi: if x.lo == x.hi { first } else { function(x.hi) }.hi,
        ..first
    }
}

pub(crate) fn pi<T: Float>() -> Interval<T> {
    values::atan(T::one()) * Interval::point(count(4))
}

/// Holds the angle of each point of a box, and says whether the box is clear of the angle's jump.
pub(crate) fn angle<T: Float>(y: Interval<T>, x: Interval<T>) -> (Interval<T>, bool) {
    let atan = |a: Interval<T>, b: Interval<T>| rising(a * b.recip(), values::atan);
    if y.lo > T::zero() {
        (pi().halved() - atan(x, y), true)
    } else if y.hi < T::zero() {
        (-pi().halved() - atan(x, y), true)
    } else if x.lo > T::zero() {
        (atan(y, x), true)
    } else {
        (Interval::within(pi().hi), false)
    }
}

fn tan<T: Float>(x: T) -> Interval<T> {
    let [sin, cos] = values::sin_cos(x);
    sin * cos.recip()
}

/// `x` is from −1 to 1.
fn asin<T: Float>(x: T) -> Interval<T> {
    let (one, x) = (Interval::point(T::one()), Interval::point(x));
    let cos = sqrt((one - x) * (one + x));
    let half = rising(x * (one + cos).recip(), values::atan);
    half + half
}

/// The hyperbolic sine, cosine and tangent.
fn hyperbolic<T: Float>(x: T) -> [Interval<T>; 3] {
    let (one, rise) = (Interval::point(T::one()), not_negative(values::exp(x)));
    let (fall, rest) = (rise.recip(), (power(rise, 2) + one).recip());
    [
        (rise - fall).halved(),
        (rise + fall).halved(),
        one - (rest + rest),
    ]
}

pub(super) fn not_negative<T: Float>(x: Interval<T>) -> Interval<T> {
    Interval {
        lo: larger(x.lo, T::zero()),
        hi: larger(x.hi, T::zero()),
    }
}

/// Negative members count as zero.
pub(super) fn sqrt<T: Float>(x: Interval<T>) -> Interval<T> {
    let x = not_negative(x);
    not_negative(Interval::outward(x.lo.sqrt(), x.hi.sqrt()))
}

fn sizes<T: Float>(x: Interval<T>) -> Interval<T> {
    Interval {
        lo: x.mignitude(),
        hi: x.magnitude(),
    }
}

#[inline(always)]
pub(crate) fn power<T: Float>(x: Interval<T>, n: u32) -> Interval<T> {
    let (least, most) = (x.mignitude(), x.magnitude());
    match n {
        0 => Interval::point(T::one()),
        1 => x,
        2 => not_negative(Interval::outward(least * least, most * most)),
        _ if n.is_multiple_of(2) => not_negative(odd_power(sizes(x), n)),
        _ => odd_power(x, n),
    }
}

/// x |x|ⁿ⁻¹, which rises. By squaring it takes as much error as n − 1 roundings.
#[inline]
fn odd_power<T: Float>(x: Interval<T>, n: u32) -> Interval<T> {
    let (mut lo, mut hi) = (x.lo, x.hi);
    for bit in (0..n.ilog2()).rev() {
        (lo, hi) = (lo * lo.abs(), hi * hi.abs());
        if n >> bit & 1 == 1 {
            (lo, hi) = (lo * x.lo.abs(), hi * x.hi.abs());
        }
    }
    let relative = allowance::<T>(n as usize);
    let top = |end: T| {
        let end = larger(end, T::min_value());
        up(end + (end.abs() * relative + T::min_positive_value() * count(128)))
    };
    if relative < T::one() {
        Interval {
            lo: -top(-lo),
            hi: top(hi),
        }
    } else {
        Interval::entire()
    }
}

fn is_shorter_than_pi<T: Float>(x: Interval<T>) -> bool {
    x.hi - x.lo <= count(3)
}

/// The sines and the cosines. Each has an extreme only where the other changes sign, so no value
/// of π is needed.
fn sin_cos<T: Float>(x: Interval<T>) -> [Interval<T>; 2] {
    let (zero, one) = (T::zero(), T::one());
    if !is_shorter_than_pi(x) {
        return [Interval::within(one); 2];
    }
    let first = values::sin_cos(x.lo);
    let last = if x.lo == x.hi {
        first
    } else {
        values::sin_cos(x.hi)
    };
    let (sines, cosines) = ([first[0], last[0]], [first[1], last[1]]);
    let wave = |values: [Interval<T>; 2], [first, last]: [Interval<T>; 2]| {
        let Interval { lo, hi } = values[0].hull(values[1]);
        let trough = first.lo <= zero && last.hi >= zero;
        let crest = first.hi >= zero && last.lo <= zero;
        // A slope of doubtful sign at one end makes both true, but the other extreme is too far.
        let reach = up(x.hi - x.lo);
        Interval {
            lo: larger(if trough { down(lo - reach) } else { lo }, -one),
            hi: smaller(if crest { up(hi + reach) } else { hi }, one),
        }
    };
    [wave(sines, cosines), wave(cosines, sines.map(|sine| -sine))]
}
