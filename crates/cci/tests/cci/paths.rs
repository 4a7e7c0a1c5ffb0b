//! Splines, arcs and paths against each other and themselves.

use cci::{
    AnyCurve, Curve, Ellipse, Kind, Passage, Path, Solver, Spline, intersect, intersects,
    self_intersections,
};
use cci_testkit::{Real, every_scalar, num};

use crate::support::*;

every_scalar!(
    crossing_at_a_knot_counts_once,
    corners_say_whether_they_pass,
    crossing_near_a_corner_within_tolerance,
    seam_counts_once,
    crossings_beside_a_corner_are_one_only_within_tolerance,
    circles,
    tangency_between_two_knots_is_a_touch,
    overlaps_merge_across_segments,
    closed_paths_on_themselves,
    subpaths_are_separate,
    long_paths,
    joints_are_no_self_intersections,
    loops_and_closed_curves,
    path_through_its_own_seam,
    retraced_segments,
    self_intersections_beside_a_seam_keep_their_order,
    tolerance_leaves_room_for_conversion,
    cusp_touches_itself,
    bounds_hold_among_large_knots,
    overlaps_merge_among_large_knots,
    bounds_run_past_a_seam,
);

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];

fn circle<T: Real>(x: f64, y: f64, radius: f64, start: T) -> Spline<T, 2> {
    Spline::arc(
        Ellipse::circle([num(x), num(y)], num(radius)),
        start,
        num::<T>(-1.0).acos() * num(2.0),
    )
    .unwrap()
}

fn crossing_at_a_knot_counts_once<T: Real>() {
    // A uniform cubic B-spline is (p₀ + 4p₁ + p₂) / 6 at a knot; here x is the parameter less 2.
    let points =
        [[0.0, 0.0], [1.0, 2.0], [2.0, 1.0], [3.0, 6.0], [4.0, 0.0]].map(|p| p.map(num::<T>));
    let spline = Spline::new(3, (0..9).map(|k| fraction(k, 1)), points).unwrap();
    let meeting = only(
        &intersect(&spline, &bezier(&[[2.0, 0.0], [2.0, 8.0]])).unwrap(),
        Kind::Crossing,
    );
    assert!(meeting.bounds.contains(num(4.0), num(0.25)));
    assert!(meeting.bounds.u.width() < T::epsilon() * num(1024.0));
    assert_eq!(meeting.passage, Passage::Through);
}

fn corners_say_whether_they_pass<T: Real>() {
    let vee = polyline::<T>(&[[-1.0, 1.0], [0.0, 0.0], [1.0, 1.0]]);
    let others = [
        (&[[-1.0, 0.0], [1.0, 0.0]][..], Passage::SameSide),
        (&[[0.0, -1.0], [0.0, 1.0]], Passage::Through),
        (&[[-1.0, -1.0], [0.0, 0.0], [2.0, -1.0]], Passage::SameSide),
        (&[[-0.5, 1.0], [0.0, 0.0], [0.5, 1.0]], Passage::SameSide),
        (&[[0.0, 1.0], [0.0, 0.0], [2.0, 1.0]], Passage::Through),
        (
            &[[0.0, -1.0], [0.0, 0.0], [0.0, 0.0], [0.0, 1.0]],
            Passage::Through,
        ),
        (&[[0.0, -1.0], [0.0, 0.0]], Passage::Unknown),
    ];
    for (other, passage) in others {
        let found = intersect(&vee, &polyline(other)).unwrap();
        assert_eq!(found.len(), 1, "{other:?}");
        assert_eq!(
            (found[0].u(), found[0].meeting().unwrap().passage),
            (T::one(), passage),
            "{other:?}"
        );
        assert!(passage != Passage::SameSide || found[0].kind() == Kind::Touch);
    }
}

fn crossing_near_a_corner_within_tolerance<T: Real>() {
    let bent = polyline::<T>(&[[0.0, 0.0], [1.0, 0.0], [2.0, 1.0]]);
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    let found = solver
        .intersect(&bent, &bezier(&[[0.995, -1.0], [0.995, 1.0]]))
        .unwrap();
    assert!(
        only(found, Kind::Crossing)
            .bounds
            .contains(num(0.995), num(0.5))
    );
}

