//! A circle, an ellipse or an arc of one.

use std::f64::consts::TAU;

use cci::{CurveError, Ellipse, Spline};

use super::error::PairError;
use super::json::{Object, Value};
use super::numbers::{Coordinates, Dimension, PointReader};
use super::warnings::Warnings;
use crate::precision::Precision;

/// A full turn that a file has rounded to four digits is at most so many turns.
const ROUNDED_TURN: f64 = 1.001;

pub(super) enum Conic {
    Through([Coordinates; 3]),
    Centred {
        centre: Coordinates,
        normal: Coordinates,
        size: Size,
        angles: Option<Angles>,
    },
}

pub(super) enum Size {
    Radius(f64),
    Axis { major: Coordinates, ratio: f64 },
}

/// The start and the end. The unit is in the member's name, since formats differ in it.
pub(super) enum Angles {
    Degrees([f64; 2]),
    Radians([f64; 2]),
}

impl Conic {
    /// `kind` is `circle`, `arc` or `ellipse`.
    pub(super) fn read(
        conic: &Object<'_>,
        kind: &str,
        warnings: &Warnings,
    ) -> Result<(Self, Dimension), PairError> {
        if kind == "arc"
            && let Some(list) = conic.get("through")?
        {
            let mut reader = PointReader::default();
            let points = reader.points(list, "point", conic)?.try_into();
            let place = format_args!("through of {conic}");
            let points = points.map_err(|_| list.mismatch(place, "three points"))?;
            return Ok((Self::Through(points), reader.dimension()));
        }
        let mut dimension = Dimension::Plane;
        let mut vector = |member: &'static str| {
            let mut reader = PointReader::default();
            let place = format_args!("{member} of {conic}");
            let vector = reader.point(conic.require(member)?, place);
            dimension = dimension.max(reader.dimension());
            vector
        };
        let number = |member| (conic.require(member)?).number(format_args!("{member} of {conic}"));
        let centre = vector(either(conic, ["centre", "center"])?.map_or("centre", |it| it.0))?;
        let size = match kind {
            "ellipse" => Size::Axis {
                major: vector("major_axis")?,
                ratio: number("ratio")?,
            },
            _ => Size::Radius(number("radius")?),
        };
        let normal = conic.get("normal")?.map(|_| vector("normal")).transpose()?;
        let angles = read_angles(conic)?;
        if kind == "arc" && angles.is_none() {
            return Err(PairError::NoAngles(conic.to_string()));
        }
        match angles {
            Some(Angles::Degrees([start, end])) if end - start > 360.0 * ROUNDED_TURN => warnings.say(format_args!(
                "{conic} runs for more than a turn, and is taken as closed; DXF readers take {} degrees of it",
                (end - start) % 360.0
            )),
            Some(Angles::Radians([start, end])) if end - start > TAU * ROUNDED_TURN => warnings.say(format_args!(
                "{conic} runs for more than a turn, and is taken as closed; did you mean \"degrees\"?"
            )),
            _ => {}
        }
        let centred = Self::Centred {
            centre,
            normal: normal.unwrap_or(Coordinates([0.0, 0.0, 1.0])),
            size,
            angles,
        };
        Ok((centred, normal.map_or(dimension, |_| Dimension::Space)))
    }

    pub(super) fn spline<T: Precision>(&self) -> Result<Spline<T, 3>, CurveError> {
        let widen = Coordinates::widen::<T, 3>;
        let (centre, normal, size, angles) = match self {
            Self::Through([from, through, to]) => {
                return Spline::arc_through(widen(from), widen(through), widen(to));
            }
            Self::Centred {
                centre,
                normal,
                size,
                angles,
            } => (widen(centre), widen(normal), size, angles),
        };
        let ellipse = match size {
            Size::Radius(radius) => Ellipse::circle_about(centre, normal, T::widen(*radius)),
            Size::Axis { major, ratio } => {
                Ellipse::with_major_axis_about(centre, normal, widen(major), T::widen(*ratio))
            }
        }?;
        let [start, end] = match angles {
            None => return Spline::ellipse(ellipse),
            Some(Angles::Degrees(ends)) => ends.map(|angle| T::widen(angle).to_radians()),
            Some(Angles::Radians(ends)) => ends.map(T::widen),
        };
        Spline::arc_from_angles(ellipse, start, end)
    }
}

/// The one of two members that is present, with its name.
fn either<'a>(
    owner: &Object<'a>,
    [one, other]: [&'static str; 2],
) -> Result<Option<(&'static str, Value<'a>)>, PairError> {
    match (owner.get(one)?, owner.get(other)?) {
        (Some(_), Some(_)) => Err(PairError::Both(owner.to_string(), one, other)),
        (Some(value), None) => Ok(Some((one, value))),
        (None, value) => Ok(value.map(|value| (other, value))),
    }
}

fn read_angles(conic: &Object<'_>) -> Result<Option<Angles>, PairError> {
    let Some((unit, list)) = either(conic, ["degrees", "radians"])? else {
        return Ok(None);
    };
    let place = format_args!("{unit} of {conic}");
    let [start, end] = list.array(place)?[..] else {
        return Err(list.mismatch(place, "[start, end]").into());
    };
    let place = format_args!("each angle of {conic}");
    let ends = [start.number(place)?, end.number(place)?];
    Ok(Some(match unit {
        "degrees" => Angles::Degrees(ends),
        _ => Angles::Radians(ends),
    }))
}
