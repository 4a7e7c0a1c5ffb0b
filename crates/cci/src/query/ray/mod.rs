//! The part of a ray that matters to a curve. The queries take it as an ordinary segment, which has
//! the ray's parameter and lies about the curve, wherever the origin is; see "Ray".

use bernstein::gamma;

use crate::curve::{Curve, CurveError, Ray, Spline, Summary};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min, ratio};
use crate::math::vector::{Each, divide, dot, largest, sub};
use crate::pair::frame;

/// The tolerance for a curve and a segment that is no larger.
pub(crate) fn tolerance<T: Scalar, const D: usize>(curve: &Summary<T, D>, requested: T) -> T {
    let segment = Summary {
        degree: 1,
        error: T::zero(),
        ..*curve
    };
    frame::tolerance(curve, &segment, requested)
}

/// The curve's box, with so much room that a segment which ends on its edge might as well go on:
/// well beyond the neighbourhood, and long enough to have a direction.
fn surroundings<T: Scalar, const D: usize>(curve: &Summary<T, D>, tolerance: T) -> Bounds<T, D> {
    let (bounds, share) = (curve.bounds, ratio::<T>(1, 16));
    let room = largest(sub(
        bounds.hi.each(|x| x * share),
        bounds.lo.each(|x| x * share),
    ));
    bounds.padded(max(room, tolerance * int(32)))
}

/// `range` with room for an error of `relative` to its ends, and for underflow.
fn widened<T: Scalar>(range: Interval<T>, relative: T) -> Interval<T> {
    let outward = |t: T, sign: T| {
        t * (T::one() + relative * sign * t.signum()) + sign * T::min_positive_value()
    };
    Interval {
        lo: outward(range.lo, -T::one()),
        hi: outward(range.hi, T::one()),
    }
}

/// The part of `ray` that holds all its contact with the curve; `None` if it passes wide of it.
pub(crate) fn across<T: Scalar, const D: usize>(
    ray: &Ray<T, D>,
    curve: &Summary<T, D>,
    tolerance: T,
) -> Result<Option<Spline<T, D>>, CurveError> {
    let (room, mut range) = (surroundings(curve, tolerance), ray.domain());
    for k in 0..D {
        let [lo, hi] = [room.lo[k], room.hi[k]].each(|side| side - ray.origin[k]);
        if ray.direction[k] != T::zero() {
            if !(lo.is_finite() && hi.is_finite()) {
                return Err(CurveError::RayRange);
            }
            let slab = Interval::between(lo / ray.direction[k], hi / ray.direction[k]);
            let slab = widened(slab, gamma(6));
            (range.lo, range.hi) = (max(range.lo, slab.lo), min(range.hi, slab.hi));
        } else if lo > T::zero() || hi < T::zero() {
            return Ok(None);
        }
    }
    if range.lo >= range.hi && (range.lo.is_finite() || range.hi.is_finite()) {
        return Ok(None);
    }
    ray.segment(range).map(Some)
}

impl<T: Scalar, const D: usize> Ray<T, D> {
    /// The part of the ray that holds its nearest point to each point of `curve`, as a curve with
    /// the ray's own parameter. It stands for the ray in any query with that curve.
    ///
    /// ```
    /// use cci::{Bezier, Ray};
    ///
    /// let arch = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
    /// let sky = Ray::line([-9.0, 3.0], [2.0, 0.0])?;
    /// let near = cci::closest(&sky.beside(&arch)?, &arch)?;
    /// assert!(near.distance_bounds.contains(2.0) && (near.u - 5.0).abs() < 1e-14);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`CurveError::RayRange`] if the parameters of that part overflow.
    pub fn beside(&self, curve: &impl Curve<T, D>) -> Result<Spline<T, D>, CurveError> {
        let curve = curve.curve_ref().summary();
        let room = surroundings(&curve, tolerance(&curve, T::zero()));
        let speed = largest(self.direction);
        let heading = divide(self.direction, speed);
        let (mut lo, mut hi) = (T::zero(), T::zero());
        for (k, along) in heading.into_iter().enumerate() {
            let [p, q] = [room.lo[k], room.hi[k]].each(|side| (side - self.origin[k]) * along);
            let error = max(p.abs(), q.abs()) * gamma(2 * D + 10);
            (lo, hi) = (lo + (min(p, q) - error), hi + (max(p, q) + error));
        }
        let [lo, hi] = [lo, hi].each(|height| height / dot(heading, heading) / speed);
        let range = widened(Interval { lo, hi }, gamma(2));
        // A ray that points away is nearest at its origin, and any part from there will do.
        let start = self.domain().lo;
        let hi = if range.hi > start {
            range.hi
        } else {
            range.width()
        };
        self.segment(Interval {
            lo: max(range.lo, start),
            hi,
        })
    }
}
