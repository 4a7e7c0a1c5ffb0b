//! `cci pairs --precision`.

use serde_json::{Value, json};

use crate::support::{PAIRS, cci};

/// √2, cut off after 80 places.
const ROOT_TWO: &str =
    "1.41421356237309504880168872420969807856967187537694807317667973799073247846210703";

fn results(bits: &str, pair: &Value) -> Vec<Value> {
    let answers = cci(&["pairs", "--json", "--precision", bits], pair.to_string())
        .succeeded()
        .lines();
    answers[0]["intersections"].as_array().unwrap().clone()
}

/// The parabola (2u, 4u²) and a line that meets it at x = √2, where v = √2 too.
fn parabola_and_line() -> Value {
    let line = json!({"points": [[0, 2], [2, 2]], "degree": 1, "knots": [0, 0, 2, 2]});
    json!({"a": {"points": [[0, 0], [1, 0], [2, 4]]}, "b": line})
}

#[test]
fn a_precision_is_rounded_up_and_its_digits_are_right() {
    for (asked, bits) in [
        ("54", 256),
        ("129", 256),
        ("512", 1024),
        ("1000", 1024),
        ("2048", 4096),
    ] {
        let digits = bits * 3 / 10;
        let crossing = &results(asked, &parabola_and_line())[0];
        let x = crossing["point"][0].as_str().unwrap();
        assert!(
            (digits..digits * 11 / 10 + 5).contains(&x.len()),
            "{asked}: {x}"
        );
        assert!(
            x.starts_with(&ROOT_TWO[..ROOT_TWO.len().min(digits - 3)]),
            "{asked}: {x}"
        );
    }
}

#[test]
fn printed_bounds_hold_the_root() {
    let bounds = &results("256", &parabola_and_line())[0]["v_bounds"];
    let [lo, hi] = [0, 1].map(|end| bounds[end].as_str().unwrap());
    // Decimals with one digit before the point sort as text does.
    assert!(
        lo < ROOT_TWO && ROOT_TWO < hi && lo[..70] == hi[..70],
        "{bounds}"
    );
}

#[test]
fn arcs_are_exact_at_every_precision() {
    let pair = json!({"a": {"svg": "M2 0 A2 2 0 0 1 0 2"}, "b": {"points": [[0, 0], [3, 3]]}});
    assert!(
        results("256", &pair)[0]["point"][1]
            .as_str()
            .unwrap()
            .starts_with(&ROOT_TWO[..70])
    );
}

#[test]
fn coordinates_are_still_the_nearest_f64() {
    let tenth = &results(
        "256",
        &json!({"a": {"points": [[0.1, 0]]}, "b": {"points": [[0.1, 0]]}}),
    )[0]["point"][0];
    assert_eq!(
        tenth,
        "0.1000000000000000055511151231257827021181583404541015625"
    );
}

#[test]
fn the_samples_keep_their_kinds() {
    let kinds = |bits| {
        let answers = cci(&["pairs", "--json", "--precision", bits], PAIRS)
            .succeeded()
            .lines();
        let results = answers
            .iter()
            .flat_map(|answer| answer["intersections"].as_array().unwrap());
        results
            .map(|result| result["kind"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(kinds("256"), kinds("53"));
}

#[test]
fn singular_contact_is_resolved_at_the_highest_precision() {
    let pair = json!({"a": {"points": [[0, 0], [2, 0]]}, "b": {"points": [[1, 0], [3, 0]]}});
    assert_eq!(results("4096", &pair)[0]["u"], json!(["0.5", "1"]));
}
