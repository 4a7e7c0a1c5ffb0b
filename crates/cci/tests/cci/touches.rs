//! Tangencies, joins, cusps and points.

use cci::{Bezier, Kind, Passage, Solver, intersect};
use cci_testkit::{Real, every_scalar, f64_and_wider, num};

use crate::support::*;

every_scalar!(
    tangency_of_each_order,
    tangency_in_space,
    tangent_circles,
    smooth_joins,
    join_that_turns_back,
    line_through_a_cusp,
    curves_that_are_points,
    graze_within_a_given_tolerance,
    bounds_cover_all_that_is_within_tolerance,
    tolerance_larger_than_the_curves,
    bounds_cover_a_smooth_join,
    near_miss_is_located_at_its_least_gap,
);
f64_and_wider!(tangency_moved_either_way, nearly_coincident_curves);

fn axis<T: Real>() -> Bezier<T, 2> {
    bezier(&[[0.0, 0.0], [1.0, 0.0]])
}

fn tangency_of_each_order<T: Real>() {
    let at = fraction::<T>(3, 7);
    for order in 2..=7 {
        let curve = graph(&vec![at; order]);
        for (a, b) in [(curve.clone(), axis()), (moved(&curve), moved(&axis()))] {
            let touch = only(&intersect(&a, &b).unwrap(), Kind::Touch);
            assert_near(touch.u, at, 256.0);
            assert_near(touch.v, at, 256.0);
            assert_eq!(
                touch.passage,
                if order % 2 == 1 {
                    Passage::Through
                } else {
                    Passage::SameSide
                }
            );
        }
    }
}

fn tangency_in_space<T: Real>() {
    let a = bezier::<T, 3>(&[[-1.0, 1.0, 0.0], [0.0, -1.0, 0.0], [1.0, 1.0, 0.0]]);
    let b = bezier::<T, 3>(&[[-1.0, 0.0, 1.0], [1.0, 0.0, -3.0], [3.0, 0.0, 9.0]]);
    let touch = only(&intersect(&moved(&a), &moved(&b)).unwrap(), Kind::Touch);
    assert_near(touch.u, num(0.5), 64.0);
    assert_near(touch.v, num(0.25), 64.0);
    assert_eq!(touch.passage, Passage::Unknown);
}

fn tangent_circles<T: Real>() {
    // Radii 5 and 10, tangent inside at (3, 4).
    let small = rational::<T, 2>(&[[5.0, 0.0], [5.0, 5.0], [0.0, 5.0]], &[1.0, 1.0, 2.0]);
    let large = rational::<T, 2>(&[[7.0, -4.0], [7.0, 6.0], [-3.0, 6.0]], &[1.0, 1.0, 2.0]);
    let touch = only(&intersect(&small, &large).unwrap(), Kind::Touch);
    assert_near(touch.u, num(0.5), 64.0);
    assert_eq!(touch.passage, Passage::SameSide);
}

fn smooth_joins<T: Real>() {
    let arrivals = [
        &[[-2.0, -1.0], [-1.0, 0.0], [0.0, 0.0]][..],
        &[[-2.0, -1.0], [-1.0, 0.0], [0.0, 0.0], [0.0, 0.0]],
    ];
    let departures = [
        &[[0.0, 0.0], [3.0, 0.0]][..],
        &[[0.0, 0.0], [0.0, 0.0], [1.0, 0.0], [1.0, 4.0]],
        &[[0.0, 0.0], [1.0, 0.0], [1.0, -3.0], [-3.0, -3.0]],
    ];
    for (a, b) in arrivals
        .into_iter()
        .flat_map(|a| departures.map(|b| (a, b)))
    {
        let touch = only(
            &intersect(&moved(&bezier::<T, 2>(a)), &moved(&bezier(b))).unwrap(),
            Kind::Touch,
        );
        assert_eq!(
            (touch.u, touch.v, touch.passage),
            (T::one(), T::zero(), Passage::Unknown)
        );
    }
}

fn join_that_turns_back<T: Real>() {
    let a = bezier::<T, 2>(&[[2.0, 1.0], [1.0, 0.0], [0.0, 0.0]]);
    let b = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 0.0], [2.0, -1.0]]);
    let touch = only(&intersect(&moved(&a), &moved(&b)).unwrap(), Kind::Touch);
    assert_eq!((touch.u, touch.v), (T::one(), T::zero()));
}

fn line_through_a_cusp<T: Real>() {
    // The cusp is at (2, 3) and points along y.
    let cusp = section(
        &bezier::<T, 2>(&[[0.0, 0.0], [4.0, 4.0], [0.0, 4.0], [4.0, 0.0]]),
        num(0.125),
        T::one(),
    );
    for (line, passage) in [
        ([[0.0, 3.0], [4.0, 3.0]], Passage::SameSide),
        ([[2.0, 1.0], [2.0, 5.0]], Passage::Through),
    ] {
        let touch = only(
            &intersect(&moved(&cusp), &moved(&bezier(&line))).unwrap(),
            Kind::Touch,
        );
        assert_near(touch.u, fraction(3, 7), 64.0);
        assert_near(touch.v, num(0.5), 64.0);
        assert_eq!(touch.passage, passage);
    }
}

