//! One sort for every kind of item. The standard one is compiled anew for each comparison, which was
//! a tenth of a user's build.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// The most items for which insertion is quicker, and nothing is allocated.
const FEW: usize = 24;

/// Sorts, and keeps equal items in their order.
#[inline]
pub(crate) fn sort_by<Item: Copy>(items: &mut [Item], compare: impl Fn(&Item, &Item) -> Ordering) {
    if items.len() > FEW {
        let given = items.to_vec();
        let sorted = positions(given.len(), &|i, j| compare(&given[i], &given[j]));
        for (item, position) in items.iter_mut().zip(sorted) {
            *item = given[position];
        }
        return;
    }
    for next in 1..items.len() {
        let (item, mut hole) = (items[next], next);
        while hole > 0 && compare(&item, &items[hole - 1]).is_lt() {
            items[hole] = items[hole - 1];
            hole -= 1;
        }
        items[hole] = item;
    }
}

#[inline]
pub(crate) fn sort_by_key<Item: Copy, Key: Ord>(items: &mut [Item], key: impl Fn(&Item) -> Key) {
    sort_by(items, |one, other| key(one).cmp(&key(other)));
}

/// The positions up to `count`, in the order of `compare` and then in their own.
#[inline(never)]
fn positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|&i, &j| compare(i, j));
    positions
}
