//! The linear programme. Heuristic; others verify its directions and weights.
//!
//! ```text
//! primal: minimise Σ σ   subject to   Σ λ (p − q) = Σ σ b,   Σ λ = 1,   λ, σ ≥ 0
//! dual:   maximise t     subject to   d·(p − q) ≥ t,   d·b ≤ 1
//! ```
//!
//! Here p and q range over the two sets and b over all unit vectors, so the optimum is the
//! Euclidean distance between the hulls. The revised simplex method generates columns as it needs
//! them: the best pair takes one pass over each set, and the best b is d / |d|.

use alloc::vec::Vec;

use num_traits::Float;

use crate::lu::Lu;
use crate::rounding::{allowance, count};
use crate::vector::{dot, extreme, half_difference, length};

/// A column of the programme.
#[derive(Clone, Copy)]
struct Column<T, const D: usize> {
    /// The first D entries: p − q in units of the extent, or −b.
    vector: [T; D],
    /// The positions of p and q in their sets; `None` for a unit vector.
    pair: Option<[usize; 2]>,
}

impl<T: Float, const D: usize> Column<T, D> {
    fn unit(b: [T; D]) -> Self {
        Self {
            vector: b.map(T::neg),
            pair: None,
        }
    }

    fn pair(sets: [&[[T; D]]; 2], pair: [usize; 2], half_extent: T) -> Self {
        let (p, q) = (sets[0][pair[0]], sets[1][pair[1]]);
        let vector = core::array::from_fn(|axis| half_difference(p[axis], q[axis]) / half_extent);
        Self {
            vector,
            pair: Some(pair),
        }
    }

    fn entry(&self, row: usize) -> T {
        match self.vector.get(row) {
            Some(&entry) => entry,
            None => T::one() - self.cost(),
        }
    }

    fn cost(&self) -> T {
        count(usize::from(self.pair.is_none()))
    }
}

/// A feasible basis, and the dual solution that belongs to it.
pub(crate) struct Simplex<'a, T, const D: usize> {
    sets: [&'a [[T; D]]; 2],
    half_extent: T,
    basis: Vec<Column<T, D>>,
    factors: Lu<T>,
    /// The λ or σ of each column of the basis.
    amounts: Vec<T>,
    direction: [T; D],
    level: T,
    /// The state of the sequence that breaks ties.
    jitter: u32,
}

