//! What exact answers and verification cost, as ratios in one run. Arguments name files of cases in
//! the command's format, of which the median is timed.

use cci::exact::{self, Solution};
use cci::verify::Verifier;
use cci::{Bezier, Mp, Path, Solver};
use cci_benches::{Contender, PAIRS, bezier, built, count, over, race, uniform};
use serde_json::Value;

fn cubics() -> Contender<'static> {
    over(built(&uniform::<2>([3, 3]), bezier), count)
}

fn count_exactly<const D: usize>([a, b]: &[Bezier<f64, D>; 2]) -> usize {
    match &exact::intersect(a, b) {
        Ok(found) => std::hint::black_box(found).len(),
        Err(error) => panic!("{error}"),
    }
}

/// Prints one row. `contender` makes `queries` queries.
fn row(name: &str, queries: usize, contender: Contender<'_>) {
    let [subject, unit] = race([contender, cubics()]);
    let each = subject.seconds / queries as f64;
    println!(
        "| {name} | {:.2} | {:.2} |",
        each * 1e6,
        each * PAIRS as f64 / unit.seconds
    );
}

/// The query of one case, if it is a pair of Bézier curves with `D` coordinates.
fn case<const D: usize>(case: &Value) -> Option<Contender<'static>> {
    let curve = |curve: &Value| {
        let points: Vec<Vec<f64>> = serde_json::from_value(curve["points"].clone()).ok()?;
        let weights =
            serde_json::from_value(curve["weights"].clone()).unwrap_or(vec![1.0; points.len()]);
        let points = points
            .into_iter()
            .map(|point| <[f64; D]>::try_from(point).ok());
        Bezier::rational(points.collect::<Option<Vec<_>>>()?, weights).ok()
    };
    let pair = [curve(&case["a"])?, curve(&case["b"])?];
    exact::intersect(&pair[0], &pair[1]).ok()?;
    Some(over(vec![pair], count_exactly))
}

fn median_and_slowest(file: &str) {
    let text = std::fs::read_to_string(file).expect("the file of cases is readable");
    let values = text
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).expect("each line is JSON"));
    let mut timed: Vec<_> = values
        .filter_map(|it| case::<2>(&it).or_else(|| case::<3>(&it)))
        .map(|mut query| (cci_benches::fastest(5, &mut query).0, query))
        .collect();
    timed.sort_by(|p, q| p.0.total_cmp(&q.0));
    let cases = timed.len();
    for (name, index) in [("slowest", cases.saturating_sub(1)), ("median", cases / 2)] {
        if index < timed.len() {
            row(
                &format!("exact, {name} of {cases} cases"),
                1,
                timed.remove(index).1,
            );
        }
    }
}

/// Verifies a zigzag against a level path, which it crosses, rests on and runs along in turn.
fn verification(results: usize) -> Contender<'static> {
    let (mut corners, mut side) = (vec![[0.0, 1.0]], 1.0);
    for index in 0..results {
        let x = 4.0 * index as f64;
        match index % 4 {
            0 => corners.push([x + 1.3, 0.0]),
            1 => corners.extend([[x + 1.3, 0.0], [x + 2.9, 0.0]]),
            _ => side = -side,
        }
        corners.push([x + 4.0, side]);
    }
    let level = (0..=results).map(|index| [4.0 * index as f64, 0.0]);
    let [a, b] = [Path::<f64, 2>::polyline(corners), Path::polyline(level)]
        .map(|path| path.expect("the corners are finite"));
    let found = cci::intersect(&a, &b).expect("the pair is decided");
    assert_eq!(found.len(), results);
    Box::new(move || {
        let verifier =
            Verifier::<Mp<4>, 2>::new(&Solver::new(), &a, &b).expect("the type is wide enough");
        let verification = verifier.audit(&found).expect("the budget is enough");
        assert!(verification.is_confirmed());
        verification.findings.len()
    })
}

fn main() {
    // `cargo test --all-targets` runs this too, and should not have to wait for it.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    println!("| workload | µs | cubic pairs |\n|---|--:|--:|");
    row(
        "exact, plane cubics",
        PAIRS,
        over(built(&uniform::<2>([3, 3]), bezier), count_exactly),
    );
    for (degree, pairs) in [(3, 100), (5, 20), (10, 3), (13, 2)] {
        let alone = |[a, b]: &[Bezier<f64, 2>; 2]| {
            Solution::new(a, b)
                .expect("the degree is allowed")
                .rounded::<f64>()
                .len()
        };
        let curves = built(&uniform([degree; 2])[..pairs], bezier);
        row(
            &format!("the engine alone, degree {degree}"),
            pairs,
            over(curves, alone),
        );
    }
    let files = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'));
    files.for_each(|file| median_and_slowest(&file));

    let [few, many] =
        race([verification(100), verification(1000)]).map(|score| score.seconds * 1e3);
    println!(
        "\nVerifying 100 results takes {few:.1} ms, and 1,000 take {many:.1} ms: {:.1} times as long.",
        many / few
    );
}
