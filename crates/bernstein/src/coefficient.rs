use num_traits::Float;

/// A coefficient of a polynomial: a scalar `T`, or a point `[T; N]`.
///
/// Every operation acts on each component by itself, so a bound stated for a scalar holds for each
/// component of a point.
pub trait Coefficient<T: Float>: Copy {
    /// The coefficient whose components all equal `value`.
    fn splat(value: T) -> Self;

    /// The components, in order.
    fn components(&self) -> &[T];

    /// Applies `f` to matching components of `self` and `other`.
    fn zip_components(self, other: Self, f: impl Fn(T, T) -> T) -> Self;

    /// Applies `f` to each component.
    #[inline]
    fn map_components(self, f: impl Fn(T) -> T) -> Self {
        self.zip_components(self, |x, _| f(x))
    }
}

impl<T: Float> Coefficient<T> for T {
    #[inline]
    fn splat(value: T) -> Self {
        value
    }

    #[inline]
    fn components(&self) -> &[T] {
        core::slice::from_ref(self)
    }

    #[inline]
    fn zip_components(self, other: Self, f: impl Fn(T, T) -> T) -> Self {
        f(self, other)
    }
}

impl<T: Float, const N: usize> Coefficient<T> for [T; N] {
    #[inline]
    fn splat(value: T) -> Self {
        [value; N]
    }

    #[inline]
    fn components(&self) -> &[T] {
        self
    }

    #[inline]
    fn zip_components(mut self, other: Self, f: impl Fn(T, T) -> T) -> Self {
        for i in 0..N {
            self[i] = f(self[i], other[i]);
        }
        self
    }
}
