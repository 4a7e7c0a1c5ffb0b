//! A hand-written `System`: its expansion, and a check that its parts agree; see "Declared bounds".

use core::array::from_fn;

use num_traits::Float;

use super::{Ball, Expansion, Function, check_size};
use crate::interval::{Interval, from_region, larger, to_region};
use crate::matrix::{matrix, vector};
use crate::rounding::{above, count};
use crate::{Error, Region, System};

/// The points that [`check_system`] samples.
const SAMPLES: usize = 3;

pub(crate) struct Declared<'a, T, S: ?Sized, const N: usize> {
    system: &'a S,
    expansion: Expansion<T>,
}

impl<'a, T: Float, S: System<T, N> + ?Sized, const N: usize> Declared<'a, T, S, N> {
    pub(crate) fn new(system: &'a S) -> Result<Self, Error> {
        check_size::<T>(N)?;
        Ok(Self {
            system,
            expansion: Expansion::new(N),
        })
    }
}

impl<T: Float, S: System<T, N> + ?Sized, const N: usize> Function<T> for Declared<'_, T, S, N> {
    fn contract(&mut self, _: &mut [Interval<T>]) -> Option<()> {
        Some(())
    }

    fn expand(&mut self, ball: &Ball<T>) -> &Expansion<T> {
        let local = Local::new(self.system, from_fn(|j| ball.centre[j]));
        let widest = (0..N).fold(0, |a, b| if ball.radii[a] < ball.radii[b] { b } else { a });
        let radius = Interval::within(ball.radii[widest]);
        let bounds = lipschitz_bounds(self.system, &to_region(&ball.sides));
        let out = &mut self.expansion;
        for (i, &bound) in bounds.iter().enumerate() {
            out.value[i] = if bound.is_finite() {
                local.value[i]
            } else {
                Interval::entire()
            };
            for j in 0..N {
                out.jacobian[(i, j)] = local.jacobian[i][j];
                out.curvature[(i, j)] = T::zero();
            }
            out.curvature[(i, widest)] = (Interval::within(bound) * radius * radius).hi;
        }
        out.rough
            .fill(!bounds.iter().all(|bound| bound.is_finite()));
        out
    }
}

/// A linearization as intervals.
struct Local<T, const N: usize> {
    value: [Interval<T>; N],
    jacobian: [[Interval<T>; N]; N],
}

impl<T: Float, const N: usize> Local<T, N> {
    fn new(system: &(impl System<T, N> + ?Sized), at: [T; N]) -> Self {
        let local = system.linearize(&vector(|j| at[j]));
        let entry = |at| Interval::around(local.jacobian[at], local.jacobian_error[at]);
        Self {
            value: from_fn(|i| Interval::around(local.value[i], local.value_error[i])),
            jacobian: from_fn(|i| from_fn(|j| entry((i, j)))),
        }
    }
}

/// A Lipschitz constant of each equation's gradient; infinite where the system gives none.
fn lipschitz_bounds<T: Float, const N: usize>(
    system: &(impl System<T, N> + ?Sized),
    domain: &Region<T, N>,
) -> [T; N] {
    from_fn(|equation| {
        let selector = matrix(|i, j| count(usize::from(i == equation && j == equation)));
        let bound = system.lipschitz(&selector, domain);
        if bound.is_finite() && bound >= T::zero() {
            bound
        } else {
            T::infinity()
        }
    })
}

