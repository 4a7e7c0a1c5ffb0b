//! Queries on sets of curves.

use std::sync::atomic::{AtomicUsize, Ordering};

use cci::{
    AnyCurve, Bezier, Ellipse, Error, Intersection, Method, PairResults, Path, Solver, Spline,
};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

fn line<T: Real, const D: usize>(ends: [[T; D]; 2]) -> Bezier<T, D> {
    Bezier::new(ends).unwrap()
}

fn pairs<T: Real, const D: usize>(found: &PairResults<T, D>) -> Vec<[usize; 2]> {
    found.iter().map(|pair| [pair.first, pair.second]).collect()
}

/// `count` crosses in shuffled order. Stroke `i` meets only stroke `i + count`, at both middles.
fn crosses<T: Real, const D: usize>(count: usize, unit: T) -> Vec<Bezier<T, D>> {
    let stroke = |index: usize| {
        let cell = index % count * 7919 % count;
        let centre = [cell % 37, cell / 37, cell % 5].map(|x| 4.0 * x as f64);
        let offset = [1.0, if index < count { 1.0 } else { -1.0 }, 0.5];
        line(
            [-1.0, 1.0]
                .map(|side| std::array::from_fn(|k| num::<T>(centre[k] + side * offset[k]) * unit)),
        )
    };
    (0..2 * count).map(stroke).collect()
}

fn finds_crosses<T: Real, const D: usize>(count: usize, unit: T) {
    let strokes = crosses::<T, D>(count, unit);
    let done = AtomicUsize::new(0);
    let advance = |curves| {
        done.fetch_add(curves, Ordering::Relaxed);
    };
    let among = Solver::new().among_with_progress(&strokes, advance);
    assert_eq!(done.swap(0, Ordering::Relaxed), 2 * count);
    assert!(
        pairs(&among)
            .into_iter()
            .eq((0..count).map(|i| [i, i + count]))
    );
    let between =
        Solver::new().between_with_progress(&strokes[..count], &strokes[count..], advance);
    assert_eq!(done.into_inner(), count);
    assert!(pairs(&between).into_iter().eq((0..count).map(|i| [i, i])));
    for pair in among.iter().chain(between.iter()) {
        let [Intersection::Crossing(only)] = pair.result.unwrap() else {
            panic!("{pair:?}")
        };
        assert!(only.bounds.contains(num(0.5), num(0.5)));
    }
}

fn every_pair_is_found_across_tiles_and_scales<T: Real>() {
    finds_crosses::<T, 2>(2100, T::one());
    finds_crosses::<T, 3>(1100, T::one());
    finds_crosses::<T, 2>(40, T::max_value() / num(1024.0));
    finds_crosses::<T, 2>(40, T::min_positive_value() * num(1024.0));
}

fn answers_are_those_of_single_queries<T: Real>() {
    let polygon = (
        prop::collection::vec(prop::array::uniform2((0..4).prop_map(f64::from)), 1..5),
        prop::array::uniform2((0..8).prop_map(f64::from)),
    );
    check(3, prop::collection::vec(polygon, 10), |polygons| {
        // A small grid makes shared ends, overlaps and boxes that only just meet.
        let mut curves: Vec<AnyCurve<T, 2>> = Vec::new();
        for (points, shift) in polygons {
            let points = points
                .iter()
                .map(|p| [0, 1].map(|k| num::<T>(p[k] + shift[k])));
            curves.push(Bezier::new(points).unwrap().into());
        }
        let arc = Spline::arc(
            Ellipse::circle([num::<T>(5.0); 2], num(3.3)),
            T::zero(),
            num(4.0),
        )
        .unwrap();
        curves.push(Path::closed([arc]).unwrap().into());

        let mut solver = Solver::new();
        let found = solver.among(&curves);
        let mut listed = found.iter();
        for (i, a) in curves.iter().enumerate() {
            for (j, b) in curves.iter().enumerate().skip(i) {
                let alone = if i == j {
                    solver.self_intersections(a)
                } else {
                    solver.intersect(a, b)
                }
                .unwrap();
                if !alone.is_empty() {
                    let pair = listed.next().unwrap();
                    assert_eq!(
                        (pair.first, pair.second, pair.result),
                        (i, j, Ok(&alone[..]))
                    );
                }
            }
        }
        assert_eq!(listed.len(), 0);
    });
}

fn boxes_are_padded_by_the_tolerance_of_the_pair<T: Real>() {
    let (zero, one) = (T::zero(), T::one());
    // The long curve's size and the short one's degree together set the tolerance.
    let floor = line([[num(-1000.0), zero], [num(1000.0), zero]]);
    let post = |foot: T| {
        Bezier::new((0..21).map(|i| [zero, foot + num::<T>(i.into()) / num(16.0)])).unwrap()
    };
    let default = cci::intersect(&floor, &post(one)).unwrap().tolerance();
    let wide = default * num(16.0);
    for (solver, tolerance) in [
        (Solver::new(), default),
        (Solver::new().with_tolerance(wide).unwrap(), wide),
    ] {
        let found = solver.between(
            &[&floor],
            &[post(tolerance * num(5.0)), post(tolerance * num(0.99))],
        );
        assert_eq!(pairs(&found), [[0, 1]]);
    }
}

fn an_error_stays_with_its_pair<T: Real>() {
    let [p, q, r] = [
        [[0.0, 0.0], [2.0, 2.0]],
        [[0.0, 2.0], [2.0, 0.0]],
        [[0.0, 0.0], [2.0, 0.0]],
    ]
    .map(|ends| line(ends.map(|end| end.map(num::<T>))));
    let solver = Solver::new().with_method(Method::Kts).unwrap();
    let others: [AnyCurve<T, 2>; 3] = [q.clone().into(), Path::open([r]).unwrap().into(), q.into()];
    let found = solver.between(&[p], &others);
    let counts: Vec<_> = found
        .iter()
        .map(|pair| pair.result.map(<[_]>::len))
        .collect();
    assert_eq!(counts, [Ok(1), Err(&Error::Unsupported), Ok(1)]);
    assert!(!found.is_complete());
}

#[test]
fn empty_sets_have_no_pairs() {
    let (none, some) = (crosses::<f64, 2>(0, 1.0), crosses::<f64, 2>(1, 1.0));
    let solver = Solver::new();
    for found in [
        solver.among(&none),
        solver.between(&none, &some),
        solver.between(&some, &none),
    ] {
        assert!(found.is_empty() && found.is_complete());
    }
}

#[cfg(feature = "rayon")]
#[test]
fn the_thread_count_changes_nothing() {
    let cubic = (
        prop::array::uniform4(prop::array::uniform2(-1.0..1.0)),
        prop::array::uniform2(0.0..50.0),
    );
    check(1, prop::collection::vec(cubic, 3000), |cubics| {
        let placed = |(points, [x, y]): &([[f64; 2]; 4], [f64; 2])| {
            Bezier::new(points.map(|p| [p[0] + x, p[1] + y])).unwrap()
        };
        let curves: Vec<_> = cubics.iter().map(placed).collect();
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| Solver::new().among(&curves))
        });
        assert!(one.len() > 1000 && one == two && one == five);
    });
}

every_scalar!(
    every_pair_is_found_across_tiles_and_scales,
    answers_are_those_of_single_queries,
    boxes_are_padded_by_the_tolerance_of_the_pair,
    an_error_stays_with_its_pair,
);
