//! Long shapes whose boxes all overlap, held to the answers for each pair by itself.

use std::f64::consts::TAU;

use cci::{
    AnyCurve, Bezier, Curve, Ellipse, Intersection, Method, Path, Point, Solver, Spline, intersect,
    self_intersections,
};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use crate::support::*;

every_scalar!(
    sets_give_the_answers_of_single_queries,
    neighbours_within_the_tolerance_are_kept,
    subpaths_meet_where_they_do_alone,
    a_zigzag_meets_the_line_across_it,
    shapes_that_are_apart_are_not_queried,
);

/// Member `i` of a family of shapes that do not meet, about 1 apart and about `size` long.
type Family<T> = fn(f64, f64) -> Path<T, 2>;

fn families<T: Real>() -> [Family<T>; 6] {
    fn ellipse<T: Real>(x: f64, y: f64, start: f64) -> Path<T, 2> {
        let ellipse = Ellipse {
            centre: [T::zero(); 2].into(),
            x_axis: [num(x), T::zero()].into(),
            y_axis: [T::zero(), num(y)].into(),
        };
        Path::closed([Spline::arc(ellipse, num(start), num(TAU)).unwrap()]).unwrap()
    }
    [
        |i, size| polyline(&[[i, 0.0], [i + size, size]]),
        |i, size| polyline(&[[i, 0.0], [size + 2.0 * i, size - i / 2.0]]),
        |i, size| ellipse(2.0 * (size + i), size + i, i),
        |i, size| ellipse(3.0 * size + i, size + i, 0.0),
        |i, size| {
            polygon(
                &[[-1.0, 0.0], [0.0, -1.0], [1.0, 0.0], [0.0, 1.0]]
                    .map(|p| p.map(|x| x * (size + i))),
            )
        },
        |i, size| {
            let wave = [[0.0, 0.0], [1.0, 2.0], [2.0, -2.0], [3.0, 0.0]];
            Path::open([bezier(&wave.map(|[x, y]| [x * size, y * size + i]))]).unwrap()
        },
    ]
}

/// Every family, or the first in arbitrary precision, where each costs a hundred times more.
fn tried<T: Real>() -> impl Iterator<Item = Family<T>> {
    families()
        .into_iter()
        .take(crate::support::cases::<T>(16) as usize)
}

/// `count` members, turned by `angle`. In space their plane is tilted too.
fn crowd<T: Real, const D: usize>(family: Family<T>, count: usize, angle: f64) -> Vec<Path<T, D>> {
    let member = |i: usize| family(i as f64, count as f64);
    (0..count).map(|i| turned(&member(i), angle)).collect()
}

fn turned<T: Real, const D: usize>(path: &Path<T, 2>, angle: f64) -> Path<T, D> {
    let (sin, cos) = (num::<T>(angle.sin()), num::<T>(angle.cos()));
    let turn = |p: Point<T, 2>| {
        let turned = [cos * p.x - sin * p.y, sin * p.x + cos * p.y, p.x / num(2.0)];
        std::array::from_fn(|k| turned[k]).into()
    };
    path.map_points(turn).unwrap()
}

/// The members, and a short stroke from a point of each of a few, which may reach its neighbours.
fn with_strokes<T: Real, const D: usize>(
    family: Family<T>,
    count: usize,
    angle: f64,
    strokes: &[[f64; 4]],
) -> Vec<Path<T, D>> {
    let mut all = crowd(family, count, angle);
    for &[member, share, dx, dy] in strokes {
        let host = family((member * count as f64).floor(), count as f64);
        let from = host.point_at(host.domain().hi * num(share));
        let ends = [-0.25, 1.0].map(|k| [from.x + num(k * 4.0 * dx), from.y + num(k * 4.0 * dy)]);
        all.push(turned(&Path::polyline(ends).unwrap(), angle));
    }
    all
}

fn angle_and_strokes() -> impl Strategy<Value = (f64, Vec<[f64; 4]>)> {
    (
        0.0..TAU,
        prop::collection::vec(prop::array::uniform4(0.0..1.0), 6),
    )
}

type Answers<T, const D: usize> = Vec<([usize; 2], Vec<Intersection<T, D>>)>;

fn one_by_one<T: Real, const D: usize>(
    paths: &[Path<T, D>],
    pairs: impl Iterator<Item = [usize; 2]>,
) -> Answers<T, D> {
    let answer = |[i, j]: [usize; 2]| match i == j {
        true => self_intersections(&paths[i]),
        false => intersect(&paths[i], &paths[j]),
    };
    let answers = pairs.map(|pair| (pair, answer(pair).unwrap().to_vec()));
    answers.filter(|(_, found)| !found.is_empty()).collect()
}

/// All pairs but those of two members, which are apart, unless they are neighbours.
fn pairs_of(members: usize, all: usize) -> impl Iterator<Item = [usize; 2]> {
    let pairs = (0..all).flat_map(move |i| (i..all).map(move |j| [i, j]));
    pairs.filter(move |&[i, j]| j >= members || j - i <= 1)
}

