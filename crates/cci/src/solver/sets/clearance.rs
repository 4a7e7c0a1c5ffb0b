//! The pairs of curves that come within a clearance.

use alloc::vec::Vec;

use super::batches::{batch_size, refs};
use crate::approach::Approach;
use crate::broad_phase::{Index, highest_degree};
use crate::curve::{Curve, CurveRef};
use crate::error::{Error, OptionError};
use crate::math::scalar::{Scalar, half};
use crate::math::threads;
use crate::query::distance::closest;
use crate::solver::Solver;

/// Two curves that are not proved to keep a clearance, named by their positions in the input.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClosePair<T: Scalar, const D: usize> {
    /// The curve that `u` refers to.
    pub first: usize,
    /// The curve that `v` refers to.
    pub second: usize,
    /// Their closest approach. An error belongs to its pair and costs no other result.
    pub result: Result<Approach<T, D>, Error<T, D>>,
}

impl<T: Scalar + Send + Sync, const D: usize> Solver<T, D> {
    /// The pairs of different `curves` that come within `clearance`, sorted by `first` and then
    /// `second`, each with its [closest approach](Solver::closest).
    ///
    /// All other pairs are proved further apart. The lower bound of a listed pair is at most the
    /// clearance. With the `rayon` feature the work runs on the current thread pool.
    ///
    /// ```
    /// use cci::{Bezier, Solver};
    ///
    /// let wire = |z: f64| Bezier::new([[0.0, 0.0, z], [1.0, 2.0, z], [2.0, 0.0, z]]);
    /// let close = Solver::new().close_among(&[wire(0.0)?, wire(1.0)?, wire(1.25)?], 0.5)?;
    /// assert_eq!((close.len(), close[0].first, close[0].second), (1, 1, 2));
    /// assert!(close[0].result.clone()?.distance_bounds.contains(0.25));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `clearance` is negative or not finite.
    pub fn close_among(
        &self,
        curves: &[impl Curve<T, D>],
        clearance: T,
    ) -> Result<Vec<ClosePair<T, D>>, OptionError> {
        self.close_pairs(&refs(curves), None, clearance)
    }

    /// The pairs of a curve of `first` and a curve of `second` that come within `clearance`.
    /// Otherwise like [`Solver::close_among`].
    ///
    /// ```
    /// use cci::{Bezier, Solver};
    ///
    /// let track = Bezier::<f64, 2>::new([[0.0, 0.0], [9.0, 0.0]])?;
    /// let pins = [Bezier::new([[1.0, 2.0]])?, Bezier::new([[4.0, 0.5]])?];
    /// let close = Solver::new().close_between(&[track], &pins, 1.0)?;
    /// assert!(close.iter().map(|pair| pair.second).eq([1]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Solver::close_among`].
    pub fn close_between(
        &self,
        first: &[impl Curve<T, D>],
        second: &[impl Curve<T, D>],
        clearance: T,
    ) -> Result<Vec<ClosePair<T, D>>, OptionError> {
        self.close_pairs(&refs(first), Some(&refs(second)), clearance)
    }

    fn close_pairs(
        &self,
        first: &[CurveRef<'_, T, D>],
        second: Option<&[CurveRef<'_, T, D>]>,
        clearance: T,
    ) -> Result<Vec<ClosePair<T, D>>, OptionError> {
        if !(clearance >= T::zero() && clearance.is_finite()) {
            return Err(OptionError::Clearance);
        }
        let (others, options) = (second.unwrap_or(first), self.options);
        let degree = highest_degree(first).max(highest_degree(others));
        // An index pairs the curves that come within the sum of their tolerances.
        let index = |set| Index::new(set, degree, half(clearance));
        let mut pairs = index(first).pairs(second.map(index).as_ref());
        threads::sort(&mut pairs, |&pair| pair);
        let batches: Vec<_> = pairs.chunks(batch_size(pairs.len())).collect();
        let answer = |&[i, j]: &[usize; 2]| {
            Some(ClosePair {
                first: i,
                second: j,
                result: closest([first[i], others[j]], &options, clearance).transpose()?,
            })
        };
        let answers = threads::map_each(batches.len(), |batch| {
            batches[batch].iter().filter_map(answer).collect::<Vec<_>>()
        });
        Ok(answers.into_iter().flatten().collect())
    }
}
