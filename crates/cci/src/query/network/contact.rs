//! What two links demand of each other; see "Network".

use alloc::vec::Vec;

use super::graph::{Graph, Id, LEEWAY, State, UNMOVED};
use crate::curve::{CurveRef, Repr, SpanRef};
use crate::error::Error;
use crate::intersection::{Intersection, Meeting, Overlap, Place};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, min, ratio};
use crate::math::vector::{Each, distance, divide, dot, from_fn, norm, sub};
use crate::pair::cell::cover_gap;
use crate::pair::foot::{Need, foot};
use crate::query::intersect::Query;

/// Links part quickly if the sine of their angle is at least one over this. They are then within the
/// tolerance of each other for well under [`LEEWAY`] tolerances.
const STEEP: usize = 4;

/// A link is to pass through a vertex at this parameter.
#[derive(Clone, Copy)]
pub(super) struct Split<T> {
    pub(super) link: Id,
    pub(super) t: T,
    pub(super) vertex: Id,
}

/// Two vertices are to be one, unless others take them further apart than `reach` first.
#[derive(Clone, Copy)]
pub(super) struct Weld<T> {
    pub(super) vertices: [Id; 2],
    pub(super) reach: T,
}

/// The changes that one round finds.
pub(super) struct Round<'g, 'a, T: Scalar, const D: usize> {
    pub(super) graph: &'g mut Graph<'a, T, D>,
    pub(super) splits: Vec<Split<T>>,
    pub(super) welds: Vec<Weld<T>>,
}

impl<T: Scalar, const D: usize> Round<'_, '_, T, D> {
    /// Vertices come first, and then shared links. Crossings wait until neither changes their links,
    /// so that two copies of a curve become one before either is crossed.
    pub(super) fn examine(
        &mut self,
        mut pairs: Vec<[Id; 2]>,
        query: &mut Query<'_, '_, T, D>,
    ) -> Result<(), Error<T, D>> {
        pairs.retain(|&pair| self.snap_ends(pair));
        for are_twins in [true, false] {
            for &pair in &pairs {
                let [e, f] = pair.each(|link| *self.graph.link(link));
                let is_steady = |state: State| matches!(state, State::Settled | State::Unchecked);
                if are_twins == e.ends.iter().all(|end| f.ends.contains(end))
                    && is_steady(e.state)
                    && is_steady(f.state)
                {
                    self.intersect(pair, query)?;
                }
            }
        }
        Ok(())
    }

    /// Brings each link onto the vertices of the other that are near it. Returns whether the two may
    /// also meet elsewhere.
    #[inline]
    fn snap_ends(&mut self, pair: [Id; 2]) -> bool {
        let graph = &*self.graph;
        let ends = pair.each(|link| graph.link(link).ends);
        let curves = pair.each(|link| graph.curve(link));
        let (mut reach, mut may_meet) = (
            graph.frame.tolerance,
            ends.iter().all(|[from, to]| from != to),
        );
        if let Some(&shared) = ends[0].iter().find(|end| ends[1].contains(end)) {
            let far = ends.each(|[from, to]| graph.point(if from == shared { to } else { from }));
            let (apex, shortest) = (graph.point(shared), graph.tolerances(LEEWAY));
            let chords = far.each(|end| sub(end, apex));
            let lengths = chords.each(norm);
            if min(lengths[0], lengths[1]) > shortest {
                let across = sub(divide(chords[0], lengths[0]), divide(chords[1], lengths[1]));
                if leaves(&curves[0], apex, across, T::one())
                    && leaves(&curves[1], apex, across, -T::one())
                {
                    return false;
                }
                // Long links that start together and end this close run together.
                reach = cover_gap(reach);
            }
            may_meet &= curves[0].degree() + curves[1].degree() > 2 || far[0] == far[1];
            pair.into_iter()
                .for_each(|link| self.graph.link_mut(link).is_hugged = true);
        }
        for k in 0..2 {
            for vertex in ends[k].into_iter().filter(|end| !ends[1 - k].contains(end)) {
                let (point, curve) = (self.graph.point(vertex), self.graph.curve(pair[1 - k]));
                if curve.bounds().is_near(&Bounds::at(point), reach) {
                    let limits = [curve.polygon().first(), curve.polygon().last()];
                    let foot = foot(&curve, Interval::unit(), limits, point, Need::Parameter);
                    if distance(foot.point, point) <= reach {
                        self.snap(pair[1 - k], foot.t, vertex, reach);
                        self.graph.link_mut(pair[k]).state = State::Changing;
                    }
                }
            }
        }
        may_meet
    }

