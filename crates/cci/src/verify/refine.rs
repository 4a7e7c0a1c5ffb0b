//! The simple root next to a claimed crossing, by Newton's method and a new certificate.

use alloc::vec::Vec;

use bernstein::kernel::restrict;

use super::Verifier;
use super::site::{Spot, aligned};
use crate::certify::{Plane, certify, converge};
use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{Bezier, ContourRef, SpanRef};
use crate::intersection::Meeting;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, max, min, order, ratio};
use crate::pair::Pair;

/// A span, perhaps continued past its ends, and where in it to start.
struct Start<'a, H: Scalar, const D: usize> {
    span: SpanRef<'a, H, D>,
    curve: Bezier<H, D>,
    error: H,
    /// The span's parameters that `curve` runs over.
    window: Interval<H>,
    t: H,
}

impl<'a, H: Scalar, const D: usize> Start<'a, H, D> {
    fn within(span: SpanRef<'a, H, D>, t: H) -> Self {
        Self {
            span,
            curve: span.curve.owned(),
            error: span.error,
            window: Interval::unit(),
            t,
        }
    }

    /// The span continued by δ = (lightest weight / heaviest) / 4n at each end.
    ///
    /// The blossom's coefficients then have absolute sum at most (1 + 2δ)ⁿ, and the negative ones
    /// take less than a third off the lightest weight. So the new points, and the effect of each
    /// error on them, at most double, and a cut errs by at most four times as much as inside.
    fn extended(&self) -> Self {
        let view = self.span;
        let extreme = |pick: fn(H, H) -> H| {
            view.weights()
                .iter()
                .copied()
                .reduce(pick)
                .unwrap_or_else(H::one)
        };
        let excess = extreme(min) / extreme(max) / int(4 * view.degree().max(1));
        let window = Interval {
            lo: -excess,
            hi: H::one() + excess,
        };
        let mut points = view.polygon().weighted();
        let mut weights = view.polygon().owned().weights;
        restrict(&mut points.clone(), window.lo, window.hi, &mut points);
        restrict(&mut weights.clone(), window.lo, window.hi, &mut weights);
        let curve = Bezier::from_polygon(ControlPolygon::unweighted(points, weights));
        Self {
            span: self.span,
            curve,
            error: view.section_error() * int(4),
            window,
            t: window.fraction(self.t),
        }
    }
}

/// A root of two spans, and how far outside them it lies, in their parameters.
struct Candidate<H: Scalar, const D: usize> {
    root: Meeting<H, D>,
    outside: H,
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// The simple root in the same contact as `spot`. At an end of a curve it may be a root of the
    /// extensions, with parameters outside the domains.
    pub(super) fn root_near(
        &self,
        spot: &Spot<H, D>,
        bounds: Option<Region<H>>,
    ) -> Option<Meeting<H, D>> {
        let mut candidates = Vec::new();
        for &contours in &spot.contours {
            let [a, b] = self.contour_refs(contours);
            let of_b = self.starts(&b, spot.v, bounds.map(|bounds| bounds.v));
            for a in self.starts(&a, spot.u, bounds.map(|bounds| bounds.u)) {
                for b in &of_b {
                    let inside = self.newton(&a, b, spot);
                    candidates
                        .extend(inside.or_else(|| self.newton(&a.extended(), &b.extended(), spot)));
                }
            }
        }
        // At a joint each span has a root, but only one inside its spans is the curves' own.
        candidates
            .into_iter()
            .min_by(|one, other| order(&one.outside, &other.outside))
            .map(|best| best.root)
    }

    /// The spans in which the root near `t` may lie.
    fn starts<'a>(
        &self,
        contour: &ContourRef<'a, H, D>,
        t: H,
        bounds: Option<Interval<H>>,
    ) -> Vec<Start<'a, H, D>> {
        // A root that can be told from a double one is known to half the digits.
        let mean_width = contour.domain().width() / int(contour.spans.len());
        let unsure = Interval::around(
            t,
            mean_width * self.low_epsilon.sqrt() + t.abs() * self.low_epsilon,
        );
        let window = bounds.map_or(unsure, |bounds| {
            unsure.hull(&bounds.within(&Interval::around(t, mean_width)))
        });
        let start = |(span, _): (SpanRef<'a, H, D>, _)| {
            Start::within(
                span,
                span.range
                    .fraction(aligned(contour, t, span.range.middle())),
            )
        };
        contour.cover(window).map(start).collect()
    }

    fn newton(
        &self,
        a: &Start<'_, H, D>,
        b: &Start<'_, H, D>,
        spot: &Spot<H, D>,
    ) -> Option<Candidate<H, D>> {
        let pair = Pair {
            a: SpanRef::new(&a.curve, a.error),
            b: SpanRef::new(&b.curve, b.error),
            tolerance: self.tolerance,
        };
        let anywhere = Region::around(H::zero(), H::zero(), H::infinity());
        let at = converge(&pair, pair.sample(a.t, b.t), &anywhere, Plane::tangent_at)?;
        // From a tangency, Newton's method may jump to some other contact.
        let stays = [H::zero(), ratio(23, 47), ratio(37, 47), H::one()]
            .into_iter()
            .all(|share: H| {
                pair.sample(a.t + (at.u - a.t) * share, b.t + (at.v - b.t) * share)
                    .gap()
                    <= self.reach(spot)
            });
        let root = certify(&pair, &at).filter(|_| stays)?.meeting;

        let (windows, ranges) = (
            Region {
                u: a.window,
                v: b.window,
            },
            Region {
                u: a.span.range,
                v: b.span.range,
            },
        );
        let (u, v) = (windows.u.at(root.u), windows.v.at(root.v));
        let beyond = |t: H| (t - Interval::unit().clamp(t)).abs();
        let bounds = ranges.image(&windows.image(&root.bounds));
        Some(Candidate {
            root: Meeting {
                u: ranges.u.at(u),
                v: ranges.v.at(v),
                bounds,
                ..root
            },
            outside: beyond(u) + beyond(v),
        })
    }
}
