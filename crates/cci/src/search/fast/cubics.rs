//! Cuts a curve of degree 3 at most into equal cubic pieces, with one constant matrix.

use super::pieces::{CUBIC, Columns, Pieces};
use crate::curve::control_polygon::PolygonRef;
use crate::math::lanes::{Lanes, ROW, Row};
use crate::math::scalar::Scalar;
use crate::math::vector::{add, from_fn, scale};

/// Entry `[i][j][k]` is the share of the curve's control point j in point i of piece k.
type Matrix = [[Row<f64>; CUBIC]; CUBIC];

/// For 1, 4 and 8 pieces, the matrices of the degrees 1 to 3.
static MATRICES: [[Matrix; 3]; 3] = [matrices(1), matrices(ROW / 2), matrices(ROW)];

const fn matrices(parts: usize) -> [Matrix; 3] {
    let mut all = [[[Row([0.0; ROW]); CUBIC]; CUBIC]; 3];
    let mut index = 0;
    while index < 3 * CUBIC * CUBIC * ROW {
        let (k, j) = (index % ROW, index / ROW % CUBIC);
        let (i, degree) = (
            index / (ROW * CUBIC) % CUBIC,
            index / (ROW * CUBIC * CUBIC) + 1,
        );
        all[degree - 1][i][j].0[k] = share(degree, j, i, k % parts, parts);
        index += 1;
    }
    all
}

/// The blossom of basis function j of this degree, as a cubic, at the end of piece k, taken i times,
/// and at its start. It is a quotient of integers, so it is rounded once.
const fn share(degree: usize, j: usize, i: usize, k: usize, parts: usize) -> f64 {
    // The blossom of a lower degree is the mean over the arguments that it may take.
    let (mut sum, mut index) = (0, 0);
    while index < 3 << degree {
        let (first, choices) = (index >> degree, index % (1 << degree));
        let (mut term, mut factor) = (((choices as u32).count_ones() as usize == j) as usize, 0);
        while factor < degree {
            let argument = k + ((first + factor) % 3 < i) as usize;
            term *= if (choices >> factor) & 1 == 1 {
                argument
            } else {
                parts - argument
            };
            factor += 1;
        }
        (sum, index) = (sum + term, index + 1);
    }
    sum as f64 / (3 * parts.pow(degree as u32)) as f64
}

/// Writes piece k of `parts` to column k, with its points weighted. `T` is a machine float.
#[inline(always)]
pub(super) fn cut<T: Scalar, L: Lanes<T>, const D: usize>(
    curve: PolygonRef<'_, T, D>,
    parts: usize,
    at: Columns<L>,
    pieces: &mut Pieces<'_, T, D>,
) {
    let (points, weights, zero) = (curve.points, curve.weights, at.zero);
    let degree = points.len() - 1;
    let matrix = &MATRICES[(2 * parts / ROW).min(2)][degree - 1];
    let mut control = [([zero; D], zero); CUBIC];
    for (j, (point, weight)) in control.iter_mut().enumerate() {
        // A point that a lower degree lacks has no share.
        let own = &points[j.min(degree)];
        *point = from_fn(|k| zero.filled(own[k]));
        if !pieces.weights.is_empty() {
            *weight = zero.filled(weights.get(j).copied().unwrap_or_else(T::one));
            *point = scale(*point, *weight);
        }
    }
    for (i, row) in matrix.iter().enumerate() {
        let mut terms = control;
        for (j, (point, weight)) in terms.iter_mut().enumerate() {
            let share = zero.convert(&row[j], at.first);
            (*point, *weight) = (scale(*point, share), *weight * share);
        }
        let [a, b, c, d] = terms;
        at.store(add(add(a.0, b.0), add(c.0, d.0)), &mut pieces.points[i]);
        if let Some(rows) = pieces.weights.get_mut(i) {
            at.store([(a.1 + b.1) + (c.1 + d.1)], rows);
        }
    }
}
