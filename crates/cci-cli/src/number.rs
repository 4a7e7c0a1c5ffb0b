//! Numbers of any precision, as they are printed.

use std::fmt;

use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;

/// How many significant digits a table shows of an `f64`.
const TABLE_DIGITS: usize = 12;

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Double(f64),
    /// A lower bound, which must still be one when its decimal digits are taken as exact.
    Lower(f64),
    /// Likewise an upper bound.
    Upper(f64),
    #[cfg(feature = "rug")]
    Wide {
        nearest: f64,
        digits: String,
    },
}

impl Number {
    pub(crate) fn nearest(&self) -> f64 {
        match *self {
            Self::Double(value) | Self::Lower(value) | Self::Upper(value) => value,
            #[cfg(feature = "rug")]
            Self::Wide { nearest, .. } => nearest,
        }
    }

    /// Adds `offset` to an `f64`. The sum is rounded, so a bound also steps outward.
    pub(crate) fn shift(&mut self, offset: usize) {
        let sum = self.nearest() + offset as f64;
        match self {
            _ if offset == 0 => {}
            Self::Lower(value) => *value = sum.next_down(),
            Self::Upper(value) => *value = sum.next_up(),
            _ => *self = Self::Double(sum),
        }
    }

    /// The order of magnitude, which is all that matters of a gap or an error.
    pub(crate) fn rough(&self) -> String {
        match self {
            // Too small for an `f64`, so its digits have an exponent.
            #[cfg(feature = "rug")]
            Self::Wide { nearest, digits } if !nearest.is_normal() => {
                match digits.split_once('e') {
                    Some((mantissa, power)) => format!("{mantissa:.3}e{power}"),
                    None => digits.clone(),
                }
            }
            _ if self.nearest() == 0.0 => "0".into(),
            _ => format!("{:.1e}", self.nearest()),
        }
    }
}

/// For tables: an `f64` is shortened, and a wider number is shown whole.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "rug")]
        if let Self::Wide { digits, .. } = self {
            return out.pad(digits);
        }
        let rounded = format!("{:.*e}", TABLE_DIGITS - 1, self.nearest());
        // Adding zero turns −0 into 0.
        let shortest = format!(
            "{:?}",
            rounded.parse::<f64>().map_err(|_| fmt::Error)? + 0.0
        );
        out.pad(shortest.trim_end_matches(".0"))
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        let digits = match *self {
            #[cfg(feature = "rug")]
            Self::Wide { ref digits, .. } => return json.serialize_str(digits),
            Self::Lower(value) if !prints_exactly(value) => nudged(value, -1),
            Self::Upper(value) if !prints_exactly(value) => nudged(value, 1),
            _ => return json.serialize_f64(self.nearest()),
        };
        RawValue::from_string(digits)
            .map_err(S::Error::custom)?
            .serialize(json)
    }
}

/// True of multiples of 2⁻¹⁰ below 10⁵: they have at most 15 digits, which `f64` preserves.
fn prints_exactly(value: f64) -> bool {
    !value.is_finite() || (value.abs() < 1e5 && (value * 1024.0).fract() == 0.0)
}

/// `value` to 18 digits, with `step` added to the last.
///
/// Rounding moves it by at most half a unit, so the result lies on `step`'s side. It is off by at
/// most 1.5e-17 of itself, below the 2⁻⁵⁴ that could make it read back as another `f64`.
fn nudged(value: f64, step: i64) -> String {
    let rounded = format!("{value:.17e}");
    let (mantissa, power) = rounded.split_once('e').expect("the format has an exponent");
    let units: i64 = mantissa
        .replace('.', "")
        .parse()
        .expect("18 digits fit in an i64");
    let power: i32 = power.parse().expect("the exponent is an integer");
    let sign = if units < 0 { "-" } else { "" };
    let digits = (units + step).abs().to_string();
    // The step may have gained or lost a digit.
    match power + digits.len() as i32 - 18 {
        power @ -5..0 => format!("{sign}0.{}{digits}", "0".repeat((-power - 1) as usize)),
        power @ 0..15 => {
            let (whole, fraction) = digits.split_at(power as usize + 1);
            format!("{sign}{whole}.{fraction}")
        }
        power => format!("{sign}{}.{}e{power}", &digits[..1], &digits[1..]),
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering;

    use proptest::prelude::*;

    use super::*;

    fn json(number: Number) -> String {
        serde_json::to_string(&number).unwrap()
    }

    /// A key that sorts positive decimals by their exact value.
    fn exact(text: &str) -> (i32, String) {
        let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap();
        let digits = format!("{whole}{fraction}");
        let significant = digits.trim_start_matches('0');
        let power =
            power.parse::<i32>().unwrap() + significant.len() as i32 - fraction.len() as i32;
        (power, significant.trim_end_matches('0').into())
    }

    #[test]
    fn bounds_are_printed_outward_and_read_back_unchanged() {
        let values = prop_oneof![
            (1..f64::MAX.to_bits()).prop_map(f64::from_bits),
            1e-7..2.0,
            (1..200_000_000).prop_map(|units| f64::from(units) / 1024.0),
            (-300..300).prop_map(|power| format!("1e{power}").parse().unwrap()),
            (-1000..1000).prop_map(|power| 2_f64.powi(power)),
        ];
        cci_testkit::check(3000, values, |value: f64| {
            let truth = exact(&format!("{value:.800e}"));
            for (number, forbidden) in [
                (Number::Lower(value), Ordering::Greater),
                (Number::Upper(value), Ordering::Less),
                (Number::Lower(-value), Ordering::Less),
                (Number::Upper(-value), Ordering::Greater),
            ] {
                let text = json(number.clone());
                assert_eq!(text.parse(), Ok(number.nearest()));
                assert_ne!(
                    exact(text.trim_start_matches('-')).cmp(&truth),
                    forbidden,
                    "{text}"
                );
            }
        });
    }

    #[test]
    fn simple_bounds_stay_simple() {
        assert_eq!(json(Number::Lower(0.0)), "0.0");
        assert_eq!(json(Number::Upper(0.25)), "0.25");
    }

    #[test]
    fn tables_show_twelve_digits_and_no_minus_zero() {
        let shown =
            [1.0 / 3.0, -0.0, 2.0, 100.0, 1e-300, 0.1 + 0.2].map(|x| Number::Double(x).to_string());
        assert_eq!(shown, ["0.333333333333", "0", "2", "100", "1e-300", "0.3"]);
    }
}
