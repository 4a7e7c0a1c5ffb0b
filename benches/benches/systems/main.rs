//! Times `kanto::roots_dyn` on files of systems, and fails unless it finds what they
//! list: one certificate for each simple zero, and one open box for each other one.
//!
//! A line is `{"id": "a", "equations": ["x^2 - y", "y - 1"], "box": [[-2, 2], [-2, 2]], "roots":
//! [{"at": [1, 1], "simple": true}, …]}`, with `"unknowns"` if they are not x and y.
//! With the `rug` feature, the first is also solved in 256 bits.

mod formula;

use cci::Scalar;
use kanto::DynRoots;
use serde_json::Value;
use std::ops::RangeInclusive;
use std::process::ExitCode;

/// The best of so many runs is reported.
const RUNS: usize = if cfg!(debug_assertions) { 1 } else { 5 };

/// The listed zeros are those of decimal constants, which `f64` moves by up to this much of 1 + their size.
const SLACK: f64 = 1e-12;

fn list<'a>(system: &'a Value, member: &str) -> impl Iterator<Item = &'a Value> {
    system[member].as_array().into_iter().flatten()
}

fn solve<T: Scalar>(system: &Value) -> DynRoots<T> {
    let end = |value: &Value| T::from(value.as_f64().expect("a box")).unwrap();
    let ranges = Vec::from_iter(list(system, "box").map(|side| end(&side[0])..=end(&side[1])));
    let names = Vec::from_iter(list(system, "unknowns").filter_map(Value::as_str));
    let names = if names.is_empty() {
        vec!["x", "y"]
    } else {
        names
    };
    let equations = list(system, "equations").filter_map(Value::as_str);
    kanto::roots_dyn(
        |x| {
            equations
                .map(|text| formula::parse(text, &names, x))
                .collect()
        },
        &ranges,
    )
    .expect("a valid system")
}

/// Whether the boxes match the listed zeros that are `simple`, or those that are not, one to one.
fn matches<T: Scalar>(system: &Value, simple: bool, boxes: &[Vec<RangeInclusive<T>>]) -> bool {
    let holds = |sides: &[RangeInclusive<T>], root: &Value| {
        sides.iter().zip(list(root, "at")).all(|(side, at)| {
            let at = at.as_f64().expect("a number");
            let ([lo, hi], slack) = (
                [side.start(), side.end()].map(|end| end.to_f64().unwrap()),
                SLACK * (1.0 + at.abs()),
            );
            (lo - slack..=hi + slack).contains(&at)
        })
    };
    let roots = system["roots"].as_array().expect("a list of roots");
    let listed: Vec<_> = roots
        .iter()
        .filter(|root| root["simple"] == simple)
        .collect();
    listed
        .iter()
        .all(|root| boxes.iter().filter(|region| holds(region, root)).count() == 1)
        && boxes
            .iter()
            .all(|region| listed.iter().filter(|root| holds(region, root)).count() == 1)
}

/// Prints a row. Returns its milliseconds, unless the answer is wrong.
fn row<T: Scalar>(system: &Value, note: &str) -> Option<f64> {
    let (seconds, found) = cci_benches::fastest(RUNS, || solve::<T>(system));
    let proved: Vec<_> = found.proved().iter().map(|zero| zero.existence()).collect();
    let right = matches(system, true, &proved) && matches(system, false, found.open());
    let milliseconds = seconds * 1e3;
    println!(
        "| {}{note} | {} | {} | {} | {milliseconds:.3} |{}",
        system["id"].as_str().unwrap_or("unnamed"),
        proved.len(),
        found.open().len(),
        found.boxes(),
        if right { "" } else { " WRONG" }
    );
    right.then_some(milliseconds)
}

fn main() -> ExitCode {
    let mut systems: Vec<Value> = Vec::new();
    for file in std::env::args().filter(|argument| argument.ends_with(".jsonl")) {
        let text = std::fs::read_to_string(&file).unwrap_or_else(|error| panic!("{file}: {error}"));
        systems.extend(
            text.lines()
                .map(|line| serde_json::from_str::<Value>(line).expect("JSON")),
        );
    }
    let Some(_first) = systems.first() else {
        println!("no systems to time: name a .jsonl file after `--`");
        return ExitCode::SUCCESS;
    };
    println!("| system | proved | open | boxes | ms |\n|---|--:|--:|--:|--:|");
    let times: Vec<_> = systems
        .iter()
        .map(|system| row::<f64>(system, ""))
        .collect();
    let total = times.into_iter().sum::<Option<f64>>();
    #[cfg(feature = "rug")]
    let total = row::<cci::Mp<4>>(_first, ", 256 bits").and(total);
    match total {
        Some(total) => println!("{} systems in {total:.1} ms", systems.len()),
        None => return ExitCode::FAILURE,
    }
    ExitCode::SUCCESS
}
