//! The representation, and every call into MPFR.
//!
//! This is the second use that MPFR's manual describes under "Custom Interface": keep one's own
//! representation and make a temporary `mpfr_t` for each call. The layout of the significand is
//! the one under "Internals".
//!
//! Operations, here and in their wrappers, are never inlined: a call is cheap beside MPFR's work,
//! and a copy at every use makes generic code much slower to compile.

#![allow(unsafe_code)]

use core::ffi::{c_int, c_long};
use core::ptr::NonNull;

use gmp_mpfr_sys::gmp::limb_t;
use gmp_mpfr_sys::mpfr::{self, mpfr_t, rnd_t::RNDN};
use rug::float::BorrowFloat;

/// A binary floating-point number with `64 * LIMBS` significant bits.
///
/// ```
/// use cci_mp::Mp;
/// use num_traits::Float;
///
/// let third = Mp::<2>::from_f64(3.0).recip();
/// assert!((third * Mp::from_f64(3.0) - Mp::from_f64(1.0)).abs() <= Mp::epsilon());
/// assert_eq!(Mp::<2>::epsilon(), Mp::from_f64(2.0).powi(-127));
/// ```
///
/// Each operation gives the exact result rounded to nearest, ties to even, with the same bits as
/// [`rug::Float`] at this precision. (`log`, `to_degrees` and `to_radians` are compositions and
/// round more than once.) The four basic operations and `sqrt` do not allocate.
///
/// # Differences from `f64`
///
/// - Exponents reach about ±2³⁰ and there are no subnormal numbers: a result that underflows is off
///   by up to half of `min_positive_value()`.
/// - `fract` of an infinity is zero, as in MPFR.
/// - `integer_decode` has room for only the leading 64 bits, and saturates beyond 2^±32767.
/// - The time that `sin`, `cos` and `tan` take grows with the exponent of their argument.
/// - `NumCast` sees its argument only as a primitive. It is exact for every primitive that fits the
///   precision, but **rounds another `Mp` to `f64`**: change precision with [`Mp::resize`].
#[derive(Clone, Copy)]
pub struct Mp<const LIMBS: usize> {
    // A regular number is ±0.significand × 2^exponent, with the least significant limb first. MPFR
    // relies on its top bit being set and its exponent being in range, so only this file sets them.
    significand: [u64; LIMBS],
    exponent: i32,
    kind: Kind,
    negative: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Kind {
    Nan = mpfr::NAN_KIND as u8,
    Infinite = mpfr::INF_KIND as u8,
    Zero = mpfr::ZERO_KIND as u8,
    Regular = mpfr::REGULAR_KIND as u8,
}

const TOP_BIT: u64 = 1 << 63;

impl<const LIMBS: usize> Mp<LIMBS> {
    /// The number of significant bits.
    pub const BITS: u32 = {
        assert!(0 < LIMBS && LIMBS < 1 << 24, "LIMBS is out of range");
        // On a little-endian target, two 32-bit limbs are laid out like one of 64 bits.
        assert!(limb_t::BITS == 64 || cfg!(target_endian = "little"));
        64 * LIMBS as u32
    };

    pub(crate) const ZERO: Self = Self::singular(Kind::Zero);
    pub(crate) const INFINITY: Self = Self::singular(Kind::Infinite);
    pub(crate) const NAN: Self = Self::singular(Kind::Nan);

    const fn singular(kind: Kind) -> Self {
        Self {
            significand: [0; LIMBS],
            exponent: 0,
            kind,
            negative: false,
        }
    }

    /// Exactly `mantissa × 2^exponent`. Any `i16` is far inside MPFR's exponent range.
    #[inline]
    pub(crate) const fn encode(mantissa: u64, exponent: i16) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let shift = mantissa.leading_zeros();
        Self::regular(0, mantissa << shift, exponent as i32 + 64 - shift as i32)
    }

    /// The distance from 1 to the next number.
    pub(crate) const EPSILON: Self = Self::regular(0, TOP_BIT, 2 - Self::BITS as i32);

    #[inline]
    pub(crate) fn smallest() -> Self {
        Self::regular(0, TOP_BIT, rug::float::exp_min())
    }

    #[inline]
    pub(crate) fn largest() -> Self {
        Self::regular(u64::MAX, u64::MAX, rug::float::exp_max())
    }

    #[inline]
    const fn regular(lower_limbs: u64, top_limb: u64, exponent: i32) -> Self {
        let mut significand = [lower_limbs; LIMBS];
        significand[LIMBS - 1] = top_limb;
        Self {
            significand,
            exponent,
            kind: Kind::Regular,
            negative: false,
        }
    }

    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    #[inline]
    pub(crate) fn sign_bit(&self) -> bool {
        self.negative
    }

    #[inline(never)]
    pub(crate) const fn with_sign_bit(self, negative: bool) -> Self {
        Self { negative, ..self }
    }

