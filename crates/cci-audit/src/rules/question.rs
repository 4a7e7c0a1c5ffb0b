//! What an audit is told, and what it answers.

use alloc::vec::Vec;

use crate::geometry::{Place, Range, Real, Shape, common};

/// No result may lie where the gap is more than this many tolerances.
pub(super) const FARTHEST: f64 = 4.0;

/// How many tolerances along the curves an overlap's end, or a curve's own neighbourhood, reaches.
pub(super) const NEIGHBOURHOOD: f64 = 8.0;

/// Two curves, their exact common points, and an answer.
#[derive(Clone, Debug)]
pub struct Question<W> {
    /// The first curve.
    pub a: Shape<W>,
    /// The second, or `None` for the first against itself.
    pub b: Option<Shape<W>>,
    /// Whether curves have sides.
    pub is_plane: bool,
    /// The distance within which the curves meet.
    pub tolerance: W,
    /// The least tolerance that the answer's own precision allows.
    pub resolution: W,
    /// The most boxes for one search in one pair of spans.
    pub budget: usize,
    /// Every isolated common point, and the ends of every shared stretch.
    pub roots: Vec<Root<W>>,
    /// The answer.
    pub claims: Vec<Claim<W>>,
}

/// An exact common point.
#[derive(Clone, Copy, Debug)]
pub struct Root<W> {
    /// A tiny range that holds it, on each curve.
    pub area: [Range<W>; 2],
    /// What it is.
    pub kind: RootKind,
    /// Whether the curves change sides there, if that is known.
    pub crosses: Option<bool>,
}

/// What an exact common point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RootKind {
    /// A simple root.
    Simple,
    /// Any other isolated point.
    Multiple,
    /// A place on a shared stretch.
    Shared,
    /// A place at which a curve against itself has no speed.
    Stop,
}

/// For each curve, ranges whose union is meant.
#[derive(Clone, Debug)]
pub struct Bounds<W>(pub [Vec<Range<W>>; 2]);

/// One result. A stated parameter stands for the small range that rounds to it.
#[derive(Clone, Debug)]
pub enum Claim<W> {
    /// A simple root, with bounds on one that was certified near it, perhaps beyond a curve's end.
    Crossing(Meeting<W>, Option<Bounds<W>>),
    /// Any other contact in one place.
    Touch(Meeting<W>),
    /// A crossing or a touch; it does not say which.
    Meeting(Meeting<W>),
    /// The curves run together between these ends, of which the first is lower on the first curve.
    Overlap([[Range<W>; 2]; 2]),
    /// A claim that is already known to be wrong.
    Void,
}

/// What is stated of a crossing or a touch.
#[derive(Clone, Debug)]
pub struct Meeting<W> {
    /// The parameters.
    pub area: [Range<W>; 2],
    /// The point.
    pub point: Option<[W; 3]>,
    /// How far rounding may have moved the point.
    pub slack: W,
    /// The bounds.
    pub bounds: Option<Bounds<W>>,
    /// Whether the curves change sides. `Some(None)` states that it is unknown.
    pub crosses: Option<Option<bool>>,
}

/// Why a claim is false. `cci::verify::Fault` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Fault {
    Apart,
    WrongPoint,
    NoSimpleRoot,
    OutsideBounds,
    SeveralRoots,
    NoOverlap,
    OwnNeighbourhood,
    Duplicate(usize),
    ClearCrossing,
    BesideContact,
    WrongPassage,
}

/// What was found of one claim.
#[derive(Clone, Debug, Default)]
pub struct Finding {
    /// The first thing wrong with it.
    pub fault: Option<Fault>,
    /// The indices of the roots that it accounts for.
    pub roots: Vec<usize>,
}

/// What no claim covers.
#[derive(Clone, Copy, Debug)]
pub enum Missing<W> {
    /// The root with this index.
    Root(usize),
    /// A place at which the gap is within tolerance.
    Near(Place<W>),
    /// An overlap between these places.
    Overlap([Place<W>; 2]),
}

/// The outcome of an audit.
#[derive(Clone, Debug)]
pub struct Report<W> {
    /// One for each claim.
    pub findings: Vec<Finding>,
    /// What the claims leave out.
    pub missing: Vec<Missing<W>>,
}

impl<W> Report<W> {
    pub(super) fn blame(&mut self, claim: usize, fault: Fault) {
        self.findings[claim].fault.get_or_insert(fault);
    }
}

impl<W: Real> Bounds<W> {
    pub(super) fn meets(&self, area: [Range<W>; 2]) -> bool {
        (0..2).all(|k| {
            self.0[k]
                .iter()
                .any(|&range| common(range, area[k]).is_some())
        })
    }

    pub(super) fn areas(&self) -> impl Iterator<Item = [Range<W>; 2]> {
        (self.0[0].iter()).flat_map(|&u| self.0[1].iter().map(move |&v| [u, v]))
    }
}

impl<W: Real> Question<W> {
    pub(super) fn shapes(&self) -> [&Shape<W>; 2] {
        [&self.a, self.b.as_ref().unwrap_or(&self.a)]
    }

    /// Whether two places are within `radius` along both curves.
    pub(super) fn are_near(&self, p: Place<W>, q: Place<W>, radius: W) -> bool {
        (0..2).all(|k| self.shapes()[k].is_near(p[k], q[k], radius))
    }

    /// Whether a curve against itself stays within `radius` between the two positions of a place.
    pub(super) fn is_own(&self, [u, v]: Place<W>, radius: W) -> bool {
        self.b.is_none() && self.a.is_near(u, v, radius)
    }

    /// Whether an open curve ends within `radius` of a place.
    pub(super) fn ends_near(&self, place: Place<W>, radius: W) -> bool {
        (self.shapes().into_iter().zip(place))
            .any(|(shape, x)| !shape.is_closed(x) && shape.is_near_limit(x, radius))
    }

    /// How far a correct solver's measure of a gap may be from ours: half the resolution for its
    /// rounding, and twice the leeway of a tile.
    pub(super) fn doubt(&self) -> W {
        self.resolution.times(0.5) + self.tolerance.times(1.0 / 64.0)
    }
}
