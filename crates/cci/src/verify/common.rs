//! The curves' common points: from the exact engine, or else from the solver in high precision.

use alloc::vec::Vec;

use cci_audit::RootKind;

use super::site::Spot;
use super::{Basis, Claim, Verifier, VerifyError};
use crate::intersection::{Intersection, Kind, Passage, Place};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, order};
use crate::math::vector::add;
use crate::solver::Solver;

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

    /// For a curve against itself, whether it goes nowhere between the two parameters.
    fn is_one_place(&self, spot: &Spot<H, D>) -> bool {
        let [first, second] = spot.contours[0];
        let way = Interval::between(spot.u, spot.v);
        self.b.is_none()
            && first == second
            && self.a.chain.contour(first).length(way) <= self.resolution
    }

    fn solved_points(&self) -> Result<Vec<Common<H, D>>, VerifyError<H, D>> {
        let mut solver = Solver::new();
        solver.options.budget = self.budget;
        let found = match &self.b {
            Some(b) => solver.intersect(&self.a.curve, &b.curve),
            None => solver.self_intersections(&self.a.curve),
        };
        let points = |result: &Intersection<H, D>| {
            let (claim, meeting) = (Claim::<H, D>::from(result), result.meeting().copied());
            let kind = result.kind();
            let spots = self.spots(&claim).into_iter().flatten();
            spots
                .take(if meeting.is_some() { 1 } else { 2 })
                .map(move |spot| {
                    let address = |k: usize, t: H| {
                        (
                            spot.spans[k],
                            self.chains()[k]
                                .spans()
                                .get(spot.spans[k])
                                .range
                                .fraction(t),
                        )
                    };
                    let kind = match kind {
                        Kind::Crossing => RootKind::Simple,
                        Kind::Touch if self.is_one_place(&spot) => RootKind::Stop,
                        Kind::Touch => RootKind::Multiple,
                        Kind::Overlap => RootKind::Shared,
                    };
                    let passage = meeting.map_or(Passage::Unknown, |at| at.passage);
                    self.common([address(0, spot.u), address(1, spot.v)], kind, passage)
                })
        };
        Ok(found
            .map_err(VerifyError::Search)?
            .iter()
            .flat_map(points)
            .collect())
    }
}
