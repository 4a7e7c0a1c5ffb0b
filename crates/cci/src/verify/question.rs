//! Chooses a working precision, and puts the claims and the common points to `cci-audit`.

use alloc::vec::Vec;

use cci_audit::{Bounds, DoubleDouble, Missing, Question, Real, Report};

use super::common::Common;
use super::entry::Entry;
use super::side::{Side, lifted};
use super::{Claim, Verifier};
use crate::curve::Chain;
use crate::intersection::Passage;
use crate::math::region::Region;
use crate::math::scalar::{Scalar, int, max, min, unit_scale};

/// The share of the resolution below which a length is taken for rounding.
const NOISE: usize = 1 << 16;

/// What the audit found, with each place as a span and its own parameter on both curves.
pub(super) struct Outcome<H> {
    pub(super) findings: Vec<cci_audit::Finding>,
    pub(super) missing: Vec<Lack<H>>,
}

pub(super) enum Lack<H> {
    Root(usize),
    Near([(usize, H); 2]),
    Overlap([[(usize, H); 2]; 2]),
}

/// A working precision `W`.
struct Precision<H, W> {
    narrow: fn(H) -> W,
    widen: fn(W) -> H,
    audit: fn(&Question<W>) -> Option<Report<W>>,
    epsilon: H,
}

fn crosses(passage: Passage) -> Option<bool> {
    (passage != Passage::Unknown).then_some(passage == Passage::Through)
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// `None` if the budget runs out.
    pub(super) fn ask(
        &self,
        entries: &[Option<Entry<H, D>>],
        roots: &[Common<H, D>],
    ) -> Option<Outcome<H>> {
        let quick = Precision {
            narrow: |x: H| {
                let high = x.rough();
                DoubleDouble::sum(high, (x - H::of(high)).rough())
            },
            widen: |x: DoubleDouble| H::of(x.terms()[0]) + H::of(x.terms()[1]),
            audit: cci_audit::audit_quickly,
            epsilon: H::of(DoubleDouble::EPSILON),
        };
        if quick.epsilon <= H::epsilon()
            || quick.epsilon * self.sensitivity() * int(NOISE) <= self.resolution
        {
            return self.ask_in(&quick, entries, roots);
        }
        let wide = Precision {
            narrow: |x| x,
            widen: |x| x,
            audit: cci_audit::audit,
            epsilon: H::epsilon(),
        };
        self.ask_in(&wide, entries, roots)
    }

    /// A bound on how far rounding a position or a cut moves a curve, over the relative error.
    fn sensitivity(&self) -> H {
        let of_chain = |chain: &Chain<H, D>| {
            let ratios = chain.spans().iter().map(|span| {
                let weights = span.curve.polygon.weights.iter().copied();
                weights
                    .clone()
                    .reduce(max)
                    .zip(weights.reduce(min))
                    .map_or(H::one(), |(most, least)| most / least)
            });
            let steps = int::<H>(4 * (chain.summary.degree + 1)) * int(2 * chain.spans().len() + 8);
            ratios.fold(H::one(), max) * steps * chain.summary.magnitude
        };
        of_chain(self.chains()[0]) + of_chain(self.chains()[1])
    }

    fn ask_in<W: Real>(
        &self,
        precision: &Precision<H, W>,
        entries: &[Option<Entry<H, D>>],
        roots: &[Common<H, D>],
    ) -> Option<Outcome<H>> {
        let (chains, narrow) = (self.chains(), precision.narrow);
        let magnitude = max(chains[0].summary.magnitude, chains[1].summary.magnitude);
        // Curves that are all at the origin meet at any tolerance, and all curves do at a huge one.
        let [resolution, tolerance] = [self.resolution, self.tolerance].map(|it| {
            if magnitude.is_zero() {
                H::one()
            } else {
                min(it, magnitude * int(NOISE))
            }
        });
        let scale = unit_scale(if magnitude.is_zero() {
            H::one()
        } else {
            magnitude
        });
        let sides =
            chains.map(|chain| Side::new(chain, scale, resolution * scale / int(NOISE), narrow));

        let area = |at: [H; 2]| [0, 1].map(|k| sides[k].stated(at[k], self.low_epsilon));
        let claim = |entry: &Entry<H, D>| {
            let (claim, spot) = (&entry.statement.claim, &entry.spots[0]);
            let Some(location) = claim.location() else {
                return cci_audit::Claim::Overlap(claim.ends().map(area));
            };
            let bounds = |it: Region<H>| {
                Bounds([
                    sides[0].bounded(it.u, spot.u),
                    sides[1].bounded(it.v, spot.v),
                ])
            };
            let meeting = cci_audit::Meeting {
                area: area([spot.u, spot.v]),
                point: location
                    .point
                    .map(|point| lifted(point.into(), scale, narrow)),
                slack: narrow((spot.slack + self.low_underflow) * scale),
                bounds: location.bounds.map(bounds),
                crosses: entry.statement.passage.map(crosses),
            };
            match claim {
                Claim::Crossing(_) => {
                    cci_audit::Claim::Crossing(meeting, entry.certified_bounds().map(bounds))
                }
                Claim::Touch(_) => cci_audit::Claim::Touch(meeting),
                _ => cci_audit::Claim::Meeting(meeting),
            }
        };
        let root = |root: &Common<H, D>| cci_audit::Root {
            area: [0, 1].map(|k| {
                let (span, t) = root.addresses[k];
                let is_point = chains[k].spans().get(span).curve.bounds.extent() == [H::zero(); D];
                let radius = if is_point {
                    H::one()
                } else {
                    max(precision.epsilon, H::epsilon()) * int(2 * chains[k].spans().len() + 8)
                };
                [t - radius, t + radius].map(|end| sides[k].position(span, end))
            }),
            kind: root.kind,
            crosses: crosses(root.passage),
        };
        let claims = entries
            .iter()
            .map(|entry| entry.as_ref().map_or(cci_audit::Claim::Void, claim))
            .collect();
        let (roots, [a, b]) = (
            roots.iter().map(root).collect(),
            sides.map(|side| side.shape),
        );
        let question = Question {
            a,
            b: self.b.is_some().then_some(b),
            is_plane: D == 2,
            tolerance: narrow(tolerance * scale),
            resolution: narrow(resolution * scale),
            budget: self.budget,
            roots,
            claims,
        };

        let Report { findings, missing } = (precision.audit)(&question)?;
        let addresses = |place: [W; 2]| {
            let shapes = [&question.a, question.b.as_ref().unwrap_or(&question.a)];
            [0, 1]
                .map(|k| shapes[k].address(place[k]))
                .map(|(span, t)| (span, (precision.widen)(t)))
        };
        let lack = |missing| match missing {
            Missing::Root(index) => Lack::Root(index),
            Missing::Near(place) => Lack::Near(addresses(place)),
            Missing::Overlap(ends) => Lack::Overlap(ends.map(addresses)),
        };
        Some(Outcome {
            findings,
            missing: missing.into_iter().map(lack).collect(),
        })
    }
}
