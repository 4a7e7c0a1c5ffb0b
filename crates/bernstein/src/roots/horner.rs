//! The caller's polynomial in working precision, with error bounds fixed beforehand; see "Horner".

use num_traits::Float;

use super::given::{Basis, Given};
use crate::rounding::count;
use crate::{gamma, kernel};

/// One number for each coefficient: an array at low degrees, so that the loops unroll.
pub(super) trait Row<T>: AsRef<[T]> + AsMut<[T]> + Clone {}

impl<T, R: AsRef<[T]> + AsMut<[T]> + Clone> Row<T> for R {}

/// Both bases have the form Σ wᵢ xⁱ sⁿ⁻ⁱ, with s = 1 − `lean` x.
pub(super) struct Horner<T, R> {
    lean: T,
    binomials: R,
    weights: R,
    /// The weights of the first three derivatives, which leave the last entries unused.
    derived: [R; 3],
    /// The weights of a bound on the error.
    doubts: R,
    underflow: T,
}

/// A polynomial near a point. Nothing is proved of these numbers.
pub(super) struct Sample<T> {
    pub(super) value: T,
    pub(super) slope: T,
    pub(super) bend: T,
    /// A sixth of the third derivative.
    pub(super) twist: T,
    pub(super) error: T,
}

/// Σ wᵢ xⁱ sⁿ⁻ⁱ, in at most 3n + 1 roundings with that of s; zero if there are no weights.
#[inline(always)]
fn evaluate<T: Float>(weights: &[T], x: T, s: T) -> T {
    let Some((&first, rest)) = weights.split_first() else {
        return T::zero();
    };
    let (mut sum, mut power) = (first, T::one());
    for &weight in rest {
        power = power * x;
        sum = sum * s + weight * power;
    }
    sum
}

#[inline(always)]
pub(super) fn larger<T: Float>(a: T, b: T) -> T {
    if a < b { b } else { a }
}

impl<T: Float, R: Row<T>> Horner<T, R> {
    /// For use between `lo` and `hi`. `row` holds the coefficients.
    #[inline(always)]
    pub(super) fn new(given: Given<'_, T>, row: &R, lo: T, hi: T) -> Self {
        let n = row.as_ref().len() - 1;
        let (mut binomials, mut weights, mut doubts) = (row.clone(), row.clone(), row.clone());
        kernel::binomials(binomials.as_mut());
        let exact = binomials.as_ref()[n / 2] * count(n) * T::epsilon() < T::one();
        let relative = gamma::<T>(if exact { 3 * n + 2 } else { 4 * n + 2 });
        let bernstein = given.basis == Basis::Bernstein;
        let mut size = T::one();
        for i in 0..=n {
            let factor = if bernstein {
                binomials.as_ref()[i]
            } else {
                T::one()
            };
            let weight = row.as_ref()[i] * factor;
            let doubt = weight.abs() * relative + given.error(i) * factor;
            weights.as_mut()[i] = weight;
            doubts.as_mut()[i] = doubt * (T::one() + relative * count(6));
            size = size + (weight.abs() + doubt);
        }

        let lean = if bernstein { T::one() } else { T::zero() };
        let derivative = |of: &R, degree: usize| {
            let mut out = of.clone();
            for i in 0..degree {
                let falling = of.as_ref()[i] * (lean * count(degree - i));
                out.as_mut()[i] = of.as_ref()[i + 1] * count(i + 1) - falling;
            }
            out
        };
        let slopes = derivative(&weights, n);
        let bends = derivative(&slopes, n.saturating_sub(1));
        let twists = derivative(&bends, n.saturating_sub(2));
        let reach = larger(larger(hi, T::one() - lean * lo), larger(-lo, T::one()));
        let growth = (0..n).fold(size, |growth, _| growth * reach);
        let underflow = growth * (count::<T>(16 * (n + 1)) * T::min_positive_value());
        Self {
            lean,
            binomials,
            weights,
            derived: [slopes, bends, twists],
            doubts,
            underflow,
        }
    }

    #[inline(always)]
    fn s(&self, x: T) -> T {
        T::one() - self.lean * x
    }

    #[inline(always)]
    pub(super) fn value(&self, x: T) -> T {
        evaluate(self.weights.as_ref(), x, self.s(x))
    }

    /// Bounds the error of [`value`](Self::value) anywhere from `a` to `b`.
    #[inline(always)]
    pub(super) fn error(&self, a: T, b: T) -> T {
        let (x, s) = (
            larger(a.abs(), b.abs()),
            larger(self.s(a).abs(), self.s(b).abs()),
        );
        evaluate(self.doubts.as_ref(), x, s) + self.underflow
    }

    #[inline(always)]
    pub(super) fn sample(&self, x: T) -> Sample<T> {
        let n = self.weights.as_ref().len() - 1;
        Sample {
            value: self.value(x),
            slope: evaluate(&self.derived[0].as_ref()[..n], x, self.s(x)),
            bend: evaluate(
                &self.derived[1].as_ref()[..n.saturating_sub(1)],
                x,
                self.s(x),
            ),
            twist: evaluate(
                &self.derived[2].as_ref()[..n.saturating_sub(2)],
                x,
                self.s(x),
            ) * count::<T>(6).recip(),
            error: self.error(x, x),
        }
    }

    /// The Bernstein coefficients on [`lo`, `hi`], each within three times the
    /// [`error`](Self::error) there.
    #[inline(always)]
    pub(super) fn over(&self, lo: T, hi: T) -> R {
        let (mut sums, mut powers) = (self.weights.clone(), self.binomials.clone());
        // Multiplies the first `len` entries by a linear factor, in the basis without binomials.
        let raise = |row: &mut [T], len: usize, [a, b]: [T; 2]| {
            row[len] = row[len - 1] * b;
            (1..len)
                .rev()
                .for_each(|j| row[j] = row[j] * a + row[j - 1] * b);
            row[0] = row[0] * a;
        };
        for (i, &weight) in self.weights.as_ref().iter().enumerate().skip(1) {
            raise(sums.as_mut(), i, [self.s(lo), self.s(hi)]);
            raise(powers.as_mut(), i, [lo, hi]);
            for (sum, &power) in sums.as_mut()[..=i].iter_mut().zip(powers.as_ref()) {
                *sum = *sum + weight * power;
            }
        }
        for (sum, &binomial) in sums.as_mut().iter_mut().zip(self.binomials.as_ref()) {
            *sum = *sum / binomial;
        }
        sums
    }
}
