//! Counts how a path of offsets from an eye goes round the origin; see "Sweep".

use alloc::vec;

use crate::curve::{BezierRef, ContourRef, Part};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::region::Interval;
use crate::math::scalar::Scalar;
use crate::math::vector::{largest, scale, sub};
use crate::pair::frame::Frame;

/// Each step gives `None` if the path may come within the margin of the origin.
pub(super) struct Sweep<'a, T> {
    pub(super) frame: &'a Frame<T, 2>,
    /// In working coordinates, as the margin and the offsets are.
    pub(super) eye: [T; 2],
    /// 1 for offsets from the eye, and −1 for offsets to it.
    pub(super) sign: T,
    pub(super) margin: T,
    pub(super) last: [T; 2],
    /// The crossings of the positive x axis: upward ones less downward ones.
    pub(super) count: i64,
}

impl<T: Scalar> Sweep<'_, T> {
    /// Goes straight on to `offset`.
    pub(super) fn step(&mut self, offset: [T; 2]) -> Option<()> {
        let edge = Bounds::of(&[self.last, offset]);
        if edge.is_near(&Bounds::at([T::zero(); 2]), self.margin) {
            return None;
        }
        if offset[0] > T::zero() {
            self.count += i64::from(offset[1] > T::zero()) - i64::from(self.last[1] > T::zero());
        }
        self.last = offset;
        Some(())
    }

    /// Passes a piece of curve with these ends, whose box [is clear](Self::is_clear).
    fn pass(&mut self, ends: [[T; 2]; 2]) -> Option<()> {
        (ends.into_iter()).try_for_each(|end| self.step(scale(sub(end, self.eye), self.sign)))
    }

    fn is_clear(&self, bounds: &Bounds<T, 2>) -> bool {
        !bounds.is_near(&Bounds::at(self.eye), self.margin)
    }

    /// Follows a `range` of one span.
    pub(super) fn span(&mut self, curve: BezierRef<'_, T, 2>, range: Interval<T>) -> Option<()> {
        let curve = self.frame.loaded(curve).polygon;
        let mut pending = vec![Part::new(range)];
        while let Some(part) = pending.pop() {
            let piece = part.of(&curve);
            let bounds = Bounds::of(&piece.points);
            if self.is_clear(&bounds) {
                self.pass([piece.first(), piece.last()])?;
            } else if part.can_halve() && largest(bounds.extent()) > self.margin {
                pending.extend(part.halves(&curve).into_iter().rev());
            } else {
                return None;
            }
        }
        Some(())
    }

    /// Follows some spans of a contour, as few at a time as the eye demands.
    pub(super) fn spans(&mut self, contour: &ContourRef<'_, T, 2>, tree: Subtree) -> Option<()> {
        let spans = contour.spans.slice(tree.start..tree.end);
        if self.is_clear(&self.frame.bounds(contour.hierarchy().bounds(tree))) {
            let points = spans.points();
            self.pass([points[0], points[points.len() - 1]].map(|end| self.frame.point(end)))
        } else if tree.is_leaf() {
            self.span(spans.first().curve, Interval::unit())
        } else {
            (tree.halves().into_iter()).try_for_each(|half| self.spans(contour, half))
        }
    }
}
