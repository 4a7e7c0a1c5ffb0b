//! Checks shared by the constructors.

use alloc::vec::Vec;

use nalgebra::Point;

use super::control_polygon::{Points, Weights};
use super::error::CurveError;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, unit_scale};

/// At least one finite point. Nothing is read past a bad one.
pub(super) fn points<T: Scalar, const D: usize>(
    given: impl Iterator<Item = impl Into<Point<T, D>>>,
) -> Result<Points<T, D>, CurveError> {
    let mut points = Points::new();
    // The number is only a hint, and may be one that no memory holds.
    let _ = points.try_reserve_exact(given.size_hint().0);
    for point in given {
        let point: [T; D] = point.into().into();
        points.push(point);
        if !is_finite(&point) || !(2..=3).contains(&D) {
            coordinates(&points)?;
        }
    }
    coordinates(&points[..points.len().min(1)])?;
    Ok(points)
}

/// The same check, of points already read.
#[inline]
pub(super) fn coordinates<T: Scalar, const D: usize>(points: &[[T; D]]) -> Result<(), CurveError> {
    if !(2..=3).contains(&D) {
        return Err(CurveError::Dimension { found: D });
    }
    match points.iter().position(|point| !is_finite(point)) {
        Some(index) => Err(CurveError::NonFinitePoint { index }),
        None if points.is_empty() => Err(CurveError::Empty),
        None => Ok(()),
    }
}

#[inline]
fn is_finite<T: Scalar, const D: usize>(point: &[T; D]) -> bool {
    point.iter().all(|x| x.is_finite())
}

/// `count` usable weights, or none if they are all equal and so have no effect.
pub(super) fn weights<T: Scalar>(
    given: impl IntoIterator<Item = T>,
    count: usize,
) -> Result<Weights<T>, CurveError> {
    let mut weights: Weights<T> = given.into_iter().take(count + 1).collect();
    if weights.len() != count {
        return Err(CurveError::WeightCount {
            expected: count,
            found: weights.len(),
        });
    }
    if let Some(index) = weights
        .iter()
        .position(|&w| !(w > T::zero() && w.is_finite()))
    {
        return Err(CurveError::InvalidWeight { index });
    }
    let most = weights.iter().fold(T::zero(), |most, &w| max(most, w));
    if let Some(index) = weights.iter().position(|&w| w / most < T::epsilon()) {
        return Err(CurveError::WeightRange { index });
    }
    if weights.iter().all(|&w| w == most) {
        weights.clear();
    }
    // A common factor changes nothing, and a moderate one keeps weighted points in range.
    if most > int(256) || most * int(256) < T::one() {
        let scale = unit_scale(most);
        weights.iter_mut().for_each(|w| *w = *w * scale);
    }
    Ok(weights)
}

/// The intervals into which `cuts` divide `domain`.
pub(super) fn parts<T: Scalar>(
    domain: Interval<T>,
    cuts: impl IntoIterator<Item = T>,
) -> Result<Vec<Interval<T>>, CurveError> {
    let mut stops = alloc::vec![domain.lo, domain.hi];
    for (index, cut) in cuts.into_iter().enumerate() {
        if !domain.contains(cut) {
            return Err(CurveError::InvalidCut { index });
        }
        stops.push(cut);
    }
    stops.sort_by(crate::math::scalar::order);
    stops.dedup();
    Ok(stops
        .windows(2)
        .map(|pair| Interval {
            lo: pair[0],
            hi: pair[1],
        })
        .collect())
}
