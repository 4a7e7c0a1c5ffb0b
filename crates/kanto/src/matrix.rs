//! The little linear algebra that the theorem needs. nalgebra's own asks for more than `Float`.

use core::ops::Index;

use nalgebra::{ArrayStorage, Const, Dim, SMatrix, SVector};
use num_traits::Float;

/// A square matrix, whether its size is known at compile time or at run time.
pub(crate) trait Square<T>: Index<(usize, usize), Output = T> {}

impl<T, M: Index<(usize, usize), Output = T>> Square<T> for M {}

#[inline]
pub(crate) fn vector<T: Float, const N: usize>(entry: impl Fn(usize) -> T) -> SVector<T, N> {
    matrix(|i, _| entry(i))
}

#[inline]
pub(crate) fn matrix<T: Float, const R: usize, const C: usize>(
    entry: impl Fn(usize, usize) -> T,
) -> SMatrix<T, R, C> {
    let mut columns = [[T::zero(); R]; C];
    for (j, column) in columns.iter_mut().enumerate() {
        for (i, slot) in column.iter_mut().enumerate() {
            *slot = entry(i, j);
        }
    }
    SMatrix::from_array_storage(ArrayStorage(columns))
}

/// Adds up n terms. It starts from the first, since adding to zero cannot be optimised away.
#[inline]
pub(crate) fn sum<T: Float>(n: impl Dim, term: impl Fn(usize) -> T) -> T {
    (1..n.value()).fold(term(0), |total, i| total + term(i))
}

/// The greatest of n non-negative terms, or NaN if any is.
#[inline]
pub(crate) fn greatest<T: Float>(n: impl Dim, term: impl Fn(usize) -> T) -> T {
    let mut most = T::zero();
    for i in 0..n.value() {
        let term = term(i);
        if most < term || term.is_nan() {
            most = term;
        }
    }
    most
}

/// An approximate inverse. Nothing is assumed of its accuracy: a singular matrix gives entries
/// that are huge or not finite.
#[inline]
pub(crate) fn inverse<T: Float, const N: usize>(m: &SMatrix<T, N, N>) -> SMatrix<T, N, N> {
    if N == 1 {
        return matrix(|_, _| m[(0, 0)].recip());
    }
    if N == 2 {
        let scale = (m[(0, 0)] * m[(1, 1)] - m[(0, 1)] * m[(1, 0)]).recip();
        if scale.is_normal() {
            return matrix(|i, j| {
                scale
                    * if i == j {
                        m[(1 - i, 1 - j)]
                    } else {
                        -m[(i, j)]
                    }
            });
        }
    }
    by_elimination(m)
}

fn by_elimination<T: Float, const N: usize>(m: &SMatrix<T, N, N>) -> SMatrix<T, N, N> {
    let mut left: [[T; N]; N] = core::array::from_fn(|i| core::array::from_fn(|j| m[(i, j)]));
    let mut right = [[T::zero(); N]; N];
    gauss_jordan(
        Const::<N>,
        left.as_flattened_mut(),
        right.as_flattened_mut(),
    );
    matrix(|i, j| right[i][j])
}

/// Turns `right` from zero into an approximate inverse of `left`. Both are stored by rows.
///
/// Rows are scaled to one size first, so that the units of an equation do not choose the pivots.
pub(crate) fn gauss_jordan<T: Float>(size: impl Dim, left: &mut [T], right: &mut [T]) {
    let n = size.value();
    for i in 0..n {
        let largest = greatest(size, |j| left[i * n + j].abs());
        (i * n..(i + 1) * n).for_each(|slot| left[slot] = left[slot] / largest);
        right[i * n + i] = largest.recip();
    }
    for k in 0..n {
        let height = |i: usize| left[i * n + k].abs();
        let best = (k..n).fold(k, |a, b| if height(a) < height(b) { b } else { a });
        let pivot = left[best * n + k];
        for half in [&mut *left, &mut *right] {
            for j in 0..n {
                half.swap(k * n + j, best * n + j);
                half[k * n + j] = half[k * n + j] / pivot;
            }
        }
        for i in (0..n).filter(|&i| i != k) {
            let factor = left[i * n + k];
            if factor.is_zero() {
                continue;
            }
            for j in 0..n {
                left[i * n + j] = left[i * n + j] - factor * left[k * n + j];
                right[i * n + j] = right[i * n + j] - factor * right[k * n + j];
            }
        }
    }
}
