//! Simple roots, with answers known in closed form.

use cci::{Bezier, Kind, Passage, Solver, intersect, intersects};
use cci_testkit::{Real, every_scalar, f64_and_wider, num};

use crate::support::*;

every_scalar!(
    parabola_and_line,
    every_root_of_a_graph,
    two_cubics_cross_nine_times,
    roots_on_cut_lines_count_once,
    shared_corner,
    computed_t_junction,
    an_end_that_falls_short,
    every_end_reaches_one_tolerance,
    shallow_passes_in_space_reach_one_tolerance,
    space_curves_meet_or_miss,
    space_curves_within_a_given_tolerance,
    conics,
    uneven_weights_excuse_no_gap_in_space,
    extreme_scales,
    gaps_are_in_the_curves_units,
    default_tolerance_is_the_documented_one,
);
f64_and_wider!(
    small_curves_far_away,
    bounds_on_a_short_line_are_tight,
    tiny_curve_across_a_large_one,
    close_roots_stay_apart,
    highest_degree
);

fn parabola_and_line<T: Real>() {
    // 4u(1 − u) = 1/2
    let found = intersect(
        &bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]),
        &bezier(&[[0.0, 0.5], [4.0, 0.5]]),
    )
    .unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 2]);
    for (result, sign) in found.iter().zip([-1, 1]) {
        let u = fraction::<T>(1, 2) + fraction::<T>(1, 8).sqrt() * fraction(sign, 1);
        let meeting = result.meeting().unwrap();
        assert!(meeting.bounds.contains(u, u / num(2.0)));
        assert!(meeting.bounds.u.width() < T::epsilon() * num(100.0));
        assert_near(meeting.point.x, u + u, 32.0);
        assert_eq!(meeting.passage, Passage::Through);
    }
}

fn every_root_of_a_graph<T: Real>() {
    for degree in 1..=4 {
        let roots: Vec<T> = (0..degree)
            .map(|k| fraction(2 * k + 1, 2 * degree + 1))
            .collect();
        for axis in [
            &[[0.0, 0.0], [1.0, 0.0]][..],
            &[[0.0, 0.0], [0.25, 0.0], [0.5, 0.0], [1.0, 0.0]],
        ] {
            let found = intersect(&graph(&roots), &bezier(axis)).unwrap();
            assert_eq!(kinds(&found), vec![Kind::Crossing; roots.len()]);
            found
                .iter()
                .zip(&roots)
                .for_each(|(result, &root)| assert_near(result.u(), root, 64.0));
        }
    }
}

fn two_cubics_cross_nine_times<T: Real>() {
    // y = T₃(x) against x = T₃(y), stretched past [−1, 1]: the fixed points of T₉.
    let wave = [[-1.5, -9.0], [-0.5, 15.0], [0.5, -15.0], [1.5, 9.0]];
    let found = intersect(&bezier::<T, 2>(&wave), &bezier(&wave.map(|[x, y]| [y, x]))).unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 9]);
    let pi = num::<T>(-1.0).acos();
    let angles = [
        (1, 1),
        (4, 5),
        (3, 4),
        (3, 5),
        (1, 2),
        (2, 5),
        (1, 4),
        (1, 5),
        (0, 1),
    ];
    for (result, (top, bottom)) in found.iter().zip(angles) {
        assert_near(result.point().x, (pi * fraction(top, bottom)).cos(), 256.0);
    }
}

fn roots_on_cut_lines_count_once<T: Real>() {
    let roots = [0.25, 0.5, 0.75].map(num::<T>);
    let tall = graph(&roots)
        .map_points(|p| [p.x, p.y * num(64.0)].into())
        .unwrap();
    let mirrored = tall.map_points(|p| [p.x, -p.y].into()).unwrap();
    let found = intersect(&tall, &mirrored).unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 3]);
    found
        .iter()
        .zip(roots)
        .for_each(|(result, root)| assert_near(result.v(), root, 32.0));
}

