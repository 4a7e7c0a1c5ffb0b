//! Matches a claim that is misplaced with the contact that it was meant for, which is missing.

use alloc::vec;
use alloc::vec::Vec;

use super::site::FARTHEST;
use super::{Claim, Deviation, Fault, Statement, Verification, Verifier};
use crate::intersection::{Intersection, Kind};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, order, ratio};
use crate::math::vector::distance;

/// A claim can be meant for a contact that is within one part in this many of a span on both curves.
/// Two decimals of a parameter are, and a place that was chosen at random seldom is.
const NEAR: usize = 64;

/// A claim and a missing contact that are near each other.
struct Match<H> {
    claim: usize,
    contact: usize,
    error: Deviation<H>,
    passes_at: H,
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// The missing contacts are sorted by `u`. The nearest matches are made first.
    pub(super) fn match_inaccurate(
        &self,
        statements: &[Statement<H, D>],
        Verification {
            findings, missing, ..
        }: &mut Verification<H, D>,
    ) {
        let mut matches = Vec::new();
        for (claim, finding) in findings.iter().enumerate() {
            if let Some(Fault::Apart | Fault::WrongPoint | Fault::OutsideDomain) = finding.fault {
                matches.extend(self.nearest_missing(claim, &statements[claim], missing));
            }
        }
        matches.sort_by(|p, q| order(&(p.error.u + p.error.v), &(q.error.u + q.error.v)));
        let mut is_matched = vec![false; missing.len()];
        for found in matches {
            if !core::mem::replace(&mut is_matched[found.contact], true) {
                let finding = &mut findings[found.claim];
                finding.error = Some(found.error);
                // No tolerance brings a parameter into the domain.
                if finding.fault != Some(Fault::OutsideDomain) {
                    (finding.fault, finding.passes_at) =
                        (Some(Fault::Inaccurate), Some(found.passes_at));
                }
            }
        }
        let mut is_matched = is_matched.into_iter();
        missing.retain(|_| is_matched.next() != Some(true));
    }

    fn nearest_missing(
        &self,
        index: usize,
        statement: &Statement<H, D>,
        missing: &[Intersection<H, D>],
    ) -> Option<Match<H>> {
        let (claim, chains) = (statement.claim, self.chains());
        let inside = claim.with_parameters(|k, t| chains[k].domain().clamp(t));
        let mut spots = self.spots(&inside)?;
        for (spot, [u, v]) in spots.iter_mut().zip(claim.ends()) {
            (spot.u, spot.v) = (u, v);
        }
        let points = [0, 1].map(|end| statement.points()[end].map_or(spots[end].point, Into::into));
        let near = |end: usize, k: usize| {
            chains[k].store.get(spots[end].spans[k]).range.width() / int(NEAR)
        };
        let error = |contact: &Intersection<H, D>| {
            let truths = [
                contact.start(),
                contact.overlap().map_or(contact.start(), |it| it.end),
            ];
            let errors = [0, 1].map(|end| self.deviation(&spots[end], points[end], &truths[end]));
            let is_near =
                |end: usize| errors[end].u <= near(end, 0) && errors[end].v <= near(end, 1);
            (suits(&claim, contact) && is_near(0) && is_near(1)).then(|| errors[0].worse(errors[1]))
        };
        // A curve against itself is listed with the lesser parameter first, and a seam at either end.
        let lap = chains[0].contour(spots[0].contours[0][0]).domain().width();
        let places = [spots[0].u, spots[0].v, spots[0].u - lap, spots[0].u + lap];
        let candidates = places.into_iter().flat_map(|u| {
            let window = Interval::around(u, max(near(0, 0), near(0, 1)));
            missing.partition_point(|it| it.u() < window.lo)
                ..missing.partition_point(|it| it.u() <= window.hi)
        });
        let (contact, error) = candidates
            .filter_map(|contact| Some((contact, error(&missing[contact])?)))
            .min_by(|(_, p), (_, q)| order(&(p.u + p.v), &(q.u + q.v)))?;
        // A touch has to lie within one tolerance. The audit measures a gap to a few hundredths.
        let gaps = if let Claim::Touch(_) = claim {
            1
        } else {
            FARTHEST
        };
        let least = |end: usize| {
            let off = distance(points[end], spots[end].point);
            max(spots[end].gap / int(gaps), off / int(FARTHEST))
        };
        let passes_at = max(least(0), least(1)) * ratio(17, 16);
        // A point that is far off is wrong, though the parameters are right.
        let span = chains[0].store.get(spots[0].spans[0]);
        let is_near = error.point
            <= span.bounds().size() * ratio(span.degree().max(1), NEAR) + self.reach(&spots[0]);
        (is_near && (passes_at > self.tolerance || claim != inside)).then_some(Match {
            claim: index,
            contact,
            error,
            passes_at,
        })
    }
}

/// Whether the kind and the bounds of a claim could be those of a contact. In space, a contact with
/// no exact common point is listed as a touch, and may be claimed as a crossing.
fn suits<H: Scalar, const D: usize>(claim: &Claim<H, D>, contact: &Intersection<H, D>) -> bool {
    let bounds = claim.location().and_then(|at| at.bounds);
    let is_its_kind = match (claim, contact.kind()) {
        (Claim::Overlap { .. }, kind) => kind == Kind::Overlap,
        (_, Kind::Overlap) | (Claim::Touch(_), Kind::Crossing) => false,
        (Claim::Crossing(_), Kind::Touch) => D == 3,
        _ => true,
    };
    is_its_kind && bounds.is_none_or(|bounds| bounds.contains(contact.u(), contact.v()))
}
