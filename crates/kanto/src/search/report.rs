//! From what the cells gave to one certificate for each zero and one box for each cluster; see
//! "Report".

use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

use num_traits::Float;

use super::cluster::gather;
use super::subdivision::{Findings, unit};
use crate::interval::{Interval, Sides, larger, smaller, to_region};
use crate::matrix::vector;
use crate::rounding::count;
use crate::{Certificate, DynCertificate, Region};

/// The zeros of a function in a box. Each is [`proved`](Self::proved) or lies in an
/// [`open`](Self::open) box, so if none is open, the list is complete.
#[derive(Clone, Debug, PartialEq)]
pub struct Roots<T, const N: usize> {
    proved: Vec<Certificate<T, N>>,
    open: Vec<Region<T, N>>,
    pub(super) ending: Ending<T>,
}

/// [`Roots`] for a number of unknowns that is known only at run time.
#[derive(Clone, Debug, PartialEq)]
pub struct DynRoots<T> {
    proved: Vec<DynCertificate<T>>,
    open: Vec<Vec<RangeInclusive<T>>>,
    pub(super) ending: Ending<T>,
}

/// Where a search ended, and so where another can go on.
#[derive(Clone, PartialEq)]
pub(super) struct Ending<T> {
    pub(super) findings: Findings<T>,
    pub(super) boxes: usize,
}

impl<T> fmt::Debug for Ending<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} boxes examined, {} waiting",
            self.boxes,
            self.findings.waiting.len()
        )
    }
}

impl<T, const N: usize> Roots<T, N> {
    /// One certificate for each simple zero, sorted by the lower corners of their boxes of
    /// [`existence`](Certificate::existence), which are disjoint.
    ///
    /// A zero counts if rounding hides whether it is in the box searched, or if it is outside by
    /// no more than 2 `T::epsilon()` of that bound. [`may_be_outside`](Self::may_be_outside) tells.
    pub fn proved(&self) -> &[Certificate<T, N>] {
        &self.proved
    }

    /// One box for each cluster of places that could not be decided: a multiple zero, zeros that
    /// are not isolated, one at the edge of the function's domain, a value lost in rounding, or
    /// what the budget did not reach.
    ///
    /// They are disjoint and sorted, and lie in the box searched. One may hold no zero, or hold a
    /// proved one as well, as the box around a circle of zeros holds its centre.
    pub fn open(&self) -> &[Region<T, N>] {
        &self.open
    }

    /// The number of boxes examined.
    pub fn boxes(&self) -> usize {
        self.ending.boxes
    }

    /// Whether the budget ran out or the search was stopped, so that [going on](crate::Search::resume)
    /// might decide more.
    pub fn budget_spent(&self) -> bool {
        !self.ending.findings.waiting.is_empty()
    }
}

impl<T: Float, const N: usize> Roots<T, N> {
    /// Whether a proved zero is so near a face of the box searched that it may be on the other side.
    pub fn may_be_outside(&self, zero: &Certificate<T, N>) -> bool {
        !to_region(&self.ending.findings.searched).encloses(&zero.existence())
    }

    pub(super) fn new(found: DynRoots<T>) -> Self {
        let region = |sides: &Vec<RangeInclusive<T>>| Region {
            lo: vector(|j| *sides[j].start()),
            hi: vector(|j| *sides[j].end()),
        };
        Self {
            proved: found.proved.iter().map(DynCertificate::to_fixed).collect(),
            open: found.open.iter().map(region).collect(),
            ending: found.ending,
        }
    }
}

impl<T: Float> DynRoots<T> {
    /// As for [`Roots::proved`].
    pub fn proved(&self) -> &[DynCertificate<T>] {
        &self.proved
    }

    /// As for [`Roots::open`]. Each box has one range for each unknown.
    pub fn open(&self) -> &[Vec<RangeInclusive<T>>] {
        &self.open
    }

    /// The number of boxes examined.
    pub fn boxes(&self) -> usize {
        self.ending.boxes
    }

    /// As for [`Roots::budget_spent`].
    pub fn budget_spent(&self) -> bool {
        !self.ending.findings.waiting.is_empty()
    }

    /// As for [`Roots::may_be_outside`].
    pub fn may_be_outside(&self, zero: &DynCertificate<T>) -> bool {
        !self.ending.findings.searched.encloses(&zero.existence)
    }

    pub(super) fn new(ending: Ending<T>) -> Self {
        let Findings {
            searched: whole,
            certificates,
            undecided,
            waiting,
        } = &ending.findings;
        let mut undecided = undecided.clone();
        undecided.extend(waiting.iter().map(|cell| cell.sides.clone()));
        let mut proved: Vec<DynCertificate<T>> = Vec::new();
        for cluster in gather(
            certificates.iter().map(|proof| proof.existence.clone()),
            <[_]>::to_vec,
        ) {
            let mut members = cluster.members.iter().map(|&i| &certificates[i]);
            match members.find(|proof| proof.uniqueness.encloses(&cluster.hull)) {
                Some(proof) => proved.push(proof.clone()),
                None => undecided.push(cluster.hull),
            }
        }

        let clipped = |mut sides: Vec<Interval<T>>| {
            for (side, bound) in sides.iter_mut().zip(whole) {
                let inside = |x| smaller(larger(x, bound.lo), bound.hi);
                *side = Interval {
                    lo: inside(side.lo),
                    hi: inside(side.hi),
                };
            }
            sides
        };
        let open = gather(undecided.into_iter().map(clipped), |hull| halo(hull, whole))
            .into_iter()
            .filter(|cluster| {
                !proved
                    .iter()
                    .any(|proof| proof.uniqueness.encloses(&cluster.hull))
            })
            .map(|cluster| cluster.hull.iter().map(|side| side.lo..=side.hi).collect())
            .collect();
        Self {
            proved,
            open,
            ending,
        }
    }
}

/// Rounding frays the edge of the zone about a multiple zero, so a cluster takes in what lies
/// within its own size of it. The cap keeps a long curve of zeros from taking in everything.
fn halo<T: Float>(hull: &[Interval<T>], whole: &[Interval<T>]) -> Vec<Interval<T>> {
    let sides = || hull.iter().zip(whole);
    let shares = sides().map(|(side, whole)| side.radius() / unit(*whole));
    let size = shares
        .filter(|share| share.is_finite())
        .fold(T::zero(), larger);
    let margin = smaller(size + size, count::<T>(256).recip());
    let widened = |(&side, whole): (&Interval<T>, &Interval<T>)| {
        side + Interval::within(unit(*whole) * margin)
    };
    sides().map(widened).collect()
}
