//! Exact answers for points with integer coordinates.

use cci_testkit::{Real, num};
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) type Points<const D: usize> = Vec<[i64; D]>;

/// Up to `most` points of a grid. A small grid makes them repeated, collinear and coplanar.
pub(crate) fn grid<const D: usize>(reach: i64, most: usize) -> impl Strategy<Value = Points<D>> {
    vec(proptest::array::uniform(-reach..=reach), 1..=most)
}

pub(crate) fn floats<T: Real, const D: usize>(points: &[[i64; D]]) -> Vec<[T; D]> {
    points.iter().map(|p| p.map(|x| num(x as f64))).collect()
}

/// The distance between two hulls, exact up to the final division and square root.
///
/// The nearest point of the Minkowski difference is the foot of the perpendicular on some simplex
/// of its points, so try them all.
pub(crate) fn distance<T: Real, const D: usize>(first: &[[i64; D]], second: &[[i64; D]]) -> T {
    let mut points: Vec<[i128; D]> = first
        .iter()
        .flat_map(|p| {
            second
                .iter()
                .map(|q| std::array::from_fn(|i| i128::from(p[i] - q[i])))
        })
        .collect();
    points.sort_unstable();
    points.dedup();
    let simplices = (1u32..1 << points.len()).filter(|mask| mask.count_ones() as usize <= D + 1);
    let feet = simplices.filter_map(|mask| {
        let chosen = (0..points.len()).filter(|i| mask >> i & 1 == 1);
        squared_height(&chosen.map(|i| points[i]).collect::<Vec<_>>())
    });
    let quotient = |[above, below]: [i128; 2]| wide::<T>(above) / wide(below);
    feet.map(quotient).fold(T::infinity(), T::min).sqrt()
}

/// Converts in pieces that `f64` holds exactly.
fn wide<T: Real>(n: i128) -> T {
    let piece = |shift: i32| num::<T>((n >> shift & ((1 << 48) - 1)) as f64 * 2f64.powi(shift));
    piece(0) + piece(48) + piece(96)
}

/// The squared distance to a simplex as a fraction, if the foot of the perpendicular is in it.
fn squared_height<const D: usize>(simplex: &[[i128; D]]) -> Option<[i128; 2]> {
    let dot = |a: &[i128; D], b: &[i128; D]| (0..D).map(|i| a[i] * b[i]).sum::<i128>();
    let (base, others) = simplex.split_first()?;
    let edges: Vec<[i128; D]> = others
        .iter()
        .map(|p| std::array::from_fn(|i| p[i] - base[i]))
        .collect();
    let gram: Vec<Vec<i128>> = edges
        .iter()
        .map(|a| edges.iter().map(|b| dot(a, b)).collect())
        .collect();
    let right: Vec<i128> = edges.iter().map(|edge| -dot(edge, base)).collect();
    let whole = determinant(&gram);
    let cramer = |k: usize| {
        let mut replaced = gram.clone();
        replaced[k].clone_from(&right);
        determinant(&replaced)
    };
    let shares: Vec<i128> = (0..edges.len()).map(cramer).collect();
    let inside = shares.iter().all(|&s| s >= 0) && shares.iter().sum::<i128>() <= whole;
    let along: i128 = shares.iter().zip(&right).map(|(s, r)| s * r).sum();
    (whole > 0 && inside).then(|| [dot(base, base) * whole - along, whole])
}

fn determinant(rows: &[Vec<i128>]) -> i128 {
    let Some((top, rest)) = rows.split_first() else {
        return 1;
    };
    let cofactor = |k: usize| {
        let minor: Vec<_> = rest
            .iter()
            .map(|row| [&row[..k], &row[k + 1..]].concat())
            .collect();
        [1, -1][k % 2] * determinant(&minor)
    };
    (0..top.len()).map(|k| top[k] * cofactor(k)).sum()
}
