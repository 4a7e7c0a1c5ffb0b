//! The comparison: each claim against the curves, against the other claims, and against the
//! *witnesses*, which are the results in high precision at the same tolerance.

use alloc::vec;
use alloc::vec::Vec;

use super::site::{FARTHEST, Site, Spot};
use super::{Claim, Deviation, Fault, Finding, Location, Nature, Verification, Verifier};
use crate::error::Error;
use crate::intersection::{Intersection, Kind, Meeting};
use crate::region::{Interval, Region};
use crate::scalar::{Scalar, half, int, max, min};
use crate::vector::distance;

/// A claim that is at least a contact.
struct Standing<'c, H: Scalar, const D: usize> {
    position: usize,
    claim: &'c Claim<H, D>,
    site: Site<H, D>,
    /// The refined root of a crossing.
    root: Option<Meeting<H, D>>,
    /// The witnesses that are the same contact.
    witnesses: Vec<usize>,
}

struct Witness<H: Scalar, const D: usize> {
    result: Intersection<H, D>,
    site: Site<H, D>,
    /// What is left of it at the fine tolerance. Of an overlap, only if a claim calls it a touch.
    exact: Vec<Intersection<H, D>>,
}

struct Audit<'a, H: Scalar, const D: usize> {
    verifier: &'a Verifier<H, D>,
    standing: Vec<Standing<'a, H, D>>,
    witnesses: Vec<Witness<H, D>>,
}

pub(super) fn run<H: Scalar, const D: usize>(
    verifier: &Verifier<H, D>,
    claims: &[Claim<H, D>],
) -> Result<Verification<H, D>, Error<H, D>> {
    let witness = |result| {
        Some(Witness {
            result,
            site: verifier.site(&Claim::from(&result))?,
            exact: Vec::new(),
        })
    };
    let witnesses = verifier.search()?.into_iter().filter_map(witness).collect();
    let mut audit = Audit {
        verifier,
        standing: Vec::new(),
        witnesses,
    };
    let mut findings: Vec<_> = claims
        .iter()
        .enumerate()
        .map(|(position, claim)| audit.admit(position, claim))
        .collect();
    for index in 0..audit.witnesses.len() {
        audit.pair_off(index);
        audit.witnesses[index].exact = audit.resolve(index)?;
    }
    for claim in &audit.standing {
        let finding = &mut findings[claim.position];
        finding.fault = audit.fault(claim);
        finding.error = audit.error(claim);
        finding.nature = matches!(claim.claim, Claim::Touch(_)).then(|| audit.nature(claim));
    }
    let missing = (0..audit.witnesses.len())
        .flat_map(|index| audit.uncovered(index))
        .collect();
    Ok(Verification { findings, missing })
}

/// A box that holds a result.
fn extent<H: Scalar, const D: usize>(result: &Intersection<H, D>) -> Region<H> {
    let [start, end] = Claim::<H, D>::from(result).ends();
    let corners = Region {
        u: Interval::between(start[0], end[0]),
        v: Interval::between(start[1], end[1]),
    };
    result.meeting().map_or(corners, |meeting| meeting.bounds)
}

impl<'a, H: Scalar, const D: usize> Audit<'a, H, D> {
    /// Checks that a claim is a contact at all, and if so adds it to those standing.
    fn admit(&mut self, position: usize, claim: &'a Claim<H, D>) -> Finding<H> {
        let verifier = self.verifier;
        let blank = Finding {
            fault: None,
            gap: None,
            error: None,
            nature: None,
        };
        let Some(site) = verifier.site(claim) else {
            return Finding {
                fault: Some(Fault::OutsideDomain),
                ..blank
            };
        };
        let gap = Some(max(site.start().gap, site.end().gap));
        let ends_meet = site.0.iter().all(|end| end.gap <= verifier.reach(end));
        if !ends_meet
            || (site.is_overlap()
                && !verifier.runs_together(&site, verifier.tolerance * int(FARTHEST)))
        {
            return Finding {
                fault: Some(Fault::Apart),
                gap,
                ..blank
            };
        }
        let root = match claim {
            Claim::Crossing(location) => verifier.root_near(site.start(), location.bounds),
            _ => None,
        };
        // At a seam the root may be stated a lap away from the claim.
        let root = root.and_then(|root| {
            let bounds = verifier.views(root.bounds, site.start()).next()?;
            Some(Meeting { bounds, ..root })
        });
        self.standing.push(Standing {
            position,
            claim,
            site,
            root,
            witnesses: Vec::new(),
        });
        Finding { gap, ..blank }
    }

    /// Notes the witness in each claim that is the same contact.
    fn pair_off(&mut self, index: usize) {
        let (verifier, witness) = (self.verifier, &self.witnesses[index]);
        for position in verifier.neighbours(
            &witness.site,
            self.standing.iter().map(|claim| &claim.site).enumerate(),
        ) {
            let claim = &mut self.standing[position];
            // Round a cusp a stretch may bend back, which a walk cannot follow but its bounds show.
            let is_within = |at: &Spot<H, D>| {
                verifier
                    .views(extent(&witness.result), at)
                    .any(|bounds| bounds.contains(at.u, at.v))
            };
            if (witness.result.kind() == Kind::Touch && claim.site.0.iter().all(is_within))
                || verifier.is_same_contact(
                    &witness.site,
                    &claim.site,
                    verifier.tolerance * int(FARTHEST),
                )
            {
                claim.witnesses.push(index);
            }
        }
    }

