//! Segments, arcs and loops, whose answers are known in closed form.

use std::f64::consts::TAU;

use cci::{Curve, Ellipse, Kind, Passage, Solver, Spline, intersect, self_intersections};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use crate::support::*;

every_scalar!(
    circles_meet_on_their_radical_line,
    arcs_mirror_exactly,
    a_seam_within_tolerance_is_no_end,
    a_loop_counts_only_beyond_the_neighbourhood,
    a_loose_tangency_leaves_the_crossing_beside_it,
    an_end_that_stops_short_touches_at_its_foot,
    crossings_that_a_bridge_joins_are_one_touch,
);

fn arc<T: Real>(centre: [f64; 2], radius: f64, start: f64, sweep: f64) -> Spline<T, 2> {
    let circle = Ellipse::circle(centre.map(num::<T>), num(radius));
    let full_turn = T::zero().acos() * num(4.0);
    Spline::arc(circle, num(start), full_turn * num(sweep / TAU)).unwrap()
}

/// The centre, radius, start and sweep of an arc.
fn arcs() -> impl Strategy<Value = ([f64; 2], f64, f64, f64)> {
    let centre = prop::array::uniform(-1.0..1.0_f64);
    (centre, 0.5..2.0_f64, 0.0..TAU, 0.1..TAU)
}

fn circles_meet_on_their_radical_line<T: Real>() {
    // The triangle 13, 14, 15 has the height 12, with its foot at 5.
    check(50, (0.0..TAU, 0.0..TAU), |(s, t)| {
        let a = arc::<T>([0.0, 0.0], 13.0, s, TAU);
        let b = arc::<T>([14.0, 0.0], 15.0, t, TAU);
        let line = bezier(&[[5.0, -20.0], [5.0, 30.0]]);
        for found in [intersect(&a, &b).unwrap(), intersect(&a, &line).unwrap()] {
            assert_eq!(kinds(&found), [Kind::Crossing; 2]);
            assert!(found[0].point().y * found[1].point().y < T::zero());
            for result in &found {
                for point in [result.point(), a.point_at(result.u())] {
                    assert_near(point.x, num(5.0), 512.0);
                    assert_near(point.y.abs(), num(12.0), 512.0);
                }
            }
        }
    });
}

fn arcs_mirror_exactly<T: Real>() {
    check(100, (arcs(), arcs()), |(a, b)| {
        let [a, b] =
            [a, b].map(|(centre, radius, start, sweep)| arc::<T>(centre, radius, start, sweep));
        let (given, swapped) = (intersect(&a, &b).unwrap(), intersect(&b, &a).unwrap());
        assert_eq!(given.len(), swapped.len());
        for result in &given {
            let mirror = (result.v(), result.u(), result.point());
            assert!(swapped.iter().any(|r| (r.u(), r.v(), r.point()) == mirror));
            assert!(gap(&a, result.u(), &b, result.v()) <= given.tolerance());
        }
    });
}

fn a_seam_within_tolerance_is_no_end<T: Real>() {
    // The ends are 1/128 apart, and the segment passes between them.
    let ring = arc::<T>([0.0, 0.0], 1.0, 1.0 / 256.0, TAU - 1.0 / 128.0);
    let spoke = bezier(&[[0.5, 0.0], [1.5, 0.0]]);
    assert_eq!(intersect(&ring, &spoke).unwrap().len(), 0);
    let mut loose = Solver::new().with_tolerance(num(1.0 / 64.0)).unwrap();
    let found = loose.intersect(&ring, &spoke).unwrap();
    assert_eq!(found.len(), 1);
    assert!((found[0].v() - num(0.5)).abs() <= num(1.0 / 64.0));
}

fn a_loop_counts_only_beyond_the_neighbourhood<T: Real>() {
    // x = 3 s³ − 3 s and y = 3 s² for s in [−3, 3]. It crosses at s = ±1, round a loop 3 high.
    let knot = bezier::<T, 2>(&[[-72.0, 27.0], [84.0, -9.0], [-84.0, -9.0], [72.0, 27.0]]);
    let meeting = only(&self_intersections(&knot).unwrap(), Kind::Crossing);
    assert!(meeting.bounds.contains(fraction(1, 3), fraction(2, 3)));
    assert_near(meeting.point.y, num(3.0), 256.0);
    for (tolerance, count) in [(1.0 / 64.0, 1), (2.0, 0)] {
        let mut solver = Solver::new().with_tolerance(num(tolerance)).unwrap();
        assert_eq!(solver.self_intersections(&knot).unwrap().len(), count);
    }
}

