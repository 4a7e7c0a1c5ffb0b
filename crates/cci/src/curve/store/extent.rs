//! How large the loop between two parameters is.

use super::{Chain, ContourRef};
use crate::curve::control_polygon::ControlPolygon;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, precision, ratio};
use crate::math::vector::{Each, largest};

impl<T: Scalar, const D: usize> Chain<T, D> {
    /// See [`Curve::loop_size`](crate::Curve::loop_size).
    pub(crate) fn loop_size(&self, u: T, v: T, limit: T) -> Option<T> {
        let holds = |it: &ContourRef<'_, T, D>| it.domain().contains(u) && it.domain().contains(v);
        let contour = self.contour_refs().find(holds)?;
        let size = |parts: &[Interval<T>], limit: T| {
            let mut extent = Extent(None);
            let parts = parts.iter().filter(|part| part.lo < part.hi);
            for (span, part) in parts.flat_map(|&part| contour.cover(part)) {
                extent.follow(&span.curve.polygon.section(part), precision::<T>());
                if extent.size() >= limit {
                    return limit;
                }
            }
            extent.size()
        };
        let (inner, whole) = (Interval::between(u, v), contour.domain());
        let direct = size(&[inner], limit);
        let outer =
            [[inner.hi, whole.hi], [whole.lo, inner.lo]].each(|[lo, hi]| Interval { lo, hi });
        Some(if contour.closed {
            size(&outer, direct)
        } else {
            direct
        })
    }
}

/// The box round the points of a curve that have been seen, if any have.
struct Extent<T, const D: usize>(Option<Bounds<T, D>>);

impl<T: Scalar, const D: usize> Extent<T, D> {
    fn size(&self) -> T {
        self.0.map_or(T::zero(), |seen| largest(seen.extent()))
    }

    /// Halves the curve until its control points hardly stick out of the box.
    fn follow(&mut self, polygon: &ControlPolygon<T, D>, depth: usize) {
        let ends = Bounds::of(&[polygon.first(), polygon.last()]);
        let seen = self.0.map_or(ends, |seen| seen.hull(&ends));
        self.0 = Some(seen);
        let rounding = largest(polygon.first()) * T::epsilon() * int(8 * polygon.points.len());
        let slack = self.size() * ratio(1, 2048) + rounding;
        let room = seen.padded(slack);
        let sticks_out = |point: &[T; D]| !room.is_near(&Bounds::at(*point), T::zero());
        if depth > 0 && polygon.points.iter().any(sticks_out) {
            for end in [T::zero(), T::one()] {
                let half = Interval::between(end, ratio(1, 2));
                self.follow(&polygon.section(half), depth - 1);
            }
        }
    }
}
