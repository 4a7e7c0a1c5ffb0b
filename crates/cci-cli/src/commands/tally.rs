//! The closing message of a command.

use crate::failure::Status;
use crate::output::{counted, tell};

/// Counts pairs, and keeps the first fault for the closing message.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) pairs: usize,
    pub(super) faulty: usize,
    first_fault: Option<String>,
}

impl Tally {
    pub(super) fn add(&mut self, fault: Option<String>) {
        self.pairs += 1;
        if let Some(fault) = fault {
            self.faulty += 1;
            self.first_fault.get_or_insert(fault);
        }
    }

    /// Says on standard error how many pairs were not `done`.
    pub(super) fn conclude(&self, done: &str) -> Status {
        let Some(first) = &self.first_fault else {
            return Status::Clean;
        };
        let (faulty, pairs) = (self.faulty, counted(self.pairs, "pair"));
        let lead = if faulty > 1 { "the first is " } else { "" };
        tell(format_args!(
            "error: {faulty} of {pairs} not {done}: {lead}{first}"
        ));
        Status::Faulty
    }
}
