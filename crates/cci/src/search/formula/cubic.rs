//! A plane cubic against a segment, as a problem in one variable.
//!
//! The curve's height above the line is a polynomial. Where its coefficients are clear of the
//! band and change sign once, the curve is near the line along one stretch only, round the one
//! root; see "Line".

use bernstein::{gamma, kernel};
use hull::Checker;

use super::line::{ALONG, HEIGHT, Line};
use crate::intersection::{Intersection, Results};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max, min, underflow};
use crate::math::vector::{Each, from_fn, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::bridge;
use crate::pair::jet::last_level;

const DEGREE: usize = 3;

/// Roots not apart after this many halvings are left to the general search.
const MAX_DEPTH: usize = 8;

/// How much more than the cube of a step of Halley's method the next step is taken to be.
const HALLEY_CONSTANT: usize = 256;

/// A derivative's coefficients are differences of two points, and their bound is doubled again to
/// cover the rounding of what is computed from it.
const SPEED_PER_SIZE: usize = 2 * 2;

/// A slope errs by two points' errors and its own rounding, times the degree; see "Jets".
const SLOPE_ERRORS: usize = 3;

/// The factor by which the slope may fall between a root and the edge of the band.
const SLOPE_LOSS: usize = 2;

/// Control points in the line's coordinates.
type Points<T> = [[T; 2]; DEGREE + 1];

struct Profile<T, const D: usize> {
    line: Line<T, D>,
    points: Points<T>,
    /// The height in powers of the parameter. Nothing proved rests on it.
    powers: [T; DEGREE + 1],
    /// No coordinate of `points`, or of the line, is larger.
    size: T,
    /// The error of a coordinate of `points`, or of a value computed from them.
    error: T,
    /// No computed piece higher than this is within the bridge of the line.
    band: T,
}

/// `a` has degree 3, and `b` degree 1.
pub(super) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    let line = Line::of(&pair.b)?;
    if !(pair.a.weights().is_empty() && pair.b.error == T::zero()) {
        return None;
    }
    let profile = Profile::of(pair, line);
    profile.visit(&profile.points, Interval::unit(), 0, results)
}

impl<T: Scalar, const D: usize> Profile<T, D> {
    #[inline]
    fn of(pair: &Pair<'_, T, D>, line: Line<T, D>) -> Self {
        let curve = &pair.a.points()[..=DEGREE];
        let points: Points<T> = from_fn(|i| line.coordinates(sub(curve[i], line.start)));
        let distance = taxicab(sub(curve[0], line.start)) + taxicab(pair.a.bounds().extent());
        let size = line.length() * max(distance, line.length());
        let (value_roundings, halving_roundings) = (3 * DEGREE + 6, MAX_DEPTH * DEGREE + 4);
        let error = gamma::<T>(value_roundings) * size + line.length() * pair.a.error + underflow();
        let band = bridge(pair.tolerance) * line.length()
            + error
            + gamma::<T>(2 * halving_roundings) * size;
        let legs: [T; DEGREE] = from_fn(|i| points[i + 1][HEIGHT] - points[i][HEIGHT]);
        let bends = [legs[1] - legs[0], legs[2] - legs[1]];
        Self {
            line,
            points,
            powers: [
                points[0][HEIGHT],
                legs[0] * int(DEGREE),
                bends[0] * int(DEGREE),
                bends[1] - bends[0],
            ],
            size,
            error,
            band,
        }
    }

    fn visit(
        &self,
        piece: &Points<T>,
        range: Interval<T>,
        depth: usize,
        results: &mut Results<T, D>,
    ) -> Option<()> {
        if self.misses_segment(piece) {
            return Some(());
        }
        if let Some((t, side)) = self.only_sign_change(piece) {
            return self.settle(self.find_root(range, range.at(t), side), range, results);
        }
        if depth == MAX_DEPTH || self.ends_in_band(piece) {
            return None;
        }
        let (mut early, mut late) = (*piece, *piece);
        kernel::halve(&mut early, &mut late);
        self.visit(&early, range.halves()[0], depth + 1, results)?;
        self.visit(&late, range.halves()[1], depth + 1, results)
    }

    #[inline]
    fn misses_segment(&self, piece: &Points<T>) -> bool {
        let segment = [[T::zero(); 2], [self.line.end(), T::zero()]];
        Checker::new(self.size, self.band).separates_along_axes(piece, &segment)
    }

