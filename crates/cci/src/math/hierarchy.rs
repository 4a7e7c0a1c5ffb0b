//! A binary tree of boxes over a list whose neighbours lie close together.

use alloc::vec::Vec;

use super::bounds::Bounds;
use super::scalar::{Scalar, order};

/// The most leaves that are [compared all with all](Hierarchy::pair_blocks).
pub(crate) const BLOCK: usize = 16;

/// What a hierarchy is built over.
pub(crate) trait Bounded<T, const D: usize> {
    fn bounds(&self) -> &Bounds<T, D>;
}

impl<T, const D: usize> Bounded<T, D> for Bounds<T, D> {
    #[inline]
    fn bounds(&self) -> &Self {
        self
    }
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
    if items.len() > BLOCK {
        halve(items).into_iter().for_each(arrange);
    }
}

/// [Arranges](arrange) some items, and returns the inner nodes over them.
pub(crate) fn arranged<T: Scalar, const D: usize>(items: &mut [Item<T, D>]) -> Vec<Bounds<T, D>> {
    let mut nodes = Vec::with_capacity(items.len());
    arrange(items);
    build(items, &mut nodes);
    nodes
}

/// One step of [`arrange`]. Both corners count as coordinates, which parts large boxes from small.
pub(crate) fn halve<T: Scalar, const D: usize>(items: &mut [Item<T, D>]) -> [&mut [Item<T, D>]; 2] {
    // The axis affects only speed, so a sample will do.
    let sample = (items.len() / 8).clamp(4, 32);
    let (step, first) = (items.len().div_ceil(sample), items[0].bounds);
    let (mut lows, mut highs) = (Bounds::at(first.lo), Bounds::at(first.hi));
    for item in items.iter().step_by(step) {
        lows = lows.hull(&Bounds::at(item.bounds.lo));
        highs = highs.hull(&Bounds::at(item.bounds.hi));
    }
    let spreads = [lows.extent(), highs.extent()];
    let spreads = spreads.as_flattened();
    let widest = (1..2 * D).fold(
        0,
        |best, k| if spreads[k] > spreads[best] { k } else { best },
    );
    let middle = items.len().div_ceil(2);
    let key = |item: &Item<T, D>| {
        (if widest < D {
            &item.bounds.lo
        } else {
            &item.bounds.hi
        })[widest % D]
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
    pub(crate) fn whole(leaves: usize) -> Self {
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
    pub(crate) fn halves(&self) -> [Self; 2] {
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
#[inline]
pub(crate) fn build<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    leaves: &[Leaf],
    nodes: &mut Vec<Bounds<T, D>>,
) -> Bounds<T, D> {
    let first = nodes.len();
    nodes.resize(first + leaves.len() - 1, *leaves[0].bounds());
    fill(leaves, &mut nodes[first..])
}

/// Three leaves or fewer, which most subtrees are, cost no call.
#[inline(always)]
fn fill<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    leaves: &[Leaf],
    nodes: &mut [Bounds<T, D>],
) -> Bounds<T, D> {
    match (leaves, nodes) {
        ([only], _) => *only.bounds(),
        ([a, b], [root]) => {
            *root = a.bounds().hull(b.bounds());
            *root
        }
        ([a, b, c], [root, early]) => {
            *early = a.bounds().hull(b.bounds());
            *root = early.hull(c.bounds());
            *root
        }
        (_, nodes) => fill_halves(leaves, nodes),
    }
}

fn fill_halves<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    leaves: &[Leaf],
    nodes: &mut [Bounds<T, D>],
) -> Bounds<T, D> {
    let (early, late) = leaves.split_at(Subtree::whole(leaves.len()).halves()[0].end);
    let (of_early, of_late) = nodes[1..].split_at_mut(early.len() - 1);
    nodes[0] = fill(early, of_early).hull(&fill(late, of_late));
    nodes[0]
}

/// Some leaves, and the nodes that [`build`] made of them.
pub(crate) struct Hierarchy<'a, T, const D: usize, Leaf> {
    pub(crate) leaves: &'a [Leaf],
    pub(crate) nodes: &'a [Bounds<T, D>],
}

