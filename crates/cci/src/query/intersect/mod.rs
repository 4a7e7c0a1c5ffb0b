//! An intersection query: order the curves, normalise, search, merge, sort.

mod batch;
mod chains;
mod contours;
mod copy;
mod part;
mod self_intersections;
mod short;
mod single;
mod state;
#[cfg(test)]
mod tests;

pub(crate) use self_intersections::is_long_segment;
pub(crate) use state::{Query, Workspace};

use crate::curve::CurveRef;
use crate::error::Error;
use crate::math::scalar::{Scalar, max};
use crate::pair::frame;

/// The tolerance for two curves, and whether their bounding boxes alone prove them apart.
#[inline]
pub(crate) fn first_look<T: Scalar, const D: usize>(
    a: CurveRef<'_, T, D>,
    b: CurveRef<'_, T, D>,
    requested: T,
) -> (T, bool) {
    let (a, b) = (a.summary(), b.summary());
    let tolerance = frame::tolerance(&a, &b, requested);
    let checker = hull::Checker::new(
        max(a.magnitude, b.magnitude),
        tolerance + (a.error + b.error),
    );
    (
        tolerance,
        checker.separates_along_axes(&[a.bounds.lo, a.bounds.hi], &[b.bounds.lo, b.bounds.hi]),
    )
}

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    /// Where `a` meets `b`. Every query of two curves starts here.
    #[inline(always)]
    pub(crate) fn pair(
        &mut self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
    ) -> Result<(), Error<T, D>> {
        let (tolerance, is_apart) = first_look(a, b, self.options.tolerance);
        self.found.reset(tolerance);
        self.found.boxes = 1;
        if is_apart && self.is_plain() {
            return Ok(());
        }
        self.after_first_look(a, b)
    }

    /// The rest of [`Self::pair`], once `found` is empty and has the tolerance.
    #[inline(always)]
    pub(crate) fn after_first_look(
        &mut self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
    ) -> Result<(), Error<T, D>> {
        if self.is_plain() && short::settle(a, b, self.found) {
            return Ok(());
        }
        self.search(a, b)
    }

    #[inline(never)]
    fn search(&mut self, a: CurveRef<'_, T, D>, b: CurveRef<'_, T, D>) -> Result<(), Error<T, D>> {
        let tolerance = self.found.tolerance;
        self.found.boxes = 0;
        if copy::may_be_copy(a, b, tolerance) && self.copy(a, b, tolerance) {
            return Ok(());
        }
        match (a.bezier(), b.bezier()) {
            (Some(a), Some(b)) => self.single(a, b, tolerance),
            _ => self.two_chains(a, b, tolerance),
        }
    }
}
