//! Functions of degree one or two, and their ranges near a curve; see "Divider".
//!
//! Any such function serves the proof. One that is nearly constant along a curve serves best.

use bernstein::gamma;
use smallvec::SmallVec;

use crate::curve::control_polygon::{ControlPolygon, INLINE_POINTS};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min, ratio};
use crate::math::unroll::on_copy;
use crate::math::vector::{divide, dot, largest, perpendicular, scale, sub, taxicab};
use crate::pair::rail::unit;

/// The points within `radius` of a curve.
pub(super) struct Tube<T: Scalar, const D: usize> {
    pub(super) polygon: ControlPolygon<T, D>,
    pub(super) radius: T,
}

/// The function `normal · (x − origin)`.
#[derive(Clone, Copy)]
pub(super) struct Plane<T, const D: usize> {
    pub(super) origin: [T; D],
    pub(super) normal: [T; D],
}

/// A plane's values at the control points of a tube.
struct Heights<T> {
    values: SmallVec<[T; INLINE_POINTS]>,
    /// The largest absolute value.
    size: T,
    /// How far the value in the tube can be from that of the curve which these values control.
    slack: T,
}

impl<T: Scalar, const D: usize> Plane<T, D> {
    /// The plane through `origin` that holds `direction`, and in space faces the point `towards`.
    pub(super) fn along(origin: [T; D], direction: [T; D], towards: [T; D]) -> Self {
        let direction = unit(direction);
        let normal = if D == 2 {
            perpendicular(direction)
        } else {
            let offset = unit(sub(towards, origin));
            unit(sub(offset, scale(direction, dot(offset, direction))))
        };
        Self { origin, normal }
    }

    pub(super) fn reversed(&self) -> Self {
        Self {
            normal: scale(self.normal, -T::one()),
            ..*self
        }
    }

    fn at(&self, point: [T; D]) -> T {
        dot(self.normal, sub(point, self.origin))
    }

    /// Nothing if a number is out of range.
    #[inline(always)]
    fn heights(&self, points: &[[T; D]], radius: T) -> Option<Heights<T>> {
        let mut values = zeros(points.len());
        let (mut size, mut distance, mut is_finite) = (T::zero(), T::zero(), true);
        for (slot, &point) in values.iter_mut().zip(points) {
            let value = self.at(point);
            is_finite &= value.is_finite();
            *slot = value;
            size = max(size, value.abs());
            distance = max(distance, largest(sub(point, self.origin)));
        }
        let underflow = T::min_positive_value() * int(4 * D);
        let blur = radius + gamma::<T>(D + 2) * distance + underflow;
        let slack = (taxicab(self.normal) * blur + underflow) * int(2);
        (is_finite && (size + slack + slack).is_finite()).then_some(Heights {
            values,
            size,
            slack,
        })
    }