    /// No halving moves an end out of the band.
    #[inline]
    fn ends_in_band(&self, piece: &Points<T>) -> bool {
        min(piece[0][HEIGHT].abs(), piece[DEGREE][HEIGHT].abs()) <= self.band
    }

    /// If the heights are clear of the band and change sign once: the piece's parameter where its
    /// control polygon crosses the line, and the next height.
    #[inline]
    fn only_sign_change(&self, piece: &Points<T>) -> Option<(T, T)> {
        let (mut changes, mut lowest) = (0, piece[0][HEIGHT].abs());
        let (mut position, mut before, mut after) = (T::zero(), T::zero(), T::zero());
        for i in 1..=DEGREE {
            let (early, late) = (piece[i - 1][HEIGHT], piece[i][HEIGHT]);
            // Arithmetic in place of branches, which random signs would defeat.
            let change = usize::from(early.is_sign_negative() != late.is_sign_negative());
            let weight = int::<T>(change);
            (position, before, after) = (
                position + weight * int(i - 1),
                before + weight * early,
                after + weight * late,
            );
            changes += change;
            lowest = min(lowest, late.abs());
        }
        (changes == 1 && lowest > self.band).then(|| {
            let legs = position + before / (before - after);
            (legs * int::<T>(DEGREE).recip(), after)
        })
    }

    /// The one root in `bracket`, past which the height has the sign of `side`. It only proposes.
    #[inline]
    fn find_root(&self, mut bracket: Interval<T>, mut t: T, side: T) -> T {
        let mut last_step = T::infinity();
        loop {
            let (value, step) = self.halley_step(t);
            if (step * step * step).abs() * int(HALLEY_CONSTANT) <= T::epsilon() {
                return bracket.clamp(t - step);
            }
            if bracket.contains(t - step) && step.abs() < half(last_step) {
                (t, last_step) = (t - step, step.abs());
                continue;
            }
            bracket = if value * side < T::zero() {
                Interval { lo: t, ..bracket }
            } else {
                Interval { hi: t, ..bracket }
            };
            if bracket.width() <= T::epsilon() {
                return t;
            }
            (t, last_step) = (bracket.middle(), bracket.width());
        }
    }

    /// The height at `t`, and the step of Halley's method, which needs fewer than Newton's.
    #[inline]
    fn halley_step(&self, t: T) -> (T, T) {
        let [c0, c1, c2, c3] = self.powers;
        let (square, thrice) = (t * t, c3 * int(3));
        let value = (c0 + c1 * t) + (c2 + c3 * t) * square;
        let slope = (c1 + (c2 + c2) * t) + thrice * square;
        let bend = c2 + thrice * t;
        (value, value * slope / (slope * slope - value * bend))
    }

    /// Appends the root next to `u` or proves it off the segment, if either is clear.
    #[inline]
    fn settle(&self, u: T, range: Interval<T>, results: &mut Results<T, D>) -> Option<()> {
        let degree = int::<T>(DEGREE);
        let [early, late] = last_level(DEGREE, |i| self.points[i], u);
        let coordinates = kernel::lerp(early, late, u);
        let [pace, slope] = sub(late, early).each(|step| step.abs() * degree);
        let slope_error = self.error * degree * int(SLOPE_ERRORS);
        // Bounds on each coordinate's derivatives, on the whole curve.
        let speed = (self.size + self.error) * degree * int(SPEED_PER_SIZE);
        let bend = speed * int(2 * (DEGREE - 1));

        let least_slope = slope - slope_error;
        let per_height = int::<T>(SLOPE_LOSS) / least_slope;
        let [radius, reach] =
            [self.error, self.band].each(|level| (level + coordinates[HEIGHT].abs()) * per_height);
        // `bend` is twice its bound, so this keeps half the slope.
        let is_steep = (least_slope > T::zero()) & (bend * reach <= least_slope);
        if !(is_steep && range.encloses(&Interval::around(u, reach + T::epsilon()))) {
            return None;
        }
        // The speed here, not its bound: a slow curve or a short line would magnify that.
        let stray = |radius: T| (pace + slope_error + bend * radius) * radius;
        if (self.line).holds(coordinates[ALONG], stray(reach) + self.band + self.band)? {
            let radii = [radius, stray(radius) + self.error + self.error];
            let meeting = self.line.crossing(u, coordinates, radii);
            results.push(Intersection::Crossing(meeting));
        }
        Some(())
    }
}
