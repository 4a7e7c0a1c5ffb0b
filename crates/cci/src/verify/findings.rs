//! One verification from start to finish, and what it says of each claim.

use alloc::vec::Vec;

use cci_audit::RootKind;
use nalgebra::Point;

use super::common::Common;
use super::entry::Entry;
use super::question::Lack;
use super::site::Spot;
use super::{Claim, Fault, Finding, Nature, Statement, Verification, Verifier, VerifyError};
use crate::intersection::{Intersection, Meeting, Overlap, Passage, Place};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max, order};
use crate::math::vector::distance;

impl Fault {
    fn of(fault: cci_audit::Fault) -> Self {
        use cci_audit::Fault as Found;
        match fault {
            Found::Apart => Self::Apart,
            Found::WrongPoint => Self::WrongPoint,
            Found::NoSimpleRoot => Self::NoSimpleRoot,
            Found::OutsideBounds => Self::OutsideBounds,
            Found::SeveralRoots => Self::SeveralRoots,
            Found::NoOverlap => Self::NoOverlap,
            Found::OwnNeighbourhood => Self::OwnNeighbourhood,
            Found::Duplicate(of) => Self::Duplicate { of },
            Found::ClearCrossing => Self::ClearCrossing,
            Found::BesideContact => Self::BesideContact,
            Found::WrongPassage => Self::WrongPassage,
        }
    }
}

