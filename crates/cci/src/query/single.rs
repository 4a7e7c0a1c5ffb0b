//! Two Bézier curves. An ordinary pair goes from here to its answer without touching the heap.

use alloc::vec::Vec;

use super::{Query, precedence};
use crate::curve::{Bezier, Chain, ContourRef};
use crate::error::Error;
use crate::intersection::Intersection;
use crate::merge::Tracks;
use crate::pair::Pair;
use crate::pair::frame::Frame;

use crate::math::scalar::Scalar;
use crate::options::Method;
use crate::pair::report::{Observer, Report, Stretch, Visit};
use crate::pair::span_ref::SpanRef;
use crate::search::{self, paper};

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    #[inline]
    pub(super) fn single(
        &mut self,
        a: &Bezier<T, D>,
        b: &Bezier<T, D>,
        tolerance: T,
    ) -> Result<(), Error<T, D>> {
        let frame = Frame::new(&a.summary(), &b.summary(), tolerance);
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
            a: SpanRef::new(a, T::zero()),
            b: SpanRef::new(b, T::zero()),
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
            &mut self.found.results,
            &mut self.workspace.extents,
            self.options.budget,
            self.goal,
            observer,
        );
        match self.options.method {
            Method::Auto => search::solve(&pair, &mut self.workspace.scratch, &mut report),
            _ if !pair.is_polynomial() => return Err(Error::Unsupported),
            Method::Akts { epsilon } => paper::solve(&pair, epsilon, &mut report),
            Method::Kts => paper::solve(&pair, T::zero(), &mut report),
        }

        let Report {
            stretches,
            mut open,
            boxes,
            ..
        } = report;
        self.found.boxes = boxes;
        if !stretches.is_empty() {
            self.found.results.extend(merge(&pair, stretches));
        }
        if swap {
            self.mirror(&mut open);
        }
        self.finish(&frame, open)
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
        a: ContourRef::whole(&a),
        b: ContourRef::whole(&b),
        tolerance: pair.tolerance,
        own_cusps: None,
    }
    .merge(stretches)
}
