//! Lengths in user units.

use kurbo::Size;
use svgtypes::{Length, LengthUnit};

/// CSS fixes the inch at 96 user units.
const INCH: f64 = 96.0;
/// The font size `medium`, as browsers have it.
pub(super) const MEDIUM_FONT: f64 = 16.0;

/// What a percentage is a percentage of.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    Horizontal,
    Vertical,
    Diagonal,
}

/// What relative lengths refer to.
#[derive(Clone, Copy)]
pub(super) struct Units {
    /// Unknown if it depends on the window that shows the drawing.
    pub(super) viewport: Option<Size>,
    /// Unknown after a value that cannot be read.
    pub(super) font_size: Option<f64>,
}

impl Units {
    pub(super) const INITIAL: Self = Self {
        viewport: None,
        font_size: Some(MEDIUM_FONT),
    };

    pub(super) fn resolve(&self, Length { number, unit }: Length, axis: Axis) -> Option<f64> {
        Some(match unit {
            _ if number == 0.0 => 0.0,
            LengthUnit::None | LengthUnit::Px => number,
            LengthUnit::In => number * INCH,
            LengthUnit::Cm => number * INCH / 2.54,
            LengthUnit::Mm => number * INCH / 25.4,
            LengthUnit::Pt => number * INCH / 72.0,
            LengthUnit::Pc => number * INCH / 6.0,
            LengthUnit::Em => number * self.font_size?,
            // CSS's value where the font is not known.
            LengthUnit::Ex => number * self.font_size? / 2.0,
            LengthUnit::Percent => {
                let Size { width, height } = self.viewport?;
                let whole = match axis {
                    Axis::Horizontal => width,
                    Axis::Vertical => height,
                    Axis::Diagonal => ((width * width + height * height) / 2.0).sqrt(),
                };
                number * whole / 100.0
            }
        })
    }
}

pub(super) fn parse(text: &str) -> Option<Length> {
    text.trim().to_ascii_lowercase().parse().ok()
}

/// Whether `text` is a bare number that CSS would want a unit for.
pub(super) fn lacks_unit(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(|number| number != 0.0)
}
