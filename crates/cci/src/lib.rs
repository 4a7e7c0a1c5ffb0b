//! cci
