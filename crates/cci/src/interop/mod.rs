//! Conversions for other crates, each behind the feature of its name.

#[cfg(feature = "kurbo")]
mod approximate;
#[cfg(feature = "geo-types")]
mod geo;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "kurbo")]
pub use approximate::to_kurbo;
#[cfg(feature = "geo-types")]
pub use geo::GeoError;
#[cfg(feature = "kurbo")]
pub use kurbo::KurboError;
