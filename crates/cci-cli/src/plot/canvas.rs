//! Writes SVG elements. Everything here is in pixels.

use kurbo::{Point, Rect};

use crate::output::{Kind, printable};

/// Cool colours, which leave the warm ones to the results.
pub(super) const CURVE_COLOURS: [&str; 6] = [
    "#1f63b5", "#1b8a6b", "#6d4fb3", "#37474f", "#0f8fb0", "#6b7d1e",
];
const CROSSING_COLOUR: &str = "#d7263d";
const TOUCH_COLOUR: &str = "#e07400";
const OVERLAP_COLOUR: &str = "#ffc933";
/// Titles are cut to this, which fits over the narrowest figure.
const TITLE_CHARS: usize = 90;
/// Wide enough for the whole legend.
const LEAST_WIDTH: f64 = 744.0;

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    End,
}

#[derive(Default)]
pub(super) struct Canvas {
    elements: Vec<String>,
    right: f64,
}

impl Canvas {
    pub(super) fn frame(&mut self, frame: Rect) {
        self.right = self.right.max(frame.x1);
        self.rectangle(frame, "frame", r##"fill="none" stroke="#9aa5b1""##);
    }

    pub(super) fn rectangle(&mut self, area: Rect, class: &str, paint: &str) {
        let (x, y, width, height) = (area.x0, area.y0, area.width(), area.height());
        self.elements.push(format!(
            r#"<rect class="{class}" x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" {paint}/>"#
        ));
    }

    pub(super) fn curve(&mut self, points: impl IntoIterator<Item = Point>, colour: &str) {
        self.polyline(points, &format!(r#"stroke="{colour}" stroke-width="1.8""#));
    }

    /// The inside of some closed polygons.
    pub(super) fn region(
        &mut self,
        polygons: impl IntoIterator<Item: IntoIterator<Item = Point>>,
        class: &str,
    ) {
        let data = String::from_iter(
            polygons
                .into_iter()
                .map(|it| format!("M{}Z", coordinates(it))),
        );
        self.elements.push(format!(
            r#"<path class="{class}" d="{data}" fill="{OVERLAP_COLOUR}"/>"#
        ));
    }

    /// The highlight that lies under an overlap.
    pub(super) fn band(&mut self, points: impl IntoIterator<Item = Point>, class: &str) {
        self.polyline(
            points,
            &format!(r#"class="{class}" stroke="{OVERLAP_COLOUR}" stroke-width="9""#),
        );
    }

    /// The line between two closest points, with a disc on each.
    pub(super) fn link(&mut self, ends: [Point; 2], class: &str) {
        self.polyline(
            ends,
            &format!(r#"class="{class}" stroke="{CROSSING_COLOUR}" stroke-width="1.4""#),
        );
        for end in ends {
            self.dot(end, Kind::Crossing, class);
        }
    }

    /// A disc for a crossing and a ring for a touch, so that they differ without colour too.
    pub(super) fn dot(&mut self, Point { x, y }: Point, kind: Kind, class: &str) {
        let paint = match kind {
            Kind::Crossing => format!(r#"r="4" fill="{CROSSING_COLOUR}" stroke="white""#),
            _ => format!(r#"r="5" fill="none" stroke="{TOUCH_COLOUR}" stroke-width="2.4""#),
        };
        self.elements.push(format!(
            r#"<circle class="{class}" cx="{x:.2}" cy="{y:.2}" {paint}/>"#
        ));
    }

    pub(super) fn title(&mut self, at: Point, text: &str) {
        let text: String = text.chars().take(TITLE_CHARS).collect();
        self.text(
            at,
            r##"font-size="15" font-weight="bold" fill="#1f2933""##,
            &text,
        );
    }

    pub(super) fn caption(&mut self, at: Point, anchor: Anchor, text: &str) {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::End => "end",
        };
        self.text(
            at,
            &format!(r##"font-size="11" fill="#52606d" text-anchor="{anchor}""##),
            text,
        );
    }

    pub(super) fn finish(self, height: f64, margin: f64) -> String {
        let (width, height) = ((self.right.max(LEAST_WIDTH) + margin).ceil(), height.ceil());
        let body = self.elements.join("\n");
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" stroke-linecap="round" stroke-linejoin="round">
<rect width="{width}" height="{height}" fill="white"/>
{body}
</svg>
"#
        )
    }

    fn polyline(&mut self, points: impl IntoIterator<Item = Point>, paint: &str) {
        let points = coordinates(points);
        self.elements.push(format!(
            r#"<polyline points="{points}" fill="none" {paint}/>"#
        ));
    }

    fn text(&mut self, Point { x, y }: Point, paint: &str, text: &str) {
        let text = printable(text)
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
        self.elements.push(format!(
            r#"<text x="{x:.2}" y="{y:.2}" {paint}>{text}</text>"#
        ));
    }
}

fn coordinates(points: impl IntoIterator<Item = Point>) -> String {
    let pairs = points
        .into_iter()
        .map(|Point { x, y }| format!("{x:.2},{y:.2}"));
    Vec::from_iter(pairs).join(" ")
}
