//! `cci closest`: how close each pair of a stream comes.

use cci::{OptionError, Solver};

use super::stream::{Reply, answer_each};
use crate::args::ClosestArgs;
use crate::failure::{Failure, Status};
use crate::input::{Dimension, Pair, Source};
use crate::output::{Closest, Table};
use crate::plot::Plot;
use crate::precision::{Precision, with_precision};

pub(crate) fn run(args: &ClosestArgs) -> Result<Status, Failure> {
    let engine = with_precision!(args.precision, engine(args))?;
    let source = Source::new(args.file.as_deref());
    let mut plot = Plot::requested(&args.report, &source)?;
    let table = (!args.report.json).then(|| Table::new(Closest::COLUMNS));
    let tally = answer_each(&source, table, |it| {
        let answer = match &it.pair {
            Ok(pair) => engine(pair, it.line),
            Err(error) => Closest::refused(error, it.line),
        };
        if let (Some(plot), Ok(pair)) = (&mut plot, &it.pair) {
            plot.add_approach(it.label, pair, &answer);
        }
        answer
    })?;
    plot.map(Plot::save).transpose()?;
    Ok(tally.conclude("answered"))
}

/// Answers the pair on a line, at one precision.
type Engine = Box<dyn Fn(&Pair, usize) -> Closest>;

fn engine<T: Precision>(args: &ClosestArgs) -> Result<Engine, OptionError> {
    let search = args.search();
    let (plane, space) = (search.solver::<T, 2>()?, search.solver::<T, 3>()?);
    Ok(Box::new(move |pair, line| match pair.dimension() {
        Dimension::Plane => solve(&plane, pair, line),
        Dimension::Space => solve(&space, pair, line),
    }))
}

fn solve<T: Precision, const D: usize>(solver: &Solver<T, D>, pair: &Pair, line: usize) -> Closest {
    let own = pair.own_solver(solver);
    let solver = own.as_ref().unwrap_or(solver);
    match pair.bounded_curves::<T, D>() {
        Ok(curves) => match &curves.b {
            Some(b) => Closest::new(solver.closest(&curves.a, b), line),
            None => Closest::refused(
                "the pair has no \"b\", and a distance takes two curves",
                line,
            ),
        },
        Err(error) => Closest::refused(error, line),
    }
}

impl Reply for Closest {
    fn rows(&self, label: &str) -> Vec<Vec<String>> {
        vec![self.row(label)]
    }

    fn fault(&self, _: usize) -> Option<String> {
        self.error().map(str::to_owned)
    }
}
