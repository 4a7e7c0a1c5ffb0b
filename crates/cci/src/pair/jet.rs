//! A span's values and derivatives, with their errors.

use bernstein::kernel::last_level;
use bernstein::{gamma, kernel};

use crate::curve::SpanRef;
use crate::math::scalar::{Scalar, int, is_small, max, min, underflow};
use crate::math::vector::{add, divide, norm, scale, sub};

/// A point of a curve and the derivative there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet<T, const D: usize> {
    pub(crate) point: [T; D],
    pub(crate) tangent: [T; D],
    /// The factor between `tangent` and the difference of two points in the control hull.
    pub(crate) rate: T,
}

/// A bound on each coordinate of the second derivative near a parameter; see "Derivative bounds".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Derivatives<T, const D: usize> {
    pub(crate) second: [T; D],
    /// How far from that parameter they hold.
    pub(crate) radius: T,
}

impl<T: Scalar, const D: usize> SpanRef<'_, T, D> {
    /// How far a computed section or point of the curve can be from the exact one.
    pub(crate) fn section_error(&self) -> T {
        self.error + self.polygon().rounding() * norm(self.bounds().magnitudes())
    }

    /// The point and tangent at `t` in [0, 1].
    #[inline(never)]
    pub(crate) fn jet(&self, t: T) -> Jet<T, D> {
        match self.degree() {
            // With a constant degree the loops unroll.
            1 if const { is_small::<T>() } => self.jet_of_degree(1, t),
            2 if const { is_small::<T>() } => self.jet_of_degree(2, t),
            3 if const { is_small::<T>() } => self.jet_of_degree(3, t),
            degree => self.jet_of_degree(degree, t),
        }
    }

    #[inline(always)]
    fn jet_of_degree(&self, degree: usize, t: T) -> Jet<T, D> {
        let (points, weights) = (self.points(), self.weights());
        if weights.is_empty() {
            let [early, late] = last_level(degree, |i| points[i], t);
            let rate = int(degree);
            return Jet {
                point: kernel::lerp(early, late, t),
                tangent: scale(sub(late, early), rate),
                rate,
            };
        }
        let [early, late] = last_level(degree, |i| scale(points[i], weights[i]), t);
        let [early_weight, late_weight]: [T; 2] = last_level(degree, |i| weights[i], t);
        let weight = kernel::lerp(early_weight, late_weight, t);
        let rate = int::<T>(degree) * (early_weight / weight) * (late_weight / weight);
        Jet {
            point: divide(kernel::lerp(early, late, t), weight),
            tangent: scale(
                sub(divide(late, late_weight), divide(early, early_weight)),
                rate,
            ),
            rate,
        }
    }

    /// The error in each coordinate of [`Jet::point`]; see "Jets".
    #[inline]
    pub(crate) fn point_error(&self) -> [T; D] {
        let levels = 3 * self.degree() + 1;
        let relative = gamma::<T>(if self.weights().is_empty() {
            levels
        } else {
            2 * levels + 2
        });
        let absolute = self.error + underflow();
        add(scale(self.bounds().magnitudes(), relative), [absolute; D])
    }

    /// The error in each coordinate of [`Jet::tangent`]; see "Jets".
    #[inline]
    pub(crate) fn tangent_error(&self, jet: &Jet<T, D>) -> [T; D] {
        let points = if self.weights().is_empty() { 3 } else { 8 };
        scale(self.point_error(), jet.rate * int(points))
    }

    /// Bounds on the exact curve's derivatives near `t` in [0, 1].
    #[inline(always)]
    pub(crate) fn derivatives(&self, t: T) -> Derivatives<T, D> {
        let (weights, degree) = (self.weights(), self.degree());
        let extent = add(self.bounds().extent(), [self.error + self.error; D]);
        let (second, rate): (T, T) = if weights.is_empty() {
            (int(4 * degree * degree.saturating_sub(1)), int(degree))
        } else {
            let [early, late]: [T; 2] = last_level(degree, |i| weights[i], t);
            let heaviest = weights.iter().fold(T::zero(), |most, &w| max(most, w));
            let spread = (heaviest + heaviest) / kernel::lerp(early, late, t);
            let rate = int::<T>(degree) * min(spread, min(t, T::one() - t).recip());
            (rate * rate * int(16), rate)
        };
        Derivatives {
            second: scale(extent, second),
            radius: (rate * int(4)).recip(),
        }
    }
}
