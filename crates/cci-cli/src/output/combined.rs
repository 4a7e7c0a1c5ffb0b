//! What `cci combine` says of one pair.

use cci::{Curve, Path};
use cci_shapes::{Shape, Side};

#[derive(serde::Serialize)]
#[serde(untagged)]
pub(crate) enum Combined {
    Contours {
        tolerance: f64,
        contours: Vec<Vec<Segment>>,
        /// For each contour that is a hole, its outline.
        outlines: Vec<Option<usize>>,
        origins: Vec<Vec<Origin>>,
    },
    /// SVG path data.
    Text(String),
    Refused {
        error: String,
    },
}

#[derive(serde::Serialize)]
pub(crate) struct Segment {
    points: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<Vec<f64>>,
}

#[derive(serde::Serialize)]
pub(crate) struct Origin {
    operand: &'static str,
    subpath: usize,
    range: [f64; 2],
}

impl Combined {
    pub(crate) fn of(shape: &Shape<f64>) -> Self {
        let segments = |contour: &Path<f64, 2>| {
            Vec::from_iter(contour.spans().iter().map(|span| Segment {
                points: span.curve.points().map(Into::into).collect(),
                weights: span.curve.weights().map(<[f64]>::to_vec),
            }))
        };
        let origins = |contour: usize| {
            Vec::from_iter(shape.origins(contour).iter().map(|origin| Origin {
                operand: if origin.operand == Side::A { "a" } else { "b" },
                subpath: origin.subpath,
                range: [origin.start, origin.end],
            }))
        };
        let indices = 0..shape.contours().len();
        Self::Contours {
            tolerance: shape.tolerance(),
            contours: shape.contours().iter().map(segments).collect(),
            outlines: indices
                .clone()
                .map(|contour| shape.outline_of(contour))
                .collect(),
            origins: indices.map(origins).collect(),
        }
    }
}
