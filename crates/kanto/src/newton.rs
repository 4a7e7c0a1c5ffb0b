use core::fmt;

use nalgebra::SVector;
use num_traits::Float;

use crate::System;
use crate::matrix::{greatest, inverse, sum, vector};

/// Why [`newton`] stopped short of a zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum NewtonError<T, const N: usize> {
    /// No finite step exists: the Jacobian is singular, or a value is not finite.
    Breakdown {
        /// The iterate at which it happened.
        at: SVector<T, N>,
    },
    /// The iteration had not settled when its steps ran out.
    Unsettled {
        /// The last iterate.
        at: SVector<T, N>,
    },
}

impl<T: fmt::Debug, const N: usize> fmt::Display for NewtonError<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, at) = match self {
            Self::Breakdown { at } => ("has no finite step", at),
            Self::Unsettled { at } => ("ran out of steps", at),
        };
        write!(f, "Newton's iteration {what} at {:?}", at.data.0[0])
    }
}

impl<T: fmt::Debug, const N: usize> core::error::Error for NewtonError<T, N> {}

/// Runs Newton's iteration from `start` until a step is lost in rounding.
///
/// It stops after a step that the declared error of the value, or the spacing of `T` at the
/// iterate, could account for. It allows one step for each bit of `T`, and 16 more: enough from
/// any certified start. The point it returns proves nothing until [`certify`](crate::certify)
/// accepts it. The [crate's front page](crate) has an example.
///
/// # Errors
/// If no finite step exists, or the steps run out.
#[inline]
pub fn newton<T: Float, const N: usize>(
    system: &(impl System<T, N> + ?Sized),
    start: &SVector<T, N>,
) -> Result<SVector<T, N>, NewtonError<T, N>> {
    let two = T::one() + T::one();
    let mut at = *start;
    // Counts the steps by halving, which needs no logarithm.
    let mut countdown = two.powi(16);
    while countdown >= T::epsilon() {
        countdown = countdown / two;
        let local = system.linearize(&at);
        if (0..N).all(|i| local.value[i].is_zero() && at[i].is_finite()) {
            return Ok(at);
        }
        let c = inverse(&local.jacobian);
        let step: SVector<T, N> = vector(|i| sum::<T, N>(|k| c[(i, k)] * local.value[k]));
        let next = vector(|i| at[i] - step[i]);
        let noise = |i| sum::<T, N>(|k| (c[(i, k)] * local.value_error[k]).abs());
        let resolution = greatest::<T, N>(|i| noise(i) + next[i].abs() * T::epsilon());
        if !resolution.is_finite() {
            return Err(NewtonError::Breakdown { at });
        }
        at = next;
        if greatest::<T, N>(|i| step[i].abs()) <= two * resolution {
            return Ok(at);
        }
    }
    Err(NewtonError::Unsettled { at })
}
