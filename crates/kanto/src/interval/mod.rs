//! Interval arithmetic for any `Float`, with no directed rounding; see "Outward".

mod arithmetic;
mod elementary;
mod growth;
mod preimage;
mod sides;
mod values;

pub(crate) use arithmetic::{Interval, down, larger, smaller, up};
pub(crate) use elementary::{Elementary, angle, pi, power};
pub(crate) use growth::Growth;
pub(crate) use sides::{Sides, from_ranges, from_region, to_region};