impl<'a, T: Float, const D: usize> Simplex<'a, T, D> {
    /// Starts from the first point of each set, reached along the axes.
    pub(crate) fn new(sets: [&'a [[T; D]]; 2]) -> Self {
        let half_extent = half_extent(sets);
        let start = Column::pair(sets, [0, 0], half_extent);
        let direction = start.vector.map(T::signum);
        let along = |k| core::array::from_fn(|i| if i == k { direction[i] } else { T::zero() });
        let basis: Vec<_> = (0..D)
            .map(|k| Column::unit(along(k)))
            .chain([start])
            .collect();
        Self {
            sets,
            half_extent,
            factors: factor(&basis).expect("the first basis is triangular with a diagonal of ±1"),
            basis,
            amounts: start
                .vector
                .map(T::abs)
                .into_iter()
                .chain([T::one()])
                .collect(),
            direction,
            level: dot(&direction, &start.vector),
            jitter: 0,
        }
    }

    /// The dual's d, at length one; NaN once the objective has reached zero.
    pub(crate) fn direction(&self) -> [T; D] {
        let length = length(&self.direction);
        self.direction.map(|x| x / length)
    }

    /// The primal's Σ λ (p − q), in units of the extent.
    pub(crate) fn offset(&self) -> [T; D] {
        core::array::from_fn(|axis| {
            self.pairs().fold(T::zero(), |sum, (column, amount)| {
                sum + amount * column.vector[axis]
            })
        })
    }

    /// The length of the offset, in the units of the points.
    pub(crate) fn distance(&self) -> T {
        length(&self.offset()) * self.half_extent * count(2)
    }

    /// The primal's λ, gathered for each point of each set.
    pub(crate) fn weights(&self) -> [Vec<T>; 2] {
        let total = self
            .pairs()
            .fold(T::zero(), |sum, (_, amount)| sum + amount);
        [0, 1].map(|set| {
            let mut weights = alloc::vec![T::zero(); self.sets[set].len()];
            for (column, &amount) in self.basis.iter().zip(&self.amounts) {
                if let Some(pair) = column.pair {
                    weights[pair[set]] = weights[pair[set]] + amount / total;
                }
            }
            weights
        })
    }

    fn pairs(&self) -> impl Iterator<Item = (&Column<T, D>, T)> {
        let columns = self.basis.iter().zip(self.amounts.iter().copied());
        columns.filter(|(column, _)| column.pair.is_some())
    }

    /// Exchanges one column. `None` if no exchange improves on this basis at this precision.
    pub(crate) fn pivot(&mut self) -> Option<()> {
        let entering = self.entering()?;
        let rates = self.factors.solve(|row| entering.entry(row));
        let leaving = self.leaving(&rates)?;
        let step = self.amounts[leaving] / rates[leaving];
        let mut basis = self.basis.clone();
        basis[leaving] = entering;
        self.factors = factor(&basis)?;
        self.basis = basis;

        // Solving afresh sheds accumulated rounding, but an ill-conditioned basis may answer with
        // amounts that are far from feasible. Updating never does.
        let fresh = self.factors.solve(|row| count(usize::from(row == D)));
        let feasible = fresh.iter().all(|&amount| amount >= -allowance::<T>(2));
        for (i, amount) in self.amounts.iter_mut().enumerate() {
            let updated = if i == leaving {
                step
            } else {
                *amount - step * rates[i]
            };
            *amount = if feasible { fresh[i] } else { updated }.max(T::zero());
        }

        let prices = self.factors.solve_transposed(|i| self.basis[i].cost());
        self.direction = core::array::from_fn(|axis| -prices[axis]);
        self.level = prices[D];
        Some(())
    }

    /// The column whose dual constraint is violated most, if that is more than rounding.
    fn entering(&self) -> Option<Column<T, D>> {
        let unit = self.direction();
        let length = length(&self.direction);
        let lowest = [
            extreme(self.sets[0], &unit),
            extreme(self.sets[1], &unit.map(T::neg)),
        ];
        let pair = Column::pair(self.sets, lowest, self.half_extent);
        let level = self.level / length;
        let pair_gain = level - dot(&unit, &pair.vector);
        let unit_gain = self.level - level;
        let basic = self.basis.iter().any(|column| column.pair == pair.pair);
        if !basic && pair_gain > unit_gain.max(T::epsilon()) {
            Some(pair)
        } else {
            (unit_gain > T::epsilon()).then(|| Column::unit(unit))
        }
    }

    /// The ratio test. Each amount is first raised by a few roundings, so that a rate that is mere
    /// noise does not become a pivot. The raise varies from pivot to pivot, so that the ties of
    /// repeated, collinear or coplanar points are not broken the same way twice, as a cycle needs.
    fn leaving(&mut self, rates: &[T]) -> Option<usize> {
        let mut best = (None, T::infinity());
        for (i, &rate) in rates
            .iter()
            .enumerate()
            .filter(|(_, rate)| **rate > T::zero())
        {
            // A Weyl sequence: the step is 2³² divided by the golden ratio.
            self.jitter = self.jitter.wrapping_add(0x9E37_79B9);
            let raise = allowance::<T>(256 + (self.jitter >> 24) as usize) / count(256);
            let ratio = (self.amounts[i] + raise) / rate;
            if ratio < best.1 {
                best = (Some(i), ratio);
            }
        }
        best.0
    }
}

fn factor<T: Float, const D: usize>(basis: &[Column<T, D>]) -> Option<Lu<T>> {
    Lu::new(D + 1, |row, column| basis[column].entry(row))
}

/// Half the largest coordinate of any p − q, kept positive.
fn half_extent<T: Float, const D: usize>(sets: [&[[T; D]]; 2]) -> T {
    (0..D).fold(T::min_positive_value(), |most, axis| {
        let values = |set: usize| sets[set].iter().map(move |point| point[axis]);
        let high = |set| values(set).fold(T::neg_infinity(), T::max);
        let low = |set| values(set).fold(T::infinity(), T::min);
        most.max(half_difference(high(0), low(1)))
            .max(half_difference(high(1), low(0)))
    })
}
