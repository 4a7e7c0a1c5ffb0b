//! `cci paper`: the paper's table of squares examined, with the default solver beside it.

use std::io::Write;

use cci::{Bezier, Method, Solver};

use super::tally::Tally;
use crate::failure::{Failure, Status};
use crate::output::{self, Table};

/// The paper shows its eight problems only as pictures. These space pairs have the same degrees.
const PROBLEMS: &str = include_str!("paper.jsonl");
const EPSILONS: [f64; 5] = [0.01, 0.05, 0.1, 0.15, 0.2];

#[derive(serde::Deserialize)]
struct Problem {
    id: String,
    a: Polygon,
    b: Polygon,
}

#[derive(serde::Deserialize)]
struct Polygon {
    points: Vec<[f64; 3]>,
}

pub(crate) fn run() -> Result<Status, Failure> {
    let adaptive = EPSILONS.map(|epsilon| (format!("ε={epsilon}"), Method::Akts { epsilon }));
    let mut methods = vec![("KTS-CC".to_owned(), Method::Kts)];
    methods.extend(adaptive);
    methods.push(("default".to_owned(), Method::Auto));

    let mut tally = Tally::default();
    let mut rows = Vec::new();
    for line in PROBLEMS.lines() {
        let Problem { id, a, b } = serde_json::from_str(line).expect("the built-in JSON is valid");
        let [a, b] =
            [a, b].map(|it| Bezier::new(it.points).expect("the built-in curves are valid"));
        let mut row = vec![id, format!("({}, {})", a.degree(), b.degree())];
        let mut fault = None;
        for (_, method) in &methods {
            row.push(
                match Solver::new().with_method(*method)?.intersect(&a, &b) {
                    Ok(found) => found.boxes().to_string(),
                    Err(error) => {
                        fault = Some(format!("{}: {error}", row[0]));
                        "failed".into()
                    }
                },
            );
        }
        tally.add(fault);
        rows.push(row);
    }

    let mut out = output::stdout();
    writeln!(
        out,
        "Squares examined by KTS-CC, by AKTS-CC for five values of ε, and by the default solver"
    )?;
    writeln!(out)?;
    let titles = ["problem", "degrees"]
        .into_iter()
        .chain(methods.iter().map(|(title, _)| &**title));
    Table::new(titles.map(|title| (title, 0))).print(&mut out, &rows)?;
    out.flush()?;
    Ok(tally.conclude("answered"))
}
