//! Checks of a proposed direction. Every exclusion rests on this file alone; see "Clearance" and
//! "Checker".

use num_traits::{Float, One, Zero};

use crate::lanes::Lanes;
use crate::rounding::{allowance, count, underflow};
use crate::vector::{dot, largest};

/// A proved lower bound on how far `first` lies beyond `second` along `direction`.
///
/// The exact quantity is (min d·p − max d·q) / |d|₂ over p in `first` and q in `second`. If the
/// bound is positive, the two convex hulls are at least that far apart; for how far they are, see
/// [`distance`](crate::distance). It is never NaN: a zero
/// direction, a coordinate that is not finite or an overflow gives −∞. Otherwise an empty set
/// gives +∞.
///
/// ```
/// let gap = hull::clearance(&[2.0, 0.0], &[[3.0, 0.0], [4.0, 1.0]], &[[1.0, 5.0]]);
/// assert!(1.999_999 < gap && gap <= 2.0);
/// ```
pub fn clearance<T: Float, const D: usize>(
    direction: &[T; D],
    first: &[[T; D]],
    second: &[[T; D]],
) -> T {
    let size = largest(direction);
    let unit = direction.map(|x| x / size);
    let length = dot(&unit, &unit).sqrt();
    // A coordinate of zero has no error, and an underflow term for it would make slow subnormals.
    let errors = core::array::from_fn(|k| match direction[k] == T::zero() {
        true => T::zero(),
        false => unit[k].abs() * allowance(D + 3) + underflow(4),
    });
    let (Some(low), Some(high)) = (
        floor(&unit, &errors, first),
        floor(&unit.map(T::neg), &errors, second),
    ) else {
        return T::neg_infinity();
    };
    if length > T::zero() && (first.is_empty() || second.is_empty()) {
        return T::infinity();
    }
    let gap = (low + high) / length;
    let bound = gap - (gap.abs() * allowance(D + 6) + underflow(4));
    if bound.is_finite() {
        bound
    } else {
        T::neg_infinity()
    }
}

/// A lower bound on the least projection of `points`, for a direction with these `errors`.
fn floor<T: Float, const D: usize>(unit: &[T; D], errors: &[T; D], points: &[[T; D]]) -> Option<T> {
    points.iter().try_fold(T::infinity(), |least, point| {
        let error = dot(errors, &point.map(T::abs)) + underflow(8 * D + 4);
        let low = dot(unit, point) - error;
        low.is_finite().then(|| least.min(low))
    })
}

/// Checks directions in an inner loop, with no square root, division or allocation.
///
/// It trades a little sharpness for speed: where [`clearance`] follows each coordinate, this uses
/// one bound for all of them, and may ask for up to √D times the margin.
///
/// ```
/// let checker = hull::Checker::new(4.0, 0.1);
/// let (a, b) = ([[0.0, 0.0], [4.0, 4.0]], [[1.0, 0.0], [4.0, 3.0]]);
/// assert!(!checker.separates_along_axes(&a, &b));
/// assert!(checker.separates(&[1.0, -1.0], &a, &b));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Checker<T> {
    /// The margin, rounded up.
    margin: T,
    /// What one coordinate adds to the rounding error of a gap, for a direction of 1-norm one.
    rounding: T,
    /// More than any gap, for a direction of 1-norm one.
    reach: T,
}

impl<L: Lanes> Checker<L> {
    /// A checker that proves convex hulls to be more than `margin` apart, in Euclidean distance.
    ///
    /// The caller promises that every coordinate x of every point satisfies |x| ≤ `bound`, which
    /// also rules out NaN. Directions may be anything. A negative margin counts as zero.
    #[inline(always)]
    pub fn new(bound: L, margin: L) -> Self {
        let all = |value| bound.filled(value);
        let margin = all(L::Scalar::zero()).greater(margin);
        Self {
            margin: margin * all(L::Scalar::one() + allowance(3)) + all(underflow(4)),
            rounding: bound.magnitude() * all(L::Scalar::epsilon()) + all(underflow(2)),
            reach: bound.magnitude() * all(count(4)),
        }
    }

