//! The number types that the command computes in.

use crate::number::Number;

/// The most bits that `--precision` offers.
pub(crate) const MAX_BITS: u32 = 4096;

pub(crate) trait Precision: cci::Scalar {
    /// The same number, exactly.
    fn widen(value: f64) -> Self;
    fn nearest_f64(self) -> f64;
    /// Prints so that it reads back as itself.
    fn number(self) -> Number;
    /// Prints as a decimal that is not above it.
    fn lower_bound(self) -> Number;
    /// Prints as a decimal that is not below it.
    fn upper_bound(self) -> Number;
}

impl Precision for f64 {
    fn widen(value: f64) -> Self {
        value
    }

    fn nearest_f64(self) -> f64 {
        self
    }

    fn number(self) -> Number {
        Number::Double(self)
    }

    fn lower_bound(self) -> Number {
        Number::Lower(self)
    }

    fn upper_bound(self) -> Number {
        Number::Upper(self)
    }
}

#[cfg(feature = "rug")]
impl<const LIMBS: usize> Precision for cci::Mp<LIMBS> {
    fn widen(value: f64) -> Self {
        Self::from_f64(value)
    }

    fn nearest_f64(self) -> f64 {
        self.as_rug().to_f64()
    }

    fn number(self) -> Number {
        Number::Wide {
            nearest: self.nearest_f64(),
            digits: self.to_string(),
        }
    }

    fn lower_bound(self) -> Number {
        Number::Wide {
            nearest: self.nearest_f64(),
            digits: self.to_string_down(),
        }
    }

    fn upper_bound(self) -> Number {
        Number::Wide {
            nearest: self.nearest_f64(),
            digits: self.to_string_up(),
        }
    }
}

/// Calls a generic function with the narrowest multiple-precision type that has `bits`. There are
/// few, because each is a copy of the solver and the verifier to compile.
#[cfg(feature = "rug")]
macro_rules! with_wide_type {
    ($bits:expr, $function:ident$(::<$more:tt>)?($($argument:expr),*)) => {
        match $bits {
            ..=256 => $function::<cci::Mp<4>$(, $more)?>($($argument),*),
            257..=1024 => $function::<cci::Mp<16>$(, $more)?>($($argument),*),
            _ => $function::<cci::Mp<64>$(, $more)?>($($argument),*),
        }
    };
}

#[cfg(feature = "rug")]
pub(crate) use with_wide_type;

/// Like `with_wide_type`, with `f64` for 53 bits or fewer. Without `rug`, more is a failure.
macro_rules! with_precision {
    ($bits:expr, $function:ident($($argument:expr),*)) => {
        match $bits {
            ..=f64::MANTISSA_DIGITS => $function::<f64>($($argument),*),
            #[cfg(feature = "rug")]
            bits => crate::precision::with_wide_type!(bits, $function($($argument),*)),
            #[cfg(not(feature = "rug"))]
            _ => return Err(crate::failure::Failure::NeedsRug("--precision above 53")),
        }
    };
}

pub(crate) use with_precision;
