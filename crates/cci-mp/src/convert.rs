//! Conversions to and from primitives, [`rug::Float`] and other precisions.

use num_traits::{Float, NumCast, ToPrimitive};

use crate::binding::{Kind, Mp};

impl<const LIMBS: usize> Mp<LIMBS> {
    /// Exactly `value`.
    #[inline]
    pub fn from_f64(value: f64) -> Self {
        let magnitude = if value.is_finite() {
            let (mantissa, exponent, _) = value.integer_decode();
            Self::encode(mantissa, exponent)
        } else if value.is_nan() {
            Self::NAN
        } else {
            Self::INFINITY
        };
        magnitude.with_sign_bit(value.is_sign_negative())
    }

    /// The nearest number of another precision: the same number, if that is no lower.
    ///
    /// ```
    /// let third: cci_mp::Mp<2> = "0.333333333333333333333333333333333".parse()?;
    /// assert_eq!(third.resize::<8>().resize::<2>(), third);
    /// # Ok::<(), cci_mp::ParseMpError>(())
    /// ```
    pub fn resize<const OTHER: usize>(self) -> Mp<OTHER> {
        Mp::from_rug(&self.as_rug())
    }

    fn from_u128(value: u128) -> Self {
        Self::encode((value >> 64) as u64, 64) + Self::encode(value as u64, 0)
    }

    /// The magnitude without its fraction, if that fits.
    fn whole_magnitude(&self) -> Option<u128> {
        let (bits, exponent) = self.leading_bits();
        match self.kind() {
            Kind::Zero => Some(0),
            Kind::Regular if exponent <= 128 => Some(bits.unbounded_shr(exponent.abs_diff(128))),
            _ => None,
        }
    }
}

impl<const LIMBS: usize> From<f64> for Mp<LIMBS> {
    #[inline]
    fn from(value: f64) -> Self {
        Self::from_f64(value)
    }
}

impl<const LIMBS: usize> From<Mp<LIMBS>> for rug::Float {
    fn from(value: Mp<LIMBS>) -> Self {
        (*value.as_rug()).clone()
    }
}

impl<const LIMBS: usize> NumCast for Mp<LIMBS> {
    #[inline(never)]
    fn from<T: ToPrimitive>(value: T) -> Option<Self> {
        // Below 2⁵³ an `f64` holds every primitive; from there on every primitive is an integer.
        let rounded = value.to_f64()?;
        if rounded.abs() >= (1_u64 << f64::MANTISSA_DIGITS) as f64 {
            let negative_whole = || value.to_i128().map(i128::unsigned_abs);
            if let Some(magnitude) = value.to_u128().or_else(negative_whole) {
                return Some(Self::from_u128(magnitude).with_sign_bit(rounded < 0.0));
            }
        }
        Some(Self::from_f64(rounded))
    }
}

impl<const LIMBS: usize> ToPrimitive for Mp<LIMBS> {
    fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    fn to_i128(&self) -> Option<i128> {
        let magnitude = self.whole_magnitude()?;
        if self.sign_bit() {
            0_i128.checked_sub_unsigned(magnitude)
        } else {
            magnitude.try_into().ok()
        }
    }

    fn to_u128(&self) -> Option<u128> {
        self.whole_magnitude()
            .filter(|&magnitude| magnitude == 0 || !self.sign_bit())
    }

    fn to_f32(&self) -> Option<f32> {
        Some(self.as_rug().to_f32())
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.as_rug().to_f64())
    }
}
