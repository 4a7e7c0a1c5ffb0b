//! What defines a spline, and its conversion to Bézier spans.

use alloc::vec::Vec;

use bernstein::gamma;

use super::control_polygon::{ControlPolygon, Points, Weights};
use super::error::{CurveError, MAX_DEGREE};
use super::{Bezier, Chain, Contour, Span, SpanStore};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min};
use crate::math::vector::{add, scale};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Definition<T: Scalar, const D: usize> {
    pub(super) degree: usize,
    pub(super) knots: Vec<T>,
    pub(super) control: ControlPolygon<T, D>,
}

impl<T: Scalar, const D: usize> Definition<T, D> {
    pub(super) fn new(
        degree: usize,
        knots: impl IntoIterator<Item = T>,
        control: ControlPolygon<T, D>,
    ) -> Result<Self, CurveError> {
        Ok(Self {
            degree,
            knots: checked_knots(degree, control.points.len(), knots)?,
            control,
        })
    }

    /// The same curve with its parameter negated, which is exact.
    pub(super) fn reversed(mut self) -> Self {
        self.knots.reverse();
        self.knots.iter_mut().for_each(|knot| *knot = -*knot);
        self.control.reverse();
        self
    }

    pub(super) fn chain(&self) -> Result<Chain<T, D>, CurveError> {
        let (degree, knots) = (self.degree, &self.knots);
        let lasts = (degree..self.control.points.len()).filter(|&i| knots[i] < knots[i + 1]);
        let total = lasts.clone().count();
        let (mut spans, mut starts) = (SpanStore::new(total), Vec::new());
        for last in lasts {
            // A knot repeated more than `degree` times lets the curve jump.
            if spans.len() > 0 && knots[last - degree] == knots[last] {
                starts.push(spans.len());
            }
            spans.push(span(degree, knots, &self.control, last)?.view());
        }
        if total == 0 {
            return Err(CurveError::EmptyDomain);
        }
        let magnitudes = spans.list().bounds().iter().map(Bounds::magnitude);
        let magnitude = magnitudes.fold(T::zero(), max);
        starts.retain(|&start| !spans.weld([start - 1, start], magnitude, T::zero()));
        let stops = [&[0], &starts[..], &[total]].concat();
        let mut contours: Vec<_> = stops
            .windows(2)
            .map(|it| Contour::open(it[0]..it[1]))
            .collect();
        contours[0].closed =
            starts.is_empty() && total > 1 && spans.weld([total - 1, 0], magnitude, T::zero());
        let mut chain = Chain::new(spans, contours);
        chain.closes_itself = starts.is_empty();
        Ok(chain)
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
    super::knots::check(&knots)?;
    Ok(knots)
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
