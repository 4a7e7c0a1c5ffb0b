//! A plane segment as a pair of axes, on which each formula places its roots; see "Foot".

use crate::curve::SpanRef;
use crate::intersection::{Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, min};
use crate::math::vector::{add, dot, perpendicular, scale, sub, taxicab};

pub(super) const ALONG: usize = 0;
pub(super) const HEIGHT: usize = 1;

#[derive(Clone, Copy)]
pub(super) struct Line<T, const D: usize> {
    pub(super) start: [T; D],
    pub(super) chord: [T; D],
}

impl<T: Scalar, const D: usize> Line<T, D> {
    /// `None` if the segment has weights.
    #[inline]
    pub(super) fn of(segment: &SpanRef<'_, T, D>) -> Option<Self> {
        let (&[start, end], []) = (segment.points(), segment.weights()) else {
            return None;
        };
        let chord = sub(end, start);
        Some(Self { start, chord })
    }

    /// No less than the length, which is the factor between a distance and a coordinate.
    #[inline]
    pub(super) fn length(&self) -> T {
        taxicab(self.chord)
    }

    /// The coordinate of the far end.
    #[inline]
    pub(super) fn end(&self) -> T {
        dot(self.chord, self.chord)
    }

    /// The coordinates of the point at `offset` from the start.
    #[inline]
    pub(super) fn coordinates(&self, offset: [T; D]) -> [T; 2] {
        [
            dot(self.chord, offset),
            dot(perpendicular(self.chord), offset),
        ]
    }

    /// Whether the coordinates within `reach` of `along` are on the segment. `None` if some are.
    #[inline]
    pub(super) fn holds(&self, along: T, reach: T) -> Option<bool> {
        let inset = min(along, self.end() - along);
        (inset.abs() > reach).then(|| inset > T::zero())
    }

    /// The crossing with a curve that has these `coordinates` at `u`. The exact root is within
    /// `radii` of `u` and of the coordinate along the line.
    #[inline]
    pub(super) fn crossing(&self, u: T, coordinates: [T; 2], radii: [T; 2]) -> Meeting<T, D> {
        let v = coordinates[ALONG] / self.end();
        Meeting {
            u,
            v,
            point: add(self.start, scale(self.chord, v)).into(),
            gap: coordinates[HEIGHT].abs() / self.end().sqrt(),
            bounds: Region {
                u: Interval::around(u, radii[0] + T::epsilon()),
                v: Interval::around(v, radii[1] / self.end() + T::epsilon()),
            },
            passage: Passage::Through,
        }
    }
}
