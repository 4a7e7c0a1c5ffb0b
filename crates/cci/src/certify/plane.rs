//! The plane in which two curves are compared.

use bernstein::gamma;

use crate::math::lanes::Number;
use crate::math::scalar::Scalar;
use crate::math::vector::{abs, cross, dot, from_fn, perpendicular};
use crate::pair::Sample;

/// Two directions that tell movement along `a` from movement along `b`: each is perpendicular to
/// the other curve's direction. Proofs hold for any two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane<T, const D: usize> {
    pub(crate) along_a: [T; D],
    pub(crate) along_b: [T; D],
}

impl<T: Number, const D: usize> Plane<T, D> {
    /// The rows of the pseudo-inverse of `[a b]`, up to a common factor.
    #[inline(always)]
    pub(crate) fn spanned_by(a: [T; D], b: [T; D]) -> Self {
        if D == 2 {
            Self {
                along_a: from_fn(|k| -perpendicular(b)[k]),
                along_b: perpendicular(a),
            }
        } else {
            let normal = cross(a, b);
            Self {
                along_a: cross(b, normal),
                along_b: cross(normal, a),
            }
        }
    }

    /// Two equations from `D`. In the plane they are already two.
    #[inline(always)]
    pub(crate) fn project(&self, vector: [T; D]) -> [T; 2] {
        if D == 2 {
            [vector[0], vector[1]]
        } else {
            [dot(self.along_a, vector), dot(self.along_b, vector)]
        }
    }
}

impl<T: Scalar, const D: usize> Plane<T, D> {
    #[inline]
    pub(crate) fn tangent_at(sample: &Sample<T, D>) -> Self {
        Self::spanned_by(sample.a.tangent, sample.b.tangent)
    }

    /// The most that [`Self::project`] can make of a vector with these absolute coordinates.
    #[inline]
    pub(crate) fn bound(&self, sizes: [T; D]) -> [T; 2] {
        Self {
            along_a: abs(self.along_a),
            along_b: abs(self.along_b),
        }
        .project(sizes)
    }

    /// The error of projecting a computed `vector` that is itself off by `error` and one rounding.
    #[inline]
    pub(super) fn error(&self, vector: [T; D], error: [T; D]) -> [T; 2] {
        let rounding = gamma::<T>(D + 3);
        self.bound(from_fn(|k| {
            error[k] + (vector[k].abs() + error[k]) * rounding
        }))
    }
}