fn seam_counts_once<T: Real>() {
    let square = polygon::<T>(&SQUARE);
    let through = only(
        &intersect(&square, &bezier(&[[-1.0, -1.0], [1.0, 1.0]])).unwrap(),
        Kind::Crossing,
    );
    assert_eq!((through.u, through.passage), (T::zero(), Passage::Through));
    let past = only(
        &intersect(&bezier(&[[-1.0, 1.0], [1.0, -1.0]]), &square).unwrap(),
        Kind::Touch,
    );
    assert_eq!((past.v, past.passage), (T::zero(), Passage::SameSide));
    let opposite = polygon::<T>(&SQUARE.map(|p| p.map(|x| -x)));
    assert_eq!(
        only(&intersect(&square, &opposite).unwrap(), Kind::Touch).passage,
        Passage::SameSide
    );
}

fn circles<T: Real>() {
    let unit = circle::<T>(0.0, 0.0, 5.0, T::zero());
    let found = intersect(&unit, &circle(6.0, 0.0, 5.0, T::one())).unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 2]);
    assert_near(found[0].point().y, num(4.0), 64.0);
    assert_near(found[1].point().y, num(-4.0), 64.0);
    for (x, y, radius) in [(7.0, 0.0, 2.0), (0.0, 3.0, 2.0), (6.0, 8.0, 5.0)] {
        assert_eq!(
            only(
                &intersect(&unit, &circle(x, y, radius, T::zero())).unwrap(),
                Kind::Touch
            )
            .passage,
            Passage::SameSide
        );
    }
    assert!(!intersects(&unit, &circle(0.0, 0.0, 5.01, T::one())).unwrap());
    // One circle from two starts: the overlap is cut at each seam.
    assert_eq!(
        kinds(&intersect(&unit, &circle(0.0, 0.0, 5.0, T::one())).unwrap()),
        [Kind::Overlap; 2]
    );
}

fn tangency_between_two_knots_is_a_touch<T: Real>() {
    let nudge = T::epsilon().sqrt();
    let cut = |curve: cci::Bezier<T, 2>, at: T| Path::open(curve.split_at([at]).unwrap()).unwrap();
    let half = num::<T>(0.5);
    let (bowl, floor) = (
        cut(graph(&[half; 2]), half - nudge),
        cut(bezier(&[[0.0, 0.0], [1.0, 0.0]]), half + nudge),
    );
    assert_eq!(
        only(&intersect(&bowl, &floor).unwrap(), Kind::Touch).passage,
        Passage::SameSide
    );
}

fn overlaps_merge_across_segments<T: Real>() {
    let a = polyline::<T>(&[[0.0, 0.0], [2.0, 0.0], [2.0, 0.0], [2.0, 2.0], [4.0, 2.0]]);
    let b = polyline::<T>(&[
        [3.0, 5.0],
        [3.0, 2.0],
        [2.0, 2.0],
        [2.0, 1.5],
        [2.0, 0.0],
        [1.0, 0.0],
    ]);
    let found = intersect(&a, &b).unwrap();
    assert_eq!(found.len(), 1);
    assert_overlap(&found[0], [num(0.5), num(5.0)], [num(3.5), num(1.0)]);
}

fn closed_paths_on_themselves<T: Real>() {
    for shape in [
        AnyCurve::from(polygon::<T>(&SQUARE)),
        circle(1.0, 2.0, 3.0, T::one()).into(),
    ] {
        let found = intersect(&shape, &shape).unwrap();
        assert_eq!(found.len(), 1);
        assert_overlap(&found[0], [T::zero(); 2], [shape.domain().hi; 2]);
    }
}

fn subpaths_are_separate<T: Real>() {
    let two = Path::compound([
        polyline::<T>(&[[0.0, 0.0], [2.0, 0.0]]),
        polyline(&[[1.0, -1.0], [1.0, 3.0]]),
    ])
    .unwrap();
    assert!(
        only(&self_intersections(&two).unwrap(), Kind::Crossing)
            .bounds
            .contains(num(0.5), num(1.25))
    );
    // The ends at parameter 1 are two places.
    assert_eq!(
        intersect(&two, &bezier(&[[0.0, -2.0], [3.0, 1.0]]))
            .unwrap()
            .len(),
        2
    );
}

