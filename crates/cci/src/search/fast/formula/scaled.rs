//! Polynomials of fixed degree as Bernstein coefficients times their binomials, in which form a
//! product is a convolution.
//!
//! The kernels work on two lanes. They are not inlined: only between loads and stores does the
//! compiler keep the lanes in vector registers.

use crate::math::scalar::{Scalar, int};
use crate::math::vector::{add, from_fn, sub};

pub(super) const CUBIC_POINTS: usize = 4;

pub(super) type Cubic<T> = [T; CUBIC_POINTS];

type Lanes<T> = [T; 2];

#[inline]
fn times<T: Scalar>(a: Lanes<T>, b: Lanes<T>) -> Lanes<T> {
    [a[0] * b[0], a[1] * b[1]]
}

#[inline(always)]
pub(super) fn binomials<T: Scalar, const COUNT: usize>() -> [T; COUNT] {
    let row = const {
        let (mut row, mut k) = ([1; COUNT], 1);
        while k < COUNT {
            row[k] = row[k - 1] * (COUNT - k) / k;
            k += 1;
        }
        row
    };
    from_fn(|k| int(row[k]))
}

/// The scaled form of Bernstein coefficients.
#[inline]
pub(super) fn scaled<T: Scalar>([c0, c1, c2, c3]: Cubic<T>) -> Cubic<T> {
    [c0, c1 * int(3), c2 * int(3), c3]
}

#[inline]
pub(super) fn square<T: Scalar>([c0, c1, c2, c3]: Cubic<T>) -> [T; 7] {
    let [d0, d1, d2] = [c0 + c0, c1 + c1, c2 + c2];
    [
        c0 * c0,
        d0 * c1,
        d0 * c2 + c1 * c1,
        d0 * c3 + d1 * c2,
        d1 * c3 + c2 * c2,
        d2 * c3,
        c3 * c3,
    ]
}

/// `first[0] · cubics[0] + first[1] · cubics[1]`.
#[inline(always)]
pub(super) fn products<T: Scalar, const M: usize, const N: usize>(
    first: [[T; M]; 2],
    cubics: [Cubic<T>; 2],
) -> [T; N] {
    let sums = convolve::<T, M, N>(
        &from_fn(|j| [first[0][j], first[1][j]]),
        &from_fn(|j| [cubics[0][j], cubics[1][j]]),
    );
    from_fn(|k| sums[k][0] + sums[k][1])
}

#[inline(never)]
fn convolve<T: Scalar, const M: usize, const N: usize>(
    first: &[Lanes<T>; M],
    cubic: &Cubic<Lanes<T>>,
) -> [Lanes<T>; N] {
    let mut sums = [[T::zero(); 2]; N];
    for i in 0..CUBIC_POINTS {
        for j in 0..M {
            let term = times(cubic[i], first[j]);
            // The first term replaces the zero, which the compiler would have to add.
            let is_first = i == 0 || j == M - 1;
            sums[i + j] = if is_first {
                term
            } else {
                add(sums[i + j], term)
            };
        }
    }
    sums
}

/// Replaces each lane's parameter with the value there, by Horner's rule on pairs of coefficients.
#[inline(never)]
pub(super) fn evaluate<T: Scalar, const COUNT: usize>(
    scaled: &[Lanes<T>; COUNT],
    at: &mut Lanes<T>,
) {
    let (t, rest) = (*at, sub([T::one(); 2], *at));
    let (square, rest_square) = (times(t, t), times(rest, rest));
    let pair = |k: usize| add(times(scaled[k], rest), times(scaled[k + 1], t));
    let (mut sum, mut power, first) = if COUNT.is_multiple_of(2) {
        (pair(0), square, 2)
    } else {
        (scaled[0], t, 1)
    };
    for step in 0..(COUNT - first) / 2 {
        sum = add(
            times(sum, rest_square),
            times(pair(first + 2 * step), power),
        );
        power = times(power, square);
    }
    *at = sum;
}
