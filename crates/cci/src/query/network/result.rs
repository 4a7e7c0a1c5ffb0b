//! A finished network, as users see it.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use nalgebra::Point;

use super::graph::{Id, list};
use crate::curve::{Bezier, SpanStore};
use crate::math::region::Interval;
use crate::math::scalar::Scalar;
use crate::pair::frame::Frame;

/// Curves that are cut wherever they meet; see [`Solver::network`](crate::Solver::network).
#[derive(Clone, Debug)]
pub struct Network<T: Scalar, const D: usize> {
    pub(super) frame: Frame<T, D>,
    pub(super) tolerance: T,
    pub(super) vertices: Vec<Point<T, D>>,
    /// In working coordinates. Some belong to no edge.
    pub(super) curves: SpanStore<T, D>,
    pub(super) edges: Vec<EdgeRecord<T>>,
    /// Walk by walk, in order.
    pub(super) tracks: Vec<TrackRecord<T>>,
    pub(super) walks: Vec<WalkRecord>,
    /// In the plane, the half-edge that follows each round the face on its left.
    pub(super) next: Vec<Id>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct EdgeRecord<T> {
    pub(super) curve: Id,
    pub(super) ends: [Id; 2],
    pub(super) inside: T,
    pub(super) last_track: Id,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TrackRecord<T> {
    pub(super) half: Id,
    /// The track before it on the same edge.
    pub(super) sibling: Id,
    pub(super) walk: Id,
    pub(super) range: Interval<T>,
}

#[derive(Clone, Debug)]
pub(super) struct WalkRecord {
    pub(super) curve: usize,
    pub(super) subpath: usize,
    pub(super) start: Id,
    pub(super) tracks: Range<usize>,
}

/// An edge of a [`Network`], taken in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct HalfEdge(pub(super) Id);

impl HalfEdge {
    /// The index of its edge.
    #[inline]
    pub fn edge(self) -> usize {
        self.0 as usize / 2
    }

    /// Whether it runs from the edge's start to its end.
    #[inline]
    pub fn is_forward(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// The same edge in the other direction.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A part of a curve, and the edge that it runs along.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Track<T> {
    /// The position of the curve among those given.
    pub curve: usize,
    /// Which unbroken part of the curve it is on, counting from 0.
    pub subpath: usize,
    /// The curve's own parameters.
    pub range: Interval<T>,
    /// The edge, in the direction in which the parameter rises.
    pub along: HalfEdge,
}

/// One Bézier curve between two vertices of a [`Network`], which may be the same.
#[derive(Clone, Copy)]
pub struct Edge<'a, T: Scalar, const D: usize> {
    network: &'a Network<T, D>,
    index: usize,
}

/// The way of one unbroken part of a curve through a [`Network`].
#[derive(Clone, Copy)]
pub struct Walk<'a, T: Scalar, const D: usize> {
    network: &'a Network<T, D>,
    record: &'a WalkRecord,
}

impl<T: Scalar, const D: usize> Network<T, D> {
    /// The distance within which the curves were taken to meet.
    pub fn tolerance(&self) -> T {
        self.tolerance
    }

    /// The places where curves meet, end or have a joint.
    pub fn vertices(&self) -> &[Point<T, D>] {
        &self.vertices
    }

    /// The edges, in the order in which the curves first run along them.
    pub fn edges(
        &self,
    ) -> impl ExactSizeIterator<Item = Edge<'_, T, D>> + DoubleEndedIterator + Clone {
        (0..self.edges.len()).map(|index| Edge {
            network: self,
            index,
        })
    }

    /// The edge with this index.
    ///
    /// # Panics
    /// If there are not so many.
    #[inline]
    pub fn edge(&self, index: usize) -> Edge<'_, T, D> {
        assert!(index < self.edges.len(), "the network has no edge {index}");
        Edge {
            network: self,
            index,
        }
    }

    /// One walk for each subpath of each curve, in the order given.
    pub fn walks(
        &self,
    ) -> impl ExactSizeIterator<Item = Walk<'_, T, D>> + DoubleEndedIterator + Clone {
        (self.walks.iter()).map(|record| Walk {
            network: self,
            record,
        })
    }

    #[inline]
    fn track(&self, index: usize) -> Track<T> {
        let TrackRecord {
            half, walk, range, ..
        } = self.tracks[index];
        let WalkRecord { curve, subpath, .. } = self.walks[walk as usize];
        Track {
            curve,
            subpath,
            range,
            along: HalfEdge(half),
        }
    }
}

impl<'a, T: Scalar, const D: usize> Edge<'a, T, D> {
    #[inline]
    fn record(&self) -> &EdgeRecord<T> {
        &self.network.edges[self.index]
    }

    /// Its position among the network's edges.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// The edge in its own direction.
    #[inline]
    pub fn forward(&self) -> HalfEdge {
        HalfEdge(2 * self.index as Id)
    }

    /// The indices of the vertices at its start and at its end.
    #[inline]
    pub fn vertices(&self) -> [usize; 2] {
        self.record().ends.map(|end| end as usize)
    }

    /// A part of one span of the input, with its ends moved onto the vertices.
    #[inline]
    pub fn curve(&self) -> Bezier<T, D> {
        let Network { curves, frame, .. } = self.network;
        frame.restored(curves.get(self.record().curve as usize).curve)
    }

    /// A point of the edge that is clear of the other edges: by the tolerance at least, unless the edge
    /// is itself only a few tolerances long. Its middle need not be, beside a tangency.
    pub fn inside(&self) -> Point<T, D> {
        self.curve().polygon.point_at(self.record().inside).into()
    }

    /// The curves that run along it, the last given first. There is one at least.
    #[inline]
    pub fn tracks(&self) -> impl Iterator<Item = Track<T>> + Clone + use<'a, T, D> {
        let network = self.network;
        let all = list(self.record().last_track, |track| {
            network.tracks[track as usize].sibling
        });
        all.map(|track| network.track(track as usize))
    }
}

impl<'a, T: Scalar, const D: usize> Walk<'a, T, D> {
    /// The position of its curve among those given.
    pub fn curve(&self) -> usize {
        self.record.curve
    }

    /// Which unbroken part of that curve it is, counting from 0.
    pub fn subpath(&self) -> usize {
        self.record.subpath
    }

    /// The indices of the vertices at its start and at its end. They are the same if the subpath is
    /// closed, or if its ends meet within the tolerance.
    pub fn vertices(&self) -> [usize; 2] {
        let start = self.record.start as usize;
        let end = |Track { along, .. }| {
            self.network.edge(along.edge()).vertices()[usize::from(along.is_forward())]
        };
        [start, self.tracks().next_back().map_or(start, end)]
    }

    /// Its parts in order, each starting where the last ended. A subpath that is one point has none.
    pub fn tracks(
        &self,
    ) -> impl ExactSizeIterator<Item = Track<T>> + DoubleEndedIterator + Clone + use<'a, T, D> {
        let network = self.network;
        self.record.tracks.clone().map(|track| network.track(track))
    }
}

impl<T: Scalar, const D: usize> fmt::Debug for Edge<'_, T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Edge").field("vertices", &self.vertices()))
            .field("curve", &self.curve())
            .finish_non_exhaustive()
    }
}

impl<T: Scalar, const D: usize> fmt::Debug for Walk<'_, T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tracks()).finish()
    }
}
