//! Lines of bounded length, with any of the three line ends.

use std::io::{self, BufRead};

/// The longest line, and the longest record, of a JSON stream.
pub(super) const MAX_RECORD_MIB: usize = 64;
pub(super) const MAX_RECORD_BYTES: usize = MAX_RECORD_MIB << 20;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub(super) struct Line {
    pub(super) number: usize,
    /// Without the line end. Longer than [`MAX_RECORD_BYTES`] only if the line was cut.
    pub(super) bytes: Vec<u8>,
}

pub(super) struct Lines<R> {
    source: R,
    count: usize,
    after_carriage_return: bool,
    in_overlong_line: bool,
}

impl<R: BufRead> Lines<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source,
            count: 0,
            after_carriage_return: false,
            in_overlong_line: false,
        }
    }

    /// Returns as soon as the line has ended or passed the limit, without waiting for more input.
    pub(super) fn read(&mut self) -> io::Result<Option<Line>> {
        let mut bytes = Vec::new();
        loop {
            let chunk = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                chunk => chunk?,
            };
            if chunk.is_empty() {
                return Ok((!bytes.is_empty()).then(|| self.finish(bytes)));
            }
            if std::mem::take(&mut self.after_carriage_return) && chunk[0] == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = chunk.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let skipping = self.in_overlong_line;
            if !skipping {
                bytes.extend_from_slice(&chunk[..end.unwrap_or(chunk.len())]);
            }
            self.after_carriage_return = end.is_some_and(|end| chunk[end] == b'\r');
            let used = end.map_or(chunk.len(), |end| end + 1);
            self.source.consume(used);
            self.in_overlong_line = end.is_none() && (skipping || bytes.len() > MAX_RECORD_BYTES);
            if !skipping && (end.is_some() || self.in_overlong_line) {
                return Ok(Some(self.finish(bytes)));
            }
        }
    }

    fn finish(&mut self, mut bytes: Vec<u8>) -> Line {
        // On any line, because `cat` leaves one at the start of each file that it joins.
        if bytes.starts_with(BYTE_ORDER_MARK) && bytes.len() <= MAX_RECORD_BYTES {
            bytes.drain(..BYTE_ORDER_MARK.len());
        }
        self.count += 1;
        Line {
            number: self.count,
            bytes,
        }
    }
}
