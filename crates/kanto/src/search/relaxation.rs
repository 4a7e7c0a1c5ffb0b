//! Linear inequalities that every zero in a box satisfies; see "Relaxation". They exclude the box
//! or narrow it, and show where to cut it; see "Stopping".

use alloc::vec::Vec;

use num_traits::Float;

use crate::function::{Ball, Expansion};
use crate::interval::{Interval, up};
use crate::rounding::{above, allowance, count};

/// |`offset` + `slopes` · t| ≤ `slack`, where t runs over [−1, 1]ⁿ as x runs over the ball.
#[derive(Clone)]
struct Row<T> {
    offset: T,
    slopes: Vec<T>,
    slack: T,
    /// About how much of the slack is rounding, which no cut removes.
    noise: T,
    /// About how much of it is each unknown's curvature.
    bends: Vec<T>,
    has_pivot: bool,
    /// The unknown with the largest slope, and the sum of the sizes of all.
    steepest: usize,
    norm: T,
}

pub(super) struct Relaxation<T> {
    rows: Vec<Row<T>>,
    /// For each unknown, what is left of [−1, 1].
    left: Vec<Interval<T>>,
    /// The unknowns to blame where an equation has no finite expansion.
    rough: Vec<bool>,
}

fn norm<T: Float>(entries: &[T]) -> T {
    entries
        .iter()
        .fold(T::zero(), |sum, entry| sum + entry.abs())
}

impl<T: Float> Relaxation<T> {
    pub(super) fn new(n: usize) -> Self {
        let (zero, zeros) = (T::zero(), alloc::vec![T::zero(); n]);
        let (slopes, bends) = (zeros.clone(), zeros);
        let row = Row {
            offset: zero,
            slopes,
            slack: zero,
            noise: zero,
            bends,
            has_pivot: false,
            steepest: 0,
            norm: zero,
        };
        Self {
            rows: alloc::vec![row; n],
            left: alloc::vec![Interval::entire(); n],
            rough: alloc::vec![false; n],
        }
    }

    /// A box within the ball's that holds all of its zeros. `None` if it has none.
    pub(super) fn narrow(
        &mut self,
        ball: &Ball<T>,
        local: &Expansion<T>,
    ) -> Option<Vec<Interval<T>>> {
        self.left.fill(Interval::within(T::one()));
        self.rough.copy_from_slice(&local.rough);
        for (i, row) in self.rows.iter_mut().enumerate() {
            row.load(i, ball, local);
            if !row.is_finite() && local.is_smooth() {
                row.blame_overflow(&mut self.rough);
            }
            row.restrict(&mut self.left)?;
        }
        while let Some([i, j]) = self.pivot() {
            self.rows[i].has_pivot = true;
            for k in 0..self.rows.len() {
                if let Ok([row, pivot]) = self.rows.get_disjoint_mut([k, i])
                    && row.eliminate(j, pivot)
                {
                    row.restrict(&mut self.left)?;
                }
            }
        }
        let side = |(j, &t): (usize, &Interval<T>)| {
            let reached = Interval::point(ball.centre[j]) + Interval::point(ball.radii[j]) * t;
            reached.intersection(ball.sides[j])
        };
        self.left.iter().enumerate().map(side).collect()
    }

    /// The slope that stands highest above its row's slack, among those that are more than noise.
    fn pivot(&self) -> Option<[usize; 2]> {
        let mut best = (None, T::zero());
        for (i, row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.has_pivot && row.is_finite())
        {
            let slope = row.slopes[row.steepest].abs();
            if slope > row.noise && slope / row.slack > best.1 {
                best = (Some([i, row.steepest]), slope / row.slack);
            }
        }
        best.0
    }

    /// The unknown to halve, after `narrow`. `None` if the function is as good as linear.
    ///
    /// `widths` are in units of the box searched, and zero for a side that cannot be halved.
    pub(super) fn axis_to_cut(&self, widths: &[T]) -> Option<usize> {
        let over = |chosen: &dyn Fn(usize) -> bool, terms: &[T]| {
            (0..terms.len())
                .filter(|&j| chosen(j))
                .fold(T::zero(), |sum, j| sum + terms[j])
        };
        let rough_width = over(&|j| self.rough[j], widths);
        let share = |j: usize| match self.rough[j] && widths[j] > T::zero() {
            true => widths[j] / (rough_width + rough_width),
            false => T::zero(),
        };
        let mut scores: Vec<T> = (0..widths.len()).map(share).collect();
        for row in self.rows.iter().filter(|row| row.is_finite()) {
            let curable = over(&|j| widths[j] > T::zero(), &row.bends);
            let noise = row.noise + over(&|j| widths[j].is_zero(), &row.bends);
            let linear = row.norm;
            if curable > noise && curable * count(8) > linear {
                for (score, &bend) in scores.iter_mut().zip(&row.bends) {
                    *score = *score + bend / (linear + row.slack);
                }
            }
        }
        let useful = (0..widths.len()).filter(|&j| widths[j] > T::zero() && scores[j] > T::zero());
        useful.reduce(|a, b| if scores[a] < scores[b] { b } else { a })
    }
}

