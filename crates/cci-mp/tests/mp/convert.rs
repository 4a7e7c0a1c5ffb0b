//! Conversions.

use cci_mp::Mp;
use cci_testkit::check;
use num_traits::{NumCast, ToPrimitive};
use proptest::prelude::*;
use rug::Float as Big;

use crate::values::{assert_same, extreme, random, special};

mod at_every_size {
    every_size!(
        floats_widen_exactly,
        integers_round_at_most_once,
        primitives_are_cut_like_those_of_f64,
        precision_changes_round_once,
    );
}

fn cast<const L: usize>(value: impl ToPrimitive) -> Mp<L> {
    NumCast::from(value).expect("every primitive converts")
}

fn floats_widen_exactly<const L: usize>() {
    check(2000, prop::num::f64::ANY, |x| {
        let want = Big::with_val(Mp::<L>::BITS, x);
        assert_same(cast::<L>(x), &want, x);
        assert_same::<L>(x.into(), &want, x);
        let single = x as f32;
        assert_same(cast::<L>(single), &Big::with_val(want.prec(), single), x);
        if !x.is_nan() {
            assert_eq!(cast::<L>(x).to_f64().map(f64::to_bits), Some(x.to_bits()));
        }
    });
}

fn integers_round_at_most_once<const L: usize>() {
    let bits = Mp::<L>::BITS;
    let convert = |n: u128| {
        assert_same(cast::<L>(n), &Big::with_val(bits, n), n);
        assert_same(cast::<L>(n as usize), &Big::with_val(bits, n as usize), n);
        for signed in [n as i128, (n as i128).wrapping_neg()] {
            assert_same(cast::<L>(signed), &Big::with_val(bits, signed), signed);
        }
        if L > 1 {
            assert_eq!(cast::<L>(n).to_u128(), Some(n));
            assert_eq!(cast::<L>(n as i128).to_i128(), Some(n as i128));
        }
    };
    [0, (1 << 53) + 1, 1 << 127, u128::MAX]
        .into_iter()
        .for_each(convert);
    check(1000, (any::<u128>(), 0..128), |(n, shift)| {
        convert(n >> shift)
    });
}

fn primitives_are_cut_like_those_of_f64<const L: usize>() {
    let compare = |x: f64| {
        let ours = Mp::<L>::from_f64(x);
        assert_eq!(ours.to_i32(), x.to_i32(), "{x}");
        assert_eq!(ours.to_i64(), x.to_i64(), "{x}");
        assert_eq!(ours.to_u64(), x.to_u64(), "{x}");
        assert_eq!(ours.to_i128(), x.to_i128(), "{x}");
        assert_eq!(ours.to_u128(), x.to_u128(), "{x}");
    };
    [0.0, f64::NAN, f64::INFINITY].into_iter().for_each(compare);
    for exponent in -3..131 {
        for x in [1.0, -1.0, 1.0_f64.next_down(), -1.7] {
            compare(x * 2.0_f64.powi(exponent));
        }
    }
}

fn precision_changes_round_once<const L: usize>() {
    let bits = Mp::<L>::BITS;
    let convert = |x: Big| {
        let wide = Mp::<8>::from_rug(&x);
        assert_same(wide, &x, &x);
        assert_same(wide.resize::<L>(), &Big::with_val(bits, &x), &x);
        if !x.is_nan() {
            assert_eq!(wide.to_f64(), Some(x.to_f64()));
            assert_eq!(wide.to_f32(), Some(x.to_f32()));
        }
    };
    special(512)
        .into_iter()
        .chain(extreme(512))
        .for_each(convert);
    check(300, random(512), convert);
}
