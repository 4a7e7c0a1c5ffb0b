//! How queries scale: with the number of curves and of threads at constant density, and with the
//! number of shapes in a crowd.
//!
//! `cargo bench -p cci-benches --bench scaling [scattered | crowds]`

use std::time::Duration;

use cci::{Bezier, Path, Solver};
use cci_benches::race;
use cci_benches::shapes::CROWDS;
use rayon::ThreadPoolBuilder;

const SMALL: usize = 100_000;
const LARGE: usize = 1_000_000;
const CROWD: usize = 3_000;
const ROUNDS: usize = 3;

/// Cubics in random order, one to each unit of area, with control points up to 1 from a centre.
fn scattered(count: usize) -> Vec<Bezier<f64, 2>> {
    let mut random = fastrand::Rng::with_seed(1);
    let side = (count as f64).sqrt();
    let cubic = |_| {
        let centre = [(); 2].map(|()| side * random.f64());
        let points = [(); 4].map(|()| centre.map(|x| x + 2.0 * random.f64() - 1.0));
        Bezier::new(points).expect("the points are finite")
    };
    (0..count).map(cubic).collect()
}

/// The time of one query, and the number of results.
fn run(curves: &[Bezier<f64, 2>], threads: usize) -> (Duration, usize) {
    let pool = ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("threads start");
    let (seconds, found) = cci_benches::fastest(1, || pool.install(|| Solver::new().among(curves)));
    (
        Duration::from_secs_f64(seconds),
        found
            .iter()
            .map(|pair| pair.result.expect("every pair is decided").len())
            .sum(),
    )
}

/// The most memory that this process has held, where the system tells.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

fn main() {
    // `cargo test --all-targets` runs this too, and should not have to wait for it.
    let shrink = if std::env::args().any(|argument| argument == "--bench") {
        1
    } else {
        100
    };
    let is_left_out = |other: &str| std::env::args().any(|argument| argument == other);
    if !is_left_out("crowds") {
        scattered_cubics(shrink);
    }
    if !is_left_out("scattered") {
        let pool = ThreadPoolBuilder::new().num_threads(1).build();
        pool.expect("a thread starts")
            .install(|| crowds(CROWD / shrink));
    }
}

/// Times `count` shapes that do not meet and ten times as many, as one set, as two sets that
/// interleave, and as the subpaths of one path.
fn crowds(count: usize) {
    println!(
        "| crowd | query | {count}, ms | {}, ms | ratio |",
        10 * count
    );
    println!("|---|---|--:|--:|--:|");
    let sizes = [count, 10 * count];
    let many = CROWDS.into_iter().map(|(name, shape)| {
        let set = |count| Vec::from_iter((0..count).map(|i| shape(i as f64, count as f64)));
        (name, sizes.map(set))
    });
    let few = (
        "128 nested polygons with that many sides",
        sizes.map(polygons),
    );
    for (name, sets) in many.chain([few]) {
        let row = |query: &str, run: &dyn Fn(usize) -> usize| {
            let scores = race([Box::new(|| run(0)), Box::new(|| run(1))]);
            assert!(
                scores.iter().all(|score| score.count == 0),
                "the shapes are apart"
            );
            let [few, many] = scores.map(|score| score.seconds * 1e3);
            println!(
                "| {name} | {query} | {few:.1} | {many:.1} | {:.1} |",
                many / few
            );
        };
        row("among", &|k| Solver::new().among(&sets[k]).len());
        row("between", &|k| {
            let [even, odd] =
                [0, 1].map(|first| Vec::from_iter(sets[k].iter().skip(first).step_by(2)));
            Solver::new().between(&even, &odd).len()
        });
        let paths = sets.map(|set| Path::compound(set).expect("there are shapes"));
        row("one path", &|k| {
            cci::self_intersections(&paths[k])
                .expect("it is decided")
                .len()
        });
    }
}

/// Too few shapes for the sorting of their spans to pay.
fn polygons(sides: usize) -> Vec<Path<f64, 2>> {
    let polygon = |radius: u8| {
        let corner = |k: usize| (k as f64 * std::f64::consts::TAU / sides as f64).sin_cos();
        let corners = (0..sides).map(corner);
        Path::polygon(corners.map(|(y, x)| [x, y].map(|x| x * f64::from(radius))))
    };
    let all: Result<_, _> = (1..=128).map(polygon).collect();
    all.expect("the corners are finite")
}

fn scattered_cubics(shrink: usize) {
    let (small, large) = (scattered(SMALL / shrink), scattered(LARGE / shrink));
    let cases = [(&small, 1), (&large, 1), (&large, 2)];

    // The cases take turns, so that a slow spell of the machine falls on all of them.
    let mut best = [(Duration::MAX, 0); 3];
    for _ in 0..ROUNDS {
        for (best, (curves, threads)) in best.iter_mut().zip(cases) {
            // A short run is repeated to the length of a long one, or its best would be luckier.
            let repeats = large.len() / curves.len();
            let runs: Vec<_> = (0..repeats).map(|_| run(curves, threads)).collect();
            let mean = runs.iter().map(|(time, _)| *time).sum::<Duration>() / repeats as u32;
            *best = (mean, runs[0].1).min(*best);
        }
    }
    println!(
        "{:>9} {:>8} {:>9} {:>9}",
        "cubics", "threads", "seconds", "results"
    );
    for ((time, results), (curves, threads)) in best.iter().zip(cases) {
        println!(
            "{:>9} {threads:>8} {:>9.3} {results:>9}",
            curves.len(),
            time.as_secs_f64()
        );
    }
    let [few, many, shared] = best.map(|(time, _)| time.as_secs_f64());
    println!(
        "ten times the curves take {:.2} times as long (target: at most 13)",
        many / few
    );
    println!(
        "two threads are {:.2} times as fast (target: at least 1.7)",
        many / shared
    );
    match peak_megabytes() {
        Some(peak) => {
            println!("peak memory, curves included, is {peak:.0} MB (target: under 1000)")
        }
        None => println!("this system does not report peak memory"),
    }
}
