//! Small pairs, some reduced from CAD files, each of which stands for a way to merge wrongly.

use cci::{Kind, Passage, Spline, intersect, self_intersections};
use cci_testkit::{Real, every_scalar, f64_and_wider, num};

use super::shapes::*;
use crate::support::*;

every_scalar!(
    overlap_swallows_no_crossing,
    overlap_runs_over_short_segments,
    identical_polylines_overlap,
    retrace_in_small_steps,
    self_crossing_behind_a_sharp_joint,
    overlap_bridges_no_gap,
    passage_is_unknown_where_a_curve_ends,
    passage_of_a_small_loop,
    passage_across_a_seam,
    vertices_make_no_overlap_of_a_crossing,
    short_segment_splits_no_overlap,
    no_overlap_lies_in_another,
    reversal_keeps_the_passage,
    spline_of_one_span_is_closed,
);
f64_and_wider!(
    curve_against_its_copy_mirrors,
    spline_is_closed_within_the_tolerance
);

/// Along the x axis, one vertex at each of these.
fn steps(xs: impl Iterator<Item = i32>) -> String {
    xs.map(|x| format!("L {x} 0 ")).collect()
}

fn overlap_swallows_no_crossing<T: Real>() {
    // The quadratic's height 4t − 10t² is zero at t = 2/5, where x = 270.4.
    let found = meet(
        &path::<T>("M 0 0 L 400 0"),
        &path("M 0 0 L 200 0 Q 300 2 340 -6"),
    );
    assert_eq!(kinds(&found), [Kind::Overlap]);
    let overlap = found[0].overlap().unwrap();
    assert_eq!((overlap.start.u, overlap.start.v), (T::zero(), T::zero()));
    assert!(overlap.end.u >= num(0.6759) && overlap.end.v >= num(1.3999));
}

fn overlap_runs_over_short_segments<T: Real>() {
    let b = path::<T>(&format!("M 0 0 {}", steps(20..=35)));
    assert_overlaps(&meet(&path("M 0 0 L 40 0"), &b), &[[0.0, 0.0, 0.875, 16.0]]);
}

fn identical_polylines_overlap<T: Real>() {
    let a = path::<T>(&format!("M 0 0 {}", steps(1..=10)));
    assert_overlaps(&meet(&a, &a), &[[0.0, 0.0, 10.0, 10.0]]);
}

fn retrace_in_small_steps<T: Real>() {
    let a = path::<T>(&format!("M 0 0 {}", steps((1..=10).chain((0..10).rev()))));
    assert_overlaps(&meet_itself(&a), &[[0.0, 20.0, 10.0, 10.0]]);
    assert_overlaps(
        &meet_itself(&path::<T>("M 0 0 L 10 0 L 0 0")),
        &[[0.0, 2.0, 1.0, 1.0]],
    );
}

fn self_crossing_behind_a_sharp_joint<T: Real>() {
    let found = meet_itself(&path::<T>("M 0 0 L 100 0 Q 50 1.5 0 -6"));
    assert!(
        only(&found, Kind::Crossing)
            .bounds
            .contains(fraction(2, 3), fraction(4, 3))
    );
}

fn overlap_bridges_no_gap<T: Real>() {
    let square = path::<T>("M 0 0 L 100 0 L 100 100 L 0 100 Z");
    let spiked = path("M 0 0 L 47.5 0 L 50 -5.3 L 52.5 0 L 100 0 L 100 100 L 0 100 Z");
    assert_overlaps(
        &meet(&square, &spiked),
        &[[0.0, 0.0, 0.475, 1.0], [0.525, 3.0, 4.0, 7.0]],
    );
}

fn passage_is_unknown_where_a_curve_ends<T: Real>() {
    let found = meet(
        &path::<T>("M -10 0 L 10 0"),
        &path("M -1 9 L 0 -0.5 L 0.5 0.5"),
    );
    assert_eq!(passages(&found), [Some(Passage::Unknown)]);
}

fn passage_of_a_small_loop<T: Real>() {
    let (a, b) = (
        path::<T>("M -2 -6 L 0 -9 L 9 9 Z"),
        path("M -100 0 L 100 0"),
    );
    assert_eq!(
        passages(solver(10.0).intersect(&a, &b).unwrap()),
        [Some(Passage::SameSide)]
    );
}

fn passage_across_a_seam<T: Real>() {
    let (a, b) = (
        path::<T>("M -13 70 L -1 74 L 35 66 Z"),
        path("M -97 36 L -13 34 L -8 74 Z"),
    );
    let found = passages(solver(2.0).intersect(&a, &b).unwrap());
    // Two simple roots, which gaps between one and four tolerances may join or not.
    assert!(
        found == [Some(Passage::Through); 2] || found == [Some(Passage::SameSide)],
        "{found:?}"
    );
}

