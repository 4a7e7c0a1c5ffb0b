//! The `transform` attribute, and the CSS property of that name.

use kurbo::{Affine, Vec2};
use svgtypes::{Angle, TransformListParser, TransformListToken as Step, TransformOrigin};

use super::style::Style;
use super::units::{self, Axis, Units};
use super::warnings::Concern;

/// The element's own transform, about its `transform-origin`.
pub(super) fn of(style: &Style<'_, '_>, units: &Units) -> Result<Affine, Concern> {
    for name in ["translate", "rotate", "scale"] {
        if let Some(value) = style.declared(name).filter(|&value| value != "none") {
            return Err(Concern::unreadable(name, value));
        }
    }
    let Some(text) = style.get("transform").filter(|&text| text != "none") else {
        return Ok(Affine::IDENTITY);
    };
    if let Some(reference) = style.get("transform-box").filter(|&it| it != "view-box") {
        return Err(Concern::unreadable("transform-box", reference));
    }
    let steps: Result<Vec<_>, _> = TransformListParser::from(text).collect();
    let steps = (steps.ok())
        .or_else(|| css_steps(text, units))
        .ok_or_else(|| Concern::unreadable("transform", text))?;
    let transform = (steps.into_iter()).fold(Affine::IDENTITY, |outer, step| outer * matrix(step));
    let Some(text) = style.get("transform-origin") else {
        return Ok(transform);
    };
    let origin =
        origin(text, units).ok_or_else(|| Concern::unreadable("transform-origin", text))?;
    Ok(Affine::translate(origin) * transform * Affine::translate(-origin))
}

fn origin(text: &str, units: &Units) -> Option<Vec2> {
    let origin: TransformOrigin = text.parse().ok()?;
    Some(Vec2::new(
        units.resolve(origin.x_offset, Axis::Horizontal)?,
        units.resolve(origin.y_offset, Axis::Vertical)?,
    ))
}

/// CSS has more functions than the attribute, and its arguments carry units.
fn css_steps(text: &str, units: &Units) -> Option<Vec<Step>> {
    let length = |text: &str, axis| units.resolve(units::parse(text)?, axis);
    let degrees = |text: &str| text.parse::<Angle>().ok().map(|angle| angle.to_degrees());
    let step = |call: &str| {
        let (name, arguments) = call.split_once('(')?;
        let arguments: Vec<_> = arguments.split(',').map(str::trim).collect();
        let shift = |x, y| {
            let (tx, ty) = (length(x, Axis::Horizontal)?, length(y, Axis::Vertical)?);
            Some(Step::Translate { tx, ty })
        };
        let scale = |x: &str, y: &str| {
            let (sx, sy) = (x.parse().ok()?, y.parse().ok()?);
            Some(Step::Scale { sx, sy })
        };
        match (name.trim(), arguments.as_slice()) {
            ("translate" | "translateX", &[x]) => shift(x, "0"),
            ("translateY", &[y]) => shift("0", y),
            ("translate", &[x, y]) => shift(x, y),
            ("scaleX", &[x]) => scale(x, "1"),
            ("scaleY", &[y]) => scale("1", y),
            ("rotate" | "rotateZ", &[turn]) => degrees(turn).map(|angle| Step::Rotate { angle }),
            ("skew" | "skewX", &[lean]) => degrees(lean).map(|angle| Step::SkewX { angle }),
            ("skewY", &[lean]) => degrees(lean).map(|angle| Step::SkewY { angle }),
            ("scale" | "matrix", _) => TransformListParser::from(&*format!("{call})")).next()?.ok(),
            _ => None,
        }
    };
    text.strip_suffix(')')?.split(')').map(step).collect()
}

fn matrix(step: Step) -> Affine {
    let tangent = |degrees: f64| (degrees % 180.0).to_radians().tan();
    match step {
        Step::Matrix { a, b, c, d, e, f } => Affine::new([a, b, c, d, e, f]),
        Step::Translate { tx, ty } => Affine::translate((tx, ty)),
        Step::Scale { sx, sy } => Affine::scale_non_uniform(sx, sy),
        Step::SkewX { angle } => Affine::skew(tangent(angle), 0.0),
        Step::SkewY { angle } => Affine::skew(0.0, tangent(angle)),
        Step::Rotate { angle } => {
            let turn = Affine::rotate((angle % 360.0).to_radians());
            // Quarter turns are exact, so that upright edges stay upright.
            if angle % 90.0 == 0.0 {
                Affine::new(turn.as_coeffs().map(f64::round))
            } else {
                turn
            }
        }
    }
}

/// Whether `transform` has no inverse, which in SVG hides the element.
pub(super) fn flattens(transform: Affine) -> bool {
    let [a, b, c, d, ..] = transform.as_coeffs();
    // Scaled first, so that the determinant of a tiny transform does not underflow.
    let size = a.abs().max(b.abs()).max(c.abs()).max(d.abs());
    size == 0.0 || (a / size) * (d / size) == (b / size) * (c / size)
}
