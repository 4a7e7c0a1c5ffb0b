//! What a query returns.

use core::ops::Deref;

use nalgebra::Point;
use smallvec::SmallVec;

use crate::math::region::Region;
use crate::math::scalar::Scalar;

/// Two cubics cross at most nine times, so that many results need no heap.
pub(crate) const INLINE_RESULTS: usize = 9;

pub(crate) type Results<T, const D: usize> = SmallVec<[Intersection<T, D>; INLINE_RESULTS]>;

/// One connected stretch of contact between two curves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(tag = "kind", rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Intersection<T: Scalar, const D: usize> {
    /// Exactly one solution is proved to lie in the bounds. In space it solves a plane projection
    /// of the equations; the bounds hold no other meeting, and the gap is within tolerance.
    Crossing(Meeting<T, D>),
    /// The curves are within tolerance, but no simple root can be proved: a tangency, a cusp, a
    /// smooth join, a curve that is a point. The bounds cover the whole stretch.
    Touch(Meeting<T, D>),
    /// The curves run together until one of them ends or turns back.
    Overlap(Overlap<T, D>),
}

/// The variants of [`Intersection`] without their data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Kind {
    /// See [`Intersection::Crossing`].
    Crossing,
    /// See [`Intersection::Touch`].
    Touch,
    /// See [`Intersection::Overlap`].
    Overlap,
}

/// Whether one plane curve gets to the other's far side at a [`Meeting`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Passage {
    /// It arrives on one side and leaves on the other.
    Through,
    /// It leaves on the side from which it came.
    SameSide,
    /// There are no sides (in space), a curve ends there, or rounding hides the answer.
    Unknown,
}

impl Passage {
    /// A crossing in the plane goes through, unless its `bounds` reach the `limits` where a curve ends.
    #[inline]
    pub(crate) fn of_crossing<T: Scalar, const D: usize>(
        bounds: &Region<T>,
        limits: &Region<T>,
    ) -> Self {
        if D == 2 && limits.surrounds(bounds) {
            Self::Through
        } else {
            Self::Unknown
        }
    }
}

/// A crossing or a touch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Meeting<T: Scalar, const D: usize> {
    /// The parameter on the first curve, always inside its domain.
    pub u: T,
    /// The parameter on the second curve, always inside its domain.
    pub v: T,
    /// The point midway between the curves at `u` and `v`.
    pub point: Point<T, D>,
    /// The distance between the curves at `u` and `v`, as computed.
    pub gap: T,
    /// What is proved about `u` and `v`. At an end it may stick out of the domain.
    pub bounds: Region<T>,
    /// Whether the curves pass through each other.
    pub passage: Passage,
}

/// One end of an [`Overlap`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Place<T: Scalar, const D: usize> {
    /// The parameter on the first curve.
    pub u: T,
    /// The parameter on the second curve.
    pub v: T,
    /// The point midway between the curves at `u` and `v`.
    pub point: Point<T, D>,
}

/// A stretch that both curves share. `u` ascends from start to end; `v` may descend.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Overlap<T: Scalar, const D: usize> {
    /// The end with the lower `u`.
    pub start: Place<T, D>,
    /// The end with the higher `u`.
    pub end: Place<T, D>,
}

