//! Polynomials in the Bernstein basis.
#![no_std]

mod coefficient;
pub mod kernel;
mod rounding;

pub use coefficient::Coefficient;
pub use rounding::gamma;
