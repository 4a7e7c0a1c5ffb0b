//! How a run ends.

use std::io;
use std::path::PathBuf;

/// Whether a run that reached its end found anything wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Clean,
    /// Some pair had no complete answer, or its answer was not confirmed.
    Faulty,
    /// A drawing has a result, and the caller asked to fail on that.
    Found,
}

/// What stops a run. A fault in one pair does not.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{name}: {cause}")]
    Input {
        name: String,
        cause: Box<dyn std::error::Error>,
    },
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("cannot write {}: {cause}", path.display())]
    Plot { path: PathBuf, cause: io::Error },
    #[error("cannot plot to {}: {reason}", path.display())]
    PlotRefused { path: PathBuf, reason: &'static str },
    #[error(transparent)]
    Option(#[from] cci::OptionError),
    #[cfg(feature = "rug")]
    #[error("the pairs and the results cannot both come from standard input")]
    BothFromStandardInput,
    #[cfg(not(feature = "rug"))]
    #[error(
        "{0} needs arbitrary precision, which this build lacks. Build with `--features rug`, \
         as in `cargo install --path crates/cci-cli --features rug`; that takes a C compiler, \
         make and m4"
    )]
    NeedsRug(&'static str),
}
