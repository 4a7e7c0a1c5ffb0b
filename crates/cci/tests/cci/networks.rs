//! Networks of any set of curves, held to their rules.

use cci::{AnyCurve, Curve, Edge, Intersection, Network, Path, Point, Solver};
use cci_testkit::{Real, check, every_scalar, f64_and_wider, num};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{bezier, cases, circle, control_points, grid_points, polygon, polyline};

f64_and_wider!(curves_in_general_position);
every_scalar!(
    curves_on_a_grid,
    curves_in_space,
    noisy_copies_at_a_tolerance,
    circles_that_touch_and_coincide,
    a_shared_stretch_lists_its_curves,
    merging_does_not_drift,
    the_inside_of_an_edge_is_clear_of_a_tangency,
    faces_know_their_holes,
    nothing_and_points,
);

fn distance<T: Real, const D: usize>(p: Point<T, D>, q: Point<T, D>) -> T {
    (0..D).fold(T::zero(), |sum, k| sum.hypot(p[k] - q[k]))
}

/// The network, after checking each of its rules.
#[track_caller]
fn network<T: Real, const D: usize>(curves: &[AnyCurve<T, D>], tolerance: f64) -> Network<T, D> {
    let solver = |tolerance: T| {
        Solver::new()
            .with_tolerance(tolerance.max(T::min_positive_value()))
            .unwrap()
    };
    let network = solver(num(tolerance)).network(curves).unwrap();
    // Whatever is reported at a quarter of the tolerance is within the whole of it.
    let (mut solver, vertices) = (solver(network.tolerance() / num(4.0)), network.vertices());
    let leeway = network.tolerance() * num(16.0);
    for (index, &vertex) in vertices.iter().enumerate() {
        let is_apart = |&other| distance(vertex, other) > network.tolerance() * num(0.99);
        assert!(
            vertices[..index].iter().all(is_apart),
            "{vertex:?} is there twice"
        );
    }
    for edge in network.edges() {
        let points = Vec::from_iter(edge.curve().points());
        assert_eq!(
            [points[0], points[points.len() - 1]],
            edge.vertices().map(|k| vertices[k])
        );
        assert!(
            points.iter().any(|&point| point != points[0]),
            "an edge is a point"
        );
        for other in network.edges().take(edge.index()) {
            assert_meet_at_vertices(&mut solver, &network, [edge, other]);
        }
    }
    for walk in network.walks() {
        let (curve, mut at) = (&curves[walk.curve()], walk.vertices()[0]);
        for track in walk.tracks() {
            let edge = network.edge(track.along.edge());
            let side = usize::from(track.along.is_forward());
            assert_eq!(edge.vertices()[1 - side], at, "a walk is broken");
            assert!(edge.tracks().any(|listed| listed == track));
            at = edge.vertices()[side];
            for share in [0.01, 0.3, 0.5, 0.99] {
                let point = curve.point_at(track.range.lo + track.range.width() * num(share));
                assert!(cci::nearest(&edge.curve(), point).unwrap().distance <= leeway);
            }
        }
    }
    network
}

