//! The `cci` command: file formats, tables and pictures around the `cci` library.

mod args;
mod commands;
mod excerpt;
mod failure;
mod input;
mod number;
mod output;
mod plot;
mod precision;
mod svg;

use std::io::ErrorKind;
use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread;

use clap::Parser;

use args::Command;
use failure::{Failure, Status};

/// The solver keeps small polygons on the stack, and at 4096 bits each number takes over 512 bytes.
/// That overflows a main thread. Only the pages that are used cost memory.
const STACK_BYTES: usize = 128 << 20;

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| resume_unwind(panic)),
        // Where address space is rationed, the main thread still serves the lower precisions.
        Err(_) => run(),
    }
}

fn run() -> ExitCode {
    let command = Command::parse();
    let outcome = output::progress::shown(|| match command {
        Command::Pairs(args) => commands::pairs::run(&args),
        Command::Closest(args) => commands::closest::run(&args),
        Command::Combine(args) => commands::combine::run(&args),
        Command::Drawing(args) => commands::drawing::run(&args),
        #[cfg(feature = "rug")]
        Command::Verify(args) => commands::verify::run(&args),
        #[cfg(not(feature = "rug"))]
        Command::Verify(_) => Err(Failure::NeedsRug("`cci verify`")),
        Command::Paper => commands::paper::run(),
    });
    match outcome {
        Ok(Status::Clean) => ExitCode::SUCCESS,
        Ok(Status::Faulty) => ExitCode::FAILURE,
        Ok(Status::Found) => ExitCode::from(3),
        // The reader, such as `head`, has all it wants.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            output::tell(format_args!("error: {failure}"));
            ExitCode::from(2)
        }
    }
}
