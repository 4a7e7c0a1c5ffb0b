//! Tests that span the crates.

mod foreign_float;
mod rounding;
