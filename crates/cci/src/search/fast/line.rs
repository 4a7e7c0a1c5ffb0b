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

/// How much more than the cube of a step of Halley's method the next step is taken to be.
const HALLEY_CONSTANT: usize = 256;

/// A derivative's coefficients are differences of two points, and their bound is doubled again to
/// cover the rounding of what is computed from it.
const SPEED_PER_SIZE: usize = 2 * 2;

/// A slope errs by two points' errors and its own rounding, times the degree; see "Jets".
const SLOPE_ERRORS: usize = 3;

/// The factor by which the slope may fall between a root and the edge of the band.
const SLOPE_LOSS: usize = 2;

/// The roundings in a parameter of the line and in the ends of an interval round it.
const LINE_ROUNDINGS: usize = 4;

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

/// The profile at a proposed root.
struct Root<T> {
    u: T,
    along: T,
    height: T,
    /// The size of the derivative of `along`.
    pace: T,
    /// The derivative of `height`.
    slope: T,
    /// The error of `pace` and of `slope`.
    slope_error: T,
    /// Bounds each coordinate's first derivative on the whole curve.
    speed: T,
    /// Likewise the second.
    bend: T,
}

/// How far from a root the curve can be within tolerance of the line.
struct Reach<T> {
    u: Interval<T>,
    along: T,
}

/// `pair` is in the plane, and its line is exact.
#[inline]
pub(super) fn run<T: Scalar, const D: usize, const POINTS: usize>(
    pair: Pair<'_, T, D, POINTS, 2>,
    report: &mut Report<'_, '_, T, D>,
) -> Result<(), Stop> {
    let profile = Profile::of(pair);
    profile.visit(&profile.points, Interval::unit(), 0, report)
}

