use std::cell::Cell;

use cci_testkit::{Real, against_higher_precision, check, num};
use kanto::{Certificate, Linearization, Region, SMatrix, SVector, System, certify};
use proptest::array::uniform;
use proptest::prelude::*;

use super::{Scale, varied, widen};

against_higher_precision!(
    eta_and_omega_are_upper_bounds,
    radii_are_rounded_to_the_safe_side
);

/// A system with a given linearization, whose first equation is linear and whose second has a
/// Jacobian row with the Lipschitz constant `curvature`, a power of two.
struct Given<T> {
    local: Linearization<T, 2>,
    curvature: T,
}

impl<T: Real> System<T, 2> for Given<T> {
    fn linearize(&self, _: &SVector<T, 2>) -> Linearization<T, 2> {
        self.local
    }

    fn lipschitz(&self, c: &SMatrix<T, 2, 2>, _: &Region<T, 2>) -> T {
        c[(0, 1)].abs().max(c[(1, 1)].abs()) * self.curvature
    }
}

fn everywhere<T: Real>() -> Region<T, 2> {
    Region::around(&[T::zero(); 2].into(), T::infinity())
}

/// The exact η and ω when each declared error is realised in full, with the sign given.
fn exact_bounds<T: Real, H: Real>(system: &Given<T>, signs: [f64; 6]) -> [H; 2] {
    let local = &system.local;
    let moved =
        |x: T, error: T, k: usize| widen::<T, H>(x) + widen::<T, H>(error) * num(signs[k].signum());
    let [a, c, b, d] = [0, 1, 2, 3].map(|k| moved(local.jacobian[k], local.jacobian_error[k], k));
    let [f, g] = [0, 1].map(|k| moved(local.value[k], local.value_error[k], k + 4));
    let eta = (d * f - b * g).abs().max((a * g - c * f).abs());
    let omega = a.abs().max(b.abs()) * widen(system.curvature);
    [eta, omega].map(|x| x / (a * d - b * c).abs())
}

fn eta_and_omega_are_upper_bounds<T: Real, H: Real>() {
    let certified = Cell::new(0);
    let doubt = prop_oneof![2 => Just(0.0), 1 => varied().prop_map(|x| x.abs() / 8.0)];
    let numbers = (
        uniform::<_, 6>(-1.0..1.0f64),
        uniform::<_, 6>(-1.0..1.0),
        uniform::<_, 2>(doubt),
    );
    check(
        6000,
        (numbers, -50..1, any::<bool>(), Scale::any()),
        |((x, signs, doubt), exponent, aligned, scale)| {
            // The columns are nearly parallel, and the value may lie along them: both cancel.
            let skew = 2f64.powi(exponent);
            let columns = [[x[0], x[1]], [x[0] * x[2] + x[3] * skew, x[1] * x[2]]];
            let value = if aligned {
                [x[0] * x[4], x[1] * x[4]]
            } else {
                [x[4], x[5]]
            };
            let size = |x: f64| {
                if matches!(scale, Scale::Huge) {
                    num::<T>(x)
                } else {
                    scale.of(x)
                }
            };
            let local = Linearization {
                value: value.map(size).into(),
                value_error: [size(doubt[0]); 2].into(),
                jacobian: columns.map(|column| column.map(num::<T>)).into(),
                jacobian_error: [[num(doubt[1] * skew); 2]; 2].into(),
            };
            let system = Given {
                local,
                curvature: T::epsilon().powi(3),
            };
            if let Ok(proof) = certify(&system, &[T::zero(); 2].into(), &everywhere()) {
                let [eta, omega] = exact_bounds::<T, H>(&system, signs);
                assert!(eta <= widen(proof.eta()) && omega <= widen(proof.omega()));
                certified.set(certified.get() + 1);
            }
        },
    );
    assert!(certified.get() > 1500);
}

fn radii_are_rounded_to_the_safe_side<T: Real, H: Real>() {
    let certified = Cell::new(0);
    let h = prop_oneof![
        varied().prop_map(|x| x.abs() / 2.0),
        varied().prop_map(|x| 0.5 - x.abs() / 2.0)
    ];
    check(
        4000,
        (h, 1.0..2.0, varied(), -8..12),
        |(h, slope, start, exponent): (f64, f64, _, _)| {
            let zero = T::zero();
            let local = Linearization {
                value: [zero, num(h * slope * slope)].into(),
                value_error: [zero; 2].into(),
                jacobian: [[num(slope), zero], [zero, num(slope)]].into(),
                jacobian_error: [[zero; 2]; 2].into(),
            };
            let start = num::<T>(start * 2f64.powi(exponent));
            let system = Given {
                local,
                curvature: T::one(),
            };
            if let Ok(proof) = certify(&system, &[start; 2].into(), &everywhere()) {
                check_radii::<T, H>(&proof, widen(start));
                certified.set(certified.get() + 1);
            }
        },
    );
    assert!(certified.get() > 3000);
}

/// The theorem's own formulas, applied to the certificate's η and ω.
fn check_radii<T: Real, H: Real>(proof: &Certificate<T, 2>, start: H) {
    let [eta, omega, h] = [proof.eta(), proof.omega(), proof.h()].map(widen::<T, H>);
    assert!(eta * omega <= h && h <= num(0.5));
    let root = H::one() + (H::one() - eta * omega * num(2.0)).sqrt();
    let (near, far) = ((eta + eta) / root, root / omega);
    let reaches = |region: Region<T, 2>| {
        [
            start - widen(region.lo[0]),
            widen::<T, H>(region.hi[0]) - start,
        ]
    };
    assert!(
        reaches(proof.existence())
            .iter()
            .all(|&reach| reach >= near)
    );
    assert!(reaches(proof.uniqueness()).iter().all(|&reach| reach < far));
    for steps in 0..6 {
        let exact = (near * omega).powi(1 << steps) / omega / num(f64::from(1 << steps));
        assert!(exact <= widen(proof.error_after(steps)));
    }
}
