//! Numbers side by side, so that one piece of code runs in vector registers or without them.
//!
//! Lanes never mix, and no operation is fused. So a lane's result depends neither on the
//! instruction set nor on what the other lanes hold.

#[cfg(all(feature = "std", target_arch = "aarch64", target_feature = "neon"))]
pub(crate) mod neon;
#[cfg(all(
    feature = "std",
    any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_feature = "neon")
    )
))]
mod register;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
pub(crate) mod x86;

use core::ops::{Add, Div, Mul, Neg, Range};

use super::scalar::Scalar;

/// The numbers in a [`Row`].
pub(crate) const ROW: usize = 8;

/// Numbers in memory, of which lanes take some or all at a time.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Row<T>(pub(crate) [T; ROW]);

impl<T: Scalar> Row<T> {
    #[inline(always)]
    pub(crate) fn zero() -> Self {
        Self([T::zero(); ROW])
    }
}

/// A scalar, or lanes of them.
pub(crate) trait Number: hull::Lanes + Neg<Output = Self> + Div<Output = Self> {}

impl<L: hull::Lanes + Neg<Output = L> + Div<Output = L>> Number for L {}

/// Lanes of `T`. New ones are made from old, which shows that the machine has their instructions.
pub(crate) trait Lanes<T>:
    Number<Scalar = T> + Add<T, Output = Self> + Mul<T, Output = Self>
{
    /// How many there are. It divides [`ROW`].
    const WIDTH: usize;

    /// Proof that the machine has their instructions.
    type Instructions: Copy;

    /// `None` if the machine lacks them.
    fn instructions() -> Option<Self::Instructions>;

    /// Calls `work` on lanes of zeros, with the instructions enabled in all that is inlined into it.
    fn enabled(instructions: Self::Instructions, work: impl FnOnce(Self));

    /// Lanes like these, with the numbers from `at` on.
    fn load(self, row: &Row<T>, at: usize) -> Self;

    /// The same, with each number rounded to `T`.
    fn convert(self, row: &Row<f64>, at: usize) -> Self;

    fn store(self, row: &mut Row<T>, at: usize);

    fn square_root(self) -> Self;

    /// The first of `options` where this exceeds `other`, and elsewhere the second.
    fn choose(self, other: Self, options: [Self; 2]) -> Self;

    /// A bit for each lane, the first lowest.
    fn bits(mask: Self::Mask) -> u32;

    /// Fills these `columns` of each row of `to` from the same row of `from`, and may spoil the
    /// columns after them. The low three bits of byte k of `picks` name the source of column k.
    #[inline(always)]
    fn gather(self, from: &[Row<T>], picks: u64, columns: Range<usize>, to: &mut [Row<T>])
    where
        T: Copy,
    {
        for column in columns {
            let pick = (picks >> (8 * column)) as usize;
            for (to, from) in to.iter_mut().zip(from) {
                to.0[column % ROW] = from.0[pick % ROW];
            }
        }
    }
}

impl<T: Scalar> Lanes<T> for T {
    const WIDTH: usize = 1;

    type Instructions = ();

    fn instructions() -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn enabled((): (), work: impl FnOnce(T)) {
        work(T::zero());
    }

    #[inline(always)]
    fn load(self, row: &Row<T>, at: usize) -> T {
        row.0[at]
    }

    #[inline(always)]
    fn convert(self, row: &Row<f64>, at: usize) -> T {
        T::from(row.0[at]).unwrap_or_else(T::nan)
    }

    #[inline(always)]
    fn store(self, row: &mut Row<T>, at: usize) {
        row.0[at] = self;
    }

    #[inline(always)]
    fn square_root(self) -> T {
        self.sqrt()
    }

    #[inline(always)]
    fn choose(self, other: T, [first, second]: [T; 2]) -> T {
        if self > other { first } else { second }
    }

    #[inline(always)]
    fn bits(mask: bool) -> u32 {
        mask.into()
    }
}
