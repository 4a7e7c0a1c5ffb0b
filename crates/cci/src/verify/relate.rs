//! Whether two results are one contact, and what an overlap reaches.

use alloc::vec::Vec;

use super::Verifier;
use super::site::{Site, Spot, aligned, shared_contours};
use super::walk::Route;
use crate::curve::ContourRef;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, min, order};
use crate::math::vector::distance;

/// How many tolerances along the curves two correct answers may put the end of one overlap apart.
const END_SLACK: usize = 16;

/// How many of the results nearest in parameter are tried as the same contact.
const NEIGHBOURS: usize = 4;

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// Whether the curves stay within `distance` from one end of an overlap to the other.
    pub(super) fn runs_together(&self, overlap: &Site<H, D>, distance: H) -> bool {
        let (p, q) = (overlap.start(), overlap.end());
        shared_contours(p, q).any(|contours| self.walk(contours, [p, q], [q.u, q.v], distance))
    }

    /// Walks from `p` to `goal`, which is `q` or the same place seen from across a seam.
    fn walk(
        &self,
        contours: [usize; 2],
        [p, q]: [&Spot<H, D>; 2],
        goal: [H; 2],
        distance: H,
    ) -> bool {
        let ([a, b], distance) = (
            self.contour_refs(contours),
            distance + max(p.slack, q.slack),
        );
        max(p.gap, q.gap) <= distance
            && Route::new(&a, p.u, goal[0]).keeps_to(&Route::new(&b, p.v, goal[1]), distance)
    }

    /// Whether the curves stay within `distance` all the way from `p` to `q`.
    fn are_joined(&self, p: &Spot<H, D>, q: &Spot<H, D>, distance: H) -> bool {
        shared_contours(p, q).any(|contours| {
            let [a, b] = self.contour_refs(contours);
            let mut goals = Vec::new();
            let mirrored = (self.b.is_none() && contours[0] == contours[1]).then_some([q.v, q.u]);
            for [u, v] in [[q.u, q.v]].into_iter().chain(mirrored) {
                for u in [aligned(&a, u, p.u), u] {
                    for goal in [[u, aligned(&b, v, p.v)], [u, v]] {
                        goals.extend((!goals.contains(&goal)).then_some(goal));
                    }
                }
            }
            // A curve stays with itself all along the diagonal, but two cusps are two contacts.
            let are_cusps = self.is_on_diagonal(p) && self.is_on_diagonal(q);
            goals.into_iter().any(|goal| {
                let is_far =
                    || a.length(Interval::between(p.u, goal[0])) > distance * int(4) + p.slack;
                !(are_cusps && is_far()) && self.walk(contours, [p, q], goal, distance)
            })
        })
    }

    /// Whether a stretch on which the curves stay within `distance` connects the two.
    pub(super) fn is_same_contact(
        &self,
        one: &Site<H, D>,
        other: &Site<H, D>,
        distance: H,
    ) -> bool {
        one.0
            .iter()
            .any(|p| other.0.iter().any(|q| self.are_joined(p, q, distance)))
    }

    /// The positions of the `others` worth trying as the same contact as `site`: the nearest in
    /// parameter, in that order, and those in the same place, as across a seam.
    pub(super) fn neighbours<'s>(
        &self,
        site: &Site<H, D>,
        others: impl Iterator<Item = (usize, &'s Site<H, D>)>,
    ) -> Vec<usize> {
        let ours = site.corners();
        let apart = |p: Interval<H>, q: Interval<H>| max(H::zero(), max(p.lo - q.hi, q.lo - p.hi));
        let rank = |(position, other): (usize, &'s Site<H, D>)| {
            let theirs = other.corners();
            (
                apart(ours.u, theirs.u) + apart(ours.v, theirs.v),
                position,
                other,
            )
        };
        let mut ranked: Vec<_> = others.map(rank).collect();
        ranked.sort_by(|one, other| order(&one.0, &other.0));
        let coincides = |other: &Site<H, D>| {
            site.0.iter().any(|p| {
                other
                    .0
                    .iter()
                    .any(|q| distance(p.point, q.point) <= self.reach(p) + self.reach(q))
            })
        };
        let is_worth =
            |rank: usize, away: H, other| rank < NEIGHBOURS || away.is_zero() || coincides(other);
        ranked
            .iter()
            .enumerate()
            .filter(|(rank, (away, _, other))| is_worth(*rank, *away, other))
            .map(|(_, entry)| entry.1)
            .collect()
    }

    /// An upper bound on the length of the shorter curve along an overlap.
    pub(super) fn length(&self, overlap: &Site<H, D>) -> H {
        let (Region { u, v }, Some(contours)) = (overlap.corners(), overlap.contours()) else {
            return H::zero();
        };
        let [a, b] = self.contour_refs(contours);
        min(a.length(u), b.length(v))
    }

    /// Whether an overlap is so long and so close that every correct answer has it, in one piece.
    pub(super) fn is_beyond_doubt(&self, overlap: &Site<H, D>) -> bool {
        self.length(overlap) > self.tolerance * int(4 * END_SLACK)
            && self.runs_together(overlap, half(self.tolerance))
    }

    /// Whether `outer` runs the same way as `inner` and reaches both its ends.
    pub(super) fn spans(&self, outer: &Site<H, D>, inner: &Site<H, D>) -> bool {
        let is_opposed = |site: &Site<H, D>| site.end().v < site.start().v;
        let (Region { u, v }, Some(contours)) = (outer.corners(), outer.contours()) else {
            return false;
        };
        let [a, b] = self.contour_refs(contours);
        let reaches = |end: &Spot<H, D>| {
            let shortfall = |contour: &ContourRef<'_, H, D>, range: Interval<H>, t: H| {
                contour.length(Interval::between(t, range.clamp(t)))
            };
            end.contours.contains(&contours)
                && max(shortfall(&a, u, end.u), shortfall(&b, v, end.v))
                    <= self.tolerance * int(END_SLACK) + end.slack
        };
        outer.is_overlap() && is_opposed(outer) == is_opposed(inner) && inner.0.iter().all(reaches)
    }

    /// For a curve against itself, whether the curve goes nowhere between the two parameters.
    pub(super) fn is_on_diagonal(&self, spot: &Spot<H, D>) -> bool {
        self.b.is_none()
            && spot.contours.iter().all(|&contours| {
                let [contour, _] = self.contour_refs(contours);
                let between = Interval::between(spot.u, aligned(&contour, spot.v, spot.u));
                contours[0] == contours[1] && contour.length(between) <= self.reach(spot) * int(2)
            })
    }
}
