//! Removes the overlaps of a glyph, as a font compiler does, and prints it as SVG path data.
//!
//! `cargo run -p cci-shapes --example glyph -- 'M0 0…'` takes a glyph of your own.

use std::error::Error;

use cci::Path;
use cci_shapes::{Fill, remove_overlaps};
use kurbo::BezPath;

/// A "P": a stem, and a bowl that is drawn over it.
const GLYPH: &str = "M0 0H100V700H0Z M50 300H250Q450 300 450 500Q450 700 250 700H50V620H250\
                     Q350 620 350 500Q350 380 250 380H50Z";

fn without_overlaps(glyph: &BezPath) -> Result<BezPath, Box<dyn Error>> {
    let mut clean = BezPath::new();
    // A space has no outline, and a `Path` is never empty.
    if glyph.segments().next().is_some() {
        for contour in remove_overlaps(&Path::try_from(glyph)?, Fill::NonZero)?.contours() {
            clean.extend(BezPath::try_from(contour)?);
        }
    }
    Ok(clean)
}

fn main() -> Result<(), Box<dyn Error>> {
    let data = std::env::args().nth(1).unwrap_or_else(|| GLYPH.into());
    println!("{}", without_overlaps(&BezPath::from_svg(&data)?)?.to_svg());
    Ok(())
}

#[test]
fn what_was_covered_twice_counts_once() {
    use kurbo::Shape;

    let glyph = BezPath::from_svg(GLYPH).unwrap();
    let clean = without_overlaps(&glyph).unwrap();
    assert!((glyph.area() - clean.area() - 2.0 * 50.0 * 80.0).abs() < 1e-8);
    assert!(without_overlaps(&BezPath::new()).unwrap().is_empty());
}
