//! Kantorovich's theorem for every gap up to 2τ at once; see "Box certificate".

use bernstein::gamma;
use kanto::{Enclosure, Majorant};

use super::newton::{Iterate, last_step, length};
use super::pieces::{Layout, blend};
use super::system::{Rates, System};
use crate::math::lanes::Lanes;
use crate::math::scalar::{Scalar, int, ratio, underflow};
use crate::math::vector::{add, dot, from_fn, scale, taxicab};

/// How often the part of a box that may hold contact is narrowed, before the box is cut instead.
const NARROWINGS: usize = 3;

/// A root, in the parameters of the pieces.
pub(super) struct Certificate<L, const D: usize> {
    pub(super) root: [L; 2],
    /// All contact in the box is this near to `root`, and no other root is.
    pub(super) reach: [L; 2],
    /// The exact root is this near.
    pub(super) radius: [L; 2],
    pub(super) point: [L; D],
    pub(super) gap: L,
}

pub(super) struct Outcome<L: hull::Lanes, const D: usize> {
    pub(super) is_empty: L::Mask,
    /// Whether the certificate holds, and the contact is one stretch if its gap is within tolerance.
    pub(super) is_proved: L::Mask,
    pub(super) certificate: Certificate<L, D>,
}

/// What the theorem shows from this iterate in the `wanted` lanes. `rates` are the system's in the 1-norm.
#[inline(always)]
pub(super) fn certify<T: Scalar, L: Lanes<T>, const D: usize>(
    layout: Layout,
    system: &System<'_, '_, T, L, D>,
    &Iterate {
        point,
        ref linear,
        inverse,
        gains,
        step,
    }: &Iterate<L, D>,
    rates: [Rates<L>; 2],
    tolerance: L,
    wanted: u32,
) -> Outcome<L, D> {
    // Covers the rounding of any one bound below, none of which cancels.
    let raised = T::one() + gamma(8 * layout.order() + 48);
    let all_raised = tolerance.filled(raised);
    let middle = ratio::<T>(1, 2);
    let offsets: [L; 2] = from_fn(|k| (point[k] + -middle).magnitude());
    let noise = system.weighed(system.error);
    let value_error = noise * system.growth(offsets[0].greater(offsets[1]))[0] + underflow::<T>();
    let slope_error = value_error * int::<T>(2 * layout.degrees[0].max(layout.degrees[1]));
    let level = system.weighed(tolerance + tolerance) + value_error;

    // The most that each unknown moves for a unit of G.
    let gains = scale(gains, all_raised);
    let moves: [L; 2] = from_fn(|k| step[k].magnitude() * raised);
    let slack = scale(gains, level);
    let lengths = add(moves, slack);
    let ball = add(lengths, lengths);
    let [growth, bend_growth] = system.growth((offsets[0] + ball[0]).greater(offsets[1] + ball[1]));
    let bend_growth = bend_growth * raised;
    let bend_errors: [L; 2] = from_fn(|k| noise * bend_growth * system.bend_errors()[k]);
    let mut majorant = Majorant {
        defect: gains,
        curvature: [gains; 2],
    };
    for (k, row) in inverse.into_iter().enumerate() {
        let own = (dot(row, linear.slopes[k]) + -T::one()).magnitude();
        let other = dot(row, linear.slopes[1 - k]).magnitude();
        majorant.defect[k] = own.greater(other) * raised + gains[k] * slope_error;
        let across = system.rates(
            #[inline(always)]
            |vector| dot(row, vector).magnitude(),
        );
        majorant.curvature[k] = add(
            scale(system.bends(across, bend_growth), all_raised),
            scale(bend_errors, gains[k]),
        );
    }
    let cover: [L; 2] = from_fn(|k| (offsets[k] + middle).greater(ball[k]) * raised);
    let proof = enclose(&majorant, lengths, cover, wanted, raised);
    let (root, reach) = (add(point, step), add(slack, proof.remainder));

    // The root itself is as much nearer than the edge of the ball as its own step is shorter.
    let noises = scale(gains, value_error);
    let own = add(moves, noises);
    let share = (own[0] / lengths[0]).greater(own[1] / lengths[1]) * raised;
    let radius = add(noises, scale(proof.remainder, share));

    // All contact is within `far` of the iterate, where G is within `drift + bend / 2` of its
    // computed tangent plane.
    let far = add(reach, add(moves, moves));
    let bends = add(
        scale(system.bends(rates, bend_growth), all_raised),
        bend_errors,
    );
    let bend = bends[0] * far[0] * far[0] + bends[1] * far[1] * far[1];
    let drift = slope_error * (far[0] + far[1]);
    let beyond: [L; 2] = from_fn(|k| (root[k] + -middle).magnitude() - reach[k]);
    let edge = (cover[0] + cover[1]) * gamma::<T>(16) + middle;
    let mut is_empty = beyond[0].greater(beyond[1]).exceeds(edge);
    let (point, offset) = system.place(linear, step);
    let gap = dot(offset, offset).square_root();
    let misses = gap.exceeds(tolerance);
    if const { D == 3 } && L::bits(misses) & wanted != 0 {
        let [p, q] = linear.slopes;
        let rest = add(linear.value, blend(p, step[0], q, -step[1]));
        let tilt = dot(rest, p).magnitude() * far[0] + dot(rest, q).magnitude() * far[1];
        let allowed = length(rest) * (level + drift + bend * middle);
        is_empty = is_empty | (misses & dot(rest, linear.value).exceeds((tilt + allowed) * raised));
    }
    let [most, least] = system.weighed_around(tolerance, growth);
    let highest = most + value_error + drift + bend * ratio::<T>(1, 8);
    let is_connected = (least * ratio::<T>(15, 4)).exceeds(highest);
    let is_sharp = tolerance
        .filled(last_step::<T>() * raised)
        .exceeds(taxicab(step));
    Outcome {
        is_empty: proof.is_proved & is_empty,
        is_proved: proof.is_proved & is_connected & is_sharp,
        certificate: Certificate {
            root,
            reach,
            radius,
            point,
            gap,
        },
    }
}

/// The theorem for all contact within `cover` of the iterate. Where it fails, its bound may still
/// show the contact to be nearer, and then hold.
#[inline(always)]
fn enclose<T: Scalar, L: Lanes<T>>(
    majorant: &Majorant<L, 2>,
    step: [L; 2],
    mut cover: [L; 2],
    wanted: u32,
    raised: T,
) -> Enclosure<L, L::Mask, 2> {
    let mut proof = majorant.enclose::<T, _>(
        &step,
        &cover,
        #[inline(always)]
        |low, high| high.exceeds(low),
    );
    for _ in 0..NARROWINGS {
        if wanted & !L::bits(proof.is_proved) == 0 {
            break;
        }
        let remainder = majorant.remainder::<T>(&cover);
        cover = from_fn(
            #[inline(always)]
            |k| ((step[k] + step[k].greater(remainder[k])) * raised).lesser(cover[k]),
        );
        let again = majorant.enclose::<T, _>(
            &step,
            &cover,
            #[inline(always)]
            |low, high| high.exceeds(low),
        );
        proof.is_proved = proof.is_proved | again.is_proved;
    }
    proof
}
