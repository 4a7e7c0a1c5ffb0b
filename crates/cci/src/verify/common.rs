//! The curves' common points: from the exact engine, or else from the solver in high precision.

use alloc::vec::Vec;

use cci_audit::RootKind;

use super::site::contour_of;
use super::{Basis, Verifier, VerifyError};
use crate::curve::{Chain, CurveRef, Repr, SpanRef, SpanStore};
use crate::intersection::{Intersections, Kind, Passage, Place};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, order};
use crate::math::vector::add;
use crate::options::Options;
use crate::pair::report::Goal;
use crate::query::intersect::{Query, Workspace};

/// A common point.
pub(super) struct Common<H: Scalar, const D: usize> {
    /// On each curve, a span and its own parameter.
    pub(super) addresses: [(usize, H); 2],
    pub(super) place: Place<H, D>,
    pub(super) kind: RootKind,
    pub(super) passage: Passage,
    /// The intersection multiplicity, where it is known.
    pub(super) multiplicity: Option<usize>,
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// They are sorted by `u`.
    pub(super) fn common_points(&self) -> Result<(Vec<Common<H, D>>, Basis), VerifyError<H, D>> {
        #[cfg(feature = "rug")]
        let exact = self.exact_points();
        #[cfg(not(feature = "rug"))]
        let exact = None;
        let (mut points, basis) = match exact {
            Some(points) => (points, Basis::Exact),
            None => (self.solved_points()?, Basis::HighPrecision),
        };
        points.sort_by(|p, q| order(&p.place.u, &q.place.u));
        Ok((points, basis))
    }

    pub(super) fn place(&self, addresses: [(usize, H); 2]) -> Place<H, D> {
        let [(u, on_a), (v, on_b)] = [0, 1].map(|k| {
            let (span, t) = (self.chains()[k].store.get(addresses[k].0), addresses[k].1);
            (span.parameter(t), span.curve.polygon.point_at(t))
        });
        let point = add(on_a.map(half), on_b.map(half)).into();
        Place { u, v, point }
    }

    fn common(&self, addresses: [(usize, H); 2], kind: RootKind, passage: Passage) -> Common<H, D> {
        Common {
            addresses,
            place: self.place(addresses),
            kind,
            passage,
            multiplicity: (kind == RootKind::Simple).then_some(1),
        }
    }

    /// `None` past the engine's limits.
    #[cfg(feature = "rug")]
    fn exact_points(&self) -> Option<Vec<Common<H, D>>> {
        use crate::exact::{Solution, is_crossing, parameter_on_span, passage};

        let solution = match &self.b {
            Some(b) => Solution::<D>::new(&self.a.curve, &b.curve),
            None => Solution::for_self_intersections(&self.a.curve),
        };
        let Solution { a, found, .. } = solution.ok()?;
        let address = |at: &cci_exact::Position| (at.span, parameter_on_span(at));
        let both = |place: &cci_exact::Place| [&place.u, &place.v].map(address);
        let points = found.points.iter().map(|point| {
            let kind = if is_crossing(point) {
                RootKind::Simple
            } else {
                RootKind::Multiple
            };
            Common {
                multiplicity: point.multiplicity.filter(|_| D == 2),
                ..self.common(both(&point.place), kind, passage(point))
            }
        });
        let shared = (found.stretches.iter().flat_map(|stretch| &stretch.places))
            .map(|place| self.common(both(place), RootKind::Shared, Passage::Unknown));
        let stops = (self.b.is_none().then(|| a.stops()).into_iter().flatten())
            .map(|at| self.common([address(&at); 2], RootKind::Stop, Passage::Unknown));
        Some(points.chain(shared).chain(stops).collect())
    }

    fn solved_points(&self) -> Result<Vec<Common<H, D>>, VerifyError<H, D>> {
        let chains = self.chains().map(numbered);
        let [a, b] = chains.each_ref().map(|chain| CurveRef(Repr::Chain(chain)));
        let mut found = Intersections::new();
        let mut query = Query {
            options: Options {
                budget: self.budget,
                ..Options::new()
            },
            goal: Goal::All,
            observer: None,
            workspace: &mut Workspace::new(),
            found: &mut found,
        };
        match self.b {
            Some(_) => query.pair(a, b),
            None => query.self_intersections(a),
        }
        .map_err(VerifyError::Search)?;
        let address = |k: usize, t: H| {
            let span = chains[k]
                .spans()
                .count_early(|span| span.range.lo <= t)
                .max(1)
                - 1;
            (span, chains[k].store.get(span).range.fraction(t))
        };
        // Whether a curve against itself goes nowhere between the two parameters.
        let is_one_place = |u: H, v: H| {
            let contour = chains[0].contour(contour_of(&chains[0], address(0, u).0));
            self.b.is_none()
                && contour.domain().contains(v)
                && contour.length(Interval::between(u, v)) <= self.resolution
        };
        let mut points = Vec::new();
        for result in found.iter() {
            let kind = match result.kind() {
                Kind::Crossing => RootKind::Simple,
                Kind::Touch if is_one_place(result.u(), result.v()) => RootKind::Stop,
                Kind::Touch => RootKind::Multiple,
                Kind::Overlap => RootKind::Shared,
            };
            let passage = result.meeting().map_or(Passage::Unknown, |at| at.passage);
            let places = [result.start()]
                .into_iter()
                .chain(result.overlap().map(|it| it.end));
            points.extend(
                places.map(|at| self.common([address(0, at.u), address(1, at.v)], kind, passage)),
            );
        }
        Ok(points)
    }
}

/// The chain with a unit of parameter for each span, and one between contours, so that no parameter
/// names two of them.
fn numbered<H: Scalar, const D: usize>(chain: &Chain<H, D>) -> Chain<H, D> {
    let mut store = SpanStore::new(chain.store.len());
    for (index, span) in chain.spans().iter().enumerate() {
        let lo = int::<H>(index + contour_of(chain, index));
        store.push(SpanRef {
            range: Interval::between(lo, lo + H::one()),
            parameter_error: H::zero(),
            ..span
        });
    }
    Chain::new(store, chain.contours.clone())
}