    /// Makes a link pass through a vertex that is within `reach` of it at `t`.
    fn snap(&mut self, link: Id, t: T, vertex: Id, reach: T) {
        let (ends, point) = (self.graph.link(link).ends, self.graph.point(vertex));
        let offsets = ends.each(|end| sub(self.graph.point(end), point));
        let distances = offsets.each(norm);
        let nearer = usize::from(distances[1] < distances[0]);
        // A detour that is not obtuse need not shorten anything, and could be undone for ever. Within
        // `reach` of a straight link, such a vertex is within √2 times that of an end.
        let is_detour = dot(offsets[0], offsets[1]) >= T::zero();
        let reach = if is_detour {
            reach * ratio(3, 2)
        } else {
            reach
        };
        if distances[nearer] <= reach {
            self.welds.push(Weld {
                vertices: [ends[nearer], vertex],
                reach,
            });
        } else {
            self.splits.push(Split { link, t, vertex });
        }
        self.graph.link_mut(link).state = State::Changing;
    }

    fn intersect(
        &mut self,
        pair: [Id; 2],
        query: &mut Query<'_, '_, T, D>,
    ) -> Result<(), Error<T, D>> {
        let [a, b] = pair.map(|link| self.graph.curve(link).curve.owned());
        let [a, b] = [&a, &b].map(|curve| CurveRef(Repr::Single(curve)));
        query.options.tolerance = self.graph.frame.tolerance;
        query.pair(a, b)?;
        let (changes, mut has_touch) = (self.splits.len() + self.welds.len(), false);
        for result in query.found.iter() {
            has_touch |= matches!(result, Intersection::Touch(_));
            let is_clear = matches!(result, Intersection::Crossing(at) if self.is_clear(pair, at));
            pair.into_iter()
                .for_each(|link| self.graph.link_mut(link).is_hugged |= !is_clear);
            match (self.shared_ends(pair, result), result) {
                ([true, true], _) => {
                    self.graph.merge(pair);
                    return Ok(());
                }
                (are_shared, Intersection::Overlap(overlap)) => {
                    self.overlap(pair, overlap, are_shared)
                }
                // A touch that stays beyond the tolerance holds no common point.
                (_, Intersection::Touch(at)) if at.gap > self.graph.frame.tolerance => {}
                ([false, false], _) => self.meet(pair, result.start()),
                _ => {}
            }
        }
        // A touch at a shared vertex can be long, and hide crossings.
        let is_unchanged = changes == self.splits.len() + self.welds.len();
        if has_touch && is_unchanged && self.graph.resolution < self.graph.frame.tolerance {
            query.options.tolerance = self.graph.resolution;
            query.pair(a, b)?;
            for result in query.found.iter() {
                if self.shared_ends(pair, result) == [false; 2]
                    && !self.is_beside_shared_end(pair, result.start())
                {
                    self.meet(pair, result.start());
                }
            }
        }
        Ok(())
    }

    /// For each end of the first link, whether it is one of the second too, and part of the result.
    fn shared_ends(&self, pair: [Id; 2], result: &Intersection<T, D>) -> [bool; 2] {
        let [ours, theirs] = pair.each(|link| self.graph.link(link).ends);
        from_fn(|side| {
            theirs
                .iter()
                .position(|&end| end == ours[side])
                .is_some_and(|other| match result {
                    Intersection::Crossing(at) | Intersection::Touch(at) => {
                        at.bounds.contains(int(side), int(other))
                    }
                    Intersection::Overlap(overlap) => {
                        self.is_beside(ours[side], [overlap.start, overlap.end][side])
                    }
                })
        })
    }