fn shared_corner<T: Real>() {
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 0.3], [2.0, 0.0]]);
    for far in [[2.0, 3.0], [4.0, 1.0], [0.0, -1.0]] {
        let meeting = only(
            &intersect(&a, &bezier(&[[2.0, 0.0], far])).unwrap(),
            Kind::Crossing,
        );
        assert_eq!(
            (meeting.u, meeting.v, meeting.passage),
            (T::one(), T::zero(), Passage::Unknown)
        );
        assert!(meeting.bounds.contains(T::one(), T::zero()));
    }
}

fn computed_t_junction<T: Real>() {
    use cci::Curve;
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.1, 0.7], [2.3, 0.9], [3.0, 0.2]]);
    for k in 1..20 {
        let u = fraction(k, 20);
        let stem = Bezier::new([a.point_at(u), [num(1.5), num(-4.0)].into()]).unwrap();
        let meeting = only(&intersect(&a, &stem).unwrap(), Kind::Crossing);
        assert_near(meeting.u, u, 32.0);
        assert_near(meeting.v, T::zero(), 32.0);
    }
}

fn an_end_that_falls_short<T: Real>() {
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 0.0]]);
    let stem = |short: T| Bezier::new([[num(0.5), short], [num(0.5), T::one()]]).unwrap();
    let tolerance = intersect(&a, &stem(T::zero())).unwrap().tolerance();
    let meeting = only(
        &intersect(&a, &stem(tolerance * num(0.9))).unwrap(),
        Kind::Touch,
    );
    assert_eq!((meeting.u, meeting.v), (num(0.5), T::zero()));
    assert!(!intersects(&a, &stem(tolerance * num(4.1))).unwrap());
}

fn twisted_pair<T: Real>(lift: T) -> [Bezier<T, 3>; 2] {
    // They cross at right angles at (1, 0, 1), curving away from each other.
    let a = bezier(&[[0.0, 0.0, 0.0], [1.0, 0.0, 2.0], [2.0, 0.0, 0.0]]);
    let b = bezier(&[[1.0, -1.0, 1.25], [1.0, 1.0, 0.25], [1.0, 3.0, 3.25]]);
    [moved(&a), moved(&shifted(&b, [T::zero(), T::zero(), lift]))]
}

fn space_curves_meet_or_miss<T: Real>() {
    let [a, b] = twisted_pair(T::zero());
    let found = intersect(&a, &b).unwrap();
    let meeting = only(&found, Kind::Crossing);
    assert!(meeting.bounds.contains(num(0.5), num(0.25)));
    assert_eq!(meeting.passage, Passage::Unknown);
    for (tolerances, meets) in [(0.7, true), (4.5, false), (1000.0, false)] {
        let [a, b] = twisted_pair(found.tolerance() * num(tolerances));
        assert_eq!(intersect(&a, &b).unwrap().len(), usize::from(meets));
    }
}

fn space_curves_within_a_given_tolerance<T: Real>() {
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    let [a, b] = twisted_pair::<T>(num(0.007));
    let meeting = only(solver.intersect(&a, &b).unwrap(), Kind::Crossing);
    assert_near(meeting.gap, num(0.007), 32.0);
    assert_near(meeting.v, num(0.25), 64.0);
    let [a, b] = twisted_pair::<T>(num(0.041));
    assert!(!solver.intersects(&a, &b).unwrap());
}

fn conics<T: Real>() {
    // ((1 − t²), 2t) / (1 + t²) is (3, 4) / 5 at t = 1/2.
    let ray = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 4.0]]);
    for unit in [1.0, 1e-20, 1e20] {
        let weights = [1.0, 1.0, 2.0].map(|w| num::<T>(w) * num(unit));
        let corner = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|p| p.map(num::<T>));
        let meeting = only(
            &intersect(&Bezier::rational(corner, weights).unwrap(), &ray).unwrap(),
            Kind::Crossing,
        );
        assert!(meeting.bounds.contains(num(0.5), fraction(1, 5)));
    }
    // 1000 u / (1 + 999 u) = 1/2
    let uneven = rational::<T, 2>(&[[0.0, 2.0], [3.0, 2.0]], &[1.0, 1000.0]);
    assert!(
        only(&intersect(&uneven, &ray).unwrap(), Kind::Crossing)
            .bounds
            .contains(fraction(1, 1001), num(0.5))
    );
}

