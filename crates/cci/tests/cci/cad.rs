//! Curves as CAD systems hold them, against the same curves written out in full.

use cci::{Curve, CurveError, Ellipse, Path, Spline};
use cci_testkit::{Real, every_scalar, num};

use crate::support::{assert_near, bezier, polygon, polyline};

every_scalar!(
    every_form_of_knots_gives_the_full_spline,
    periodic_splines_wrap_points_and_knots,
    only_an_ambiguous_spline_has_its_points_moved,
    periodic_splines_close_whatever_their_knots,
    faulty_knots_are_named,
    circles_and_ellipses_lie_about_their_normals,
    angles_run_onward,
    arcs_pass_through_three_points,
    bulges_are_tangents_of_quarter_angles,
    loops_are_measured_the_shorter_way,
);

const POINTS: [[f64; 2]; 5] = [[0., 0.], [1., 2.], [3., 3.], [4., 0.], [2., -2.]];

fn all<T: Real>(numbers: &[f64]) -> Vec<T> {
    numbers.iter().map(|&x| num(x)).collect()
}

fn points<T: Real>(points: &[[f64; 2]]) -> Vec<[T; 2]> {
    points.iter().map(|point| point.map(num)).collect()
}

#[track_caller]
fn assert_at<T: Real, const D: usize>(curve: &impl Curve<T, D>, t: f64, want: [f64; D]) {
    (0..D).for_each(|k| assert_near(curve.point_at(num(t))[k], num(want[k]), 128.0));
}

fn every_form_of_knots_gives_the_full_spline<T: Real>() {
    let start = || Spline::builder(points::<T>(&POINTS));
    for degree in 1..=4 {
        let knot = |i: usize| num::<T>((i.clamp(degree, 5) - degree) as f64);
        let knots: Vec<T> = (0..6 + degree).map(knot).collect();
        let short = knots[1..5 + degree].to_vec();
        let runs = || knots.chunk_by(T::eq);
        let full = Spline::new(degree, knots.clone(), points(&POINTS));
        assert!(full.is_ok());
        for form in [
            start().degree(degree),
            start().degree(degree).weights([]),
            start().knots(knots.clone()),
            start().knots(short.clone()),
            start().knots(short).degree(degree),
            (start().knots(runs().map(|run| run[0]))).multiplicities(runs().map(<[T]>::len)),
        ] {
            assert_eq!(form.build(), full);
        }
    }
    let weighted = Spline::builder(points::<T>(&[[1., 0.], [3., 3.], [0., 2.]]));
    let plain = Spline::builder(points::<T>(&[[1., 0.], [1., 1.], [0., 1.]]));
    let weights = all::<T>(&[1., 3., 2.]);
    assert_eq!(
        weighted
            .homogeneous_weights(weights.clone())
            .build()
            .unwrap(),
        plain.weights(weights).build().unwrap()
    );
}

fn periodic_splines_wrap_points_and_knots<T: Real>() {
    let start = || Spline::builder(points::<T>(&POINTS)).degree(2).periodic();
    let wrapped = points::<T>(&[&POINTS[..], &POINTS[..2]].concat());
    let full = |knots: &[f64]| Spline::new(2, all(knots), wrapped.clone()).unwrap();
    let even = start().build().unwrap();
    assert_eq!(even, full(&[-2., -1., 0., 1., 2., 3., 4., 5., 6., 7.]));
    assert_at(&even, 0.0, [0.5, 1.0]);
    assert_at(&even, 5.0, [0.5, 1.0]);

    let knots = [-5., -1., 0., 1., 3., 4., 8., 9., 10., 12.];
    let written_out = || Spline::builder(wrapped.clone()).degree(2).periodic();
    for form in [
        start().knots(all(&knots[2..8])),
        start().knots(all(&knots)),
        written_out().knots(all(&knots)),
    ] {
        assert_eq!(form.build().unwrap(), full(&knots));
    }
    let short = written_out().knots(all(&knots[1..9])).build().unwrap();
    assert_eq!(short.spans(), full(&knots).spans());

    let cornered = start().knots(all(&[0., 1., 2., 4., 7.]));
    assert_eq!(
        cornered.multiplicities([2, 1, 1, 1, 2]).build().unwrap(),
        full(&[-3., 0., 0., 1., 2., 4., 7., 7., 8., 9.])
    );
}

