//! A binary tree of boxes over a list whose neighbours lie close together.

use alloc::vec::Vec;

use super::bounds::Bounds;
use super::scalar::Scalar;
use super::vector::taxicab;

/// What a hierarchy is built over.
pub(crate) trait Bounded<T, const D: usize> {
    fn bounds(&self) -> &Bounds<T, D>;
}

/// The leaves `start..end`, of which there is at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Subtree {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Inner nodes are stored in preorder. A tree of n leaves has n − 1, so no links are needed.
    node: usize,
}

impl Subtree {
    fn whole(leaves: usize) -> Self {
        Self {
            start: 0,
            end: leaves,
            node: 0,
        }
    }

    #[inline]
    pub(crate) fn is_leaf(&self) -> bool {
        self.end - self.start == 1
    }

    #[inline]
    fn halves(&self) -> [Self; 2] {
        let early = (self.end - self.start).div_ceil(2);
        [
            Self {
                start: self.start,
                end: self.start + early,
                node: self.node + 1,
            },
            Self {
                start: self.start + early,
                end: self.end,
                node: self.node + early,
            },
        ]
    }
}

/// Appends the inner nodes over `leaves`, in linear time, and returns the box of them all.
pub(crate) fn build<T: Scalar, const D: usize>(
    leaves: &[impl Bounded<T, D>],
    nodes: &mut Vec<Bounds<T, D>>,
) -> Bounds<T, D> {
    if let [only] = leaves {
        return *only.bounds();
    }
    let node = nodes.len();
    nodes.push(*leaves[0].bounds());
    let (early, late) = leaves.split_at(Subtree::whole(leaves.len()).halves()[0].end);
    nodes[node] = build(early, nodes).hull(&build(late, nodes));
    nodes[node]
}

/// Some leaves, and the nodes that [`build`] made of them.
pub(crate) struct Hierarchy<'a, T, const D: usize, Leaf> {
    pub(crate) leaves: &'a [Leaf],
    pub(crate) nodes: &'a [Bounds<T, D>],
}

impl<'a, T: Scalar, const D: usize, Leaf: Bounded<T, D>> Hierarchy<'a, T, D, Leaf> {
    pub(crate) fn root(&self) -> Subtree {
        Subtree::whole(self.leaves.len())
    }

    /// The smallest subtree that holds the leaves `first..=last`.
    pub(crate) fn subtree(&self, first: usize, last: usize) -> Subtree {
        let holds = |half: &Subtree| half.start <= first && last < half.end;
        let mut tree = self.root();
        while !tree.is_leaf()
            && let Some(half) = tree.halves().into_iter().find(holds)
        {
            tree = half;
        }
        tree
    }

    #[inline]
    fn bounds(&self, tree: Subtree) -> &'a Bounds<T, D> {
        if tree.is_leaf() {
            self.leaves[tree.start].bounds()
        } else {
            &self.nodes[tree.node]
        }
    }

    /// Shows `enter` a subtree of this hierarchy and one of `other`, and their parts for as long as
    /// it returns true. Together, the pairs that are not entered hold each pair of leaves once.
    pub(crate) fn descend(
        &self,
        other: &Self,
        [p, q]: [Subtree; 2],
        enter: &mut impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        let bounds = [self.bounds(p), other.bounds(q)];
        if !enter([p, q], bounds) || (p.is_leaf() && q.is_leaf()) {
            return;
        }
        let [size_p, size_q] = bounds.map(|bounds| taxicab(bounds.extent()));
        if q.is_leaf() || (!p.is_leaf() && size_p >= size_q) {
            for half in p.halves() {
                self.descend(other, [half, q], enter);
            }
        } else {
            for half in q.halves() {
                self.descend(other, [p, half], enter);
            }
        }
    }

    /// Like [`Self::descend`] for a subtree against itself, with the earlier leaves first.
    pub(crate) fn descend_within(
        &self,
        tree: Subtree,
        enter: &mut impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        if enter([tree; 2], [self.bounds(tree); 2]) && !tree.is_leaf() {
            let [early, late] = tree.halves();
            self.descend_within(early, enter);
            self.descend(self, [early, late], enter);
            self.descend_within(late, enter);
        }
    }
}
