//! Whether two curves stay together between two places. This shares no logic with the solver's
//! merging: it steps along one curve and looks for the other.

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::ContourRef;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, ratio};
use crate::math::vector::{distance, dot};
use crate::pair::foot::slide;
use crate::pair::span_ref::SpanRef;

/// Part of a curve, in the direction of travel.
pub(super) struct Route<'a, H: Scalar, const D: usize>(Vec<Leg<'a, H, D>>);

/// The share of a route that lies in one span, in the span's parameter.
#[derive(Clone, Copy)]
struct Leg<'a, H: Scalar, const D: usize> {
    view: SpanRef<'a, H, D>,
    from: H,
    to: H,
}

impl<'a, H: Scalar, const D: usize> Route<'a, H, D> {
    /// On a closed contour, `to` may lie past the seam.
    pub(super) fn new(contour: &ContourRef<'a, H, D>, from: H, to: H) -> Self {
        let leg = |(span, part): (_, Interval<H>)| {
            let (from, to) = if from <= to {
                (part.lo, part.hi)
            } else {
                (part.hi, part.lo)
            };
            Leg {
                view: SpanRef::of_span(span),
                from,
                to,
            }
        };
        let mut legs: Vec<_> = contour
            .cover(Interval::between(from, to))
            .map(leg)
            .collect();
        if to < from {
            legs.reverse();
        }
        Self(legs)
    }

    /// Whether each route passes within `reach` of the other's samples, in their order. The order
    /// matters: going round a loop in opposite directions is not staying together.
    pub(super) fn keeps_to(&self, other: &Self, reach: H) -> bool {
        self.visits(other.samples(), reach) && other.visits(self.samples(), reach)
    }

    /// More points of each leg than its degree, away from the simple fractions at which symmetric
    /// curves cross, and the leg's end.
    fn samples(&self) -> impl Iterator<Item = [H; D]> {
        self.0.iter().flat_map(|&Leg { view, from, to }| {
            let count = view.degree() + 3;
            let inner = (0..count)
                .map(move |k| from + (to - from) * (int::<H>(k) + ratio(23, 47)) / int(count));
            inner.chain([to]).map(move |t| view.jet(t).point)
        })
    }

    fn visits(&self, mut targets: impl Iterator<Item = [H; D]>, reach: H) -> bool {
        let mut legs = self.0.iter().copied();
        let mut current = legs.next();
        targets.all(|target| {
            while let Some(leg) = &mut current {
                if let Some(t) = leg.first_near(target, reach) {
                    leg.from = t;
                    return true;
                }
                current = legs.next();
            }
            false
        })
    }
}

impl<H: Scalar, const D: usize> Leg<'_, H, D> {
    /// A parameter on the first pass of the leg within `reach` of `target`.
    fn first_near(&self, target: [H; D], reach: H) -> Option<H> {
        let is_near = |t: &H| distance(self.view.jet(*t).point, target) <= reach;
        let mut pending = vec![(self.from, self.to)];
        while let Some((from, to)) = pending.pop() {
            if is_near(&from) {
                return Some(from);
            }
            let range = Interval::between(from, to);
            let piece = self.view.polygon().section(range);
            if hull::separate(&piece.points, &[target], reach)
                .is_ok_and(|verdict| verdict.is_apart())
            {
                continue;
            }
            // A piece that never turns against its chord has only one pass.
            let chord = piece.chord();
            if dot(chord, chord) > H::zero() && piece.legs().all(|leg| dot(leg, chord) >= H::zero())
            {
                let foot = slide(&self.view, range, range.middle(), target);
                if is_near(&foot) {
                    return Some(foot);
                }
            }
            if range.can_halve() && piece.length() * int(16) > reach {
                pending.extend([(range.middle(), to), (from, range.middle())]);
            }
        }
        None
    }
}
