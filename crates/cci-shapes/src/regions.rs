//! Which faces of the network are in the result.
//!
//! No operand goes round the unbounded face, and crossing an edge changes a winding number by the
//! edge's own count of that operand. Nothing is sampled, so no two faces can contradict each other.

use alloc::vec;
use alloc::vec::Vec;

use cci::{Faces, HalfEdge, Network, Scalar};

/// The connected parts of the result.
pub(crate) struct Regions {
    /// For each face that is in the result, its region.
    pub(crate) of_face: Vec<Option<usize>>,
    /// For each region, a half-edge of its outline. It is the first by which the region was reached
    /// from the unbounded face, and what lies in its holes is reached only through it.
    pub(crate) entries: Vec<HalfEdge>,
}

/// The two operands' winding numbers, or a change in them.
pub(crate) type Windings = [i32; 2];

impl Regions {
    /// `rises` has, for each edge, the windings on its left less those on its right.
    pub(crate) fn new<T: Scalar>(
        network: &Network<T, 2>,
        faces: &Faces<'_>,
        rises: &[Windings],
        is_kept: impl Fn(Windings) -> bool,
    ) -> Self {
        // The ways out of each face. Of a run of edges between two faces, one is enough.
        let (mut exits, mut last) = (vec![Vec::new(); faces.count()], [0; 2]);
        for half in network.edges().map(|edge| edge.forward()) {
            let sides = [faces.left_of(half), faces.left_of(half.reversed())];
            if core::mem::replace(&mut last, sides) != sides {
                exits[sides[0]].push(half.reversed());
                exits[sides[1]].push(half);
            }
        }
        let mut regions = Self {
            of_face: vec![None; faces.count()],
            entries: Vec::new(),
        };
        let mut is_reached = vec![false; faces.count()];
        // A region, or a part of what is left out, is flooded before any other is entered.
        let (mut flood, mut borders) = (vec![(0, [0; 2], None)], Vec::new());
        loop {
            while let Some((face, windings, region)) = flood.pop() {
                if core::mem::replace(&mut is_reached[face], true) {
                    continue;
                }
                regions.of_face[face] = region;
                for &half in exits[face]
                    .iter()
                    .filter(|&&half| !is_reached[faces.left_of(half)])
                {
                    let sign = if half.is_forward() { 1 } else { -1 };
                    let beyond = [0, 1].map(|k| windings[k] + sign * rises[half.edge()][k]);
                    if is_kept(beyond) == region.is_some() {
                        flood.push((faces.left_of(half), beyond, region));
                    } else {
                        borders.push((half, beyond));
                    }
                }
            }
            let Some((half, windings)) = borders.pop() else {
                return regions;
            };
            if !is_reached[faces.left_of(half)] {
                let region = is_kept(windings).then_some(regions.entries.len());
                regions.entries.extend(region.map(|_| half));
                flood.push((faces.left_of(half), windings, region));
            }
        }
    }
}
