//! Each step as a linear function of the unknowns and an error; see "Affine forms".
//!
//! On a wide box this is both tighter and cheaper than a bound on second derivatives.

use alloc::vec::Vec;

use num_traits::Float;

use super::program::Program;
use super::tape::{Node, Operator};
use super::{Ball, Expansion};
use crate::interval::{Elementary, Interval, angle, power};
use crate::rounding::{allowance, below, count};

/// At a zero x, a step is within `error` of `centre` + Σ slopeⱼ (xⱼ − cⱼ).
#[derive(Clone, Copy)]
struct Form<T> {
    centre: T,
    error: T,
    /// Σ |slopeⱼ| rⱼ.
    norm: T,
    range: Interval<T>,
}

#[derive(Clone, Copy)]
struct Term<T> {
    slope: T,
    /// About how much of the error is this unknown's.
    blame: T,
}

/// `factor` times what an operand exceeds `origin` by.
#[derive(Clone, Copy)]
struct Part<T> {
    step: usize,
    factor: T,
    origin: T,
}

/// A step is the sum of its parts and a member of `rest`, of whose radius `bend` is due to curvature.
struct Recipe<T> {
    parts: [Option<Part<T>>; 2],
    rest: Interval<T>,
    bend: T,
}

pub(super) struct Affine<T> {
    forms: Vec<Form<T>>,
    terms: Vec<Term<T>>,
}

impl<T: Float> Affine<T> {
    pub(super) fn new(program: &Program<T>) -> Self {
        let zero = T::zero();
        let form = Form {
            centre: zero,
            error: zero,
            norm: zero,
            range: Interval::point(zero),
        };
        Self {
            forms: alloc::vec![form; program.steps.len()],
            terms: alloc::vec![Term { slope: zero, blame: zero }; program.partials.len()],
        }
    }

    /// `ranges` hold each step's values at the zeros in `ball`.
    pub(super) fn relax(
        &mut self,
        program: &Program<T>,
        ranges: &[Interval<T>],
        ball: &Ball<T>,
        out: &mut Expansion<T>,
    ) {
        let (zero, n) = (T::zero(), ball.radii.len());
        let growth = T::one() + allowance(n + 16);
        let lambda = T::min_positive_value() * count(16);
        let underflow = ball
            .radii
            .iter()
            .fold(lambda * count(n), |sum, &radius| sum + radius * lambda);
        out.rough.fill(false);
        for (i, step) in program.steps.iter().enumerate() {
            let mut form = Form {
                centre: zero,
                error: zero,
                norm: zero,
                range: ranges[i],
            };
            match step.node {
                Node::Unknown(j) => {
                    self.terms[step.partials.start].slope = T::one();
                    (form.centre, form.norm) = (ball.centre[j], ball.radii[j]);
                }
                Node::Constant(_) => {
                    (form.centre, form.error) = (form.range.middle(), form.range.radius())
                }
                node => {
                    let recipe = self.recipe(program, node).unwrap_or_else(|| {
                        (program.partials[step.partials.clone()].iter())
                            .for_each(|partial| out.rough[partial.unknown] = true);
                        Recipe {
                            parts: [None; 2],
                            rest: form.range,
                            bend: zero,
                        }
                    });
                    self.follow(program, i, &recipe, &ball.radii, &mut form);
                    form.error = (form.error + underflow) * growth;
                    let reach = Interval::around(form.centre, (form.norm + form.error) * growth);
                    form.range = form.range.intersection(reach).unwrap_or(form.range);
                }
            }
            self.forms[i] = form;
        }
        for (i, &result) in program.equations.iter().enumerate() {
            self.write(program, result, i, out);
        }
    }

