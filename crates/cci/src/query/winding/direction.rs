//! Which way one curve crosses another: how `a(u) − b(v)` winds round a box about the meeting. That
//! serves at corners, seams and tangencies, where tangents say nothing; see "Direction".

use alloc::vec::Vec;

use bernstein::gamma;

use crate::curve::{Chain, ContourRef, CurveRef};
use crate::intersection::{Intersection, Intersections, Meeting, Passage};
use crate::math::ranges::Ranges;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, min, underflow};
use crate::math::vector::Each;
use crate::pair::frame::{self, Frame};
use crate::pair::turns::Turns;

/// The way in which the first curve passes through the second, as seen along the second. Left is
/// where the y axis lies from the x axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Direction {
    /// From its right to its left. If the second curve is closed, its winding number rises by one.
    Leftward,
    /// From its left to its right. The winding number falls by one.
    Rightward,
}

pub(crate) fn directions<T: Scalar>(
    curves: [CurveRef<'_, T, 2>; 2],
    found: &Intersections<T, 2>,
) -> Vec<Option<Direction>> {
    let [a, b] = curves.each(CurveRef::summary);
    let frame = Frame::new(&a, &b, frame::tolerance(&a, &b, T::zero()));
    let error = [a, b].each(|it| {
        let magnitude = frame.bounds(&it.bounds).magnitude();
        frame.length(it.error) + magnitude * gamma(6 * it.degree + 6)
    });
    let chains = curves.map(CurveRef::chain);
    let chains = [&*chains[0], &*chains[1]];
    let site = |(index, result): (usize, &Intersection<T, 2>)| {
        let (region, inside) = match result {
            Intersection::Crossing(it) | Intersection::Touch(it) => (it.bounds, [it.u, it.v]),
            Intersection::Overlap(it) => {
                let u = Interval::between(it.start.u, it.end.u);
                let v = Interval::between(it.start.v, it.end.v);
                (Region { u, v }, [u.middle(), v.middle()])
            }
        };
        let v = region.v;
        (region.u, Site { index, v, inside })
    };
    let crossings = Crossings {
        chains,
        frame,
        tolerance: found.tolerance,
        margin: (error[0] + error[1]) * (T::one() + gamma(8)) + underflow(),
        results: Ranges::new(found.iter().enumerate().map(site).collect()),
    };
    let of = |(index, result): (usize, &Intersection<T, 2>)| {
        let meeting = result
            .meeting()
            .filter(|it| it.passage == Passage::Through)?;
        crossings.direction(index, meeting)
    };
    found.iter().enumerate().map(of).collect()
}

struct Crossings<'a, T: Scalar> {
    chains: [&'a Chain<T, 2>; 2],
    frame: Frame<T, 2>,
    tolerance: T,
    /// The error of an offset between the curves, in each coordinate.
    margin: T,
    /// By their ranges of `u`.
    results: Ranges<T, Site<T>>,
}

/// Where a result lies.
struct Site<T> {
    index: usize,
    v: Interval<T>,
    /// Parameters on its own contours, from which its ranges may stick out.
    inside: [T; 2],
}

impl<T: Scalar> Crossings<'_, T> {
    /// Grows a box from the meeting's bounds until rounding leaves its edge clear.
    fn direction(&self, index: usize, meeting: &Meeting<T, 2>) -> Option<Direction> {
        let contour = |k: usize, t: T| {
            let chain = self.chains[k];
            let addresses = chain.addresses(t, meeting.point.into(), self.tolerance);
            let mut passed = addresses.filter_map(|at| {
                let contour = chain
                    .contour(at.contour)
                    .closed_if(chain.closes_within(self.tolerance));
                (!contour.is_end(at.position)).then_some(contour)
            });
            passed.next().filter(|_| passed.next().is_none())
        };
        let contours = [contour(0, meeting.u)?, contour(1, meeting.v)?];
        let mut sides = [meeting.bounds.u, meeting.bounds.v];
        loop {
            let grown = [0, 1].each(|k| grown(&contours[k], sides[k]));
            if grown == sides || self.holds_another(index, &contours, grown) {
                return None;
            }
            sides = grown;
            match self.turns(&contours, sides) {
                Some(1) => return Some(Direction::Leftward),
                Some(-1) => return Some(Direction::Rightward),
                Some(_) => return None,
                None => {}
            }
        }
    }

    fn holds_another(
        &self,
        index: usize,
        contours: &[ContourRef<'_, T, 2>; 2],
        [u, v]: [Interval<T>; 2],
    ) -> bool {
        let is_other = |site: &&Site<T>| {
            site.index != index && (0..2).all(|k| contours[k].domain().contains(site.inside[k]))
        };
        laps(&contours[0], u)
            .flat_map(|u| self.results.meeting(u))
            .filter(is_other)
            .any(|site| laps(&contours[1], v).any(|v| v.meets(&site.v)))
    }

    /// The signed count of the crossings in a box, if its edge is proved clear of them.
    fn turns(&self, contours: &[ContourRef<'_, T, 2>; 2], sides: [Interval<T>; 2]) -> Option<i64> {
        let ends = |k: usize| {
            let (first, last) = (
                contours[k].cover(sides[k]).next()?,
                contours[k].cover(sides[k]).last()?,
            );
            let ends = [(first.0, first.1.lo), (last.0, last.1.hi)];
            Some(ends.each(|(span, t)| self.frame.loaded(span.curve).polygon.point_at(t)))
        };
        let ends = [ends(0)?, ends(1)?];
        // Along one curve, with the other at one end of its range.
        let edge = |moving: usize, end: usize| {
            let centre = ends[1 - moving][end];
            let sign = if moving == 0 { T::one() } else { -T::one() };
            let [from, to] = ends[moving];
            let mut turns = Turns::new(&self.frame, centre, sign, self.margin);
            turns.step(from)?;
            for (span, part) in contours[moving].cover(sides[moving]) {
                turns.span(span.curve, part)?;
            }
            turns.step(to).map(|()| turns.count)
        };
        Some(edge(0, 0)? + edge(1, 1)? - edge(0, 1)? - edge(1, 0)?)
    }
}

/// `side` twice as wide, and by a few parameters at least, but no wider than the contour.
fn grown<T: Scalar>(contour: &ContourRef<'_, T, 2>, side: Interval<T>) -> Interval<T> {
    let domain = contour.domain();
    let step = max(half(side.width()), domain.parameter_error());
    if contour.closed {
        let spare = half(domain.width() - side.width());
        let step = if spare > domain.parameter_error() {
            min(step, spare)
        } else {
            T::zero()
        };
        return Interval::between(side.lo - step, side.hi + step);
    }
    Interval::between(side.lo - step, side.hi + step).within(&domain)
}

/// `range`, and on a closed contour also the same places one lap earlier and later.
fn laps<T: Scalar>(
    contour: &ContourRef<'_, T, 2>,
    range: Interval<T>,
) -> impl Iterator<Item = Interval<T>> + use<T> {
    let (domain, count) = (contour.domain(), if contour.closed { 3 } else { 1 });
    let rounding = domain.parameter_error() * int(2);
    let shifted =
        move |by: T| Interval::between(range.lo + by - rounding, range.hi + by + rounding);
    [range, shifted(domain.width()), shifted(-domain.width())]
        .into_iter()
        .take(count)
}
