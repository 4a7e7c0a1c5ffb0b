//! Groups of things whose parameter boxes touch.

use alloc::vec::Vec;

use crate::math::region::Region;
use crate::math::scalar::{Scalar, order};

/// Groups `items` so that two whose `links` meet are together. A link is an index into `items`
/// and one of that item's boxes. Items keep their order within a group.
pub(crate) fn clusters<T: Scalar, Item>(
    items: Vec<Item>,
    mut links: Vec<(usize, Region<T>)>,
) -> Vec<Vec<Item>> {
    let mut leaders: Vec<usize> = (0..items.len()).collect();
    links.sort_by(|(_, one), (_, other)| order(&one.u.lo, &other.u.lo));
    for (position, (item, region)) in links.iter().enumerate() {
        let later = links[position + 1..]
            .iter()
            .take_while(|(_, next)| next.u.lo <= region.u.hi);
        for (other, _) in later.filter(|(_, next)| next.v.meets(&region.v)) {
            let (one, other) = (leader(&mut leaders, *item), leader(&mut leaders, *other));
            leaders[one.max(other)] = one.min(other);
        }
    }
    let mut groups: Vec<Vec<Item>> = leaders.iter().map(|_| Vec::new()).collect();
    for (index, item) in items.into_iter().enumerate() {
        groups[leader(&mut leaders, index)].push(item);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn leader(leaders: &mut [usize], mut item: usize) -> usize {
    while leaders[item] != item {
        leaders[item] = leaders[leaders[item]];
        item = leaders[item];
    }
    item
}
