//! The theorem. For its bounds, see "Defect", "Step" and "Radii".

use nalgebra::{SMatrix, SVector};
use num_traits::Float;

use crate::certificate::one_plus_root;
use crate::matrix::{greatest, inverse, sum};
use crate::rounding::{above, allowance, below, count};
use crate::{Certificate, Failure, Linearization, Region, System};

/// Applies Kantorovich's theorem, in its affine-invariant form, at `start`.
///
/// With η ≥ ‖f′(x⁰)⁻¹ f(x⁰)‖ and a Lipschitz constant ω of f′(x⁰)⁻¹ f′ on the domain, let h = ηω
/// and ρ∓ = (1 ∓ √(1 − 2h)) / ω. If h ≤ 1/2 and the ball of radius ρ₋ about x⁰ lies in the domain,
/// then that ball holds a zero, Newton's iteration converges to it, and no other zero of the
/// domain is nearer to x⁰ than ρ₊.
///
/// Every quantity is bounded on the safe side, allowing for the errors that `system` declares and
/// for the rounding here. Nothing is allocated. The [crate's front page](crate) has an example.
///
/// # Errors
/// The first condition that could not be proved, in the order: finite input, an invertible
/// Jacobian, h ≤ 1/2, the ball inside the domain.
#[inline(always)]
pub fn certify<T: Float, const N: usize>(
    system: &(impl System<T, N> + ?Sized),
    start: &SVector<T, N>,
    domain: &Region<T, N>,
) -> Result<Certificate<T, N>, Failure<T>> {
    let local = system.linearize(start);
    let preconditioner = inverse(&local.jacobian);
    let defect = defect(&preconditioner, &local);
    let step = step(&preconditioner, &local);
    let usable = defect < T::one() && !step.is_nan();
    if !usable {
        return Err(diagnose(start, &local, Failure::Singular));
    }
    let lipschitz = system.lipschitz(&preconditioner, domain);
    if lipschitz.is_nan() || lipschitz < T::zero() {
        return Err(Failure::InvalidInput);
    }

    let correction = if is_tiny(defect) {
        T::one() + defect
    } else {
        (T::one() - defect).recip()
    };
    let eta = above(step * correction, 3);
    let (omega, h) = if lipschitz.is_zero() {
        (T::zero(), T::zero())
    } else {
        let omega = above(lipschitz * correction, 3);
        (omega, above(eta * omega, 1))
    };
    if h + h > T::one() {
        return Err(diagnose(start, &local, Failure::HTooLarge { h }));
    }

    let (root, radius) = if is_tiny(h) {
        (count::<T>(2) - h, eta * (T::one() + h / count(2)))
    } else {
        (one_plus_root(h), (eta + eta) / one_plus_root(h))
    };
    let radius = above(radius, 4);
    let existence = Region::outside_ball(start, radius);
    if !(radius.is_finite() && domain.encloses(&existence)) {
        return Err(diagnose(start, &local, Failure::LeavesDomain { h, radius }));
    }
    let uniqueness = Region::inside_ball(start, below(root / omega, 4)).clipped_to(domain);
    if !uniqueness.encloses(&existence) {
        return Err(Failure::HTooLarge { h });
    }
    Ok(Certificate {
        eta,
        omega,
        h,
        radius,
        existence,
        uniqueness,
    })
}

/// An upper bound on δ = ‖I − C f′(x⁰)‖.
#[inline]
fn defect<T: Float, const N: usize>(c: &SMatrix<T, N, N>, local: &Linearization<T, N>) -> T {
    let row = |i| {
        sum::<T, N>(|j| {
            let target = if i == j { T::one() } else { T::zero() };
            residual(
                c,
                i,
                target,
                |k| local.jacobian[(k, j)],
                |k| local.jacobian_error[(k, j)],
            )
        })
    };
    above(greatest::<T, N>(row), N * (3 * N + 3))
}

/// An upper bound on ‖C f(x⁰)‖.
#[inline]
fn step<T: Float, const N: usize>(c: &SMatrix<T, N, N>, local: &Linearization<T, N>) -> T {
    let row = |i| {
        residual(
            c,
            i,
            T::zero(),
            |k| local.value[k],
            |k| local.value_error[k],
        )
    };
    above(greatest::<T, N>(row), 3 * N + 3)
}

/// Bounds |(C v)ᵢ − target| for every v within `error` of `computed`, up to the rounding of a sum
/// of non-negative terms.
#[inline]
fn residual<T: Float, const N: usize>(
    c: &SMatrix<T, N, N>,
    i: usize,
    target: T,
    computed: impl Fn(usize) -> T,
    error: impl Fn(usize) -> T,
) -> T {
    let product = sum::<T, N>(|k| c[(i, k)] * computed(k));
    let cancelled = sum::<T, N>(|k| (c[(i, k)] * computed(k)).abs());
    let declared = sum::<T, N>(|k| (c[(i, k)] * error(k)).abs());
    (product - target).abs() + (cancelled * allowance(N) + declared)
}

/// Blames bad input where there is any. This is off the path of a success, which bad input
/// cannot reach.
#[cold]
fn diagnose<T: Float, const N: usize>(
    start: &SVector<T, N>,
    local: &Linearization<T, N>,
    otherwise: Failure<T>,
) -> Failure<T> {
    let finite = (0..N).all(|i| {
        let row = |m: &SMatrix<T, N, N>| (0..N).all(|j| m[(i, j)].is_finite());
        start[i].is_finite()
            && local.value[i].is_finite()
            && local.value_error[i].is_finite()
            && row(&local.jacobian)
            && row(&local.jacobian_error)
    });
    if finite {
        otherwise
    } else {
        Failure::InvalidInput
    }
}

/// Whether first-order series in `x` are good to one rounding. At a converged point they are, and
/// save a square root and two divisions.
#[inline]
fn is_tiny<T: Float>(x: T) -> bool {
    x * x * count(8) <= T::epsilon()
}
