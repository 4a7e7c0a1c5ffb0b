//! kanto
