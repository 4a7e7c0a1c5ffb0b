//! Families of noisy and finely cut shapes, each built so that its answer is plain.

use cci::{Curve, Intersection, Kind, Passage, Path};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use super::shapes::*;
use crate::support::*;

every_scalar!(
    shared_sides_overlap_from_corner_to_corner,
    closed_copies_overlap_all_round,
    noisy_outlines_do_not_meet_themselves,
    noisy_lines_cross_once,
    flattened_parabolas_rest_on_lines,
    curves_overlap_their_flattening,
    retraced_polylines_overlap_themselves,
    outlines_run_twice_overlap_themselves,
);

fn family<T: Real>(count: u32, trial: impl Fn(&mut Random)) {
    check(cases::<T>(count), any::<u64>(), |seed| {
        trial(&mut Random(seed))
    });
}

/// The polyline with more vertices and this much noise, run either way.
fn rough<T: Real>(random: &mut Random, corners: &[[f64; 2]], noise: f64) -> Vec<[T; 2]> {
    let step = random.size(0.3, 60.0);
    let points = random.cut(corners, step);
    let mut points = random.nudged(&points, noise);
    if random.coin() {
        points.reverse();
    }
    points
}

#[track_caller]
fn assert_one_overlap<T: Real>(found: &[Intersection<T, 2>], ends: [[f64; 2]; 2], slack: f64) {
    assert_eq!(kinds(found), [Kind::Overlap], "{found:?}");
    let overlap = found[0].overlap().unwrap();
    for end in ends {
        let is_here =
            |place: &cci::Place<T, 2>| distance(place.point, end.map(num::<T>)) <= num(slack);
        assert!(
            [overlap.start, overlap.end].iter().any(is_here),
            "{overlap:?} does not end at {end:?}"
        );
    }
}

fn shared_sides_overlap_from_corner_to_corner<T: Real>() {
    family::<T>(96, |random| {
        let (length, noise) = (random.size(40.0, 300.0), [0.0, 0.3][random.below(2)]);
        let mut away = |sign: f64| {
            let angle = random.size(if noise > 0.0 { 0.7 } else { 0.1 }, 2.4);
            [sign * 100.0 * angle.cos(), sign * 100.0 * angle.sin()]
        };
        let (start, finish) = (away(-1.0), away(1.0));
        let a = rough::<T>(random, &[[-120.0, 0.0], [length + 120.0, 0.0]], noise);
        let b = rough(
            random,
            &[
                start,
                [0.0, 0.0],
                [length, 0.0],
                [length + finish[0], finish[1]],
            ],
            noise,
        );
        let slack = if noise > 0.0 { 4.0 } else { 0.1 };
        assert_one_overlap(
            &meet(&through(&a, false), &through(&b, false)),
            [[0.0, 0.0], [length, 0.0]],
            slack,
        );
    });
}

/// A convex polygon's corners, the first again at the end.
fn outline(random: &mut Random) -> Vec<[f64; 2]> {
    let (count, radius) = (3 + random.below(4), random.size(20.0, 100.0));
    let corner = |k: usize| std::f64::consts::TAU * ((k % count) as f64 + 0.1) / count as f64;
    (0..=count)
        .map(|k| [radius * corner(k).cos(), radius * corner(k).sin()])
        .collect()
}

fn closed<T: Real>(random: &mut Random, corners: &[[f64; 2]], noise: f64) -> Path<T, 2> {
    let mut points = rough(random, corners, noise);
    points.pop();
    let seam = random.below(points.len());
    points.rotate_left(seam);
    through(&points, true)
}

fn closed_copies_overlap_all_round<T: Real>() {
    family::<T>(48, |random| {
        let (corners, noise) = (outline(random), [0.0, 0.45][random.below(2)]);
        let [a, b] = [(); 2].map(|()| closed::<T>(random, &corners, noise));
        let found = meet(&a, &b);
        assert!(
            kinds(&found) == [Kind::Overlap] || kinds(&found) == [Kind::Overlap; 2],
            "{found:?}"
        );
        // They are cut at the two seams and nowhere else, and each part runs on where the other stops.
        let seams = [a.point_at(T::zero()), b.point_at(T::zero())];
        let overlaps: Vec<_> = found.iter().filter_map(Intersection::overlap).collect();
        assert!(overlaps.iter().flat_map(|o| [o.start, o.end]).all(|end| {
            seams
                .iter()
                .any(|&seam| distance(seam, end.point) <= num(2.0))
        }));
        for corner in (0..a.segments().len()).map(|k| num::<T>(k as f64)) {
            let is_seam = seams
                .iter()
                .any(|&seam| distance(seam, a.point_at(corner)) <= num(4.0));
            assert!(
                is_seam
                    || overlaps
                        .iter()
                        .any(|o| o.start.u <= corner && corner <= o.end.u),
                "{found:?}"
            );
        }
    });
}

