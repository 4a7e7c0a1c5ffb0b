//! A curve and its parameters, in the positions and the working precision of `cci-audit`.

use alloc::vec::Vec;
use core::array::from_fn;

use cci_audit::{Range, Real, Shape};

use crate::curve::Chain;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max, min};

/// One curve, as the audit has it.
pub(super) struct Side<'a, H: Scalar, W, const D: usize> {
    chain: &'a Chain<H, D>,
    pub(super) shape: Shape<W>,
    narrow: fn(H) -> W,
}

impl<'a, H: Scalar, W: Real, const D: usize> Side<'a, H, W, D> {
    pub(super) fn new(chain: &'a Chain<H, D>, scale: H, noise: H, narrow: fn(H) -> W) -> Self {
        // More than converting a spline in `H` can part its spans; see "Conversion".
        let rounding =
            H::epsilon() * int(32 * (chain.summary.degree + 1)) * chain.summary.magnitude;
        let contours = chain.contour_refs().map(|contour| {
            let befores = contour.spans.iter().cycle().skip(contour.spans.len() - 1);
            let spans = contour
                .spans
                .iter()
                .zip(befores)
                .map(|(span, before)| cci_audit::Span {
                    points: (span.curve.polygon.points.iter())
                        .map(|&p| lifted(p, scale, narrow))
                        .collect(),
                    weights: span
                        .curve
                        .polygon
                        .weights
                        .iter()
                        .map(|&w| narrow(w))
                        .collect(),
                    follows_gap: before.gap(&span) > rounding,
                });
            cci_audit::Contour {
                spans: spans.collect(),
                closed: contour.closed,
            }
        });
        Self {
            chain,
            shape: Shape::new(contours, narrow(noise)),
            narrow,
        }
    }

    pub(super) fn position(&self, span: usize, t: H) -> W {
        self.shape
            .position(span, (self.narrow)(Interval::unit().clamp(t)))
    }

    /// All positions whose parameters lie in a range.
    fn positions(&self, range: Interval<H>) -> Option<Range<W>> {
        let spans = self.chain.spans();
        let first = spans.count_early(|span| span.range.hi < range.lo);
        let last = spans
            .count_early(|span| span.range.lo <= range.hi)
            .checked_sub(1)?;
        let at = |span: usize, t: H| self.position(span, spans.get(span).range.fraction(t));
        (first <= last && range.lo <= range.hi).then(|| [at(first, range.lo), at(last, range.hi)])
    }

    /// The positions of all that rounds to a parameter in the domain.
    pub(super) fn stated(&self, t: H, epsilon: H) -> Range<W> {
        let spans = self.chain.spans();
        let span = spans.get(spans.count_early(|span| span.range.hi < t));
        // The parameter is formed from the span's ends, so it has their rounding too.
        let radius = epsilon * max(t.abs(), span.range.lo.abs());
        (self.positions(Interval::around(t, radius))).expect("the parameter is in the domain")
    }

    /// The positions in bounds round `t`. What sticks out past a seam comes in at its other side.
    pub(super) fn bounded(&self, range: Interval<H>, t: H) -> Vec<Range<W>> {
        let (contours, spans) = (&self.chain.contours, self.chain.spans());
        let first = contours.partition_point(|it| spans.get(it.spans.end - 1).range.hi < t);
        let holders = (contours[first..].iter().zip(first..))
            .take_while(|(it, _)| spans.get(it.spans.start).range.lo <= t);
        let laps = holders.filter(|(it, _)| it.closed).flat_map(|(_, index)| {
            let domain = self.chain.contour(index).domain();
            let after = Interval {
                lo: domain.lo,
                hi: min(domain.lo + (range.hi - domain.hi), domain.hi),
            };
            let before = Interval {
                lo: max(domain.hi - (domain.lo - range.lo), domain.lo),
                hi: domain.hi,
            };
            [after, before]
        });
        laps.chain([range])
            .filter_map(|range| self.positions(range))
            .collect()
    }
}

pub(super) fn lifted<H: Scalar, W, const D: usize>(
    point: [H; D],
    scale: H,
    narrow: fn(H) -> W,
) -> [W; 3] {
    from_fn(|k| narrow(point.get(k).map_or(H::zero(), |&x| x * scale)))
}
