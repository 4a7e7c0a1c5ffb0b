//! Gaussian elimination with partial pivoting, for the basis of the simplex method.

use alloc::vec::Vec;

use num_traits::Float;

/// P A = L U for a square matrix A, with L and U packed together by rows.
pub(crate) struct Lu<T> {
    packed: Vec<T>,
    /// The row of A that each row of the factors came from.
    order: Vec<usize>,
}

impl<T: Float> Lu<T> {
    /// `None` if a pivot vanishes.
    pub(crate) fn new(n: usize, entry: impl Fn(usize, usize) -> T) -> Option<Self> {
        let mut a: Vec<T> = (0..n * n).map(|k| entry(k / n, k % n)).collect();
        let mut order: Vec<usize> = (0..n).collect();
        for k in 0..n {
            let size = |i: usize| a[i * n + k].abs();
            let best = (k..n).fold(k, |best, i| if size(best) < size(i) { i } else { best });
            order.swap(k, best);
            (0..n).for_each(|j| a.swap(k * n + j, best * n + j));
            let pivot = a[k * n + k];
            if !pivot.is_normal() {
                return None;
            }
            for i in k + 1..n {
                let factor = a[i * n + k] / pivot;
                a[i * n + k] = factor;
                for j in k + 1..n {
                    a[i * n + j] = a[i * n + j] - factor * a[k * n + j];
                }
            }
        }
        Some(Self { packed: a, order })
    }

    /// The x with A x = b.
    pub(crate) fn solve(&self, b: impl Fn(usize) -> T) -> Vec<T> {
        let n = self.order.len();
        let mut x: Vec<T> = self.order.iter().map(|&i| b(i)).collect();
        for i in 0..n {
            x[i] = (0..i).fold(x[i], |rest, j| rest - self.at(i, j) * x[j]);
        }
        for i in (0..n).rev() {
            x[i] = (i + 1..n).fold(x[i], |rest, j| rest - self.at(i, j) * x[j]) / self.at(i, i);
        }
        x
    }

    /// The y with Aᵀ y = c.
    pub(crate) fn solve_transposed(&self, c: impl Fn(usize) -> T) -> Vec<T> {
        let order = &self.order;
        let mut y = alloc::vec![T::zero(); order.len()];
        for (i, &slot) in order.iter().enumerate() {
            let rest = (0..i).fold(c(i), |rest, j| rest - self.at(j, i) * y[order[j]]);
            y[slot] = rest / self.at(i, i);
        }
        for (i, &slot) in order.iter().enumerate().rev() {
            let later = i + 1..order.len();
            y[slot] = later.fold(y[slot], |rest, j| rest - self.at(j, i) * y[order[j]]);
        }
        y
    }

    fn at(&self, row: usize, column: usize) -> T {
        self.packed[row * self.order.len() + column]
    }
}
