//! Two unbroken curves in working coordinates.

use super::cell::{Cell, neighbourhood, region_on};
use super::sample::{Pair, Sample};
use crate::curve::{ContourRef, Position, Section};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::math::vector::{Each, distance, norm};

/// The question that merging answers. Two Bézier curves are the case of one span each.
#[derive(Clone, Copy)]
pub(crate) struct ContourPair<'a, T: Scalar, const D: usize> {
    pub(crate) curves: [ContourRef<'a, T, D>; 2],
    pub(crate) tolerance: T,
    /// The default tolerance: curves that are no further apart differ only by rounding.
    pub(crate) resolution: T,
    /// Whether both are one contour, of which only u < v is searched.
    pub(crate) is_self: bool,
}

impl<'a, T: Scalar, const D: usize> ContourPair<'a, T, D> {
    pub(crate) fn neighbourhood(&self) -> T {
        neighbourhood(self.tolerance)
    }

    /// The same curves, meeting only where rounding is all that parts them.
    pub(crate) fn at_resolution(&self) -> Self {
        Self {
            tolerance: self.resolution,
            ..*self
        }
    }

    pub(crate) fn spans(&self, spans: [isize; 2]) -> Pair<'a, T, D> {
        let [a, b] = [0, 1].each(|k| self.curves[k].span(spans[k]));
        Pair {
            a,
            b,
            tolerance: self.tolerance,
        }
    }

    pub(crate) fn spans_at(&self, at: [Position<T>; 2]) -> [isize; 2] {
        [0, 1].each(|k| self.curves[k].span_at(at[k]))
    }

    pub(crate) fn sample(&self, spans: [isize; 2], at: [Position<T>; 2]) -> Sample<T, D> {
        self.spans(spans)
            .sample(at[0].on(spans[0]), at[1].on(spans[1]))
    }

    pub(crate) fn gap(&self, at: [Position<T>; 2]) -> T {
        distance(self.curves[0].point(at[0]), self.curves[1].point(at[1]))
    }

    /// Whether a curve against itself stays in its own neighbourhood from `u` to `v`, either way
    /// round if it is closed.
    fn is_short_loop(&self, u: [Position<T>; 2], v: [Position<T>; 2]) -> bool {
        let curve = &self.curves[0];
        let is_short = |lo: Position<T>, hi: Position<T>| {
            lo >= hi || curve.is_within(Section { lo, hi }, self.neighbourhood())
        };
        self.is_self
            && (is_short(u[0], v[1])
                || (curve.closed && is_short(v[0], u[1].shifted(curve.count()))))
    }

    /// Whether all of this box is a curve's contact with its own neighbourhood.
    pub(crate) fn is_diagonal(&self, [u, v]: &[Section<T>; 2]) -> bool {
        self.is_short_loop([u.lo, u.hi], [v.lo, v.hi])
    }

    /// Whether some of it is.
    pub(crate) fn reaches_diagonal(&self, [u, v]: &[Section<T>; 2]) -> bool {
        self.is_short_loop([u.hi, u.lo], [v.hi, v.lo])
    }

    /// Calls `visit` with each pair of spans in `cell`, and the cell's part of it, but for those
    /// whose boxes are further apart than `visit` last returned.
    pub(crate) fn for_each_span_pair(
        &self,
        cell: &Cell<T>,
        mut reach: T,
        mut visit: impl FnMut([isize; 2], Region<T>) -> T,
    ) {
        let hierarchies = self.curves.each_ref().each(ContourRef::hierarchy);
        let trees = [0, 1].each(|k| {
            let (curve, section) = (&self.curves[k], &cell.sections[k]);
            hierarchies[k].subtree(
                curve.index(section.lo.span),
                curve.index(section.last_span()),
            )
        });
        let mut enter = |parts: [Subtree; 2], [p, q]: [&Bounds<T, D>; 2]| {
            let is_near = norm(p.least_gaps(q)) <= reach;
            if is_near && parts.iter().all(Subtree::is_leaf) {
                let spans = [0, 1].each(|k| {
                    cell.sections[k].lo.span + (parts[k].start - trees[k].start) as isize
                });
                reach = visit(spans, region_on(&cell.sections, spans));
            }
            is_near
        };
        hierarchies[0].descend(&hierarchies[1], trees, &mut enter);
    }
}

/// The positions of a sample of these spans.
pub(crate) fn positions<T: Scalar, const D: usize>(
    spans: [isize; 2],
    at: &Sample<T, D>,
) -> [Position<T>; 2] {
    [Position::new(spans[0], at.u), Position::new(spans[1], at.v)]
}
