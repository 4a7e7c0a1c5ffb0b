//! What methods, degrees, precisions and hard cases cost, each beside a random pair of plane cubics
//! in the same run. Arguments name files of cases in the command's format.

use cci::{Bezier, Method, Solver};
use cci_benches::{Contender, PAIRS, Pair, bezier, built, count, meeting, over, race, uniform};
use serde_json::Value;

fn cubics() -> Contender<'static> {
    over(built(&uniform::<2>([3, 3]), bezier), count)
}

/// Prints one row. `contender` makes `queries` queries and counts boxes.
fn row(name: &str, queries: usize, contender: Contender<'_>) {
    let [subject, unit] = race([contender, cubics()]);
    let (each, boxes) = (
        subject.seconds / queries as f64,
        subject.count as f64 / queries as f64,
    );
    println!(
        "| {name} | {boxes:.1} | {:.2} | {:.1} |",
        each * 1e6,
        each * PAIRS as f64 / unit.seconds
    );
}

fn boxes<T: cci::Scalar, const D: usize>(
    pairs: &[Pair<D>],
    method: Method<T>,
) -> Contender<'static> {
    let mut solver = Solver::new()
        .with_method(method)
        .expect("the method is valid");
    let curves = built(pairs, |points| {
        bezier(points).cast::<T>().expect("the type is wide enough")
    });
    over(curves, move |[a, b]| {
        solver.intersect(a, b).expect("the pair is decided").boxes()
    })
}

/// The query of one case, if it has `D` coordinates and no degree above 5.
fn case<const D: usize>(case: &Value) -> Option<Contender<'static>> {
    let curve = |curve: &Value| {
        let points: Vec<Vec<f64>> = serde_json::from_value(curve["points"].clone()).ok()?;
        let weights =
            serde_json::from_value(curve["weights"].clone()).unwrap_or(vec![1.0; points.len()]);
        let points: Option<Vec<[f64; D]>> = points
            .into_iter()
            .map(|point| point.try_into().ok())
            .collect();
        Bezier::rational(points?, weights)
            .ok()
            .filter(|curve| curve.degree() <= 5)
    };
    let a = curve(&case["a"])?;
    let b = if case["b"].is_null() {
        None
    } else {
        Some(curve(&case["b"])?)
    };
    Some(Box::new(move || {
        let found = b
            .as_ref()
            .map_or_else(|| cci::self_intersections(&a), |b| cci::intersect(&a, b));
        found.expect("the case is decided").boxes()
    }))
}

fn slowest_case(files: impl Iterator<Item = String>) {
    let mut timed = Vec::new();
    for text in
        files.map(|file| std::fs::read_to_string(file).expect("the file of cases is readable"))
    {
        for value in text
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).expect("each line is JSON"))
        {
            if let Some(mut query) = case::<2>(&value).or_else(|| case::<3>(&value)) {
                timed.push((
                    cci_benches::fastest(5, &mut query).0,
                    value["id"].to_string(),
                    query,
                ));
            }
        }
    }
    let cases = timed.len();
    if let Some((_, id, query)) = timed.into_iter().max_by(|p, q| p.0.total_cmp(&q.0)) {
        row(&format!("slowest of {cases} cases, {id}"), 1, query);
    }
}

fn main() {
    // `cargo test --all-targets` runs this too, and should not have to wait for it.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    println!("| workload | boxes | µs | cubic pairs |\n|---|--:|--:|--:|");
    let (plane, space) = (uniform::<2>([3, 3]), meeting(3));
    for (name, method) in [
        ("default", Method::Auto),
        ("AKTS-CC, ε = 0.1", Method::Akts { epsilon: 0.1 }),
        ("KTS-CC", Method::Kts),
    ] {
        row(
            &format!("plane cubics, {name}"),
            PAIRS,
            boxes::<f64, 2>(&plane, method),
        );
        row(
            &format!("space cubics, {name}"),
            PAIRS,
            boxes::<f64, 3>(&space, method),
        );
    }
    for degree in [4, 5, 9, 16, 32, 64] {
        row(
            &format!("plane, degree {degree}"),
            PAIRS,
            boxes::<f64, 2>(&uniform([degree; 2]), Method::Auto),
        );
    }
    #[cfg(feature = "rug")]
    row(
        "plane cubics, 256 bits",
        PAIRS,
        boxes::<cci::Mp<4>, 2>(&plane, Method::Auto),
    );
    slowest_case(
        std::env::args()
            .skip(1)
            .filter(|argument| !argument.starts_with('-')),
    );
}
