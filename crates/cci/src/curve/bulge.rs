//! Circular arcs given by their chord: with a bulge, or through a third point.

use alloc::vec::Vec;

use nalgebra::Point;

use super::error::CurveError;
use super::{AnyCurve, Bezier, Path, Spline, validate};
use crate::math::scalar::{Scalar, half, int, max, ratio, unit_scale};
use crate::math::vector::{Each, add, dot, largest, norm, perpendicular, scale, sub};

impl<T: Scalar, const D: usize> Spline<T, D> {
    /// The circular arc from `from` by way of `through` to `to`, in the plane or in space. Points
    /// in order on a line give that line. The parameter is that of [`Spline::arc`].
    ///
    /// ```
    /// use cci::{Curve, Spline};
    ///
    /// let arch = Spline::<f64, 2>::arc_through([5.0, 0.0], [3.0, 4.0], [-5.0, 0.0])?;
    /// assert!((arch.point_at(0.5).y - 5.0).abs() < 1e-14);
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is not finite, two points are equal, or they lie on a line out of order.
    pub fn arc_through(
        from: impl Into<Point<T, D>>,
        through: impl Into<Point<T, D>>,
        to: impl Into<Point<T, D>>,
    ) -> Result<Self, CurveError> {
        let points = [from.into(), through.into(), to.into()].each(<[T; D]>::from);
        validate::coordinates(&points)?;
        let [from, through, to] = points;
        let legs = [sub(through, from), sub(to, through), sub(to, from)];
        if legs.iter().any(|&leg| largest(leg) == T::zero()) {
            return Err(CurveError::NoArcThrough);
        }
        let size = max(largest(legs[0]), largest(legs[1]));
        if !size.is_finite() {
            return Err(CurveError::InvalidArc);
        }
        let unit = unit_scale(size);
        let [first, second, chord] = legs.each(|leg| scale(leg, unit));
        // Both legs rise equally far from the chord, and the shorter does so with less rounding.
        let leg = if norm(first) <= norm(second) {
            first
        } else {
            scale(second, -T::one())
        };
        let across = |it| sub(it, scale(chord, dot(it, chord) / dot(chord, chord)));
        let rise = across(across(leg));
        let (sine, cosine) = (norm(rise) * norm(chord), dot(first, second));
        if norm(rise) > T::epsilon() * int(2) * norm(leg) {
            let side = scale(rise, half(norm(chord)) / norm(rise));
            let sweep = sine.atan2(cosine) * int(2);
            Self::over_chord([from, to], scale(side, unit.recip()), cosine / sine, sweep)
        } else if cosine > T::zero() {
            Self::builder([from, to]).build()
        } else {
            Err(CurveError::NoArcThrough)
        }
    }

    /// The arc that bulges to `side`, which is half the chord turned by a right angle. The
    /// `cotangent` is that of half the `sweep`.
    fn over_chord(
        [from, to]: [[T; D]; 2],
        side: [T; D],
        cotangent: T,
        sweep: T,
    ) -> Result<Self, CurveError> {
        let along = scale(sub(to, from), ratio(1, 2));
        let outward = sub(scale(side, cotangent), along);
        let forward = add(scale(along, cotangent), side);
        Self::conic(from, outward, forward, sweep, Some(to))
    }
}

impl<T: Scalar> Path<T, 2> {
    /// The [polyline](Path::polyline) whose segments are circular arcs, as in DXF.
    ///
    /// The bulge at a point shapes the segment that leaves it. It is the tangent of a quarter of
    /// the arc's angle: 0 for a line, 1 for a half circle counterclockwise, −1 for one clockwise.
    /// The last point needs none.
    ///
    /// ```
    /// use cci::{Curve, Path};
    ///
    /// let cup = Path::<f64, 2>::bulged_polyline([[0.0, 0.0], [2.0, 0.0]], [1.0])?;
    /// assert!((cup.point_at(0.5).y + 1.0).abs() < 1e-14);
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Path::polyline`], and if a bulge is missing, extra or not finite.
    pub fn bulged_polyline(
        points: impl IntoIterator<Item: Into<Point<T, 2>>>,
        bulges: impl IntoIterator<Item = T>,
    ) -> Result<Self, CurveError> {
        let points = validate::points(points.into_iter())?;
        Self::open(segments(&points, points.len() - 1, bulges)?)
    }

    /// The [bulged polyline](Path::bulged_polyline), closed by the segment of its last bulge. The
    /// first point may be repeated at the end, but need not be.
    ///
    /// # Errors
    /// As for [`Path::bulged_polyline`].
    pub fn bulged_polygon(
        points: impl IntoIterator<Item: Into<Point<T, 2>>>,
        bulges: impl IntoIterator<Item = T>,
    ) -> Result<Self, CurveError> {
        let points = validate::points(points.into_iter())?;
        let count = points.len() - usize::from(points.first() == points.last());
        Self::closed(segments(&points, count, bulges)?)
    }
}

/// The first `count` segments round the points.
fn segments<T: Scalar>(
    points: &[[T; 2]],
    count: usize,
    bulges: impl IntoIterator<Item = T>,
) -> Result<Vec<AnyCurve<T, 2>>, CurveError> {
    let expected = points.len();
    if count == 0 {
        return Err(CurveError::TooFewPoints {
            degree: 1,
            found: expected,
        });
    }
    let bulges: Vec<T> = bulges.into_iter().take(expected + 1).collect();
    let found = bulges.len();
    if !(count..=expected).contains(&found) {
        return Err(CurveError::BulgeCount { expected, found });
    }
    let segment = |index: usize| {
        let (from, to, bulge) = (points[index], points[(index + 1) % expected], bulges[index]);
        let steepness = bulge.abs();
        // Such an arc leaves its chord by less than the rounding of its ends.
        if steepness < T::epsilon() || bulge.is_finite() && from == to {
            return Ok(Bezier::line(from, to).into());
        }
        let side = scale(perpendicular(sub(from, to)), half(bulge.signum()));
        let cotangent = half(steepness.recip() - steepness);
        let arc = Spline::over_chord([from, to], side, cotangent, steepness.atan() * int(4));
        arc.map(AnyCurve::from)
            .map_err(|_| CurveError::InvalidBulge { index })
    };
    (0..count).map(segment).collect()
}
