//! Tests of the public interface, on systems whose zeros are known.

mod iteration;
mod parabolas;
mod theorem;
