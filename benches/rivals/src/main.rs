//! Prints cci's speed as a ratio to other libraries on the same pairs. An argument keeps only the
//! rows whose name holds it. Any further ones are files of pairs, for their slowest distance.

mod distances;
mod glyphs;
mod pairs;
mod paths;
mod table;
mod unions;

use cci_benches::{Contender, PAIRS, Pair, bezier, built, count, disjoint, meeting, over, uniform};
use curvo::prelude::{Intersects, NurbsCurve2D, NurbsCurve3D};
use lyon_geom::{CubicBezierSegment, LineSegment};

fn ours<const D: usize>(pairs: &[Pair<D>]) -> Contender<'static> {
    over(built(pairs, bezier), count)
}

fn lyon_cubic(p: &[[f64; 2]]) -> CubicBezierSegment<f64> {
    CubicBezierSegment {
        from: p[0].into(),
        ctrl1: p[1].into(),
        ctrl2: p[2].into(),
        to: p[3].into(),
    }
}

fn lyon(pairs: &[Pair<2>]) -> Contender<'static> {
    over(built(pairs, lyon_cubic), |[a, b]| {
        std::hint::black_box(&a.cubic_intersections_t(b)).len()
    })
}

fn lyon_line(pairs: &[Pair<2>]) -> Contender<'static> {
    let build = |[a, b]: &Pair<2>| {
        (
            lyon_cubic(a),
            LineSegment {
                from: b[0].into(),
                to: b[1].into(),
            },
        )
    };
    over(pairs.iter().map(build).collect(), |(a, b)| {
        std::hint::black_box(&a.line_segment_intersections_t(b)).len()
    })
}

fn kurbo_line(pairs: &[Pair<2>]) -> Contender<'static> {
    let point = |[x, y]: [f64; 2]| kurbo::Point::new(x, y);
    let build = |[a, b]: &Pair<2>| {
        let cubic = kurbo::CubicBez::new(point(a[0]), point(a[1]), point(a[2]), point(a[3]));
        (
            kurbo::PathSeg::Cubic(cubic),
            kurbo::Line::new(point(b[0]), point(b[1])),
        )
    };
    over(pairs.iter().map(build).collect(), |(a, b)| {
        std::hint::black_box(&a.intersect_line(*b)).len()
    })
}

fn points<const D: usize>(coordinates: &[[f64; D]]) -> Vec<nalgebra::Point<f64, D>> {
    coordinates.iter().map(|&point| point.into()).collect()
}

fn curvo_plane(pairs: &[Pair<2>]) -> Contender<'static> {
    let curves = built(pairs, |curve| NurbsCurve2D::bezier(&points(curve)));
    over(curves, |[a, b]| {
        a.find_intersection(b, None).map_or(0, |found| found.len())
    })
}

fn curvo_space(pairs: &[Pair<3>]) -> Contender<'static> {
    let curves = built(pairs, |curve| NurbsCurve3D::bezier(&points(curve)));
    over(curves, |[a, b]| {
        a.find_intersection(b, None).map_or(0, |found| found.len())
    })
}

fn row<const D: usize>(
    workload: &str,
    pairs: &[Pair<D>],
    name: &str,
    rival: impl Fn(&[Pair<D>]) -> Contender<'static>,
) {
    table::row(workload, name, PAIRS, || [ours(pairs), rival(pairs)]);
}

fn main() {
    table::header();
    row("plane cubics", &uniform([3, 3]), "lyon_geom", lyon);
    row("plane, degree 9", &uniform([9, 9]), "curvo", curvo_plane);
    row("space cubics", &meeting(3), "curvo", curvo_space);
    row("space, degree 9", &meeting(9), "curvo", curvo_space);
    row("line against cubic", &uniform([3, 1]), "kurbo", kurbo_line);
    row(
        "line against cubic",
        &uniform([3, 1]),
        "lyon_geom",
        lyon_line,
    );
    row("cubics with disjoint boxes", &disjoint(), "lyon_geom", lyon);
    row(
        "glyph neighbours",
        &glyphs::neighbours(),
        "cci, plane cubics",
        |_| ours(&uniform::<2>([3, 3])),
    );
    pairs::rows();
    paths::rows();
    unions::rows();
    distances::rows();
}
