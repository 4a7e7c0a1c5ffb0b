//! The two searches in high precision: of the whole curves at the claims' tolerance, and of one
//! contact at the high precision's own.

use alloc::vec;
use alloc::vec::Vec;

use super::Verifier;
use crate::curve::{Bezier, Chain, Contour, ContourRef, CurveRef, Repr, Span};
use crate::error::Error;
use crate::intersection::{Intersection, Intersections};
use crate::math::region::{Interval, Region};
use crate::math::scalar::Scalar;
use crate::options::{Method, Options};
use crate::pair::frame;
use crate::pair::report::Goal;
use crate::pair::span_ref::SpanRef;
use crate::query::{Query, Workspace, first_look};

type Found<H, const D: usize> = Result<Vec<Intersection<H, D>>, Error<H, D>>;

impl<H: Scalar, const D: usize> Verifier<H, D> {
    pub(super) fn search(&self) -> Found<H, D> {
        self.solve(&self.a, self.b.as_ref(), self.tolerance)
    }

    /// The default tolerance of `H` for these curves.
    pub(super) fn fine_tolerance(&self) -> H {
        let [a, b] = self.chains();
        frame::tolerance(&a.summary, &b.summary, H::zero())
    }

    /// What lies in `window` at the fine tolerance. The rest of the curves is left out, since
    /// resolving a rounded overlap there could take long and would show nothing.
    pub(super) fn search_finely(&self, window: &Region<H>, contours: [usize; 2]) -> Found<H, D> {
        let [a, b] = self.contour_refs(contours);
        if self.b.is_none() && contours[0] == contours[1] && window.u.meets(&window.v) {
            self.solve(
                &self.excerpt(a, window.u.hull(&window.v)),
                None,
                self.fine_tolerance(),
            )
        } else {
            self.solve(
                &self.excerpt(a, window.u),
                Some(&self.excerpt(b, window.v)),
                self.fine_tolerance(),
            )
        }
    }

    /// A little more than `range` of the contour, in the contour's parameter, continued past a seam.
    fn excerpt(&self, contour: ContourRef<'_, H, D>, range: Interval<H>) -> Chain<H, D> {
        let domain = contour.domain();
        let margin = domain.width() * self.low_epsilon;
        let range = Interval {
            lo: range.lo - margin,
            hi: range.hi + margin,
        };
        let range = if contour.closed && range.width() < domain.width() {
            range
        } else {
            range.within(&domain)
        };
        let mut lo = range.lo;
        let cut = |(span, part): (&Span<H, D>, Interval<H>)| {
            let view = SpanRef::of_span(span);
            let range = Interval {
                lo,
                hi: lo + part.width() * span.range.width(),
            };
            lo = range.hi;
            Span {
                curve: Bezier::from_polygon(view.polygon().section(part)),
                range,
                error: view.section_error(),
                parameter_error: span.parameter_error,
            }
        };
        let spans: Vec<_> = contour.cover(range).map(cut).collect();
        let whole = Contour {
            spans: 0..spans.len(),
            closed: false,
        };
        Chain::new(spans, vec![whole])
    }

    fn solve(&self, a: &Chain<H, D>, b: Option<&Chain<H, D>>, tolerance: H) -> Found<H, D> {
        let form = |chain| CurveRef(Repr::Chain(chain));
        let options = Options {
            tolerance,
            resolution: self.resolution,
            budget: self.budget,
            method: Method::Auto,
        };
        let mut found = Intersections::new();
        let first = match &a.spans[..] {
            [only] if self.is_lone_bezier && only.range == Interval::unit() => {
                CurveRef(Repr::Single(&only.curve))
            }
            _ => form(a),
        };
        ask(first, b.map(form), options, &mut found)?;
        Ok(found.to_vec())
    }
}

/// The tolerance of a search for self-intersections, which a search sets even if it cannot finish.
pub(super) fn self_tolerance<T: Scalar, const D: usize>(
    curve: CurveRef<'_, T, D>,
    requested: T,
) -> T {
    let mut found = Intersections::new();
    let _ = ask(
        curve,
        None,
        Options {
            tolerance: requested,
            resolution: T::zero(),
            budget: 1,
            method: Method::Auto,
        },
        &mut found,
    );
    found.tolerance()
}

fn ask<T: Scalar, const D: usize>(
    a: CurveRef<'_, T, D>,
    b: Option<CurveRef<'_, T, D>>,
    options: Options<T>,
    found: &mut Intersections<T, D>,
) -> Result<(), Error<T, D>> {
    let query = Query {
        options,
        goal: Goal::All,
        observer: None,
        workspace: &mut Workspace::new(),
        found,
    };
    match b {
        Some(b) => query.pair(a, b, first_look(a, b, options.tolerance).0),
        None => query.self_intersections(a),
    }
}
