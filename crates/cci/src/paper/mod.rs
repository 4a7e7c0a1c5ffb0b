//! The paper's two methods.

use crate::pair::Pair;
use crate::region::Region;
use crate::report::Report;
use crate::scalar::Scalar;

/// Pushes crossings to `report.contacts` and what is unresolved to `report.open`.
pub(crate) fn solve<T: Scalar, const D: usize>(
    _pair: &Pair<'_, T, D>,
    _adaptation: T,
    report: &mut Report<'_, '_, T, D>,
) {
    report.open.push(Region::unit());
}
