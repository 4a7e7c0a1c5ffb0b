//! Narrows a box through the steps of a formula, forward and backward; see "Propagation".
//!
//! The steps up to each equation's are one *run*. A run is revised again only when a step that it
//! shares has been narrowed, so the work follows the formula's sparsity.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use num_traits::Float;

use super::program::Program;
use super::tape::{Node, Operator};
use crate::interval::Interval;
use crate::rounding::count;

/// A step is passed on if it loses one part in this many of its width. Smaller gains come in long series.
const NOTABLE: usize = 8;

/// Each run is revised this often at most, on average.
const MOST_SWEEPS: usize = 64;

pub(super) struct Propagation<T> {
    runs: Vec<Range<usize>>,
    /// For each step that is shared, the runs that compute or read it.
    sharers: Vec<Vec<usize>>,
    /// For each step, its values at the zeros of the box.
    pub(super) ranges: Vec<Interval<T>>,
    /// Whether a step's range is narrower than its operands make it.
    is_binding: Vec<bool>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    /// Whether a run has to go forward before it goes backward.
    is_stale: Vec<bool>,
    /// The steps that have been revised.
    pub(super) work: usize,
}

impl<T: Float> Propagation<T> {
    pub(super) fn new(program: &Program<T>) -> Self {
        let steps = &program.steps;
        let (mut runs, mut sharers) = (Vec::new(), alloc::vec![Vec::new(); steps.len()]);
        let (mut start, mut owners) = (0, Vec::with_capacity(steps.len()));
        for (i, step) in steps.iter().enumerate() {
            owners.push(runs.len());
            for operand in step.node.operands().into_iter().flatten() {
                let (list, node) = (&mut sharers[operand], steps[operand].node);
                if operand < start && list.is_empty() && !matches!(node, Node::Unknown(_)) {
                    list.push(owners[operand]);
                }
                if (operand < start || matches!(node, Node::Unknown(_)))
                    && list.last() != Some(&runs.len())
                {
                    list.push(runs.len());
                }
            }
            if step.is_equation {
                runs.push(core::mem::replace(&mut start, i + 1)..i + 1);
            }
        }
        Self {
            is_queued: alloc::vec![false; runs.len()],
            is_stale: alloc::vec![true; runs.len()],
            runs,
            sharers,
            ranges: alloc::vec![Interval::entire(); steps.len()],
            is_binding: alloc::vec![false; steps.len()],
            queue: VecDeque::new(),
            work: 0,
        }
    }

    /// Starts afresh from ranges that hold on a whole box. `None` if that has no zero.
    pub(super) fn start(&mut self, program: &Program<T>, ranges: &[Interval<T>]) -> Option<()> {
        self.ranges.copy_from_slice(ranges);
        (0..self.runs.len()).for_each(|run| self.enqueue(run));
        self.is_stale.fill(false);
        self.is_binding.fill(false);
        self.settle(program)
    }

    /// Goes on with one step confined to a part of its range.
    pub(super) fn assume(
        &mut self,
        program: &Program<T>,
        step: usize,
        part: Interval<T>,
    ) -> Option<()> {
        self.ranges[step] = part;
        self.pass_on(step);
        self.settle(program)
    }

    fn settle(&mut self, program: &Program<T>) -> Option<()> {
        let mut outcome = Some(());
        let mut left = MOST_SWEEPS * self.runs.len();
        while let Some(run) = self.queue.pop_front() {
            self.is_queued[run] = false;
            if left > 0 && outcome.is_some() {
                (outcome, left) = (self.revise(program, run), left - 1);
            }
        }
        outcome
    }

    fn enqueue(&mut self, run: usize) {
        self.is_stale[run] = true;
        if !core::mem::replace(&mut self.is_queued[run], true) {
            self.queue.push_back(run);
        }
    }

    fn pass_on(&mut self, step: usize) {
        (0..self.sharers[step].len()).for_each(|k| self.enqueue(self.sharers[step][k]));
    }

    /// `to` is within the step's range.
    #[inline(always)]
    fn set(&mut self, step: usize, to: Interval<T>) {
        let from = core::mem::replace(&mut self.ranges[step], to);
        if !self.sharers[step].is_empty() && to.loss_from(from) * count(NOTABLE) > T::one() {
            self.pass_on(step);
        }
    }

    #[inline(always)]
    fn confine(&mut self, step: usize, to: Interval<T>) -> Option<()> {
        let narrow = self.ranges[step].intersection(to)?;
        if narrow != self.ranges[step] {
            self.is_binding[step] = true;
            self.set(step, narrow);
        }
        Some(())
    }

    fn revise(&mut self, program: &Program<T>, run: usize) -> Option<()> {
        let steps = self.runs[run].clone();
        self.work += steps.len();
        let stale = if self.is_stale[run] {
            steps.clone()
        } else {
            0..0
        };
        for i in stale {
            let node = program.steps[i].node;
            if !matches!(node, Node::Unknown(_) | Node::Constant(_)) {
                let range = program.range(node, &[], &self.ranges)?;
                // Only a shared step knows more than this run can find again.
                let narrow = if self.sharers[i].is_empty() {
                    range
                } else {
                    range.intersection(self.ranges[i])?
                };
                self.is_binding[i] = narrow != range;
                self.set(i, narrow);
            }
        }
        self.confine(steps.end - 1, Interval::point(T::zero()))?;
        for i in steps.rev() {
            if self.is_binding[i] {
                self.project(program, i)?;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn project(&mut self, program: &Program<T>, step: usize) -> Option<()> {
        let y = self.ranges[step];
        match program.steps[step].node {
            Node::Unknown(_) | Node::Constant(_) | Node::Binary(Operator::Angle, ..) => Some(()),
            Node::Binary(Operator::Sum, a, b) => {
                self.confine(a, y - self.ranges[b])?;
                self.confine(b, y - self.ranges[a])
            }
            Node::Binary(Operator::Difference, a, b) => {
                self.confine(a, y + self.ranges[b])?;
                self.confine(b, self.ranges[a] - y)
            }
            Node::Binary(Operator::Product, a, b) => {
                [[a, b], [b, a]].into_iter().try_for_each(|[own, other]| {
                    self.confine(own, self.ranges[own].as_factor(self.ranges[other], y)?)
                })
            }
            Node::Binary(Operator::Least, a, b) => {
                [[a, b], [b, a]].into_iter().try_for_each(|[own, other]| {
                    let hi = if self.ranges[other].lo > y.hi {
                        y.hi
                    } else {
                        T::infinity()
                    };
                    self.confine(own, Interval { hi, ..y })
                })
            }
            Node::Unary(function, a) => self.confine(a, function.preimage(self.ranges[a], y)?),
            Node::Combination {
                base,
                constant,
                term,
            } => {
                let factor = program.constants[constant];
                self.confine(base, y - factor * self.ranges[term])?;
                self.confine(
                    term,
                    self.ranges[term].as_factor(factor, y - self.ranges[base])?,
                )
            }
        }
    }
}
