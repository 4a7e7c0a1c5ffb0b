//! The loop that answers each pair of a stream as it arrives.

use std::io::Write;

use serde::Serialize;
use serde_json::value::RawValue;

use super::tally::Tally;
use crate::failure::Failure;
use crate::input::{Pair, PairError, Record, Source, Warnings};
use crate::output::{self, Identified, Table};

/// One record of the input.
pub(super) struct Question<'a> {
    pub(super) pair: Result<Pair, PairError>,
    pub(super) record: &'a Record,
    pub(super) line: usize,
    #[cfg_attr(not(feature = "rug"), expect(dead_code))]
    pub(super) id: Option<&'a RawValue>,
    /// What tables and pictures call it.
    pub(super) label: &'a str,
    pub(super) warnings: &'a mut Warnings,
}

/// What a command says of one pair.
pub(super) trait Reply: Serialize {
    fn rows(&self, label: &str) -> Vec<Vec<String>>;

    /// What went wrong with the pair on this line.
    fn fault(&self, line: usize) -> Option<String>;
}

/// Prints the reply to each pair, in the `table` or else as JSON.
pub(super) fn answer_each<R: Reply>(
    source: &Source,
    mut table: Option<Table>,
    mut answer: impl FnMut(Question<'_>) -> R,
) -> Result<Tally, Failure> {
    let (mut out, mut tally, mut warnings) =
        (output::stdout(), Tally::default(), Warnings::default());
    for (index, record) in source.records()?.enumerate() {
        let record = record?;
        let (id, pair) = (record.id(), Pair::read(&record, &mut warnings));
        let (id, line) = (id.as_deref(), record.line);
        let label = &output::label(id, index);
        let content = &answer(Question {
            pair,
            record: &record,
            line,
            id,
            label,
            warnings: &mut warnings,
        });
        match &mut table {
            Some(table) => table.print(&mut out, &content.rows(label))?,
            None => output::json_line(&mut out, &Identified { id, content })?,
        }
        out.flush()?;
        tally.add(content.fault(line));
    }
    // An empty file is more often a failed export than a question.
    if tally.pairs == 0 {
        output::tell("warning: the input holds no pairs");
    }
    Ok(tally)
}
