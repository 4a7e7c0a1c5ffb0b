use nalgebra::SVector;
use num_traits::Float;

use crate::matrix::vector;
use crate::rounding::{above, below};

/// A closed box with sides parallel to the axes. Its bounds may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region<T, const N: usize> {
    /// The least value of each coordinate.
    pub lo: SVector<T, N>,
    /// The greatest value of each coordinate.
    pub hi: SVector<T, N>,
}

impl<T: Float, const N: usize> Region<T, N> {
    /// The ball of the infinity norm about `centre`, its corners rounded to nearest.
    #[inline]
    pub fn around(centre: &SVector<T, N>, radius: T) -> Self {
        Self::with_radii(centre, |_| radius)
    }

    /// Whether `point` lies in the box or on its boundary.
    #[inline]
    pub fn contains(&self, point: &SVector<T, N>) -> bool {
        (0..N).all(|i| self.lo[i] <= point[i] && point[i] <= self.hi[i])
    }

    /// Whether all of `other` lies in the box.
    #[inline]
    pub fn encloses(&self, other: &Self) -> bool {
        (0..N).all(|i| self.lo[i] <= other.lo[i] && other.hi[i] <= self.hi[i])
    }

    /// Whether the two boxes, neither of them empty, have a point in common.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (0..N).all(|i| self.lo[i] <= other.hi[i] && other.lo[i] <= self.hi[i])
    }

    /// The middle of a finite box, rounded.
    #[inline]
    pub fn centre(&self) -> SVector<T, N> {
        let two = T::one() + T::one();
        vector(|i| self.lo[i] / two + self.hi[i] / two)
    }

    /// A box that holds the exact closed ball.
    #[inline]
    pub(crate) fn outside_ball(centre: &SVector<T, N>, radius: T) -> Self {
        let roundoff = T::epsilon() / (T::one() + T::one());
        Self::with_radii(centre, |x| above(radius + x.abs() * roundoff, 3))
    }

    /// A box, perhaps empty, that lies in the exact open ball.
    #[inline]
    pub(crate) fn inside_ball(centre: &SVector<T, N>, radius: T) -> Self {
        let radius = below(radius, 3);
        Self::with_radii(centre, |x| radius - x.abs() * T::epsilon())
    }

    #[inline]
    pub(crate) fn clipped_to(&self, other: &Self) -> Self {
        let larger = |a: T, b: T| if a < b { b } else { a };
        let smaller = |a: T, b: T| if b < a { b } else { a };
        Self {
            lo: vector(|i| larger(self.lo[i], other.lo[i])),
            hi: vector(|i| smaller(self.hi[i], other.hi[i])),
        }
    }

    #[inline]
    fn with_radii(centre: &SVector<T, N>, radius_at: impl Fn(T) -> T) -> Self {
        Self {
            lo: vector(|i| centre[i] - radius_at(centre[i])),
            hi: vector(|i| centre[i] + radius_at(centre[i])),
        }
    }
}
