//! A plane curve against a line segment, as a problem in one variable.
//!
//! The curve's height above the line is a polynomial. Where its coefficients are clear of the
//! tolerance and change sign once, the curve is near the line along one stretch only, round the one
//! root; see "Line". Anything less plain, such as a meeting at an end, is left to the general search.

use bernstein::{gamma, kernel};
use hull::Checker;
use kanto::{Linearization, SMatrix, SVector};

use super::start::to_powers;
use super::stop::Stop;

use crate::certify::Local;
use crate::intersection::{Intersection, Meeting, Passage};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, min};
use crate::math::vector::{add, dot, from_fn, perpendicular, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::report::{Contact, Fate, Report};
use crate::pair::span_ref::last_level;

/// Roots not apart after this many halvings are left to the general search.
const MAX_DEPTH: usize = 8;

const ALONG: usize = 0;
const HEIGHT: usize = 1;

/// The curve in the line's coordinates, both of which are lengths times the line's length.
struct Profile<T, const D: usize, const POINTS: usize> {
    points: [[T; 2]; POINTS],
    /// The height in powers of the parameter. Nothing proved rests on it.
    powers: [[T; 1]; POINTS],
    /// No coordinate of `points` is larger.
    size: T,
    /// The error of a coordinate of `points`, or of a value computed from them.
    error: T,
    /// No computed piece higher than this is within tolerance of the line.
    band: T,
    start: [T; D],
    chord: [T; D],
    /// The coordinate of the line's far end.
    length: T,
}

/// `pair` is in the plane, and its line is exact.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<T: Scalar, const D: usize, const POINTS: usize>(
    pair: Pair<'_, T, D, POINTS, 2>,
    report: &mut Report<'_, '_, T, D>,
) -> Result<(), Stop> {
    let (start, degree) = (pair.b.points()[0], POINTS - 1);
    let chord = sub(pair.b.points()[1], start);
    let offsets: [[T; D]; POINTS] = from_fn(|i| sub(pair.a.points()[i], start));
    let points: [[T; 2]; POINTS] = from_fn(|i| {
        [
            dot(chord, offsets[i]),
            dot(perpendicular(chord), offsets[i]),
        ]
    });
    let size = taxicab(chord) * (pair.a.curve.magnitude + pair.b.curve.magnitude);
    let error = gamma::<T>(3 * degree + 6) * size
        + taxicab(chord) * pair.a.error
        + T::min_positive_value() / T::epsilon();
    let length = dot(chord, chord);
    let band = pair.tolerance * taxicab(chord)
        + error
        + gamma::<T>(MAX_DEPTH * degree + 4) * (size + length);
    let mut powers = from_fn(|i| [points[i][HEIGHT]]);
    to_powers(&mut powers);
    Profile {
        points,
        powers,
        size,
        error,
        band,
        start,
        chord,
        length,
    }
    .visit(&points, Interval::unit(), 0, report)
}

