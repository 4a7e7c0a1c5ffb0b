//! The paper's fᵢⱼ: two coordinates of a(u) − b(v), as a system for `kanto`.

use bernstein::{Estimate, Polynomial, gamma};
use kanto::{Linearization, Region, SMatrix, SVector, System};

use crate::curve::SpanRef;
use crate::math::scalar::{Scalar, max};
use crate::pair::Pair;

/// Two coordinates of one curve, and their derivatives. Each carries its own rounding error.
struct Shadow<T> {
    curve: Polynomial<T, [T; 2]>,
    velocity: Polynomial<T, [T; 2]>,
    acceleration: Polynomial<T, [T; 2]>,
}

impl<T: Scalar> Shadow<T> {
    fn new<const D: usize>(span: &SpanRef<'_, T, D>, axes: [usize; 2]) -> Option<Self> {
        let curve = Polynomial::new(
            span.points()
                .iter()
                .map(|point| axes.map(|k| point[k]))
                .collect(),
        )
        .ok()?;
        let velocity = curve.derivative();
        Some(Self {
            acceleration: velocity.derivative(),
            velocity,
            curve,
        })
    }

    /// For each row of C, a bound on |(C c″)ᵢ| between `from` and `to`, from its Bernstein
    /// coefficients there.
    fn bend(&self, c: &SMatrix<T, 2, 2>, from: T, to: T) -> Option<[T; 2]> {
        let piece = self.acceleration.restrict(from, to);
        let (x, y) = (piece.component(0)?, piece.component(1)?);
        Some([0, 1].map(|i| {
            (&x.scale(c[(i, 0)]) + &y.scale(c[(i, 1)]))
                .range()
                .magnitude()
        }))
    }
}

/// The equations fᵢⱼ(u, v) = e, for every e up to `contact` at once.
///
/// A certificate then says more than that the zero is unique: every place of its uniqueness region
/// at which the curves come within tolerance is part of one contact, inside its ball of existence.
pub(super) struct Projection<T> {
    a: Shadow<T>,
    b: Shadow<T>,
    contact: T,
}

/// The equations fᵢⱼ(u, v) = 0.
pub(super) struct Exact<'a, T>(&'a Projection<T>);

impl<T: Scalar> Projection<T> {
    /// `None` only for a curve that no constructor accepts.
    pub(super) fn new<const D: usize>(
        pair: &Pair<'_, T, D>,
        axes: [usize; 2],
        contact: T,
    ) -> Option<Self> {
        Some(Self {
            a: Shadow::new(&pair.a, axes)?,
            b: Shadow::new(&pair.b, axes)?,
            contact,
        })
    }

    pub(super) fn exact(&self) -> Exact<'_, T> {
        Exact(self)
    }

    fn linearize_within(&self, at: &SVector<T, 2>, offset: T) -> Linearization<T, 2> {
        let [a, b] =
            [(&self.a, at[0]), (&self.b, at[1])].map(|(shadow, t)| shadow.curve.estimate(t));
        let Estimate {
            value: along_a,
            error: error_a,
        } = self.a.velocity.estimate(at[0]);
        let Estimate {
            value: along_b,
            error: error_b,
        } = self.b.velocity.estimate(at[1]);
        let value = [0, 1].map(|k| a.value[k] - b.value[k]);
        // One rounding in the difference, and four in this bound.
        let error = |k: usize| {
            (a.error[k] + b.error[k] + offset + value[k].abs() * T::epsilon())
                * (T::one() + gamma(8))
        };
        Linearization {
            value: value.into(),
            value_error: [0, 1].map(error).into(),
            jacobian: [along_a, along_b.map(T::neg)].into(),
            jacobian_error: [error_a, error_b].into(),
        }
    }
}

impl<T: Scalar> System<T, 2> for Projection<T> {
    fn linearize(&self, at: &SVector<T, 2>) -> Linearization<T, 2> {
        self.linearize_within(at, self.contact)
    }

    /// ω̂ = maxᵢ (max |(C a″)ᵢ| + max |(C b″)ᵢ|), since f has no mixed derivative.
    fn lipschitz(&self, preconditioner: &SMatrix<T, 2, 2>, domain: &Region<T, 2>) -> T {
        let a = self.a.bend(preconditioner, domain.lo[0], domain.hi[0]);
        let b = self.b.bend(preconditioner, domain.lo[1], domain.hi[1]);
        a.zip(b).map_or_else(T::infinity, |(a, b)| {
            max(a[0] + b[0], a[1] + b[1]) * (T::one() + gamma(4))
        })
    }
}

impl<T: Scalar> System<T, 2> for Exact<'_, T> {
    fn linearize(&self, at: &SVector<T, 2>) -> Linearization<T, 2> {
        self.0.linearize_within(at, T::zero())
    }

    fn lipschitz(&self, preconditioner: &SMatrix<T, 2, 2>, domain: &Region<T, 2>) -> T {
        self.0.lipschitz(preconditioner, domain)
    }
}
