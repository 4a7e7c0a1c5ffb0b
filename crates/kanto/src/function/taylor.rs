//! Automatic differentiation: the gradient at the centre of a ball, and bounds on the second
//! derivatives over all of it; see "Expansion".

use alloc::vec::Vec;
use core::convert::identity as same;

use num_traits::Float;

use super::affine::Affine;
use super::contractor::Contractor;
use super::derivative::{Derivative, Gradient, Link, Rule};
use super::expr::record;
use super::program::{Program, Survey};
use super::tape::{Node, Operator};
use super::{Ball, Expansion, Expr, Function};
use crate::Error;
use crate::interval::{Interval, angle, power, up};
use crate::rounding::allowance;

/// A recorded function, and room to evaluate it.
pub(crate) struct Formula<T> {
    program: Program<T>,
    contractor: Contractor<T>,
    affine: Affine<T>,
    /// The box on which `ranges` hold, or nothing.
    surveyed: Vec<Interval<T>>,
    /// For each step, its values on the box.
    ranges: Vec<Interval<T>>,
    /// For each step, its value at the centre.
    values: Vec<Interval<T>>,
    gradients: Vec<Gradient<T>>,
    derivatives: Vec<Derivative<T>>,
    expansion: Expansion<T>,
}

impl<T: Float> Formula<T> {
    pub(crate) fn new(
        unknowns: usize,
        function: impl for<'t> FnOnce(&[Expr<'t, T>]) -> Vec<Expr<'t, T>>,
    ) -> Result<Self, Error> {
        let program = record(unknowns, function)?;
        let (steps, zero) = (
            program.steps.len(),
            Derivative::constant(T::zero(), T::zero()),
        );
        Ok(Self {
            affine: Affine::new(&program),
            surveyed: Vec::new(),
            ranges: alloc::vec![zero.at_centre; steps],
            values: alloc::vec![zero.at_centre; steps],
            gradients: alloc::vec![zero.gradient; steps],
            derivatives: alloc::vec![zero; program.partials.len()],
            expansion: Expansion::new(unknowns),
            contractor: Contractor::new(&program),
            program,
        })
    }

    pub(crate) fn of_arrays<const N: usize>(
        function: impl for<'t> FnOnce([Expr<'t, T>; N]) -> [Expr<'t, T>; N],
    ) -> Result<Self, Error> {
        Self::new(N, |x| function(core::array::from_fn(|j| x[j])).to_vec())
    }

    fn enclose(&mut self, sides: &[Interval<T>]) {
        for (i, step) in self.program.steps.iter().enumerate() {
            let range = self.program.range(step.node, sides, &self.ranges);
            self.ranges[i] = range.unwrap_or_else(Interval::entire);
        }
    }

    /// Finds the value of step `i` at the centre, and its partial derivatives.
    #[inline(always)]
    fn differentiate(&mut self, i: usize, ball: &Ball<T>, growth: T) {
        let (step, range) = (&self.program.steps[i], self.ranges[i]);
        let (partials, values) = (&self.program.partials[step.partials.clone()], &self.values);
        let (earlier, own) = self.derivatives.split_at_mut(step.partials.start);
        let rule = Rule {
            partials,
            earlier,
            own,
            radii: &ball.radii,
            growth,
        };
        let nothing = |_| Derivative::constant(T::zero(), T::zero());
        let times = |other: usize| Link {
            factor: values[other],
            size: self.ranges[other].magnitude(),
            gradient: self.gradients[other],
        };
        let (value, gradient) = match step.node {
            Node::Constant(_) => (range, Gradient::at_most(T::zero())),
            Node::Unknown(j) => {
                rule.own[0] = Derivative::constant(T::one(), ball.radii[j]);
                (Interval::point(ball.centre[j]), rule.own[0].as_gradient(j))
            }
            Node::Binary(Operator::Sum, a, b) => (values[a] + values[b], rule.apply(same, same)),
            Node::Binary(Operator::Difference, a, b) => {
                (values[a] - values[b], rule.apply(same, Derivative::negated))
            }
            Node::Binary(Operator::Product, a, b) => {
                let (by_a, by_b) = (times(a), times(b));
                (
                    values[a] * values[b],
                    rule.apply(
                        #[inline(always)]
                        |d| d.chain(by_b),
                        #[inline(always)]
                        |d| d.chain(by_a),
                    ),
                )
            }
            Node::Binary(Operator::Least, a, b) if self.ranges[a].hi < self.ranges[b].lo => {
                (values[a], rule.apply(same, nothing))
            }
            Node::Binary(Operator::Least, a, b) if self.ranges[b].hi < self.ranges[a].lo => {
                (values[b], rule.apply(nothing, same))
            }
            Node::Binary(Operator::Angle, y, x) if angle(self.ranges[y], self.ranges[x]).1 => {
                let [central, all] =
                    [values, &self.ranges].map(|it| (power(it[x], 2) + power(it[y], 2)).recip());
                // No second derivative is larger than one over the square of the radius.
                let turn =
                    Interval::within(up(self.gradients[x].size + self.gradients[y].size)) * all;
                let link = |other: Interval<T>| Link {
                    factor: other * central,
                    size: up(all.magnitude().sqrt()),
                    gradient: Gradient::at_most(turn.hi),
                };
                let (by_y, by_x) = (link(values[x]), link(-values[y]));
                (
                    angle(values[y], values[x]).0,
                    rule.apply(
                        #[inline(always)]
                        |d| d.chain(by_y),
                        #[inline(always)]
                        |d| d.chain(by_x),
                    ),
                )
            }
            Node::Combination {
                base,
                constant,
                term,
            } => {
                let factor = self.program.constants[constant];
                (
                    values[base] + factor * values[term],
                    rule.apply(
                        same,
                        #[inline(always)]
                        |d| d.scaled(factor),
                    ),
                )
            }
            Node::Unary(function, a) if function.is_smooth(self.ranges[a], range) => {
                let [value, factor] = function.with_slope(values[a]);
                let (size, second) = function.derivatives(self.ranges[a], range);
                let link = Link {
                    factor,
                    size,
                    gradient: self.gradients[a].scaled(second),
                };
                (
                    value.intersection(range).unwrap_or(value),
                    rule.apply(
                        #[inline(always)]
                        |d| d.chain(link),
                        same,
                    ),
                )
            }
            // It counts as a constant that lies somewhere in its range.
            Node::Unary(..) | Node::Binary(..) => {
                rule.own[..partials.len()].fill(Derivative::constant(T::zero(), T::zero()));
                partials
                    .iter()
                    .for_each(|partial| self.expansion.rough[partial.unknown] = true);
                (range, Gradient::at_most(T::zero()))
            }
        };
        (self.values[i], self.gradients[i]) = (value, gradient);
    }
}

