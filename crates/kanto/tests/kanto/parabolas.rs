//! Systems with known zeros.

use cci_testkit::{Real, num};
use kanto::{Linearization, Region, SMatrix, SVector, System};

/// f(x) = M g(x), where gᵢ(x) = xᵢ² − rᵢ². Its zeros are the points (±r₁, …, ±rₙ).
///
/// Kantorovich's theorem is sharp on a parabola: both radii reach a zero exactly, so the least
/// optimism makes a certificate false.
pub(crate) struct Parabolas<T, const N: usize> {
    pub(crate) mix: SMatrix<T, N, N>,
    pub(crate) roots: [T; N],
}

impl<T: Real, const N: usize> Parabolas<T, N> {
    pub(crate) fn unmixed(roots: [f64; N]) -> Self {
        let mix = SMatrix::from_fn(|i, j| num(f64::from(i == j)));
        Self {
            mix,
            roots: roots.map(num),
        }
    }
}

impl<T: Real, const N: usize> System<T, N> for Parabolas<T, N> {
    fn linearize(&self, x: &SVector<T, N>) -> Linearization<T, N> {
        let term =
            |i, j: usize| self.mix[(i, j)] * ((x[j] - self.roots[j]) * (x[j] + self.roots[j]));
        let jacobian = SMatrix::from_fn(|i, j| self.mix[(i, j)] * (x[j] + x[j]));
        Linearization {
            value: SVector::from_fn(|i, _| sum(N, |j| term(i, j))),
            value_error: SVector::from_fn(|i, _| sum(N, |j| term(i, j).abs()) * roundings(N + 4)),
            jacobian,
            jacobian_error: jacobian.map(|entry| entry.abs() * T::epsilon()),
        }
    }

    fn lipschitz(&self, c: &SMatrix<T, N, N>, _: &Region<T, N>) -> T {
        let entry = |i, j| {
            let term = |k| c[(i, k)] * self.mix[(k, j)];
            sum(N, term).abs() + sum(N, |k| term(k).abs()) * roundings(3 * N + 4)
        };
        let rows = (0..N).map(|i| sum(N, |j| entry(i, j)));
        rows.fold(T::zero(), T::max) * num(2.0)
    }
}

fn sum<T: Real>(n: usize, term: impl Fn(usize) -> T) -> T {
    (0..n).fold(T::zero(), |total, i| total + term(i))
}

fn roundings<T: Real>(count: usize) -> T {
    T::epsilon() * num(count as f64 / 2.0)
}

/// A system of one unknown that reports fixed numbers.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) value: [f64; 2],
    pub(crate) slope: [f64; 2],
    pub(crate) curvature: f64,
}

impl<T: Real> System<T, 1> for Declared {
    fn linearize(&self, _: &SVector<T, 1>) -> Linearization<T, 1> {
        let [value, value_error] = self.value.map(|x| point([x]));
        let [jacobian, jacobian_error] = self.slope.map(|x| point([x]));
        Linearization {
            value,
            value_error,
            jacobian,
            jacobian_error,
        }
    }

    fn lipschitz(&self, c: &SMatrix<T, 1, 1>, _: &Region<T, 1>) -> T {
        c[0].abs() * num(self.curvature)
    }
}

pub(crate) fn point<T: Real, const N: usize>(coordinates: [f64; N]) -> SVector<T, N> {
    coordinates.map(num).into()
}

pub(crate) fn everywhere<T: Real, const N: usize>() -> Region<T, N> {
    Region::around(&point([0.0; N]), T::infinity())
}

/// `value` is an upper bound on `exact`, too large by at most so many epsilons of it.
#[track_caller]
pub(crate) fn assert_just_above<T: Real>(value: T, exact: T, epsilons: f64) {
    let most = exact + exact.abs() * T::epsilon() * num(epsilons);
    assert!(exact <= value && value <= most, "{value} against {exact}");
}
