//! The `transform` attribute, and the CSS property of that name.

use kurbo::{Affine, Vec2};
use svgtypes::{TransformListToken as Step, TransformOrigin};

use super::steps::{attribute_steps, css_steps};
use super::style::Style;
use super::units::{Axis, Units};
use super::warnings::Concern;
use crate::excerpt::excerpt;

/// The element's own transform, about its `transform-origin`. What is read in spite of a fault goes
/// to `warn`.
pub(super) fn of(
    style: &Style<'_, '_>,
    units: &Units,
    warn: &mut dyn FnMut(Concern),
) -> Result<Affine, Concern> {
    for name in ["translate", "rotate", "scale"] {
        if let Some(value) = style.declared(name).filter(|_| !style.is(name, "none")) {
            return Err(Concern::unreadable(name, value));
        }
    }
    let Some(text) = (style.get("transform")).filter(|_| !style.is("transform", "none")) else {
        return Ok(Affine::IDENTITY);
    };
    if let Some(reference) = style.get("transform-box").filter(|&it| it != "view-box") {
        return Err(Concern::unreadable("transform-box", reference));
    }
    let steps = if style.declared("transform").is_some() {
        css_steps(text, units).ok_or_else(|| Concern::unreadable("transform", text))?
    } else if let Some(steps) = attribute_steps(text) {
        steps
    } else if let Some(steps) = css_steps(text, units) {
        warn(Concern::Doubtful(excerpt(&format!("transform=\"{text}\""))));
        steps
    } else {
        // An attribute that is not valid counts as absent.
        warn(Concern::ignored_attribute("transform", text));
        Vec::new()
    };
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
