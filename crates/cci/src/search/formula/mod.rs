//! Plane spans of low degree, whose roots a formula finds and counts.
//!
//! A formula answers only if everything within 2τ is a crossing or one tangency of a conic, clear of
//! the others and of both spans' ends. Merging would make the same of those; see "Formulas". For anything
//! else it gives `None`, and the pair is searched.

mod circles;
mod conic;
mod cubic;
mod line;
mod quadratic;
mod segments;

use crate::curve::SpanRef;
use crate::intersection::Results;
use crate::math::scalar::{Scalar, is_small};
use crate::pair::Pair;

/// Whether there is a formula for spans of these kinds, which is quicker than any search.
#[inline]
pub(crate) fn applies<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>) -> bool {
    let has_weights = |span: &SpanRef<'_, T, D>| !span.weights().is_empty();
    (const { D == 2 && is_small::<T>() })
        && match (pair.a.degree(), pair.b.degree()) {
            (1, 1 | 2) | (2, 1) => true,
            (1, 3) | (3, 1) => pair.is_polynomial(),
            (2, 2) => has_weights(&pair.a) && has_weights(&pair.b),
            _ => false,
        }
}

/// Appends the pair's results and returns true, if a formula shows that there is no other
/// contact. Exchanging the curves mirrors the results exactly.
#[inline(always)]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> bool {
    if const { D == 2 && is_small::<T>() } {
        let known = results.len();
        // Two segments cost so little that a call would be a fifth of it.
        let is_settled = if pair.a.degree() == 1 && pair.b.degree() == 1 {
            segments::solve(pair, results)
        } else {
            choose(&{ *pair }, results)
        }
        .is_some();
        if !is_settled {
            results.truncate(known);
        }
        is_settled
    } else {
        false
    }
}

#[inline(never)]
fn choose<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    match (pair.a.degree(), pair.b.degree()) {
        (2, 1) => conic::solve(pair, results),
        (1, 2) => mirrored(conic::solve, pair, results),
        (3, 1) => cubic::solve(pair, results),
        (1, 3) => mirrored(cubic::solve, pair, results),
        (2, 2) if circles::are_apart(pair) => Some(()),
        (2, 2) if circles::is_in_order(pair) => circles::solve(pair, results),
        (2, 2) if circles::is_in_order(&pair.swapped()) => mirrored(circles::solve, pair, results),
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
