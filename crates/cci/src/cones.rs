//! Proof that two stretches of curve meet at most once.

use alloc::vec::Vec;

use crate::crossing::Plane;
use crate::region::Interval;
use crate::scalar::{Scalar, int, max};
use crate::side::Side;
use crate::vector::{abs, add, taxicab};

/// The directions in which a stretch of curve can run, seen in a plane.
pub(crate) struct Cone<T> {
    legs: Vec<Leg<T>>,
}

struct Leg<T> {
    direction: [T; 2],
    error: [T; 2],
}

impl<T: Scalar> Cone<T> {
    /// The cone of consecutive parts of Bézier curves.
    pub(crate) fn of<'a, const D: usize>(
        parts: impl Iterator<Item = (Side<'a, T, D>, Interval<T>)>,
        plane: &Plane<T, D>,
    ) -> Self {
        let mut legs = Vec::new();
        for (side, range) in parts {
            // The legs of a very short part are mostly rounding; those of a longer one cover it.
            let radius = max(range.width() / int(2), T::epsilon().sqrt());
            let range = Interval::around(range.middle(), radius)
                .hull(&range)
                .within(&Interval::unit());
            // Both ends of a leg are off; the rest covers the products made from it.
            let error = plane.bound([side.section_error() * int(8); D]);
            let section = side.polygon().section(range);
            legs.extend(section.legs().map(|leg| Leg {
                direction: plane.project(leg),
                error,
            }));
        }
        Self { legs }
    }

    /// Whether no direction in this cone is parallel to one in `other`; see "Cones".
    pub(crate) fn is_across(&self, other: &Self) -> bool {
        let mut turns = self
            .legs
            .iter()
            .flat_map(|p| other.legs.iter().map(move |q| p.turn(q)));
        turns
            .next()
            .is_some_and(|first| first.is_some() && turns.all(|turn| turn == first))
    }
}

impl<T: Scalar> Leg<T> {
    /// Whether `other` points to the left of this leg, if that is certain.
    fn turn(&self, other: &Self) -> Option<bool> {
        let (p, q) = (self.direction, other.direction);
        let determinant = p[0] * q[1] - p[1] * q[0];
        let crossed = |x: [T; 2], y: [T; 2]| taxicab([x[0] * y[1], x[1] * y[0]]);
        let error = crossed(self.error, add(abs(q), other.error)) + crossed(p, other.error);
        (determinant.abs() > error + T::min_positive_value()).then_some(determinant > T::zero())
    }
}
