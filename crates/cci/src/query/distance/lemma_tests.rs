//! Each lower bound by itself, against samples. In a search the others would hide its faults.

use alloc::vec::Vec;
use core::cell::Cell;

use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use super::bowl::{self, descend, dip};
use super::chords::{Chords, separation};
use super::curvature::Curvature;
use super::piece::{LocalPiece, PiecePair};
use super::valley::Valley;
use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{Bezier, Part};
use crate::math::region::Interval;
use crate::math::scalar::ratio;

every_scalar!(no_bound_exceeds_a_sample, a_dip_is_the_top_of_its_parabola);

/// Control points, each with its weight last.
fn curves() -> impl Strategy<Value = Vec<[f64; 4]>> {
    let point = [-1.0..1.0, -1.0..1.0, -1.0..1.0, 0.5..2.0];
    (prop::collection::vec(point, 1..=5), any::<bool>()).prop_map(|(points, is_rational)| {
        let weight = |w: f64| if is_rational { w } else { 1.0 };
        points
            .into_iter()
            .map(|[x, y, z, w]| [x, y, z, weight(w)])
            .collect()
    })
}

fn piece<T: Real>(
    points: &[[f64; 4]],
    lo: f64,
    width: f64,
) -> LocalPiece<T, 3, ControlPolygon<T, 3>> {
    let weights = points.iter().map(|point| num(point[3]));
    let points = points.iter().map(|&[x, y, z, _]| [x, y, z].map(num::<T>));
    let range = Interval::between(num(lo), num(lo + width));
    LocalPiece::new(
        &Bezier::rational(points, weights).unwrap().polygon,
        Part::new(range),
    )
}

fn no_bound_exceeds_a_sample<T: Real>() {
    let cases = if T::epsilon() < num(f64::EPSILON) {
        24
    } else {
        400
    };
    let sharp = [const { Cell::new(0) }; 3];
    let inputs = (
        curves(),
        curves(),
        [0.0..0.5_f64, 0.0..0.5],
        1..7,
        any::<bool>(),
    );
    check(cases, inputs, |(a, mut b, starts, depth, is_copy)| {
        let width = 0.5_f64.powi(depth);
        let mut start = starts[1];
        if is_copy {
            // A shifted copy, partly beside the original.
            let by = b[0].map(|x| x * width);
            b = Vec::from_iter(
                a.iter()
                    .map(|p| [p[0] + by[0], p[1] + by[1], p[2] + by[2], p[3]]),
            );
            start = (starts[0] + (starts[1] - 0.25) * width).clamp(0.0, 0.5);
        }
        let (a, b) = (piece::<T>(&a, starts[0], width), piece(&b, start, width));
        let pieces = PiecePair::new(&a, &b);
        let (chords, curvature) = (Chords::new(&pieces), Curvature::new(&pieces).unwrap());
        let first = pieces.probe(chords.at);
        let (last, slack) = (descend(&pieces, first), T::epsilon() * num(64.0));
        let mut least = last.distance().min(first.distance());
        for k in 0..49 {
            let probe = pieces.probe([ratio(k / 7, 6), ratio(k % 7, 6)]);
            assert!((0..2).all(|k| curvature.bends[k] <= probe.bends()[k]));
            assert!(probe.twist().abs() <= curvature.twist);
            least = least.min(probe.distance());
        }
        let valley = Valley::new(pieces.with_second(1), curvature.bends, chords.at).unwrap();
        least = least.min(valley.distance);
        let about = |probe| bowl::bound(&pieces, &curvature, probe);
        let aside = pieces.probe([num(0.25), T::one()]);
        let bounds = [
            separation(&pieces, chords.direction),
            about(&first).max(about(&last)).max(about(&aside)),
            valley.lower,
        ];
        for (bound, sharp) in bounds.into_iter().zip(&sharp) {
            assert!(bound <= least + slack, "{bounds:?} against {least}");
            sharp.set(sharp.get() + u32::from(bound > least * num(0.99)));
        }
    });
    assert!(sharp.iter().all(|it| it.get() > cases / 8), "{sharp:?}");
}

fn a_dip_is_the_top_of_its_parabola<T: Real>() {
    // The slope, the bend, the room, and the greatest 2 · slope · x − bend · x².
    for case in [
        [1.0, 4.0, 1.0, 0.25],
        [1.0, 4.0, 0.125, 0.1875],
        [-1.0, 4.0, 1.0, 0.0],
        [1.0, 0.0, 0.5, 1.0],
        [-1.0, -4.0, 1.0, 2.0],
        [-1.0, -4.0, 0.25, 0.0],
    ] {
        let [slope, bend, room, top] = case.map(num::<T>);
        assert_eq!(dip(slope, bend, room), top, "{case:?}");
    }
}
