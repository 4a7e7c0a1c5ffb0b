//! One pair of spans in the fast search, and what is found of it.

use smallvec::SmallVec;

use crate::intersection::{INLINE_RESULTS, Meeting};
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::pair::Pair;

/// A pair of spans, and how far its search has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Job<'a, T: Scalar, const D: usize> {
    pub(crate) pair: Pair<'a, T, D>,
    /// The boxes examined, of which there is one at least once it is searched.
    pub(crate) boxes: usize,
    pub(super) may_share_an_end: bool,
    /// Its boxes that the last round left undecided.
    pub(super) undecided: usize,
    /// The position of its latest record.
    latest: Option<u32>,
}

impl<'a, T: Scalar, const D: usize> Job<'a, T, D> {
    #[inline(always)]
    pub(crate) fn new(pair: Pair<'a, T, D>) -> Self {
        Self {
            pair,
            boxes: 0,
            may_share_an_end: false,
            undecided: 0,
            latest: None,
        }
    }

    #[inline]
    pub(crate) fn is_searched(&self) -> bool {
        self.boxes > 0
    }

    /// Whether the search has found nothing that may be contact.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.latest.is_none()
    }
}

/// What a box that may hold contact is found to hold.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Finding<T: Scalar, const D: usize> {
    /// One stretch, round one root. Its parameters may lie outside the spans.
    Root(Meeting<T, D>),
    /// One stretch, at the ends with these parameters, which the spans share.
    Joint([T; 2]),
    Unsettled,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record<T: Scalar, const D: usize> {
    pub(crate) finding: Finding<T, D>,
    /// Together, a pair's extents hold all its contact up to 2τ.
    pub(crate) extent: Region<T>,
    /// The position of the same pair's record before this.
    earlier: Option<u32>,
}

/// The records of all pairs that are searched together.
#[derive(Clone, Debug)]
pub(crate) struct Records<T: Scalar, const D: usize>(SmallVec<[Record<T, D>; INLINE_RESULTS]>);

impl<T: Scalar, const D: usize> Records<T, D> {
    #[inline]
    pub(super) fn new() -> Self {
        Self(SmallVec::new())
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// The pair's records, the latest first.
    #[inline]
    pub(crate) fn of(&self, job: &Job<'_, T, D>) -> impl Iterator<Item = &Record<T, D>> + Clone {
        let records = self.0.as_slice();
        let at = move |position: Option<u32>| records.get(position? as usize);
        core::iter::successors(at(job.latest), move |record| at(record.earlier))
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        job: &mut Job<'_, T, D>,
        finding: Finding<T, D>,
        extent: Region<T>,
    ) {
        let earlier = job.latest.replace(self.0.len() as u32);
        self.0.push(Record {
            finding,
            extent,
            earlier,
        });
    }

    /// Adds a root that is the only one in `alone`, and says whether it is new; see "Same root".
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_root(
        &mut self,
        job: &mut Job<'_, T, D>,
        root: &Meeting<T, D>,
        extent: Region<T>,
        alone: impl Fn() -> Region<T>,
    ) -> bool {
        let (mut position, mut finding) = (job.latest, Finding::Root(*root));
        while let Some(old) = position.and_then(|position| self.0.get_mut(position as usize)) {
            if old.extent.meets(&extent) {
                match &mut old.finding {
                    Finding::Root(known) if alone().encloses(&known.bounds) => {
                        known.bounds = known.bounds.hull(&root.bounds);
                        old.extent = old.extent.hull(&extent);
                        return false;
                    }
                    _ => finding = Finding::Unsettled,
                }
            }
            position = old.earlier;
        }
        self.add(job, finding, extent);
        true
    }
}
