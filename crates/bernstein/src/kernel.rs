//! Heap-free operations on slices of Bernstein coefficients.
//!
//! A slice of n + 1 coefficients is a polynomial of degree n. The loops unroll when the length is
//! a constant. Each function states how many roundings lie on the path from an input to an output;
//! [`gamma`](crate::gamma) turns that count into a relative error.
//!
//! ```
//! let mut left = [[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]];
//! let mut right = [[0.0; 2]; 3];
//! bernstein::kernel::halve(&mut left, &mut right);
//! assert_eq!(left, [[0.0, 0.0], [1.0, 2.0], [2.0, 2.0]]);
//! assert_eq!(right, [[2.0, 2.0], [3.0, 2.0], [4.0, 0.0]]);
//! ```

use num_traits::Float;

use crate::Coefficient;
use crate::rounding::{count, half};

/// `(1 - t) * a + t * b`, in three roundings. Exact at `t` = 0 and `t` = 1.
#[inline]
pub fn lerp<T: Float, C: Coefficient<T>>(a: C, b: C, t: T) -> C {
    let rest = T::one() - t;
    a.zip_components(b, |a, b| rest * a + t * b)
}

/// Cuts a polynomial at 1/2, in n roundings. Components above half of `T::max_value()` may
/// overflow.
///
/// # Panics
/// If the lengths differ.
#[inline(always)]
pub fn halve<T: Float, C: Coefficient<T>>(whole_then_left: &mut [C], right: &mut [C]) {
    let half = half::<T>();
    subdivide(whole_then_left, right, |a, b| {
        a.zip_components(b, |a, b| (a + b) * half)
    });
}

/// Cuts a polynomial at `t`, in 3n roundings.
///
/// # Panics
/// If the lengths differ.
#[inline(always)]
pub fn split<T: Float, C: Coefficient<T>>(whole_then_left: &mut [C], t: T, right: &mut [C]) {
    subdivide(whole_then_left, right, |a, b| lerp(a, b, t));
}

/// Builds de Casteljau's triangle in `right`, where each level leaves its last entry behind.
#[inline(always)]
pub(crate) fn subdivide<C: Copy>(left: &mut [C], right: &mut [C], blend: impl Fn(C, C) -> C) {
    right.copy_from_slice(left);
    let len = left.len();
    for (level, first_of_level) in left.iter_mut().enumerate().skip(1) {
        for i in 0..len - level {
            right[i] = blend(right[i], right[i + 1]);
        }
        *first_of_level = right[0];
    }
}

/// The value at any `t` by de Casteljau's algorithm, in 3n roundings. Overwrites its input.
///
/// # Panics
/// If `scratch` is empty.
#[inline]
pub fn evaluate<T: Float, C: Coefficient<T>>(scratch: &mut [C], t: T) -> C {
    collapse(scratch, |a, b| lerp(a, b, t))
}

/// The two values that de Casteljau's algorithm blends last, in linear time by Horner's rule and
/// 3n − 2 roundings. The value at `t` is their [`lerp`], and the derivative n times their difference.
///
/// ```
/// let last = bernstein::kernel::last_level(2, |i| [0.0, 0.0, 1.0][i], 0.5);
/// assert_eq!(last, [0.0, 0.5]);
/// ```
#[inline(always)]
pub fn last_level<T: Float, C: Coefficient<T>>(
    degree: usize,
    coefficient: impl Fn(usize) -> C,
    t: T,
) -> [C; 2] {
    let rest = T::one() - t;
    let (mut early, mut late) = (coefficient(0), coefficient(degree.min(1)));
    let mut factor = T::one();
    for i in 1..degree {
        factor = factor * (t * (count::<T>(degree - i) / count(i)));
        early = early.zip_components(coefficient(i), |sum, c| sum * rest + c * factor);
        late = late.zip_components(coefficient(i + 1), |sum, c| sum * rest + c * factor);
    }
    [early, late]
}

/// Fills `out` with the value at `t` and the derivatives there, in rising order. Derivative k is the
/// k-th difference of the level of de Casteljau's triangle that has k + 1 entries, so it takes
/// 3 (n − k) roundings and then 2k that may cancel. Overwrites its input.
///
/// ```
/// let mut out = [0.0; 4];
/// bernstein::kernel::derivatives(&mut [0.0, 0.0, 1.0], 0.5, &mut out);
/// assert_eq!(out, [0.25, 1.0, 2.0, 0.0]);
/// ```
#[inline(always)]
pub fn derivatives<T: Float, C: Coefficient<T>>(scratch: &mut [C], t: T, out: &mut [C]) {
    out.fill(C::splat(T::zero()));
    let len = scratch.len();
    for last in (0..len).rev() {
        if last < out.len() {
            out[..last + 1].copy_from_slice(&scratch[..last + 1]);
            for order in 1..last + 1 {
                for i in (order..last + 1).rev() {
                    out[i] = out[i].zip_components(out[i - 1], |y, x| (y - x) * count(len - order));
                }
            }
        }
        for i in 0..last {
            scratch[i] = lerp(scratch[i], scratch[i + 1], t);
        }
    }
}

