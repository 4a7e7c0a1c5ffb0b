//! One question: two curves, or one curve against itself.

use cci::{AnyCurve, CurveError, Intersections, Ray, Solver};

use super::description::{Description, Form, names_a_curve};
use super::error::PairError;
use super::json::Object;
use super::numbers::Dimension;
use super::records::Record;
use super::warnings::Warnings;
use crate::precision::Precision;

/// The numbers of a question, as read. [`Pair::curves`] checks them as geometry.
pub(crate) struct Pair {
    a: Description,
    b: Option<Description>,
    tolerance: Option<f64>,
}

/// The curves of a [`Pair`]. Without `b`, the question is where `a` meets itself.
pub(crate) struct Curves<T: Precision, const D: usize> {
    pub(crate) a: AnyCurve<T, D>,
    pub(crate) b: Option<AnyCurve<T, D>>,
}

/// A pair of a ray or line and a bounded curve.
pub(crate) struct RayPair<T: Precision, const D: usize> {
    pub(crate) ray: Ray<T, D>,
    pub(crate) curve: AnyCurve<T, D>,
    /// Whether the ray is `b`.
    pub(crate) is_swapped: bool,
}

impl<T: Precision, const D: usize> Curves<T, D> {
    pub(crate) fn solve<'s>(
        &self,
        solver: &'s mut Solver<T, D>,
    ) -> Result<&'s Intersections<T, D>, cci::Error<T, D>> {
        match &self.b {
            Some(b) => solver.intersect(&self.a, b),
            None => solver.self_intersections(&self.a),
        }
    }
}

impl Pair {
    pub(crate) fn read(record: &Record, warnings: &mut Warnings) -> Result<Self, PairError> {
        warnings.line = record.line;
        let pair = record.object("the pair")?;
        let (b, tolerance) = (pair.get("b")?, read_tolerance(&pair)?);
        // Other members are the caller's own notes, unless they look meant for the solver.
        for (name, value) in pair.unread(&["id", "a"]) {
            let known = ["id", "a", "b", "tolerance"];
            if b.is_none() && value.object("").is_ok_and(|it| names_a_curve(&it)) {
                warnings.ignored(name, &pair, Some("did you mean \"b\"?"));
            } else if ["weights", "knots", "multiplicities", "periodic"].contains(&name) {
                warnings.ignored(name, &pair, Some("it belongs in a curve"));
            } else {
                warnings.if_misspelt(name, &pair, &known);
            }
        }
        Ok(Self {
            a: Description::read(pair.require("a")?, "a", warnings)?,
            b: b.map(|b| Description::read(b, "b", warnings)).transpose()?,
            tolerance,
        })
    }

    /// Space, if either curve is in space.
    pub(crate) fn dimension(&self) -> Dimension {
        let of_b = self.b.as_ref().map_or(Dimension::Plane, |b| b.dimension);
        self.a.dimension.max(of_b)
    }

    pub(crate) fn has_tolerance(&self) -> bool {
        self.tolerance.is_some()
    }

    /// A copy of the stream's solver with this pair's own tolerance, if it has one.
    pub(crate) fn own_solver<T: Precision, const D: usize>(
        &self,
        common: &Solver<T, D>,
    ) -> Option<Solver<T, D>> {
        let tolerance = T::widen(self.tolerance?);
        let solver = common.clone().with_tolerance(tolerance);
        Some(solver.expect("the tolerance was checked when it was read"))
    }

    /// With `D` = 3, a plane curve lies in the plane z = 0.
    pub(crate) fn curves<T: Precision, const D: usize>(&self) -> Result<Curves<T, D>, PairError> {
        Ok(Curves {
            a: self.a.curve()?,
            b: self.b.as_ref().map(Description::curve).transpose()?,
        })
    }

    /// The outlines of two plane shapes. One that is absent, or has no segment, has no curve.
    pub(crate) fn operands(&self) -> Result<[Vec<AnyCurve<f64, 2>>; 2], PairError> {
        let curves = |outline: Option<&Description>| match outline.map(Description::curve) {
            Some(Err(PairError::Curve(_, CurveError::Empty))) => Ok(Vec::new()),
            curve => curve.into_iter().collect(),
        };
        Ok([curves(Some(&self.a))?, curves(self.b.as_ref())?])
    }

    /// Nothing unless one of two curves is a ray or a line.
    pub(crate) fn with_ray<T: Precision, const D: usize>(
        &self,
    ) -> Result<Option<RayPair<T, D>>, PairError> {
        let Some(b) = &self.b else { return Ok(None) };
        for (one, other, is_swapped) in [(&self.a, b, false), (b, &self.a, true)] {
            if let Form::Ray(form) = &one.form {
                return Ok(Some(RayPair {
                    ray: form
                        .ray()
                        .map_err(|error| PairError::Curve(one.name, error))?,
                    curve: other.curve()?,
                    is_swapped,
                }));
            }
        }
        Ok(None)
    }

    /// Like [`Self::curves`], with a ray or line replaced by its part beside the other curve.
    pub(crate) fn bounded_curves<T: Precision, const D: usize>(
        &self,
    ) -> Result<Curves<T, D>, PairError> {
        let Some(RayPair {
            ray,
            curve,
            is_swapped,
        }) = self.with_ray()?
        else {
            return self.curves();
        };
        let name = if is_swapped { "b" } else { "a" };
        let part = ray
            .beside(&curve)
            .map_err(|error| PairError::Curve(name, error))?
            .into();
        let (a, b) = if is_swapped {
            (curve, part)
        } else {
            (part, curve)
        };
        Ok(Curves { a, b: Some(b) })
    }
}

fn read_tolerance(pair: &Object<'_>) -> Result<Option<f64>, PairError> {
    let Some(value) = pair.get("tolerance")? else {
        return Ok(None);
    };
    match value.number("tolerance")? {
        // Like any value below the default, zero is raised to it.
        distance @ 0.0..=f64::MAX => Ok(Some(distance.max(f64::MIN_POSITIVE))),
        _ => Err(value.mismatch("tolerance", "a finite distance").into()),
    }
}
