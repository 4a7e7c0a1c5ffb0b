#![doc = include_str!("../README.md")]
#![no_std]

mod adaptive;
mod certificate;
mod certify;
mod failure;
mod matrix;
mod newton;
mod region;
mod rounding;
mod system;

pub use adaptive::TestDomain;
pub use certificate::Certificate;
pub use certify::certify;
pub use failure::Failure;
pub use nalgebra::{SMatrix, SVector};
pub use newton::{NewtonError, newton};
pub use region::Region;
pub use system::{Linearization, System};

// Callers need the methods of nalgebra that take roots, so either feature must reach it.
#[cfg(any(feature = "std", feature = "libm"))]
const _: fn(&SVector<f64, 2>) -> f64 = SVector::norm;
