//! Pairs of segments, arcs and cubics, at the default tolerance and at a caller's.

use cavalier_contours::polyline::{PlineSegIntr, PlineVertex, pline_seg_intr};
use cci::{ArcDirection, ArcShape, ArcSize, Curve, Ellipse, Solver, Spline};
use cci_benches::{Contender, PAIRS, Pair, bezier, built, over, uniform};
use flo_curves::bezier::find_self_intersection_point;
use flo_curves::{BezierCurveFactory, Coord2};
use lyon_geom::{CubicBezierSegment, QuadraticBezierSegment};

use crate::table::row;

pub fn rows() {
    segments();
    arcs();
    cubics();
    loops();
    singular();
}

/// One solver for all the pairs, as a program with many to cross would keep.
fn solving<A, B>(mut solver: Solver<f64, 2>, pairs: Vec<(A, B)>) -> Contender<'static>
where
    A: Curve<f64, 2> + 'static,
    B: Curve<f64, 2> + 'static,
{
    over(pairs, move |(a, b)| solver.intersect(a, b).unwrap().len())
}

fn beziers(solver: Solver<f64, 2>, pairs: &[Pair<2>]) -> Contender<'static> {
    let curves = built(pairs, bezier).into_iter().map(|[a, b]| (a, b));
    solving(solver, curves.collect())
}

fn segments() {
    let pairs = uniform([1, 1]);
    row("two segments", "geo", PAIRS, || {
        let lines = built(&pairs, |ends| geo::Line::new(ends[0], ends[1]));
        let meets = |&[a, b]: &[geo::Line; 2]| geo::line_intersection::line_intersection(a, b);
        let rival = over(lines, move |pair| usize::from(meets(pair).is_some()));
        [beziers(Solver::new(), &pairs), rival]
    });
}

/// An arc as CAD polylines hold it: its ends, and the tangent of a quarter of its sweep.
#[derive(Clone, Copy)]
struct Bulged {
    ends: [[f64; 2]; 2],
    bulge: f64,
}

impl Bulged {
    /// The third point supplies a bulge in [−1, 1].
    fn of(points: &[[f64; 2]]) -> Self {
        Self {
            ends: [points[0], points[1]],
            bulge: points[2][0],
        }
    }

    fn spline(self) -> Spline<f64, 2> {
        let [from, to] = self.ends.map(nalgebra::Point2::from);
        let half_sweep = 2.0 * self.bulge.atan();
        let shape = ArcShape {
            radii: [(to - from).norm() / (2.0 * half_sweep.sin()); 2],
            rotation: 0.0,
            size: ArcSize::Small,
            direction: if half_sweep < 0.0 {
                ArcDirection::Negative
            } else {
                ArcDirection::Positive
            },
        };
        Spline::arc_between(from, to, shape).unwrap()
    }
}

fn cavalier(pairs: impl Iterator<Item = [Bulged; 2]>) -> Contender<'static> {
    let vertices = |arc: Bulged| arc.ends.map(|[x, y]| PlineVertex::new(x, y, arc.bulge));
    let pairs = pairs.map(|pair| pair.map(vertices)).collect();
    over(pairs, |&[[p, q], [r, s]]| {
        match pline_seg_intr(p, q, r, s, 1e-9) {
            PlineSegIntr::NoIntersect => 0,
            PlineSegIntr::TwoIntersects { .. } => 2,
            _ => 1,
        }
    })
}

fn arcs() {
    const RIVAL: &str = "cavalier_contours";
    let pairs = built(&uniform([2, 2]), Bulged::of);
    row("an arc and a segment", RIVAL, PAIRS, || {
        let ours = pairs.iter().map(|[a, b]| (a.spline(), bezier(&b.ends)));
        let theirs = pairs.iter().map(|&[a, b]| [a, Bulged { bulge: 0.0, ..b }]);
        [solving(Solver::new(), ours.collect()), cavalier(theirs)]
    });
    row("two arcs", RIVAL, PAIRS, || {
        let ours = pairs.iter().map(|[a, b]| (a.spline(), b.spline()));
        let rival = cavalier(pairs.iter().copied());
        [solving(Solver::new(), ours.collect()), rival]
    });
}

fn lyon_cubic(points: &[[f64; 2]]) -> CubicBezierSegment<f64> {
    let [from, ctrl1, ctrl2, to] = std::array::from_fn(|i| points[i].into());
    CubicBezierSegment {
        from,
        ctrl1,
        ctrl2,
        to,
    }
}

