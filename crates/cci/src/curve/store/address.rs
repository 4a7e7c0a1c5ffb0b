//! From a whole curve's parameter back to its contours and spans.

use super::{Chain, Position, SpanRef};
use crate::math::scalar::{Scalar, max, order};
use crate::math::vector::{largest, sub};

/// A place on a chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Address<T> {
    pub(crate) contour: usize,
    pub(crate) position: Position<T>,
}

impl<T: Scalar, const D: usize> Chain<T, D> {
    /// The index of the span that `t` names. At a joint, that is the later one.
    fn span_index(&self, t: T) -> usize {
        let later = self.spans().count_early(|span| span.range.lo <= t);
        later.saturating_sub(1)
    }

    pub(crate) fn span_at(&self, t: T) -> SpanRef<'_, T, D> {
        self.store.get(self.span_index(t))
    }

    /// The place with parameter `t`. Where one contour ends and the next starts, it is the one
    /// nearer to `point`, and the other too if no coordinate is more than `tolerance` off.
    pub(crate) fn addresses(
        &self,
        t: T,
        point: [T; D],
        tolerance: T,
    ) -> impl Iterator<Item = Address<T>> + use<T, D> {
        let at = |index: usize| {
            let contour = self.contours.partition_point(|it| it.spans.end <= index);
            let (span, first) = (self.store.get(index), self.contours[contour].spans.start);
            let fraction = span.range.fraction(t);
            let position = Position::new((index - first) as isize, fraction);
            let gap = largest(sub(span.curve.polygon.point_at(fraction), point));
            (Address { contour, position }, gap)
        };
        let index = self.span_index(t);
        let later = at(index);
        let starts = index > 0 && later.0.position == Position::joint(0);
        let (nearer, other) = match starts.then(|| at(index - 1)) {
            Some(earlier) if earlier.1 < later.1 => (earlier, Some(later)),
            earlier => (later, earlier),
        };
        let other = other.filter(|(_, gap)| *gap <= tolerance);
        core::iter::once(nearer).chain(other).map(|(at, _)| at)
    }

    /// The parameter at `t` on `span`. Where the curve jumps after it, the span's end would name the
    /// next contour, so this stays just below.
    pub(crate) fn parameter_on(&self, span: &SpanRef<'_, T, D>, t: T) -> T {
        let (parameter, range) = (span.parameter(t), span.range);
        let earlier = &self.contours[..self.contours.len() - 1];
        let jump = earlier
            .binary_search_by(|it| order(&self.store.get(it.spans.end - 1).range.hi, &parameter));
        if parameter == range.hi && jump.is_ok() {
            range.clamp(range.hi - max(range.hi.abs(), range.width()) * T::epsilon())
        } else {
            parameter
        }
    }
}
