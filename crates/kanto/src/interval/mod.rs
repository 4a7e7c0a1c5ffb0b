//! Interval arithmetic for any `Float`, with no directed rounding; see "Outward".

mod arithmetic;
mod elementary;
mod sides;

pub(crate) use arithmetic::{Interval, down, larger, smaller, up};
pub(crate) use elementary::Elementary;
pub(crate) use sides::{Sides, from_region, to_region};
