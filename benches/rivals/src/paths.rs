//! Polylines, sets of segments, outlines and NURBS.

use cavalier_contours::polyline::{PlineSource, PlineSourceMut, Polyline};
use cci::{Curve, Path, Solver, Spline};
use cci_benches::shapes::{gears, loose_segments};
use cci_benches::{Contender, bezier};
use curvo::prelude::{Intersects, NurbsCurve2D, NurbsCurve3D};
use kurbo::BezPath;
use linesweeper::{BinaryOp, FillRule, binary_op};

use crate::table::row;

pub fn rows() {
    polylines(1_000);
    polylines(100_000);
    segments(100_000);
    outlines(200);
    nurbs(50);
}

pub(crate) fn once<'a>(
    workload: &str,
    rival: &str,
    ours: impl FnMut() -> usize + 'a,
    theirs: impl FnMut() -> usize + 'a,
) {
    row(workload, rival, 1, || -> [Contender<'a>; 2] {
        [Box::new(ours), Box::new(theirs)]
    });
}

fn count<const D: usize>([a, b]: &[impl Curve<f64, D>; 2]) -> usize {
    cci::intersect(a, b).unwrap().len()
}

fn polylines(size: usize) {
    const RIVAL: &str = "cavalier_contours";
    let corners = gears(size);
    let build = || {
        corners
            .each_ref()
            .map(|corners| Path::polyline(corners.iter().copied()).unwrap())
    };
    let ours = build();
    let [a, b] = corners.each_ref().map(|corners| {
        let mut polyline = Polyline::new();
        corners.iter().for_each(|&[x, y]| polyline.add(x, y, 0.0));
        polyline
    });
    // The rival builds its index in each query.
    let theirs = || a.find_intersects(&b).basic_intersects.len();
    let name = format!("two polylines of {size}");
    once(&name, RIVAL, || count(&ours), theirs);
    once(
        &format!("{name}, built each time"),
        RIVAL,
        || count(&build()),
        theirs,
    );
    once(
        &format!("polyline of {size} against itself"),
        RIVAL,
        || cci::self_intersections(&ours[0]).unwrap().len(),
        || usize::from(a.scan_for_self_intersect()),
    );
}

fn segments(size: usize) {
    let ends = loose_segments(size);
    let ours: Vec<_> = ends.iter().map(|ends| bezier(ends)).collect();
    let theirs: Vec<_> = ends.iter().map(|&[p, q]| geo::Line::new(p, q)).collect();
    once(
        &format!("{size} loose segments"),
        "geo",
        || Solver::new().among(&ours).len(),
        || geo::sweep::Intersections::from_iter(theirs.iter().copied()).count(),
    );
}

pub(crate) fn curved_gears(cubics: usize) -> [BezPath; 2] {
    gears(3 * cubics).map(|corners| {
        let mut points: Vec<_> = corners.iter().map(|&[x, y]| (x, y)).collect();
        let mut path = BezPath::new();
        path.move_to(points[0]);
        points.rotate_left(1);
        points
            .chunks(3)
            .for_each(|p| path.curve_to(p[0], p[1], p[2]));
        path.close_path();
        path
    })
}

fn outlines(cubics: usize) {
    let [a, b] = curved_gears(cubics);
    once(
        &format!("two kurbo outlines of {cubics} cubics"),
        "linesweeper (a whole union)",
        || count(&[&a, &b].map(|path| Path::try_from(path).unwrap())),
        || {
            binary_op(&a, &b, FillRule::NonZero, BinaryOp::Union)
                .unwrap()
                .contours()
                .count()
        },
    );
}

fn nurbs(size: usize) {
    let knots: Vec<_> = (0..size + 4).map(|i| i.clamp(3, size) as f64).collect();
    let weights: Vec<_> = (0..size).map(|i| 1.0 + (i as f64).sin() / 2.0).collect();
    let plane = gears(size);
    let space = plane
        .each_ref()
        .map(|points| Vec::from_iter(points.iter().map(|&[x, y]| [x, y, (x - y) / 4.0])));

    macro_rules! race {
        ($name:literal, $points:expr, $Rival:ident, $homogeneous:expr) => {
            let ours = $points.each_ref().map(|points| {
                Spline::rational(3, knots.clone(), points.clone(), weights.clone()).unwrap()
            });
            let [a, b] = $points.each_ref().map(|points| {
                let weighted = points
                    .iter()
                    .zip(&weights)
                    .map(|(p, &w)| $homogeneous(p.map(|x| x * w), w).into());
                $Rival::try_new(3, weighted.collect(), knots.clone()).unwrap()
            });
            once(
                &format!("{} NURBS of {size} points", $name),
                "curvo",
                || count(&ours),
                || a.find_intersection(&b, None).map_or(0, |found| found.len()),
            );
        };
    }
    race!("plane", plane, NurbsCurve2D, |[x, y]: [f64; 2], w| [
        x, y, w
    ]);
    race!("space", space, NurbsCurve3D, |[x, y, z]: [f64; 3], w| [
        x, y, z, w
    ]);
}