/// Tests a hand-written [`System`] against itself, at a few points of `region`.
///
/// It takes steps of several lengths along each axis. The change in each value must agree with
/// the Jacobian, and the change in the Jacobian with the Lipschitz bound, to within the declared
/// errors. So a correct system is never called wrong. A pass proves nothing, but a transposed
/// Jacobian, a lost sign or a forgotten factor does not survive it.
///
/// ```
/// use kanto::{Error, Linearization, Region, SMatrix, SVector, System};
///
/// /// x + 2y and y
/// struct Shear;
///
/// impl System<f64, 2> for Shear {
///     fn linearize(&self, at: &SVector<f64, 2>) -> Linearization<f64, 2> {
///         let first = at[0] + 2.0 * at[1];
///         Linearization {
///             value: [first, at[1]].into(),
///             value_error: [first.abs() * f64::EPSILON, 0.0].into(),
///             jacobian: [[1.0, 2.0], [0.0, 1.0]].into(), // but arrays convert column by column
///             jacobian_error: SMatrix::zeros(),
///         }
///     }
///
///     fn lipschitz(&self, _: &SMatrix<f64, 2, 2>, _: &Region<f64, 2>) -> f64 {
///         0.0
///     }
/// }
///
/// let verdict = kanto::check_system(&Shear, &Region::around(&SVector::zeros(), 1.0));
/// assert_eq!(verdict, Err(Error::WrongJacobian { equation: 1, unknown: 0 }));
/// ```
///
/// # Errors
/// If the region is not finite or is reversed, if the system contradicts itself, or if some entry
/// of the Jacobian could not be tested.
pub fn check_system<T: Float, const N: usize>(
    system: &(impl System<T, N> + ?Sized),
    region: &Region<T, N>,
) -> Result<(), Error> {
    check_size::<T>(N)?;
    let sides = from_region(region)?;
    let along = |j: usize, fraction: T| {
        let Interval { lo, hi } = sides[j];
        (lo * (T::one() - fraction) + hi * fraction).max(lo).min(hi)
    };
    let root = T::epsilon().sqrt();
    let lengths = [root * root.sqrt(), root, root.sqrt(), count::<T>(8).recip()];
    let (mut tested, mut bent) = ([[false; N]; N], None);
    for (sample, length) in (0..SAMPLES).flat_map(|sample| lengths.map(|length| (sample, length))) {
        // Multiples of √2 avoid the centre and the diagonal, where a mistake may not show.
        let scattered = |j: usize| (count::<T>(1 + sample * N + j) * count::<T>(2).sqrt()).fract();
        let fraction = |j| scattered(j) * (T::one() - length);
        let from: [T; N] = from_fn(|j| along(j, fraction(j)));
        let to: [T; N] = from_fn(|j| larger(along(j, fraction(j) + length), from[j]));
        let domain = Region {
            lo: vector(|j| from[j]),
            hi: vector(|j| to[j]),
        };
        let (here, bounds) = (Local::new(system, from), lipschitz_bounds(system, &domain));
        for unknown in (0..N).filter(|&j| from[j] < to[j]) {
            let there = Local::new(
                system,
                from_fn(|j| if j == unknown { to[j] } else { from[j] }),
            );
            let step = Interval::point(to[unknown]) - Interval::point(from[unknown]);
            for equation in 0..N {
                let (before, after) = (here.jacobian[equation], there.jacobian[equation]);
                let turn =
                    (0..N).fold(T::zero(), |sum, j| sum + (after[j] - before[j]).mignitude());
                let rise = there.value[equation] - here.value[equation];
                let miss = rise * step.recip() - before[unknown];
                let allowed = above(bounds[equation] * step.hi, N + 1);
                // A miss that the Jacobian's own turn explains is the fault of the Lipschitz bound.
                if miss.mignitude() > larger(allowed, turn + turn) {
                    return Err(Error::WrongJacobian { equation, unknown });
                } else if larger(miss.mignitude(), turn) > allowed {
                    bent = bent.or(Some(Error::WrongLipschitz { equation }));
                }
                tested[equation][unknown] |= miss.is_finite() && allowed.is_finite();
            }
        }
    }
    let untested = tested.as_flattened().iter().position(|&tested| !tested);
    let unchecked = untested.map(|slot| Error::Unchecked {
        equation: slot / N,
        unknown: slot % N,
    });
    bent.or(unchecked).map_or(Ok(()), Err)
}
