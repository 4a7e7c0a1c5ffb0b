//! What examining a box can show.

use crate::math::region::Region;
use crate::math::scalar::Scalar;

/// What is left of a box.
pub(super) enum Outcome<T> {
    Empty,
    /// All contact is in `region`, which is a [cell](crate::pair::cell::Cell) with this witness.
    Cell {
        region: Region<T>,
        witness: Option<[T; 2]>,
    },
    /// All contact is in `region`, where the pieces have these sizes.
    Narrowed {
        region: Region<T>,
        sizes: [T; 2],
    },
}

impl<T: Scalar> Outcome<T> {
    pub(super) fn swapped(self) -> Self {
        match self {
            Self::Empty => Self::Empty,
            Self::Cell { region, witness } => Self::Cell {
                region: region.swapped(),
                witness: witness.map(|[u, v]| [v, u]),
            },
            Self::Narrowed {
                region,
                sizes: [a, b],
            } => Self::Narrowed {
                region: region.swapped(),
                sizes: [b, a],
            },
        }
    }
}
