//! Connected components, by union–find.

use crate::math::sort::sort_by_key;
use crate::math::vector::Each;
use alloc::vec::Vec;

/// For each of `count` items, the lowest item to which `links` connect it.
pub(crate) fn leaders(count: usize, links: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut leaders: Vec<usize> = (0..count).collect();
    for link in links {
        let [one, other] = link.each(|mut item| {
            while leaders[item] != item {
                leaders[item] = leaders[leaders[item]];
                item = leaders[item];
            }
            item
        });
        leaders[one.max(other)] = one.min(other);
    }
    for item in 0..count {
        leaders[item] = leaders[leaders[item]];
    }
    leaders
}

/// The items in groups of equal key, in the order of the keys and then in their own.
pub(crate) fn groups<Item: Copy>(keyed: impl Iterator<Item = (usize, Item)>) -> Vec<Vec<Item>> {
    let mut keyed: Vec<(usize, Item)> = keyed.collect();
    sort_by_key(&mut keyed, |&(key, _)| key);
    let (mut groups, mut last): (Vec<Vec<Item>>, _) = (Vec::new(), None);
    for (key, item) in keyed {
        match groups.last_mut() {
            Some(group) if last == Some(key) => group.push(item),
            _ => groups.push(alloc::vec![item]),
        }
        last = Some(key);
    }
    groups
}
