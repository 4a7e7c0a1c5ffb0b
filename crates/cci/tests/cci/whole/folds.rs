//! Overlaps that end where a curve turns back, and short ones among other contact.

use cci::{Intersection, Kind, Place, intersect, self_intersections};
use cci_testkit::{Real, every_scalar, num};

use super::shapes::*;
use crate::support::*;

every_scalar!(
    overlaps_reach_the_tip_at_the_default_tolerance,
    short_shares_are_overlaps_among_other_contact,
    forks_are_found_where_the_tips_differ,
    an_overlap_that_starts_at_a_tip_makes_no_fork,
    wedges_of_a_near_copy_are_no_overlaps,
    short_walks_against_an_overlap_are_part_of_it,
    walks_that_are_no_overlap_hide_none,
    the_length_of_a_short_fold_counts_both_ways,
    a_retrace_reaches_a_loose_seam,
    small_wedges_of_one_curve_are_no_overlaps,
    a_repeated_tip_leaves_a_retrace_symmetric,
    a_retrace_inside_a_span_is_kept_beside_a_wedge,
    near_copies_overlap_on_both_sides_of_a_fold,
);

fn ends<T: Real>(result: &Intersection<T, 2>) -> [Place<T, 2>; 2] {
    let overlap = result.overlap().expect("an overlap");
    [overlap.start, overlap.end]
}

fn overlaps_reach_the_tip_at_the_default_tolerance<T: Real>() {
    // Every overlap of these runs between corners, whose x is a whole number.
    let is_corner = |place: Place<T, 2>| (place.point.x - place.point.x.round()).abs() < num(1e-4);
    for short in 1..16 {
        let a = path::<T>(&format!("M 18 0 L {} 0 Z", 17 - short));
        let b = path("M 17 0 L 0 0 Z");
        let found = intersect(&a, &b).unwrap();
        assert!(found.iter().flat_map(ends).all(is_corner), "{found:?}");
        assert!(!found.is_empty());
    }
    let found = self_intersections(&path::<T>("M 4 1 L 2 1 Q 3 1 4 1 L 0 1 Z")).unwrap();
    assert_eq!(kinds(&found), [Kind::Overlap; 6]);
    assert!(found.iter().flat_map(ends).all(is_corner), "{found:?}");
}

fn short_shares_are_overlaps_among_other_contact<T: Real>() {
    // Each shares five tolerances exactly, and the curves leave that at a small angle.
    let cases = [
        (
            "M 0 10 L 20 15 L 20 20 L 0 0",
            "M 20 20 L 20 10 L 15 0 L 5 15 Z",
            [1.0, 0.5, 2.0, 0.0],
        ),
        (
            "M 0 15 L 5 5 L 20 10 L 20 15 L 15 20 L 15 15 Z",
            "M 20 5 L 15 5 L 15 20 Z",
            [4.0, 2.0, 5.0, 5.0 / 3.0],
        ),
    ];
    for (a, b, share) in cases {
        let mut found = meet(&path::<T>(a), &path(b));
        found.retain(|result| result.kind() == Kind::Overlap);
        assert_overlaps(&found, &[share]);
    }
}

fn forks_are_found_where_the_tips_differ<T: Real>() {
    let found = meet(
        &path::<T>("M 0 80 L 40 120 Z"),
        &path("M 1.1 81.7 L 39.3 120 Z"),
    );
    assert_eq!(kinds(&found), [Kind::Overlap; 4]);
    let is_at_tips = |place: Place<T, 2>| (place.u, place.v) == (T::one(), T::one());
    assert!(
        found
            .iter()
            .map(ends)
            .all(|[p, q]| is_at_tips(p) != is_at_tips(q))
    );
}

fn an_overlap_that_starts_at_a_tip_makes_no_fork<T: Real>() {
    // The curves close in as a wedge, and run together only from their tips on.
    let mut a = [
        [40.0, 120.0],
        [40.0, 0.0],
        [40.0, 40.0],
        [80.0, 40.0],
        [120.0, 120.0],
    ];
    let mut b = [
        [41.7, 120.0],
        [40.0, 0.0],
        [40.0, 39.2],
        [79.1, 39.1],
        [119.1, 120.0],
    ];
    for _ in 0..2 {
        let found = meet(&polyline::<T>(&a), &polyline(&b));
        assert_eq!(kinds(&found), [Kind::Overlap; 2]);
        a.reverse();
        b.reverse();
    }
}

