//! AKTS-CC and KTS-CC.

use cci::{Bezier, Error, Fate, Intersections, Kind, Method, Region, Solver, Unfinished, Visit};
use cci_testkit::{Real, check, every_scalar, f64_and_wider, num};

use crate::support::{assert_near, bezier, control_points, fraction, only, planted};

fn solvers<T: Real, const D: usize>() -> [Solver<T, D>; 2] {
    [Method::Kts, Method::Akts { epsilon: num(0.1) }]
        .map(|method| Solver::new().with_method(method).unwrap())
}

fn unfinished<T: Real, const D: usize>(
    answer: Result<&Intersections<T, D>, Error<T, D>>,
) -> Unfinished<T, D> {
    match answer {
        Err(Error::Budget(state)) => *state,
        other => panic!("expected open boxes, got {other:?}"),
    }
}

/// (12 t, 96 (t − 1/4)(t − 1/2)(t − 3/4)): its roots lie on the lines where squares are cut.
const WAVE: [[f64; 2]; 4] = [[0.0, -9.0], [4.0, 13.0], [8.0, -13.0], [12.0, 9.0]];
const AXIS: [[f64; 2]; 2] = [[0.0, 0.0], [12.0, 0.0]];
const ARCH: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]];

fn roots_on_cut_lines_are_found_once<T: Real>() {
    for mut solver in solvers::<T, 2>() {
        let found = solver.intersect(&bezier(&WAVE), &bezier(&AXIS)).unwrap();
        assert_eq!(found.len(), 3);
        for (result, root) in found.iter().zip([0.25, 0.5, 0.75].map(num::<T>)) {
            let bounds = result.meeting().unwrap().bounds;
            assert_eq!(result.kind(), Kind::Crossing);
            assert!(bounds.contains(root, root) && bounds.u.width() < T::epsilon() * num(1000.0));
        }
    }
}

fn each_coordinate_pair_is_tried<T: Real>() {
    // In each plane of the axes in turn, so that the other two pairs are singular.
    for turn in 0..3 {
        let placed = |points: &[[f64; 2]]| {
            let lifted = points
                .iter()
                .map(|&[x, y]| [0, 1, 2].map(|k| [x, y, 5.0][(k + turn) % 3]));
            bezier::<T, 3>(&lifted.collect::<Vec<_>>())
        };
        for mut solver in solvers() {
            assert_eq!(
                solver
                    .intersect(&placed(&WAVE), &placed(&AXIS))
                    .unwrap()
                    .len(),
                3
            );
        }
    }
}

fn a_zero_of_two_coordinates_meets_only_within_tolerance<T: Real>() {
    let arch = bezier::<T, 3>(&ARCH.map(|[x, y]| [x, y, 0.0]));
    let height = 1.0 / 512.0;
    let line = bezier(&[[0.0, 0.75, height], [2.0, 0.75, height]]);
    for mut solver in solvers() {
        assert!(solver.intersect(&arch, &line).unwrap().is_empty());
        let mut solver = solver.with_tolerance(num(2.0 * height)).unwrap();
        let found = solver.intersect(&arch, &line).unwrap();
        assert_eq!(found.len(), 2);
        assert!(
            found
                .iter()
                .all(|result| (result.meeting().unwrap().gap - num(height)).abs() < T::epsilon())
        );
    }
}

fn ends_are_closed_and_zeros_beyond_them_are_not_results<T: Real>() {
    let base = bezier::<T, 2>(&[[0.0, 0.0], [4.0, 0.0]]);
    for mut solver in solvers() {
        let tolerance = solver
            .intersect(&base, &bezier(&[[1.0, 4.0], [1.0, 1.0]]))
            .unwrap()
            .tolerance();
        for (shortfall, count) in [(0.0, 1), (0.9, 1), (5.0, 0)] {
            let stem = Bezier::new([[num(4.0), num(1.0)], [num(1.0), tolerance * num(shortfall)]])
                .unwrap();
            let found = solver.intersect(&base, &stem).unwrap();
            assert_eq!(found.len(), count, "{shortfall} tolerances short");
            assert!(
                found
                    .iter()
                    .all(|result| (T::one() - result.v()).abs() <= T::epsilon() * num(4.0))
            );
        }
    }
}

fn squares_leave_the_queue_in_order_and_cover_everything<T: Real>() {
    for mut solver in solvers::<T, 2>() {
        let mut visits: Vec<Visit<T>> = Vec::new();
        let found = solver
            .trace(&bezier(&WAVE), &bezier(&AXIS), &mut |visit| {
                visits.push(visit)
            })
            .unwrap();
        assert_eq!(visits.len(), found.boxes());
        assert!(visits.is_sorted_by_key(|visit| -visit.region.u.width()));
        let is_split = |visit: &&Visit<T>| matches!(visit.fate, Fate::Certified | Fate::Subdivided);
        assert_eq!(visits.len(), 1 + 4 * visits.iter().filter(is_split).count());
        let area = |Region { u, v }: Region<T>| u.width() * v.width();
        let leaves = visits.iter().filter(|visit| !is_split(visit));
        assert_eq!(
            leaves.fold(T::zero(), |sum, visit| sum + area(visit.region)),
            T::one()
        );
    }
}

