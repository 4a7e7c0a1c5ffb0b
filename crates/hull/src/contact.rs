//! The check of proposed weights; see "Contact".

use alloc::vec::Vec;

use num_traits::Float;

use crate::Contact;
use crate::rounding::{allowance, count, underflow};
use crate::vector::{largest, length};

impl<T: Float> Contact<T> {
    /// Bounds the distance between the means of two sets under the given non-negative weights,
    /// which sum to about one.
    pub(crate) fn measure<const D: usize>(
        [first, second]: [Vec<T>; 2],
        [first_points, second_points]: [&[[T; D]]; 2],
    ) -> Self {
        let reach: [T; D] = core::array::from_fn(|axis| {
            let (a, a_error) = mean(&first, first_points, axis);
            let (b, b_error) = mean(&second, second_points, axis);
            (a - b).abs() + (a_error + b_error)
        });
        let bound = length(&reach) * (T::one() + allowance(D + 10)) + underflow(4);
        let distance = if bound.is_nan() { T::infinity() } else { bound };
        Self {
            first,
            second,
            distance,
        }
    }
}

/// One coordinate of a weighted mean, and a bound on its error.
fn mean<T: Float, const D: usize>(weights: &[T], points: &[[T; D]], axis: usize) -> (T, T) {
    let (mut terms, mut total, mut moment, mut size) = (0, T::zero(), T::zero(), T::zero());
    for (&weight, point) in weights.iter().zip(points).filter(|(w, _)| !w.is_zero()) {
        terms += 1;
        total = total + weight;
        moment = moment + weight * point[axis];
        size = size + weight * point[axis].abs();
    }
    let error = size / total * allowance(terms + 1) + underflow(8 * terms + 8);
    (moment / total, error)
}

/// The distance below which the rounding of the coordinates hides whether the hulls meet.
pub(crate) fn resolution<T: Float, const D: usize>(sets: [&[[T; D]]; 2]) -> T {
    let [a, b] = sets.map(|points| largest(points.as_flattened()) * T::epsilon());
    (a + b + underflow(8)) * count(4 * (D + 2)) * count::<T>(D + 1).sqrt()
}
