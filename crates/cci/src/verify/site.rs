//! Where a result lies on the curves.

use alloc::vec;
use alloc::vec::Vec;

use super::{Claim, Deviation, Location, Verifier};
use crate::curve::{Chain, ContourRef};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, order};
use crate::math::vector::{add, distance, norm};
use crate::pair::span_ref::SpanRef;

/// No result may be reported where the curves are more than this many tolerances apart.
pub(super) const FARTHEST: usize = 4;

/// A pair of parameters, and the curves there.
#[derive(Clone, Debug)]
pub(super) struct Spot<H, const D: usize> {
    pub(super) u: H,
    pub(super) v: H,
    pub(super) point: [H; D],
    pub(super) gap: H,
    /// How far rounding the parameters to the low precision can move the curves.
    pub(super) slack: H,
    /// The contours that the parameters refer to. Where one contour ends and the next starts there
    /// is a choice: the best first, then any other on which the curves meet.
    pub(super) contours: Vec<[usize; 2]>,
}

/// The one spot of a crossing or a touch, or the two ends of an overlap with `u` ascending.
#[derive(Clone, Debug)]
pub(super) struct Site<H, const D: usize>(pub(super) Vec<Spot<H, D>>);

impl<H: Scalar, const D: usize> Site<H, D> {
    pub(super) fn start(&self) -> &Spot<H, D> {
        &self.0[0]
    }

    pub(super) fn end(&self) -> &Spot<H, D> {
        &self.0[self.0.len() - 1]
    }

    pub(super) fn is_overlap(&self) -> bool {
        self.0.len() == 2
    }

    pub(super) fn corners(&self) -> Region<H> {
        let (start, end) = (self.start(), self.end());
        Region {
            u: Interval::between(start.u, end.u),
            v: Interval::between(start.v, end.v),
        }
    }

    /// The contours on which both ends lie.
    pub(super) fn contours(&self) -> Option<[usize; 2]> {
        shared_contours(self.start(), self.end()).next()
    }
}

pub(super) fn shared_contours<'a, H, const D: usize>(
    p: &'a Spot<H, D>,
    q: &'a Spot<H, D>,
) -> impl Iterator<Item = [usize; 2]> {
    p.contours
        .iter()
        .copied()
        .filter(|pair| q.contours.contains(pair))
}

/// `t` plus the whole laps of a closed contour that bring it nearest to `near`.
pub(super) fn aligned<H: Scalar, const D: usize>(
    contour: &ContourRef<'_, H, D>,
    t: H,
    near: H,
) -> H {
    let lap = contour.domain().width();
    if contour.closed {
        t + ((near - t) / lap).round() * lap
    } else {
        t
    }
}

