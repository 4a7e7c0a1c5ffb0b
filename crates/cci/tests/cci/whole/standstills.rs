//! Tracks that stand still for many points.

use cci::{Error, Kind, Passage, Path};
use cci_testkit::{Real, every_scalar, num};

use super::shapes::*;
use crate::support::*;

every_scalar!(
    tracks_that_stop_in_one_place_meet_once,
    a_parked_track_does_not_meet_itself,
    an_overlap_runs_through_a_standstill,
);

fn track<T: Real>(seed: u64, [start, end]: [[f64; 2]; 2], jitter: f64) -> Path<T, 2> {
    let still = Random(seed).nudged(&vec![[T::zero(); 2]; cases::<T>(400) as usize], jitter);
    Path::polyline([&[start.map(num)], &still[..], &[end.map(num)]].concat()).unwrap()
}

fn tracks_that_stop_in_one_place_meet_once<T: Real>() {
    for jitter in [0.0, 0.4] {
        let a = track::<T>(1, [[-100.0, 0.0], [100.0, 0.0]], jitter);
        let through = meet(&a, &track(2, [[-100.0, 70.0], [100.0, -70.0]], jitter));
        let beside = meet(&a, &track(2, [[-100.0, 70.0], [100.0, 70.0]], jitter));
        assert_eq!(passages(&through), [Some(Passage::Through)]);
        assert_eq!(passages(&beside), [Some(Passage::SameSide)]);
    }
}

fn a_parked_track_does_not_meet_itself<T: Real>() {
    let (parked, mut solver) = (
        track::<T>(1, [[-100.0, 0.0], [100.0, 0.0]], 2.1),
        solver(1.0),
    );
    let found = solver.self_intersections(&parked).unwrap();
    assert!(found.is_empty() && found.boxes() < 4_000, "{found:?}");
}

fn an_overlap_runs_through_a_standstill<T: Real>() {
    let [a, b] = [1, 2].map(|seed| track::<T>(seed, [[-100.0, 0.0], [100.0, 30.0]], 0.4));
    assert_eq!(kinds(&meet(&a, &b)), [Kind::Overlap]);
}

#[test]
fn a_tangle_stops_at_the_budget() {
    let [a, b] = [1, 2].map(|seed| track::<f64>(seed, [[-100.0, 0.0], [100.0, 30.0]], 3.0));
    let mut solver = solver(1.0).with_budget(100).unwrap();
    assert!(matches!(solver.intersect(&a, &b), Err(Error::Budget(_))));
}
