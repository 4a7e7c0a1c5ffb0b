//! The result.

use alloc::vec::Vec;

use cci::{AnyCurve, Path, Scalar};

use crate::operand::{Operand, Side};

/// A filled shape whose contours do not cross. They go once round each of its points, and not at all
/// round any other, so both fill rules give the same. It can be an operand.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape<T: Scalar> {
    pub(crate) contours: Vec<Path<T, 2>>,
    /// For each contour, the outline of the region that it bounds.
    pub(crate) outlines: Vec<usize>,
    pub(crate) origins: Vec<Vec<Origin<T>>>,
    pub(crate) tolerance: T,
}

/// The part of an operand that a segment of a [`Shape`] is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Origin<T> {
    /// The operand. Where both run along the segment, it is the first.
    pub operand: Side,
    /// Its subpath, counting from 0 through all its curves.
    pub subpath: usize,
    /// The parameter of that subpath's curve at the start of the segment.
    pub start: T,
    /// The parameter at its end, which is the lower if the segment runs against the curve.
    pub end: T,
}

impl<T: Scalar> Shape<T> {
    /// The closed contours: each outline, counterclockwise, followed by its holes, clockwise. An empty
    /// shape has none.
    pub fn contours(&self) -> &[Path<T, 2>] {
        &self.contours
    }

    /// For a contour that is a hole, the index of the outline that it is a hole in.
    ///
    /// # Panics
    /// If there is no such contour.
    pub fn outline_of(&self, contour: usize) -> Option<usize> {
        Some(self.outlines[contour]).filter(|&outline| outline != contour)
    }

    /// Where each segment of a contour came from.
    ///
    /// # Panics
    /// If there is no such contour.
    pub fn origins(&self, contour: usize) -> &[Origin<T>] {
        &self.origins[contour]
    }

    /// The area, without the holes.
    pub fn area(&self) -> T {
        (self.contours.iter()).fold(T::zero(), |sum, contour| sum + contour.signed_area())
    }

    /// The distance within which outlines were taken to meet.
    pub fn tolerance(&self) -> T {
        self.tolerance
    }
}

impl<T: Scalar> Operand<T> for Shape<T> {
    fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>) {
        self.contours.append_to(curves);
    }
}
