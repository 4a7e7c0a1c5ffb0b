//! The fast search keeps the paper's skeleton: exclude a box, else certify it, else halve it. It
//! settles crossings and shared ends, and stops at anything else.

mod descent;
mod joint;
mod line;
mod piece;
mod start;
mod stop;
mod transversal;

pub(crate) use piece::Scratch;
pub(crate) use stop::Stop;

use crate::math::scalar::{Scalar, is_small};
use crate::pair::Pair;
use crate::pair::report::Report;

/// Finds every contact of the pair, unless it stops. It is fastest if `a` has no fewer points than `b`.
#[inline]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) -> Result<(), Stop> {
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
            return outcome;
        }
        report.restart();
    }
    descend(pair, degrees, scratch, report)
}

/// Runs the one descent at fixed sizes where the `degrees` of two polynomials allow.
#[inline]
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
    use crate::pair::report::{Extents, Goal};
    use crate::pair::span_ref::SpanRef;

    every_scalar!(every_path_agrees_with_the_generic_descent);

    fn results<T: Real>(search: impl FnOnce(&mut Report<'_, '_, T, 2>)) -> Results<T, 2> {
        let (mut results, mut extents) = (Results::new(), Extents::new());
        let mut report = Report::new(&mut results, &mut extents, usize::MAX, Goal::All, None);
        search(&mut report);
        results.sort_by(|one, other| crate::math::scalar::order(&one.u(), &other.u()));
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
                let (a, b) = (SpanRef::new(&a, T::zero()), SpanRef::new(&b, T::zero()));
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
                let fastest = results(|report| solve(&pair, &mut Scratch::new(), report).unwrap());
                if b.degree() > 1 {
                    assert_eq!(fastest, generic, "fixed sizes change no bit");
                }
                assert_eq!(fastest.len(), generic.len());
                for (one, other) in fastest.iter().zip(&generic) {
                    assert!(
                        one.meeting()
                            .unwrap()
                            .bounds
                            .meets(&other.meeting().unwrap().bounds)
                    );
                }
            },
        );
    }
}
