//! Root isolation by changes of sign, with no allocation for a row that is an array.
//!
//! [`isolate`] finds a [`Bracket`] for each root in [0, 1], and [`Bracket::converge`] iterates in it.
//! Unlike [`Polynomial::roots`](crate::Polynomial::roots), they give up at a multiple root.
//!
//! ```
//! use bernstein::signs::{Step, isolate};
//!
//! // (4t − 1)(4t − 3)
//! let mut roots = Vec::new();
//! let is_complete = isolate([3.0, -5.0, 3.0], 1e-12, 8, |_: &[f64]| true, |bracket| {
//!     roots.extend(bracket.converge(|t| {
//!         let value = (4.0 * t - 1.0) * (4.0 * t - 3.0);
//!         let step = value / (32.0 * t - 16.0);
//!         Step { value, step, is_last: step.abs() < 1e-9 }
//!     }));
//!     true
//! });
//! assert!(is_complete);
//! assert_eq!(roots, [0.25, 0.75]);
//! ```

use num_traits::Float;

use crate::rounding::{count, half};
use crate::{Coefficient, kernel};

/// An interval over which a function changes sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bracket<T> {
    /// The lower end.
    pub lo: T,
    /// The upper end.
    pub hi: T,
    /// A place between them, near the root.
    pub guess: T,
    /// Whether the function is negative at `lo`.
    pub rises: bool,
}

/// What an iteration such as Newton's finds at one place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step<T> {
    /// The function's value.
    pub value: T,
    /// What to subtract from the place.
    pub step: T,
    /// Whether the iteration ends with this step.
    pub is_last: bool,
}

impl<T: Float> Bracket<T> {
    /// The place after the last step, which the caller must verify. It bisects whenever the steps
    /// leave the bracket or stop halving. `None` if that narrows it to ε of its width first.
    #[inline(always)]
    pub fn converge(mut self, mut step_at: impl FnMut(T) -> Step<T>) -> Option<T> {
        let finest = (self.hi - self.lo) * T::epsilon();
        let (mut x, mut last_step) = (self.guess, T::infinity());
        loop {
            let Step {
                value,
                step,
                is_last,
            } = step_at(x);
            let next = x - step;
            if is_last {
                return Some(next);
            }
            let is_before = (value < T::zero()) == self.rises;
            (self.lo, self.hi) = if is_before {
                (x, self.hi)
            } else {
                (self.lo, x)
            };
            if self.lo < next && next < self.hi && step.abs() < last_step * half() {
                (x, last_step) = (next, step.abs());
                continue;
            }
            (x, last_step) = (self.lo * half() + self.hi * half(), self.hi - self.lo);
            if !(last_step > finest && self.lo < x && x < self.hi) {
                return None;
            }
        }
    }
}

/// Shows `found` a bracket for each root in [0, 1], in ascending order, and says whether it got
/// through all. It stops if `found` is false, or if `cuts` in a row do not part the roots. See "Sign changes".
///
/// The polynomial is the last component of the Bernstein coefficients in `row`. Any others are cut
/// along with it, for `is_wanted`, which may pass over a piece.
///
/// A piece is bracketed only if its coefficients exceed `band` in size and change sign once, and is
/// passed over if they do not change it. The band must allow for `cuts` of [`kernel::split`]. Each end
/// of a bracket is within `cuts` times ε of its piece's.
///
/// # Panics
/// If `row` is empty.
#[inline(always)]
pub fn isolate<T: Float, C: Coefficient<T>, R: AsMut<[C]> + Clone>(
    row: R,
    band: T,
    cuts: usize,
    is_wanted: impl Fn(&[C]) -> bool,
    found: impl FnMut(Bracket<T>) -> bool,
) -> bool {
    Search {
        band,
        middle: None,
        is_wanted,
        found,
    }
    .visit(row, T::zero(), T::one(), cuts)
}

struct Search<T, Wanted, Found> {
    band: T,
    /// The latest middle of a piece that could not be told from a root. It may be an exact one.
    middle: Option<T>,
    is_wanted: Wanted,
    found: Found,
}

impl<T: Float, Wanted, Found: FnMut(Bracket<T>) -> bool> Search<T, Wanted, Found> {
    /// Most rows need no cut, so this much is inlined.
    #[inline(always)]
    fn visit<C: Coefficient<T>, R: AsMut<[C]> + Clone>(
        &mut self,
        mut row: R,
        lo: T,
        hi: T,
        cuts: usize,
    ) -> bool
    where
        Wanted: Fn(&[C]) -> bool,
    {
        let c = &*row.as_mut();
        if !(self.is_wanted)(c) {
            return true;
        }
        let is_known = |c: C| self.is_known(c);
        let (n, rises) = (c.len() - 1, value(c[0]) < T::zero());
        // Arithmetic in place of branches, which random signs would defeat.
        let (mut changes, mut like_first, mut are_known) = (0, 0, is_known(c[0]));
        for i in 1..n + 1 {
            changes += usize::from((value(c[i - 1]) < T::zero()) != (value(c[i]) < T::zero()));
            like_first += usize::from((value(c[i]) < T::zero()) == rises);
            are_known &= is_known(c[i]);
        }
        if are_known && changes == 0 {
            return true;
        } else if are_known && changes == 1 {
            // The control polygon crosses zero near the root.
            let (before, after) = (value(c[like_first]), value(c[like_first + 1]));
            let legs = count::<T>(like_first) + before / (before - after);
            let guess = lo + legs * ((hi - lo) * count::<T>(n).recip());
            let guess = self.middle.filter(|&t| lo < t && t < hi).unwrap_or(guess);
            return (self.found)(Bracket {
                lo,
                hi,
                guess,
                rises,
            });
        } else if cuts == 0 || !is_known(c[0]) || !is_known(c[n]) {
            return false;
        }
        self.visit_halves(row, lo, hi, cuts - 1)
    }

    #[inline(never)]
    fn visit_halves<C: Coefficient<T>, R: AsMut<[C]> + Clone>(
        &mut self,
        row: R,
        lo: T,
        hi: T,
        cuts: usize,
    ) -> bool
    where
        Wanted: Fn(&[C]) -> bool,
    {
        let (mut left, mut right, mut t) = (row.clone(), row.clone(), half());
        kernel::halve(left.as_mut(), right.as_mut());
        if !self.is_known(right.as_mut()[0]) {
            // A root in the very middle is common, from symmetry.
            self.middle = Some(lo + (hi - lo) * t);
            (left, t) = (row, count::<T>(15) / count(32));
            kernel::split(left.as_mut(), t, right.as_mut());
        }
        let cut = lo + (hi - lo) * t;
        for (half, lo, hi) in [(left, lo, cut), (right, cut, hi)] {
            if !self.visit(half, lo, hi, cuts) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn is_known<C: Coefficient<T>>(&self, c: C) -> bool {
        value(c).abs() > self.band
    }
}

#[inline(always)]
fn value<T: Float, C: Coefficient<T>>(c: C) -> T {
    c.components()[c.components().len() - 1]
}
