//! B-splines and NURBS.

use alloc::boxed::Box;

use nalgebra::Point;

use super::control_polygon::{ControlPolygon, Weights};
use super::definition::Definition;
use super::error::CurveError;
use super::{Chain, validate};
use crate::math::scalar::{Scalar, cast};

/// A B-spline or NURBS curve, clamped or not. Its parameter runs from knot `degree` to knot
/// `points.len()`, counting from 0.
///
/// A spline whose ends meet within the tolerance is closed: its seam is a joint like any other.
#[derive(Clone, Debug, PartialEq)]
pub struct Spline<T: Scalar, const D: usize> {
    pub(super) definition: Definition<T, D>,
    /// Boxed, so that an `AnyCurve` is hardly larger than a Bézier curve.
    pub(super) chain: Box<Chain<T, D>>,
}

impl<T: Scalar, const D: usize> Spline<T, D> {
    /// The B-spline with these control points and `points + degree + 1` knots.
    ///
    /// ```
    /// use cci::{Curve, Spline};
    ///
    /// let knots = [0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0];
    /// let wave = Spline::<f64, 2>::new(2, knots, [[0.0, 0.0], [1.0, 1.0], [3.0, -1.0], [4.0, 0.0]])?;
    /// assert_eq!(wave.point_at(1.0), [2.0, 0.0].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If a point or knot is not finite, the knots decrease or leave no domain, the counts do not
    /// fit, or the degree is above [`MAX_DEGREE`](crate::MAX_DEGREE).
    pub fn new(
        degree: usize,
        knots: impl IntoIterator<Item = T>,
        points: impl IntoIterator<Item: Into<Point<T, D>>>,
    ) -> Result<Self, CurveError> {
        let points = validate::points(points.into_iter())?;
        Self::build(
            degree,
            knots,
            ControlPolygon {
                points,
                weights: Weights::new(),
            },
        )
    }

    /// The NURBS curve with these control points and one positive weight for each.
    ///
    /// # Errors
    /// As for [`Spline::new`] and [`Bezier::rational`](crate::Bezier::rational).
    pub fn rational(
        degree: usize,
        knots: impl IntoIterator<Item = T>,
        points: impl IntoIterator<Item: Into<Point<T, D>>>,
        weights: impl IntoIterator<Item = T>,
    ) -> Result<Self, CurveError> {
        let points = validate::points(points.into_iter())?;
        let weights = validate::weights(weights, points.len())?;
        Self::build(degree, knots, ControlPolygon { points, weights })
    }

    /// The degree of every span.
    pub fn degree(&self) -> usize {
        self.definition.degree
    }

    /// The knots, as given.
    pub fn knots(&self) -> &[T] {
        &self.definition.knots
    }

    /// The control points.
    pub fn points(
        &self,
    ) -> impl ExactSizeIterator<Item = Point<T, D>> + DoubleEndedIterator + Clone {
        self.definition
            .control
            .points
            .iter()
            .map(|&point| Point::from(point))
    }

    /// The weights; see [`Bezier::weights`](crate::Bezier::weights).
    pub fn weights(&self) -> Option<&[T]> {
        self.definition
            .control
            .is_rational()
            .then_some(&self.definition.control.weights)
    }

    /// The spline with `map` applied to each control point; see [`Bezier::map_points`](crate::Bezier::map_points).
    ///
    /// # Errors
    /// If a new point is not finite.
    pub fn map_points<const E: usize>(
        &self,
        map: impl FnMut(Point<T, D>) -> Point<T, E>,
    ) -> Result<Spline<T, E>, CurveError> {
        self.convert(map, |number| number)
    }

    /// The spline in another number type; see [`Bezier::cast`](crate::Bezier::cast).
    ///
    /// # Errors
    /// If a number does not fit.
    pub fn cast<U: Scalar>(&self) -> Result<Spline<U, D>, CurveError> {
        self.convert(|point| point.map(cast), cast)
    }

    pub(super) fn convert<U: Scalar, const E: usize>(
        &self,
        point: impl FnMut(Point<T, D>) -> Point<U, E>,
        number: impl Fn(T) -> U,
    ) -> Result<Spline<U, E>, CurveError> {
        let knots = self.definition.knots.iter().map(|&knot| number(knot));
        let weights = (0..self.definition.control.points.len())
            .map(|i| number(self.definition.control.weight(i)));
        Spline::rational(
            self.definition.degree,
            knots,
            self.points().map(point),
            weights,
        )
    }

    fn build(
        degree: usize,
        knots: impl IntoIterator<Item = T>,
        control: ControlPolygon<T, D>,
    ) -> Result<Self, CurveError> {
        Self::defined_by(Definition::new(degree, knots, control)?)
    }

    pub(super) fn defined_by(definition: Definition<T, D>) -> Result<Self, CurveError> {
        Ok(Self {
            chain: Box::new(definition.chain()?),
            definition,
        })
    }
}
