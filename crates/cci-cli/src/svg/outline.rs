//! Path geometry as SVG describes it, ready to become curves at any precision.

use cci::{AnyCurve, ArcDirection, ArcShape, ArcSize, Bezier, CurveError, Path, Spline};
use kurbo::Point;

use crate::precision::Precision;

/// The most segments in one path, and in one drawing.
pub(super) const MAX_SEGMENTS: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Arc {
    pub(super) radii: [f64; 2],
    pub(super) degrees: f64,
    pub(super) large: bool,
    pub(super) positive: bool,
}

/// A segment without its start, which is where the one before it ends. Its own end comes last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Segment {
    Line(Point),
    Quadratic(Point, Point),
    Cubic(Point, Point, Point),
    Arc(Arc, Point),
}

impl Segment {
    pub(super) fn end(mut self) -> Point {
        *self.end_mut()
    }

    fn end_mut(&mut self) -> &mut Point {
        let (Self::Line(end) | Self::Quadratic(_, end) | Self::Cubic(.., end) | Self::Arc(_, end)) =
            self;
        end
    }

    fn curve<T: Precision>(self, start: Point) -> Result<AnyCurve<T, 2>, CurveError> {
        let widen = |point: Point| [point.x, point.y].map(T::widen);
        let bezier = |points: &[Point]| Bezier::new(points.iter().copied().map(widen));
        Ok(match self {
            Self::Line(end) => bezier(&[start, end])?.into(),
            Self::Quadratic(control, end) => bezier(&[start, control, end])?.into(),
            Self::Cubic(first, second, end) => bezier(&[start, first, second, end])?.into(),
            Self::Arc(arc, end) => {
                let shape = ArcShape {
                    radii: arc.radii.map(T::widen),
                    rotation: T::widen(arc.degrees % 180.0).to_radians(),
                    size: if arc.large {
                        ArcSize::Large
                    } else {
                        ArcSize::Small
                    },
                    direction: match arc.positive {
                        true => ArcDirection::Positive,
                        false => ArcDirection::Negative,
                    },
                };
                Spline::arc_between(widen(start), widen(end), shape)?.into()
            }
        })
    }
}

#[derive(Default)]
pub(super) struct Subpath {
    pub(super) start: Point,
    pub(super) segments: Vec<Segment>,
    closed: bool,
}

impl Subpath {
    pub(super) fn at(start: Point) -> Self {
        Self {
            start,
            ..Self::default()
        }
    }

    pub(super) fn end(&self) -> Point {
        self.segments.last().map_or(self.start, |last| last.end())
    }

    /// Adds a closing line, unless the gap is no more than the `rounding` in the end's coordinates.
    pub(super) fn close(&mut self, rounding: f64) {
        self.closed = true;
        let gap = self.end() - self.start;
        match self.segments.last_mut() {
            None => {}
            Some(last) if gap.x.abs().max(gap.y.abs()) <= rounding => *last.end_mut() = self.start,
            Some(_) => self.segments.push(Segment::Line(self.start)),
        }
    }

    fn path<T: Precision>(&self) -> Result<Path<T, 2>, CurveError> {
        let mut pen = self.start;
        let curve = |segment: &Segment| segment.curve(std::mem::replace(&mut pen, segment.end()));
        let curves = self
            .segments
            .iter()
            .map(curve)
            .collect::<Result<Vec<_>, _>>()?;
        if self.closed {
            Path::closed(curves)
        } else {
            Path::open(curves)
        }
    }
}

/// The subpaths of one shape. Each has at least one segment.
#[derive(Default)]
pub(crate) struct Outline(Vec<Subpath>);

impl Outline {
    pub(super) fn push(&mut self, subpath: Subpath) {
        if !subpath.segments.is_empty() {
            self.0.push(subpath);
        }
    }

    pub(super) fn segment_count(&self) -> usize {
        self.0.iter().map(|subpath| subpath.segments.len()).sum()
    }

    /// One path for each subpath.
    pub(crate) fn paths<T: Precision>(&self) -> Result<Vec<Path<T, 2>>, CurveError> {
        self.0.iter().map(Subpath::path).collect()
    }
}
