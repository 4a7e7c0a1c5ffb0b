//! Long shapes whose boxes all overlap, such as hatching and nested rings.
//!
//! A hierarchy of boxes would pair each with every other. Here they are sorted instead, by the side
//! of a [`divider`] on which they lie: a line or conic that follows one of them. The [`sieve`] does so
//! again on each side, until few [`fragment`]s are left together.

mod divider;
mod fragment;
#[cfg(test)]
mod lemma_tests;
mod sieve;

use alloc::vec::Vec;

use fragment::Fragment;

use crate::curve::SpanList;
use crate::math::hierarchy::{Bounded, Hierarchy, Subtree};
use crate::math::scalar::{Scalar, int};
use crate::math::sort::sort_by;
use crate::math::vector::Each;

/// Fewer leaves than this on either side are paired as they are.
const FEWEST: usize = 32;

/// How many pairs of leaves a span must save to pay for its sifting.
const PAIRS_PER_SPAN: usize = 3;

/// Each of two curves reaches this far, so that a pair is dropped only if it is more than four
/// tolerances apart, and so has no result.
pub(crate) fn reach<T: Scalar>(tolerance: T, error: T) -> T {
    (tolerance + T::min_positive_value()) * int(2) + error
}

/// A guess at whether the leaves' boxes lie many deep in one subtree, over much of the other.
#[inline]
pub(super) fn is_crowded<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    hierarchies: [&Hierarchy<'_, T, D, Leaf>; 2],
    trees: [Subtree; 2],
) -> bool {
    trees[0].count() >= FEWEST && trees[1].count() >= FEWEST && is_either_deep(hierarchies, &trees)
}

#[inline(never)]
fn is_either_deep<T: Scalar, const D: usize, Leaf: Bounded<T, D>>(
    hierarchies: [&Hierarchy<'_, T, D, Leaf>; 2],
    trees: &[Subtree; 2],
) -> bool {
    let sizes = [0, 1].each(|k| hierarchies[k].bounds(trees[k]).size());
    (0..2).any(|k| {
        let leaves = &hierarchies[k].leaves[trees[k].start..trees[k].end];
        sizes[k] + sizes[k] >= sizes[1 - k] && are_deep(leaves, sizes[k])
    })
}

/// Whether boxes like those sampled would cover a box of this `size` nine times over.
#[inline]
fn are_deep<T: Scalar, const D: usize>(leaves: &[impl Bounded<T, D>], size: T) -> bool {
    let least = size * (int::<T>(9) / int(leaves.len())).sqrt();
    // A few in a row, since short spans may link the long ones.
    let is_large = |quarters: usize| {
        let sample = &leaves[leaves.len() / 4 * quarters..][..3];
        sample.iter().any(|leaf| leaf.bounds().size() > least)
    };
    is_large(2) && (is_large(1) || is_large(3))
}

/// The pairs of leaves that could meet, in order, unless sifting them would not pay.
///
/// `member(k, leaf)` gives the curves and the [`reach`] of a leaf of `trees[k]`. If both are one
/// subtree of one hierarchy (`is_self`), each pair comes once, and each leaf is paired with itself.
pub(super) fn pairs<'a, T: Scalar, const D: usize>(
    trees: [Subtree; 2],
    is_self: bool,
    member: &dyn Fn(usize, usize) -> (SpanList<'a, T, D>, T),
) -> Option<Vec<[usize; 2]>> {
    let is_one_set = is_self && trees[0] == trees[1];
    let leaves = [
        trees[0].start..trees[0].end,
        trees[1].start..if is_one_set {
            trees[1].start
        } else {
            trees[1].end
        },
    ];
    let spans = [0, 1].each(|k| {
        leaves[k]
            .clone()
            .map(|leaf| member(k, leaf).0.len())
            .sum::<usize>()
    });
    let plain = sieve::pair_count(leaves.each_ref().each(|range| range.len()), is_one_set);
    if plain < (PAIRS_PER_SPAN * (spans[0] + spans[1])) as u64 {
        return None;
    }
    let sides = [0, 1].map(|k| {
        let mut pieces = Vec::with_capacity(spans[k]);
        for leaf in leaves[k].clone() {
            let (curves, reach) = member(k, leaf);
            pieces.extend(
                curves
                    .iter()
                    .map(|span| Fragment::whole(span.curve, reach, leaf)),
            );
        }
        pieces
    });
    let mut pairs = sieve::sift(sides, is_one_set);
    if is_one_set {
        pairs.extend(leaves[0].clone().map(|leaf| [leaf; 2]));
    }
    sort_by(&mut pairs, Ord::cmp);
    pairs.dedup();
    Some(pairs)
}
