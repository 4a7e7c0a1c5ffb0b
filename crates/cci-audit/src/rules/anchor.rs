//! Finds the stretch in which each claim and each root lies. A claim that lies in none is false.

use alloc::vec;
use alloc::vec::Vec;

use super::spots::{mirrored, spots};
use super::track::Track;
use super::{Claim, FARTHEST, Fault, Meeting, Question, Report};
use crate::free_space::{Area, Cover, Spot};
use crate::geometry::vector::distance;
use crate::geometry::{Place, Real, middle, order};

/// A crossing or a touch, or for a curve against itself perhaps its mirror image.
#[derive(Clone, Copy)]
pub(super) struct Anchor<W> {
    pub(super) claim: usize,
    pub(super) spot: Spot<W>,
    pub(super) is_mirrored: bool,
}

/// A root, or its mirror image.
#[derive(Clone, Copy)]
pub(super) struct RootAt<W> {
    pub(super) index: usize,
    pub(super) area: Area<W>,
}

impl<W: Real> RootAt<W> {
    pub(super) fn place(&self) -> Place<W> {
        self.area.map(middle)
    }
}

/// What lies in one stretch.
#[derive(Clone)]
pub(super) struct Contents<W> {
    pub(super) anchors: Vec<Anchor<W>>,
    pub(super) tracks: Vec<Track<W>>,
    pub(super) roots: Vec<RootAt<W>>,
}

/// The places that a crossing or a touch may mean.
fn choices<W: Real>(
    question: &Question<W>,
    loose: &Cover<'_, W>,
    meeting: &Meeting<W>,
) -> Result<Vec<(usize, Spot<W>)>, Fault> {
    let mut all = spots(loose, meeting.area);
    if all.is_empty() {
        return Err(Fault::Apart);
    }
    all.retain(|(_, spot)| {
        let [p, q] = [0, 1].map(|k| question.shapes()[k].point(spot.place[k]));
        let between = [0, 1, 2].map(|k| middle([p[k], q[k]]));
        (meeting.point).is_none_or(|point| {
            distance(point, between) <= question.tolerance.times(FARTHEST) + meeting.slack
        })
    });
    if all.is_empty() {
        Err(Fault::WrongPoint)
    } else {
        Ok(all)
    }
}

/// `judge` judges the stretch with a label, if it had these contents.
pub(super) fn sort_into_stretches<W: Real>(
    question: &Question<W>,
    loose: &Cover<'_, W>,
    judge: impl Fn(usize, Contents<W>, &mut Report<W>),
    report: &mut Report<W>,
) -> Vec<Contents<W>> {
    let empty = |_| Contents {
        anchors: Vec::new(),
        tracks: Vec::new(),
        roots: Vec::new(),
    };
    let mut all: Vec<_> = loose.parts.iter().map(empty).collect();
    let mirror_label = |place| {
        question
            .b
            .is_none()
            .then(|| loose.label_at(mirrored(place)))
            .flatten()
    };

    let mut meetings = Vec::new();
    for (index, claim) in question.claims.iter().enumerate() {
        match claim {
            Claim::Crossing(meeting, _) | Claim::Touch(meeting) | Claim::Meeting(meeting) => {
                match choices(question, loose, meeting) {
                    Ok(choices) => meetings.push((index, choices)),
                    Err(fault) => report.blame(index, fault),
                }
            }
            Claim::Overlap(ends) => match Track::find(loose, index, *ends) {
                Some((label, track)) => {
                    if let Some(label) = mirror_label(track.ends()[0]) {
                        all[label].tracks.push(track.mirrored());
                    }
                    all[label].tracks.push(track);
                }
                None => report.blame(index, Fault::Apart),
            },
            Claim::Void => {}
        }
    }
    for (index, root) in question.roots.iter().enumerate() {
        let images = [
            Some(root.area),
            question.b.is_none().then(|| mirrored(root.area)),
        ];
        for root in images
            .into_iter()
            .flatten()
            .map(|area| RootAt { index, area })
        {
            match loose.label_at(root.place()) {
                Some(label) => all[label].roots.push(root),
                // The gap at a root is zero, so the working precision has failed.
                None => loose.space.has_failed.set(true),
            }
        }
    }
    // A claim with a choice keeps the stretches in which it would be true by itself, if there are any.
    let mut trial = report.clone();
    for (claim, choices) in meetings.iter_mut().filter(|(_, choices)| choices.len() > 1) {
        let mut true_ones = choices.clone();
        true_ones.retain(|&(tile, spot)| {
            let (label, anchor) = (
                loose.labels[tile],
                Anchor {
                    claim: *claim,
                    spot,
                    is_mirrored: false,
                },
            );
            trial.findings[*claim].fault = None;
            judge(
                label,
                Contents {
                    anchors: vec![anchor],
                    ..all[label].clone()
                },
                &mut trial,
            );
            trial.findings[*claim].fault.is_none()
        });
        if !true_ones.is_empty() {
            *choices = true_ones;
        }
    }
    // It then takes the one that most needs a claim.
    meetings.sort_by_key(|(_, choices)| choices.len());
    for (claim, choices) in meetings {
        let demerit = |(tile, spot): &(usize, Spot<W>)| {
            let Contents {
                anchors, tracks, ..
            } = &all[loose.labels[*tile]];
            let is_own = question.is_own(spot.place, loose.level);
            (anchors.len(), tracks.len() + usize::from(is_own), spot.gap)
        };
        let Some((tile, spot)) = choices
            .into_iter()
            .min_by(|p, q| order(&demerit(p), &demerit(q)))
        else {
            continue;
        };
        all[loose.labels[tile]].anchors.push(Anchor {
            claim,
            spot,
            is_mirrored: false,
        });
        if let Some(label) = mirror_label(spot.place) {
            let spot = Spot {
                place: mirrored(spot.place),
                ..spot
            };
            all[label].anchors.push(Anchor {
                claim,
                spot,
                is_mirrored: true,
            });
        }
    }

    all
}
