//! The exponential, logarithm, sine, cosine and arctangent of one number; see "Values".
//!
//! Rust promises nothing of the platform's versions, so machine floats get series with known errors.

use core::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LOG2_E, SQRT_2};

use num_traits::Float;

use super::{Interval, larger, smaller, up};
use crate::rounding::allowance;

/// ln 2 and π/2 as sums. All parts but the last have 33 bits at most, so that small multiples are exact.
const LN_2: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
const QUARTER_TURN: [f64; 3] = [
    1.5707963267341256,
    6.077100506303966e-11,
    2.0222662487959506e-21,
];

pub(super) fn exp<T: Float>(x: T) -> Interval<T> {
    enclosed(machine(x).map_or_else(|| x.exp(), |x| narrowed(exp_series(x))))
}

/// `x` is not negative.
pub(super) fn ln<T: Float>(x: T) -> Interval<T> {
    enclosed(machine(x).map_or_else(|| x.ln(), |x| narrowed(ln_series(x))))
}

pub(super) fn atan<T: Float>(x: T) -> Interval<T> {
    enclosed(machine(x).map_or_else(|| x.atan(), |x| narrowed(atan_series(x))))
}

pub(super) fn sin_cos<T: Float>(x: T) -> [Interval<T>; 2] {
    let Some(x) = machine(x) else {
        return <[T; 2]>::from(x.sin_cos()).map(enclosed);
    };
    let (values, reduction_error) = sin_cos_series(x);
    values.map(|y| {
        let y = narrowed::<T>(y);
        Interval::around(y, up(error(y) + narrowed(reduction_error)))
    })
}

/// `x` as an `f64`, if that is at least as precise as `T`.
#[inline(always)]
fn machine<T: Float>(x: T) -> Option<f64> {
    let fits = size_of::<T>() <= size_of::<f64>() && T::epsilon().to_f64()? >= f64::EPSILON;
    fits.then(|| x.to_f64())?
}

#[inline(always)]
fn narrowed<T: Float>(y: f64) -> T {
    T::from(y).unwrap_or_else(T::nan)
}

#[inline(always)]
fn error<T: Float>(y: T) -> T {
    up(y.abs() * allowance(4) + (T::min_positive_value() + T::min_positive_value()))
}

/// Holds the exact result for which a function gave `y`.
#[inline(always)]
fn enclosed<T: Float>(y: T) -> Interval<T> {
    if y.is_nan() {
        return Interval::entire();
    }
    let y = larger(smaller(y, T::max_value()), T::min_value());
    Interval::around(y, error(y))
}

/// 1/k! for k from `first`, in steps of two.
const fn factorials<const N: usize>(first: usize) -> [f64; N] {
    let (mut terms, mut factorial, mut k) = ([0.0; N], 1.0, 1);
    while k < first + 2 * N - 1 {
        factorial *= k as f64;
        if k >= first && (k - first).is_multiple_of(2) {
            terms[(k - first) / 2] = 1.0 / factorial;
        }
        k += 1;
    }
    terms
}

/// 1/3, 1/5, 1/7 and so on.
const fn odd_fractions<const N: usize>() -> [f64; N] {
    let (mut terms, mut k) = ([0.0; N], 0);
    while k < N {
        terms[k] = 1.0 / (2 * k + 3) as f64;
        k += 1;
    }
    terms
}

#[inline(always)]
fn horner<const N: usize>(terms: [f64; N], z: f64) -> f64 {
    terms[..N - 1]
        .iter()
        .rfold(terms[N - 1], |sum, term| sum * z + term)
}

