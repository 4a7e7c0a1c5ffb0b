//! `TryFrom` in both directions. Nothing is approximated, and Bézier parameters keep their meaning.

use core::f64::consts::TAU;
use core::fmt;

use kurbo::{Arc, BezPath, Circle, CubicBez, Line, PathEl, PathSeg, Point, QuadBez, Vec2};

use crate::curve::{AnyCurve, Assembly, Bezier, Curve, CurveError, Ellipse, Path, Sealed, Spline};

/// Why a curve is no `kurbo` shape.
///
/// With the `kurbo` feature, `TryFrom` converts as follows.
///
/// | kurbo | here | back |
/// |---|---|---|
/// | `Line`, `QuadBez`, `CubicBez`, `PathSeg` | [`Bezier`] | from `&Bezier` |
/// | `BezPath`, `&BezPath` | [`Path`], with the segments of `BezPath::segments` | from a reference to any curve |
/// | `Arc`, `Circle`, `Ellipse` | [`Spline`], by [`Spline::arc`] | as cubics, by [`to_kurbo`](crate::to_kurbo) |
///
/// ```
/// use cci::{Bezier, Path};
/// use kurbo::{BezPath, Line, Rect, Shape};
///
/// let frame = Path::try_from(Rect::new(0.0, 0.0, 4.0, 2.0).to_path(0.0))?;
/// let line = Bezier::try_from(Line::new((1.0, 1.0), (9.0, 1.0)))?;
/// assert_eq!(cci::intersect(&frame, &line)?[0].u(), 1.5); // halfway along segment 1
/// assert_eq!(BezPath::try_from(&frame)?.area(), 8.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KurboError {
    /// It has unequal weights.
    Rational,
    /// Its degree is not that of the shape.
    Degree {
        /// The degree of the curve, or of one of its spans.
        found: usize,
    },
    /// The accuracy given to [`to_kurbo`](crate::to_kurbo) is not positive and finite.
    Accuracy,
}

impl fmt::Display for KurboError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rational => f.write_str("kurbo has no rational curves"),
            Self::Accuracy => f.write_str("the accuracy must be a positive finite distance"),
            Self::Degree { found } => {
                write!(f, "this kurbo shape cannot hold a curve of degree {found}")
            }
        }
    }
}

impl core::error::Error for KurboError {}

fn bezier(points: &[Point]) -> Result<Bezier<f64, 2>, CurveError> {
    Bezier::new(points.iter().map(|point| [point.x, point.y]))
}

macro_rules! both_ways {
    ($Shape:ident { $($point:ident),+ }) => {
        impl TryFrom<$Shape> for Bezier<f64, 2> {
            type Error = CurveError;

            fn try_from($Shape { $($point),+ }: $Shape) -> Result<Self, CurveError> {
                bezier(&[$($point),+])
            }
        }

        impl TryFrom<&Bezier<f64, 2>> for $Shape {
            type Error = KurboError;

            fn try_from(curve: &Bezier<f64, 2>) -> Result<Self, KurboError> {
                match curve.polygon.points[..] {
                    _ if curve.weights().is_some() => Err(KurboError::Rational),
                    [$($point),+] => Ok(Self { $($point: Point::new($point[0], $point[1])),+ }),
                    _ => Err(KurboError::Degree { found: curve.degree() }),
                }
            }
        }
    };
}

both_ways!(Line { p0, p1 });
both_ways!(QuadBez { p0, p1, p2 });
both_ways!(CubicBez { p0, p1, p2, p3 });

impl TryFrom<PathSeg> for Bezier<f64, 2> {
    type Error = CurveError;

    fn try_from(segment: PathSeg) -> Result<Self, CurveError> {
        match segment {
            PathSeg::Line(line) => line.try_into(),
            PathSeg::Quad(quad) => quad.try_into(),
            PathSeg::Cubic(cubic) => cubic.try_into(),
        }
    }
}

/// A curve of one point becomes a line of no length.
impl TryFrom<&Bezier<f64, 2>> for PathSeg {
    type Error = KurboError;

    fn try_from(curve: &Bezier<f64, 2>) -> Result<Self, KurboError> {
        match curve.polygon.points[..] {
            [[x, y]] => Ok(Self::Line(Line::new((x, y), (x, y)))),
            [_, _] => curve.try_into().map(Self::Line),
            [_, _, _] => curve.try_into().map(Self::Quad),
            _ => curve.try_into().map(Self::Cubic),
        }
    }
}

