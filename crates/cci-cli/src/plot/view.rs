//! One orthographic view of a scene.

use kurbo::{Point, Rect};

use super::canvas::{Anchor, CURVE_COLOURS, Canvas};
use super::scene::{Position, Scene};
use crate::output::Kind;

const PADDING: f64 = 18.0;

pub(super) struct Projection {
    across: usize,
    along: usize,
    /// The sign of the second axis on the screen, where y grows downwards.
    flip: f64,
}

impl Projection {
    pub(super) const XY: Self = Self {
        across: 0,
        along: 1,
        flip: -1.0,
    };
    pub(super) const XZ: Self = Self {
        across: 0,
        along: 2,
        flip: -1.0,
    };
    pub(super) const YZ: Self = Self {
        across: 1,
        along: 2,
        flip: -1.0,
    };
    /// The way SVG itself shows the plane.
    pub(super) const SCREEN: Self = Self {
        across: 0,
        along: 1,
        flip: 1.0,
    };
}

pub(super) fn draw(canvas: &mut Canvas, frame: Rect, scene: &Scene, projection: &Projection) {
    let &Projection {
        across,
        along,
        flip,
    } = projection;
    let (extent, room) = (scene.extent, frame.inset(-PADDING));
    // The distance shown by half the room's height. All three views of a scene share it.
    let reach = (extent.half_width(0) * (room.height() / room.width()))
        .max(extent.half_width(1))
        .max(extent.half_width(2));
    let pixels = |position: &Position, axis: usize| {
        let offset = position[axis] - extent.middle(axis);
        if reach > 0.0 {
            offset / reach * room.height() / 2.0
        } else {
            0.0
        }
    };
    let place = |position: &Position| -> Point {
        frame.center() + (pixels(position, across), flip * pixels(position, along))
    };

    canvas.frame(frame);
    if !scene.filled.is_empty() {
        canvas.region(
            scene.filled.iter().map(|contour| contour.iter().map(place)),
            "result",
        );
    }
    for overlap in &scene.overlaps {
        canvas.band(overlap.iter().map(place), Kind::Overlap.name());
    }
    for stroke in &scene.strokes {
        let colour = CURVE_COLOURS[stroke.colour % CURVE_COLOURS.len()];
        canvas.curve(stroke.positions.iter().map(place), colour);
    }
    for mark in &scene.marks {
        canvas.dot(place(&mark.position), mark.kind, mark.kind.name());
    }
    if let Some(ends) = &scene.link {
        canvas.link(ends.each_ref().map(place), "approach");
    }
    let caption = |axis: usize| range_caption(["x", "y", "z"][axis], extent.range(axis));
    let direction = if flip < 0.0 { "up" } else { "down" };
    label_axes(
        canvas,
        frame,
        &caption(across),
        &format!("{} {direction}", caption(along)),
    );
}

pub(super) fn label_axes(canvas: &mut Canvas, frame: Rect, across: &str, along: &str) {
    let baseline = frame.y1 + 16.0;
    canvas.caption(
        Point::new(frame.x0, baseline),
        Anchor::Start,
        &format!("{across} across"),
    );
    canvas.caption(Point::new(frame.x1, baseline), Anchor::End, along);
}

pub(super) fn range_caption(name: &str, range: [f64; 2]) -> String {
    let short = |x: f64| crate::number::Number::Double(format!("{x:.2e}").parse().unwrap_or(x));
    format!("{name}: {} to {}", short(range[0]), short(range[1]))
}
