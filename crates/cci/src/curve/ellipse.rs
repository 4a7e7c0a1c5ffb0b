//! Circles and ellipses as CAD systems give them: by a normal, a major axis and two angles.

use nalgebra::{Point, SVector};

use super::error::CurveError;
use super::{Ellipse, Spline};
use crate::math::scalar::{Scalar, int, max, ratio};
use crate::math::vector::{axis, cross, divide, dot, largest, norm, perpendicular, scale};

impl<T: Scalar> Ellipse<T, 2> {
    /// The ellipse whose other semi-axis is `ratio` times `major_axis`, a quarter turn on.
    ///
    /// # Errors
    /// If the axis is zero, the ratio is not positive, or either is not finite.
    pub fn with_major_axis(
        centre: impl Into<Point<T, 2>>,
        major_axis: impl Into<SVector<T, 2>>,
        ratio: T,
    ) -> Result<Self, CurveError> {
        let x_axis = major_axis.into();
        unit(x_axis).ok_or(CurveError::InvalidRadius)?;
        Ok(Self {
            centre: centre.into(),
            x_axis,
            y_axis: scale(perpendicular(x_axis.into()), positive(ratio)?).into(),
        })
    }
}

impl<T: Scalar> Ellipse<T, 3> {
    /// A circle in space, counterclockwise as seen from the tip of `normal`.
    ///
    /// Angle 0 is where DXF's arbitrary axis algorithm puts it: along z × `normal`, or along
    /// y × `normal` if the normal is near the z axis. For the normal z, that is the x axis.
    ///
    /// ```
    /// use cci::{Curve, Ellipse, Spline};
    ///
    /// let wheel = Ellipse::<f64, 3>::circle_about([0.0; 3], [1.0, 0.0, 0.0], 2.0)?;
    /// assert_eq!(Spline::ellipse(wheel)?.point_at(0.25), [0.0, 0.0, 2.0].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If the normal is zero, the radius is not positive, or either is not finite.
    pub fn circle_about(
        centre: impl Into<Point<T, 3>>,
        normal: impl Into<SVector<T, 3>>,
        radius: T,
    ) -> Result<Self, CurveError> {
        let normal = unit(normal.into()).ok_or(CurveError::InvalidNormal)?;
        let is_polar = max(normal[0].abs(), normal[1].abs()) < ratio(1, 64);
        let across = cross(axis(if is_polar { 1 } else { 2 }), normal);
        let across = divide(across, norm(across));
        Ok(Self {
            centre: centre.into(),
            x_axis: scale(across, positive(radius)?).into(),
            y_axis: scale(cross(normal, across), radius).into(),
        })
    }

    /// An ellipse in space, whose other semi-axis is `ratio` times as long as `major_axis` and
    /// points along `normal` × `major_axis`.
    ///
    /// # Errors
    /// As for [`Ellipse::with_major_axis`], and if the normal is zero, not finite, or more than a
    /// thousandth of a radian from a right angle with the axis.
    pub fn with_major_axis_about(
        centre: impl Into<Point<T, 3>>,
        normal: impl Into<SVector<T, 3>>,
        major_axis: impl Into<SVector<T, 3>>,
        ratio: T,
    ) -> Result<Self, CurveError> {
        let x_axis = major_axis.into();
        let normal = unit(normal.into()).ok_or(CurveError::InvalidNormal)?;
        let lean = dot(normal, unit(x_axis).ok_or(CurveError::InvalidRadius)?);
        // Files round their directions to a few digits, whatever `T` is.
        if lean.abs() * int(1000) > T::one() {
            return Err(CurveError::InvalidNormal);
        }
        let stretch = positive(ratio)? / (T::one() - lean * lean).sqrt();
        Ok(Self {
            centre: centre.into(),
            x_axis,
            y_axis: scale(cross(normal, x_axis.into()), stretch).into(),
        })
    }
}

impl<T: Scalar, const D: usize> Spline<T, D> {
    /// The whole ellipse, as four quarters that share the parameters from 0 to 1.
    ///
    /// # Errors
    /// If a number is not finite.
    pub fn ellipse(ellipse: Ellipse<T, D>) -> Result<Self, CurveError> {
        Self::arc(ellipse, T::zero(), T::zero().acos() * int(4))
    }

    /// The [arc](Spline::arc) from the angle `start` onward until it comes to the angle `end`, as
    /// in DXF: from 3π/2 to 0 is a quarter. An `end` a turn or more ahead gives the closed ellipse.
    ///
    /// # Errors
    /// If a number is not finite, or the angles are equal, which could mean nothing or everything.
    pub fn arc_from_angles(ellipse: Ellipse<T, D>, start: T, end: T) -> Result<Self, CurveError> {
        let (turn, ahead) = (T::zero().acos() * int(4), end - start);
        if !ahead.is_finite() {
            return Err(CurveError::InvalidArc);
        }
        if ahead == T::zero() {
            return Err(CurveError::EqualAngles);
        }
        let rounding = T::epsilon() * int(4) * (start.abs() + end.abs());
        let sweep = if ahead < T::zero() {
            turn + ahead % turn
        } else {
            ahead
        };
        let is_whole = sweep >= turn - rounding || ahead < T::zero() && sweep <= rounding;
        Self::arc(ellipse, start, if is_whole { turn } else { sweep })
    }
}

fn positive<T: Scalar>(size: T) -> Result<T, CurveError> {
    let is_valid = size > T::zero() && size.is_finite();
    is_valid.then_some(size).ok_or(CurveError::InvalidRadius)
}

/// Nothing for a vector that is zero or not finite.
fn unit<T: Scalar, const D: usize>(vector: SVector<T, D>) -> Option<[T; D]> {
    let vector: [T; D] = vector.into();
    let moderate = divide(vector, largest(vector));
    let length = norm(moderate);
    length.is_finite().then(|| divide(moderate, length))
}
