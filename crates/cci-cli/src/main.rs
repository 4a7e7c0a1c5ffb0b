//! The `cci` command: file formats, tables and pictures around the `cci` library.

mod args;
mod commands;
mod failure;
mod input;
mod output;
mod plot;
mod precision;
mod svg;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

use args::Command;
use failure::{Failure, Status};

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Pairs(args) => commands::pairs::run(&args),
        Command::Drawing(args) => commands::drawing::run(&args),
        #[cfg(feature = "rug")]
        Command::Verify(args) => commands::verify::run(&args),
        #[cfg(not(feature = "rug"))]
        Command::Verify(_) => Err(Failure::NeedsRug("`cci verify`")),
        Command::Paper => commands::paper::run(),
    };
    match outcome {
        Ok(Status::Clean) => ExitCode::SUCCESS,
        Ok(Status::Faulty) => ExitCode::FAILURE,
        // The reader, such as `head`, has all it wants.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            output::tell(format_args!("error: {failure}"));
            ExitCode::from(2)
        }
    }
}
