use cci_testkit::{Real, check, every_scalar, num};
use hull::{Checker, clearance};

use crate::exact::{floats, grid};

every_scalar!(
    checks_match_integer_gaps,
    touching_sets_are_never_separated,
    axes_respect_the_margin,
    lanes_match_integer_gaps,
    one_good_direction_among_bad_ones_is_enough,
    useless_directions_prove_nothing,
    overflow_and_underflow_prove_nothing,
    empty_sets_are_separated,
);

fn checks_match_integer_gaps<T: Real>() {
    check(
        500,
        (grid::<3>(4, 1), grid::<3>(9, 2), grid::<3>(9, 2), 0..4i64),
        |(d, a, b, margin)| {
            let heights = |set: &[[i64; 3]]| -> Vec<i64> {
                set.iter()
                    .map(|p| (0..3).map(|i| d[0][i] * p[i]).sum())
                    .collect()
            };
            let gap = |a, b| heights(a).iter().min().unwrap() - heights(b).iter().max().unwrap();
            let (forward, either) = (gap(&a, &b), gap(&a, &b).max(gap(&b, &a)));
            let one_norm: i64 = d[0].iter().map(|x| x.abs()).sum();
            let squared: i64 = d[0].iter().map(|x| x * x).sum();

            let (d, a, b) = (floats::<T, 3>(&d)[0], floats(&a), floats(&b));
            let checker = Checker::new(num(9.0), num(margin as f64));
            assert_eq!(checker.separates(&d, &a, &b), either > margin * one_norm);
            if squared > 0 {
                let exact = num::<T>(forward as f64) / num::<T>(squared as f64).sqrt();
                let bound = clearance(&d, &a, &b);
                assert!(bound < exact && exact - bound < T::epsilon() * num(600.0));
            }
        },
    );
}

/// The second set is the midpoint of the first, and the direction is their normal but for rounding.
fn touching_sets_are_never_separated<T: Real>() {
    check(
        500,
        (grid::<2>(1_000_000, 1), grid::<2>(9, 1)),
        |(middle, step)| {
            let ([x, y], [dx, dy]) = (middle[0], step[0]);
            let ends = floats::<T, 2>(&[[x - dx, y - dy], [x + dx, y + dy]]);
            let normal = [-dy, dx].map(|n| num::<T>(n as f64) / num(7.0));
            let checker = Checker::new(num(1_000_009.0), T::zero());
            assert!(!checker.separates(&normal, &ends, &floats(&middle)));
            assert!(clearance(&normal, &ends, &floats(&middle)) <= T::zero());
        },
    );
}

fn axes_respect_the_margin<T: Real>() {
    let (a, b) = (floats::<T, 2>(&[[0, 1], [5, 0]]), floats(&[[2, 7], [3, 3]]));
    for (margin, separated) in [
        (-1.0, true),
        (0.0, true),
        (1.999, true),
        (2.0, false),
        (f64::NAN, false),
    ] {
        let checker = Checker::new(num(7.0), num(margin));
        assert_eq!(checker.separates_along_axes(&a, &b), separated);
        assert_eq!(checker.separates_along_axes(&b, &a), separated);
    }
    assert!(!Checker::new(num(7.0), num(-9.0)).separates_along_axes(&a, &a));
}

fn one_good_direction_among_bad_ones_is_enough<T: Real>() {
    let (a, b) = (floats::<T, 2>(&[[0, 0], [4, 4]]), floats(&[[1, 0], [4, 3]]));
    let checker = Checker::new(num(4.0), num(0.1));
    let bad = [[1.0, 0.0], [f64::NAN, 1.0], [900.0, 900.0]].map(|d| d.map(num::<T>));
    assert!(!checker.separates_along_any(&bad, &a, &b));
    for lane in 0..bad.len() {
        let mut directions = bad;
        directions[lane] = [T::one(), -T::one()];
        assert!(checker.separates_along_any(&directions, &a, &b));
    }
}

