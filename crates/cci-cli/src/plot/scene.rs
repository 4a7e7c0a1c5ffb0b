//! Curves as polylines, and their results, in the curves' own coordinates.

use std::array::from_fn;

use cci::{Bezier, Curve, Interval, Point};

use crate::output::{Finding, Kind};

/// How far a polyline may stray from its curve, as a share of the whole scene: well under a pixel.
const FLATNESS: f64 = 1.0 / 8000.0;
/// How often a piece may be halved. Only extreme weights need more than a few.
const MAX_HALVINGS: usize = 30;

/// A plane point has z = 0.
pub(super) type Position = [f64; 3];

/// A box, by its least and greatest corners.
#[derive(Clone, Copy)]
pub(super) struct Extent([Position; 2]);

impl Extent {
    fn of(positions: impl Iterator<Item = Position>) -> Self {
        let join = |[lo, hi]: [Position; 2], [next, _]: [Position; 2]| {
            [
                from_fn(|k| lo[k].min(next[k])),
                from_fn(|k| hi[k].max(next[k])),
            ]
        };
        Self(
            positions
                .map(|position| [position; 2])
                .reduce(join)
                .unwrap_or_default(),
        )
    }

    pub(super) fn range(&self, axis: usize) -> [f64; 2] {
        self.0.map(|corner| corner[axis])
    }

    /// Halves come first, here and wherever coordinates are subtracted, so that none overflows.
    pub(super) fn half_width(&self, axis: usize) -> f64 {
        self.0[1][axis] / 2.0 - self.0[0][axis] / 2.0
    }

    pub(super) fn middle(&self, axis: usize) -> f64 {
        self.0[1][axis] / 2.0 + self.0[0][axis] / 2.0
    }
}

pub(super) struct Stroke {
    pub(super) colour: usize,
    pub(super) positions: Vec<Position>,
}

pub(super) struct Mark {
    pub(super) kind: Kind,
    pub(super) position: Position,
}

pub(crate) struct Scene {
    pub(super) strokes: Vec<Stroke>,
    pub(super) overlaps: Vec<Vec<Position>>,
    /// The contours of a filled shape.
    pub(super) filled: Vec<Vec<Position>>,
    pub(super) marks: Vec<Mark>,
    /// The two points of a closest approach.
    pub(super) link: Option<[Position; 2]>,
    pub(super) extent: Extent,
    flatness: f64,
}

