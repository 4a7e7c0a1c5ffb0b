//! The bound for a distance that is least, or nearly, along a whole stretch; see "Valley".
//!
//! Each point of the first piece is matched with a point of the second near its foot. The gap along
//! the matching is a rational curve, whose length has Bernstein bounds, and leaving the matching
//! gains only the square of its error.
//!
//! ```text
//! t = 1 ┌──────────────┬━━━━━┐
//!       │          ╱   │     │    Where the feet run off the second piece,
//!       │       ╱      │     │    the matching stays at its end.
//! t = 0 └━━━━┴─────────┴─────┘
//! ```

use bernstein::gamma;

use super::bowl::{dip, dip_around, floor};
use super::piece::{PiecePair, Probe};
use super::rates::Hodograph;
use super::shape::Shape;
use crate::curve::control_polygon::ControlPolygon;
use crate::math::bounds::Bounds;
use crate::math::rational::Rational;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max, min, ratio};
use crate::math::vector::{abs, add, dot, sub, taxicab};

pub(super) struct Valley<T> {
    pub(super) lower: T,
    /// How much the squared distance may fall off the matching, and how much it varies along it.
    /// Each counts the rounding of the piece whose halving would lessen it.
    pub(super) across: T,
    pub(super) along: T,
    /// The nearest pair of points that was seen, and their computed distance.
    pub(super) at: [T; 2],
    pub(super) distance: T,
}

/// A range of the first piece, matched from end to end with parameters of the second.
struct Strip<T> {
    range: Interval<T>,
    feet: [T; 2],
    /// Shapes the matching between them; see [`Rational::new`].
    skew: T,
}

struct Matching<'a, T: Scalar, const D: usize, S> {
    shapes: [&'a ControlPolygon<T, D>; 2],
    pieces: PiecePair<'a, T, D, S>,
    bends: [T; 2],
    hodograph: Hodograph<T, D>,
    valley: Valley<T>,
}

impl<T: Scalar> Valley<T> {
    /// `bends` bound the second derivatives from below, and `guess` is near the least distance.
    /// `None` after an overflow.
    #[inline(never)]
    pub(super) fn new<const D: usize, S: Shape<T, D>>(
        pieces: PiecePair<'_, T, D, S>,
        bends: [T; 2],
        guess: [T; 2],
    ) -> Option<Self> {
        let (a, b) = (pieces.a.shape.polygon(), pieces.b.shape.polygon());
        let mut matching = Matching {
            shapes: [&a, &b],
            hodograph: Hodograph::new(&b, pieces.b.size)?,
            pieces,
            bends,
            valley: Self {
                lower: T::infinity(),
                across: T::zero(),
                along: T::zero(),
                at: guess,
                distance: T::infinity(),
            },
        };
        for strip in matching.strips(guess[1]) {
            if strip.range.lo < strip.range.hi {
                matching.bound(&strip)?;
            }
        }
        Some(matching.valley)
    }
}