/// A point that is not finite is named by its position among all the points of the elements.
impl TryFrom<&BezPath> for Path<f64, 2> {
    type Error = CurveError;

    fn try_from(path: &BezPath) -> Result<Self, CurveError> {
        let elements = path.elements();
        if let Some(index) = elements
            .iter()
            .flat_map(points)
            .position(|point| !point.is_finite())
        {
            return Err(CurveError::NonFinitePoint { index });
        }
        let (mut assembly, mut start) = (Assembly::new(elements.len()), None);
        for run in elements
            .chunk_by(|one, next| *one != PathEl::ClosePath && !matches!(next, PathEl::MoveTo(_)))
        {
            // After `ClosePath`, drawing goes on from where that subpath began.
            start = match run[0] {
                PathEl::MoveTo(point) => Some(point),
                first => start.or(first.end_point()),
            };
            let Some(start) = start else { continue };
            let drawn = kurbo::segments(
                [PathEl::MoveTo(start)]
                    .into_iter()
                    .chain(run.iter().copied()),
            );
            let mut drawn = drawn.peekable();
            if drawn.peek().is_some() {
                for segment in drawn {
                    assembly.add_bezier(&segment.try_into()?);
                }
                assembly.end(run.last() == Some(&PathEl::ClosePath), 0.0)?;
            }
        }
        Self::new(assembly)
    }
}

fn points(element: &PathEl) -> impl Iterator<Item = Point> {
    let points = match *element {
        PathEl::MoveTo(p) | PathEl::LineTo(p) => [Some(p), None, None],
        PathEl::QuadTo(p, q) => [Some(p), Some(q), None],
        PathEl::CurveTo(p, q, r) => [Some(p), Some(q), Some(r)],
        PathEl::ClosePath => [None; 3],
    };
    points.into_iter().flatten()
}

impl TryFrom<BezPath> for Path<f64, 2> {
    type Error = CurveError;

    fn try_from(path: BezPath) -> Result<Self, CurveError> {
        Self::try_from(&path)
    }
}

/// The subpaths of `curve`, with what `draw` appends for each span.
pub(super) fn bez_path(
    curve: &impl Curve<f64, 2>,
    draw: impl Fn(&Bezier<f64, 2>, &mut BezPath) -> Result<(), KurboError>,
) -> Result<BezPath, KurboError> {
    let mut path = BezPath::new();
    for contour in Sealed::curve_ref(curve).chain().contour_refs() {
        let [x, y] = contour.spans.first().curve.polygon.first();
        path.move_to((x, y));
        for span in contour.spans.iter() {
            draw(&span.curve.owned(), &mut path)?;
        }
        if contour.closed {
            path.close_path();
        }
    }
    Ok(path)
}

macro_rules! into_bez_path {
    ($($Curve:ident),+) => {$(
        impl TryFrom<&$Curve<f64, 2>> for BezPath {
            type Error = KurboError;

            fn try_from(curve: &$Curve<f64, 2>) -> Result<Self, KurboError> {
                bez_path(curve, |span, path| {
                    PathSeg::try_from(span).map(|segment| path.push(segment.as_path_el()))
                })
            }
        }
    )+};
}

into_bez_path!(Bezier, Spline, Path, AnyCurve);

/// The arc is the same conic, but its parameter is not linear in the angle as kurbo's is.
impl TryFrom<Arc> for Spline<f64, 2> {
    type Error = CurveError;

    fn try_from(arc: Arc) -> Result<Self, CurveError> {
        let Vec2 { x: cos, y: sin } = Vec2::from_angle(arc.x_rotation);
        let ellipse = Ellipse {
            centre: [arc.center.x, arc.center.y].into(),
            x_axis: [arc.radii.x * cos, arc.radii.x * sin].into(),
            y_axis: [-arc.radii.y * sin, arc.radii.y * cos].into(),
        };
        Self::arc(ellipse, arc.start_angle, arc.sweep_angle)
    }
}

impl TryFrom<Circle> for Spline<f64, 2> {
    type Error = CurveError;

    fn try_from(Circle { center, radius }: Circle) -> Result<Self, CurveError> {
        Self::arc(Ellipse::circle([center.x, center.y], radius), 0.0, TAU)
    }
}

impl TryFrom<kurbo::Ellipse> for Spline<f64, 2> {
    type Error = CurveError;

    fn try_from(ellipse: kurbo::Ellipse) -> Result<Self, CurveError> {
        let (radii, rotation) = ellipse.radii_and_rotation();
        Arc::new(ellipse.center(), radii, 0.0, TAU, rotation).try_into()
    }
}
