//! Upper and lower bounds without directed rounding; see "Slack".

use num_traits::Float;

/// `n` as a scalar; infinite if `T` cannot reach it.
#[inline]
pub(crate) fn count<T: Float>(n: usize) -> T {
    T::from(n).unwrap_or_else(T::infinity)
}

/// At least the relative error of so many roundings.
#[inline]
pub(crate) fn allowance<T: Float>(roundings: usize) -> T {
    count::<T>(roundings) * T::epsilon()
}

/// At least the exact value of the non-negative `x`, if computing it took so many `roundings` and
/// lost at most as many underflows.
#[inline]
pub(crate) fn above<T: Float>(x: T, roundings: usize) -> T {
    let (factor, floor) = raising::<T>(roundings);
    x * factor + floor
}

/// The factor and the term that [`above`] applies.
#[inline]
pub(crate) fn raising<T: Float>(roundings: usize) -> (T, T) {
    (T::one() + allowance(roundings + 2), underflow(roundings))
}

/// Less than the exact value of the non-negative `x`, on the terms of [`above`].
#[inline]
pub(crate) fn below<T: Float>(x: T, roundings: usize) -> T {
    x * (T::one() - allowance(roundings + 2)) - underflow(roundings)
}

#[inline]
fn underflow<T: Float>(roundings: usize) -> T {
    count::<T>(2 * roundings + 4) * T::min_positive_value()
}

/// Actual roundings seldom all fall one way, so a certificate cannot show that the worst case is
/// covered.
#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::{above, below};

    every_scalar!(slack_covers_the_worst_case);

    fn slack_covers_the_worst_case<T: Real>() {
        for k in 1..40 {
            let relative = T::epsilon() * num((k + 2) as f64 / 2.0);
            assert!(above(T::one(), k) - T::one() > relative);
            assert!(T::one() - below(T::one(), k) > relative);
            let absolute = T::min_positive_value() * num((k + 2) as f64);
            assert!(above(T::zero(), k) > absolute && below(T::zero(), k) < -absolute);
        }
    }
}
