//! Splines and paths: every pair of spans that could meet, then one merge.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::{Query, precedence};
use crate::curve::{Chain, ContourRef, CurveRef, Span};
use crate::error::Error;
use crate::intersection::{Intersection, Place, Results};
use crate::math::bounds::Bounds;
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::merge::Tracks;
use crate::options::Method;
use crate::pair::Pair;
use crate::pair::frame::Frame;
use crate::pair::report::{Contact, Goal, Observer, Report, Stretch, Visit};
use crate::pair::span_ref::SpanRef;
use crate::search;

/// With no more spans than this on one side, trying every pair is quicker than building an index.
const FEW_SPANS: usize = 32;

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    #[inline(never)]
    pub(super) fn chains(
        &mut self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
        tolerance: T,
    ) -> Result<(), Error<T, D>> {
        if self.options.method != Method::Auto {
            return Err(Error::Unsupported);
        }
        let frame = Frame::new(&a.summary(), &b.summary(), tolerance);
        let (a, b) = (a.chain(), b.chain());
        let first_difference = a
            .spans
            .iter()
            .zip(&b.spans)
            .map(|(p, q)| precedence(&p.curve, &q.curve))
            .find(|o| o.is_ne());
        let swap =
            first_difference.unwrap_or(a.spans.len().cmp(&b.spans.len())) == Ordering::Greater;
        let (a, b) = if swap { (b, a) } else { (a, b) };
        let (a, b) = (frame.load_chain(a), frame.load_chain(b));
        let mut open = Vec::new();
        let view = if swap { View::Swapped } else { View::Direct };
        self.contours(&a, Some(&b), None, frame.tolerance, view, &mut open);
        if swap {
            self.mirror(&mut open);
        }
        self.finish(&frame, open)
    }

    /// Searches `a` against `other`, or against itself with these `cusps`.
    pub(super) fn contours(
        &mut self,
        a: &Chain<T, D>,
        other: Option<&Chain<T, D>>,
        cusps: Option<&[T]>,
        tolerance: T,
        view: View,
        open: &mut Vec<Region<T>>,
    ) {
        let b = other.unwrap_or(a);
        let contour_of = |chain: &Chain<T, D>, span: usize| {
            chain.contours.partition_point(|c| c.spans.end <= span)
        };
        let contours_of = |&[i, j]: &[usize; 2]| [contour_of(a, i), contour_of(b, j)];
        let mut pairs = neighbours(a, b, tolerance + a.summary.error + b.summary.error);
        pairs.retain(|[i, j]| other.is_some() || i < j);
        pairs.sort_unstable_by_key(|pair| (contours_of(pair), *pair));
        for group in pairs.chunk_by(|one, next| contours_of(one) == contours_of(next)) {
            let [of_a, of_b] = contours_of(&group[0]);
            let own_cusps = cusps.filter(|_| of_a == of_b);
            let tracks = Tracks {
                a: ContourRef::of(a, of_a),
                b: ContourRef::of(b, of_b),
                tolerance,
                own_cusps,
            };
            let mut stretches = Vec::new();
            for &[i, j] in group {
                self.spans(
                    [&a.spans[i], &b.spans[j]],
                    tolerance,
                    view,
                    &mut stretches,
                    open,
                );
                if self.goal == Goal::First && !stretches.is_empty() {
                    self.found.results.push(stretches[0].contact.result);
                    return;
                }
            }
            self.found.results.extend(tracks.merge(stretches));
        }
    }

    /// Searches two spans, and appends what it finds in the whole curves' parameters.
    fn spans(
        &mut self,
        [a, b]: [&Span<T, D>; 2],
        tolerance: T,
        view: View,
        stretches: &mut Vec<Stretch<T, D>>,
        open: &mut Vec<Region<T>>,
    ) {
        let swap = a.curve.degree() < b.curve.degree();
        let pair = Pair {
            a: SpanRef::of_span(a),
            b: SpanRef::of_span(b),
            tolerance,
        };
        let ranges = Region {
            u: a.range,
            v: b.range,
        };
        let region =
            |local: &Region<T>| whole([a, b], &if swap { local.swapped() } else { *local });

        let mut relay;
        let observer: Observer<'_, T> = match &mut self.observer {
            Some(observer) => {
                relay = |visit: Visit<T>| {
                    let region = region(&visit.region);
                    observer(Visit {
                        region: if view == View::Swapped {
                            region.swapped()
                        } else {
                            region
                        },
                        ..visit
                    });
                };
                Some(&mut relay)
            }
            None => None,
        };
        let mut results = Results::new();
        let mut report = Report::new(
            &mut results,
            &mut self.workspace.extents,
            self.options.budget,
            self.goal,
            observer,
        );
        search::solve(
            &if swap { pair.swapped() } else { pair },
            &mut self.workspace.scratch,
            &mut report,
        );

        self.found.boxes += report.boxes;
        open.extend(report.open.iter().map(region));
        let settled = report
            .results
            .iter()
            .zip(&*report.extents)
            .map(|(&result, &extent)| Stretch {
                contact: Contact {
                    result,
                    extent,
                    uniqueness: None,
                },
                ports: vec![extent],
            });
        stretches.extend(
            settled
                .chain(report.stretches)
                .map(|Stretch { contact, ports }| {
                    let result = placed(
                        if swap {
                            contact.result.swapped()
                        } else {
                            contact.result
                        },
                        [a, b],
                    );
                    // An extent that sticks out describes the span's extension, not the next span.
                    let inside = |local: &Region<T>| region(local).within(&ranges);
                    Stretch {
                        contact: Contact {
                            result,
                            extent: inside(&contact.extent),
                            uniqueness: None,
                        },
                        ports: ports.iter().map(inside).collect(),
                    }
                }),
        );
    }
}

