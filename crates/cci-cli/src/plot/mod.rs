//! `--plot`: an SVG picture with one figure for each pair, or one for a drawing.

mod approach;
mod canvas;
mod destination;
mod scene;
mod shape;
mod square;
mod view;

use cci::{AnyCurve, Curve};

use crate::args::ReportArgs;
use crate::failure::Failure;
use crate::input::{Dimension, Pair, Source};
use crate::output::{Answer, Census, Kind, counted, tell};
use crate::svg::Drawing;
use canvas::{Anchor, CURVE_COLOURS, Canvas};
use destination::Destination;
use kurbo::{Point, Rect};
pub(crate) use scene::Scene;
use square::Shade;
pub(crate) use square::Trace;
use view::Projection;

/// More figures than this make a picture that no viewer handles well.
const MAX_FIGURES: usize = 200;
/// The side of one panel of a pair's figure, and of a drawing's only panel, in pixels.
const PANEL: f64 = 360.0;
const DRAWING_PANEL: f64 = 860.0;
const MARGIN: f64 = 24.0;
const LINE: f64 = 22.0;

pub(crate) struct Plot {
    destination: Destination,
    canvas: Canvas,
    /// Where the next figure starts.
    top: f64,
    figures: usize,
    left_out: usize,
    has_pairs: bool,
    has_boxes: bool,
    has_approaches: bool,
    has_shapes: bool,
}

impl Plot {
    pub(crate) fn requested(args: &ReportArgs, source: &Source) -> Result<Option<Self>, Failure> {
        let Some(path) = &args.plot else {
            return Ok(None);
        };
        let (canvas, top) = (Canvas::default(), MARGIN / 2.0);
        Ok(Some(Self {
            destination: Destination::new(path, source)?,
            canvas,
            top,
            figures: 0,
            left_out: 0,
            has_pairs: false,
            has_boxes: false,
            has_approaches: false,
            has_shapes: false,
        }))
    }

    pub(crate) fn has_room(&self) -> bool {
        self.figures < MAX_FIGURES
    }

    /// Adds the curves in one view, or in three, and then their parameter square.
    pub(crate) fn add_pair(
        &mut self,
        label: &str,
        pair: &Pair,
        answer: &Answer,
        trace: Option<&Trace>,
    ) {
        let Some(trace) = trace else {
            self.left_out += 1;
            return;
        };
        let Ok(curves) = pair.bounded_curves::<f64, 3>() else {
            return;
        };
        let both: Vec<&AnyCurve<f64, 3>> = [&curves.a].into_iter().chain(&curves.b).collect();
        let mut scene = Scene::new(both.iter().copied().zip(0..));
        scene.mark(&curves.a, answer.findings());

        let mut census = Census::default();
        census.add(answer.findings());
        let summary = answer
            .error()
            .map_or_else(|| census.to_string(), |_| "not answered".into());
        let frame = self.add_views(&format!("{label}: {summary}"), pair, &scene);
        let domains = [both[0].domain(), both[both.len() - 1].domain()];
        square::draw(&mut self.canvas, frame, domains, trace, answer);
        self.has_boxes |= trace.boxes() > 0;
    }

    /// Adds a figure with the views of a pair, and returns the frame that follows them.
    fn add_views(&mut self, title: &str, pair: &Pair, scene: &Scene) -> Rect {
        let top = self.start_figure(title);
        let projections: &[_] = match pair.dimension() {
            Dimension::Plane => &[Projection::XY],
            Dimension::Space => &[Projection::XY, Projection::XZ, Projection::YZ],
        };
        let frame = |column: usize| {
            let left = MARGIN + column as f64 * (PANEL + MARGIN);
            Rect::from_origin_size((left, top), (PANEL, PANEL))
        };
        for (column, projection) in projections.iter().enumerate() {
            view::draw(&mut self.canvas, frame(column), scene, projection);
        }
        self.has_pairs = true;
        self.top = top + PANEL + LINE;
        frame(projections.len())
    }

    /// A scene of all shapes, for the caller to mark.
    pub(crate) fn scene_of(drawing: &Drawing) -> Scene {
        Scene::new(
            drawing
                .paths
                .iter()
                .zip(drawing.origins.iter().map(|origin| origin.shape)),
        )
    }

    pub(crate) fn add_drawing(&mut self, title: &str, scene: &Scene) {
        let top = self.start_figure(title);
        let height = DRAWING_PANEL * scene.aspect().clamp(0.25, 1.0);
        let frame = Rect::from_origin_size((MARGIN, top), (DRAWING_PANEL, height));
        view::draw(&mut self.canvas, frame, scene, &Projection::SCREEN);
        self.top = top + height + LINE;
    }

    pub(crate) fn save(mut self) -> Result<(), Failure> {
        if self.figures == 0 && self.destination.holds_a_picture() {
            tell("warning: there is nothing to plot, so the earlier plot stays");
            return Ok(());
        }
        if self.left_out > 0 {
            let rest = counted(self.left_out, "pair");
            tell(format_args!(
                "warning: the plot is limited to {MAX_FIGURES} pairs; {rest} left out"
            ));
        }
        self.legend();
        let picture = self.canvas.finish(self.top + MARGIN + LINE / 2.0, MARGIN);
        self.destination.write(&picture)
    }

    /// Writes the title, and returns where the panels start.
    fn start_figure(&mut self, title: &str) -> f64 {
        self.figures += 1;
        self.canvas
            .title(Point::new(MARGIN, self.top + LINE), title);
        self.top + 1.5 * LINE
    }

    fn legend(&mut self) {
        let mut at = Point::new(MARGIN + 8.0, self.top + LINE / 2.0);
        let mut entry = |name: &str, symbol: &dyn Fn(&mut Canvas, Point)| {
            symbol(&mut self.canvas, at);
            self.canvas.caption(at + (14.0, 4.0), Anchor::Start, name);
            at.x += 38.0 + 6.0 * name.len() as f64;
        };
        let dash = |at: Point| [at - (7.0, 0.0), at + (7.0, 0.0)];
        if self.has_pairs {
            for (name, colour) in ["a", "b"].into_iter().zip(CURVE_COLOURS) {
                entry(name, &|canvas, at| canvas.curve(dash(at), colour));
            }
        }
        if self.has_shapes {
            let corners = [(-6.0, -6.0), (6.0, -6.0), (6.0, 6.0), (-6.0, 6.0)];
            return entry("result", &|canvas, at| {
                canvas.region([corners.map(|it| at + it)], "key")
            });
        }
        if self.has_approaches {
            return entry("closest approach", &|canvas, at| {
                canvas.link(dash(at), "key")
            });
        }
        for kind in Kind::ALL {
            entry(kind.name(), &|canvas, at| match kind {
                Kind::Overlap => canvas.band(dash(at), "key"),
                _ => canvas.dot(at, kind, "key"),
            });
        }
        for shade in Shade::IN_LEGEND.into_iter().filter(|_| self.has_boxes) {
            entry(shade.name, &|canvas, at| {
                let swatch = Rect::from_center_size(at, (12.0, 12.0));
                shade.paint(canvas, swatch, "key");
                shade.outline(canvas, swatch);
            });
        }
    }
}