impl<T: Scalar, const D: usize, S: Shape<T, D>> Matching<'_, T, D, S> {
    /// Newton's method in one parameter, for a zero of the slope along `across`. Heuristic; the caller verifies it.
    fn settle(
        &mut self,
        mut at: [T; 2],
        moved: usize,
        across: usize,
        range: Interval<T>,
    ) -> Probe<T, D> {
        let (mut probe, mut last) = (self.pieces.probe(at), T::infinity());
        while last * last > T::epsilon() && self.bends[across] > T::zero() {
            let rate = if moved == across {
                probe.bends()[moved]
            } else {
                probe.twist()
            };
            let next = at[moved] - probe.slopes()[across] / rate;
            let step = (range.clamp(next) - at[moved]).abs();
            if !(next.is_finite() && step > T::zero() && step < half(last)) {
                break;
            }
            at[moved] = range.clamp(next);
            (probe, last) = (self.pieces.probe(at), step);
        }
        if probe.distance() < self.valley.distance {
            (self.valley.at, self.valley.distance) = (at, probe.distance());
        }
        probe
    }

    fn foot(&mut self, s: T, guess: T) -> T {
        self.settle([s, guess], 1, 1, Interval::unit()).at[1]
    }

    /// Three strips that cover the first piece. Any may be empty.
    fn strips(&mut self, guess: T) -> [Strip<T>; 3] {
        let (zero, one) = (T::zero(), T::one());
        let feet = [zero, one].map(|s| self.foot(s, guess));
        let (mut range, mut skew) = (Interval::unit(), one);
        if feet[0] != feet[1] {
            let is_end = |t: T| t == zero || t == one;
            if is_end(feet[0]) {
                range.lo = self.settle([zero, feet[0]], 0, 1, range).at[0];
            }
            if is_end(feet[1]) {
                range.hi = self.settle([one, feet[1]], 0, 1, range).at[0];
            }
            // Three points fix the quotient of linear functions that matches two circles exactly.
            let middle = self.foot(range.middle(), half(feet[0] + feet[1]));
            let share = Interval::between(ratio(1, 8), ratio(7, 8))
                .clamp((middle - feet[0]) / (feet[1] - feet[0]));
            skew = share / (one - share);
        }
        let strip = |lo: T, hi: T, feet: [T; 2], skew: T| Strip {
            range: Interval { lo, hi },
            feet,
            skew,
        };
        [
            strip(zero, range.lo, [feet[0]; 2], one),
            strip(range.lo, range.hi, feet, skew),
            strip(range.hi, one, [feet[1]; 2], one),
        ]
    }

    fn bound(&mut self, strip: &Strip<T>) -> Option<()> {
        let PiecePair { a, b, offset } = self.pieces;
        let degrees = a.shape.degree() + b.shape.degree();
        let first = self.shapes[0].section(strip.range);
        let first = Rational::new(&first.points, &first.weights, T::one());
        let mut gap = first.combined(&strip.matched(self.shapes[1]), sub)?;
        (gap.coefficients.iter_mut()).for_each(|point| *point = add(offset, *point));
        let rounding = gamma(14 * degrees + 32);
        let noise = self.pieces.size() * rounding;

        let dip = self.dip(strip, &gap, noise)?;
        let lengths = lengths(&gap)?;
        let mut lower = floor(lengths.lo, noise, dip);
        if strip.feet[0] == strip.feet[1] {
            // Here the gap grows from its least length to the size of the piece, which costs its
            // Bernstein bound too many digits if that length is tiny.
            let probe = self.settle([strip.range.middle(), strip.feet[0]], 0, 0, strip.range);
            let (slope, error) = (probe.slopes()[0], self.pieces.slope_errors(&probe)[0]);
            let along = dip_around(probe.at[0], strip.range, slope, error, self.bends[0]);
            lower = max(
                lower,
                floor(probe.distance(), self.pieces.noise(), dip + along),
            );
        }
        let valley = &mut self.valley;
        let squared = |length: T| length * (lengths.lo + lengths.hi);
        valley.lower = min(valley.lower, lower);
        valley.across = max(valley.across, dip + squared(b.size * rounding));
        valley.along = max(valley.along, squared(lengths.width() + a.size * rounding));
        Some(())
    }

    /// How far the squared distance can fall below that of the matched points.
    fn dip(&self, strip: &Strip<T>, gap: &Rational<T, [T; D]>, noise: T) -> Option<T> {
        let (hodograph, pieces) = (&self.hodograph, &self.pieces);
        let slopes = gap
            .combined(&strip.matched(&hodograph.curve), dot)?
            .coefficients;
        let size = |points: &[[T; D]]| taxicab(Bounds::of(points).magnitudes());
        let (length, speed) = (
            size(&gap.coefficients) + noise,
            size(&hodograph.curve.points),
        );
        let degrees = pieces.a.shape.degree() + pieces.b.shape.degree();
        let error =
            (length * gamma(24 * degrees + 32) + noise) * speed + length * hodograph.error * int(D);
        let side = |sign: T, room: T| {
            let slope = slopes
                .iter()
                .map(|&it| it * sign)
                .fold(T::neg_infinity(), max)
                + error;
            let slope = max(slope, slope / hodograph.lightest / hodograph.lightest);
            dip(slope, self.bends[1], room)
        };
        let feet = Interval::between(strip.feet[0], strip.feet[1]);
        Some(max(
            side(T::one(), T::one() - feet.lo),
            side(-T::one(), feet.hi),
        ))
    }
}

impl<T: Scalar> Strip<T> {
    /// A curve in the second piece's parameter, as a function along the strip.
    fn matched<const D: usize>(&self, curve: &ControlPolygon<T, D>) -> Rational<T, [T; D]> {
        let [from, to] = self.feet;
        if from == to {
            return Rational::new(&[curve.point_at(from)], &[], T::one());
        }
        let mut part = curve.section(Interval::between(from, to));
        if to < from {
            part.reverse();
        }
        Rational::new(&part.points, &part.weights, self.skew)
    }
}

/// The range of the length of `gap`. Its lower end is a bound, but for two roundings; see "Means".
fn lengths<T: Scalar, const D: usize>(gap: &Rational<T, [T; D]>) -> Option<Interval<T>> {
    let points = &gap.coefficients;
    // Only the differences from one square are averaged, so that the rounding of the means is small.
    let base = points
        .iter()
        .map(|&it| dot(it, it))
        .fold(T::infinity(), min);
    let (of_dot, of_mean) = (gamma::<T>(D + 1), gamma::<T>(2 * points.len() + 8));
    let excess = gap.combined(gap, |p, q| {
        let excess = dot(p, q) - base;
        excess - (dot(abs(p), abs(q)) * of_dot + excess.abs() * of_mean)
    })?;
    let length = |excess: T| max(base + excess, T::zero()).sqrt();
    let excesses = excess.coefficients.iter().copied();
    Some(Interval {
        lo: length(excesses.clone().fold(T::infinity(), min)),
        hi: length(excesses.fold(T::zero(), max)),
    })
}
