//! The least distance between two curves, by branch and bound; a point is a curve of degree zero.
//!
//! [`descent`] goes through the curves' indexes, and [`spans`] searches each pair of spans
//! that could hold a shorter distance. A box is dropped by one of three lower bounds, in order of
//! cost: [`chords`] away from the minimum, [`bowl`] round an isolated one, and [`valley`] where it
//! holds along a stretch. A point and a span up to a cubic have a [`formula`].

mod bowl;
mod chords;
mod curvature;
mod descent;
mod formula;
#[cfg(test)]
mod lemma_tests;
mod piece;
mod queue;
mod rates;
mod record;
mod shape;
mod spans;
mod tree;
mod valley;

use alloc::boxed::Box;
use core::cmp::Ordering;

use descent::Descent;
use record::Witness;

use crate::approach::Approach;
use crate::curve::{Bezier, CurveRef, Repr};
use crate::error::Error;
use crate::math::region::Interval;
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::options::Options;
use crate::pair::order::{Order, chain_precedence, precedence};

/// The closest approach of two curves, or `None` if they are proved more than `clearance` apart.
/// The answer mirrors when they are swapped.
pub(crate) fn closest<T: Scalar, const D: usize>(
    curves: [CurveRef<'_, T, D>; 2],
    options: &Options<T>,
    clearance: T,
) -> Result<Option<Approach<T, D>>, Error<T, D>> {
    let order = Order::of(match curves.each(|curve| curve.0) {
        [Repr::Single(a), Repr::Single(b)] => precedence(a.polygon.view(), b.polygon.view()),
        [Repr::Chain(a), Repr::Chain(b)] => chain_precedence(a, b),
        [Repr::Chain(_), Repr::Single(_)] => Ordering::Less,
        [Repr::Single(_), Repr::Chain(_)] => Ordering::Greater,
    });
    let mut answer = in_order(order.arrange(curves), options, clearance);
    if order == Order::Swapped {
        match &mut answer {
            Ok(Some(approach)) => *approach = approach.swapped(),
            Err(Error::DistanceBudget(approach)) => **approach = approach.swapped(),
            _ => {}
        }
    }
    answer
}

/// Like [`closest`], for a curve and a point, which is `v`.
#[inline]
pub(crate) fn nearest<T: Scalar, const D: usize>(
    curve: CurveRef<'_, T, D>,
    point: [T; D],
    options: &Options<T>,
    clearance: T,
) -> Result<Option<Approach<T, D>>, Error<T, D>> {
    Error::check_point(&point)?;
    let point = Bezier::new([point])?;
    in_order([curve, CurveRef(Repr::Single(&point))], options, clearance)
}

#[inline]
fn in_order<T: Scalar, const D: usize>(
    curves: [CurveRef<'_, T, D>; 2],
    options: &Options<T>,
    clearance: T,
) -> Result<Option<Approach<T, D>>, Error<T, D>> {
    let mut descent = Descent::new(curves, options, clearance);
    descent.run(curves);
    let Descent {
        frame,
        record,
        leaves,
        ..
    } = &descent;
    let Some(leaves) = leaves.filter(|_| !record.is_clear()) else {
        return Ok(None);
    };
    let Witness {
        at,
        points,
        distance,
        ..
    } = record.witness;
    let parameter = |k: usize| match curves[k].0 {
        Repr::Chain(chain) => chain.parameter_on(&leaves[k], at[k]),
        Repr::Single(_) => at[k],
    };
    let bounds = frame.restored_bounds(Interval {
        lo: record.lower,
        hi: record.upper,
    });
    let approach = Approach {
        u: parameter(0),
        v: parameter(1),
        point_a: frame.restored_point(points[0]).into(),
        point_b: frame.restored_point(points[1]).into(),
        distance: bounds.clamp(frame.restored_length(distance)),
        distance_bounds: bounds,
        boxes: record.boxes,
    };
    if record.is_complete() {
        Ok(Some(approach))
    } else {
        Err(Error::DistanceBudget(Box::new(approach)))
    }
}
