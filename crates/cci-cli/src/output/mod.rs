//! Results as JSON, as tables and as messages.

mod answer;
mod approach;
mod census;
mod combined;
mod finding;
mod path_data;
pub(crate) mod progress;
mod table;
mod text;
#[cfg(feature = "rug")]
mod verdict;

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, LineWriter, Write};

use serde::Serialize;
use serde_json::value::RawValue;

pub(crate) use answer::Answer;
pub(crate) use approach::Closest;
pub(crate) use census::Census;
pub(crate) use combined::Combined;
pub(crate) use finding::{Bounds, Extent, Finding, Kind, Place};
pub(crate) use path_data::PathData;
pub(crate) use table::Table;
pub(crate) use text::{columns, counted, printable};
#[cfg(feature = "rug")]
pub(crate) use verdict::Verdict;

pub(crate) fn stdout() -> Box<dyn Write> {
    match io::stdout().is_terminal() {
        true => Box::new(LineWriter::with_capacity(LONGEST_LINE, Screen)),
        false => Box::new(BufWriter::new(io::stdout().lock())),
    }
}

/// The bar would wipe the start of a line that came in parts.
const LONGEST_LINE: usize = 1 << 24;

/// Standard output, where it shares a terminal with the progress bar.
struct Screen;

impl Write for Screen {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        progress::aside(|| io::stdout().write_all(lines)).map(|()| lines.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

pub(crate) fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    writeln!(out, "{}", text::printable_json(&json))
}

/// A line of output about one pair.
#[derive(Serialize)]
pub(crate) struct Identified<'a, T> {
    pub(crate) id: Option<&'a RawValue>,
    #[serde(flatten)]
    pub(crate) content: &'a T,
}

/// What tables and pictures call a pair: its id, or else its place in the input.
pub(crate) fn label(id: Option<&RawValue>, index: usize) -> String {
    id.map_or_else(|| format!("#{}", index + 1), id_text)
}

/// An id without the quotes and escapes of a JSON string.
pub(crate) fn id_text(id: &RawValue) -> String {
    serde_json::from_str(id.get()).unwrap_or_else(|_| id.get().to_owned())
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn tell(message: impl Display) {
    let _ = progress::aside(|| writeln!(io::stderr(), "{}", printable(&message.to_string())));
}
