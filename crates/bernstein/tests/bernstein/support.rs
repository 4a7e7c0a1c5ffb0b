use bernstein::{Estimate, Polynomial};
use cci_testkit::{Real, num};
use proptest::prelude::*;

pub(crate) fn nums<T: Real>(values: &[f64]) -> Vec<T> {
    values.iter().copied().map(num).collect()
}

pub(crate) fn polynomial<T: Real>(coefficients: &[f64]) -> Polynomial<T> {
    Polynomial::new(nums(coefficients)).unwrap()
}

/// The coefficients of a polynomial of degree 0 to `degree`.
pub(crate) fn coefficients(degree: usize) -> impl Strategy<Value = Vec<f64>> {
    proptest::collection::vec(-1.0..1.0, 1..=degree + 1)
}

/// The value lies within its bound of `exact`, and the bound is at most so many epsilons.
#[track_caller]
pub(crate) fn assert_encloses<T: Real>(estimate: Estimate<T>, exact: T, epsilons: f64) {
    let Estimate { value, error } = estimate;
    assert!(
        (value - exact).abs() <= error,
        "{value} ± {error} against {exact}"
    );
    assert!(
        error <= T::epsilon() * num(epsilons),
        "{} epsilons",
        error / T::epsilon()
    );
}

#[track_caller]
pub(crate) fn assert_close<T: Real>(value: T, expected: T, epsilons: f64) {
    let miss = (value - expected).abs() / T::epsilon();
    assert!(
        miss <= num(epsilons),
        "{value} is {miss} epsilons from {expected}"
    );
}
