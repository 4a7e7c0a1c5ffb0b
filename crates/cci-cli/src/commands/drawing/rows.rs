//! A drawing's results, by shape and segment, as rows and as JSON.

use cci::{Curve, PairResult};

use crate::number::Number;
use crate::output::{Answer, Bounds, Finding, Table, columns};
use crate::svg::{Drawing, Shape};

/// Two such columns leave room for the rest. A longer name moves only its own row.
const NAME_WIDTH: usize = 24;

pub(super) fn table_for(drawing: &Drawing) -> Table {
    let names = (0..drawing.paths.len()).map(|path| columns(&Side::of(drawing, path).name()));
    let width = names.max().unwrap_or(0).min(NAME_WIDTH);
    Table::new([
        ("kind", 16),
        ("shape", width),
        ("segment", 0),
        ("meets", width),
        ("segment", 0),
        ("point", 0),
    ])
}

/// One of the two subpaths of a result, named by its shape.
#[derive(serde::Serialize)]
struct Side<'a> {
    #[serde(flatten)]
    shape: &'a Shape,
    /// The shape's number for the subpath's first segment, until a result narrows it.
    segment: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_segment: Option<usize>,
}

impl<'a> Side<'a> {
    fn of(drawing: &'a Drawing, path: usize) -> Self {
        let origin = &drawing.origins[path];
        Self {
            shape: &drawing.shapes[origin.shape],
            segment: origin.first_segment,
            end_segment: None,
        }
    }

    /// The side at the subpath's parameter `start`, or from there to `end`.
    fn at(drawing: &'a Drawing, path: usize, start: &Number, end: Option<&Number>) -> Self {
        let side = Self::of(drawing, path);
        let last = drawing.paths[path].domain().hi as usize - 1;
        // A joint belongs to the later segment, unless an overlap runs along the earlier one.
        let segment = |t: f64, other_end: f64| {
            let index = if other_end < t {
                t.ceil() - 1.0
            } else {
                t.floor()
            };
            side.segment + last.min(index as usize)
        };
        let (start, end) = (start.nearest(), end.map(Number::nearest));
        Self {
            segment: segment(start, end.unwrap_or(start)),
            end_segment: end.map(|end| segment(end, start)),
            ..side
        }
    }

    fn name(&self) -> String {
        self.shape.to_string()
    }

    fn segments(&self) -> String {
        match self.end_segment {
            Some(end) if end != self.segment => format!("{} to {end}", self.segment),
            _ => self.segment.to_string(),
        }
    }
}

/// What turns the parameters of a pair's subpaths into those of their whole shapes.
fn offsets(drawing: &Drawing, pair: &PairResult<'_, f64, 2>) -> [usize; 2] {
    [pair.first, pair.second].map(|path| drawing.origins[path].first_segment)
}

#[derive(serde::Serialize)]
pub(super) struct Meeting<'a> {
    #[serde(flatten)]
    finding: Finding,
    a: Side<'a>,
    b: Side<'a>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    own_ends: bool,
}

impl<'a> Meeting<'a> {
    pub(super) fn new(
        drawing: &'a Drawing,
        pair: &PairResult<'_, f64, 2>,
        mut finding: Finding,
        own_ends: bool,
    ) -> Self {
        let a = Side::at(
            drawing,
            pair.first,
            &finding.at.u,
            finding.end().map(|end| &end.u),
        );
        let b = Side::at(
            drawing,
            pair.second,
            &finding.at.v,
            finding.end().map(|end| &end.v),
        );
        finding.shift(offsets(drawing, pair));
        Self {
            finding,
            a,
            b,
            own_ends,
        }
    }

    pub(super) fn row(&self) -> Vec<String> {
        let Self {
            finding,
            a,
            b,
            own_ends,
        } = self;
        let note = if *own_ends { "  own ends meet" } else { "" };
        vec![
            finding.description().into(),
            a.name(),
            a.segments(),
            b.name(),
            b.segments(),
            finding.point_cell() + note,
        ]
    }
}

/// A pair of subpaths that was not searched to the end.
#[derive(serde::Serialize)]
pub(super) struct Fault<'a> {
    pub(super) error: String,
    a: Side<'a>,
    b: Side<'a>,
    open: Vec<Bounds>,
}

impl<'a> Fault<'a> {
    pub(super) fn new(
        drawing: &'a Drawing,
        pair: &PairResult<'_, f64, 2>,
        answer: &Answer,
    ) -> Self {
        let [a, b] = [pair.first, pair.second].map(|path| Side::of(drawing, path));
        let error = format!(
            "{} and {}: {}",
            a.name(),
            b.name(),
            answer.error().unwrap_or_default()
        );
        let mut open = answer.open().to_vec();
        open.iter_mut()
            .for_each(|bounds| bounds.shift(offsets(drawing, pair)));
        Self { error, a, b, open }
    }

    pub(super) fn rows(&self) -> Vec<Vec<String>> {
        let open = self.open.iter().map(|bounds| {
            let [u, v] = bounds.cells();
            vec!["open box".into(), self.a.name(), u, self.b.name(), v]
        });
        [vec!["error".into(), self.error.clone()]]
            .into_iter()
            .chain(open)
            .collect()
    }
}
