//! This package holds only tests that span the crates, in `tests/`, and examples of their reuse,
//! in `examples/`.
