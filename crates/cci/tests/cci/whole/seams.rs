//! Contact that runs across the seam of a closed curve.

use cci::{Kind, Passage};
use cci_testkit::{Real, every_scalar, num};

use super::shapes::*;
use crate::support::*;

every_scalar!(
    overlaps_are_cut_at_seams,
    two_seams_in_a_tangency_make_no_overlap,
    specks_have_a_passage,
    curves_meet_themselves_across_the_seam,
    subpaths_in_any_order_meet,
);

fn overlaps_are_cut_at_seams<T: Real>() {
    let a = path::<T>("M 0 0 L 100 0 L 100 100 L -100 100 L -100 0 Z");
    let b = path("M 20 0 L 50 0 L 50 -50 L -50 -50 L -50 0 Z");
    assert_overlaps(
        &meet(&a, &b),
        &[
            [0.0, 5.0 - 2.0 / 7.0, 0.2, 5.0],
            [0.2, 0.0, 0.5, 1.0],
            [4.5, 4.0, 5.0, 5.0 - 2.0 / 7.0],
        ],
    );
    let reversed = path("M 20 0 L -50 0 L -50 -50 L 50 -50 L 50 0 Z");
    assert_overlaps(
        &meet(&a, &reversed),
        &[
            [0.0, 2.0 / 7.0, 0.2, 0.0],
            [0.2, 5.0, 0.5, 4.0],
            [4.5, 1.0, 5.0, 2.0 / 7.0],
        ],
    );
    let before = path("M -20 0 L -50 0 L -50 -50 L 50 -50 L 50 0 Z");
    assert_overlaps(
        &meet(&a, &before),
        &[
            [0.0, 4.0 + 5.0 / 7.0, 0.5, 4.0],
            [4.5, 1.0, 4.8, 0.0],
            [4.8, 5.0, 5.0, 4.0 + 5.0 / 7.0],
        ],
    );
    // What lies past the seam is shorter than the tolerance.
    assert_overlaps(&meet(&a, &path("M -50 0 L 0.5 0")), &[[4.5, 0.0, 5.0, 1.0]]);
}

fn two_seams_in_a_tangency_make_no_overlap<T: Real>() {
    // y = x² / 10,000 from x = −50 round to x = −50, and the x axis from x = 60.
    let bowl = path::<T>("M -50 0.25 Q 475 -5 1000 100 L -1000 100 Q -525 5 -50 0.25 Z");
    let floor = path("M 60 0 L 1000 0 L 0 -500 L -1000 0 Z");
    let touch = only(&meet(&bowl, &floor), Kind::Touch);
    assert!(
        touch.passage == Passage::SameSide && distance(touch.point, [T::zero(); 2]) < num(0.1),
        "{touch:?}"
    );
    // Within tolerance from x = −100 to 100, and never past x = ±200.
    let (u, v) = (touch.bounds.u, touch.bounds.v);
    assert!(
        u.lo < num(-0.05) && u.lo > num(-0.16) && u.hi > num(0.14) && u.hi < num(0.24),
        "{u:?}"
    );
    assert!(
        v.lo < num(3.85) && v.lo > num(3.75) && v.hi > num(4.04) && v.hi < num(4.15),
        "{v:?}"
    );
}

fn specks_have_a_passage<T: Real>() {
    let speck = path::<T>("M -0.25 0 L 0.25 -0.25 L 0 0.25 Z");
    for other in [
        "M -50 0 L 50 0",
        "M -50 0.5 L 50 0.5",
        "M 0 0 L 50 0 L 0 50 Z",
        "M 0 0 L 0.5 0 L 0 0.5 Z",
    ] {
        let touch = only(&meet(&speck, &path(other)), Kind::Touch);
        assert_eq!(
            (touch.passage, touch.bounds.u.lo, touch.bounds.u.hi),
            (Passage::SameSide, T::zero(), num(3.0)),
            "{other}"
        );
    }
}

fn curves_meet_themselves_across_the_seam<T: Real>() {
    // The seam lies in the middle of a bar that the path runs along twice.
    let dumbbell =
        path::<T>("M 0 0 L 50 0 L 80 30 L 80 -30 L 50 0 L -50 0 L -80 -30 L -80 30 L -50 0 Z");
    assert_overlaps(
        &meet_itself(&dumbbell),
        &[[0.0, 4.5, 1.0, 4.0], [4.5, 9.0, 5.0, 8.0]],
    );
    // A vertex comes within half a tolerance of the seam.
    let pinched = path::<T>("M 0 0 L 50 0 L 50 50 L 0 0.5 L -50 50 L -50 0 Z");
    let touch = only(&meet_itself(&pinched), Kind::Touch);
    assert_eq!(
        (touch.u, touch.v, touch.passage),
        (T::zero(), num(3.0), Passage::SameSide)
    );
    assert!(touch.bounds.u.lo < T::zero() && touch.bounds.u.width() < num(0.16));
    // A loop that holds the seam is as small as it looks.
    assert_eq!(
        meet_itself(&path::<T>("M 3 3 L 0 3 L 0 -50 L -50 0 L 3 0 Z")),
        []
    );
}

fn subpaths_in_any_order_meet<T: Real>() {
    let cross = |k: i32| {
        let [x, y] = [k * 7 % 5, k * 3 % 4].map(|step| f64::from(step) * 30.0);
        [
            polyline::<T>(&[[x - 9.0, y], [x + 9.0, y]]),
            polyline(&[[x, y - 9.0], [x, y - 5.0], [x, y + 9.0]]),
        ]
    };
    let crosses = cci::Path::compound((0..20).flat_map(cross)).unwrap();
    let found = meet_itself(&crosses);
    assert_eq!(kinds(&found), [Kind::Crossing; 20]);
    assert!(
        found
            .iter()
            .zip(0..)
            .all(|(result, k)| (result.u() - fraction(6 * k + 1, 2)).abs() < num(1e-4))
    );
}