fn noisy_outlines_do_not_meet_themselves<T: Real>() {
    family::<T>(32, |random| {
        let corners = outline(random);
        assert_eq!(meet_itself(&closed::<T>(random, &corners, 0.5)), []);
    });
}

fn noisy_lines_cross_once<T: Real>() {
    family::<T>(96, |random| {
        let reach = random.size(5.0, 1000.0);
        let a = rough::<T>(random, &[[-reach - 9.0, 0.0], [reach + 9.0, 0.0]], 0.25);
        let b = rough(random, &[[-reach, -12.0], [reach, 12.5]], 0.25);
        assert_eq!(
            passages(&meet(&through(&a, false), &through(&b, false))),
            [Some(Passage::Through)]
        );
    });
}

fn flattened_parabolas_rest_on_lines<T: Real>() {
    family::<T>(48, |random| {
        let (reach, lift, phase) = (
            random.size(50.0, 1000.0),
            random.between(-0.8, 0.8),
            random.between(0.0, 1.0),
        );
        let vertex = |k: i32| (f64::from(k) + phase) / 30.0;
        let bowl: Vec<_> = (-30..30)
            .map(|k| [reach * vertex(k), 20.0 * vertex(k).powi(2) + lift])
            .collect();
        let floor = rough(random, &[[-reach, 0.0], [reach, 0.0]], 0.0);
        let touch = only(
            &meet(&polyline::<T>(&bowl), &through(&floor, false)),
            Kind::Touch,
        );
        assert!(
            touch.passage == Passage::SameSide && touch.gap <= num(lift.max(0.0) + 0.03),
            "{touch:?}"
        );
    });
}

fn curves_overlap_their_flattening<T: Real>() {
    family::<T>(32, |random| {
        let size = random.size(20.0, 200.0);
        let points: Vec<_> = (0..4)
            .map(|k| [size * f64::from(k) / 3.0, size * random.between(-0.3, 0.3)])
            .collect();
        let curve = bezier::<T, 2>(&points);
        let vertices: Vec<[T; 2]> = (0..=40)
            .map(|k| curve.point_at(fraction(k, 40)).into())
            .collect();
        assert_overlaps(
            &meet(&curve, &through(&random.nudged(&vertices, 0.6), false)),
            &[[0.0, 0.0, 1.0, 40.0]],
        );
    });
}

fn retraced_polylines_overlap_themselves<T: Real>() {
    family::<T>(64, |random| {
        let (length, noise) = (random.size(30.0, 300.0), [0.0, 0.45][random.below(2)]);
        let (bend, tip) = (
            [length / 2.0, length * random.between(-0.2, 0.2)],
            [length, 0.0],
        );
        let points = rough::<T>(random, &[[0.0, 0.0], bend, tip, bend, [0.0, 0.0]], noise);
        assert_one_overlap(
            &meet_itself(&through(&points, random.coin())),
            [[0.0, 0.0], tip],
            2.0,
        );
    });
}

fn outlines_run_twice_overlap_themselves<T: Real>() {
    family::<T>(32, |random| {
        let once = outline(random);
        let twice = [&once[..], &once[1..]].concat();
        let noise = [0.0, 0.4][random.below(2)];
        // The two ends of the open curve also meet each other, two laps apart.
        let mut found = meet_itself(&through(&rough::<T>(random, &twice, noise), false));
        assert_eq!(found.len(), 2, "{found:?}");
        found.retain(|result| passages(&[*result]) != [Some(Passage::Unknown)]);
        assert_one_overlap(&found, [once[0]; 2], 1.0);
        let found = meet_itself(&closed::<T>(random, &twice, noise));
        assert!(
            kinds(&found) == [Kind::Overlap] && found[0].u() < found[0].v(),
            "{found:?}"
        );
    });
}

/// Time is measured in a benchmark; boxes and bytes are the same on every run.
#[test]
fn work_and_memory_grow_linearly_with_fine_noisy_segments() {
    let cost = |count: usize| {
        let random = &mut Random(1);
        let line: Vec<[f64; 2]> = (0..=count)
            .map(|k| [k as f64 / 8.0, 9.0 * (k as f64 / 200.0).sin()])
            .collect();
        let [a, b] = [(); 2].map(|()| through(&random.nudged(&line, 0.25), false));
        let mut solver = solver(1.0);
        let mut boxes = 0;
        let bytes = allocation_counter::measure(|| {
            let found = solver.intersect(&a, &b).unwrap();
            assert_overlaps(found, &[[0.0, 0.0, count as f64, count as f64]]);
            boxes = found.boxes() as u64;
        });
        [boxes, bytes.bytes_max]
    };
    let (small, large) = (cost(500), cost(5000));
    assert!(
        (0..2).all(|k| large[k] <= 15 * small[k]),
        "{small:?} {large:?}"
    );
    // Each segment is within two tolerances of about thirty others.
    assert!(large[0] <= 5000 * 10, "{large:?}");
}
