//! Simple roots: Newton's iteration finds one, Kantorovich's theorem proves it, and cones show that
//! there is no other.

mod cones;
mod kantorovich;
#[cfg(test)]
pub(crate) mod lemma_tests;
mod newton;
mod plane;

pub(crate) use cones::are_transversal;
pub(crate) use kantorovich::certify;
pub(crate) use newton::{converge, meets};
pub(crate) use plane::Plane;
