//! Many pairs of curves, whose boxes share the lanes of the fast search.

use alloc::vec::Vec;
use core::hint::black_box;

use super::copy::may_be_copy;
use super::first_look;
use super::single::job;
use super::state::Query;
use crate::curve::{Bezier, CurveRef};
use crate::error::Error;
use crate::intersection::Intersections;
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::pair::frame::Frame;
use crate::pair::order::Order;
use crate::search::{BATCH, formula};

/// Takes the name of a pair, and what was found of it.
pub(crate) type Answer<'a, T, const D: usize> =
    dyn FnMut([usize; 2], Result<&Intersections<T, D>, Error<T, D>>) + 'a;

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    /// Tells `answer`, in any order, what [`Query::pair`] gives for the curves that come with each name.
    /// It may pass over those with no result.
    pub(crate) fn pairs(
        &mut self,
        pairs: &[([usize; 2], [CurveRef<'_, T, D>; 2])],
        answer: &mut Answer<'_, T, D>,
    ) {
        let (mut jobs, mut waiting) = (Vec::with_capacity(BATCH), Vec::with_capacity(BATCH));
        for batch in pairs.chunks(BATCH) {
            // Curves that are near each other need not be so in memory. With no branch between the
            // reads, their cache misses overlap.
            for (_, [a, b]) in batch {
                black_box(
                    [a.summary(), b.summary()]
                        .each(|it| (it.bounds.lo[0], it.magnitude, it.degree)),
                );
            }
            for &(name, [a, b]) in batch {
                if let Some((given, order, tolerance)) = self.early_search(a, b) {
                    jobs.push(job(given, tolerance));
                    waiting.push((name, given, order));
                } else {
                    answer(name, self.pair(a, b).map(|()| &*self.found));
                }
            }
            (self.workspace.fast).search_all(&mut jobs, self.options.budget);
            for (job, &(name, given, order)) in jobs.iter_mut().zip(&waiting) {
                if job.is_empty() {
                    continue;
                }
                let tolerance = job.pair.tolerance;
                self.found.reset(tolerance);
                let outcome = self.answer(job, given, order, &Frame::identity(tolerance));
                answer(name, outcome.map(|()| &*self.found));
            }
            jobs.clear();
            waiting.clear();
        }
    }

    /// The curves, their order and their tolerance, if [`Query::pair`] would take them to the fast
    /// search as they are.
    #[inline]
    fn early_search<'a>(
        &self,
        a: CurveRef<'a, T, D>,
        b: CurveRef<'a, T, D>,
    ) -> Option<([&'a Bezier<T, D>; 2], Order, T)> {
        let [first, second] = [a.bezier()?, b.bezier()?];
        if !self.is_plain() || formula::applies(&job([first, second], T::zero()).pair) {
            return None;
        }
        let (tolerance, is_apart) = first_look(a, b, self.options.tolerance);
        let order = Order::of_curves(first, second);
        let is_searched = !(is_apart || may_be_copy(a, b, tolerance))
            && Frame::new(&a.summary(), &b.summary(), tolerance).is_identity();
        is_searched.then(|| (order.arrange([first, second]), order, tolerance))
    }
}