impl<T: Scalar, const D: usize, const POINTS: usize> Profile<T, D, POINTS> {
    fn visit(
        &self,
        piece: &[[T; 2]; POINTS],
        range: Interval<T>,
        depth: usize,
        report: &mut Report<'_, '_, T, D>,
    ) -> Result<(), Stop> {
        let region = Region {
            u: range,
            v: Interval::unit(),
        };
        if !report.admit(region) {
            return Ok(());
        }
        let segment = [[T::zero(); 2], [self.length, T::zero()]];
        if Checker::new(max(self.size, self.length), self.band)
            .separates_along_axes(piece, &segment)
        {
            report.observe(region, Fate::Excluded);
            return Ok(());
        }
        let (mut changes, mut lowest) = (0, piece[0][HEIGHT].abs());
        let (mut position, mut before, mut after) = (T::zero(), T::zero(), T::zero());
        for i in 1..POINTS {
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
        if changes == 1 && lowest > self.band {
            let guess =
                range.at((position + before / (before - after)) * int::<T>(POINTS - 1).recip());
            let fate = self
                .settle(self.root(range, guess, after), range, report)
                .ok_or(Stop::Singular);
            report.observe(region, fate.unwrap_or(Fate::Subdivided));
            return fate.and_then(|_| {
                if report.is_satisfied() {
                    Err(Stop::Satisfied)
                } else {
                    Ok(())
                }
            });
        }
        report.observe(region, Fate::Subdivided);
        if depth == MAX_DEPTH
            || min(piece[0][HEIGHT].abs(), piece[POINTS - 1][HEIGHT].abs()) <= self.band
        {
            return Err(Stop::Singular);
        }
        let (mut early, mut late) = (*piece, *piece);
        kernel::halve(&mut early, &mut late);
        self.visit(&early, range.halves()[0], depth + 1, report)?;
        self.visit(&late, range.halves()[1], depth + 1, report)
    }

    /// The one root in `bracket`, past which the height has the sign of `side`. It only proposes.
    #[inline(always)]
    fn root(&self, mut bracket: Interval<T>, mut t: T, side: T) -> T {
        let mut last_step = T::infinity();
        loop {
            // Halley's method, on the power form: fewer steps and shorter ones than Newton's.
            let (mut value, mut slope, mut bend) =
                (self.powers[POINTS - 1][0], T::zero(), T::zero());
            for i in (0..POINTS - 1).rev() {
                bend = if i + 3 >= POINTS {
                    slope
                } else {
                    bend * t + slope
                };
                slope = if i + 2 == POINTS {
                    value
                } else {
                    slope * t + value
                };
                value = value * t + self.powers[i][0];
            }
            let step = value * slope / (slope * slope - value * bend);
            // One more step would be of the order of this one's cube.
            if (step * step * step).abs() * int(256) <= T::epsilon() {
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

    /// Reports the root near `u` or proves it off the segment, if either is clear.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&self, u: T, range: Interval<T>, report: &mut Report<'_, '_, T, D>) -> Option<Fate> {
        let degree = int::<T>(POINTS - 1);
        let [early, late] = last_level(POINTS - 1, |i| self.points[i], u);
        let ([along, height], slope) = (
            kernel::lerp(early, late, u),
            (late[HEIGHT] - early[HEIGHT]) * degree,
        );
        // Twice the bounds on the exact derivatives, which covers the rounding of what follows.
        let speed = (self.size + self.error) * degree * int(4);
        let bend = speed * int(2 * POINTS - 4);
        let slope_error = self.error * degree * int(3);

        // Within `reach` the slope keeps half its size, so the height leaves the band.
        let least_slope = slope.abs() - slope_error;
        let reach = (self.band + height.abs()) * int(2) / least_slope;
        let extent = Interval::around(u, reach + T::epsilon());
        let reach_along = speed * reach + self.band + self.band;
        let inset = min(along, self.length - along);
        if !(least_slope > T::zero()
            && bend * reach <= least_slope
            && range.encloses(&extent)
            && inset.abs() > reach_along)
        {
            return None;
        }
        if inset < T::zero() {
            return Some(Fate::Excluded);
        }

        let one = |x: T| SVector::from([x]);
        let linearization = Linearization {
            value: one(height),
            value_error: one(self.error),
            jacobian: SMatrix::from([[slope]]),
            jacobian_error: SMatrix::from([[slope_error]]),
        };
        let domain = kanto::Region {
            lo: one(range.lo),
            hi: one(range.hi),
        };
        let ball = kanto::certify(
            &Local {
                linearization,
                bend: [bend],
            },
            &one(u),
            &domain,
        )
        .ok()?
        .existence();
        let ball = Interval {
            lo: ball.lo[0],
            hi: ball.hi[0],
        };

        // The speed here, not its bound: a slow curve or a short line would magnify that.
        let pace = (late[ALONG] - early[ALONG]).abs() * degree + slope_error + bend * ball.width();
        let per_length = self.length.recip();
        let v = along * per_length;
        let on_line = |radius: T| Interval::around(v, radius * per_length + T::epsilon() * int(4));
        let meeting = Meeting {
            u,
            v,
            point: add(self.start, scale(self.chord, v)).into(),
            gap: height.abs() * per_length.sqrt(),
            bounds: Region {
                u: ball,
                v: on_line(pace * ball.width() + self.error + self.error),
            },
            passage: Passage::Through,
        };
        let extent = Region {
            u: extent,
            v: on_line(reach_along),
        };
        report.add(Contact {
            result: Intersection::Crossing(meeting),
            extent,
            uniqueness: None,
        });
        Some(Fate::Certified)
    }
}
