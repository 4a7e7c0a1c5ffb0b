//! Two plane segments, by Cramer's rule; see "Segments".

use bernstein::gamma;

use super::line::{HEIGHT, Line};
use crate::intersection::{Intersection, Meeting, Results};
use crate::math::scalar::{Scalar, half, int, max, underflow};
use crate::math::vector::{Each, add, scale, sub, taxicab};
use crate::pair::Pair;
use crate::pair::cell::cover_gap;

/// The roundings in a height, in its distance from the middle, and in comparing that.
const ROUNDINGS: usize = 10;

/// Both curves have degree 1.
#[inline(always)]
pub(super) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    results: &mut Results<T, D>,
) -> Option<()> {
    let (a, b) = (Line::of(&pair.a)?, Line::of(&pair.b)?);
    let offset = sub(a.start, b.start);
    let size = taxicab(offset) + (a.length() + b.length());
    let noise = pair.a.error + pair.b.error + gamma::<T>(ROUNDINGS) * size;
    let distance = cover_gap(pair.tolerance) + noise;

    // Each segment's height above the other's line falls from `heights` by `fall`.
    let fall = a.coordinates(b.chord)[HEIGHT];
    let heights = [b.coordinates(offset)[HEIGHT], a.coordinates(offset)[HEIGHT]];
    // How far the end nearer to that line is past it.
    let insets = heights.map(|height| half(fall).abs() - (height - half(fall)).abs());
    let bands = [b.length(), a.length()].each(|length| length * distance + underflow());
    if max(-insets[0] - bands[0], -insets[1] - bands[1]) > T::zero() {
        return Some(());
    }
    if !(insets[0] > bands[0] && insets[1] > bands[1]) {
        return None;
    }
    // Only one parameter is a quotient: two would err apart, and leave a gap at a small angle.
    // The sign chooses which, as it changes when the curves are exchanged.
    results.push(if fall > T::zero() {
        Intersection::Crossing(crossing([a, b], heights[0], fall, noise))
    } else {
        Intersection::Crossing(crossing([b, a], -heights[1], -fall, noise)).swapped()
    });
    Some(())
}

#[inline]
fn crossing<T: Scalar, const D: usize>(
    [a, b]: [Line<T, D>; 2],
    height: T,
    fall: T,
    noise: T,
) -> Meeting<T, D> {
    let (u, radius) = (height / fall, noise * b.length() / fall);
    let offset = add(sub(a.start, b.start), scale(a.chord, u));
    let stray = a.length() * radius + noise * int(3);
    b.crossing(u, b.coordinates(offset), [radius, stray * b.length()])
}
