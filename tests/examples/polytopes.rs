//! Collision of two convex polytopes, from `hull` alone: an octahedron nears a corner of a cube.
//!
//! Run it with `cargo run -p cci-tests --example polytopes`.

use std::array::from_fn;

use hull::{Error, Verdict, separate};
use num_traits::Float;

fn sign<T: Float>(bit: usize) -> T {
    if bit & 1 == 0 { T::one() } else { -T::one() }
}

/// The vertices of [−1, 1]³.
fn cube<T: Float>() -> [[T; 3]; 8] {
    from_fn(|vertex| from_fn(|axis| sign(vertex >> axis)))
}

/// The vertices of the octahedron of radius one about (`at`, `at`, `at`).
fn octahedron<T: Float>(at: T) -> [[T; 3]; 6] {
    from_fn(|vertex| {
        from_fn(|axis| {
            if axis == vertex / 2 {
                at + sign(vertex)
            } else {
                at
            }
        })
    })
}

/// The verdict in words.
fn describe(at: f64) -> Result<String, Error> {
    Ok(match separate(&cube(), &octahedron(at), 0.0)? {
        Verdict::Apart(proof) => {
            format!(
                "at least {:.3} apart along {:.3?}",
                proof.clearance, proof.direction
            )
        }
        Verdict::Within(contact) => {
            let terms = || contact.first.iter().zip(cube::<f64>());
            let point: [f64; 3] = from_fn(|axis| terms().map(|(w, p)| w * p[axis]).sum());
            format!("they collide at {point:.3?}")
        }
        Verdict::TooClose { at_most, .. } => {
            format!("too close to call: at most {at_most:e} apart")
        }
    })
}

fn main() -> Result<(), Error> {
    for at in [2.0, 1.5, 1.34, 1.33, 1.0] {
        println!("octahedron at {at}: {}", describe(at)?);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;

    every_scalar!(they_first_touch_at_four_thirds);

    /// The face x + y + z = 3 at − 1 then reaches the corner (1, 1, 1).
    fn they_first_touch_at_four_thirds<T: Real>() {
        let (touch, hair) = (num::<T>(4.0) / num(3.0), T::epsilon() * num(200.0));
        let verdict = |at| separate(&cube(), &octahedron(at), T::zero()).unwrap();
        assert!(verdict(touch + hair).is_apart());
        let Verdict::Within(contact) = verdict(touch - hair) else {
            panic!("the corner is inside the octahedron");
        };
        assert!(T::one() - contact.first[0] < hair * num(10.0));
    }
}
