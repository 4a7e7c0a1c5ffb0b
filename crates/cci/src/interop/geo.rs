//! `TryFrom` in both directions for the lines and polygons of `geo-types`. Nothing is approximated.

use alloc::vec::Vec;
use core::fmt;

use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};

use crate::curve::{ContourRef, CurveError, Path, Sealed};
use crate::math::scalar::Scalar;

/// Why a path is no geometry of `geo-types`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeoError {
    /// It has a segment that is no line.
    Curved {
        /// The first subpath with one, counting from 0.
        subpath: usize,
    },
    /// It has several subpaths, and a line string is one.
    Broken,
}

impl fmt::Display for GeoError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Curved { subpath } => write!(
                f,
                "subpath {subpath} is curved, and geo-types has only lines"
            ),
            Self::Broken => f.write_str("a line string cannot hold several subpaths"),
        }
    }
}

impl core::error::Error for GeoError {}

fn points<T: Scalar>(line: &LineString<T>) -> impl Iterator<Item = [T; 2]> {
    line.coords().map(|point| [point.x, point.y])
}

/// The path is closed if the line string is.
impl<T: Scalar> TryFrom<&LineString<T>> for Path<T, 2> {
    type Error = CurveError;

    fn try_from(line: &LineString<T>) -> Result<Self, CurveError> {
        if line.is_closed() {
            Self::polygon(points(line))
        } else {
            Self::polyline(points(line))
        }
    }
}

impl<T: Scalar> TryFrom<&MultiLineString<T>> for Path<T, 2> {
    type Error = CurveError;

    fn try_from(lines: &MultiLineString<T>) -> Result<Self, CurveError> {
        Self::compound(
            lines
                .iter()
                .map(Self::try_from)
                .collect::<Result<Vec<_>, _>>()?,
        )
    }
}

/// The outline runs counterclockwise and the holes clockwise, so that both fill rules give the polygon.
impl<T: Scalar> TryFrom<&Polygon<T>> for Path<T, 2> {
    type Error = CurveError;

    fn try_from(polygon: &Polygon<T>) -> Result<Self, CurveError> {
        let ring = |(index, line): (usize, &LineString<T>)| {
            let ring = Self::polygon(points(line))?;
            Ok(if (ring.signed_area() < T::zero()) == (index == 0) {
                ring.reversed()
            } else {
                ring
            })
        };
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        Self::compound(rings.enumerate().map(ring).collect::<Result<Vec<_>, _>>()?)
    }
}

impl<T: Scalar> TryFrom<&MultiPolygon<T>> for Path<T, 2> {
    type Error = CurveError;

    fn try_from(polygons: &MultiPolygon<T>) -> Result<Self, CurveError> {
        Self::compound(
            polygons
                .iter()
                .map(Self::try_from)
                .collect::<Result<Vec<_>, _>>()?,
        )
    }
}

/// One line string for each subpath.
impl<T: Scalar> TryFrom<&Path<T, 2>> for MultiLineString<T> {
    type Error = GeoError;

    fn try_from(path: &Path<T, 2>) -> Result<Self, GeoError> {
        let line = |(subpath, contour): (usize, ContourRef<'_, T, 2>)| {
            if contour.spans.iter().any(|span| span.degree() > 1) {
                return Err(GeoError::Curved { subpath });
            }
            let starts = contour.spans.iter().map(|span| span.polygon().first());
            let end = if contour.closed {
                contour.spans.first().polygon().first()
            } else {
                contour.spans.last().polygon().last()
            };
            Ok(starts
                .chain([end])
                .map(|[x, y]| Coord { x, y })
                .collect::<LineString<T>>())
        };
        let chain = path.curve_ref().chain();
        chain
            .contour_refs()
            .enumerate()
            .map(line)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

impl<T: Scalar> TryFrom<&Path<T, 2>> for LineString<T> {
    type Error = GeoError;

    fn try_from(path: &Path<T, 2>) -> Result<Self, GeoError> {
        let lines = <[Self; 1]>::try_from(MultiLineString::try_from(path)?.0);
        lines.map(|[line]| line).map_err(|_| GeoError::Broken)
    }
}
