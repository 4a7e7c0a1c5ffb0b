//! What can be wrong with a claim at which the curves do meet.

use super::audit::{Audit, Standing, Witness, extent};
use super::{Claim, Fault, Location};
use crate::intersection::Intersection;
use crate::math::scalar::{Scalar, half, max, min};
use crate::math::vector::distance;

impl<'a, H: Scalar, const D: usize> Audit<'a, H, D> {
    /// The first thing wrong with a claim that is a contact.
    pub(super) fn fault(&self, claim: &Standing<'a, H, D>) -> Option<Fault> {
        let verifier = self.verifier;
        let ours = match claim.claim {
            Claim::Crossing(location) => self
                .misplaced(claim, location)
                .or_else(|| self.crossing_fault(claim, location)),
            Claim::Touch(location) => self
                .misplaced(claim, location)
                .or_else(|| self.touch_fault(claim, location)),
            Claim::Overlap { .. } => {
                let is_short = verifier.length(&claim.site) <= half(verifier.tolerance);
                let is_alone = !self
                    .witnesses_of(claim)
                    .any(|witness| witness.site.is_overlap());
                (is_short || (is_alone && verifier.is_beyond_doubt(&claim.site)))
                    .then_some(Fault::NoOverlap)
            }
        };
        ours.or_else(|| self.original(claim).map(|of| Fault::Duplicate { of }))
    }

    fn misplaced(&self, claim: &Standing<'a, H, D>, location: &Location<H, D>) -> Option<Fault> {
        let spot = claim.site.start();
        if !location.point.is_none_or(|point| {
            distance(point.into(), spot.point)
                <= self.verifier.reach(spot) + self.verifier.low_underflow
        }) {
            return Some(Fault::WrongPoint);
        }
        // A cusp is the one such place that is a result, and then it has a witness.
        (claim.witnesses.is_empty() && self.verifier.is_on_diagonal(spot))
            .then_some(Fault::OwnNeighbourhood)
    }

    fn crossing_fault(
        &self,
        claim: &Standing<'a, H, D>,
        location: &Location<H, D>,
    ) -> Option<Fault> {
        let Some(root) = claim.root else {
            return Some(Fault::NoSimpleRoot);
        };
        let bounds = location.bounds?;
        if !self.meets(claim, &bounds, root.bounds) {
            return Some(Fault::OutsideBounds);
        }
        let is_inside = |other: &Intersection<H, D>| bounds.contains(other.u(), other.v());
        let is_other = |other: &Intersection<H, D>| {
            is_inside(other) && !self.meets(claim, &root.bounds, extent(other))
        };
        let crowds = |(index, witness): (usize, &Witness<H, D>)| {
            witness.exact.iter().any(is_other)
                || (!claim.witnesses.contains(&index) && is_other(&witness.result))
        };
        self.witnesses
            .iter()
            .enumerate()
            .any(crowds)
            .then_some(Fault::SeveralRoots)
    }

    /// The bounds of a touch cover its stretch, except for what other claims take of it.
    fn touch_fault(&self, claim: &Standing<'a, H, D>, location: &Location<H, D>) -> Option<Fault> {
        let bounds = location.bounds?;
        let is_left_out = |&index: &usize| {
            let Witness {
                result,
                site,
                exact,
            } = &self.witnesses[index];
            let (spot, claims) = (site.start(), self.claims_on(index));
            let is_sole = claims.clone().count() == 1 && spot.gap <= half(self.verifier.tolerance);
            (is_sole && !self.meets(claim, &bounds, extent(result)))
                || exact
                    .iter()
                    .any(|exact| !claims.clone().any(|claim| self.holds(claim, exact)))
        };
        claim
            .witnesses
            .iter()
            .any(is_left_out)
            .then_some(Fault::OutsideBounds)
    }

    /// The claim that makes this one needless. Two places are beyond doubt one contact if the gap
    /// between them stays under half a tolerance, or never rises above that at either.
    fn original(&self, claim: &Standing<'a, H, D>) -> Option<usize> {
        let (verifier, site) = (self.verifier, &claim.site);
        let outranks = |other: &Standing<'a, H, D>| {
            let is_earlier = other.position < claim.position;
            match (site.is_overlap(), other.site.is_overlap()) {
                // One parameter can name the end of a contour and the start of the next.
                (false, false) => is_earlier && site.start().contours.len() == 1,
                (false, true) => site.start().contours.len() == 1,
                (true, false) => false,
                (true, true) if site.corners() == other.site.corners() => {
                    is_earlier && verifier.spans(&other.site, site)
                }
                (true, true) => {
                    verifier.spans(&other.site, site)
                        && (is_earlier || !verifier.spans(site, &other.site))
                        && verifier.is_beyond_doubt(site)
                }
            }
        };
        let no_rise = |other: &Standing<'a, H, D>| {
            let lesser_gap = min(site.start().gap, other.site.start().gap);
            max(
                half(verifier.tolerance),
                lesser_gap * (H::one() + verifier.low_epsilon),
            )
        };
        let others = self
            .standing
            .iter()
            .enumerate()
            .filter(|(_, other)| other.position != claim.position);
        let near = verifier.neighbours(site, others.map(|(index, other)| (index, &other.site)));
        near.into_iter()
            .map(|index| &self.standing[index])
            .find(|other| {
                outranks(other) && verifier.is_same_contact(site, &other.site, no_rise(other))
            })
            .map(|other| other.position)
    }
}
