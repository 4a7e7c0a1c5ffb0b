//! Propagation and shaving, each for as long as it pays; see "Propagation" and "Effort".

use alloc::vec::Vec;

use num_traits::Float;

use super::program::Program;
use super::propagation::Propagation;
use super::tape::Node;
use crate::account::Account;
use crate::interval::Interval;

/// An unknown is halved so often, into eight slices.
const HALVINGS: usize = 3;

pub(super) struct Contractor<T> {
    propagation: Propagation<T>,
    /// The step of each unknown, if the formula uses it.
    unknowns: Vec<Option<usize>>,
    /// About what the search spends on a box, in revised steps: on the formula, on elimination and on upkeep.
    box_cost: f64,
    for_propagation: Account,
    /// One for each of `unknowns`.
    for_shaving: Vec<Account>,
    has_run: bool,
    before: Vec<Interval<T>>,
    hull: Vec<Interval<T>>,
}

impl<T: Float> Contractor<T> {
    pub(super) fn new(program: &Program<T>) -> Self {
        let mut unknowns = alloc::vec![None; program.equations.len()];
        for (i, step) in program.steps.iter().enumerate() {
            if let Node::Unknown(j) = step.node {
                unknowns[j] = Some(i);
            }
        }
        let n = program.equations.len() as f64;
        Self {
            propagation: Propagation::new(program),
            box_cost: (program.steps.len() + program.partials.len()) as f64 * 1.5
                + n * n * (1.0 + n / 32.0)
                + 64.0,
            for_propagation: Account::OPENING,
            for_shaving: alloc::vec![Account::OPENING; unknowns.len()],
            unknowns,
            has_run: false,
            before: Vec::new(),
            hull: Vec::new(),
        }
    }

    /// Narrows `sides`, on which the steps have these `ranges`. `None` if they hold no zero.
    pub(super) fn contract(
        &mut self,
        program: &Program<T>,
        ranges: &[Interval<T>],
        sides: &mut [Interval<T>],
    ) -> Option<()> {
        let n = self.unknowns.len();
        let due = Vec::from_iter((0..n).filter(|&j| self.for_shaving[j].is_due(2 * n)));
        self.has_run = self.for_propagation.is_due(1) || !due.is_empty();
        if !self.has_run {
            return Some(());
        }
        let outcome = self.propagation.start(program, ranges);
        self.for_propagation = self.adopt(self.for_propagation, outcome, sides);
        outcome?;
        for j in due {
            let outcome = self.unknowns[j].map_or(Some(()), |step| self.shave(program, step));
            self.for_shaving[j] = self.adopt(self.for_shaving[j], outcome, sides);
            outcome?;
        }
        Some(())
    }

    /// The values of the steps at the zeros of the last box, if that was worked on.
    pub(super) fn ranges(&self) -> Option<&[Interval<T>]> {
        self.has_run.then_some(&self.propagation.ranges)
    }

    fn adopt(
        &mut self,
        mut account: Account,
        outcome: Option<()>,
        sides: &mut [Interval<T>],
    ) -> Account {
        let cost = core::mem::take(&mut self.propagation.work) as f64 / self.box_cost;
        let left = self
            .unknowns
            .iter()
            .map(|step| step.map_or_else(Interval::entire, |step| self.propagation.ranges[step]));
        account.adopt(outcome.map(|()| left), sides, cost);
        account
    }

    /// Propagates slices of one unknown by themselves, and keeps the hull of what is left of them.
    fn shave(&mut self, program: &Program<T>, step: usize) -> Option<()> {
        self.before.clone_from(&self.propagation.ranges);
        self.hull.clear();
        let mut slices = alloc::vec![self.before[step]];
        for _ in 0..HALVINGS {
            slices = slices.iter().flat_map(|slice| slice.halves()).collect();
        }
        let mut slices = slices.into_iter();
        // The first and the last slice that survive, and all between as one.
        slices.find(|&slice| self.survives(program, step, slice))?;
        slices.rfind(|&slice| self.survives(program, step, slice));
        if let Some(between) = slices.reduce(Interval::hull) {
            self.survives(program, step, between);
        }
        self.propagation.ranges.copy_from_slice(&self.hull);
        Some(())
    }

    fn survives(&mut self, program: &Program<T>, step: usize, slice: Interval<T>) -> bool {
        self.propagation.ranges.copy_from_slice(&self.before);
        // Copying a range costs about a sixteenth of revising it.
        self.propagation.work += self.before.len() / 16;
        let survives = self.propagation.assume(program, step, slice).is_some();
        if survives && self.hull.is_empty() {
            self.hull.extend_from_slice(&self.propagation.ranges);
        } else if survives {
            (self.hull.iter_mut().zip(&self.propagation.ranges))
                .for_each(|(all, &range)| *all = all.hull(range));
        }
        survives
    }
}
