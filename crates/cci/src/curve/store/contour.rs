//! Unbroken runs of spans.

use core::ops::Range;

use super::position::{Position, Section};
use super::span::SpanRef;
use super::spans::SpanList;
use crate::curve::Bezier;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Hierarchy;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{distance, norm};

/// Spans that join up.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Contour {
    pub(crate) spans: Range<usize>,
    /// Whether the last span joins the first.
    pub(crate) closed: bool,
}

impl Contour {
    pub(crate) fn open(spans: Range<usize>) -> Self {
        Self {
            spans,
            closed: false,
        }
    }

    /// Each span with the one that follows it, the seam included.
    #[cfg(feature = "serde")]
    pub(crate) fn joints(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let Range { start, end } = self.spans;
        (start + 1..end)
            .map(|span| [span - 1, span])
            .chain(self.closed.then_some([end - 1, start]))
    }
}

/// One contour of a chain, borrowed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ContourRef<'a, T: Scalar, const D: usize> {
    pub(crate) spans: SpanList<'a, T, D>,
    /// The inner nodes of the spans' hierarchy.
    pub(super) nodes: &'a [Bounds<T, D>],
    pub(crate) closed: bool,
}

impl<'a, T: Scalar, const D: usize> ContourRef<'a, T, D> {
    /// An open contour of one span.
    pub(crate) fn single(curve: &'a Bezier<T, D>) -> Self {
        Self {
            spans: SpanList::alone(curve),
            nodes: &[],
            closed: false,
        }
    }

    /// The same contour, with its ends joined if they `meet` within a query's tolerance.
    pub(crate) fn closed_if(self, meet: bool) -> Self {
        Self {
            closed: self.closed || meet,
            ..self
        }
    }

    /// Whether the ends of a closed contour are one point, to within the errors of its spans.
    pub(crate) fn seam_is_exact(&self) -> bool {
        let (first, last) = (self.spans.first(), self.spans.last());
        let gap = distance(first.curve.polygon.first(), last.curve.polygon.last());
        !self.closed || gap <= first.error + last.error
    }