fn only_an_ambiguous_spline_has_its_points_moved<T: Real>() {
    let wrapped = points::<T>(&[&POINTS[..], &POINTS[..2]].concat());
    let mut shaken = wrapped.clone();
    shaken[6][0] = shaken[6][0] + T::epsilon().sqrt() / num(8.0);
    let built = |knots: &[f64]| {
        let builder = Spline::builder(shaken.clone()).degree(2).periodic();
        builder.knots(all(knots)).build().unwrap()
    };
    let knots = [-2., -1., 0., 1., 2., 3., 4., 5., 6., 7.];
    let open = |points: &[[T; 2]]| Spline::new(2, all(&knots), points.to_vec()).unwrap();
    assert_eq!(built(&knots), open(&shaken));
    assert_eq!(built(&knots[1..9]).spans(), open(&wrapped).spans());
}

fn periodic_splines_close_whatever_their_knots<T: Real>() {
    // Past a power of two, a knot plus the period would be rounded.
    for (offset, degree) in [(1023.7, 2), (-0.3, 3), (255.9, 4), (63.1, 7)] {
        let knots = [0., 1., 2., 4., 5., 8.].map(|k| num::<T>(offset) + num::<T>(k) / num(7.0));
        let ring = Spline::builder(points::<T>(&POINTS))
            .degree(degree)
            .periodic();
        let ring = ring.knots(knots).build().unwrap();
        let domain = ring.domain();
        assert!(knots[0] <= domain.lo && domain.hi <= knots[5]);
        let [start, end] = [domain.lo, domain.hi].map(|t| ring.point_at(t));
        (0..2).for_each(|k| assert_near(start[k], end[k], 16.0));
    }
}

fn faulty_knots_are_named<T: Real>() {
    let start = |knots: &[f64]| Spline::builder(points::<T>(&POINTS)).knots(all(knots));
    for (form, error) in [
        // Degree 1 in full, or degree 3 without the outer knots.
        (
            start(&[0., 1., 2., 3., 4., 5., 6.]),
            CurveError::UnknownDegree,
        ),
        (start(&[0., 1.]).periodic(), CurveError::UnknownDegree),
        (
            start(&[0., 1., 3., 2., 4.]),
            CurveError::DecreasingKnot { index: 3 },
        ),
        (
            start(&[0., 1.]).multiplicities([5, 0]),
            CurveError::ZeroMultiplicity { index: 1 },
        ),
        (
            start(&[0., 1.]).multiplicities([5]),
            CurveError::MultiplicityCount {
                expected: 2,
                found: 1,
            },
        ),
        (
            start(&[0., 1.]).multiplicities([usize::MAX; 2]),
            CurveError::UnknownDegree,
        ),
        (
            start(&[0., 1.]).degree(3).periodic(),
            CurveError::PeriodKnotCount { expected: 6 },
        ),
        (start(&[]).degree(usize::MAX), CurveError::DegreeTooHigh),
        (
            start(&[]).homogeneous_weights([T::zero(); 5]),
            CurveError::InvalidWeight { index: 0 },
        ),
    ] {
        assert_eq!(form.build(), Err(error));
    }
}

fn circles_and_ellipses_lie_about_their_normals<T: Real>() {
    let vector = |it: [f64; 3]| it.map(num::<T>);
    let circle = |normal| Ellipse::circle_about(vector([1.; 3]), vector(normal), num(5.0));
    for (normal, start, quarter) in [
        ([0., 0., 2.], [6., 1., 1.], [1., 6., 1.]),
        ([0., 0., -1.], [-4., 1., 1.], [1., 6., 1.]),
        ([3., 4., 0.], [-3., 4., 1.], [1., 1., 6.]),
    ] {
        let ring = Spline::ellipse(circle(normal).unwrap()).unwrap();
        assert_at(&ring, 1.0, start);
        assert_at(&ring, 0.25, quarter);
        let point = ring.point_at(num(0.6));
        let radius = point
            .iter()
            .fold(T::zero(), |sum, &x| sum.hypot(x - T::one()));
        assert_near(radius, num(5.0), 64.0);
    }
    assert_eq!(circle([0.; 3]), Err(CurveError::InvalidNormal));

    let [origin, major] = [[0.; 3], [3., 4., 0.]].map(vector);
    let about = |normal| Ellipse::with_major_axis_about(origin, vector(normal), major, num(0.5));
    assert_eq!(
        about([0., 0., 7.]).unwrap().y_axis,
        cci::SVector::<T, 3>::from(vector([-2., 1.5, 0.]))
    );
    assert_eq!(about([1., 0., 7.]), Err(CurveError::InvalidNormal));
    let flat = |ratio| Ellipse::with_major_axis([T::zero(); 2], [major[0], major[1]], num(ratio));
    assert_at(
        &Spline::ellipse(flat(0.5).unwrap()).unwrap(),
        0.25,
        [-2., 1.5],
    );
    assert_eq!(flat(-0.5), Err(CurveError::InvalidRadius));
}

