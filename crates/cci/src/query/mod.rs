//! Each kind of query, from checked curves to its answer.

pub(crate) mod distance;
pub(crate) mod intersect;
pub(crate) mod network;
pub(crate) mod ray;
pub(crate) mod winding;
