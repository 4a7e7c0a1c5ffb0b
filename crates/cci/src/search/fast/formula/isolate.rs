//! Where along a cubic another curve's equation is near zero; see "Isolating contact".

use bernstein::{gamma, kernel};

use super::scaled::{CUBIC_POINTS, Cubic, binomials, evaluate};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, min};
use crate::math::vector::{from_fn, largest, scale, sub, taxicab};
use crate::pair::span_ref::last_level;

/// Roots not apart after this many halvings are left to the general search.
const MAX_DEPTH: usize = 10;

/// The roundings in a value, for each coefficient.
const VALUE_ROUNDINGS: usize = 4;

/// A cubic's second derivative is at most this many times its largest coefficient.
const BEND_PER_SIZE: usize = 24;

/// The denominator and the numerator of the other curve's w = 2v − 1, as cubics.
type Inverse<T> = [[T; 2]; CUBIC_POINTS];

/// What holds at every contact.
#[derive(Clone, Copy)]
pub(super) struct Margins<T> {
    /// The equation's value is within `floor + per_denominator · |denominator|` of zero.
    pub(super) floor: T,
    pub(super) per_denominator: T,
    /// The numerator is within this of w times the denominator.
    pub(super) slack: T,
}

pub(super) struct Equation<T, const COUNT: usize> {
    values: [T; COUNT],
    inverse: Inverse<T>,
    margins: Margins<T>,
}

/// A proposed root.
pub(super) struct Root<T> {
    pub(super) u: T,
    pub(super) v: T,
    /// It meets no other root's but at an edge, on which there is no contact.
    pub(super) fence: Region<T>,
    /// Holds all contact inside the fence.
    pub(super) contact: Region<T>,
}

impl<T: Scalar, const COUNT: usize> Equation<T, COUNT> {
    /// `scaled` are Bernstein coefficients times their binomials. The margins are raised to cover
    /// all that is computed here.
    #[inline(always)]
    pub(super) fn new(scaled: [T; COUNT], inverse: [Cubic<T>; 2], margins: Margins<T>) -> Self {
        let binomials = binomials::<T, COUNT>();
        let values = from_fn(|i| scaled[i] * binomials[i].recip());
        let rounding = |count: usize| gamma::<T>((MAX_DEPTH + VALUE_ROUNDINGS) * count);
        let drift = rounding(CUBIC_POINTS) * (largest(inverse[0]) + largest(inverse[1]));
        let floor = rounding(COUNT) * largest(values) + drift * margins.per_denominator;
        Self {
            values,
            inverse: from_fn(|i| [inverse[0][i], inverse[1][i]]),
            margins: Margins {
                floor: margins.floor + floor,
                slack: margins.slack + drift,
                ..margins
            },
        }
    }

    /// Passes on roots that account for all contact. `None` if it cannot, or `found` refuses one.
    #[inline]
    pub(super) fn isolate(&self, found: &mut impl FnMut(Root<T>) -> Option<()>) -> Option<()> {
        self.visit(&self.values, &self.inverse, Interval::unit(), 0, found)
    }

    fn visit(
        &self,
        values: &[T; COUNT],
        inverse: &Inverse<T>,
        range: Interval<T>,
        depth: usize,
        found: &mut impl FnMut(Root<T>) -> Option<()>,
    ) -> Option<()> {
        let denominator = largest::<T, CUBIC_POINTS>(from_fn(|i| inverse[i][0]));
        let band = self.margins.floor + self.margins.per_denominator * denominator;
        let (mut above, mut below) = (0_u32, 0_u32);
        for (i, &value) in values.iter().enumerate() {
            above |= u32::from(value > band) << i;
            below |= u32::from(value < -band) << i;
        }
        let changes = (above ^ (above >> 1)) & ((1 << (COUNT - 1)) - 1);
        let is_clear = above | below == (1 << COUNT) - 1;
        if (is_clear & (changes == 0)) | self.is_past_the_ends(inverse) {
            return Some(());
        }
        if is_clear & changes.is_power_of_two() {
            let (t, near) = bracket(values, changes.trailing_zeros() as usize, band)?;
            return self.place(inverse, range, t, near).map_or(Some(()), found);
        }
        // No halving moves an end out of the band.
        let lowest_end = min(values[0].abs(), values[COUNT - 1].abs());
        if depth == MAX_DEPTH || lowest_end <= self.margins.floor {
            return None;
        }
        let (mut early, mut late) = ((*values, *inverse), (*values, *inverse));
        kernel::halve(&mut early.0, &mut late.0);
        kernel::halve(&mut early.1, &mut late.1);
        self.visit(&early.0, &early.1, range.halves()[0], depth + 1, found)?;
        self.visit(&late.0, &late.1, range.halves()[1], depth + 1, found)
    }

