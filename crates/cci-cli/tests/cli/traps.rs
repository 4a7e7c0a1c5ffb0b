//! Slips that once cost a file, an answer or a readable screen.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::support::{CROSS, DRAWING, cci, drawing, fault, pairs, svg, utf16};

fn spelling(id: &str) -> String {
    let all = fault("spellings.jsonl");
    all.lines()
        .find(|line| line.contains(&format!("\"{id}\"")))
        .unwrap()
        .into()
}

#[test]
fn a_plot_replaces_only_an_svg() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for command in ["pairs", "closest", "combine"] {
        for name in ["pairs.jsonl", "pairs", "pairs.svg"] {
            fs::write(path(name), CROSS).unwrap();
            cci(&[command, "--plot", &path(name)], "").assert_refused("overwrite");
            assert_eq!(fs::read_to_string(path(name)).unwrap(), CROSS);
        }
    }
    cci(&["pairs", "--plot", &path("out.png")], CROSS).assert_refused(".svg");
    assert!(!fs::exists(path("out.png")).unwrap());

    let (picture, link) = (path("picture.svg"), path("link.svg"));
    fs::write(&picture, DRAWING).unwrap();
    fs::hard_link(&picture, &link).unwrap();
    cci(&["drawing", &picture, "--plot", &link], "").assert_refused("the input");
    let mut redirected = Command::new(env!("CARGO_BIN_EXE_cci"));
    redirected
        .args(["drawing", "-", "--plot", &picture])
        .stdin(fs::File::open(&picture).unwrap());
    assert_eq!(redirected.output().unwrap().status.code(), Some(2));
    for (command, input) in [("pairs", ""), ("pairs", "{\"a\": 1}"), ("drawing", "<svg")] {
        cci(&[command, "-", "--plot", &picture], input);
    }
    assert_eq!(fs::read_to_string(&picture).unwrap(), DRAWING);
    cci(&["pairs", "--plot", &picture], CROSS).succeeded();
    assert!(fs::read_to_string(&picture).unwrap().contains("1 crossing"));
}

#[cfg(feature = "rug")]
#[test]
fn arcs_at_right_angles_have_their_exact_common_points() {
    let points = |id: &str| {
        let answer = &cci(&["pairs", "--exact", "--json"], spelling(id))
            .succeeded()
            .lines()[0];
        let found = answer["intersections"].as_array().unwrap().iter();
        let ends = found
            .flat_map(|it| [&it["point"], &it["end_point"]])
            .filter(|it| !it.is_null());
        Vec::from_iter(ends.map(|it| [0, 1].map(|k| it[k].as_f64().unwrap())))
    };
    assert_eq!(points("quarters"), [[0.0, 1.0]]);
    assert_eq!(points("half-and-diameter"), [[1.0, 0.0], [-1.0, 0.0]]);
    assert_eq!(points("quarter-and-axis"), [[0.0, 1.0]]);
    assert_eq!(points("circle-and-its-arc"), [[1.0, 0.0], [0.0, 1.0]]);
}

#[test]
fn an_arc_ends_exactly_on_an_axis() {
    for (degrees, end) in [
        ([30, 90], [0.0, 3.0]),
        ([-450, -180], [-3.0, 0.0]),
        ([100, 270], [0.0, -3.0]),
    ] {
        let pair = json!({"a": {"arc": {"centre": [0, 0], "radius": 3, "degrees": degrees}}, "b": {"points": [end]}});
        let answer = &cci(&["closest", "--json"], pair.to_string())
            .succeeded()
            .lines()[0];
        assert_eq!([0, 1].map(|k| answer["point_a"][k].as_f64().unwrap()), end);
    }
}

#[test]
fn an_arc_of_more_than_a_turn_gets_a_warning() {
    assert!(
        pairs(spelling("degrees-in-radians"))
            .err
            .contains("did you mean \"degrees\"")
    );
    assert!(
        pairs(spelling("ezdxf-says-20-degrees"))
            .err
            .contains("take 20 degrees")
    );
    pairs(spelling("degrees-in-radians").replace("90", "6.2832")).succeeded();
}

#[test]
fn weighted_points_lead_to_their_own_member() {
    assert!(
        pairs(spelling("verb"))
            .err
            .contains("they are \"homogeneous_points\"")
    );
    assert!(
        pairs(spelling("four-coordinates"))
            .out
            .contains("homogeneous_points")
    );
    // The line is a quarter as high as the middle control point.
    let answer = &pairs(spelling("right")).succeeded().lines()[0];
    assert_eq!(answer["intersections"].as_array().unwrap().len(), 2);
}

#[test]
fn a_repeated_point_may_be_a_rounding_off() {
    let [exact, rounded] =
        ["exact-repeat", "one-ulp-off"].map(|id| pairs(spelling(id)).succeeded().lines());
    assert_eq!(exact[0]["intersections"], rounded[0]["intersections"]);
}

#[test]
fn a_use_expansion_is_counted_first() {
    let text = fault("use-limit-slow.svg");
    drawing(&text).assert_refused("`use` expansion");
    drawing(text.replace("id=\"a2\"", "id=\"a2\" display=\"none\"")).succeeded();
}

#[test]
fn a_hint_can_be_followed() {
    for data in [
        "M0 0H9V9L0 0",
        "M0 0H9V9H0V0M20 0H29V9L20 0",
        "M0 0H50.1L50 0.1V-50",
    ] {
        let file = svg(&format!("<path d='{data}'/>"));
        let out = cci(&["drawing", "-"], &file).succeeded().out;
        let words = Vec::from_iter(out.split_whitespace());
        for option in words.windows(2).filter(|it| it[0].starts_with("--")) {
            let run = cci(&["drawing", "-", option[0], option[1]], &file).succeeded();
            assert!(!run.out.contains("hint"), "{out}{}", run.out);
        }
    }
}

#[test]
fn a_long_overlap_widens_no_other_row() {
    let lines = [[0.0, 7.0], [1.0, 11.0]]
        .map(|ends| ends.map(|t: f64| [t / 3.0 - 9.0, t / 7.0 - 9.0, t / 9.0 - 9.0]));
    let overlap = json!({"id": "long", "a": {"points": lines[0]}, "b": {"points": lines[1]}});
    let out = cci(&["pairs"], format!("{overlap}\n{CROSS}"))
        .succeeded()
        .out;
    assert!(
        out.contains("overlap") && out.lines().all(|line| line.len() <= 120),
        "{out}"
    );
    assert_eq!(
        out.lines().last(),
        cci(&["pairs"], CROSS).out.lines().last()
    );
}

#[test]
fn every_command_reads_every_way_of_saving() {
    let clean =
        "{\"id\": \"é\", \"a\": {\"svg\": \"M0 0H2V2Z\"},\n\"b\": {\"svg\": \"M1 0H3V3Z\"}}\n"
            .repeat(2);
    for command in ["pairs", "closest", "combine", "verify"]
        .into_iter()
        .take(3 + usize::from(cfg!(feature = "rug")))
    {
        let expected = cci(&[command], &clean).succeeded().out;
        let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
        let wide = [u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(&marked, order));
        for saved in wide
            .into_iter()
            .chain([marked.into_bytes(), clean.replace('\n', "\r").into_bytes()])
        {
            assert_eq!(cci(&[command], saved).succeeded().out, expected);
        }
    }
}
