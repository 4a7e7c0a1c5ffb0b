//! The error of each operation, measured in a higher precision, never exceeds its bound.
//!
//! Each test takes a working type `T` and a reference type `H`, in which the same input is exact
//! and the error is negligible: `f32` against `f64` and, with `rug`, `f64` against 256 bits.

use cci_testkit::{Real, num};
use proptest::prelude::*;

mod certificates;
mod hulls;
mod polynomials;
mod roots;

/// The same number, exactly.
fn widen<T: Real, H: Real>(x: T) -> H {
    num(x.to_f64().unwrap())
}

fn widen_all<T: Real, H: Real>(values: &[T]) -> Vec<H> {
    values.iter().map(|&x| widen(x)).collect()
}

/// A number in [−1, 1], often a small one, with all its bits in use.
fn varied() -> impl Strategy<Value = f64> + Clone {
    let exponent = prop_oneof![3 => Just(0), 1 => -30..0];
    (-1.0..1.0, exponent).prop_map(|(x, exponent)| x * 2f64.powi(exponent))
}

/// The size of a test's data.
#[derive(Clone, Copy, Debug)]
enum Scale {
    Ordinary,
    Underflowing,
    Huge,
}

impl Scale {
    fn any() -> impl Strategy<Value = Self> {
        prop_oneof![4 => Just(Self::Ordinary), 1 => Just(Self::Underflowing), 1 => Just(Self::Huge)]
    }

    fn of<T: Real>(self, x: f64) -> T {
        num::<T>(x)
            * match self {
                Self::Ordinary => T::one(),
                Self::Underflowing => T::min_positive_value() / num(64.0),
                Self::Huge => T::max_value() / num(65536.0),
            }
    }
}
