//! Two Bézier curves. An ordinary pair goes from here to its answer without touching the heap.

use alloc::vec::Vec;

use super::{Query, precedence};
use crate::curve::{Bezier, Chain, Track};
use crate::frame::Frame;
use crate::intersection::Intersection;
use crate::merge::{Tracks, crossing_passage};
use crate::pair::Pair;
use crate::region::Region;
use crate::report::{Observer, Report, Stretch, Visit};
use crate::scalar::Scalar;
use crate::side::Side;
use crate::solver::Method;
use crate::{paper, search};

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    /// Fills in the results, in working coordinates, and returns the boxes left open.
    #[inline(always)]
    pub(super) fn single(
        &mut self,
        a: &Bezier<T, D>,
        b: &Bezier<T, D>,
        frame: &Frame<T, D>,
    ) -> Vec<Region<T>> {
        // The paper's methods take the curves as given, so that their counts are the paper's.
        let swap = matches!(self.options.method, Method::Auto) && precedence(a, b).is_gt();
        let (mut a, mut b) = if swap { (b, a) } else { (a, b) };
        if !frame.is_identity() {
            let [first, second] = self
                .workspace
                .loaded
                .get_or_insert_with(|| [a.clone(), b.clone()]);
            frame.load(a, first);
            frame.load(b, second);
            (a, b) = (first, second);
        }
        let pair = Pair {
            a: Side::new(a, T::zero()),
            b: Side::new(b, T::zero()),
            tolerance: frame.tolerance,
        };

        let mut mirror;
        let observer: Observer<'_, T> = match &mut self.observer {
            Some(observer) => {
                mirror = |visit: Visit<T>| {
                    observer(if swap {
                        Visit {
                            region: visit.region.swapped(),
                            ..visit
                        }
                    } else {
                        visit
                    })
                };
                Some(&mut mirror)
            }
            None => None,
        };
        let mut report = Report::new(
            &mut self.workspace.contacts,
            self.options.budget,
            self.goal,
            observer,
        );
        match self.options.method {
            Method::Auto => search::solve(&pair, &mut self.workspace.scratch, &mut report),
            Method::Akts { epsilon } => paper::solve(&pair, epsilon, &mut report),
            Method::Kts => paper::solve(&pair, T::zero(), &mut report),
        }

        let Report {
            contacts,
            stretches,
            mut open,
            boxes,
            ..
        } = report;
        let results = &mut self.found.results;
        self.found.boxes = boxes;
        for contact in contacts.iter() {
            let mut result = if swap {
                contact.result.swapped()
            } else {
                contact.result
            };
            if let Intersection::Crossing(meeting) = &mut result {
                meeting.passage = crossing_passage::<T, D>(&meeting.bounds, &Region::unit());
            }
            results.push(result);
        }
        if !stretches.is_empty() {
            results.extend(
                merge(&pair, stretches)
                    .into_iter()
                    .map(|result| if swap { result.swapped() } else { result }),
            );
        }
        if swap {
            open.iter_mut()
                .for_each(|region| *region = region.swapped());
        }
        open
    }
}

#[inline(never)]
fn merge<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    stretches: Vec<Stretch<T, D>>,
) -> Vec<Intersection<T, D>> {
    let (a, b) = (
        Chain::single(pair.a.curve.clone()),
        Chain::single(pair.b.curve.clone()),
    );
    Tracks {
        a: Track::whole(&a),
        b: Track::whole(&b),
        tolerance: pair.tolerance,
        own_cusps: None,
    }
    .merge(stretches)
}
