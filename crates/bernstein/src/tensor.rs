use alloc::vec::Vec;
use core::marker::PhantomData;

use num_traits::Float;

use crate::fibre::{self, Fibre, ProductWeights};
use crate::{Bounds, Coefficient, Error, Estimate, kernel};

/// A tensor-product polynomial in `N` variables, in the Bernstein basis of the unit cube.
///
/// Coefficients are listed with the index of the last variable running fastest. As with
/// [`Polynomial`](crate::Polynomial), each carries a bound on its error, and references can be
/// added, subtracted, negated and multiplied.
///
/// ```
/// // x y − 1, from its coefficients of 1, y, x and x y.
/// let f = bernstein::Tensor::<f64, 2>::from_power([1, 1], vec![-1.0, 0.0, 0.0, 1.0])?;
/// assert_eq!(f.evaluate([3.0, 2.0]), 5.0);
/// assert_eq!(f.derivative(0).evaluate([3.0, 2.0]), 2.0);
/// assert!(f.restrict([2.0, 1.0], [3.0, 2.0]).range().lo > 0.0); // no zero in that box
/// # Ok::<(), bernstein::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Tensor<T, const N: usize, C = T> {
    degrees: [usize; N],
    coefficients: Vec<C>,
    errors: Vec<C>,
    scalar: PhantomData<T>,
}

impl<T: Float, const N: usize, C: Coefficient<T>> Tensor<T, N, C> {
    /// The polynomial with these degrees and Bernstein coefficients, which are taken as exact.
    ///
    /// # Errors
    /// If the coefficients are not finite, or their number does not match the degrees.
    pub fn new(degrees: [usize; N], coefficients: Vec<C>) -> Result<Self, Error> {
        let (expected, found) = (size(&degrees), coefficients.len());
        let finite = |c: &C| c.components().iter().all(|x| x.is_finite());
        if found == 0 {
            Err(Error::Empty)
        } else if found != expected {
            Err(Error::Shape { expected, found })
        } else if let Some(index) = coefficients.iter().position(|c| !finite(c)) {
            Err(Error::NotFinite { index })
        } else {
            Ok(Self::assemble(
                degrees,
                coefficients.into_iter().map(Estimate::exact),
            ))
        }
    }

