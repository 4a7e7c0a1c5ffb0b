//! Building, evaluating and cutting curves, and refusing bad ones.

use cci::{
    ArcDirection, ArcShape, ArcSize, Bezier, Curve, CurveError, Ellipse, MAX_DEGREE, Path, Spline,
    intersect,
};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use crate::support::*;

every_scalar!(
    bad_beziers,
    bad_splines,
    bad_paths_and_arcs,
    splines_match_the_recursive_definition,
    repeated_knots_break_a_spline,
    arcs_lie_on_their_ellipse,
    arcs_between_points_follow_svg,
    parts_meet_at_the_cuts,
    casts_keep_every_digit,
);

fn line<T: Real>() -> [[T; 2]; 2] {
    [[T::zero(); 2], [T::one(); 2]]
}

fn bad_beziers<T: Real>() {
    let origin = [T::zero(); 2];
    assert_eq!(Bezier::new([origin; 0]), Err(CurveError::Empty));
    assert_eq!(
        Bezier::new([[T::zero(); 4]]),
        Err(CurveError::Dimension { found: 4 })
    );
    assert_eq!(
        Bezier::new(std::iter::repeat(origin)),
        Err(CurveError::DegreeTooHigh)
    );
    assert_eq!(
        Bezier::new([origin; MAX_DEGREE + 1]).unwrap().elevated(),
        Err(CurveError::DegreeTooHigh)
    );
    for bad in [T::nan(), T::infinity(), T::neg_infinity()] {
        assert_eq!(
            Bezier::new([origin, [T::one(), bad]]),
            Err(CurveError::NonFinitePoint { index: 1 })
        );
    }
    for bad in [T::zero(), -T::one(), T::nan(), T::infinity()] {
        assert_eq!(
            Bezier::rational(line(), [T::one(), bad]),
            Err(CurveError::InvalidWeight { index: 1 })
        );
    }
    assert_eq!(
        Bezier::rational(line(), [T::one()]),
        Err(CurveError::WeightCount {
            expected: 2,
            found: 1
        })
    );
    assert_eq!(
        Bezier::rational(line(), std::iter::repeat(T::one())),
        Err(CurveError::WeightCount {
            expected: 2,
            found: 3
        })
    );
    assert_eq!(
        Bezier::rational(line(), [T::epsilon(), num(2.0)]),
        Err(CurveError::WeightRange { index: 0 })
    );
}

fn bad_splines<T: Real>() {
    let build = |degree, knots: &[f64]| {
        Spline::new(degree, knots.iter().map(|&k| num::<T>(k)), line()).unwrap_err()
    };
    assert_eq!(build(usize::MAX, &[]), CurveError::DegreeTooHigh);
    assert_eq!(
        build(2, &[0.0; 5]),
        CurveError::TooFewPoints {
            degree: 2,
            found: 2
        }
    );
    assert_eq!(
        build(1, &[0.0, 1.0]),
        CurveError::KnotCount {
            expected: 4,
            found: 2
        }
    );
    assert_eq!(
        build(1, &[0.0, 0.0, f64::NAN, 1.0]),
        CurveError::NonFiniteKnot { index: 2 }
    );
    assert_eq!(
        build(1, &[0.0, 2.0, 1.0, 3.0]),
        CurveError::DecreasingKnot { index: 2 }
    );
    assert_eq!(build(1, &[0.0, 1.0, 1.0, 2.0]), CurveError::EmptyDomain);
}

fn bad_paths_and_arcs<T: Real>() {
    let side = Bezier::new(line::<T>()).unwrap();
    assert_eq!(
        Path::open(Vec::<Bezier<T, 2>>::new()),
        Err(CurveError::Empty)
    );
    assert_eq!(
        Path::open([side.clone(), side.reversed(), side.reversed()]),
        Err(CurveError::Disconnected { index: 2 })
    );
    assert_eq!(
        side.split_at([num(0.5), num(1.5)]),
        Err(CurveError::InvalidCut { index: 1 })
    );
    let circle = Ellipse::circle([T::zero(); 2], T::one());
    for (start, sweep) in [
        (T::zero(), num(6.3)),
        (T::nan(), T::one()),
        (T::zero(), T::nan()),
    ] {
        assert_eq!(
            Spline::arc(circle, start, sweep),
            Err(CurveError::InvalidArc)
        );
    }
}

