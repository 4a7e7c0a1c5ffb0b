//! Operands, made by rug alone, and the comparison.

use cci_mp::Mp;
use proptest::prelude::*;
use rug::Float as Big;
use rug::float::{Special, exp_max, exp_min};

/// Zeros, infinities, NaN, and numbers at which rounding functions and powers change behaviour.
pub(crate) fn special(bits: u32) -> Vec<Big> {
    let magnitudes = [0.0, f64::INFINITY, 1.0, 0.5, 1.5, 2.0, 2.5, 3.0];
    let signed = magnitudes.into_iter().flat_map(|x| [x, -x]);
    let mut values: Vec<_> = signed.map(|x| Big::with_val(bits, x)).collect();
    values.push(Big::with_val(bits, Special::Nan));
    values
}

/// The smallest and largest magnitudes, with both signs.
pub(crate) fn extreme(bits: u32) -> Vec<Big> {
    let smallest = Big::with_val(bits, 0.5) << exp_min();
    let mut largest = Big::with_val(bits, 1);
    largest.next_down();
    largest <<= exp_max();
    vec![-smallest.clone(), -largest.clone(), smallest, largest]
}

/// Numbers that use every limb, with the long runs of equal bits that test carries and ties.
pub(crate) fn random(bits: u32) -> impl Strategy<Value = Big> {
    let limb = prop_oneof![4 => any::<u64>(), 1 => Just(0), 1 => Just(u64::MAX)];
    let limbs = prop::collection::vec(limb, bits as usize / 64);
    let exponent = prop_oneof![3 => -3..4, 1 => -300..300];
    (limbs, exponent, any::<bool>()).prop_map(move |(limbs, exponent, negative)| {
        let append = |sum: Big, limb: &u64| (sum + *limb) >> 64_u32;
        let exponent: i32 = exponent;
        let magnitude = limbs.iter().fold(Big::new(bits), append) << exponent;
        if negative { -magnitude } else { magnitude }
    })
}

/// MPFR leaves the sign of a NaN result unspecified; every other bit must match.
#[track_caller]
pub(crate) fn assert_same<const L: usize>(got: Mp<L>, want: &Big, what: impl std::fmt::Debug) {
    let got = Big::from(got);
    assert_eq!(got.prec(), want.prec());
    let same = got.total_cmp(want).is_eq() || (got.is_nan() && want.is_nan());
    assert!(same, "{what:?}: got {got}, want {want}");
}
