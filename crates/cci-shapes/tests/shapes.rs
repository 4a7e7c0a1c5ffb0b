//! Boolean operations, held to identities of area and to winding numbers. Each runs at every precision.

use cci::{AnyCurve, Bezier, Curve, Ellipse, Path, Solver, Spline, Winding};
use cci_shapes::Operation::{Difference, Intersection, Union, Xor};
use cci_shapes::{
    Error, Fill, Operand, Operation, Shape, Side, combine, combine_with, remove_overlaps,
};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

every_scalar!(
    areas_add_up,
    twenty_operations_chained,
    a_result_fed_back_does_not_grow,
    segments_know_their_origin,
    holes_know_their_outline,
    the_fill_rules_differ,
    open_and_empty_operands,
);

const OPERATIONS: [Operation; 4] = [Union, Intersection, Difference, Xor];

/// Discs, polygons and loops of cubics on a small grid, where they often touch and overlap.
#[derive(Clone, Debug)]
enum Outline {
    Disc([i8; 2], i8),
    Polygon(Vec<[i8; 2]>),
    Cubics(Vec<[[i8; 2]; 3]>),
}

fn outline() -> impl Strategy<Value = Outline> {
    let point = || [-3..=3_i8, -3..=3_i8];
    prop_oneof![
        (point(), 1..=3_i8).prop_map(|(centre, radius)| Outline::Disc(centre, radius)),
        vec(point(), 3..6).prop_map(Outline::Polygon),
        vec([point(), point(), point()], 1..4).prop_map(Outline::Cubics),
    ]
}

impl Outline {
    fn curve<T: Real>(&self) -> AnyCurve<T, 2> {
        let point = |p: &[i8; 2]| p.map(|x| num::<T>(x.into()));
        match self {
            Self::Disc(centre, radius) => {
                let circle = Ellipse::circle(point(centre), num((*radius).into()));
                Spline::arc(circle, T::zero(), pi::<T>() * num(2.0))
                    .unwrap()
                    .to_any()
            }
            Self::Polygon(corners) => {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                Path::closed(sides.map(|(p, q)| Bezier::new([p, q].map(point)).unwrap()))
                    .unwrap()
                    .to_any()
            }
            Self::Cubics(parts) => {
                let cubics = parts.iter().zip(parts.iter().cycle().skip(1));
                let cubics = cubics
                    .map(|([p, q, r], [s, ..])| Bezier::new([p, q, r, s].map(point)).unwrap());
                Path::closed(cubics).unwrap().to_any()
            }
        }
    }
}

fn pi<T: Real>() -> T {
    T::zero().acos() * num(2.0)
}

fn square<T: Real>(lo: i8, hi: i8) -> AnyCurve<T, 2> {
    Outline::Polygon(vec![[lo, lo], [hi, lo], [hi, hi], [lo, hi]]).curve()
}

fn cases<T: Real>(count: u32) -> u32 {
    if T::epsilon() < num(f64::EPSILON) {
        count / 16
    } else {
        count
    }
}

fn nonzero<T: Real>(a: &impl Operand<T>, b: &impl Operand<T>, operation: Operation) -> Shape<T> {
    combine(a, b, operation, Fill::NonZero).unwrap()
}

fn segments<T: Real>(shape: &Shape<T>) -> usize {
    shape
        .contours()
        .iter()
        .map(|contour| contour.segments().len())
        .sum()
}

fn areas_add_up<T: Real>() {
    let operands = (vec(outline(), 1..3), vec(outline(), 1..3));
    check(
        cases::<T>(64),
        (operands, select(&[Fill::NonZero, Fill::EvenOdd])),
        |((a, b), fill)| {
            let [a, b] = [a, b].map(|all| Vec::from_iter(all.iter().map(Outline::curve::<T>)));
            let shapes = OPERATIONS.map(|operation| combine(&a, &b, operation, fill).unwrap());
            let [union, common, rest, xor] = shapes.each_ref().map(Shape::area);
            let [a, b] = [a, b].map(|operand| remove_overlaps(&operand, fill).unwrap().area());
            // The outlines are under 256 long, and move by 16 tolerances at most.
            let slack = shapes[0].tolerance() * num(4096.0);
            for error in [
                union + common - a - b,
                rest + common - a,
                xor + common - union,
            ] {
                assert!(error.abs() <= slack, "{error}");
            }
        },
    );
}