/// The apex of de Casteljau's triangle.
#[inline]
pub(crate) fn collapse<C: Copy>(scratch: &mut [C], blend: impl Fn(C, C) -> C) -> C {
    let len = scratch.len();
    for level in 1..len {
        for i in 0..len - level {
            scratch[i] = blend(scratch[i], scratch[i + 1]);
        }
    }
    scratch[0]
}

/// The coefficients of s ↦ p((1 − s) `from` + s `to`), for any `from` and `to`, in 3n roundings.
///
/// `out[i]` is the blossom of p at `from`, taken n − i times, and `to`, taken i times. The two ends
/// equal [`evaluate`] at `from` and `to` bit for bit. Nothing is divided, so a short interval is
/// as accurate as a long one; the price is about n³/6 steps.
///
/// # Panics
/// If the lengths differ.
#[inline(always)]
pub fn restrict<T: Float, C: Coefficient<T>>(
    source_then_scratch: &mut [C],
    from: T,
    to: T,
    out: &mut [C],
) {
    blossom(
        source_then_scratch,
        |a, b| lerp(a, b, from),
        |a, b| lerp(a, b, to),
        out,
    );
}

/// `out[i]` is the apex of a triangle whose first i levels use `to` and the rest `from`.
#[inline(always)]
pub(crate) fn blossom<C: Copy>(
    level: &mut [C],
    from: impl Fn(C, C) -> C,
    to: impl Fn(C, C) -> C,
    out: &mut [C],
) {
    let len = out.len();
    assert_eq!(level.len(), len, "source and output differ in length");
    for i in 0..len {
        out[i..].copy_from_slice(&level[..len - i]);
        out[i] = collapse(&mut out[i..], &from);
        for j in 1..len - i {
            level[j - 1] = to(level[j - 1], level[j]);
        }
    }
}

/// Fills `row` with the values at `t` of the basis functions C(n, i) tⁱ (1 − t)ⁿ⁻ⁱ, in 3n roundings
/// each. No binomial is formed, so any degree will do.
///
/// ```
/// let mut row = [0.0; 3];
/// bernstein::kernel::basis(0.5, &mut row);
/// assert_eq!(row, [0.25, 0.5, 0.25]);
/// ```
#[inline]
pub fn basis<T: Float>(t: T, row: &mut [T]) {
    for degree in 0..row.len() {
        row[degree] = if degree == 0 { T::one() } else { T::zero() };
        for i in (1..=degree).rev() {
            row[i] = lerp(row[i], row[i - 1], t);
        }
        if degree > 0 {
            row[0] = row[0] * (T::one() - t);
        }
    }
}

/// Fills `row` with the binomial coefficients C(n, 0), …, C(n, n), in at most n roundings each.
///
/// They overflow beyond n = 125 in `f32` and n = 1020 in `f64`.
#[inline]
pub fn binomials<T: Float>(row: &mut [T]) {
    let len = row.len();
    let mut binomial = T::one();
    for k in 0..len.div_ceil(2) {
        if k > 0 {
            binomial = binomial * count(len - k) / count(k);
        }
        row[k] = binomial;
        row[len - 1 - k] = binomial;
    }
}

/// `out[k]` = Σ `a[i]` `b[k - i]`, in as many roundings as the shorter input has entries.
///
/// This multiplies polynomials whose coefficients have been scaled by their [`binomials`].
///
/// # Panics
/// Unless `out.len() == a.len() + b.len() - 1`.
#[inline]
pub fn convolve<T: Float, C: Coefficient<T>>(a: &[T], b: &[C], out: &mut [C]) {
    let term = |i: usize, j: usize| b[j].map_components(|term| a[i] * term);
    convolve_by([a.len(), b.len()], term, out);
}

/// [`convolve`] for any product: `out[k]` = Σ `term(i, k - i)`, for inputs of these `lengths`.
///
/// ```
/// // The dot product of two plane lines.
/// let (a, b) = ([[1.0, 0.0], [0.0, 1.0]], [[1.0, 2.0], [3.0, 4.0]]);
/// let mut out = [0.0; 3];
/// bernstein::kernel::convolve_by([2, 2], |i, j| a[i][0] * b[j][0] + a[i][1] * b[j][1], &mut out);
/// assert_eq!(out, [1.0, 5.0, 4.0]);
/// ```
///
/// # Panics
/// Unless `out` is one shorter than both inputs together.
#[inline(always)]
pub fn convolve_by<T: Float, C: Coefficient<T>>(
    lengths: [usize; 2],
    term: impl Fn(usize, usize) -> C,
    out: &mut [C],
) {
    assert_eq!(
        out.len() + 1,
        lengths[0] + lengths[1],
        "wrong output length"
    );
    out.fill(C::splat(T::zero()));
    for i in 0..lengths[0] {
        for (j, sum) in out[i..i + lengths[1]].iter_mut().enumerate() {
            *sum = sum.zip_components(term(i, j), |sum, term| sum + term);
        }
    }
}
