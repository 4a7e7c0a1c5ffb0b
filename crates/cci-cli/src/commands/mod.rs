//! One module for each subcommand.

pub(crate) mod closest;
pub(crate) mod combine;
pub(crate) mod drawing;
#[cfg(feature = "rug")]
mod exact;
pub(crate) mod pairs;
pub(crate) mod paper;
mod stream;
mod tally;
#[cfg(feature = "rug")]
pub(crate) mod verify;
