//! Rays and unbounded lines.

use nalgebra::{Point, SVector};

use super::{CurveError, Spline};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::{Each, from_fn, largest};

/// The points `origin + t · direction`, for t ≥ 0 or, as a [line](Ray::line), for every t.
///
/// The direction is kept as given, so the parameter is in units of its length. A ray is no
/// [`Curve`](crate::Curve), having no end: see [`intersect_ray`](crate::intersect_ray) and
/// [`Ray::beside`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray<T: Scalar, const D: usize> {
    pub(crate) origin: [T; D],
    pub(crate) direction: [T; D],
    is_line: bool,
}

impl<T: Scalar, const D: usize> Ray<T, D> {
    /// The ray that starts at `origin`.
    ///
    /// ```
    /// let ray = cci::Ray::<f64, 2>::new([1.0, 0.0], [0.0, 2.0])?;
    /// assert_eq!(ray.point_at(1.5), [1.0, 3.0].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is not finite, the direction is zero, or `D` is not 2 or 3.
    pub fn new(
        origin: impl Into<Point<T, D>>,
        direction: impl Into<SVector<T, D>>,
    ) -> Result<Self, CurveError> {
        let (origin, direction): ([T; D], [T; D]) = (origin.into().into(), direction.into().into());
        if !(2..=3).contains(&D) {
            return Err(CurveError::Dimension { found: D });
        }
        if !origin.iter().all(|x| x.is_finite()) {
            return Err(CurveError::NonFiniteOrigin);
        }
        if !direction.iter().all(|x| x.is_finite()) || largest(direction) == T::zero() {
            return Err(CurveError::InvalidDirection);
        }
        Ok(Self {
            origin,
            direction,
            is_line: false,
        })
    }

    /// The line through `origin`, unbounded both ways.
    ///
    /// # Errors
    /// As for [`Ray::new`].
    pub fn line(
        origin: impl Into<Point<T, D>>,
        direction: impl Into<SVector<T, D>>,
    ) -> Result<Self, CurveError> {
        Ok(Self {
            is_line: true,
            ..Self::new(origin, direction)?
        })
    }

    /// The point at parameter 0.
    pub fn origin(&self) -> Point<T, D> {
        self.origin.into()
    }

    /// The step from parameter 0 to parameter 1.
    pub fn direction(&self) -> SVector<T, D> {
        self.direction.into()
    }

    /// The range of the parameter: up to infinity, from 0 or, for a line, from −∞.
    pub fn domain(&self) -> Interval<T> {
        Interval {
            lo: if self.is_line {
                T::neg_infinity()
            } else {
                T::zero()
            },
            hi: T::infinity(),
        }
    }

    /// The point at parameter `t`, which is first brought into the domain.
    pub fn point_at(&self, t: T) -> Point<T, D> {
        let t = self.domain().clamp(t);
        Point::from(from_fn(|k| self.direction[k].mul_add(t, self.origin[k])))
    }

    /// The part over `range`, with the ray's own parameter; see "Ray".
    pub(crate) fn segment(&self, range: Interval<T>) -> Result<Spline<T, D>, CurveError> {
        let Interval { lo, hi } = range;
        let mut segment = Spline::new(1, [lo, lo, hi, hi], [lo, hi].each(|t| self.point_at(t)))
            .map_err(|_| CurveError::RayRange)?;
        let chain = &mut *segment.chain;
        let error = max(chain.summary.magnitude, T::min_positive_value()) * T::epsilon();
        chain.raise_error(0, error);
        chain.closes_itself = false;
        Ok(segment)
    }
}
