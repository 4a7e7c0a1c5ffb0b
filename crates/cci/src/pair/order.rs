//! Which of two curves is searched as the first.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::select_unpredictable;

use crate::curve::control_polygon::PolygonRef;
use crate::curve::{Bezier, Chain};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, order};

/// Whether two curves are searched as they were given.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    Given,
    Swapped,
}

impl Order {
    /// The order that puts the lesser curve first.
    #[inline]
    pub(crate) fn of(precedence: Ordering) -> Self {
        if precedence.is_gt() {
            Self::Swapped
        } else {
            Self::Given
        }
    }

    /// An order that does not depend on which is given first. Nearly always one comparison decides,
    /// and needs no branch.
    #[inline(always)]
    pub(crate) fn of_curves<T: Scalar, const D: usize>(a: &Bezier<T, D>, b: &Bezier<T, D>) -> Self {
        let (ours, theirs) = (a.bounds.lo[0], b.bounds.lo[0]);
        if a.degree() == b.degree() && ours != theirs {
            select_unpredictable(ours > theirs, Self::Swapped, Self::Given)
        } else {
            Self::of(precedence(a.polygon.view(), b.polygon.view()))
        }
    }

    #[inline]
    pub(crate) fn arrange<Item: Copy>(self, [a, b]: [Item; 2]) -> [Item; 2] {
        // The order of two curves is a coin toss, which a branch would lose half the time.
        let is_swapped = self == Self::Swapped;
        [
            select_unpredictable(is_swapped, b, a),
            select_unpredictable(is_swapped, a, b),
        ]
    }

    pub(crate) fn reversed(self) -> Self {
        self.arrange([Self::Swapped, Self::Given])[0]
    }

    pub(crate) fn region<T: Scalar>(self, region: Region<T>) -> Region<T> {
        if self == Self::Swapped {
            region.swapped()
        } else {
            region
        }
    }
}

/// A total order on curves, with higher degrees first. Searching in this order, whichever way
/// round the caller gave the curves, makes results mirror exactly.
pub(crate) fn precedence<T: Scalar, const D: usize>(
    a: PolygonRef<'_, T, D>,
    b: PolygonRef<'_, T, D>,
) -> Ordering {
    let by_numbers = |a: &[T], b: &[T]| a.partial_cmp(b).unwrap_or(Ordering::Equal);
    (b.degree().cmp(&a.degree()))
        .then_with(|| order(&a.first()[0], &b.first()[0]))
        .then_with(|| by_numbers(a.points.as_flattened(), b.points.as_flattened()))
        .then_with(|| by_numbers(a.weights, b.weights))
}

/// Like [`precedence`], for chains.
pub(crate) fn chain_precedence<T: Scalar, const D: usize>(
    a: &Chain<T, D>,
    b: &Chain<T, D>,
) -> Ordering {
    let mut by_spans = a.spans().iter().zip(b.spans().iter()).map(|(p, q)| {
        precedence(p.polygon(), q.polygon()).then_with(|| order(&p.range.hi, &q.range.hi))
    });
    let joints = |chain: &Chain<T, D>| -> Vec<_> {
        chain
            .contours
            .iter()
            .map(|contour| (contour.spans.end, contour.closed))
            .collect()
    };
    by_spans.find(|order| order.is_ne()).unwrap_or_else(|| {
        joints(a)
            .cmp(&joints(b))
            .then(a.closes_itself.cmp(&b.closes_itself))
    })
}
