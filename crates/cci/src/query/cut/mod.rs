//! Cuts two curves at their intersections, into pieces that share their ends bit for bit.
//!
//! Each meeting, and each end of an overlap, is a *place*. Places that are together on one curve are
//! one [node](nodes) of it, and those that nodes link are one vertex. See "Cut".

mod nodes;
mod pieces;

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use nodes::{Cutter, Node};

use crate::curve::{CurveError, CurveRef, Path};
use crate::intersection::{Intersections, Place};
use crate::math::partition::leaders;
use crate::math::ranges::Ranges;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half};

/// Two curves, each cut wherever it meets the other.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cut<T: Scalar, const D: usize> {
    /// The pieces of the first curve, subpath by subpath and in order along each.
    pub a: Vec<CutPiece<T, D>>,
    /// Those of the second.
    pub b: Vec<CutPiece<T, D>>,
}

/// Part of a curve from one cut or end to the next, or a whole subpath that has no cut.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CutPiece<T: Scalar, const D: usize> {
    /// One segment for each span or part of one that has length. It is closed only if it is the
    /// whole of a closed subpath with no cut.
    pub path: Path<T, D>,
    /// Which unbroken part of the curve it comes from, counting from 0.
    pub subpath: usize,
    /// The curve's parameter where the piece starts.
    pub start: T,
    /// The curve's parameter where it ends: not above `start` if it runs through a seam.
    pub end: T,
    /// Whether the other curve runs along it.
    pub sharing: Sharing,
}

/// Whether a [`CutPiece`] lies on an overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Sharing {
    /// It meets the other curve at its ends at most.
    Alone,
    /// The other curve runs along it in the same direction.
    Along,
    /// The other curve runs along it in the opposite direction.
    Against,
}

/// What a place is to its result.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Meeting,
    Start(Sharing),
    End(Sharing),
}

pub(crate) fn cut<T: Scalar, const D: usize>(
    curves: [CurveRef<'_, T, D>; 2],
    found: &Intersections<T, D>,
) -> Result<Cut<T, D>, CurveError> {
    let (mut places, mut shared) = (Vec::new(), [Vec::new(), Vec::new()]);
    for result in found {
        let Some(overlap) = result.overlap() else {
            places.push((result.start(), Role::Meeting));
            continue;
        };
        let (start, end) = (overlap.start, overlap.end);
        let sharing = if overlap.is_opposed() {
            Sharing::Against
        } else {
            Sharing::Along
        };
        places.extend([(start, Role::Start(sharing)), (end, Role::End(sharing))]);
        shared[0].push((Interval::between(start.u, end.u), sharing));
        shared[1].push((Interval::between(start.v, end.v), sharing));
    }
    let chains = curves.map(CurveRef::chain);
    let cutters = chains.each_ref().map(|chain| Cutter {
        chain,
        tolerance: found.tolerance,
    });
    let mut nodes = [0, 1].map(|k| {
        cutters[k].nodes(
            places
                .iter()
                .map(|(it, _)| ([it.u, it.v][k], it.point.into())),
        )
    });
    join_overlaps(&cutters[0], &mut nodes, &places);
    let vertices = vertices(&cutters, &nodes, &places);
    let [of_a, of_b] = shared.map(Ranges::new);
    let vertex = |node: &Node<T>| vertices[node.places[0]];
    Ok(Cut {
        a: cutters[0].pieces(&nodes[0], vertex, &of_a)?,
        b: cutters[1].pieces(&nodes[1], vertex, &of_b)?,
    })
}

/// Drops the nodes at which one overlap only hands over to the next, as it does at a seam.
fn join_overlaps<T: Scalar, const D: usize>(
    first: &Cutter<'_, T, D>,
    nodes: &mut [Vec<Node<T>>; 2],
    places: &[(Place<T, D>, Role)],
) {
    let two = |node: &Node<T>| match node.places[..] {
        [i, j] => Some([i.min(j), i.max(j)]),
        _ => None,
    };
    let hands_over = |node: &&Node<T>| {
        let has = |role: Role| node.places.iter().any(|&place| places[place].1 == role);
        [Sharing::Along, Sharing::Against]
            .into_iter()
            .any(|it| has(Role::End(it)) && has(Role::Start(it)))
    };
    // The two ends of one overlap hand over only if it goes all the way round.
    let is_speck = |node: &Node<T>| {
        let lap = first.contour(node.contour).domain().width();
        two(node).is_some_and(|[i, j]| {
            let is_one = j == i + 1 && matches!(places[i].1, Role::Start(_));
            is_one && places[j].0.u - places[i].0.u < half(lap)
        })
    };
    let on_a = nodes[0]
        .iter()
        .filter(hands_over)
        .filter(|it| !is_speck(it));
    let on_a: BTreeSet<_> = on_a.filter_map(two).collect();
    let on_both: BTreeSet<_> = nodes[1]
        .iter()
        .filter_map(two)
        .filter(|it| on_a.contains(it))
        .collect();
    for nodes in nodes {
        nodes.retain(|node| !two(node).is_some_and(|it| on_both.contains(&it)));
    }
}

/// The vertex of each place: a joint or end of a curve if it is cut there, which then stays put.
fn vertices<T: Scalar, const D: usize>(
    cutters: &[Cutter<'_, T, D>; 2],
    nodes: &[Vec<Node<T>>; 2],
    places: &[(Place<T, D>, Role)],
) -> Vec<[T; D]> {
    let links = nodes
        .iter()
        .flatten()
        .flat_map(|node| node.places.windows(2));
    let leaders = leaders(places.len(), links.map(|pair| [pair[0], pair[1]]));
    let mut points: Vec<[T; D]> = places.iter().map(|it| it.0.point.into()).collect();
    // The first curve's joints come last, and so prevail.
    for (cutter, nodes) in cutters.iter().zip(nodes).rev() {
        for node in nodes {
            if let Some(joint) = node.section.ends().into_iter().find(|end| end.is_joint()) {
                points[leaders[node.places[0]]] = cutter.contour(node.contour).point(joint);
            }
        }
    }
    leaders.into_iter().map(|leader| points[leader]).collect()
}
