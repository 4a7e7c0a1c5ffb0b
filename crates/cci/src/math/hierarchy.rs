//! A binary tree of boxes over a list whose neighbours lie close together.

use alloc::vec::Vec;

use super::bounds::Bounds;
use super::scalar::{Scalar, order};

/// What a hierarchy is built over.
pub(crate) trait Bounded<T, const D: usize> {
    fn bounds(&self) -> &Bounds<T, D>;
}

/// A leaf that stands for something which came in no spatial order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Item<T, const D: usize> {
    pub(crate) bounds: Bounds<T, D>,
    /// Its position in the order given.
    pub(crate) index: usize,
}

impl<T, const D: usize> Bounded<T, D> for Item<T, D> {
    #[inline]
    fn bounds(&self) -> &Bounds<T, D> {
        &self.bounds
    }
}

/// Puts items in the order of a k-d tree's leaves, so that neighbours lie close together.
pub(crate) fn arrange<T: Scalar, const D: usize>(items: &mut [Item<T, D>]) {
    if items.len() > 2 {
        halve(items).into_iter().for_each(arrange);
    }
}

/// One step of [`arrange`]. Both corners count as coordinates, which parts large boxes from small.
pub(crate) fn halve<T: Scalar, const D: usize>(items: &mut [Item<T, D>]) -> [&mut [Item<T, D>]; 2] {
    // The axis affects only speed, so a sample will do.
    const SAMPLE: usize = 32;
    let corners = |item: &Item<T, D>| [item.bounds.lo, item.bounds.hi].map(Bounds::at);
    let [lows, highs] = (items.iter().step_by(items.len().div_ceil(SAMPLE)))
        .map(corners)
        .fold(corners(&items[0]), |[lows, highs], [lo, hi]| {
            [lows.hull(&lo), highs.hull(&hi)]
        });
    let spreads = [lows.extent(), highs.extent()];
    let spreads = spreads.as_flattened();
    let widest = (1..2 * D).fold(
        0,
        |best, k| if spreads[k] > spreads[best] { k } else { best },
    );
    let (axis, middle) = (widest % D, items.len().div_ceil(2));
    let key = |item: &Item<T, D>| {
        let corner = if widest < D {
            &item.bounds.lo
        } else {
            &item.bounds.hi
        };
        corner[axis]
    };
    items.select_nth_unstable_by(middle, |p, q| order(&key(p), &key(q)));
    items.split_at_mut(middle).into()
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
    pub(crate) fn count(&self) -> usize {
        self.end - self.start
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

/// Appends the inner nodes over `leaves`, in linear time, and returns the box of them all. Each
/// leaf is shown to `visit`.
#[inline]
pub(crate) fn build<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    leaves: &[Leaf],
    nodes: &mut Vec<Bounds<T, D>>,
    visit: &mut impl FnMut(&Leaf),
) -> Bounds<T, D> {
    if let [only] = leaves {
        visit(only);
        *only.bounds()
    } else {
        build_inner(leaves, nodes, visit)
    }
}

fn build_inner<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    leaves: &[Leaf],
    nodes: &mut Vec<Bounds<T, D>>,
    visit: &mut impl FnMut(&Leaf),
) -> Bounds<T, D> {
    let node = nodes.len();
    nodes.push(*leaves[0].bounds());
    let (early, late) = leaves.split_at(Subtree::whole(leaves.len()).halves()[0].end);
    let bounds = build(early, nodes, visit).hull(&build(late, nodes, visit));
    nodes[node] = bounds;
    bounds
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
    pub(crate) fn bounds(&self, tree: Subtree) -> &'a Bounds<T, D> {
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
        if enter([p, q], bounds) && !(p.is_leaf() && q.is_leaf()) {
            self.divide(other, &[p, q], bounds, enter);
        }
    }

    /// Goes on from a pair that was entered. Most of its parts are not, and so cost no call.
    fn divide(
        &self,
        other: &Self,
        &[p, q]: &[Subtree; 2],
        [of_p, of_q]: [&Bounds<T, D>; 2],
        enter: &mut impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        let halves_p = q.is_leaf() || (!p.is_leaf() && of_p.size() >= of_q.size());
        for half in if halves_p { p } else { q }.halves() {
            let (trees, bounds) = if halves_p {
                ([half, q], [self.bounds(half), of_q])
            } else {
                ([p, half], [of_p, other.bounds(half)])
            };
            if enter(trees, bounds) && !(trees[0].is_leaf() && trees[1].is_leaf()) {
                self.divide(other, &trees, bounds, enter);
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
