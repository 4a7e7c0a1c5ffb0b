//! Boxes of parameters along which two curves are proved to stay close; see "Cell".

use crate::curve::Section;
use crate::math::region::Region;
use crate::math::scalar::{Scalar, int, ratio};
use crate::math::vector::Each;

/// The gap up to which cells cover the curves. Only the cover of the tolerance itself has to be
/// proved. The rest joins a gap that wavers about the tolerance into one stretch, and shows how
/// fast the curves part.
pub(crate) fn cover_gap<T: Scalar>(tolerance: T) -> T {
    tolerance + tolerance
}

/// The gap that no cell exceeds: the contract's four tolerances, less room for its own rounding.
pub(crate) fn widest_gap<T: Scalar>(tolerance: T) -> T {
    tolerance * ratio(15, 4)
}

/// The contract's distance within which a common point needs no result of its own: from an
/// overlap, or from its twin on a curve that meets itself.
pub(crate) fn neighbourhood<T: Scalar>(tolerance: T) -> T {
    tolerance * int(8)
}

/// A cluster with more pairs of spans is taken as one place. Both curves stand still in it, or have
/// some tens of spans to a tolerance.
pub(crate) const MOST_SPAN_PAIRS: usize = 1 << 12;

/// Two sections, each within [`widest_gap`] of the other all along. Either both lie in one span and are
/// nearly straight, or every point of one is that near to every point of the other.
///
/// The cells of one search share no more than edges.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<T> {
    pub(crate) sections: [Section<T>; 2],
    /// Parameters, on the first span of each section, at which the gap is about the tolerance or
    /// less. A cell without them is proved to hold no contact, and only joins others.
    pub(crate) witness: Option<[T; 2]>,
}

impl<T: Scalar> Cell<T> {
    /// A cell of the first span of each curve.
    pub(crate) fn new(region: Region<T>, witness: Option<[T; 2]>) -> Self {
        Self {
            sections: [region.u, region.v].each(|range| Section::of_span(0, range)),
            witness,
        }
    }

    pub(crate) fn has_contact(&self) -> bool {
        self.witness.is_some()
    }

    /// Whether it runs over a joint, and so is of the second kind; see "Cluster".
    pub(crate) fn is_cluster(&self) -> bool {
        self.sections
            .iter()
            .any(|section| section.lo.span < section.last_span())
    }

    pub(crate) fn span_pairs(&self) -> usize {
        let [a, b] = self
            .sections
            .each(|it| it.last_span().abs_diff(it.lo.span) + 1);
        a.saturating_mul(b)
    }

    pub(crate) fn shifted(&self, spans: [isize; 2]) -> Self {
        Self {
            sections: [0, 1].each(|k| self.sections[k].shifted(spans[k])),
            ..*self
        }
    }

    pub(crate) fn swapped(&self) -> Self {
        Self {
            sections: [self.sections[1], self.sections[0]],
            witness: self.witness.map(|[u, v]| [v, u]),
        }
    }
}

/// The part of two sections that lies on these spans.
pub(crate) fn region_on<T: Scalar>(sections: &[Section<T>; 2], spans: [isize; 2]) -> Region<T> {
    Region {
        u: sections[0].on(spans[0]),
        v: sections[1].on(spans[1]),
    }
}

/// The smallest box that holds all these, if there are any.
pub(crate) fn hull_of<T: Scalar>(
    boxes: impl Iterator<Item = [Section<T>; 2]>,
) -> Option<[Section<T>; 2]> {
    boxes.reduce(|all, next| [0, 1].each(|k| all[k].hull(&next[k])))
}
