//! What can go wrong.

use core::fmt;

use cci::Scalar;

use crate::operand::Side;

/// Why shapes could not be combined.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error<T: Scalar> {
    /// The ends of a subpath do not meet within the tolerance.
    Open {
        /// The operand that it is part of.
        operand: Side,
        /// The first such subpath, counting from 0 through all the operand's curves.
        subpath: usize,
    },
    /// The outlines could not be cut into a network.
    Network(cci::Error<T, 2>),
}

impl<T: Scalar> fmt::Display for Error<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Open { operand, subpath } => {
                let name = if *operand == Side::A { "a" } else { "b" };
                write!(
                    f,
                    "a shape must be closed, but subpath {subpath} of {name} does not end where it starts"
                )
            }
            Self::Network(error) => error.fmt(f),
        }
    }
}

impl<T: Scalar> core::error::Error for Error<T> {}

impl<T: Scalar> From<cci::Error<T, 2>> for Error<T> {
    fn from(error: cci::Error<T, 2>) -> Self {
        Self::Network(error)
    }
}
