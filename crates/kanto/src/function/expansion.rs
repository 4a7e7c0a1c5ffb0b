//! A function's expansion about the centre of a ball.

use alloc::vec::Vec;

use num_traits::Float;

use super::Dense;
use crate::Error;
use crate::interval::Interval;
use crate::rounding::allowance;

/// A matrix of this size is inverted in seconds, and a few of them fit in memory.
const MOST_UNKNOWNS: usize = 2048;

pub(crate) trait Function<T> {
    /// Narrows a box, and keeps all its zeros. `None` if it has none.
    fn contract(&mut self, sides: &mut [Interval<T>]) -> Option<()>;

    /// Like `expand`, for the box that was last contracted, but true only at its zeros. That is
    /// enough to exclude, and not to certify.
    fn relax(&mut self, ball: &Ball<T>) -> &Expansion<T> {
        self.expand(ball)
    }

    /// Expands the function about the centre of `ball`.
    fn expand(&mut self, ball: &Ball<T>) -> &Expansion<T>;
}

/// The points of the box `sides` that are within `radii` of `centre`, which is one of them.
pub(crate) struct Ball<T> {
    pub(crate) centre: Vec<T>,
    pub(crate) radii: Vec<T>,
    pub(crate) sides: Vec<Interval<T>>,
}

impl<T: Float> Ball<T> {
    pub(crate) fn new(centre: &[T], radii: Vec<T>) -> Self {
        let sides = centre
            .iter()
            .zip(&radii)
            .map(|(&x, &r)| Interval::around(x, r));
        Self {
            centre: centre.to_vec(),
            sides: sides.collect(),
            radii,
        }
    }

    pub(crate) fn point(centre: &[T]) -> Self {
        Self {
            centre: centre.to_vec(),
            radii: alloc::vec![T::zero(); centre.len()],
            sides: centre.iter().copied().map(Interval::point).collect(),
        }
    }
}

/// A function to first order at the centre of a ball, and a bound on the rest; see "Expansion".
pub(crate) struct Expansion<T> {
    pub(crate) value: Vec<Interval<T>>,
    pub(crate) jacobian: Dense<Interval<T>>,
    /// With the unknowns in units of the radii, row i sums to a Lipschitz constant of the gradient
    /// of equation i. Column j is the share of unknown j.
    pub(crate) curvature: Dense<T>,
    /// The unknowns on which a pole or the edge of a domain depends, if the ball may hold one.
    /// Then the rest still serves to exclude, but not to certify.
    pub(crate) rough: Vec<bool>,
}

impl<T: Float> Expansion<T> {
    pub(super) fn new(n: usize) -> Self {
        let zero = Interval::point(T::zero());
        Self {
            value: alloc::vec![zero; n],
            jacobian: Dense::from_fn(n, |_, _| zero),
            curvature: Dense::from_fn(n, |_, _| T::zero()),
            rough: alloc::vec![false; n],
        }
    }

    pub(crate) fn is_smooth(&self) -> bool {
        !self.rough.contains(&true)
    }

    /// An approximate inverse of the Jacobian.
    pub(crate) fn preconditioner(&self) -> Dense<T> {
        self.jacobian.map(|entry| entry.middle()).inverse()
    }
}

/// Refuses a number of unknowns that the proofs or the machine cannot bear.
pub(super) fn check_size<T: Float>(unknowns: usize) -> Result<(), Error> {
    let fits = |n: &usize| allowance::<T>(16 * (n + 2) * (n + 2)) <= T::one();
    if unknowns == 0 {
        Err(Error::Shape {
            unknowns,
            equations: 0,
        })
    } else if unknowns > MOST_UNKNOWNS || !fits(&unknowns) {
        let limit = (0..=MOST_UNKNOWNS).rfind(fits).unwrap_or(0);
        Err(Error::TooManyUnknowns { limit })
    } else {
        Ok(())
    }
}
