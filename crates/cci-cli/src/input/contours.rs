//! Closed contours of Bézier segments, as `cci combine --json` writes them.

use cci::{CurveError, Path};

use super::control::Control;
use super::error::PairError;
use super::json::Object;
use super::numbers::Dimension;
use super::warnings::Warnings;
use crate::precision::Precision;

pub(super) struct Contours(Vec<Vec<Control>>);

impl Contours {
    pub(super) fn read(
        curve: &Object<'_>,
        warnings: &mut Warnings,
    ) -> Result<(Self, Dimension), PairError> {
        // The rest of an answer says nothing of its shape.
        for member in ["id", "tolerance", "outlines", "origins"] {
            curve.get(member)?;
        }
        let (mut contours, mut dimension) = (Vec::new(), Dimension::Plane);
        let lists = curve
            .require("contours")?
            .array(format_args!("contours of {curve}"))?;
        for (index, list) in lists.into_iter().enumerate() {
            let mut segments = Vec::new();
            for segment in list.array(format_args!("contour {index} of {curve}"))? {
                let segment = segment.object(format_args!(
                    "segment {} of contour {index} of {curve}",
                    segments.len()
                ))?;
                let (control, own) = Control::read(&segment, "points")?;
                warnings.all_unread(&segment);
                segments.push(control);
                dimension = dimension.max(own);
            }
            contours.push(segments);
        }
        Ok((Self(contours), dimension))
    }

    pub(super) fn path<T: Precision, const D: usize>(&self) -> Result<Path<T, D>, CurveError> {
        let contour = |segments: &Vec<Control>| {
            Path::closed(
                segments
                    .iter()
                    .map(Control::curve)
                    .collect::<Result<Vec<_>, _>>()?,
            )
        };
        let contours = self.0.iter().filter(|segments| !segments.is_empty());
        Path::compound(contours.map(contour).collect::<Result<Vec<_>, _>>()?)
    }
}
