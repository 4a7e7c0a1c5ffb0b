//! One type for every kind of curve.

use alloc::vec::Vec;

use nalgebra::Point;

use super::error::CurveError;
use super::{Bezier, Curve, CurveRef, Path, Sealed, Spline};
use crate::math::scalar::{Scalar, cast};

/// Any kind of curve, for mixed collections and for the segments of a [`Path`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyCurve<T: Scalar, const D: usize> {
    /// A Bézier curve.
    Bezier(Bezier<T, D>),
    /// A B-spline, a NURBS curve or an arc.
    Spline(Spline<T, D>),
    /// A path.
    Path(Path<T, D>),
}

impl<T: Scalar, const D: usize> AnyCurve<T, D> {
    /// The curve with `map` applied to each control point; see [`Bezier::map_points`].
    ///
    /// # Errors
    /// If a new point is not finite.
    pub fn map_points<const E: usize>(
        &self,
        mut map: impl FnMut(Point<T, D>) -> Point<T, E>,
    ) -> Result<AnyCurve<T, E>, CurveError> {
        self.convert(&mut map, |number| number)
    }

    /// The curve in another number type; see [`Bezier::cast`].
    ///
    /// # Errors
    /// If a number does not fit.
    pub fn cast<U: Scalar>(&self) -> Result<AnyCurve<U, D>, CurveError> {
        self.convert(&mut |point| point.map(cast), cast)
    }

    pub(super) fn convert<U: Scalar, const E: usize>(
        &self,
        point: &mut dyn FnMut(Point<T, D>) -> Point<U, E>,
        number: fn(T) -> U,
    ) -> Result<AnyCurve<U, E>, CurveError> {
        Ok(match self {
            Self::Bezier(curve) => curve.convert(point, number)?.into(),
            Self::Spline(curve) => curve.convert(point, number)?.into(),
            Self::Path(curve) => curve.convert(point, number)?.into(),
        })
    }
}

impl<T: Scalar, const D: usize> From<Bezier<T, D>> for AnyCurve<T, D> {
    fn from(curve: Bezier<T, D>) -> Self {
        Self::Bezier(curve)
    }
}

impl<T: Scalar, const D: usize> From<Spline<T, D>> for AnyCurve<T, D> {
    fn from(curve: Spline<T, D>) -> Self {
        Self::Spline(curve)
    }
}

impl<T: Scalar, const D: usize> From<Path<T, D>> for AnyCurve<T, D> {
    fn from(curve: Path<T, D>) -> Self {
        Self::Path(curve)
    }
}

impl<T: Scalar, const D: usize> Sealed<T, D> for AnyCurve<T, D> {
    #[inline]
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        match self {
            Self::Bezier(curve) => curve.curve_ref(),
            Self::Spline(curve) => curve.curve_ref(),
            Self::Path(curve) => curve.curve_ref(),
        }
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for AnyCurve<T, D> {
    type Part = Self;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Self>, CurveError> {
        Ok(match self {
            Self::Bezier(curve) => curve.split_at(cuts)?.into_iter().map(Self::from).collect(),
            Self::Spline(curve) => curve.split_at(cuts)?.into_iter().map(Self::from).collect(),
            Self::Path(curve) => curve.split_at(cuts)?.into_iter().map(Self::from).collect(),
        })
    }

    fn to_any(&self) -> Self {
        self.clone()
    }
}
