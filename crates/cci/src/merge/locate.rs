//! The point that best stands for a meeting. Heuristic; the caller verifies it.

use super::cursor::Cursor;
use super::tangency;
use crate::certify::{Plane, converge, meets};
use crate::curve::{Position, Section, SpanRef};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, order, precision};
use crate::math::vector::{Each, add, distance, norm, scale};
use crate::pair::cell::{Cell, MOST_SPAN_PAIRS};
use crate::pair::contours::{ContourPair, positions};
use crate::pair::foot::nearest;
use crate::pair::{Pair, Sample};

/// What a curve does at a point, the most telling first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Feature {
    EndOrCusp,
    Joint,
    None,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate<T> {
    pub(super) at: [Position<T>; 2],
    /// Zero if it is only rounding.
    gap: T,
    /// Those of the two curves, the more telling first.
    features: [Feature; 2],
    /// The distance from the middle of the stretch, which no reversal changes.
    offset: T,
}

/// A meeting's contact cells, and the box that holds them.
pub(super) struct Locator<'s, 'a, T: Scalar, const D: usize> {
    contours: &'s ContourPair<'a, T, D>,
    cells: &'s [Cell<T>],
    hull: [Section<T>; 2],
    middle: [T; D],
}

impl<'s, 'a, T: Scalar, const D: usize> Locator<'s, 'a, T, D> {
    pub(super) fn new(
        contours: &'s ContourPair<'a, T, D>,
        cells: &'s [Cell<T>],
        hull: [Section<T>; 2],
    ) -> Self {
        let [a, b] = [0, 1].each(|k| {
            add(
                contours.curves[k].point(hull[k].lo),
                contours.curves[k].point(hull[k].hi),
            )
        });
        Self {
            contours,
            cells,
            hull,
            middle: scale(add(a, b), int::<T>(4).recip()),
        }
    }

    fn candidate(&self, spans: [isize; 2], sample: &Sample<T, D>) -> Candidate<T> {
        let (pair, at) = (self.contours.spans(spans), positions(spans, sample));
        let feature = |k: usize, span: &SpanRef<'_, T, D>, tangent: [T; D]| {
            // At a cusp the speed is zero, and its parameter is known to half the digits or better.
            let is_still = norm(tangent) <= norm(span.bounds().extent()) * T::epsilon().sqrt();
            match (
                self.contours.curves[k].is_end(at[k]) || is_still,
                at[k].is_joint(),
            ) {
                (true, _) => Feature::EndOrCusp,
                (_, true) => Feature::Joint,
                _ => Feature::None,
            }
        };
        let (a, b) = (
            feature(0, &pair.a, sample.a.tangent),
            feature(1, &pair.b, sample.b.tangent),
        );
        Candidate {
            at,
            gap: if sample.gap() <= norm(pair.noise(sample)) {
                T::zero()
            } else {
                sample.gap()
            },
            features: if a <= b { [a, b] } else { [b, a] },
            offset: distance(sample.place().point.into(), self.middle),
        }
    }

    /// The least gap at the edges of the cells and at their simple roots.
    pub(super) fn closest(&self) -> Option<Candidate<T>> {
        let mut best: Option<Candidate<T>> = None;
        let key = |candidate: &Candidate<T>| (candidate.gap, candidate.features, candidate.offset);
        for cell in self.cells {
            let is_crowded = cell.span_pairs() > MOST_SPAN_PAIRS;
            let reach = |best: &Option<Candidate<T>>| match best {
                None => T::infinity(),
                // Any contact will do.
                Some(best) if is_crowded && best.gap <= self.contours.tolerance => -T::one(),
                Some(best) if is_crowded => best.gap - self.contours.resolution,
                Some(best) => best.gap + self.contours.resolution,
            };
            self.contours
                .for_each_span_pair(cell, reach(&best), |spans, region| {
                    let witness = cell.witness.unwrap_or([region.u.lo, region.v.lo]);
                    for_each_sample(&self.contours.spans(spans), &region, witness, |sample| {
                        let next = self.candidate(spans, &sample);
                        if best.is_none_or(|best| key(&next) < key(&best)) {
                            best = Some(next);
                        }
                    });
                    reach(&best)
                });
        }
        best
    }

    /// Where a touch lies: at an end or a cusp that is on the other curve, else at the tangency,
    /// else at the least gap known.
    pub(super) fn touch(&self, mut best: Candidate<T>) -> [Position<T>; 2] {
        if best.gap == T::zero() && best.features[0] == Feature::EndOrCusp {
            return best.at;
        }
        if let Some((centre, is_contact)) =
            self.middle_start().and_then(|start| self.tangency(start))
        {
            let point = |candidate: &Candidate<T>| self.contours.curves[0].point(candidate.at[0]);
            let is_that_joint = best.features[0] == Feature::Joint
                && distance(point(&best), point(&centre)) <= self.contours.resolution;
            if !is_that_joint && (is_contact || centre.gap <= best.gap) {
                best = centre;
            }
        }
        // The gap may have several dips, and a touch has to lie in one that is within tolerance.
        for cell in self.cells {
            if best.gap > self.contours.tolerance {
                self.contours.for_each_span_pair(
                    cell,
                    best.gap - self.contours.resolution,
                    |spans, region| {
                        let dip =
                            self.candidate(spans, &deepest(&self.contours.spans(spans), &region));
                        // Its search finds only half the digits, so it must win by more than rounding.
                        let lead = if dip.gap > self.contours.tolerance {
                            self.contours.resolution / int(4)
                        } else {
                            T::zero()
                        };
                        best = if dip.gap + lead < best.gap { dip } else { best };
                        best.gap - self.contours.resolution
                    },
                );
            }
        }
        best.at
    }

    /// The middle of the stretch on the first curve, and the point of the second beside it.
    fn middle_start(&self) -> Option<[Position<T>; 2]> {
        let Section { lo, hi } = self.hull[0];
        let along = half(int::<T>(lo.span.abs_diff(hi.span)) + lo.t + hi.t);
        let u = Position::new(lo.span + along.floor().to_isize()?, along.fract());
        let cell = self
            .cells
            .iter()
            .find(|cell| cell.sections[0].contains(u))?;
        let (span, target) = (cell.sections[1].lo.span, self.contours.curves[0].point(u));
        let v = nearest(
            &self.contours.curves[1].span(span),
            cell.sections[1].on(span),
            target,
        );
        Some([u, Position::new(span, v)])
    }

    /// The centre of the contact, followed from span to span, and whether it is one inside the stretch.
    fn tangency(&self, start: [Position<T>; 2]) -> Option<(Candidate<T>, bool)> {
        let ends = self.hull[0]
            .ends()
            .each(|end| self.contours.curves[0].point(end));
        let mut cursor = Cursor::new(self.contours, self.hull, start);
        loop {
            let (pair, region, at) = cursor.view();
            if pair.a.degree() * pair.b.degree() <= 1 {
                return None;
            }
            let at = pair.sample(at.u, nearest(&pair.b, region.v, at.a.point));
            let width = if self.hull[0].lo.span == self.hull[0].last_span() {
                region.u.width()
            } else {
                distance(ends[0], ends[1]) / norm(at.a.tangent)
            };
            let centre = tangency::locate(&pair, &region, width, at);
            let found = self.candidate(cursor.spans, &centre);
            if !cursor.advance([centre.u, centre.v]) {
                let is_inside =
                    (0..2).all(|k| self.hull[k].lo < found.at[k] && found.at[k] < self.hull[k].hi);
                return Some((found, is_inside && meets(&pair, &centre)));
            }
        }
    }
}