fn curves_that_are_points<T: Real>() {
    let arch = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    for degree in [0, 1, 3, 9] {
        let point = bezier::<T, 2>(&vec![[0.5, 0.75]; degree + 1]);
        let touch = only(&intersect(&point, &arch).unwrap(), Kind::Touch);
        assert_near(touch.v, num(0.25), 8.0);
        assert!(touch.bounds.u.contains(T::zero()) && touch.bounds.u.contains(T::one()));
        only(&intersect(&point, &point).unwrap(), Kind::Touch);
        assert!(
            intersect(&shifted(&point, [T::zero(), num(0.01)]), &arch)
                .unwrap()
                .is_empty()
        );
    }
    let origin = bezier::<T, 2>(&[[0.0, 0.0]]);
    only(&intersect(&origin, &origin).unwrap(), Kind::Touch);
}

fn graze_within_a_given_tolerance<T: Real>() {
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    let bowl = graph(&[fraction::<T>(2, 5); 2]);
    for height in [-0.004, 0.0, 0.006] {
        let touch = only(
            solver
                .intersect(&shifted(&bowl, [T::zero(), num(height)]), &axis())
                .unwrap(),
            Kind::Touch,
        );
        assert_near(touch.u, fraction(2, 5), 64.0);
        assert_near(touch.gap, num(height.abs()), 8.0);
        assert_eq!(touch.passage, Passage::SameSide);
    }
    let deep = shifted(&bowl, [T::zero(), num(-0.09)]);
    assert_eq!(
        kinds(solver.intersect(&deep, &axis()).unwrap()),
        [Kind::Crossing; 2]
    );
}

fn bounds_cover_all_that_is_within_tolerance<T: Real>() {
    let at = fraction::<T>(2, 5);
    let found = intersect(&graph(&[at; 2]), &axis()).unwrap();
    let bounds = only(&found, Kind::Touch).bounds;
    let (inner, outer) = (
        found.tolerance().sqrt(),
        (found.tolerance() * num(4.0)).sqrt(),
    );
    assert!(bounds.contains(at - inner, at - inner) && bounds.contains(at + inner, at + inner));
    assert!(at - outer < bounds.u.lo && bounds.u.hi < at + outer);
}

fn tolerance_larger_than_the_curves<T: Real>() {
    let a = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]]);
    for tolerance in [num(10.0), T::max_value()] {
        let mut solver = Solver::new().with_tolerance(tolerance).unwrap();
        only(
            solver
                .intersect(&a, &shifted(&a, [num(4.0), T::zero()]))
                .unwrap(),
            Kind::Touch,
        );
    }
}

fn tangency_moved_either_way<T: Real>() {
    let bowl = graph(&[fraction::<T>(2, 5); 2]);
    let tolerance = intersect(&bowl, &axis()).unwrap().tolerance();
    let lifted = |tolerances: f64| {
        kinds(
            &intersect(
                &shifted(&bowl, [T::zero(), tolerance * num(tolerances)]),
                &axis(),
            )
            .unwrap(),
        )
    };
    assert_eq!(lifted(0.9), [Kind::Touch]);
    assert_eq!(lifted(-0.9), [Kind::Touch]);
    assert_eq!(lifted(4.1), []);
    assert_eq!(lifted(-4.1).len(), 2);
    assert_eq!(lifted(-1e4), [Kind::Crossing; 2]);
}

fn nearly_coincident_curves<T: Real>() {
    // A graph never meets its own vertical shift; shifted sideways it does once, at its top.
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 1.0], [1.5, 1.0], [3.0, 0.0]]);
    for shift in [1e-3, 1e-6, 1e-9, 1e-11].map(num::<T>) {
        let above = intersect(&a, &shifted(&a, [T::zero(), shift])).unwrap();
        assert!(above.is_empty() && above.boxes() < 500, "{above:?}");
        let beside = intersect(&a, &shifted(&a, [shift, T::zero()])).unwrap();
        assert!(beside.len() == 1 && beside.boxes() < 500, "{beside:?}");
        assert_eq!(beside[0].meeting().unwrap().passage, Passage::Through);
        assert!((beside[0].u() - num(0.5)).abs() < num(1e-3));
    }
}

fn bounds_cover_a_smooth_join<T: Real>() {
    for (size, lightest) in [(1.0 / 64.0, 1.0), (1.0, 1.0), (64.0, 1.0), (1.0, 0.25)] {
        // The second curve has its handle out, then retracted, so that it lingers at the joint.
        for handle in [size, 0.0] {
            let a = rational::<T, 2>(&[[-size, 0.0], [0.0, 0.0]], &[lightest, 1.0]);
            let b = bezier::<T, 2>(&[[0.0, 0.0], [handle, 0.0], [size * 2.0, 0.0]]);
            let found = intersect(&a, &b).unwrap();
            let bounds = only(&found, Kind::Touch).bounds;
            assert!(
                gap(&a, bounds.u.lo, &b, T::zero()) >= found.tolerance(),
                "{bounds:?}"
            );
            assert!(
                gap(&a, T::one(), &b, bounds.v.hi) >= found.tolerance(),
                "{bounds:?}"
            );
        }
    }
}

fn near_miss_is_located_at_its_least_gap<T: Real>() {
    // y = (x − 2/5)² (x + 1) is lopsided, and its lowest point is above the tolerance.
    let at = fraction::<T>(2, 5);
    let curve = shifted(&graph(&[at, at, -T::one()]), [T::zero(), num(0.0105)]);
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    for result in solver.intersect(&curve, &axis()).unwrap() {
        assert_near(result.u(), at, 64.0);
    }
}
