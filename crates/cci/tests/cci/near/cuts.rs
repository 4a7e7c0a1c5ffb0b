//! Cutting two curves at their intersections.

use cci::Sharing::{Against, Alone, Along};
use cci::{Curve, Cut, CutPiece, Path, Point, Sharing, Solver};
use cci_testkit::{Real, check, every_scalar, num};

use super::{circle, nurbs, tolerance};
use crate::support::{
    assert_near, bezier, cases, control_points, gap, grid_points, polygon, polyline,
};

every_scalar!(
    both_curves_get_the_same_vertices,
    a_seam_is_no_cut,
    a_cut_at_a_joint_keeps_it_and_leaves_no_sliver,
    tangencies_ends_and_points,
    overlaps_are_pieces_of_both,
    branches_through_one_point_share_a_vertex,
    polygons_on_a_grid_lose_no_length,
    a_tolerance_closes_gaps,
    subpaths_that_meet_are_cut_apart,
    copies_a_few_tolerances_apart_leave_no_crossing_and_no_point,
    an_overlap_ends_at_a_shared_corner,
    crossings_a_rounding_apart_are_one_point,
);

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];

fn ends<T: Real, const D: usize>(piece: &CutPiece<T, D>) -> [Point<T, D>; 2] {
    let domain = piece.path.domain();
    [domain.lo, domain.hi].map(|t| piece.path.point_at(t))
}

fn sharing<T: Real>(pieces: &[CutPiece<T, 2>]) -> Vec<Sharing> {
    pieces.iter().map(|piece| piece.sharing).collect()
}

fn segments<T: Real>(pieces: &[CutPiece<T, 2>]) -> Vec<usize> {
    pieces
        .iter()
        .map(|piece| piece.path.segments().len())
        .collect()
}

/// The cut, after checking that its pieces join bit for bit and that each cut is one of both curves.
#[track_caller]
fn cut<T: Real, const D: usize>(a: &impl Curve<T, D>, b: &impl Curve<T, D>) -> Cut<T, D> {
    let cut = cci::cut(a, b).unwrap();
    for (own, other) in [(&cut.a, &cut.b), (&cut.b, &cut.a)] {
        for pair in own.windows(2).filter(|it| it[0].subpath == it[1].subpath) {
            let vertex = ends(&pair[0])[1];
            assert_eq!(vertex, ends(&pair[1])[0]);
            assert!(
                other.iter().flat_map(ends).any(|end| end == vertex),
                "{vertex:?}"
            );
        }
        for piece in own {
            for pair in piece.path.spans().windows(2) {
                assert_eq!(pair[0].curve.points().last(), pair[1].curve.points().next());
            }
        }
    }
    cut
}

fn both_curves_get_the_same_vertices<T: Real>() {
    check(
        cases::<T>(32),
        (control_points::<2>(3..=6), control_points(1..=4)),
        |(a, b)| {
            let (a, b) = (nurbs::<T, 2>(3, &a), bezier(&b));
            let (cut, count) = (cut(&a, &b), cci::intersect(&a, &b).unwrap().len());
            assert_eq!([cut.a.len(), cut.b.len()], [count + 1; 2]);
            for piece in &cut.a {
                let on = piece.path.spans()[0].curve.point_at(num(0.5));
                let foot = cci::nearest(&a, on).unwrap();
                assert!(
                    foot.distance <= tolerance(&a, &b)
                        && piece.start < foot.t
                        && foot.t < piece.end
                );
            }
        },
    );
    let arch = bezier::<T, 3>(&[[0.0, 0.0, 0.0], [1.0, 0.0, 2.0], [2.0, 0.0, 0.0]]);
    assert_eq!(
        cut(&arch, &bezier(&[[-1.0, 0.0, 0.3], [3.0, 0.0, 0.4]]))
            .a
            .len(),
        3
    );
}

fn a_seam_is_no_cut<T: Real>() {
    let (square, knife) = (polygon::<T>(&SQUARE), bezier(&[[1.0, -1.0], [1.0, 5.0]]));
    let halves = cut(&square, &knife).a;
    assert_eq!(segments(&halves), [3, 3]);
    assert_eq!(ends(&halves[0])[0], ends(&halves[1])[1]);
    assert_near(halves[1].start, num(2.75), 16.0);
    assert_near(halves[1].end, num(0.25), 16.0);
    let rings = cut(&circle::<T>([0.0, 0.0], 5.0), &circle([8.0, 0.0], 5.0));
    assert_eq!([rings.a.len(), rings.b.len()], [2, 2]);
    // Only the subpath that is met is opened.
    let hole = polygon(&[[2.0, 2.0], [2.0, 3.0], [3.0, 2.0]]);
    let pieces = cut(&Path::compound([hole.clone(), square]).unwrap(), &knife).a;
    assert!(pieces.iter().map(|it| it.subpath).eq([0, 1, 1]) && pieces[0].path == hole);
}

