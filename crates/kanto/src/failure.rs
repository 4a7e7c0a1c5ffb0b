use core::fmt;

/// Why [`certify`](crate::certify) proved nothing. None of these says that there is no zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Failure<T> {
    /// The Jacobian at the start is singular, or within its error of a singular matrix.
    Singular,
    /// h = ηω exceeds 1/2, or the radii of existence and uniqueness are too close for `T` to tell
    /// apart. A start nearer the zero or a smaller domain may succeed.
    HTooLarge {
        /// An upper bound on ηω, perhaps infinite.
        h: T,
    },
    /// h is at most 1/2, but the ball that would hold the zero is not inside the domain. A larger
    /// domain may succeed.
    LeavesDomain {
        /// An upper bound on ηω.
        h: T,
        /// The radius ρ₋ of the ball.
        radius: T,
    },
    /// The start or the linearization is not finite, or the Lipschitz bound is NaN or negative.
    InvalidInput,
}

impl<T: fmt::Debug> fmt::Display for Failure<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Singular => f.write_str("the Jacobian at the start cannot be proved invertible"),
            Self::HTooLarge { h } => {
                write!(f, "h = {h:?} is too large to isolate a zero at this precision")
            }
            Self::LeavesDomain { radius, .. } => {
                write!(f, "the ball of radius {radius:?} about the start leaves the domain")
            }
            Self::InvalidInput => f.write_str(
                "the start or the linearization is not finite, or the Lipschitz bound is NaN or negative",
            ),
        }
    }
}

impl<T: fmt::Debug> core::error::Error for Failure<T> {}
