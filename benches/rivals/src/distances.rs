//! Nearest points and closest approaches. The counts are sums of distances, in thousandths.

use std::rc::Rc;

use cci::{Bezier, Curve, Path, Spline};
use cci_benches::shapes::gears;
use cci_benches::{Contender, PAIRS, Score, bezier, built, count, over, race, uniform};
use curvo::prelude::NurbsCurve2D;
use kurbo::{CubicBez, ParamCurveNearest};
use serde_json::Value;

use crate::table;

const UNIT: &str = "cci, plane cubics";

/// Each side's workload is timed in this many slices, all in turn. A long pass is seldom left alone
/// on a busy machine, which would count against the slower side.
const SLICES: usize = 25;

type Slices = Vec<Contender<'static>>;

pub fn rows() {
    cubics();
    nurbs(50);
    row(
        "point to polyline of 100000",
        "cci, polyline of 1000",
        || [near_polyline(100_000), near_polyline(1_000)],
    );
    row("space cubics", UNIT, || {
        [
            sliced(built(&uniform::<3>([3, 3]), bezier), closest),
            unit(),
        ]
    });
    std::env::args().skip(2).for_each(|file| slowest(&file));
}

fn sliced<I: Clone + 'static>(inputs: Vec<I>, query: impl Fn(&I) -> usize + 'static) -> Slices {
    let query = Rc::new(query);
    let slice = |inputs: &[I]| {
        let query = Rc::clone(&query);
        over(inputs.to_vec(), move |input| query(input))
    };
    inputs.chunks(PAIRS / SLICES).map(slice).collect()
}

/// For each side, the sum of the best passes of its slices.
fn scores(sides: [Slices; 2]) -> [Score; 2] {
    let mut slices = sides.into_iter().flatten();
    let scores = race::<{ 2 * SLICES }>(std::array::from_fn(|_| slices.next().unwrap()));
    [&scores[..SLICES], &scores[SLICES..]].map(|side| Score {
        seconds: side.iter().map(|score| score.seconds).sum(),
        count: side.iter().map(|score| score.count).sum(),
    })
}

fn row(workload: &str, rival: &str, sides: impl FnOnce() -> [Slices; 2]) {
    let workload = format!("distance: {workload}");
    if table::is_wanted(&workload) {
        table::print(&workload, rival, PAIRS, scores(sides()));
    }
}

fn thousandths(distance: f64) -> usize {
    (distance * 1e3) as usize
}

fn nearest(curve: &impl Curve<f64, 2>, point: [f64; 2]) -> usize {
    thousandths(std::hint::black_box(cci::nearest(curve, point).unwrap()).distance)
}

fn closest<const D: usize>([a, b]: &[Bezier<f64, D>; 2]) -> usize {
    thousandths(std::hint::black_box(cci::closest(a, b).unwrap()).distance)
}

/// The intersections of random plane cubics, in which costs are stated.
fn unit() -> Slices {
    sliced(built(&uniform::<2>([3, 3]), bezier), count)
}

fn cubics() {
    row("point to plane cubic", "kurbo", || {
        let pairs = uniform::<2>([3, 0]);
        let ours = pairs.iter().map(|[a, b]| (bezier(a), b[0]));
        let point = |[x, y]: [f64; 2]| kurbo::Point::new(x, y);
        let theirs = pairs.iter().map(|[a, b]| {
            let [p, q, r, s] = [0, 1, 2, 3].map(|i| point(a[i]));
            (CubicBez::new(p, q, r, s), point(b[0]))
        });
        [
            sliced(ours.collect(), |(curve, point)| nearest(curve, *point)),
            sliced(theirs.collect(), |(curve, point)| {
                let found = std::hint::black_box(curve.nearest(*point, 1e-9));
                thousandths(found.distance_sq.sqrt())
            }),
        ]
    });
}

/// Points up to `reach` from `corners` in each coordinate, in a scattered order.
fn points_near(corners: &[[f64; 2]], reach: f64) -> Vec<[f64; 2]> {
    let near = |[_, offsets]: [Vec<[f64; 2]>; 2]| {
        let corner = corners[(offsets[1][0].abs() * (corners.len() - 1) as f64) as usize];
        [0, 1].map(|k| corner[k] + reach * offsets[0][k])
    };
    uniform([0, 1]).into_iter().map(near).collect()
}

fn near_polyline(size: usize) -> Slices {
    let [corners, _] = gears(size + 1);
    let path = Path::polyline(corners.iter().copied()).unwrap();
    sliced(points_near(&corners, 2.0), move |&point| {
        nearest(&path, point)
    })
}

fn nurbs(size: usize) {
    let name = format!("point to NURBS of {size} points");
    row(&name, "curvo", || {
        let knots: Vec<_> = (0..size + 4).map(|i| i.clamp(3, size) as f64).collect();
        let weights: Vec<_> = (0..size).map(|i| 1.0 + (i as f64).sin() / 2.0).collect();
        let [corners, _] = gears(size);
        let ours = Spline::rational(3, knots.clone(), corners.clone(), weights.clone()).unwrap();
        let weighted = corners.iter().zip(weights);
        let weighted = weighted.map(|([x, y], w)| [x * w, y * w, w].into());
        let theirs = NurbsCurve2D::try_new(3, weighted.collect(), knots).unwrap();
        let points = points_near(&corners, 2.0);
        [
            sliced(points.clone(), move |&point| nearest(&ours, point)),
            sliced(points, move |&point| {
                let point = point.into();
                let found = theirs.find_closest_point(&point);
                found.map_or(0, |found| thousandths((found - point).norm()))
            }),
        ]
    });
}

/// The slowest closest approach in a file of Bézier pairs, in the format of the command.
fn slowest(file: &str) {
    fn query<const D: usize>(pair: &Value) -> Contender<'static> {
        let curves = ["a", "b"].map(|name| {
            let numbers = |list: &Value| -> Option<Vec<f64>> {
                list.as_array()?.iter().map(Value::as_f64).collect()
            };
            let points = pair[name]["points"].as_array().unwrap().iter();
            let points = points.map(|it| <[f64; D]>::try_from(numbers(it).unwrap()).unwrap());
            match numbers(&pair[name]["weights"]) {
                Some(weights) => Bezier::rational(points, weights).unwrap(),
                None => Bezier::new(points).unwrap(),
            }
        });
        over(vec![curves], closest)
    }
    let contender = |pair: &Value| match pair["a"]["points"][0].as_array().unwrap().len() {
        2 => query::<2>(pair),
        _ => query::<3>(pair),
    };
    let time = |pair: &Value| cci_benches::fastest(5, contender(pair)).0;
    let text = std::fs::read_to_string(file).unwrap();
    let pairs = text.lines().map(|it| serde_json::from_str(it).unwrap());
    let timed = pairs.map(|pair: Value| (time(&pair), pair));
    let (_, pair) = timed.max_by(|p, q| p.0.total_cmp(&q.0)).unwrap();
    let repeats = (0..SLICES).map(|_| contender(&pair)).collect();
    let [ours, unit] = scores([repeats, unit()]).map(|score| score.seconds * 1e9);
    let (id, ours, unit) = (&pair["id"], ours / SLICES as f64, unit / PAIRS as f64);
    let cost = ours / unit;
    println!("| distance: slowest pair, {id} | {UNIT} | {ours:.1} | {unit:.1} | 1/{cost:.0} | | |");
}
