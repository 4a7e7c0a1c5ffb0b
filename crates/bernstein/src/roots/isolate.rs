//! The search that always ends with an answer; see "Isolation".
//!
//! The interval is cut until each piece has no root, is monotone, or is lost in rounding. Pieces
//! are then joined wherever their common end may be a root, so that it is reported once.

use alloc::vec::Vec;

use num_traits::Float;

use super::chart::Chart;
use super::given::Basis;
use super::narrow::{Cut, advance};
use super::sign::{End, Sign};
use super::taylor::Graph;
use super::{Root, RootKind};
use crate::fibre::Fibre;
use crate::{Estimate, gamma, kernel};

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// The derivative has this sign throughout.
    Monotone(Sign),
    /// Cutting would reveal no more.
    Flat,
}

struct Subinterval<'a, T> {
    chart: &'a Chart<T>,
    ends: [End<T>; 2],
    shape: Shape,
}

#[cold]
pub(super) fn roots<T: Float>(basis: Basis, given: &[Estimate<T>], lo: T, hi: T) -> Vec<Root<T>> {
    let joints = [(T::zero(), given[0]), (T::one(), given[given.len() - 1])];
    let joints = &joints[..if basis == Basis::Power { 1 } else { 2 }];
    let inner = joints
        .iter()
        .map(|joint| joint.0)
        .filter(|&t| lo < t && t < hi);
    let places: Vec<T> = [lo].into_iter().chain(inner).chain([hi]).collect();
    let chart = |part: &[T]| match basis {
        Basis::Bernstein if part[0] < T::zero() => Chart::beyond(T::zero(), given),
        Basis::Bernstein if part[1] > T::one() => Chart::beyond(T::one(), given),
        _ => Chart::native(basis, given),
    };
    let charts: Vec<_> = places.windows(2).map(chart).collect();

    let mut pieces = Vec::new();
    for (part, chart) in places.windows(2).zip(&charts) {
        let end = |t: T| {
            let known = joints
                .iter()
                .find(|joint| joint.0 == t)
                .map(|joint| joint.1);
            End {
                t,
                sign: Sign::of(known.unwrap_or_else(|| chart.at(t).value)),
            }
        };
        let unbounded = part[0].is_infinite() || part[1].is_infinite();
        let bound = if unbounded {
            chart.root_bound()
        } else {
            Some(T::max_value())
        };
        let reach = bound.unwrap_or_else(T::max_value);
        let ends = [
            part[0].max(-reach).min(part[1]),
            part[1].min(reach).max(part[0]),
        ]
        .map(end);
        let far = |t: T| End { t, sign: None };
        if bound.is_none() && part[0].is_infinite() {
            pieces.push(Subinterval {
                chart,
                ends: [far(part[0]), ends[0]],
                shape: Shape::Flat,
            });
        }
        subdivide(chart, ends, &mut pieces);
        if bound.is_none() && part[1].is_infinite() {
            pieces.push(Subinterval {
                chart,
                ends: [ends[1], far(part[1])],
                shape: Shape::Flat,
            });
        }
    }
    let runs = pieces.chunk_by(|a, b| {
        let both_flat = a.shape == Shape::Flat && b.shape == Shape::Flat;
        a.ends[1].t == b.ends[0].t
            && (matches!(a.ends[1].sign, None | Some(Sign::Zero)) || both_flat)
    });
    runs.filter_map(root_in).collect()
}

