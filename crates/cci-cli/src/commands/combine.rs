//! `cci combine`: a boolean operation on each pair of shapes of a stream.

use std::error::Error;

use cci::Solver;
use cci_shapes::{Shape, combine_with};

use super::stream::{Question, Reply, answer_each};
use crate::args::CombineArgs;
use crate::failure::{Failure, Status};
use crate::input::{Dimension, Rules, Source};
use crate::output::{Combined, PathData, Table, counted, tell};
use crate::plot::Plot;

pub(crate) fn run(args: &CombineArgs) -> Result<Status, Failure> {
    let (mut solver, source) = (args.search.solver()?, Source::new(args.file.as_deref()));
    let mut plot = Plot::requested(&args.report, &source)?;
    let rules = Rules {
        operation: args.operation,
        fill: args.fill,
    };
    // Path data has a line for each pair, and no heading.
    let table = (!args.report.json).then(|| Table::new([]));
    let tally = answer_each(&source, table, |question| {
        let line = question.line;
        match solve(&mut solver, rules, question, plot.as_mut()) {
            Ok(shape) if args.report.json => Combined::of(&shape),
            Ok(shape) => {
                let data = PathData::of(&shape);
                if data.approximated > 0 {
                    let (segments, accuracy) =
                        (counted(data.approximated, "segment"), data.accuracy);
                    tell(format_args!(
                        "warning: line {line}: SVG has no such curves, so cubics within {accuracy:.1e} stand for {segments}; --json is exact"
                    ));
                }
                Combined::Text(data.text)
            }
            Err(error) => Combined::Refused {
                error: format!("line {line}: {error}"),
            },
        }
    })?;
    plot.map(Plot::save).transpose()?;
    Ok(tally.conclude("combined"))
}

fn solve(
    common: &mut Solver<f64, 2>,
    rules: Rules,
    question: Question<'_>,
    plot: Option<&mut Plot>,
) -> Result<Shape<f64>, Box<dyn Error>> {
    let pair = question.pair?;
    let rules = rules.of_record(question.record, question.warnings)?;
    if pair.dimension() == Dimension::Space {
        return Err("filled shapes lie in the plane, but a point has three coordinates".into());
    }
    let (operands, mut own) = (pair.operands()?, pair.own_solver(common));
    let solver = own.as_mut().unwrap_or(common);
    let shape = combine_with(
        solver,
        &operands[0],
        &operands[1],
        rules.operation(),
        rules.fill(),
    )?;
    if let Some(plot) = plot {
        plot.add_shape(question.label, &pair, &operands, &shape);
    }
    Ok(shape)
}

impl Reply for Combined {
    fn rows(&self, _: &str) -> Vec<Vec<String>> {
        match self {
            Self::Text(data) => vec![vec![data.clone()]],
            Self::Refused { error } => vec![vec![format!("error: {error}")]],
            Self::Contours { .. } => Vec::new(),
        }
    }

    fn fault(&self, _: usize) -> Option<String> {
        match self {
            Self::Refused { error } => Some(error.clone()),
            _ => None,
        }
    }
}
