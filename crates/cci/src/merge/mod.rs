//! Joins the results of neighbouring spans and arcs, so that one stretch of contact is one result.

mod meetings;
mod overlaps;
mod passage;

use alloc::vec::Vec;

use crate::curve::ContourRef;
use crate::intersection::Intersection;
use crate::math::cluster::clusters;
use crate::math::region::{Interval, Region};
use crate::math::scalar::Scalar;
use crate::pair::report::Stretch;

/// Two unbroken curves in working coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Tracks<'a, T: Scalar, const D: usize> {
    pub(crate) a: ContourRef<'a, T, D>,
    pub(crate) b: ContourRef<'a, T, D>,
    pub(crate) tolerance: T,
    /// If `a` and `b` are one curve, the parameters of the cusps inside its spans.
    pub(crate) own_cusps: Option<&'a [T]>,
}

impl<T: Scalar, const D: usize> Tracks<'_, T, D> {
    /// The final results for `stretches`, which are in the tracks' parameters.
    pub(crate) fn merge(&self, stretches: Vec<Stretch<T, D>>) -> Vec<Intersection<T, D>> {
        let mut links = Vec::new();
        for (index, stretch) in stretches.iter().enumerate() {
            for port in &stretch.ports {
                links.extend(self.aliases(*port).map(|alias| (index, alias)));
            }
        }
        let mut contacts = Vec::new();
        for group in clusters(stretches, links) {
            let overlaps = overlaps::join(self, &group);
            if !overlaps.is_empty() {
                contacts.extend(overlaps);
            } else if self.is_on_diagonal(&group) {
                contacts.extend(meetings::cusp(self, &group));
            } else {
                contacts.push(meetings::join(self, &group));
            }
        }
        passage::decide(self, &mut contacts);
        contacts.into_iter().map(|contact| contact.result).collect()
    }

    /// A port, and the boxes that are the same place seen from across a seam.
    fn aliases(&self, port: Region<T>) -> impl Iterator<Item = Region<T>> {
        let across = |contour: &ContourRef<'_, T, D>, range: Interval<T>| {
            let Interval { lo, hi } = contour.domain();
            [
                Some(range),
                (contour.closed && range.hi >= hi).then_some(Interval { lo, hi: lo }),
            ]
        };
        let (us, vs) = (across(&self.a, port.u), across(&self.b, port.v));
        // Against itself only u < v is searched, so a `v` past the seam comes back as a `u`.
        let mirrored = vs[1]
            .filter(|_| self.own_cusps.is_some())
            .map(|start| Region {
                u: start,
                v: port.u,
            });
        let combined = us
            .into_iter()
            .flatten()
            .flat_map(move |u| vs.into_iter().flatten().map(move |v| Region { u, v }));
        combined.chain(mirrored)
    }

    /// Whether the group is only a curve being near itself on both sides of a joint.
    fn is_on_diagonal(&self, group: &[Stretch<T, D>]) -> bool {
        let ports = group.iter().flat_map(|stretch| &stretch.ports);
        self.own_cusps.is_some()
            && ports
                .flat_map(|port| self.aliases(*port))
                .any(|alias| alias.u.meets(&alias.v))
    }
}
