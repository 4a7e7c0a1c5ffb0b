//! Spends effort on a method only while it pays; see "Effort". No claim depends on this.

use num_traits::Float;

use crate::interval::Interval;

/// Each box adds this much, so that a method that has stopped paying is tried again.
const ALLOWANCE: f64 = 1.0 / 64.0;

/// Old gains count for no more than this.
const CEILING: f64 = 8.0;

/// A box that is excluded would have been cut in two.
const EXCLUSION: f64 = 2.0;

/// What a method has saved, less what it has cost, both in boxes.
#[derive(Clone, Copy)]
pub(crate) struct Account(f64);

impl Account {
    /// Enough for a few tries.
    pub(crate) const OPENING: Self = Self(2.0);

    /// Pays the allowance for one box, which so many accounts share, and says whether to use the method on it.
    pub(crate) fn is_due(&mut self, sharers: usize) -> bool {
        self.0 += ALLOWANCE / sharers as f64;
        self.0 > 0.0
    }

    /// Takes over what a method has left of `sides`, at this `cost`. `None` if that is nothing.
    pub(crate) fn adopt<T: Float>(
        &mut self,
        left: Option<impl IntoIterator<Item = Interval<T>>>,
        sides: &mut [Interval<T>],
        cost: f64,
    ) -> Option<()> {
        let narrow = |loss: T, (side, left): (&mut Interval<T>, Interval<T>)| {
            let wide = core::mem::replace(side, side.intersection(left)?);
            Some(loss + side.loss_from(wide))
        };
        let loss = left.and_then(|left| sides.iter_mut().zip(left).try_fold(T::zero(), narrow));
        let gain = loss.and_then(|loss| loss.to_f64()).unwrap_or(EXCLUSION);
        self.0 = (self.0 + gain - cost).min(CEILING);
        loss.map(|_| ())
    }
}
