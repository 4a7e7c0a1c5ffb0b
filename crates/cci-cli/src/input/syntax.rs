//! The text of a record as JSON, or where and why it is not.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{JsonError, Object, Position, Value};
use super::nesting::{Nesting, member};
use super::records::{Content, Record};
use crate::excerpt::excerpt;

impl Record {
    /// The record as an object, which messages call `name`.
    pub(super) fn object(&self, name: &str) -> Result<Object<'_>, JsonError> {
        let bytes = match &self.content {
            Content::Text(bytes) => bytes,
            Content::TooLong(_) => return Err(JsonError::TooLong),
            Content::UnclosedArray => return Err(JsonError::UnclosedArray),
        };
        let text = str::from_utf8(bytes)
            .map_err(|error| JsonError::Encoding(self.position(&bytes[..error.valid_up_to()])))?;
        let value: Value<'_> =
            serde_json::from_str(text).map_err(|error| self.explain(bytes, &error))?;
        value.object(name)
    }

    /// The `id` member as one line of JSON. It is found even in a record that is not valid.
    pub(crate) fn id(&self) -> Option<Box<RawValue>> {
        let (Content::Text(bytes) | Content::TooLong(bytes)) = &self.content else {
            return None;
        };
        let after_colon = member(bytes, "id")?;
        let mut parser = serde_json::Deserializer::from_slice(after_colon);
        let id = <&RawValue>::deserialize(&mut parser).ok()?.get();
        let mut nesting = Nesting::default();
        let compact = id.bytes().filter(|&byte| {
            nesting.feed(byte);
            nesting.in_string || !byte.is_ascii_whitespace()
        });
        let compact = String::from_utf8(compact.collect()).ok()?;
        RawValue::from_string(compact).ok().filter(|_| id != "null")
    }

    fn explain(&self, bytes: &[u8], error: &serde_json::Error) -> JsonError {
        if error.is_eof() {
            return JsonError::CutShort;
        }
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        let line_start: usize = lines.take(error.line() - 1).map(<[u8]>::len).sum();
        let at = (line_start + error.column()).saturating_sub(1);
        let (before, from) = bytes.split_at(at.min(bytes.len()));
        let position = self.position(before);
        if from.starts_with(b"NaN") || from.starts_with(b"Infinity") {
            return JsonError::NotFinite(position);
        }
        let message = error.to_string();
        let cause = match from {
            [b'}' | b']', ..] if before.trim_ascii_end().ends_with(b",") => "trailing comma",
            [b'/', b'/' | b'*', ..] | [b'#', ..] => "JSON has no comments",
            [b'\'', ..] => "JSON strings take double quotes",
            _ => message.split(" at line ").next().unwrap_or_default(),
        };
        let found = excerpt(&String::from_utf8_lossy(from));
        JsonError::Syntax {
            cause: format!("{cause}, at `{found}`"),
            position,
        }
    }

    /// The position that follows `before`, the start of this record's text.
    fn position(&self, before: &[u8]) -> Position {
        let before = String::from_utf8_lossy(before);
        let breaks = before.matches('\n').count();
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        Position {
            line: (breaks > 0).then_some(self.line + breaks),
            column: last_line.chars().count() + 1 + if breaks == 0 { self.offset } else { 0 },
        }
    }
}