fn angles_run_onward<T: Real>() {
    let arc = |start: f64, end: f64| {
        let [start, end] = [start, end].map(|degrees| num::<T>(degrees).to_radians());
        Spline::arc_from_angles(Ellipse::circle([T::zero(); 2], T::one()), start, end)
    };
    assert_at(&arc(270., 90.).unwrap(), 0.5, [1., 0.]);
    assert_at(&arc(90., 270.).unwrap(), 0.5, [-1., 0.]);
    for end in [450., 450.001, -270., -630.] {
        let ring = arc(90., end).unwrap();
        assert_at(&ring, 0.5, [0., -1.]);
        assert_eq!(ring.points().next(), ring.points().next_back());
    }
    assert_eq!(arc(30., 30.), Err(CurveError::EqualAngles));
}

fn arcs_pass_through_three_points<T: Real>() {
    let arc =
        |[a, b, c]: [[f64; 3]; 3]| Spline::<T, 3>::arc_through(a.map(num), b.map(num), c.map(num));
    let half = arc([[5., 0., 0.], [-3., 0., 4.], [-5., 0., 0.]]).unwrap();
    assert_at(&half, 0.5, [0., 0., 5.]);
    let most = arc([[4., 3., 1.], [-3., 4., 1.], [4., -3., 1.]]).unwrap();
    assert_at(&most, 0.5, [-5., 0., 1.]);
    let rise = 2_f64.powi(-16);
    let shallow = arc([[-1., 0., 0.], [0., rise, 0.], [1., 0., 0.]]).unwrap();
    assert_near(shallow.point_at(num(0.5))[1] / num(rise), T::one(), 64.0);
    assert_at(&arc([[0.; 3], [1.; 3], [4.; 3]]).unwrap(), 0.5, [2.; 3]);
    for faulty in [[[0.; 3], [4.; 3], [1.; 3]], [[0.; 3], [1.; 3], [0.; 3]]] {
        assert_eq!(arc(faulty), Err(CurveError::NoArcThrough));
    }
}

fn bulges_are_tangents_of_quarter_angles<T: Real>() {
    let ends = points::<T>(&[[0., 0.], [2., 0.]]);
    // On a chord of length 2, the bulge is the height of the arc.
    for bulge in [0., 2_f64.powi(-20), 0.25, -1., 3.] {
        let arc = Path::bulged_polyline(ends.clone(), all(&[bulge, 9.])).unwrap();
        assert_at(&arc, 0.5, [1., -bulge]);
    }
    let ring = Path::bulged_polygon(ends.clone(), all(&[1., 1.])).unwrap();
    assert_at(&ring, 1.5, [1., 1.]);
    let repeated = [ends[0], ends[1], ends[0]];
    assert_eq!(Path::bulged_polygon(repeated, all(&[1., 1.])), Ok(ring));
    assert_eq!(
        Path::bulged_polygon(ends.clone(), [T::one()]),
        Err(CurveError::BulgeCount {
            expected: 2,
            found: 1
        })
    );
    for faulty in [T::nan(), T::infinity()] {
        let error = CurveError::InvalidBulge { index: 0 };
        assert_eq!(Path::bulged_polyline(ends.clone(), [faulty]), Err(error));
    }
}

fn loops_are_measured_the_shorter_way<T: Real>() {
    let [zero, one, far] = [0., 1., 99.].map(num::<T>);
    // Each coordinate is 27 t (1 − t)² or its mirror image, and peaks at 4.
    let drop = bezier::<T, 2>(&[[0., 0.], [9., 0.], [0., 9.], [0., 0.]]);
    assert!((drop.loop_size(zero, one, far).unwrap() - num(4.0)).abs() < num(0.004));
    assert_eq!(drop.loop_size(zero, one, one), Some(one));
    assert_eq!(drop.loop_size(zero, far, far), None);
    let square = [[0., 0.], [8., 0.], [8., 8.], [0., 8.], [0., 0.]];
    let size = |path: Path<T, 2>| path.loop_size(num(0.25), num(3.875), far);
    assert_eq!(size(polygon(&square)), Some(num(2.0)));
    assert_eq!(size(polyline(&square)), Some(num(8.0)));
}
