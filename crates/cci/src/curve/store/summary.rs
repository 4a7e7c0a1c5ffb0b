//! A curve at a glance.

use crate::math::bounds::Bounds;

/// What the tolerance and the first exclusion test need to know of a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Summary<T, const D: usize> {
    pub(crate) bounds: Bounds<T, D>,
    /// The largest absolute coordinate.
    pub(crate) magnitude: T,
    /// The highest degree of a span.
    pub(crate) degree: usize,
    /// The largest error of a span.
    pub(crate) error: T,
}