    /// For a regular number, `(bits, e)` such that its magnitude starts `0.bits × 2^e`.
    pub(crate) fn leading_bits(&self) -> (u128, i32) {
        let next = LIMBS.checked_sub(2).map_or(0, |i| self.significand[i]);
        let bits = u128::from(self.significand[LIMBS - 1]) << 64 | u128::from(next);
        (bits, self.exponent)
    }

    /// Lends the value to [`rug`], without copying or allocating.
    ///
    /// ```
    /// let x = cci_mp::Mp::<2>::from_f64(5.0);
    /// let gamma = rug::Float::with_val(128, x.as_rug().gamma_ref());
    /// assert_eq!(cci_mp::Mp::<2>::from_rug(&gamma).to_string(), "24");
    /// ```
    #[inline]
    pub fn as_rug(&self) -> BorrowFloat<'_> {
        let raw = Self::describe(NonNull::from(&self.significand), self.kind, self.exponent);
        let sign = if self.negative { -1 } else { 1 };
        // SAFETY: the fields' invariant makes this a valid `mpfr_t`. A `BorrowFloat` neither writes
        // nor frees its limbs, and the returned lifetime keeps them borrowed.
        unsafe { BorrowFloat::from_raw(mpfr_t { sign, ..raw }) }
    }

    /// The nearest `Mp` to `value`.
    pub fn from_rug(value: &rug::Float) -> Self {
        // SAFETY: `compute` supplies the destination, and a `rug::Float` is a valid source.
        Self::compute(|result| unsafe { mpfr::set(result, value.as_raw(), RNDN) })
    }

    pub(crate) fn integer_power(self, n: i32) -> Self {
        let base = self.as_rug();
        // SAFETY: `compute` supplies the destination, and `base` outlives the call.
        Self::compute(|result| unsafe {
            mpfr::pow_si(result, base.as_raw(), c_long::from(n), RNDN)
        })
    }

    #[inline]
    fn describe(limbs: NonNull<[u64; LIMBS]>, kind: Kind, exponent: i32) -> mpfr_t {
        let mut raw = core::mem::MaybeUninit::uninit();
        let precision = Self::BITS as mpfr::prec_t;
        let limbs = limbs.as_ptr().cast();
        // SAFETY: `limbs` is aligned for `limb_t` and has room for `BITS` bits, as `custom_init`
        // asks. Neither call touches the limbs, and `custom_init_set` fills every field of `raw`.
        unsafe {
            mpfr::custom_init(limbs, precision);
            mpfr::custom_init_set(
                raw.as_mut_ptr(),
                kind as c_int,
                exponent.into(),
                precision,
                limbs,
            );
            raw.assume_init()
        }
    }

    /// Hands `operation` a valid destination that aliases nothing, and returns what it stores.
    ///
    /// The operation must not resize, swap or clear it. None in this file does.
    #[inline]
    fn compute(operation: impl FnOnce(*mut mpfr_t) -> c_int) -> Self {
        let mut significand = [0; LIMBS];
        let mut raw = Self::describe(NonNull::from(&mut significand), Kind::Nan, 0);
        operation(&raw mut raw);
        // SAFETY: `raw` was made by `custom_init_set`, which is all that these two require.
        let (kind, exponent) = unsafe { (mpfr::custom_get_kind(&raw), mpfr::custom_get_exp(&raw)) };
        let kind = match kind.abs() {
            mpfr::REGULAR_KIND => Kind::Regular,
            mpfr::ZERO_KIND => Kind::Zero,
            mpfr::INF_KIND => Kind::Infinite,
            _ => Kind::Nan,
        };
        Self {
            significand,
            // A regular exponent is within ±2³⁰, and no other is ever read.
            exponent: exponent as i32,
            kind,
            negative: raw.sign < 0,
        }
    }
}

/// Wraps MPFR functions of the form `f(result, operands.., rounding)`.
macro_rules! operations {
    ($($name:ident($($operand:ident),*)),+ $(,)?) => {$(
        #[inline(never)]
        pub(crate) fn $name<const LIMBS: usize>($($operand: &Mp<LIMBS>),*) -> Mp<LIMBS> {
            $(let $operand = $operand.as_rug();)*
            // SAFETY: `compute` supplies the destination, and the operands outlive the call.
            Mp::compute(|result| unsafe { mpfr::$name(result, $($operand.as_raw(),)* RNDN) })
        }
    )+};
}

operations! {
    const_pi(),
    add(x, y), sub(x, y), mul(x, y), div(x, y), fmod(x, y), fma(x, y, z),
    min(x, y), max(x, y), dim(x, y),
    rint_floor(x), rint_ceil(x), rint_round(x), rint_trunc(x), frac(x),
    sqrt(x), cbrt(x), hypot(x, y), pow(x, y),
    exp(x), exp2(x), expm1(x), log(x), log2(x), log10(x), log1p(x),
    sin(x), cos(x), tan(x), asin(x), acos(x), atan(x), atan2(y, x),
    sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x),
}
