//! Powers, inverse and hyperbolic functions, kinks and uncertain constants.

use cci_testkit::{Real, check, every_scalar, num};
use kanto::{Error, Expr, roots};

use crate::search::{assert_only, range};

every_scalar!(
    each_function_gives_back_a_planted_zero,
    nothing_is_proved_across_a_kink,
    a_power_of_zero_is_not_lost,
    an_uncertain_constant_gives_a_wide_zero,
);

/// The constant is the same formula at the planted point, so the zero is exactly there.
fn each_function_gives_back_a_planted_zero<T: Real>() {
    fn apply<T: Real>(kind: u8, [x, y]: [Expr<T>; 2]) -> [Expr<T>; 2] {
        let all = [
            x.asin(),
            x.acos(),
            x.sinh(),
            (x + 2.0).cosh(),
            x.tanh(),
            (x - 2.0).abs(),
            x.min(y + 3.0),
            x.max(-2.0),
            (x + 2.0).powf(y + 2.5),
            (x - 2.0).powf(3.0),
            x.atan2(y + 2.0),
            (y - 2.0).atan2(x),
            (x * Expr::pi() / 4.0).sin(),
        ];
        [all[usize::from(kind)], y + x / 16.0]
    }
    for kind in 0..13 {
        check(
            if size_of::<T>() > 8 { 1 } else { 8 },
            [-0.9..0.9, -0.9..0.9],
            |zero| {
                let zero = zero.map(num::<T>);
                let found = roots(
                    |x| {
                        let (here, there) = (apply(kind, x), apply(kind, zero.map(Expr::constant)));
                        [0, 1].map(|i| here[i] - there[i])
                    },
                    [range(-1.0, 1.0), range(-1.0, 1.0)],
                );
                assert_only(found, &[zero]);
            },
        );
    }
}

fn nothing_is_proved_across_a_kink<T: Real>() {
    let line = || [range::<T>(-3.0, 3.0)];
    assert_only(
        roots(|[x]| [x.abs() - 1.0], line()),
        &[[-T::one()], [T::one()]],
    );
    for found in [
        roots(|[x]| [(x - 1.0).abs() + 2.0 * (x - 1.0)], line()),
        roots(|[x]| [(x - 1.0).max(2.0 * x - 2.0)], line()),
        roots(|[x]| [(x - 1.0).atan2(-1.0) - Expr::pi()], line()),
        roots(|[x]| [x.acos()], line()),
    ] {
        let found = found.unwrap();
        assert!(
            found.proved().is_empty() && found.open().len() == 1,
            "{found:?}"
        );
        assert!(found.open()[0].contains(&[T::one()].into()));
    }
}

fn a_power_of_zero_is_not_lost<T: Real>() {
    let found = roots(
        |[x, y]| [x.powf(y), y - 1500.5],
        [range::<T>(-1.0, 0.0), range(1000.0, 2000.0)],
    )
    .unwrap();
    assert!(
        found
            .open()
            .iter()
            .any(|open| open.contains(&[0.0, 1500.5].map(num).into()))
    );
}

fn an_uncertain_constant_gives_a_wide_zero<T: Real>() {
    let found = roots(
        |[x]| [x * x - Expr::within(range(3.99, 4.01))],
        [range::<T>(-9.0, 9.0)],
    )
    .unwrap();
    assert!(found.proved().len() == 2 && found.open().is_empty());
    for square in [3.99, 4.01] {
        assert!(
            found.proved()[1]
                .existence()
                .contains(&[num::<T>(square).sqrt()].into())
        );
    }
    let reversed = roots(
        |[x]| [x - Expr::within(range(1.0, 0.0))],
        [range::<T>(0.0, 1.0)],
    );
    assert_eq!(reversed, Err(Error::Constant { equation: 0 }));
}
