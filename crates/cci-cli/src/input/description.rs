//! One curve of any kind, as read.

use std::array::from_fn;

use cci::{AnyCurve, CurveError, Path};

use super::conic::Conic;
use super::contours::Contours;
use super::control::Control;
use super::error::PairError;
use super::json::{Object, Value};
use super::numbers::Dimension;
use super::polyline::Polyline;
use super::ray::RayForm;
use super::warnings::Warnings;
use crate::precision::Precision;
use crate::svg::{Outline, read_path_data};

/// The members that say what kind a curve is.
const KINDS: [&str; 10] = [
    "svg",
    "points",
    "homogeneous_points",
    "circle",
    "arc",
    "ellipse",
    "polyline",
    "ray",
    "line",
    "contours",
];

pub(super) struct Description {
    pub(super) name: &'static str,
    pub(super) dimension: Dimension,
    pub(super) form: Form,
}

pub(super) enum Form {
    Control(Control),
    Contours(Contours),
    Svg(Outline),
    Conic(Conic),
    Polyline(Polyline),
    Ray(RayForm),
}

pub(super) fn names_a_curve(object: &Object<'_>) -> bool {
    KINDS.iter().any(|kind| object.has(kind))
}

impl Description {
    pub(super) fn read(
        value: Value<'_>,
        name: &'static str,
        warnings: &mut Warnings,
    ) -> Result<Self, PairError> {
        let curve = value.object(name)?;
        let mut kinds = KINDS.into_iter().filter(|kind| curve.has(kind));
        let Some(kind) = kinds.next() else {
            for (member, _) in curve.unread(&[]) {
                warnings.if_misspelt(member, &curve, &KINDS);
            }
            return Err(PairError::NoCurve(name));
        };
        // Beside `svg` or `points`, a member such as `arc` may be the caller's own note, and a
        // `line` number or `contours` may stand beside any bounded curve.
        let rival = match kind {
            "svg" => ["points", "weights", "knots"]
                .into_iter()
                .find(|it| curve.has(it)),
            "points" => None,
            "ray" => kinds.find(|&it| it != "contours"),
            _ => kinds.find(|it| !["line", "contours"].contains(it)),
        };
        if let Some(rival) = rival {
            return Err(PairError::Both(name.into(), kind, rival));
        }
        let (value, place) = (curve.require(kind)?, format_args!("{kind} of {name}"));
        let (form, dimension) = match kind {
            "svg" => {
                let mut outline = Outline::default();
                read_path_data(&value.string(place)?, &mut outline)
                    .map_err(|error| PairError::PathData(name, error))?;
                (Form::Svg(outline), Dimension::Plane)
            }
            "points" | "homogeneous_points" => {
                let (control, dimension) = Control::read(&curve, kind)?;
                if control.belies_periodic() {
                    warnings.not_closed(name);
                }
                (Form::Control(control), dimension)
            }
            "contours" => {
                Contours::read(&curve, warnings).map(|(it, d)| (Form::Contours(it), d))?
            }
            _ => {
                let inner = value.object(place)?;
                let read = match kind {
                    "polyline" => Polyline::read(&inner).map(|(it, d)| (Form::Polyline(it), d)),
                    "ray" | "line" => RayForm::read(&inner, kind, name).map(|it| {
                        let dimension = it.dimension();
                        (Form::Ray(it), dimension)
                    }),
                    _ => Conic::read(&inner, kind, warnings).map(|(it, d)| (Form::Conic(it), d)),
                }?;
                warnings.all_unread(&inner);
                read
            }
        };
        warnings.all_unread(&curve);
        Ok(Self {
            name,
            dimension,
            form,
        })
    }

    pub(super) fn curve<T: Precision, const D: usize>(&self) -> Result<AnyCurve<T, D>, PairError> {
        let curve = match &self.form {
            Form::Ray(_) => return Err(PairError::Unbounded(self.name)),
            Form::Control(control) => control.curve(),
            Form::Contours(contours) => contours.path().map(Into::into),
            Form::Svg(outline) => (outline.paths().and_then(Path::compound))
                .and_then(|path| in_dimension(&path.into())),
            Form::Conic(conic) => conic.spline().and_then(|it| in_dimension(&it.into())),
            Form::Polyline(line) if line.is_straight() => line.straight().map(Into::into),
            Form::Polyline(line) => line.bulged().and_then(|it| in_dimension(&it.into())),
        };
        curve.map_err(|error| PairError::Curve(self.name, error))
    }
}

/// Adds z = 0, or drops it.
fn in_dimension<T: Precision, const E: usize, const D: usize>(
    curve: &AnyCurve<T, E>,
) -> Result<AnyCurve<T, D>, CurveError> {
    curve.map_points(|point| from_fn(|axis| if axis < E { point[axis] } else { T::zero() }).into())
}
