//! From settled links to edges. A span is whole again wherever it was cut only to make it straight.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Graph, Id, NONE, State, Step, UNMOVED, list, move_ends};
use super::result::{EdgeRecord, Network, TrackRecord, WalkRecord};
use super::rotation::{self, Spoke};
use crate::curve::Bezier;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, min, order, ratio};
use crate::math::vector::{Each, distance};
use crate::pair::cell::widest_gap;
use crate::pair::foot::{Need, foot};

/// The places, in sixteenths, at which a link that others hug is tried for a point clear of them.
const PLACES: [usize; 7] = [8, 4, 12, 2, 14, 1, 15];

/// The link ends at each vertex. End `side` of link k is 2k + `side`.
pub(super) struct Stars {
    first: Vec<Id>,
    next: Vec<Id>,
}

impl Stars {
    pub(super) fn new<T: Scalar, const D: usize>(graph: &Graph<'_, T, D>) -> Self {
        let (mut first, mut next) = (
            vec![NONE; graph.vertices.len()],
            vec![NONE; 2 * graph.links.len()],
        );
        for (index, link) in graph.links.iter().enumerate() {
            for side in (0..2).filter(|_| link.state != State::Gone && link.first_step != NONE) {
                let end = 2 * index + side;
                next[end] = core::mem::replace(&mut first[link.ends[side] as usize], end as Id);
            }
        }
        Self { first, next }
    }

    pub(super) fn at(&self, vertex: Id) -> impl Iterator<Item = Id> {
        list(self.first[vertex as usize], |end| self.next[end as usize])
    }

    /// The two link ends at a vertex, if there are just two.
    #[inline]
    pub(super) fn two_at(&self, vertex: Id) -> Option<[Id; 2]> {
        let one = self.first[vertex as usize];
        let other = *self.next.get(one as usize)?;
        (*self.next.get(other as usize)? == NONE).then_some([one, other])
    }
}