    /// `None` at a pole, a kink or the edge of a domain.
    #[inline(always)]
    fn recipe(&self, program: &Program<T>, node: Node) -> Option<Recipe<T>> {
        let (zero, one) = (T::zero(), T::one());
        let part = |step: usize, factor: T, origin: T| {
            Some(Part {
                step,
                factor,
                origin,
            })
        };
        let linear = |parts, rest| Recipe {
            parts,
            rest,
            bend: zero,
        };
        let (nothing, of) = (Interval::point(zero), |step: usize| self.forms[step].range);
        let (curved, range) = match node {
            Node::Binary(Operator::Sum, a, b) => {
                return Some(linear([part(a, one, zero), part(b, one, zero)], nothing));
            }
            Node::Binary(Operator::Difference, a, b) => {
                return Some(linear([part(a, one, zero), part(b, -one, zero)], nothing));
            }
            Node::Combination {
                base,
                constant,
                term,
            } => {
                let factor = program.constants[constant];
                let rest = if factor.lo == factor.hi {
                    nothing
                } else {
                    Interval::within(factor.radius()) * of(term)
                };
                return Some(linear(
                    [part(base, one, zero), part(term, factor.middle(), zero)],
                    rest,
                ));
            }
            Node::Binary(Operator::Least, a, b) if of(a).hi <= of(b).lo => {
                return Some(linear([part(a, one, zero), None], nothing));
            }
            Node::Binary(Operator::Least, a, b) if of(b).hi <= of(a).lo => {
                return Some(linear([None, part(b, one, zero)], nothing));
            }
            Node::Binary(Operator::Product, a, b) if of(a).lo == of(a).hi => {
                return Some(linear([None, part(b, of(a).lo, zero)], nothing));
            }
            Node::Binary(Operator::Product, a, b) if of(b).lo == of(b).hi => {
                return Some(linear([part(a, of(b).lo, zero), None], nothing));
            }
            Node::Binary(Operator::Product, a, b) => {
                let ([p, q], bend) = (
                    [of(a).middle(), of(b).middle()],
                    of(a).radius() * of(b).radius(),
                );
                let rest = Interval::around(
                    p * q,
                    (bend + (p * q).abs() * T::epsilon() + T::min_positive_value())
                        * (one + allowance(4)),
                );
                // The product's own range is never the narrower.
                let curved = Recipe {
                    parts: [part(a, q, p), part(b, p, q)],
                    rest,
                    bend,
                };
                if rest.is_finite() {
                    return Some(curved);
                }
                (curved, of(a) * of(b))
            }
            Node::Binary(Operator::Angle, y, x) if angle(of(y), of(x)).1 => {
                let (inverse, [p, q]) = (
                    (power(of(x), 2) + power(of(y), 2)).recip(),
                    [y, x].map(|step| of(step).middle()),
                );
                let slopes = [of(x) * inverse, -of(y) * inverse];
                let spread = |k: usize, step: usize| {
                    Interval::within(slopes[k].radius()) * Interval::within(of(step).radius())
                };
                let bend = spread(0, y) + spread(1, x);
                let rest = angle(Interval::point(p), Interval::point(q)).0 + bend;
                (
                    Recipe {
                        parts: [
                            part(y, slopes[0].middle(), p),
                            part(x, slopes[1].middle(), q),
                        ],
                        rest,
                        bend: bend.hi,
                    },
                    angle(of(y), of(x)).0,
                )
            }
            Node::Unary(Elementary::Power(2), a)
                if of(a).is_finite() && (of(a).magnitude() * count(4)).powi(2).is_finite() =>
            {
                let (p, radius) = (of(a).middle(), of(a).radius());
                let bend = radius * radius / count(2);
                let rest = Interval::around(
                    p * p + bend,
                    bend + (p * p + bend) * allowance(4) + T::min_positive_value() * count(4),
                );
                return Some(Recipe {
                    parts: [part(a, p + p, p), None],
                    rest,
                    bend,
                });
            }
            Node::Unary(function, a) => {
                let (x, y) = (of(a), function.range(of(a))?);
                function.is_smooth(x, y).then_some(())?;
                let (middle, offset) = (x.middle(), Interval::within(x.radius()));
                let [value, slope] = function.with_slope(if x.is_finite() {
                    Interval::point(middle)
                } else {
                    x
                });
                let bend = function.derivatives(x, y).1 * power(offset, 2).halved();
                let rest = value + Interval::within(slope.radius()) * offset + bend;
                (
                    Recipe {
                        parts: [part(a, slope.middle(), middle), None],
                        rest,
                        bend: bend.radius(),
                    },
                    y,
                )
            }
            _ => return None,
        };
        // On a wide box, the step's own range may say more.
        let is_tighter = curved.rest.is_finite() && curved.bend <= range.radius();
        Some(if is_tighter {
            curved
        } else {
            let parts = curved
                .parts
                .map(|it| it.and_then(|it| part(it.step, zero, zero)));
            Recipe {
                parts,
                rest: range,
                bend: range.radius(),
            }
        })
    }

