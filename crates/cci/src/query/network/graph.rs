//! A network in the making. Each contour is a list of steps from the start, and every change keeps
//! those lists whole, so that it stays a walk whatever is merged.

use alloc::vec::Vec;

use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{Bezier, SpanList, SpanRef, SpanStore};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max};
use crate::math::vector::{add, distance, scale, sub};
use crate::pair::frame::Frame;

/// The index of a vertex, a link, a step or a walk. Memory runs out long before these do.
pub(super) type Id = u32;
pub(super) const NONE: Id = Id::MAX;

/// Both of two sets of curves. Links meet only if they have these owners together.
pub(super) const BOTH: u8 = 0b11;

/// The contract's limit, in tolerances, on how far a curve is from its walk, and on how long two
/// edges run together.
pub(super) const LEEWAY: usize = 16;

/// A point is not moved if it is moved by less than one part in this many of the tolerance. At the
/// default tolerance that is rounding.
pub(super) const UNMOVED: usize = 8;

/// An edge for now: a piece of curve that is too straight to meet itself, or a point.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) ends: [Id; 2],
    /// The step whose curve it has. The others follow as its siblings.
    pub(super) first_step: Id,
    pub(super) owners: u8,
    pub(super) state: State,
    /// Whether another link may stay close to it for long, so that a new vertex on it can be near that.
    pub(super) is_hugged: bool,
    /// Whether it has left the curve of its first step.
    pub(super) is_moved: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    /// It meets the other settled links only at shared vertices.
    Settled,
    Unchecked,
    /// It is about to be cut at a vertex or moved, so its crossings can wait.
    Changing,
    Gone,
}

/// A part of one span of a contour, and the link that it runs along.
#[derive(Clone, Copy)]
pub(super) struct Step<T> {
    /// [`NONE`] if its ends were merged.
    pub(super) link: Id,
    pub(super) next: Id,
    /// Another step on the same link.
    pub(super) sibling: Id,
    pub(super) walk: Id,
    pub(super) span: Id,
    pub(super) is_reversed: bool,
    /// In the span's own parameter.
    pub(super) range: Interval<T>,
}

/// One contour of the input.
pub(super) struct Contour<'a, T: Scalar, const D: usize> {
    pub(super) spans: SpanList<'a, T, D>,
    pub(super) curve: usize,
    pub(super) subpath: usize,
    pub(super) closed: bool,
    pub(super) start: Id,
    pub(super) first_step: Id,
}

#[derive(Clone, Copy)]
pub(super) struct Vertex<T, const D: usize> {
    pub(super) point: [T; D],
    /// The vertex that it was merged into, or itself.
    pub(super) leader: Id,
    /// Whether it is a joint or an end of the input, which a computed vertex gives way to.
    pub(super) is_given: bool,
}

/// Everything is in working coordinates.
pub(super) struct Graph<'a, T: Scalar, const D: usize> {
    pub(super) frame: Frame<T, D>,
    /// The default tolerance.
    pub(super) resolution: T,
    pub(super) vertices: Vec<Vertex<T, D>>,
    pub(super) links: Vec<Link>,
    /// The curve of each link. Its ends are the link's vertices, bit for bit.
    pub(super) curves: SpanStore<T, D>,
    pub(super) steps: Vec<Step<T>>,
    pub(super) walks: Vec<Contour<'a, T, D>>,
}

