use cci_testkit::{Real, check, every_scalar, num};
use hull::{Contact, Error, Set, Verdict, clearance, separate, separate_from_origin};
use proptest::prelude::*;

use crate::exact::{distance, floats, grid};

every_scalar!(
    small_grids_match_exact_distances,
    flat_sets_match_exact_distances,
    slivers_match_exact_distances,
    a_margin_equal_to_the_distance_is_too_close,
    planted_distances_in_many_dimensions,
    every_face_of_a_degenerate_cube,
    a_thousand_vertices,
    scale_does_not_matter,
    the_origin_alone,
    bad_input_is_named,
);

/// What the documentation of `separate` calls rounding.
fn resolution<T: Real, const D: usize>(first: &[[T; D]], second: &[[T; D]]) -> T {
    let size = |set: &[[T; D]]| {
        set.as_flattened()
            .iter()
            .fold(T::zero(), |m, x| m.max(x.abs()))
    };
    let factor = num::<T>(4.01 * (D as f64 + 2.0) * (D as f64 + 1.0).sqrt());
    factor * ((size(first) + size(second)) * T::epsilon() + T::min_positive_value() * num(8.0))
}

fn check_contact<T: Real, const D: usize>(contact: &Contact<T>, sets: [&[[T; D]]; 2]) {
    let weights = [&contact.first, &contact.second];
    let [a, b] = [0, 1].map(|k| {
        assert_eq!(weights[k].len(), sets[k].len());
        assert!(weights[k].iter().all(|&w| w >= T::zero()));
        assert!(weights[k].iter().filter(|w| !w.is_zero()).count() <= D + 1);
        let total = weights[k].iter().fold(T::zero(), |sum, &w| sum + w);
        assert!((total - T::one()).abs() <= T::epsilon() * num(D as f64 + 2.0));
        let terms = weights[k].iter().zip(sets[k]);
        terms.fold([T::zero(); D], |sum, (&w, p)| {
            std::array::from_fn(|i| sum[i] + w * p[i] / total)
        })
    });
    let apart = (0..D).fold(T::zero(), |length, i| length.hypot(a[i] - b[i]));
    assert!(apart <= contact.distance + resolution(sets[0], sets[1]));
}

/// No verdict is false, and margins two resolutions from the distance are decided.
fn check_verdicts<T: Real, const D: usize>(first: &[[T; D]], second: &[[T; D]], exact: T) {
    let rounding = resolution(first, second);
    let blur = exact * T::epsilon() * num(4.0);
    let (low, high) = (exact - blur, exact + blur);
    let near = [-2.0, 0.0, 2.0].map(|k| exact + rounding * num(k));
    let far = [0.0, 0.9, 1.1].map(|k| exact * num(k));
    for margin in near.into_iter().chain(far).filter(|m| *m >= T::zero()) {
        match separate(first, second, margin).unwrap() {
            Verdict::Apart(proof) => {
                assert!(margin < proof.clearance && proof.clearance <= high);
                assert_eq!(proof.clearance, clearance(&proof.direction, first, second));
                let length = proof.direction.iter().fold(T::zero(), |l, &x| l.hypot(x));
                assert!((length - T::one()).abs() <= T::epsilon() * num(D as f64 + 4.0));
            }
            Verdict::Within(contact) => {
                assert!(low <= contact.distance && contact.distance <= margin.max(rounding));
                check_contact(&contact, [first, second]);
            }
            Verdict::TooClose { at_least, at_most } => {
                assert!(at_least <= high && low <= at_most);
                let miss = (margin - exact).abs() / rounding;
                assert!(
                    exact > T::zero() && miss < num(1.5),
                    "undecided {miss} resolutions away"
                );
            }
        }
    }
}

fn check_integers<T: Real, const D: usize>(first: &[[i64; D]], second: &[[i64; D]]) {
    check_verdicts::<T, D>(&floats(first), &floats(second), distance(first, second));
}

fn small_grids_match_exact_distances<T: Real>() {
    check(30, (grid::<1>(3, 4), grid(3, 3)), |(a, b)| {
        check_integers::<T, 1>(&a, &b)
    });
    check(150, (grid::<2>(2, 4), grid(2, 3)), |(a, b)| {
        check_integers::<T, 2>(&a, &b)
    });
    check(100, (grid::<3>(2, 4), grid(2, 3)), |(a, b)| {
        check_integers::<T, 3>(&a, &b)
    });
    check(30, (grid::<4>(1, 4), grid(1, 2)), |(a, b)| {
        check_integers::<T, 4>(&a, &b)
    });
}

/// Points of one tilted plane or line, against points in it or one step off it.
fn flat_sets_match_exact_distances<T: Real>() {
    let cases = (grid::<2>(3, 5), grid::<2>(3, 2), any::<[bool; 2]>());
    check(100, cases, |(a, b, [collinear, lifted])| {
        let place = |&[s, t]: &[i64; 2], lift: i64| {
            let t = if collinear { 2 * s } else { t };
            [3 * s + t, s - 7 * t, 5 * s + 11 * t + lift]
        };
        let a: Vec<_> = a.iter().map(|p| place(p, 0)).collect();
        let b: Vec<_> = b.iter().map(|p| place(p, lifted.into())).collect();
        check_integers::<T, 3>(&a, &b);
    });
}

