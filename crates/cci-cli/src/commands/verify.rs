//! `cci verify`: holds `f64` answers, or stored ones, to the contract.

use std::error::Error;
use std::io::Write;
use std::str::FromStr;

use cci::verify::{Statement, Verifier};
use cci::{OptionError, Solver};

use super::stream::{Reply, answer_each};
use crate::args::VerifyArgs;
use crate::failure::{Failure, Status};
use crate::input::{Dimension, Pair, Record, Source, StoredAnswers, Warnings, read_statements};
use crate::output::{self, Table, Verdict, counted};
use crate::precision::{Precision, with_wide_type};

pub(crate) fn run(args: &VerifyArgs) -> Result<Status, Failure> {
    let mut engine = with_wide_type!(args.precision, engine(args))?;
    let source = Source::new(args.file.as_deref());
    let results = args.results.as_deref().map(|path| Source::new(Some(path)));
    if source.path().is_none() && results.as_ref().is_some_and(|it| it.path().is_none()) {
        return Err(Failure::BothFromStandardInput);
    }
    let mut stored = results.as_ref().map(StoredAnswers::read).transpose()?;
    let table = (!args.json).then(|| Table::new(Verdict::COLUMNS));
    let tally = answer_each(&source, table, |it| {
        let (answer, line) = (stored.as_mut().map(|stored| stored.take(it.id)), it.line);
        let verdict = match (it.pair, answer) {
            (Err(error), _) => Err(error.into()),
            (_, Some(None)) => Err("the results hold no answer for this pair".into()),
            (Ok(pair), answer) => engine(&pair, answer.flatten().as_ref()),
        };
        let verdict =
            verdict.unwrap_or_else(|error| Verdict::unchecked(format!("line {line}: {error}")));
        if verdict.is_inexact() {
            output::tell(format_args!(
                "warning: line {line}: the curves are past the exact engine's limits, so their common points come from the solver in high precision"
            ));
        }
        verdict
    })?;
    if !args.json {
        let mut out = output::stdout();
        writeln!(
            out,
            "{} of {} confirmed",
            tally.pairs - tally.faulty,
            counted(tally.pairs, "pair")
        )?;
        out.flush()?;
    }
    let status = tally.conclude("confirmed");
    let Some(unused) = stored.and_then(|stored| stored.first_unused()) else {
        return Ok(status);
    };
    output::tell(format_args!("error: {unused}"));
    Ok(Status::Faulty)
}

/// Checks the stored answer to a pair, or without one, the answer in `f64`.
type Engine = Box<dyn FnMut(&Pair, Option<&Record>) -> Result<Verdict, Box<dyn Error>>>;

fn engine<H: Precision + FromStr>(args: &VerifyArgs) -> Result<Engine, OptionError> {
    let (mut plane, mut space) = (args.search.solver()?, args.search.solver()?);
    let mut warnings = Warnings::default();
    Ok(Box::new(move |pair, stored| match pair.dimension() {
        Dimension::Plane => check::<H, 2>(&mut plane, pair, stored, &mut warnings),
        Dimension::Space => check::<H, 3>(&mut space, pair, stored, &mut warnings),
    }))
}

fn check<H: Precision + FromStr, const D: usize>(
    solver: &mut Solver<f64, D>,
    pair: &Pair,
    stored: Option<&Record>,
    warnings: &mut Warnings,
) -> Result<Verdict, Box<dyn Error>> {
    let mut own = pair.own_solver(solver);
    let solver = own.as_mut().unwrap_or(solver);
    let curves = pair.curves::<f64, D>()?;
    let verifier = match &curves.b {
        Some(b) => Verifier::<H, D>::new(solver, &curves.a, b)?,
        None => Verifier::for_self_intersections(solver, &curves.a)?,
    };
    let statements = match stored {
        Some(record) => read_statements(record, warnings)
            .map_err(|error| format!("line {} of the results: {error}", record.line))?,
        None => curves.solve(solver)?.iter().map(Statement::from).collect(),
    };
    Ok(Verdict::new(
        &statements,
        &verifier.audit(statements.iter().copied())?,
    ))
}

impl Reply for Verdict {
    fn rows(&self, label: &str) -> Vec<Vec<String>> {
        Verdict::rows(self, label)
    }

    fn fault(&self, line: usize) -> Option<String> {
        self.complaint(line)
    }
}
