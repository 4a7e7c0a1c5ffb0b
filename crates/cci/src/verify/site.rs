//! Where a result lies on the curves.

use alloc::vec::Vec;

use super::{Deviation, Location, Verifier};
use crate::curve::{Chain, ContourRef};
use crate::intersection::Place;
use crate::math::scalar::{Scalar, half, int, max, order};
use crate::math::vector::{add, distance, norm};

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
    /// The widest gap of those choices.
    pub(super) widest_gap: H,
    /// The spans of the best choice.
    pub(super) spans: [usize; 2],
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

pub(super) fn contour_of<H: Scalar, const D: usize>(chain: &Chain<H, D>, span: usize) -> usize {
    (chain.contours).partition_point(|contour| contour.spans.end <= span)
}

/// For each span that holds `t`: its index, its point, and `|t|` times its speed.
fn holding_spans<H: Scalar, const D: usize>(chain: &Chain<H, D>, t: H) -> Vec<(usize, [H; D], H)> {
    let first = chain.spans().count_early(|span| span.range.hi < t);
    let holders = chain
        .spans()
        .slice(first..chain.spans().len())
        .iter()
        .zip(first..)
        .take_while(|(span, _)| span.range.contains(t));
    holders
        .map(|(span, index)| {
            let jet = span.jet(span.range.fraction(t));
            // The parameter is formed from the span's ends, so it has their rounding too.
            (
                index,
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
        let contours_of = |[i, j]: [usize; 2]| [contour_of(a, i), contour_of(b, j)];
        let (mut choices, mut slack) = (Vec::new(), H::zero());
        for (of_a, on_a, rate_a) in holding_spans(a, u) {
            for (of_b, on_b, rate_b) in holding_spans(b, v) {
                choices.push((
                    distance(on_a, on_b),
                    [of_a, of_b],
                    add(on_a, on_b).map(half),
                ));
                slack = max(slack, (rate_a + rate_b) * self.low_epsilon);
            }
        }
        if choices
            .iter()
            .any(|&(_, spans, point)| suit(contours_of(spans), point))
        {
            choices.retain(|&(_, spans, point)| suit(contours_of(spans), point));
        }
        choices.sort_by(|one, other| order(&one.0, &other.0));
        let &(gap, spans, point) = choices.first()?;
        let mut spot = Spot {
            u,
            v,
            point,
            gap,
            slack,
            contours: Vec::new(),
            widest_gap: gap,
            spans,
        };
        for (gap, spans, _) in choices {
            let contours = contours_of(spans);
            if spot.contours.is_empty()
                || (gap <= self.reach(&spot) && !spot.contours.contains(&contours))
            {
                spot.contours.push(contours);
                spot.widest_gap = gap;
            }
        }
        Some(spot)
    }

    pub(super) fn spot_of(&self, location: &Location<H, D>) -> Option<Spot<H, D>> {
        let is_there = |point| {
            location.point.is_none_or(|stated| {
                distance(stated.into(), point) <= self.tolerance * int(FARTHEST)
            })
        };
        self.spot([location.u, location.v], |_, point| is_there(point))
    }

    /// A parameter of curve `k`, taken back to an end that only rounding has let it pass.
    pub(super) fn rounded_inside(&self, k: usize, t: H) -> H {
        let domain = self.chains()[k].domain();
        // As many roundings as a step from one end by a share of the width takes.
        let rounding = (max(-domain.lo, domain.hi) + domain.width() * int(3)) * self.low_epsilon;
        if (t - domain.clamp(t)).abs() <= rounding {
            domain.clamp(t)
        } else {
            t
        }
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

    /// How far a claim, with the point that it states, is from a true place, which may be a lap away.
    pub(super) fn deviation(
        &self,
        claimed: &Spot<H, D>,
        stated: [H; D],
        truth: &Place<H, D>,
    ) -> Deviation<H> {
        let [a, b] = self.contour_refs(claimed.contours[0]);
        let offsets = |[u, v]: [H; 2]| {
            [
                aligned(&a, u, claimed.u) - claimed.u,
                aligned(&b, v, claimed.v) - claimed.v,
            ]
            .map(H::abs)
        };
        let (direct, mirrored) = (offsets([truth.u, truth.v]), offsets([truth.v, truth.u]));
        let is_mirrored = self.b.is_none() && mirrored[0] + mirrored[1] < direct[0] + direct[1];
        let [u, v] = if is_mirrored { mirrored } else { direct };
        Deviation {
            u,
            v,
            point: distance(stated, truth.point.into()),
        }
    }
}
