//! Files that earlier releases wrote. The number in a name is the format's version.

use cci::{AnyCurve, Curve, Intersection, Kind};
use serde_json::{Value, from_str, to_value};

use crate::support::kinds;

#[test]
fn curves_of_version_1_open_whole() {
    let text = include_str!("../stored/curves-1.json");
    let curves: Vec<AnyCurve<f64, 2>> = from_str(text).unwrap();
    let middles = [[1.0, 1.0], [0.6, 0.8], [3.4, 0.6], [3.0, 0.0]];
    for ((curve, t), middle) in curves.iter().zip([0.5, 0.5, 1.0, 2.5]).zip(middles) {
        assert!((curve.point_at(t) - cci::Point::from(middle)).norm() < 1e-15);
    }
    assert_eq!(to_value(&curves).unwrap(), from_str::<Value>(text).unwrap());
}

#[test]
fn results_of_version_1_open_whole() {
    let text = include_str!("../stored/results-1.json");
    let results: Vec<Intersection<f64, 2>> = from_str(text).unwrap();
    assert_eq!(
        kinds(&results),
        [Kind::Crossing, Kind::Crossing, Kind::Touch, Kind::Overlap]
    );
    assert_eq!(
        to_value(&results).unwrap(),
        from_str::<Value>(text).unwrap()
    );
}