fn extreme_scales<T: Real>() {
    let a = bezier::<T, 2>(&[[-1.0, 0.0], [0.0, 1.0], [1.0, 0.0]]);
    let b = bezier::<T, 2>(&[[-1.0, 0.375], [1.0, 0.375]]);
    let subnormal = T::min_positive_value() / num(1024.0);
    let scales = [
        T::max_value(),
        T::max_value().sqrt(),
        T::min_positive_value().sqrt(),
        T::min_positive_value() * num(8.0),
        subnormal,
    ];
    for scale in scales.into_iter().filter(|&scale| scale > T::zero()) {
        let scaled = |curve: &Bezier<T, 2>| curve.map_points(|p| p.map(|x| x * scale)).unwrap();
        let found = intersect(&scaled(&a), &scaled(&b)).unwrap();
        assert_eq!(kinds(&found), [Kind::Crossing; 2], "{scale:?}");
        assert_near(found[0].u(), num(0.25), 16.0);
        assert_near(found[1].point().y / scale, num(0.375), 2048.0);
    }
}

fn default_tolerance_is_the_documented_one<T: Real>() {
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.0, -8.0], [2.0, 0.0]]);
    let b = bezier::<T, 2>(&[[0.0, 1.0], [2.0, 1.0]]);
    let expected = T::epsilon() * num(20.0 * 5.0 * 8.0);
    assert_eq!(intersect(&a, &b).unwrap().tolerance(), expected);
    let mut too_fine = Solver::new().with_tolerance(T::epsilon()).unwrap();
    assert_eq!(too_fine.intersect(&a, &b).unwrap().tolerance(), expected);
}

fn small_curves_far_away<T: Real>() {
    let far = |points: &[[f64; 2]]| shifted(&bezier::<T, 2>(points), [num(1e8), num(-1e8)]);
    let found = intersect(
        &far(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]),
        &far(&[[0.0, 0.75], [3.0, 0.75]]),
    )
    .unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 2]);
    assert_near(found[0].v(), fraction(1, 6), 16.0);
    assert_near(
        found[0].point().y / num(1e8),
        num::<T>(0.75 - 1e8) / num(1e8),
        2.0,
    );
}

fn tiny_curve_across_a_large_one<T: Real>() {
    let a = bezier::<T, 2>(&[[-1.0, -1.0], [0.0, 1.0], [1.0, -1.0]]);
    let tiny = bezier::<T, 2>(&[[0.0, -1e-9], [0.0, 0.0], [0.0, 1e-9]]);
    assert!(
        only(&intersect(&a, &tiny).unwrap(), Kind::Crossing)
            .bounds
            .contains(num(0.5), num(0.5))
    );
}

fn close_roots_stay_apart<T: Real>() {
    let apart = T::epsilon().sqrt() * num(1000.0);
    let roots = [fraction::<T>(1, 3), fraction::<T>(1, 3) + apart];
    let found = intersect(&graph(&roots), &bezier(&[[0.0, 0.0], [1.0, 0.0]])).unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 2]);
    assert!(
        found
            .iter()
            .zip(roots)
            .all(|(result, root)| (result.u() - root).abs() < apart / num(1000.0))
    );
}

fn highest_degree<T: Real>() {
    let mut arch = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    while arch.degree() < cci::MAX_DEGREE {
        arch = arch.elevated().unwrap();
    }
    let found = intersect(
        &arch,
        &arch
            .map_points(|p| [p.x, num::<T>(1.5) - p.y].into())
            .unwrap(),
    )
    .unwrap();
    assert_eq!(kinds(&found), [Kind::Crossing; 2]);
    assert_near(found[1].u(), num(0.75), 1024.0);
}

fn uneven_weights_excuse_no_gap_in_space<T: Real>() {
    // Near u = 1 one step of the parameter moves the first line by hundreds of tolerances.
    let a = moved(&rational::<T, 3>(
        &[[-1.0, 0.0, 0.0], [1.0, 0.0, 0.0]],
        &[100_000.0, 1.0],
    ));
    let b = |lift: T| {
        moved(&shifted(
            &bezier::<T, 3>(&[[0.0, -1.0, 0.0], [0.0, 1.0, 0.0]]),
            [T::zero(), T::zero(), lift],
        ))
    };
    let found = intersect(&a, &b(T::zero())).unwrap();
    assert_eq!(found.len(), 1);
    assert_eq!(
        intersect(&a, &b(found.tolerance() * num(5.0))).unwrap()[..],
        []
    );
}

