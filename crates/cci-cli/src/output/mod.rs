//! Results as JSON, as tables and as messages.

mod answer;
mod finding;
mod number;
mod progress;
mod table;
#[cfg(feature = "rug")]
mod verdict;

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::value::RawValue;

pub(crate) use answer::Answer;
pub(crate) use finding::{Bounds, Extent, Finding, Kind, Place};
pub(crate) use number::Number;
pub(crate) use progress::with_progress;
pub(crate) use table::Table;
#[cfg(feature = "rug")]
pub(crate) use verdict::Verdict;

pub(crate) fn stdout() -> impl Write {
    BufWriter::new(io::stdout().lock())
}

pub(crate) fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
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
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

/// `text` with escapes for whatever would steer a terminal or is forbidden in XML.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let steers = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            || matches!(letter, '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(steers) {
        return text.into();
    }
    let mut safe = String::new();
    for letter in text.chars() {
        if steers(letter) {
            safe.extend(letter.escape_default());
        } else {
            safe.push(letter);
        }
    }
    safe.into()
}

/// "1 touch", "2 touches".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with("ch") || noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// How many results there are of each kind.
#[derive(Default)]
pub(crate) struct Census([usize; Kind::ALL.len()]);

impl Census {
    pub(crate) fn add(&mut self, findings: &[Finding]) {
        findings
            .iter()
            .for_each(|finding| self.0[finding.kind as usize] += 1);
    }
}

impl Display for Census {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let present = Kind::ALL
            .into_iter()
            .zip(self.0)
            .filter(|&(_, count)| count > 0);
        let parts: Vec<_> = present
            .map(|(kind, count)| counted(count, kind.name()))
            .collect();
        if parts.is_empty() {
            out.write_str("no intersections")
        } else {
            out.write_str(&parts.join(", "))
        }
    }
}
