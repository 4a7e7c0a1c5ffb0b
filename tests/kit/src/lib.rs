//! Runs one generic test body at every precision.
//!
//! Write `fn name<T: Real>()` and list it in [`every_scalar!`]. A body left off the list is dead
//! code, which the lints refuse.

use std::fmt::{Debug, Display};

use num_traits::Float;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// What a test may ask of its scalar.
pub trait Real: Float + Debug + Display + Send + Sync + 'static {}

impl<T: Float + Debug + Display + Send + Sync + 'static> Real for T {}

/// The 256-bit scalar that the `rug` feature adds to every test.
#[cfg(feature = "rug")]
pub type Wide = cci_mp::Mp<4>;

/// `value` as the nearest `T`.
pub fn num<T: Real>(value: f64) -> T {
    T::from(value).expect("every float type converts from f64")
}

/// Runs `property` on `cases` values, the same ones on every run, and shrinks a failure.
pub fn check<S: Strategy>(cases: u32, values: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        failure_persistence: None,
        max_shrink_iters: 256,
        ..Config::default()
    };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&values, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// Makes a test of each generic function for `f32`, `f64` and, with `rug`, 256 bits.
#[macro_export]
macro_rules! every_scalar {
    ($($name:ident),+ $(,)?) => {$(
        mod $name {
            $crate::one_test!($name, in_f32, f32);
            $crate::one_test!($name, in_f64, f64);
            $crate::wide_test!($name, in_256_bits);
        }
    )+};
}

/// Like [`every_scalar!`], for tests whose data `f32` cannot hold.
#[macro_export]
macro_rules! f64_and_wider {
    ($($name:ident),+ $(,)?) => {$(
        mod $name {
            $crate::one_test!($name, in_f64, f64);
            $crate::wide_test!($name, in_256_bits);
        }
    )+};
}

/// For functions of a scalar and a wider one that measures its errors: `f32` in `f64` and, with
/// `rug`, `f64` in 256 bits.
#[macro_export]
macro_rules! against_higher_precision {
    ($($name:ident),+ $(,)?) => {$(
        mod $name {
            $crate::one_test!($name, f32_in_f64, f32, f64);
            $crate::wide_test!($name, f64_in_256_bits, f64);
        }
    )+};
}

#[doc(hidden)]
#[macro_export]
macro_rules! one_test {
    ($name:ident, $test:ident, $($scalar:ty),+) => {
        #[test]
        fn $test() {
            super::$name::<$($scalar),+>();
        }
    };
}

#[cfg(feature = "rug")]
#[doc(hidden)]
#[macro_export]
macro_rules! wide_test {
    ($name:ident, $test:ident $(, $narrow:ty)?) => {
        $crate::one_test!($name, $test, $($narrow,)? $crate::Wide);
    };
}

#[cfg(not(feature = "rug"))]
#[doc(hidden)]
#[macro_export]
macro_rules! wide_test {
    ($($ignored:tt)*) => {};
}