fn two_lines_take_one_certificate<T: Real>() {
    // ω = 0, so the explored region is the whole test domain and holds all four children.
    for mut solver in solvers::<T, 2>() {
        let mut fates = Vec::new();
        let slope = bezier(&[[1.0, -1.0], [4.0, 2.0]]);
        solver
            .trace(&bezier(&AXIS), &slope, &mut |visit| fates.push(visit.fate))
            .unwrap();
        assert_eq!(fates[0], Fate::Certified);
        assert_eq!(fates[1..], [Fate::Explored; 4]);
    }
}

fn singular_contact_is_left_open_promptly<T: Real>() {
    let arch = bezier::<T, 2>(&ARCH);
    let bits = (-T::epsilon().log2()).to_usize().unwrap();
    // Each with a place that is a contact: a tangency, an overlap, a point and a cusp.
    let cases: [(&[[f64; 2]], [f64; 2]); 4] = [
        (&[[0.0, 1.0], [4.0, 1.0]], [0.5, 0.25]),
        (&ARCH, [0.3, 0.3]),
        (&[[0.5, 0.75]], [0.25, 0.9]),
        (
            &[[1.5, 0.75], [1.5, 0.75], [1.5, 2.0], [3.0, 3.0]],
            [0.75, 0.0],
        ),
    ];
    for (other, [u, v]) in cases {
        let state = unfinished(solvers()[1].intersect(&arch, &bezier(other)));
        assert!(
            state.open.iter().any(|open| open.contains(num(u), num(v))),
            "{other:?}"
        );
        assert!(
            state.boxes < 1000 + 60 * bits,
            "{} squares for {other:?}",
            state.boxes
        );
    }
}

fn crossings_beside_a_tangency_are_kept<T: Real>() {
    // y = 192 (t − 1/4)² (t − 3/4)
    let graph = bezier::<T, 2>(&[[0.0, -9.0], [4.0, 19.0], [8.0, -33.0], [12.0, 27.0]]);
    let state = unfinished(solvers()[0].intersect(&graph, &bezier(&AXIS)));
    assert_eq!(state.found.len(), 1);
    assert!(
        state.found[0]
            .meeting()
            .unwrap()
            .bounds
            .contains(num(0.75), num(0.75))
    );
    assert!(
        state
            .open
            .iter()
            .all(|open| (open.u.lo - num(0.25)).abs() < num(0.1))
    );
}

fn a_spent_budget_leaves_the_queue_open<T: Real>() {
    let [solver, _] = solvers::<T, 2>();
    let state = unfinished(
        solver
            .with_budget(3)
            .unwrap()
            .intersect(&bezier(&WAVE), &bezier(&AXIS)),
    );
    assert_eq!(state.boxes, 3);
    for root in [0.25, 0.5, 0.75].map(num) {
        let found = state
            .found
            .iter()
            .map(|result| result.meeting().unwrap().bounds);
        assert!(
            found
                .chain(state.open.iter().copied())
                .any(|region| region.contains(root, root))
        );
    }
}

fn the_explored_region_stops_at_the_test_domain<T: Real>() {
    // It is nearly straight round its root at 3/8, so that the ball of radius ρ₊ there also takes in
    // the root at 7/8.
    let heights = [-2625.0, -3817.0, 3631.0, -3321.0, 13727.0, -9225.0];
    let points = (0..6).map(|i| {
        [
            fraction::<T>(i as i32, 5),
            num::<T>(heights[i]) / num(10240.0),
        ]
    });
    let (graph, axis) = (
        Bezier::new(points).unwrap(),
        bezier(&[[0.0, 0.0], [1.0, 0.0]]),
    );
    for mut solver in solvers() {
        let found = solver.intersect(&graph, &axis).unwrap();
        assert_eq!(found.len(), 2);
        assert_near(found[0].u(), fraction(3, 8), 64.0);
        assert_near(found[1].u(), fraction(7, 8), 64.0);
    }
}

fn planted_roots_are_found<T: Real>() {
    let polygon = || control_points::<3>(1..=4);
    check(
        12,
        (polygon(), polygon(), 0.0..1.0, 0.0..1.0),
        |(a, b, u, v)| {
            let (a, u, v) = (bezier::<T, 3>(&a), num::<T>(u), num::<T>(v));
            let b = planted(&a, u, &bezier(&b), v);
            for mut solver in solvers() {
                let root = only(solver.intersect(&a, &b).unwrap(), Kind::Crossing);
                assert_near(root.u, u, 1e4);
                assert_near(root.v, v, 1e4);
            }
        },
    );
}

every_scalar!(
    roots_on_cut_lines_are_found_once,
    each_coordinate_pair_is_tried,
    a_zero_of_two_coordinates_meets_only_within_tolerance,
    ends_are_closed_and_zeros_beyond_them_are_not_results,
    squares_leave_the_queue_in_order_and_cover_everything,
    two_lines_take_one_certificate,
    singular_contact_is_left_open_promptly,
    crossings_beside_a_tangency_are_kept,
    a_spent_budget_leaves_the_queue_open,
);
f64_and_wider!(
    the_explored_region_stops_at_the_test_domain,
    planted_roots_are_found
);
