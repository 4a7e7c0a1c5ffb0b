//! The little linear algebra that the theorem needs. nalgebra's own asks for more than `Float`.

use nalgebra::{ArrayStorage, SMatrix, SVector};
use num_traits::Float;

#[inline]
pub(crate) fn vector<T: Float, const N: usize>(entry: impl Fn(usize) -> T) -> SVector<T, N> {
    matrix(|i, _| entry(i))
}

#[inline]
fn matrix<T: Float, const R: usize, const C: usize>(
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

/// Adds up N terms. It starts from the first, since adding to zero cannot be optimised away.
#[inline]
pub(crate) fn sum<T: Float, const N: usize>(term: impl Fn(usize) -> T) -> T {
    (1..N).fold(term(0), |total, i| total + term(i))
}

/// The greatest of N non-negative terms, or NaN if any is.
#[inline]
pub(crate) fn greatest<T: Float, const N: usize>(term: impl Fn(usize) -> T) -> T {
    let mut most = T::zero();
    for i in 0..N {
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
    gauss_jordan(m)
}

/// Rows are scaled to one size first, so that the units of an equation do not choose the pivots.
fn gauss_jordan<T: Float, const N: usize>(m: &SMatrix<T, N, N>) -> SMatrix<T, N, N> {
    let mut left = [[T::zero(); N]; N];
    let mut right = left;
    for i in 0..N {
        let size = greatest::<T, N>(|j| m[(i, j)].abs());
        left[i] = core::array::from_fn(|j| m[(i, j)] / size);
        right[i][i] = size.recip();
    }
    for k in 0..N {
        let larger = |a: usize, b: usize| {
            if left[a][k].abs() < left[b][k].abs() {
                b
            } else {
                a
            }
        };
        let best = (k..N).fold(k, larger);
        left.swap(k, best);
        right.swap(k, best);
        let pivot = left[k][k];
        left[k] = left[k].map(|x| x / pivot);
        right[k] = right[k].map(|x| x / pivot);
        for i in (0..N).filter(|&i| i != k) {
            let factor = left[i][k];
            for j in 0..N {
                left[i][j] = left[i][j] - factor * left[k][j];
                right[i][j] = right[i][j] - factor * right[k][j];
            }
        }
    }
    matrix(|i, j| right[i][j])
}
