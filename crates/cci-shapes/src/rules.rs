//! Which points belong to a shape, and to a combination of two.

/// Which points an outline fills, by how often it goes round them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fill {
    /// Those that it goes round at all.
    NonZero,
    /// Those that it goes round an odd number of times.
    EvenOdd,
    /// Those that it goes round counterclockwise. This drops the loops of an offset.
    Positive,
}

/// Which points of two shapes are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Those in either.
    Union,
    /// Those in both.
    Intersection,
    /// Those in the first and not in the second.
    Difference,
    /// Those in one and not in the other.
    Xor,
}

impl Fill {
    pub(crate) fn holds(self, winding: i32) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding % 2 != 0,
            Self::Positive => winding > 0,
        }
    }
}

impl Operation {
    pub(crate) fn keeps(self, [a, b]: [bool; 2]) -> bool {
        match self {
            Self::Union => a || b,
            Self::Intersection => a && b,
            Self::Difference => a && !b,
            Self::Xor => a != b,
        }
    }
}