fn long_paths<T: Real>() {
    let zigzag = |sign: f64| {
        polyline::<T>(
            &(0..=60)
                .map(|k| [f64::from(k), sign * f64::from(k % 2 * 2 - 1)])
                .collect::<Vec<_>>(),
        )
    };
    let found = intersect(&zigzag(1.0), &zigzag(-1.0)).unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 60]);
    assert!(found.iter().zip(0..).all(|(result, k)| {
        result
            .meeting()
            .unwrap()
            .bounds
            .u
            .contains(fraction(2 * k + 1, 2))
    }));
    assert!(self_intersections(&zigzag(1.0)).unwrap().is_empty());
}

fn joints_are_no_self_intersections<T: Real>() {
    let beak = [
        bezier::<T, 2>(&[[2.0, 1.0], [1.0, 0.0], [0.0, 0.0]]),
        bezier(&[[0.0, 0.0], [1.0, 0.0], [2.0, -1.0]]),
    ];
    let shapes: [AnyCurve<T, 2>; 5] = [
        polygon(&SQUARE).into(),
        polygon(&[[0.0, 0.0], [9.0, 0.0], [9.0, 0.0], [0.0, 0.5]]).into(),
        circle(1.0, 2.0, 3.0, T::one()).into(),
        Path::closed(beak).unwrap().into(),
        bezier(&[[0.0, 0.0], [0.0, 0.0], [-3.0, 4.0], [5.0, 4.0], [2.0, 0.0]]).into(),
    ];
    for shape in shapes {
        assert_eq!(self_intersections(&shape).unwrap()[..], [], "{shape:?}");
    }
}

fn loops_and_closed_curves<T: Real>() {
    let knot = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]]);
    let (half, offset) = (fraction::<T>(1, 2), fraction::<T>(3, 28).sqrt());
    assert!(
        only(&self_intersections(&knot).unwrap(), Kind::Crossing)
            .bounds
            .contains(half - offset, half + offset)
    );
    let drop = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [0.0, 0.0]]);
    let ends = only(&self_intersections(&drop).unwrap(), Kind::Crossing);
    assert_eq!((ends.u, ends.v), (T::zero(), T::one()));
    assert!(
        self_intersections(&Path::closed([drop]).unwrap())
            .unwrap()
            .is_empty()
    );
    let point = only(
        &self_intersections(&bezier::<T, 2>(&[[1.0, 2.0]; 3])).unwrap(),
        Kind::Touch,
    );
    assert_eq!((point.u, point.v), (T::zero(), T::one()));
}

fn path_through_its_own_seam<T: Real>() {
    let eight = polygon::<T>(&[
        [0.0, 0.0],
        [1.0, 1.0],
        [1.0, -1.0],
        [-1.0, 1.0],
        [-1.0, -1.0],
    ]);
    let meeting = only(&self_intersections(&eight).unwrap(), Kind::Crossing);
    assert_eq!(
        (meeting.u, meeting.v, meeting.passage),
        (T::zero(), num(2.5), Passage::Through)
    );
}

fn retraced_segments<T: Real>() {
    let spike = polyline::<T>(&[[0.0, 0.0], [4.0, 0.0], [2.0, 0.0], [2.0, 3.0]]);
    let found = self_intersections(&spike).unwrap();
    assert_eq!(found.len(), 1);
    assert_overlap(&found[0], [num(0.5), num(2.0)], [T::one(); 2]);
}

fn cusp_touches_itself<T: Real>() {
    let cusp = moved(&bezier::<T, 2>(&[
        [0.0, 0.0],
        [4.0, 4.0],
        [0.0, 4.0],
        [4.0, 0.0],
    ]));
    let touch = only(&self_intersections(&cusp).unwrap(), Kind::Touch);
    assert!(touch.u < touch.v);
    assert_near(touch.u, num(0.5), 64.0);
}

