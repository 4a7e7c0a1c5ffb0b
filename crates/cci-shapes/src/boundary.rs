//! The closed ways round the regions of the result.

use alloc::vec;
use alloc::vec::Vec;

use cci::{Faces, HalfEdge, Network, Scalar};

use crate::regions::Regions;

/// Half-edges, end to end, with one region on their left and none on their right.
pub(crate) struct Boundary {
    pub(crate) halves: Vec<HalfEdge>,
    pub(crate) is_hole: bool,
    region: usize,
}

/// Each outline, followed by its holes.
pub(crate) fn boundaries<T: Scalar>(
    network: &Network<T, 2>,
    faces: &Faces<'_>,
    regions: &Regions,
) -> Vec<Boundary> {
    let region_of = |half: HalfEdge| regions.of_face[faces.left_of(half)];
    // Past an edge with the region on both sides, the way goes on in the face beyond.
    let next = |half: HalfEdge| {
        let mut next = faces.next(half);
        while region_of(next.reversed()).is_some() {
            next = faces.next(next.reversed());
        }
        next
    };
    let (mut boundaries, mut is_taken) = (Vec::new(), vec![false; network.edges().len()]);
    for forward in network.edges().map(|edge| edge.forward()) {
        let (mut half, region) = match [region_of(forward), region_of(forward.reversed())] {
            [Some(region), None] if !is_taken[forward.edge()] => (forward, region),
            [None, Some(region)] if !is_taken[forward.edge()] => (forward.reversed(), region),
            _ => continue,
        };
        let mut halves = Vec::new();
        while !core::mem::replace(&mut is_taken[half.edge()], true) {
            halves.push(half);
            half = next(half);
        }
        let is_hole = !halves.contains(&regions.entries[region]);
        boundaries.push(Boundary {
            halves,
            is_hole,
            region,
        });
    }
    // Regions come in the order in which the operands first reach them.
    let mut ranks = vec![usize::MAX; regions.entries.len()];
    for (rank, boundary) in boundaries.iter().enumerate().rev() {
        ranks[boundary.region] = rank;
    }
    boundaries.sort_by_key(|boundary| (ranks[boundary.region], boundary.is_hole));
    boundaries
}
