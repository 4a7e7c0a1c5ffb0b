//! Seeded polylines, outlines and crowds.

use std::f64::consts::TAU;

use cci::{Bezier, Ellipse, Path, Spline};
use fastrand::Rng;

/// The corners of two rough gears that cross at each tooth, about 1 apart along them.
pub fn gears(corners: usize) -> [Vec<[f64; 2]>; 2] {
    const TEETH: f64 = 12.0;
    let mut random = Rng::with_seed(4);
    let size = corners as f64 / TAU;
    [0.0, 2.0].map(|phase| {
        let corner = |index: usize| {
            let angle = index as f64 / size;
            let radius = size * (1.0 + (TEETH * angle + phase).cos() / 4.0) + 0.8 * random.f64();
            [radius * angle.cos(), radius * angle.sin()]
        };
        (0..corners).map(corner).collect()
    })
}

/// Segments up to 1 long in each coordinate, in random order, one to each unit of area.
pub fn loose_segments(count: usize) -> Vec<[[f64; 2]; 2]> {
    let mut random = Rng::with_seed(5);
    let segment = |_| {
        let start = [(); 2].map(|()| (count as f64).sqrt() * random.f64());
        [start, start.map(|x| x + 2.0 * random.f64() - 1.0)]
    };
    (0..count).map(segment).collect()
}

/// Member `index` of `count` shapes whose boxes all overlap, and which do not meet.
pub type Crowd = fn(index: f64, count: f64) -> Path<f64, 2>;

const AXES: [[f64; 2]; 4] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];

/// Each kind of crowd, with its name.
pub const CROWDS: [(&str, Crowd); 8] = [
    ("hatch lines", |i, n| {
        open([[i, 0.0], [i + 0.8 * n, 0.6 * n]])
    }),
    ("fanned lines", |i, n| open([[i, 0.0], [n + 3.0 * i, n]])),
    ("concentric circles", |i, _| ellipse([i + 1.0; 2], 0.0)),
    ("similar ellipses, turned", |i, _| {
        ellipse([3.0 * i + 3.0, i + 1.0], 0.5)
    }),
    ("unlike ellipses, each turned further", |i, n| {
        ellipse([n + 2.0 * i, 0.5 * n + i], 0.3 * i / n)
    }),
    ("nested diamonds", |i, _| {
        Path::polygon(AXES.map(|p| p.map(|x| x * (i + 1.0)))).expect("the corners are finite")
    }),
    ("circles of four cubics", |i, _| {
        let (radius, handle) = (i + 1.0, 0.5523 * (i + 1.0));
        let quarter = |[x, y]: [f64; 2]| {
            let points = [
                [radius, 0.0],
                [radius, handle],
                [handle, radius],
                [0.0, radius],
            ];
            open(points.map(|[s, t]| [s * x - t * y, s * y + t * x]))
        };
        Path::closed(AXES.map(quarter)).expect("the quarters join")
    }),
    ("cubic waves", |i, n| {
        open([
            [0.0, i],
            [n, i + 2.0 * n],
            [2.0 * n, i - 2.0 * n],
            [3.0 * n, i],
        ])
    }),
];

fn open<const N: usize>(points: [[f64; 2]; N]) -> Path<f64, 2> {
    Bezier::new(points)
        .and_then(|curve| Path::open([curve]))
        .expect("the points are finite")
}

fn ellipse([major, minor]: [f64; 2], angle: f64) -> Path<f64, 2> {
    let (sin, cos) = angle.sin_cos();
    let ellipse = Ellipse {
        centre: [0.0; 2].into(),
        x_axis: [major * cos, major * sin].into(),
        y_axis: [-minor * sin, minor * cos].into(),
    };
    Spline::arc(ellipse, 0.0, TAU)
        .and_then(|arc| Path::closed([arc]))
        .expect("the axes are finite")
}