fn a_cut_at_a_joint_keeps_it_and_leaves_no_sliver<T: Real>() {
    let far = polygon(&[[9.0, 0.0], [9.0, 1.0], [8.0, 0.0]]);
    let corners = [[0.1, 0.3], [4.0, 0.0], [3.7, 4.1], [0.0, 4.0]];
    // The seam's parameter is also the end of the subpath before, or the start of the one after.
    for parts in [
        [polygon::<T>(&corners), far.clone()],
        [far, polygon(&corners)],
    ] {
        let [p, q] = [corners[0], corners[2]].map(|it| it.map(num::<T>));
        let beyond = |t: f64| [0, 1].map(|k| p[k] + (q[k] - p[k]) * num(t));
        let knife = cci::Bezier::new([beyond(-0.3), beyond(1.7)]).unwrap();
        let cut = cut(&Path::compound(parts).unwrap(), &knife);
        assert_eq!(ends(&cut.b[1]), [p.into(), q.into()]);
        let mut counts = segments(&cut.a);
        counts.sort_unstable();
        assert_eq!(counts, [2, 2, 3]);
    }
}

fn tangencies_ends_and_points<T: Real>() {
    let ring = circle::<T>([0.0, 0.0], 5.0);
    let touched = cut(&ring, &bezier(&[[7.0, 1.0], [-1.0, 7.0]]));
    assert_eq!(
        [segments(&touched.a), segments(&touched.b)],
        [vec![5], vec![1, 1]]
    );
    assert_eq!(ends(&touched.a[0]), [ends(&touched.b[0])[1]; 2]);
    let stem = bezier(&[[3.0, 4.0], [9.0, 9.0]]);
    let joined = cut(&ring, &stem);
    assert_eq!(ends(&joined.a[0]), [stem.point_at(T::zero()); 2]);
    assert_eq!(joined.b[0].path, Path::open([stem]).unwrap());
    let pricked = cut(&polyline::<T>(&SQUARE), &bezier(&[[4.0, 1.0]]));
    assert_eq!(
        [segments(&pricked.a), segments(&pricked.b)],
        [vec![2, 2], vec![1]]
    );
}

fn overlaps_are_pieces_of_both<T: Real>() {
    let square = polygon::<T>(&SQUARE);
    let neighbours = cut(
        &square,
        &polygon(&[[4.0, 1.0], [6.0, 1.0], [6.0, 3.0], [4.0, 3.0]]),
    );
    assert_eq!(
        [sharing(&neighbours.a), sharing(&neighbours.b)],
        [[Against, Alone], [Alone, Against]]
    );
    let [from, to] = ends(&neighbours.a[0]);
    assert_eq!(ends(&neighbours.b[1]), [to, from]);
    // The shared corner is the seam of both.
    let nested = cut(&square, &polygon(&SQUARE.map(|it| it.map(|x| x / 2.0))));
    assert_eq!(
        [sharing(&nested.a), sharing(&nested.b)],
        [[Alone, Along]; 2]
    );
    assert_eq!(segments(&nested.a), [4, 2]);
    for (corners, way) in [
        ([0, 1, 2, 3], Along),
        ([2, 3, 0, 1], Along),
        ([1, 0, 3, 2], Against),
    ] {
        let same = cut(&square, &polygon(&corners.map(|i| SQUARE[i])));
        assert_eq!([sharing(&same.a), sharing(&same.b)], [[way]; 2]);
        assert_eq!(same.a[0].path, square);
    }
}

fn branches_through_one_point_share_a_vertex<T: Real>() {
    let bow_tie = polygon::<T>(&[[-3.0, -7.0], [6.0, 14.0], [9.0, -1.0], [-18.0, 2.0]]);
    let cut = cut(&bezier(&[[10.0, -90.0], [-1.0, 9.0]]), &bow_tie);
    assert_eq!([cut.a.len(), cut.b.len()], [2, 2]);
    assert!(
        cut.b
            .iter()
            .flat_map(ends)
            .all(|end| end == ends(&cut.a[0])[1])
    );
}

fn polygons_on_a_grid_lose_no_length<T: Real>() {
    let length = |path: &Path<T, 2>| {
        let side = |it: &cci::Span<T, 2>| gap(&it.curve, T::zero(), &it.curve, T::one());
        path.spans()
            .iter()
            .map(side)
            .fold(T::zero(), |sum, it| sum + it)
    };
    check(
        cases::<T>(64),
        (grid_points::<2>(2..=4), grid_points(2..=4)),
        |(a, b)| {
            let [a, b] =
                [a, b].map(|it| Path::polygon(it.iter().map(|p| p.map(num::<T>))).unwrap());
            let cut = cut(&a, &b);
            for (whole, pieces) in [(&a, &cut.a), (&b, &cut.b)] {
                let lengths = pieces.iter().map(|piece| length(&piece.path));
                assert_near(
                    lengths.clone().fold(T::zero(), |sum, it| sum + it),
                    length(whole),
                    4096.0,
                );
                // Cuts of these segments are at least 1/1024 apart.
                assert!(length(whole) == T::zero() || lengths.clone().all(|it| it > num(1e-3)));
            }
        },
    );
}

