//! Walks the document as a renderer would, and hands on what it would draw.

use std::collections::HashMap;

use kurbo::Affine;
use percent_encoding::percent_decode_str;
use roxmltree::{Node, NodeId};

use super::context::{Context, inner_context};
use super::limits::Limit;
use super::outline::Outline;
use super::role::Role;
use super::shapes;
use super::style::{Cascade, Style};
use super::units::Units;
use super::viewport::Imposed;
use super::warnings::{Concern, Warnings};
use super::xml::{self, Xml, attribute};
use crate::excerpt::excerpt;

/// Properties that change what is seen of an outline, or add to it.
const EFFECTS: [&str; 6] = [
    "clip-path",
    "mask",
    "marker",
    "marker-start",
    "marker-mid",
    "marker-end",
];

/// One appearance of a shape element.
pub(super) struct Placed<'a, 'x> {
    pub(super) node: Node<'a, 'x>,
    /// The outermost `use` that brought it here.
    pub(super) used_by: Option<Node<'a, 'x>>,
    pub(super) outline: Outline,
    /// Into the root's user units.
    pub(super) transform: Affine,
}

/// The walk keeps its own stack, so that deep nesting cannot overflow the thread's.
enum Task<'a, 'x> {
    Enter(Node<'a, 'x>, Context<'a, 'x>),
    /// A node and its later siblings, of which there may be millions.
    EnterFrom(Node<'a, 'x>, Context<'a, 'x>),
    Leave(Node<'a, 'x>),
    /// Notes what a `use` of this node adds, from the counts before it.
    Measure(NodeId, [usize; 3]),
}

pub(super) struct Walk<'a, 'x, 'w> {
    xml: &'a Xml<'x>,
    cascade: &'a Cascade<'a>,
    warnings: &'w mut Warnings,
    by_id: HashMap<&'a str, Node<'a, 'x>>,
    tasks: Vec<Task<'a, 'x>>,
    /// For each node, how often the walk is now inside it, which the limit on nesting bounds.
    entered: Vec<u16>,
    found: Option<&'w mut dyn FnMut(Placed<'a, 'x>)>,
    /// When only counting, what each node that is used adds to the next three.
    sizes: HashMap<NodeId, [usize; 3]>,
    segments: usize,
    copies: usize,
    copied_bytes: usize,
    /// How often each shape has been copied with each transform.
    stacks: HashMap<(NodeId, [u64; 6]), usize>,
}

