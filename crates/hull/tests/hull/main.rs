//! Tests of the public interface, against exact integer arithmetic.

mod directions;
mod exact;
mod programme;
