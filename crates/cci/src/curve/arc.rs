//! Circular and elliptic arcs, as rational quadratics.

use alloc::vec::Vec;
use core::array::from_fn;

use nalgebra::{Point, SVector};

use super::Spline;
use super::error::CurveError;
use crate::math::scalar::{Scalar, half, int, max, min, ratio};
use crate::math::vector::{Each, add, largest, scale, sub};

/// The points `centre + x_axis · cos θ + y_axis · sin θ`, in the plane or in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipse<T: Scalar, const D: usize> {
    /// The centre.
    pub centre: Point<T, D>,
    /// From the centre to the point at angle 0.
    pub x_axis: SVector<T, D>,
    /// From the centre to the point at a quarter turn.
    pub y_axis: SVector<T, D>,
}

impl<T: Scalar> Ellipse<T, 2> {
    /// A circle in the plane, with angles measured from the x axis towards the y axis.
    pub fn circle(centre: impl Into<Point<T, 2>>, radius: T) -> Self {
        Self {
            centre: centre.into(),
            x_axis: [radius, T::zero()].into(),
            y_axis: [T::zero(), radius].into(),
        }
    }
}

/// Which of the two arcs between two points of an ellipse is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArcSize {
    /// At most half a turn.
    Small,
    /// At least half a turn.
    Large,
}

/// The way an arc turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArcDirection {
    /// From the x axis towards the y axis: SVG's sweep flag 1.
    Positive,
    /// From the y axis towards the x axis: SVG's sweep flag 0.
    Negative,
}

/// An arc between two given points, described as SVG's `A` command does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArcShape<T> {
    /// The two semi-axes. Signs are ignored.
    pub radii: [T; 2],
    /// The angle from the x axis to the first semi-axis, in radians.
    pub rotation: T,
    /// The short or the long way round.
    pub size: ArcSize,
    /// The way the arc turns.
    pub direction: ArcDirection,
}

impl<T: Scalar, const D: usize> Spline<T, D> {
    /// The arc of `ellipse` from the angle `start` through `sweep`, both in radians. A sweep of
    /// ±2π gives the closed ellipse.
    ///
    /// The arc is an exact conic but for the rounding of its control points and weights. Its
    /// parameter runs over [0, 1], shared evenly by up to four spans, and is not linear in the angle.
    /// An angle that is a multiple of π/2 but for rounding counts as exactly that.
    ///
    /// ```
    /// use cci::{Bezier, Ellipse, Spline};
    ///
    /// let circle = Spline::arc(Ellipse::circle([0.0, 0.0], 5.0), 0.0, std::f64::consts::TAU)?;
    /// let found = cci::intersect(&circle, &Bezier::new([[3.0, 0.0], [3.0, 9.0]])?)?;
    /// assert!((found[0].point().y - 4.0).abs() < 1e-14);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a number is not finite, or the sweep is more than a full turn.
    pub fn arc(ellipse: Ellipse<T, D>, start: T, sweep: T) -> Result<Self, CurveError> {
        let turned =
            |x: T, y: T| -> [T; D] { from_fn(|k| ellipse.x_axis[k] * x + ellipse.y_axis[k] * y) };
        let (sin, cos) = sin_cos(start, start);
        let (outward, forward) = (turned(cos, sin), turned(-sin, cos));
        let (centre, size) = (ellipse.centre.into(), start.abs() + sweep.abs());
        if let Some(count) = whole_quarters(sweep, size).filter(|count| !count.is_zero()) {
            return Self::quadrants(centre, [outward, forward], count, [None; 2]);
        }
        let (from, (sin, cos)) = (add(centre, outward), sin_cos(start + sweep, size));
        let end = match quarters(sweep) >= int::<T>(4) - slack() {
            true => Some(from),
            false => (sin * cos).is_zero().then(|| add(centre, turned(cos, sin))),
        };
        Self::conic(from, outward, forward, sweep, end)
    }

    /// So many quarter turns, whose control points are sums of the centre and two radii, or the given `ends`.
    fn quadrants(
        centre: [T; D],
        radii: [[T; D]; 2],
        count: T,
        ends: [Option<[T; D]>; 2],
    ) -> Result<Self, CurveError> {
        let spans = (1..=4)
            .find(|&n| count.abs() == int(n))
            .ok_or(CurveError::InvalidArc)?;
        let (o, l) = (T::zero(), T::one());
        let cosines = [l, l, o, -l, -l, -l, o, l];
        let point = |i: usize| {
            let (x, y) = (
                scale(radii[0], cosines[i % 8]),
                scale(radii[1], cosines[(i + 6) % 8] * count.signum()),
            );
            let given = [0, 2 * spans]
                .iter()
                .position(|&end| end == i)
                .and_then(|k| ends[k]);
            given.unwrap_or(add(centre, add(x, y)))
        };
        Self::of_conics(
            (0..=2 * spans).map(point).collect(),
            ratio::<T>(1, 2).sqrt(),
        )
    }

    /// Spans of equal parameter range, each with this weight in its middle.
    fn of_conics(points: Vec<[T; D]>, weight: T) -> Result<Self, CurveError> {
        if !points.iter().flatten().all(|x| x.is_finite()) {
            return Err(CurveError::InvalidArc);
        }
        let spans = points.len() / 2;
        let knots =
            (0..2 * spans + 4).map(|i: usize| ratio((i.saturating_sub(1) / 2).min(spans), spans));
        Self::rational(
            2,
            knots,
            points,
            (0..=2 * spans).map(|i| if i % 2 == 1 { weight } else { T::one() }),
        )
    }

