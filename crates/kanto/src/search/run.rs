//! One run of a search: its start, its budget and its watcher.

use alloc::boxed::Box;
use core::ops::{ControlFlow, RangeInclusive};

use num_traits::Float;

use super::report::{DynRoots, Ending};
use super::subdivision::{Findings, Subdivision};
use crate::Error;
use crate::function::Function;
use crate::interval::{Interval, from_ranges};

/// Enough for some ten thousand zeros, and spent in a second or two on a small system in `f64`.
const DEFAULT_BUDGET: usize = 1 << 18;

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The boxes examined.
    pub boxes: usize,
    /// The boxes that wait to be. The search is complete when none does.
    pub waiting: usize,
    /// The proofs so far. A zero on the face between two boxes may have one from each.
    pub certificates: usize,
}

pub(super) struct Run<'a, T> {
    pub(super) start: Result<Findings<T>, Error>,
    pub(super) budget: usize,
    pub(super) watch: Option<Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>>,
}

impl<T: Float> Run<'_, T> {
    pub(super) fn new(ranges: &[RangeInclusive<T>]) -> Self {
        Self {
            start: from_ranges(ranges).map(Findings::new),
            budget: DEFAULT_BUDGET,
            watch: None,
        }
    }

    pub(super) fn resume(ending: Ending<T>) -> Self {
        Self {
            start: Ok(ending.findings),
            budget: DEFAULT_BUDGET,
            watch: None,
        }
    }

    pub(super) fn findings(&self) -> Result<&Findings<T>, Error> {
        self.start.as_ref().map_err(|&error| error)
    }

    pub(super) fn finish(
        mut self,
        function: &mut dyn Function<T>,
        has_no_zero: &mut dyn FnMut(&[Interval<T>]) -> bool,
    ) -> Result<DynRoots<T>, Error> {
        let mut search = Subdivision::new(function, self.start?);
        while search.boxes < self.budget {
            let progress = Progress {
                boxes: search.boxes,
                waiting: search.findings.waiting.len(),
                certificates: search.findings.certificates.len(),
            };
            let is_stopped = self
                .watch
                .as_mut()
                .is_some_and(|watch| watch(progress).is_break());
            if is_stopped || search.step(has_no_zero).is_none() {
                break;
            }
        }
        Ok(DynRoots::new(Ending {
            findings: search.findings,
            boxes: search.boxes,
        }))
    }
}