    /// The polynomial with these coefficients of the monomials xⁱ yʲ …, in the same order.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn from_power(degrees: [usize; N], coefficients: Vec<C>) -> Result<Self, Error> {
        Ok(Self::new(degrees, coefficients)?
            .along_each(|_, fibre| fibre::from_power(&fibre, T::zero(), T::one())))
    }

    /// The sum of some monomials, each given by its exponents and its coefficient, with the box
    /// between the corners `from` and `to` mapped to the unit cube.
    ///
    /// For a box that reaches outside the cube, this is far more accurate than
    /// [`from_power`](Self::from_power) followed by [`restrict`](Self::restrict).
    ///
    /// ```
    /// let terms = [([2, 0], 1.0), ([0, 2], 1.0), ([0, 0], -1.0)]; // x² + y² − 1
    /// let circle = bernstein::Tensor::<f64, 2>::from_terms(terms, [-2.0; 2], [2.0; 2])?;
    /// assert_eq!((circle.degrees(), circle.evaluate([0.5, 0.5])), ([2, 2], -1.0));
    /// # Ok::<(), bernstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are no terms, a coefficient is not finite, or the exponents call for more
    /// coefficients than memory can hold.
    pub fn from_terms(
        terms: impl IntoIterator<Item = ([usize; N], C)>,
        from: [T; N],
        to: [T; N],
    ) -> Result<Self, Error> {
        let (exponents, coefficients): (Vec<_>, Vec<C>) = terms.into_iter().unzip();
        let coefficients =
            Tensor::<T, 1, C>::new([coefficients.len().saturating_sub(1)], coefficients)?;
        let highest = |axis: usize| exponents.iter().fold(0, |most, term| most.max(term[axis]));
        let degrees: [usize; N] = core::array::from_fn(highest);
        let mut power = Vec::new();
        power
            .try_reserve_exact(size(&degrees))
            .map_err(|_| Error::TooLarge)?;
        power.resize(size(&degrees), fibre::zero::<T, C>());
        for (term, coefficient) in exponents.iter().zip(coefficients.estimates()) {
            let position = (0..N).fold(0, |outer, axis| outer * (degrees[axis] + 1) + term[axis]);
            power[position] = power[position].plus::<T>(coefficient);
        }
        Ok(Self::assemble(degrees, power)
            .along_each(|axis, fibre| fibre::from_power(&fibre, from[axis], to[axis])))
    }

    /// The coefficients of the monomials. That basis is ill-conditioned at high degree.
    pub fn to_power(&self) -> Vec<C> {
        self.along_each(|_, fibre| fibre::to_power(fibre))
            .coefficients
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> [usize; N] {
        self.degrees
    }

    /// The Bernstein coefficients.
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// For each coefficient, a bound on its distance from the one that exact arithmetic would give.
    pub fn errors(&self) -> &[C] {
        &self.errors
    }

    /// The largest component of any of the [`errors`](Self::errors).
    pub fn largest_error(&self) -> T {
        let components = self.errors.iter().flat_map(C::components);
        components.fold(T::zero(), |most, &error| most.max(error))
    }

    /// Declares that each component of each coefficient may be off by a further |`error`|.
    #[must_use]
    pub fn with_error(&self, error: T) -> Self {
        let doubt = Estimate {
            value: C::splat(T::zero()),
            error: C::splat(error.abs()),
        };
        self.map(|c| c.plus::<T>(doubt))
    }

    /// The value at any point.
    pub fn evaluate(&self, at: [T; N]) -> C {
        self.contract(self.coefficients.clone(), |axis, fibre| {
            kernel::evaluate(fibre, at[axis])
        })
    }

    /// The same value as [`evaluate`](Self::evaluate), with a bound on its error.
    pub fn estimate(&self, at: [T; N]) -> Estimate<C> {
        self.contract(self.estimates().collect(), |axis, fibre| {
            fibre::evaluate(fibre, at[axis])
        })
    }

    /// Bounds on the exact values over the unit cube: the extremes of the coefficients, widened
    /// by their errors. They tighten quadratically under subdivision.
    pub fn range(&self) -> Bounds<C> {
        let nothing = Bounds {
            lo: C::splat(T::infinity()),
            hi: C::splat(T::neg_infinity()),
        };
        self.estimates()
            .map(Estimate::bounds)
            .fold(nothing, |all, one| Bounds {
                lo: all.lo.zip_components(one.lo, T::min),
                hi: all.hi.zip_components(one.hi, T::max),
            })
    }

    /// The partial derivative by the variable `axis`.
    ///
    /// # Panics
    /// If `axis` is not less than `N`.
    #[must_use]
    pub fn derivative(&self, axis: usize) -> Self {
        let [result] = self.along(axis, |fibre| [fibre::derivative(&fibre)]);
        result
    }

    /// The parts before and after the value `t` of the variable `axis`, each over the unit cube.
    ///
    /// # Panics
    /// If `axis` is not less than `N`.
    pub fn split(&self, axis: usize, t: T) -> [Self; 2] {
        self.along(axis, |fibre| fibre::split(fibre, t))
    }

    /// The polynomial that takes on the unit cube the values that this one takes on the box with
    /// the corners `from` and `to`. The box may reach outside the cube, be flat, or be reversed.
    #[must_use]
    pub fn restrict(&self, from: [T; N], to: [T; N]) -> Self {
        self.along_each(|axis, fibre| fibre::restrict(fibre, from[axis], to[axis]))
    }

    /// The same polynomial, with each degree raised to at least the one given.
    #[must_use]
    pub fn elevate(&self, degrees: [usize; N]) -> Self {
        let low = (0..N).filter(|&axis| self.degrees[axis] < degrees[axis]);
        low.fold(self.clone(), |tensor, axis| {
            let degree = self.degrees[axis];
            let weights = ProductWeights::<T>::new(degree, degrees[axis] - degree);
            let [raised] = tensor.along(axis, |fibre| [weights.combine(|i, _| fibre[i])]);
            raised
        })
    }

    /// The polynomial times a number.
    #[must_use]
    pub fn scale(&self, factor: T) -> Self {
        self.map(|c| c.times(Estimate::exact::<T>(factor)))
    }

    /// One component of a polynomial with points as coefficients; `None` if there are fewer.
    pub fn component(&self, index: usize) -> Option<Tensor<T, N>> {
        let pick = |c: Estimate<C>| {
            let value = *c.value.components().get(index)?;
            Some(Estimate {
                value,
                error: c.error.components()[index],
            })
        };
        let picked: Option<Fibre<T>> = self.estimates().map(pick).collect();
        Some(Tensor::assemble(self.degrees, picked?))
    }

    pub(crate) fn assemble(
        degrees: [usize; N],
        estimates: impl IntoIterator<Item = Estimate<C>>,
    ) -> Self {
        let (coefficients, errors) = estimates.into_iter().map(|c| (c.value, c.error)).unzip();
        Self {
            degrees,
            coefficients,
            errors,
            scalar: PhantomData,
        }
    }

    pub(crate) fn estimates(&self) -> impl Iterator<Item = Estimate<C>> + Clone {
        let pairs = self.coefficients.iter().zip(&self.errors);
        pairs.map(|(&value, &error)| Estimate { value, error })
    }

    pub(crate) fn map(&self, f: impl Fn(Estimate<C>) -> Estimate<C>) -> Self {
        Self::assemble(self.degrees, self.estimates().map(f))
    }

    /// Reduces the fibres of each axis to one entry, the last axis first.
    fn contract<E: Copy>(&self, mut entries: Vec<E>, reduce: impl Fn(usize, &mut [E]) -> E) -> E {
        for axis in (0..N).rev() {
            let len = self.degrees[axis] + 1;
            for i in 0..size(&self.degrees[..axis]) {
                entries[i] = reduce(axis, &mut entries[i * len..][..len]);
            }
        }
        entries[0]
    }

    /// Builds `K` tensors by turning each fibre along `axis` into one fibre of each.
    fn along<const K: usize>(
        &self,
        axis: usize,
        f: impl Fn(Fibre<C>) -> [Fibre<C>; K],
    ) -> [Self; K] {
        let len = self.degrees[axis] + 1;
        let stride = size(&self.degrees[axis + 1..]);
        let fibre = |number: usize| {
            let start = number / stride * len * stride + number % stride;
            let positions = (0..len).map(move |i| start + i * stride);
            positions.map(|i| Estimate {
                value: self.coefficients[i],
                error: self.errors[i],
            })
        };
        let fibres = self.coefficients.len() / len;
        let results: Vec<_> = (0..fibres)
            .map(|number| f(fibre(number).collect()))
            .collect();
        core::array::from_fn(|k| {
            let len = results[0][k].len();
            let mut degrees = self.degrees;
            degrees[axis] = len - 1;
            let entry =
                |i: usize| results[i / (len * stride) * stride + i % stride][k][i / stride % len];
            Self::assemble(degrees, (0..fibres * len).map(entry))
        })
    }

    fn along_each(&self, f: impl Fn(usize, Fibre<C>) -> Fibre<C>) -> Self {
        (0..N).fold(self.clone(), |tensor, axis| {
            let [next] = tensor.along(axis, |fibre| [f(axis, fibre)]);
            next
        })
    }
}

/// The number of coefficients that these degrees call for.
pub(crate) fn size(degrees: &[usize]) -> usize {
    degrees.iter().fold(1, |size: usize, degree| {
        size.saturating_mul(degree.saturating_add(1))
    })
}
