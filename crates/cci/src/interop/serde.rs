//! Curves are written as the arguments of their constructors, and read through them.
//!
//! | type | in JSON |
//! |---|---|
//! | `Bezier` | `{"points": [[0, 0], [1, 2]], "weights": null}` |
//! | `Spline` | the same, with `"degree"` and `"knots"` |
//! | `AnyCurve` | `{"bezier": …}`, `{"spline": …}` or `{"path": …}` |
//! | `Path` | `{"subpaths": [{"segments": [{"bezier": …}, …], "closed": false}], "gap": 0}` |
//! | `Ray` | `{"ray": {"origin": [0, 0], "direction": [1, 0]}}`, or the same with `"line"` |
//!
//! `gap` may be left out. It is how far apart the joints may be, beyond rounding.

use alloc::vec::Vec;

use nalgebra::Point;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::curve::{AnyCurve, Assembly, Bezier, Path, Ray, Spline};
use crate::math::scalar::Scalar;

// Unknown members are refused, or a spline read as a Bézier curve would quietly lose its knots.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Bezier", deny_unknown_fields)]
struct BezierData<T: Scalar, const D: usize> {
    points: Vec<Point<T, D>>,
    weights: Option<Vec<T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Spline", deny_unknown_fields)]
struct SplineData<T: Scalar, const D: usize> {
    degree: usize,
    knots: Vec<T>,
    points: Vec<Point<T, D>>,
    weights: Option<Vec<T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Path", deny_unknown_fields)]
struct PathData<T, Segments> {
    subpaths: Vec<SubpathData<Segments>>,
    gap: Option<T>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Subpath", deny_unknown_fields)]
struct SubpathData<Segments> {
    segments: Segments,
    closed: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "AnyCurve", rename_all = "lowercase")]
enum Tagged<B, S, P> {
    Bezier(B),
    Spline(S),
    Path(P),
}

/// The first two variants of [`Tagged`]. Paths do not nest, so no input can exhaust the stack.
#[derive(Deserialize)]
#[serde(rename = "AnyCurve", rename_all = "lowercase")]
enum Segment<T: Scalar, const D: usize> {
    Bezier(Bezier<T, D>),
    Spline(Spline<T, D>),
}

impl<T: Scalar + Serialize, const D: usize> Serialize for Bezier<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BezierData {
            points: self.points().collect(),
            weights: self.weights().map(Vec::from),
        }
        .serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for Bezier<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let BezierData::<T, D> { points, weights } = BezierData::deserialize(deserializer)?;
        let curve = match weights {
            Some(weights) => Self::rational(points, weights),
            None => Self::new(points),
        };
        curve.map_err(Error::custom)
    }
}

impl<T: Scalar + Serialize, const D: usize> Serialize for Spline<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let data = SplineData {
            degree: self.degree(),
            knots: self.knots().into(),
            points: self.points().collect(),
            weights: self.weights().map(Vec::from),
        };
        data.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for Spline<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let SplineData::<T, D> {
            degree,
            knots,
            points,
            weights,
        } = SplineData::deserialize(deserializer)?;
        let curve = match weights {
            Some(weights) => Self::rational(degree, knots, points, weights),
            None => Self::new(degree, knots, points),
        };
        curve.map_err(Error::custom)
    }
}

impl<T: Scalar + Serialize, const D: usize> Serialize for Path<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let subpaths = self.subpaths().map(|subpath| SubpathData {
            segments: subpath.segments,
            closed: subpath.closed,
        });
        PathData {
            subpaths: subpaths.collect(),
            gap: Some(self.widest_gap()),
        }
        .serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for Path<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let data = PathData::<T, Vec<Segment<T, D>>>::deserialize(deserializer)?;
        let gap = data.gap.unwrap_or_else(T::zero);
        let mut paths = Vec::new();
        for (index, SubpathData { segments, closed }) in data.subpaths.into_iter().enumerate() {
            // Each by itself, so that an error counts segments within its subpath.
            let mut assembly = Assembly::new(segments.len());
            for segment in segments {
                match segment {
                    Segment::Bezier(curve) => assembly.add_bezier(&curve),
                    Segment::Spline(curve) => Self::add(&mut assembly, curve.into()),
                }
            }
            let path = assembly.end(closed, gap).and_then(|()| Self::new(assembly));
            paths.push(
                path.map_err(|error| Error::custom(format_args!("subpath {index}: {error}")))?,
            );
        }
        Self::compound(paths).map_err(Error::custom)
    }
}

impl<T: Scalar + Serialize, const D: usize> Serialize for AnyCurve<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let tagged = match self {
            Self::Bezier(curve) => Tagged::Bezier(curve),
            Self::Spline(curve) => Tagged::Spline(curve),
            Self::Path(curve) => Tagged::Path(curve),
        };
        tagged.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for AnyCurve<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        Ok(match Tagged::deserialize(deserializer)? {
            Tagged::Bezier(curve) => Self::Bezier(curve),
            Tagged::Spline(curve) => Self::Spline(curve),
            Tagged::Path(curve) => Self::Path(curve),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ray", rename_all = "lowercase", deny_unknown_fields)]
enum RayData<P> {
    Ray { origin: P, direction: P },
    Line { origin: P, direction: P },
}

impl<T: Scalar + Serialize, const D: usize> Serialize for Ray<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (origin, direction) = (self.origin(), Point::from(self.direction()));
        let data = if self.domain().lo.is_finite() {
            RayData::Ray { origin, direction }
        } else {
            RayData::Line { origin, direction }
        };
        data.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for Ray<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let ray = match RayData::<Point<T, D>>::deserialize(deserializer)? {
            RayData::Ray { origin, direction } => Self::new(origin, direction.coords),
            RayData::Line { origin, direction } => Self::line(origin, direction.coords),
        };
        ray.map_err(Error::custom)
    }
}
