//! One zero, from an approximation to it.

use alloc::vec::Vec;

use nalgebra::Dyn;
use num_traits::Float;

use super::{DynCertificate, Start};
use crate::function::{Ball, Formula, Function};
use crate::interval::{Sides, larger};
use crate::matrix::greatest;
use crate::newton::{Progress, advance, steps};
use crate::rounding::count;
use crate::{Certificate, Error, Expr, Failure};

/// Proves a zero of `function` from a `guess` that was found elsewhere.
///
/// It polishes the guess by Newton's iteration, and certifies the result on as large a domain as
/// it can. From a poor guess the iteration may reach a distant zero: if the certificate's
/// [`uniqueness`](Certificate::uniqueness) holds the guess, no other zero is near it.
///
/// ```
/// let proof = kanto::root_near(|[x, y]| [x * x + y * y - 25.0, x * y - 12.0], [3.1_f64, 3.9])?;
/// assert!(proof.existence().contains(&[3.0, 4.0].into()));
/// assert!(!proof.uniqueness().contains(&[4.0, 3.0].into()));
/// # Ok::<(), kanto::Error>(())
/// ```
///
/// # Errors
/// If the guess or a constant is not finite, the iteration does not settle, or no simple zero can
/// be proved where it does.
pub fn root_near<T: Float, const N: usize>(
    function: impl for<'t> FnOnce([Expr<'t, T>; N]) -> [Expr<'t, T>; N],
    guess: [T; N],
) -> Result<Certificate<T, N>, Error> {
    Ok(prove(&mut Formula::of_arrays(function)?, &guess)?.to_fixed())
}

/// [`root_near`] for a number of unknowns that is known only at run time.
///
/// Only the derivatives that are not always zero are computed, but the linear algebra is dense:
/// its time grows with the cube of the number of unknowns.
///
/// ```
/// // u″ + eᵘ = 0 with both ends at zero, on a grid of 30 inner points.
/// let n = 30;
/// let step = 1.0 / (n + 1) as f64;
/// let proof = kanto::root_near_dyn(
///     |u| {
///         let at = |i: usize| u.get(i).copied().unwrap_or(kanto::Expr::constant(0.0));
///         let balance = |i: usize| at(i.wrapping_sub(1)) - 2.0 * u[i] + at(i + 1);
///         (0..n).map(|i| balance(i) + step * step * u[i].exp()).collect()
///     },
///     &vec![0.0_f64; n],
/// )?;
/// assert!(proof.existence().iter().all(|range| range.end() - range.start() < 1e-12));
/// # Ok::<(), kanto::Error>(())
/// ```
///
/// # Errors
/// As for [`root_near`]; also if `function` returns the wrong number of values, or the system is
/// too large.
pub fn root_near_dyn<T: Float>(
    function: impl for<'t> FnOnce(&[Expr<'t, T>]) -> Vec<Expr<'t, T>>,
    guess: &[T],
) -> Result<DynCertificate<T>, Error> {
    prove(&mut Formula::new(guess.len(), function)?, guess)
}

fn prove<T: Float>(function: &mut Formula<T>, guess: &[T]) -> Result<DynCertificate<T>, Error> {
    if let Some(unknown) = guess.iter().position(|x| !x.is_finite()) {
        return Err(Error::NotFinite { unknown });
    }
    let mut at = guess.to_vec();
    if !iterate(function, &mut at, steps::<T>().count(), T::zero()).1 {
        return Err(Error::NoConvergence);
    }
    let size = larger(greatest(Dyn(at.len()), |j| at[j].abs()), T::one());
    widest(function, &at, size).ok_or(Error::Unproved)
}

/// Newton's iteration, until it settles or moves by no more than `finest`, as it does towards the
/// origin. Returns the steps that it took, and whether it got so far.
pub(crate) fn iterate<T: Float>(
    function: &mut dyn Function<T>,
    at: &mut [T],
    most: usize,
    finest: T,
) -> (usize, bool) {
    for taken in 1..=most {
        let (n, from) = (Dyn(at.len()), Ball::point(at));
        let local = function.expand(&from);
        let errors: Vec<T> = local.value.iter().map(|value| value.radius()).collect();
        match advance(
            n,
            &local.preconditioner(),
            &local.value.centre(),
            &errors,
            at,
        ) {
            Progress::Moving if greatest(n, |j| (at[j] - from.centre[j]).abs()) > finest => {}
            end => return (taken, !matches!(end, Progress::Breakdown)),
        }
    }
    (most, false)
}

/// A certificate at a converged `point`, whose domain reaches at most about `size` from it.
pub(crate) fn widest<T: Float>(
    function: &mut dyn Function<T>,
    point: &[T],
    size: T,
) -> Option<DynCertificate<T>> {
    let alike = alloc::vec![T::one(); point.len()];
    if let Some(proof) = widest_of_shape(function, point, &alike, size) {
        return Some(proof);
    }
    // Rounding in a large unknown can swamp a small one, unless each has its own error as its unit.
    let local = function.expand(&Ball::point(point));
    let c = local.preconditioner();
    let error = |(j, x): (usize, &T)| {
        c.absolute_product(j, |k| local.value[k].magnitude()) + x.abs() * T::epsilon()
    };
    let errors: Vec<T> = point.iter().enumerate().map(error).collect();
    widest_of_shape(function, point, &errors, size)
}

/// A larger domain has a larger ω, and so a smaller ρ₊. This bisects, on a logarithmic scale, for
/// the size at which the two meet.
fn widest_of_shape<T: Float>(
    function: &mut dyn Function<T>,
    point: &[T],
    shape: &[T],
    size: T,
) -> Option<DynCertificate<T>> {
    let start = Start::new(point, shape, function.expand(&Ball::point(point))).ok()?;
    let mut small = start.least_radius();
    let mut large = larger(size, small * count(16));
    let (mut size, mut best) = (large, None);
    while size.is_finite() && large > small * count(4) {
        match start.certify(function, size) {
            Ok(proof) => {
                let reach = greatest(Dyn(point.len()), |j| proof.uniqueness[j].radius());
                if reach + reach < size {
                    large = size;
                } else {
                    small = size;
                }
                if best.is_none() || reach + reach >= small {
                    (small, best) = (larger(small, reach), Some(proof));
                }
            }
            Err(Failure::LeavesDomain { .. }) => small = size,
            Err(_) => large = size,
        }
        size = small.sqrt() * large.sqrt();
    }
    best
}
