//! Which roots and contacts each crossing and touch stands for.

use alloc::vec;
use alloc::vec::Vec;

use super::anchor::Anchor;
use super::spots::mirrored;
use super::stretch::Stretch;
use super::{Bounds, Claim, Meeting};
use crate::geometry::{Place, Real, Tree};

/// A crossing or a touch in its stretch.
pub(super) struct Standing<'a, W> {
    pub(super) anchor: Anchor<W>,
    pub(super) meeting: &'a Meeting<W>,
    pub(super) is_crossing: bool,
    /// The stated bounds, or else those of the root that was certified near a crossing.
    pub(super) bounds: Option<&'a Bounds<W>>,
    /// The indices, in the stretch, of its roots.
    pub(super) roots: Vec<usize>,
    /// The contact in which it lies.
    pub(super) home: Option<usize>,
    /// The contacts for which it alone stands. There are none in a branched stretch.
    pub(super) contacts: Vec<usize>,
    /// Whether another claim may stand for one of its roots.
    pub(super) shares_roots: bool,
}

/// All of them, in the order of the anchors.
pub(super) struct Standings<'a, W> {
    pub(super) all: Vec<Standing<'a, W>>,
    /// For each contact, the claims that lie in it.
    pub(super) residents: Vec<Vec<usize>>,
    /// The contacts for which no claim stands.
    pub(super) unclaimed: Vec<usize>,
}

impl<W: Real> Standing<'_, W> {
    /// A claim without bounds holds all of its stretch.
    pub(super) fn holds(&self, place: Place<W>) -> bool {
        let place = if self.anchor.is_mirrored {
            mirrored(place)
        } else {
            place
        };
        self.bounds
            .is_none_or(|bounds| bounds.meets(place.map(|x| [x; 2])))
    }
}

impl<'a, W: Real> Stretch<'a, W> {
    /// `positions` has the roots' areas.
    fn standing(&self, anchor: Anchor<W>, positions: &Tree<W>) -> Standing<'a, W> {
        let (question, place, zero) = (self.question, anchor.spot.place, W::of(0.0));
        let (meeting, bounds, is_crossing) = match &question.claims[anchor.claim] {
            Claim::Crossing(meeting, certified) => (
                meeting,
                meeting.bounds.as_ref().or(certified.as_ref()),
                true,
            ),
            Claim::Touch(meeting) | Claim::Meeting(meeting) => {
                (meeting, meeting.bounds.as_ref(), false)
            }
            _ => unreachable!("only meetings are anchored"),
        };
        let mut home = self.tight.label_at(place);
        let mut roots: Vec<_> = match bounds {
            Some(bounds) => {
                let areas = bounds.areas().map(|area| {
                    if anchor.is_mirrored {
                        mirrored(area)
                    } else {
                        area
                    }
                });
                areas
                    .flat_map(|[u, v]| {
                        positions.near([0, 1].map(|side| [u[side], v[side], zero]), zero)
                    })
                    .collect()
            }
            None if self.is_branched => {
                let near = self
                    .root_points
                    .near([question.a.point(place[0]); 2], self.loose.level)
                    .into_iter();
                near.filter(|&i| question.are_near(place, self.roots[i].place(), self.loose.level))
                    .collect()
            }
            None => (0..self.roots.len())
                .filter(|&i| self.anchors.len() == 1 || self.root_labels[i] == home)
                .collect(),
        };
        // A root and its mirror image are one.
        roots.sort_by_key(|&i| self.roots[i].index);
        roots.dedup_by_key(|i| self.roots[*i].index);
        if let (true, [only]) = (is_crossing, &roots[..]) {
            home = self.root_labels[*only];
        }
        Standing {
            anchor,
            meeting,
            is_crossing,
            bounds,
            roots,
            home,
            contacts: Vec::new(),
            shares_roots: false,
        }
    }

    pub(super) fn standings(&self) -> Standings<'a, W> {
        let lifted = |[u, v]: [[W; 2]; 2]| [0, 1].map(|side| [u[side], v[side], W::of(0.0)]);
        let positions = Tree::new(self.roots.iter().map(|root| lifted(root.area)));
        let mut all: Vec<_> = self
            .anchors
            .iter()
            .map(|&anchor| self.standing(anchor, &positions))
            .collect();
        let (mut residents, mut unclaimed) = (vec![Vec::new(); self.tight.parts.len()], Vec::new());
        for (index, home) in all.iter().map(|it| it.home).enumerate() {
            home.into_iter()
                .for_each(|home| residents[home].push(index));
        }
        if self.is_branched {
            let mut holders = vec![Vec::new(); self.roots.len()];
            all.iter().for_each(|it| {
                it.roots
                    .iter()
                    .for_each(|&root| holders[root].push(it.anchor.claim))
            });
            for it in &mut all {
                it.shares_roots = (it.roots.iter().flat_map(|&root| &holders[root]))
                    .any(|&claim| claim != it.anchor.claim);
            }
            return Standings {
                all,
                residents,
                unclaimed,
            };
        }
        let mut has_root = vec![false; residents.len()];
        self.root_labels
            .iter()
            .flatten()
            .for_each(|&contact| has_root[contact] = true);
        for (contact, inside) in residents.iter().enumerate() {
            // The bounds of a crossing hold only its root, so it may stand for any other contact.
            let may_stand = |&i: &usize| {
                all[i].is_crossing
                    || self
                        .tight
                        .tiles_of(contact)
                        .any(|tile| all[i].holds(tile.best.place))
            };
            let owners: Vec<_> = if inside.is_empty() {
                (0..all.len()).filter(may_stand).collect()
            } else {
                inside.clone()
            };
            match owners[..] {
                [] => unclaimed.push(contact),
                [only] => all[only].contacts.push(contact),
                _ => owners
                    .iter()
                    .for_each(|&i| all[i].shares_roots |= has_root[contact]),
            }
        }
        Standings {
            all,
            residents,
            unclaimed,
        }
    }
}
