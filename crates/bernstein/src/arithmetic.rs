//! The operators, on references to tensors and polynomials of any degrees.

use core::ops::{Add, Mul, Neg, Sub};

use num_traits::Float;

use crate::fibre::{self, ProductWeights};
use crate::tensor::size;
use crate::{Coefficient, Polynomial, Tensor};

impl<T: Float, const N: usize, C: Coefficient<T>> Add for &Tensor<T, N, C> {
    type Output = Tensor<T, N, C>;

    fn add(self, other: Self) -> Self::Output {
        let (a, b) = (self.elevate(other.degrees()), other.elevate(self.degrees()));
        let sums = a
            .estimates()
            .zip(b.estimates())
            .map(|(a, b)| a.plus::<T>(b));
        Tensor::assemble(a.degrees(), sums)
    }
}

impl<T: Float, const N: usize, C: Coefficient<T>> Neg for &Tensor<T, N, C> {
    type Output = Tensor<T, N, C>;

    fn neg(self) -> Self::Output {
        self.map(|c| fibre::zero::<T, C>().minus::<T>(c))
    }
}

impl<T: Float, const N: usize, C: Coefficient<T>> Sub for &Tensor<T, N, C> {
    type Output = Tensor<T, N, C>;

    fn sub(self, other: Self) -> Self::Output {
        self.add(&-other)
    }
}

/// The left factor is scalar; the right one may have points as coefficients.
impl<T: Float, const N: usize, C: Coefficient<T>> Mul<&Tensor<T, N, C>> for &Tensor<T, N> {
    type Output = Tensor<T, N, C>;

    fn mul(self, other: &Tensor<T, N, C>) -> Self::Output {
        let (m, n) = (self.degrees(), other.degrees());
        let degrees: [usize; N] = core::array::from_fn(|axis| m[axis] + n[axis]);
        let weights: [_; N] =
            core::array::from_fn(|axis| ProductWeights::<T>::new(m[axis], n[axis]));
        let mut sums = alloc::vec![fibre::zero::<T, C>(); size(&degrees)];
        for (i, a) in indices(m).zip(self.estimates()) {
            for (j, b) in indices(n).zip(other.estimates()) {
                let (mut factor, mut position) = (a, 0);
                for axis in 0..N {
                    factor = factor.times(weights[axis].get(i[axis], j[axis]));
                    position = position * (degrees[axis] + 1) + i[axis] + j[axis];
                }
                sums[position] = sums[position].plus::<T>(b.times(factor));
            }
        }
        Tensor::assemble(degrees, sums)
    }
}

/// The index of each coefficient, in the order of storage.
fn indices<const N: usize>(degrees: [usize; N]) -> impl Iterator<Item = [usize; N]> {
    (0..size(&degrees)).map(move |position| {
        core::array::from_fn(|axis| position / size(&degrees[axis + 1..]) % (degrees[axis] + 1))
    })
}

impl<T: Float, C: Coefficient<T>> Add for &Polynomial<T, C> {
    type Output = Polynomial<T, C>;

    fn add(self, other: Self) -> Self::Output {
        Polynomial(&self.0 + &other.0)
    }
}

impl<T: Float, C: Coefficient<T>> Neg for &Polynomial<T, C> {
    type Output = Polynomial<T, C>;

    fn neg(self) -> Self::Output {
        Polynomial(-&self.0)
    }
}

impl<T: Float, C: Coefficient<T>> Sub for &Polynomial<T, C> {
    type Output = Polynomial<T, C>;

    fn sub(self, other: Self) -> Self::Output {
        Polynomial(&self.0 - &other.0)
    }
}

/// The left factor is scalar; the right one may have points as coefficients.
impl<T: Float, C: Coefficient<T>> Mul<&Polynomial<T, C>> for &Polynomial<T> {
    type Output = Polynomial<T, C>;

    fn mul(self, other: &Polynomial<T, C>) -> Self::Output {
        Polynomial(&self.0 * &other.0)
    }
}
