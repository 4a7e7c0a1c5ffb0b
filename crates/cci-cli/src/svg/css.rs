//! Cuts CSS into rules and declarations.
//!
//! `simplecss` reads the selectors. Its own sheet parser drops everything after a declaration that
//! it does not know, such as `--colour: red`, which would lose a `display: none`.

use std::rc::Rc;

/// The properties that move, hide or add to a shape.
const PROPERTIES: [&str; 25] = [
    "clip-path",
    "cx",
    "cy",
    "d",
    "display",
    "font-size",
    "height",
    "marker",
    "marker-end",
    "marker-mid",
    "marker-start",
    "mask",
    "r",
    "rotate",
    "rx",
    "ry",
    "scale",
    "transform",
    "transform-box",
    "transform-origin",
    "translate",
    "visibility",
    "width",
    "x",
    "y",
];

#[derive(Clone)]
pub(super) struct Declaration {
    pub(super) name: &'static str,
    pub(super) value: Rc<str>,
    pub(super) important: bool,
}

/// A rule or an at-rule: what stands before its braces, and what stands between them.
pub(super) struct Statement<'a> {
    pub(super) prelude: &'a str,
    pub(super) block: &'a str,
}

pub(super) fn statements(sheet: &str) -> impl Iterator<Item = Statement<'_>> {
    let rules = split_outside_brackets(sheet, '}');
    let parts = rules.flat_map(|rule| split_outside_brackets(rule, ';'));
    parts.map(|part| {
        let (prelude, block) = part.split_once('{').unwrap_or((part, ""));
        let prelude = prelude.trim();
        Statement { prelude, block }
    })
}

/// The declarations of `block` that matter here.
pub(super) fn declarations(block: &str) -> Vec<Declaration> {
    let declaration = |text: &str| {
        let (name, value) = text.split_once(':')?;
        let name = (PROPERTIES.iter()).find(|known| known.eq_ignore_ascii_case(name.trim()))?;
        let flagged = value.rsplit_once('!');
        let flagged = flagged.filter(|(_, flag)| flag.trim().eq_ignore_ascii_case("important"));
        let value = flagged.map_or(value, |(value, _)| value).trim();
        (!value.is_empty()).then(|| Declaration {
            name,
            value: value.into(),
            important: flagged.is_some(),
        })
    };
    split_outside_brackets(block, ';')
        .filter_map(declaration)
        .collect()
}

/// Whether any declaration matters, however deep it lies in the block of an at-rule.
pub(super) fn may_matter(block: &str) -> bool {
    (block.split(['{', '}'])).any(|part| !declarations(part).is_empty())
}

/// Splits at each `separator` after which no quote or bracket is open.
pub(super) fn split_outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut quotes = Quotes::default();
    let mut depth = 0_usize;
    text.split(move |letter| {
        if quotes.enclose(letter) {
            return false;
        }
        match letter {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        letter == separator && depth == 0
    })
}

pub(super) fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut quotes = Quotes::default();
    let mut rest = text;
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        if !quotes.enclose(letter) && letter == '/' && rest.starts_with('*') {
            rest = rest[1..].split_once("*/").map_or("", |(_, after)| after);
        } else {
            kept.push(letter);
        }
    }
    kept
}

#[derive(Default)]
struct Quotes {
    open: Option<char>,
    escaped: bool,
}

impl Quotes {
    /// Takes the next letter, and tells whether it is quoted or escaped.
    fn enclose(&mut self, letter: char) -> bool {
        if std::mem::take(&mut self.escaped) {
            return true;
        }
        match (letter, self.open) {
            ('\\', _) => self.escaped = true,
            ('"' | '\'', None) => self.open = Some(letter),
            (_, Some(quote)) if letter == quote || letter == '\n' => self.open = None,
            _ => {}
        }
        self.open.is_some()
    }
}