impl<T: Scalar, const D: usize, const POINTS: usize> Profile<T, D, POINTS> {
    #[inline]
    fn of(pair: Pair<'_, T, D, POINTS, 2>) -> Self {
        let (start, degree) = (pair.b.points()[0], POINTS - 1);
        let chord = sub(pair.b.points()[1], start);
        let offsets: [[T; D]; POINTS] = from_fn(|i| sub(pair.a.points()[i], start));
        let points: [[T; 2]; POINTS] = from_fn(|i| {
            [
                dot(chord, offsets[i]),
                dot(perpendicular(chord), offsets[i]),
            ]
        });
        let (value_roundings, halving_roundings) = (3 * degree + 6, MAX_DEPTH * degree + 4);
        let size = taxicab(chord) * (pair.a.curve.magnitude + pair.b.curve.magnitude);
        let error = gamma::<T>(value_roundings) * size
            + taxicab(chord) * pair.a.error
            + T::min_positive_value() / T::epsilon();
        let length = dot(chord, chord);
        let band = pair.tolerance * taxicab(chord)
            + error
            + gamma::<T>(halving_roundings) * (size + length);
        let mut powers = from_fn(|i| [points[i][HEIGHT]]);
        to_powers(&mut powers);
        Self {
            points,
            powers,
            size,
            error,
            band,
            start,
            chord,
            length,
        }
    }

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
        if self.misses_segment(piece) {
            report.observe(region, Fate::Excluded);
            return Ok(());
        }
        if let Some((t, side)) = self.only_sign_change(piece) {
            let root = self.at(self.find_root(range, range.at(t), side));
            let fate = self.settle(&root, range, report);
            report.observe(region, fate.unwrap_or(Fate::Subdivided));
            return match fate {
                None => Err(Stop::Singular),
                Some(_) if report.is_satisfied() => Err(Stop::Satisfied),
                Some(_) => Ok(()),
            };
        }
        report.observe(region, Fate::Subdivided);
        if depth == MAX_DEPTH || self.ends_in_band(piece) {
            return Err(Stop::Singular);
        }
        let (mut early, mut late) = (*piece, *piece);
        kernel::halve(&mut early, &mut late);
        self.visit(&early, range.halves()[0], depth + 1, report)?;
        self.visit(&late, range.halves()[1], depth + 1, report)
    }

    #[inline]
    fn misses_segment(&self, piece: &[[T; 2]; POINTS]) -> bool {
        let segment = [[T::zero(); 2], [self.length, T::zero()]];
        Checker::new(max(self.size, self.length), self.band).separates_along_axes(piece, &segment)
    }

    /// No halving moves an end out of the band.
    #[inline]
    fn ends_in_band(&self, piece: &[[T; 2]; POINTS]) -> bool {
        min(piece[0][HEIGHT].abs(), piece[POINTS - 1][HEIGHT].abs()) <= self.band
    }

    /// If the heights are clear of the band and change sign once: the piece's parameter where its
    /// control polygon crosses the line, and the next height.
    #[inline]
    fn only_sign_change(&self, piece: &[[T; 2]; POINTS]) -> Option<(T, T)> {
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
        (changes == 1 && lowest > self.band).then(|| {
            let legs = position + before / (before - after);
            (legs * int::<T>(POINTS - 1).recip(), after)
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
        let (mut value, mut slope, mut bend) = (self.powers[POINTS - 1][0], T::zero(), T::zero());
        for i in (0..POINTS - 1).rev() {
            // The first rounds leave out products with zero, which the compiler must keep.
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
        (value, value * slope / (slope * slope - value * bend))
    }

    #[inline]
    fn at(&self, u: T) -> Root<T> {
        let degree = int::<T>(POINTS - 1);
        let [early, late] = last_level(POINTS - 1, |i| self.points[i], u);
        let [along, height] = kernel::lerp(early, late, u);
        let speed = (self.size + self.error) * degree * int(SPEED_PER_SIZE);
        Root {
            u,
            along,
            height,
            pace: (late[ALONG] - early[ALONG]).abs() * degree,
            slope: (late[HEIGHT] - early[HEIGHT]) * degree,
            slope_error: self.error * degree * int(SLOPE_ERRORS),
            speed,
            // Differences again, of a derivative whose degree is one less.
            bend: speed * int(2 * (POINTS - 2)),
        }
    }

    /// Reports `root` or proves it off the segment, if either is clear.
    #[inline]
    fn settle(
        &self,
        root: &Root<T>,
        range: Interval<T>,
        report: &mut Report<'_, '_, T, D>,
    ) -> Option<Fate> {
        let reach = self.reach(root, range)?;
        let inset = min(root.along, self.length - root.along);
        if inset < -reach.along {
            Some(Fate::Excluded)
        } else if inset > reach.along {
            let ball = self.certify(root, range)?;
            report.add(self.crossing(root, ball, &reach));
            Some(Fate::Certified)
        } else {
            None
        }
    }

    /// `None` unless the slope is proved to carry the height out of the band within `range`.
    #[inline]
    fn reach(&self, root: &Root<T>, range: Interval<T>) -> Option<Reach<T>> {
        let least_slope = root.slope.abs() - root.slope_error;
        let radius = (self.band + root.height.abs()) * int(SLOPE_LOSS) / least_slope;
        let u = Interval::around(root.u, radius + T::epsilon());
        // `bend` is twice its bound, so this keeps half the slope.
        let is_steep = least_slope > T::zero() && root.bend * radius <= least_slope;
        (is_steep && range.encloses(&u)).then(|| Reach {
            u,
            along: root.speed * radius + self.band + self.band,
        })
    }

    /// Bounds on the exact root of the height.
    #[inline]
    fn certify(&self, root: &Root<T>, range: Interval<T>) -> Option<Interval<T>> {
        let one = |x: T| SVector::from([x]);
        let system = Local {
            linearization: Linearization {
                value: one(root.height),
                value_error: one(self.error),
                jacobian: SMatrix::from([[root.slope]]),
                jacobian_error: SMatrix::from([[root.slope_error]]),
            },
            bend: [root.bend],
        };
        let domain = kanto::Region {
            lo: one(range.lo),
            hi: one(range.hi),
        };
        let proof = kanto::certify(&system, &one(root.u), &domain).ok()?;
        let ball = proof.existence();
        Some(Interval {
            lo: ball.lo[0],
            hi: ball.hi[0],
        })
    }

    /// The crossing whose exact parameter on the curve is in `ball`.
    #[inline]
    fn crossing(&self, root: &Root<T>, ball: Interval<T>, reach: &Reach<T>) -> Contact<T, D> {
        // The speed here, not its bound: a slow curve or a short line would magnify that.
        let pace = root.pace + root.slope_error + root.bend * ball.width();
        let per_length = self.length.recip();
        let v = root.along * per_length;
        let rounding = T::epsilon() * int(LINE_ROUNDINGS);
        let on_line = |radius: T| Interval::around(v, radius * per_length + rounding);
        let meeting = Meeting {
            u: root.u,
            v,
            point: add(self.start, scale(self.chord, v)).into(),
            gap: root.height.abs() * per_length.sqrt(),
            bounds: Region {
                u: ball,
                v: on_line(pace * ball.width() + self.error + self.error),
            },
            passage: Passage::Through,
        };
        Contact {
            result: Intersection::Crossing(meeting),
            extent: Region {
                u: reach.u,
                v: on_line(reach.along),
            },
            uniqueness: None,
        }
    }
}
