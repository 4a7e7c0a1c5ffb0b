//! The bounds on the least distance so far, and the rule for dropping a box; see "Least distance".

use bernstein::gamma;

use crate::math::scalar::{Scalar, max, min, ratio};
use crate::math::vector::distance;

/// Two points of the curves, with their parameters in their spans.
#[derive(Clone, Copy)]
pub(super) struct Witness<T, const D: usize> {
    pub(super) at: [T; 2],
    pub(super) points: [[T; D]; 2],
    /// As computed.
    pub(super) distance: T,
    /// Whether Newton's method has already made its parameters those of a local minimum.
    pub(super) is_sharp: bool,
}

impl<T: Scalar, const D: usize> Witness<T, D> {
    #[inline]
    pub(super) fn new(at: [T; 2], points: [[T; D]; 2]) -> Self {
        let distance = distance(points[0], points[1]);
        Self {
            at,
            points,
            distance,
            is_sharp: false,
        }
    }

    /// The most that the exact distance can be, if the points have this `error` together.
    #[inline]
    fn upper(&self, error: T) -> T {
        self.distance * (T::one() + gamma(D + 3)) + error
    }
}

/// Everything here is in working coordinates.
pub(super) struct Record<T, const D: usize> {
    tolerance: T,
    /// A distance above this is of no interest.
    clearance: T,
    pub(super) witness: Witness<T, D>,
    pub(super) upper: T,
    /// The least bound of any box that was dropped or left open.
    pub(super) lower: T,
    /// The least bound of one that was left open.
    open: T,
    pub(super) boxes: usize,
}

impl<T: Scalar, const D: usize> Record<T, D> {
    #[inline]
    pub(super) fn new(tolerance: T, clearance: T) -> Self {
        Self {
            // Below the first upper bound, so that no tolerance spares the search its first witness.
            tolerance: min(tolerance, T::max_value().sqrt()),
            clearance,
            witness: Witness {
                at: [T::zero(); 2],
                points: [[T::zero(); D]; 2],
                distance: T::max_value(),
                is_sharp: false,
            },
            upper: T::max_value(),
            lower: T::infinity(),
            open: T::infinity(),
            boxes: 0,
        }
    }

    /// Keeps `witness` if it lowers the upper bound.
    #[inline]
    pub(super) fn offer(&mut self, witness: Witness<T, D>, error: T) {
        let upper = witness.upper(error);
        if upper < self.upper {
            (self.witness, self.upper) = (witness, upper);
        }
    }

    /// Keeps `witness`, which has sharper parameters, unless it is proved to be further.
    pub(super) fn refine(&mut self, witness: Witness<T, D>, error: T) {
        if witness.distance <= self.upper {
            (self.witness, self.upper) = (witness, min(self.upper, witness.upper(error)));
        }
    }

    /// Whether a box with this bound needs no more work. `error` is what cutting and converting its
    /// curves took off the bound, which no work would win back.
    #[inline]
    pub(super) fn is_enough(&self, lower: T, error: T) -> bool {
        let errors = error + (self.upper - self.witness.distance);
        let width = max(self.tolerance, errors + self.tolerance * ratio(1, 3));
        self.upper - lower <= width || lower > self.clearance
    }

    /// Drops the box if its bound [is enough](Self::is_enough), and says so.
    #[inline]
    pub(super) fn settles(&mut self, lower: T, error: T) -> bool {
        let is_enough = self.is_enough(lower, error);
        if is_enough {
            self.lower = min(self.lower, lower);
        }
        is_enough
    }

    pub(super) fn leave_open(&mut self, lower: T) {
        (self.lower, self.open) = (min(self.lower, lower), min(self.open, lower));
    }

    /// A later witness may have made the open boxes harmless.
    #[inline]
    pub(super) fn is_complete(&self) -> bool {
        self.is_enough(self.open, T::zero())
    }

    #[inline]
    pub(super) fn is_clear(&self) -> bool {
        self.lower > self.clearance
    }
}
