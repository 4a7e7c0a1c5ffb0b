//! Shapes as the polygons of `geo-types`.

use alloc::vec::Vec;

use cci::{GeoError, Scalar};
use geo_types::{LineString, MultiPolygon, Polygon};

use crate::shape::Shape;

/// One polygon for each outline, with its holes. The error names a curved contour as its subpath.
impl<T: Scalar> TryFrom<&Shape<T>> for MultiPolygon<T> {
    type Error = GeoError;

    fn try_from(shape: &Shape<T>) -> Result<Self, GeoError> {
        let mut polygons: Vec<Polygon<T>> = Vec::new();
        for (subpath, contour) in shape.contours().iter().enumerate() {
            let ring = LineString::try_from(contour).map_err(|_| GeoError::Curved { subpath })?;
            match polygons.last_mut() {
                Some(polygon) if shape.outline_of(subpath).is_some() => {
                    polygon.interiors_push(ring)
                }
                _ => polygons.push(Polygon::new(ring, Vec::new())),
            }
        }
        Ok(Self(polygons))
    }
}
