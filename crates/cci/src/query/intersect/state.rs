//! What every kind of query holds, and how each ends.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::curve::Bezier;
use crate::error::{Error, Unfinished};
use crate::intersection::{Intersection, Intersections};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, order};
use crate::math::sort::sort_by;
use crate::options::{Method, Options};
use crate::pair::cell::Cell;
use crate::pair::frame::Frame;
use crate::pair::order::Order;
use crate::pair::report::{Goal, Observer};
use crate::search::{FastSearch, paper};

/// The buffers that a query uses, kept by a solver so that it need not allocate again.
#[derive(Clone, Debug)]
pub(crate) struct Workspace<T: Scalar, const D: usize> {
    pub(super) fast: FastSearch<T, D>,
    /// The paper's search, once it is chosen. Other programs then do not compile it.
    pub(crate) paper: Option<paper::Search<T, D>>,
    /// Empty, with room for the cells of two spans.
    pub(super) cells: Vec<Cell<T>>,
    /// Two Bézier curves in working coordinates.
    pub(super) loaded: Option<[Bezier<T, D>; 2]>,
}

impl<T: Scalar, const D: usize> Workspace<T, D> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            fast: FastSearch::new(),
            paper: None,
            cells: Vec::new(),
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

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    /// Whether nothing but the answer is asked for, so that any route to it will do.
    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        self.observer.is_none() && matches!(self.options.method, Method::Auto)
    }

    /// Whether the goal is reached, so that the query may stop.
    pub(super) fn is_satisfied(&self) -> bool {
        self.goal == Goal::First && !self.found.is_empty()
    }

    /// Puts the curves' roles back, in everything found, as the caller had them.
    #[inline]
    pub(super) fn restore_order(&mut self, order: Order, open: &mut [Region<T>]) {
        for result in &mut self.found.results {
            if let Intersection::Crossing(meeting) | Intersection::Touch(meeting) = result {
                let sides = [(meeting.u, meeting.bounds.u), (meeting.v, meeting.bounds.v)];
                [(meeting.u, meeting.bounds.u), (meeting.v, meeting.bounds.v)] =
                    order.arrange(sides);
            } else if order == Order::Swapped {
                *result = result.swapped();
            }
        }
        open.iter_mut()
            .for_each(|region| *region = order.region(*region));
    }

    /// Restores the caller's coordinates and sorts. Any box left `open` makes it an error.
    #[inline]
    pub(super) fn finish(
        &mut self,
        frame: &Frame<T, D>,
        open: Vec<Region<T>>,
    ) -> Result<(), Error<T, D>> {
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
pub(super) fn sort<T: Scalar, const D: usize>(results: &mut [Intersection<T, D>]) {
    sort_by(results, |one, other| {
        order(&one.u(), &other.u()).then_with(|| order(&one.v(), &other.v()))
    });
}
