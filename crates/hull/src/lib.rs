#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod check;
mod contact;
mod corral;
mod distance;
mod input;
mod lanes;
mod lu;
mod rounding;
mod separate;
mod simplex;
mod vector;
mod verdict;

pub use check::{Checker, clearance};
pub use distance::{Distance, Nearest, distance};
pub use lanes::Lanes;
pub use separate::{separate, separate_from_origin};
pub use verdict::{Contact, Error, Separation, Set, Verdict};
