//! Pairs and answers on which the solver and the verifier once differed, or were both wrong.

use std::collections::HashMap;

use serde_json::Value;

#[cfg(feature = "rug")]
use crate::support::cci;
use crate::support::{Run, fault, pairs};

fn by_id(run: &Run) -> HashMap<String, Value> {
    let keyed = |line: Value| (line["id"].as_str().unwrap().to_owned(), line);
    run.lines().into_iter().map(keyed).collect()
}

fn column<'a>(list: &'a Value, member: &str) -> Vec<&'a Value> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| &item[member])
        .collect()
}

/// Verifies pairs that hold their own answers.
#[cfg(feature = "rug")]
fn verify_own(text: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    cci(
        &[
            "verify",
            "--json",
            "--results",
            file.path().to_str().unwrap(),
        ],
        text,
    )
}

#[test]
fn each_pair_has_the_right_kinds() {
    let answers = by_id(&pairs(fault("pairs.jsonl")).succeeded());
    let kinds = |id: &str| column(&answers[id]["intersections"], "kind");
    for id in [
        "repeated-end",
        "repeated-end-at-cusp",
        "fold",
        "overlap-or-touch",
    ] {
        assert_eq!(kinds(id), ["overlap"], "{id}");
    }
    // The sides that follow the shared one cross.
    assert_eq!(kinds("lost-overlap"), ["overlap", "crossing"]);
    assert!(kinds("retracted-handle").is_empty());
    assert_eq!(kinds("form-bezier"), kinds("form-path"));
    assert_eq!(kinds("hairpin"), ["crossing", "overlap"]);
    let gaps = column(&answers["far-touch"]["intersections"], "gap");
    assert!(gaps.iter().all(|gap| gap.as_f64().unwrap() <= 2.0 * 0.0437));
}

#[cfg(feature = "rug")]
#[test]
fn each_pair_is_confirmed() {
    let run = cci(&["verify"], fault("pairs.jsonl")).succeeded();
    assert!(run.out.ends_with("12 of 12 pairs confirmed\n"));
}

#[cfg(feature = "rug")]
#[test]
fn each_answer_is_judged_rightly() {
    let text = fault("answers.jsonl");
    let run = verify_own(&text);
    let verdicts = by_id(&run);
    for (id, index, cause) in [
        ("root-claimed-twice", 2, "same contact as result 1"),
        ("wrong-overlap-points", 0, "the point is not"),
        ("false-members", 0, "its gap"),
        ("six-digits", 0, "not accurate enough"),
        ("six-digits", 1, "not accurate enough"),
    ] {
        let fault = &verdicts[id]["results"][index]["fault"];
        assert!(fault.as_str().unwrap().contains(cause), "{id}: {fault}");
        assert_eq!(verdicts[id]["missing"], Value::Array(Vec::new()));
    }
    assert!(
        run.err
            .contains(r#""Point" of result 0 is ignored; did you mean "point"?"#)
    );
    assert!(
        verdicts["no-kind"]["confirmed"] == true
            && verdicts["one-ulp-past-the-end"]["confirmed"] == true
    );

    // The roots of 400 u (1 − u) = 30 + 40 u.
    let first = &verdicts["six-digits"]["results"][0];
    let error = (0.45 - 0.1275_f64.sqrt() - 0.092929).abs();
    assert!((first["true_error"]["u"].as_f64().unwrap() - error).abs() < 1e-15);
    let again = |from: &str, to: &str| by_id(&verify_own(&text.replace(from, to)));
    assert_eq!(
        again("1e-06", &first["passes_at"].to_string())["six-digits"]["confirmed"],
        true
    );
    let fault = &again(r#""gap": 5"#, r#""gap": 0"#)["false-members"]["results"][0]["fault"];
    assert!(fault.as_str().unwrap().contains("multiplicity"));
}

#[cfg(feature = "rug")]
#[test]
fn a_touch_at_a_plain_corner_is_rejected() {
    let answer = r#"{"a": {"svg": "M135 92C135 92 379 55 379 55L46 60"}, "intersections": [{"kind": "touch", "u": 0.9999999999999999, "v": 1}]}"#;
    let run = verify_own(answer);
    assert!(
        run.out.contains("both parameters name the same place"),
        "{}",
        run.out
    );
}