impl<T, const D: usize, Leaf> Clone for Hierarchy<'_, T, D, Leaf> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const D: usize, Leaf> Copy for Hierarchy<'_, T, D, Leaf> {}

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

    /// The first leaf of `tree` on the `way` from one leaf to another, up or down, that does not
    /// `pass`. Whole subtrees on the way are offered first.
    pub(crate) fn find(
        &self,
        tree: Subtree,
        way: [usize; 2],
        pass: &mut dyn FnMut(&Bounds<T, D>) -> bool,
    ) -> Option<usize> {
        let (lo, hi) = (way[0].min(way[1]), way[0].max(way[1]));
        let is_on_the_way = lo <= tree.start && tree.end <= hi + 1;
        if tree.end <= lo || hi < tree.start || (is_on_the_way && pass(self.bounds(tree))) {
            return None;
        }
        if tree.is_leaf() {
            return Some(tree.start);
        }
        let (halves, first) = (tree.halves(), usize::from(way[0] > way[1]));
        (self.find(halves[first], way, pass)).or_else(|| self.find(halves[1 - first], way, pass))
    }

    /// Visits each leaf that meets a box.
    pub(crate) fn for_each_meeting(&self, bounds: &Bounds<T, D>, visit: &mut dyn FnMut(&Leaf)) {
        let mut pending = smallvec::SmallVec::<[Subtree; 32]>::from_elem(self.root(), 1);
        while let Some(tree) = pending.pop() {
            match self.bounds(tree).is_near(bounds, T::zero()) {
                true if tree.is_leaf() => visit(&self.leaves[tree.start]),
                true => pending.extend(tree.halves()),
                false => {}
            }
        }
    }

    /// Shows `enter` a subtree of this hierarchy and one of `other`, and their parts for as long as
    /// it returns true. Together, the pairs that are not entered hold each pair of leaves once.
    pub(crate) fn descend(
        &self,
        other: &Self,
        trees: [Subtree; 2],
        enter: &mut impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        self.descend_near(other, trees, T::infinity(), enter);
    }

    /// Like [`Self::descend`], but passes over pairs more than `reach` apart along an axis.
    pub(crate) fn descend_near(
        &self,
        other: &Self,
        [p, q]: [Subtree; 2],
        reach: T,
        enter: &mut impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        let bounds = [self.bounds(p), other.bounds(q)];
        if bounds[0].is_near(bounds[1], reach) {
            let both = [self, other];
            Descent { both, reach, enter }.visit(&p, &q, bounds[0], bounds[1]);
        }
    }

    /// Shows `found` each leaf of one subtree of at most [`BLOCK`] with each of another that is within
    /// `reach`, or if they are one subtree, with itself and each later leaf. Tests with no branch between them
    /// cost far less than the steps of a descent.
    #[inline]
    pub(crate) fn pair_blocks(
        &self,
        other: &Self,
        [p, q]: [Subtree; 2],
        is_one: bool,
        reach: T,
        mut found: impl FnMut([usize; 2]),
    ) {
        let (ours, theirs) = (&self.leaves[p.start..p.end], &other.leaves[q.start..q.end]);
        let near = |leaves: &[Leaf], bounds: &Bounds<T, D>| {
            let mut bits = 0_u32;
            for leaf in leaves.iter().rev() {
                bits = 2 * bits + u32::from(leaf.bounds().is_near(bounds, reach));
            }
            core::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
                bits &= bits.wrapping_sub(1);
                lowest
            })
        };
        for i in near(ours, other.bounds(q)) {
            let first = if is_one { i } else { 0 };
            for j in near(&theirs[first..], ours[i].bounds()) {
                found([p.start + i, q.start + first + j]);
            }
        }
    }

    /// Like [`Self::descend_near`] for a subtree against itself, with the earlier leaves first.
    pub(crate) fn descend_within(
        &self,
        tree: Subtree,
        reach: T,
        enter: &mut impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        if enter([tree; 2], [self.bounds(tree); 2]) && !tree.is_leaf() {
            let [early, late] = tree.halves();
            self.descend_within(early, reach, enter);
            self.descend_near(self, [early, late], reach, enter);
            self.descend_within(late, reach, enter);
        }
    }
}

/// What stays the same throughout a descent.
struct Descent<'d, 'a, T, const D: usize, Leaf, Enter> {
    both: [&'d Hierarchy<'a, T, D, Leaf>; 2],
    reach: T,
    enter: &'d mut Enter,
}

impl<T: Scalar, const D: usize, Leaf: Bounded<T, D>, Enter> Descent<'_, '_, T, D, Leaf, Enter>
where
    Enter: FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
{
    /// Takes a pair that is near. Most of its parts are not, and so cost no call.
    fn visit(&mut self, p: &Subtree, q: &Subtree, of_p: &Bounds<T, D>, of_q: &Bounds<T, D>) {
        if !(self.enter)([*p, *q], [of_p, of_q]) || (p.is_leaf() && q.is_leaf()) {
            return;
        }
        let ([a, b], reach) = (self.both, self.reach);
        let (size_p, size_q) = (of_p.size(), of_q.size());
        if p.is_leaf() || (!q.is_leaf() && size_q > size_p + size_p) {
            for half in &q.halves() {
                let bounds = b.bounds(*half);
                if of_p.is_near(bounds, reach) {
                    self.visit(p, half, of_p, bounds);
                }
            }
        } else if q.is_leaf() || size_p > size_q + size_q {
            for half in &p.halves() {
                let bounds = a.bounds(*half);
                if bounds.is_near(of_q, reach) {
                    self.visit(half, q, bounds, of_q);
                }
            }
        } else {
            // Four tests with no branch between them cost less than two levels of two.
            let (ps, qs) = (p.halves(), q.halves());
            let of_ps = [a.bounds(ps[0]), a.bounds(ps[1])];
            let of_qs = [b.bounds(qs[0]), b.bounds(qs[1])];
            let mut near = 0_usize;
            for k in 0..4 {
                near |= usize::from(of_ps[k / 2].is_near(of_qs[k % 2], reach)) << k;
            }
            while near != 0 {
                let k = near.trailing_zeros() as usize % 4;
                near &= near - 1;
                self.visit(&ps[k / 2], &qs[k % 2], of_ps[k / 2], of_qs[k % 2]);
            }
        }
    }
}
