//! `cci drawing`: every meeting between and within the shapes of an SVG file.

use std::io::Write;

use cci::{AnyCurve, Curve, PairResult};

use super::Tally;
use crate::args::DrawingArgs;
use crate::failure::{Failure, Status};
use crate::input::Source;
use crate::number::Number;
use crate::output::{self, Answer, Bounds, Census, Finding, Table, counted};
use crate::plot::Plot;
use crate::svg::{Drawing, Element};

pub(crate) fn run(args: &DrawingArgs) -> Result<Status, Failure> {
    let solver = args.search.solver::<f64, 2>()?;
    let source = Source::new(Some(&args.file));
    let plot = Plot::requested(&args.report, &source)?;
    let drawing = Drawing::read(&source.document()?).map_err(|error| source.failure(error))?;
    for warning in &drawing.warnings {
        output::tell(format_args!("warning: {warning}"));
    }
    let results = output::with_progress("subpaths", drawing.paths.len(), |advance| {
        solver.among_with_progress(&drawing.paths, advance)
    });

    let mut plot = plot.map(|plot| (plot, Plot::scene_of(&drawing)));
    let mut out = output::stdout();
    let mut table = table_for(&drawing);
    let (mut census, mut tally) = (Census::default(), Tally::default());
    // The ends of a Bézier curve shorter than the tolerance touch. Those of a subpath do not.
    let is_own_end = |pair: &PairResult<'_, f64, 2>| {
        pair.first == pair.second && matches!(drawing.paths[pair.first], AnyCurve::Bezier(_))
    };
    for pair in results.iter().filter(|pair| !is_own_end(pair)) {
        let (findings, unfinished) = findings_of(&pair);
        if let Some((_, scene)) = &mut plot {
            scene.mark(&drawing.paths[pair.first], &findings);
        }
        census.add(&findings);
        for finding in findings {
            let meeting = Meeting::new(&drawing, &pair, finding);
            if args.report.json {
                output::json_line(&mut out, &meeting)?;
            } else {
                table.print(&mut out, &[meeting.row()])?;
            }
        }
        let fault = unfinished.map(|answer| Fault::new(&drawing, &pair, &answer));
        match &fault {
            Some(fault) if args.report.json => output::json_line(&mut out, fault)?,
            Some(fault) => table.print(&mut out, &fault.rows())?,
            None => {}
        }
        tally.add(fault.as_ref().map(|fault| &*fault.error));
    }
    let summary = format!("{census} among {}", counted(drawing.shapes.len(), "shape"));
    if !args.report.json {
        writeln!(out, "{summary}")?;
    }
    out.flush()?;
    if let Some((mut plot, scene)) = plot {
        plot.add_drawing(&summary, &scene);
        plot.save()?;
    }
    Ok(tally.conclude("answered"))
}

fn table_for(drawing: &Drawing) -> Table {
    let names = (0..drawing.paths.len()).map(|path| Side::of(drawing, path).name().chars().count());
    let width = names.max().unwrap_or(0);
    Table::new([
        ("kind", 16),
        ("shape", width),
        ("segment", 0),
        ("meets", width),
        ("segment", 0),
        ("point", 0),
    ])
}

/// What was found for a pair, and the rest of the answer if it is not complete.
fn findings_of(pair: &PairResult<'_, f64, 2>) -> (Vec<Finding>, Option<Answer>) {
    match pair.result {
        Ok(found) => (found.iter().map(Finding::from).collect(), None),
        Err(error) => {
            let answer = Answer::failed(error);
            (answer.findings().to_vec(), Some(answer))
        }
    }
}

/// One of the two subpaths of a result, named by its shape.
#[derive(serde::Serialize)]
struct Side<'a> {
    #[serde(flatten)]
    element: &'a Element,
    #[serde(rename = "use", skip_serializing_if = "Option::is_none")]
    used_by: Option<&'a Element>,
    /// The shape's number for the subpath's first segment, until a result narrows it.
    segment: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_segment: Option<usize>,
}

impl<'a> Side<'a> {
    fn of(drawing: &'a Drawing, path: usize) -> Self {
        let origin = &drawing.origins[path];
        let shape = &drawing.shapes[origin.shape];
        Self {
            element: &shape.element,
            used_by: shape.used_by.as_deref(),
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
        match self.used_by {
            Some(user) => format!("{} in {user}", self.element),
            None => self.element.to_string(),
        }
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
struct Meeting<'a> {
    #[serde(flatten)]
    finding: Finding,
    a: Side<'a>,
    b: Side<'a>,
}

impl<'a> Meeting<'a> {
    fn new(drawing: &'a Drawing, pair: &PairResult<'_, f64, 2>, mut finding: Finding) -> Self {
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
        Self { finding, a, b }
    }

    fn row(&self) -> Vec<String> {
        let Self { finding, a, b } = self;
        vec![
            finding.description().into(),
            a.name(),
            a.segments(),
            b.name(),
            b.segments(),
            finding.point_cell(),
        ]
    }
}

/// A pair of subpaths that was not searched to the end.
#[derive(serde::Serialize)]
struct Fault<'a> {
    error: String,
    a: Side<'a>,
    b: Side<'a>,
    open: Vec<Bounds>,
}

impl<'a> Fault<'a> {
    fn new(drawing: &'a Drawing, pair: &PairResult<'_, f64, 2>, answer: &Answer) -> Self {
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

    fn rows(&self) -> Vec<Vec<String>> {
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