/// The nearest whole number, for |x| below 2⁵¹.
#[inline(always)]
fn whole(x: f64) -> f64 {
    const SHIFT: f64 = (3_u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

#[inline(always)]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

#[inline]
fn exp_series(x: f64) -> f64 {
    // Beyond these it overflows, or is below the least normal number.
    let x = x.clamp(-709.0, 710.0);
    let k = whole(x * LOG2_E);
    let (r, k) = ((x - k * LN_2[0]) - k * LN_2[1], k as i64);
    let z = r * r;
    let rest =
        horner(const { factorials::<6>(2) }, z) + r * horner(const { factorials::<6>(3) }, z);
    (1.0 + (r + z * rest)) * power_of_two(k / 2) * power_of_two(k - k / 2)
}

#[inline]
fn ln_series(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return if x == 0.0 { f64::NEG_INFINITY } else { x };
    }
    let lift = if x.is_normal() { 0 } else { 54 };
    let bits = (x * power_of_two(lift)).to_bits();
    let (m, k) = (
        f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52),
        (bits >> 52) as i64 - 1023 - lift,
    );
    let (m, k) = if m > SQRT_2 {
        (m / 2.0, (k + 1) as f64)
    } else {
        (m, k as f64)
    };
    let s = (m - 1.0) / (m + 1.0);
    let half = s + s * (s * s * horner(const { odd_fractions::<10>() }, s * s));
    k * LN_2[0] + (2.0 * half + k * LN_2[1])
}

#[inline]
fn atan_series(x: f64) -> f64 {
    let (base, t) = match x.abs() {
        size if size > SQRT_2 + 1.0 => (FRAC_PI_2, -1.0 / size),
        size if size > SQRT_2 - 1.0 => (FRAC_PI_4, (size - 1.0) / (size + 1.0)),
        size => (0.0, size),
    };
    (base + (t - t * (t * t * horner(const { odd_fractions::<20>() }, -t * t)))).copysign(x)
}

/// The sine and the cosine, and a bound on what they lose with the whole quarter turns of `x`.
#[inline]
fn sin_cos_series(x: f64) -> ([f64; 2], f64) {
    if x.abs() > power_of_two(40) {
        return ([0.0; 2], 1.0);
    }
    let k = whole(x * FRAC_2_PI);
    let r = QUARTER_TURN.iter().fold(x, |rest, part| rest - k * part);
    let z = -r * r;
    let sin = r + r * (z * horner(const { factorials::<8>(3) }, z));
    let cos = 1.0 + z * horner(const { factorials::<8>(2) }, z);
    let values = [[sin, cos], [cos, -sin], [-sin, -cos], [-cos, sin]][(k as i64 & 3) as usize];
    let share = if k.abs() <= power_of_two(20) {
        1e-35
    } else {
        2.0 * f64::EPSILON
    };
    (values, k.abs() * share)
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, against_higher_precision, check, num};
    use proptest::prelude::*;

    against_higher_precision!(each_value_is_enclosed_tightly);

    /// Arguments of every size, and those at which a result nearly vanishes, overflows or underflows.
    fn each_value_is_enclosed_tightly<T: Real, H: Real>() {
        let (wide, reach) = (
            |x: T| num::<H>(x.to_f64().unwrap()),
            T::max_value().ln().to_f64().unwrap(),
        );
        let arguments = prop_oneof![
            -10.0..10.0,
            (-1.0..1.0, -40..0).prop_map(|(x, order): (f64, i32)| 1.0 + x * 2f64.powi(order)),
            (-1.2 * reach..reach).prop_map(f64::exp),
            -1.2 * reach..1.01 * reach,
            (-3_000_000..3_000_000).prop_map(|k| f64::from(k) * core::f64::consts::FRAC_PI_2),
        ];
        check(3000, arguments, |x| {
            let (x, [sin, cos]) = (num::<T>(x), super::sin_cos(num::<T>(x)));
            let found = [super::exp(x), super::ln(x.abs()), super::atan(x), sin, cos];
            let exact = [H::exp, |x: H| x.abs().ln(), H::atan, H::sin, H::cos].map(|f| f(wide(x)));
            for (found, exact) in found.into_iter().zip(exact) {
                assert!(wide(found.lo) <= exact && exact <= wide(found.hi), "at {x}");
                let allowed = found.magnitude() * T::epsilon() * num(16.0) + num(1e-28);
                assert!(
                    x.abs() > num(1e6) || found.hi - found.lo <= allowed,
                    "at {x}"
                );
            }
        });
    }
}
