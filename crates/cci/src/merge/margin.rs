//! The part of a contour that lies within some length beyond a section.

use crate::curve::{ContourRef, Position, Section};
use crate::math::scalar::Scalar;

/// One side of it. Short spans are passed once, and not again for each position that is asked about.
#[derive(Clone, Copy)]
pub(super) struct Margin<T> {
    /// The section's end, or the last joint beyond it that is within the length.
    from: Position<T>,
    /// What is left of the length there.
    spare: T,
    is_after: bool,
}

impl<T: Scalar> Margin<T> {
    /// Before the section, and after it.
    pub(super) fn round<const D: usize>(
        curve: &ContourRef<'_, T, D>,
        section: Section<T>,
        length: T,
    ) -> [Self; 2] {
        [(section.lo, false), (section.hi, true)].map(|(from, is_after)| {
            let mut margin = Self {
                from,
                spare: length,
                is_after,
            };
            for _ in 0..curve.count() {
                let joint = margin.next_joint();
                let is_on_curve = curve.closed || (0..=curve.count()).contains(&joint.span);
                match is_on_curve.then(|| margin.spare - margin.length_to(curve, joint)) {
                    Some(spare) if spare >= T::zero() => {
                        (margin.from, margin.spare) = (joint, spare)
                    }
                    _ => break,
                }
            }
            margin
        })
    }

    /// Whether a position is not beyond the margin, as far as control polygons show it.
    pub(super) fn holds<const D: usize>(
        &self,
        curve: &ContourRef<'_, T, D>,
        position: Position<T>,
    ) -> bool {
        let is_past = |limit| position != limit && (position > limit) == self.is_after;
        !is_past(self.from)
            || (!is_past(self.next_joint()) && self.length_to(curve, position) <= self.spare)
    }

    fn next_joint(&self) -> Position<T> {
        let is_back = !self.is_after && self.from.is_joint();
        Position::joint(self.from.span + isize::from(self.is_after) - isize::from(is_back))
    }

    fn length_to<const D: usize>(&self, curve: &ContourRef<'_, T, D>, position: Position<T>) -> T {
        let section = Section::between(self.from, position);
        let span = section.lo.span;
        curve
            .span(span)
            .polygon()
            .section(section.on(span))
            .length()
    }
}
