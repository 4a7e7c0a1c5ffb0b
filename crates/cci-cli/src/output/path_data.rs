//! A shape as SVG path data.

use cci::{Bezier, Curve, to_kurbo};
use cci_shapes::Shape;
use kurbo::{PathEl, Point, Vec2};

/// Cubics stand for a curve that SVG lacks to this share of the shape's size, or to the tolerance if
/// that is more. It is far below a pixel at any zoom that viewers offer.
const ACCURACY: f64 = 1e-7;

/// A conic whose middle weight is this near to 1 is written as the parabola that it all but is. Nearer
/// still, the radii of its ellipse would be mostly rounding.
const PARABOLA: f64 = 1e-12;

/// The significant digits of an arc's radii and angle. They are computed, and the rest would be rounding.
const DIGITS: usize = 12;

pub(crate) struct PathData {
    pub(crate) text: String,
    /// How many segments are only approximated, and how closely.
    pub(crate) approximated: usize,
    pub(crate) accuracy: f64,
}

impl PathData {
    pub(crate) fn of(shape: &Shape<f64>) -> Self {
        let sizes = shape.contours().iter().map(|contour| {
            let bounds = contour.bounding_box();
            (bounds.max * ACCURACY - bounds.min * ACCURACY).amax()
        });
        let accuracy = sizes
            .fold(shape.tolerance(), f64::max)
            .max(f64::MIN_POSITIVE);
        let mut data = Self {
            text: String::new(),
            approximated: 0,
            accuracy,
        };
        for contour in shape.contours() {
            data.command('M', &<[f64; 2]>::from(contour.start_point()));
            let spans = contour.spans();
            // `Z` draws the last line.
            let ends_straight = spans[spans.len() - 1].curve.degree() == 1;
            (spans[..spans.len() - usize::from(ends_straight)].iter())
                .for_each(|span| data.segment(&span.curve));
            data.command('Z', &[]);
        }
        data
    }

    fn command(&mut self, letter: char, numbers: &[f64]) {
        // Adding zero turns −0 into 0.
        let number = |x: &f64| match (x + 0.0, x.abs()) {
            (x, 0.0 | 1e-5..1e16) => format!("{x}"),
            (x, _) => format!("{x:e}"),
        };
        self.text.push(letter);
        self.text += &Vec::from_iter(numbers.iter().map(number)).join(" ");
    }

    fn segment(&mut self, curve: &Bezier<f64, 2>) {
        let points = Vec::from_iter(curve.points().map(<[f64; 2]>::from));
        let middle_weight = match curve.weights() {
            Some(&[first, middle, last]) => middle / (first.sqrt() * last.sqrt()),
            _ => 1.0,
        };
        match points[..] {
            [_, end] => self.command('L', &end),
            [_, _, _] if (middle_weight - 1.0).abs() <= PARABOLA => {
                self.command('Q', points[1..].as_flattened())
            }
            [start, apex, end] if middle_weight < 1.0 => {
                match arc(
                    [start, apex, end].map(|[x, y]| Point::new(x, y)),
                    middle_weight,
                ) {
                    Some(arc) => self.command('A', &arc),
                    None => self.approximate(curve),
                }
            }
            [_, _, _, _] if curve.weights().is_none() => {
                self.command('C', points[1..].as_flattened())
            }
            _ => self.approximate(curve),
        }
    }

    fn approximate(&mut self, curve: &Bezier<f64, 2>) {
        self.approximated += 1;
        for element in to_kurbo(curve, self.accuracy).expect("the accuracy is positive and finite")
        {
            match element {
                PathEl::LineTo(p) => self.command('L', &[p.x, p.y]),
                PathEl::QuadTo(p, q) => self.command('Q', &[p.x, p.y, q.x, q.y]),
                PathEl::CurveTo(p, q, r) => self.command('C', &[p.x, p.y, q.x, q.y, r.x, r.y]),
                PathEl::MoveTo(_) | PathEl::ClosePath => {}
            }
        }
    }
}

/// The numbers of the `A` command for a conic whose middle weight is below 1, unless its ellipse is flat.
fn arc([start, apex, end]: [Point; 3], weight: f64) -> Option<[f64; 7]> {
    // Two conjugate radii of the ellipse: to the middle of the arc, and along its chord.
    let sine = ((1.0 - weight) * (1.0 + weight)).sqrt();
    let (p, q): (Vec2, Vec2) = (
        (apex - start.midpoint(end)) * (weight / (sine * sine)),
        (end - start) / (2.0 * sine),
    );
    // The ellipse is the sum of two circular motions, one each way.
    let (with, against) = (
        Vec2::new(p.x + q.y, p.y - q.x) / 2.0,
        Vec2::new(p.x - q.y, p.y + q.x) / 2.0,
    );
    let rounded = |x: f64| format!("{x:.*e}", DIGITS - 1).parse().unwrap_or(x);
    let [major, minor] = [
        with.hypot() + against.hypot(),
        (with.hypot() - against.hypot()).abs(),
    ]
    .map(rounded);
    let angle = if major == minor {
        0.0
    } else {
        rounded((with.atan2() + against.atan2()).to_degrees() / 2.0)
    };
    let sweep = f64::from(u8::from(p.cross(q) > 0.0));
    (major.is_finite() && minor > major * PARABOLA.sqrt())
        .then_some([major, minor, angle, 0.0, sweep, end.x, end.y])
}
