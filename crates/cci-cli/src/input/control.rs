//! A Bézier curve or a spline, given by control points.

use cci::{AnyCurve, Bezier, Curve, CurveError, Spline};

use super::error::PairError;
use super::json::Object;
use super::numbers::{Coordinates, Dimension, PointReader, read_list, read_numbers, widen};
use crate::precision::Precision;

/// A gap between the ends of a periodic spline, as a share of its largest coordinate, that the
/// digits of a file cannot explain.
const OPEN_GAP: f64 = 1e-9;

pub(super) struct Control {
    points: Vec<Coordinates>,
    /// Empty if they are all equal.
    weights: Vec<f64>,
    is_homogeneous: bool,
    degree: Option<usize>,
    knots: Option<Vec<f64>>,
    multiplicities: Option<Vec<usize>>,
    is_periodic: bool,
}

impl Control {
    /// `kind` is the member that holds the points.
    pub(super) fn read(
        curve: &Object<'_>,
        kind: &'static str,
    ) -> Result<(Self, Dimension), PairError> {
        let is_homogeneous = kind != "points";
        let mut reader = PointReader::default();
        reader.weights = is_homogeneous.then(Vec::new);
        let points = reader
            .points(curve.require(kind)?, "control point", curve)
            .map_err(|error| match error {
                PairError::Coordinates { found: 4, .. } if !is_homogeneous => {
                    PairError::Weighted(error.into())
                }
                _ => error,
            })?;
        let weights = read_numbers(curve, "weights", "weight")?.unwrap_or_default();
        if is_homogeneous && !weights.is_empty() {
            return Err(PairError::Both(curve.to_string(), kind, "weights"));
        }
        let degree = curve.get("degree")?;
        let degree = degree.map(|it| it.count(format_args!("degree of {curve}")));
        let counts = read_list(curve, "multiplicities", "multiplicity", |it, place| {
            it.count(place)
        })?;
        let control = Self {
            points,
            weights: reader.weights.take().unwrap_or(weights),
            is_homogeneous,
            degree: degree.transpose()?,
            knots: read_numbers(curve, "knots", "knot")?.filter(|it| !it.is_empty()),
            multiplicities: counts.filter(|it| !it.is_empty()),
            is_periodic: curve.flag("periodic")?,
        };
        Ok((control, reader.dimension()))
    }

    /// Whether it is called periodic, yet is written out with ends that do not meet.
    pub(super) fn belies_periodic(&self) -> bool {
        let is_open = |curve: AnyCurve<f64, 3>| {
            let [start, end] = [curve.domain().lo, curve.domain().hi].map(|t| curve.point_at(t));
            let coordinates = self.points.iter().flat_map(|point| point.0);
            (end - start).amax() > OPEN_GAP * coordinates.fold(0.0, |most, x| x.abs().max(most))
        };
        self.is_periodic && self.curve().is_ok_and(is_open)
    }

    pub(super) fn curve<T: Precision, const D: usize>(&self) -> Result<AnyCurve<T, D>, CurveError> {
        let points = self.points.iter().map(Coordinates::widen::<T, D>);
        let weights = widen::<T>(&self.weights);
        let is_bezier = self.knots.is_none()
            && self.multiplicities.is_none()
            && !self.is_periodic
            && (self.degree).is_none_or(|degree| degree.checked_add(1) == Some(points.len()));
        if is_bezier && self.weights.is_empty() {
            return Bezier::new(points).map(Into::into);
        }
        let mut builder = match self.is_homogeneous {
            true => Spline::builder(points).homogeneous_weights(weights),
            false if is_bezier => return Bezier::rational(points, weights).map(Into::into),
            false => Spline::builder(points).weights(weights),
        };
        if let Some(degree) = self.degree {
            builder = builder.degree(degree);
        }
        if let Some(knots) = &self.knots {
            builder = builder.knots(widen(knots));
        }
        if let Some(counts) = &self.multiplicities {
            builder = builder.multiplicities(counts.iter().copied());
        }
        if self.is_periodic {
            builder = builder.periodic();
        }
        let spline = builder.build()?;
        Ok(match is_bezier {
            true => spline.spans()[0].curve.clone().into(),
            false => spline.into(),
        })
    }
}
