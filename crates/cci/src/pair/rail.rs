//! How nearly a piece of curve is a straight line run through in one direction.

use bernstein::gamma;

use crate::curve::control_polygon::{ControlPolygon, PolygonRef};
use crate::math::bounds::Bounds;
use crate::math::scalar::{Scalar, int, max, ratio};
use crate::math::vector::{axis, divide, dot, largest, norm, scale, sub};

/// For any two points of the piece, with Δx the distance between them along a direction and Δy
/// that across it, `Δy ≤ slope · Δx + slack`. See "Rail".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rail<T> {
    pub(crate) slope: T,
    pub(crate) slack: T,
    /// The most that the piece moves against the direction.
    pub(crate) backtrack: T,
}

impl<T: Scalar> Rail<T> {
    /// The fit along the unit vector `direction`, if its slope is at most `steepest` and the rest
    /// is a small part of the tolerance.
    pub(crate) fn fit<const D: usize>(
        polygon: PolygonRef<'_, T, D>,
        direction: [T; D],
        steepest: T,
        tolerance: T,
    ) -> Option<Self> {
        let diameter = norm(Bounds::of(polygon.points).extent());
        if diameter * int(8) <= tolerance {
            return Some(Self {
                slope: T::zero(),
                slack: diameter,
                backtrack: diameter,
            });
        }
        // A leg that rounding left at a retracted handle or a cusp has no direction to speak of.
        // It goes into the slack, not the slope.
        let allowance = tolerance / int(16 * polygon.degree());
        let mut rail = Self {
            slope: T::zero(),
            slack: T::zero(),
            backtrack: T::zero(),
        };
        for leg in polygon.legs() {
            let along = dot(leg, direction);
            let across = norm(sub(leg, scale(direction, along)));
            if across > allowance {
                if across - allowance > steepest * along {
                    return None;
                }
                rail.slope = max(rail.slope, (across - allowance) / along);
            }
            rail.backtrack = rail.backtrack + max(-along, T::zero());
            rail.slack = rail.slack + max(across - rail.slope * max(along, T::zero()), T::zero());
        }
        rail.slope = rail.slope + gamma(4 * D + 8);
        rail.slack = rail.slack + rail.slope * rail.backtrack;
        (rail.backtrack * int(16) <= tolerance).then_some(rail)
    }
}

/// The steepest slope of a rail. Two such pieces that join smoothly turn by less than a right angle.
pub(crate) fn rail_slope<T: Scalar>() -> T {
    ratio(3, 4)
}

/// `vector` at unit length; the first axis if it is zero.
pub(crate) fn unit<T: Scalar, const D: usize>(vector: [T; D]) -> [T; D] {
    let size = largest(vector);
    if size > T::zero() {
        let moderate = divide(vector, size);
        divide(moderate, norm(moderate))
    } else {
        axis(0)
    }
}

/// How far the control points stray from the line through the chord.
pub(crate) fn thickness<T: Scalar, const D: usize>(
    polygon: &ControlPolygon<T, D>,
    direction: [T; D],
) -> T {
    let stray = |&point: &[T; D]| {
        let offset = sub(point, polygon.first());
        let across = sub(offset, scale(direction, dot(offset, direction)));
        dot(across, across)
    };
    polygon.points.iter().map(stray).fold(T::zero(), max).sqrt()
}
