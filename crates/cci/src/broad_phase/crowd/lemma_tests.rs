//! The bounds of dividers and clipping, measured in a higher precision.

use alloc::vec::Vec;

use cci_testkit::{Real, against_higher_precision, check, num};
use proptest::prelude::*;

use super::divider::{Divider, Plane};
use super::fragment::Fragment;
use crate::curve::Bezier;
use crate::math::scalar::cast;
use crate::math::vector::{add, dot, scale, sub};

against_higher_precision!(levels_hold_the_tube, clipping_keeps_what_is_below);

type Shape = Vec<([f64; 2], f64)>;

/// Points and weights; half of the curves are polynomial.
fn shape() -> impl Strategy<Value = Shape> {
    let point = (prop::array::uniform2(-1.0..1.0), 0.01..1.0);
    (prop::collection::vec(point, 1..7), any::<bool>()).prop_map(|(points, is_rational)| {
        let weighted = |(point, weight)| (point, if is_rational { weight } else { 1.0 });
        points.into_iter().map(weighted).collect()
    })
}

fn curve<T: Real>(shape: &Shape, shift: f64) -> Bezier<T, 2> {
    let points = shape.iter().map(|(p, _)| p.map(|x| num::<T>(x + shift)));
    Bezier::rational(points, shape.iter().map(|&(_, weight)| num(weight))).unwrap()
}

fn value<T: Real, H: Real>(plane: &Plane<T, 2>, point: [H; 2]) -> H {
    dot(plane.normal.map(cast), sub(point, plane.origin.map(cast)))
}

/// Points on the curve and round it at the distance `reach`, each with its parameter.
fn around<T: Real, H: Real>(curve: &Bezier<T, 2>, reach: T) -> Vec<(H, [H; 2])> {
    let exact = curve.cast::<H>().unwrap();
    let offsets = [
        [0.0, 0.0],
        [0.6, 0.8],
        [-0.8, 0.6],
        [-0.6, -0.8],
        [0.8, -0.6],
    ];
    let near = |step: i32| {
        let t = num::<H>(f64::from(step) / 16.0);
        let point = exact.polygon.point_at(t);
        offsets.map(|offset| (t, add(point, scale(offset.map(num::<H>), cast(reach)))))
    };
    (0..=16).flat_map(near).collect()
}

fn cases() -> impl Strategy<Value = (Shape, Shape, f64, f64)> {
    let (shifts, reaches) = (&[0.0, 1000.0][..], &[0.0, 1e-3, 0.3][..]);
    (
        shape(),
        shape(),
        prop::sample::select(shifts),
        prop::sample::select(reaches),
    )
}

fn levels_hold_the_tube<T: Real, H: Real>() {
    check(200, cases(), |(pivot, other, shift, reach)| {
        let [pivot, other] = [pivot, other].map(|shape| curve::<T>(&shape, shift));
        let divider = Divider::along(&pivot.polygon, other.polygon.first());
        // Along the pivot the terms cancel, so that rounding is all there is.
        for curve in [&pivot, &other] {
            let levels = divider.levels(&Fragment::whole(curve.view(), num(reach), 0).tube());
            assert!(levels.width().is_finite());
            for (_, point) in around::<T, H>(curve, num(reach)) {
                let level = match &divider {
                    Divider::Flat(plane) => value(plane, point),
                    Divider::Conic {
                        first,
                        last,
                        chord,
                        bulge,
                    } => {
                        value(first, point) * value(last, point)
                            - cast::<T, H>(*bulge) * value(chord, point).powi(2)
                    }
                };
                assert!(cast::<T, H>(levels.lo) <= level && level <= cast(levels.hi));
            }
        }
    });
}

fn clipping_keeps_what_is_below<T: Real, H: Real>() {
    check(200, cases(), |(pivot, other, shift, reach)| {
        let [pivot, other] = [pivot, other].map(|shape| curve::<T>(&shape, shift).polygon);
        let plane = Plane::along(pivot.first(), pivot.chord(), other.first());
        let curve = Bezier::from_polygon(other);
        let kept = plane.clip(&Fragment::whole(curve.view(), num(reach), 0).tube());
        for (t, point) in around::<T, H>(&curve, num(reach)) {
            assert!(
                value(&plane, point) > H::zero() || kept.is_some_and(|it| it.contains(cast(t)))
            );
        }
    });
}
