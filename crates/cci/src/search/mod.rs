//! The searches of one pair of Bézier curves.

mod fast;
pub(crate) mod paper;
pub(crate) mod singular;

pub(crate) use fast::Scratch;
use fast::Stop;

use crate::math::scalar::Scalar;
use crate::pair::Pair;
use crate::pair::report::Report;

/// Finds every contact of the pair: by the [`fast`] search, or afresh by the [`singular`] one.
#[inline]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) {
    if fast::solve(pair, scratch, report) == Err(Stop::Singular) {
        report.restart();
        singular::solve(pair, report);
    }
}
