//! Parses the XML of a drawing within stated limits, and names its elements for people.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use roxmltree::{Document, Node, ParsingOptions};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::limits::Limit;

#[derive(Debug, thiserror::Error)]
pub(crate) enum SvgError {
    #[error("invalid XML: {0}")]
    Xml(roxmltree::Error),
    #[error("not an SVG drawing: the root element is <{0}>")]
    NotSvg(String),
    #[error(transparent)]
    Limit(#[from] Limit),
}

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";
pub(super) const SHAPE_TAGS: [&str; 7] = [
    "path", "rect", "circle", "ellipse", "line", "polyline", "polygon",
];
/// The parser refuses entities that nest deeper than this.
const ENTITY_DEPTH: usize = 10;

/// An element as a person finds it in the file.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub(crate) tag: Cow<'static, str>,
    pub(crate) id: Option<Box<str>>,
    pub(crate) line: usize,
}

impl fmt::Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.id {
            Some(id) => write!(out, "{}#{id}", self.tag),
            None => write!(out, "{} (line {})", self.tag, self.line),
        }
    }
}

/// The line is given only for want of an id, so that reformatting a file keeps its results.
impl Serialize for Element {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        let mut members = json.serialize_map(None)?;
        members.serialize_entry("element", &self.tag)?;
        match &self.id {
            Some(id) => members.serialize_entry("id", id)?,
            None => members.serialize_entry("line", &self.line)?,
        }
        members.end()
    }
}

pub(super) struct Xml<'a> {
    pub(super) document: Document<'a>,
    /// Where each line after the first starts, for the parser's own look-up reads the whole text.
    /// The limit on a file's size keeps each in range.
    line_starts: Vec<u32>,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, SvgError> {
        Limit::EntityBytes.check(bytes_from_entities(text))?;
        let options = ParsingOptions {
            allow_dtd: true,
            nodes_limit: Limit::Nodes.most() as u32,
            ..ParsingOptions::default()
        };
        let document =
            Document::parse_with_options(text, options).map_err(|error| match error {
                roxmltree::Error::NodesLimitReached => SvgError::Limit(Limit::Nodes),
                error => SvgError::Xml(error),
            })?;
        let root = document.root_element();
        if svg_tag(root) != Some("svg") {
            return Err(SvgError::NotSvg(format!("{:?}", root.tag_name())));
        }
        Ok(Self {
            document,
            line_starts: text
                .match_indices('\n')
                .map(|(at, _)| at as u32 + 1)
                .collect(),
        })
    }

    pub(super) fn element(&self, node: Node<'_, '_>) -> Element {
        // The name is a slice of the text. The parser's own positions take a third more memory.
        let name = node.tag_name().name();
        let start = (name.as_ptr().addr()).wrapping_sub(self.document.input_text().as_ptr().addr());
        let shape = SHAPE_TAGS.into_iter().find(|&tag| tag == name);
        Element {
            tag: shape.map_or_else(|| name.to_owned().into(), Cow::Borrowed),
            id: id(node).map(Box::from),
            line: 1 + self.line_starts.partition_point(|&at| at as usize <= start),
        }
    }
}

/// The name of an SVG element. Hand-written files often declare no namespace.
pub(super) fn svg_tag<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && matches!(name.namespace(), None | Some("" | SVG_NAMESPACE)))
        .then(|| name.name())
}

/// An attribute with no prefix, so that an editor's `sodipodi:cx` is never taken for `cx`.
pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes()
        .find(|found| found.name() == name && found.namespace().is_none())
        .map(|found| found.value().trim())
}

pub(super) fn id<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    attribute(node, "id").filter(|id| !id.is_empty())
}

pub(super) fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    attribute(node, "href").or_else(|| node.attribute((XLINK_NAMESPACE, "href")).map(str::trim))
}

/// A bound on the text that entities add. The parser limits their nesting, but not their size.
fn bytes_from_entities(text: &str) -> usize {
    let mut declarations = Vec::new();
    let mut read = 0;
    for (at, keyword) in text.match_indices("<!ENTITY") {
        let rest = &text[at + keyword.len()..];
        let declaration = entity_declaration(rest);
        read += declaration.map_or(rest.len(), |(name, value)| name.len() + value.len());
        if read > Limit::EntityBytes.most() {
            return read;
        }
        declarations.extend(declaration);
    }
    if declarations.is_empty() {
        return 0;
    }
    let mut sizes = HashMap::new();
    for _ in 0..=ENTITY_DEPTH {
        for &(name, value) in &declarations {
            let size = value.len().saturating_add(referenced_bytes(value, &sizes));
            let known = sizes.entry(name).or_insert(0);
            *known = size.max(*known);
        }
    }
    referenced_bytes(text, &sizes)
}

/// The name and the value that follow `<!ENTITY`.
fn entity_declaration(text: &str) -> Option<(&str, &str)> {
    let (name, quoted) = text.split_at(text.find(['"', '\''])?);
    let (quote, rest) = quoted.split_at(1);
    Some((name.trim(), rest.split_once(quote)?.0))
}

fn referenced_bytes(text: &str, sizes: &HashMap<&str, usize>) -> usize {
    (text.split('&').skip(1))
        .filter_map(|reference| sizes.get(reference.split_once(';')?.0))
        .fold(0, |total, &size| total.saturating_add(size))
}
