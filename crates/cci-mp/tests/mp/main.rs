//! `Mp` against `rug::Float`, bit for bit, and against `f64` where the trait speaks of it.

/// Makes a test of each function at 64, 128, 256 and 1024 bits. MPFR has separate code for one,
/// two and more limbs.
macro_rules! every_size {
    ($($name:ident),+ $(,)?) => {$(
        #[test]
        fn $name() {
            super::$name::<1>();
            super::$name::<2>();
            super::$name::<4>();
            super::$name::<16>();
        }
    )+};
}

mod convert;
mod decimal;
mod operations;
mod values;
