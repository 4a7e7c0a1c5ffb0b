//! The `cci` binary, run as users run it.

mod closest;
mod combine;
mod disputes;
mod drawing;
mod drawing_doubts;
mod drawing_files;
mod drawing_reports;
#[cfg(feature = "rug")]
mod exact;
mod framing;
mod mutation;
mod pairs;
mod pairs_files;
mod plot;
#[cfg(feature = "rug")]
mod precision;
mod rays;
mod spellings;
mod support;
#[cfg(unix)]
mod terminal;
mod traps;
#[cfg(feature = "rug")]
mod verify;
