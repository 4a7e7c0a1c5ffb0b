//! The loop over cells; see "Search" and "Stopping".

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use nalgebra::Dyn;
use num_traits::Float;

use super::relaxation::Relaxation;
use crate::account::Account;
use crate::function::{Ball, Function};
use crate::interval::{Interval, Sides, larger, smaller};
use crate::matrix::greatest;
use crate::proof::Start;
use crate::rounding::{allowance, count};
use crate::{DynCertificate, TestDomain};

/// What the two relaxations cost, in boxes.
const FORMS_COST: f64 = 0.5;
const EXPANSION_COST: f64 = 1.5;

/// A box that may hold a zero, and the rule for its test domain.
#[derive(Clone, PartialEq)]
pub(super) struct Cell<T> {
    pub(super) sides: Vec<Interval<T>>,
    rule: TestDomain<T>,
}

/// Every zero of the box is that of a certificate, or lies in a cell that is undecided or waits.
#[derive(Clone, PartialEq)]
pub(super) struct Findings<T> {
    /// The caller's box.
    pub(super) searched: Vec<Interval<T>>,
    /// One zero may have several.
    pub(super) certificates: Vec<DynCertificate<T>>,
    pub(super) undecided: Vec<Vec<Interval<T>>>,
    /// First in, first out, so that a place that cannot be decided does not starve the rest.
    pub(super) waiting: VecDeque<Cell<T>>,
}

impl<T: Float> Findings<T> {
    pub(super) fn new(searched: Vec<Interval<T>>) -> Self {
        let first = Cell {
            sides: widened(&searched),
            rule: TestDomain::adaptive(count::<T>(8).recip()),
        };
        Self {
            searched,
            certificates: Vec::new(),
            undecided: Vec::new(),
            waiting: [first].into(),
        }
    }
}

fn widened<T: Float>(sides: &[Interval<T>]) -> Vec<Interval<T>> {
    let beyond = |end: T| smaller(end + end.abs() * allowance(2), larger(end, T::max_value()));
    sides
        .iter()
        .map(|side| Interval {
            lo: -beyond(-side.lo),
            hi: beyond(side.hi),
        })
        .collect()
}

/// The length in which a side of the box searched is measured. Past 1/ε its own says nothing of the zeros.
pub(super) fn unit<T: Float>(side: Interval<T>) -> T {
    smaller(
        side.radius(),
        larger(side.mignitude(), T::epsilon().recip()),
    )
}

pub(super) struct Subdivision<'a, T> {
    pub(super) function: &'a mut dyn Function<T>,
    /// The caller's box, widened by rounding.
    pub(super) whole: Vec<Interval<T>>,
    /// For each unknown, the finest radius near zero, where the spacing of `T` sets no limit.
    pub(super) finest: Vec<T>,
    pub(super) relaxation: Relaxation<T>,
    pub(super) findings: Findings<T>,
    pub(super) boxes: usize,
    /// The certificates of zeros whose cells are still to come.
    pub(super) early: Vec<usize>,
    /// The number of boxes at which Newton's iteration is next tried.
    pub(super) next_try: usize,
    for_forms: Account,
    for_expansion: Account,
}

impl<'a, T: Float> Subdivision<'a, T> {
    pub(super) fn new(function: &'a mut dyn Function<T>, findings: Findings<T>) -> Self {
        let finest = |side: &Interval<T>| {
            let size = Some(side.magnitude()).filter(|size| size.is_normal() && *size < T::one());
            size.unwrap_or_else(T::one) * T::epsilon() * T::epsilon()
                + T::min_positive_value() / T::epsilon()
        };
        Self {
            function,
            whole: widened(&findings.searched),
            finest: findings.searched.iter().map(finest).collect(),
            relaxation: Relaxation::new(findings.searched.len()),
            findings,
            boxes: 0,
            early: Vec::new(),
            next_try: 0,
            for_forms: Account::OPENING,
            for_expansion: Account::OPENING,
        }
    }

    /// Deals with the next cell, if there is one.
    pub(super) fn step(
        &mut self,
        has_no_zero: &mut dyn FnMut(&[Interval<T>]) -> bool,
    ) -> Option<()> {
        let mut cell = self.findings.waiting.pop_front()?;
        self.boxes += 1;
        if self.function.contract(&mut cell.sides).is_some() && !has_no_zero(&cell.sides) {
            let start = (self.boxes > self.next_try).then(|| cell.sides.clone());
            if !self.is_known(&cell.sides) {
                self.examine(cell);
            }
            if let Some(sides) = start.filter(|_| !self.findings.waiting.is_empty()) {
                self.try_newton(&sides);
            }
        }
        Some(())
    }