fn agrees_with_single_queries<T: Real, const D: usize>(paths: &[Path<T, D>], members: usize) {
    let expected = one_by_one(paths, pairs_of(members, paths.len()));
    assert!(expected.len() >= paths.len() - members);
    let listed = |found: cci::PairResults<T, D>| -> Answers<T, D> {
        let entry = |pair: cci::PairResult<'_, T, D>| {
            ([pair.first, pair.second], pair.result.unwrap().to_vec())
        };
        found.iter().map(entry).collect()
    };
    assert_eq!(listed(Solver::new().among(paths)), expected);

    let [even, odd] = [0, 1].map(|k| paths.iter().skip(k).step_by(2).collect::<Vec<_>>());
    let mut across: Vec<_> = (expected.iter().map(|&(pair, _)| pair))
        .filter(|[i, j]| i % 2 != j % 2)
        .map(|[i, j]| {
            if i % 2 == 0 {
                [i / 2, j / 2]
            } else {
                [j / 2, i / 2]
            }
        })
        .collect();
    across.sort_unstable();
    let found = Solver::new().between(&even, &odd);
    assert!(
        found
            .iter()
            .map(|pair| [pair.first, pair.second])
            .eq(across)
    );
}

fn sets_give_the_answers_of_single_queries<T: Real>() {
    check(1, prop::array::uniform6(angle_and_strokes()), |cases| {
        for (family, (angle, strokes)) in tried::<T>().zip(cases) {
            agrees_with_single_queries::<T, 2>(&with_strokes(family, 70, angle, &strokes), 70);
            agrees_with_single_queries::<T, 3>(&with_strokes(family, 40, angle, &strokes), 40);
        }
    });
}

fn neighbours_within_the_tolerance_are_kept<T: Real>() {
    // Pairs of parallel lines, and of circles, 0.99 apart. The next pair is nine further.
    let offset = |i: usize| (i / 2) as f64 * 10.0 + (i % 2) as f64 * 0.99;
    let line = |i| turned::<T, 2>(&polyline(&[[0.0, offset(i)], [2000.0, offset(i)]]), 0.7).into();
    let circle = |i| {
        let circle = Ellipse::circle([T::zero(); 2], num(400.0 + offset(i)));
        Spline::arc(circle, T::zero(), num(2.0)).unwrap().into()
    };
    for shape in [&line as &dyn Fn(usize) -> AnyCurve<T, 2>, &circle] {
        let shapes: Vec<_> = (0..64).map(shape).collect();
        let found = Solver::new()
            .with_tolerance(T::one())
            .unwrap()
            .among(&shapes);
        let pairs = found.iter().map(|pair| [pair.first, pair.second]);
        assert!(pairs.eq((0..32).map(|i| [2 * i, 2 * i + 1])));
    }
}

fn subpaths_meet_where_they_do_alone<T: Real>() {
    check(1, prop::array::uniform6(angle_and_strokes()), |cases| {
        for (family, (angle, strokes)) in tried::<T>().zip(cases) {
            let paths = with_strokes::<T, 2>(family, 70, angle, &strokes);
            let alone = one_by_one(&paths, pairs_of(70, paths.len()));
            let count = |keep: fn([usize; 2]) -> bool| -> usize {
                let kept = alone.iter().filter(|(pair, _)| keep(*pair));
                kept.map(|(_, found)| found.len()).sum()
            };
            let compound = |first, step| {
                Path::compound(paths.iter().skip(first).step_by(step).cloned()).unwrap()
            };
            assert_eq!(
                self_intersections(&compound(0, 1)).unwrap().len(),
                count(|_| true)
            );
            let across = intersect(&compound(0, 2), &compound(1, 2)).unwrap();
            assert_eq!(across.len(), count(|[i, j]| i % 2 != j % 2));
        }
    });
}

fn a_zigzag_meets_the_line_across_it<T: Real>() {
    // One stroke hatches to and fro, then leaves along y = 100 back over its last five lines.
    const LINES: usize = 400;
    let ends = |i: usize| {
        let (low, high) = ([i as f64, 0.0], [i as f64 + 400.0, 400.0]);
        if i.is_multiple_of(2) {
            [low, high]
        } else {
            [high, low]
        }
    };
    let mut corners: Vec<_> = (0..LINES).flat_map(ends).collect();
    corners.extend([[600.0, 0.0], [600.0, 100.0], [494.5, 100.0]]);
    let found = self_intersections(&polyline::<T>(&corners)).unwrap();
    let places: Vec<_> = found.iter().map(|it| it.point().x.round()).collect();
    assert_eq!(places, [495.0, 496.0, 497.0, 498.0, 499.0].map(num::<T>));
    assert!(found.boxes() < 8 * LINES, "{}", found.boxes());
}

fn shapes_that_are_apart_are_not_queried<T: Real>() {
    // The paper's method refuses paths, so each pair that is queried shows as an error.
    const COUNT: usize = 300;
    let solver = Solver::new().with_method(Method::Kts).unwrap();
    for (index, family) in tried::<T>().enumerate() {
        let queried = solver.among(&crowd::<T, 2>(family, COUNT, 0.4)).len();
        assert!(queried < 16 * COUNT, "family {index}: {queried}");
    }
}

#[test]
fn crowds_are_sifted_at_any_scale() {
    for unit in [f64::MAX / 1024.0, 1e-300] {
        let scaled =
            |points: [[f64; 2]; 3]| Bezier::new(points.map(|p| p.map(|x| x * unit))).unwrap();
        let arch = |i: i32| {
            scaled([[0.0, 0.0], [100.0, 400.0], [200.0, 0.0]].map(|[x, y]| [x, y + f64::from(i)]))
        };
        let mut curves: Vec<_> = (0..64).map(arch).collect();
        curves.push(scaled([209.5, 211.0, 212.5].map(|y| [100.0, y])));
        let found = Solver::new().among(&curves);
        let pairs = found.iter().map(|pair| [pair.first, pair.second]);
        assert!(pairs.eq([[10, 64], [11, 64], [12, 64]]));
    }
}
