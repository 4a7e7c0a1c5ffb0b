//! Where in the free space a claimed place lies.

use alloc::vec::Vec;

use crate::free_space::{Area, Cover, Spot};
use crate::geometry::{Real, order};

pub(super) fn mirrored<T>([u, v]: [T; 2]) -> [T; 2] {
    [v, u]
}

/// The closest free place of an area in each stretch, with its tile. There are several where one
/// parameter names the end of a contour and the start of the next.
pub(super) fn spots<W: Real>(loose: &Cover<'_, W>, area: Area<W>) -> Vec<(usize, Spot<W>)> {
    let mut spots = Vec::new();
    for (tile, part) in loose.meeting(area) {
        let inside = loose.space.tiles([part], loose.level);
        spots.extend(
            inside
                .iter()
                .map(|it| (tile, it.best))
                .filter(|(_, spot)| spot.gap <= loose.level),
        );
    }
    spots.sort_by(|p, q| {
        loose.labels[p.0]
            .cmp(&loose.labels[q.0])
            .then(order(&p.1.gap, &q.1.gap))
    });
    spots.dedup_by_key(|(tile, _)| loose.labels[*tile]);
    spots
}
