//! Is the origin outside a convex hull?
#![no_std]

mod check;
mod vector;

pub use check::{Checker, clearance};
