//! Sharp corners: they hide no loop, and an overlap goes round them.

use cci::{Kind, Path, self_intersections};
use cci_testkit::{Real, every_scalar, num};

use super::shapes::*;
use crate::support::*;

every_scalar!(
    a_retracted_handle_hides_no_loop,
    a_cusp_with_a_retracted_handle_is_a_touch,
    an_overlap_goes_round_a_corner_near_its_end,
    a_sharp_turn_after_an_overlap_does_not_cost_it,
    an_overlap_that_ends_at_its_own_seam_is_not_repeated,
);

fn a_retracted_handle_hides_no_loop<T: Real>() {
    let joint = [379.0, 55.0];
    for rise in [10.0, 30.0, 100.0] {
        let [near, far] = [[200.0, 55.0 + rise], [100.0, 200.0 + rise]];
        // The last turns so far that it is cut before it is searched.
        for side in [
            [far, near, joint, joint],
            [far, joint, joint, joint],
            [[400.0, 600.0], near, joint, joint],
        ] {
            let back = bezier::<T, 2>(&[joint, joint, [300.0, 54.0], [46.0, 20.0]]);
            let corner = Path::open([bezier(&side), back]).unwrap();
            assert_eq!(self_intersections(&corner).unwrap()[..], [], "{side:?}");
        }
    }
}

fn a_cusp_with_a_retracted_handle_is_a_touch<T: Real>() {
    let cusp = path::<T>("M 0 9 C 4 5 8 8 8 8 Q 4 5 9 -4");
    assert_eq!(kinds(&self_intersections(&cusp).unwrap()), [Kind::Touch]);
}

fn an_overlap_goes_round_a_corner_near_its_end<T: Real>() {
    for side in [8.0, 100.0] {
        let shared = [[-side, 0.0], [0.0, 0.0], [-4.0, 5.0]];
        let curve = |from, to| polyline::<T>(&[&[from], &shared[..], &[to]].concat());
        let (a, b) = (
            curve([-side - 40.0, 40.0], [-4.0, 60.0]),
            curve([-side - 40.0, -40.0], [-4.0 - side / 4.0, 5.0]),
        );
        assert_overlaps(&meet(&a, &b)[..1], &[[1.0, 1.0, 3.0, 3.0]]);
    }
}

fn a_sharp_turn_after_an_overlap_does_not_cost_it<T: Real>() {
    for (tip, end) in [
        ("999.91 0.65", "519 136"),
        ("1000.65 0.68", "532 176"),
        ("999.5 -0.75", "515 60"),
    ] {
        let found = meet(
            &path::<T>("M 0 0 L 1000 0 L 507 81"),
            &path(&format!("M 0.46 -0.62 L {tip} L {end}")),
        );
        let overlap = found[0].overlap().expect("the shared side");
        assert!(distance(overlap.start.point, [0.0; 2].map(num)) < T::one());
        assert!(distance(overlap.end.point, [1000.0, 0.0].map(num)) < num(8.0));
    }
}

fn an_overlap_that_ends_at_its_own_seam_is_not_repeated<T: Real>() {
    // Each passes through its seam, and runs along its first side again from there.
    for data in [
        "M 0 0 L 40 0 L 40 40 L 0 0 L 40 0 L 40 -40 Z",
        "M 0 0 L 40 0 L 40 40 L -40 40 L -40 0 L 20 0 L 20 -40 Z",
        "M 0 0 L 40 0 L 40 -40 L 20 -40 L 20 0 L -40 0 L -40 -40 Z",
    ] {
        let path = path::<T>(data);
        for found in [
            meet_itself(&path),
            self_intersections(&path).unwrap().to_vec(),
        ] {
            let at_seam = found
                .iter()
                .filter(|it| distance(it.point(), [T::zero(); 2]) < T::one());
            assert!(
                at_seam.clone().all(|it| it.kind() == Kind::Overlap),
                "{found:?}"
            );
            assert!(kinds(&found).contains(&Kind::Overlap));
        }
    }
}
