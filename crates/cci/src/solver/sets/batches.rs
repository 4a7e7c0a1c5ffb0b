//! What all queries on sets share.

use alloc::vec::Vec;

use crate::curve::{Curve, CurveRef};
use crate::math::scalar::Scalar;

/// The most pairs that a thread takes at once. Smaller sets get smaller batches, down to one
/// pair, so that a few long paths are shared out too.
const BATCH: usize = 256;

pub(super) fn batch_size(pairs: usize) -> usize {
    (pairs / BATCH).clamp(1, BATCH)
}

pub(super) fn refs<T: Scalar, const D: usize>(
    curves: &[impl Curve<T, D>],
) -> Vec<CurveRef<'_, T, D>> {
    curves.iter().map(|curve| curve.curve_ref()).collect()
}
