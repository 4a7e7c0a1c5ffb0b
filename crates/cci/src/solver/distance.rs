//! The entry points for distances.

use nalgebra::Point;

use super::Solver;
use crate::approach::{Approach, NearestPoint};
use crate::curve::Curve;
use crate::error::Error;
use crate::math::scalar::Scalar;
use crate::options::Options;
use crate::query::distance as query;

const ALWAYS_NEAR: &str = "no curves are proved infinitely far apart";

/// Where two curves come closest, with proved bounds on their least distance.
///
/// The bounds are no further apart than the [default tolerance](Solver::with_tolerance), or 3/2 of
/// it for a spline whose conversion errors take up most of that. If several places are as close to
/// within the bounds, the answer is one of them.
///
/// ```
/// use cci::Bezier;
///
/// let arch = Bezier::<f64, 3>::new([[0.0, 0.0, 0.0], [1.0, 0.0, 2.0], [2.0, 0.0, 0.0]])?;
/// let wire = Bezier::new([[1.0, -1.0, 1.5], [1.0, 3.0, 1.5]])?;
/// let near = cci::closest(&arch, &wire)?;
/// assert!(near.distance_bounds.contains(0.5) && near.distance_bounds.width() < 1e-13);
/// assert_eq!((near.u, near.v), (0.5, 0.25));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::DistanceBudget`], with the bounds reached so far, if the search runs out of boxes.
pub fn closest<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
) -> Result<Approach<T, D>, Error<T, D>> {
    closest_with(a, b, &Options::new())
}

/// The point of `curve` that is nearest to `point`, with the bounds of [`closest`].
///
/// ```
/// let arch = cci::Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
/// let top = cci::nearest(&arch, [1.0, 4.0])?;
/// assert_eq!((top.t, top.point), (0.5, [1.0, 1.0].into()));
/// assert!(top.distance_bounds.contains(3.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NonFinitePoint`], or as for [`closest`], with the point as the second curve.
#[inline]
pub fn nearest<T: Scalar, const D: usize>(
    curve: &impl Curve<T, D>,
    point: impl Into<Point<T, D>>,
) -> Result<NearestPoint<T, D>, Error<T, D>> {
    nearest_with(curve, point.into(), &Options::new())
}

impl<T: Scalar, const D: usize> Solver<T, D> {
    /// Like [`closest`], with this solver's budget. Its tolerance is how far apart the bounds may be.
    ///
    /// # Errors
    /// As for [`closest`].
    pub fn closest(
        &self,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
    ) -> Result<Approach<T, D>, Error<T, D>> {
        closest_with(a, b, &self.options)
    }

    /// Like [`nearest`], with the options of [`Solver::closest`].
    ///
    /// # Errors
    /// As for [`nearest`].
    pub fn nearest(
        &self,
        curve: &impl Curve<T, D>,
        point: impl Into<Point<T, D>>,
    ) -> Result<NearestPoint<T, D>, Error<T, D>> {
        nearest_with(curve, point.into(), &self.options)
    }
}

fn closest_with<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
    options: &Options<T>,
) -> Result<Approach<T, D>, Error<T, D>> {
    let near = query::closest([a.curve_ref(), b.curve_ref()], options, T::infinity())?;
    Ok(near.expect(ALWAYS_NEAR))
}

#[inline]
fn nearest_with<T: Scalar, const D: usize>(
    curve: &impl Curve<T, D>,
    point: Point<T, D>,
    options: &Options<T>,
) -> Result<NearestPoint<T, D>, Error<T, D>> {
    let near = query::nearest(curve.curve_ref(), point.into(), options, T::infinity())?;
    let near = near.expect(ALWAYS_NEAR);
    Ok(NearestPoint {
        t: near.u,
        point: near.point_a,
        distance: near.distance,
        distance_bounds: near.distance_bounds,
    })
}
