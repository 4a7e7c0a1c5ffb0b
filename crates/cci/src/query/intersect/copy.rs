//! A curve against an exact copy of itself, forward or reversed, or against a part of itself. The
//! answer follows from the curve's self-intersections; see "Copy" and "Part".

use super::part;
use super::state::{Query, sort};
use crate::curve::{Bezier, Chain, ContourRef, CurveRef, Repr, SpanList, SpanRef};
use crate::intersection::{Intersection, Kind, Meeting, Overlap, Place};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, min};
use crate::math::vector::{Each, distance};
use crate::options::Options;
use crate::pair::Pair;
use crate::pair::cell::neighbourhood;
use crate::pair::frame::{self, Frame};
use crate::pair::order::{Order, chain_precedence};
use crate::pair::report::Goal;
use crate::search::cubic_loop::Contact;

/// How the copy's parameter follows from the curve's.
#[derive(Clone, Copy)]
enum Likeness<T> {
    Same,
    /// Each parameter is this less the other.
    Reversed(T),
}

/// A quick test that nearly all other pairs fail.
#[inline(always)]
pub(super) fn may_be_copy<T: Scalar, const D: usize>(
    a: CurveRef<'_, T, D>,
    b: CurveRef<'_, T, D>,
    tolerance: T,
) -> bool {
    let (ours, theirs) = (a.summary().bounds, b.summary().bounds);
    (min(ours.overhang(&theirs), theirs.overhang(&ours)) <= tolerance)
        && (ours == theirs
            || matches!([a.0, b.0], [Repr::Single(a), Repr::Single(b)] if part::is_possible(a, b, tolerance)))
}

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    /// Whether one curve is a copy or a part of the other, and the whole answer is now found.
    /// Otherwise nothing is.
    #[inline(never)]
    pub(super) fn copy(
        &mut self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
        tolerance: T,
    ) -> bool {
        if !(self.goal == Goal::All && self.is_plain()) {
            return false;
        }
        // Working on the same one of the two, whichever is given first, makes results mirror exactly.
        let answered = match [a.0, b.0] {
            [Repr::Single(first), Repr::Single(second)] => {
                let order = Order::of_curves(first, second);
                let [ours, theirs] = order.arrange([first, second]);
                match Likeness::of_spans(a.span_list(), b.span_list()) {
                    Some(likeness) => {
                        let contours = &mut [ContourRef::single(ours)].into_iter();
                        self.whole_copy(CurveRef(Repr::Single(ours)), contours, likeness, tolerance)
                            .then_some(order)
                    }
                    None if self.part(ours, theirs, tolerance) => Some(order),
                    None => self.part(theirs, ours, tolerance).then(|| order.reversed()),
                }
            }
            _ => {
                let chains = [a.chain(), b.chain()];
                Likeness::of(&chains[0], &chains[1]).and_then(|likeness| {
                    let order = Order::of(chain_precedence(&chains[0], &chains[1]));
                    let ([curve, _], [chain, _]) = (
                        order.arrange([a, b]),
                        order.arrange([&chains[0], &chains[1]]),
                    );
                    self.whole_copy(curve, &mut chain.contour_refs(), likeness, tolerance)
                        .then_some(order)
                })
            }
        };
        let Some(order) = answered else {
            self.found.reset(tolerance);
            return false;
        };
        self.restore_order(order, &mut []);
        sort(&mut self.found.results);
        true
    }

    /// Whether it has found the self-intersections of `curve` at exactly this tolerance.
    fn alone(&mut self, curve: CurveRef<'_, T, D>, tolerance: T) -> bool {
        let mut query = Query {
            options: Options {
                tolerance,
                ..self.options
            },
            goal: Goal::All,
            observer: None,
            workspace: self.workspace,
            found: self.found,
        };
        query.self_intersections(curve).is_ok() && self.found.tolerance == tolerance
    }

    /// Finds one overlap for each of the curve's contours, and each self-crossing both ways round.
    fn whole_copy(
        &mut self,
        curve: CurveRef<'_, T, D>,
        contours: &mut dyn Iterator<Item = ContourRef<'_, T, D>>,
        likeness: Likeness<T>,
        tolerance: T,
    ) -> bool {
        if !(self.alone(curve, tolerance)
            && self.found.iter().all(|it| it.kind() == Kind::Crossing))
        {
            return false;
        }
        let results = &mut self.found.results;
        for index in 0..results.len() {
            results.push(results[index].swapped());
        }
        for result in results.iter_mut() {
            if let Intersection::Crossing(meeting) = result {
                *meeting = likeness.meeting(meeting);
            }
        }
        for contour in contours {
            if !is_long(&contour, tolerance) {
                return false;
            }
            results.push(Intersection::Overlap(likeness.overlap(&contour)));
        }
        true
    }

    /// Finds the one overlap, if `part` is a part of `whole`, and where a loop of that crosses it.
    fn part(&mut self, whole: &Bezier<T, D>, part: &Bezier<T, D>, tolerance: T) -> bool {
        let summaries = [whole.summary(), part.summary()];
        if !(part::is_possible(whole, part, tolerance)
            && Frame::new(&summaries[0], &summaries[1], tolerance).is_identity())
        {
            return false;
        }
        let noise = frame::tolerance(&summaries[0], &summaries[1], T::zero()) / int(4);
        let Some(ends) = part::ends(whole, part, noise) else {
            return false;
        };
        let [a, b] = [whole, part].each(|curve| SpanRef::new(curve, T::zero()));
        let pair = Pair { a, b, tolerance };
        self.found.reset(tolerance);
        self.found.boxes = 1;
        let is_settled = match Contact::of(&a, tolerance + noise) {
            Some(Contact::Nowhere) => true,
            Some(Contact::At(found)) => {
                let fast = &mut self.workspace.fast;
                part::crossings(pair, ends, found, fast, &mut self.found.results)
            }
            None => [tolerance + noise, tolerance].into_iter().all(|tolerance| {
                self.alone(CurveRef(Repr::Single(whole)), tolerance) && self.found.is_empty()
            }),
        };
        if !(is_settled && is_long(&ContourRef::single(part), tolerance)) {
            return false;
        }
        let [start, end] = [0, 1].each(|k| pair.sample(ends[k], int(k)).place());
        self.found
            .results
            .push(Intersection::Overlap(Overlap::between(start, end)));
        true
    }
}

