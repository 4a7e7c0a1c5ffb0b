//! The bound that settles an isolated minimum: Taylor's theorem about it, for the squared distance.

use super::curvature::Curvature;
use super::piece::{PiecePair, Probe};
use super::shape::Shape;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max};
use crate::math::vector::from_fn;

/// The most that 2 · `slope` · x − `bend` · x² reaches for x from 0 to `room`; see "Dip".
#[inline]
pub(super) fn dip<T: Scalar>(slope: T, bend: T, room: T) -> T {
    if bend > T::zero() && slope < bend * room {
        let slope = max(slope, T::zero());
        slope * (slope / bend)
    } else {
        max(room * (slope + slope - bend * room), T::zero())
    }
}

/// The greater [`dip`] to either side of `at` in `range`, where the function's derivative is within
/// `error` of `slope`.
#[inline]
pub(super) fn dip_around<T: Scalar>(at: T, range: Interval<T>, slope: T, error: T, bend: T) -> T {
    max(
        dip(error + slope, bend, at - range.lo),
        dip(error - slope, bend, range.hi - at),
    )
}

/// A lower bound on a distance whose square is at most `dip` below that of a vector, which has this
/// computed `length` and an error of `noise`; see "Dip".
#[inline]
pub(super) fn floor<T: Scalar>(length: T, noise: T, dip: T) -> T {
    let (one, epsilon) = (T::one(), T::epsilon());
    let length = max(length * (one - epsilon * int(6)) - noise, T::zero());
    let square = length * length - dip * (one + epsilon * int(8));
    if square.is_finite() && square > T::zero() {
        square.sqrt()
    } else {
        T::zero()
    }
}

/// Lower bounds on the second derivatives, raised at the boundary: there a slope that
/// rises into the square serves as well.
#[inline]
fn raised_bends<T: Scalar, const D: usize>(
    curvature: &Curvature<T>,
    probe: &Probe<T, D>,
) -> [T; 2] {
    let slopes = probe.slopes();
    from_fn(|k| {
        let rise = match probe.at[k] {
            at if at == T::zero() => slopes[k],
            at if at == T::one() => -slopes[k],
            _ => T::zero(),
        };
        curvature.bends[k] + max(rise + rise, T::zero())
    })
}

/// Whether [`bound`] would be sharp about a minimum near the probe. It only chooses the method.
#[inline]
pub(super) fn is_convex<T: Scalar, const D: usize, S: Shape<T, D>>(
    pieces: &PiecePair<'_, T, D, S>,
    curvature: &Curvature<T>,
    probe: &Probe<T, D>,
) -> bool {
    let [of_a, of_b] = raised_bends(curvature, probe);
    match (pieces.a.size > T::zero(), pieces.b.size > T::zero()) {
        (true, true) => of_a > T::zero() && of_a * of_b > curvature.twist * curvature.twist,
        (true, false) => of_a > T::zero(),
        (false, _) => of_b > T::zero(),
    }
}

/// A lower bound on the distance of the pieces, about any probe; see "Bowl".
pub(super) fn bound<T: Scalar, const D: usize, S: Shape<T, D>>(
    pieces: &PiecePair<'_, T, D, S>,
    curvature: &Curvature<T>,
    probe: &Probe<T, D>,
) -> T {
    let (slopes, errors, raised) = (
        probe.slopes(),
        pieces.slope_errors(probe),
        raised_bends(curvature, probe),
    );
    let balance = (raised[0] / raised[1]).abs().sqrt();
    let balance = if balance.is_normal() {
        balance
    } else {
        T::one()
    };
    let shares = [curvature.twist * balance, curvature.twist / balance];
    let dip = |k: usize| {
        let bend = curvature.bends[k] - shares[k];
        dip_around(probe.at[k], Interval::unit(), slopes[k], errors[k], bend)
    };
    if (shares[0] + shares[1]).is_finite() {
        floor(probe.distance(), pieces.noise(), dip(0) + dip(1))
    } else {
        T::zero()
    }
}

/// Newton's method for the least distance on the square, for as long as its steps halve. Heuristic; the caller verifies it.
pub(super) fn descend<T: Scalar, const D: usize, S: Shape<T, D>>(
    pieces: &PiecePair<'_, T, D, S>,
    mut probe: Probe<T, D>,
) -> Probe<T, D> {
    let mut last = T::infinity();
    loop {
        let next = model_minimum(&probe);
        let step = max((next[0] - probe.at[0]).abs(), (next[1] - probe.at[1]).abs());
        if !(step > T::zero() && step < half(last)) {
            return probe;
        }
        (probe, last) = (pieces.probe(next), step);
        // The error of a step is its square.
        if step * step <= T::epsilon() {
            return probe;
        }
    }
}

/// The lowest point on the square of the quadratic that fits at the probe, if that is convex.
#[inline]
fn model_minimum<T: Scalar, const D: usize>(probe: &Probe<T, D>) -> [T; 2] {
    let (at, slopes, bends, twist) = (probe.at, probe.slopes(), probe.bends(), probe.twist());
    let unit = Interval::unit();
    let along = |k: usize, other: T| {
        let slope = slopes[k] + twist * (other - at[1 - k]);
        if bends[k] > T::zero() {
            unit.clamp(at[k] - slope / bends[k])
        } else {
            at[k]
        }
    };
    let determinant = bends[0] * bends[1] - twist * twist;
    let s = if determinant > T::zero() && bends[0] > T::zero() {
        unit.clamp(at[0] - (slopes[0] * bends[1] - slopes[1] * twist) / determinant)
    } else {
        at[0]
    };
    let t = along(1, s);
    [along(0, t), t]
}
