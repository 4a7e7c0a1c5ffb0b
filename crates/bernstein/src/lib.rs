#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod arithmetic;
mod coefficient;
mod error;
mod estimate;
mod fibre;
pub mod kernel;
mod polynomial;
pub mod power;
mod roots;
mod rounding;
pub mod signs;
mod tensor;

pub use coefficient::Coefficient;
pub use error::Error;
pub use estimate::{Bounds, Estimate};
pub use polynomial::Polynomial;
pub use roots::{Root, RootKind};
pub use rounding::gamma;
pub use tensor::Tensor;
