//! Seeded damage to valid files. `CCI_MUTATIONS=20000` makes a longer run of it.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{CROSS, DRAWING, PAIRS, cci, svg};

const JSON_PIECES: [&str; 22] = [
    "{",
    "}",
    "[",
    "]",
    "\"",
    ",",
    ":",
    "\\",
    "\n",
    "\r",
    "\0",
    "é",
    "-",
    "0",
    "e308",
    "e-320",
    "NaN",
    "null",
    r#""weights": [1, 1e9, 2], "#,
    r#""degree": 1, "knots": [0, 0, 1, 2, 2], "#,
    " Z ",
    " a1e308 1e-308 9 0 0 1 1",
];
const SVG_PIECES: [&str; 20] = [
    "0", "-", ".", "e308", "e-320", "%", "em", " ", "é", "(", ")", "{", "}", ";", "/*", "\\",
    "&e;", "z", "#", "!",
];
const STYLED: &str = r##"<style>g > .a, #b:first-child { display: none !important; transform: rotate(3deg) }</style>
<symbol id="s" viewBox="0 0 9 9" preserveAspectRatio="xMinYMax slice"><path d="m1 1a4 3 20 1 0 5 5t2 2s1 1 4 4z"/></symbol>
<g font-size="2em" transform="skewX(9) scale(2 3)" transform-origin="left 5%"><use href="#s" width="50%"/></g>
<switch><rect width="9mm" height="30" rx="4" style="x: 1px"/></switch><polyline points="0,0 40,40 9,0"/>"##;

fn cases() -> u32 {
    std::env::var("CCI_MUTATIONS").map_or(60, |count| count.parse().unwrap())
}

/// One of `seeds`, with a few stretches replaced by `pieces`.
fn damaged(seeds: Vec<String>, pieces: &'static [&str]) -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec((any::<Index>(), 0..3_usize, select(pieces)), 1..4);
    (select(seeds), edits).prop_map(|(seed, edits)| {
        let mut bytes = seed.into_bytes();
        for (at, length, piece) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), piece.bytes());
        }
        bytes
    })
}

#[test]
fn damage_to_pairs_spares_the_lines_around_it() {
    let mut seeds: Vec<_> = PAIRS.lines().map(String::from).collect();
    seeds.push(format!("{:#}", CROSS.parse::<serde_json::Value>().unwrap()));
    seeds.push(format!("[{CROSS}, {CROSS}]"));
    let intact = CROSS.replace(r#""x""#, r#""intact""#);
    cci_testkit::check(
        cases(),
        prop::collection::vec(damaged(seeds, &JSON_PIECES), 20),
        |lines| {
            let separator = format!("\n{intact}\n").into_bytes();
            let run = cci(
                &["pairs", "--json"],
                [&separator[..], &lines.join(&separator[..]), &separator].concat(),
            );
            let answers = run.lines();
            let spared = answers
                .iter()
                .filter(|it| it["id"] == "intact" && it["intersections"][0].is_object());
            assert_eq!(spared.count(), lines.len() + 1, "{run:?}");
            let failed = answers.iter().any(|answer| answer.get("error").is_some());
            assert_eq!(run.status, Some(failed.into()), "{run:?}");
        },
    );
}

#[test]
fn a_damaged_drawing_gets_results_or_a_message() {
    let seeds = vec![
        DRAWING.into(),
        format!("<!DOCTYPE svg [<!ENTITY e '7'>]>{}", svg(STYLED)),
    ];
    let plot = tempfile::NamedTempFile::new().unwrap();
    cci_testkit::check(cases(), damaged(seeds, &SVG_PIECES), |bytes| {
        let run = cci(
            &[
                "drawing",
                "-",
                "--json",
                "--plot",
                plot.path().to_str().unwrap(),
            ],
            &bytes,
        );
        if run.status == Some(2) {
            return run.assert_refused("error: standard input: ");
        }
        assert_eq!(
            run.status,
            Some(0),
            "{}\n{}",
            run.err,
            String::from_utf8_lossy(&bytes)
        );
        assert!(
            run.lines().iter().all(|result| result["point"][1].is_f64()),
            "{run:?}"
        );
        assert!(!std::fs::read_to_string(&plot).unwrap().contains("NaN"));
    });
}