fn cubics() {
    const RIVAL: &str = "lyon_geom";
    let pairs = uniform([3, 3]);
    let rival = || {
        over(pairs.clone(), |[a, b]| {
            lyon_cubic(a).cubic_intersections_t(&lyon_cubic(b)).len()
        })
    };
    row("plane cubics, built each time", RIVAL, PAIRS, || {
        let count = |[a, b]: &Pair<2>| cci_benches::count(&[bezier(a), bezier(b)]);
        [over(pairs.clone(), count), rival()]
    });
    for tolerance in [1e-6, 1e-3] {
        let name = format!("plane cubics, tolerance {tolerance:e}");
        let solver = Solver::new().with_tolerance(tolerance).unwrap();
        row(&name, RIVAL, PAIRS, || [beziers(solver, &pairs), rival()]);
    }

    let pairs = uniform([3, 2]);
    row("a cubic and a quadratic", RIVAL, PAIRS, || {
        let rival = over(pairs.clone(), |[a, b]| {
            let [from, ctrl, to] = std::array::from_fn(|i| b[i].into());
            let quadratic = QuadraticBezierSegment { from, ctrl, to };
            lyon_cubic(a).quadratic_intersections_t(&quadratic).len()
        });
        [beziers(Solver::new(), &pairs), rival]
    });
}

fn loops() {
    // The rival's thresholds are fixed, and suit curves the size of a screen.
    const SIZE: f64 = 500.0;
    const ACCURACY: f64 = 1e-4;
    let curves: Vec<[[f64; 2]; 4]> = (uniform([3, 0]).iter())
        .map(|[points, _]| std::array::from_fn(|i| points[i].map(|x| x * SIZE)))
        .collect();
    row("a cubic against itself", "flo_curves", PAIRS, || {
        let mut solver = Solver::new();
        let ours = curves.iter().map(|points| bezier(points)).collect();
        let theirs = curves.iter().map(|points| {
            let [p, q, r, s] = points.map(|[x, y]| Coord2(x, y));
            flo_curves::bezier::Curve::from_points(p, (q, r), s)
        });
        [
            over(ours, move |curve| {
                solver.self_intersections(curve).unwrap().len()
            }),
            over(theirs.collect(), |curve| {
                usize::from(find_self_intersection_point(curve, ACCURACY).is_some())
            }),
        ]
    });
}

/// No rival answers these, so the measure is an ordinary pair.
fn singular() {
    const RIVAL: &str = "cci, plane cubics";
    let pairs = uniform([3, 3]);
    row("identical cubics", RIVAL, PAIRS, || {
        let copies: Vec<Pair<2>> = pairs.iter().map(|[a, _]| [a.clone(), a.clone()]).collect();
        [&copies, &pairs].map(|pairs| beziers(Solver::new(), pairs))
    });
    row("a cubic and a part of it", RIVAL, PAIRS, || {
        let with_part = |[a, _]: &Pair<2>| {
            (
                bezier(a),
                bezier(a).split_at([0.2, 0.7]).unwrap().swap_remove(1),
            )
        };
        [
            solving(Solver::new(), pairs.iter().map(with_part).collect()),
            beziers(Solver::new(), &pairs),
        ]
    });
    row(
        "a cubic and a noisy copy, tolerance 1e-3",
        RIVAL,
        PAIRS,
        || {
            let shaken = |[a, noise]: &Pair<2>| {
                let moved = |(p, q): (&[f64; 2], &[f64; 2])| [0, 1].map(|k| p[k] + 3e-4 * q[k]);
                [a.clone(), a.iter().zip(noise).map(moved).collect()]
            };
            let solver = Solver::new().with_tolerance(1e-3).unwrap();
            [
                beziers(solver, &Vec::from_iter(pairs.iter().map(shaken))),
                beziers(Solver::new(), &pairs),
            ]
        },
    );
    row("tangent cubics", RIVAL, PAIRS, || {
        // A curve touches its mirror image in one of its tangents.
        let mirrored = |[a, _]: &Pair<2>| {
            let curve = bezier(a);
            let (at, along) = (curve.point_at(0.4), curve.derivative_at(0.4).normalize());
            let image = curve.map_points(|p| at + along * (2.0 * along.dot(&(p - at))) - (p - at));
            (curve, image.unwrap())
        };
        [
            solving(Solver::new(), pairs.iter().map(mirrored).collect()),
            beziers(Solver::new(), &pairs),
        ]
    });
    row("tangent circles", RIVAL, PAIRS, || {
        let circle = |centre: [f64; 2], radius: f64| {
            Spline::arc(Ellipse::circle(centre, radius), 0.0, std::f64::consts::TAU).unwrap()
        };
        let touching = |k: usize| {
            let (sine, cosine) = (k as f64).sin_cos();
            (
                circle([0.0; 2], 2.0),
                circle([3.0 * cosine, 3.0 * sine], 1.0),
            )
        };
        [
            solving(Solver::new(), (0..PAIRS).map(touching).collect()),
            beziers(Solver::new(), &pairs),
        ]
    });
}
