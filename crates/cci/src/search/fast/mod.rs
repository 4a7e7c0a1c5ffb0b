//! The fast search keeps the paper's skeleton: exclude a box, else certify it, else halve it. It
//! settles crossings and shared ends, and stops at anything else or leaves it unsettled. Curves of
//! low degree may need no search; see [`formula`] and [`cubic_loop`].

pub(crate) mod cubic_loop;
mod descent;
pub(crate) mod formula;
mod joint;
mod loose;
mod piece;
mod start;
mod stop;
mod transversal;
mod unsettled;

pub(crate) use piece::Scratch;
pub(crate) use stop::Stop;

use crate::math::scalar::{Scalar, is_small};
use crate::pair::Pair;
use crate::pair::report::Report;
use crate::pair::span_ref::{CONIC, CUBIC, QUADRATIC, RATIONAL_CUBIC};

/// Finds every contact of the pair outside the boxes that it leaves unsettled in `scratch`, unless
/// it stops. If `a` has no fewer points than `b`, the commonest pairs run at fixed sizes.
#[inline]
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) -> Result<(), Stop> {
    macro_rules! sized {
        ($(($m:ident, $n:ident)),+) => {
            match (pair.a.size(), pair.b.size()) {
                $(($m, $n) => return descent::run(&pair.sized::<$m, $n>(), scratch, report),)+
                _ => {}
            }
        };
    }
    if const { is_small::<T>() } {
        sized!(
            (CUBIC, CUBIC),
            (CUBIC, QUADRATIC),
            (QUADRATIC, QUADRATIC),
            (RATIONAL_CUBIC, RATIONAL_CUBIC),
            (CONIC, CONIC)
        );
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

    every_scalar!(fixed_sizes_change_no_bit);

    fn answer<T: Real>(
        search: impl FnOnce(&mut Report<'_, '_, T, 2>) -> Result<(), Stop>,
    ) -> (Result<(), Stop>, Results<T, 2>) {
        let (mut results, mut extents) = (Results::new(), Extents::new());
        let mut report = Report::new(&mut results, &mut extents, usize::MAX, Goal::All, None);
        (search(&mut report), results)
    }

    fn fixed_sizes_change_no_bit<T: Real>() {
        let curve = |points: usize| {
            let point = (prop::array::uniform2(-1.0..1.0_f64), 0.5..2.0_f64);
            prop::collection::vec(point, points)
        };
        let sizes = prop::sample::select(&[(4, 4), (4, 3), (3, 3)][..]);
        check(
            400,
            (
                sizes.prop_flat_map(|(m, n)| (curve(m), curve(n))),
                any::<bool>(),
            ),
            |((a, b), has_weights)| {
                let [a, b] = [a, b].map(|control| {
                    let points = control.iter().map(|(point, _)| point.map(num::<T>));
                    let weight = |&(_, w): &(_, f64)| num(if has_weights { w } else { 1.0 });
                    Bezier::rational(points, control.iter().map(weight)).unwrap()
                });
                let pair = Pair {
                    a: SpanRef::new(&a, T::zero()),
                    b: SpanRef::new(&b, T::zero()),
                    tolerance: T::epsilon() * num(160.0),
                };
                assert_eq!(
                    answer(|report| solve(&pair, &mut Scratch::new(), report)),
                    answer(|report| descent::run(&pair, &mut Scratch::new(), report))
                );
            },
        );
    }
}
