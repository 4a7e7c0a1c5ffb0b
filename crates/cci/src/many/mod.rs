//! All intersections among many curves, or between two sets.
//!
//! [`index`] proposes the pairs, the ordinary queries answer each, and [`results`] sorts the
//! answers. No answer depends on another, so none depends on the number of threads.

mod index;
mod results;
mod threads;

use index::{Entry, Extremes, Index};
use results::Batch;
pub use results::{PairResult, PairResults};

use crate::curve::Curve;
use crate::math::scalar::Scalar;
use crate::solver::Solver;

/// The most curves that a thread takes at once. Smaller sets get smaller batches, down to one
/// curve, so that a few long paths are shared out too.
const BATCH: usize = 256;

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

    /// Like [`Solver::among`], and calls `advance`, from any thread, with the number of curves just
    /// finished. The numbers add up to `curves.len()`.
    pub fn among_with_progress(
        &self,
        curves: &[impl Curve<T, D> + Sync],
        advance: impl Fn(usize) + Sync,
    ) -> PairResults<T, D> {
        let entries = Extremes::of(curves).entries(curves, self.options.tolerance);
        self.sweep(
            &entries,
            Index::new(&entries),
            advance,
            |solver, batch, [i, j]| {
                if i < j {
                    batch.record([i, j], solver.intersect(&curves[i], &curves[j]));
                } else if i == j {
                    batch.record([i, j], solver.self_intersections(&curves[i]));
                }
            },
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

    /// Like [`Solver::between`], and calls `advance`, from any thread, with the number of curves
    /// of `first` just finished. The numbers add up to `first.len()`.
    pub fn between_with_progress(
        &self,
        first: &[impl Curve<T, D> + Sync],
        second: &[impl Curve<T, D> + Sync],
        advance: impl Fn(usize) + Sync,
    ) -> PairResults<T, D> {
        let extremes = Extremes::of(first).and(Extremes::of(second));
        let index = Index::new(&extremes.entries(second, self.options.tolerance));
        let entries = extremes.entries(first, self.options.tolerance);
        self.sweep(&entries, index, advance, |solver, batch, [i, j]| {
            batch.record([i, j], solver.intersect(&first[i], &second[j]));
        })
    }

    /// Has `answer` deal with each pair of an entry and a curve of `index` whose boxes meet.
    fn sweep(
        &self,
        entries: &[Entry<D>],
        index: Index<D>,
        advance: impl Fn(usize) + Sync,
        answer: impl Fn(&mut Self, &mut Batch<T, D>, [usize; 2]) + Sync,
    ) -> PairResults<T, D> {
        // A power of two, so that no batch straddles two tiles.
        let size = (entries.len() / BATCH).next_power_of_two().min(BATCH);
        let batches = threads::map_chunks(entries, size, |entries| {
            let (mut solver, mut batch) = (self.clone(), Batch::new());
            index.for_each_pair(entries, |i, j| answer(&mut solver, &mut batch, [i, j]));
            advance(entries.len());
            batch.shrunk()
        });
        drop(index);
        PairResults::gather(batches)
    }
}
