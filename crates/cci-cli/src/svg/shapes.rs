//! Each shape element as the path that SVG 2 defines to be its equivalent.

use kurbo::Point;
use svgtypes::NumberListParser;

use super::outline::{Arc, Outline, Segment, Subpath};
use super::path_data::read_path_data;
use super::style::Style;
use super::units::Units;
use super::warnings::Concern;
use super::xml::attribute;

/// Appends the outline of a shape. After an error, what SVG still draws of it is there.
pub(super) fn read(
    style: &Style<'_, '_>,
    units: &Units,
    outline: &mut Outline,
) -> Result<(), Concern> {
    let length = |name| units.coordinate(style, name);
    let point = |x, y| Ok::<_, Concern>(Point::new(length(x)?, length(y)?));
    // Either radius stands in for a missing other.
    let radii = || {
        let (rx, ry) = (units.length(style, "rx")?, units.length(style, "ry")?);
        Ok::<_, Concern>([rx.or(ry), ry.or(rx)].map(|radius| radius.unwrap_or(0.0)))
    };
    let subpath = match style.node.tag_name().name() {
        "line" => {
            let mut line = Subpath::at(point("x1", "y1")?);
            line.segments.push(Segment::Line(point("x2", "y2")?));
            line
        }
        "circle" => ellipse(point("cx", "cy")?, [length("r")?; 2]),
        "ellipse" => ellipse(point("cx", "cy")?, radii()?),
        "rect" => {
            let sides = [length("width")?, length("height")?];
            rectangle(point("x", "y")?, sides, radii()?)
        }
        "polyline" | "polygon" => return polyline(style, outline),
        _ => return read_path_data(path_data(style), outline).map_err(Concern::PathData),
    };
    outline.push(subpath);
    Ok(())
}

/// The attribute holds the data bare, and CSS holds it in `path("...")`.
fn path_data<'a>(style: &'a Style<'_, '_>) -> &'a str {
    let value = style.get("d").filter(|&value| value != "none");
    let value = value.unwrap_or_default();
    match value.strip_prefix("path(") {
        Some(quoted) => quoted.trim_matches([')', '"', '\'', ' ']),
        None => value,
    }
}

fn polyline(style: &Style<'_, '_>, outline: &mut Outline) -> Result<(), Concern> {
    let text = attribute(style.node, "points").unwrap_or_default();
    let mut numbers = Vec::new();
    let read =
        NumberListParser::from(text).try_for_each(|number| number.map(|it| numbers.push(it)));
    let mut corners = numbers.chunks_exact(2).map(|it| Point::new(it[0], it[1]));
    let mut subpath = Subpath::at(corners.next().unwrap_or_default());
    subpath.segments.extend(corners.map(Segment::Line));
    if style.node.has_tag_name("polygon") {
        subpath.close(0.0);
    }
    outline.push(subpath);
    if read.is_err() || numbers.len() % 2 == 1 {
        return Err(Concern::Points);
    }
    Ok(())
}

fn quarter(radii: [f64; 2], to: Point) -> Segment {
    let arc = Arc {
        radii,
        degrees: 0.0,
        large: false,
        positive: true,
    };
    Segment::Arc(arc, to)
}

/// Four arcs, clockwise on the screen from the rightmost point.
fn ellipse(Point { x, y }: Point, radii @ [rx, ry]: [f64; 2]) -> Subpath {
    let mut subpath = Subpath::at(Point::new(x + rx, y));
    if rx > 0.0 && ry > 0.0 {
        let ends = [(x, y + ry), (x - rx, y), (x, y - ry), (x + rx, y)];
        subpath.segments = ends.map(|end| quarter(radii, end.into())).into();
        subpath.close(0.0);
    }
    subpath
}

/// Four sides, clockwise on the screen from the top one, each followed by its corner if rounded.
fn rectangle(corner: Point, [width, height]: [f64; 2], [rx, ry]: [f64; 2]) -> Subpath {
    let rounded = rx > 0.0 && ry > 0.0;
    let radii @ [rx, ry] = if rounded {
        [rx.min(width / 2.0), ry.min(height / 2.0)]
    } else {
        [0.0; 2]
    };
    let (left, right) = (corner.x, corner.x + width);
    let (top, bottom) = (corner.y, corner.y + height);
    // Where the straight parts start and stop; written so that they agree if nothing is straight.
    let (x0, x1) = (left + rx, left + (width - rx));
    let (y0, y1) = (top + ry, top + (height - ry));
    let mut subpath = Subpath::at(Point::new(x0, top));
    if width == 0.0 || height == 0.0 {
        return subpath;
    }
    for (side_end, corner_end) in [
        ((x1, top), (right, y0)),
        ((right, y1), (x1, bottom)),
        ((x0, bottom), (left, y1)),
        ((left, y0), (x0, top)),
    ] {
        subpath.segments.push(Segment::Line(side_end.into()));
        if rounded {
            subpath.segments.push(quarter(radii, corner_end.into()));
        }
    }
    subpath.close(0.0);
    subpath
}
