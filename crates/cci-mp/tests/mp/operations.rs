//! Every method of `num_traits::Float`.

use cci_mp::Mp;
use cci_testkit::check;
use num_traits::{Float, One, Zero};
use rug::Float as Big;
use rug::float::Constant;
use rug::ops::Pow;

use crate::values::{assert_same, extreme, random, special};

mod at_every_size {
    every_size!(
        unary_operations_match_rug,
        binary_operations_match_rug,
        mul_add_rounds_once,
        constants_are_the_limits_of_the_format,
        integer_decode_keeps_the_leading_bits,
    );
}

macro_rules! same_methods {
    ($operands:tt: $($method:ident),+) => {$(same_methods!(@one $method $operands);)+};
    (@one $method:ident ($x:ident $(, $y:ident)*)) => {
        let got = Mp::<L>::from_rug($x).$method($(Mp::from_rug($y)),*);
        assert_same(got, &$x.clone().$method($($y),*), (stringify!($method), $x $(, $y)*));
    };
}

fn unary<const L: usize>(x: &Big) {
    same_methods!((x): floor, ceil, round, trunc, fract, abs, signum, recip, sqrt, cbrt);
    same_methods!((x): exp, exp2, exp_m1, ln, log2, log10, ln_1p);
    same_methods!((x): asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh);
    let ours = Mp::<L>::from_rug(x);
    assert_same(-ours, &-x.clone(), x);
    for n in [0, 1, 2, 3, -1, -2, 77, i32::MAX, i32::MIN] {
        assert_same(ours.powi(n), &x.clone().pow(n), (x, n));
    }
    assert_eq!(ours.classify(), x.classify());
    assert_eq!(ours.is_nan(), x.is_nan());
    assert_eq!(ours.is_infinite(), x.is_infinite());
    assert_eq!(ours.is_finite(), x.is_finite());
    assert_eq!(ours.is_normal(), x.is_normal());
    assert_eq!(ours.is_zero(), x.is_zero());
    assert_eq!(ours.is_sign_positive(), x.is_sign_positive());
    assert_eq!(ours.is_sign_negative(), x.is_sign_negative());
    assert!(!ours.is_subnormal());
}

/// Apart from the rest, since reducing the largest number modulo π would take hours.
fn angular<const L: usize>(x: &Big) {
    same_methods!((x): sin, cos, tan);
    let ours = Mp::<L>::from_rug(x);
    let (sin, cos) = x.clone().sin_cos(x.clone());
    assert_same(ours.sin_cos().0, &sin, x);
    assert_same(ours.sin_cos().1, &cos, x);
    let pi = Big::with_val(x.prec(), Constant::Pi);
    assert_same(ours.to_degrees(), &(x.clone() / &pi * 180), x);
    assert_same(ours.to_radians(), &(x.clone() / 180 * &pi), x);
}

fn unary_operations_match_rug<const L: usize>() {
    let bits = Mp::<L>::BITS;
    let both = |x: Big| {
        unary::<L>(&x);
        angular::<L>(&x);
    };
    special(bits).into_iter().for_each(both);
    extreme(bits).iter().for_each(unary::<L>);
    check(200, random(bits), both);
}

fn algebraic<const L: usize>(x: &Big, y: &Big) {
    let (a, b) = (Mp::<L>::from_rug(x), Mp::from_rug(y));
    macro_rules! same_operators {
        ($($op:tt $assign:tt),+) => {$(
            let mut assigned = a;
            assigned $assign b;
            for got in [a $op b, assigned] {
                assert_same(got, &(x.clone() $op y), (x, stringify!($op), y));
            }
        )+};
    }
    same_operators!(+ +=, - -=, * *=, / /=, % %=);
    same_methods!((x, y): min, max, hypot, copysign);
    assert_same(a.abs_sub(b), &x.clone().positive_diff(y), (x, y));
    assert_eq!(a.partial_cmp(&b), x.partial_cmp(y));
    assert_eq!(a == b, x == y);
}

