//! The first state of a network: each contour by itself, in pieces too straight to meet themselves.

use alloc::vec::Vec;

use super::graph::{Contour, Graph, Id, LEEWAY, Link, NONE, State, Step};
use crate::curve::{Bezier, CurveRef, Repr, SpanList, SpanRef, SpanStore, Summary};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::{distance, dot, sub};
use crate::pair::frame::{self, Frame};
use crate::pair::turning::{is_straight, simple_parts, simple_slope};

/// A short piece ends at one of this many of its contour's latest vertices, if that is within the
/// tolerance. A track that stands still then gets few vertices, and not the square of its points in pairs.
const RECENT: usize = 64;

impl<'a, T: Scalar, const D: usize> Graph<'a, T, D> {
    /// The graph and its tolerance in the curves' own units. `owners` gives those of each curve.
    pub(super) fn new(
        curves: &[CurveRef<'a, T, D>],
        requested: T,
        owners: fn(usize) -> u8,
    ) -> (Self, T) {
        let all = curves
            .iter()
            .map(|curve| curve.summary())
            .reduce(|all, next| Summary {
                bounds: all.bounds.hull(&next.bounds),
                magnitude: max(all.magnitude, next.magnitude),
                degree: all.degree.max(next.degree),
                error: max(all.error, next.error),
            });
        let all = all.unwrap_or(Summary {
            bounds: Bounds::at([T::zero(); D]),
            magnitude: T::zero(),
            degree: 0,
            error: T::zero(),
        });
        let tolerance = frame::tolerance(&all, &all, requested);
        let spans: usize = curves.iter().map(|curve| curve.span_list().len()).sum();
        // Some room for cuts, so that a few do not cost a copy of everything.
        let room = spans + spans / 8 + 32;
        let (frame, least) = (
            Frame::new(&all, &all, tolerance),
            frame::tolerance(&all, &all, T::zero()),
        );
        let mut graph = Self {
            frame,
            resolution: if least < tolerance {
                frame.tolerance * (least / tolerance)
            } else {
                frame.tolerance
            },
            vertices: Vec::with_capacity(room),
            links: Vec::with_capacity(room),
            curves: SpanStore::new(room),
            steps: Vec::with_capacity(room),
            walks: Vec::with_capacity(curves.len()),
        };
        for (index, curve) in curves.iter().enumerate() {
            let mut add = |subpath: usize, spans, closed: bool| {
                let (start, first_step) = (NONE, NONE);
                graph.add_walk(
                    Contour {
                        spans,
                        curve: index,
                        subpath,
                        closed,
                        start,
                        first_step,
                    },
                    owners(index),
                );
            };
            match curve.0 {
                Repr::Single(bezier) => add(0, SpanList::alone(bezier), false),
                Repr::Chain(chain) => {
                    for (subpath, contour) in chain.contour_refs().enumerate() {
                        add(
                            subpath,
                            contour.spans,
                            contour.closed || chain.closes_within(tolerance),
                        );
                    }
                }
            }
        }
        (graph, tolerance)
    }

    fn add_walk(&mut self, mut walk: Contour<'a, T, D>, owners: u8) {
        let (spans, first_step) = (walk.spans, self.steps.len());
        walk.start = self.add_vertex(self.frame.point(spans.first().polygon().first()), true);
        let end = self.frame.point(spans.last().polygon().last());
        let mut cursor = Cursor {
            at: walk.start,
            start: walk.start,
            closes: walk.closed || distance(self.point(walk.start), end) <= self.frame.tolerance,
            owners,
        };
        let mut loaded;
        for (index, mut span) in spans.iter().enumerate() {
            if !self.frame.is_identity() {
                loaded = self.frame.loaded(span.curve);
                span.curve = loaded.view();
            }
            let is_last = index + 1 == spans.len();
            if span.degree() <= 1 || is_straight(&span, simple_slope(), self.frame.tolerance) {
                self.add_piece(&mut cursor, span, index, Interval::unit(), is_last);
                continue;
            }
            for range in simple_parts(&span, self.frame.tolerance) {
                let piece = Bezier::from_polygon(span.polygon().section(range));
                let is_last = is_last && range.hi == T::one();
                self.add_piece(
                    &mut cursor,
                    SpanRef::new(&piece, T::zero()),
                    index,
                    range,
                    is_last,
                );
            }
        }
        if let Some(last) = self.steps[first_step..].last_mut() {
            (last.next, walk.first_step) = (NONE, first_step as Id);
        } else {
            // A point has no step, but cuts what it lies on.
            let point = Bezier::line(self.point(walk.start), self.point(walk.start));
            self.add_link(cursor.link(walk.start, NONE), point.polygon);
        }
        self.walks.push(walk);
    }

    #[inline(always)]
    fn add_piece(
        &mut self,
        cursor: &mut Cursor,
        piece: SpanRef<'_, T, D>,
        span: usize,
        range: Interval<T>,
        is_last: bool,
    ) {
        let (from, to) = (self.point(cursor.at), piece.polygon().last());
        let is_within =
            |point: [T; D], reach: T| dot(sub(point, to), sub(point, to)) <= reach * reach;
        let known = if is_last && cursor.closes {
            Some(cursor.start)
        } else if is_within(from, self.tolerances(LEEWAY)) {
            let recent = (cursor.start..self.vertices.len() as Id).rev().take(RECENT);
            let mut near = core::iter::once(cursor.at).chain(recent);
            near.find(|&vertex| is_within(self.point(vertex), self.frame.tolerance))
        } else {
            None
        };
        let end = known.unwrap_or_else(|| self.add_vertex(to, range.hi == T::one()));
        if end == cursor.at {
            return;
        }
        let (step, link) = (self.steps.len() as Id, self.links.len() as Id);
        if known.is_none() && from == piece.polygon().first() {
            self.curves.push_exact(piece.curve);
            self.links.push(cursor.link(end, step));
        } else {
            self.add_link(cursor.link(end, step), piece.polygon().owned());
        }
        self.steps.push(Step {
            link,
            next: step + 1,
            sibling: NONE,
            walk: self.walks.len() as Id,
            span: span as Id,
            is_reversed: false,
            range,
        });
        cursor.at = end;
    }
}

/// How far a contour has come.
struct Cursor {
    at: Id,
    start: Id,
    /// Whether it ends at its start.
    closes: bool,
    owners: u8,
}

impl Cursor {
    #[inline]
    fn link(&self, end: Id, first_step: Id) -> Link {
        Link {
            ends: [self.at, end],
            first_step,
            owners: self.owners,
            state: State::Unchecked,
            is_hugged: false,
            is_moved: false,
        }
    }
}
