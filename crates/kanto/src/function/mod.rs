//! What the proofs need to know of a function, whether it is a formula or a hand-written `System`.

mod affine;
mod contractor;
mod declared;
mod dense;
mod derivative;
mod expansion;
mod expr;
#[cfg(test)]
mod lemma_tests;
mod operators;
mod program;
mod propagation;
mod tape;
mod taylor;

pub(crate) use declared::Declared;
pub use declared::check_system;
pub(crate) use dense::Dense;
use expansion::check_size;
pub(crate) use expansion::{Ball, Expansion, Function};
pub use expr::Expr;
pub(crate) use taylor::Formula;
