//! How the overlap of two noisy polylines scales, when each segment is shorter than the tolerance.
//!
//! `cargo bench -p cci-benches --bench noisy`

use cci::{Bezier, Kind, Path, Solver};

const ROUNDS: usize = 5;

/// A wave at a tolerance of 1, with each coordinate off by up to 0.3.
fn noisy(segments: usize, step: f64, random: &mut fastrand::Rng) -> Path<f64, 2> {
    let point = |k: usize| {
        let x = k as f64 * step;
        [x, 20.0 * (x / 100.0).sin()].map(|x| x + 0.6 * random.f64() - 0.3)
    };
    let points: Vec<_> = (0..=segments).map(point).collect();
    let sides = points
        .windows(2)
        .map(|ends| Bezier::new(ends.iter().copied()).expect("the points are finite"));
    Path::open(sides).expect("the sides join")
}

/// The best time in seconds, and the most bytes held by the query.
fn cost(segments: usize, step: f64) -> [f64; 2] {
    let random = &mut fastrand::Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| noisy(segments, step, random));
    let query = || {
        let mut solver = Solver::new().with_tolerance(1.0).expect("it is positive");
        let found = solver.intersect(&a, &b).expect("the budget is enough");
        assert!(matches!(found[..], [only] if only.kind() == Kind::Overlap));
    };
    let seconds = cci_benches::fastest(ROUNDS, query).0;
    [seconds, allocation_counter::measure(query).bytes_max as f64]
}

fn main() {
    // `cargo test --all-targets` runs this too, and should not have to wait for it.
    let is_benchmark = std::env::args().any(|argument| argument == "--bench");
    let small = if is_benchmark { 10_000 } else { 100 };
    println!(
        "{:>5} {:>9} {:>8} {:>7} {:>13} {:>13}",
        "step", "segments", "ms", "MB", "time × (≤ 15)", "bytes × (≤ 15)"
    );
    for step in [0.25, 0.05] {
        let ([few_seconds, few_bytes], [seconds, bytes]) =
            (cost(small, step), cost(10 * small, step));
        println!(
            "{step:>5} {:>9} {:>8.0} {:>7.1} {:>13.1} {:>13.1}",
            10 * small,
            seconds * 1e3,
            bytes / 1e6,
            seconds / few_seconds,
            bytes / few_bytes
        );
    }
}
