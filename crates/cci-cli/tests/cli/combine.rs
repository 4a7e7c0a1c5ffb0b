//! `cci combine`.

use serde_json::json;

use crate::support::{Run, cci};

const BITE: &str =
    r#"{"a": {"svg": "M0 0H2V2H0Z"}, "b": {"circle": {"centre": [2, 2], "radius": 1}}}"#;

fn combine(options: &[&str], input: &str) -> Run {
    cci(&[&["combine"], options].concat(), input)
}

#[test]
fn arcs_are_written_as_arcs() {
    let run = combine(&["--operation", "difference"], BITE).succeeded();
    assert_eq!(run.out, "M0 0L2 0L2 1A1 1 0 0 0 1 2L0 2Z\n");
    let oval =
        r#"{"a": {"svg": "M3 4A5 2 53.13010235415598 0 1 -3 -4A5 2 53.13010235415598 0 1 3 4"}}"#;
    assert!(
        combine(&[], oval)
            .succeeded()
            .out
            .contains("A5 2 53.1301023542 0 1 ")
    );
}

#[test]
fn a_curve_that_svg_lacks_is_approximated_aloud() {
    let quartic = r#"{"a": {"points": [[0, 0], [3, 0], [3, 3], [0, 4], [0, 0]]}}"#;
    let run = combine(&[], quartic);
    assert!(run.status == Some(0) && run.out.contains('C') && run.err.contains("cubics within"));
    let exact = &combine(&["--json"], quartic).succeeded().lines()[0]["contours"];
    assert_eq!(exact[0][0]["points"].as_array().unwrap().len(), 5);
}

#[test]
fn a_line_overrides_the_options() {
    let frame =
        r#"{"fill": "evenodd", "operation": "union", "a": {"svg": "M0 0H3V3H0Z M1 1H2V2H1Z"}}"#;
    let options = ["--json", "--fill", "nonzero", "--operation", "intersection"];
    assert_eq!(
        combine(&options, frame).succeeded().lines()[0]["outlines"],
        json!([null, 0])
    );
}

#[test]
fn an_answer_is_an_operand() {
    for operation in ["union", "xor"] {
        let twice = json!({"a": {"svg": "M0 0Q2 0 1 1Z"}, "b": {"svg": "M0 0Q2 0 1 1Z"}, "operation": operation});
        let answer = &combine(&["--json"], &twice.to_string()).succeeded().lines()[0];
        assert_eq!(answer["contours"] == json!([]), operation == "xor");
        let again = combine(&["--json"], &json!({"a": answer, "b": answer}).to_string());
        assert_eq!(again.succeeded().lines()[0]["contours"], answer["contours"]);
    }
}

#[test]
fn an_open_operand_costs_only_its_line() {
    let ajar = r#"{"a": {"svg": "M0 0H1V1Z"}, "b": {"svg": "M5 5H6V6Z M0 0H1V1L0 0.01"}}"#;
    let run = combine(&["--json"], &format!("{ajar}\n{BITE}"));
    let answers = run.lines();
    assert!(
        answers[0]["error"]
            .as_str()
            .unwrap()
            .contains("subpath 1 of b")
    );
    assert!(run.status == Some(1) && answers[1]["contours"].is_array());
    combine(&["--tolerance", "0.02"], ajar).succeeded();
}
