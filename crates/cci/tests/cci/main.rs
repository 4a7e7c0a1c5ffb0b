//! Tests of the public interface. Each numeric one runs at every precision.

mod cad;
mod crossings;
mod crowds;
mod curves;
#[cfg(feature = "rug")]
mod exact;
mod formulas;
mod interop;
mod many;
mod measures;
mod near;
mod networks;
mod overlaps;
mod paper;
mod paths;
mod polylines;
mod properties;
mod solver;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod touches;
mod verify;
mod whole;