    #[inline(always)]
    fn follow(
        &mut self,
        program: &Program<T>,
        step: usize,
        recipe: &Recipe<T>,
        radii: &[T],
        form: &mut Form<T>,
    ) {
        let (zero, radius) = (T::zero(), recipe.rest.radius());
        (form.centre, form.error) = (recipe.rest.middle(), radius);
        let (mut size, mut factors, mut shares) = (form.centre.abs(), [zero; 2], [zero; 2]);
        for (k, part) in recipe.parts.iter().enumerate() {
            let Some(Part {
                step,
                factor,
                origin,
            }) = *part
            else {
                continue;
            };
            let operand = &self.forms[step];
            if recipe.bend > zero {
                shares[k] = recipe.bend
                    / ((operand.norm + operand.error)
                        * count(1 + usize::from(recipe.parts[1].is_some()))
                        + T::min_positive_value());
            }
            if !factor.is_zero() {
                let term = factor * (operand.centre - origin);
                (form.centre, factors[k]) = (form.centre + term, factor);
                form.error = form.error + factor.abs() * operand.error;
                size = size + term.abs() + factor.abs() * operand.norm;
            }
        }
        form.error = form.error + size * allowance(3);
        for k in program.steps[step].partials.clone() {
            let partial = program.partials[k];
            let ([a, b], radius) = (
                partial.operands.map(|at| self.terms[at as usize]),
                radii[partial.unknown],
            );
            let blame = |term: Term<T>, k: usize| {
                factors[k].abs() * term.blame + shares[k] * (term.slope.abs() * radius + term.blame)
            };
            let term = Term {
                slope: factors[0] * a.slope + factors[1] * b.slope,
                blame: blame(a, 0) + blame(b, 1),
            };
            form.norm = form.norm + term.slope.abs() * radius;
            self.terms[k] = term;
        }
    }

    /// States the form of step `result` as equation `i` of an expansion.
    fn write(&self, program: &Program<T>, result: usize, i: usize, out: &mut Expansion<T>) {
        let (form, partials) = (self.forms[result], program.steps[result].partials.clone());
        let total = self.terms[partials.clone()]
            .iter()
            .fold(T::zero(), |sum, term| sum + term.blame);
        let is_known = (form.centre + form.error + form.norm + total).is_finite();
        for k in partials.clone() {
            let (Term { slope, blame }, entry) = (self.terms[k], (i, program.partials[k].unknown));
            out.jacobian[entry] = Interval::point(if is_known { slope } else { T::zero() });
            out.curvature[entry] = if is_known {
                blame + blame
            } else if blame.is_zero() && slope.is_zero() {
                blame
            } else {
                T::infinity()
            };
        }
        // What the blame does not cover is noise.
        let noise = Interval::point(form.error) - Interval::point(below(total, partials.len()));
        out.value[i] = if is_known {
            Interval::around(form.centre, noise.hi.max(T::zero()))
        } else {
            Interval::entire()
        };
    }
}
