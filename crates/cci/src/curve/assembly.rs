//! Joins segments into the chain of a path.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter::once_with;
use core::ops::Range;

use super::definition::Definition;
use super::error::CurveError;
use super::{Bezier, Chain, Contour, Span};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max};

/// A segment that is a spline. Any other segment is one span, and needs no record of its own.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SplineSegment<T: Scalar, const D: usize> {
    pub(super) spans: Range<usize>,
    pub(super) definition: Definition<T, D>,
}

/// All that a path has to store.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Assembled<T: Scalar, const D: usize> {
    pub(super) chain: Chain<T, D>,
    pub(super) splines: Box<[SplineSegment<T, D>]>,
}

/// A path in the making: segments are added, and each subpath is ended in turn.
pub(crate) struct Assembly<T: Scalar, const D: usize> {
    spans: Vec<Span<T, D>>,
    contours: Vec<Contour>,
    splines: Vec<SplineSegment<T, D>>,
    segments: usize,
    /// The largest coordinate of the current subpath.
    magnitude: T,
    /// Each of its spans that does not start exactly where the last ended, and that span's segment.
    steps: Vec<[usize; 2]>,
}

impl<T: Scalar, const D: usize> Assembly<T, D> {
    /// With room for this many spans, if there is the memory: the number is only a hint.
    pub(crate) fn new(spans: usize) -> Self {
        let mut assembly = Self {
            spans: Vec::new(),
            contours: Vec::with_capacity(1),
            splines: Vec::new(),
            segments: 0,
            magnitude: T::zero(),
            steps: Vec::new(),
        };
        let _ = assembly.spans.try_reserve_exact(spans);
        assembly
    }

    /// The first span of the current subpath.
    fn start(&self) -> usize {
        self.contours.last().map_or(0, |contour| contour.spans.end)
    }

    /// The parameters of the next segment.
    #[inline]
    fn share(&self) -> Interval<T> {
        Interval {
            lo: int(self.segments),
            hi: int(self.segments + 1),
        }
    }

    /// Takes note of the curve of the next span.
    #[inline]
    fn expect(&mut self, curve: &Bezier<T, D>) {
        self.magnitude = max(self.magnitude, curve.magnitude);
        if let Some(last) = self.spans.last()
            && last.curve.polygon.last() != curve.polygon.first()
            && self.spans.len() > self.start()
        {
            self.steps.push([self.spans.len(), self.segments]);
        }
    }

    #[inline]
    pub(crate) fn add_bezier(&mut self, curve: Bezier<T, D>) {
        self.expect(&curve);
        let range = self.share();
        // Unlike `push`, this makes room first, so the span is written where it stays.
        self.spans.extend(once_with(|| Span {
            curve,
            range,
            error: T::zero(),
            parameter_error: T::zero(),
        }));
        self.segments += 1;
    }

    pub(super) fn add_spline(&mut self, spans: &[Span<T, D>], definition: Definition<T, D>) {
        let own = spans[0].range.hull(&spans[spans.len() - 1].range);
        let (share, first) = (self.share(), self.spans.len());
        let place = |t: T| share.at(own.fraction(t));
        for span in spans {
            self.expect(&span.curve);
            self.spans.push(Span {
                range: Interval {
                    lo: place(span.range.lo),
                    hi: place(span.range.hi),
                },
                parameter_error: if span.range == own {
                    T::zero()
                } else {
                    share.parameter_error()
                },
                ..span.clone()
            });
        }
        self.splines.push(SplineSegment {
            spans: first..self.spans.len(),
            definition,
        });
        self.segments += 1;
    }

    /// Ends the current subpath, whose joints may be `gap` apart, as well as by rounding. If it is
    /// `closed`, a line is added unless its ends are as close.
    pub(crate) fn end(&mut self, closed: bool, gap: T) -> Result<(), CurveError> {
        self.weld(gap)?;
        let start = self.start();
        if closed {
            let (first, last) = (&self.spans[start], &self.spans[self.spans.len() - 1]);
            if !(last.joins(first, self.magnitude) || last.gap(first) <= gap) {
                let (from, to) = (last.curve.polygon.last(), first.curve.polygon.first());
                self.spans.reserve_exact(1);
                self.add_bezier(Bezier::line(from, to));
            }
            self.absorb_gap(self.spans.len() - 1, start);
        }
        self.contours.push(Contour {
            spans: start..self.spans.len(),
            closed,
        });
        self.magnitude = T::zero();
        Ok(())
    }

    fn weld(&mut self, gap: T) -> Result<(), CurveError> {
        if self.spans.len() == self.start() {
            return Err(CurveError::Empty);
        }
        for [after, index] in core::mem::take(&mut self.steps) {
            let (early, late) = (&self.spans[after - 1], &self.spans[after]);
            if !(early.joins(late, self.magnitude) || early.gap(late) <= gap) {
                return Err(CurveError::Disconnected { index });
            }
            self.absorb_gap(after - 1, after);
        }
        Ok(())
    }

    fn absorb_gap(&mut self, before: usize, after: usize) {
        let gap = self.spans[before].gap(&self.spans[after]);
        self.spans[after].absorb(gap);
    }

    pub(super) fn finish(mut self) -> Result<Assembled<T, D>, CurveError> {
        if self.contours.is_empty() {
            return Err(CurveError::Empty);
        }
        self.spans.shrink_to_fit();
        Ok(Assembled {
            chain: Chain::new(self.spans, self.contours),
            splines: self.splines.into(),
        })
    }
}