    fn examine(&mut self, Cell { sides, mut rule }: Cell<T>) {
        if !sides.iter().all(|side| side.is_finite()) {
            let can_cut = |&j: &usize| {
                !sides[j].is_finite() && sides[j].mignitude() < T::max_value() / count(2)
            };
            let nearest = (0..sides.len()).filter(can_cut).reduce(|i, j| {
                if sides[j].mignitude() < sides[i].mignitude() {
                    j
                } else {
                    i
                }
            });
            return self.cut(Cell { sides, rule }, nearest);
        }
        let (ball, mut sides) = (self.ball(sides.clone()), sides);
        let width = |(j, side): (usize, &Interval<T>)| match side.radius() {
            radius if radius > resolution(*side, self.finest[j]) => {
                larger(radius / unit(self.whole[j]), T::min_positive_value())
            }
            _ => T::zero(),
        };
        let widths: Vec<T> = ball.sides.iter().enumerate().map(width).collect();

        // Second derivatives cost more than affine forms, but see what cancels in an expanded polynomial.
        let wanted =
            [&mut self.for_forms, &mut self.for_expansion].map(|account| account.is_due(1));
        let mut is_optional = false;
        if wanted != [false, true] {
            let narrowed = self.relaxation.narrow(&ball, self.function.relax(&ball));
            let outcome = self.for_forms.adopt(narrowed, &mut sides, FORMS_COST);
            if outcome.is_none() || self.is_known(&sides) {
                return;
            }
            let axis = self.relaxation.axis_to_cut(&widths);
            is_optional = axis.is_some();
            if is_optional && !wanted[1] {
                return self.go_on(&ball, Cell { sides, rule }, axis);
            }
        }
        let local = self.function.expand(&ball);
        let narrowed = self.relaxation.narrow(&ball, local);
        // Only after the forms does its gain show what it adds.
        let mut account = self.for_expansion;
        let outcome = account.adopt(narrowed, &mut sides, EXPANSION_COST);
        if is_optional {
            self.for_expansion = account;
        }
        if outcome.is_none() {
            return;
        }
        let axis = self.relaxation.axis_to_cut(&widths);

        if axis.is_none() {
            // The domain also has room for the error of a Newton step, which may exceed a thin side.
            let (c, bends) = (local.preconditioner(), local.curvature.row_sums());
            let reach = |(j, &radius): (usize, &T)| {
                let error =
                    c.absolute_product(j, |k| local.value[k].radius() + bends[k] / count(2));
                let finest = resolution(ball.sides[j], self.finest[j]);
                rule.alpha() * radius + (error + finest) * count(4)
            };
            let radii: Vec<T> = ball.radii.iter().enumerate().map(reach).collect();
            let size = greatest(Dyn(radii.len()), |j| radii[j]);
            let outcome = Start::new(&ball.centre, &radii, local)
                .and_then(|start| start.certify(self.function, size));
            rule = rule.after_h(outcome.as_ref().map(DynCertificate::h));
            if let Ok(proof) = outcome
                && proof.uniqueness.encloses(&sides)
            {
                return self.accept(proof);
            }
        }

        self.go_on(&ball, Cell { sides, rule }, axis);
    }

    /// `cell` is what is left of `ball`.
    fn go_on(&mut self, ball: &Ball<T>, cell: Cell<T>, axis: Option<usize>) {
        if self.has_halved(&ball.sides, &cell.sides) {
            self.findings.waiting.push_back(cell);
        } else {
            self.cut(cell, axis);
        }
    }

    /// With no axis to cut, the cell is undecided.
    fn cut(&mut self, cell: Cell<T>, axis: Option<usize>) {
        let Some(axis) = axis else {
            return self.findings.undecided.push(cell.sides);
        };
        let halves = cell.sides[axis].halves();
        for (mut part, half) in [cell.clone(), cell].into_iter().zip(halves) {
            part.sides[axis] = half;
            self.findings.waiting.push_back(part);
        }
    }

    pub(super) fn ball(&self, sides: Vec<Interval<T>>) -> Ball<T> {
        let radius = |(side, &finest): (&Interval<T>, &T)| larger(side.radius(), finest);
        let radii = sides.iter().zip(&self.finest).map(radius).collect();
        Ball {
            centre: sides.centre(),
            radii,
            sides,
        }
    }

    /// Whether narrowing has done as much as a cut would.
    pub(super) fn has_halved(&self, before: &[Interval<T>], after: &[Interval<T>]) -> bool {
        before
            .iter()
            .zip(after)
            .zip(&self.finest)
            .any(|((&before, after), &finest)| {
                before.radius() > resolution(before, finest)
                    && after.radius() + after.radius() <= before.radius()
            })
    }
}

/// The radius at which `side` is no longer halved.
fn resolution<T: Float>(side: Interval<T>, finest: T) -> T {
    side.magnitude() * allowance(2) + finest
}
