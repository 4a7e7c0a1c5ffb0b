//! Newton's method in each lane. Heuristic; the certificate verifies it.

use super::pieces::{Columns, Layout, Pieces};
use super::system::{Linear, System};
use crate::certify::Plane;
use crate::math::lanes::Lanes;
use crate::math::scalar::{Scalar, half, int, ratio, underflow};
use crate::math::vector::{add, dot, scale, sub, taxicab};

/// Steps on the cubic models. After them, most boxes of cubics need no further one.
const MODEL_STEPS: usize = 3;

/// A point, and the step from it: Newton's, or in space Gauss and Newton's.
pub(super) struct Iterate<L, const D: usize> {
    pub(super) point: [L; 2],
    pub(super) linear: Linear<L, D>,
    /// About the inverse of the Jacobian, with the sign of its second row changed.
    pub(super) inverse: [[L; D]; 2],
    /// The lengths of its rows, but for rounding.
    pub(super) gains: [L; 2],
    pub(super) step: [L; 2],
}

/// The inverse of the Jacobian with these slopes, as two rows and their factor, and the step from
/// this `value`.
#[inline(always)]
fn solve<T: Scalar, L: Lanes<T>, const D: usize>(
    value: [L; D],
    [p, q]: [[L; D]; 2],
) -> ([[L; D]; 2], L, [L; 2]) {
    let Plane { along_a, along_b } = Plane::spanned_by(p, q);
    let factor = p[0].filled(T::one()) / dot(along_a, p);
    let step = [-dot(along_a, value) * factor, dot(along_b, value) * factor];
    ([along_a, along_b], factor, step)
}

/// No less than the length, but for rounding.
#[inline(always)]
pub(super) fn length<T: Scalar, L: Lanes<T>, const D: usize>(vector: [L; D]) -> L {
    (dot(vector, vector) + underflow::<T>()).square_root()
}

/// A step that is short enough to be the last, since the next is about its square.
#[inline(always)]
pub(super) fn last_step<T: Scalar>() -> T {
    half(T::epsilon().sqrt())
}

/// Where the chords cross in their `plane`. Without weights, it goes on to where the cubics with
/// the pieces' ends and end tangents do, whose steps cost half as much as those of a cubic piece.
#[inline(always)]
pub(super) fn start<T: Scalar, L: Lanes<T>, const D: usize>(
    layout: Layout,
    at: Columns<L>,
    pieces: &[Pieces<'_, T, D>; 2],
    plane: &Plane<L, D>,
) -> [L; 2] {
    let ([a, b], origin) = (pieces, at.load(&pieces[0].points[0]));
    let offset = plane.project(sub(origin, at.load(&b.points[0])));
    let models = [Model::of(a, at, plane), Model::of(b, at, plane)];
    let mut point = solve(offset, [models[0].chord, models[1].chord]).2;
    if !layout.has_weights {
        for _ in 0..MODEL_STEPS {
            let ([p, dp], [q, dq]) = (models[0].jet(point[0]), models[1].jet(point[1]));
            point = add(point, solve(sub(add(offset, p), q), [dp, dq]).2);
        }
    }
    point
}

/// A plane cubic from the origin, in powers of its parameter.
struct Model<L> {
    chord: [L; 2],
    powers: [[L; 2]; 3],
}

impl<L> Model<L> {
    #[inline(always)]
    fn of<T: Scalar, const D: usize>(
        piece: &Pieces<'_, T, D>,
        at: Columns<L>,
        plane: &Plane<L, D>,
    ) -> Self
    where
        L: Lanes<T>,
    {
        let last = piece.points.len() - 1;
        let (start, end) = (at.load(&piece.points[0]), at.load(&piece.points[last]));
        let (chord, degree) = (plane.project(sub(end, start)), at.zero.filled(int(last)));
        let early = scale(plane.project(sub(at.load(&piece.points[1]), start)), degree);
        let late = scale(
            plane.project(sub(end, at.load(&piece.points[last - 1]))),
            degree,
        );
        let lag = sub(chord, early);
        let third = sub(sub(late, chord), lag);
        Self {
            chord,
            powers: [early, sub(lag, third), third],
        }
    }

    #[inline(always)]
    fn jet<T>(&self, t: L) -> [[L; 2]; 2]
    where
        L: Lanes<T>,
    {
        let ([first, second, third], square) = (self.powers, t * t);
        let rest = add(second, scale(third, t));
        let [twice, thrice] = [add(second, second), add(add(third, third), third)];
        [
            add(scale(first, t), scale(rest, square)),
            add(add(first, scale(twice, t)), scale(thrice, square)),
        ]
    }
}

/// Iterates from `point` in each `wanted` lane. A lane stops by itself, so that the others have no
/// say in its result.
#[inline(always)]
pub(super) fn converge<T: Scalar, L: Lanes<T>, const D: usize>(
    system: &System<'_, '_, T, L, D>,
    mut point: [L; 2],
    wanted: u32,
) -> Iterate<L, D> {
    // Where the certificate can hold, each step about squares the error.
    let mut error = ratio::<T>(1, 4);
    loop {
        let linear = system.linear(point);
        let (rows, factor, step) = solve(linear.value, linear.slopes);
        let (size, short) = (taxicab(step), step[0].filled(last_step()));
        // A lane whose step is longer than that has no root to certify, and stops.
        let size = size.choose(size.filled(error), [short, size]);
        if L::bits(size.exceeds(short)) & wanted == 0 || error <= last_step() {
            return Iterate {
                point,
                linear,
                inverse: [scale(rows[0], factor), scale(rows[1], factor)],
                // In this order, the square roots need not wait for the quotient.
                gains: scale([length(rows[0]), length(rows[1])], factor.magnitude()),
                step,
            };
        }
        for k in 0..2 {
            point[k] = size.choose(short, [point[k] + step[k], point[k]]);
        }
        error = error * error;
    }
}
