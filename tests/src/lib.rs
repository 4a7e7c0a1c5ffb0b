//! Tests and examples that span the crates.