fn a_tolerance_closes_gaps<T: Real>() {
    let (bar, stem) = (
        bezier::<T, 2>(&[[0.0, 0.0], [4.0, 0.0]]),
        bezier(&[[1.0, 0.005], [1.0, 3.0]]),
    );
    assert_eq!(cut(&bar, &stem).a.len(), 1);
    let cut = Solver::new()
        .with_tolerance(num(0.01))
        .unwrap()
        .cut(&bar, &stem)
        .unwrap();
    assert_eq!([cut.a.len(), cut.b.len()], [2, 1]);
    assert_eq!(ends(&cut.a[0])[1], ends(&cut.b[0])[0]);
}

fn subpaths_that_meet_are_cut_apart<T: Real>() {
    let squares = [
        [[1.0, 1.0], [1.0, 0.0], [2.0, 0.0], [2.0, 1.0]],
        [[1.0, 1.0], [1.0, 2.0], [0.0, 2.0], [0.0, 1.0]],
    ];
    let a = Path::compound(squares.map(|corners| polygon::<T>(&corners))).unwrap();
    let pieces = cut(
        &a,
        &polygon(&[[1.0, 1.0], [2.0, 1.0], [2.0, 2.0], [1.0, 2.0]]),
    )
    .a;
    assert_eq!(sharing(&pieces), [Alone, Against, Against, Alone]);
    assert_eq!(segments(&pieces), [3, 1, 1, 3]);

    let halves = Path::compound([0.0, 1.0].map(|x| polyline::<T>(&[[x, 0.0], [x + 1.0, 0.0]])));
    let pieces = cut(&halves.unwrap(), &polyline(&[[0.0, 0.0], [2.0, 0.0]])).b;
    assert_eq!(sharing(&pieces), [Along, Along]);
    assert_eq!(ends(&pieces[0])[1], [T::one(), T::zero()].into());
}

fn copies_a_few_tolerances_apart_leave_no_crossing_and_no_point<T: Real>() {
    let step = [
        [0.0, 0.0],
        [1.0, 0.0],
        [1.0, 1.0],
        [2.0, 1.0],
        [2.0, 2.0],
        [0.0, 2.0],
    ];
    let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    for (corners, [dx, dy]) in [(&step[..], [-0.0018, -0.0034]), (&square, [0.0012, 0.0005])] {
        let moved = Vec::from_iter(corners.iter().map(|[x, y]| [x + dx, y + dy]));
        let mut solver = Solver::<T, 2>::new().with_tolerance(num(1e-3)).unwrap();
        let Cut { a, b, .. } = solver.cut(&polygon(corners), &polygon(&moved)).unwrap();
        for piece in a.iter().chain(&b) {
            let bounds = piece.path.bounding_box();
            assert_ne!(bounds.min, bounds.max);
        }
        for p in a.iter().filter(|piece| piece.sharing == Alone) {
            for q in b.iter().filter(|piece| piece.sharing == Alone) {
                for hit in cci::intersect(&p.path, &q.path).unwrap().iter() {
                    let is_there = |end: Point<T, 2>| {
                        (end[0] - hit.point()[0]).hypot(end[1] - hit.point()[1]) < num(1e-4)
                    };
                    assert!(
                        ends(p).into_iter().any(is_there) && ends(q).into_iter().any(is_there),
                        "{hit:?}"
                    );
                }
            }
        }
    }
}

fn an_overlap_ends_at_a_shared_corner<T: Real>() {
    let corner = [1090.136, 2112.0];
    let a = polyline::<T>(&[[806.736, 2112.0], corner, [996.104, 1555.872]]);
    let b = polyline::<T>(&[[493.88, 2112.0], corner, [1046.072, 1847.616]]);
    let Cut { a, b, .. } = cut(&a, &b);
    for pieces in [a, b] {
        let shared = Vec::from_iter(pieces.iter().filter(|piece| piece.sharing == Along));
        assert_eq!(shared.len(), 1);
        // In `f32`, the lines that follow are within the tolerance of each other for a long way.
        assert!(
            T::epsilon() > num(f64::EPSILON) || ends(shared[0])[1] == corner.map(num::<T>).into()
        );
    }
}

fn crossings_a_rounding_apart_are_one_point<T: Real>() {
    let (zero, one, two) = (T::zero(), T::one(), num::<T>(2.0));
    let rising = Path::polyline([[zero, zero], [one, one + T::epsilon()], [two, two]]);
    let falling = Path::polyline([[zero, two], [one - T::epsilon() / two, one], [two, zero]]);
    let cross = Path::compound([rising.unwrap(), falling.unwrap()]).unwrap();
    let Cut { a, b, .. } = cut(&cross, &cross);
    assert_eq!([a.len(), b.len()], [4, 4]);
    assert_eq!(ends(&a[0])[1], ends(&a[2])[1]);
}
