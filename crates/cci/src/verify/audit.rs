//! The comparison: each claim against the curves, against the other claims, and against the
//! *witnesses*, which are the results in high precision at the same tolerance.

use alloc::vec;
use alloc::vec::Vec;

use super::site::{FARTHEST, Site, Spot};
use super::{Claim, Deviation, Fault, Finding, Nature, Verification, Verifier};
use crate::error::Error;
use crate::intersection::{Intersection, Kind, Meeting};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max};

/// A claim that is at least a contact.
pub(super) struct Standing<'c, H: Scalar, const D: usize> {
    pub(super) position: usize,
    pub(super) claim: &'c Claim<H, D>,
    pub(super) site: Site<H, D>,
    /// The refined root of a crossing.
    pub(super) root: Option<Meeting<H, D>>,
    /// The witnesses that are the same contact.
    pub(super) witnesses: Vec<usize>,
}

pub(super) struct Witness<H: Scalar, const D: usize> {
    pub(super) result: Intersection<H, D>,
    pub(super) site: Site<H, D>,
    /// What is left of it at the fine tolerance. Of an overlap, only if a claim calls it a touch.
    pub(super) exact: Vec<Intersection<H, D>>,
}

pub(super) struct Audit<'a, H: Scalar, const D: usize> {
    pub(super) verifier: &'a Verifier<H, D>,
    pub(super) standing: Vec<Standing<'a, H, D>>,
    pub(super) witnesses: Vec<Witness<H, D>>,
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
pub(super) fn extent<H: Scalar, const D: usize>(result: &Intersection<H, D>) -> Region<H> {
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

    pub(super) fn claims_on(
        &self,
        index: usize,
    ) -> impl Iterator<Item = &Standing<'a, H, D>> + Clone {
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

    pub(super) fn witnesses_of<'s>(
        &'s self,
        claim: &'s Standing<'a, H, D>,
    ) -> impl Iterator<Item = &'s Witness<H, D>> + Clone {
        claim.witnesses.iter().map(|&index| &self.witnesses[index])
    }

    pub(super) fn meets(
        &self,
        claim: &Standing<'a, H, D>,
        bounds: &Region<H>,
        other: Region<H>,
    ) -> bool {
        self.verifier
            .views(other, claim.site.start())
            .any(|view| view.meets(bounds))
    }

    /// Whether the claim accounts for an `exact` result of its contact.
    pub(super) fn holds(&self, claim: &Standing<'a, H, D>, exact: &Intersection<H, D>) -> bool {
        let bounds = claim.claim.location().and_then(|location| location.bounds);
        // A cusp's stretch lies on both sides of the diagonal, and its bounds show only one.
        let is_cusp = bounds.is_some_and(|bounds| bounds.u.meets(&bounds.v))
            && self.verifier.is_on_diagonal(claim.site.start());
        bounds
            .map(|bounds| {
                if is_cusp {
                    bounds.hull(&bounds.swapped())
                } else {
                    bounds
                }
            })
            .or(claim.root.map(|root| root.bounds))
            .is_none_or(|bounds| self.meets(claim, &bounds, extent(exact)))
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
