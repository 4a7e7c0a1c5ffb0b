//! A plane conic against a segment. Its height above the line, times its weight, is a quadratic;
//! see "Conic".

use bernstein::gamma;

use super::line::{ALONG, HEIGHT, Line};
use super::quadratic::{Quadratic, Roots};
use crate::curve::SpanRef;
use crate::intersection::{Intersection, Meeting, Passage, Results};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min, ratio, underflow};
use crate::math::vector::{Each, add, divide, from_fn, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::cover_gap;

/// The roundings in a root's height, or in a point of the conic, whichever are more.
pub(super) const ROUNDINGS: usize = 16;

/// The ratio of weights above which bounds from the greatest speed would be loose.
const MAX_SPREAD: usize = 8;

/// `a` has degree 2, and `b` degree 1.
pub(super) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    let line = Line::of(&pair.b)?;
    let conic = Conic::of(&pair.a, line.start);
    let size = conic.size() + line.length();
    let noise = pair.a.error + pair.b.error + gamma::<T>(ROUNDINGS) * size;
    let per_distance = conic.heaviest() * line.length();
    let levels = Levels::new(pair.tolerance, noise, per_distance, T::zero());
    let heights = from_fn(|i| line.coordinates(conic.offsets[i])[HEIGHT] * conic.weights[i]);
    conic.cross(heights, &levels, |_| line, |_, _, _| true, results)
}

/// What is allowed for, as distances and as values of the quadratic.
pub(super) struct Levels<T> {
    tolerance: T,
    /// How far the computed curves and their points can be from the exact ones.
    noise: T,
    /// No exact root has a larger value.
    error: T,
    /// No contact up to 2τ has a larger value.
    band: T,
}

impl<T: Scalar> Levels<T> {
    /// For a quadratic that is at most `per_distance` times the gap, plus `rounding`.
    #[inline]
    pub(super) fn new(tolerance: T, noise: T, per_distance: T, rounding: T) -> Self {
        let error = noise * per_distance + rounding + underflow();
        Self {
            tolerance,
            noise,
            error,
            band: cover_gap(tolerance) * per_distance + error,
        }
    }
}

/// A span of degree 2, as seen from the start of the other curve.
pub(super) struct Conic<T, const D: usize> {
    pub(super) offsets: [[T; D]; 3],
    weights: [T; 3],
    extent: T,
}

impl<T: Scalar, const D: usize> Conic<T, D> {
    #[inline]
    pub(super) fn of(span: &SpanRef<'_, T, D>, origin: [T; D]) -> Self {
        let points = &span.points()[..3];
        Self {
            offsets: from_fn(|i| sub(points[i], origin)),
            weights: span.weights().try_into().unwrap_or([T::one(); 3]),
            extent: taxicab(span.bounds().extent()),
        }
    }

    /// No offset is longer.
    #[inline]
    pub(super) fn size(&self) -> T {
        let [first, middle, last] = self.offsets;
        max(max(taxicab(first), taxicab(middle)), taxicab(last))
    }

    #[inline]
    fn heaviest(&self) -> T {
        max(max(self.weights[0], self.weights[1]), self.weights[2])
    }

    #[inline]
    fn spread(&self) -> T {
        self.heaviest() / min(min(self.weights[0], self.weights[1]), self.weights[2])
    }

    /// No less than the greatest speed.
    #[inline]
    fn speed(&self) -> T {
        (self.extent + self.extent) * self.spread()
    }

