//! Kantorovich's theorem without a root, a quotient or a branch; see "Majorant".

use core::ops::{Add, BitAnd, Mul};

use num_traits::Float;

use crate::rounding::{count, raising};

/// Bounds on how far a preconditioned system g is from `x ↦ g(x⁰) + (x − x⁰)`, on a convex domain.
///
/// Where [`certify`](crate::certify) takes one system and one norm, this takes a radius for each
/// unknown, and needs only sums and products. So `L` may be a float, or a vector of them that holds
/// one system in each lane.
///
/// ```
/// // g(x) = (x² − 2) / 3 at x⁰ = 3/2, on the domain [1, 2].
/// let majorant = kanto::Majorant { defect: [0.0], curvature: [[0.667]] };
/// let step = 0.0834; // at least |g(x⁰)|
/// let proof = majorant.enclose::<f64, _>(&[step], &[0.5], |low: f64, high| low < high);
/// assert!(proof.is_proved);
/// assert!((1.5 - 0.25 / 3.0 - 2f64.sqrt()).abs() <= proof.remainder[0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Majorant<L, const N: usize> {
    /// For each equation, at least the largest entry in its row of |I − g′(x⁰)|.
    pub defect: [L; N],
    /// For each equation i, a row with |gᵢ″(x)(v, w)| ≤ Σⱼ `curvature[i][j]` rⱼ² throughout the
    /// domain, whenever |vⱼ| ≤ rⱼ and |wⱼ| ≤ rⱼ. The row sums of the absolute Hessian will do.
    pub curvature: [[L; N]; N],
}

/// What [`Majorant::enclose`] finds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Enclosure<L, Mask, const N: usize> {
    /// Whether the theorem's conditions hold.
    pub is_proved: Mask,
    /// If so, how far each unknown of the solution can be from that of Newton's next iterate.
    pub remainder: [L; N],
}

impl<L: Copy + Add<Output = L> + Mul<Output = L>, const N: usize> Majorant<L, N> {
    /// At least |g(x) − g(x⁰) − (x − x⁰)| for each x of the domain within `radii` of x⁰.
    #[inline(always)]
    pub fn remainder<T: Float>(&self, radii: &[L; N]) -> [L; N]
    where
        L: Add<T, Output = L> + Mul<T, Output = L>,
    {
        let (factor, floor) = raising::<T>(2 * N + 5);
        let mut remainder = *radii;
        for (i, total) in remainder.iter_mut().enumerate() {
            // By Horner's rule, so that no square can underflow and then be magnified.
            for (j, &radius) in radii.iter().enumerate() {
                let slope =
                    self.curvature[i][j] * (radius * count::<T>(2).recip()) + self.defect[i];
                let term = (slope + floor) * radius;
                *total = if j == 0 { term } else { *total + term };
            }
            *total = *total * factor + floor;
        }
        remainder
    }

    /// Proves that g(x) = y has exactly one solution in the domain, for every y that is within
    /// `step` of g(x⁰). Newton's next iterate is x⁰ − g(x⁰) + y.
    ///
    /// The domain must hold every point within twice `step` of x⁰, and none beyond `reach`.
    /// `is_less` compares two values of `L`, and must be false for NaN.
    ///
    /// # Panics
    /// If `N` is zero.
    #[inline(always)]
    pub fn enclose<T: Float, Mask: BitAnd<Output = Mask>>(
        &self,
        step: &[L; N],
        reach: &[L; N],
        is_less: impl Fn(L, L) -> Mask,
    ) -> Enclosure<L, Mask, N>
    where
        L: Add<T, Output = L> + Mul<T, Output = L>,
    {
        let mut ball = *step;
        for radius in &mut ball {
            *radius = *radius + *radius;
        }
        let (remainder, far) = (self.remainder::<T>(&ball), self.remainder::<T>(reach));
        // Rounding is monotone, so a rounded sum is less than a number only if the exact one is.
        let mut is_proved = is_less(ball[0], reach[0]);
        for i in 0..N {
            is_proved = is_proved
                & is_less(ball[i], reach[i])
                & is_less(remainder[i], step[i])
                & is_less(step[i] + far[i], reach[i]);
        }
        Enclosure {
            is_proved,
            remainder,
        }
    }
}
