//! Proves that a sharp corner of a curve hides no loop; see "Corner".

use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{ContourRef, Position, Section, SpanRef};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max, ratio};
use crate::math::vector::{Each, dot, norm, sub};
use crate::pair::contours::ContourPair;
use crate::pair::rail::unit;

/// Whether any root in a box of two spans of one curve closes a loop shorter than `neighbourhood`,
/// because the curve advances all the way from one span to the other.
pub(super) fn hides_no_loop<T: Scalar, const D: usize>(
    contours: &ContourPair<'_, T, D>,
    [u, v]: [Section<T>; 2],
    neighbourhood: T,
) -> bool {
    let curve = &contours.curves[0];
    let over_the_seam = || advances(curve, v.lo, u.hi.shifted(curve.count()), neighbourhood);
    advances(curve, u.lo, v.hi, neighbourhood)
        || (curve.closed && curve.seam_is_exact() && over_the_seam())
}

fn advances<T: Scalar, const D: usize>(
    curve: &ContourRef<'_, T, D>,
    lo: Position<T>,
    hi: Position<T>,
    neighbourhood: T,
) -> bool {
    let (section, first) = (Section { lo, hi }, lo.span);
    let last = section.last_span();
    let between = Section {
        lo: Position::joint(first + 1),
        hi: Position::joint(last),
    };
    if last <= first || (last > first + 1 && !curve.is_within(between, T::zero())) {
        return false;
    }
    // Raised, so that it covers the parameter however the difference rounds.
    let back = (T::one() - lo.t + T::epsilon()).min(T::one());
    let sides = [
        Side::new(curve.span(first), back, true),
        Side::new(curve.span(last), hi.on(last), false),
    ];
    let [before, after] = sides.each_ref().each(|side| unit(side.polygon.chord()));
    // Across the corner: both sides advance along it at the sine of half the angle between them.
    let direction = unit(sub(after, before));
    let rate = half(dot(direction, after));
    let shortfall =
        sides[0].shortfall(direction.map(T::neg), rate) + sides[1].shortfall(direction, rate);
    shortfall < rate * neighbourhood * ratio(7, 8)
}

/// A span from a joint on, less that joint, so that a short part keeps all its digits.
struct Side<T, const D: usize> {
    polygon: ControlPolygon<T, D>,
    /// The error of a leg, and of the products made from it.
    error: T,
}

impl<T: Scalar, const D: usize> Side<T, D> {
    fn new(span: SpanRef<'_, T, D>, width: T, is_reversed: bool) -> Self {
        let mut whole = span.polygon().owned();
        if is_reversed {
            whole.reverse();
        }
        whole.move_to_origin();
        // No point of the part has a larger share of the whole's points after the first.
        let share = (width * whole.spread() * int(span.degree())).min(T::one());
        let error = (span.error + whole.rounding() * whole.radius()) * share * int(8);
        let polygon = whole.section(Interval::between(T::zero(), width));
        Self { polygon, error }
    }

    /// How far its legs together may fall short of advancing along `direction` at this `rate`.
    fn shortfall(&self, direction: [T; D], rate: T) -> T {
        let of = |leg: [T; D]| {
            max(
                rate * norm(leg) - dot(direction, leg) + self.error,
                T::zero(),
            )
        };
        self.polygon
            .legs()
            .fold(T::zero(), |sum, leg| sum + of(leg))
    }
}
