//! Where a plane cubic meets itself; see "Loop".
//!
//! The slope of a chord, (a(u) − a(v)) / (u − v), is linear in u + v and u² + uv + v². Where it is
//! steep, contact is with the curve's own neighbourhood. It is flat only near one pair (u, v).

use bernstein::gamma;

use super::handover::inner_crossing;
use super::{FastSearch, Job};
use crate::certify::{Plane, certify, converge};
use crate::curve::SpanRef;
use crate::intersection::{Intersection, Results};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, is_small, max, min, ratio, underflow};
use crate::math::vector::{Each, distance, dot, from_fn, perpendicular, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::cover_gap;

/// The roundings in a coefficient of a power, a product of two, and a quotient of those.
const ROUNDINGS: usize = 16;

/// A loop must reach more than this many tolerances: the neighbourhood, and one for rounding.
const LEAST_LOOP: usize = 8 + 1;

/// The most boxes to a side in which a loop is sought. Smaller ones would be mostly rounding.
const FINEST_BOX: usize = 256;

/// Appends the crossing of an exact curve with itself, if it has one, and returns true. It returns
/// false, and appends nothing, if there may be other contact to report.
#[inline]
pub(crate) fn solve<T: Scalar, const D: usize>(
    span: &SpanRef<'_, T, D>,
    tolerance: T,
    fast: &mut FastSearch<T, D>,
    results: &mut Results<T, D>,
) -> bool {
    let found = match Contact::of(span, tolerance) {
        Some(Contact::At(found)) => found,
        other => return other.is_some(),
    };
    let (a, b) = (*span, *span);
    let crossing = found.crossing(Pair { a, b, tolerance }, fast);
    results.extend(crossing);
    crossing.is_some()
}

/// A cubic's contact with itself up to twice the tolerance, other than with its own neighbourhood.
pub(crate) enum Contact<T> {
    Nowhere,
    At(Loop<T>),
}

/// The square of parameters that holds the contact, and the parameter half way round the loop.
pub(crate) struct Loop<T> {
    pub(crate) centre: [T; 2],
    pub(crate) reach: T,
    pub(crate) tip: T,
}

impl<T: Scalar> Contact<T> {
    /// `None` if it cannot be told, or the curve is no plane polynomial cubic.
    #[inline]
    pub(crate) fn of<const D: usize>(span: &SpanRef<'_, T, D>, tolerance: T) -> Option<Self> {
        let is_cubic = span.degree() == 3 && span.weights().is_empty();
        if !(const { D == 2 && is_small::<T>() } && is_cubic) {
            return None;
        }
        let chords = Chords::of(span.points(), tolerance)?;
        // Along a chord that is steeper than this, the curve strays less than half the gap.
        let flat = half(((bend(span.points()) + chords.error) * chords.gap).sqrt());
        if chords.is_never_as_flat_as(flat) {
            return Some(Self::Nowhere);
        }
        let root = chords.root();
        let [square, from_start, from_end] = root.limits();
        let inset = min(square, min(from_start, from_end));
        let [_, change] = chords.radii(&root, flat);
        if inset < -change {
            return Some(Self::Nowhere);
        }
        // The slope at any contact near the root, if its chord is known to be long.
        let slope = half(chords.gap) / (square - change).sqrt();
        if !(square > change && slope < half(flat)) {
            return None;
        }
        let ([of_sum, change], half_width) = (chords.radii(&root, slope), square.sqrt());
        if inset < -change {
            return Some(Self::Nowhere);
        }
        let reach = half(of_sum) + change / half_width + T::epsilon() * int(4);
        let tip = half(root.sum);
        let centre = [tip - half_width, tip + half_width];
        Some(Self::At(Loop { centre, reach, tip }))
    }
}

impl<T: Scalar> Loop<T> {
    /// The crossing to which all contact of two cubics in the square belongs, if the loop, which is
    /// on the first, leaves its neighbourhood.
    #[inline]
    pub(crate) fn crossing<const D: usize>(
        &self,
        pair: Pair<'_, T, D>,
        fast: &mut FastSearch<T, D>,
    ) -> Option<Intersection<T, D>> {
        let crossing = by_certificate(&pair, self.centre, self.reach)
            .or_else(|| by_search(pair, self.centre, self.reach, fast))?;
        let size = distance(pair.a.jet(self.tip).point, crossing.point().into());
        (size > pair.tolerance * int(LEAST_LOOP)).then_some(crossing)
    }
}

/// The crossing, if the curves are as good as straight in the square. At the default tolerance they
/// are, and this takes a third of the time of a search.
#[inline]
fn by_certificate<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    [u, v]: [T; 2],
    reach: T,
) -> Option<Intersection<T, D>> {
    let region = Region::around(u, v, reach);
    let bend = max(bend(pair.a.points()), bend(pair.b.points()));
    if !(Region::unit().surrounds(&region) && bend * reach * reach <= pair.tolerance) {
        return None;
    }
    let at = converge(pair, pair.sample(u, v), &region, Plane::tangent_at)?;
    let root = certify(pair, &at).filter(|root| root.uniqueness.encloses(&region))?;
    Some(Intersection::Crossing(root.meeting))
}

