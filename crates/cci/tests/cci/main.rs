//! Tests of the public interface. Each numeric one runs at every precision.
