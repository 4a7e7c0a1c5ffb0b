//! All zeros of N polynomials in N variables on the unit cube: `hull` excludes a box, or `kanto`
//! certifies a zero, or `bernstein` cuts the box in two.

use std::array::from_fn;
use std::fmt::Debug;

use bernstein::{Tensor, gamma};
use kanto::{Certificate, Linearization, Region, SMatrix, SVector, System, certify, newton};
use num_traits::Float;

/// Where the zeros are not isolated, the search would go on for ever.
const MOST_BOXES: usize = 2_000;

/// What nalgebra's constructors ask of a float.
pub(crate) trait Scalar: Float + Debug + 'static {}

impl<T: Float + Debug + 'static> Scalar for T {}

pub(crate) fn number<T: Scalar>(value: f64) -> T {
    T::from(value).expect("a float converts from f64")
}

/// Every zero in the cube is in one of these boxes.
pub(crate) struct Zeros<T, const N: usize> {
    /// Each holds exactly one zero. They are disjoint, and may stick out of the cube by rounding.
    pub(crate) proved: Vec<Region<T, N>>,
    /// These could be neither excluded nor certified.
    pub(crate) open: Vec<Region<T, N>>,
}

pub(crate) fn all_zeros<T: Scalar, const N: usize>(f: &Tensor<T, N, [T; N]>) -> Zeros<T, N> {
    let system = Polynomials {
        f,
        partials: from_fn(|axis| f.derivative(axis)),
    };
    let cube = Region {
        lo: [T::zero(); N].into(),
        hi: [T::one(); N].into(),
    };
    let mut found: Vec<Certificate<T, N>> = Vec::new();
    let mut open = Vec::new();
    let mut pending = vec![(cube, f.clone(), 0)];
    let mut examined = 0;
    while let Some((region, piece, depth)) = pending.pop() {
        examined += 1;
        if found.iter().any(|zero| zero.uniqueness().encloses(&region)) || is_excluded(&piece) {
            continue;
        }
        let axis = depth % N;
        if examined > MOST_BOXES || region.hi[axis] - region.lo[axis] <= T::epsilon() {
            open.push(region);
            continue;
        }
        if axis == 0
            && let Ok(point) = newton(&system, &region.centre())
            && found.iter().all(|zero| !zero.uniqueness().contains(&point))
            && let Ok(new) = certify(&system, &point, &Region::around(&point, number(0.25)))
            && found
                .iter()
                .all(|zero| !zero.existence().meets(&new.existence()))
        {
            found.push(new);
        }
        let (mut lower, mut upper) = (region, region);
        lower.hi[axis] = region.centre()[axis];
        upper.lo[axis] = lower.hi[axis];
        let [first, second] = piece.split(axis, number(0.5));
        pending.extend([(upper, second, depth + 1), (lower, first, depth + 1)]);
    }
    let proved = found
        .iter()
        .map(Certificate::existence)
        .filter(|zero| zero.meets(&cube));
    Zeros {
        proved: proved.collect(),
        open,
    }
}

/// The values lie in the hull of the exact coefficients, each within √N errors of the computed one.
fn is_excluded<T: Scalar, const N: usize>(piece: &Tensor<T, N, [T; N]>) -> bool {
    let margin = piece.largest_error() * number(N as f64);
    hull::separate_from_origin(piece.coefficients(), margin).is_ok_and(|verdict| verdict.is_apart())
}

struct Polynomials<'a, T, const N: usize> {
    f: &'a Tensor<T, N, [T; N]>,
    partials: [Tensor<T, N, [T; N]>; N],
}

impl<T: Scalar, const N: usize> System<T, N> for Polynomials<'_, T, N> {
    fn linearize(&self, at: &SVector<T, N>) -> Linearization<T, N> {
        let value = self.f.estimate((*at).into());
        let columns = self
            .partials
            .each_ref()
            .map(|partial| partial.estimate((*at).into()));
        Linearization {
            value: value.value.into(),
            value_error: value.error.into(),
            jacobian: columns.map(|column| column.value).into(),
            jacobian_error: columns.map(|column| column.error).into(),
        }
    }

    /// The largest entry of |C| Σⱼₖ max |∂ⱼ∂ₖ f|, rounded up.
    fn lipschitz(&self, c: &SMatrix<T, N, N>, domain: &Region<T, N>) -> T {
        let mut rows = [T::zero(); N];
        for partial in &self.partials {
            let local = |axis| {
                partial
                    .derivative(axis)
                    .restrict(domain.lo.into(), domain.hi.into())
            };
            for size in (0..N).map(|axis| local(axis).range().magnitude::<T>()) {
                rows = from_fn(|i| (0..N).fold(rows[i], |sum, k| sum + c[(i, k)].abs() * size[k]));
            }
        }
        if rows.iter().any(|row| row.is_nan()) {
            return T::infinity();
        }
        let underflow = T::min_positive_value() * number((2 * N * N * N) as f64);
        rows.into_iter().fold(T::zero(), T::max) * (T::one() + gamma(N * N * N + 3)) + underflow
    }
}
