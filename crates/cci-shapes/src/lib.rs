#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod boundary;
mod combine;
mod error;
#[cfg(feature = "geo-types")]
mod geo;
mod operand;
mod regions;
mod rules;
mod shape;

pub use combine::{combine, combine_with, remove_overlaps};
pub use error::Error;
pub use operand::{Operand, Side};
pub use rules::{Fill, Operation};
pub use shape::{Origin, Shape};
