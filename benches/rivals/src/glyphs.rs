//! Neighbouring segments of the outlines of DejaVu Sans.

use cci_benches::{PAIRS, Pair};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

#[derive(Default)]
struct Outlines {
    pen: [f64; 2],
    contour: Vec<Vec<[f64; 2]>>,
    neighbours: Vec<Pair<2>>,
}

impl Outlines {
    fn draw(&mut self, through: &[[f32; 2]]) {
        let rest = through.iter().map(|point| point.map(f64::from));
        let segment: Vec<_> = std::iter::once(self.pen).chain(rest).collect();
        self.pen = segment[through.len()];
        self.contour.push(segment);
    }
}

impl OutlineBuilder for Outlines {
    fn move_to(&mut self, x: f32, y: f32) {
        self.pen = [x.into(), y.into()];
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw(&[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {
        let contour = std::mem::take(&mut self.contour);
        let next = contour.iter().cycle().skip(1);
        self.neighbours.extend(
            contour
                .iter()
                .zip(next)
                .map(|(a, b)| [a.clone(), b.clone()]),
        );
    }
}

/// Pairs taken at even steps through the whole font.
pub fn neighbours() -> Vec<Pair<2>> {
    let face = Face::parse(dejavu::sans::regular(), 0).expect("the embedded font is valid");
    let mut outlines = Outlines::default();
    for glyph in 0..face.number_of_glyphs() {
        face.outline_glyph(GlyphId(glyph), &mut outlines);
    }
    let step = outlines.neighbours.len() / PAIRS;
    outlines
        .neighbours
        .into_iter()
        .step_by(step)
        .take(PAIRS)
        .collect()
}
