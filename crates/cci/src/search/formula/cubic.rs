//! A plane cubic against a segment, as a problem in one variable.
//!
//! The curve's height above the line is a polynomial. Where its coefficients are clear of the
//! band and change sign once, the curve is near the line along one stretch only, round the one
//! root; see "Line".

use bernstein::signs::{Bracket, Step, isolate};
use bernstein::{gamma, kernel};
use hull::Checker;

use super::line::{ALONG, HEIGHT, Line};
use crate::intersection::{Intersection, Results};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, underflow};
use crate::math::vector::{Each, from_fn, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::cover_gap;

const DEGREE: usize = 3;

/// Roots not apart after this many cuts are left to the general search.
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

struct Heights<T, const D: usize> {
    line: Line<T, D>,
    points: Points<T>,
    /// The height in powers of the parameter. Nothing proved rests on it.
    powers: [T; DEGREE + 1],
    /// No coordinate of `points`, or of the line, is larger.
    size: T,
    /// The error of a coordinate of `points`, or of a value computed from them.
    error: T,
    /// No computed piece higher than this is within 2τ of the line.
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
    let heights = Heights::of(pair, line);
    let is_wanted = |piece: &[[T; 2]]| !heights.misses_segment(piece);
    let settle = |bracket| heights.settle(bracket, results).is_some();
    isolate(heights.points, heights.band, MAX_DEPTH, is_wanted, settle).then_some(())
}

impl<T: Scalar, const D: usize> Heights<T, D> {
    #[inline]
    fn of(pair: &Pair<'_, T, D>, line: Line<T, D>) -> Self {
        let curve = &pair.a.points()[..=DEGREE];
        let points: Points<T> = from_fn(|i| line.coordinates(sub(curve[i], line.start)));
        let distance = taxicab(sub(curve[0], line.start)) + taxicab(pair.a.bounds().extent());
        let size = line.length() * max(distance, line.length());
        let (value_roundings, cut_roundings) = (3 * DEGREE + 6, MAX_DEPTH * 3 * DEGREE + 8);
        let error = gamma::<T>(value_roundings) * size + line.length() * pair.a.error + underflow();
        let band =
            cover_gap(pair.tolerance) * line.length() + error + gamma::<T>(cut_roundings) * size;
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

    #[inline]
    fn misses_segment(&self, piece: &[[T; 2]]) -> bool {
        let segment = [[T::zero(); 2], [self.line.end(), T::zero()]];
        Checker::new(self.size, self.band).separates_along_axes(piece, &segment)
    }

    /// Halley's method, which needs fewer steps than Newton's. Heuristic; [`Self::settle`] verifies it.
    #[inline(always)]
    fn step(&self, t: T) -> Step<T> {
        let [c0, c1, c2, c3] = self.powers;
        let (square, thrice) = (t * t, c3 * int(3));
        let value = (c0 + c1 * t) + (c2 + c3 * t) * square;
        let slope = (c1 + (c2 + c2) * t) + thrice * square;
        let step = value * slope / (slope * slope - value * (c2 + thrice * t));
        let is_last = (step * step * step).abs() * int(HALLEY_CONSTANT) <= T::epsilon();
        Step {
            value,
            step,
            is_last,
        }
    }

    /// Appends the bracket's root or proves it off the segment, if either is clear.
    #[inline]
    fn settle(&self, bracket: Bracket<T>, results: &mut Results<T, D>) -> Option<()> {
        let (degree, range) = (
            int::<T>(DEGREE),
            Interval {
                lo: bracket.lo,
                hi: bracket.hi,
            },
        );
        let u = range.clamp(bracket.converge(|t| self.step(t))?);
        let [early, late] = kernel::last_level(DEGREE, |i| self.points[i], u);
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
        if !(is_steep
            && range.encloses(&Interval::around(
                u,
                reach + T::epsilon() * int(MAX_DEPTH + 1),
            )))
        {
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
