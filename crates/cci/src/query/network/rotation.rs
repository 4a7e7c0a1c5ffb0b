//! The order of the links round a vertex in the plane; see "Order at a vertex".

use bernstein::signs::{Bracket, Step};

use crate::curve::SpanRef;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, min, order, ratio};
use crate::math::sort::sort_by;
use crate::math::vector::{dot, norm, perpendicular, scale, sub};
use crate::pair::cell::widest_gap;

/// Where two links have both ends in common, they are compared at up to this many places between.
const PLACES: usize = 16;

/// A link, as it leaves the vertex.
#[derive(Clone, Copy)]
pub(super) struct Spoke<'a, T, const D: usize> {
    /// What the caller knows it by.
    pub(super) name: u32,
    curve: SpanRef<'a, T, D>,
    is_reversed: bool,
    /// From the vertex to its other end, which is its furthest point.
    chord: [T; D],
    length: T,
    /// Where it leaves the circle through the nearest of the other ends, and the angle of that.
    exit: [T; D],
    angle: T,
}

impl<'a, T: Scalar, const D: usize> Spoke<'a, T, D> {
    pub(super) fn new(name: u32, curve: SpanRef<'a, T, D>, is_reversed: bool) -> Self {
        let chord = scale(
            curve.polygon().chord(),
            if is_reversed { -T::one() } else { T::one() },
        );
        Self {
            name,
            curve,
            is_reversed,
            chord,
            length: norm(chord),
            exit: chord,
            angle: T::zero(),
        }
    }

    /// Its offset from the vertex where it is this far away.
    fn at(&self, radius: T) -> [T; D] {
        let (share, polygon) = (radius / self.length, self.curve.polygon());
        if share >= T::one() || polygon.degree() == 1 {
            return scale(self.chord, min(share, T::one()));
        }
        let (centre, guess) = if self.is_reversed {
            (polygon.last(), T::one() - share)
        } else {
            (polygon.first(), share)
        };
        let bracket = Bracket {
            lo: T::zero(),
            hi: T::one(),
            guess,
            rises: !self.is_reversed,
        };
        let (noise, mut last) = (norm(self.curve.point_error()), guess);
        let found = bracket.converge(|t| {
            let jet = self.curve.jet(t);
            let offset = sub(jet.point, centre);
            let value = norm(offset) - radius;
            last = t;
            Step {
                value,
                step: value * norm(offset) / dot(offset, jet.tangent),
                is_last: value.abs() <= noise,
            }
        });
        sub(
            polygon.point_at(Interval::unit().clamp(found.unwrap_or(last))),
            centre,
        )
    }

    /// The angle of that offset, followed from the exit without a jump.
    fn angle_at(&self, radius: T) -> T {
        let offset = self.at(radius);
        self.angle + dot(perpendicular(self.exit), offset).atan2(dot(self.exit, offset))
    }

    /// How far ahead of `other` it is, along a circle on which the two are well apart.
    fn lead(&self, other: &Self) -> T {
        let (reach, lead) = (min(self.length, other.length), |radius: T| {
            (self.angle_at(radius) - other.angle_at(radius)) * radius
        });
        if self.chord != other.chord {
            return lead(reach);
        }
        let leads = (1..PLACES).map(|k| lead(reach * ratio(k, PLACES)));
        leads
            .max_by(|p, q| order(&p.abs(), &q.abs()))
            .unwrap_or_else(T::zero)
    }
}

/// Puts the spokes in counterclockwise order.
pub(super) fn sort<T: Scalar, const D: usize>(spokes: &mut [Spoke<'_, T, D>], tolerance: T) {
    let radius = spokes
        .iter()
        .map(|spoke| spoke.length)
        .fold(T::infinity(), min);
    for spoke in spokes.iter_mut() {
        spoke.exit = spoke.at(radius);
        spoke.angle = spoke.exit[1].atan2(spoke.exit[0]);
    }
    sort_by(spokes, |p, q| order(&p.angle, &q.angle));
    // The circle is opened in its widest gap, so that no close pair is parted.
    let (count, turn) = (spokes.len(), T::zero().acos() * int(4));
    let gap = |k: usize| {
        spokes[k].angle - spokes[(k + count - 1) % count].angle + turn * int(usize::from(k == 0))
    };
    let first = (0..count)
        .max_by(|&i, &j| order(&gap(i), &gap(j)))
        .unwrap_or(0);
    spokes[..first]
        .iter_mut()
        .for_each(|spoke| spoke.angle = spoke.angle + turn);
    spokes.rotate_left(first);
    // Spokes that are still in contact there may yet change sides, and are compared further out.
    let is_close = |p: &Spoke<'_, T, D>, q: &Spoke<'_, T, D>| {
        half(q.angle - p.angle) * radius <= widest_gap(tolerance)
    };
    for close in spokes.chunk_by_mut(is_close) {
        for next in 1..close.len() {
            let mut hole = next;
            while hole > 0 && close[hole].lead(&close[hole - 1]) < T::zero() {
                close.swap(hole, hole - 1);
                hole -= 1;
            }
        }
    }
}