/// Long thin sets that pass one another at a tiny fraction of their length.
fn slivers_match_exact_distances<T: Real>() {
    let cases = (grid::<3>(2, 4), grid::<3>(2, 3), 1..50_000i64, 1..50_000i64);
    check(150, cases, |(a, b, dx, dy)| {
        let place = |&[k, x, y]: &[i64; 3]| [k * dx + x, k * dy + y];
        let [a, b] = [a, b].map(|set| set.iter().map(place).collect::<Vec<_>>());
        check_integers::<T, 2>(&a, &b);
    });
}

fn a_margin_equal_to_the_distance_is_too_close<T: Real>() {
    let five = num::<T>(5.0);
    let points = floats::<T, 2>(&[[7, 1], [-1, 7], [9, 9]]);
    let Ok(Verdict::TooClose { at_least, at_most }) = separate_from_origin(&points, five) else {
        panic!("rounding cannot prove an equality");
    };
    assert!(at_least <= five && five <= at_most);
    assert!(at_most - at_least < T::epsilon() * num(200.0));
}

/// The set lies beyond the plane Σ x = D, and the point (1, …, 1) is the middle of one of its faces.
fn planted_distances_in_many_dimensions<T: Real>() {
    fn run<T: Real, const D: usize>(cases: u32) {
        check(
            cases,
            (grid::<D>(3, D), grid::<D>(3, 12)),
            |(face, beyond)| {
                let level = |p: &[i64; D], height: i64| {
                    let excess = p.iter().sum::<i64>();
                    p.map(|x| D as i64 * x - excess + height)
                };
                let mut points: Vec<_> = beyond.iter().map(|p| level(p, 2 + p[0].abs())).collect();
                points.extend(
                    face.iter()
                        .flat_map(|p| [level(p, 1), level(&p.map(|x| -x), 1)]),
                );
                let exact = num::<T>(D as f64).sqrt();
                check_verdicts::<T, D>(&floats(&points), &[[T::zero(); D]], exact);
                check_verdicts::<T, D>(&floats(&points), &[[T::one(); D]], T::zero());
            },
        );
    }
    run::<T, 5>(8);
    run::<T, 9>(2);
}

/// Every vertex of the programme is degenerate here, and every point is given twice.
fn every_face_of_a_degenerate_cube<T: Real>() {
    let digits = |n: i64, base: i64| [0, 1, 2].map(|k| n / base.pow(k) % base - base / 2);
    let cube: Vec<_> = (0..54).map(|n| digits(n * 5 % 27, 3)).collect();
    for probe in (0..125).map(|n| digits(n, 5)) {
        let outside = probe.iter().filter(|x| x.abs() == 2).count();
        let exact = num::<T>(outside as f64).sqrt();
        check_verdicts::<T, 3>(&floats(&cube), &floats(&[probe]), exact);
    }
}

/// The tangent of the parabola y = x² at (3/8, 9/64) has the normal (3, −4).
fn a_thousand_vertices<T: Real>() {
    let vertex = |k: i32| [f64::from(k) / 512.0, (f64::from(k) / 512.0).powi(2)].map(num::<T>);
    let parabola: Vec<_> = (-512..=512).map(vertex).collect();
    let probe = [0.375 + 3.0 / 64.0, 9.0 / 64.0 - 4.0 / 64.0].map(num);
    check_verdicts(&parabola, &[probe], num(5.0 / 64.0));
}

fn scale_does_not_matter<T: Real>() {
    let tiny = T::min_positive_value() / T::epsilon().powi(2);
    check(20, (grid::<3>(2, 4), grid(2, 2)), |(a, b)| {
        for scale in [tiny, (T::min_positive_value() * num(64.0)).recip()] {
            let scaled = |set| -> Vec<[T; 3]> {
                floats::<T, 3>(set)
                    .iter()
                    .map(|p| p.map(|x| x * scale))
                    .collect()
            };
            check_verdicts(&scaled(&a), &scaled(&b), distance::<T, 3>(&a, &b) * scale);
        }
    });
    let huge = T::max_value();
    let across = [[huge, huge], [-huge, -huge]];
    assert!(
        !separate(&across, &[[huge, -huge], [-huge, huge]], T::zero())
            .unwrap()
            .is_apart()
    );
}

fn the_origin_alone<T: Real>() {
    let zero = T::zero();
    assert!(matches!(
        separate_from_origin(&[[zero; 3]; 2], zero),
        Ok(Verdict::Within(_))
    ));
    assert!(matches!(
        separate_from_origin::<T, 0>(&[[]], zero),
        Ok(Verdict::Within(_))
    ));
    assert!(
        separate_from_origin(&[[T::one(); 3]], zero)
            .unwrap()
            .is_apart()
    );
}

fn bad_input_is_named<T: Real>() {
    let (zero, good) = (T::zero(), [[T::one(); 2]]);
    assert_eq!(separate(&[], &good, zero), Err(Error::Empty(Set::First)));
    assert_eq!(separate(&good, &[], zero), Err(Error::Empty(Set::Second)));
    assert_eq!(separate(&good, &good, -T::one()), Err(Error::Margin));
    for bad in [T::nan(), T::infinity()] {
        assert_eq!(separate(&good, &good, bad), Err(Error::Margin));
        let error = separate(&good, &[[zero; 2], [zero, bad]], zero).unwrap_err();
        assert_eq!(error.to_string(), "point 1 of the second set is not finite");
    }
}
