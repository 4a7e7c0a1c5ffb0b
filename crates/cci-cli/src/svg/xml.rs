//! Parses the XML of a drawing within stated limits, and finds its elements in the text.

use std::collections::HashMap;

use roxmltree::{Document, Node, ParsingOptions};

use super::limits::Limit;
use super::names::{Element, Location, Locator};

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

pub(super) struct Xml<'a> {
    pub(super) document: Document<'a>,
    locator: Locator<'a>,
    /// For each node, whether its id, or for want of one its line, also fits another element.
    has_namesake: Vec<bool>,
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
        let locator = Locator::new(text);
        Ok(Self {
            has_namesake: namesakes(&document, &locator),
            document,
            locator,
        })
    }

    pub(super) fn location(&self, node: Node<'_, '_>) -> Location {
        let (start, has_namesake) = (start(node), self.has_namesake[node.id().get_usize()]);
        Location {
            line: self.locator.line(start),
            column: has_namesake.then(|| self.locator.column(start)),
        }
    }

    /// A shape or a `use`.
    pub(super) fn element(&self, node: Node<'_, '_>) -> Element {
        let shape = SHAPE_TAGS
            .into_iter()
            .find(|&tag| svg_tag(node) == Some(tag));
        Element {
            tag: shape.unwrap_or("use"),
            id: id(node).map(Box::from),
            location: self.location(node),
        }
    }

    /// The text before the root element.
    pub(super) fn prolog(&self) -> &str {
        let text = self.document.input_text();
        text.get(..start(self.document.root_element()))
            .unwrap_or_default()
    }
}

/// Where the `<` of an element stands in the text.
pub(super) fn start(node: Node<'_, '_>) -> usize {
    // The name is a slice of the text. The parser's own positions take a third more memory.
    let text = node.document().input_text();
    let name = (node.tag_name().name().as_ptr().addr()).wrapping_sub(text.as_ptr().addr());
    text.get(..name).and_then(|it| it.rfind('<')).unwrap_or(0)
}

fn namesakes(document: &Document<'_>, locator: &Locator<'_>) -> Vec<bool> {
    let mut shared = vec![false; document.descendants().count()];
    let (mut by_tag, mut by_id) = (HashMap::new(), HashMap::new());
    for node in document.descendants().filter(Node::is_element) {
        let (tag, line) = (node.tag_name().name(), locator.line(start(node)));
        let on_line = by_tag.insert(tag, (line, node)).filter(|it| it.0 == line);
        let on_line = on_line.into_iter().flat_map(|(_, other)| [node, other]);
        let with_id = id(node).and_then(|id| by_id.insert(id, node.id()));
        let with_id = with_id.into_iter().flat_map(|other| [node.id(), other]);
        let nameless = on_line.filter(|&it| id(it).is_none()).map(|it| it.id());
        (nameless.chain(with_id)).for_each(|it| shared[it.get_usize()] = true);
    }
    shared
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