/// Cox and de Boor's recursion.
fn basis<T: Real>(knots: &[T], i: usize, degree: usize, t: T) -> T {
    if degree == 0 {
        return if knots[i] <= t && t < knots[i + 1] {
            T::one()
        } else {
            T::zero()
        };
    }
    let ramp = |i: usize| {
        if knots[i + degree] > knots[i] {
            (t - knots[i]) / (knots[i + degree] - knots[i])
        } else {
            T::zero()
        }
    };
    ramp(i) * basis(knots, i, degree - 1, t)
        + (T::one() - ramp(i + 1)) * basis(knots, i + 1, degree - 1, t)
}

fn splines_match_the_recursive_definition<T: Real>() {
    let steps = prop::collection::vec(0..3, 12);
    check(
        100,
        (
            0usize..=4,
            control_points::<2>(6..=6),
            steps,
            prop::collection::vec(1..5, 7),
            0..16,
        ),
        |(degree, points, steps, weights, at)| {
            let knots: Vec<T> = (0..degree + 8)
                .map(|k| fraction(steps[..k].iter().sum::<i32>() + i32::from(k > degree), 3))
                .collect();
            let points: Vec<_> = points.iter().map(|p| p.map(num::<T>)).collect();
            let spline = Spline::rational(
                degree,
                knots.clone(),
                points.clone(),
                weights.iter().map(|&w| fraction(w, 1)),
            )
            .unwrap();
            assert_eq!(
                (spline.domain().lo, spline.domain().hi),
                (knots[degree], knots[7])
            );
            let t = knots[degree] + spline.domain().width() * fraction(at, 16);
            let sum = |term: &dyn Fn(usize) -> T| {
                (0..7).fold(T::zero(), |sum, i| {
                    sum + basis(&knots, i, degree, t) * fraction(weights[i], 1) * term(i)
                })
            };
            assert_near(
                spline.point_at(t).y,
                sum(&|i| points[i][1]) / sum(&|_| T::one()),
                64.0,
            );
        },
    );
}

fn repeated_knots_break_a_spline<T: Real>() {
    let points = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [2.0, 1.0]].map(|p| p.map(num::<T>));
    let step = Spline::new(1, [0.0, 0.0, 1.0, 1.0, 2.0, 2.0].map(num), points).unwrap();
    let found = intersect(&step, &bezier(&[[1.0, -1.0], [1.0, 3.0]])).unwrap();
    assert_eq!(found.v_values().collect::<Vec<_>>(), [num(0.25), num(0.5)]);
}

fn arcs_lie_on_their_ellipse<T: Real>() {
    let vector = |p: [f64; 3]| p.map(num::<T>);
    let ellipse = Ellipse {
        centre: vector([1.0, 2.0, 3.0]).into(),
        x_axis: vector([2.0, 0.0, 2.0]).into(),
        y_axis: vector([0.0, 3.0, 0.0]).into(),
    };
    for sweep in [0.001, 1.0, -2.0, 4.0, -6.0].map(num::<T>) {
        let arc = Spline::arc(ellipse, T::one(), sweep).unwrap();
        let unit = |t: T| {
            (
                (arc.point_at(t).z - num(3.0)) / num(2.0),
                (arc.point_at(t).y - num(2.0)) / num(3.0),
            )
        };
        for (cos, sin) in (0..=10).map(|k| unit(fraction(k, 10))) {
            assert_near(cos.hypot(sin), T::one(), 16.0);
        }
        assert_near(unit(T::one()).0, (T::one() + sweep).cos(), 16.0);
        assert_near(unit(num(0.5)).1, (T::one() + sweep / num(2.0)).sin(), 16.0);
    }
}

