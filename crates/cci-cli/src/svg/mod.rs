//! Reads what an SVG file draws, in `f64` and with arcs as conics.
//!
//! [`xml`] parses the text, [`walk`] visits what is drawn under the cascade of [`style`], and
//! [`shapes`] turns each shape into an [`Outline`].

mod css;
mod limits;
mod outline;
mod path_data;
mod role;
mod shapes;
mod style;
mod transform;
mod units;
mod viewport;
mod walk;
mod warnings;
mod xml;

use cci::{CurveError, Path};

pub(crate) use outline::Outline;
pub(crate) use path_data::{PathDataError, read_path_data};
use style::Cascade;
use walk::{Placed, Walk};
use warnings::{Concern, Warning, Warnings};
pub(crate) use xml::Element;
use xml::{SvgError, Xml};

/// One appearance of a shape element.
pub(crate) struct Shape {
    pub(crate) element: Element,
    /// The outermost `use` element that placed it.
    pub(crate) used_by: Option<Element>,
}

/// Where a subpath comes from.
pub(crate) struct Origin {
    /// An index into [`Drawing::shapes`].
    pub(crate) shape: usize,
    /// The number that the subpath's first segment has in its shape.
    pub(crate) first_segment: usize,
}

#[derive(Default)]
pub(crate) struct Drawing {
    pub(crate) shapes: Vec<Shape>,
    /// Every subpath, in document order and in the root's user units.
    pub(crate) paths: Vec<Path<f64, 2>>,
    /// One for each of `paths`.
    pub(crate) origins: Vec<Origin>,
    pub(crate) warnings: Vec<Warning>,
}

impl Drawing {
    pub(crate) fn read(text: &str) -> Result<Self, SvgError> {
        let xml = Xml::parse(text)?;
        let mut warnings = Warnings::default();
        let sheets = style::sheet_texts(xml.document.root_element());
        let mut cascade = Cascade::default();
        for (node, sheet) in &sheets {
            for concern in cascade.add(sheet) {
                warnings.add(&xml, *node, concern);
            }
        }
        let mut instructions = xml.document.root().children().filter_map(|node| node.pi());
        if instructions.any(|instruction| instruction.target == "xml-stylesheet") {
            warnings.add(
                &xml,
                xml.document.root_element(),
                Concern::NotApplied("linked style sheet"),
            );
        }
        let mut drawing = Self::default();
        for placed in Walk::run(&xml, &cascade, &mut warnings)? {
            if let Err(error) = drawing.add(&xml, &placed) {
                warnings.add(&xml, placed.node, Concern::Curve(error));
            }
        }
        drawing.warnings = warnings.listed;
        Ok(drawing)
    }

    fn add(&mut self, xml: &Xml<'_>, placed: &Placed<'_, '_>) -> Result<(), CurveError> {
        let mut paths = placed.outline.paths::<f64>()?;
        if placed.transform != kurbo::Affine::IDENTITY {
            for path in &mut paths {
                *path = path.map_points(|point| {
                    let moved = placed.transform * kurbo::Point::new(point.x, point.y);
                    [moved.x, moved.y].into()
                })?;
            }
        }
        if paths.is_empty() {
            return Ok(());
        }
        let shape = self.shapes.len();
        let mut first_segment = 0;
        for path in &paths {
            self.origins.push(Origin {
                shape,
                first_segment,
            });
            first_segment += path.segments().len();
        }
        self.paths.extend(paths);
        self.shapes.push(Shape {
            element: xml.element(placed.node),
            used_by: placed.used_by.map(|node| xml.element(node)),
        });
        Ok(())
    }
}
