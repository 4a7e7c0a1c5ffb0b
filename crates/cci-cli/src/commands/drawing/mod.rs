//! `cci drawing`: every meeting between and within the shapes of an SVG file.

mod rows;
mod sieve;

use std::io::{self, ErrorKind, Write};

use cci::{AnyCurve, PairResult};

use super::tally::Tally;
use crate::args::DrawingArgs;
use crate::failure::{Failure, Status};
use crate::input::Source;
use crate::output::{self, Answer, Finding, progress};
use crate::plot::Plot;
use crate::svg::Drawing;
use rows::{Fault, Meeting, table_for};
use sieve::Sieve;

pub(crate) fn run(args: &DrawingArgs) -> Result<Status, Failure> {
    let solver = args.search.solver::<f64, 2>()?;
    let source = Source::new(Some(&args.file));
    let plot = Plot::requested(&args.report, &source)?;
    let drawing = {
        let text = source.document()?;
        progress::begin("bytes parsed", text.len());
        let mut reached = 0;
        let mut watch = |offset: usize| {
            progress::advance(offset.saturating_sub(std::mem::replace(&mut reached, offset)))
        };
        Drawing::read(&text, &mut watch).map_err(|error| source.failure(error))?
    };
    for warning in &drawing.warnings {
        output::tell(format_args!("warning: {warning}"));
    }
    progress::begin("subpaths searched", drawing.paths.len());
    let results = solver.among_with_progress(&drawing.paths, progress::advance);
    progress::begin("pairs written", results.iter().count());

    let mut plot = plot.map(|plot| (plot, Plot::scene_of(&drawing)));
    let mut out = Output {
        out: output::stdout(),
        outlasts_reader: args.fail_if_found,
    };
    let mut table = table_for(&drawing);
    let (mut sieve, mut tally) = (Sieve::new(&drawing, args), Tally::default());
    // The ends of a Bézier curve shorter than the tolerance touch. Those of a subpath do not.
    let is_own_end = |pair: &PairResult<'_, f64, 2>| {
        pair.first == pair.second && matches!(drawing.paths[pair.first], AnyCurve::Bezier(_))
    };
    for pair in results
        .iter()
        .inspect(|_| progress::advance(1))
        .filter(|pair| !is_own_end(pair))
    {
        let (findings, unfinished) = findings_of(&pair);
        for (finding, own_ends) in sieve.keep(&pair, findings) {
            if let Some((_, scene)) = &mut plot {
                scene.mark(&drawing.paths[pair.first], std::slice::from_ref(&finding));
            }
            let meeting = Meeting::new(&drawing, &pair, finding, own_ends);
            if args.report.json {
                output::json_line(&mut out, &meeting)?;
            } else {
                table.print(&mut out, &[meeting.row()])?;
            }
        }
        let unfinished = unfinished.filter(|_| sieve.is_in_scope(&pair));
        let fault = unfinished.map(|answer| Fault::new(&drawing, &pair, &answer));
        match &fault {
            Some(fault) if args.report.json => output::json_line(&mut out, fault)?,
            Some(fault) => table.print(&mut out, &fault.rows())?,
            None => {}
        }
        tally.add(fault.as_ref().map(|fault| fault.error.to_string()));
    }
    let summary = sieve.summary();
    if !args.report.json {
        for line in [Some(&summary), sieve.hint().as_ref()]
            .into_iter()
            .flatten()
        {
            writeln!(out, "{line}")?;
        }
    }
    out.flush()?;
    if let Some((mut plot, scene)) = plot {
        plot.add_drawing(&summary, &scene);
        plot.save()?;
    }
    Ok(match tally.conclude("answered") {
        Status::Clean if args.fail_if_found && sieve.has_kept_any() => Status::Found,
        status => status,
    })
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

/// A closed pipe ends a run with status 0, which must not let a guarded build pass.
struct Output<W> {
    out: W,
    outlasts_reader: bool,
}

impl<W> Output<W> {
    fn forgive<T>(&self, outcome: io::Result<T>, done: T) -> io::Result<T> {
        match outcome {
            Err(error) if self.outlasts_reader && error.kind() == ErrorKind::BrokenPipe => Ok(done),
            outcome => outcome,
        }
    }
}

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.out.write(bytes);
        self.forgive(outcome, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.out.flush();
        self.forgive(outcome, ())
    }
}
