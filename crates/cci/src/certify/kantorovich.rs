//! The proof of a simple root, by `kanto`.

use kanto::{Linearization, SMatrix, SVector, System};

use super::plane::Plane;
use crate::intersection::{Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, int, min};
use crate::math::vector::{dot, from_fn, largest, scale};
use crate::pair::{Pair, Sample};

/// A proved simple root.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Certificate<T: Scalar, const D: usize> {
    pub(crate) meeting: Meeting<T, D>,
    /// No other root lies here.
    pub(crate) uniqueness: Region<T>,
}

/// Has `kanto` prove a root next to `at`; see "Crossing certificate".
#[inline]
pub(crate) fn certify<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    at: &Sample<T, D>,
) -> Option<Certificate<T, D>> {
    let plane = Plane::tangent_at(at);
    let (a, b) = (pair.a.derivatives(at.u), pair.b.derivatives(at.v));
    // The unknowns are offsets from `at` in units of length, so that a tiny curve against a
    // large one is as well conditioned as their angle.
    let speeds = [largest(at.a.tangent), largest(at.b.tangent)];
    let [per_u, per_v] = [speeds[0].recip(), speeds[1].recip()];
    let (along_a, along_b) = (scale(at.a.tangent, per_u), scale(at.b.tangent, -per_v));
    let columns = |a: [T; 2], b: [T; 2]| SMatrix::from([a, b]);
    let system = Local {
        linearization: Linearization {
            value: plane.project(at.difference()).into(),
            value_error: plane.error(at.difference(), pair.difference_error()).into(),
            jacobian: columns(plane.project(along_a), plane.project(along_b)),
            jacobian_error: columns(
                plane.error(along_a, scale(pair.a.tangent_error(&at.a), per_u)),
                plane.error(along_b, scale(pair.b.tangent_error(&at.b), per_v)),
            ),
        },
        bend: plane.bound(from_fn(|k| {
            a.second[k] * per_u * per_u + b.second[k] * per_v * per_v
        })),
    };
    let origin = SVector::from([T::zero(); 2]);
    let domain = kanto::Region::around(&origin, min(a.radius * speeds[0], b.radius * speeds[1]));
    let certificate = kanto::certify(&system, &origin, &domain).ok()?;

    // Back to parameters: outward for what holds a root, inward for what holds no other.
    let parameters =
        |t: T, radius: T, rounding: T| Interval::around(t, radius + (radius + t) * rounding);
    let (ball, alone) = (
        certificate.existence().hi[0],
        certificate.uniqueness().hi[0],
    );
    let rounding = T::epsilon() * int(2);
    let bounds = Region {
        u: parameters(at.u, ball * per_u, rounding),
        v: parameters(at.v, ball * per_v, rounding),
    };
    let uniqueness = Region {
        u: parameters(at.u, alone * per_u, -rounding),
        v: parameters(at.v, alone * per_v, -rounding),
    };
    uniqueness.encloses(&bounds).then(|| Certificate {
        meeting: Meeting {
            passage: Passage::of_crossing::<T, D>(&bounds, &Region::unit()),
            ..at.meeting(bounds)
        },
        uniqueness,
    })
}

/// A system known round one point, at which alone `kanto` may be started.
struct Local<T> {
    linearization: Linearization<T, 2>,
    /// For each equation, a bound on the sum of its second derivatives. There is no mixed one.
    bend: [T; 2],
}

impl<T: Scalar> System<T, 2> for Local<T> {
    #[inline]
    fn linearize(&self, _: &SVector<T, 2>) -> Linearization<T, 2> {
        self.linearization
    }

    #[inline]
    fn lipschitz(&self, preconditioner: &SMatrix<T, 2, 2>, _: &kanto::Region<T, 2>) -> T {
        largest::<T, 2>(from_fn(|i| {
            dot(from_fn(|j| preconditioner[(i, j)].abs()), self.bend)
        }))
    }
}
