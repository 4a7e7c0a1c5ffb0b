//! Cutting off the ends of a piece that are clear of an obstacle.
//!
//! Everything here is in rail coordinates: the first runs along the rail, the others across it.

use crate::curve::control_polygon::ControlPolygon;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, precision, ratio};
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
        let mut parts = None;
        for from_start in [true, false] {
            for _ in 0..most_cuts::<T>() {
                if !self.cut(obstacle, margins, from_start, &mut parts)? {
                    break;
                }
            }
            self.polygon.reverse();
        }
        Some(())
    }

    /// One cut at the polygon's first point. Returns whether it made one, or `None` if all is clear.
    fn cut(
        &mut self,
        obstacle: &[[T; D]],
        margins: Margins<T>,
        from_start: bool,
        parts: &mut Option<[ControlPolygon<T, D>; 2]>,
    ) -> Option<bool> {
        let tip = self.polygon.first();
        let error = self.error + self.polygon.rounding() * self.polygon.radius();
        let (mut along, mut across) = (axis(0), tip);
        along[0] = if tip[0] < obstacle[0][0] {
            -T::one()
        } else {
            T::one()
        };
        across[0] = T::zero();
        let fences = [
            margins.along.map(|margin| (along, margin)),
            margins
                .across
                .filter(|&margin| dot(across, across) > margin * margin)
                .map(|margin| (unit(across), margin)),
        ];
        let proposals = fences
            .into_iter()
            .flatten()
            .filter_map(|(direction, margin)| {
                Some((
                    self.advance(obstacle, direction, margin + error)?,
                    direction,
                    margin + error,
                ))
            });
        let Some((t, direction, margin)) =
            proposals.reduce(|one, other| if one.0 < other.0 { other } else { one })
        else {
            return Some(false);
        };
        let is_clear = |part: &ControlPolygon<T, D>| {
            hull::clearance(&direction, &part.points, obstacle) > margin
        };
        if t >= T::one() {
            return if is_clear(&self.polygon) {
                None
            } else {
                Some(false)
            };
        }
        let [dropped, kept] =
            parts.get_or_insert_with(|| [self.polygon.clone(), self.polygon.clone()]);
        self.polygon.split(t, dropped, kept);
        if !is_clear(dropped) {
            return Some(false);
        }
        core::mem::swap(&mut self.polygon, kept);
        self.error = error;
        let (lo, hi) = if from_start {
            (t, T::one())
        } else {
            (T::zero(), T::one() - t)
        };
        self.narrow(Interval { lo, hi });
        Some(true)
    }

    /// How far the control polygon suggests that the curve stays more than `margin` beyond the
    /// obstacle in `direction`; `None` if it starts too near to be worth a cut.
    fn advance(&self, obstacle: &[[T; D]], direction: [T; D], margin: T) -> Option<T> {
        let points = self.polygon.points.as_slice();
        let wall = obstacle
            .iter()
            .map(|&point| dot(direction, point))
            .fold(T::neg_infinity(), max);
        // Aim a little short, so that the check passes in spite of its own rounding.
        let cushion = margin * ratio(1, 32)
            + (wall.abs() + taxicab(points[0])) * T::epsilon() * int(4 * (D + 3));
        let height = |i: usize| dot(direction, points[i]) - wall - margin - cushion;
        if height(0) <= cushion {
            return None;
        }
        // Walk the lower hull of the weighted heights, set out at i / n, until it comes down to zero.
        let weighted = |i: usize| height(i) * self.polygon.weight(i);
        let (mut corner, mut level) = (0, weighted(0));
        loop {
            let (mut run, mut fall) = (1, T::zero());
            for i in corner + 1..points.len() {
                let drop = level - weighted(i);
                if drop * int(run) > fall * int(i - corner) {
                    (run, fall) = (i - corner, drop);
                }
            }
            if fall <= T::zero() || fall >= level {
                return Some(
                    (int::<T>(corner) + int::<T>(run) * level / fall)
                        / int(self.polygon.degree().max(1)),
                );
            }
            (corner, level) = (corner + run, level - fall);
        }
    }
}
