//! Unions of filled shapes. Each side counts its contours, and cci converts its operands each time.

use cci::Path;
use cci_benches::shapes::{gears, loose_segments};
use cci_shapes::{Fill, Operation, combine};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::single::SingleFloatOverlay;
use kurbo::{BezPath, Circle, Shape};
use linesweeper::{BinaryOp, binary_op};

use crate::paths::{curved_gears, once};

fn union([a, b]: [Path<f64, 2>; 2]) -> usize {
    combine(&a, &b, Operation::Union, Fill::NonZero)
        .unwrap()
        .contours()
        .len()
}

fn curved(name: &str, [a, b]: [BezPath; 2]) {
    once(
        &format!("union of {name}"),
        "linesweeper",
        || union([&a, &b].map(|path| Path::try_from(path).unwrap())),
        || {
            binary_op(&a, &b, linesweeper::FillRule::NonZero, BinaryOp::Union)
                .unwrap()
                .contours()
                .count()
        },
    );
}

fn straight(name: &str, [a, b]: [Vec<Vec<[f64; 2]>>; 2]) {
    let path = |rings: &Vec<Vec<[f64; 2]>>| {
        Path::compound(
            rings
                .iter()
                .map(|ring| Path::polygon(ring.iter().copied()).unwrap()),
        )
        .unwrap()
    };
    once(
        &format!("union of {name}"),
        "i_overlay",
        || union([&a, &b].map(path)),
        || {
            a.overlay(&b, OverlayRule::Union, FillRule::NonZero)
                .iter()
                .map(Vec::len)
                .sum()
        },
    );
}

/// Two sets of places, with two units of area to each place.
fn scattered(count: usize) -> [Vec<[f64; 2]>; 2] {
    let all = Vec::from_iter(loose_segments(count).into_iter().map(|[start, _]| start));
    let reach = all.iter().flatten().fold(0.0, |most, x| x.abs().max(most));
    let places = all
        .iter()
        .map(|p| p.map(|x| x.abs() / reach * (2.0 * count as f64).sqrt()));
    [0, 1].map(|first| places.clone().skip(first).step_by(2).collect())
}

pub(crate) fn rows() {
    for cubics in [12, 200] {
        curved(
            &format!("two outlines of {cubics} cubics"),
            curved_gears(cubics),
        );
    }
    for count in [400, 4000] {
        let disc = |[x, y]: [f64; 2]| Circle::new((x, y), 1.0).path_elements(0.1);
        curved(
            &format!("{count} discs"),
            scattered(count).map(|centres| centres.into_iter().flat_map(disc).collect()),
        );
    }
    let tile = |corner: [f64; 2]| {
        let [x, y] = corner.map(f64::floor);
        vec![[x, y], [x + 2.0, y], [x + 2.0, y + 2.0], [x, y + 2.0]]
    };
    straight(
        "400 tiles",
        scattered(400).map(|corners| corners.into_iter().map(tile).collect()),
    );
    straight(
        "two polygons of 10000",
        gears(10_000).map(|ring| vec![ring]),
    );
}
