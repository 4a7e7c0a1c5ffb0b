use nalgebra::{SMatrix, SVector};

use crate::Region;

/// A function f from N unknowns to N values, with the bounds that a proof needs.
///
/// A certificate is as true as these bounds, so they must allow for the rounding in their own
/// computation. All norms are infinity norms.
pub trait System<T, const N: usize> {
    /// The value and the Jacobian at a point, with their errors.
    fn linearize(&self, at: &SVector<T, N>) -> Linearization<T, N>;

    /// An upper bound on ‖C (f′(x) − f′(y))‖ / ‖x − y‖ over all x and y in `domain`, where C is
    /// the `preconditioner`. Infinite if f is not differentiable on all of `domain`.
    ///
    /// For a twice differentiable f, one such bound is maxᵢ Σⱼₖ max |∂ⱼ∂ₖ (C f)ᵢ|.
    fn lipschitz(&self, preconditioner: &SMatrix<T, N, N>, domain: &Region<T, N>) -> T;
}

/// The value and the Jacobian of a [`System`] at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linearization<T, const N: usize> {
    /// The computed f(x).
    pub value: SVector<T, N>,
    /// For each entry of `value`, a bound on its distance from the exact one.
    pub value_error: SVector<T, N>,
    /// The computed f′(x): row i, column j holds ∂fᵢ/∂xⱼ.
    pub jacobian: SMatrix<T, N, N>,
    /// For each entry of `jacobian`, a bound on its distance from the exact one.
    pub jacobian_error: SMatrix<T, N, N>,
}
