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

/// An arch, and a square of side 4 that it crosses twice.
#[test]
fn queries_of_version_2_open_whole() {
    use cci::{Approach, Cut, Direction, NearestPoint, Ray, Winding};
    type All = (
        Approach<f64, 2>,
        NearestPoint<f64, 2>,
        [Winding; 2],
        Vec<Option<Direction>>,
        Cut<f64, 2>,
        Ray<f64, 2>,
    );
    let text = include_str!("../stored/queries-2.json");
    let all: All = from_str(text).unwrap();
    assert_eq!((all.0.distance, all.1.distance), (3.0, 1.0));
    assert_eq!(all.2, [Winding::Number(1), Winding::Boundary]);
    assert_eq!((all.3.len(), all.4.a.len(), all.4.b.len()), (2, 3, 2));
    assert_eq!(to_value(&all).unwrap(), from_str::<Value>(text).unwrap());
}