    /// Whether the numerator is larger than the denominator all along, so that |w| > 1.
    #[inline]
    fn is_past_the_ends(&self, inverse: &Inverse<T>) -> bool {
        let least = |sign: T| {
            let excess = |i: usize| inverse[i][1] * sign - inverse[i][0].abs();
            min(min(excess(0), excess(1)), min(excess(2), excess(3)))
        };
        max(least(T::one()), least(-T::one())) > self.margins.slack
    }

    /// The root at `t` of a piece whose contact is all `near` it. `None` if that is past the ends.
    #[inline]
    fn place(
        &self,
        inverse: &Inverse<T>,
        range: Interval<T>,
        t: T,
        near: Interval<T>,
    ) -> Option<Root<T>> {
        let [early, late] = last_level(CUBIC_POINTS - 1, |i| inverse[i], t);
        let [denominator, numerator] = kernel::lerp(early, late, t);
        let size = largest::<T, CUBIC_POINTS>(from_fn(|i| taxicab(inverse[i])));
        let reach = max(t - near.lo, near.hi - t);
        // Twice Taylor's remainder, which covers the rounding of the slope.
        let slope = taxicab(sub(late, early)) * int(3) + size * int(BEND_PER_SIZE) * reach;
        let slack = self.margins.slack + slope * reach;
        if numerator.abs() - denominator.abs() > slack {
            return None;
        }
        let per_denominator = half(denominator.recip());
        let v = half(T::one()) + numerator * per_denominator;
        let radius = slack * per_denominator.abs() + T::epsilon();
        Some(Root {
            u: range.at(t),
            v: Interval::unit().clamp(v),
            fence: Region {
                u: range,
                v: Interval::unit(),
            },
            contact: Region {
                u: Interval::around(range.at(t), reach * range.width() + T::epsilon()),
                // If the denominator is zero, this is all of [0, 1].
                v: Interval {
                    lo: max(v - radius, T::zero()),
                    hi: min(v + radius, T::one()),
                },
            },
        })
    }
}

/// The root of `values`, which change sign only on this `leg`, and an interval round it outside
/// which they are clear of the `band`. Two values at once give both a slope and that proof.
#[inline]
fn bracket<T: Scalar, const COUNT: usize>(
    values: &[T; COUNT],
    leg: usize,
    band: T,
) -> Option<(T, Interval<T>)> {
    let (before, after) = (values[leg], values[leg + 1]);
    let binomials = binomials::<T, COUNT>();
    let scaled: [[T; 2]; COUNT] = from_fn(|i| [values[i] * binomials[i]; 2]);
    let mut t = (int::<T>(leg) + before / (before - after)) * int::<T>(COUNT - 1).recip();
    let (mut limits, mut last_step) = (Interval::unit(), T::infinity());
    let least_radius = T::epsilon().sqrt();
    let mut radius = least_radius;
    loop {
        let near = Interval::around(t, radius).within(&Interval::unit());
        let mut ends = [near.lo, near.hi];
        evaluate(&scaled, &mut ends);
        let [low, high] = scale(ends, T::one().copysign(after));
        let per_value = near.width() / (high - low);
        let root = near.lo - low * per_value;
        if (low < -band) & (high > band) {
            return Some((root, near));
        }
        // Bisection takes over when the steps stop shrinking, so the loop ends.
        let is_early = low + high < T::zero();
        limits.lo = if is_early { t } else { limits.lo };
        limits.hi = if is_early { limits.hi } else { t };
        let step = (root - t).abs();
        if (limits.lo <= root) & (root <= limits.hi) & (step < half(last_step)) {
            (t, last_step) = (root, step);
            radius = least_radius + band * per_value.abs() * int(2);
        } else if limits.width() > least_radius {
            (t, last_step) = (limits.middle(), limits.width());
        } else {
            return None;
        }
    }
}
