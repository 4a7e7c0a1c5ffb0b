//! Tests of the public interface, on systems whose zeros are known.

#[cfg(feature = "alloc")]
mod declared;
mod functions;
mod iteration;
mod large;
mod majorant;
#[cfg(feature = "alloc")]
mod near;
mod parabolas;
#[cfg(feature = "alloc")]
mod search;
#[cfg(feature = "alloc")]
mod singular;
mod theorem;