impl<T: Scalar, const D: usize> Intersection<T, D> {
    /// Which variant this is.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Crossing(_) => Kind::Crossing,
            Self::Touch(_) => Kind::Touch,
            Self::Overlap(_) => Kind::Overlap,
        }
    }

    /// The parameter on the first curve; for an overlap, at its start.
    #[inline]
    pub fn u(&self) -> T {
        self.start().u
    }

    /// The parameter on the second curve; for an overlap, at its start.
    #[inline]
    pub fn v(&self) -> T {
        self.start().v
    }

    /// Where the curves meet; for an overlap, its start.
    #[inline]
    pub fn point(&self) -> Point<T, D> {
        self.start().point
    }

    /// The details of a crossing or a touch; `None` for an overlap.
    #[inline]
    pub fn meeting(&self) -> Option<&Meeting<T, D>> {
        match self {
            Self::Crossing(meeting) | Self::Touch(meeting) => Some(meeting),
            Self::Overlap(_) => None,
        }
    }

    /// The details of an overlap; `None` for a crossing or a touch.
    #[inline]
    pub fn overlap(&self) -> Option<&Overlap<T, D>> {
        match self {
            Self::Overlap(overlap) => Some(overlap),
            Self::Crossing(_) | Self::Touch(_) => None,
        }
    }

    #[inline]
    pub(crate) fn start(&self) -> Place<T, D> {
        match *self {
            Self::Crossing(Meeting { u, v, point, .. })
            | Self::Touch(Meeting { u, v, point, .. }) => Place { u, v, point },
            Self::Overlap(overlap) => overlap.start,
        }
    }

    fn places(&self) -> impl Iterator<Item = Place<T, D>> {
        core::iter::once(self.start()).chain(self.overlap().map(|overlap| overlap.end))
    }

    /// The same result with the curves' roles exchanged.
    #[inline]
    pub(crate) fn swapped(&self) -> Self {
        let meeting = |m: &Meeting<T, D>| Meeting {
            u: m.v,
            v: m.u,
            bounds: m.bounds.swapped(),
            ..*m
        };
        let place = |p: Place<T, D>| Place {
            u: p.v,
            v: p.u,
            point: p.point,
        };
        match self {
            Self::Crossing(m) => Self::Crossing(meeting(m)),
            Self::Touch(m) => Self::Touch(meeting(m)),
            Self::Overlap(o) => Self::Overlap(Overlap::between(place(o.start), place(o.end))),
        }
    }
}

impl<T: Scalar, const D: usize> Overlap<T, D> {
    pub(crate) fn between(one: Place<T, D>, other: Place<T, D>) -> Self {
        let (start, end) = if one.u <= other.u {
            (one, other)
        } else {
            (other, one)
        };
        Self { start, end }
    }

    /// Whether the second curve runs against the first, so that `v` descends.
    pub fn is_opposed(&self) -> bool {
        self.end.v < self.start.v
    }
}

/// Every intersection of two curves, sorted by `u` and then `v`. It dereferences to a slice.
#[derive(Clone, Debug, PartialEq)]
pub struct Intersections<T: Scalar, const D: usize> {
    pub(crate) results: Results<T, D>,
    pub(crate) boxes: usize,
    pub(crate) tolerance: T,
}

impl<T: Scalar, const D: usize> Intersections<T, D> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            results: SmallVec::new(),
            boxes: 0,
            tolerance: T::zero(),
        }
    }

    #[inline]
    pub(crate) fn reset(&mut self, tolerance: T) {
        self.results.clear();
        (self.boxes, self.tolerance) = (0, tolerance);
    }

    /// The number of parameter boxes that the search examined. Neighbours in a row of a grid that one
    /// comparison excludes count as one.
    pub fn boxes(&self) -> usize {
        self.boxes
    }

    /// The distance within which the curves were taken to meet.
    pub fn tolerance(&self) -> T {
        self.tolerance
    }

    /// Every `u`, both ends of overlaps included: where to [split](crate::Curve::split_at) the
    /// first curve.
    pub fn u_values(&self) -> impl Iterator<Item = T> {
        self.iter()
            .flat_map(Intersection::places)
            .map(|place| place.u)
    }

    /// Every `v`, both ends of overlaps included: where to [split](crate::Curve::split_at) the
    /// second curve.
    pub fn v_values(&self) -> impl Iterator<Item = T> {
        self.iter()
            .flat_map(Intersection::places)
            .map(|place| place.v)
    }
}

impl<T: Scalar, const D: usize> Deref for Intersections<T, D> {
    type Target = [Intersection<T, D>];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.results
    }
}

impl<'a, T: Scalar, const D: usize> IntoIterator for &'a Intersections<T, D> {
    type Item = &'a Intersection<T, D>;
    type IntoIter = core::slice::Iter<'a, Intersection<T, D>>;

    fn into_iter(self) -> Self::IntoIter {
        self.results.iter()
    }
}

impl<T: Scalar, const D: usize> IntoIterator for Intersections<T, D> {
    type Item = Intersection<T, D>;
    type IntoIter = IntoIter<T, D>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self.results.into_iter())
    }
}

/// The results of an [`Intersections`], by value.
#[derive(Clone, Debug)]
pub struct IntoIter<T: Scalar, const D: usize>(
    smallvec::IntoIter<[Intersection<T, D>; INLINE_RESULTS]>,
);

impl<T: Scalar, const D: usize> Iterator for IntoIter<T, D> {
    type Item = Intersection<T, D>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T: Scalar, const D: usize> ExactSizeIterator for IntoIter<T, D> {}