impl<T: Scalar, const D: usize> Graph<'_, T, D> {
    /// `tolerance` is in the curves' own units.
    pub(super) fn finish(self, tolerance: T) -> Network<T, D> {
        let stars = Stars::new(&self);
        // The new index of each vertex that stays.
        let (mut names, mut vertices) = (
            self.needed_vertices(&stars),
            Vec::with_capacity(self.vertices.len()),
        );
        for (name, vertex) in names
            .iter_mut()
            .zip(&self.vertices)
            .filter(|it| *it.0 != NONE)
        {
            *name = vertices.len() as Id;
            vertices.push(self.frame.restored_point(vertex.point).into());
        }
        // The edge that each link is part of, as the half-edge that runs the link's way.
        let mut halves = vec![NONE; self.links.len()];
        let (mut edges, mut rejoined) = (
            Vec::<EdgeRecord<T>>::with_capacity(self.links.len()),
            Vec::new(),
        );
        let (mut tracks, mut walks) = (
            Vec::with_capacity(self.steps.len()),
            Vec::with_capacity(self.walks.len()),
        );
        let mut run: Vec<&Step<T>> = Vec::new();
        for walk in &self.walks {
            let first_track = tracks.len();
            for last in self.steps_of(walk) {
                run.push(last);
                let ends = [self.ends_of(run[0])[0], self.ends_of(last)[1]];
                if names[ends[1] as usize] == NONE {
                    continue;
                }
                let (first, range) = (run[0], run[0].range.hull(&last.range));
                if halves[first.link as usize] == NONE {
                    let is_whole = run.len() == 1;
                    for step in &run {
                        halves[step.link as usize] =
                            2 * edges.len() as Id + Id::from(step.is_reversed && !is_whole);
                    }
                    let (curve, ends, inside) = if is_whole {
                        (
                            first.link,
                            self.link(first.link).ends,
                            self.inside(first.link, &stars),
                        )
                    } else {
                        let mut polygon = self.source(first).polygon.section(range);
                        move_ends(&mut polygon, ends.each(|end| self.point(end)));
                        rejoined.push(Bezier::from_polygon(polygon));
                        // No other link is near a vertex.
                        let inside = range.fraction(run[run.len() / 2].range.lo);
                        ((self.links.len() + rejoined.len() - 1) as Id, ends, inside)
                    };
                    edges.push(EdgeRecord {
                        curve,
                        ends: ends.each(|end| names[end as usize]),
                        inside,
                        last_track: NONE,
                    });
                }
                let (half, span) = (
                    halves[first.link as usize] ^ Id::from(first.is_reversed),
                    walk.spans.get(first.span as usize),
                );
                let sibling = core::mem::replace(
                    &mut edges[half as usize / 2].last_track,
                    tracks.len() as Id,
                );
                let range = Interval {
                    lo: span.parameter(range.lo),
                    hi: span.parameter(range.hi),
                };
                tracks.push(TrackRecord {
                    half,
                    sibling,
                    walk: first.walk,
                    range,
                });
                run.clear();
            }
            walks.push(WalkRecord {
                curve: walk.curve,
                subpath: walk.subpath,
                start: names[self.leader(walk.start) as usize],
                tracks: first_track..tracks.len(),
            });
        }
        let next = if D == 2 {
            self.turns(&stars, &names, &halves, edges.len())
        } else {
            Vec::new()
        };
        let Self {
            frame, mut curves, ..
        } = self;
        rejoined
            .iter()
            .for_each(|curve| curves.push_exact(curve.view()));
        Network {
            frame,
            tolerance,
            vertices,
            curves,
            edges,
            tracks,
            walks,
            next,
        }
    }

    /// [`NONE`] for each vertex that is merged, or that spans merely run through, unmoved.
    fn needed_vertices(&self, stars: &Stars) -> Vec<Id> {
        let mut names = vec![NONE; self.vertices.len()];
        let is_moved = |step: &Step<T>| self.drift(step) * int(UNMOVED) > self.frame.tolerance;
        for walk in &self.walks {
            names[self.leader(walk.start) as usize] = 0;
            let mut steps = self.steps_of(walk).peekable();
            while let Some(step) = steps.next() {
                let vertex = self.ends_of(step)[1];
                let runs_on = |next: &&&Step<T>| {
                    next.span == step.span
                        && next.link != step.link
                        && stars.two_at(vertex).is_some()
                        && !is_moved(step)
                        && !is_moved(next)
                };
                if steps.peek().filter(runs_on).is_none() {
                    names[vertex as usize] = 0;
                }
            }
        }
        names
    }

    /// A parameter at which a link is clear of those that share its vertices, or else is furthest from them.
    #[inline]
    fn inside(&self, link: Id, stars: &Stars) -> T {
        if !self.link(link).is_hugged {
            return ratio(1, 2);
        }
        let clearance = |t: T| {
            let point = self.curve(link).polygon().point_at(t);
            let others = self
                .link(link)
                .ends
                .into_iter()
                .flat_map(|end| stars.at(end));
            let gaps = others.filter(|end| end / 2 != link).map(|end| {
                let curve = self.curve(end / 2);
                let ends = [curve.polygon().first(), curve.polygon().last()];
                distance(
                    foot(&curve, Interval::unit(), ends, point, Need::Distance).point,
                    point,
                )
            });
            (t, gaps.fold(T::infinity(), min))
        };
        let mut best = (ratio(1, 2), T::zero());
        for place in PLACES {
            best = core::cmp::max_by(clearance(ratio(place, 16)), best, |p, q| order(&p.1, &q.1));
            if best.1 > widest_gap(self.frame.tolerance) {
                break;
            }
        }
        best.0
    }

    /// For each half-edge, the one that follows it round the face on its left.
    fn turns(&self, stars: &Stars, names: &[Id], halves: &[Id], edges: usize) -> Vec<Id> {
        let (mut next, mut spokes) = (vec![NONE; 2 * edges], Vec::new());
        let leaving = |end: Id| halves[end as usize / 2] ^ (end % 2);
        for vertex in (0..names.len() as Id).filter(|&vertex| names[vertex as usize] != NONE) {
            if let Some(ends) = stars.two_at(vertex) {
                let [p, q] = ends.each(leaving);
                (next[p as usize ^ 1], next[q as usize ^ 1]) = (q, p);
                continue;
            }
            spokes.clear();
            spokes.extend(
                stars
                    .at(vertex)
                    .map(|end| Spoke::new(leaving(end), self.curve(end / 2), end % 2 == 1)),
            );
            rotation::sort(&mut spokes, self.frame.tolerance);
            let befores = spokes.last().into_iter().chain(&spokes);
            for (before, spoke) in befores.zip(&spokes) {
                next[spoke.name as usize ^ 1] = before.name;
            }
        }
        next
    }
}
