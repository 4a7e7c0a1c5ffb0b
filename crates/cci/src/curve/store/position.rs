//! Exact addresses on a contour. A whole curve's parameter would round away a span's own digits.

use core::cmp::Ordering;

use crate::math::region::Interval;
use crate::math::scalar::{Scalar, max, order};

/// A span's index in its contour, and a parameter in [0, 1), so that a joint has one address. On a
/// closed contour the index runs on past the seam, one lap after another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position<T> {
    pub(crate) span: isize,
    pub(crate) t: T,
}

impl<T: Scalar> Position<T> {
    /// `t` is brought into [0, 1].
    pub(crate) fn new(span: isize, t: T) -> Self {
        if t >= T::one() {
            Self::joint(span + 1)
        } else {
            Self {
                span,
                t: max(t, T::zero()),
            }
        }
    }

    /// The start of a span.
    pub(crate) fn joint(span: isize) -> Self {
        Self { span, t: T::zero() }
    }

    pub(crate) fn is_joint(&self) -> bool {
        self.t == T::zero()
    }

    pub(crate) fn shifted(self, spans: isize) -> Self {
        Self {
            span: self.span + spans,
            ..self
        }
    }

    /// The parameter of `span` that is nearest to this position.
    pub(crate) fn on(&self, span: isize) -> T {
        match self.span.cmp(&span) {
            Ordering::Less => T::zero(),
            Ordering::Equal => self.t,
            Ordering::Greater => T::one(),
        }
    }
}

impl<T: Scalar> Eq for Position<T> {}

impl<T: Scalar> PartialOrd for Position<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Scalar> Ord for Position<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.span
            .cmp(&other.span)
            .then_with(|| order(&self.t, &other.t))
    }
}

/// The part of a contour between two positions, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Section<T> {
    pub(crate) lo: Position<T>,
    pub(crate) hi: Position<T>,
}

impl<T: Scalar> Section<T> {
    pub(crate) fn of_span(span: isize, range: Interval<T>) -> Self {
        Self {
            lo: Position::new(span, range.lo),
            hi: Position::new(span, range.hi),
        }
    }

    pub(crate) fn between(one: Position<T>, other: Position<T>) -> Self {
        Self {
            lo: one.min(other),
            hi: one.max(other),
        }
    }

    pub(crate) fn ends(&self) -> [Position<T>; 2] {
        [self.lo, self.hi]
    }

    pub(crate) fn contains(&self, position: Position<T>) -> bool {
        self.lo <= position && position <= self.hi
    }

    pub(crate) fn clamp(&self, position: Position<T>) -> Position<T> {
        position.max(self.lo).min(self.hi)
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    /// The part of this section inside `limits`, or the nearest end of `limits`.
    pub(crate) fn within(&self, limits: &Self) -> Self {
        Self {
            lo: limits.clamp(self.lo),
            hi: limits.clamp(self.hi),
        }
    }

    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self {
            lo: self.lo.min(other.lo),
            hi: self.hi.max(other.hi),
        }
    }

    pub(crate) fn shifted(&self, spans: isize) -> Self {
        Self {
            lo: self.lo.shifted(spans),
            hi: self.hi.shifted(spans),
        }
    }

    /// The last span that it runs over.
    pub(crate) fn last_span(&self) -> isize {
        self.hi.span - isize::from(self.hi.is_joint() && self.lo < self.hi)
    }

    /// Its part of `span`, in that span's parameter.
    pub(crate) fn on(&self, span: isize) -> Interval<T> {
        Interval {
            lo: self.lo.on(span),
            hi: self.hi.on(span),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_joint_belongs_to_the_sections_on_both_sides() {
        let of = |span: isize, lo: f64, hi: f64| Section::of_span(span, Interval { lo, hi });
        let (before, after) = (of(2, 0.5, 1.0), of(3, 0.0, 0.5));
        assert!(before.meets(&after) && after.meets(&before));
        assert!(!before.meets(&of(3, 0.25, 0.5)) && !after.meets(&of(2, 0.0, 0.75)));
        assert_eq!(
            [before, after, of(3, 0.0, 0.0)].map(|section| section.last_span()),
            [2, 3, 3]
        );
    }
}
