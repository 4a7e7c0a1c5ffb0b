//! Numbers, vectors, boxes and intervals. Nothing here knows of curves.

pub(crate) mod bounds;
pub(crate) mod hierarchy;
pub(crate) mod lanes;
pub(crate) mod partition;
pub(crate) mod ranges;
pub(crate) mod rational;
pub(crate) mod region;
pub(crate) mod scalar;
pub(crate) mod sort;
pub(crate) mod threads;
pub(crate) mod unroll;
pub(crate) mod vector;
