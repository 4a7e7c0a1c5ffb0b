//! The search for a number of unknowns that is known only at run time.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{ControlFlow, RangeInclusive};

use num_traits::Float;

use super::report::DynRoots;
use super::run::{Progress, Run};
use crate::function::Formula;
use crate::{Error, Expr};

/// [`roots`](crate::roots) for a number of unknowns that is known only at run time.
///
/// ```
/// let chain = kanto::roots_dyn(
///     |x| (0..x.len()).map(|i| x[i] * x[i] - x[(i + 1) % x.len()] - 2.0).collect(),
///     &vec![1.0_f64..=1e8; 5],
/// )?;
/// assert!(chain.open().is_empty() && chain.proved()[0].existence()[4].contains(&2.0));
/// # Ok::<(), kanto::Error>(())
/// ```
///
/// # Errors
/// As for [`roots`](crate::roots); also if `function` returns the wrong number of values, or the
/// system is too large.
pub fn roots_dyn<T: Float>(
    function: impl for<'t> FnOnce(&[Expr<'t, T>]) -> Vec<Expr<'t, T>>,
    ranges: &[RangeInclusive<T>],
) -> Result<DynRoots<T>, Error> {
    DynSearch::new(ranges).roots(function)
}

/// A search like that of [`roots_dyn`], with a budget or a watcher as for [`Search`](crate::Search).
pub struct DynSearch<'a, T>(Run<'a, T>);

impl<'a, T: Float> DynSearch<'a, T> {
    /// A search of the closed box with one of these ranges for each unknown.
    pub fn new(ranges: &[RangeInclusive<T>]) -> Self {
        Self(Run::new(ranges))
    }

    /// A search that goes on where another ended, with a new budget. Give it the same function.
    pub fn resume(found: DynRoots<T>) -> Self {
        Self(Run::resume(found.ending))
    }

    /// Examines at most so many boxes, and leaves the rest open. The default is 2¹⁸.
    #[must_use]
    pub fn with_budget(mut self, boxes: usize) -> Self {
        self.0.budget = boxes;
        self
    }

    /// Calls `watch` before each box. If that breaks, the search ends as if its budget were spent.
    #[must_use]
    pub fn with_progress(mut self, watch: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        self.0.watch = Some(Box::new(watch));
        self
    }

    /// The zeros of `function`.
    ///
    /// # Errors
    /// As for [`roots_dyn`].
    pub fn roots(
        self,
        function: impl for<'t> FnOnce(&[Expr<'t, T>]) -> Vec<Expr<'t, T>>,
    ) -> Result<DynRoots<T>, Error> {
        let unknowns = self.0.findings()?.searched.len();
        self.0
            .finish(&mut Formula::new(unknowns, function)?, &mut |_| false)
    }
}

impl<T> fmt::Debug for DynSearch<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynSearch")
            .field("budget", &self.0.budget)
            .finish_non_exhaustive()
    }
}
