//! Operations in one variable, on coefficients that carry their errors.
//!
//! A fibre is the run of a tensor's coefficients along one axis; a polynomial has just one.

use alloc::vec::Vec;

use num_traits::Float;

use crate::rounding::count;
use crate::{Coefficient, Estimate, kernel};

pub(crate) type Fibre<C> = Vec<Estimate<C>>;

pub(crate) fn zero<T: Float, C: Coefficient<T>>() -> Estimate<C> {
    Estimate::exact(C::splat(T::zero()))
}

pub(crate) fn evaluate<T: Float, C: Coefficient<T>>(
    fibre: &mut [Estimate<C>],
    t: T,
) -> Estimate<C> {
    kernel::collapse(fibre, Estimate::lerp_at(t))
}

/// The parts before and after `t`.
pub(crate) fn split<T: Float, C: Coefficient<T>>(mut left: Fibre<C>, t: T) -> [Fibre<C>; 2] {
    let mut right = left.clone();
    kernel::subdivide(&mut left, &mut right, Estimate::lerp_at(t));
    [left, right]
}

pub(crate) fn restrict<T: Float, C: Coefficient<T>>(
    mut fibre: Fibre<C>,
    from: T,
    to: T,
) -> Fibre<C> {
    let mut out = fibre.clone();
    kernel::blossom(
        &mut fibre,
        Estimate::lerp_at(from),
        Estimate::lerp_at(to),
        &mut out,
    );
    out
}

pub(crate) fn derivative<T: Float, C: Coefficient<T>>(fibre: &[Estimate<C>]) -> Fibre<C> {
    match fibre.len() - 1 {
        0 => alloc::vec![zero()],
        degree => differences(fibre, Estimate::exact::<T>(count::<T>(degree))),
    }
}

fn differences<T: Float, C: Coefficient<T>>(
    fibre: &[Estimate<C>],
    factor: Estimate<T>,
) -> Fibre<C> {
    let difference = |pair: &[Estimate<C>]| pair[1].minus::<T>(pair[0]).times(factor);
    fibre.windows(2).map(difference).collect()
}

/// Σ aⱼ xʲ as x runs from `from` to `to`, by Horner's rule in the Bernstein basis.
pub(crate) fn from_power<T: Float, C: Coefficient<T>>(
    power: &[Estimate<C>],
    from: T,
    to: T,
) -> Fibre<C> {
    let [from, to] = [from, to].map(Estimate::exact::<T>);
    let mut sum: Fibre<C> = Vec::with_capacity(power.len());
    for (degree, &constant) in power.iter().rev().enumerate() {
        let mut carried = constant;
        for (i, coefficient) in sum.iter_mut().enumerate() {
            let share =
                |end: Estimate<T>, k| coefficient.times(end.times(Estimate::<T>::ratio(k, degree)));
            let (stays, moves) = (share(from, degree - i), share(to, i + 1));
            *coefficient = carried.plus::<T>(stays);
            carried = constant.plus::<T>(moves);
        }
        sum.push(carried);
    }
    sum
}

/// aₖ is the first coefficient of the k-th derivative, over k!.
pub(crate) fn to_power<T: Float, C: Coefficient<T>>(mut fibre: Fibre<C>) -> Fibre<C> {
    let mut power = Vec::with_capacity(fibre.len());
    while let Some(&first) = fibre.first() {
        power.push(first);
        fibre = differences(&fibre, Estimate::<T>::ratio(fibre.len() - 1, power.len()));
    }
    power
}

/// The weights w with Bᵢᵐ Bⱼⁿ = wᵢⱼ Bᵢ₊ⱼᵐ⁺ⁿ, namely C(m, i) C(n, j) / C(m + n, i + j).
pub(crate) struct ProductWeights<T> {
    columns: usize,
    table: Vec<Estimate<T>>,
}

impl<T: Float> ProductWeights<T> {
    /// The binomials overflow long before their quotient does. But the weights with one i + j
    /// form a hypergeometric distribution: start with 1 at its mode, step outward by ratios of at
    /// most one, and divide by the total.
    pub(crate) fn new(m: usize, n: usize) -> Self {
        let one = Estimate::exact::<T>(T::one());
        let ratio = Estimate::<T>::ratio;
        let mut table = alloc::vec![one; (m + 1) * (n + 1)];
        for k in 0..=m + n {
            let slot = |i: usize| i * (n + 1) + (k - i);
            let (first, last) = (k.saturating_sub(n), k.min(m));
            let mode = (k + 1) * (m + 1) / (m + n + 2);
            for i in mode..last {
                let step = ratio(m - i, i + 1).times(ratio(k - i, n + i + 1 - k));
                table[slot(i + 1)] = table[slot(i)].times(step);
            }
            for i in (first..mode).rev() {
                let step = ratio(i + 1, m - i).times(ratio(n + i + 1 - k, k - i));
                table[slot(i)] = table[slot(i + 1)].times(step);
            }
            if first < last {
                let total =
                    (first..=last).fold(zero::<T, T>(), |sum, i| sum.plus::<T>(table[slot(i)]));
                let share = total.recip();
                (first..=last).for_each(|i| table[slot(i)] = table[slot(i)].times(share));
            }
        }
        Self {
            columns: n + 1,
            table,
        }
    }

    pub(crate) fn get(&self, i: usize, j: usize) -> Estimate<T> {
        self.table[i * self.columns + j]
    }

    /// Σᵢⱼ `term(i, j)` Bᵢᵐ Bⱼⁿ, in the basis of degree m + n.
    pub(crate) fn combine<C: Coefficient<T>>(
        &self,
        term: impl Fn(usize, usize) -> Estimate<C>,
    ) -> Fibre<C> {
        let rows = self.table.len() / self.columns;
        let mut sums = alloc::vec![zero(); rows + self.columns - 1];
        for i in 0..rows {
            for j in 0..self.columns {
                sums[i + j] = sums[i + j].plus::<T>(term(i, j).times(self.get(i, j)));
            }
        }
        sums
    }
}

/// De Casteljau's algorithm on `outer`, with the polynomial `inner` in place of t.
pub(crate) fn compose<T: Float, C: Coefficient<T>>(
    outer: &[Estimate<C>],
    inner: &[Estimate<T>],
) -> Fibre<C> {
    let one = Estimate::exact::<T>(T::one());
    let rest: Fibre<T> = inner.iter().map(|&t| one.minus::<T>(t)).collect();
    let mut level: Vec<Fibre<C>> = outer.iter().map(|&c| alloc::vec![c]).collect();
    while level.len() > 1 {
        let weights = ProductWeights::<T>::new(level[0].len() - 1, inner.len() - 1);
        let blend = |pair: &[Fibre<C>]| {
            weights.combine(|i, j| {
                pair[0][i]
                    .times(rest[j])
                    .plus::<T>(pair[1][i].times(inner[j]))
            })
        };
        level = level.windows(2).map(blend).collect();
    }
    level.swap_remove(0)
}
