//! The figure of a boolean operation.

use cci::AnyCurve;
use cci_shapes::Shape;

use super::{Plot, Scene};
use crate::input::Pair;
use crate::output::counted;

impl Plot {
    /// Adds the outlines of the operands, over the filled result.
    pub(crate) fn add_shape(
        &mut self,
        label: &str,
        pair: &Pair,
        operands: &[Vec<AnyCurve<f64, 2>>; 2],
        shape: &Shape<f64>,
    ) {
        if !self.has_room() {
            self.left_out += 1;
            return;
        }
        let coloured = |colour: usize| operands[colour].iter().map(move |curve| (curve, colour));
        let mut scene = Scene::new(coloured(0).chain(coloured(1)));
        scene.fill(shape.contours());
        self.add_views(
            &format!("{label}: {}", counted(shape.contours().len(), "contour")),
            pair,
            &scene,
        );
        self.has_shapes = true;
    }
}
