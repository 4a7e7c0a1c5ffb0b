//! Shrinks a dumbbell by the radius of a cutter, and trims the loops of the raw offset. The neck is too
//! narrow for the cutter, so two pockets are left.

use std::error::Error;

use cci::{Curve, Path};
use cci_shapes::{Fill, Shape, remove_overlaps};
use kurbo::Vec2;

#[rustfmt::skip]
const DUMBBELL: [(f64, f64); 8] = [
    (0.0, 0.0), (14.0, 0.0), (14.0, 4.0), (10.0, 4.0), (10.0, 1.0), (4.0, 1.0), (4.0, 4.0), (0.0, 4.0),
];

/// Moves each side of a counterclockwise polygon inward, and joins the sides by arcs about the corners.
/// What the cutter cannot reach is then gone round clockwise, or not at all.
fn inset(corners: &[Vec2], radius: f64) -> Result<Shape<f64>, Box<dyn Error>> {
    let (mut points, mut bulges) = (Vec::new(), Vec::new());
    for k in 0..corners.len() {
        let [before, corner, after] = [0, 1, 2].map(|i| corners[(k + i) % corners.len()]);
        let [from, to] = [corner - before, after - corner].map(|side| side.normalize().turn_90());
        points.extend(
            [from, to]
                .map(|normal| corner + normal * radius)
                .map(|p| [p.x, p.y]),
        );
        bulges.extend([(from.cross(to).atan2(from.dot(to)) / 4.0).tan(), 0.0]);
    }
    let raw = Path::bulged_polygon(points, bulges)?;
    Ok(remove_overlaps(&raw, Fill::Positive)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    for pocket in inset(&DUMBBELL.map(Vec2::from), 1.0)?.contours() {
        let (segments, area) = (pocket.spans().len(), pocket.signed_area());
        println!(
            "a pocket of {segments} segments and area {area:.6}, from {}",
            pocket.start_point()
        );
    }
    Ok(())
}

#[test]
fn two_pockets_are_left() {
    // Each is a square of side 2, and nothing beside it: the neck is as high as the radius.
    let pockets = inset(&DUMBBELL.map(Vec2::from), 1.0).unwrap();
    assert_eq!(pockets.contours().len(), 2);
    assert!((pockets.area() - 8.0).abs() < 1e-12, "{}", pockets.area());
}
