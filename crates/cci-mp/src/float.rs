//! [`num_traits::Float`], at the full precision throughout.

use core::num::FpCategory;

use num_traits::{Float, One};

use crate::binding::{self, Kind, Mp};

/// Trait methods that are one MPFR function each.
macro_rules! by_mpfr {
    ($($method:ident($($operand:ident),*) = $mpfr:ident),+ $(,)?) => {$(
        #[inline]
        fn $method(self $(, $operand: Self)*) -> Self {
            binding::$mpfr(&self $(, &$operand)*)
        }
    )+};
}

impl<const LIMBS: usize> Mp<LIMBS> {
    /// The nearest number to π.
    pub fn pi() -> Self {
        binding::const_pi()
    }
}

impl<const LIMBS: usize> Float for Mp<LIMBS> {
    by_mpfr! {
        floor() = rint_floor, ceil() = rint_ceil, round() = rint_round, trunc() = rint_trunc,
        fract() = frac,
        min(other) = min, max(other) = max, abs_sub(other) = dim, mul_add(factor, term) = fma,
        sqrt() = sqrt, cbrt() = cbrt, hypot(other) = hypot, powf(exponent) = pow,
        exp() = exp, exp2() = exp2, exp_m1() = expm1,
        ln() = log, log2() = log2, log10() = log10, ln_1p() = log1p,
        sin() = sin, cos() = cos, tan() = tan,
        asin() = asin, acos() = acos, atan() = atan, atan2(x) = atan2,
        sinh() = sinh, cosh() = cosh, tanh() = tanh,
        asinh() = asinh, acosh() = acosh, atanh() = atanh,
    }

    #[inline]
    fn nan() -> Self {
        Self::NAN
    }

    #[inline]
    fn infinity() -> Self {
        Self::INFINITY
    }

    #[inline]
    fn neg_infinity() -> Self {
        -Self::INFINITY
    }

    #[inline]
    fn neg_zero() -> Self {
        -Self::ZERO
    }

    #[inline]
    fn epsilon() -> Self {
        Self::EPSILON
    }

    #[inline]
    fn min_positive_value() -> Self {
        Self::smallest()
    }

    #[inline]
    fn min_value() -> Self {
        -Self::largest()
    }

    #[inline]
    fn max_value() -> Self {
        Self::largest()
    }

    #[inline]
    fn is_nan(self) -> bool {
        self.kind() == Kind::Nan
    }

    #[inline]
    fn is_infinite(self) -> bool {
        self.kind() == Kind::Infinite
    }

    #[inline]
    fn is_finite(self) -> bool {
        matches!(self.kind(), Kind::Zero | Kind::Regular)
    }

    #[inline]
    fn is_normal(self) -> bool {
        self.kind() == Kind::Regular
    }

    fn classify(self) -> FpCategory {
        match self.kind() {
            Kind::Nan => FpCategory::Nan,
            Kind::Infinite => FpCategory::Infinite,
            Kind::Zero => FpCategory::Zero,
            Kind::Regular => FpCategory::Normal,
        }
    }

    #[inline]
    fn is_sign_positive(self) -> bool {
        !self.sign_bit()
    }

    #[inline]
    fn is_sign_negative(self) -> bool {
        self.sign_bit()
    }

    #[inline]
    fn abs(self) -> Self {
        self.with_sign_bit(false)
    }

    #[inline]
    fn copysign(self, sign: Self) -> Self {
        self.with_sign_bit(sign.sign_bit())
    }

    fn signum(self) -> Self {
        if self.is_nan() {
            self
        } else {
            Self::one().copysign(self)
        }
    }

    #[inline]
    fn recip(self) -> Self {
        Self::one() / self
    }

    fn powi(self, n: i32) -> Self {
        self.integer_power(n)
    }

    fn log(self, base: Self) -> Self {
        self.ln() / base.ln()
    }

    fn sin_cos(self) -> (Self, Self) {
        (self.sin(), self.cos())
    }

    fn to_degrees(self) -> Self {
        self / Self::pi() * Self::encode(180, 0)
    }

    fn to_radians(self) -> Self {
        self / Self::encode(180, 0) * Self::pi()
    }

    /// The value cut toward zero to what the three integers can hold.
    fn integer_decode(self) -> (u64, i16, i8) {
        let sign = if self.sign_bit() { -1 } else { 1 };
        let (bits, exponent) = self.leading_bits();
        let (mantissa, exponent) = match self.kind() {
            Kind::Zero => (0, 0),
            Kind::Regular => ((bits >> 64) as u64, exponent - 64),
            Kind::Infinite | Kind::Nan => (u64::MAX, i32::MAX),
        };
        match i16::try_from(exponent) {
            Ok(exponent) => (mantissa, exponent, sign),
            Err(_) if exponent > 0 => (u64::MAX, i16::MAX, sign),
            Err(_) => {
                let shortfall = exponent.abs_diff(i16::MIN.into());
                (mantissa.unbounded_shr(shortfall), i16::MIN, sign)
            }
        }
    }
}