    /// The arc that leaves `from`, where the radius is `outward` and the velocity `forward`.
    /// Working from there and not from the centre keeps a short arc of a huge ellipse accurate.
    pub(super) fn conic(
        from: [T; D],
        outward: [T; D],
        forward: [T; D],
        sweep: T,
        exact_end: Option<[T; D]>,
    ) -> Result<Self, CurveError> {
        if let Some(count) = whole_quarters(sweep, sweep).filter(|count| !count.is_zero()) {
            return Self::quadrants(
                sub(from, outward),
                [outward, forward],
                count,
                [Some(from), exact_end],
            );
        }
        let needed = quarters(sweep) - slack();
        let spans = (1..=4)
            .find(|&n| needed <= int(n))
            .ok_or(CurveError::InvalidArc)?;
        let step = sweep / int(2 * spans);
        let versine = |angle: T| int::<T>(2) * half(angle).sin().powi(2);
        let weight = |i: usize| if i % 2 == 1 { step.cos() } else { T::one() };
        let mut points: Vec<[T; D]> = (0..=2 * spans)
            .map(|i| {
                let angle = step * int(i);
                let inward = versine(angle) - if i % 2 == 1 { versine(step) } else { T::zero() };
                from_fn(|k| from[k] + (forward[k] * angle.sin() - outward[k] * inward) / weight(i))
            })
            .collect();
        points[2 * spans] = exact_end.unwrap_or(points[2 * spans]);
        Self::of_conics(points, step.cos())
    }
}

impl<T: Scalar> Spline<T, 2> {
    /// The arc from one point exactly to another, by SVG's rules: radii too small to reach are
    /// scaled up, a zero radius gives a line, and equal ends give a point. The parameter is that
    /// of [`Spline::arc`].
    ///
    /// # Errors
    /// If a number is not finite.
    pub fn arc_between(
        from: impl Into<Point<T, 2>>,
        to: impl Into<Point<T, 2>>,
        shape: ArcShape<T>,
    ) -> Result<Self, CurveError> {
        let (from, to): ([T; 2], [T; 2]) = (from.into().into(), to.into().into());
        let (zero, one) = (T::zero(), T::one());
        let line = Self::new(1, [zero, zero, one, one], [from, to])?;
        let [rx, ry] = shape.radii.each(T::abs);
        if ![rx, ry, shape.rotation].iter().all(|x| x.is_finite()) {
            return Err(CurveError::InvalidArc);
        }
        // Half the chord, in the frame where the ellipse is the unit circle.
        let (sin, cos) = sin_cos(shape.rotation, shape.rotation);
        let (dx, dy) = (half(to[0]) - half(from[0]), half(to[1]) - half(from[1]));
        let (x, y) = ((cos * dx + sin * dy) / rx, (cos * dy - sin * dx) / ry);
        let length = x.hypot(y);
        if rx == zero || ry == zero || length == zero {
            return Ok(line);
        }
        // The sine and cosine of half the sweep. Within rounding of a half turn it is one, since
        // the square root would magnify that rounding to half the digits.
        let growth = max(one, length);
        let ends = max(largest(from), largest(to)) * T::epsilon() / min(rx, ry);
        let sine = if length >= one - min(slack::<T>() + ends + ends, T::epsilon().sqrt()) {
            one
        } else {
            length
        };
        let rest = ((one - sine) * (one + sine)).sqrt();
        let cosine = if shape.size == ArcSize::Large {
            -rest
        } else {
            rest
        };
        let sign = if shape.direction == ArcDirection::Positive {
            one
        } else {
            -one
        };

        let (x, y) = (x / length, y / length);
        let outward = [sign * cosine * y - sine * x, -sign * cosine * x - sine * y];
        let placed = |x: T, y: T| {
            let (x, y) = (x * rx * growth, y * ry * growth);
            [cos * x - sin * y, sin * x + cos * y]
        };
        let sweep = sign * int(2) * sine.atan2(cosine);
        Self::conic(
            from,
            placed(outward[0], outward[1]),
            placed(-outward[1], outward[0]),
            sweep,
            Some(to),
        )
    }
}

/// The number of quarter turns in an angle.
fn quarters<T: Scalar>(angle: T) -> T {
    angle.abs() / T::zero().acos()
}

/// What a few roundings leave on a number of size one to four.
fn slack<T: Scalar>() -> T {
    T::epsilon() * int(8)
}

/// `angle` in quarter turns, if that is a whole number but for a few roundings of `size`.
fn whole_quarters<T: Scalar>(angle: T, size: T) -> Option<T> {
    let count = angle / T::zero().acos();
    ((count - count.round()).abs() <= size.abs() * T::epsilon() * int(2)).then(|| count.round())
}

/// Exact at whole quarter turns.
fn sin_cos<T: Scalar>(angle: T, size: T) -> (T, T) {
    let (sin, cos) = angle.sin_cos();
    match whole_quarters(angle, size) {
        Some(_) if sin.abs() < cos.abs() => (T::zero(), cos.signum()),
        Some(_) => (sin.signum(), T::zero()),
        None => (sin, cos),
    }
}