impl<T: Float> Row<T> {
    /// Taylor's formula for equation `i`.
    fn load(&mut self, i: usize, ball: &Ball<T>, local: &Expansion<T>) {
        let (n, two) = (self.slopes.len(), T::one() + T::one());
        (self.offset, self.noise) = (local.value[i].middle(), local.value[i].radius());
        for (j, entry) in local.jacobian.row(i).iter().enumerate() {
            self.slopes[j] = entry.middle() * ball.radii[j];
            self.noise = self.noise + entry.radius() * ball.radii[j];
            self.bends[j] = local.curvature[(i, j)] / two;
        }
        self.measure();
        self.noise = above(self.noise + self.norm * T::epsilon(), 3 * n + 3);
        self.slack = above(self.noise + norm(&self.bends), n + 1);
        if !((self.size() + self.slack) * count(2)).is_finite() {
            self.slack = T::infinity();
        }
        self.has_pivot = false;
    }

    fn measure(&mut self) {
        let mut most = T::zero();
        (self.steepest, self.norm) = (0, T::zero());
        for (j, slope) in self.slopes.iter().enumerate() {
            self.norm = self.norm + slope.abs();
            if slope.abs() > most {
                (self.steepest, most) = (j, slope.abs());
            }
        }
    }

    fn size(&self) -> T {
        self.offset.abs() + self.norm
    }

    /// A row that is near overflow has an infinite slack, and says nothing.
    fn is_finite(&self) -> bool {
        self.slack.is_finite()
    }

    fn blame_overflow(&self, rough: &mut [bool]) {
        let part = |j: usize| self.slopes[j].abs() + self.bends[j];
        let anywhere = (0..rough.len()).all(|j| part(j).is_finite());
        for (j, rough) in rough.iter_mut().enumerate() {
            *rough |= if anywhere {
                !part(j).is_zero()
            } else {
                !part(j).is_finite()
            };
        }
    }

    /// Subtracts the multiple of `pivot` that cancels unknown `j`, if there is one to take.
    fn eliminate(&mut self, j: usize, pivot: &Self) -> bool {
        if self.slopes[j].is_zero() {
            return false;
        }
        let n = self.slopes.len();
        let factor = self.slopes[j] / pivot.slopes[j];
        let size = factor.abs();
        let rounding = (self.size() + size * pivot.size()) * allowance(3);
        let slack = above(self.slack + size * pivot.slack + rounding, n + 6);
        if factor.is_zero() || !slack.is_finite() {
            return false;
        }
        self.slack = slack;
        self.noise = self.noise + size * pivot.noise + rounding;
        self.offset = self.offset - factor * pivot.offset;
        (self.slopes.iter_mut().zip(&pivot.slopes))
            .for_each(|(own, &slope)| *own = *own - factor * slope);
        (self.bends.iter_mut().zip(&pivot.bends))
            .for_each(|(own, &bend)| *own = *own + size * bend);
        self.slopes[j] = T::zero();
        self.measure();
        true
    }

    /// Solves the inequality for each unknown in turn. `None` if nothing is left.
    fn restrict(&self, left: &mut [Interval<T>]) -> Option<()> {
        let reach = above(self.slack + self.norm, left.len() + 1);
        if !reach.is_finite() {
            return Some(());
        } else if self.offset.abs() > reach {
            return None;
        }
        // A slope that is not this large narrows nothing.
        let least = (reach - self.offset.abs()) / count(2);
        for (side, &slope) in left.iter_mut().zip(&self.slopes) {
            if slope.abs() > least {
                let others = up(reach - slope.abs());
                let allowed =
                    Interval::around(-self.offset, others) * Interval::point(slope).recip();
                *side = side.intersection(allowed)?;
            }
        }
        Some(())
    }
}