/// The same, by the fast search.
fn by_search<T: Scalar, const D: usize>(
    pair: Pair<'_, T, D>,
    centre: [T; 2],
    reach: T,
    fast: &mut FastSearch<T, D>,
) -> Option<Intersection<T, D>> {
    let mut job = Job::new(pair);
    fast.clear();
    fast.search_part(&mut job, box_round(centre, reach)?);
    let mut records = fast.records.of(&job);
    inner_crossing(records.next().filter(|_| records.next().is_none())?)
}

/// A box of the unit square that the fast search can take, and that holds all of the square within
/// `reach` of `centre`.
fn box_round<T: Scalar>(centre: [T; 2], reach: T) -> Option<Region<T>> {
    let mut radius = ratio::<T>(1, FINEST_BOX);
    while radius < reach + reach && radius < T::one() {
        radius = radius + radius;
    }
    let limits = Interval {
        lo: radius,
        hi: T::one() - radius,
    };
    let [u, v] = centre.each(|t| limits.clamp((t / radius).round() * radius));
    (radius < half(T::one())).then(|| Region::around(u, v, radius))
}

/// A bound on a cubic's second derivative, but for rounding.
#[inline]
fn bend<T: Scalar, const D: usize>(points: &[[T; D]]) -> T {
    let legs: [[T; D]; 3] = from_fn(|i| sub(points[i + 1], points[i]));
    max(
        taxicab(sub(legs[1], legs[0])),
        taxicab(sub(legs[2], legs[1])),
    ) * int(6)
}

/// The slope of a chord, as `c₁ + c₂ · sum + c₃ · squares`.
struct Chords<T> {
    /// Its product with the normal of c₃ is `determinant · sum − numerators[0]`, and likewise with
    /// that of c₂ for `squares`.
    determinant: T,
    numerators: [T; 2],
    /// No less than the lengths of those two normals.
    lengths: [T; 2],
    /// The error of a slope.
    error: T,
    /// No contact up to 2τ has a larger gap, on the computed curve.
    gap: T,
}

/// The values of u + v and u² + uv + v² at which the slope is zero.
struct Root<T> {
    sum: T,
    squares: T,
}

impl<T: Scalar> Root<T> {
    /// ((v − u) / 2)², uv and (1 − u)(1 − v). None is negative if u and v are in [0, 1].
    fn limits(&self) -> [T; 3] {
        let product = self.sum * self.sum - self.squares;
        [
            self.squares - self.sum * self.sum * ratio(3, 4),
            product,
            product - self.sum + T::one(),
        ]
    }
}

impl<T: Scalar> Chords<T> {
    /// `None` if the ends may meet, which is a result however small the curve is.
    fn of<const D: usize>(points: &[[T; D]], tolerance: T) -> Option<Self> {
        let legs: [[T; D]; 3] = from_fn(|i| sub(points[i + 1], points[i]));
        let bends = [sub(legs[1], legs[0]), sub(legs[2], legs[1])];
        let powers = [
            scale(legs[0], int(3)),
            scale(bends[0], int(3)),
            sub(bends[1], bends[0]),
        ];
        // The coefficients, each times the most that it is multiplied by, come to twelve of these.
        let size = taxicab(legs[0]) + taxicab(legs[1]) + taxicab(legs[2]);
        let error = gamma::<T>(ROUNDINGS) * size * int(12);
        let cross = |i: usize, j: usize| dot(perpendicular(powers[i]), powers[j]);
        let chords = Self {
            determinant: cross(1, 2),
            numerators: [cross(2, 0), cross(0, 1)],
            lengths: [taxicab(powers[2]), taxicab(powers[1])],
            error,
            gap: cover_gap(tolerance),
        };
        (distance(points[0], points[3]) > chords.gap).then_some(chords)
    }

    /// How far from zero each product with a normal can be, at a slope this small.
    fn bands(&self, slope: T) -> [T; 2] {
        self.lengths
            .each(|length| (slope + self.error) * length + underflow())
    }

    /// The test needs no quotient, so it serves curves whose determinant is zero.
    fn is_never_as_flat_as(&self, slope: T) -> bool {
        let bands = self.bands(slope);
        let is_clear = |k: usize, highest: usize| {
            let middle = self.determinant * ratio(highest, 2);
            (middle - self.numerators[k]).abs() - middle.abs() > bands[k]
        };
        is_clear(0, 2) | is_clear(1, 3)
    }

    fn root(&self) -> Root<T> {
        let [sum, squares] = self
            .numerators
            .each(|numerator| numerator / self.determinant);
        Root { sum, squares }
    }

    /// How far the sum, and any of the [limits](Root::limits), can be from the root's at a slope
    /// this small.
    fn radii(&self, root: &Root<T>, slope: T) -> [T; 2] {
        let [sum, squares] = self.bands(slope).each(|band| band / self.determinant.abs());
        [
            sum,
            squares + sum * (root.sum.abs() * int(2) + T::one() + sum),
        ]
    }
}
