//! Splines in the forms that CAD systems store.

use alloc::vec::Vec;

use nalgebra::Point;

use super::error::{CurveError, MAX_DEGREE};
use super::{Spline, knots, validate};
use crate::math::bounds::Bounds;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{divide, largest, sub};

/// A spline described in part, or by another system's conventions; see [`Spline::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct SplineBuilder<T: Scalar, const D: usize> {
    points: Vec<[T; D]>,
    weights: Vec<T>,
    is_homogeneous: bool,
    degree: Option<usize>,
    knots: Option<Vec<T>>,
    multiplicities: Option<Vec<usize>>,
    is_periodic: bool,
}

impl<T: Scalar, const D: usize> Spline<T, D> {
    /// Starts a spline from its control points. With nothing else, it is their Bézier curve.
    ///
    /// ```
    /// use cci::Spline;
    ///
    /// let points = [[0.0, 0.0], [1.0, 1.0], [3.0, -1.0], [4.0, 0.0]];
    /// let full = Spline::<f64, 2>::new(2, [0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0], points)?;
    /// let start = || Spline::builder(points);
    /// assert_eq!(start().degree(2).build()?, full);
    /// assert_eq!(start().knots([0.0, 0.0, 1.0, 2.0, 2.0]).build()?, full);
    /// assert_eq!(start().knots([0.0, 1.0, 2.0]).multiplicities([3, 1, 3]).build()?, full);
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    pub fn builder(points: impl IntoIterator<Item: Into<Point<T, D>>>) -> SplineBuilder<T, D> {
        SplineBuilder {
            points: points.into_iter().map(|it| it.into().into()).collect(),
            weights: Vec::new(),
            is_homogeneous: false,
            degree: None,
            knots: None,
            multiplicities: None,
            is_periodic: false,
        }
    }
}

impl<T: Scalar, const D: usize> SplineBuilder<T, D> {
    /// One positive weight for each control point. An empty list stands for equal weights.
    pub fn weights(mut self, weights: impl IntoIterator<Item = T>) -> Self {
        self.weights = weights.into_iter().take(self.points.len() + 1).collect();
        self.is_homogeneous = false;
        self
    }

    /// Weights by which the control points have already been multiplied, as in `(wx, wy, w)`.
    /// Dividing by them rounds each coordinate once.
    pub fn homogeneous_weights(self, weights: impl IntoIterator<Item = T>) -> Self {
        Self {
            is_homogeneous: true,
            ..self.weights(weights)
        }
    }

    /// The degree. Without it, the number of knots decides; where that fits both lengths of
    /// [knot vector](Self::knots), clamped ends do.
    pub fn degree(mut self, degree: usize) -> Self {
        self.degree = Some(degree);
        self
    }

    /// The `points + degree + 1` knots, or all but the first and the last, as in openNURBS.
    /// Without them the knots are 0, 1, 2 and so on, clamped, so that degree 1 gives a polyline.
    pub fn knots(mut self, knots: impl IntoIterator<Item = T>) -> Self {
        self.knots = Some(knots.into_iter().take(self.most_knots() + 1).collect());
        self
    }

    /// How often each of the knots is repeated, as in STEP.
    pub fn multiplicities(mut self, counts: impl IntoIterator<Item = usize>) -> Self {
        self.multiplicities = Some(counts.into_iter().take(self.most_knots() + 2).collect());
        self
    }

    /// Closes the spline smoothly, by going on to its first `degree` control points again.
    ///
    /// The knots are those of one period, both ends included: `points + 1` of them, or more if the
    /// two ends have the same multiplicity. Without them they are 0 to `points`. The whole vector of
    /// `points + 2 · degree + 1` knots serves too. A spline that is already written out, with the
    /// knots of an open one, is taken as it stands. Knots that fit both readings count as written out
    /// if the last points repeat the first to half their digits, and those then repeat exactly. The
    /// knots of a period may move by a few roundings, so that they repeat exactly too.
    pub fn periodic(mut self) -> Self {
        self.is_periodic = true;
        self
    }

    /// The spline, with its knots and control points written out in full.
    ///
    /// # Errors
    /// As for [`Spline::rational`], and if the multiplicities do not fit the knots, or the degree is
    /// neither given nor implied.
    pub fn build(mut self) -> Result<Spline<T, D>, CurveError> {
        validate::coordinates(&self.points)?;
        let count = self.points.len();
        if self.weights.is_empty() {
            self.weights.resize(count, T::one());
        }
        validate::weights(self.weights.iter().copied(), count)?;
        if self.is_homogeneous {
            for (point, &weight) in self.points.iter_mut().zip(&self.weights) {
                *point = divide(*point, weight);
            }
        }
        let given = self.repeated_knots()?;
        let degree = match (self.degree, &given) {
            (Some(degree), _) => degree,
            (None, _) if self.is_periodic => return Err(CurveError::UnknownDegree),
            (None, Some(given)) => knots::implied_degree(count, given)?,
            (None, None) => count - 1,
        };
        if degree > MAX_DEGREE {
            return Err(CurveError::DegreeTooHigh);
        }
        let (knots, wrapped) = match given {
            None if self.is_periodic => {
                let period: Vec<T> = (0..=count).map(int).collect();
                (knots::periodic(degree, count, &period)?, degree)
            }
            None => (knots::clamped(degree, count), 0),
            Some(given) if self.is_periodic && !self.is_written_out(degree, &given) => {
                // The shorter vector of an open spline can be as long as a period, and then only
                // repeated control points tell them apart.
                if given.len() + 1 == count + degree && self.repeats(degree) {
                    self.points.copy_within(..degree, count - degree);
                    (knots::completed(degree, count, given)?, 0)
                } else {
                    (knots::periodic(degree, count, &given)?, degree)
                }
            }
            Some(given) => (knots::completed(degree, count, given)?, 0),
        };
        let points = self.points.iter().copied().cycle().take(count + wrapped);
        let weights = self.weights.iter().copied().cycle().take(count + wrapped);
        Spline::rational(degree, knots, points, weights)
    }

    /// More knots than this fit no degree.
    fn most_knots(&self) -> usize {
        self.points.len() + 2 * MAX_DEGREE + 1
    }

    fn repeated_knots(&mut self) -> Result<Option<Vec<T>>, CurveError> {
        let given = self.knots.take();
        match &self.multiplicities {
            Some(counts) => {
                knots::repeated(&given.unwrap_or_default(), counts, self.most_knots()).map(Some)
            }
            None => Ok(given),
        }
    }

    /// Whether the knots can only be those of an open spline.
    fn is_written_out(&self, degree: usize, given: &[T]) -> bool {
        let count = self.points.len();
        let is_short = given.len() + 1 == count + degree;
        given.len() == count + degree + 1 || is_short && !knots::is_period(count, given)
    }

    /// Whether the last points are the first again, but for rounding: half the digits of the curve's
    /// size, or the last few of its coordinates.
    fn repeats(&self, degree: usize) -> bool {
        let (count, bounds) = (self.points.len(), Bounds::of(&self.points));
        let noise =
            bounds.size() * T::epsilon().sqrt() + bounds.magnitude() * T::epsilon() * int(8);
        count > degree
            && (0..degree)
                .all(|i| largest(sub(self.points[i], self.points[count - degree + i])) <= noise)
    }
}
