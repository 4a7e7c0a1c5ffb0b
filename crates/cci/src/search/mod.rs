//! The default search of one pair of Bézier curves.
//!
//! The fast path keeps the paper's skeleton: exclude a box, else certify it, else halve it. It
//! settles crossings and shared ends. On anything else it stops, and [`crate::contact`], which is
//! slower and handles everything, starts afresh.

mod descent;
mod joint;
mod line;
mod piece;
mod start;
mod transversal;

use alloc::vec::Vec;

use crate::contact;
use crate::pair::Pair;
use crate::report::Report;
use crate::scalar::Scalar;

/// Room for the pieces of curves above degree 3, kept between calls.
#[derive(Clone, Debug)]
pub(crate) struct Scratch<T, const D: usize> {
    points: Vec<[T; D]>,
    weights: Vec<T>,
}

impl<T, const D: usize> Scratch<T, D> {
    pub(crate) const fn new() -> Self {
        Self {
            points: Vec::new(),
            weights: Vec::new(),
        }
    }
}

/// Why the fast path stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stop {
    /// The report has what its goal asks for.
    Satisfied,
    /// It met a contact that is not a well-separated simple root.
    Singular,
}

/// Whether `T` is a machine type, for which fixed sizes repay their code and stack space.
const fn is_small<T>() -> bool {
    size_of::<T>() <= size_of::<f64>()
}

/// Finds every contact of the pair. It is fastest if `a` has no fewer points than `b`.
#[inline(always)]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) {
    let degrees = pair
        .is_polynomial()
        .then_some((pair.a.degree(), pair.b.degree()));
    if const { D == 2 } && pair.b.error == T::zero() {
        let outcome = match degrees {
            Some((3, 1)) => line::run(pair.sized::<4, 2>(), report),
            Some((2, 1)) => line::run(pair.sized::<3, 2>(), report),
            Some((1, 1)) => line::run(pair.sized::<2, 2>(), report),
            _ => Err(Stop::Singular),
        };
        if outcome != Err(Stop::Singular) {
            return;
        }
        report.restart();
    }
    if descend(pair, degrees, scratch, report) == Err(Stop::Singular) {
        report.restart();
        contact::solve(pair, report);
    }
}

/// Runs the one descent at fixed sizes where the `degrees` of two polynomials allow.
#[inline(always)]
fn descend<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    degrees: Option<(usize, usize)>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) -> Result<(), Stop> {
    if const { is_small::<T>() } {
        match degrees {
            Some((3, 3)) => return descent::run(&pair.sized::<4, 4>(), scratch, report),
            Some((2, 2)) => return descent::run(&pair.sized::<3, 3>(), scratch, report),
            _ => {}
        }
    }
    descent::run(pair, scratch, report)
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, check, every_scalar, num};
    use proptest::prelude::*;

    use super::*;
    use crate::curve::Bezier;
    use crate::intersection::Results;
    use crate::report::{Extents, Goal};
    use crate::side::Side;

    every_scalar!(every_path_agrees_with_the_generic_descent);

    fn results<T: Real>(search: impl FnOnce(&mut Report<'_, '_, T, 2>)) -> Results<T, 2> {
        let (mut results, mut extents) = (Results::new(), Extents::new());
        let mut report = Report::new(&mut results, &mut extents, usize::MAX, Goal::All, None);
        search(&mut report);
        let stretches = report.stretches;
        results.extend(stretches.iter().map(|stretch| stretch.contact.result));
        results.sort_by(|one, other| crate::scalar::order(&one.u(), &other.u()));
        results
    }

    fn every_path_agrees_with_the_generic_descent<T: Real>() {
        let curve =
            |points: usize| prop::collection::vec(prop::array::uniform2(-1.0..1.0_f64), points);
        let sizes = prop::sample::select(&[(4, 4), (3, 3), (4, 2), (3, 2), (2, 2)][..]);
        check(
            400,
            sizes.prop_flat_map(|(m, n)| (curve(m), curve(n))),
            |(a, b)| {
                let [a, b] = [a, b]
                    .map(|points| Bezier::new(points.iter().map(|p| p.map(num::<T>))).unwrap());
                let (a, b) = (Side::new(&a, T::zero()), Side::new(&b, T::zero()));
                let pair = Pair {
                    a,
                    b,
                    tolerance: T::epsilon() * num(160.0),
                };
                let mut outcome = Ok(());
                let generic =
                    results(|report| outcome = descent::run(&pair, &mut Scratch::new(), report));
                if outcome.is_err() {
                    return;
                }
                let fastest = results(|report| solve(&pair, &mut Scratch::new(), report));
                if b.degree() > 1 {
                    assert_eq!(fastest, generic, "fixed sizes change no bit");
                }
                for other in [fastest, results(|report| contact::solve(&pair, report))] {
                    assert_eq!(other.len(), generic.len());
                    for (one, other) in other.iter().zip(&generic) {
                        assert!(
                            one.meeting()
                                .unwrap()
                                .bounds
                                .meets(&other.meeting().unwrap().bounds)
                        );
                    }
                }
            },
        );
    }
}
