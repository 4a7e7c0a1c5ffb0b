//! "Ranges", "Propagation", "Affine forms" and "Expansion" on random formulas, against plain derivatives in a higher precision.

extern crate std;

use core::array::from_fn;
use std::prelude::rust_2024::*;
use std::vec;

use cci_testkit::{Real, against_higher_precision, check, num};
use proptest::array::uniform;
use proptest::prelude::*;

use super::{Ball, Expansion, Expr, Formula, Function};
use crate::interval::Interval;

against_higher_precision!(every_point_obeys_the_expansion);

/// One more than keep their signs.
const N: usize = 4;

#[derive(Clone, Debug)]
enum Term {
    Unknown(usize),
    /// A constant times an unknown, plus a constant.
    Line(f32, usize, f32),
    Power(Box<Term>, i32),
    Unary(u8, Box<Term>),
    Binary(u8, Box<Term>, Box<Term>),
}

fn terms() -> impl Strategy<Value = Term> {
    let line = (-4.0..4.0f32, 0..N, -1.0..1.0f32).prop_map(|(a, j, b)| Term::Line(a, j, b));
    prop_oneof![(0..N).prop_map(Term::Unknown), line].prop_recursive(4, 12, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            1 => (inner.clone(), -3..8).prop_map(|(a, n)| Term::Power(a, n)),
            2 => (0..15u8, inner.clone()).prop_map(|(f, a)| Term::Unary(f, a)),
            3 => (0..9u8, inner.clone(), inner).prop_map(|(f, a, b)| Term::Binary(f, a, b)),
        ]
    })
}

impl Term {
    fn record<'t, T: Real>(&self, x: &[Expr<'t, T>]) -> Expr<'t, T> {
        match self {
            Self::Unknown(j) => x[*j],
            Self::Line(a, j, b) => x[*j] * *a + *b,
            Self::Power(a, n) => a.record(x).powi(*n),
            Self::Unary(f, a) => {
                let a = a.record(x);
                [
                    -a,
                    a.sqrt(),
                    a.exp(),
                    a.ln(),
                    a.sin(),
                    a.cos(),
                    a.tan(),
                    a.atan(),
                    a.asin(),
                    a.acos(),
                    a.sinh(),
                    a.cosh(),
                    a.tanh(),
                    a.abs(),
                    a.powf(1.5),
                ][usize::from(*f)]
            }
            Self::Binary(f, a, b) => {
                let (a, b) = (a.record(x), b.record(x));
                [
                    a + b,
                    a - b,
                    a * b,
                    a / b,
                    a - 2.5 * b,
                    a.min(b),
                    a.max(b),
                    a.atan2(b),
                    a.powf(b),
                ][usize::from(*f)]
            }
        }
    }

    /// The value and the gradient, if the value is defined and of a size that `H` follows well.
    fn exact<H: Real>(&self, x: &[H; N]) -> Option<(H, [H; N])> {
        let (zero, one) = (H::zero(), H::one());
        let axis = |j: usize, slope: H| from_fn(|k| if k == j { slope } else { zero });
        let (value, gradient) = match self {
            Self::Unknown(j) => (x[*j], axis(*j, one)),
            Self::Line(a, j, b) => (
                x[*j] * num((*a).into()) + num((*b).into()),
                axis(*j, num((*a).into())),
            ),
            Self::Power(a, n) => {
                let (a, da) = a.exact(x)?;
                (a.powi(*n), da.map(|d| d * num((*n).into()) * a.powi(n - 1)))
            }
            Self::Unary(f, a) => {
                let (a, da) = a.exact(x)?;
                let (value, slope) = match f {
                    0 => (-a, -one),
                    1 => (a.sqrt(), one / (a.sqrt() + a.sqrt())),
                    2 => (a.exp(), a.exp()),
                    3 => (a.ln(), one / a),
                    4 => (a.sin(), a.cos()),
                    5 => (a.cos(), -a.sin()),
                    6 => (a.tan(), one / a.cos().powi(2)),
                    7 => (a.atan(), one / (one + a * a)),
                    8 => (a.asin(), one / (one - a * a).sqrt()),
                    9 => (a.acos(), -one / (one - a * a).sqrt()),
                    10 => (a.sinh(), a.cosh()),
                    11 => (a.cosh(), a.sinh()),
                    12 => (a.tanh(), a.cosh().powi(-2)),
                    13 => (a.abs(), a.signum()),
                    _ => (a * a.sqrt(), a.sqrt() * num(1.5)),
                };
                (value, da.map(|d| d * slope))
            }
            Self::Binary(f, a, b) => {
                let ((a, da), (b, db)) = (a.exact(x)?, b.exact(x)?);
                let (value, by_a, by_b) = match f {
                    0 => (a + b, one, one),
                    1 => (a - b, one, -one),
                    2 => (a * b, b, a),
                    3 => (a / b, one / b, -a / (b * b)),
                    4 => (a - b * num(2.5), one, num(-2.5)),
                    5 | 6 if (a < b) == (*f == 5) => (a, one, zero),
                    5 | 6 => (b, zero, one),
                    7 => (a.atan2(b), b / (a * a + b * b), -a / (a * a + b * b)),
                    _ => (a.powf(b), b * a.powf(b - one), a.powf(b) * a.ln()),
                };
                (value, from_fn(|j| by_a * da[j] + by_b * db[j]))
            }
        };
        let tame = |x: &H| x.abs() < num(1e30);
        (tame(&value) && gradient.iter().all(tame)).then_some((value, gradient))
    }
}

