//! Hatches a washer, and prints the strokes as SVG path data. Some lines are tangent to its hole.

use std::error::Error;
use std::f64::consts::TAU;

use cci::{Bezier, Curve, Ellipse, Path, Solver, Spline};
use cci_shapes::{Fill, Operation, combine};

/// The parts of horizontal lines, `pitch` apart, that are inside an outline.
fn hatch(outline: &Path<f64, 2>, pitch: f64) -> Result<Vec<Bezier<f64, 2>>, Box<dyn Error>> {
    let (bounds, mut curves) = (outline.bounding_box(), vec![outline.to_any()]);
    for row in 1..=((bounds.max.y - bounds.min.y) / pitch) as u32 {
        let y = bounds.min.y + f64::from(row) * pitch;
        curves.push(Bezier::new([[bounds.min.x, y], [bounds.max.x, y]])?.to_any());
    }
    let mut strokes = Vec::new();
    for edge in Solver::new().network(&curves)?.edges() {
        let is_on_outline = edge.tracks().any(|track| track.curve == 0);
        if !is_on_outline && cci::winding(outline, edge.inside())?.is_nonzero() {
            strokes.push(edge.curve());
        }
    }
    Ok(strokes)
}

fn washer() -> Result<Path<f64, 2>, Box<dyn Error>> {
    let disc = |radius: f64| Spline::arc(Ellipse::circle([0.0, 0.0], radius), 0.0, TAU);
    let shape = combine(
        &disc(5.0)?,
        &disc(3.0)?,
        Operation::Difference,
        Fill::NonZero,
    )?;
    Ok(Path::compound(shape.contours().to_vec())?)
}

fn main() -> Result<(), Box<dyn Error>> {
    for stroke in hatch(&washer()?, 1.0)? {
        let (from, to) = (stroke.point_at(0.0), stroke.point_at(1.0));
        println!("M{} {}H{}", from.x, from.y, to.x);
    }
    Ok(())
}

#[test]
fn the_strokes_are_the_chords() {
    let chord = |radius: f64, y: i32| 2.0 * (radius * radius - f64::from(y * y)).max(0.0).sqrt();
    let expected: f64 = (-4..=4).map(|y| chord(5.0, y) - chord(3.0, y)).sum();
    let strokes = hatch(&washer().unwrap(), 1.0).unwrap();
    let length: f64 = strokes
        .iter()
        .map(|it| it.point_at(1.0).x - it.point_at(0.0).x)
        .sum();
    assert!((length - expected).abs() < 1e-12, "{length}");
}
