//! Simple roots: Newton's iteration finds one, Kantorovich's theorem proves it, and cones show that
//! there is no other.

mod basin;
mod cones;
mod kantorovich;
#[cfg(test)]
pub(crate) mod lemma_tests;
mod newton;
mod plane;

pub(crate) use basin::basin;
pub(crate) use cones::Cones;
pub(crate) use kantorovich::certify;
pub(crate) use newton::{converge, excess, meets, newton_step};
pub(crate) use plane::Plane;
