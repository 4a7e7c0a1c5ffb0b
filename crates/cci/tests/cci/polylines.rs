//! Polylines, and how paths are stored.

use cci::{AnyCurve, Curve, CurveError, Ellipse, Path, Spline, intersect, self_intersections};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use crate::support::*;

every_scalar!(
    polylines_are_the_paths_of_their_sides,
    bad_polylines,
    segments_come_back_as_they_were_given,
);

fn points<T: Real>(corners: &[[f64; 2]]) -> Vec<[T; 2]> {
    corners.iter().map(|corner| corner.map(num::<T>)).collect()
}

fn polylines_are_the_paths_of_their_sides<T: Real>() {
    check(50, grid_points::<2>(1..=6), |corners| {
        assert_eq!(
            Path::polyline(points::<T>(&corners)),
            Ok(polyline(&corners))
        );
        let closed = Path::polygon(points::<T>(&corners)).unwrap();
        assert_eq!(closed, polygon(&corners));
        let repeated = usize::from(corners.first() == corners.last());
        assert_eq!(closed.segments().len(), corners.len() - repeated);
    });
}

fn bad_polylines<T: Real>() {
    let too_few = CurveError::TooFewPoints {
        degree: 1,
        found: 1,
    };
    for (corners, error) in [
        (&[][..], CurveError::Empty),
        (&[[0.0, 0.0]], too_few),
        (
            &[[0.0, 0.0], [1.0, 0.0], [1.0, f64::NAN]],
            CurveError::NonFinitePoint { index: 2 },
        ),
    ] {
        assert_eq!(Path::polyline(points::<T>(corners)), Err(error));
        assert_eq!(Path::polygon(points::<T>(corners)), Err(error));
    }
    assert_eq!(
        Path::polyline([[T::zero(); 4]; 2]),
        Err(CurveError::Dimension { found: 4 })
    );
}

fn segments_come_back_as_they_were_given<T: Real>() {
    let arc = |sweep| {
        Spline::arc(
            Ellipse::circle([T::zero(); 2], T::one()),
            T::zero(),
            num(sweep),
        )
    };
    let spoke = AnyCurve::from(bezier::<T, 2>(&[[0.0, 0.0], [1.0, 0.0]]));
    let given = [
        [spoke.clone(), arc(4.0).unwrap().into()],
        [spoke, arc(1.0).unwrap().into()],
    ];
    let parts = [Path::open(given[0].clone()), Path::closed(given[1].clone())];
    let path = Path::compound(parts.map(Result::unwrap)).unwrap();
    let unlisted = path.clone();
    assert_eq!(&path.segments()[..4], given.as_flattened());
    let shapes = path
        .subpaths()
        .map(|subpath| (subpath.segments.len(), subpath.closed));
    assert!(shapes.eq([(2, false), (3, true)]));
    assert_eq!((path.spans().len(), path.domain().hi), (7, num(5.0)));
    assert_eq!(path, unlisted);
}

#[test]
fn a_path_can_be_listed_by_several_threads() {
    let path = polygon::<f64>(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!(path.segments().len(), 3));
        }
    });
}

#[test]
fn a_line_segment_takes_under_250_bytes() {
    let corners = (0..=1000).map(|i| [f64::from(i), f64::from(i % 2)]);
    let used = allocation_counter::measure(|| drop(Path::<f64, 2>::polyline(corners)));
    assert!(used.bytes_max < 250 * 1000, "{}", used.bytes_max);
}

/// A walk in integers that runs straight on for a while and then turns hard, so that it has both
/// simple runs and small loops.
fn walk() -> impl Strategy<Value = Vec<[i64; 2]>> {
    let turn = prop_oneof![6 => -0.5..0.5, 1 => -3.0..3.0];
    prop::collection::vec((turn, 1e4..1e6), 2..200).prop_map(|steps| {
        let (mut at, mut angle) = ([0, 0], 0.0_f64);
        let step = |(turn, length): (f64, f64)| {
            angle += turn;
            at = [
                at[0] + (length * angle.cos()) as i64,
                at[1] + (length * angle.sin()) as i64,
            ];
            at
        };
        steps.into_iter().map(step).collect()
    })
}

/// Each pair of a side of `a` and one of `b` that cross, in exact arithmetic.
fn crossing_sides(a: &[[i64; 2]], b: &[[i64; 2]]) -> Vec<[usize; 2]> {
    let straddles = |p: &[[i64; 2]], q: &[[i64; 2]]| {
        let side = |r: [i64; 2]| {
            (p[1][0] - p[0][0]) * (r[1] - p[0][1]) - (p[1][1] - p[0][1]) * (r[0] - p[0][0])
        };
        side(q[0]).signum() * side(q[1]).signum() < 0
    };
    let pairs = (1..a.len()).flat_map(|i| (1..b.len()).map(move |j| [i - 1, j - 1]));
    let cross = |&[i, j]: &[usize; 2]| straddles(&a[i..], &b[j..]) && straddles(&b[j..], &a[i..]);
    pairs.filter(cross).collect()
}

#[test]
fn walks_cross_where_their_sides_do() {
    let path =
        |walk: &[[i64; 2]]| Path::polyline(walk.iter().map(|p| p.map(|x| x as f64))).unwrap();
    let sides = |found: cci::Intersections<f64, 2>| {
        let mut sides: Vec<_> = found
            .iter()
            .map(|it| [it.u() as usize, it.v() as usize])
            .collect();
        sides.sort_unstable();
        sides
    };
    check(100, (walk(), walk()), |(a, b)| {
        let mut loops = crossing_sides(&a, &a);
        loops.retain(|[i, j]| i < j);
        assert_eq!(sides(self_intersections(&path(&a)).unwrap()), loops);
        assert_eq!(
            sides(intersect(&path(&a), &path(&b)).unwrap()),
            crossing_sides(&a, &b)
        );
    });
}
