//! What verification returns.

use alloc::vec::Vec;
use core::fmt;

use crate::intersection::Intersection;
use crate::math::scalar::Scalar;

/// How a list of claims stands up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verification<H: Scalar, const D: usize> {
    /// One for each claim, in the order given.
    pub findings: Vec<Finding<H>>,
    /// Contacts that the claims leave out, wholly or in part.
    pub missing: Vec<Intersection<H, D>>,
    /// How the common points were found.
    pub basis: Basis,
}

/// Where a [`Verification`] has the curves' common points from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// The exact engine.
    Exact,
    /// The solver, in the high precision at its own tolerance: the curves are past the engine's
    /// limits, or the `rug` feature is off. A fault of the solver's could then go unseen.
    HighPrecision,
}

impl<H: Scalar, const D: usize> Verification<H, D> {
    /// Whether no claim has a fault and nothing is missing.
    pub fn is_confirmed(&self) -> bool {
        self.missing.is_empty() && self.findings.iter().all(|finding| finding.fault.is_none())
    }
}

/// What verification says of one claim.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding<H> {
    /// The first thing found wrong with it.
    pub fault: Option<Fault>,
    /// The true distance between the curves at the claimed parameters; for an overlap, the larger
    /// at its two ends. `None` outside the curves' domains.
    pub gap: Option<H>,
    /// How far the claim is from the root of a crossing, from the nearest common point in a touch,
    /// or from the ends of the stretch that an overlap shares exactly. `None` if there is none.
    pub error: Option<Deviation<H>>,
    /// For a touch or a [meeting](super::Claim::Meeting), what it is with no tolerance.
    pub nature: Option<Nature>,
    /// For a claim that is [`Fault::Inaccurate`], a tolerance at which its place would pass, and
    /// nearly the least.
    pub passes_at: Option<H>,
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

impl<H: Scalar> Deviation<H> {
    pub(super) fn worse(self, other: Self) -> Self {
        Self {
            u: self.u.max(other.u),
            v: self.v.max(other.v),
            point: self.point.max(other.point),
        }
    }
}

/// Why a claim is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A parameter is NaN, or outside its curve's domain by more than rounding.
    OutsideDomain,
    /// The curves are more than four tolerances apart there, or cannot be walked together within
    /// that from one end of the overlap to the other.
    Apart,
    /// The point is more than four tolerances from the curves at the parameters.
    WrongPoint,
    /// It is called a crossing, but the contact has no simple root.
    NoSimpleRoot,
    /// The bounds leave out the root of a crossing, or part of a touch.
    OutsideBounds,
    /// The bounds of a crossing hold more than one contact.
    SeveralRoots,
    /// It is called an overlap, but is too short for one, or is a crossing or a tangency.
    NoOverlap,
    /// It is called a self-intersection, but both parameters name one place on the curve.
    OwnNeighbourhood,
    /// It is the same contact as another claim.
    Duplicate {
        /// The position of that claim, from 0.
        of: usize,
    },
    /// It is called a touch, but is one simple root that can be proved.
    ClearCrossing,
    /// It is a touch placed where the gap exceeds the tolerance, though its stretch comes closer.
    BesideContact,
    /// Its passage is not the parity of the exact crossings in its stretch, or is given where a
    /// curve ends or there are no sides, or is called unknown at a clear crossing.
    WrongPassage,
    /// It stands for a contact that no other claim covers, but its place is not within the
    /// tolerance. That contact is not listed as missing.
    Inaccurate,
    /// Its gap is not the distance between the curves at its parameters.
    WrongGap,
    /// Its multiplicity is not the sum of those of the common points that it stands for.
    WrongMultiplicity,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutsideDomain => "a parameter is outside its curve's domain",
            Self::Apart => "the curves are more than four tolerances apart there",
            Self::WrongPoint => "the point is not where the parameters put it",
            Self::NoSimpleRoot => "there is no simple root there, so it is no crossing",
            Self::OutsideBounds => "its bounds leave out a root or part of its stretch",
            Self::SeveralRoots => "its bounds hold more than one root",
            Self::NoOverlap => "the curves meet there but do not run together",
            Self::OwnNeighbourhood => "both parameters name the same place on the curve",
            Self::ClearCrossing => "there is one clear simple root there, so it is no touch",
            Self::BesideContact => "it lies beside the place where the curves are within tolerance",
            Self::WrongPassage => "what it says of changing sides is not so",
            Self::Inaccurate => "it is near a contact, but not accurate enough for the tolerance",
            Self::WrongGap => "its gap is not the distance between the curves there",
            Self::WrongMultiplicity => "its multiplicity is not that of the common points there",
            Self::Duplicate { of } => return write!(f, "it is the same contact as result {of}"),
        })
    }
}

/// What a touch turns out to be with no tolerance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nature {
    /// The curves do not meet.
    NearMiss,
    /// One common point: a true tangency, a cusp, a smooth join or a point on a curve.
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
    /// Finding where the curves come close took more than the budget for one pair of spans, or
    /// about two million pairs of spans are in contact.
    Budget,
}

impl<H: Scalar, const D: usize> fmt::Display for VerifyError<H, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inexact => f.write_str("the curves do not convert exactly to the high precision"),
            Self::Search(error) => write!(f, "in high precision, {error}"),
            Self::NoSimpleRoot => f.write_str("no simple root can be proved at the place given"),
            Self::Budget => {
                f.write_str("the work budget ran out in finding where the curves come close")
            }
        }
    }
}

impl<H: Scalar, const D: usize> core::error::Error for VerifyError<H, D> {}
