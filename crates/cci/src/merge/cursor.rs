//! Lets an iteration on two spans follow its root across joints.

use crate::curve::{Position, Section};
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::pair::cell::region_on;
use crate::pair::contours::ContourPair;
use crate::pair::{Pair, Sample};

/// A point of a box, and the two spans on which it is evaluated.
pub(super) struct Cursor<'s, 'a, T: Scalar, const D: usize> {
    contours: &'s ContourPair<'a, T, D>,
    hull: [Section<T>; 2],
    at: [Position<T>; 2],
    pub(super) spans: [isize; 2],
    /// The way that each curve has gone, if any. It never goes back, so every iteration ends.
    headings: [isize; 2],
}

impl<'s, 'a, T: Scalar, const D: usize> Cursor<'s, 'a, T, D> {
    pub(super) fn new(
        contours: &'s ContourPair<'a, T, D>,
        hull: [Section<T>; 2],
        at: [Position<T>; 2],
    ) -> Self {
        let spans = [0, 1].each(|k| {
            let span = at[k].span.min(hull[k].last_span());
            let moving = |heading: isize| contours.curves[k].moving_span(hull[k], span, heading);
            moving(1).or_else(|| moving(-1)).unwrap_or(span)
        });
        Self {
            contours,
            hull,
            at,
            spans,
            headings: [0; 2],
        }
    }

    /// The spans, their part of the box, and the point.
    pub(super) fn view(&self) -> (Pair<'a, T, D>, Region<T>, Sample<T, D>) {
        (
            self.contours.spans(self.spans),
            region_on(&self.hull, self.spans),
            self.contours.sample(self.spans, self.at),
        )
    }

    /// Moves towards these parameters of the spans. Returns whether that leads on to another span.
    pub(super) fn advance(&mut self, target: [T; 2]) -> bool {
        let before = self.spans;
        for (k, t) in target.into_iter().enumerate() {
            let heading = isize::from(t >= T::one()) - isize::from(t <= T::zero());
            self.at[k] = self.hull[k].clamp(Position::new(self.spans[k], t));
            if heading != 0
                && heading != -self.headings[k]
                && let Some(span) = self.contours.curves[k].moving_span(
                    self.hull[k],
                    self.spans[k] + heading,
                    heading,
                )
            {
                (self.spans[k], self.headings[k]) = (span, heading);
            }
        }
        self.spans != before
    }
}
