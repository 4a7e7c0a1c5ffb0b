//! Where Newton's method starts in a transversal box. It only proposes.

use super::piece::Piece;
use crate::certify::Plane;
use crate::curve::control_polygon::INLINE_POINTS;

use crate::math::scalar::{Scalar, half, int, max, ratio};
use crate::math::vector::{add, dot, scale, sub};

/// A guess at the root, in the pieces' own parameters. `None` if it seems to lie outside the box,
/// where halving is the quicker proof.
#[inline]
pub(super) fn guess<T: Scalar, const D: usize, const M: usize, const N: usize>(
    a: &Piece<'_, T, D, M>,
    b: &Piece<'_, T, D, N>,
    plane: &Plane<T, D>,
) -> Option<[T; 2]> {
    let is_near = |[s, t]: [T; 2], radius: T| {
        max((s - half(T::one())).abs(), (t - half(T::one())).abs()) <= radius
    };
    // Where the chords cross.
    let offset = sub(b.points()[0], a.points()[0]);
    let mut at = [
        dot(plane.along_a, offset) / dot(plane.along_a, a.chord()),
        -dot(plane.along_b, offset) / dot(plane.along_b, b.chord()),
    ];
    if !is_near(at, ratio(9, 16)) {
        return None;
    }
    if let (Some(a), Some(b)) = (Cubic::of(a, plane), Cubic::of(b, plane)) {
        // These steps cost a third of those on the whole curves, which then need none.
        let mut last_step = T::infinity();
        loop {
            let ([on_a, p], [on_b, q]) = (a.jet(at[0]), b.jet(at[1]));
            let (f, determinant) = (sub(on_a, on_b), p[0] * q[1] - p[1] * q[0]);
            let step = [
                (f[1] * q[0] - f[0] * q[1]) / determinant,
                (f[1] * p[0] - f[0] * p[1]) / determinant,
            ];
            let size = step[0].abs() + step[1].abs();
            at = add(at, step);
            if !is_near(at, ratio(3, 4)) {
                return None;
            }
            if size * size * int(4) <= T::epsilon() || size >= last_step * ratio(3, 4) {
                break;
            }
            last_step = size;
        }
    }
    Some(at)
}

/// A projected polynomial piece of degree 3 at most, in powers of its parameter.
struct Cubic<T>([[T; 2]; INLINE_POINTS]);

impl<T: Scalar> Cubic<T> {
    #[inline]
    fn of<const D: usize, const SIZE: usize>(
        piece: &Piece<'_, T, D, SIZE>,
        plane: &Plane<T, D>,
    ) -> Option<Self> {
        let points = piece.points();
        if points.len() > INLINE_POINTS || piece.is_rational() {
            return None;
        }
        let mut powers = [[T::zero(); 2]; INLINE_POINTS];
        for (power, &point) in powers.iter_mut().zip(points) {
            *power = plane.project(point);
        }
        to_powers(&mut powers[..points.len()]);
        Some(Self(powers))
    }

    #[inline]
    fn jet(&self, t: T) -> [[T; 2]; 2] {
        let [c0, c1, c2, c3] = self.0;
        let point = add(add(c0, scale(c1, t)), scale(add(c2, scale(c3, t)), t * t));
        [
            point,
            add(
                add(c1, scale(add(c2, c2), t)),
                scale(scale(c3, int(3)), t * t),
            ),
        ]
    }
}

/// Turns Bernstein coefficients into those of the powers, with no bound on the error.
#[inline]
fn to_powers<T: Scalar, const K: usize>(coefficients: &mut [[T; K]]) {
    let count = coefficients.len();
    for order in 1..count {
        for i in (order..count).rev() {
            coefficients[i] = scale(
                sub(coefficients[i], coefficients[i - 1]),
                ratio(count - order, order),
            );
        }
    }
}
