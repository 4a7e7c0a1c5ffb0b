//! The CSS cascade, for the few properties that move or hide a shape.

use std::cell::Cell;
use std::collections::HashMap;

use roxmltree::Node;
use simplecss::{AttributeOperator, PseudoClass, Selector};

use super::css::{self, Declaration};
use super::limits::Limit;
use super::warnings::Concern;
use super::xml::{attribute, id, svg_tag};

/// Longer selectors are not read: matching one recurses once for each of its parts.
const MAX_SELECTOR_BYTES: usize = 1_000;

/// The text of each `style` element that applies on a screen, without comments.
pub(super) fn sheet_texts<'a, 'x>(root: Node<'a, 'x>) -> Vec<(Node<'a, 'x>, String)> {
    (root.descendants())
        .filter(|&node| svg_tag(node) == Some("style"))
        .filter(|&node| matches!(attribute(node, "type"), None | Some("" | "text/css")))
        .filter(|&node| attribute(node, "media") != Some("print"))
        .map(|node| {
            let texts = node.children().filter(Node::is_text);
            let text: String = texts.filter_map(|text| text.text()).collect();
            (node, css::without_comments(&text))
        })
        .collect()
}

struct Rule<'a> {
    selector: Selector<'a>,
    /// An index into [`Cascade::blocks`].
    block: usize,
}

#[derive(Default)]
pub(super) struct Cascade<'a> {
    /// By the class or id that the selector ends with, so that an element tries few of them.
    rules: HashMap<Option<&'a str>, Vec<Rule<'a>>>,
    blocks: Vec<Vec<Declaration>>,
    steps: Cell<usize>,
}

impl<'a> Cascade<'a> {
    /// Adds a style sheet, and returns what of it matters but cannot be applied.
    pub(super) fn add(&mut self, sheet: &'a str) -> Vec<Concern> {
        let mut concerns = Vec::new();
        for css::Statement { prelude, block } in css::statements(sheet) {
            if prelude.starts_with('@') {
                let conditional = !prelude.starts_with("@font-face");
                if prelude.starts_with("@import") || conditional && css::may_matter(block) {
                    concerns.push(Concern::rule(prelude));
                }
                continue;
            }
            let declarations = css::declarations(block);
            if declarations.is_empty() {
                continue;
            }
            for text in css::split_outside_brackets(prelude, ',').map(str::trim) {
                let readable = text.len() <= MAX_SELECTOR_BYTES;
                match readable.then(|| Selector::parse(text)).flatten() {
                    Some(selector) => self.rules.entry(last_name(text)).or_default().push(Rule {
                        selector,
                        block: self.blocks.len(),
                    }),
                    None => concerns.push(Concern::rule(text)),
                }
            }
            self.blocks.push(declarations);
        }
        concerns
    }

    pub(super) fn style<'n, 'x>(&self, node: Node<'n, 'x>) -> Result<Style<'n, 'x>, Limit> {
        let subject = Subject {
            node,
            steps: &self.steps,
        };
        let mut matching = Vec::new();
        let classes = attribute(node, "class").unwrap_or_default().split(' ');
        let keys = classes.map(Some).chain(id(node).map(Some)).chain([None]);
        for rule in keys.filter_map(|key| self.rules.get(&key)).flatten() {
            if rule.selector.matches(&subject) {
                subject.spend(self.blocks[rule.block].len());
                matching.push(rule);
            }
            Limit::SelectorSteps.check(subject.spend(1))?;
        }
        matching.sort_by_key(|rule| (rule.selector.specificity(), rule.block));
        let blocks = matching.iter().map(|rule| &self.blocks[rule.block]);
        let mut declarations: Vec<_> = blocks.flatten().cloned().collect();
        if let Some(inline) = attribute(node, "style") {
            declarations.extend(css::declarations(&css::without_comments(inline)));
        }
        declarations.sort_by_key(|declaration| declaration.important);
        Ok(Style { node, declarations })
    }
}

/// The class or id at the very end of a selector, which every element that it matches must have.
fn last_name(selector: &str) -> Option<&str> {
    let (_, name) = selector.rsplit_once(['.', '#'])?;
    let plain = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_');
    name.chars().all(plain).then_some(name)
}

/// An element with the declarations that apply to it, weakest first.
pub(super) struct Style<'a, 'x> {
    pub(super) node: Node<'a, 'x>,
    declarations: Vec<Declaration>,
}

impl Style<'_, '_> {
    /// The value that CSS gives a property.
    pub(super) fn declared(&self, name: &str) -> Option<&str> {
        let strongest = self.declarations.iter().rfind(|found| found.name == name);
        strongest.map(|declaration| &*declaration.value)
    }

    /// The value that CSS gives a property, or else its attribute.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let value = self.declared(name).or_else(|| attribute(self.node, name));
        value.filter(|value| !value.is_empty())
    }

    pub(super) fn is(&self, name: &str, keyword: &str) -> bool {
        self.get(name)
            .is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }
}

/// An element as selectors see it. Descendant selectors backtrack, so every step is counted.
struct Subject<'a, 'x, 's> {
    node: Node<'a, 'x>,
    steps: &'s Cell<usize>,
}

impl<'a, 'x> Subject<'a, 'x, '_> {
    fn spend(&self, steps: usize) -> usize {
        self.steps.set(self.steps.get() + steps);
        self.steps.get()
    }

    fn step_to(&self, node: Option<Node<'a, 'x>>) -> Option<Self> {
        Limit::SelectorSteps.check(self.spend(1)).ok()?;
        let steps = self.steps;
        node.map(|node| Self { node, steps })
    }
}

impl simplecss::Element for Subject<'_, '_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step_to(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        attribute(self.node, name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
