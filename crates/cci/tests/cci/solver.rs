//! Options, the budget, tracing and allocation.

use cci::{Error, Fate, Method, OptionError, Solver, intersect};
use cci_testkit::{Real, check, every_scalar, num};

use crate::support::*;

every_scalar!(
    bad_options,
    spent_budget_loses_nothing,
    paper_methods_refuse_other_curves,
    trace_tiles_the_square,
    plain_cases_take_one_box
);

const WAVE: [[f64; 2]; 4] = [[-1.5, -9.0], [-0.5, 15.0], [0.5, -15.0], [1.5, 9.0]];

fn bad_options<T: Real>() {
    let solver = Solver::<T, 2>::new;
    for bad in [-T::one(), T::nan(), T::infinity()] {
        assert_eq!(
            solver().with_tolerance(bad).unwrap_err(),
            OptionError::Tolerance
        );
        assert_eq!(
            solver()
                .with_method(Method::Akts { epsilon: bad })
                .unwrap_err(),
            OptionError::Epsilon
        );
    }
    assert_eq!(
        solver().with_tolerance(T::zero()).unwrap_err(),
        OptionError::Tolerance
    );
    assert_eq!(solver().with_budget(0).unwrap_err(), OptionError::Budget);
}

fn spent_budget_loses_nothing<T: Real>() {
    let roots = [2, 5, 5, 8].map(|k| fraction::<T>(k, 10));
    let tall = |curve: cci::Bezier<T, 2>, sign: f64| {
        curve
            .map_points(|p| [p.x, p.y * num(16.0 * sign)].into())
            .unwrap()
    };
    for roots in [&roots[..], &roots[..2]] {
        let (a, b) = (
            tall(graph(roots), 1.0),
            tall(graph(roots).elevated().unwrap(), -1.0),
        );
        let needed = intersect(&a, &b).unwrap().boxes();
        for budget in [1, 2, needed / 4, needed / 2, needed - 5] {
            let Err(Error::Budget(state)) = Solver::new()
                .with_budget(budget)
                .unwrap()
                .intersect(&a, &b)
                .cloned()
            else {
                panic!("{budget} of {needed} boxes were enough");
            };
            assert_eq!(state.boxes, budget);
            for &root in roots {
                let is_found = state
                    .found
                    .iter()
                    .any(|result| (result.u() - root).abs() < num(0.02));
                assert!(
                    is_found || state.open.iter().any(|region| region.contains(root, root)),
                    "{state:?}"
                );
            }
        }
        assert!(
            Solver::new()
                .with_budget(needed)
                .unwrap()
                .intersect(&a, &b)
                .is_ok()
        );
    }
}

fn paper_methods_refuse_other_curves<T: Real>() {
    let mut solver = Solver::new().with_method(Method::Kts).unwrap();
    let plain = bezier::<T, 2>(&WAVE);
    assert_eq!(
        solver.intersect(&plain, &rational(&WAVE, &[1.0, 2.0, 1.0, 1.0])),
        Err(Error::Unsupported)
    );
    assert_eq!(
        solver.intersect(&polyline(&WAVE), &plain),
        Err(Error::Unsupported)
    );
    assert_eq!(solver.self_intersections(&plain), Err(Error::Unsupported));
}

fn trace_tiles_the_square<T: Real>() {
    let (a, b) = (
        bezier::<T, 2>(&WAVE.map(|[x, y]| [y, x + 0.125])),
        bezier(&WAVE).elevated().unwrap(),
    );
    let mut visits = Vec::new();
    let found = Solver::new()
        .trace(&a, &b, &mut |visit| visits.push(visit))
        .unwrap()
        .clone();
    assert_eq!(visits.len(), found.boxes());
    let leaves = visits.iter().filter(|visit| visit.fate != Fate::Subdivided);
    assert_eq!(
        leaves.fold(T::zero(), |area, visit| area
            + visit.region.u.width() * visit.region.v.width()),
        T::one()
    );
    let certified: Vec<_> = visits
        .iter()
        .filter(|visit| visit.fate == Fate::Certified)
        .collect();
    assert_eq!(certified.len(), 9);
    assert!(found.iter().all(|result| {
        certified
            .iter()
            .any(|visit| visit.region.contains(result.u(), result.v()))
    }));
}

fn plain_cases_take_one_box<T: Real>() {
    let arrival = bezier::<T, 2>(&[[-2.0, -1.0], [-1.0, 0.0], [0.0, 0.0]]);
    let smooth_join = intersect(&arrival, &bezier(&[[0.0, 0.0], [1.0, 0.0], [2.0, -1.0]])).unwrap();
    assert_eq!((smooth_join.len(), smooth_join.boxes()), (1, 1));
    // Two flat arches whose hulls overlap, and which pass 1/64 apart.
    let low = bezier::<T, 3>(&[[-1.0, 0.0, 0.0], [0.0, 0.0, 0.125], [1.0, 0.0, 0.0]]);
    let near_miss = intersect(
        &low,
        &bezier(&[[0.0, -1.0, 0.078_125], [0.0, 1.0, 0.078_125]]),
    )
    .unwrap();
    assert_eq!((near_miss.len(), near_miss.boxes()), (0, 1));
}

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn ordinary_pairs_up_to_cubics_allocate_nothing() {
    check(
        300,
        (
            control_points::<2>(1..=3),
            control_points::<2>(1..=3),
            control_points::<3>(3..=3),
        ),
        |(a, b, c)| {
            let weighted = rational::<f64, 2>(&a, &[1.0, 2.0, 3.0, 1.0][..a.len()]);
            let (a, b, c) = (
                bezier::<f64, 2>(&a),
                bezier::<f64, 2>(&b),
                bezier::<f64, 3>(&c),
            );
            let far = [&a, &b].map(|curve| shifted(curve, [1000.0; 2]));
            let d = planted(&c, 0.3, &moved(&c), 0.6);
            let work = || {
                let count = intersect(&a, &b).unwrap().len();
                assert_eq!(intersect(&far[0], &far[1]).unwrap().len(), count);
                assert!(intersect(&weighted, &b).is_ok());
                assert_eq!(intersect(&c, &d).unwrap().len(), 1);
            };
            assert_eq!(allocations(work), 0);
        },
    );
}

#[test]
fn a_reused_solver_allocates_nothing() {
    check(
        100,
        (control_points::<2>(4..=12), control_points::<2>(1..=12)),
        |(a, b)| {
            let [a, b] = [a, b].map(|points| shifted(&bezier::<f64, 2>(&points), [1000.0; 2]));
            let mut solver = Solver::new();
            let count = solver.intersect(&a, &b).unwrap().len();
            assert_eq!(
                allocations(|| assert_eq!(solver.intersect(&a, &b).unwrap().len(), count)),
                0
            );
        },
    );
}
