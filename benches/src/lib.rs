//! The seeded workloads that every benchmark uses, and a timer that compares fairly on a busy machine.

pub mod shapes;

use std::hint::black_box;
use std::time::Instant;

use cci::{Bezier, Curve};
use fastrand::Rng;

/// The number of pairs in a workload.
pub const PAIRS: usize = 1000;

/// The control points of two curves.
pub type Pair<const D: usize> = [Vec<[f64; D]>; 2];

/// Pairs of these degrees with control points uniform in [−1, 1].
pub fn uniform<const D: usize>(degrees: [usize; 2]) -> Vec<Pair<D>> {
    let mut random = Rng::with_seed(1);
    let mut curve = |degree| {
        (0..=degree)
            .map(|_| [(); D].map(|()| 2.0 * random.f64() - 1.0))
            .collect()
    };
    (0..PAIRS).map(|_| degrees.map(&mut curve)).collect()
}

/// Uniform space pairs, the second curve shifted so that they meet at random parameters.
pub fn meeting(degree: usize) -> Vec<Pair<3>> {
    let mut random = Rng::with_seed(2);
    let mut pairs = uniform([degree; 2]);
    for [a, b] in &mut pairs {
        let [on_a, on_b] = [&*a, &*b].map(|points| bezier(points).point_at(random.f64()));
        shift(b, std::array::from_fn(|k| on_a[k] - on_b[k]));
    }
    pairs
}

/// Uniform plane cubics, the second moved in a random direction until their boxes are disjoint.
pub fn disjoint() -> Vec<Pair<2>> {
    let mut random = Rng::with_seed(3);
    let mut pairs = uniform([3; 2]);
    for [_, b] in &mut pairs {
        shift(
            b,
            [[3.0, 0.0], [-3.0, 0.0], [0.0, 3.0], [0.0, -3.0]][random.usize(..4)],
        );
    }
    pairs
}

fn shift<const D: usize>(points: &mut [[f64; D]], by: [f64; D]) {
    for point in points {
        *point = std::array::from_fn(|k| point[k] + by[k]);
    }
}

/// The curve with these control points.
pub fn bezier<const D: usize>(points: &[[f64; D]]) -> Bezier<f64, D> {
    Bezier::new(points.iter().copied()).expect("workloads are finite")
}

/// Both curves of every pair, as `build` makes them.
pub fn built<const D: usize, C>(
    pairs: &[Pair<D>],
    build: impl Fn(&[[f64; D]]) -> C,
) -> Vec<[C; 2]> {
    pairs.iter().map(|[a, b]| [build(a), build(b)]).collect()
}

/// The number of results of the public `cci::intersect`.
#[inline]
pub fn count<T: cci::Scalar, const D: usize>([a, b]: &[Bezier<T, D>; 2]) -> usize {
    match &cci::intersect(a, b) {
        Ok(found) => black_box(found).len(),
        Err(error) => panic!("{error}"),
    }
}

/// One pass over a workload, returning what it counted.
pub type Contender<'a> = Box<dyn FnMut() -> usize + 'a>;

/// A contender that sums `query` over `inputs`.
pub fn over<'a, I: 'a>(inputs: Vec<I>, mut query: impl FnMut(&I) -> usize + 'a) -> Contender<'a> {
    Box::new(move || inputs.iter().map(|input| query(black_box(input))).sum())
}

/// The outcome for one contender.
#[derive(Clone, Copy, Debug)]
pub struct Score {
    /// Its fastest pass, in seconds.
    pub seconds: f64,
    /// What it counted.
    pub count: usize,
}

/// The seconds that the fastest of so many `passes` takes, and what the last one returns.
pub fn fastest<R>(passes: usize, mut pass: impl FnMut() -> R) -> (f64, R) {
    let mut timed = || {
        let start = Instant::now();
        let outcome = pass();
        (start.elapsed().as_secs_f64(), outcome)
    };
    let first = timed();
    (1..passes).fold(first, |(best, _), _| {
        let (seconds, outcome) = timed();
        (best.min(seconds), outcome)
    })
}

/// Runs the contenders in turn, for at least three rounds and half a second, so that all meet the
/// same conditions.
pub fn race<const N: usize>(mut contenders: [Contender<'_>; N]) -> [Score; N] {
    let mut scores = [Score {
        seconds: f64::INFINITY,
        count: 0,
    }; N];
    let (begun, mut rounds) = (Instant::now(), 0);
    while rounds < 3 || begun.elapsed().as_secs_f64() < 0.5 {
        for (contender, score) in contenders.iter_mut().zip(&mut scores) {
            let (seconds, count) = fastest(1, contender);
            (score.seconds, score.count) = (score.seconds.min(seconds), count);
        }
        rounds += 1;
    }
    scores
}
