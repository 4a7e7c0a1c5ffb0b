//! Tests of the public interface. Each numeric one runs at every precision.

mod interop;
mod many;
mod paper;
mod verify;
mod crossings;
mod curves;
mod overlaps;
mod paths;
mod properties;
mod solver;
mod support;
mod touches;
