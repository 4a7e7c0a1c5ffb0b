#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod adaptive;
mod certificate;
mod certify;
mod failure;
mod majorant;
mod matrix;
mod newton;
mod region;
mod rounding;
mod system;
mod theorem;

// Each of these uses only what is above it.
#[cfg(feature = "alloc")]
mod error;

#[cfg(feature = "alloc")]
mod interval;

#[cfg(feature = "alloc")]
mod account;

#[cfg(feature = "alloc")]
mod function;

#[cfg(feature = "alloc")]
mod proof;

#[cfg(feature = "alloc")]
mod search;

pub use adaptive::TestDomain;
pub use certificate::Certificate;
pub use certify::certify;
pub use failure::Failure;
pub use majorant::{Enclosure, Majorant};
pub use nalgebra::{SMatrix, SVector};
pub use newton::{NewtonError, newton};
pub use region::Region;
pub use system::{Linearization, System};
#[cfg(feature = "alloc")]
pub use {
    error::Error,
    function::{Expr, check_system},
    proof::{DynCertificate, root_near, root_near_dyn},
    search::{DynRoots, DynSearch, Progress, Roots, Search, roots, roots_dyn},
};

// Callers need the methods of nalgebra that take roots, so either feature must reach it.
#[cfg(any(feature = "std", feature = "libm"))]
const _: fn(&SVector<f64, 2>) -> f64 = SVector::norm;
