//! Simple roots: Newton's iteration to find one, and `kanto` to prove it.

use bernstein::gamma;
use kanto::{Linearization, SMatrix, SVector, System};

use crate::intersection::{Meeting, Passage};
use crate::pair::{Pair, Sample};
use crate::region::{Interval, Region};
use crate::scalar::{Scalar, int, max, min, ratio};
use crate::vector::{abs, cross, dot, from_fn, largest, norm, perpendicular, scale, sub};

/// Two directions that tell movement along `a` from movement along `b`: each is perpendicular to
/// the other curve's direction. Proofs hold for any two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane<T, const D: usize> {
    pub(crate) along_a: [T; D],
    pub(crate) along_b: [T; D],
}

impl<T: Scalar, const D: usize> Plane<T, D> {
    /// The rows of the pseudo-inverse of `[a b]`, up to a common factor.
    #[inline(always)]
    pub(crate) fn spanned_by(a: [T; D], b: [T; D]) -> Self {
        if D == 2 {
            Self {
                along_a: scale(perpendicular(b), -T::one()),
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

    #[inline(always)]
    pub(crate) fn tangent_at(sample: &Sample<T, D>) -> Self {
        Self::spanned_by(sample.a.tangent, sample.b.tangent)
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

    /// The most that [`Self::project`] can make of a vector with these absolute coordinates.
    #[inline(always)]
    pub(crate) fn bound(&self, sizes: [T; D]) -> [T; 2] {
        Self {
            along_a: abs(self.along_a),
            along_b: abs(self.along_b),
        }
        .project(sizes)
    }

    /// The error of projecting a computed `vector` that is itself off by `error` and one rounding.
    #[inline(always)]
    fn error(&self, vector: [T; D], error: [T; D]) -> [T; 2] {
        let rounding = gamma::<T>(D + 3);
        self.bound(from_fn(|k| {
            error[k] + (vector[k].abs() + error[k]) * rounding
        }))
    }
}

/// Iterates from `at` until the projected difference is all noise. With a fixed `plane` that is
/// Newton's method; with the tangent plane it is Gauss–Newton, and finds the closest approach.
///
/// This only proposes a point, in [0, 1]². It gives up on leaving `fence` or ceasing to contract,
/// which also bounds the number of steps at every precision.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn converge<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    mut at: Sample<T, D>,
    fence: &Region<T>,
    plane: impl Fn(&Sample<T, D>) -> Plane<T, D>,
) -> Option<Sample<T, D>> {
    let mut last_step = T::infinity();
    loop {
        let plane = plane(&at);
        let (f, noise) = (plane.project(at.difference()), plane.bound(pair.noise(&at)));
        if f[0].abs() <= noise[0] && f[1].abs() <= noise[1] {
            return Some(at);
        }
        let (p, q) = (plane.project(at.a.tangent), plane.project(at.b.tangent));
        let inverse = (p[0] * q[1] - p[1] * q[0]).recip();
        let du = (f[1] * q[0] - f[0] * q[1]) * inverse;
        let dv = (f[1] * p[0] - f[0] * p[1]) * inverse;
        let step = du.abs() + dv.abs();
        let (u, v) = (at.u + du, at.v + dv);
        if !(step < last_step * ratio(3, 4) && fence.contains(u, v)) {
            return None;
        }
        last_step = step;
        at = pair.sample(Interval::unit().clamp(u), Interval::unit().clamp(v));
    }
}

/// A proved simple root.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root<T: Scalar, const D: usize> {
    pub(crate) meeting: Meeting<T, D>,
    /// No other root lies here.
    pub(crate) uniqueness: Region<T>,
}

/// Has `kanto` prove a root next to `at`; see "Crossing certificate".
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn certify<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    at: &Sample<T, D>,
) -> Option<Root<T, D>> {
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
    uniqueness.encloses(&bounds).then(|| Root {
        meeting: Meeting {
            passage: Passage::of_crossing::<T, D>(&bounds, &Region::unit()),
            ..at.meeting(bounds)
        },
        uniqueness,
    })
}

/// Whether the curves are within tolerance at `at`, as nearly as its parameters allow.
#[inline(always)]
pub(crate) fn meets<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    at: &Sample<T, D>,
) -> bool {
    let excess = excess(pair, at);
    let is_close = dot(excess, excess) <= pair.tolerance * pair.tolerance;
    if D == 2 || pair.is_polynomial() {
        return is_close;
    }
    // Rounding a parameter moves a curve along its tangent, so it excuses no gap across both.
    let normal = cross(at.a.tangent, at.b.tangent);
    is_close
        && dot(normal, at.difference()).abs()
            <= norm(normal) * (pair.tolerance + norm(pair.difference_error()))
}

/// How far each coordinate of the difference at `at` is above the noise.
#[inline(always)]
pub(crate) fn excess<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    at: &Sample<T, D>,
) -> [T; D] {
    let signed = sub(abs(at.difference()), pair.noise(at));
    from_fn(|k| max(signed[k], T::zero()))
}

/// A system known round one point, at which alone `kanto` may be started.
pub(crate) struct Local<T, const N: usize> {
    pub(crate) linearization: Linearization<T, N>,
    /// For each equation, a bound on the sum of its second derivatives. There is no mixed one.
    pub(crate) bend: [T; N],
}

impl<T: Scalar, const N: usize> System<T, N> for Local<T, N> {
    #[inline(always)]
    fn linearize(&self, _: &SVector<T, N>) -> Linearization<T, N> {
        self.linearization
    }

    #[inline(always)]
    fn lipschitz(&self, preconditioner: &SMatrix<T, N, N>, _: &kanto::Region<T, N>) -> T {
        largest::<T, N>(from_fn(|i| {
            dot(from_fn(|j| preconditioner[(i, j)].abs()), self.bend)
        }))
    }
}
