//! The tolerance, and the exact change of coordinates that keeps the search in range.

use alloc::borrow::Cow;

use bernstein::gamma;
use nalgebra::Point;

use crate::curve::{Bezier, BezierRef, Chain, Summary};
use crate::intersection::Intersection;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min, unit_scale};
use crate::math::vector::{Each, add, divide, from_fn, largest, scale, sub};

/// The tolerance for two curves, in their own units: the default, or `requested` if that is more.
/// See "Default tolerance".
#[inline]
pub(crate) fn tolerance<T: Scalar, const D: usize>(
    a: &Summary<T, D>,
    b: &Summary<T, D>,
    requested: T,
) -> T {
    let magnitude = max(a.magnitude, b.magnitude);
    let mut default = relative_tolerance::<T>(a.degree + b.degree) * magnitude;
    let conversion = a.error + b.error;
    if conversion > T::zero() {
        let cutting = gamma::<T>(6 * (a.degree + b.degree) + 4) * int::<T>(D).sqrt() * magnitude;
        default = max(default, (conversion + cutting) * int(2));
    }
    max(default, requested)
}

#[inline]
fn relative_tolerance<T: Scalar>(degrees: usize) -> T {
    int::<T>(20 * (degrees + 2)) * T::epsilon()
}

/// Whether moving the origin along axis `k` would gain eight bits. The coordinates are then well
/// within a factor of two of each other, so that their differences are exact.
#[inline]
fn is_far<T: Scalar, const D: usize>(bounds: &Bounds<T, D>, k: usize) -> bool {
    (bounds.hi[k] - bounds.lo[k]) * int(256) < bounds.lo[k].abs()
}

/// Whether eighth powers of lengths this size, which the search forms, leave as much range again
/// for small pieces.
#[inline]
pub(crate) fn is_moderate<T: Scalar>(size: T) -> bool {
    let limit = T::max_value().sqrt().sqrt().sqrt().sqrt();
    (size < limit) & (size * limit > T::one())
}

/// Working coordinates are `(x − origin) · scale`. Both steps are exact; see "Frame".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<T, const D: usize> {
    origin: [T; D],
    scale: T,
    is_identity: bool,
    /// The tolerance in working coordinates.
    pub(crate) tolerance: T,
}

impl<T: Scalar, const D: usize> Frame<T, D> {
    #[inline]
    pub(crate) fn new(a: &Summary<T, D>, b: &Summary<T, D>, tolerance: T) -> Self {
        let bounds = a.bounds.hull(&b.bounds);
        let is_far = (0..D).fold(false, |any, k| any | is_far(&bounds, k));
        if !is_far && is_moderate(max(max(a.magnitude, b.magnitude), tolerance)) {
            return Self::identity(tolerance);
        }
        Self::fitted(&bounds, a.degree + b.degree, tolerance)
    }

    #[inline]
    pub(crate) fn identity(tolerance: T) -> Self {
        Self {
            origin: [T::zero(); D],
            scale: T::one(),
            is_identity: true,
            tolerance,
        }
    }

    #[inline(never)]
    fn fitted(bounds: &Bounds<T, D>, degrees: usize, tolerance: T) -> Self {
        let origin: [T; D] = from_fn(|k| {
            if is_far(bounds, k) {
                bounds.lo[k]
            } else {
                T::zero()
            }
        });
        let size = max(
            largest(sub(bounds.lo, origin)),
            largest(sub(bounds.hi, origin)),
        );
        let size = max(size, tolerance);
        if is_moderate(size) {
            return Self {
                origin,
                scale: T::one(),
                is_identity: false,
                tolerance,
            };
        }
        let size = if size > T::zero() { size } else { T::one() };
        let scale = unit_scale(size);
        // In the curves' own units the default may have underflowed.
        let floor = relative_tolerance::<T>(degrees) * (size * scale);
        Self {
            origin,
            scale,
            is_identity: false,
            tolerance: max(tolerance * scale, floor),
        }
    }

    #[inline]
    pub(crate) fn is_identity(&self) -> bool {
        self.is_identity
    }

    /// The least distance that counts as more than rounding, in working coordinates: the default
    /// tolerance.
    pub(crate) fn resolution(&self, a: &Summary<T, D>, b: &Summary<T, D>) -> T {
        // The default may have underflowed, in the curves' own units or beside a vast tolerance.
        let magnitude = max(max(a.magnitude, b.magnitude) * self.scale, self.tolerance);
        let floor = relative_tolerance::<T>(a.degree + b.degree) * magnitude;
        min(
            max(tolerance(a, b, T::zero()) * self.scale, floor),
            self.tolerance,
        )
    }