    fn is_beside(&self, vertex: Id, place: Place<T, D>) -> bool {
        distance(place.point.into(), self.graph.point(vertex)) <= self.graph.tolerances(LEEWAY / 2)
    }

    fn is_beside_shared_end(&self, pair: [Id; 2], place: Place<T, D>) -> bool {
        let [ours, theirs] = pair.each(|link| self.graph.link(link).ends);
        ours.into_iter()
            .any(|end| theirs.contains(&end) && self.is_beside(end, place))
    }

    /// Gives an overlap a vertex at each end that lacks one. A short one is a single place.
    fn overlap(&mut self, pair: [Id; 2], overlap: &Overlap<T, D>, are_shared: [bool; 2]) {
        let length = distance(overlap.start.point.into(), overlap.end.point.into());
        if length > self.graph.tolerances(LEEWAY / 2) {
            let ends = [overlap.start, overlap.end].into_iter().zip(are_shared);
            ends.filter(|end| !end.1)
                .for_each(|(end, _)| self.meet(pair, end));
        } else if are_shared == [false; 2] {
            self.meet(pair, overlap.start);
        }
    }

    /// Whether a crossing moves neither link, and they part quickly.
    fn is_clear(&self, pair: [Id; 2], at: &Meeting<T, D>) -> bool {
        let [p, q] = [0, 1].each(|k| self.graph.curve(pair[k]).jet([at.u, at.v][k]).tangent);
        let cosine = dot(p, q) / (norm(p) * norm(q));
        (T::one() - cosine * cosine) * int(STEEP * STEEP) >= T::one()
            && at.gap * int(UNMOVED) <= self.graph.frame.tolerance
    }

    /// Makes both links pass through one vertex at a place: one of theirs, if that is near.
    fn meet(&mut self, pair: [Id; 2], place: Place<T, D>) {
        let (mut point, at): ([T; D], _) = (place.point.into(), [place.u, place.v]);
        let (ends, tolerance) = (
            pair.each(|link| self.graph.link(link).ends),
            self.graph.frame.tolerance,
        );
        let is_near = |&end: &Id| distance(self.graph.point(end), point) <= tolerance;
        let is_shared = |end: &Id| ends.iter().all(|ends| ends.contains(end));
        if let Some(vertex) = ends
            .into_iter()
            .flatten()
            .filter(is_near)
            .max_by_key(is_shared)
        {
            for k in (0..2).filter(|&k| !ends[k].contains(&vertex)) {
                self.snap(pair[k], at[k], vertex, tolerance);
                self.graph.link_mut(pair[1 - k]).state = State::Changing;
            }
            return;
        }
        // A link that runs along an axis stays on it.
        for Bounds { lo, hi } in pair.each(|link| *self.graph.curve(link).bounds()) {
            point = from_fn(|k| if lo[k] == hi[k] { lo[k] } else { point[k] });
        }
        let vertex = self.graph.add_vertex(point, false);
        self.splits.extend([0, 1].each(|k| Split {
            link: pair[k],
            t: at[k],
            vertex,
        }));
    }
}

/// Whether a curve that ends at `apex` keeps to this side of the plane through it with the normal
/// `across`, at a steep angle.
#[inline]
fn leaves<T: Scalar, const D: usize>(
    curve: &SpanRef<'_, T, D>,
    apex: [T; D],
    across: [T; D],
    side: T,
) -> bool {
    let square = dot(across, across);
    square * int(STEEP * STEEP) >= T::one()
        && curve.points().iter().all(|&point| {
            let (offset, height) = (sub(point, apex), dot(sub(point, apex), across) * side);
            height * height.abs() * int(4 * STEEP * STEEP) >= square * dot(offset, offset)
        })
}