fn bounds_hold_among_large_knots<T: Real>() {
    // The loop crosses itself at 1/2 ± √(3/28) of the knot span. Differences of knots are exact.
    let knot = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]]);
    for k in 1..40 {
        let (lo, hi) = (fraction::<T>(7000 + k, 7), fraction::<T>(3004 + 2 * k, 3));
        let spline = Spline::new(3, [lo, lo, lo, lo, hi, hi, hi, hi], knot.points()).unwrap();
        let bounds = only(&self_intersections(&spline).unwrap(), Kind::Crossing)
            .bounds
            .v;
        let offset = (fraction::<T>(1, 2) + fraction::<T>(3, 28).sqrt()) * (hi - lo);
        assert!(bounds.lo - lo <= offset && offset <= bounds.hi - lo);
    }
}

fn overlaps_merge_among_large_knots<T: Real>() {
    // Out along a line and back again, over three spans.
    let points = [0.0, 0.0, 2.0, 0.0, 0.0].map(|x| [num::<T>(x), num(x / 2.0)]);
    let spike = Spline::new(2, (0..8).map(|k| fraction(10_000 + k, 10)), points).unwrap();
    assert_eq!(kinds(&self_intersections(&spike).unwrap()), [Kind::Overlap]);
}

fn bounds_run_past_a_seam<T: Real>() {
    // The two sides at the seam leave the line at 45°, at 2 units of length for each of parameter.
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    let found = solver
        .intersect(&polygon::<T>(&SQUARE), &bezier(&[[-1.0, 1.0], [1.0, -1.0]]))
        .unwrap();
    let (bounds, within) = (only(found, Kind::Touch).bounds.u, num::<T>(0.007));
    assert!(
        bounds.contains(-within) && bounds.contains(within) && bounds.width() < num(0.06),
        "{bounds:?}"
    );
}

fn crossings_beside_a_corner_are_one_only_within_tolerance<T: Real>() {
    let side = |x: f64| bezier::<T, 2>(&[[0.0, 0.0], [x / 16.0, 0.125], [x, 1.0]]);
    let vee = Path::open([side(-1.0).reversed(), side(1.0)]).unwrap();
    let bar = bezier::<T, 2>(&[[-1.0, 0.0], [-0.875, 0.0], [1.0, 0.0]]);
    let tolerance = intersect(&vee, &bar).unwrap().tolerance();
    let raised = |tolerances: f64| {
        kinds(
            &intersect(
                &vee,
                &shifted(&bar, [T::zero(), tolerance * num(tolerances)]),
            )
            .unwrap(),
        )
    };
    assert_eq!(raised(0.9), [Kind::Touch]);
    assert_eq!(raised(4.1), [Kind::Crossing; 2]);
}

fn self_intersections_beside_a_seam_keep_their_order<T: Real>() {
    // The third side crosses the path just before its seam, on it, or just after it.
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    for shift in [-1.0 / 256.0, 0.0, 1.0 / 256.0] {
        let eight = polygon::<T>(&[
            [0.0, 0.0],
            [1.0, 1.0],
            [1.0, shift - 1.0],
            [-1.0, shift + 1.0],
            [-1.0, -1.0],
        ]);
        let meeting = only(solver.self_intersections(&eight).unwrap(), Kind::Crossing);
        assert!(meeting.u < meeting.v && meeting.bounds.contains(meeting.u, meeting.v));
        assert!(meeting.bounds.u.width() + meeting.bounds.v.width() < T::epsilon() * num(1024.0));
        assert_near(meeting.point.x, num(shift / 2.0), 64.0);
    }
}

fn tolerance_leaves_room_for_conversion<T: Real>() {
    // Twice √2 (2 (10 · 9 + 2) + 6 · 18 + 4) roundings of ε / 2, where the plain default is 400 ε.
    let points = (0..10).map(|k| [T::one(), fraction(k, 10)]);
    let spline = Spline::rational(
        9,
        (0..20).map(|k| fraction(k, 1)),
        points,
        (1..11).map(|k| fraction(k, 1)),
    )
    .unwrap();
    let tolerance = intersect(&spline, &spline).unwrap().tolerance();
    assert_eq!((tolerance / T::epsilon()).floor(), num(418.0));
}