    /// A point of either curve's box in working coordinates.
    #[inline]
    pub(crate) fn point(&self, point: [T; D]) -> [T; D] {
        scale(sub(point, self.origin), self.scale)
    }

    #[inline]
    pub(crate) fn bounds(&self, bounds: &Bounds<T, D>) -> Bounds<T, D> {
        Bounds {
            lo: self.point(bounds.lo),
            hi: self.point(bounds.hi),
        }
    }

    #[inline]
    pub(crate) fn length(&self, length: T) -> T {
        length * self.scale
    }

    /// A copy of `curve` in working coordinates.
    pub(crate) fn loaded(&self, curve: BezierRef<'_, T, D>) -> Bezier<T, D> {
        let mut curve = curve.owned();
        if !self.is_identity {
            self.apply(&mut curve);
        }
        curve
    }

    /// A copy of `curve`, which is in working coordinates, in the curves' own.
    #[inline]
    pub(crate) fn restored(&self, curve: BezierRef<'_, T, D>) -> Bezier<T, D> {
        if self.is_identity {
            return curve.owned();
        }
        let mut polygon = curve.polygon.owned();
        (polygon.points.iter_mut()).for_each(|point| *point = self.restored_point(*point));
        Bezier::from_polygon(polygon)
    }

    /// Overwrites `out` with `curve` in working coordinates.
    #[inline(never)]
    pub(crate) fn load(&self, curve: &Bezier<T, D>, out: &mut Bezier<T, D>) {
        out.polygon.clone_from(&curve.polygon);
        out.bounds = curve.bounds;
        self.apply(out);
    }

    #[inline]
    fn apply(&self, curve: &mut Bezier<T, D>) {
        let corners = [&mut curve.bounds.lo, &mut curve.bounds.hi];
        for point in curve.polygon.points.iter_mut().chain(corners) {
            *point = self.point(*point);
        }
        curve.magnitude = curve.bounds.magnitude();
    }

    /// `chain` in working coordinates.
    pub(crate) fn load_chain<'a>(&self, chain: Cow<'a, Chain<T, D>>) -> Cow<'a, Chain<T, D>> {
        if self.is_identity {
            return chain;
        }
        let Chain {
            mut store,
            contours,
            closes_itself,
            ..
        } = chain.into_owned();
        store.transform(|point| self.point(point), self.scale);
        let mut chain = Chain::new(store, contours);
        chain.closes_itself = closes_itself;
        Cow::Owned(chain)
    }

    #[inline]
    pub(crate) fn restored_point(&self, point: [T; D]) -> [T; D] {
        if self.is_identity {
            return point;
        }
        add(divide(point, self.scale), self.origin)
    }

    #[inline]
    pub(crate) fn restored_length(&self, length: T) -> T {
        if self.is_identity {
            length
        } else {
            length / self.scale
        }
    }

    /// Bounds on a length in the curves' own units, moved outward if they underflow or overflow there.
    #[inline]
    pub(crate) fn restored_bounds(&self, bounds: Interval<T>) -> Interval<T> {
        if self.is_identity {
            return bounds;
        }
        let [lo, hi] = [bounds.lo, bounds.hi].each(|length| length / self.scale);
        let least = T::min_positive_value() * T::epsilon();
        let step = if least > T::zero() {
            least
        } else {
            T::min_positive_value()
        };
        Interval {
            lo: if self.length(lo) > bounds.lo {
                min(lo - step, T::max_value())
            } else {
                lo
            },
            hi: if self.length(hi) < bounds.hi {
                hi + step
            } else {
                hi
            },
        }
    }

    /// Puts a result back in the curves' own coordinates.
    pub(crate) fn restore(&self, result: &mut Intersection<T, D>) {
        let restore = |point: &mut Point<T, D>| {
            *point = self.restored_point((*point).into()).into();
        };
        match result {
            Intersection::Crossing(meeting) | Intersection::Touch(meeting) => {
                restore(&mut meeting.point);
                meeting.gap = meeting.gap / self.scale;
            }
            Intersection::Overlap(overlap) => {
                restore(&mut overlap.start.point);
                restore(&mut overlap.end.point);
            }
        }
    }
}