/// For each span that holds `t`: its contour, its point, and `|t|` times its speed.
fn sightings<H: Scalar, const D: usize>(chain: &Chain<H, D>, t: H) -> Vec<(usize, [H; D], H)> {
    let first = chain.spans.partition_point(|span| span.range.hi < t);
    let holders = chain
        .spans
        .iter()
        .enumerate()
        .skip(first)
        .take_while(|(_, span)| span.range.contains(t));
    holders
        .map(|(index, span)| {
            let jet = SpanRef::of_span(span).jet(span.range.fraction(t));
            let contour = chain
                .contours
                .partition_point(|contour| contour.spans.end <= index);
            // The parameter is formed from the span's ends, so it has their rounding too.
            (
                contour,
                jet.point,
                norm(jet.tangent) / span.range.width() * max(t.abs(), span.range.lo.abs()),
            )
        })
        .collect()
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    pub(super) fn contour_refs(&self, contours: [usize; 2]) -> [ContourRef<'_, H, D>; 2] {
        [0, 1].map(|k| self.chains()[k].contour(contours[k]))
    }

    /// The largest gap that a result may have at `spot`.
    pub(super) fn reach(&self, spot: &Spot<H, D>) -> H {
        self.tolerance * int(FARTHEST) + spot.slack
    }

    /// `None` outside the domains. Where there is a choice of contours, only those that `suit`,
    /// given with their point, are taken, unless none does.
    pub(super) fn spot(
        &self,
        [u, v]: [H; 2],
        suit: impl Fn([usize; 2], [H; D]) -> bool,
    ) -> Option<Spot<H, D>> {
        let [a, b] = self.chains();
        let (mut choices, mut slack) = (Vec::new(), H::zero());
        for (of_a, on_a, sway_a) in sightings(a, u) {
            for (of_b, on_b, sway_b) in sightings(b, v) {
                choices.push((
                    distance(on_a, on_b),
                    [of_a, of_b],
                    add(on_a, on_b).map(half),
                ));
                slack = max(slack, (sway_a + sway_b) * self.low_epsilon);
            }
        }
        if choices
            .iter()
            .any(|&(_, contours, point)| suit(contours, point))
        {
            choices.retain(|&(_, contours, point)| suit(contours, point));
        }
        choices.sort_by(|one, other| order(&one.0, &other.0));
        let &(gap, _, point) = choices.first()?;
        let mut spot = Spot {
            u,
            v,
            point,
            gap,
            slack,
            contours: Vec::new(),
        };
        for (gap, contours, _) in choices {
            if spot.contours.is_empty()
                || (gap <= self.reach(&spot) && !spot.contours.contains(&contours))
            {
                spot.contours.push(contours);
            }
        }
        Some(spot)
    }

    pub(super) fn site(&self, claim: &Claim<H, D>) -> Option<Site<H, D>> {
        let mut ends = claim.ends();
        ends.sort_by(|one, other| order(&one[0], &other[0]));
        if let Some(location) = claim.location() {
            return Some(Site(vec![self.spot_of(location)?]));
        }
        let middle = self.spot([0, 1].map(|k| half(ends[0][k] + ends[1][k])), |_, _| true)?;
        let end = |end| self.spot(end, |contours, _| middle.contours.contains(&contours));
        Some(Site(vec![end(ends[0])?, end(ends[1])?]))
    }

    pub(super) fn spot_of(&self, location: &Location<H, D>) -> Option<Spot<H, D>> {
        let is_there = |point| {
            location.point.is_none_or(|stated| {
                distance(stated.into(), point) <= self.tolerance * int(FARTHEST)
            })
        };
        self.spot([location.u, location.v], |_, point| is_there(point))
    }

    /// The parameters taken back across a seam, or to the nearest end.
    pub(super) fn brought_inside(&self, parameters: [H; 2], contours: [usize; 2]) -> [H; 2] {
        let both = self.contour_refs(contours);
        [0, 1].map(|k| {
            let (t, domain) = (parameters[k], both[k].domain());
            if domain.contains(t) {
                t
            } else {
                domain.clamp(aligned(&both[k], t, domain.middle()))
            }
        })
    }

    /// The forms that `region` may take when seen from `spot`: across a seam, and for a curve
    /// against itself with the parameters exchanged. The first is `region` on the nearest lap.
    pub(super) fn views(
        &self,
        region: Region<H>,
        spot: &Spot<H, D>,
    ) -> impl Iterator<Item = Region<H>> {
        let [a, b] = self.contour_refs(spot.contours[0]);
        let shifted = |contour: &ContourRef<'_, H, D>, range: Interval<H>, near: H| {
            let shift = aligned(contour, range.middle(), near) - range.middle();
            Interval {
                lo: range.lo + shift,
                hi: range.hi + shift,
            }
        };
        let forms = [Some(region), self.b.is_none().then(|| region.swapped())];
        let near = forms.map(|form| {
            form.map(|r| Region {
                u: shifted(&a, r.u, spot.u),
                v: shifted(&b, r.v, spot.v),
            })
        });
        near.into_iter().chain(forms).flatten()
    }

    pub(super) fn deviation(
        &self,
        claimed: &Spot<H, D>,
        [u, v]: [H; 2],
        between: [[H; D]; 2],
    ) -> Deviation<H> {
        let offsets = self
            .views(Region::around(u, v, H::zero()), claimed)
            .map(|at| [at.u.lo - claimed.u, at.v.lo - claimed.v].map(H::abs));
        let [u, v] = offsets
            .min_by(|p, q| order(&(p[0] + p[1]), &(q[0] + q[1])))
            .unwrap_or([H::zero(); 2]);
        Deviation {
            u,
            v,
            point: distance(between[0], between[1]),
        }
    }
}