    /// Like [`Checker::separates`], with a direction and two sets in each of the [`Lanes`].
    ///
    /// ```
    /// let checker = hull::Checker::new(4.0, 0.1);
    /// let (a, b) = ([[0.0, 0.0], [4.0, 4.0]], [[1.0, 0.0], [4.0, 3.0]]);
    /// assert!(checker.separates_lanes(&[1.0, -1.0], a.into_iter(), b.into_iter()));
    /// ```
    #[inline(always)]
    pub fn separates_lanes<const D: usize>(
        &self,
        direction: &[L; D],
        first: impl Iterator<Item = [L; D]>,
        second: impl Iterator<Item = [L; D]>,
    ) -> L::Mask {
        let all = |value| self.margin.filled(value);
        let slope = (self.margin + self.rounding * all(count(D)))
            * all(L::Scalar::one() + allowance(2 * D + 8));
        let mut length = direction
            .first()
            .map_or(all(L::Scalar::zero()), |x| x.magnitude());
        for x in direction.iter().skip(1) {
            length = length + x.magnitude();
        }
        let gap = gap(
            self.heights(direction, first),
            self.heights(direction, second),
        );
        gap.exceeds(length * slope + all(underflow(8 * D + 8)))
            & all(L::Scalar::infinity()).exceeds(length * self.reach)
    }

    /// Whether some coordinate axis proves two boxes more than the margin apart, in each of the
    /// [`Lanes`]. A box is its lowest corner and its highest.
    ///
    /// ```
    /// let checker = hull::Checker::new(4.0, 0.1);
    /// assert!(checker.separates_boxes(&[[0.0, 0.0], [1.0, 4.0]], &[[2.0, 1.0], [3.0, 2.0]]));
    /// ```
    #[inline(always)]
    pub fn separates_boxes<const D: usize>(
        &self,
        first: &[[L; D]; 2],
        second: &[[L; D]; 2],
    ) -> L::Mask {
        // Rounding is monotone, so a difference that is rounded to more than the margin was more.
        let mut widest = self.margin;
        for k in 0..D {
            let gap = (first[0][k] - second[1][k]).greater(second[0][k] - first[1][k]);
            widest = if k == 0 { gap } else { widest.greater(gap) };
        }
        widest.exceeds(self.margin)
    }

    /// The least and the greatest projection of the points.
    #[inline(always)]
    fn heights<const D: usize>(
        &self,
        direction: &[L; D],
        points: impl Iterator<Item = [L; D]>,
    ) -> [L; 2] {
        let all = |value| self.margin.filled(value);
        let mut range = [all(L::Scalar::infinity()), all(L::Scalar::neg_infinity())];
        for point in points {
            let mut height = all(L::Scalar::zero());
            for k in 0..D {
                let term = direction[k] * point[k];
                height = if k == 0 { term } else { height + term };
            }
            range = [range[0].lesser(height), range[1].greater(height)];
        }
        range
    }
}

impl<T: Float> Checker<T> {
    /// Whether `direction` or its opposite proves the hulls more than the margin apart.
    #[inline]
    pub fn separates<const D: usize>(
        &self,
        direction: &[T; D],
        first: &[[T; D]],
        second: &[[T; D]],
    ) -> bool {
        self.separates_lanes(direction, first.iter().copied(), second.iter().copied())
    }

    /// Whether one of `directions` does.
    #[inline]
    pub fn separates_along_any<const D: usize, const K: usize>(
        &self,
        directions: &[[T; D]; K],
        first: &[[T; D]],
        second: &[[T; D]],
    ) -> bool {
        (directions.iter()).any(|direction| self.separates(direction, first, second))
    }

    /// Whether some coordinate axis proves the hulls more than the margin apart.
    #[inline]
    pub fn separates_along_axes<const D: usize>(
        &self,
        first: &[[T; D]],
        second: &[[T; D]],
    ) -> bool {
        let ([low, high], [lo, hi]) = (corners(first), corners(second));
        (0..D)
            .map(|k| gap([low[k], high[k]], [lo[k], hi[k]]))
            .reduce(Lanes::greater)
            .is_some_and(|widest| widest > self.margin)
    }
}

/// The space between two ranges; negative where they overlap.
#[inline(always)]
fn gap<L: Lanes>(first: [L; 2], second: [L; 2]) -> L {
    (first[0] - second[1]).greater(second[0] - first[1])
}

/// The box round the points.
#[inline(always)]
fn corners<T: Float, const D: usize>(points: &[[T; D]]) -> [[T; D]; 2] {
    let Some((&first, rest)) = points.split_first() else {
        return [[T::infinity(); D], [T::neg_infinity(); D]];
    };
    let (mut low, mut high) = (first, first);
    for point in rest {
        for k in 0..D {
            (low[k], high[k]) = (point[k].lesser(low[k]), point[k].greater(high[k]));
        }
    }
    [low, high]
}