fn arcs_between_points_follow_svg<T: Real>() {
    use ArcDirection::{Negative, Positive};
    use ArcSize::{Large, Small};
    // The circles of radius 5 through (±3, 0) are centred at (0, ±4).
    let quarter = T::zero().acos();
    let cases = [
        ([5.0, 5.0], T::zero(), Small, Positive, -1.0),
        ([5.0, 5.0], T::one(), Small, Negative, 1.0),
        ([5.0, -5.0], T::zero(), Large, Positive, -9.0),
        ([5.0, 5.0], T::zero(), Large, Negative, 9.0),
        ([1.0, 2.0], T::zero(), Small, Negative, 6.0),
        ([1.0, 2.0], quarter, Large, Positive, -1.5),
        ([0.0, 2.0], T::zero(), Large, Positive, 0.0),
    ];
    let (from, to) = ([num::<T>(-3.0), T::zero()], [num::<T>(3.0), T::zero()]);
    for (radii, rotation, size, direction, top) in cases {
        let arc = Spline::arc_between(
            from,
            to,
            ArcShape {
                radii: radii.map(num),
                rotation,
                size,
                direction,
            },
        )
        .unwrap();
        assert_eq!(
            (arc.point_at(T::zero()), arc.point_at(T::one())),
            (from.into(), to.into())
        );
        assert_near(arc.point_at(num(0.5)).y, num(top), 64.0);
    }
}

fn parts_meet_at_the_cuts<T: Real>() {
    let arch = rational::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]], &[1.0, 3.0, 1.0]);
    let (square, line) = (
        polygon::<T>(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]),
        bezier(&[[-1.0, 0.5], [3.0, 0.5]]),
    );
    let found = intersect(&arch, &line).unwrap();
    let parts = arch
        .split_at(found.u_values().chain([T::zero(), found[0].u()]))
        .unwrap();
    assert_eq!(parts.len(), 3);
    assert_eq!(parts[0].point_at(T::one()), parts[1].point_at(T::zero()));
    assert_near(parts[2].point_at(T::zero()).y, num(0.5), 16.0);
    let parts = square
        .split_at(intersect(&line, &square).unwrap().v_values())
        .unwrap();
    assert_eq!(
        parts
            .iter()
            .map(|part| part.segments().len())
            .collect::<Vec<_>>(),
        [2, 3, 1]
    );
    assert_near(parts[1].point_at(num(3.0)).y, num(0.5), 16.0);
}

fn casts_keep_every_digit<T: Real>() {
    let thirds = Bezier::rational(
        [[fraction::<T>(1, 3); 2], [fraction(2, 3); 2]],
        [fraction(1, 7), T::one()],
    )
    .unwrap();
    let path = Path::closed([thirds]).unwrap();
    assert_eq!(path.cast::<T>().unwrap(), path);
    assert_eq!(path.cast::<f32>().unwrap().point_at(0.0).x, 1.0 / 3.0);
    assert_eq!(
        bezier::<f64, 2>(&[[0.0, 1e300]]).cast::<f32>(),
        Err(CurveError::NonFinitePoint { index: 0 })
    );
}

/// The first part holds if it compiles.
#[test]
fn curves_are_as_shareable_as_their_scalar() {
    fn is_sync<C: Sync>() {}
    fn is_send<C: Send>() {}
    fn shared<T: cci::Scalar + Sync>() {
        is_sync::<(
            cci::Bezier<T, 2>,
            cci::Spline<T, 3>,
            cci::Path<T, 2>,
            cci::AnyCurve<T, 2>,
        )>();
    }
    fn sent<T: cci::Scalar + Send>() {
        is_send::<(
            cci::Bezier<T, 2>,
            cci::Spline<T, 3>,
            cci::Path<T, 2>,
            cci::AnyCurve<T, 2>,
        )>();
    }
    shared::<f64>();
    sent::<f64>();
    // Threads that list the spans at once all see the same ones.
    let path = cci::Path::<f64, 2>::polyline([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(cci::Curve::spans(&path).len(), 2));
        }
    });
}
