//! What the sieve sorts: parts of Bézier curves, each with the space round it.

use super::divider::{Divider, Plane, Tube};
use crate::curve::BezierRef;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{Each, taxicab};
use crate::pair::rail::{thickness, unit};

/// About how many radii apart two tubes must be for a divider to show it. It affects only the time.
const LOOSENESS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Fragment<'a, T: Scalar, const D: usize> {
    curve: BezierRef<'a, T, D>,
    range: Interval<T>,
    reach: T,
    /// The leaf that it belongs to.
    pub(super) owner: usize,
}

impl<'a, T: Scalar, const D: usize> Fragment<'a, T, D> {
    pub(super) fn whole(curve: BezierRef<'a, T, D>, reach: T, owner: usize) -> Self {
        Self {
            curve,
            range: Interval::unit(),
            reach,
            owner,
        }
    }

    pub(super) fn is_curved(&self) -> bool {
        self.curve.degree() > 1
    }

    /// Whether it is part of a curve, and so flat beside its reach that cutting gains nothing more.
    pub(super) fn is_flattened(&self) -> bool {
        let Tube { polygon, radius } = self.tube();
        self.is_curved() && thickness(&polygon, unit(polygon.chord())) <= radius * int(LOOSENESS)
    }

    /// Holds every point within reach of the piece; see "Divider".
    pub(super) fn tube(&self) -> Tube<T, D> {
        let polygon = &self.curve.polygon;
        if self.range == Interval::unit() {
            return Tube {
                polygon: polygon.owned(),
                radius: self.reach,
            };
        }
        // These need not be working coordinates, so underflow counts.
        let underflow = T::min_positive_value() / T::epsilon() * int(8192 * polygon.points.len());
        let cutting = polygon.rounding() * taxicab(self.curve.bounds.magnitudes());
        Tube {
            polygon: polygon.section(self.range),
            radius: self.reach + cutting + underflow,
        }
    }

    /// The part of the piece whose tube may reach below the plane, if any may.
    pub(super) fn clipped(&self, plane: &Plane<T, D>) -> Option<Self> {
        let part = plane.clip(&self.tube())?;
        Some(Self {
            range: self.range.image(&part).within(&self.range),
            ..*self
        })
    }

    fn halves(&self) -> [Self; 2] {
        self.range.halves().each(|range| Self { range, ..*self })
    }

    /// Whether halving the two, up to `depth` times, parts them.
    pub(super) fn can_be_parted(&self, other: &Self, depth: usize) -> bool {
        let [p, q] = [self.levelled(other), other.levelled(self)];
        // Boxes count only from a distance at which dividers, with their looser bounds, would too.
        let [of_p, of_q] = [&p, &q]
            .each(|it| Bounds::of(&it.tube.polygon.points).padded(it.tube.radius * int(LOOSENESS)));
        let (larger, smaller) = if of_p.size() >= of_q.size() {
            (self, other)
        } else {
            (other, self)
        };
        let are_halves_parted = || {
            larger
                .halves()
                .iter()
                .all(|half| half.can_be_parted(smaller, depth - 1))
        };
        !of_p.is_near(&of_q, T::zero()) || p.is_clear_of(&q) || (depth > 0 && are_halves_parted())
    }

    /// The piece with a divider of its own, which in space faces `other`.
    pub(super) fn levelled(&self, other: &Self) -> Levelled<'a, T, D> {
        let tube = self.tube();
        let divider = Divider::along(&tube.polygon, other.curve.polygon.first());
        Levelled {
            // Twice the reach covers the rounding of the corners.
            bounds: self.curve.bounds.padded(self.reach + self.reach),
            levels: divider.levels(&tube),
            tube,
            divider,
            piece: *self,
        }
    }
}

/// A piece, ready to be tested against others one by one.
pub(super) struct Levelled<'a, T: Scalar, const D: usize> {
    tube: Tube<T, D>,
    bounds: Bounds<T, D>,
    divider: Divider<T, D>,
    levels: Interval<T>,
    pub(super) piece: Fragment<'a, T, D>,
}

impl<T: Scalar, const D: usize> Levelled<'_, T, D> {
    pub(super) fn is_clear_of(&self, other: &Self) -> bool {
        let excludes = |p: &Self, q: &Self| !p.divider.levels(&q.tube).meets(&p.levels);
        !self.bounds.is_near(&other.bounds, T::zero())
            || excludes(self, other)
            || excludes(other, self)
    }
}