fn every_end_reaches_one_tolerance<T: Real>() {
    // A stem stops short of the middle of a bar, steeply or at a shallow angle, whose root is then
    // far outside the square. Each is given at every degree that has a path of its own.
    for size in [1.0 / 32.0, 1.0, 32.0] {
        for (slope, raised) in [
            (8.0, 0),
            (1.0 / 16.0, 0),
            (1.0, 1),
            (1.0 / 16.0, 2),
            (1.0, 3),
        ] {
            let raise = |curve: Bezier<T, 2>, times| {
                (0..times).fold(curve, |curve, _| curve.elevated().unwrap())
            };
            for (bar_raised, stem_raised) in [(raised, 0), (0, raised), (raised, raised)] {
                let bar = raise(bezier(&[[-size, 0.0], [size, 0.0]]), bar_raised);
                let stem = raise(bezier(&[[0.0, 0.0], [size / slope, size]]), stem_raised);
                let tolerance = intersect(&bar, &stem).unwrap().tolerance();
                for (short, count) in [(0.95, 1), (4.05, 0)] {
                    let stem = shifted(&stem, [T::zero(), tolerance * num(short)]);
                    assert_eq!(
                        intersect(&bar, &stem).unwrap().len(),
                        count,
                        "{bar:?} {stem:?}"
                    );
                    assert_eq!(
                        intersect(&stem.reversed(), &bar).unwrap().len(),
                        count,
                        "{bar:?} {stem:?}"
                    );
                }
            }
        }
    }
}

fn shallow_passes_in_space_reach_one_tolerance<T: Real>() {
    // The tangents span z = 0 where the curves pass. The chords do not, so that the projection's
    // root is elsewhere and has a larger gap.
    for angle in [1.0, 0.25, 1.0 / 16.0] {
        let a = bezier::<T, 3>(&[[-1.0, 0.0, -0.5], [1.0, 0.0, 1.5], [3.0, 0.0, -4.5]]);
        let b = bezier::<T, 3>(&[[-1.0, -angle, 0.0], [2.0, 2.0 * angle, 0.0]]);
        let mut solver = Solver::new()
            .with_tolerance(T::epsilon() * num(4096.0))
            .unwrap();
        for (lift, count) in [(0.95, 1), (4.05, 0)] {
            let b = shifted(
                &b,
                [T::zero(), T::zero(), T::epsilon() * num(4096.0 * lift)],
            );
            assert_eq!(
                solver.intersect(&a, &b).unwrap().len(),
                count,
                "{angle} {lift}"
            );
        }
    }
}

fn gaps_are_in_the_curves_units<T: Real>() {
    let unit = T::max_value().sqrt();
    let [a, b] = twisted_pair::<T>(num(0.007))
        .map(|curve| curve.map_points(|p| p.map(|x| x * unit)).unwrap());
    let mut solver = Solver::new().with_tolerance(unit * num(0.01)).unwrap();
    assert_near(
        only(solver.intersect(&a, &b).unwrap(), Kind::Crossing).gap / unit,
        num(0.007),
        32.0,
    );
}

fn bounds_on_a_short_line_are_tight<T: Real>() {
    // Coordinates near 100 err by about 100 ε, which is 1,600 ε of a line of length 1/16.
    let offset = [num::<T>(100.0); 2];
    let arch = shifted(
        &bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]),
        offset,
    );
    let dash = shifted(
        &bezier::<T, 2>(&[[0.484_375, 0.75], [0.546_875, 0.75]]),
        offset,
    );
    let bounds = only(&intersect(&arch, &dash).unwrap(), Kind::Crossing).bounds;
    assert!(bounds.contains(num(0.25), num(0.25)));
    assert!(
        bounds.v.width() < T::epsilon() * num(1600.0 * 256.0),
        "{bounds:?}"
    );
}
