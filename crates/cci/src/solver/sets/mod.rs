//! All intersections among many curves, or between two sets.
//!
//! The broad phase finds the pairs, the ordinary queries answer each, and [`results`] sorts the
//! answers. No answer depends on another, so none depends on the number of threads.

mod batches;
mod clearance;
mod results;

use alloc::vec::Vec;

use crate::broad_phase::{Index, highest_degree};
use batches::{batch_size, refs};
pub use clearance::ClosePair;
use results::Batch;
pub use results::{PairResult, PairResults};

use crate::curve::{Curve, CurveRef};
use crate::math::scalar::Scalar;
use crate::math::threads;
use crate::options::Method;
use crate::pair::report::Goal;
use crate::query::intersect::is_long_segment;
use crate::solver::Solver;

/// The curve at each position. A list of references would cost one more cache miss for each.
type Set<'s, 'a, T, const D: usize> = &'s (dyn Fn(usize) -> CurveRef<'a, T, D> + Sync);

impl<T: Scalar + Send + Sync, const D: usize> Solver<T, D> {
    /// Every intersection among `curves`: of each with each later one, and of each with itself.
    ///
    /// Each pair gets exactly the answer of [`Solver::intersect`] or
    /// [`Solver::self_intersections`], at its own tolerance. An error belongs to its pair and costs
    /// no other result. With the `rayon` feature the work runs on the current thread pool.
    ///
    /// ```
    /// use cci::{Bezier, Solver};
    ///
    /// let curves = [
    ///     Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?,
    ///     Bezier::new([[5.0, 0.0], [8.0, 2.0], [4.0, 2.0], [7.0, 0.0]])?, // a loop
    ///     Bezier::new([[0.0, 0.5], [2.0, 0.5]])?,
    /// ];
    /// let mut counts = Vec::new();
    /// for pair in Solver::new().among(&curves).iter() {
    ///     counts.push((pair.first, pair.second, pair.result.map_err(Clone::clone)?.len()));
    /// }
    /// assert_eq!(counts, [(0, 2, 2), (1, 1, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn among(&self, curves: &[impl Curve<T, D> + Sync]) -> PairResults<T, D> {
        self.among_with_progress(curves, |_| ())
    }

    /// Like [`Solver::among`], and calls `advance`, from any thread, with the share of the work
    /// just finished, counted in curves. The numbers add up to `curves.len()`.
    pub fn among_with_progress(
        &self,
        curves: &[impl Curve<T, D> + Sync],
        advance: impl Fn(usize) + Sync,
    ) -> PairResults<T, D> {
        let refs = refs(curves);
        let mut pairs =
            Index::new(&refs, highest_degree(&refs), self.options.tolerance).pairs(None);
        let may_meet_itself = |&i: &usize| {
            self.options.method != Method::Auto || !is_long_segment(refs[i], self.options.tolerance)
        };
        pairs.extend((0..curves.len()).filter(may_meet_itself).map(|i| [i, i]));
        self.answer(
            pairs,
            curves.len(),
            &|i| curves[i].curve_ref(),
            None,
            &advance,
        )
    }

    /// Every intersection of a curve of `first` with a curve of `second`. Otherwise like
    /// [`Solver::among`].
    ///
    /// ```
    /// use cci::{Bezier, Ellipse, Solver, Spline};
    ///
    /// let ring = |radius| Spline::arc(Ellipse::circle([0.0, 0.0], radius), 0.0, std::f64::consts::TAU);
    /// let probe = Bezier::new([[1.5, 0.5], [9.0, 0.5]])?;
    /// let hits = Solver::new().between(&[probe], &[ring(1.0)?, ring(2.0)?, ring(3.0)?]);
    /// assert!(hits.is_complete());
    /// assert!(hits.iter().map(|pair| pair.second).eq([1, 2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn between(
        &self,
        first: &[impl Curve<T, D> + Sync],
        second: &[impl Curve<T, D> + Sync],
    ) -> PairResults<T, D> {
        self.between_with_progress(first, second, |_| ())
    }

    /// Like [`Solver::between`], and calls `advance`, from any thread, with the share of the work
    /// just finished, counted in curves. The numbers add up to `first.len()`.
    pub fn between_with_progress(
        &self,
        first: &[impl Curve<T, D> + Sync],
        second: &[impl Curve<T, D> + Sync],
        advance: impl Fn(usize) + Sync,
    ) -> PairResults<T, D> {
        let sets = [refs(first), refs(second)];
        let degree = highest_degree(&sets[0]).max(highest_degree(&sets[1]));
        let pairs = {
            let [one, other] =
                (sets.each_ref()).map(|set| Index::new(set, degree, self.options.tolerance));
            one.pairs(Some(&other))
        };
        self.answer(
            pairs,
            first.len(),
            &|i| first[i].curve_ref(),
            Some(&|j| second[j].curve_ref()),
            &advance,
        )
    }

    /// Answers each pair of a curve of `first` and one of `second`, or with no `second`, of two of
    /// `first` or one by itself. The numbers given to `advance` add up to `total`.
    fn answer<'a>(
        &self,
        pairs: Vec<[usize; 2]>,
        total: usize,
        first: Set<'_, 'a, T, D>,
        second: Option<Set<'_, 'a, T, D>>,
        advance: &(dyn Fn(usize) + Sync),
    ) -> PairResults<T, D> {
        let others = second.unwrap_or(first);
        let size = batch_size(pairs.len());
        let count = pairs.len().div_ceil(size).max(1);
        let done = |batches: usize| (total as u128 * batches as u128 / count as u128) as usize;
        let batches = threads::map_each(count, |position| {
            let (mut solver, mut batch) = (self.fresh(), Batch::new());
            let mut query = solver.query(Goal::All, None);
            let share = pairs[position * size..].iter().take(size).copied();
            let is_alone = |&[i, j]: &[usize; 2]| i == j && second.is_none();
            for [i, j] in share.clone().filter(is_alone) {
                batch.record(
                    [i, j],
                    query.self_intersections(first(i)).map(|()| &*query.found),
                );
            }
            let curves = |[i, j]: [usize; 2]| ([i, j], [first(i), others(j)]);
            let mut pairs = Vec::with_capacity(size);
            pairs.extend(share.filter(|pair| !is_alone(pair)).map(curves));
            query.pairs(&pairs, &mut |pair, answer| batch.record(pair, answer));
            advance(done(position + 1) - done(position));
            batch.shrunk()
        });
        drop(pairs);
        PairResults::gather(batches)
    }
}
