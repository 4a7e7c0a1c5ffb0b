//! The solver's lemmas, each measured against a higher precision or the curve itself.

use alloc::vec::Vec;

use cci_testkit::{Real, against_higher_precision, check, every_scalar, num};
use proptest::prelude::*;

use crate::certify::certify;
use crate::curve::{Bezier, Curve, SpanRef, Spline};
use crate::math::region::Interval;
use crate::math::scalar::cast;
use crate::math::vector::{distance, sub};
use crate::pair::Pair;

against_higher_precision!(
    jet_errors_hold,
    section_error_holds,
    conversion_error_holds,
    images_hold
);
every_scalar!(
    derivative_bounds_hold,
    uniqueness_stops_short_of_the_next_root
);

type Shape = Vec<([f64; 2], f64)>;

/// Points at several scales, with equal weights or weights up to a thousand times apart.
pub(crate) fn shape() -> impl Strategy<Value = Shape> {
    let points = prop::collection::vec((prop::array::uniform2(-1.0..1.0_f64), 0.0..1.0_f64), 2..=8);
    (
        points,
        -6..6,
        prop::sample::select(&[1.0, 2.0, 1000.0_f64][..]),
    )
        .prop_map(|(points, exponent, spread)| {
            points
                .into_iter()
                .map(|(point, w)| (point.map(|x| x * 2.0_f64.powi(exponent)), spread.powf(w)))
                .collect()
        })
}

pub(crate) fn build<T: Real>(shape: &Shape) -> Bezier<T, 2> {
    Bezier::rational(
        shape.iter().map(|(point, _)| point.map(num::<T>)),
        shape.iter().map(|&(_, w)| num(w)),
    )
    .unwrap()
}

fn parameter() -> impl Strategy<Value = f64> {
    prop_oneof![0.0..1.0, 0.0..0.01, 0.99..1.0, Just(0.0), Just(1.0)]
}

fn is_within<T: Real, H: Real>(computed: [T; 2], exact: [H; 2], error: [T; 2]) -> bool {
    (0..2).all(|k| (cast::<T, H>(computed[k]) - exact[k]).abs() <= cast(error[k]))
}

fn jet_errors_hold<T: Real, H: Real>() {
    check(500, (shape(), parameter()), |(shape, t)| {
        let (curve, t) = (build::<T>(&shape), num::<T>(t));
        let (span, wide) = (SpanRef::new(&curve, T::zero()), curve.cast::<H>().unwrap());
        let (jet, exact) = (span.jet(t), SpanRef::new(&wide, H::zero()).jet(cast(t)));
        assert!(is_within(
            jet.point,
            wide.polygon.point_at(cast(t)),
            span.point_error()
        ));
        assert!(is_within(
            jet.tangent,
            exact.tangent,
            span.tangent_error(&jet)
        ));
    });
}

fn section_error_holds<T: Real, H: Real>() {
    check(
        300,
        (shape(), parameter(), parameter(), parameter()),
        |(shape, from, to, t)| {
            let (curve, range) = (
                build::<T>(&shape),
                Interval::between(num::<T>(from), num(to)),
            );
            let section = Bezier::from_polygon(curve.polygon.section(range))
                .cast::<H>()
                .unwrap();
            let whole = Interval::<H> {
                lo: cast(range.lo),
                hi: cast(range.hi),
            }
            .at(num(t));
            let error = distance(
                section.polygon.point_at(num(t)),
                curve.cast::<H>().unwrap().polygon.point_at(whole),
            );
            assert!(error <= cast(SpanRef::new(&curve, T::zero()).section_error()));
        },
    );
}

fn conversion_error_holds<T: Real, H: Real>() {
    check(
        100,
        (
            shape(),
            prop::collection::vec(0.1..1.0_f64, 16),
            parameter(),
        ),
        |(shape, steps, t)| {
            let degree = shape.len() / 2;
            let knots = (0..=shape.len() + degree).map(|k| num::<T>(steps[..k].iter().sum()));
            let weights = shape.iter().map(|&(_, w)| num(w));
            let spline =
                Spline::rational(degree, knots, build::<T>(&shape).points(), weights).unwrap();
            let wide = spline.cast::<H>().unwrap();
            for (span, exact) in spline.spans().iter().zip(wide.spans().iter()) {
                let computed = span.curve.cast::<H>().unwrap().polygon.point_at(num(t));
                assert!(
                    distance(computed, exact.curve.polygon.point_at(num(t))) <= cast(span.error)
                );
            }
        },
    );
}

fn images_hold<T: Real, H: Real>() {
    check(
        500,
        (-1000.0..1000.0_f64, -8..12, parameter()),
        |(lo, exponent, t)| {
            let (range, t) = (
                Interval::<T> {
                    lo: num(lo),
                    hi: num(lo + 1.1 * 2.0_f64.powi(exponent)),
                },
                num::<T>(t),
            );
            let wide = |range: Interval<T>| Interval::<H> {
                lo: cast(range.lo),
                hi: cast(range.hi),
            };
            assert!(
                wide(range.image(&Interval { lo: t, hi: t })).contains(wide(range).at(cast(t)))
            );
        },
    );
}

fn derivative_bounds_hold<T: Real>() {
    check(
        500,
        (shape(), parameter(), -1.0..1.0_f64),
        |(shape, t, fraction)| {
            let curve = build::<T>(&shape);
            let span = SpanRef::new(&curve, T::zero());
            let (near, at) = (span.derivatives(num(t)), span.jet(num(t)));
            let step = near.radius * num(fraction);
            let there = span.jet(num::<T>(t) + step);
            let rounding = span.tangent_error(&at);
            for (k, &rounding) in rounding.iter().enumerate() {
                assert!(
                    sub(there.tangent, at.tangent)[k].abs()
                        <= near.second[k] * step.abs() + rounding * num(4.0)
                );
            }
        },
    );
}

fn uniqueness_stops_short_of_the_next_root<T: Real>() {
    // y = (t − 1/2)² − h² meets y = 0 at t = 1/2 ± h, whatever the size and the order of the curves.
    for (size, h) in [1.0 / 64.0, 1.0, 64.0]
        .into_iter()
        .flat_map(|size| [(size, 1.0 / 32.0), (size, 1.0 / 128.0)])
    {
        let point = |x: f64, y: f64| [num::<T>(x * size), num(y * size)];
        let bowl = Bezier::new([
            point(0.0, 0.25 - h * h),
            point(0.5, -0.25 - h * h),
            point(1.0, 0.25 - h * h),
        ])
        .unwrap();
        let floor = Bezier::new([point(0.0, 0.0), point(1.0, 0.0)]).unwrap();
        let pair = Pair {
            a: SpanRef::new(&bowl, T::zero()),
            b: SpanRef::new(&floor, T::zero()),
            tolerance: T::zero(),
        };
        let (first, second) = (num::<T>(0.5 - h), num::<T>(0.5 + h));
        for pair in [pair, pair.swapped()] {
            let root = certify(&pair, &pair.sample(first, first)).unwrap();
            assert!(
                root.meeting.bounds.contains(first, first)
                    && !root.uniqueness.contains(second, second)
            );
        }
    }
}