impl<'a, 'x, 'w> Walk<'a, 'x, 'w> {
    /// Hands each shape to `found`, in document order. Without that it only holds `use` expansion to the
    /// limits, and soon stops following references that it has measured.
    pub(super) fn run(
        xml: &'a Xml<'x>,
        cascade: &'a Cascade<'a>,
        warnings: &'w mut Warnings,
        found: Option<&'w mut dyn FnMut(Placed<'a, 'x>)>,
    ) -> Result<(), Limit> {
        let nodes = xml.document.descendants();
        // In reverse, so that the first of two elements with one id wins.
        let by_id = (nodes.clone().rev()).filter_map(|node| Some((xml::id(node)?, node)));
        let context = Context {
            transform: Affine::IDENTITY,
            units: Units::INITIAL,
            visible: true,
            used_by: None,
            imposed: None,
            depth: 0,
        };
        let mut walk = Self {
            xml,
            cascade,
            warnings,
            by_id: by_id.collect(),
            tasks: vec![Task::Enter(xml.document.root_element(), context)],
            entered: vec![0; nodes.count()],
            found,
            sizes: HashMap::new(),
            copies: 0,
            copied_bytes: 0,
            stacks: HashMap::new(),
            segments: 0,
        };
        while let Some(task) = walk.tasks.pop() {
            match task {
                Task::Enter(node, context) => walk.enter(node, context)?,
                Task::EnterFrom(node, context) => {
                    (walk.tasks).extend(
                        node.next_sibling()
                            .map(|next| Task::EnterFrom(next, context)),
                    );
                    walk.enter(node, context)?;
                }
                Task::Leave(node) => walk.entered[node.id().get_usize()] -= 1,
                Task::Measure(node, before) => {
                    let after = [walk.segments, walk.copies, walk.copied_bytes];
                    walk.sizes
                        .insert(node, [0, 1, 2].map(|k| after[k] - before[k]));
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, node: Node<'a, 'x>, context: Context<'a, 'x>) -> Result<(), Limit> {
        if context.used_by.is_some() {
            let values = node
                .attributes()
                .map(|it| it.name().len() + it.value().len());
            self.copied_bytes += values.sum::<usize>();
            self.copies += 1;
            self.check_counts()?;
        }
        let Some(role) = Role::of(node) else {
            return Ok(());
        };
        Limit::Depth.check(context.depth)?;
        let style = self.cascade.style(node)?;
        for concern in style.doubts() {
            self.warnings.add(self.xml, node, concern);
        }
        // `display` does not apply to a symbol, which only `use` can show.
        let hidden = match role {
            Role::Symbol => context.imposed.is_none(),
            _ => style.is("display", "none"),
        };
        if hidden || !self.passes_conditions(node) {
            return Ok(());
        }
        if role == Role::Shape && context.used_by.is_some() {
            let place = context.transform.as_coeffs().map(f64::to_bits);
            let stack = self.stacks.entry((node.id(), place)).or_default();
            *stack += 1;
            Limit::Stacked.check(*stack)?;
        }
        self.entered[node.id().get_usize()] += 1;
        self.tasks.push(Task::Leave(node));
        if let Err(concern) = self.draw(role, &style, context) {
            self.warnings.add(self.xml, node, concern);
        }
        self.check_counts()
    }

    fn check_counts(&self) -> Result<(), Limit> {
        Limit::Copies.check(self.copies)?;
        Limit::CopiedBytes.check(self.copied_bytes)?;
        Limit::Segments.check(self.segments)
    }

    fn draw(
        &mut self,
        role: Role,
        style: &Style<'a, 'x>,
        outer: Context<'a, 'x>,
    ) -> Result<(), Concern> {
        let node = style.node;
        let warn = &mut |concern| self.warnings.add(self.xml, node, concern);
        let Some(context) = inner_context(role, style, outer, warn)? else {
            return Ok(());
        };
        for effect in EFFECTS {
            if style.get(effect).is_some() && !style.is(effect, "none") {
                (self.warnings).add(self.xml, node, Concern::NotApplied(effect));
            }
        }
        match role {
            Role::Group | Role::Viewport | Role::Symbol => self.descend(node, context),
            Role::Switch => {
                let drawable = |&child: &Node<'_, '_>| Role::of(child).is_some_and(Role::is_drawn);
                let mut choices = node.children().filter(drawable);
                let chosen = choices.find(|&child| self.passes_conditions(child));
                (self.tasks).extend(chosen.map(|child| Task::Enter(child, context)));
            }
            Role::Use => self.follow(style, context)?,
            Role::Animation => {}
            Role::Shape | Role::Unreadable if !context.visible => {}
            Role::Unreadable => return Err(Concern::NoOutline),
            Role::Shape if self.found.is_none() && context.used_by.is_none() => {}
            Role::Shape => return self.place(style, context),
        }
        Ok(())
    }

    fn descend(&mut self, node: Node<'a, 'x>, context: Context<'a, 'x>) {
        (self.tasks).extend(
            node.first_child()
                .map(|child| Task::EnterFrom(child, context)),
        );
    }

    fn place(&mut self, style: &Style<'a, 'x>, context: Context<'a, 'x>) -> Result<(), Concern> {
        let mut outline = Outline::default();
        let outcome = shapes::read(style, &context.units, &mut outline);
        self.segments += outline.segment_count();
        // Past the limit the drawing is refused, so nothing need be built.
        if Limit::Segments.check(self.segments).is_ok()
            && let Some(found) = &mut self.found
        {
            found(Placed {
                node: style.node,
                used_by: context.used_by,
                outline,
                transform: context.transform,
            });
        }
        outcome
    }

    fn follow(&mut self, style: &Style<'a, 'x>, context: Context<'a, 'x>) -> Result<(), Concern> {
        let href = xml::href(style.node).unwrap_or_default();
        let target = href.strip_prefix('#').and_then(|id| {
            let decoded = || percent_decode_str(id).decode_utf8().ok();
            (self.by_id.get(id)).or_else(|| self.by_id.get(&*decoded()?))
        });
        let &target = target.ok_or_else(|| Concern::Reference(excerpt(href)))?;
        if self.entered[target.id().get_usize()] > 0 {
            return Err(Concern::Cycle);
        }
        let units = context.units;
        let shift = (units.coordinate(style, "x")?, units.coordinate(style, "y")?);
        let context = Context {
            transform: context.transform * Affine::translate(shift),
            used_by: context.used_by.or(Some(style.node)),
            imposed: Some(Imposed {
                width: units.length(style, "width")?,
                height: units.length(style, "height")?,
            }),
            ..context
        };
        // The first copies are all visited, so that a stack of them is named as one.
        let known = self
            .sizes
            .get(&target.id())
            .filter(|_| self.copies > 16 * Limit::Stacked.most());
        if let Some([segments, copies, bytes]) = known {
            (self.segments, self.copies) = (self.segments + segments, self.copies + copies);
            self.copied_bytes += bytes;
            return Ok(());
        } else if self.found.is_none() {
            self.tasks.push(Task::Measure(
                target.id(),
                [self.segments, self.copies, self.copied_bytes],
            ));
        }
        self.tasks.push(Task::Enter(target, context));
        Ok(())
    }

    /// No extension is supported, and SVG 2 has dropped `requiredFeatures`.
    fn passes_conditions(&mut self, node: Node<'_, '_>) -> bool {
        let english = |tag: &str| {
            let language = tag.trim().split('-').next();
            language.is_some_and(|language| language.eq_ignore_ascii_case("en"))
        };
        match attribute(node, "systemLanguage") {
            Some(tags) if !tags.split(',').any(english) => {
                (self.warnings).add(self.xml, node, Concern::Language(excerpt(tags)));
                false
            }
            _ => attribute(node, "requiredExtensions").is_none_or(|names| {
                // Browsers do support XHTML and MathML.
                if names.starts_with("http://www.w3.org/") {
                    (self.warnings).add(self.xml, node, Concern::Extension(excerpt(names)));
                }
                false
            }),
        }
    }
}
