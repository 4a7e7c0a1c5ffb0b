//! Every zero in a box: exclude, else certify, else subdivide.

mod cluster;
mod dynamic;
mod relaxation;
mod report;
mod run;
mod subdivision;
mod zeros;

use alloc::boxed::Box;
use core::fmt;
use core::ops::{ControlFlow, RangeInclusive};

use num_traits::Float;

pub use dynamic::{DynSearch, roots_dyn};
pub use report::{DynRoots, Roots};
pub use run::Progress;

use crate::function::{Declared, Formula, Function};
use crate::interval::to_region;
use crate::{Error, Expr, Region, System, check_system};
use run::Run;

/// Finds every zero of `function` in a closed box, which may be unbounded, and proves each simple one.
///
/// Write the function as for numbers; [`Expr`] lists what it may use. Whatever cannot be proved to
/// hold one zero or none comes back as an [`open`](Roots::open) box. [`Search`] has the options.
///
/// ```
/// // A circle and a parabola cross twice, and touch at (0, −1).
/// let found = kanto::roots(|[x, y]| [x * x + y * y - 1.0, x * x - 1.0 - y], [-2.0_f64..=2.0, -2.0..=2.0])?;
/// assert_eq!((found.proved().len(), found.open().len()), (2, 1));
/// assert!(found.proved()[0].existence().contains(&[-1.0, 0.0].into()));
/// assert!(found.open()[0].contains(&[0.0, -1.0].into()));
/// # Ok::<(), kanto::Error>(())
/// ```
///
/// # Errors
/// If a range is reversed or holds no number, or a constant in the function is not finite.
pub fn roots<T: Float, const N: usize>(
    function: impl for<'t> FnOnce([Expr<'t, T>; N]) -> [Expr<'t, T>; N],
    ranges: [RangeInclusive<T>; N],
) -> Result<Roots<T, N>, Error> {
    Search::new(ranges).roots(function)
}

type Exclusion<'a, T, const N: usize> = Box<dyn FnMut(&Region<T, N>) -> bool + 'a>;

/// A search like that of [`roots`], with a budget, a watcher, a further exclusion test or a hand-written
/// [`System`].
///
/// ```
/// let found = kanto::Search::new([-100.0_f64..=100.0])
///     .with_budget(10_000)
///     .with_exclusion(|region| region.lo[0] > 10.0 || region.hi[0] < -10.0) // |sin x| ≤ 1
///     .roots(|[x]| [10.0 * x.sin() - x])?;
/// assert!(found.proved().len() == 7 && found.open().is_empty());
/// # Ok::<(), kanto::Error>(())
/// ```
pub struct Search<'a, T, const N: usize> {
    run: Run<'a, T>,
    exclusion: Option<Exclusion<'a, T, N>>,
}

impl<'a, T: Float, const N: usize> Search<'a, T, N> {
    /// A search of the closed box with one of these ranges for each unknown.
    pub fn new(ranges: [RangeInclusive<T>; N]) -> Self {
        Self {
            run: Run::new(&ranges),
            exclusion: None,
        }
    }

    /// A search that goes on where another ended, with a new budget. Give it the same function.
    pub fn resume(found: Roots<T, N>) -> Self {
        Self {
            run: Run::resume(found.ending),
            exclusion: None,
        }
    }

    /// Examines at most so many boxes, and leaves the rest open. The default is 2¹⁸.
    #[must_use]
    pub fn with_budget(self, boxes: usize) -> Self {
        Self {
            run: Run {
                budget: boxes,
                ..self.run
            },
            ..self
        }
    }

    /// Calls `watch` before each box. If that breaks, the search ends as if its budget were spent.
    ///
    /// ```
    /// use std::ops::ControlFlow::{Break, Continue};
    /// use kanto::{Expr, Search};
    ///
    /// fn wave([x]: [Expr<f64>; 1]) -> [Expr<f64>; 1] {
    ///     [x.sin()]
    /// }
    ///
    /// let some = Search::new([1.0..=100.0])
    ///     .with_progress(|now| if now.certificates > 0 { Break(()) } else { Continue(()) })
    ///     .roots(wave)?;
    /// assert!(some.proved().len() == 1 && some.budget_spent());
    /// assert_eq!(Search::resume(some).roots(wave)?.proved().len(), 31);
    /// # Ok::<(), kanto::Error>(())
    /// ```
    #[must_use]
    pub fn with_progress(mut self, watch: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        self.run.watch = Some(Box::new(watch));
        self
    }

    /// Also drops each box for which `has_no_zero` is true. The answer is as true as that test.
    ///
    /// The boxes are closed, and may stick out of the one searched by rounding.
    #[must_use]
    pub fn with_exclusion(self, has_no_zero: impl FnMut(&Region<T, N>) -> bool + 'a) -> Self {
        Self {
            exclusion: Some(Box::new(has_no_zero)),
            ..self
        }
    }

    /// The zeros of `function`.
    ///
    /// # Errors
    /// As for [`roots`].
    pub fn roots(
        self,
        function: impl for<'t> FnOnce([Expr<'t, T>; N]) -> [Expr<'t, T>; N],
    ) -> Result<Roots<T, N>, Error> {
        self.run(&mut Formula::of_arrays(function)?)
    }

    /// The zeros of a hand-written system, whose unknowns should be scaled alike. The answer is as
    /// true as its bounds, which [`check_system`] tests first.
    ///
    /// # Errors
    /// If a range is reversed or not finite, or the system contradicts itself.
    pub fn roots_of(self, system: &(impl System<T, N> + ?Sized)) -> Result<Roots<T, N>, Error> {
        match check_system(system, &to_region(&self.run.findings()?.searched)) {
            Ok(()) | Err(Error::Unchecked { .. }) => self.run(&mut Declared::new(system)?),
            Err(error) => Err(error),
        }
    }

    fn run(mut self, function: &mut dyn Function<T>) -> Result<Roots<T, N>, Error> {
        let found = self.run.finish(function, &mut |cell| {
            self.exclusion
                .as_mut()
                .is_some_and(|test| test(&to_region(cell)))
        });
        found.map(Roots::new)
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for Search<'_, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("budget", &self.run.budget)
            .finish_non_exhaustive()
    }
}
