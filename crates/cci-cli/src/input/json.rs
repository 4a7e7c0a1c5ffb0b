//! Parses a record lazily, so that members nobody asks for cannot spoil it.

use std::cell::RefCell;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::lines::MAX_RECORD_MIB;
use crate::excerpt::excerpt;

/// Why a record is not the JSON that was expected.
#[derive(Debug, thiserror::Error)]
pub(crate) enum JsonError {
    #[error(
        "the line or object is longer than the limit of {MAX_RECORD_MIB} MiB; \
         write one object a line"
    )]
    TooLong,
    #[error("the array that opens here is never closed; is the file cut short?")]
    UnclosedArray,
    #[error("the text is not valid UTF-8 at {0}; save the file as UTF-8")]
    Encoding(Position),
    #[error("the JSON ends before its object is complete")]
    CutShort,
    #[error("the number at {0} is not finite")]
    NotFinite(Position),
    #[error("invalid JSON at {position}: {cause}")]
    Syntax { cause: String, position: Position },
    #[error("{place} must be {expected}, not {found}")]
    Type {
        place: String,
        expected: &'static str,
        found: String,
    },
    #[error("{owner} has no {name:?}")]
    Missing { owner: String, name: &'static str },
    #[error("{owner} has {name:?} twice")]
    Repeated { owner: String, name: &'static str },
}

/// Valid JSON that has not been interpreted yet.
#[derive(Clone, Copy, serde::Deserialize)]
#[serde(transparent)]
pub(super) struct Value<'a>(#[serde(borrow)] &'a RawValue);

impl<'a> Value<'a> {
    pub(super) fn object(self, place: impl fmt::Display) -> Result<Object<'a>, JsonError> {
        let Members(members) = self.parse(&place, "an object")?;
        let name = place.to_string();
        Ok(Object {
            name,
            members,
            asked: RefCell::default(),
        })
    }

    pub(super) fn array(self, place: impl fmt::Display) -> Result<Vec<Self>, JsonError> {
        self.parse(place, "an array")
    }

    pub(super) fn string(self, place: impl fmt::Display) -> Result<String, JsonError> {
        self.parse(place, "a string")
    }

    /// The text of a number, in quotes or not.
    pub(super) fn digits(self) -> &'a str {
        self.0.get().trim_matches('"').trim()
    }

    /// The nearest `f64`, which is infinite for a number as large as 1e999.
    pub(super) fn number(self, place: impl fmt::Display) -> Result<f64, JsonError> {
        let number = self.digits().parse();
        number.map_err(|_| self.mismatch(place, "a number"))
    }

    pub(super) fn count(self, place: impl fmt::Display) -> Result<usize, JsonError> {
        match self.number(&place)? {
            whole if whole >= 0.0 && whole.fract() == 0.0 => Ok(whole as usize),
            _ => Err(self.mismatch(place, "a whole number")),
        }
    }

    fn is_null(self) -> bool {
        self.0.get() == "null"
    }

    pub(super) fn mismatch(self, place: impl fmt::Display, expected: &'static str) -> JsonError {
        JsonError::Type {
            place: place.to_string(),
            expected,
            found: excerpt(self.0.get()),
        }
    }

    fn parse<T: Deserialize<'a>>(
        self,
        place: impl fmt::Display,
        expected: &'static str,
    ) -> Result<T, JsonError> {
        serde_json::from_str(self.0.get()).map_err(|_| self.mismatch(place, expected))
    }
}

pub(super) struct Object<'a> {
    name: String,
    members: Vec<(String, Value<'a>)>,
    /// The names that were looked up. No list of known members can then fall behind the readers.
    asked: RefCell<Vec<&'static str>>,
}

/// What messages call the object.
impl fmt::Display for Object<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name)
    }
}

impl<'a> Object<'a> {
    /// The member called `name`, unless it is absent or null.
    pub(super) fn get(&self, name: &'static str) -> Result<Option<Value<'a>>, JsonError> {
        self.asked.borrow_mut().push(name);
        let mut named = self.members.iter().filter(|(key, _)| key == name);
        let value = named.next().map(|&(_, value)| value);
        if named.next().is_some() {
            let owner = self.name.clone();
            return Err(JsonError::Repeated { owner, name });
        }
        Ok(value.filter(|value| !value.is_null()))
    }

    /// Whether there is such a member, which does not count as reading it.
    pub(super) fn has(&self, name: &str) -> bool {
        (self.members.iter()).any(|(key, value)| key == name && !value.is_null())
    }

    /// False if absent. Formats with no Boolean type write 0 and 1.
    pub(super) fn flag(&self, name: &'static str) -> Result<bool, JsonError> {
        let Some(value) = self.get(name)? else {
            return Ok(false);
        };
        match value.digits() {
            "true" | "1" => Ok(true),
            "false" | "0" => Ok(false),
            _ => Err(value.mismatch(format_args!("{name} of {self}"), "true or false")),
        }
    }

    pub(super) fn asked(&self) -> Vec<&'static str> {
        self.asked.borrow().clone()
    }

    /// The members that nobody has asked for, apart from those `read_elsewhere`.
    pub(super) fn unread(
        &self,
        read_elsewhere: &[&str],
    ) -> impl Iterator<Item = (&str, Value<'a>)> {
        let members = self.members.iter().map(|(key, value)| (&**key, *value));
        members.filter(|(key, value)| {
            !(value.is_null() || read_elsewhere.contains(key) || self.asked.borrow().contains(key))
        })
    }

    pub(super) fn require(&self, name: &'static str) -> Result<Value<'a>, JsonError> {
        self.get(name)?.ok_or_else(|| JsonError::Missing {
            owner: self.name.clone(),
            name,
        })
    }
}

/// All members in order: a map would silently keep one of two with the same name.
struct Members<'a>(Vec<(String, Value<'a>)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<P: Deserializer<'a>>(parser: P) -> Result<Self, P::Error> {
        parser.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// A place in the file. The line is left out if it is the record's first.
#[derive(Debug)]
pub(crate) struct Position {
    pub(super) line: Option<usize>,
    pub(super) column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(out, "line {line}, ")?;
        }
        write!(out, "column {}", self.column)
    }
}