fn every_point_obeys_the_expansion<T: Real, H: Real>() {
    let wide = |x: T| num::<H>(x.to_f64().unwrap());
    let place = || uniform::<_, N>(prop_oneof![Just(-1.0), Just(1.0), -1.0..1.0]);
    let ball = (
        uniform::<_, N>(-2.0..2.0),
        uniform::<_, N>(0.1..1.0),
        prop_oneof![-4..2, -30..0],
    );
    let cases = if size_of::<H>() > 8 { 250 } else { 3000 };
    check(
        cases,
        (terms(), ball, place(), place()),
        |(term, (centre, shape, order), s, t)| {
            let (centre, radii) = (
                centre.map(num::<T>),
                shape.map(|r| num::<T>(r * 2f64.powi(order))),
            );
            let ball = Ball::new(&centre, radii.to_vec());
            let point = |t: [f64; N]| -> [H; N] {
                from_fn(|j| wide(centre[j]) + wide(radii[j]) * num(t[j]))
            };
            let (Some((value, here)), Some((_, there))) =
                (term.exact(&point(s)), term.exact(&point(t)))
            else {
                return;
            };
            let mut level = Formula::new(N, |x| vec![term.record(x) - value; N]).unwrap();
            let mut sides = ball.sides.clone();
            level.contract(&mut sides).unwrap();
            assert!(
                (0..N)
                    .all(|j| wide(sides[j].lo) <= point(s)[j] && point(s)[j] <= wide(sides[j].hi))
            );
            let assert_holds = |local: &Expansion<T>, value: H| {
                let ends = |x: Interval<T>, factor: H| [x.lo, x.hi].map(|end| wide(end) * factor);
                let bend = (0..N).fold(H::zero(), |sum, j| sum + wide(local.curvature[(0, j)]));
                let [mut lo, mut hi] = ends(local.value[0], H::one());
                for j in 0..N {
                    let [a, b] = ends(local.jacobian[(0, j)], wide(radii[j]) * num(s[j]));
                    (lo, hi) = (lo + a.min(b), hi + a.max(b));
                }
                let half = bend / num(2.0);
                assert!(
                    lo - half <= value && value <= hi + half,
                    "{value} against {lo} to {hi}, ± {half}"
                );
            };
            assert_holds(level.relax(&ball), H::zero());

            let mut formula = Formula::new(N, |x| vec![term.record(x); N]).unwrap();
            let local = formula.expand(&ball);
            assert_holds(local, value);

            let apart = (0..N).fold(0.0, |most: f64, j| most.max((s[j] - t[j]).abs()));
            for j in (0..N).filter(|_| local.is_smooth() && apart > 0.0) {
                let turn = (here[j] - there[j]).abs() * wide(radii[j]);
                let own_rounding = here[j].abs() * H::epsilon() * num(1000.0);
                assert!(turn <= wide(local.curvature[(0, j)]) * num(apart) + own_rounding);
            }
        },
    );
}
