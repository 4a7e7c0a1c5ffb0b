//! Counts how a plane path goes round a point, the centre; see "Turns".

use smallvec::{SmallVec, smallvec};

use super::frame::Frame;
use crate::curve::{BezierRef, ContourRef, Part};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{Each, add, dot, largest, norm, perpendicular, scale, sub};

/// Each step gives `None` if the path may come within the margin of the centre. `D` is 2.
pub(crate) struct Turns<'a, T, const D: usize> {
    frame: &'a Frame<T, D>,
    /// In working coordinates, as the margin and the offsets are.
    centre: [T; D],
    /// 1 for offsets from the centre, and −1 for offsets to it.
    sign: T,
    pub(crate) margin: T,
    /// The offset reached, once there is one.
    last: Option<[T; D]>,
    /// The offsets' crossings of the positive x axis: upward ones less downward ones.
    pub(crate) count: i64,
}

impl<'a, T: Scalar, const D: usize> Turns<'a, T, D> {
    pub(crate) fn new(frame: &'a Frame<T, D>, centre: [T; D], sign: T, margin: T) -> Self {
        Self {
            frame,
            centre,
            sign,
            margin,
            last: None,
            count: 0,
        }
    }

    /// Goes on to `point` across a gap, such as rounding leaves at a joint.
    pub(crate) fn step(&mut self, point: [T; D]) -> Option<()> {
        let offset = self.offset(point);
        let edge = Bounds::of(&[self.last.unwrap_or(offset), offset]);
        (!edge.is_near(&Bounds::at([T::zero(); D]), self.margin)).then(|| self.cross(offset))
    }

    fn offset(&self, point: [T; D]) -> [T; D] {
        scale(sub(point, self.centre), self.sign)
    }

    /// Goes straight on to an offset, along a line whose side of the origin is certain.
    fn cross(&mut self, to: [T; D]) {
        let from = self.last.replace(to).unwrap_or(to);
        let rise = i64::from(to[1] > T::zero()) - i64::from(from[1] > T::zero());
        let is_on_the_right = match [from[0], to[0]].each(|x| x > T::zero()) {
            [one, other] if one == other => one,
            _ => (dot(perpendicular(from), to) > T::zero()) == (rise > 0),
        };
        self.count += rise * i64::from(is_on_the_right);
    }

    /// Passes a piece of curve with these ends, which is proved clear of the centre.
    fn pass(&mut self, [start, end]: [[T; D]; 2]) -> Option<()> {
        self.step(start).map(|()| self.cross(self.offset(end)))
    }

    fn is_clear(&self, bounds: &Bounds<T, D>) -> bool {
        !bounds.is_near(&Bounds::at(self.centre), self.margin)
    }

    /// Whether `hull` parts these control points from the centre.
    fn is_beside(&self, points: &[[T; D]]) -> bool {
        let [from, to] = [points[0], points[points.len() - 1]].each(|end| sub(end, self.centre));
        let towards = add(scale(from, norm(to)), scale(to, norm(from)));
        // The second term keeps the sign of the turn between `from` and `to` certain.
        let margin = self.margin + (norm(from) + norm(to)) * T::epsilon() * int(4);
        hull::clearance(&towards, points, &[self.centre]) > margin
    }

    /// Follows a `range` of one span.
    pub(crate) fn span(&mut self, curve: BezierRef<'_, T, D>, range: Interval<T>) -> Option<()> {
        let curve = self.frame.loaded(curve).polygon;
        let mut pending: SmallVec<[_; 8]> = smallvec![Part::new(range)];
        while let Some(part) = pending.pop() {
            let piece = part.of(&curve);
            let bounds = Bounds::of(&piece.points);
            if self.is_clear(&bounds) || self.is_beside(&piece.points) {
                self.pass([piece.first(), piece.last()])?;
            } else if part.can_halve() && largest(bounds.extent()) > self.margin {
                pending.extend(part.halves(&curve).into_iter().rev());
            } else {
                return None;
            }
        }
        Some(())
    }

    /// Follows some spans of a contour, as few at a time as the centre demands.
    pub(crate) fn spans(&mut self, contour: &ContourRef<'_, T, D>, tree: Subtree) -> Option<()> {
        let spans = contour.spans.slice(tree.start..tree.end);
        if self.is_clear(&self.frame.bounds(contour.hierarchy().bounds(tree))) {
            let points = spans.points();
            self.pass([points[0], points[points.len() - 1]].each(|end| self.frame.point(end)))
        } else if tree.is_leaf() {
            self.span(spans.first().curve, Interval::unit())
        } else {
            (tree.halves().into_iter()).try_for_each(|half| self.spans(contour, half))
        }
    }
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;
    use crate::curve::Bezier;

    every_scalar!(an_eye_within_the_margin_sees_nothing);

    fn an_eye_within_the_margin_sees_nothing<T: Real>() {
        let arch =
            Bezier::new([[-1.0, -1.0], [1.0, 0.0], [-1.0, 1.0]].map(|p| p.map(num::<T>))).unwrap();
        // The curve passes to the right of an centre that is left of its tip, where its chord does not.
        let count = |x: f64| {
            let frame = Frame::identity(T::zero());
            let mut turns = Turns::new(&frame, [num(x), T::zero()], T::one(), num(0.03));
            turns
                .span(arch.view(), Interval::unit())
                .map(|()| turns.count)
        };
        assert_eq!(
            [-0.05, -0.029, 0.029, 0.05].map(count),
            [Some(1), None, None, Some(0)]
        );
    }
}