/// Adds the pieces that may hold a root, from left to right.
fn subdivide<'a, T: Float>(
    chart: &'a Chart<T>,
    ends: [End<T>; 2],
    pieces: &mut Vec<Subinterval<'a, T>>,
) {
    // Coefficients come from halving while they last, and otherwise afresh from the chart.
    let mut pending = alloc::vec![(None, ends)];
    while let Some((inherited, ends @ [start, end])) = pending.pop() {
        let fresh = Option::is_none(&inherited);
        let graph: Graph<Fibre<T>> = inherited.unwrap_or_else(|| chart.over(start.t, end.t));
        let mut keep = |ends, shape| pieces.push(Subinterval { chart, ends, shape });
        // Exclusion needs one error and this allows two, so short pieces pass one test or the other.
        let lost = graph
            .value
            .iter()
            .all(|c| c.error.is_infinite() || c.value.abs() <= c.error + c.error);
        // Across many exponents it may be underflow that hides the values, as a known sign shows.
        let signed = matches!(start.sign, Some(Sign::Positive | Sign::Negative))
            || matches!(end.sign, Some(Sign::Positive | Sign::Negative));
        let useful = |cut: &Cut<T>| !lost || (signed && matches!(cut, Cut::Geometric(_)));
        if Sign::shared(&graph.value).is_some() {
            continue;
        } else if let Some(sign) = Sign::shared(&graph.slope) {
            keep(ends, Shape::Monotone(sign));
        } else if let Some(side) = multiple_root_at_end(&graph.value) {
            keep(
                [End {
                    sign: Some(Sign::Zero),
                    ..ends[side]
                }; 2],
                Shape::Flat,
            );
        } else if let Some(cut) = Cut::between(start.t, end.t).filter(useful) {
            let [left, right] = match cut {
                Cut::Middle(t) => halves(graph, start.t, t, end.t).map(Some),
                Cut::Geometric(_) => [None, None],
            };
            let sign = right.as_ref().and_then(|right| Sign::of(right.value[0]));
            let t = cut.place();
            let cut = End {
                t,
                sign: sign.or_else(|| Sign::of(chart.at(t).value)),
            };
            pending.extend([(right, [cut, end]), (left, [start, cut])]);
        } else if fresh {
            keep(ends, Shape::Flat);
        } else {
            pending.push((None, ends));
        }
    }
}

/// Which end, if two or more coefficients there are exactly zero and the rest share a sign.
fn multiple_root_at_end<T: Float>(values: &[Estimate<T>]) -> Option<usize> {
    let vanishes = |c: &&Estimate<T>| Sign::of(**c) == Some(Sign::Zero);
    let first = values.iter().take_while(vanishes).count();
    let last = values.iter().rev().take_while(vanishes).count();
    let sides = [
        (first, &values[first..]),
        (last, &values[..values.len() - last]),
    ];
    sides
        .iter()
        .position(|&(zeros, rest)| zeros >= 2 && Sign::shared(rest).is_some())
}

/// The derivative is cut alongside: differences of a short piece's values would be all noise.
fn halves<T: Float>(whole: Graph<Fibre<T>>, lo: T, middle: T, hi: T) -> [Graph<Fibre<T>>; 2] {
    let underflow = T::min_positive_value() / (hi - lo);
    let t = Estimate {
        value: (middle - lo) / (hi - lo),
        error: gamma::<T>(4) + underflow + underflow,
    };
    let [[left, right], [left_slope, right_slope]] = [whole.value, whole.slope].map(|mut left| {
        let mut right = left.clone();
        kernel::subdivide(&mut left, &mut right, t.lerp());
        [left, right]
    });
    [
        Graph {
            value: left,
            slope: left_slope,
        },
        Graph {
            value: right,
            slope: right_slope,
        },
    ]
}

/// What a run of adjoining pieces holds.
fn root_in<T: Float>(run: &[Subinterval<'_, T>]) -> Option<Root<T>> {
    let (first, last) = (run.first()?, run.last()?);
    let (start, end) = (first.ends[0], last.ends[1]);
    let monotone = run
        .iter()
        .all(|piece| piece.shape != Shape::Flat && piece.shape == first.shape);
    let zero = run
        .iter()
        .flat_map(|piece| piece.ends)
        .find(|end| end.sign == Some(Sign::Zero));
    let known = start.sign.is_some() && end.sign.is_some();
    let exists = zero.is_some() || (known && start.sign != end.sign);
    let kind = match (monotone, exists) {
        (true, true) => RootKind::Simple,
        (true, false) if known => return None,
        (false, true) => RootKind::AtLeastOne,
        (_, false) => RootKind::Possible,
    };
    if let Some(zero) = zero.filter(|_| monotone) {
        return Some(Root {
            lo: zero.t,
            hi: zero.t,
            kind,
        });
    }
    let moved = |piece: &Subinterval<'_, T>, from: End<T>, limit, guess| match piece.shape {
        Shape::Flat => from.t,
        Shape::Monotone(_) => advance(piece.chart, from, limit, guess),
    };
    let lo = moved(first, start, first.ends[1].t, None);
    let limit = lo.max(last.ends[0].t);
    Some(Root {
        lo,
        hi: moved(last, end, limit, Some(limit)),
        kind,
    })
}