fn useless_directions_prove_nothing<T: Real>() {
    let (a, b) = (floats::<T, 2>(&[[5, 5]]), floats(&[[1, 1]]));
    let (zero, one) = (T::zero(), T::one());
    for direction in [[zero, zero], [one, T::nan()], [T::infinity(), one]] {
        assert_eq!(clearance(&direction, &a, &b), T::neg_infinity());
        assert!(!Checker::new(num(5.0), zero).separates(&direction, &a, &b));
    }
    for bad in [T::nan(), T::infinity()] {
        assert_eq!(
            clearance(&[one, zero], &[a[0], [one, bad]], &b),
            T::neg_infinity()
        );
        assert!(!Checker::new(bad, zero).separates(&[one, one], &a, &b));
    }
}

fn overflow_and_underflow_prove_nothing<T: Real>() {
    // Both heights are 0.75 of the largest number, but one overflows on the way.
    let large = T::max_value() * num(0.75);
    let (a, b) = (floats::<T, 3>(&[[1, 1, -1]]), floats(&[[1, 0, 0]]));
    assert!(!Checker::new(T::one(), T::zero()).separates(&[large; 3], &a, &b));
    let third = T::max_value() / num(3.5);
    let (a, b) = (floats::<T, 3>(&[[2, 2, -2]]), floats(&[[2, 0, 0]]));
    assert!(!Checker::new(num(2.0), T::zero()).separates(&[third; 3], &a, &b));
    let zero = T::zero();
    assert!(
        clearance(
            &[T::one(); 3],
            &[[large, large, -large]],
            &[[large, zero, zero]]
        ) <= zero
    );

    // Scaling this direction loses its second component, which outweighs the first here.
    let small = T::epsilon().powi(2);
    let lopsided = [small.recip(), T::min_positive_value()];
    let point = [small / num(8.0), -large];
    assert!(clearance(&lopsided, &[point], &[[zero; 2]]) < zero);

    // The heights are equal, but their terms underflow differently.
    let least = T::min_positive_value() * T::epsilon();
    let (a, b) = ([[num(0.625), num(0.625)]], [[num(1.25), zero]]);
    assert!(!Checker::new(num(1.25), zero).separates(&[least; 2], &a, &b));
}

fn empty_sets_are_separated<T: Real>() {
    assert_eq!(clearance::<T, 0>(&[], &[], &[]), T::neg_infinity());
    let point = [[T::one()]];
    assert_eq!(clearance(&[T::one()], &[], &point), T::infinity());
    assert_eq!(clearance(&[T::one()], &point, &[]), T::infinity());
    assert_eq!(clearance(&[T::zero()], &[], &[]), T::neg_infinity());
    assert!(Checker::new(T::one(), T::one()).separates(&[T::one()], &point, &[]));
}

fn lanes_match_integer_gaps<T: Real>() {
    check(
        500,
        (grid::<2>(9, 2), grid::<2>(9, 2), 0..4i64),
        |(a, b, margin)| {
            let corners = |set: &[[i64; 2]]| {
                [i64::min, i64::max]
                    .map(|pick| [0, 1].map(|k| set.iter().map(|p| p[k]).reduce(pick).unwrap()))
            };
            let (p, q) = (corners(&a), corners(&b));
            let is_apart = [0, 1].map(|k| (p[0][k] - q[1][k]).max(q[0][k] - p[1][k]) > margin);
            let checker = Checker::new(num::<T>(9.0), num(margin as f64));
            let [p, q] = [p, q].map(|it| it.map(|corner| corner.map(|x| num::<T>(x as f64))));
            assert_eq!(checker.separates_boxes(&p, &q), is_apart[0] || is_apart[1]);
            let [a, b] = [&a, &b].map(|set| floats::<T, 2>(set).into_iter());
            assert_eq!(
                checker.separates_lanes(&[T::one(), T::zero()], a, b),
                is_apart[0]
            );
        },
    );
}
