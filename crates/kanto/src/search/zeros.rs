//! Finds zeros ahead of their cells, and keeps each proved one as sharp as it can be.

use alloc::vec::Vec;

use nalgebra::Dyn;
use num_traits::Float;

use super::subdivision::{Subdivision, unit};
use crate::DynCertificate;
use crate::function::Ball;
use crate::interval::{Interval, Sides, larger, smaller};
use crate::matrix::greatest;
use crate::proof::{iterate, widest};

/// Newton's iteration from a cell is given up after so many steps.
const MOST_STEPS: usize = 24;

/// A step costs about as much as a box, so tries that find nothing add an eighth at most.
const BOXES_PER_STEP: usize = 8;

impl<T: Float> Subdivision<'_, T> {
    pub(super) fn is_known(&self, sides: &[Interval<T>]) -> bool {
        (self.early.iter())
            .any(|&index| self.findings.certificates[index].uniqueness.encloses(sides))
    }

    /// Looks for a zero long before its cell is small. The tries grow rarer as the search grows.
    pub(super) fn try_newton(&mut self, sides: &[Interval<T>]) {
        let start = |side: &Interval<T>| {
            if side.radius() <= unit(*side) {
                side.middle()
            } else {
                smaller(larger(T::one(), side.lo), side.hi)
            }
        };
        let mut at = Vec::from_iter(sides.iter().map(start));
        let (steps, has_settled) = iterate(self.function, &mut at, MOST_STEPS, self.finest[0]);
        self.next_try = self.boxes + (steps * BOXES_PER_STEP).max(self.boxes / 64);
        let (point, reach) = (Ball::point(&at).sides, self.reach());
        let is_proved = |proof: &DynCertificate<T>| proof.uniqueness.encloses(&point);
        if has_settled
            && self.whole.encloses(&point)
            && !self.findings.certificates.iter().any(is_proved)
            && let Some(proof) = widest(self.function, &at, reach)
            && let Some(proof) = self.narrowed(proof)
        {
            self.early.push(self.findings.certificates.len());
            self.findings.certificates.push(proof);
            self.next_try = self.boxes;
        }
    }

    /// How far a box of uniqueness need reach.
    fn reach(&self) -> T {
        smaller(
            greatest(Dyn(self.whole.len()), |j| self.whole[j].magnitude()),
            T::max_value(),
        )
    }

    /// Narrows the box of a proved zero as far as rounding allows. `None` if it is outside the search.
    fn narrowed(&mut self, mut proof: DynCertificate<T>) -> Option<DynCertificate<T>> {
        loop {
            let ball = self.ball(proof.existence.clone());
            if let Some(narrowed) = self.relaxation.narrow(&ball, self.function.expand(&ball)) {
                proof.existence = narrowed;
            }
            if !self.has_halved(&ball.sides, &proof.existence) {
                return proof.existence.meets(&self.whole).then_some(proof);
            }
        }
    }

    /// Certifies a proved zero afresh, so that what is reported does not depend on the cell that found it.
    pub(super) fn accept(&mut self, proof: DynCertificate<T>) {
        let Some(mut proof) = self
            .narrowed(proof)
            .filter(|proof| !self.is_known(&proof.existence))
        else {
            return;
        };
        let reach = self.reach();
        if let Some(wide) = widest(self.function, &proof.existence.centre(), reach)
            && wide.uniqueness.encloses(&proof.existence)
        {
            let narrow = core::mem::replace(&mut proof, wide).existence;
            for (side, narrow) in proof.existence.iter_mut().zip(narrow) {
                *side = side.intersection(narrow).unwrap_or(*side);
            }
        }
        self.findings.certificates.push(proof);
    }
}