fn vertices_make_no_overlap_of_a_crossing<T: Real>() {
    let found = meet(
        &path::<T>("M -1000 0 L 1000 0"),
        &path("M -1000 -10 L -120 -1.2 L 120 1.2 L 1000 10"),
    );
    let crossing = only(&found, Kind::Crossing);
    assert!(crossing.bounds.contains(num(0.5), num(1.5)) && crossing.passage == Passage::Through);
}

fn short_segment_splits_no_overlap<T: Real>() {
    let found = meet(
        &path::<T>("M 0 0 L 100 0 L 0 20"),
        &path("M 0 0 L 100 0 L 96 0.8 L 0 20"),
    );
    assert_overlaps(&found, &[[0.0, 0.0, 2.0, 3.0]]);
}

fn curve_against_its_copy_mirrors<T: Real>() {
    let a = path::<T>("M 46.4 2.4 Q 56 59.2 51.9 63.3 Q 88.5 22.1 69.3 38.8");
    let found = solver(0.001).intersect(&a, &a).unwrap().clone();
    assert_eq!(
        kinds(&found),
        [Kind::Overlap, Kind::Crossing, Kind::Crossing]
    );
    for (result, [u, v]) in found[1..]
        .iter()
        .zip([[0.984_858, 1.001_655], [1.001_655, 0.984_858]])
    {
        assert!(distance([result.u(), result.v()], [num(u), num(v)]) < num(1e-6));
    }
}

fn no_overlap_lies_in_another<T: Real>() {
    let (a, b) = (
        path::<T>("M 0 0 L 1 0 L 2 0.1"),
        path("M 2 0.1 L 1.011 -0.005 L 0 0"),
    );
    assert_overlaps(
        solver(0.01).intersect(&a, &b).unwrap(),
        &[[0.0, 2.0, 2.0, 0.0]],
    );
}

/// Its width is near the default tolerance of `f64` alone.
#[test]
fn hairpin_is_one_result() {
    let found = self_intersections(&bezier::<f64, 2>(&[
        [1.0, 1.0],
        [2.0, 2.0],
        [6e-8, 0.0],
        [0.0, 0.0],
    ]))
    .unwrap();
    assert_eq!(found.len(), 1, "{found:?}");
    assert!((found[0].u() - 0.2).abs() < 1e-5 && found[0].u() < found[0].v());
}

fn spline_is_closed_within_the_tolerance<T: Real>() {
    let points = [
        [0.0, -1e-9],
        [1.0, 1.0],
        [2.0, 0.0],
        [1.0, -1.0],
        [0.0, 1e-9],
    ]
    .map(|p| p.map(num::<T>));
    let a = Spline::new(1, [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.0].map(num), points).unwrap();
    let crossing = only(
        solver(0.01).intersect(&a, &path("M -1 0 L 1 0")).unwrap(),
        Kind::Crossing,
    );
    // Each end has a root, 10⁻⁹ from the seam.
    assert!(crossing.bounds.u.width() < num(1e-8) && crossing.passage == Passage::Through);
    let seam = crossing.u.round();
    assert!(
        [-0.9e-9, 0.9e-9]
            .iter()
            .all(|&side| crossing.bounds.u.contains(seam + num(side)))
    );
    assert!(solver(0.01).self_intersections(&a).unwrap().is_empty());
    assert_eq!(solver(1e-10).self_intersections(&a).unwrap().len(), 1);
}

fn reversal_keeps_the_passage<T: Real>() {
    for a in ["M 2 0 L 0 0 L 1 1", "M 1 1 L 0 0 L 2 0"] {
        let mut solver = solver(0.01);
        let found = solver
            .intersect(&path::<T>(a), &path("M 0.001 0 L 0.001 1"))
            .unwrap();
        assert_eq!(passages(found), [Some(Passage::Unknown)]);
    }
}

fn spline_of_one_span_is_closed<T: Real>() {
    let points = [[0.0, 0.0], [-2.0, 3.0], [2.0, 3.0], [0.0, 0.0]].map(|p| p.map(num::<T>));
    let a = Spline::new(3, [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0].map(num), points).unwrap();
    let crossing = only(
        &intersect(&a, &path("M 0 -1 L 0 1")).unwrap(),
        Kind::Crossing,
    );
    assert_eq!(
        (crossing.u, crossing.v, crossing.passage),
        (T::zero(), num(0.5), Passage::Through)
    );
    assert!(self_intersections(&a).unwrap().is_empty());
}