fn nature(kinds: impl Iterator<Item = RootKind>) -> Nature {
    let kinds: Vec<_> = kinds.collect();
    let are_all = |kind: RootKind| kinds.iter().all(|&it| it == kind);
    match kinds.len() {
        0 => Nature::NearMiss,
        count if are_all(RootKind::Simple) => Nature::Crossings(count),
        _ if are_all(RootKind::Shared) => Nature::Overlap,
        1 => Nature::Tangency,
        count => Nature::Mixed(count),
    }
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    pub(super) fn judge(
        &self,
        statements: &[Statement<H, D>],
    ) -> Result<Verification<H, D>, VerifyError<H, D>> {
        let (roots, basis) = self.common_points()?;
        let entries: Vec<_> = statements.iter().map(|it| self.entry(it, &roots)).collect();
        let outcome = self.ask(&entries, &roots).ok_or(VerifyError::Budget)?;
        let outside = Finding {
            fault: Some(Fault::OutsideDomain),
            gap: None,
            error: None,
            nature: None,
            passes_at: None,
        };
        let findings = (entries.iter().zip(&outcome.findings)).map(|(entry, found)| {
            entry
                .as_ref()
                .map_or(outside, |entry| self.finding(entry, found, &roots))
        });
        let missing = outcome.missing.iter().map(|lack| self.result(lack, &roots));
        let mut verification = Verification {
            findings: findings.collect(),
            missing: missing.collect(),
            basis,
        };
        let missing = &mut verification.missing;
        missing.sort_by(|p, q| order(&p.u(), &q.u()).then(order(&p.v(), &q.v())));
        missing.dedup();
        self.match_inaccurate(statements, &mut verification);
        Ok(verification)
    }

    /// The two ends of a claim. `None` outside the domains.
    pub(super) fn spots(&self, claim: &Claim<H, D>) -> Option<[Spot<H, D>; 2]> {
        if let Some(location) = claim.location() {
            return self.spot_of(location).map(|spot| [spot.clone(), spot]);
        }
        let [start, end] = claim.ends();
        let middle = self.spot(
            [0, 1].map(|k| Interval::between(start[k], end[k]).middle()),
            |_, _| true,
        )?;
        let spot = |at| self.spot(at, |contours, _| middle.contours.contains(&contours));
        Some([spot(start)?, spot(end)?])
    }

    fn entry(&self, statement: &Statement<H, D>, roots: &[Common<H, D>]) -> Option<Entry<H, D>> {
        let spots = self.spots(&statement.claim)?;
        let holds_root = |bounds: Region<H>| {
            let later = &roots[roots.partition_point(|root| root.place.u < bounds.u.lo)..];
            (later.iter().take_while(|root| root.place.u <= bounds.u.hi))
                .any(|root| bounds.v.contains(root.place.v))
        };
        let certified = match statement.claim {
            Claim::Crossing(at) | Claim::Meeting(at) if !at.bounds.is_some_and(holds_root) => {
                self.root_near(&spots[0], at.bounds)
            }
            _ => None,
        };
        // A root beyond an end of a curve is named by that end, as its stated bounds would be.
        let certified = certified.map(|root| {
            let [u, v] = self.brought_inside([root.u, root.v], spots[0].contours[0]);
            Meeting { u, v, ..root }
        });
        Some(Entry {
            statement: *statement,
            spots,
            certified,
        })
    }

    fn finding(
        &self,
        entry: &Entry<H, D>,
        found: &cci_audit::Finding,
        roots: &[Common<H, D>],
    ) -> Finding<H> {
        let (claim, held) = (
            &entry.statement.claim,
            found.roots.iter().map(|&index| &roots[index]),
        );
        let is_comparable =
            |root: &&Common<H, D>| claim.location().is_some() || root.kind == RootKind::Shared;
        let certified = entry
            .certified
            .map(|Meeting { u, v, point, .. }| Place { u, v, point });
        let errors = [0, 1].map(|end| {
            let spot = &entry.spots[end];
            let stated = entry.statement.points()[end].map_or(spot.point, Into::into);
            let truths = held
                .clone()
                .filter(is_comparable)
                .map(|root| root.place)
                .chain(certified);
            (truths.map(|truth| self.deviation(spot, stated, &truth)))
                .min_by(|p, q| order(&(p.u + p.v), &(q.u + q.v)))
        });
        let is_placed = found.fault != Some(cci_audit::Fault::Apart);
        Finding {
            fault: (found.fault.map(Fault::of)).or_else(|| self.false_detail(entry, held.clone())),
            gap: Some(max(entry.spots[0].gap, entry.spots[1].gap)),
            error: errors[0].zip(errors[1]).map(|(p, q)| p.worse(q)),
            nature: (is_placed && matches!(claim, Claim::Touch(_) | Claim::Meeting(_)))
                .then(|| nature(held.map(|root| root.kind))),
            passes_at: None,
        }
    }

    /// What is false of the numbers that go with a true kind and place, which `holds` these roots.
    fn false_detail<'r>(
        &self,
        Entry {
            statement, spots, ..
        }: &Entry<H, D>,
        holds: impl Iterator<Item = &'r Common<H, D>>,
    ) -> Option<Fault> {
        if statement.claim.location().is_none() {
            let is_off = |(point, spot): (Option<Point<H, D>>, &Spot<H, D>)| {
                let reach = self.reach(spot) + self.low_underflow;
                point.is_some_and(|point| !(..=reach).contains(&distance(point.into(), spot.point)))
            };
            return (statement.points().into_iter().zip(spots).any(is_off))
                .then_some(Fault::WrongPoint);
        }
        // The rounding of the curves, of the parameters, and of a gap that is given to two digits.
        let Spot {
            gap,
            widest_gap,
            slack,
            ..
        } = spots[0];
        let error = self.resolution + slack + self.low_underflow + widest_gap / int(16);
        let true_gaps = Interval::between(gap - error, widest_gap + error);
        if statement
            .gap
            .is_some_and(|stated| !true_gaps.contains(stated))
        {
            return Some(Fault::WrongGap);
        }
        let truth: usize = holds.map(|root| root.multiplicity).sum::<Option<_>>()?;
        (D == 2 && statement.multiplicity? != truth).then_some(Fault::WrongMultiplicity)
    }

    /// A missing contact as a result, with `u ≤ v` for a curve against itself.
    fn result(&self, lack: &Lack<H>, roots: &[Common<H, D>]) -> Intersection<H, D> {
        let meeting = |addresses: [(usize, H); 2], passage| {
            let Place { u, v, point } = self.place(addresses);
            let [p, q] = [0, 1].map(|k| {
                self.chains()[k]
                    .spans()
                    .get(addresses[k].0)
                    .curve
                    .polygon
                    .point_at(addresses[k].1)
            });
            let around = |k: usize| {
                let (span, t) = addresses[k];
                self.chains()[k]
                    .store
                    .get(span)
                    .parameters(&Interval::around(t, H::epsilon()))
            };
            Meeting {
                u,
                v,
                point,
                gap: distance(p, q),
                bounds: Region {
                    u: around(0),
                    v: around(1),
                },
                passage,
            }
        };
        let result = match *lack {
            Lack::Root(index) => match &roots[index] {
                root if root.kind == RootKind::Simple => {
                    Intersection::Crossing(meeting(root.addresses, root.passage))
                }
                root => Intersection::Touch(meeting(root.addresses, root.passage)),
            },
            Lack::Near(addresses) => Intersection::Touch(meeting(addresses, Passage::Unknown)),
            Lack::Overlap([start, end]) => {
                Intersection::Overlap(Overlap::between(self.place(start), self.place(end)))
            }
        };
        if self.b.is_none() && result.u() > result.v() {
            result.swapped()
        } else {
            result
        }
    }
}