fn binary<const L: usize>(x: &Big, y: &Big) {
    algebraic::<L>(x, y);
    same_methods!((x, y): atan2);
    let (a, b) = (Mp::<L>::from_rug(x), Mp::from_rug(y));
    assert_same(a.powf(b), &x.clone().pow(y), (x, y));
    assert_same(a.log(b), &(x.clone().ln() / y.clone().ln()), (x, y));
}

fn binary_operations_match_rug<const L: usize>() {
    let bits = Mp::<L>::BITS;
    for x in &special(bits) {
        special(bits).iter().for_each(|y| binary::<L>(x, y));
    }
    // Overflow and underflow. The remainder of two extremes would build a number of 2³¹ bits.
    for (x, y) in extreme(bits)
        .iter()
        .zip(extreme(bits).iter().cycle().skip(2))
    {
        algebraic::<L>(x, x);
        algebraic::<L>(x, &Big::with_val(bits, x * 0.75));
        assert_same(Mp::<L>::from_rug(x) + Mp::from_rug(y), &(x.clone() + y), x);
    }
    check(300, (random(bits), random(bits)), |(x, y)| {
        binary::<L>(&x, &y);
        let (a, b) = (Mp::<L>::from_rug(&x), Mp::from_rug(&y));
        assert_eq!([a, b, a].into_iter().sum::<Mp<L>>(), a + b + a);
        assert_eq!([a, b, a].into_iter().product::<Mp<L>>(), a * b * a);
    });
}

fn mul_add_rounds_once<const L: usize>() {
    let bits = Mp::<L>::BITS;
    let fused = |x: &Big, y: &Big, z: &Big| {
        same_methods!((x, y, z): mul_add);
    };
    let special = special(bits);
    for x in &special {
        for y in &special {
            special.iter().for_each(|z| fused(x, y, z));
        }
    }
    check(300, [(); 3].map(|()| random(bits)), |[x, y, z]| {
        fused(&x, &y, &z);
        fused(&x, &y, &-(x.clone() * &y));
    });
}

fn constants_are_the_limits_of_the_format<const L: usize>() {
    let bits = Mp::<L>::BITS;
    assert_eq!(bits as usize, 64 * L);
    let from = |x: f64| Big::with_val(bits, x);
    let above = |mut x: Big| {
        x.next_up();
        x
    };
    let lowest = above(from(f64::NEG_INFINITY));
    for (got, want) in [
        (Mp::<L>::zero(), from(0.0)),
        (Mp::default(), from(0.0)),
        (Mp::neg_zero(), from(-0.0)),
        (Mp::one(), from(1.0)),
        (Mp::nan(), from(f64::NAN)),
        (Mp::infinity(), from(f64::INFINITY)),
        (Mp::neg_infinity(), from(f64::NEG_INFINITY)),
        (Mp::epsilon(), above(from(1.0)) - 1),
        (Mp::min_positive_value(), above(from(0.0))),
        (Mp::max_value(), -lowest.clone()),
        (Mp::min_value(), lowest),
        (Mp::pi(), Big::with_val(bits, Constant::Pi)),
    ] {
        assert_same(got, &want, "constant");
    }
}

fn integer_decode_keeps_the_leading_bits<const L: usize>() {
    check(200, random(Mp::<L>::BITS), |x| {
        let (mantissa, exponent, sign) = Mp::<L>::from_rug(&x).integer_decode();
        let decoded = (Big::with_val(64, mantissa) << i32::from(exponent)) * sign;
        assert_eq!(
            decoded,
            Big::with_val_round(64, x, rug::float::Round::Zero).0
        );
    });
    let two = Mp::<L>::from_f64(2.0);
    assert_eq!(two.powi(-32766).integer_decode(), (4, i16::MIN, 1));
    assert_eq!(Mp::<L>::min_positive_value().integer_decode().0, 0);
    assert_eq!(
        Mp::<L>::min_value().integer_decode(),
        (u64::MAX, i16::MAX, -1)
    );
}
