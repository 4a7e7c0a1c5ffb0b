//! A proved zero of a system that is not polynomial, from `kanto` alone: the angles at which an
//! arm with links of lengths 2 and 1 reaches a target.
//!
//! Run it with `cargo run -p cci-tests --example robot_arm`.

use std::error::Error;
use std::fmt::Debug;

use kanto::{Certificate, Linearization, Region, SMatrix, SVector, System, certify, newton};
use num_traits::Float;

/// f(a, b) = 2 (cos a, sin a) + (cos b, sin b) − target
struct Arm<T> {
    target: [T; 2],
}

impl<T: Float + Debug + 'static> System<T, 2> for Arm<T> {
    /// The bounds assume that `sin` and `cos` are within 2ε of the truth.
    fn linearize(&self, at: &SVector<T, 2>) -> Linearization<T, 2> {
        let ((sin_a, cos_a), (sin_b, cos_b)) = (at[0].sin_cos(), at[1].sin_cos());
        let [x, y] = self.target;
        let two = T::one() + T::one();
        Linearization {
            value: [two * cos_a + cos_b - x, two * sin_a + sin_b - y].into(),
            // 6ε from the functions, and ε/2 of each of two sums.
            value_error: [x, y]
                .map(|t| epsilons::<T>(10) + T::epsilon() * t.abs())
                .into(),
            // Arrays convert column by column.
            jacobian: [[-two * sin_a, two * cos_a], [-sin_b, cos_b]].into(),
            jacobian_error: [[epsilons(4); 2], [epsilons(2); 2]].into(),
        }
    }

    /// The second derivatives are vectors of lengths 2 and 1, whatever the angles.
    fn lipschitz(&self, c: &SMatrix<T, 2, 2>, _: &Region<T, 2>) -> T {
        let row = |i: usize| c[(i, 0)].abs() + c[(i, 1)].abs();
        let most = row(0).max(row(1));
        (most + most + most) * (T::one() + epsilons(3))
    }
}

fn epsilons<T: Float>(count: u8) -> T {
    (0..count).fold(T::zero(), |sum, _| sum + T::epsilon())
}

fn reach<T>(target: [T; 2], guess: [T; 2]) -> Result<Certificate<T, 2>, Box<dyn Error>>
where
    T: Float + Debug + 'static,
{
    let arm = Arm { target };
    let angles = newton(&arm, &guess.into())?;
    Ok(certify(&arm, &angles, &Region::around(&angles, T::one()))?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let proof = reach([1.5, 1.5], [1.0, 0.0])?;
    for (claim, region) in [
        ("a solution in", proof.existence()),
        ("no other in", proof.uniqueness()),
    ] {
        println!(
            "{claim} {:?} to {:?}",
            region.lo.as_slice(),
            region.hi.as_slice()
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::reach;

    every_scalar!(
        both_elbows_are_proved_apart,
        a_target_out_of_reach_gets_no_certificate
    );

    /// One pose is straight up and then level; the other is its mirror image in the line to (1, 2).
    fn both_elbows_are_proved_apart<T: Real>() {
        let (right_angle, mirror) = (T::zero().acos(), num::<T>(2.0).atan() * num(2.0));
        let poses = [[right_angle, T::zero()], [mirror - right_angle, mirror]];
        for (k, guess) in [[1.4, 0.2], [0.5, 2.0]].into_iter().enumerate() {
            let proof = reach([num::<T>(1.0), num(2.0)], guess.map(num)).unwrap();
            let zero = proof.existence();
            assert!(zero.contains(&poses[k].into()));
            assert!(zero.hi[0] - zero.lo[0] < T::epsilon() * num(100.0));
            assert!(!proof.uniqueness().contains(&poses[1 - k].into()));
        }
    }

    fn a_target_out_of_reach_gets_no_certificate<T: Real>() {
        for x in [3.0, 3.5] {
            assert!(reach([num::<T>(x), T::zero()], [num(0.3), num(-0.4)]).is_err());
        }
    }
}
