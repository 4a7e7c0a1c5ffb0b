//! Large systems, wide boxes, and searches that stop and go on.

use std::ops::ControlFlow::{Break, Continue};

use cci_testkit::{Real, check, every_scalar, num};
use kanto::{DynSearch, Error, Expr, roots, roots_dyn};
use proptest::collection::vec;

use crate::search::{assert_only, range};

every_scalar!(
    a_sparse_system_keeps_its_planted_zero,
    overflow_starves_nothing,
    a_stopped_search_has_zeros_and_goes_on,
    shapes_are_checked,
);

/// Each equation rises in its own unknown faster than it falls in the others, so there is one zero.
fn a_sparse_system_keeps_its_planted_zero<T: Real>() {
    fn chain<'t, T: Real>(x: &[Expr<'t, T>]) -> Vec<Expr<'t, T>> {
        let at = |i: usize| x.get(i).copied().unwrap_or(0.0.into());
        (0..x.len())
            .map(|i| 2.0 * x[i] + x[i].sinh() + x[i].powi(3) - at(i.wrapping_sub(1)) - at(i + 1))
            .collect()
    }
    check(
        if size_of::<T>() > 8 { 1 } else { 6 },
        vec(-2.0..2.0, 8..20),
        |zero| {
            let search =
                DynSearch::new(&vec![range::<T>(-50.0, 50.0); zero.len()]).with_budget(200);
            let found = search
                .roots(|x| {
                    let there = chain(&Vec::from_iter(
                        zero.iter().map(|&x| Expr::constant(num::<T>(x))),
                    ));
                    chain(x)
                        .into_iter()
                        .zip(there)
                        .map(|(here, there)| here - there)
                        .collect()
                })
                .unwrap();
            assert!(
                found.proved().len() == 1 && found.open().is_empty(),
                "{found:?}"
            );
            assert!(
                found.proved()[0]
                    .existence()
                    .iter()
                    .zip(&zero)
                    .all(|(side, &x)| side.contains(&num(x)))
            );
        },
    );
}

fn overflow_starves_nothing<T: Real>() {
    let found = roots(
        |[x]| [x.exp() - (2.0 * x).exp() + 2.0],
        [range::<T>(-1e8, 1e8)],
    );
    assert_only(found, &[[num::<T>(2.0).ln()]]);
    let found = roots(
        |[x]| [(-x).exp() - (-2.0 * x).exp()],
        [range::<T>(-1.0, 1e8)],
    );
    assert_only(found, &[[T::zero()]]);
    for end in [T::max_value(), T::infinity()] {
        assert_only(
            roots(|[x]| [x * x - 3.0 * x + 2.0], [-end..=end]),
            &[[T::one()], [num(2.0)]],
        );
        let found = roots(
            |[x, y]| [x * x + y * y - 25.0, x * y - 12.0],
            [T::zero()..=end, -end..=end],
        );
        assert_only(found, &[[3.0, 4.0], [4.0, 3.0]].map(|zero| zero.map(num)));
    }
}

fn a_stopped_search_has_zeros_and_goes_on<T: Real>() {
    fn lattice<'t, T: Real>(x: &[Expr<'t, T>]) -> Vec<Expr<'t, T>> {
        vec![(x[0] + x[1]).sin(), (x[0] - x[1]).sin()]
    }
    let search = DynSearch::new(&[range::<T>(-4.0, 5.0), range(-4.0, 5.0)]);
    let stop = |now: kanto::Progress| {
        if now.certificates > 0 {
            Break(())
        } else {
            Continue(())
        }
    };
    let mut found = search.with_progress(stop).roots(lattice).unwrap();
    assert!(found.proved().len() == 1 && found.boxes() <= 2 && found.budget_spent());
    while found.budget_spent() {
        found = DynSearch::resume(found)
            .with_budget(7)
            .roots(lattice)
            .unwrap();
    }
    // Both coordinates are even multiples of π/2 from −2 to 3, or both odd.
    assert!(found.proved().len() == 18 && found.open().is_empty());
}

fn shapes_are_checked<T: Real>() {
    let short = roots_dyn(|x| vec![x[0]], &[range::<T>(0.0, 1.0), range(0.0, 1.0)]);
    assert_eq!(
        short,
        Err(Error::Shape {
            unknowns: 2,
            equations: 1
        })
    );
    assert_eq!(
        roots_dyn(|x| x.to_vec(), &[range::<T>(1.0, 0.0)]),
        Err(Error::Reversed { unknown: 0 })
    );
}
