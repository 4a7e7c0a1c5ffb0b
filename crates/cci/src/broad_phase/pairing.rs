//! The descent of two hierarchies.

use super::crowd;
use crate::curve::SpanList;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{BLOCK, Bounded, Hierarchy, Subtree};
use crate::math::scalar::Scalar;

/// What is to become of two subtrees that are near.
pub(crate) enum Next {
    /// Nothing: they are dealt with.
    Skip,
    /// Their halves are looked at.
    Halve,
    /// Their leaves are paired in whichever way is quickest.
    Pair,
}

/// Who takes the pairs.
pub(crate) trait Client<'a, T: Scalar, const D: usize> {
    /// The most leaves on a side that are compared all with all.
    const BLOCK: usize = BLOCK;

    /// Looks at two subtrees, not both leaves, with these boxes.
    fn look(&mut self, _trees: [Subtree; 2], _bounds: [&Bounds<T, D>; 2]) -> Next {
        Next::Pair
    }

    /// Whether two crowded subtrees may be paired without a look at their parts.
    fn may_sort(&self, _trees: [Subtree; 2]) -> bool {
        true
    }

    /// The spans of a leaf of the first or second hierarchy, and their [`reach`](crowd::reach).
    fn spans(&self, side: usize, leaf: usize) -> (SpanList<'a, T, D>, T);

    /// Takes two leaves that may be near.
    fn pair(&mut self, leaves: [usize; 2]);
}

/// Two hierarchies, or one against itself.
pub(crate) struct Pairing<'h, T, const D: usize, Leaf> {
    pub(crate) hierarchies: [Hierarchy<'h, T, D, Leaf>; 2],
    pub(crate) is_self: bool,
    /// Boxes that are further apart along an axis are no pair.
    pub(crate) margin: T,
}

impl<T: Scalar, const D: usize, Leaf: Bounded<T, D>> Pairing<'_, T, D, Leaf> {
    pub(crate) fn roots(&self) -> [Subtree; 2] {
        [self.hierarchies[0].root(), self.hierarchies[1].root()]
    }

    /// Shows `enter` the parts of `trees` that are near, for as long as it returns true.
    #[inline]
    pub(super) fn descend(
        &self,
        trees: [Subtree; 2],
        mut enter: impl FnMut([Subtree; 2], [&Bounds<T, D>; 2]) -> bool,
    ) {
        let [a, b] = &self.hierarchies;
        if self.is_self && trees[0] == trees[1] {
            a.descend_within(trees[0], self.margin, &mut enter);
        } else {
            a.descend_near(b, trees, self.margin, &mut enter);
        }
    }

    #[inline(never)]
    fn pair_blocks<'a>(&self, trees: [Subtree; 2], client: &mut impl Client<'a, T, D>) {
        let ([a, b], is_one) = (&self.hierarchies, self.is_self && trees[0] == trees[1]);
        a.pair_blocks(b, trees, is_one, self.margin, |leaves| client.pair(leaves));
    }

    /// Whether it pays to pair the leaves as a crowd, which is then done.
    #[inline(never)]
    fn pair_crowd<'a>(&self, trees: [Subtree; 2], client: &mut impl Client<'a, T, D>) -> bool {
        let spans = |side, leaf| client.spans(side, leaf);
        let pairs = client
            .may_sort(trees)
            .then(|| crowd::pairs(trees, self.is_self, &spans));
        (pairs.flatten())
            .map(|pairs| pairs.into_iter().for_each(|leaves| client.pair(leaves)))
            .is_some()
    }
}

/// Gives the client, once, each pair of leaves of `trees` that could meet. Against itself, a hierarchy
/// gives the earlier leaf first, and each leaf with itself.
#[inline]
pub(crate) fn near_pairs<
    'a,
    T: Scalar,
    const D: usize,
    Leaf: Bounded<T, D>,
    C: Client<'a, T, D>,
>(
    pairing: &Pairing<'_, T, D, Leaf>,
    trees: [Subtree; 2],
    client: &mut C,
) {
    pairing.descend(
        trees,
        #[inline(always)]
        |trees, bounds| {
            let most = trees[0].count().max(trees[1].count());
            if most == 1 {
                client.pair([trees[0].start, trees[1].start]);
                return false;
            }
            match client.look(trees, bounds) {
                Next::Skip => false,
                Next::Halve => true,
                Next::Pair if most <= C::BLOCK => {
                    pairing.pair_blocks(trees, client);
                    false
                }
                Next::Pair => {
                    !(crowd::is_crowded(pairing.hierarchies.each_ref(), trees)
                        && pairing.pair_crowd(trees, client))
                }
            }
        },
    );
}