    /// The parameters at which the tube may reach zero or below; see "Clipping a piece".
    pub(super) fn clip(&self, tube: &Tube<T, D>) -> Option<Interval<T>> {
        let Some(Heights {
            mut values, slack, ..
        }) = self.heights(&tube.polygon.points, tube.radius)
        else {
            return Some(Interval::unit());
        };
        for (i, value) in values.iter_mut().enumerate() {
            *value = (*value - slack) * tube.polygon.weight(i) - T::min_positive_value() * int(4);
        }
        if !values.iter().all(|&value| (value + value).is_finite()) {
            return Some(Interval::unit());
        }
        if let [only] = values[..] {
            return (only <= T::zero()).then(Interval::unit);
        }
        let degree = int::<T>(tube.polygon.degree());
        let indexed = values
            .iter()
            .enumerate()
            .map(|(i, &value)| (int::<T>(i), value));
        let above = indexed.clone().filter(|&(_, value)| value > T::zero());
        let below = indexed.filter(|&(_, value)| value <= T::zero());
        let corners = below.flat_map(|(i, low)| {
            let crossings = above
                .clone()
                .map(move |(j, high)| i + (j - i) * (low / (low - high)));
            crossings.chain([i])
        });
        corners
            .map(|index| Interval::around(index / degree, T::epsilon() * int(8)))
            .reduce(|all, next| all.hull(&next))
            .map(|part| part.within(&Interval::unit()))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Divider<T, const D: usize> {
    Flat(Plane<T, D>),
    /// `first · last − bulge · chord²`, which is zero on a conic that touches the first two planes
    /// where the third cuts them.
    Conic {
        first: Plane<T, D>,
        last: Plane<T, D>,
        chord: Plane<T, D>,
        bulge: T,
    },
}

impl<T: Scalar, const D: usize> Divider<T, D> {
    /// The conic with the curve's ends, end tangents and middle, or else a plane along its chord.
    pub(super) fn along(polygon: &ControlPolygon<T, D>, towards: [T; D]) -> Self {
        Self::conic(polygon)
            .unwrap_or_else(|| Self::Flat(Plane::along(polygon.first(), polygon.chord(), towards)))
    }

    fn conic(polygon: &ControlPolygon<T, D>) -> Option<Self> {
        if polygon.degree() < 2 {
            return None;
        }
        let (start, end) = (polygon.first(), polygon.last());
        let middle = polygon.point_at(ratio(1, 2));
        // In units of the curve's size, so that products stay in range.
        let size = Bounds::of(&polygon.points).size();
        let plane = |origin: [T; D], ahead: [T; D]| {
            let Plane { normal, .. } = Plane::along(origin, sub(ahead, origin), middle);
            Plane {
                origin,
                normal: divide(normal, size),
            }
        };
        let first = plane(
            start,
            *polygon.points.iter().find(|&&point| point != start)?,
        );
        let last = plane(end, *polygon.points.iter().rfind(|&&point| point != end)?);
        let chord = plane(start, end);
        let rise = chord.at(middle);
        let bulge = (first.at(middle) / rise) * (last.at(middle) / rise);
        // Below this, rounding decides the shape of the conic.
        (rise.abs() > T::epsilon().sqrt() && bulge.is_finite()).then_some(Self::Conic {
            first,
            last,
            chord,
            bulge,
        })
    }

    /// Bounds on the function's values in the tube. They are never NaN.
    pub(super) fn levels(&self, tube: &Tube<T, D>) -> Interval<T> {
        on_copy::<T, _, _>(
            &tube.polygon.points,
            #[inline(always)]
            |points| self.finite_levels(tube, points),
        )
        .unwrap_or(Interval::around(T::zero(), T::infinity()))
    }

    #[inline(always)]
    fn finite_levels(&self, tube: &Tube<T, D>, points: &[[T; D]]) -> Option<Interval<T>> {
        let (range, slack) = match self {
            Self::Flat(plane) => {
                let Heights { values, slack, .. } = plane.heights(points, tube.radius)?;
                let points = values.iter().map(|&value| Interval::between(value, value));
                (points.reduce(|all, next| all.hull(&next))?, slack)
            }
            Self::Conic {
                first,
                last,
                chord,
                bulge,
            } => {
                let heights = [
                    first.heights(points, tube.radius)?,
                    last.heights(points, tube.radius)?,
                    chord.heights(points, tube.radius)?,
                ];
                conic_range(&tube.polygon, &heights, *bulge)?
            }
        };
        slack.is_finite().then_some(Interval {
            lo: range.lo - slack,
            hi: range.hi + slack,
        })
    }
}

/// The range of the Bernstein coefficients of `a · b − bulge · c²` along a curve, and their slack.
#[inline(always)]
fn conic_range<T: Scalar, const D: usize>(
    polygon: &ControlPolygon<T, D>,
    [a, b, c]: &[Heights<T>; 3],
    bulge: T,
) -> Option<(Interval<T>, T)> {
    let degree = a.values.len() - 1;
    let (mut shares, mut binomial) = (zeros(degree + 1), T::one());
    for (i, share) in shares.iter_mut().enumerate() {
        *share = binomial * polygon.weight(i);
        binomial = binomial * ratio(degree - i, i + 1);
    }
    let (mut lo, mut hi, mut lightest) = (T::infinity(), T::neg_infinity(), T::one());
    let (shares, of_a, of_b, of_c) = (&shares[..], &a.values[..], &b.values[..], &c.values[..]);
    for k in 0..2 * degree + 1 {
        let (mut sum, mut weight) = (T::zero(), T::zero());
        for i in k.saturating_sub(degree)..k.min(degree) + 1 {
            let share = shares[i] * shares[k - i];
            sum = sum + share * (of_a[i] * of_b[k - i] - bulge * (of_c[i] * of_c[k - i]));
            weight = weight + share;
        }
        let mean = sum / weight;
        if !(mean + weight).is_finite() {
            return None;
        }
        (lo, hi, lightest) = (min(lo, mean), max(hi, mean), min(lightest, weight));
    }
    let size = a.size * b.size + bulge.abs() * (c.size * c.size);
    let blur = a.slack * (b.size + b.slack)
        + b.slack * a.size
        + bulge.abs() * (c.slack * (c.size + c.size + c.slack));
    let underflow = T::min_positive_value() * int(16 * (degree + 1)) / lightest;
    let rounding =
        gamma::<T>(10 * degree + 16) * size + underflow * (T::one() + bulge.abs() + size);
    Some((Interval { lo, hi }, blur + rounding))
}

/// Unlike `SmallVec::from_elem`, this costs nothing if `count` is a small constant.
#[inline(always)]
fn zeros<T: Scalar>(count: usize) -> SmallVec<[T; INLINE_POINTS]> {
    if count <= INLINE_POINTS {
        SmallVec::from_buf_and_len([T::zero(); INLINE_POINTS], count)
    } else {
        SmallVec::from_elem(T::zero(), count)
    }
}
