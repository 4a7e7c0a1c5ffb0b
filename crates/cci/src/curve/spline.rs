//! B-splines and NURBS, and their conversion to Bézier spans.

use alloc::vec::Vec;

use bernstein::gamma;
use nalgebra::Point;

use super::control_polygon::{ControlPolygon, Points, Weights};
use super::error::CurveError;
use super::{
    AnyCurve, Bezier, Chain, Contour, Curve, CurveRef, MAX_DEGREE, Path, Repr, Sealed, Span,
    validate,
};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, cast, int, min};
use crate::math::vector::{add, scale};

/// A B-spline or NURBS curve, clamped or not. Its parameter runs from knot `degree` to knot
/// `points.len()`, counting from 0.
///
/// A spline whose ends meet within the tolerance is closed: its seam is a joint like any other.
#[derive(Clone, Debug, PartialEq)]
pub struct Spline<T: Scalar, const D: usize> {
    degree: usize,
    knots: Vec<T>,
    control: ControlPolygon<T, D>,
    chain: Chain<T, D>,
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
    /// fit, or the degree is above [`MAX_DEGREE`].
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
    /// As for [`Spline::new`] and [`Bezier::rational`].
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
        self.degree
    }

    /// The knots, as given.
    pub fn knots(&self) -> &[T] {
        &self.knots
    }

    /// The control points.
    pub fn points(
        &self,
    ) -> impl ExactSizeIterator<Item = Point<T, D>> + DoubleEndedIterator + Clone {
        self.control.points.iter().map(|&point| Point::from(point))
    }

    /// The weights; see [`Bezier::weights`].
    pub fn weights(&self) -> Option<&[T]> {
        self.control.is_rational().then_some(&self.control.weights)
    }

    /// The spline with `map` applied to each control point; see [`Bezier::map_points`].
    ///
    /// # Errors
    /// If a new point is not finite.
    pub fn map_points<const E: usize>(
        &self,
        map: impl FnMut(Point<T, D>) -> Point<T, E>,
    ) -> Result<Spline<T, E>, CurveError> {
        self.convert(map, |number| number)
    }

    /// The spline in another number type; see [`Bezier::cast`].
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
        let knots = self.knots.iter().map(|&knot| number(knot));
        let weights = (0..self.control.points.len()).map(|i| number(self.control.weight(i)));
        Spline::rational(self.degree, knots, self.points().map(point), weights)
    }

    fn build(
        degree: usize,
        knots: impl IntoIterator<Item = T>,
        control: ControlPolygon<T, D>,
    ) -> Result<Self, CurveError> {
        let count = control.points.len();
        let knots = checked_knots(degree, count, knots)?;
        let (mut spans, mut starts) = (Vec::new(), Vec::new());
        for last in (degree..count).filter(|&i| knots[i] < knots[i + 1]) {
            // A knot repeated more than `degree` times lets the curve jump.
            if spans.is_empty() || knots[last - degree] == knots[last] {
                starts.push(spans.len());
            }
            spans.push(span(degree, &knots, &control, last)?);
        }
        if spans.is_empty() {
            return Err(CurveError::EmptyDomain);
        }
        let total = spans.len();
        let mut chain = Chain::new(spans, Vec::new());
        starts.retain(|&start| start == 0 || !chain.weld(start - 1, start));
        let closed = starts.len() == 1 && total > 1 && chain.weld(total - 1, 0);
        starts.push(total);
        let contours = starts
            .windows(2)
            .map(|ends| Contour {
                spans: ends[0]..ends[1],
                closed,
            })
            .collect();
        let mut chain = Chain::new(chain.spans, contours);
        chain.closes_itself = chain.contours.len() == 1;
        Ok(Self {
            degree,
            knots,
            control,
            chain,
        })
    }
}