impl Scene {
    /// Takes each curve with the number of its colour.
    pub(super) fn new<'a, C: Curve<f64, D> + 'a, const D: usize>(
        curves: impl Iterator<Item = (&'a C, usize)> + Clone,
    ) -> Self {
        let corners = curves.clone().flat_map(|(curve, _)| {
            let spans = curve.spans();
            spans
                .iter()
                .flat_map(|span| span.curve.points().map(position))
                .collect::<Vec<_>>()
        });
        let hull = Extent::of(corners);
        let size = (0..3).map(|axis| hull.half_width(axis)).fold(0.0, f64::max);
        let magnitude = hull
            .0
            .as_flattened()
            .iter()
            .fold(0.0, |most, x| x.abs().max(most));
        // Never ask for less than the noise of evaluating a curve.
        let noise =
            (magnitude * f64::EPSILON).max(f64::from_bits(1)) * (4 * cci::MAX_DEGREE) as f64;
        let flatness = (size * FLATNESS).max(noise);
        let strokes: Vec<_> = curves
            .flat_map(|(curve, colour)| {
                let lines = polylines(curve, curve.domain(), flatness).into_iter();
                lines.map(move |positions| Stroke { colour, positions })
            })
            .collect();
        let extent = Extent::of(
            strokes
                .iter()
                .flat_map(|stroke| stroke.positions.iter().copied()),
        );
        Self {
            strokes,
            overlaps: Vec::new(),
            filled: Vec::new(),
            marks: Vec::new(),
            link: None,
            extent,
            flatness,
        }
    }

    /// Adds results whose `u` is the parameter of `first`.
    pub(crate) fn mark<const D: usize>(
        &mut self,
        first: &impl Curve<f64, D>,
        findings: &[Finding],
    ) {
        for finding in findings {
            if let Some(end) = finding.end() {
                let shared = Interval {
                    lo: finding.at.u.nearest(),
                    hi: end.u.nearest(),
                };
                self.overlaps
                    .extend(polylines(first, shared, self.flatness));
            } else {
                let position = from_fn(|k| finding.at.point.get(k).map_or(0.0, |x| x.nearest()));
                self.marks.push(Mark {
                    kind: finding.kind,
                    position,
                });
            }
        }
    }

    pub(super) fn fill(&mut self, contours: &[impl Curve<f64, 2>]) {
        let lines = |contour| polylines(contour, Curve::domain(contour), self.flatness);
        self.filled = contours.iter().flat_map(lines).collect();
    }

    /// Height over width.
    pub(super) fn aspect(&self) -> f64 {
        let ratio = self.extent.half_width(1) / self.extent.half_width(0);
        if ratio.is_nan() { 1.0 } else { ratio }
    }
}

fn position<const D: usize>(point: Point<f64, D>) -> Position {
    from_fn(|axis| if axis < D { point[axis] } else { 0.0 })
}

/// The part of `curve` over `range`, as one polyline for each unbroken stretch.
fn polylines<const D: usize>(
    curve: &impl Curve<f64, D>,
    range: Interval<f64>,
    flatness: f64,
) -> Vec<Vec<Position>> {
    let spans = curve.spans();
    let first = spans.partition_point(|span| span.range.hi <= range.lo);
    let mut lines: Vec<Vec<Position>> = Vec::new();
    for span in spans[first..]
        .iter()
        .take_while(|span| span.range.lo < range.hi)
    {
        let local = |t: f64| ((t - span.range.lo) / span.range.width()).clamp(0.0, 1.0);
        let (from, to) = (local(range.lo), local(range.hi));
        let start = position(span.curve.point_at(from));
        let joined = |line: &mut Vec<Position>| within(line[line.len() - 1], start, flatness);
        let mut line = lines.pop_if(joined).unwrap_or_else(|| vec![start]);
        // Enough pieces that none can hide a wiggle between its ends and its middle.
        let pieces = (4 * span.curve.degree()).saturating_sub(3).max(1);
        let cut = |index: usize| from + (to - from) * index as f64 / pieces as f64;
        for index in 0..pieces {
            let piece = Interval {
                lo: cut(index),
                hi: cut(index + 1),
            };
            flatten(&span.curve, piece, flatness, MAX_HALVINGS, &mut line);
        }
        lines.push(line);
    }
    lines
}

/// Continues `line`, which has reached the start of `piece`, to its end.
fn flatten<const D: usize>(
    curve: &Bezier<f64, D>,
    piece: Interval<f64>,
    flatness: f64,
    halvings: usize,
    line: &mut Vec<Position>,
) {
    let half = piece.lo.midpoint(piece.hi);
    let [middle, end] = [half, piece.hi].map(|t| position(curve.point_at(t)));
    let start = line[line.len() - 1];
    if halvings == 0 || within(middle, from_fn(|k| start[k].midpoint(end[k])), flatness) {
        line.push(end);
    } else {
        flatten(
            curve,
            Interval { hi: half, ..piece },
            flatness,
            halvings - 1,
            line,
        );
        flatten(
            curve,
            Interval { lo: half, ..piece },
            flatness,
            halvings - 1,
            line,
        );
    }
}

/// True if either holds a NaN, so that halving stops.
fn within(one: Position, other: Position, distance: f64) -> bool {
    !(0..3).any(|axis| (one[axis] - other[axis]).abs() > distance)
}
