//! A tape made ready to run, and its values over a box; see "Ranges".

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::Float;

use super::tape::{Node, Operator, Tape};
use crate::Error;
use crate::interval::{Elementary, Growth, Interval};

/// In `f64` they take less than a gigabyte.
const MOST_PARTIALS: usize = 1 << 23;

/// Each pole that is passed on either side doubles the work on a box.
const MOST_FORKS: usize = 4;

pub(super) struct Step {
    pub(super) node: Node,
    /// Where its partial derivatives are: one for each unknown that it depends on, in order.
    pub(super) partials: Range<usize>,
    pub(super) is_equation: bool,
}

/// The derivative of one step by one unknown.
#[derive(Clone, Copy)]
pub(super) struct Partial {
    pub(super) unknown: usize,
    /// The same derivative of each operand. Position zero stands for one that is always zero.
    pub(super) operands: [u32; 2],
}

pub(super) struct Program<T> {
    pub(super) steps: Vec<Step>,
    pub(super) partials: Vec<Partial>,
    /// The step that gives each equation's value.
    pub(super) equations: Vec<usize>,
    pub(super) constants: Vec<Interval<T>>,
}

/// What the values over a box show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Survey {
    NoZero,
    /// There may be a zero, and each step's range has been stored.
    Complete,
    /// There may be a zero, and the stored ranges hold on one side of a pole only.
    Forked,
}

impl<T: Float> Program<T> {
    /// Keeps only what the equations use, so that nothing else restricts their domain.
    pub(super) fn new(tape: Tape<T>, equations: &[usize]) -> Result<Self, Error> {
        let mut used = alloc::vec![false; tape.nodes.len()];
        equations.iter().for_each(|&result| used[result] = true);
        for (i, node) in tape.nodes.iter().enumerate().rev() {
            for operand in node.operands().into_iter().flatten() {
                used[operand] |= used[i];
            }
        }
        let mut program = Self {
            steps: Vec::new(),
            partials: alloc::vec![Partial {
                unknown: 0,
                operands: [0; 2]
            }],
            equations: Vec::new(),
            constants: tape.constants,
        };
        let mut position = Vec::with_capacity(used.len());
        for (node, used) in tape.nodes.into_iter().zip(used) {
            position.push(program.steps.len());
            if used {
                program.push(node.renumbered(&position));
            }
            if program.partials.len() > MOST_PARTIALS {
                return Err(Error::TooManyDerivatives {
                    limit: MOST_PARTIALS,
                });
            }
        }
        for &result in equations {
            program.equations.push(position[result]);
            program.steps[position[result]].is_equation = true;
        }
        Ok(program)
    }

    /// Adds a step, and merges the lists of its operands' partial derivatives into its own.
    fn push(&mut self, node: Node) {
        let start = self.partials.len();
        if let Node::Unknown(unknown) = node {
            self.partials.push(Partial {
                unknown,
                operands: [0; 2],
            });
        }
        let list =
            |operand: Option<usize>| operand.map_or(0..0, |i| self.steps[i].partials.clone());
        let mut lists = node.operands().map(list);
        loop {
            let next = |list: &Range<usize>| list.clone().next().map(|k| self.partials[k].unknown);
            let Some(unknown) = lists.iter().filter_map(next).min() else {
                break;
            };
            let operands = lists.each_mut().map(|list| {
                let source = if next(list) == Some(unknown) {
                    list.next()
                } else {
                    None
                };
                source.unwrap_or(0) as u32
            });
            self.partials.push(Partial { unknown, operands });
        }
        self.steps.push(Step {
            node,
            partials: start..self.partials.len(),
            is_equation: false,
        });
    }

    /// The values of `node` over a box, from those of the steps before it. `None` if it is
    /// defined nowhere in the box.
    #[inline(always)]
    pub(super) fn range(
        &self,
        node: Node,
        sides: &[Interval<T>],
        ranges: &[Interval<T>],
    ) -> Option<Interval<T>> {
        match node {
            Node::Unknown(j) => Some(sides[j]),
            Node::Constant(k) => Some(self.constants[k]),
            Node::Binary(operator, a, b) => Some(operator.range(ranges[a], ranges[b])),
            Node::Unary(function, a) => function.range(ranges[a]),
            Node::Combination {
                base,
                constant,
                term,
            } => Some(ranges[base] + self.constants[constant] * ranges[term]),
        }
    }

    pub(super) fn survey(&self, sides: &[Interval<T>], ranges: &mut [Interval<T>]) -> Survey {
        self.survey_from(0, MOST_FORKS, sides, ranges)
    }

    /// Whether some step has left the range of `T`, where its interval says little.
    pub(super) fn overflows(&self, ranges: &[Interval<T>]) -> bool {
        self.steps.iter().zip(ranges).any(|(step, range)| {
            !range.is_finite()
                || (matches!(step.node, Node::Unary(Elementary::Exp, _)) && range.lo.is_zero())
        })
    }

    /// `None` if the box has no zero because one term outgrows the rest; see "Growth".
    pub(super) fn compare_growth(&self, sides: &[Interval<T>]) -> Option<()> {
        let large = (0..sides.len()).filter(|&j| sides[j].mignitude() >= T::one());
        let Some(large) = large.reduce(|i, j| {
            if sides[i].magnitude() < sides[j].magnitude() {
                j
            } else {
                i
            }
        }) else {
            return Some(());
        };
        let (s, minus) = (
            Elementary::Abs.range(sides[large])?,
            Growth::plain(Interval::point(-T::one())),
        );
        let mut values: Vec<Growth<T>> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let value = match step.node {
                Node::Unknown(j) if j == large => Growth::linear(sides[j].lo.signum()),
                Node::Unknown(j) => Growth::plain(sides[j]),
                Node::Constant(k) => Growth::plain(self.constants[k]),
                Node::Binary(Operator::Sum, a, b) => values[a].plus(values[b], s),
                Node::Binary(Operator::Difference, a, b) => {
                    values[a].plus(values[b].times(minus), s)
                }
                Node::Binary(Operator::Product, a, b) => values[a].times(values[b]),
                Node::Binary(operator, a, b) => {
                    Growth::plain(operator.range(values[a].range(s), values[b].range(s)))
                }
                Node::Unary(function, a) => values[a].apply(function, s)?,
                Node::Combination {
                    base,
                    constant,
                    term,
                } => values[base].plus(
                    values[term].times(Growth::plain(self.constants[constant])),
                    s,
                ),
            };
            values
                .push(Some(value).filter(|value| !step.is_equation || value.factor.holds_zero())?);
        }
        Some(())
    }

    fn survey_from(
        &self,
        first: usize,
        forks: usize,
        sides: &[Interval<T>],
        ranges: &mut [Interval<T>],
    ) -> Survey {
        for (i, step) in self.steps.iter().enumerate().skip(first) {
            let possible = |range: &Interval<T>| !step.is_equation || range.holds_zero();
            let Some(range) = self.range(step.node, sides, ranges).filter(possible) else {
                return Survey::NoZero;
            };
            if let Node::Unary(function, a) = step.node
                && forks > 0
                && range == Interval::entire()
                && let Some(branches) = function.branches(ranges[a])
            {
                let survives = branches.into_iter().filter(possible).any(|branch| {
                    ranges[i] = branch;
                    self.survey_from(i + 1, forks - 1, sides, ranges) != Survey::NoZero
                });
                return if survives {
                    Survey::Forked
                } else {
                    Survey::NoZero
                };
            }
            ranges[i] = range;
        }
        Survey::Complete
    }
}
