//! Cutting off the ends of a piece that are clear of an obstacle.
//!
//! Everything here is in rail coordinates: the first runs along the rail, the others across it.

use bernstein::kernel;

use crate::curve::control_polygon::{ControlPolygon, Weights};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max, min, precision, ratio};
use crate::math::vector::{axis, dot, taxicab};
use crate::pair::rail::unit;

/// The most cuts at each end in one call. At a crossing each doubles the digits, and there must be
/// enough to finish: every halving of an overlap makes new ends to trim. At a tangency each only
/// halves the distance, and the next box carries on.
fn most_cuts<T: Scalar>() -> u32 {
    precision::<T>().ilog2() + 3
}

/// What is left of a piece.
#[derive(Clone, Debug)]
pub(super) struct TrimmedPiece<T: Scalar, const D: usize> {
    pub(super) polygon: ControlPolygon<T, D>,
    /// The part of the piece's parameter that `polygon` covers, up to `parameter_error`.
    pub(super) window: Interval<T>,
    parameter_error: T,
    /// How far `polygon` may be from the exact curve.
    pub(super) error: T,
}

/// How far from the obstacle a point must be to be cut off, before errors are added.
#[derive(Clone, Copy, Debug)]
pub(super) struct Margins<T> {
    pub(super) along: Option<T>,
    pub(super) across: Option<T>,
}

impl<T: Scalar, const D: usize> TrimmedPiece<T, D> {
    pub(super) fn whole(polygon: ControlPolygon<T, D>, error: T) -> Self {
        Self {
            polygon,
            window: Interval::unit(),
            parameter_error: T::zero(),
            error,
        }
    }

    /// A part of the piece's parameter that holds all of what is left.
    pub(super) fn cover(&self) -> Interval<T> {
        Interval {
            lo: self.window.lo - self.parameter_error,
            hi: self.window.hi + self.parameter_error,
        }
        .within(&Interval::unit())
    }

    /// Keeps only the part over `range` of the present polygon.
    pub(super) fn keep(&mut self, range: Interval<T>) {
        if range != Interval::unit() {
            self.error = self.error + self.polygon.rounding() * self.polygon.radius();
            self.polygon = self.polygon.section(range);
            self.narrow(range);
        }
    }

    fn narrow(&mut self, range: Interval<T>) {
        self.window = Interval {
            lo: self.window.at(range.lo),
            hi: self.window.at(range.hi),
        };
        self.parameter_error = self.parameter_error + T::epsilon() * int(2);
    }

    /// Cuts both ends back, dropping only what `hull` proves clear of the hull of `obstacle`.
    /// Returns `None` if that is everything.
    pub(super) fn trim(&mut self, obstacle: &[[T; D]], margins: Margins<T>) -> Option<()> {
        for from_start in [true, false] {
            for _ in 0..most_cuts::<T>() {
                if !self.cut(obstacle, margins, from_start)? {
                    break;
                }
            }
            self.polygon.reverse();
        }
        Some(())
    }

    /// One cut at the polygon's first point. Returns whether it made one, or `None` if all is clear.
    fn cut(&mut self, obstacle: &[[T; D]], margins: Margins<T>, from_start: bool) -> Option<bool> {
        let tip = self.polygon.first();
        let (mut along, mut across) = (axis(0), tip);
        along[0] = if tip[0] < obstacle[0][0] {
            -T::one()
        } else {
            T::one()
        };
        across[0] = T::zero();
        let along = margins
            .along
            .and_then(|margin| self.wall(obstacle, along, margin));
        let across = (margins
            .across
            .filter(|&margin| dot(across, across) > margin * margin))
        .and_then(|margin| self.wall(obstacle, unit(across), margin));
        let wall = match (along, across) {
            (Some(one), Some(other)) if one.safe < other.safe => other,
            (Some(wall), _) | (None, Some(wall)) => wall,
            (None, None) => return Some(false),
        };
        let is_clear = |part: &ControlPolygon<T, D>| {
            hull::clearance(&wall.direction, &part.points, obstacle) > wall.margin
        };
        if wall.safe >= T::one() {
            return (!is_clear(&self.polygon)).then_some(false);
        }
        let [mut dropped, mut kept] = [self.polygon.clone(), self.polygon.clone()];
        let mut drops = |&t: &T| {
            self.polygon.split(t, &mut dropped, &mut kept);
            is_clear(&dropped)
        };
        let Some(t) = self
            .arrival(&wall)
            .filter(&mut drops)
            .or_else(|| Some(wall.safe).filter(drops))
        else {
            return Some(false);
        };
        (self.polygon, self.error) = (kept, wall.error);
        let (lo, hi) = if from_start {
            (t, T::one())
        } else {
            (T::zero(), T::one() - t)
        };
        self.narrow(Interval { lo, hi });
        Some(true)
    }

