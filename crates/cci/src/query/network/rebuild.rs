//! Applies what a round has found: merges vertices, and splits and moves links.

use alloc::vec::Vec;

use super::contact::{Round, Split, Weld};
use super::graph::{BOTH, Graph, Id, LEEWAY, Link, NONE, State, Step};
use crate::curve::SpanRef;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, order};
use crate::math::vector::{Each, distance};
use crate::pair::foot::nearest;

/// A vertex on a link, and its parameter there.
type Stop<T> = (T, Id);

impl<T: Scalar, const D: usize> Round<'_, '_, T, D> {
    /// Returns a link that is left unchecked, if there is one.
    pub(super) fn apply(self) -> Option<Id> {
        let Self {
            graph,
            mut splits,
            mut welds,
        } = self;
        splits.retain(|split| graph.link(split.link).state != State::Gone);
        splits.sort_unstable_by(|p, q| {
            p.link
                .cmp(&q.link)
                .then(order(&p.t, &q.t))
                .then(p.vertex.cmp(&q.vertex))
        });
        let reach = graph.frame.tolerance;
        for pair in splits
            .windows(2)
            .filter(|pair| pair[0].link == pair[1].link)
        {
            let vertices = [pair[0].vertex, pair[1].vertex];
            if vertices[0] != vertices[1]
                && distance(graph.point(vertices[0]), graph.point(vertices[1])) <= reach
            {
                welds.push(Weld { vertices, reach });
            }
        }
        let has_welds = !welds.is_empty();
        graph.weld(welds);
        let (mut splits, mut buffers, mut unchecked) = (&splits[..], Buffers::default(), None);
        for link in 0..graph.links.len() as Id {
            let Link { ends, state, .. } = *graph.link(link);
            let own;
            (own, splits) = splits.split_at(splits.iter().take_while(|it| it.link == link).count());
            let is_moved = || has_welds && ends.iter().any(|&end| graph.leader(end) != end);
            if state == State::Unchecked && own.is_empty() && !is_moved() {
                graph.link_mut(link).state = State::Settled;
            } else if state == State::Changing
                || !own.is_empty()
                || (state != State::Gone && is_moved())
            {
                unchecked = graph
                    .rebuild(link, own, &mut buffers)
                    .then_some(link)
                    .or(unchecked);
            }
        }
        unchecked
    }
}

struct Buffers<T> {
    stops: Vec<Stop<T>>,
    steps: Vec<Id>,
}

impl<T> Default for Buffers<T> {
    fn default() -> Self {
        Self {
            stops: Vec::new(),
            steps: Vec::new(),
        }
    }
}

