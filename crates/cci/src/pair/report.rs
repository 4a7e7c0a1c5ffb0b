//! What a search of one pair of Bézier curves hands back, and the budget that it works under.

use alloc::vec::Vec;

use super::cell::Cell;
use crate::intersection::Results;
use crate::math::region::Region;
use crate::math::scalar::Scalar;

/// One box that a search examined; see [`Solver::trace`](crate::Solver::trace).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit<T> {
    /// The box.
    pub region: Region<T>,
    /// What became of it.
    pub fate: Fate,
}

/// What became of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fate {
    /// Proved empty.
    Excluded,
    /// It passed the convergence test. The default method is then done with it; the paper's
    /// methods still subdivide it.
    Certified,
    /// It can hold no solution but one already found.
    Explored,
    /// Undecided, and replaced by smaller boxes.
    Subdivided,
    /// Part of a stretch along which the curves stay together.
    Contact,
}

/// How much of the answer is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    All,
    /// Only whether there is any contact.
    First,
}

/// Called with each box and its fate.
pub(crate) type Observer<'a, T> = Option<&'a mut dyn FnMut(Visit<T>)>;

/// Results are in working coordinates and the pair's own parameters, in any order.
pub(crate) struct Report<'r, 'o, T: Scalar, const D: usize> {
    /// Results that are final for this pair.
    pub(crate) results: &'r mut Results<T, D>,
    /// The cover of all other contact.
    pub(crate) cells: Vec<Cell<T>>,
    /// Boxes left undecided. Any makes the query fail with the budget error.
    pub(crate) open: Vec<Region<T>>,
    pub(crate) boxes: usize,
    pub(crate) goal: Goal,
    pub(crate) budget: usize,
    pub(crate) observer: Observer<'o, T>,
}

impl<'r, 'o, T: Scalar, const D: usize> Report<'r, 'o, T, D> {
    #[inline]
    pub(crate) fn new(
        results: &'r mut Results<T, D>,
        budget: usize,
        goal: Goal,
        observer: Observer<'o, T>,
    ) -> Self {
        results.clear();
        Self {
            results,
            cells: Vec::new(),
            open: Vec::new(),
            boxes: 0,
            goal,
            budget,
            observer,
        }
    }

    /// Charges for one box, or records it as open if the budget is spent.
    #[inline]
    pub(crate) fn admit(&mut self, region: Region<T>) -> bool {
        let admitted = self.boxes < self.budget;
        if admitted {
            self.boxes += 1;
        } else {
            self.open.push(region);
        }
        admitted
    }

    #[inline]
    pub(crate) fn observe(&mut self, region: Region<T>, fate: Fate) {
        if let Some(observer) = &mut self.observer {
            observer(Visit { region, fate });
        }
    }

    /// Whether the goal is reached, so that the search may stop.
    #[inline]
    pub(crate) fn is_satisfied(&self) -> bool {
        self.goal == Goal::First
            && (!self.results.is_empty() || self.cells.last().is_some_and(Cell::has_contact))
    }
}
