//! The lengths that an element's style gives it.

use svgtypes::LengthUnit;

use super::style::Style;
use super::units::{Axis, MEDIUM_FONT, Units, parse};
use super::warnings::Concern;
use super::xml::attribute;

impl Units {
    pub(super) fn inherited_by(self, style: &Style<'_, '_>) -> Self {
        let font_size = match style.get("font-size") {
            None | Some("inherit") => self.font_size,
            Some("medium" | "initial") => Some(MEDIUM_FONT),
            Some(text) => parse(text).and_then(|length| match length.unit {
                LengthUnit::Percent => Some(self.font_size? * length.number / 100.0),
                _ => self.resolve(length, Axis::Diagonal),
            }),
        };
        Self { font_size, ..self }
    }

    /// The length that `style` gives `name`, unless it is absent or `auto`.
    pub(super) fn length(
        &self,
        style: &Style<'_, '_>,
        name: &'static str,
    ) -> Result<Option<f64>, Concern> {
        // On other elements these names are attributes only, which CSS does not reach.
        let text = match style.node.tag_name().name() {
            "rect" | "circle" | "ellipse" => style.get(name),
            _ => attribute(style.node, name),
        };
        let Some(text) = text.filter(|&text| !matches!(text, "" | "auto")) else {
            return Ok(None);
        };
        let axis = match name {
            "x" | "x1" | "x2" | "cx" | "rx" | "width" => Axis::Horizontal,
            "y" | "y1" | "y2" | "cy" | "ry" | "height" => Axis::Vertical,
            _ => Axis::Diagonal,
        };
        let length = parse(text).ok_or_else(|| Concern::unreadable(name, text))?;
        match self.resolve(length, axis) {
            // SVG 2 ignores a negative `rx` or `ry`, so that the other stands in for it.
            Some(value) if value < 0.0 && matches!(name, "rx" | "ry") => Ok(None),
            Some(value) if value < 0.0 && matches!(name, "width" | "height" | "r") => {
                Err(Concern::Negative(name))
            }
            Some(value) => Ok(Some(value)),
            None if length.unit == LengthUnit::Percent => Err(Concern::UnknownViewport(name)),
            None => Err(Concern::unreadable(name, text)),
        }
    }

    /// Like [`Self::length`], with zero as the default.
    pub(super) fn coordinate(
        &self,
        style: &Style<'_, '_>,
        name: &'static str,
    ) -> Result<f64, Concern> {
        Ok(self.length(style, name)?.unwrap_or(0.0))
    }
}
