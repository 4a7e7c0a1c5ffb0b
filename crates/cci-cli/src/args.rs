//! The command line.

use std::path::PathBuf;

use cci::{Method, OptionError, Solver};
use clap::{Args, Parser, ValueEnum, value_parser};

use crate::input::{FillName, OperationName};
use crate::output::Kind;
use crate::precision::{MAX_BITS, Precision};

/// The ε of AKTS-CC when none is given: the middle one of the paper's five.
const DEFAULT_EPSILON: f64 = 0.1;

const EXIT_STATUS: &str = "Exit status: 0 if everything was answered, 1 if some pair was not \
    (or not confirmed), 2 if an option or a file stopped the run, 3 if `drawing --fail-if-found` \
    found something.";

/// Finds every intersection of curves in the plane or in space, with proof.
#[derive(Parser)]
#[command(name = "cci", version, after_help = EXIT_STATUS)]
pub(crate) enum Command {
    /// Intersect pairs of curves given as JSON
    #[command(after_help = PAIRS_HELP)]
    Pairs(PairsArgs),
    /// Find where each pair of curves comes closest, with proved bounds on the distance
    #[command(after_help = CLOSEST_HELP)]
    Closest(ClosestArgs),
    /// Take the union, intersection, difference or xor of each pair of filled shapes
    #[command(after_help = COMBINE_HELP)]
    Combine(CombineArgs),
    /// List every meeting between and within the shapes of an SVG file
    Drawing(DrawingArgs),
    /// Hold answers to the contract, by exact arithmetic (needs the `rug` feature)
    Verify(VerifyArgs),
    /// Count the squares that the paper's methods and the default solver examine
    Paper,
}

const PAIRS_HELP: &str = r#"Input is one pair a line (or pretty-printed objects, or an array):
  {"id": "p1", "a": {"points": [[0, 0], [1, 2], [2, 0]]}, "b": {"svg": "M0 .5 H2"}}
Points have 2 or 3 coordinates. A curve may have "weights", "degree", "knots", "multiplicities"
and "periodic", or be one of these:
  {"circle": {"centre": [0, 0], "radius": 1}}
  {"arc": {"centre": [0, 0], "radius": 1, "degrees": [0, 90]}}
  {"arc": {"through": [[1, 0], [0, 1], [-1, 0]]}}
  {"ellipse": {"centre": [0, 0], "major_axis": [2, 0], "ratio": 0.5}}
  {"polyline": {"points": [[0, 0], [2, 0]], "bulges": [1, 0], "closed": true}}
One of the two may be {"ray": {"origin": [0, 0], "direction": [1, 0]}}, or a "line" like it.
Without "b", the question is where "a" meets itself."#;

const CLOSEST_HELP: &str = r#"Input is that of `cci pairs`. A curve of one control point is a point:
  {"id": "p1", "a": {"points": [[0, 0], [1, 2], [2, 0]]}, "b": {"points": [[1, 3]]}}"#;

const COMBINE_HELP: &str = r#"Input is that of `cci pairs`, with closed plane curves:
  {"a": {"svg": "M0 0H2V2H0Z"}, "b": {"circle": {"centre": [2, 2], "radius": 1}}}
A line may have its own "operation" and "fill". Without "b", a union removes the overlaps of "a".
Without --json, each result is one line of SVG path data."#;

#[derive(Args)]
pub(crate) struct CombineArgs {
    /// The pairs; standard input if absent or `-`
    pub(crate) file: Option<PathBuf>,
    /// Which points of the two shapes are kept
    #[arg(long, value_enum, default_value_t = OperationName::Union)]
    pub(crate) operation: OperationName,
    /// Which points an outline fills
    #[arg(long, value_enum, default_value_t = FillName::Nonzero)]
    pub(crate) fill: FillName,
    #[command(flatten)]
    pub(crate) report: ReportArgs,
    #[command(flatten)]
    pub(crate) search: SearchArgs,
}

#[derive(Args)]
pub(crate) struct PairsArgs {
    /// The pairs; standard input if absent or `-`
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) report: ReportArgs,
    #[command(flatten)]
    pub(crate) search: SearchArgs,
    /// The algorithm; the paper's two take only polynomial Bézier curves
    #[arg(long, value_enum, default_value_t = MethodName::Auto)]
    pub(crate) method: MethodName,
    /// The step by which `--method akts` adapts its test domains [default: 0.1]
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) epsilon: Option<f64>,
    /// Compute with 53, 256, 1024 or 4096 bits; other values are rounded up
    #[arg(long, value_name = "BITS", default_value_t = f64::MANTISSA_DIGITS)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MAX_BITS)))]
    pub(crate) precision: u32,
    /// Take every number as exact, use no tolerance, and give multiplicities (needs the `rug` feature)
    #[arg(long, conflicts_with_all = ["tolerance", "budget", "method", "epsilon"])]
    pub(crate) exact: bool,
}