/// The corners of `region`, the nearest point to each end of a piece, and a root near `start`.
fn for_each_sample<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: &Region<T>,
    start: [T; 2],
    mut visit: impl FnMut(Sample<T, D>),
) {
    let ends = |range: Interval<T>| [range.lo, range.hi];
    for u in ends(region.u) {
        ends(region.v)
            .into_iter()
            .for_each(|v| visit(pair.sample(u, v)));
        visit(pair.sample(u, nearest(&pair.b, region.v, pair.a.jet(u).point)));
    }
    for v in ends(region.v) {
        visit(pair.sample(nearest(&pair.a, region.u, pair.b.jet(v).point), v));
    }
    let start = pair.sample(start[0], start[1]);
    visit(start);
    converge(pair, start, region, Plane::tangent_at)
        .into_iter()
        .for_each(visit);
}

/// The least gap along the first piece: the best of evenly spaced samples, then of ever closer ones.
fn deepest<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>, region: &Region<T>) -> Sample<T, D> {
    let beside = |u: T| pair.sample(u, nearest(&pair.b, region.v, pair.a.jet(u).point));
    let lower = |one: Sample<T, D>, other: Sample<T, D>| {
        core::cmp::min_by(one, other, |p, q| order(&p.gap(), &q.gap()))
    };
    let count = 2 * (pair.a.degree() + pair.b.degree()) + 1;
    let evenly = (1..=count).map(|k| beside(region.u.at(int::<T>(k) / int(count))));
    let (mut best, mut step) = (
        evenly.fold(beside(region.u.lo), lower),
        region.u.width() / int(count),
    );
    // At a minimum, half the digits of the parameter give all those of the gap.
    for _ in 0..precision::<T>() / 2 {
        step = half(step);
        best = [best.u - step, best.u + step]
            .each(|u| beside(region.u.clamp(u)))
            .into_iter()
            .fold(best, lower);
    }
    best
}
