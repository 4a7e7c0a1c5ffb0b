//! The pairs of links that are near each other, and are not both settled.

use alloc::vec::Vec;
use core::ops::Range;

use super::graph::{BOTH, Graph, Id, LEEWAY, State};
use crate::broad_phase::{Client, Pairing, near_pairs, reach};
use crate::curve::SpanList;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, BLOCK, Hierarchy, Item};
use crate::math::scalar::Scalar;
use crate::pair::cell::cover_gap;
use crate::pair::turning::is_simple_run;

/// Consecutive links that are joined, alike and too straight to meet each other, with their boxes.
struct Runs<T, const D: usize> {
    ranges: Vec<Range<usize>>,
    items: Vec<Item<T, D>>,
}

impl<T: Scalar, const D: usize> Runs<T, D> {
    fn add(&mut self, curves: SpanList<'_, T, D>, range: Range<usize>) {
        let run = curves.slice(range.clone());
        if range.len() > 1 && !is_simple_run(run) {
            let middle = range.start.midpoint(range.end);
            self.add(curves, range.start..middle);
            return self.add(curves, middle..range.end);
        }
        self.items.push(Item {
            bounds: (run.bounds().iter()).fold(run.bounds()[0], |all, next| all.hull(next)),
            index: self.ranges.len(),
        });
        self.ranges.push(range);
    }
}

impl<T: Scalar, const D: usize> Graph<'_, T, D> {
    pub(super) fn near_pairs(&self) -> Vec<[Id; 2]> {
        let (margin, Runs { ranges, items }) = (cover_gap(self.frame.tolerance), self.runs());
        let is_settled =
            |item: &Item<T, D>| self.links[ranges[item.index].start].state == State::Settled;
        let (settled, mut leaves): (Vec<_>, Vec<_>) = items.into_iter().partition(is_settled);
        if leaves.is_empty() {
            return Vec::new();
        }
        let mut nodes = hierarchy::arranged(&mut leaves);
        if !settled.is_empty() {
            // After the first round, most links are far from any change.
            let unchecked = Hierarchy {
                leaves: &leaves,
                nodes: &nodes,
            };
            let is_near = |item: &Item<T, D>| {
                let mut is_apart = |bounds: &Bounds<T, D>| !bounds.is_near(&item.bounds, margin);
                (unchecked.find(unchecked.root(), [0, leaves.len() - 1], &mut is_apart)).is_some()
            };
            let near = Vec::from_iter(settled.into_iter().filter(is_near));
            leaves.extend(near);
            nodes = hierarchy::arranged(&mut leaves);
        }
        let pairing = Pairing {
            hierarchies: [Hierarchy {
                leaves: &leaves,
                nodes: &nodes,
            }; 2],
            is_self: true,
            margin,
        };
        let mut found = Found {
            graph: self,
            leaves: &leaves,
            ranges: &ranges,
            pairs: Vec::new(),
        };
        near_pairs(&pairing, pairing.roots(), &mut found);
        found.pairs
    }

    fn runs(&self) -> Runs<T, D> {
        let (curves, links) = (self.curves.list(), &self.links);
        let mut runs = Runs {
            ranges: Vec::new(),
            items: Vec::new(),
        };
        // The ends of shorter links could be within the tolerance of their neighbours' neighbours.
        let (bounds, shortest) = (curves.bounds(), self.tolerances(LEEWAY));
        let goes_on = |next: usize| {
            let (early, late) = (&links[next - 1], &links[next]);
            (early.ends[1], early.state, early.owners) == (late.ends[0], late.state, late.owners)
                && bounds[next - 1].size() > shortest
                && bounds[next].size() > shortest
        };
        let mut start = 0;
        for end in 1..=links.len() {
            if end == links.len() || end - start == BLOCK || !goes_on(end) {
                if links[start].state != State::Gone {
                    runs.add(curves, start..end);
                }
                start = end;
            }
        }
        runs
    }
}

struct Found<'s, 'a, T: Scalar, const D: usize> {
    graph: &'s Graph<'a, T, D>,
    leaves: &'s [Item<T, D>],
    ranges: &'s [Range<usize>],
    pairs: Vec<[Id; 2]>,
}

impl<'s, T: Scalar, const D: usize> Client<'s, T, D> for Found<'s, '_, T, D> {
    fn spans(&self, _: usize, leaf: usize) -> (SpanList<'s, T, D>, T) {
        let run = self.ranges[self.leaves[leaf].index].clone();
        (
            self.graph.curves.list().slice(run),
            reach(self.graph.frame.tolerance, T::zero()),
        )
    }

    #[inline]
    fn pair(&mut self, [i, j]: [usize; 2]) {
        let (graph, items) = (self.graph, [&self.leaves[i], &self.leaves[j]]);
        let [ours, theirs] = items.map(|item| self.ranges[item.index].clone());
        let (one, other) = (&graph.links[ours.start], &graph.links[theirs.start]);
        if i == j
            || one.owners | other.owners != BOTH
            || [one.state, other.state] == [State::Settled; 2]
        {
            return;
        }
        let (bounds, margin) = (
            graph.curves.list().bounds(),
            cover_gap(graph.frame.tolerance),
        );
        for e in ours.filter(|&e| bounds[e].is_near(&items[1].bounds, margin)) {
            let near = theirs
                .clone()
                .filter(|&f| bounds[e].is_near(&bounds[f], margin));
            near.for_each(|f| self.pairs.push([e.min(f) as Id, e.max(f) as Id]));
        }
    }
}
