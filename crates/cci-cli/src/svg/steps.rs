//! The steps of a transform, as an attribute or CSS spells them.

use svgtypes::{Angle, TransformListParser, TransformListToken as Step};

use super::units::{self, Axis, Units};

pub(super) fn attribute_steps(text: &str) -> Option<Vec<Step>> {
    TransformListParser::from(text)
        .collect::<Result<_, _>>()
        .ok()
}

/// Whether `text` is no value of the CSS property, which a browser then ignores: a bare word, or
/// what only the attribute allows.
pub(super) fn is_invalid_css(text: &str) -> bool {
    let only_attribute =
        || attribute_steps(text).is_some() && css_steps(text, &Units::INITIAL).is_none();
    !text.eq_ignore_ascii_case("none") && (!text.contains('(') || only_attribute())
}

/// CSS has more functions than the attribute, and its arguments carry units.
pub(super) fn css_steps(text: &str, units: &Units) -> Option<Vec<Step>> {
    let with_unit = |text: &str| (!units::lacks_unit(text)).then(|| text.to_ascii_lowercase());
    let length = |text: &str, axis| units.resolve(units::parse(&with_unit(text)?)?, axis);
    let degrees = |text: &str| Some(with_unit(text)?.parse::<Angle>().ok()?.to_degrees());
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
            ("scale", &[both]) => scale(both, both),
            ("scale", &[x, y]) => scale(x, y),
            ("matrix", [_, _, _, _, _, _]) => attribute_steps(&format!("{call})"))?.pop(),
            _ => None,
        }
    };
    text.strip_suffix(')')?.split(')').map(step).collect()
}