/// Whether the caller's first curve is the one searched first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    Direct,
    Swapped,
}

/// A box of two spans' parameters, restated in those of the whole curves.
fn whole<T: Scalar, const D: usize>([a, b]: [&Span<T, D>; 2], local: &Region<T>) -> Region<T> {
    Region {
        u: a.parameters(&local.u),
        v: b.parameters(&local.v),
    }
}

/// A result of two spans, restated in the parameters of the whole curves.
fn placed<T: Scalar, const D: usize>(
    mut result: Intersection<T, D>,
    [a, b]: [&Span<T, D>; 2],
) -> Intersection<T, D> {
    let place = |u: &mut T, v: &mut T| {
        (*u, *v) = (a.range.clamp(a.range.at(*u)), b.range.clamp(b.range.at(*v)))
    };
    match &mut result {
        Intersection::Crossing(meeting) | Intersection::Touch(meeting) => {
            place(&mut meeting.u, &mut meeting.v);
            meeting.bounds = whole([a, b], &meeting.bounds);
        }
        Intersection::Overlap(overlap) => {
            for Place { u, v, .. } in [&mut overlap.start, &mut overlap.end] {
                place(u, v);
            }
        }
    }
    result
}

/// The pairs of spans whose boxes are not proved more than `margin` apart.
fn neighbours<T: Scalar, const D: usize>(
    a: &Chain<T, D>,
    b: &Chain<T, D>,
    margin: T,
) -> Vec<[usize; 2]> {
    let near = |chain: &Chain<T, D>, bounds: &Bounds<T, D>| -> Vec<usize> {
        (0..chain.spans.len())
            .filter(|&i| !chain.spans[i].curve.bounds.is_clear_of(bounds, margin))
            .collect()
    };
    let (of_a, of_b) = (near(a, &b.summary.bounds), near(b, &a.summary.bounds));
    let is_close = |&[i, j]: &[usize; 2]| {
        !a.spans[i]
            .curve
            .bounds
            .is_clear_of(&b.spans[j].curve.bounds, margin)
    };
    if of_a.len().min(of_b.len()) <= FEW_SPANS {
        return of_a
            .iter()
            .flat_map(|&i| of_b.iter().map(move |&j| [i, j]))
            .filter(is_close)
            .collect();
    }
    let index = |chain: &Chain<T, D>, spans: Vec<usize>| {
        let entry = |i: usize| {
            let [lo, hi] = chain.spans[i].curve.bounds.padded_f64(margin);
            GeomWithData::new(Rectangle::from_corners(lo, hi), i)
        };
        RTree::bulk_load(spans.into_iter().map(entry).collect())
    };
    let (tree_a, tree_b) = (index(a, of_a), index(b, of_b));
    tree_a
        .intersection_candidates_with_other_tree(&tree_b)
        .map(|(p, q)| [p.data, q.data])
        .filter(is_close)
        .collect()
}
