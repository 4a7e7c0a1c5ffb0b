//! The ends, the box and the area of a path.

use alloc::vec;
use alloc::vec::Vec;

use nalgebra::Point;

use super::control_polygon::PolygonRef;
use super::{Part, Path};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, precision};
use crate::math::vector::{dot, perpendicular, sub};

/// A box whose sides run along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundingBox<T: Scalar, const D: usize> {
    /// The corner with the least coordinates.
    pub min: Point<T, D>,
    /// The corner with the greatest.
    pub max: Point<T, D>,
}

impl<T: Scalar, const D: usize> Path<T, D> {
    /// Where its first subpath starts.
    pub fn start_point(&self) -> Point<T, D> {
        self.chain().spans().first().polygon().first().into()
    }

    /// Where its last subpath ends.
    pub fn end_point(&self) -> Point<T, D> {
        self.chain().spans().last().polygon().last().into()
    }

    /// The smallest box round the path itself, not its control points, to within rounding.
    ///
    /// ```
    /// use cci::{Bezier, Path};
    ///
    /// let arch = Path::open([Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?])?;
    /// assert_eq!(arch.bounding_box().max, [2.0, 1.0].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    pub fn bounding_box(&self) -> BoundingBox<T, D> {
        let ends = |polygon: PolygonRef<'_, T, D>| Bounds::of(&[polygon.first(), polygon.last()]);
        let spans = self.chain().spans();
        let mut all = (spans.iter()).fold(ends(spans.first().polygon()), |all, span| {
            all.hull(&ends(span.polygon()))
        });
        for span in spans.iter() {
            let (whole, mut pending) = (span.polygon().owned(), Vec::new());
            let rounding = whole.rounding() * span.bounds().magnitude();
            pending.extend(
                (span.bounds().overhang(&all) > T::zero()).then(|| Part::new(Interval::unit())),
            );
            while let Some(part) = pending.pop() {
                let piece = part.of(&whole);
                all = all.hull(&ends(piece.view()));
                if Bounds::of(&piece.points).overhang(&all) > rounding && part.can_halve() {
                    pending.extend(part.halves(&whole));
                }
            }
        }
        BoundingBox {
            min: all.lo.into(),
            max: all.hi.into(),
        }
    }
}

impl<T: Scalar> Path<T, 2> {
    /// The area that the subpaths go round, each as often as it does: positive counterclockwise, from
    /// the x axis towards the y axis. An open subpath counts as closed by a line.
    ///
    /// ```
    /// let triangle = cci::Path::<f64, 2>::polygon([[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])?;
    /// assert_eq!((triangle.signed_area(), triangle.reversed().signed_area()), (6.0, -6.0));
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    pub fn signed_area(&self) -> T {
        let areas = self.chain().contour_refs().flat_map(|contour| {
            let origin = contour.spans.first().polygon().first();
            contour.spans.iter().map(move |span| {
                let polygon = span.polygon();
                triangle(sub(polygon.first(), origin), polygon.chord()) + area_beside_chord(polygon)
            })
        });
        areas.fold(T::zero(), |sum, area| sum + area)
    }
}

fn triangle<T: Scalar>(p: [T; 2], q: [T; 2]) -> T {
    half(dot(perpendicular(p), q))
}

/// The signed area that a curve and its chord go round, to within a few roundings of its box's.
pub(crate) fn area_beside_chord<T: Scalar>(polygon: PolygonRef<'_, T, 2>) -> T {
    if polygon.degree() <= 1 {
        return T::zero();
    }
    let mut whole = polygon.owned();
    whole.move_to_origin();
    let (mut sum, mut pending) = (T::zero(), vec![Part::new(Interval::unit())]);
    while let Some(part) = pending.pop() {
        let mut piece = part.of(&whole);
        // With weights this even, the poles of the curve are far from the piece.
        if piece.spread() > int(2) && part.can_halve() {
            pending.extend(part.halves(&whole));
        } else {
            let sector = triangle(piece.move_to_origin(), piece.chord());
            let rule = if polygon.degree() == 2 {
                of_conic
            } else {
                by_extrapolation
            };
            sum = sum + sector + rule(piece.view());
        }
    }
    sum
}

/// For a conic from the origin with the middle weight w, Green's theorem gives its triangle times
/// 2w / (1 + w)² ∫₀¹ (1 + s²) / (1 + z s²)² ds, where z = (1 − w) / (1 + w). Here |z| ≤ 1/3.
fn of_conic<T: Scalar>(curve: PolygonRef<'_, T, 2>) -> T {
    let w = curve.weight(1) / (curve.weight(0).sqrt() * curve.weight(2).sqrt());
    let (z, mut power, mut integral) = ((T::one() - w) / (T::one() + w), T::one(), T::zero());
    for k in 0..precision::<T>() {
        integral = integral + power * int(4 * (k + 1) * (k + 1)) / int((2 * k + 1) * (2 * k + 3));
        power = -power * z;
        if power.abs() * int(8) < T::epsilon() {
            break;
        }
    }
    triangle(curve.points[1], curve.last()) * integral * (w + w) / (T::one() + w).powi(2)
}

/// The area of the polygon through n evenly spaced points of a curve from the origin errs by a series
/// in 1 / n², which Romberg's method removes term by term. For a polynomial the series is finite.
fn by_extrapolation<T: Scalar>(curve: PolygonRef<'_, T, 2>) -> T {
    let inscribed = |count: usize| {
        let points = (1..=count).map(|k| curve.point_at(int::<T>(k) / int(count)));
        let add = |(sum, last): (T, [T; 2]), point| (sum + triangle(last, sub(point, last)), point);
        points.fold((T::zero(), [T::zero(); 2]), add).0
    };
    let rounding = curve.radius() * curve.radius() * curve.rounding();
    let mut row: Vec<T> = Vec::new();
    // After k doublings, about k² bits are right.
    for doublings in 0..precision::<T>().isqrt() + 4 {
        let (mut best, mut power) = (inscribed(curve.degree() << doublings), T::one());
        let before = row.last().copied();
        for entry in &mut row {
            power = power * int(4);
            (*entry, best) = (best, best + (best - *entry) / (power - T::one()));
        }
        row.push(best);
        // Each of the triangles adds its own rounding.
        let noise = rounding * int(1 << doublings);
        if doublings > 1 && before.is_some_and(|before| (best - before).abs() <= noise) {
            break;
        }
    }
    row[row.len() - 1]
}
