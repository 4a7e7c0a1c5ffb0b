//! What verification returns.

use alloc::vec::Vec;
use core::fmt;

use crate::intersection::Intersection;
use crate::math::scalar::Scalar;

/// How a list of claims stands up in high precision.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verification<H: Scalar, const D: usize> {
    /// One for each claim, in the order given.
    pub findings: Vec<Finding<H>>,
    /// Contacts that the claims leave out, wholly or in part.
    pub missing: Vec<Intersection<H, D>>,
}

impl<H: Scalar, const D: usize> Verification<H, D> {
    /// Whether no claim has a fault and nothing is missing.
    pub fn is_confirmed(&self) -> bool {
        self.missing.is_empty() && self.findings.iter().all(|finding| finding.fault.is_none())
    }
}

/// What high precision says of one claim.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding<H> {
    /// The first thing found wrong with it.
    pub fault: Option<Fault>,
    /// The true distance between the curves at the claimed parameters; for an overlap, the larger
    /// at its two ends. `None` outside the curves' domains.
    pub gap: Option<H>,
    /// How far the claim is from the root of a crossing, or from where high precision puts a touch
    /// or the ends of an overlap. `None` if there is nothing to compare with.
    pub error: Option<Deviation<H>>,
    /// For a touch, what it is at the high precision's own tolerance.
    pub nature: Option<Nature>,
}

/// The distances between a claimed place and the true one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deviation<H> {
    /// In the first curve's parameter.
    pub u: H,
    /// In the second curve's parameter.
    pub v: H,
    /// In space.
    pub point: H,
}

/// Why a claim is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A parameter is NaN or outside its curve's domain.
    OutsideDomain,
    /// The curves are more than four tolerances apart there, or somewhere along the overlap.
    Apart,
    /// The point is more than four tolerances from the curves at the parameters.
    WrongPoint,
    /// It is called a crossing, but the contact has no simple root.
    NoSimpleRoot,
    /// The bounds leave out the root of a crossing, or part of a touch.
    OutsideBounds,
    /// The bounds of a crossing hold more than one contact.
    SeveralRoots,
    /// It is called an overlap, but is too short for one, or is a tangency.
    NoOverlap,
    /// It is called a self-intersection, but both parameters name one place on the curve.
    OwnNeighbourhood,
    /// It is the same contact as another claim.
    Duplicate {
        /// The position of that claim, from 0.
        of: usize,
    },
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutsideDomain => "a parameter is outside its curve's domain",
            Self::Apart => "the curves are more than four tolerances apart there",
            Self::WrongPoint => "the point is not where the parameters put it",
            Self::NoSimpleRoot => "there is no simple root there, so it is no crossing",
            Self::OutsideBounds => "its bounds leave out the high-precision result",
            Self::SeveralRoots => "its bounds hold more than one root",
            Self::NoOverlap => "the curves meet there but do not run together",
            Self::OwnNeighbourhood => "both parameters name the same place on the curve",
            Self::Duplicate { of } => return write!(f, "it is the same contact as result {of}"),
        })
    }
}

/// What a touch turns out to be at the high precision's own, far smaller, tolerance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nature {
    /// The curves do not meet.
    NearMiss,
    /// Still one touch: a true tangency, a cusp, a smooth join or a point on a curve.
    Tangency,
    /// So many simple roots.
    Crossings(usize),
    /// The curves share a short stretch.
    Overlap,
    /// So many results, of which not all are crossings.
    Mixed(usize),
}

impl fmt::Display for Nature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NearMiss => f.write_str("a near miss"),
            Self::Tangency => f.write_str("a tangency"),
            Self::Crossings(1) => f.write_str("one crossing"),
            Self::Crossings(2) => f.write_str("two crossings"),
            Self::Crossings(count) => write!(f, "{count} crossings"),
            Self::Overlap => f.write_str("a short overlap"),
            Self::Mixed(count) => write!(f, "{count} contacts, not all of them crossings"),
        }
    }
}

/// Why a [`Verifier`](super::Verifier) has no answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum VerifyError<H: Scalar, const D: usize> {
    /// The curves do not convert exactly to the high precision.
    Inexact,
    /// The search in high precision did not finish.
    Search(crate::Error<H, D>),
    /// There is no simple root to refine.
    NoSimpleRoot,
}

impl<H: Scalar, const D: usize> fmt::Display for VerifyError<H, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inexact => f.write_str("the curves do not convert exactly to the high precision"),
            Self::Search(error) => write!(f, "in high precision, {error}"),
            Self::NoSimpleRoot => f.write_str("no simple root can be proved at the place given"),
        }
    }
}

impl<H: Scalar, const D: usize> core::error::Error for VerifyError<H, D> {}