impl<T: Scalar, const D: usize> Graph<'_, T, D> {
    /// A vertex that takes in another stays where it is, and the welds of the earliest come first. So
    /// a chain of near vertices is merged in short pieces, and does not drift.
    fn weld(&mut self, mut welds: Vec<Weld<T>>) {
        let rank = |graph: &Self, vertex: Id| (!graph.vertices[vertex as usize].is_given, vertex);
        welds.sort_by_key(|weld| rank(self, weld.vertices[0]).min(rank(self, weld.vertices[1])));
        for Weld { vertices, reach } in welds {
            let [p, q] = vertices.each(|vertex| rank(self, self.leader(vertex)));
            let (leader, other) = (p.min(q).1, p.max(q).1);
            if distance(self.point(leader), self.point(other)) <= reach {
                self.vertices[other as usize].leader = leader;
            }
        }
    }

    /// Replaces a link by its parts between the `splits`. Returns whether they have to be checked.
    fn rebuild(
        &mut self,
        link: Id,
        splits: &[Split<T>],
        Buffers { stops, steps }: &mut Buffers<T>,
    ) -> bool {
        let old = *self.link(link);
        let ends = old.ends.each(|end| self.leader(end));
        stops.clear();
        stops.push((T::zero(), ends[0]));
        for split in splits {
            // A vertex that comes twice does so within a few tolerances.
            let vertex = self.leader(split.vertex);
            if vertex != ends[1] && stops.iter().rev().take(LEEWAY).all(|stop| stop.1 != vertex) {
                stops.push((split.t, vertex));
            }
        }
        stops.push((T::one(), ends[1]));
        steps.clear();
        steps.extend(self.steps_on(link));
        let is_point = old.first_step == NONE;
        if ends[0] == ends[1] && !is_point {
            steps
                .iter()
                .for_each(|&step| self.steps[step as usize].link = NONE);
            self.link_mut(link).state = State::Gone;
            return false;
        }
        if stops.len() == 2
            && ends.each(|end| self.point(end)) == old.ends.each(|end| self.point(end))
        {
            *self.link_mut(link) = Link {
                ends,
                state: State::Unchecked,
                ..old
            };
            return true;
        }
        // Clear crossings that are far from each other leave the parts as the whole was checked.
        let is_long = |part: &[Stop<T>]| {
            distance(self.point(part[0].1), self.point(part[1].1)) > self.tolerances(2 * LEEWAY)
        };
        let is_settled = old.state != State::Changing
            && !old.is_hugged
            && ends == old.ends
            && stops[1..stops.len() - 1]
                .iter()
                .map(|stop| stop.1)
                .eq(splits.iter().map(|it| it.vertex))
            && stops.windows(2).all(is_long);
        let state = if is_settled {
            State::Settled
        } else {
            State::Unchecked
        };
        let (whole, first) = (self.curve(link).polygon().owned(), self.links.len() as Id);
        for part in stops.windows(2) {
            let new = Link {
                ends: [part[0].1, part[1].1],
                first_step: NONE,
                state,
                ..old
            };
            self.add_link(new, whole.section(Interval::between(part[0].0, part[1].0)));
        }
        self.link_mut(link).state = State::Gone;
        for &step in steps.iter().rev() {
            self.split_step(step, step == old.first_step, stops, first);
        }
        !is_settled
    }

    /// Spreads a step over the links from `first` on, which run between the `stops`, and makes it the
    /// first on each. The curve that a link was made from has its parameter; others are searched.
    fn split_step(&mut self, mut index: Id, is_its_curve: bool, stops: &[Stop<T>], first: Id) {
        let (whole, parts) = (self.steps[index as usize], stops.len() - 1);
        let source = (!is_its_curve && parts > 1).then(|| self.source(&whole));
        let mut lo = whole.range.lo;
        for count in 1..=parts {
            let (part, (t, vertex)) = if whole.is_reversed {
                (parts - count, stops[parts - count])
            } else {
                (count - 1, stops[count])
            };
            let rest = Interval { lo, ..whole.range };
            let hi = match &source {
                _ if count == parts => rest.hi,
                Some(source) => nearest(&SpanRef::new(source, T::zero()), rest, self.point(vertex)),
                None => rest.clamp(whole.range.at(t)),
            };
            let link = first + part as Id;
            let next = if count == parts {
                whole.next
            } else {
                self.steps.len() as Id
            };
            let sibling = core::mem::replace(&mut self.link_mut(link).first_step, index);
            self.steps[index as usize] = Step {
                link,
                next,
                sibling,
                range: Interval { lo, hi },
                ..whole
            };
            self.steps.extend((count < parts).then_some(whole));
            (index, lo) = (next, hi);
        }
    }

    /// Merges the unchecked links that are plainly the same, so that fewer pairs are formed.
    pub(super) fn merge_copies(&mut self) {
        let key = |link: Id| {
            let [p, q] = self.link(link).ends;
            (p.min(q), p.max(q), link)
        };
        let is_unchecked = |&link: &Id| {
            self.link(link).state == State::Unchecked && self.link(link).first_step != NONE
        };
        let mut keys = Vec::from_iter((0..self.links.len() as Id).filter(is_unchecked).map(key));
        keys.sort_unstable();
        for twins in keys.chunk_by(|p, q| (p.0, p.1) == (q.0, q.1)) {
            let mut kept = twins[0].2;
            for &(.., other) in &twins[1..] {
                if self.are_copies([kept, other]) {
                    self.merge([kept, other]);
                    kept = if self.link(kept).state == State::Gone {
                        other
                    } else {
                        kept
                    };
                    self.link_mut(kept).state = State::Unchecked;
                }
            }
        }
    }

    fn are_copies(&self, pair: [Id; 2]) -> bool {
        let [e, f] = pair.each(|link| self.link(link));
        let [ours, theirs] = pair.each(|link| self.curve(link).polygon());
        let index = |i: usize| {
            if e.ends == f.ends {
                i
            } else {
                ours.degree() - i
            }
        };
        let is_same = |i: usize| {
            distance(ours.points[i], theirs.points[index(i)]) <= self.frame.tolerance
                && ours.weight(i) == theirs.weight(index(i))
        };
        e.owners | f.owners == BOTH
            && ours.degree() == theirs.degree()
            && (ours.degree() == 1 || (0..=ours.degree()).all(is_same))
    }
}
