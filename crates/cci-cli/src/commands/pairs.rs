//! `cci pairs`: answers each pair of a stream as it arrives.

use cci::{OptionError, Solver, Visit};

use super::stream::{Reply, answer_each};
use crate::args::{MethodName, PairsArgs};
use crate::failure::{Failure, Status};
use crate::input::{Dimension, Pair, Source};
use crate::output::{self, Answer, Extent, Table};
use crate::plot::{Plot, Trace};
use crate::precision::{Precision, with_precision};

pub(crate) fn run(args: &PairsArgs) -> Result<Status, Failure> {
    if let Some(epsilon) = args.epsilon.filter(|_| args.method != MethodName::Akts) {
        Solver::<f64, 2>::new().with_method(cci::Method::Akts { epsilon })?;
        output::tell("warning: --epsilon has no effect without --method akts");
    }
    let mut engine = match args.precision {
        #[cfg(feature = "rug")]
        bits if args.exact => {
            Box::new(move |pair: &Pair, _: Option<&mut Trace>| super::exact::solve(pair, bits))
        }
        #[cfg(not(feature = "rug"))]
        _ if args.exact => return Err(Failure::NeedsRug("--exact")),
        bits => with_precision!(bits, engine(args))?,
    };
    let source = Source::new(args.file.as_deref());
    let mut plot = Plot::requested(&args.report, &source)?;
    let table = Table::new([
        ("pair", 14),
        ("kind", if args.exact { 19 } else { 16 }),
        ("u", 15),
        ("v", 15),
        ("gap", 7),
        ("point", 0),
    ]);
    let tally = answer_each(&source, (!args.report.json).then_some(table), |it| {
        if args.exact && it.pair.as_ref().is_ok_and(Pair::has_tolerance) {
            it.warnings
                .once("--exact", "\"tolerance\" has no effect with --exact");
        }
        let mut trace = plot
            .as_ref()
            .is_some_and(Plot::has_room)
            .then(Trace::default);
        let answer = match &it.pair {
            Ok(pair) => engine(pair, trace.as_mut()),
            Err(error) => Answer::refused(error),
        };
        let answer = answer.on_line(it.line);
        if let (Some(plot), Ok(pair)) = (&mut plot, &it.pair) {
            plot.add_pair(it.label, pair, &answer, trace.as_ref());
        }
        answer
    })?;
    plot.map(Plot::save).transpose()?;
    Ok(tally.conclude("answered"))
}

/// Answers pairs at one precision. Only this part of the command is compiled once for each.
type Engine = Box<dyn FnMut(&Pair, Option<&mut Trace>) -> Answer>;

fn engine<T: Precision>(args: &PairsArgs) -> Result<Engine, OptionError> {
    let mut plane = args.search.solver::<T, 2>()?.with_method(args.method())?;
    let mut space = args.search.solver::<T, 3>()?.with_method(args.method())?;
    Ok(Box::new(move |pair, trace| match pair.dimension() {
        Dimension::Plane => solve(&mut plane, pair, trace),
        Dimension::Space => solve(&mut space, pair, trace),
    }))
}

fn solve<T: Precision, const D: usize>(
    solver: &mut Solver<T, D>,
    pair: &Pair,
    trace: Option<&mut Trace>,
) -> Answer {
    let mut own = pair.own_solver(solver);
    let solver = own.as_mut().unwrap_or(solver);
    match pair.with_ray::<T, D>() {
        Ok(None) => {}
        Ok(Some(it)) => {
            let outcome = solver.intersect_ray(&it.ray, &it.curve);
            let answer = outcome.map_or_else(|error| Answer::failed(&error), Answer::complete);
            return if it.is_swapped {
                answer.swapped()
            } else {
                answer
            };
        }
        Err(error) => return Answer::refused(error),
    }
    let curves = match pair.curves::<T, D>() {
        Ok(curves) => curves,
        Err(error) => return Answer::refused(error),
    };
    let outcome = match (&curves.b, trace) {
        (Some(b), Some(trace)) => {
            solver.trace(&curves.a, b, &mut |visit: Visit<T>| trace.add(&visit))
        }
        _ => curves.solve(solver),
    };
    outcome.map_or_else(|error| Answer::failed(&error), Answer::complete)
}

impl Reply for Answer {
    fn rows(&self, label: &str) -> Vec<Vec<String>> {
        let row =
            |kind: &str, cells: &[String]| [&[label.to_owned(), kind.to_owned()], cells].concat();
        let found = self.findings().iter().map(|finding| {
            let gap = match &finding.extent {
                Extent::Point { gap, .. } => gap.rough(),
                Extent::Stretch { .. } => String::new(),
            };
            let u = finding.spanning(|place| place.u.to_string());
            let v = finding.spanning(|place| place.v.to_string());
            row(
                &finding.description_with_multiplicity(),
                &[u, v, gap, finding.point_cell()],
            )
        });
        let open = (self.open().iter()).map(|open| row("open box", &open.cells()));
        let error = self.error().map(|error| row("error", &[error.to_owned()]));
        let rows: Vec<_> = error.into_iter().chain(found).chain(open).collect();
        if rows.is_empty() {
            vec![row("none", &[])]
        } else {
            rows
        }
    }

    fn fault(&self, _: usize) -> Option<String> {
        self.error().map(str::to_owned)
    }
}