fn twenty_operations_chained<T: Real>() {
    check(
        cases::<T>(16),
        vec((outline(), select(&[Union, Union, Difference, Xor])), 20),
        |steps| {
            let mut shape = remove_overlaps(&square::<T>(-2, 2), Fill::NonZero).unwrap();
            let probes = (0..64).map(|k| {
                [k % 8, k / 8]
                    .map(|i| num::<T>(f64::from(i) * 0.8731 - 3.0917 + f64::from(k) * 0.0013))
            });
            let mut probes =
                Vec::from_iter(probes.map(|p| (p, p.iter().all(|x| x.abs() < num(2.0)))));
            for (outline, operation) in steps {
                let curve = outline.curve();
                shape = nonzero(&shape, &curve, operation);
                let leeway = shape.tolerance() * num(32.0);
                probes.retain(|&(point, _)| cci::nearest(&curve, point).unwrap().distance > leeway);
                for (point, is_in) in &mut probes {
                    let is_in_new = cci::winding(&curve, *point).unwrap().is_nonzero();
                    *is_in = match operation {
                        Union => *is_in || is_in_new,
                        Difference => *is_in && !is_in_new,
                        _ => *is_in != is_in_new,
                    };
                }
            }
            let all = Path::compound(shape.contours().to_vec()).unwrap();
            for (point, is_in) in probes {
                assert_eq!(
                    cci::winding(&all, point).unwrap(),
                    Winding::Number(is_in.into())
                );
            }
        },
    );
}

fn a_result_fed_back_does_not_grow<T: Real>() {
    let discs =
        [[0, 0], [1, 1], [3, 0], [0, 2]].map(|centre| Outline::Disc(centre, 2).curve::<T>());
    let first = remove_overlaps(&discs, Fill::NonZero).unwrap();
    let last = (0..5).fold(first.clone(), |shape, _| nonzero(&shape, &first, Union));
    assert_eq!(segments(&last), segments(&first));
    assert!(nonzero(&last, &first, Xor).contours().is_empty());
}

fn segments_know_their_origin<T: Real>() {
    let operands = [square::<T>(0, 3), Outline::Disc([3, 3], 2).curve()];
    let bitten = nonzero(&operands[0], &operands[1], Difference);
    assert!((bitten.area() - (num::<T>(9.0) - pi())).abs() <= bitten.tolerance());
    assert_eq!(segments(&bitten), 5);
    for (span, origin) in bitten.contours()[0].spans().iter().zip(bitten.origins(0)) {
        let is_arc = origin.operand == Side::B;
        assert_eq!(
            (span.curve.degree(), origin.end < origin.start),
            (1 + usize::from(is_arc), is_arc)
        );
        for (t, end) in [(origin.start, T::zero()), (origin.end, T::one())] {
            let (p, q) = (
                operands[usize::from(is_arc)].point_at(t),
                span.curve.point_at(end),
            );
            assert!((p[0] - q[0]).hypot(p[1] - q[1]) <= bitten.tolerance());
        }
    }
}

fn holes_know_their_outline<T: Real>() {
    let rings = remove_overlaps(&[3, 1, 4, 2].map(|k| square::<T>(-k, k)), Fill::EvenOdd).unwrap();
    let area = |contour: usize| rings.contours()[contour].signed_area();
    let holes =
        (0..4).filter_map(|contour| Some([area(contour), area(rings.outline_of(contour)?)]));
    assert_eq!(
        Vec::from_iter(holes),
        [[-36.0, 64.0], [-4.0, 16.0]].map(|areas| areas.map(num::<T>))
    );
}

fn the_fill_rules_differ<T: Real>() {
    let clockwise = Outline::Polygon(vec![[5, 0], [5, 1], [6, 1], [6, 0]]).curve();
    let outlines = [square::<T>(0, 2), square(1, 3), clockwise];
    let areas = [Fill::NonZero, Fill::EvenOdd, Fill::Positive]
        .map(|fill| remove_overlaps(&outlines, fill).unwrap().area());
    assert_eq!(areas, [8.0, 7.0, 7.0].map(num));
}

fn open_and_empty_operands<T: Real>() {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.005]].map(|p| p.map(num::<T>));
    let ajar = [square(2, 3), Path::polyline(corners).unwrap().to_any()];
    let open = Error::Open {
        operand: Side::B,
        subpath: 1,
    };
    assert_eq!(
        combine(&square(0, 1), &ajar, Union, Fill::NonZero),
        Err(open)
    );
    let (mut solver, nothing) = (
        Solver::new().with_tolerance(num(0.01)).unwrap(),
        nonzero(&square::<T>(0, 1), &square(1, 2), Intersection),
    );
    let closed = combine_with(&mut solver, &nothing, &ajar, Union, Fill::NonZero).unwrap();
    assert_eq!((closed.area(), nothing.contours().len()), (num(1.5), 0));
    assert!(nonzero(&nothing, &nothing, Xor).contours().is_empty());
}

#[cfg(feature = "geo-types")]
#[test]
fn polygons_come_back_with_their_holes() {
    let frame = nonzero(&square::<f64>(0, 3), &square(1, 2), Difference);
    let polygons = geo_types::MultiPolygon::try_from(&frame).unwrap();
    assert_eq!((polygons.0.len(), polygons.0[0].interiors().len()), (1, 1));
    assert_eq!(Path::try_from(&polygons).unwrap().signed_area(), 8.0);
}