    #[inline]
    pub(crate) fn hierarchy(&self) -> Hierarchy<'a, T, D, Bounds<T, D>> {
        Hierarchy {
            leaves: self.spans.bounds(),
            nodes: self.nodes,
        }
    }

    pub(crate) fn domain(&self) -> Interval<T> {
        self.spans.first().range.hull(&self.spans.last().range)
    }

    pub(crate) fn point_at(&self, t: T) -> [T; D] {
        let later = self.spans.count_early(|span| span.range.lo <= t);
        let span = self.spans.get(later.saturating_sub(1));
        span.curve.polygon.point_at(span.range.fraction(t))
    }

    /// The spans that `range` runs over, each with the part of its own parameter that it covers.
    /// On a closed contour, `range` may run past the seam.
    pub(crate) fn cover(
        &self,
        range: Interval<T>,
    ) -> impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)> + use<'a, T, D> {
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
                .count_early(|span| span.range.hi <= lap.lo)
                .min(spans.len() - 1);
            let end = spans
                .count_early(|span| span.range.lo < lap.hi)
                .max(first + 1);
            spans.slice(first..end).iter().map(move |span| {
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

/// The contour by [`Position`].
impl<'a, T: Scalar, const D: usize> ContourRef<'a, T, D> {
    /// The number of spans, which is the length of a lap.
    pub(crate) fn count(&self) -> isize {
        self.spans.len() as isize
    }

    /// How many whole laps lie before the span with this index.
    pub(crate) fn lap(&self, span: isize) -> isize {
        if self.closed {
            span.div_euclid(self.count())
        } else {
            0
        }
    }

    /// The span's index in its own lap. The end of an open contour belongs to its last span.
    pub(crate) fn index(&self, span: isize) -> usize {
        (span - self.lap(span) * self.count()).min(self.count() - 1) as usize
    }

    #[inline(always)]
    pub(crate) fn span(&self, span: isize) -> SpanRef<'a, T, D> {
        self.spans.get(self.index(span))
    }

    /// The span on which a position is evaluated.
    pub(crate) fn span_at(&self, position: Position<T>) -> isize {
        if self.closed {
            position.span
        } else {
            position.span.min(self.count() - 1)
        }
    }

    #[inline(never)]
    pub(crate) fn point(&self, position: Position<T>) -> [T; D] {
        let span = self.span_at(position);
        self.span(span).curve.polygon.point_at(position.on(span))
    }

    /// Whether the position is an end or the seam.
    pub(crate) fn is_limit(&self, position: Position<T>) -> bool {
        position.is_joint() && position.span % self.count() == 0
    }

    pub(crate) fn is_end(&self, position: Position<T>) -> bool {
        !self.closed && self.is_limit(position)
    }

    /// The spans that `section` runs over, each with its part of that span.
    pub(crate) fn pieces(
        &self,
        section: Section<T>,
    ) -> impl Iterator<Item = (SpanRef<'a, T, D>, Interval<T>)> + use<'a, T, D> {
        let (contour, first) = (*self, self.span_at(section.lo));
        let last = section.last_span().min(self.span_at(section.hi));
        (first..=last).map(move |span| (contour.span(span), section.on(span)))
    }

    /// Whether no two points of `section` are more than `size` apart, as far as a box shows it.
    #[inline(never)]
    pub(crate) fn is_within(&self, section: Section<T>, size: T) -> bool {
        let mut all = Bounds::at(self.point(section.lo));
        let mut fits = |bounds: &Bounds<T, D>| {
            let wider = all.hull(bounds);
            let fits = norm(wider.extent()) <= size;
            all = if fits { wider } else { all };
            fits
        };
        let first = self.span_at(section.lo);
        let last = section.last_span().min(self.span_at(section.hi));
        let mut part_fits = |span: isize| {
            let part = self.span(span).polygon().section(section.on(span));
            fits(&Bounds::of(&part.points))
        };
        if !(part_fits(first) && (last <= first || part_fits(last))) {
            return false;
        }
        // The spans between, lap by lap.
        let (hierarchy, mut next) = (self.hierarchy(), first + 1);
        while next < last {
            let end = last.min((self.lap(next) + 1) * self.count());
            let way = [self.index(next), self.index(end - 1)];
            if hierarchy.find(hierarchy.root(), way, &mut fits).is_some() {
                return false;
            }
            next = end;
        }
        true
    }

    /// The first span of `section` that is not a point, from `span` on in steps of `heading`.
    pub(crate) fn moving_span(
        &self,
        section: Section<T>,
        span: isize,
        heading: isize,
    ) -> Option<isize> {
        core::iter::successors(Some(span), |span| Some(span + heading))
            .take_while(|span| (section.lo.span..=section.last_span()).contains(span))
            .find(|&span| self.span(span).curve.bounds.lo != self.span(span).curve.bounds.hi)
    }

    /// The curve's own parameter for the position in `lap` that is nearest to this one.
    pub(crate) fn parameter(&self, position: Position<T>, lap: isize) -> T {
        let first = lap * self.count();
        let span = position.span.clamp(first, first + self.count() - 1);
        self.span(span).parameter(position.on(span))
    }

    /// The curve's own parameters for a `part` of a span, rounded outward. Those outside `lap`
    /// continue past the seam.
    pub(crate) fn parameters(&self, span: isize, part: &Interval<T>, lap: isize) -> Interval<T> {
        let (range, domain) = (self.span(span).parameters(part), self.domain());
        let laps = self.lap(span) - lap;
        let count = int::<T>(laps.unsigned_abs());
        let shift = if laps < 0 { -count } else { count } * domain.width();
        let rounding = count * (domain.lo.abs() + domain.hi.abs()) * (T::epsilon() + T::epsilon());
        Interval {
            lo: range.lo + shift - rounding,
            hi: range.hi + shift + rounding,
        }
    }

    /// Like [`Self::parameters`], for a section. A lap or more is the whole domain.
    pub(crate) fn section_parameters(&self, section: Section<T>, lap: isize) -> Interval<T> {
        if section.lo.shifted(self.count()) <= section.hi {
            return self.domain();
        }
        let of = |span: isize| self.parameters(span, &section.on(span), lap);
        of(self.span_at(section.lo)).hull(&of(section.last_span().min(self.span_at(section.hi))))
    }
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, every_scalar, num};

    use super::*;
    use crate::curve::SpanStore;

    every_scalar!(seams_are_exact_within_both_errors, each_lap_widens_bounds);

    /// A closed contour over the parameters −3 to 5, whose ends are `gap` apart.
    fn with_ring<T: Real, R>(gap: f64, test: impl Fn(ContourRef<'_, T, 2>) -> R) -> R {
        let mut store = SpanStore::new(2);
        for (xs, range) in [([0.0, 9.0], [-3.0, 1.0]), ([9.0, gap], [1.0, 5.0])] {
            store.push(SpanRef {
                range: Interval::between(num(range[0]), num(range[1])),
                ..SpanRef::new(
                    &Bezier::new(xs.map(|x| [num(x), T::zero()])).unwrap(),
                    num(0.25),
                )
            });
        }
        test(ContourRef {
            spans: store.list(),
            nodes: &[],
            closed: true,
        })
    }

    fn seams_are_exact_within_both_errors<T: Real>() {
        let is_exact = |gap| with_ring::<T, _>(gap, |ring| ring.seam_is_exact());
        assert_eq!([0.5, 0.625].map(is_exact), [true, false]);
    }

    fn each_lap_widens_bounds<T: Real>() {
        for laps in [-2_i8, 0, 2] {
            let span = 2 * isize::from(laps);
            let got = with_ring::<T, _>(0.0, |ring| ring.parameters(span, &Interval::unit(), 0));
            // Two units in the last place of each end of the domain, for each lap.
            let rounding = T::epsilon() * num(16.0 * f64::from(laps.abs()));
            let [lo, hi] = [-3.0, 1.0].map(|t| num::<T>(t + 8.0 * f64::from(laps)));
            assert_eq!([got.lo, got.hi], [lo - rounding, hi + rounding]);
        }
    }
}