fn wedges_of_a_near_copy_are_no_overlaps<T: Real>() {
    let a = path::<T>("M 26 12 L 10 30 L 34 32 L 2 26");
    let found = meet(&a, &path("M 25.1 12 L 10 30 L 34 32 L 2 27.1"));
    assert_eq!(
        kinds(&found),
        [Kind::Overlap, Kind::Crossing, Kind::Crossing]
    );
}

fn short_walks_against_an_overlap_are_part_of_it<T: Real>() {
    // The curve goes out by 3.5 tolerances, along a line that it later runs back over.
    let spur = path::<T>("M 10 20 C 0 30 10 20 10 20 L 20 10 L 0 30");
    assert_eq!(kinds(&meet_itself(&spur)), [Kind::Overlap]);
}

fn walks_that_are_no_overlap_hide_none<T: Real>() {
    // The segment lies a quarter tolerance beside the first side, and a tangle passes it too.
    let tangle = path("M 12 6 L 0 9 Q 10 1 3 9 Q 4 7 12 3 L 10 4");
    let found = meet(&path::<T>("M 3 8 L 6 7"), &tangle);
    assert_overlaps(&found[..1], &[[0.0, 38.0 / 51.0, 1.0, 25.0 / 51.0]]);
}

fn the_length_of_a_short_fold_counts_both_ways<T: Real>() {
    // The folds are five tolerances deep, and their ends' gaps need a length of six.
    let found = meet(
        &path::<T>("M 9 3 Q 0 5 7 4"),
        &path("M 9.1 3 Q 1.5 5 7.6 2.7"),
    );
    assert_eq!(kinds(&found), [Kind::Overlap]);
    // The first fold has its tip at 9/16.
    assert!(ends(&found[0])[0].u < num(0.25) && ends(&found[0])[1].u > num(0.75));
}

fn a_retrace_reaches_a_loose_seam<T: Real>() {
    let points = [
        [40.0, 30.0],
        [40.0, 0.0],
        [40.0, 0.0],
        [40.0, 40.0],
        [39.5, 30.5],
    ];
    let knots = [0, 0, 0, 0, 1, 2, 2, 2, 2].map(|knot| fraction::<T>(knot, 1));
    let needle = cci::Spline::new(3, knots, points.map(|p| p.map(num::<T>))).unwrap();
    let found = meet_itself(&needle);
    assert_eq!(kinds(&found), [Kind::Overlap]);
    // The first span turns back at (3 − √3) / 2.
    let tip = (num::<T>(3.0) - num::<T>(3.0).sqrt()) / num(2.0);
    assert!((ends(&found[0])[1].u - tip).abs() < num(1e-3));
}

fn small_wedges_of_one_curve_are_no_overlaps<T: Real>() {
    // Each side parts from the next at once, and the one loop is 7 tolerances across.
    assert_eq!(
        meet_itself(&path::<T>("M 0 9 L 0 11 L 5 11 L 0 4 L 5 9 Z")),
        []
    );
}

fn a_repeated_tip_leaves_a_retrace_symmetric<T: Real>() {
    let found = meet_itself(&path::<T>("M 24 18 L 24 0 L 24 0 Z"));
    assert_overlaps(&found, &[[0.0, 3.0, 1.0, 2.0]]);
    let found = meet_itself(&path::<T>("M 0 80 L 40 40 L 40 40 L 40 40 Z"));
    assert_overlaps(&found, &[[0.0, 4.0, 1.0, 3.0]]);
}

fn a_retrace_inside_a_span_is_kept_beside_a_wedge<T: Real>() {
    // The second span goes out by nine tolerances and comes back.
    let mut found = meet_itself(&path::<T>("M 24 9 Q 0 18 21 12 Q 3 15 21 12"));
    found.retain(|result| result.kind() == Kind::Overlap && result.u() >= T::one());
    assert_eq!(found.len(), 1);
    assert!((ends(&found[0])[1].u - num(1.5)).abs() < num(0.01));
}

fn near_copies_overlap_on_both_sides_of_a_fold<T: Real>() {
    // The tips of the folds are 2.5 tolerances apart.
    let found = meet(
        &path::<T>("M 40 8 L 30 22 L 0 8 L 6 10 L 12 4"),
        &path("M 40 8 L 30 22.9 L -1.7 6.1 L 7.1 10.2 L 13.5 2.4"),
    );
    assert_eq!(kinds(&found), [Kind::Overlap; 2]);
}