fn a_loose_tangency_leaves_the_crossing_beside_it<T: Real>() {
    let roots = [2, 6, 6].map(|k| fraction::<T>(k, 8));
    let [a, b] = [8.0, -4.0].map(|height| {
        let stretched = |p: cci::Point<T, 2>| [p.x, p.y * num(height)].into();
        graph(&roots).map_points(stretched).unwrap()
    });
    let mut solver = Solver::new().with_tolerance(num(1e-3)).unwrap();
    let found = solver.intersect(&a, &b).unwrap();
    assert_eq!(kinds(found), [Kind::Crossing, Kind::Touch]);
    for (result, (root, passage)) in found
        .iter()
        .zip([(roots[0], Passage::Through), (roots[1], Passage::SameSide)])
    {
        let meeting = result.meeting().unwrap();
        assert!(meeting.bounds.contains(root, root));
        assert_eq!(meeting.passage, passage);
    }
}

fn an_end_that_stops_short_touches_at_its_foot<T: Real>() {
    let arch = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    let tolerance = 1.0 / 1024.0;
    let mut solver = Solver::new().with_tolerance(num(tolerance)).unwrap();
    let hook = |above: f64| {
        let end = [1.0, 1.0 + above * tolerance];
        bezier::<T, 2>(&[[3.0, 3.0], [0.0, 3.0], [1.5, 2.0], end])
    };
    for (hook, end) in [(hook(0.75), T::one()), (hook(0.75).reversed(), T::zero())] {
        let touch = only(solver.intersect(&arch, &hook).unwrap(), Kind::Touch);
        assert_eq!((touch.v, touch.passage), (end, Passage::Unknown));
        assert!((touch.u - num(0.5)).abs() <= T::epsilon().sqrt());
        assert_near(touch.gap, num(0.75 * tolerance), 8.0);
    }
    only(
        solver.intersect(&arch, &hook(-0.75)).unwrap(),
        Kind::Crossing,
    );
    assert_eq!(solver.intersect(&arch, &hook(4.5)).unwrap().len(), 0);
}

fn crossings_that_a_bridge_joins_are_one_touch<T: Real>() {
    // The parabola rises this many tolerances above the line.
    let arch = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    let tolerance = 1.0 / 2048.0;
    let mut solver = Solver::new().with_tolerance(num(tolerance)).unwrap();
    for (rise, want) in [(1.75, &[Kind::Touch][..]), (4.5, &[Kind::Crossing; 2])] {
        let level = 1.0 - rise * tolerance;
        let line = bezier(&[[0.0, level], [2.5, level]]);
        assert_eq!(kinds(solver.intersect(&arch, &line).unwrap()), want);
    }
}

#[test]
fn a_far_origin_costs_no_digits() {
    // Its height is zero at u = 1/4, 1/2 and 3/4.
    let wave = bezier::<f64, 2>(&[[0.0, -9.0], [1.0, 13.0], [2.0, -13.0], [3.0, 9.0]]);
    let level = bezier(&[[-1.0, 0.0], [5.0, 0.0]]);
    let bowed = bezier(&[[-1.0, 1.0], [1.5, -1.0], [4.0, 1.0]]);
    for other in [level, bowed] {
        let [a, b] = [&wave, &other].map(|curve| shifted(curve, [1_048_576.0; 2]));
        // By symmetry the wave passes through (3/2, 0), where both other curves are too.
        let found = intersect(&a, &b).unwrap();
        let bounds = found[1].meeting().unwrap().bounds;
        assert!(found.len() == 3 && bounds.u.contains(0.5), "{found:?}");
        assert!(bounds.u.width().max(bounds.v.width()) < 1e-12, "{bounds:?}");
    }
}

#[test]
fn arcs_allocate_nothing() {
    check(
        200,
        (arcs(), arcs(), control_points::<2>(1..=1)),
        |(a, b, line)| {
            let [a, b] = [a, b]
                .map(|(centre, radius, start, sweep)| arc::<f64>(centre, radius, start, sweep));
            let line = bezier(&line);
            let work = || {
                assert!(intersect(&a, &b).unwrap().len() <= 2);
                assert!(intersect(&line, &a).unwrap().len() <= 2);
            };
            assert_eq!(allocation_counter::measure(work).count_total, 0);
        },
    );
}