fn checked_knots<T: Scalar>(
    degree: usize,
    points: usize,
    given: impl IntoIterator<Item = T>,
) -> Result<Vec<T>, CurveError> {
    if degree > MAX_DEGREE {
        return Err(CurveError::DegreeTooHigh);
    }
    if points <= degree {
        return Err(CurveError::TooFewPoints {
            degree,
            found: points,
        });
    }
    let expected = points + degree + 1;
    let knots: Vec<T> = given.into_iter().take(expected + 1).collect();
    if knots.len() != expected {
        return Err(CurveError::KnotCount {
            expected,
            found: knots.len(),
        });
    }
    // The headroom keeps differences of knots, and parameters past a seam, finite.
    if let Some(index) = knots.iter().position(|&knot| !(knot * int(4)).is_finite()) {
        return Err(CurveError::NonFiniteKnot { index });
    }
    match knots.windows(2).position(|pair| pair[1] < pair[0]) {
        Some(before) => Err(CurveError::DecreasingKnot { index: before + 1 }),
        None => Ok(knots),
    }
}

/// The Bézier form between knots `last` and `last + 1`, where control point `last` is the final
/// one that acts.
fn span<T: Scalar, const D: usize>(
    degree: usize,
    knots: &[T],
    control: &ControlPolygon<T, D>,
    last: usize,
) -> Result<Span<T, D>, CurveError> {
    let range = Interval {
        lo: knots[last],
        hi: knots[last + 1],
    };
    let acting = last - degree..last + 1;
    let local = ControlPolygon {
        points: Points::from_slice(&control.points[acting.clone()]),
        weights: Weights::from_slice(control.weights.get(acting).unwrap_or_default()),
    };
    let knots = &knots[last + 1 - degree..last + 1 + degree];
    if knots
        .iter()
        .all(|&knot| knot == range.lo || knot == range.hi)
    {
        return Ok(Span {
            curve: Bezier::from_polygon(local),
            range,
            error: T::zero(),
            parameter_error: T::zero(),
        });
    }

    // See "Conversion". The second term covers underflow in the weighted points.
    let roundings = if local.is_rational() {
        10 * degree + 2
    } else {
        5 * degree
    };
    let lightest = local
        .weights
        .iter()
        .fold(T::one(), |least, &w| min(least, w));
    let magnitude = Bounds::of(&local.points).magnitude() + T::min_positive_value() / lightest;
    let error = gamma::<T>(roundings) * magnitude * int::<T>(D).sqrt();

    let points = blossoms(&local.weighted(), knots, range).collect();
    let weights: Vec<[T; 1]> = local.weights.iter().map(|&w| [w]).collect();
    let weights = blossoms(&weights, knots, range).map(|[w]| w).collect();
    Ok(Span {
        curve: Bezier::checked(ControlPolygon::unweighted(points, weights))?,
        range,
        error,
        parameter_error: T::zero(),
    })
}

/// The Bézier coefficients over `range`, each by de Boor's algorithm with its own arguments.
fn blossoms<T: Scalar, const D: usize>(
    control: &[[T; D]],
    knots: &[T],
    range: Interval<T>,
) -> impl Iterator<Item = [T; D]> {
    let degree = knots.len() / 2;
    (0..control.len()).map(move |upper_arguments| {
        let mut row = Points::from_slice(control);
        for level in 0..degree {
            let t = if level < upper_arguments {
                range.hi
            } else {
                range.lo
            };
            for i in 0..degree - level {
                let (left, right) = (knots[i + level], knots[i + degree]);
                let width = right - left;
                row[i] = add(
                    scale(row[i], (right - t) / width),
                    scale(row[i + 1], (t - left) / width),
                );
            }
        }
        row[0]
    })
}

impl<T: Scalar, const D: usize> Sealed<T, D> for Spline<T, D> {
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        CurveRef(Repr::Chain(&self.chain))
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for Spline<T, D> {
    type Part = Path<T, D>;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Path<T, D>>, CurveError> {
        Path::parts_of(&self.chain, cuts)
    }

    fn to_any(&self) -> AnyCurve<T, D> {
        self.clone().into()
    }
}
