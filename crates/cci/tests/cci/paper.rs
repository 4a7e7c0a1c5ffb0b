//! AKTS-CC and KTS-CC.

use cci::{
    Bezier, Curve, Error, Fate, Intersections, Kind, Method, Region, Solver, Unfinished, Visit,
};
use cci_testkit::{Real, check, every_scalar, f64_and_wider, num};
use proptest::prelude::*;

fn curve<T: Real, const D: usize>(points: &[[f64; D]]) -> Bezier<T, D> {
    Bezier::new(points.iter().map(|point| point.map(num::<T>))).unwrap()
}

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

/// (t, 96 (t − 1/4)(t − 1/2)(t − 3/4)), scaled: its roots lie on the lines where squares are cut.
const WAVE: [[f64; 2]; 4] = [[0.0, -9.0], [4.0, 13.0], [8.0, -13.0], [12.0, 9.0]];
const AXIS: [[f64; 2]; 2] = [[0.0, 0.0], [12.0, 0.0]];
const ARCH: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]];

fn roots_on_cut_lines_are_found_once<T: Real>() {
    for mut solver in solvers::<T, 2>() {
        let found = solver.intersect(&curve(&WAVE), &curve(&AXIS)).unwrap();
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
            curve::<T, 3>(&lifted.collect::<Vec<_>>())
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
    let arch = curve::<T, 3>(&ARCH.map(|[x, y]| [x, y, 0.0]));
    let height = 1.0 / 512.0;
    let line = curve(&[[0.0, 0.75, height], [2.0, 0.75, height]]);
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
    let base = curve::<T, 2>(&[[0.0, 0.0], [4.0, 0.0]]);
    for mut solver in solvers() {
        let tolerance = solver
            .intersect(&base, &curve(&[[1.0, 4.0], [1.0, 1.0]]))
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
            .trace(&curve(&WAVE), &curve(&AXIS), &mut |visit| {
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
        let slope = curve(&[[1.0, -1.0], [4.0, 2.0]]);
        solver
            .trace(&curve(&AXIS), &slope, &mut |visit| fates.push(visit.fate))
            .unwrap();
        assert_eq!(fates[0], Fate::Certified);
        assert_eq!(fates[1..], [Fate::Explored; 4]);
    }
}

fn the_explored_region_stops_at_the_test_domain<T: Real>() {
    // y = (t − 1/16) − t⁹ · 4 is nearly straight at its first root, where ρ₊ spans the square.
    let points = (0..10).map(|i| {
        [
            9.0 * 16.0 * f64::from(i),
            16.0 * f64::from(i) - 9.0 - if i == 9 { 576.0 } else { 0.0 },
        ]
    });
    let (hook, axis) = (
        curve::<T, 2>(&points.collect::<Vec<_>>()),
        curve(&[[0.0, 0.0], [1296.0, 0.0]]),
    );
    for mut solver in solvers() {
        let found = solver.intersect(&hook, &axis).unwrap();
        assert_eq!(found.len(), 2);
        for t in found.u_values() {
            assert!((t - num(0.0625) - t.powi(9) * num(4.0)).abs() < T::epsilon() * num(100.0));
        }
    }
}

fn singular_contact_is_left_open_promptly<T: Real>() {
    let arch = curve::<T, 2>(&ARCH);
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
        let state = unfinished(solvers()[1].intersect(&arch, &curve(other)));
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
    // y = 48 (t − 1/4)² (t − 3/4), times 4.
    let graph = curve::<T, 2>(&[[0.0, -9.0], [4.0, 19.0], [8.0, -33.0], [12.0, 27.0]]);
    let state = unfinished(solvers()[0].intersect(&graph, &curve(&AXIS)));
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
            .intersect(&curve(&WAVE), &curve(&AXIS)),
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

fn planted_roots_are_found<T: Real>() {
    let polygon = || prop::collection::vec(prop::array::uniform3(-1.0..1.0), 2..6);
    check(
        12,
        (polygon(), polygon(), 0.0..1.0, 0.0..1.0),
        |(a, b, u, v)| {
            let (a, b, u, v) = (
                curve::<T, 3>(&a),
                curve::<T, 3>(&b),
                num::<T>(u),
                num::<T>(v),
            );
            let (on_a, on_b) = (a.point_at(u), b.point_at(v));
            let b = b
                .map_points(|p| [0, 1, 2].map(|k| p[k] + on_a[k] - on_b[k]).into())
                .unwrap();
            for mut solver in solvers() {
                let found = solver.intersect(&a, &b).unwrap();
                assert_eq!(found.len(), 1);
                assert!(
                    (found[0].u() - u).abs() + (found[0].v() - v).abs() < T::epsilon() * num(1e4)
                );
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
