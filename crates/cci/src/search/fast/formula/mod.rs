//! Plane spans of low degree, whose roots a formula proposes and counts.
//!
//! A formula answers only if all contact up to the bridge is crossings, or one graze of a conic, each clear of the others
//! and of both spans' ends. Merging would make the same of those; see "Formulas". For anything
//! else it gives `None`, and the pair is searched.

mod circles;
mod conic;
mod cubic;
mod implicit;
mod isolate;
mod line;
mod quadratic;
mod scaled;
mod segments;

use crate::intersection::Results;
use crate::math::scalar::{Scalar, is_small};
use crate::pair::Pair;

/// Appends the pair's results and returns true, if a formula shows that there is no other
/// contact. Exchanging the curves mirrors the results exactly.
#[inline]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> bool {
    if const { D == 2 && is_small::<T>() } {
        let known = results.len();
        let is_settled = choose(pair, results).is_some();
        if !is_settled {
            results.truncate(known);
        }
        is_settled
    } else {
        false
    }
}

#[inline]
fn choose<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    match (pair.a.degree(), pair.b.degree()) {
        (1, 1) => segments::solve(pair, results),
        (2, 1) => conic::solve(pair, results),
        (1, 2) => mirrored(conic::solve, pair, results),
        (3, 1) => cubic::solve(pair, results),
        (1, 3) => mirrored(cubic::solve, pair, results),
        (2, 2) if circles::is_in_order(pair) => circles::solve(pair, results),
        (2, 2) if circles::is_in_order(&pair.swapped()) => mirrored(circles::solve, pair, results),
        (2 | 3, 2 | 3) if !implicit::is_worth_trying(pair) => None,
        (3, 2) => implicit::cubic_and_quadratic(pair, results),
        (2, 3) => mirrored(implicit::cubic_and_quadratic, pair, results),
        (3, 3) if implicit::is_in_order(pair) => implicit::cubics(pair, results),
        (3, 3) if implicit::is_in_order(&pair.swapped()) => {
            mirrored(implicit::cubics, pair, results)
        }
        _ => None,
    }
}

/// Applies `formula` with the curves' roles exchanged.
#[inline]
fn mirrored<T: Scalar, const D: usize>(
    formula: impl Fn(&Pair<'_, T, D>, &mut Results<T, D>) -> Option<()>,
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    let known = results.len();
    formula(&pair.swapped(), results)?;
    for result in &mut results[known..] {
        *result = result.swapped();
    }
    Some(())
}
