//! Parsing and printing.

use core::fmt::{self, Debug, Display, Formatter, LowerExp};
use core::ops::RangeInclusive;
use core::str::FromStr;

use num_traits::{Float, Num};
use rug::float::{ParseFloatError, Round};

use crate::Mp;

/// Powers of ten that are written out in full. Others get an exponent.
const POSITIONAL: RangeInclusive<i32> = -6..=20;

/// Why a text is no [`Mp`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseMpError(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    Radix(u32),
    Text(ParseFloatError),
}

impl Display for ParseMpError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Radix(radix) => write!(f, "radix {radix} is not between 2 and 36"),
            Cause::Text(error) => write!(f, "not a number: {error}"),
        }
    }
}

impl core::error::Error for ParseMpError {}

impl<const LIMBS: usize> Num for Mp<LIMBS> {
    type FromStrRadixErr = ParseMpError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseMpError> {
        if !(2..=36).contains(&radix) {
            return Err(ParseMpError(Cause::Radix(radix)));
        }
        let parsed = rug::Float::parse_radix(text, radix as i32)
            .map_err(|error| ParseMpError(Cause::Text(error)))?;
        Ok(Self::from_rug(&rug::Float::with_val(Self::BITS, parsed)))
    }
}

/// Reads the nearest number, in the syntax of [`rug::Float::parse`].
impl<const LIMBS: usize> FromStr for Mp<LIMBS> {
    type Err = ParseMpError;

    fn from_str(text: &str) -> Result<Self, ParseMpError> {
        Self::from_str_radix(text, 10)
    }
}

impl<const LIMBS: usize> Mp<LIMBS> {
    /// Enough digits to read back as the same number, whichever way the last was rounded.
    /// (0.30103 exceeds log₁₀ 2.)
    const DIGITS: usize = (Self::BITS as u64 * 30_103 / 100_000) as usize + 3;

    /// Like `to_string`, but never above the exact value: the way to print a lower bound.
    ///
    /// ```
    /// let tenth: cci_mp::Mp<1> = "0.1".parse()?;
    /// assert_eq!(tenth.to_string_down(), "0.1000000000000000000013");
    /// assert_eq!(tenth.to_string_up(), "0.1000000000000000000014");
    /// # Ok::<(), cci_mp::ParseMpError>(())
    /// ```
    pub fn to_string_down(self) -> String {
        self.signed_text(Round::Down)
    }

    /// Like `to_string`, but never below the exact value: the way to print an upper bound.
    pub fn to_string_up(self) -> String {
        self.signed_text(Round::Up)
    }

    fn signed_text(self, round: Round) -> String {
        let sign = if self.shows_minus() { "-" } else { "" };
        format!("{sign}{}", self.text(round))
    }

    fn shows_minus(self) -> bool {
        self.is_sign_negative() && !self.is_nan()
    }

    /// The digits of a finite number and the power of ten of the first.
    fn digits(self, count: usize, round: Round) -> (String, i32) {
        match self
            .as_rug()
            .to_sign_string_exp_round(10, Some(count), round)
        {
            (_, digits, Some(exponent)) => (digits, exponent - 1),
            _ => ("0".repeat(count), 0),
        }
    }

    fn significant_digits(self, round: Round) -> (String, i32) {
        let (mut digits, power) = self.digits(Self::DIGITS, round);
        digits.truncate(digits.trim_end_matches('0').len().max(1));
        (digits, power)
    }

    fn text(self, round: Round) -> String {
        if !self.is_finite() {
            return if self.is_nan() { "NaN" } else { "inf" }.into();
        }
        let (digits, power) = self.significant_digits(round);
        if POSITIONAL.contains(&power) {
            positional(&digits, power)
        } else {
            scientific(&digits, power)
        }
    }

    /// A finite number's magnitude, rounded once to `places` digits after the point.
    fn fixed(self, places: u16) -> String {
        // Ten is below 2⁴, so this many bits hold the product exactly.
        let bits = Self::BITS + 4 * u32::from(places);
        let scale = rug::Float::with_val(bits, rug::Float::u_pow_u(10, places.into()));
        let whole = (scale * &*self.as_rug()).round_even();
        // A decimal digit holds more than three bits.
        let count = whole.get_exp().map_or(0, |bits| bits.unsigned_abs() / 3) as usize + 1;
        let (_, digits, length) = whole.to_sign_string_exp(10, Some(count));
        let length = length.unwrap_or(1);
        positional(&digits[..length as usize], length - 1 - i32::from(places))
    }
}

fn positional(digits: &str, power: i32) -> String {
    let Ok(power) = usize::try_from(power) else {
        return format!(
            "0.{}{digits}",
            "0".repeat(power.unsigned_abs() as usize - 1)
        );
    };
    match digits.split_at_checked(power + 1) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
        _ => format!("{digits}{}", "0".repeat(power + 1 - digits.len())),
    }
}

fn scientific(digits: &str, power: i32) -> String {
    format!("{}e{power}", positional(digits, 0))
}

/// Prints enough digits to read back as the same number, or with `{:.N}`, `N` after the point.
impl<const LIMBS: usize> Display for Mp<LIMBS> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = match f.precision() {
            Some(places) if self.is_finite() => self.fixed(places.try_into().unwrap_or(u16::MAX)),
            _ => self.text(Round::Nearest),
        };
        f.pad_integral(!self.shows_minus(), "", &text)
    }
}

impl<const LIMBS: usize> LowerExp for Mp<LIMBS> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !self.is_finite() {
            return Display::fmt(self, f);
        }
        let (digits, power) = match f.precision() {
            Some(places) => self.digits(places + 1, Round::Nearest),
            None => self.significant_digits(Round::Nearest),
        };
        f.pad_integral(!self.shows_minus(), "", &scientific(&digits, power))
    }
}

impl<const LIMBS: usize> Debug for Mp<LIMBS> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
