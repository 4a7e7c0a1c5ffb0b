use core::fmt;

/// Why a function, a box or a guess was refused. Equations and unknowns count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A number is NaN, or is infinite where only the far end of a formula's range may be.
    NotFinite {
        /// The unknown that it belongs to.
        unknown: usize,
    },
    /// A side of the box ends before it starts.
    Reversed {
        /// The unknown that it belongs to.
        unknown: usize,
    },
    /// An equation has a constant that is not finite, or one that may be undefined, such as a
    /// quotient by zero.
    Constant {
        /// The first such equation.
        equation: usize,
    },
    /// There are no unknowns, or not as many equations as unknowns.
    Shape {
        /// The number of unknowns.
        unknowns: usize,
        /// The number of equations.
        equations: usize,
    },
    /// There are more unknowns than the proofs or the dense linear algebra allow.
    TooManyUnknowns {
        /// The most allowed: 2,048, or 722 in `f32`.
        limit: usize,
    },
    /// The function's intermediate results have too many partial derivatives to store.
    TooManyDerivatives {
        /// The most allowed, 2²³.
        limit: usize,
    },
    /// Newton's iteration from the guess met a singular Jacobian, left the function's domain, or
    /// did not settle.
    NoConvergence,
    /// Newton's iteration settled, but no simple zero can be proved there at this precision.
    Unproved,
    /// The values of a [`System`](crate::System) change at a rate that its Jacobian rules out.
    WrongJacobian {
        /// The row of the entry.
        equation: usize,
        /// Its column.
        unknown: usize,
    },
    /// A [`System`](crate::System) bends more than its Lipschitz bound allows.
    WrongLipschitz {
        /// The equation that does.
        equation: usize,
    },
    /// An entry of a [`System`](crate::System)'s Jacobian could not be checked: the region has no
    /// width, or the system gave no finite bounds wherever it was asked.
    Unchecked {
        /// The row of the entry.
        equation: usize,
        /// Its column.
        unknown: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite { unknown } => {
                write!(f, "a number given for unknown {unknown} is not finite")
            }
            Self::Reversed { unknown } => {
                write!(f, "the range of unknown {unknown} ends before it starts")
            }
            Self::Constant { equation } => {
                write!(f, "a constant in equation {equation} is undefined or not finite")
            }
            Self::Shape { unknowns: 0, .. } => f.write_str("there are no unknowns"),
            Self::Shape { unknowns, equations } => {
                write!(f, "there are {equations} equations for {unknowns} unknowns")
            }
            Self::TooManyUnknowns { limit } => write!(f, "there are more than {limit} unknowns"),
            Self::TooManyDerivatives { limit } => {
                write!(f, "the function needs more than {limit} partial derivatives")
            }
            Self::NoConvergence => f.write_str("Newton's iteration from the guess found no zero"),
            Self::Unproved => f.write_str(
                "no simple zero can be proved where Newton's iteration settled: it may be multiple, or at the edge of the function's domain",
            ),
            Self::WrongJacobian { equation, unknown } => write!(
                f,
                "row {equation}, column {unknown} of the Jacobian disagrees with the values by more than the declared errors"
            ),
            Self::WrongLipschitz { equation } => {
                write!(f, "equation {equation} bends more than the Lipschitz bound allows")
            }
            Self::Unchecked { equation, unknown } => write!(
                f,
                "row {equation}, column {unknown} of the Jacobian cannot be checked: the region is too narrow, or the bounds are not finite"
            ),
        }
    }
}

impl core::error::Error for Error {}
