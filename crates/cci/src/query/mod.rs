//! One query from start to finish: order the curves, normalise, search, merge, sort.

mod chains;
mod self_intersections;
mod single;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::curve::{Bezier, CurveRef};
use crate::error::{Error, Unfinished};
use crate::intersection::{Intersection, Intersections};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, max, order};
use crate::options::Options;
use crate::pair::frame::{self, Frame};
use crate::pair::report::{Extents, Goal, Observer};
use crate::search::Scratch;

/// The buffers that a query uses, kept by a solver so that it need not allocate again.
#[derive(Clone, Debug)]
pub(crate) struct Workspace<T: Scalar, const D: usize> {
    extents: Extents<T>,
    scratch: Scratch<T, D>,
    /// Two Bézier curves in working coordinates.
    loaded: Option<[Bezier<T, D>; 2]>,
}

impl<T: Scalar, const D: usize> Workspace<T, D> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            extents: Extents::new(),
            scratch: Scratch::new(),
            loaded: None,
        }
    }
}

/// What is asked, and where the answer goes.
pub(crate) struct Query<'q, 'o, T: Scalar, const D: usize> {
    pub(crate) options: Options<T>,
    pub(crate) goal: Goal,
    pub(crate) observer: Observer<'o, T>,
    pub(crate) workspace: &'q mut Workspace<T, D>,
    pub(crate) found: &'q mut Intersections<T, D>,
}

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
    /// Where `a` meets `b`, at the tolerance that [`first_look`] gave.
    #[inline(never)]
    pub(crate) fn pair(
        self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
        tolerance: T,
    ) -> Result<(), Error<T, D>> {
        self.pair_inline(a, b, tolerance)
    }

    /// For the one caller whose options are constants, which removes their tests.
    #[inline]
    pub(crate) fn pair_inline(
        mut self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
        tolerance: T,
    ) -> Result<(), Error<T, D>> {
        self.found.reset(tolerance);
        match (a.bezier(), b.bezier()) {
            (Some(a), Some(b)) => self.single(a, b, tolerance),
            _ => self.chains(a, b, tolerance),
        }
    }

    /// Exchanges the curves' roles in everything found.
    #[inline]
    fn mirror(&mut self, open: &mut [Region<T>]) {
        self.found
            .results
            .iter_mut()
            .for_each(|result| *result = result.swapped());
        open.iter_mut()
            .for_each(|region| *region = region.swapped());
    }

    /// Restores the caller's coordinates and sorts. Any box left `open` makes it an error.
    #[inline]
    fn finish(&mut self, frame: &Frame<T, D>, open: Vec<Region<T>>) -> Result<(), Error<T, D>> {
        let results = self.found.results.as_mut_slice();
        if !frame.is_identity() {
            results.iter_mut().for_each(|result| frame.restore(result));
        }
        if results.len() > 1 {
            sort(results);
        }
        if open.is_empty() || (self.goal == Goal::First && !results.is_empty()) {
            return Ok(());
        }
        Err(Error::Budget(Box::new(Unfinished {
            found: results.to_vec(),
            open,
            boxes: self.found.boxes,
        })))
    }
}

#[inline(never)]
fn sort<T: Scalar, const D: usize>(results: &mut [Intersection<T, D>]) {
    results.sort_unstable_by(|one, other| {
        order(&one.u(), &other.u()).then_with(|| order(&one.v(), &other.v()))
    });
}

/// A total order on curves, with higher degrees first. Searching in this order, whichever way
/// round the caller gave the curves, makes results mirror exactly.
#[inline]
fn precedence<T: Scalar, const D: usize>(a: &Bezier<T, D>, b: &Bezier<T, D>) -> Ordering {
    let (a, b) = (&a.polygon, &b.polygon);
    let by_numbers = |a: &[T], b: &[T]| a.partial_cmp(b).unwrap_or(Ordering::Equal);
    (b.degree().cmp(&a.degree()))
        .then_with(|| order(&a.first()[0], &b.first()[0]))
        .then_with(|| by_numbers(a.points.as_flattened(), b.points.as_flattened()))
        .then_with(|| by_numbers(&a.weights, &b.weights))
}
