//! `cci verify`.

use serde_json::{Value, json};

use crate::support::{CROSS, PAIRS, Run, cci, pairs};

fn verify_stored(questions: &str, answers: &[Value]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{:#}", Value::from(answers))).unwrap();
    cci(
        &[
            "verify",
            "--json",
            "--results",
            file.path().to_str().unwrap(),
        ],
        questions,
    )
}

#[test]
fn the_samples_are_confirmed_with_their_true_errors() {
    assert!(
        cci(&["verify"], PAIRS)
            .succeeded()
            .out
            .ends_with("8 of 8 pairs confirmed\n")
    );
    let verdicts = cci(&["verify", "--json"], PAIRS).succeeded().lines();
    // The root is irrational, so no f64 is exact.
    let error = verdicts[0]["results"][0]["true_error"]["u"]
        .as_f64()
        .unwrap();
    assert!(error > 0.0 && error < 1e-15, "{error}");
}

#[test]
fn a_touch_is_told_apart_in_high_precision() {
    for (height, nature) in [
        (1_f64.next_down(), "two crossings"),
        (1.0, "a tangency"),
        (1_f64.next_up(), "a near miss"),
    ] {
        let pair = json!({"a": {"points": [[0, 0], [1, 2], [2, 0]]}, "b": {"points": [[0, height], [2, height]]}});
        let verdicts = cci(&["verify", "--json"], pair.to_string())
            .succeeded()
            .lines();
        assert_eq!(verdicts[0]["results"][0]["nature"], nature);
    }
}

#[test]
fn stored_answers_are_matched_by_id_or_else_in_order() {
    let mut answers = pairs(PAIRS).lines();
    answers.reverse();
    verify_stored(PAIRS, &answers).succeeded();
    answers.reverse();
    answers
        .iter_mut()
        .for_each(|answer| answer["id"] = Value::Null);
    verify_stored(PAIRS, &answers).succeeded();
}

#[test]
fn answers_from_elsewhere_need_only_kind_and_parameters() {
    verify_stored(
        CROSS,
        &[json!({"intersections": [{"kind": "crossing", "u": 0.5, "v": "0.5"}]})],
    )
    .succeeded();
    let arch = PAIRS.lines().next().unwrap();
    verify_stored(
        arch,
        &cci(&["pairs", "--json", "--precision", "128"], arch).lines(),
    )
    .succeeded();
}

#[test]
fn a_dropped_a_moved_and_an_invented_result_are_rejected() {
    let tampered = |change: &dyn Fn(&mut Vec<Value>)| {
        let mut answers = pairs(PAIRS).lines();
        change(answers[0]["intersections"].as_array_mut().unwrap());
        let run = verify_stored(PAIRS, &answers);
        assert!(
            run.status == Some(1) && run.err.contains("1 of 8 pairs not confirmed"),
            "{run:?}"
        );
        let verdict = run.lines().remove(0);
        assert_eq!(verdict["confirmed"], false);
        verdict
    };
    let dropped = tampered(&|results| results.truncate(1));
    assert!(
        dropped["missing"][0]["u"]
            .as_str()
            .unwrap()
            .starts_with("0.85355339059327376220")
    );
    let moved = tampered(&|results| results[1]["u"] = json!(0.853_553_391));
    assert!(moved["results"][0]["fault"].is_null() && moved["results"][1]["fault"].is_string());
    let misbounded = tampered(&|results| results[0]["u_bounds"] = json!([0.1, 0.146_446_609]));
    assert!(misbounded["results"][0]["fault"].is_string());
    let invented = tampered(&|results| results.push(json!({"kind": "touch", "u": 0.5, "v": 0.5})));
    assert!(invented["results"][2]["fault"].is_string());
}

#[test]
fn what_cannot_be_checked_is_not_confirmed() {
    let right = pairs(CROSS).lines().remove(0);
    for (answers, cause) in [
        (vec![], "no answer"),
        (vec![right.clone(), json!("a title")], "must be an object"),
        (vec![json!({"id": "x", "error": "gave up"})], "is an error"),
        (
            vec![json!({"id": "x", "intersections": [{"kind": "kiss"}]})],
            "kind of result 0",
        ),
        (
            vec![json!({"id": "x", "intersections": [{"kind": "overlap", "u": [0], "v": [0, 1]}]})],
            "two numbers",
        ),
        (
            vec![json!({"id": "x", "intersections": [{"kind": "touch", "u": "NaN", "v": 0}]})],
            "finite",
        ),
        (
            vec![right, json!({"id": "y", "intersections": []})],
            "no pair was given",
        ),
    ] {
        let run = verify_stored(CROSS, &answers);
        assert!(
            run.status == Some(1) && run.err.contains(cause),
            "{cause}: {run:?}"
        );
    }
    cci(&["verify", "--results", "-"], CROSS).assert_refused("standard input");
}

#[test]
fn pairs_and_answers_of_version_1_are_read_and_confirmed() {
    let answers = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/answers-1.jsonl");
    let run = cci(
        &["verify", "--results", answers],
        include_str!("../stored/pairs-1.jsonl"),
    );
    assert!(run.succeeded().out.ends_with("8 of 8 pairs confirmed\n"));
}

#[test]
fn spellings_and_answers_of_version_2_are_read_and_confirmed() {
    for name in ["answers-2", "exact-answers-2"] {
        let answers = format!("{}/tests/stored/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
        let run = cci(
            &["verify", "--results", &answers],
            include_str!("../stored/pairs-2.jsonl"),
        );
        assert!(run.succeeded().out.ends_with("6 of 6 pairs confirmed\n"));
    }
}

/// Each line is a pair, what its answer should be, and the answer of version 0.2.0.
#[test]
fn faulty_answers_of_version_1_are_rejected_and_todays_confirmed() {
    for line in include_str!("../stored/faulty-answers-1.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (file, tolerance) = (
            tempfile::NamedTempFile::new().unwrap(),
            case["tolerance"].to_string(),
        );
        std::fs::write(&file, line).unwrap();
        let mut args = vec!["verify", "--json"];
        if !case["tolerance"].is_null() {
            args.extend(["--tolerance", &tolerance]);
        }
        cci(&args, line).succeeded();
        args.extend(["--results", file.path().to_str().unwrap()]);
        let verdict = cci(&args, line).lines().remove(0);
        // That one is right. It differed from the answer for the pair reversed, which is not.
        let is_right = case["id"] == "crosses-reversed";
        assert!(
            verdict["confirmed"] == is_right && verdict["exact"] == true,
            "{verdict}"
        );
    }
}

#[test]
fn crosses_is_checked_if_it_is_given() {
    let answer = |crosses: Value| {
        let result = json!({"kind": "crossing", "u": 0.5, "v": 0.5, "crosses": crosses});
        verify_stored(CROSS, &[json!({"intersections": [result]})])
    };
    answer(true.into()).succeeded();
    answer(Value::Null).succeeded();
    assert!(answer(false.into()).err.contains("changing sides"));
    assert!(answer("yes".into()).err.contains("crosses of result 0"));
}

#[test]
fn past_the_exact_limit_it_falls_back_and_says_so() {
    let line = |degree: i32, point: fn(i32) -> [i32; 2]| json!({"points": (0..=degree).map(point).collect::<Vec<_>>()});
    let pair = json!({"a": line(13, |i| [i, 3]), "b": line(14, |i| [4, i])}).to_string();
    let run = cci(&["verify", "--json"], &pair);
    let verdict = run.lines().remove(0);
    assert!(
        run.status == Some(0) && run.err.contains("warning: line 1"),
        "{run:?}"
    );
    assert!(verdict["confirmed"] == true && verdict["exact"] == false);
    let dropped = verify_stored(&pair, &[json!({"intersections": []})]).lines();
    assert_eq!(dropped[0]["missing"][0]["kind"], "crossing");
}