#[derive(Args)]
pub(crate) struct ClosestArgs {
    /// The pairs; standard input if absent or `-`
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) report: ReportArgs,
    /// How far apart the bounds may be [default: a small multiple of the rounding error]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// Give up on a pair, with an error and the bounds so far, after examining this many boxes
    #[arg(long, value_name = "BOXES")]
    budget: Option<usize>,
    /// Compute with 53, 256, 1024 or 4096 bits; other values are rounded up
    #[arg(long, value_name = "BITS", default_value_t = f64::MANTISSA_DIGITS)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MAX_BITS)))]
    pub(crate) precision: u32,
}

impl ClosestArgs {
    pub(crate) fn search(&self) -> SearchArgs {
        let Self {
            tolerance, budget, ..
        } = *self;
        SearchArgs { tolerance, budget }
    }
}

#[derive(Args)]
pub(crate) struct DrawingArgs {
    /// The drawing; standard input if `-`
    #[arg(value_name = "FILE.svg")]
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) report: ReportArgs,
    #[command(flatten)]
    pub(crate) search: SearchArgs,
    /// Exit with status 3 if any result passes the filters
    #[arg(long)]
    pub(crate) fail_if_found: bool,
    #[command(flatten)]
    pub(crate) filter: FilterArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Filters")]
pub(crate) struct FilterArgs {
    /// Only results of these kinds
    #[arg(long, value_enum, value_delimiter = ',')]
    pub(crate) kind: Vec<Kind>,
    /// Only where a shape meets itself
    #[arg(long, conflicts_with = "between")]
    pub(crate) within: bool,
    /// Only where two shapes meet
    #[arg(long)]
    pub(crate) between: bool,
    /// Leave out a subpath's loops and retraces that are narrower and lower than this
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true, value_parser = size)]
    pub(crate) min_loop: Option<f64>,
    /// Leave out the place where an open subpath's own ends meet
    #[arg(long)]
    pub(crate) no_own_ends: bool,
}

fn size(text: &str) -> Result<f64, &'static str> {
    let size = text.parse().ok().filter(|it| (0.0..=f64::MAX).contains(it));
    size.ok_or("a size is a finite number, zero or more")
}

#[derive(Args)]
pub(crate) struct VerifyArgs {
    /// The pairs, as for `cci pairs`; standard input if absent or `-`
    pub(crate) file: Option<PathBuf>,
    /// Check these answers, in the format of `cci pairs --json`, instead of solving in f64
    #[arg(long, value_name = "FILE")]
    pub(crate) results: Option<PathBuf>,
    /// Print JSON, one line a pair
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) search: SearchArgs,
    /// Measure errors with 256, 1024 or 4096 bits; other values are rounded up
    #[arg(long, value_name = "BITS", default_value_t = 256)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MAX_BITS)))]
    pub(crate) precision: u32,
}

#[derive(Args)]
pub(crate) struct ReportArgs {
    /// Print JSON lines instead of a table
    #[arg(long)]
    pub(crate) json: bool,
    /// Also draw the curves and their results into this file
    #[arg(long, value_name = "OUT.svg")]
    pub(crate) plot: Option<PathBuf>,
}

#[derive(Args, Default)]
pub(crate) struct SearchArgs {
    /// Curves this close count as meeting [default: a small multiple of the rounding error]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    pub(crate) tolerance: Option<f64>,
    /// Give up on a pair, with an error, after examining this many boxes
    #[arg(long, value_name = "BOXES")]
    pub(crate) budget: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum MethodName {
    /// The default solver, which answers every pair
    Auto,
    /// The paper's adaptive AKTS-CC
    Akts,
    /// The paper's KTS-CC
    Kts,
}

impl PairsArgs {
    pub(crate) fn method<T: Precision>(&self) -> Method<T> {
        let epsilon = T::widen(self.epsilon.unwrap_or(DEFAULT_EPSILON));
        match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Akts => Method::Akts { epsilon },
            MethodName::Kts => Method::Kts,
        }
    }
}

impl SearchArgs {
    pub(crate) fn solver<T: Precision, const D: usize>(&self) -> Result<Solver<T, D>, OptionError> {
        let mut solver = Solver::new();
        if let Some(tolerance) = self.tolerance {
            solver = solver.with_tolerance(T::widen(tolerance))?;
        }
        if let Some(budget) = self.budget {
            solver = solver.with_budget(budget)?;
        }
        Ok(solver)
    }
}
