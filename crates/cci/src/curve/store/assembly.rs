//! Joins segments into the chain of a path.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Chain, Contour, SpanList, SpanRef, SpanStore};
use crate::curve::definition::Definition;
use crate::curve::{Bezier, CurveError};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max};

/// A segment that is a spline. Any other segment is one span, and needs no record of its own.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::curve) struct SplineSegment<T: Scalar, const D: usize> {
    pub(in crate::curve) spans: Range<usize>,
    pub(in crate::curve) definition: Definition<T, D>,
}

/// All that a path has to store.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::curve) struct Assembled<T: Scalar, const D: usize> {
    pub(in crate::curve) chain: Chain<T, D>,
    pub(in crate::curve) splines: Box<[SplineSegment<T, D>]>,
}

/// A path in the making: segments are added, and each subpath is ended in turn.
pub(crate) struct Assembly<T: Scalar, const D: usize> {
    spans: SpanStore<T, D>,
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
        Self::of(SpanStore::new(spans))
    }

    /// With the segments from each of two or more finite points to the next.
    pub(crate) fn through(points: Vec<[T; D]>) -> Self {
        Self {
            magnitude: Bounds::of(&points).magnitude(),
            ..Self::of(SpanStore::polyline(points))
        }
    }

    fn of(spans: SpanStore<T, D>) -> Self {
        Self {
            segments: spans.len(),
            spans,
            contours: Vec::with_capacity(1),
            splines: Vec::new(),
            magnitude: T::zero(),
            steps: Vec::new(),
        }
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

    #[inline]
    fn push(&mut self, span: SpanRef<'_, T, D>) {
        self.magnitude = max(self.magnitude, span.bounds().magnitude());
        if self.spans.len() > self.start()
            && self.spans.list().points().last() != span.points().first()
        {
            self.steps.push([self.spans.len(), self.segments]);
        }
        self.spans.push(span);
    }

    #[inline]
    pub(crate) fn add_bezier(&mut self, curve: &Bezier<T, D>) {
        self.push(SpanRef {
            range: self.share(),
            ..SpanRef::new(curve, T::zero())
        });
        self.segments += 1;
    }

    pub(in crate::curve) fn add_spline(
        &mut self,
        spans: SpanList<'_, T, D>,
        definition: Definition<T, D>,
    ) {
        let own = spans.first().range.hull(&spans.last().range);
        let (share, first) = (self.share(), self.spans.len());
        let place = |t: T| share.at(own.fraction(t));
        for span in spans.iter() {
            self.push(SpanRef {
                range: Interval {
                    lo: place(span.range.lo),
                    hi: place(span.range.hi),
                },
                parameter_error: if span.range == own {
                    T::zero()
                } else {
                    share.parameter_error()
                },
                ..span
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
        let last = self.spans.len() - 1;
        if closed && !self.spans.weld([last, start], self.magnitude, gap) {
            let [from, to] = [
                self.spans.get(last).polygon().last(),
                self.spans.get(start).polygon().first(),
            ];
            self.add_bezier(&Bezier::line(from, to));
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
            if !self.spans.weld([after - 1, after], self.magnitude, gap) {
                return Err(CurveError::Disconnected { index });
            }
        }
        Ok(())
    }

    pub(in crate::curve) fn finish(self) -> Result<Assembled<T, D>, CurveError> {
        if self.contours.is_empty() {
            return Err(CurveError::Empty);
        }
        Ok(Assembled {
            chain: Chain::new(self.spans, self.contours),
            splines: self.splines.into(),
        })
    }
}