/// Whether the contour is seen to leave the neighbourhood of its start.
fn is_long<T: Scalar, const D: usize>(contour: &ContourRef<'_, T, D>, tolerance: T) -> bool {
    let start = contour.spans.first().curve.polygon.first();
    let is_far = |span: SpanRef<'_, T, D>| {
        distance(start, span.curve.polygon.point_at(half(T::one()))) > neighbourhood(tolerance)
    };
    contour.spans.iter().any(is_far)
}

impl<T: Scalar> Likeness<T> {
    fn of<const D: usize>(a: &Chain<T, D>, b: &Chain<T, D>) -> Option<Self> {
        if a.contours != b.contours || a.closes_itself != b.closes_itself {
            return None;
        }
        let likeness = Self::of_spans(a.spans(), b.spans());
        likeness.filter(|it| matches!(it, Self::Same) || a.contours.len() == 1)
    }

    /// The lists are equally long.
    fn of_spans<const D: usize>(a: SpanList<'_, T, D>, b: SpanList<'_, T, D>) -> Option<Self> {
        let count = a.len();
        let is_reversal = |index: usize| {
            let unit_at = |index: usize| Interval {
                lo: int::<T>(index),
                hi: int(index + 1),
            };
            let (p, q) = (a.get(index), b.get(count - 1 - index));
            (p.range, q.range, p.error) == (unit_at(index), unit_at(count - 1 - index), q.error)
                && p.points().iter().eq(q.points().iter().rev())
                && p.weights().iter().eq(q.weights().iter().rev())
        };
        if (0..count).all(|index| a.get(index) == b.get(index)) {
            Some(Self::Same)
        } else {
            (0..count)
                .all(is_reversal)
                .then(|| Self::Reversed(int(count)))
        }
    }

    fn parameter(self, t: T) -> T {
        match self {
            Self::Same => t,
            Self::Reversed(end) => end - t,
        }
    }

    /// A self-crossing, with its second parameter on the copy.
    fn meeting<const D: usize>(self, meeting: &Meeting<T, D>) -> Meeting<T, D> {
        let Self::Reversed(end) = self else {
            return *meeting;
        };
        let (Interval { lo, hi }, rounding) = (meeting.bounds.v, end * T::epsilon() * int(2));
        let v = Interval {
            lo: end - hi - rounding,
            hi: end - lo + rounding,
        };
        Meeting {
            v: end - meeting.v,
            bounds: Region {
                v,
                ..meeting.bounds
            },
            ..*meeting
        }
    }

    fn overlap<const D: usize>(self, contour: &ContourRef<'_, T, D>) -> Overlap<T, D> {
        let Interval { lo, hi } = contour.domain();
        let [start, end] = [lo, hi].each(|u| Place {
            u,
            v: self.parameter(u),
            point: contour.point_at(u).into(),
        });
        Overlap { start, end }
    }
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;
    use crate::intersection::Passage;

    every_scalar!(reversed_bounds_allow_for_their_rounding);

    fn reversed_bounds_allow_for_their_rounding<T: Real>() {
        let meeting = Meeting::<T, 2> {
            u: T::one(),
            v: T::one(),
            point: [T::zero(); 2].into(),
            gap: T::zero(),
            bounds: Region::around(T::one(), T::one(), num(0.25)),
            passage: Passage::Through,
        };
        let Interval { lo, hi } = Likeness::Reversed(num(4.0)).meeting(&meeting).bounds.v;
        let rounding = T::epsilon() * num(8.0);
        assert_eq!([lo + rounding, hi - rounding], [2.75, 3.25].map(num));
    }
}
