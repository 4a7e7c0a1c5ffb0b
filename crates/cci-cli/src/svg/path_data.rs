//! Reads SVG path data into an [`Outline`].

use kurbo::{Point, Vec2};
use svgtypes::{PathParser, PathSegment};

use super::outline::{Arc, MAX_SEGMENTS, Outline, Segment, Subpath};

#[derive(Debug, thiserror::Error)]
pub(crate) enum PathDataError {
    #[error("invalid path data: {0}")]
    Syntax(svgtypes::Error),
    #[error("the path has more than the limit of {MAX_SEGMENTS} segments")]
    TooLong,
}

/// Appends the subpaths of `data` to `outline`. After an error, what came before it is there.
pub(crate) fn read_path_data(data: &str, outline: &mut Outline) -> Result<(), PathDataError> {
    let mut pen = Pen::default();
    let outcome = PathParser::from(data).try_for_each(|command| {
        pen.obey(command.map_err(PathDataError::Syntax)?, outline);
        if outline.segment_count() + pen.subpath.segments.len() > MAX_SEGMENTS {
            return Err(PathDataError::TooLong);
        }
        Ok(())
    });
    outline.push(pen.subpath);
    outcome
}

#[derive(Default)]
struct Pen {
    subpath: Subpath,
    /// The latest segment, if the latest command drew one.
    previous: Option<Segment>,
    /// A bound on what rounding has added to the position since the subpath's start.
    drift: f64,
}

impl Pen {
    fn obey(&mut self, command: PathSegment, outline: &mut Outline) {
        let from = self.subpath.end();
        let origin = if command.is_abs() { Point::ZERO } else { from };
        let at = |x, y| origin + Vec2::new(x, y);
        let mirrored = |control: Point| from + (from - control);
        let segment = match (command, self.previous.take()) {
            (PathSegment::MoveTo { x, y, .. }, _) => return self.restart(at(x, y), outline),
            (PathSegment::ClosePath { .. }, _) => {
                self.subpath.close(self.drift);
                return self.restart(self.subpath.start, outline);
            }
            (PathSegment::LineTo { x, y, .. }, _) => Segment::Line(at(x, y)),
            (PathSegment::HorizontalLineTo { x, .. }, _) => {
                Segment::Line(Point::new(origin.x + x, from.y))
            }
            (PathSegment::VerticalLineTo { y, .. }, _) => {
                Segment::Line(Point::new(from.x, origin.y + y))
            }
            (PathSegment::Quadratic { x1, y1, x, y, .. }, _) => {
                Segment::Quadratic(at(x1, y1), at(x, y))
            }
            (PathSegment::SmoothQuadratic { x, y, .. }, Some(Segment::Quadratic(control, _))) => {
                Segment::Quadratic(mirrored(control), at(x, y))
            }
            (PathSegment::SmoothQuadratic { x, y, .. }, _) => Segment::Quadratic(from, at(x, y)),
            (
                PathSegment::CurveTo {
                    x1,
                    y1,
                    x2,
                    y2,
                    x,
                    y,
                    ..
                },
                _,
            ) => Segment::Cubic(at(x1, y1), at(x2, y2), at(x, y)),
            (PathSegment::SmoothCurveTo { x2, y2, x, y, .. }, previous) => {
                let first = match previous {
                    Some(Segment::Cubic(_, control, _)) => mirrored(control),
                    _ => from,
                };
                Segment::Cubic(first, at(x2, y2), at(x, y))
            }
            // SVG leaves out an arc that ends where it starts.
            (PathSegment::EllipticalArc { x, y, .. }, _) if at(x, y) == from => return,
            (
                PathSegment::EllipticalArc {
                    rx,
                    ry,
                    x_axis_rotation,
                    large_arc,
                    sweep,
                    x,
                    y,
                    ..
                },
                _,
            ) => {
                let arc = Arc {
                    radii: [rx.abs(), ry.abs()],
                    degrees: x_axis_rotation,
                    large: large_arc,
                    positive: sweep,
                };
                Segment::Arc(arc, at(x, y))
            }
        };
        if !command.is_abs() {
            // Reading the offset and adding it each err by half an epsilon of their result.
            let size = |point: Point| point.x.abs().max(point.y.abs());
            self.drift += f64::EPSILON * size(from) + f64::EPSILON * size(segment.end());
        }
        self.previous = Some(segment);
        self.subpath.segments.push(segment);
    }

    fn restart(&mut self, start: Point, outline: &mut Outline) {
        outline.push(std::mem::replace(&mut self.subpath, Subpath::at(start)));
        self.drift = 0.0;
    }
}