#[track_caller]
fn assert_meet_at_vertices<T: Real, const D: usize>(
    solver: &mut Solver<T, D>,
    network: &Network<T, D>,
    [e, f]: [Edge<'_, T, D>; 2],
) {
    let leeway = network.tolerance() * num(16.0);
    let corners = [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter();
    let shared = corners.filter(|&[i, j]| e.vertices()[i] == f.vertices()[j]);
    for result in solver.intersect(&e.curve(), &f.curve()).unwrap().iter() {
        let is_near = |[i, _]: [usize; 2]| {
            distance(result.point(), network.vertices()[e.vertices()[i]]) <= leeway
        };
        let is_fine = match result {
            Intersection::Overlap(it) => distance(it.start.point, it.end.point) <= leeway,
            Intersection::Touch(at) if at.gap > network.tolerance() * num(0.99) => true,
            _ => shared.clone().any(|[i, j]| {
                is_near([i, j])
                    || result
                        .meeting()
                        .unwrap()
                        .bounds
                        .contains(num(i as f64), num(j as f64))
            }),
        };
        assert!(is_fine, "{e:?} and {f:?} meet in {result:?}");
    }
}

fn beziers<T: Real, const D: usize>(all: &[Vec<[f64; D]>]) -> Vec<AnyCurve<T, D>> {
    all.iter().map(|points| bezier(points).to_any()).collect()
}

fn curves_in_general_position<T: Real>() {
    check(
        cases::<T>(32),
        vec(control_points::<2>(1..=4), 1..6),
        |all| {
            let curves = beziers::<T, 2>(&all);
            let within = curves
                .iter()
                .map(|a| cci::self_intersections(a).unwrap().len());
            let pairs = (0..curves.len()).flat_map(|i| (0..i).map(move |j| [i, j]));
            let between = pairs.map(|[i, j]| cci::intersect(&curves[i], &curves[j]).unwrap().len());
            let (network, crossings) =
                (network(&curves, 0.0), within.chain(between).sum::<usize>());
            assert_eq!(network.vertices().len(), 2 * curves.len() + crossings);
            assert_eq!(network.edges().len(), curves.len() + 2 * crossings);
        },
    );
}

fn curves_on_a_grid<T: Real>() {
    check(cases::<T>(64), vec(grid_points::<2>(0..=3), 1..7), |all| {
        network(&beziers::<T, 2>(&all), 0.0).faces().unwrap();
    });
}

fn curves_in_space<T: Real>() {
    check(cases::<T>(48), vec(grid_points::<3>(0..=3), 1..9), |all| {
        network(&beziers::<T, 3>(&all), 0.0);
    });
    let axes = [0, 1, 2].map(|k| {
        Vec::from([-1.0, 2.0].map(|x| std::array::from_fn(|i| if i == k { x } else { 0.0 })))
    });
    let star = network(&beziers::<T, 3>(&axes), 0.0);
    assert_eq!((star.vertices().len(), star.edges().len()), (7, 6));
}

fn noisy_copies_at_a_tolerance<T: Real>() {
    let noises = vec(control_points::<2>(5..=5), 2..5);
    check(
        cases::<T>(64),
        (grid_points::<2>(2..=5), noises, 1..40, any::<bool>()),
        |(corners, noises, tenths, is_curved)| {
            let copy = |noise: &Vec<[f64; 2]>| {
                let shake = |(p, by): (&[f64; 2], &[f64; 2])| {
                    [0, 1].map(|k| p[k] + by[k] * f64::from(tenths) * 1e-4)
                };
                let points = Vec::from_iter(corners.iter().zip(noise).map(shake));
                if is_curved {
                    bezier(&points).to_any()
                } else {
                    polygon::<T>(&points).to_any()
                }
            };
            let network = network(&Vec::from_iter(noises.iter().map(copy)), 1e-3);
            assert!(
                is_curved
                    || network
                        .walks()
                        .all(|walk| walk.vertices()[0] == walk.vertices()[1])
            );
            network.faces().unwrap();
        },
    );
}

fn circles_that_touch_and_coincide<T: Real>() {
    check(cases::<T>(32), vec((-2..=2, -2..=2, 1..=3), 2..6), |all| {
        let one =
            |&(x, y, r): &(i32, i32, i32)| circle::<T>([x.into(), y.into()], r.into()).to_any();
        let network = network(&Vec::from_iter(all.iter().map(one)), 0.0);
        assert!(network.edges().all(|edge| edge.curve().degree() == 2));
        network.faces().unwrap();
    });
}

fn a_shared_stretch_lists_its_curves<T: Real>() {
    let lines = [[0.0, 4.0], [3.0, 1.0], [1.0, 5.0]].map(|ends| Vec::from(ends.map(|x| [x, 0.0])));
    let network = network(&beziers::<T, 2>(&lines), 0.0);
    let counts = Vec::from_iter(network.edges().map(|edge| edge.tracks().count()));
    assert_eq!(counts, [1, 3, 2, 1]);
    let listed = network
        .edge(1)
        .tracks()
        .map(|it| (it.curve, [it.range.lo, it.range.hi], it.along.is_forward()));
    let expected = [
        (2, [0.0, 0.5], true),
        (1, [0.0, 1.0], false),
        (0, [0.25, 0.75], true),
    ];
    assert_eq!(
        Vec::from_iter(listed),
        expected.map(|(curve, range, way)| (curve, range.map(num), way))
    );
}

fn merging_does_not_drift<T: Real>() {
    let comb =
        Vec::from_iter((0..100).map(|k| Vec::from([0.0, 1.0].map(|y| [f64::from(k) * 0.0006, y]))));
    let teeth = network(&beziers::<T, 2>(&comb), 1e-3).edges().len();
    // An edge stands for teeth within 16 tolerances to each side, and the comb is 59 wide.
    assert!((2..=60).contains(&teeth), "{teeth}");
}

fn the_inside_of_an_edge_is_clear_of_a_tangency<T: Real>() {
    let (disc, frame) = (
        circle::<T>([0.0, 0.0], 1.0),
        polygon(&[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]),
    );
    let network = network(&[disc.to_any(), frame.to_any()], 0.0);
    assert_eq!(network.edges().len(), 12);
    for edge in network.edges() {
        let is_of_disc = edge.tracks().all(|track| track.curve == 0);
        let winding = if is_of_disc {
            cci::winding(&frame, edge.inside())
        } else {
            cci::winding(&disc, edge.inside())
        };
        assert_eq!(winding.unwrap(), cci::Winding::Number(is_of_disc.into()));
    }
}

fn faces_know_their_holes<T: Real>() {
    let rings = [
        ([0.0, 0.0], 1.0),
        ([0.0, 0.0], 9.0),
        ([0.0, 0.0], 3.0),
        ([6.0, 0.0], 1.0),
    ];
    let network = network(
        &rings.map(|(centre, radius)| circle::<T>(centre, radius).to_any()),
        0.0,
    );
    let faces = network.faces().unwrap();
    let halves = Vec::from_iter(
        network
            .walks()
            .map(|walk| walk.tracks().next().unwrap().along),
    );
    let (inside, outside) = (
        |k: usize| faces.left_of(halves[k]),
        |k: usize| faces.left_of(halves[k].reversed()),
    );
    assert_eq!(faces.count(), 5);
    assert_eq!(
        [0, 1, 2, 3].map(outside),
        [inside(2), 0, inside(1), inside(1)]
    );
    assert_eq!(
        (0..4).fold(halves[0], |half, _| faces.next(half)),
        halves[0]
    );
}

fn nothing_and_points<T: Real>() {
    assert_eq!(network::<T, 2>(&[], 0.0).faces().unwrap().count(), 1);
    let line: Path<T, 2> = polyline(&[[0.0, 0.0], [0.0, 0.0], [2.0, 0.0]]);
    let network = network(
        &[
            line.to_any(),
            bezier(&[[1.0, 0.0]]).to_any(),
            bezier(&[[1.0, 1.0]]).to_any(),
        ],
        0.0,
    );
    assert_eq!((network.vertices().len(), network.edges().len()), (4, 2));
}
