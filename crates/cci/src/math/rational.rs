//! Rational functions on [0, 1] whose values are means of their coefficients.

use alloc::vec;
use alloc::vec::Vec;

use bernstein::{Coefficient, kernel};

use super::scalar::{Scalar, min};

/// Σ wᵢ cᵢ bᵢ / Σ wᵢ bᵢ, with bᵢ = tⁱ (1 − t)ⁿ⁻ⁱ. The weights hold the binomials, so products are
/// plain convolutions, and none is below one, so none underflows. See "Means".
pub(crate) struct Rational<T, C> {
    pub(crate) coefficients: Vec<C>,
    weights: Vec<T>,
}

impl<T: Scalar, C: Coefficient<T>> Rational<T, C> {
    /// The function with these Bernstein coefficients and `weights`, if there are any, after the
    /// change of parameter that keeps 0 and 1 and multiplies t / (1 − t) by `skew`.
    pub(crate) fn new(coefficients: &[C], weights: &[T], skew: T) -> Self {
        let mut scaled = vec![T::one(); coefficients.len()];
        kernel::binomials(&mut scaled);
        let (mut power, mut least) = (T::one(), T::infinity());
        for (i, weight) in scaled.iter_mut().enumerate() {
            *weight = *weight * power * weights.get(i).copied().unwrap_or_else(T::one);
            // A weight or power that has lost digits must spoil what is computed from it.
            if !(weight.is_normal() && power.is_normal()) {
                *weight = T::infinity();
            }
            (power, least) = (power * skew, min(least, *weight));
        }
        Self {
            coefficients: coefficients.to_vec(),
            weights: scaled.into_iter().map(|weight| weight / least).collect(),
        }
    }

    /// The function `combine(self(t), other(t))`, if `combine` is affine in each argument. If it is
    /// only a bound on such a map, so is the result. `None` after an overflow.
    pub(crate) fn combined<B: Copy, R: Coefficient<T>>(
        &self,
        other: &Rational<T, B>,
        combine: impl Fn(C, B) -> R,
    ) -> Option<Rational<T, R>> {
        let count = self.weights.len() + other.weights.len() - 1;
        let (mut sums, mut weights) = (vec![R::splat(T::zero()); count], vec![T::zero(); count]);
        let term = |i: usize, j: usize| {
            let weight = self.weights[i] * other.weights[j];
            combine(self.coefficients[i], other.coefficients[j]).map_components(|x| x * weight)
        };
        kernel::convolve_by([self.weights.len(), other.weights.len()], term, &mut sums);
        kernel::convolve(&self.weights, &other.weights, &mut weights);
        for (sum, &total) in sums.iter_mut().zip(&weights) {
            *sum = sum.map_components(|sum| sum / total);
            if !(total.is_finite() && sum.components().iter().all(|x| x.is_finite())) {
                return None;
            }
        }
        Some(Rational {
            coefficients: sums,
            weights,
        })
    }
}
