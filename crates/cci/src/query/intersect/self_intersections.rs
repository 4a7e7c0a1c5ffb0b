//! Self-intersections: cut the curve into spans too straight to meet themselves, then search the
//! spans against each other.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::chains::Chains;
use super::state::Query;
use crate::curve::{Bezier, Chain, Contour, CurveRef, SpanRef, SpanStore, Summary};
use crate::error::Error;
use crate::intersection::Intersection;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int};
use crate::math::vector::largest;
use crate::options::Method;
use crate::pair::Pair;
use crate::pair::frame::{self, Frame};
use crate::pair::order::Order;
use crate::pair::turning::{is_straight, simple_parts, simple_slope};
use crate::search::cubic_loop;

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    /// Where `curve` meets itself, with u < v.
    pub(crate) fn self_intersections(
        &mut self,
        curve: CurveRef<'_, T, D>,
    ) -> Result<(), Error<T, D>> {
        if self.options.method != Method::Auto {
            return Err(Error::Unsupported);
        }
        // The new spans are computed, and the tolerance must leave room for that.
        let summary = curve.summary();
        let cutting =
            bernstein::gamma::<T>(6 * summary.degree + 2) * summary.magnitude * int::<T>(D).sqrt();
        let summary = Summary {
            error: summary.error + cutting,
            ..summary
        };
        let tolerance = frame::tolerance(&summary, &summary, self.options.tolerance);
        self.found.reset(tolerance);
        if summary.degree == 1 && is_long_segment(curve, self.options.tolerance) {
            self.found.boxes = 1;
            return Ok(());
        }
        let frame = Frame::new(&summary, &summary, tolerance);

        let mut meeting_of_ends = None;
        if let Some(mut bezier) = curve.bezier() {
            if !frame.is_identity() {
                let [loaded, _] = self
                    .workspace
                    .loaded
                    .get_or_insert_with(|| [bezier.clone(), bezier.clone()]);
                frame.load(bezier, loaded);
                bezier = loaded;
            }
            let view = SpanRef::new(bezier, T::zero());
            if cubic_loop::solve(
                &view,
                frame.tolerance,
                &mut self.workspace.fast,
                &mut self.found.results,
            ) {
                self.found.boxes = 1;
                return self.finish(&frame, Vec::new());
            }
            let ends = Pair {
                a: view,
                b: view,
                tolerance: frame.tolerance,
            }
            .sample(T::zero(), T::one());
            if ends.gap() <= frame.tolerance {
                meeting_of_ends = Some(Intersection::Touch(ends.meeting(Region::unit())));
            } else if is_straight(&view, simple_slope(), frame.tolerance) {
                self.found.boxes = 1;
                return Ok(());
            }
        }
        let chain = simplified(frame.load_chain(curve.chain()), frame.tolerance);
        let resolution = frame.resolution(&summary, &summary);
        let open = self.chains(
            &Chains {
                a: &chain,
                b: None,
                tolerance: frame.tolerance,
                resolution,
            },
            Order::Given,
        );
        // The ends of a curve meet even if it is all one point, and so has no loop between them.
        if self.found.is_empty() && open.is_empty() {
            self.found.results.extend(meeting_of_ends);
        }
        self.finish(&frame, open)
    }
}

/// Whether the curve is a line segment whose ends are apart, and so cannot meet itself; see
/// "Simple span".
#[inline]
pub(crate) fn is_long_segment<T: Scalar, const D: usize>(
    curve: CurveRef<'_, T, D>,
    requested: T,
) -> bool {
    curve.bezier().is_some_and(|curve| {
        let summary = curve.summary();
        // Cutting a segment raises its tolerance by less than twice.
        let tolerance = frame::tolerance(&summary, &summary, requested);
        let least = (tolerance + T::min_positive_value()) * int(8);
        summary.degree == 1 && largest(summary.bounds.extent()) > least
    })
}

/// The same curve in simple spans.
fn simplified<T: Scalar, const D: usize>(
    chain: Cow<'_, Chain<T, D>>,
    tolerance: T,
) -> Cow<'_, Chain<T, D>> {
    let is_simple = |span: SpanRef<'_, T, D>| {
        span.degree() <= 1 || is_straight(&span, simple_slope(), tolerance)
    };
    if chain.summary.degree <= 1 || chain.spans().iter().all(is_simple) {
        return chain;
    }
    let (mut spans, mut contours) = (SpanStore::new(chain.store.len()), Vec::new());
    for contour in chain.contour_refs() {
        let first = spans.len();
        for span in contour.spans.iter() {
            if is_simple(span) {
                spans.push(span);
                continue;
            }
            for part in simple_parts(&span, tolerance) {
                spans.push(SpanRef {
                    curve: Bezier::from_polygon(span.polygon().section(part)).view(),
                    range: Interval {
                        lo: span.range.at(part.lo),
                        hi: span.range.at(part.hi),
                    },
                    error: span.section_error(),
                    parameter_error: span.parameter_error + span.range.parameter_error(),
                });
            }
        }
        contours.push(Contour {
            spans: first..spans.len(),
            closed: contour.closed,
        });
    }
    let mut simple = Chain::new(spans, contours);
    simple.closes_itself = chain.closes_itself;
    Cow::Owned(simple)
}
