//! A `Copy` floating-point type of any fixed precision, computed by MPFR.
//!
//! ```
//! # #[cfg(feature = "rug")] {
//! use cci_mp::Mp;
//! use num_traits::Float;
//!
//! fn golden_ratio<T: Float>() -> T {
//!     let two = T::one() + T::one();
//!     (T::one() + (two * two + T::one()).sqrt()) / two
//! }
//!
//! let phi: Mp<4> = golden_ratio(); // 4 × 64 bits
//! assert_eq!(format!("{phi:.40}"), "1.6180339887498948482045868343656381177203");
//! # }
//! ```
//!
//! `num_traits::Float` requires `Copy`, which `rug::Float` cannot be. `Mp` holds its digits inline
//! and lends them to MPFR for each operation, so code written once for `T: Float` runs at any
//! precision.
//!
//! The crate is empty without its `rug` feature, which builds GMP and MPFR (LGPL) from source and
//! needs a C compiler, `make` and `m4`.

#[cfg(feature = "rug")]
mod arithmetic;
#[cfg(feature = "rug")]
mod binding;
#[cfg(feature = "rug")]
mod convert;
#[cfg(feature = "rug")]
mod decimal;
#[cfg(feature = "rug")]
mod float;

#[cfg(feature = "rug")]
pub use binding::Mp;
#[cfg(feature = "rug")]
pub use decimal::ParseMpError;