    /// The wall `margin` beyond the obstacle in `direction`; `None` if the curve starts too near to
    /// be worth a cut.
    #[inline]
    fn wall(&self, obstacle: &[[T; D]], direction: [T; D], margin: T) -> Option<Wall<T, D>> {
        let points = self.polygon.points.as_slice();
        let top = obstacle
            .iter()
            .map(|&point| dot(direction, point))
            .fold(T::neg_infinity(), max);
        let start = dot(direction, points[0]) - top;
        if start <= margin + self.error {
            return None;
        }
        let error = self.error + self.polygon.rounding() * self.polygon.radius();
        let margin = margin + error;
        let cushion = margin * ratio(1, 32)
            + (top.abs() + taxicab(points[0])) * T::epsilon() * int(4 * (D + 3));
        if start - margin <= cushion + cushion {
            return None;
        }
        let mut wall = Wall {
            direction,
            margin,
            error,
            aim: top + margin + cushion,
            cushion,
            safe: T::zero(),
        };
        wall.safe = self.clip(&wall);
        Some(wall)
    }

    /// The height of control point i above the aim, times its weight.
    #[inline]
    fn height(&self, wall: &Wall<T, D>, i: usize) -> T {
        (dot(wall.direction, self.polygon.points[i]) - wall.aim) * self.polygon.weight(i)
    }

    /// Walks the lower hull of the heights, set out at i / n, until it comes down to zero.
    fn clip(&self, wall: &Wall<T, D>) -> T {
        let (mut corner, mut level) = (0, self.height(wall, 0));
        loop {
            let (mut run, mut fall) = (1, T::zero());
            for i in corner + 1..self.polygon.points.len() {
                let drop = level - self.height(wall, i);
                if drop * int(run) > fall * int(i - corner) {
                    (run, fall) = (i - corner, drop);
                }
            }
            if fall <= T::zero() || fall >= level {
                return (int::<T>(corner) + int::<T>(run) * level / fall)
                    / int(self.polygon.degree().max(1));
            }
            (corner, level) = (corner + run, level - fall);
        }
    }

    /// Where Newton's method finds the curve to reach the aim. One cut there does the work of many
    /// at the safe parameter, and adds the error of only one.
    fn arrival(&self, wall: &Wall<T, D>) -> Option<T> {
        let (degree, onward) = (
            self.polygon.degree(),
            Interval::between(wall.safe, T::one()),
        );
        let heights: Weights<T> = (0..=degree).map(|i| self.height(wall, i)).collect();
        let enough = half(wall.cushion)
            * self
                .polygon
                .weights
                .iter()
                .fold(T::one(), |it, &w| min(it, w));
        let (mut t, mut last_step) = (wall.safe, T::infinity());
        loop {
            let [early, late]: [T; 2] = kernel::last_level(degree, |i| heights[i], t);
            let height = kernel::lerp(early, late, t);
            let step = height / ((early - late) * int(degree));
            if height.abs() <= enough
                || !(step.abs() < last_step * ratio(7, 8) && onward.contains(t + step))
            {
                return (t > wall.safe && height >= -enough).then_some(t);
            }
            (t, last_step) = (t + step, step.abs());
        }
    }
}

/// A plane beyond which a piece is clear of the obstacle.
struct Wall<T, const D: usize> {
    direction: [T; D],
    /// Its distance from the obstacle, with the `error` that the piece has after a cut.
    margin: T,
    error: T,
    /// The height at which to cut: a `cushion` short, so that the check passes in spite of rounding.
    aim: T,
    cushion: T,
    /// How far the control polygon shows that the piece stays above the aim.
    safe: T,
}
