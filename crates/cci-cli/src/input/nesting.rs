//! Follows the brackets and quotes of JSON text, valid or not.

#[derive(Clone, Copy, Default)]
pub(super) struct Nesting {
    pub(super) depth: usize,
    pub(super) in_string: bool,
    escaped: bool,
    /// The latest byte outside strings that is not white space.
    last: u8,
}

impl Nesting {
    pub(super) fn feed(&mut self, byte: u8) {
        if self.in_string {
            self.in_string = self.escaped || byte != b'"';
            self.escaped = !self.escaped && byte == b'\\';
            return;
        }
        match byte {
            b'"' => self.in_string = true,
            b'{' | b'[' => self.depth += 1,
            b'}' | b']' => self.depth = self.depth.saturating_sub(1),
            _ if byte.is_ascii_whitespace() => return,
            _ => {}
        }
        self.last = byte;
    }

    /// No JSON string spans lines, so a missing quote does no harm beyond its own.
    pub(super) fn end_line(&mut self) {
        self.in_string = false;
        self.escaped = false;
    }

    pub(super) fn expects_value(&self) -> bool {
        matches!(self.last, b':' | b',' | b'[')
    }
}