    /// The touch at the turning point of the quadratic, and the conic's offset there; see "Tangent conic".
    /// `Some(None)` if all contact is off one of the spans.
    #[inline(never)]
    fn tangency(
        &self,
        [first, middle, last]: [T; 3],
        levels: &Levels<T>,
        line_at: impl Fn([T; D]) -> Line<T, D>,
    ) -> Option<Option<(Meeting<T, D>, [T; D])>> {
        let bend = (first - middle) + (last - middle);
        let turn = (first - middle) / bend;
        let depth = max(((first - middle) * turn - first) / bend, T::zero());
        let reach = (depth + (levels.band + levels.error) / bend.abs()).sqrt();
        // The turning point is well conditioned only if it is near the span, and the contact short.
        if !(reach * int(4) <= T::one() && turn.abs() <= int(2)) {
            return None;
        }
        let inset = min(turn, T::one() - turn);
        if inset < -reach {
            return Some(None);
        }
        let offset = self.offset_at(Interval::unit().clamp(turn));
        let line = line_at(offset);
        let coordinates = line.coordinates(offset);
        let stray = self.speed() * reach + cover_gap(levels.tolerance) + levels.noise * int(4);
        let stray = stray * line.length() + underflow();
        if !line.holds(coordinates[ALONG], stray)? {
            return Some(None);
        }
        let meeting = line.crossing(turn, coordinates, [reach, stray]);
        let is_one_stretch =
            self.spread() <= ratio(3, 2) && max(levels.noise, meeting.gap) <= levels.tolerance;
        (inset > reach && is_one_stretch).then_some(Some((meeting, offset)))
    }

    #[inline]
    fn offset_at(&self, t: T) -> [T; D] {
        let rest = T::one() - t;
        let basis = [rest * rest, (rest + rest) * t, t * t];
        let shares: [T; 3] = from_fn(|i| basis[i] * self.weights[i]);
        let [first, middle, last] = from_fn(|i| scale(self.offsets[i], shares[i]));
        divide(
            add(add(first, last), middle),
            shares[0] + shares[2] + shares[1],
        )
    }

    /// Appends the crossings at the roots of the quadratic with these `coefficients`. `line_at`
    /// gives the axes that place the conic's offset on the other curve. `accept` sees each crossing,
    /// with that offset and the quadratic's slope, and may refuse it.
    #[inline]
    pub(super) fn cross(
        &self,
        coefficients: [T; 3],
        levels: &Levels<T>,
        line_at: impl Fn([T; D]) -> Line<T, D>,
        accept: impl Fn(&mut Meeting<T, D>, [T; D], T) -> bool,
        results: &mut Results<T, D>,
    ) -> Option<()> {
        let Roots { roots, slope } = match Quadratic::of(coefficients, levels.band) {
            Quadratic::Clear => return Some(()),
            Quadratic::Crosses(roots) => roots,
            Quadratic::MayTouch => {
                let (meeting, offset) = match self.tangency(coefficients, levels, line_at)? {
                    Some(touch) => touch,
                    None => return Some(()),
                };
                let mut meeting = Meeting {
                    passage: Passage::SameSide,
                    ..meeting
                };
                return accept(&mut meeting, offset, T::infinity())
                    .then(|| results.push(Intersection::Touch(meeting)));
            }
        };
        let per_value = slope.recip();
        let rounding = T::epsilon() + T::epsilon();
        let [radius, reach] =
            [levels.error, levels.band].each(|level| level * per_value + rounding);
        let (spread, speed) = (self.spread(), self.speed());
        let noise = levels.noise * int(4);
        for root in roots {
            let inset = min(root, T::one() - root);
            if inset < -reach {
                continue;
            }
            let offset = self.offset_at(Interval::unit().clamp(root));
            let line = line_at(offset);
            let coordinates = line.coordinates(offset);
            let stray = speed * reach + cover_gap(levels.tolerance) + noise;
            if !line.holds(coordinates[ALONG], stray * line.length() + underflow())? {
                continue;
            }
            let radii = [radius, (speed * radius + noise) * line.length()];
            let mut meeting = line.crossing(root, coordinates, radii);
            let is_plain =
                (inset > reach) & (spread <= int(MAX_SPREAD)) & (meeting.gap <= levels.tolerance);
            if !(is_plain && accept(&mut meeting, offset, slope)) {
                return None;
            }
            results.push(Intersection::Crossing(meeting));
        }
        Some(())
    }
}
