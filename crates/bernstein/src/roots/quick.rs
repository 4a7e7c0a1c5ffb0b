//! Simple roots that lie well apart; see "Counting".
//!
//! Descartes' rule counts the roots, Householder's iteration of order four finds them, and a change of sign
//! confirms each. At the first doubt it gives no answer.

use alloc::vec::Vec;

use num_traits::Float;

use super::given::{Basis, Given};
use super::horner::{Horner, Row, Sample, larger};
use super::{Root, RootKind};
use crate::rounding::{count, half};
use crate::signs::{Bracket, Step, isolate};

/// Roots that so many cuts do not part are seldom parted by more, at this precision.
const MOST_CUTS: usize = 24;

/// All roots from `lo` to `hi`, unless that takes more care.
#[inline]
pub(super) fn roots<T: Float>(given: Given<'_, T>, lo: T, hi: T) -> Option<Vec<Root<T>>> {
    macro_rules! at_fixed_sizes {
        ($($size:literal),+) => {
            match given.coefficients.len() {
                $($size => return with_row(given, <[T; $size]>::try_from(given.coefficients).ok()?, lo, hi),)+
                _ => {}
            }
        };
    }
    // Unrolling pays only for machine floats.
    if const { size_of::<T>() <= size_of::<u64>() } {
        // The commonest question gets a copy in which the basis and the ends are constants.
        if let Ok(cubic) = <[T; 4]>::try_from(given.coefficients)
            && is_native(given, lo, hi)
        {
            return search(
                Given {
                    basis: Basis::Bernstein,
                    ..given
                },
                cubic,
                T::zero(),
                T::one(),
            );
        }
        at_fixed_sizes!(2, 3, 4, 5, 6, 7, 8, 9, 10);
    }
    given.coefficients.first()?;
    with_row(given, given.coefficients.to_vec(), lo, hi)
}

/// Whether the coefficients are those of the Bernstein form from `lo` to `hi`.
#[inline(always)]
fn is_native<T: Float>(given: Given<'_, T>, lo: T, hi: T) -> bool {
    given.basis == Basis::Bernstein && lo.is_zero() && hi == T::one()
}

#[inline(never)]
fn with_row<T: Float, R: Row<T>>(
    given: Given<'_, T>,
    row: R,
    lo: T,
    hi: T,
) -> Option<Vec<Root<T>>> {
    search(given, row, lo, hi)
}

#[inline(always)]
fn search<T: Float, R: Row<T>>(given: Given<'_, T>, row: R, lo: T, hi: T) -> Option<Vec<Root<T>>> {
    let n = row.as_ref().len() - 1;
    let (mut lo, mut hi) = (lo, hi);
    if given.basis == Basis::Power {
        // Cauchy's bound; see "Root bound".
        let others = row.as_ref()[..n]
            .iter()
            .fold(T::zero(), |most, c| larger(most, c.abs()));
        let bound =
            (others / row.as_ref()[n].abs() + T::one()) * (T::one() + T::epsilon() * count(4));
        (lo, hi) = (larger(lo, -bound), -larger(-hi, -bound));
    }
    let horner = Horner::new(given, &row, lo, hi);
    let (row, error) = if is_native(given, lo, hi) {
        (
            row,
            (0..=n).fold(T::zero(), |most, i| larger(most, given.error(i))),
        )
    } else {
        (horner.over(lo, hi), horner.error(lo, hi) * count(3))
    };
    let size = row.as_ref().iter().fold(error, |sum, c| sum + c.abs());
    let cutting = size * (T::epsilon() * count(2)) + T::min_positive_value() * count(8);
    let error = error + cutting * count(MOST_CUTS * n + 1);
    if !((size + size).is_finite() && (hi - lo).is_finite() && lo < hi) {
        return None;
    }
    let (mut found, at) = (Vec::new(), |t: T| lo + (hi - lo) * t);
    isolate(
        row,
        error,
        MOST_CUTS,
        |_: &[T]| true,
        #[inline(always)]
        |bracket: Bracket<T>| {
            let limits = [found.last().map_or(lo, |root: &Root<T>| root.hi), hi];
            let bracket = Bracket {
                lo: at(bracket.lo),
                hi: at(bracket.hi),
                guess: at(bracket.guess),
                ..bracket
            };
            refine(&horner, bracket, limits)
                .map(|root| found.push(root))
                .is_some()
        },
    )
    .then_some(found)
}

/// An interval about the bracket's root, within `limits`, whose ends are proved to have opposite signs.
#[inline(always)]
fn refine<T: Float, R: Row<T>>(
    horner: &Horner<T, R>,
    bracket: Bracket<T>,
    limits: [T; 2],
) -> Option<Root<T>> {
    let width = bracket.hi - bracket.lo;
    let settled = (width * width) * (width * width) * (T::epsilon() / count(16));
    let (mut lo, mut hi) = (bracket.lo, bracket.hi);
    bracket.converge(
        #[inline(always)]
        |x| {
            let Sample {
                value,
                slope,
                bend,
                twist,
                error,
            } = horner.sample(x);
            let (square, sag) = (slope * slope, value * bend);
            let step =
                value * (square - sag * half()) / (slope * (square - sag) + value * value * twist);
            let is_last = (step * step) * (step * step) <= settled && {
                let reach =
                    error * (T::one() + half()) / slope.abs() + (x - step).abs() * T::epsilon();
                (lo, hi) = (x - step - reach, x - step + reach);
                let (first, last, error) =
                    (horner.value(lo), horner.value(hi), horner.error(lo, hi));
                (first.abs() > error)
                    & (last.abs() > error)
                    & (first - last).is_finite()
                    & ((first < T::zero()) != (last < T::zero()))
                    & (limits[0] <= lo)
                    & (lo < hi)
                    & (hi <= limits[1])
            };
            Step {
                value,
                step,
                is_last,
            }
        },
    )?;
    Some(Root {
        lo,
        hi,
        kind: RootKind::Simple,
    })
}