impl<T: Scalar, const D: usize> Graph<'_, T, D> {
    /// So many tolerances.
    #[inline]
    pub(super) fn tolerances(&self, count: usize) -> T {
        self.frame.tolerance * int(count)
    }

    #[inline]
    pub(super) fn point(&self, vertex: Id) -> [T; D] {
        self.vertices[vertex as usize].point
    }

    #[inline]
    pub(super) fn link(&self, link: Id) -> &Link {
        &self.links[link as usize]
    }

    #[inline]
    pub(super) fn link_mut(&mut self, link: Id) -> &mut Link {
        &mut self.links[link as usize]
    }

    #[inline(always)]
    pub(super) fn curve(&self, link: Id) -> SpanRef<'_, T, D> {
        self.curves.get(link as usize)
    }

    #[inline]
    pub(super) fn add_vertex(&mut self, point: [T; D], is_given: bool) -> Id {
        let leader = self.vertices.len() as Id;
        self.vertices.push(Vertex {
            point,
            leader,
            is_given,
        });
        leader
    }

    #[inline]
    pub(super) fn leader(&self, mut vertex: Id) -> Id {
        while self.vertices[vertex as usize].leader != vertex {
            vertex = self.vertices[vertex as usize].leader;
        }
        vertex
    }

    /// Adds a link with this curve, moved onto its vertices.
    pub(super) fn add_link(&mut self, mut link: Link, mut polygon: ControlPolygon<T, D>) -> Id {
        let moved = move_ends(&mut polygon, link.ends.map(|end| self.point(end)));
        link.is_moved |= moved * int(UNMOVED) > self.frame.tolerance;
        self.curves.push_exact(Bezier::from_polygon(polygon).view());
        self.links.push(link);
        self.links.len() as Id - 1
    }

    /// The steps on a link, the first first.
    pub(super) fn steps_on(&self, link: Id) -> impl Iterator<Item = Id> {
        list(self.link(link).first_step, |step| {
            self.steps[step as usize].sibling
        })
    }

    /// The steps of a walk that are still on a link, in order.
    pub(super) fn steps_of(&self, walk: &Contour<'_, T, D>) -> impl Iterator<Item = &Step<T>> {
        let all = list(walk.first_step, |step| self.steps[step as usize].next);
        (all.map(|step| &self.steps[step as usize])).filter(|step| step.link != NONE)
    }

    /// The vertices that a step goes from and to.
    #[inline]
    pub(super) fn ends_of(&self, step: &Step<T>) -> [Id; 2] {
        let [start, end] = self.link(step.link).ends;
        if step.is_reversed {
            [end, start]
        } else {
            [start, end]
        }
    }

    /// The whole span of the input that a step is part of.
    pub(super) fn source(&self, step: &Step<T>) -> Bezier<T, D> {
        let spans = self.walks[step.walk as usize].spans;
        self.frame.loaded(spans.get(step.span as usize).curve)
    }

    /// How far the ends of a step are from its vertices, unless they are known not to have moved.
    #[inline]
    pub(super) fn drift(&self, step: &Step<T>) -> T {
        let link = self.link(step.link);
        if !link.is_moved && self.steps[link.first_step as usize].sibling == NONE {
            return T::zero();
        }
        let (source, [from, to]) = (self.source(step).polygon, self.ends_of(step));
        let gap = |t: T, vertex: Id| distance(source.point_at(t), self.point(vertex));
        max(gap(step.range.lo, from), gap(step.range.hi, to))
    }

    /// Makes one of two links with the same vertices. That of the earlier contour keeps its curve.
    pub(super) fn merge(&mut self, links: [Id; 2]) {
        let walk = |link: Id| self.steps[self.link(link).first_step as usize].walk;
        let [kept, gone] = if walk(links[0]) <= walk(links[1]) {
            links
        } else {
            [links[1], links[0]]
        };
        let (theirs, first) = (*self.link(gone), self.link(kept).first_step as usize);
        let is_opposed = theirs.ends != self.link(kept).ends;
        let (mut next, rest) = (theirs.first_step, self.steps[first].sibling);
        self.steps[first].sibling = next;
        while next != NONE {
            let step = &mut self.steps[next as usize];
            (step.link, step.is_reversed, next) =
                (kept, step.is_reversed != is_opposed, step.sibling);
            if next == NONE {
                step.sibling = rest;
            }
        }
        self.link_mut(gone).state = State::Gone;
        let ours = self.link_mut(kept);
        // With a new owner, it has to be checked against the links of its old one.
        if theirs.state == State::Changing || theirs.owners & !ours.owners != 0 {
            ours.state = State::Changing;
        }
        ours.owners |= theirs.owners;
    }
}

/// The items of a linked list.
pub(super) fn list(first: Id, next: impl Fn(Id) -> Id + Clone) -> impl Iterator<Item = Id> + Clone {
    let some = |item: Id| (item != NONE).then_some(item);
    core::iter::successors(some(first), move |&item| some(next(item)))
}

/// Moves the ends of a curve to these points, and returns how far. The other control points move by
/// shares of that, so that no part of the curve moves further, and a retracted handle stays so.
pub(super) fn move_ends<T: Scalar, const D: usize>(
    polygon: &mut ControlPolygon<T, D>,
    ends: [[T; D]; 2],
) -> T {
    let (old, degree) = ([polygon.first(), polygon.last()], polygon.degree());
    if old == ends {
        return T::zero();
    }
    let shifts = [sub(ends[0], old[0]), sub(ends[1], old[1])];
    for i in 1..degree {
        let (point, share) = (polygon.points[i], int::<T>(i) / int(degree));
        polygon.points[i] = match old.map(|end| end == point) {
            [true, false] => ends[0],
            [false, true] => ends[1],
            _ => add(
                point,
                add(scale(shifts[0], T::one() - share), scale(shifts[1], share)),
            ),
        };
    }
    (polygon.points[0], polygon.points[degree]) = (ends[0], ends[1]);
    max(distance(old[0], ends[0]), distance(old[1], ends[1]))
}
