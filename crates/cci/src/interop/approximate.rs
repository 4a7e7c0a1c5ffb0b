//! Any plane curve as a `kurbo` path, with cubics for the spans that kurbo cannot hold.

use alloc::vec;

use bernstein::gamma;
use kurbo::{BezPath, PathEl, PathSeg};

use super::kurbo::{KurboError, bez_path};
use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{Bezier, Curve, Part};
use crate::math::rational::Rational;
use crate::math::region::Interval;
use crate::math::vector::{add, norm, scale, sub};
use crate::pair::frame::{self, Frame};

/// Any plane curve as a `kurbo` path, conics and high degrees included.
///
/// Spans that kurbo can hold are copied. Any other becomes cubics that are proved to stay within
/// `accuracy` of it, and that keep its end points bit for bit. An accuracy below the curve's
/// default tolerance is raised to that.
///
/// ```
/// use kurbo::{Circle, Shape};
///
/// let circle = cci::Spline::try_from(Circle::new((0.0, 0.0), 1.0))?;
/// let halves = cci::cut(&circle, &cci::Bezier::new([[-2.0, -2.0], [2.0, 2.0]])?)?.a;
/// let half = cci::to_kurbo(&halves[0].path, 1e-6)?;
/// assert!((half.perimeter(1e-9) - std::f64::consts::PI).abs() < 1e-5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`KurboError::Accuracy`] if `accuracy` is not positive and finite.
pub fn to_kurbo(curve: &impl Curve<f64, 2>, accuracy: f64) -> Result<BezPath, KurboError> {
    if !(accuracy > 0.0 && accuracy.is_finite()) {
        return Err(KurboError::Accuracy);
    }
    bez_path(curve, |span, path| {
        match PathSeg::try_from(span) {
            Ok(segment) => path.push(segment.as_path_el()),
            Err(_) => approximate(span, accuracy, path),
        }
        Ok(())
    })
}

/// Halves the span until each piece is close to the cubic with its ends and end derivatives; see
/// "Cubics for kurbo".
fn approximate(span: &Bezier<f64, 2>, accuracy: f64, path: &mut BezPath) {
    let summary = span.summary();
    let frame = Frame::new(
        &summary,
        &summary,
        frame::tolerance(&summary, &summary, 0.0),
    );
    let curve = frame.loaded(span.view()).polygon;
    let rounding = 2.0 * frame.length(summary.magnitude) * (curve.rounding() + gamma::<f64>(8));
    let allowed = frame.length(accuracy).max(frame.tolerance) - rounding;
    let mut pending = vec![Part::new(Interval::unit())];
    while let Some(part) = pending.pop() {
        let mut piece = part.of(&curve);
        let end = piece.last();
        let start = piece.move_to_origin();
        let handles = [(0.0, 1.0 / 3.0), (1.0, -1.0 / 3.0)].map(|(t, third)| {
            let at = piece.expansion(t);
            add(at.point, scale(at.first, third))
        });
        if deviation(&piece, handles) <= allowed || !part.can_halve() {
            let [p, q, r] = [add(start, handles[0]), add(start, handles[1]), end]
                .map(|point| frame.restored_point(point));
            let r = if pending.is_empty() {
                span.polygon.last()
            } else {
                r
            };
            let [p, q, r] = [p, q, r].map(|[x, y]| kurbo::Point::new(x, y));
            path.push(PathEl::CurveTo(p, q, r));
        } else {
            pending.extend(part.halves(&curve).into_iter().rev());
        }
    }
}

/// A bound on the distance at equal parameters between a piece that starts at the origin and a cubic
/// with the same ends.
fn deviation(piece: &ControlPolygon<f64, 2>, [p, q]: [[f64; 2]; 2]) -> f64 {
    let cubic = Rational::new(&[[0.0; 2], p, q, piece.last()], &[], 1.0);
    let gap = Rational::new(&piece.points, &piece.weights, 1.0).combined(&cubic, sub);
    let size = piece.radius() + norm(p) + norm(q);
    gap.map_or(f64::INFINITY, |gap| {
        let widest = gap.coefficients.into_iter().map(norm).fold(0.0, f64::max);
        widest + size * gamma::<f64>(8 * piece.degree() + 48)
    })
}
