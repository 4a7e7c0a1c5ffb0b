//! The parameter square of a pair, with the fate of each box that the search examined.

use cci::{Fate, Interval, Visit};
use kurbo::{Point, Rect};

use super::canvas::{Anchor, Canvas};
use super::view::range_caption;
use crate::output::{Answer, Kind, Place, counted};
use crate::precision::Precision;

/// Boxes beyond this many are counted but not drawn.
const MAX_BOXES: usize = 20_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shade {
    pub(super) name: &'static str,
    fill: &'static str,
}

impl Shade {
    const EXCLUDED: Self = Self {
        name: "excluded",
        fill: "#e9edf2",
    };
    const CERTIFIED: Self = Self {
        name: "certified",
        fill: "#b5e6c5",
    };
    const EXPLORED: Self = Self {
        name: "explored",
        fill: "#a9cdf5",
    };
    const CONTACT: Self = Self {
        name: "contact",
        fill: "#fde6c4",
    };
    const OPEN: Self = Self {
        name: "open",
        fill: "#f7a8b0",
    };
    pub(super) const IN_LEGEND: [Self; 4] = [
        Self::EXCLUDED,
        Self::CERTIFIED,
        Self::EXPLORED,
        Self::CONTACT,
    ];

    pub(super) fn paint(self, canvas: &mut Canvas, area: Rect, class: &str) {
        let paint = format!(
            r##"fill="{}" stroke="#8795a5" stroke-width="0.5""##,
            self.fill
        );
        canvas.rectangle(area, class, &paint);
    }

    /// The paper's methods go on to subdivide a certified box, so a border marks it above its parts.
    pub(super) fn outline(self, canvas: &mut Canvas, area: Rect) {
        if self == Self::CERTIFIED {
            canvas.rectangle(
                area,
                "border",
                r##"fill="none" stroke="#1e9e52" stroke-width="2""##,
            );
        }
    }
}

/// The boxes of one search that were not simply subdivided.
#[derive(Default)]
pub(crate) struct Trace {
    /// With `u` as x and `v` as y.
    leaves: Vec<(Rect, Shade)>,
    left_out: usize,
}

impl Trace {
    pub(crate) fn add<T: Precision>(&mut self, visit: &Visit<T>) {
        let shade = match visit.fate {
            Fate::Excluded => Shade::EXCLUDED,
            Fate::Certified => Shade::CERTIFIED,
            Fate::Explored => Shade::EXPLORED,
            Fate::Contact => Shade::CONTACT,
            _ => return,
        };
        let cci::Region { u, v } = visit.region;
        let [u0, v0, u1, v1] = [u.lo, v.lo, u.hi, v.hi].map(T::nearest_f64);
        if self.leaves.len() < MAX_BOXES {
            self.leaves.push((Rect::new(u0, v0, u1, v1), shade));
        } else {
            self.left_out += 1;
        }
    }

    pub(super) fn boxes(&self) -> usize {
        self.leaves.len()
    }
}

pub(super) fn draw(
    canvas: &mut Canvas,
    frame: Rect,
    domains: [Interval<f64>; 2],
    trace: &Trace,
    answer: &Answer,
) {
    let share = |t: f64, domain: Interval<f64>| ((t - domain.lo) / domain.width()).clamp(0.0, 1.0);
    let pixel = |u: f64, v: f64| {
        let (right, up) = (share(u, domains[0]), share(v, domains[1]));
        Point::new(
            frame.x0 + right * frame.width(),
            frame.y1 - up * frame.height(),
        )
    };
    let open = answer.open().iter().take(MAX_BOXES).map(|open| {
        let [[u0, u1], [v0, v1]] =
            [&open.u, &open.v].map(|ends| ends.each_ref().map(|t| t.nearest()));
        (Rect::new(u0, v0, u1, v1), Shade::OPEN)
    });
    let boxes = trace
        .leaves
        .iter()
        .copied()
        .chain(open)
        .map(|(area, shade)| {
            (
                Rect::from_points(pixel(area.x0, area.y0), pixel(area.x1, area.y1)),
                shade,
            )
        });
    boxes
        .clone()
        .for_each(|(area, shade)| shade.paint(canvas, area, shade.name));
    canvas.frame(frame);
    boxes.for_each(|(area, shade)| shade.outline(canvas, area));
    let place = |place: &Place| pixel(place.u.nearest(), place.v.nearest());
    for finding in answer.findings() {
        match finding.end() {
            Some(end) => canvas.band([place(&finding.at), place(end)], Kind::Overlap.name()),
            None => canvas.dot(place(&finding.at), finding.kind, finding.kind.name()),
        }
    }
    let [u, v] = domains.map(|domain| [domain.lo, domain.hi]);
    super::view::label_axes(
        canvas,
        frame,
        &range_caption("u", u),
        &format!("{} up", range_caption("v", v)),
    );
    if trace.left_out > 0 {
        let note = format!("{} not drawn", counted(trace.left_out, "box"));
        canvas.caption(
            Point::new(frame.x1 - 6.0, frame.y1 - 8.0),
            Anchor::End,
            &note,
        );
    }
}
