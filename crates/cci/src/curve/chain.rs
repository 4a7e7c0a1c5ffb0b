//! Splines and paths as the solver sees them: Bézier curves end to end.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use bernstein::gamma;

use super::Bezier;
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max};
use crate::math::vector::{largest, sub};

/// One Bézier curve of a spline or path.
#[derive(Clone, Debug, PartialEq)]
pub struct Span<T: Scalar, const D: usize> {
    /// The curve, with its own parameter in [0, 1].
    pub curve: Bezier<T, D>,
    /// The parameters of the whole curve that [0, 1] maps to, linearly.
    pub range: Interval<T>,
    /// How far `curve` may be from the exact span; see "Conversion".
    pub(crate) error: T,
    /// How far the ends of `range` may be from the exact ones; see "Parameter maps".
    pub(crate) parameter_error: T,
}

impl<T: Scalar, const D: usize> Span<T, D> {
    /// The whole curve's parameters for a `part` of this span's, rounded outward.
    pub(crate) fn parameters(&self, part: &Interval<T>) -> Interval<T> {
        let Interval { lo, hi } = self.range.image(part);
        Interval {
            lo: lo - self.parameter_error,
            hi: hi + self.parameter_error,
        }
    }
}

/// Spans that join up.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Contour {
    pub(crate) spans: Range<usize>,
    /// Whether the last span joins the first.
    pub(crate) closed: bool,
}

impl Contour {
    /// Each span with the one that follows it, the seam included.
    pub(crate) fn joints(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let Range { start, end } = self.spans;
        (start + 1..end)
            .map(|span| [span - 1, span])
            .chain(self.closed.then_some([end - 1, start]))
    }
}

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

/// At least one span; the ranges ascend without gaps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chain<T: Scalar, const D: usize> {
    pub(crate) spans: Vec<Span<T, D>>,
    pub(crate) contours: Vec<Contour>,
    pub(crate) summary: Summary<T, D>,
}

impl<T: Scalar, const D: usize> Chain<T, D> {
    pub(crate) fn new(spans: Vec<Span<T, D>>, contours: Vec<Contour>) -> Self {
        let summary = spans
            .iter()
            .fold(spans[0].curve.summary(), |all, span| Summary {
                bounds: all.bounds.hull(&span.curve.bounds),
                magnitude: max(all.magnitude, span.curve.magnitude),
                degree: all.degree.max(span.curve.degree()),
                error: max(all.error, span.error),
            });
        Self {
            spans,
            contours,
            summary,
        }
    }

    pub(crate) fn single(curve: Bezier<T, D>) -> Self {
        let span = Span {
            curve,
            range: Interval::unit(),
            error: T::zero(),
            parameter_error: T::zero(),
        };
        Self::new(
            vec![span],
            vec![Contour {
                spans: 0..1,
                closed: false,
            }],
        )
    }

    pub(crate) fn domain(&self) -> Interval<T> {
        ContourRef::whole(self).domain()
    }

    pub(crate) fn contour_refs(&self) -> impl Iterator<Item = ContourRef<'_, T, D>> + Clone {
        (0..self.contours.len()).map(|contour| ContourRef::of(self, contour))
    }

    /// The largest coordinate of the step from the end of span `before` to the start of `after`.
    pub(crate) fn gap(&self, before: usize, after: usize) -> T {
        largest(sub(
            self.spans[before].curve.polygon.last(),
            self.spans[after].curve.polygon.first(),
        ))
    }

    /// Whether no more than rounding parts the end of span `before` from the start of `after`.
    pub(crate) fn joins(&self, before: usize, after: usize) -> bool {
        // What computing each of the two points by a formula of a few operations can leave.
        let formula = gamma::<T>(16) * self.summary.magnitude;
        self.gap(before, after) <= formula + self.spans[before].error + self.spans[after].error
    }

    /// Counts the gap at a joint as an error of the later span, so that the exact curve is unbroken.
    pub(crate) fn absorb_gap(&mut self, before: usize, after: usize) {
        let gap = self.gap(before, after) * int::<T>(D).sqrt();
        self.spans[after].error = max(self.spans[after].error, gap);
        self.summary.error = max(self.summary.error, gap);
    }

    /// Absorbs the gap if the spans join, and says whether they do.
    pub(crate) fn weld(&mut self, before: usize, after: usize) -> bool {
        let joins = self.joins(before, after);
        if joins {
            self.absorb_gap(before, after);
        }
        joins
    }
}

/// One contour of a chain, borrowed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContourRef<'a, T: Scalar, const D: usize> {
    pub(crate) spans: &'a [Span<T, D>],
    pub(crate) closed: bool,
}

impl<'a, T: Scalar, const D: usize> ContourRef<'a, T, D> {
    pub(crate) fn of(chain: &'a Chain<T, D>, contour: usize) -> Self {
        let Contour { spans, closed } = &chain.contours[contour];
        Self {
            spans: &chain.spans[spans.clone()],
            closed: *closed,
        }
    }

    pub(crate) fn whole(chain: &'a Chain<T, D>) -> Self {
        Self {
            spans: &chain.spans,
            closed: false,
        }
    }

    pub(crate) fn domain(&self) -> Interval<T> {
        self.spans[0]
            .range
            .hull(&self.spans[self.spans.len() - 1].range)
    }

    pub(crate) fn point_at(&self, t: T) -> [T; D] {
        let later = self.spans.partition_point(|span| span.range.lo <= t);
        let span = &self.spans[later.saturating_sub(1)];
        span.curve.polygon.point_at(span.range.fraction(t))
    }

    /// The spans that `range` runs over, each with the part of its own parameter that it covers.
    /// On a closed contour, `range` may run past the seam.
    pub(crate) fn cover(
        &self,
        range: Interval<T>,
    ) -> impl Iterator<Item = (&'a Span<T, D>, Interval<T>)> + use<'a, T, D> {
        let (spans, domain) = (self.spans, self.domain());
        let before = Interval {
            lo: domain.hi - (domain.lo - range.lo),
            hi: domain.hi,
        };
        let after = Interval {
            lo: domain.lo,
            hi: domain.lo + (range.hi - domain.hi),
        };
        let laps = [
            (self.closed && range.lo < domain.lo).then_some(before),
            Some(range.within(&domain)),
            (self.closed && range.hi > domain.hi).then_some(after),
        ];
        laps.into_iter().flatten().flat_map(move |lap| {
            let first = spans
                .partition_point(|span| span.range.hi <= lap.lo)
                .min(spans.len() - 1);
            let end = spans
                .partition_point(|span| span.range.lo < lap.hi)
                .max(first + 1);
            spans[first..end].iter().map(move |span| {
                let part = Interval {
                    lo: span.range.fraction(lap.lo),
                    hi: span.range.fraction(lap.hi),
                };
                (span, part)
            })
        })
    }

    /// An upper bound on the length of the curve over `range`.
    pub(crate) fn length(&self, range: Interval<T>) -> T {
        self.cover(range).fold(T::zero(), |sum, (span, part)| {
            sum + span.curve.polygon.section(part).length()
        })
    }
}
