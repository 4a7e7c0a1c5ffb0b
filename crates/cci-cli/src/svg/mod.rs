//! Reads what an SVG file draws, in `f64` and with arcs as conics.
//!
//! [`xml`] parses the text, [`survey`] looks it over, [`walk`] visits what is drawn under the cascade of [`style`], and
//! [`shapes`] turns each shape into an [`Outline`].

mod context;
mod css;
mod lengths;
mod limits;
mod names;
mod outline;
mod path_data;
mod properties;
mod role;
mod shapes;
mod steps;
mod style;
mod survey;
mod transform;
mod units;
mod viewport;
mod walk;
mod warnings;
mod xml;

use cci::{AnyCurve, Bezier, CurveError, Path};
use kurbo::{Affine, Point};

use names::Copies;
pub(crate) use names::Shape;
use outline::Subpath;
pub(crate) use outline::{MAX_SEGMENTS, Outline};
pub(crate) use path_data::{PathDataError, read_path_data};
use style::Cascade;
use walk::{Placed, Walk};
use warnings::{Concern, Warning, Warnings};
use xml::{SvgError, Xml};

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
    /// Every subpath, in document order and in the root's user units. One that is a single line
    /// is a Bézier curve, which takes a third of the memory of a path.
    pub(crate) paths: Vec<AnyCurve<f64, 2>>,
    /// One for each of `paths`.
    pub(crate) origins: Vec<Origin>,
    pub(crate) warnings: Vec<Warning>,
}

/// A subpath while the XML is still held. A line's element alone takes twice the memory of its curve.
/// Each has the number of its first segment in its shape, which the limit on segments keeps in range.
enum Pending {
    Line(u32, [Point; 2]),
    Path(u32, Path<f64, 2>),
}

impl Pending {
    fn new(first_segment: u32, subpath: &Subpath, transform: Affine) -> Result<Self, CurveError> {
        match subpath.line().map(|ends| ends.map(|end| transform * end)) {
            Some(ends) if ends.iter().all(|end| end.is_finite()) => {
                Ok(Self::Line(first_segment, ends))
            }
            _ => Ok(Self::Path(first_segment, subpath.placed(transform)?)),
        }
    }

    fn first_segment(&self) -> usize {
        let (Self::Line(number, _) | Self::Path(number, _)) = self;
        *number as usize
    }

    fn curve(self) -> AnyCurve<f64, 2> {
        match self {
            Self::Line(_, ends) => {
                let line = Bezier::new(ends.map(|end| [end.x, end.y]));
                line.expect("the ends are finite").into()
            }
            Self::Path(_, path) => path.into(),
        }
    }
}

impl Drawing {
    /// `watch` is told how far into the text each shape is.
    pub(crate) fn read(text: &str, watch: &mut dyn FnMut(usize)) -> Result<Self, SvgError> {
        let (mut drawing, pending) = Self::walk(text, watch)?;
        let mut shapes = 0;
        let origin = |first_segment: usize| {
            shapes += usize::from(first_segment == 0);
            Origin {
                shape: shapes - 1,
                first_segment,
            }
        };
        drawing.origins = pending
            .iter()
            .map(Pending::first_segment)
            .map(origin)
            .collect();
        drawing.paths = pending.into_iter().map(Pending::curve).collect();
        Ok(drawing)
    }

    /// The drawing without its paths and origins, and what will become them.
    fn walk(text: &str, watch: &mut dyn FnMut(usize)) -> Result<(Self, Vec<Pending>), SvgError> {
        let xml = Xml::parse(text)?;
        let mut warnings = Warnings::default();
        let sheets = survey::survey(&xml, &mut warnings);
        let mut cascade = Cascade::default();
        for (node, sheet) in &sheets {
            for concern in cascade.add(sheet) {
                warnings.add(&xml, *node, concern);
            }
        }
        if xml
            .document
            .descendants()
            .any(|node| node.has_tag_name("use"))
        {
            // Matching has a limit of its own, which counting must not use up.
            let mut spare = Cascade::default();
            sheets.iter().for_each(|(_, sheet)| drop(spare.add(sheet)));
            Walk::run(&xml, &spare, &mut Warnings::default(), None)?;
        }
        let mut copies = Copies::default();
        let (mut drawing, mut pending, mut faults) = (Self::default(), Vec::new(), Vec::new());
        Walk::run(
            &xml,
            &cascade,
            &mut warnings,
            Some(&mut |placed| {
                watch(xml::start(placed.used_by.unwrap_or(placed.node)));
                let outcome = drawing.add(&xml, &placed, &mut pending, &mut copies);
                faults.extend(outcome.err().map(|error| (placed.node, error)));
            }),
        )?;
        for (node, error) in faults {
            warnings.add(&xml, node, Concern::Curve(error));
        }
        drawing.warnings = warnings.listed;
        Ok((drawing, pending))
    }

    fn add(
        &mut self,
        xml: &Xml<'_>,
        placed: &Placed<'_, '_>,
        pending: &mut Vec<Pending>,
        copies: &mut Copies,
    ) -> Result<(), CurveError> {
        let subpaths = placed.outline.subpaths();
        if placed.outline.has_no_size() {
            return Ok(());
        }
        let mut segments = 0;
        let built = subpaths.iter().map(|subpath| {
            let first_segment = segments;
            segments += subpath.segments.len() as u32;
            Pending::new(first_segment, subpath, placed.transform)
        });
        pending.extend(built.collect::<Result<Vec<_>, _>>()?);
        self.shapes.push(Shape {
            element: xml.element(placed.node),
            used_by: placed.used_by.map(|user| {
                let copy = copies.count(user.id(), placed.node.id());
                Box::new(names::Use {
                    element: xml.element(user),
                    copy,
                })
            }),
        });
        Ok(())
    }
}