impl<T: Float> Function<T> for Formula<T> {
    fn contract(&mut self, sides: &mut [Interval<T>]) -> Option<()> {
        self.surveyed.clear();
        match self.program.survey(sides, &mut self.ranges) {
            Survey::NoZero => return None,
            Survey::Forked => self.enclose(sides),
            Survey::Complete => {}
        }
        self.surveyed.extend_from_slice(sides);
        if self.program.overflows(&self.ranges) {
            self.program.compare_growth(sides)?;
        }
        self.contractor.contract(&self.program, &self.ranges, sides)
    }

    fn relax(&mut self, ball: &Ball<T>) -> &Expansion<T> {
        let ranges = self.contractor.ranges().unwrap_or(&self.ranges);
        self.affine
            .relax(&self.program, ranges, ball, &mut self.expansion);
        &self.expansion
    }

    fn expand(&mut self, ball: &Ball<T>) -> &Expansion<T> {
        if self.surveyed != ball.sides {
            self.surveyed.clone_from(&ball.sides);
            self.enclose(&ball.sides);
        }
        self.expansion.rough.fill(false);
        let growth = T::one() + allowance(ball.centre.len() + 16);
        for i in 0..self.program.steps.len() {
            self.differentiate(i, ball, growth);
        }
        for (i, &result) in self.program.equations.iter().enumerate() {
            self.expansion.value[i] = self.values[result];
            for k in self.program.steps[result].partials.clone() {
                let entry = (i, self.program.partials[k].unknown);
                self.expansion.jacobian[entry] = self.derivatives[k].at_centre;
                self.expansion.curvature[entry] = self.derivatives[k].gradient.size;
            }
        }
        &self.expansion
    }
}
