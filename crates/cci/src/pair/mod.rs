//! Two Bézier curves in working coordinates, and what their searches share.

pub(crate) mod cell;
pub(crate) mod contours;
pub(crate) mod foot;
pub(crate) mod frame;
pub(crate) mod jet;
pub(crate) mod order;
pub(crate) mod rail;
pub(crate) mod report;
mod sample;
pub(crate) mod turning;
pub(crate) mod turns;

pub(crate) use sample::{Pair, Sample};