    fn claims_on(&self, index: usize) -> impl Iterator<Item = &Standing<'a, H, D>> + Clone {
        self.standing
            .iter()
            .filter(move |claim| claim.witnesses.contains(&index))
    }

    fn resolve(&self, index: usize) -> Result<Vec<Intersection<H, D>>, Error<H, D>> {
        let Witness { result, site, .. } = &self.witnesses[index];
        match result {
            Intersection::Crossing(root) if root.gap <= self.verifier.fine_tolerance() => {
                Ok(vec![*result])
            }
            Intersection::Crossing(_) => Ok(Vec::new()),
            Intersection::Overlap(_)
                if self.claims_on(index).all(|claim| claim.site.is_overlap()) =>
            {
                Ok(Vec::new())
            }
            Intersection::Overlap(_) if self.verifier.is_beyond_doubt(site) => Ok(vec![*result]),
            _ => self.verifier.search_finely(
                &extent(result),
                site.contours().unwrap_or(site.start().contours[0]),
            ),
        }
    }

    fn witnesses_of<'s>(
        &'s self,
        claim: &'s Standing<'a, H, D>,
    ) -> impl Iterator<Item = &'s Witness<H, D>> + Clone {
        claim.witnesses.iter().map(|&index| &self.witnesses[index])
    }

    fn meets(&self, claim: &Standing<'a, H, D>, bounds: &Region<H>, other: Region<H>) -> bool {
        self.verifier
            .views(other, claim.site.start())
            .any(|view| view.meets(bounds))
    }

    /// Whether the claim accounts for an `exact` result of its contact.
    fn holds(&self, claim: &Standing<'a, H, D>, exact: &Intersection<H, D>) -> bool {
        let bounds = claim.claim.location().and_then(|location| location.bounds);
        bounds
            .or(claim.root.map(|root| root.bounds))
            .is_none_or(|bounds| self.meets(claim, &bounds, extent(exact)))
    }

    fn fault(&self, claim: &Standing<'a, H, D>) -> Option<Fault> {
        let verifier = self.verifier;
        let own = match claim.claim {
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
        own.or_else(|| self.original(claim).map(|of| Fault::Duplicate { of }))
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
        (claim.witnesses.is_empty() && self.verifier.is_own_neighbourhood(spot))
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
            let Witness { site, exact, .. } = &self.witnesses[index];
            let (spot, claims) = (site.start(), self.claims_on(index));
            let is_sole = claims.clone().count() == 1 && spot.gap <= half(self.verifier.tolerance);
            (is_sole && !self.meets(claim, &bounds, Region::around(spot.u, spot.v, H::zero())))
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

    fn error(&self, claim: &Standing<'a, H, D>) -> Option<Deviation<H>> {
        let (start, end) = (claim.site.start(), claim.site.end());
        let stated = claim
            .claim
            .location()
            .and_then(|location| location.point)
            .map(Into::into);
        let from = |spot: &Spot<H, D>, parameters, point| {
            self.verifier
                .deviation(spot, parameters, [stated.unwrap_or(spot.point), point])
        };
        if let Some(root) = claim.root {
            return Some(from(start, [root.u, root.v], root.point.into()));
        }
        let alike = self
            .witnesses_of(claim)
            .filter(|witness| witness.site.is_overlap() == claim.site.is_overlap());
        let deviations = alike.map(|Witness { site, .. }| {
            let [p, q] = [(start, site.start()), (end, site.end())]
                .map(|(spot, true_)| from(spot, [true_.u, true_.v], true_.point));
            Deviation {
                u: max(p.u, q.u),
                v: max(p.v, q.v),
                point: max(p.point, q.point),
            }
        });
        deviations.reduce(|best, next| {
            if next.u + next.v < best.u + best.v {
                next
            } else {
                best
            }
        })
    }

    fn nature(&self, claim: &Standing<'a, H, D>) -> Nature {
        let exact = self.witnesses_of(claim).flat_map(|witness| &witness.exact);
        let kinds: Vec<Kind> = exact
            .filter(|exact| self.holds(claim, exact))
            .map(Intersection::kind)
            .collect();
        match kinds[..] {
            [] => Nature::NearMiss,
            [Kind::Touch] => Nature::Tangency,
            [Kind::Overlap] => Nature::Overlap,
            _ if kinds.iter().all(|&kind| kind == Kind::Crossing) => Nature::Crossings(kinds.len()),
            _ => Nature::Mixed(kinds.len()),
        }
    }

    /// What the contract demands of this witness and no claim provides.
    fn uncovered(&self, index: usize) -> Vec<Intersection<H, D>> {
        let (
            verifier,
            Witness {
                result,
                site,
                exact,
            },
        ) = (self.verifier, &self.witnesses[index]);
        let mut claims = self.claims_on(index);
        let is_missing = if site.is_overlap() && verifier.is_beyond_doubt(site) {
            !claims
                .clone()
                .any(|claim| verifier.spans(&claim.site, site))
        } else {
            let is_demanded =
                !exact.is_empty() || site.0.iter().any(|end| end.gap <= verifier.tolerance);
            is_demanded && claims.clone().next().is_none()
        };
        if is_missing {
            return vec![*result];
        }
        // A root that a touch's bounds leave out is already that claim's fault.
        if claims.any(|claim| !matches!(claim.claim, Claim::Crossing(_))) {
            return Vec::new();
        }
        exact
            .iter()
            .filter(|exact| !self.claims_on(index).any(|claim| self.holds(claim, exact)))
            .copied()
            .collect()
    }
}
