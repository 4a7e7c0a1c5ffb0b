//! A single Bézier curve.

use nalgebra::Point;

use super::control_polygon::{ControlPolygon, INLINE_POINTS, Points, PolygonRef, Weights};
use super::error::CurveError;
use super::{MAX_DEGREE, Summary, validate};
use crate::math::bounds::Bounds;
use crate::math::scalar::{Scalar, cast};

/// A polynomial or rational Bézier curve with `D` coordinates, 2 or 3, and a parameter in [0, 1].
///
/// One control point makes a point, two a line segment. Up to degree 3 it needs no heap.
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier<T: Scalar, const D: usize> {
    pub(crate) polygon: ControlPolygon<T, D>,
    pub(crate) bounds: Bounds<T, D>,
    /// The largest absolute coordinate.
    pub(crate) magnitude: T,
}

impl<T: Scalar, const D: usize> Bezier<T, D> {
    /// The polynomial curve with these control points, given as arrays or nalgebra points.
    ///
    /// ```
    /// let arch = cci::Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
    /// assert_eq!(arch.degree(), 2);
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no point, a coordinate is not finite, or the degree is above [`MAX_DEGREE`].
    #[inline]
    pub fn new(points: impl IntoIterator<Item: Into<Point<T, D>>>) -> Result<Self, CurveError> {
        // Most curves are short, and are read straight into the room that they will have.
        let mut given = points.into_iter().map(|point| <[T; D]>::from(point.into()));
        let (mut head, mut count) = ([[T::zero(); D]; INLINE_POINTS], 0);
        for (slot, point) in head.iter_mut().zip(&mut given) {
            (*slot, count) = (point, count + 1);
        }
        if count == INLINE_POINTS
            && let Some(next) = given.next()
        {
            return Self::long(head.into_iter().chain([next]).chain(given));
        }
        validate::coordinates(&head[..count])?;
        let bounds = Bounds::of(&head[..count]);
        Ok(Self {
            polygon: ControlPolygon {
                points: Points::from_buf_and_len(head, count),
                weights: Weights::new(),
            },
            bounds,
            magnitude: bounds.magnitude(),
        })
    }

    #[inline(never)]
    fn long(points: impl Iterator<Item = [T; D]>) -> Result<Self, CurveError> {
        let points = validate::points(points.take(MAX_DEGREE + 2))?;
        if points.len() > MAX_DEGREE + 1 {
            return Err(CurveError::DegreeTooHigh);
        }
        Ok(Self::from_polygon(ControlPolygon {
            points,
            weights: Weights::new(),
        }))
    }

    /// The rational curve with these control points and one positive weight for each.
    ///
    /// ```
    /// use cci::{Bezier, Curve};
    ///
    /// let corner = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    /// let quarter_circle = Bezier::<f64, 2>::rational(corner, [1.0, 1.0, 2.0])?;
    /// assert_eq!(quarter_circle.point_at(0.5), [0.6, 0.8].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Bezier::new`], and if a weight is missing, extra, not positive and finite, or less
    /// than `T::epsilon()` times the largest.
    pub fn rational(
        points: impl IntoIterator<Item: Into<Point<T, D>>>,
        weights: impl IntoIterator<Item = T>,
    ) -> Result<Self, CurveError> {
        let mut curve = Self::new(points)?;
        curve.polygon.weights = validate::weights(weights, curve.degree() + 1)?;
        Ok(curve)
    }

    /// One less than the number of control points.
    #[inline]
    pub fn degree(&self) -> usize {
        self.polygon.degree()
    }

    /// The control points.
    pub fn points(
        &self,
    ) -> impl ExactSizeIterator<Item = Point<T, D>> + DoubleEndedIterator + Clone {
        self.polygon.points.iter().map(|&point| Point::from(point))
    }

    /// The weights, or `None` if they are all equal. Very large or very small weights come back
    /// multiplied by a common power of two, which leaves the curve as it is.
    pub fn weights(&self) -> Option<&[T]> {
        self.polygon.is_rational().then_some(&self.polygon.weights)
    }

    /// The same curve, run from its end to its start.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut curve = self.clone();
        curve.polygon.reverse();
        curve
    }

    /// The same curve, up to rounding, with a degree one higher.
    ///
    /// # Errors
    /// If that is above [`MAX_DEGREE`].
    pub fn elevated(&self) -> Result<Self, CurveError> {
        if self.degree() == MAX_DEGREE {
            return Err(CurveError::DegreeTooHigh);
        }
        Self::checked(self.polygon.elevated())
    }

    /// The curve with `map` applied to each control point. For an affine map, that is the image
    /// of the curve.
    ///
    /// # Errors
    /// If a new point is not finite.
    pub fn map_points<const E: usize>(
        &self,
        map: impl FnMut(Point<T, D>) -> Point<T, E>,
    ) -> Result<Bezier<T, E>, CurveError> {
        self.convert(map, |weight| weight)
    }

    /// The curve in another number type: exactly the same curve, if that type is no narrower.
    ///
    /// # Errors
    /// If a number does not fit.
    pub fn cast<U: Scalar>(&self) -> Result<Bezier<U, D>, CurveError> {
        self.convert(|point| point.map(cast), cast)
    }

    pub(super) fn convert<U: Scalar, const E: usize>(
        &self,
        point: impl FnMut(Point<T, D>) -> Point<U, E>,
        number: impl Fn(T) -> U,
    ) -> Result<Bezier<U, E>, CurveError> {
        let points = self.points().map(point);
        match self.weights() {
            Some(weights) => Bezier::rational(points, weights.iter().map(|&w| number(w))),
            None => Bezier::new(points),
        }
    }

    /// The segment between two finite points.
    #[inline]
    pub(crate) fn line(from: [T; D], to: [T; D]) -> Self {
        Self::from_polygon(ControlPolygon {
            points: Points::from_buf_and_len([from, to, to, to], 2),
            weights: Weights::new(),
        })
    }

    /// A curve from computed points, which may have overflowed.
    pub(crate) fn checked(polygon: ControlPolygon<T, D>) -> Result<Self, CurveError> {
        validate::coordinates(&polygon.points)?;
        Ok(Self::from_polygon(polygon))
    }

    #[inline]
    pub(crate) fn from_polygon(polygon: ControlPolygon<T, D>) -> Self {
        let bounds = Bounds::of(&polygon.points);
        Self {
            polygon,
            bounds,
            magnitude: bounds.magnitude(),
        }
    }

    #[inline]
    pub(crate) fn view(&self) -> BezierRef<'_, T, D> {
        BezierRef {
            polygon: self.polygon.view(),
            bounds: &self.bounds,
        }
    }

    #[inline]
    pub(crate) fn summary(&self) -> Summary<T, D> {
        Summary {
            bounds: self.bounds,
            magnitude: self.magnitude,
            degree: self.degree(),
            error: T::zero(),
        }
    }
}

/// A Bézier curve by itself or in a chain, borrowed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BezierRef<'a, T, const D: usize> {
    pub(crate) polygon: PolygonRef<'a, T, D>,
    pub(crate) bounds: &'a Bounds<T, D>,
}

impl<T: Scalar, const D: usize> BezierRef<'_, T, D> {
    #[inline]
    pub(crate) fn degree(self) -> usize {
        self.polygon.degree()
    }

    #[inline]
    pub(crate) fn owned(self) -> Bezier<T, D> {
        Bezier {
            polygon: self.polygon.owned(),
            bounds: *self.bounds,
            magnitude: self.bounds.magnitude(),
        }
    }
}
