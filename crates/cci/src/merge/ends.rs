//! Whether the curves end, turn back or turn away at each end of a walk, and where; see "Overlap".
//!
//! ```text
//!   gap                                    ╱ 2η
//!    η ┄┄╲┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄╱┄
//!         ╲____⌢______⌢⌢_____________╱
//!         ├────────── length ──────────┼─┤ fringe
//! ```
//!
//! At a crossing or a tangency the gap doubles over a fair part of the length in contact. Where it
//! doubles sooner, something happened to one of the curves.

use super::profile::{Match, Profile};
use super::walk::Sense;
use crate::curve::{Position, Section};
use crate::math::scalar::{Scalar, half, int, max, min, order, ratio};
use crate::math::vector::distance;
use crate::pair::cell::{bridge, widest};

/// The fringe of a parabola's contact is more than this fraction of its length, however it dips.
const PARABOLA: usize = 10;

/// The fringe of a contact of order k is more than 1 / (k times this) of its length.
const PER_ORDER: usize = 5;

/// Polylines can stand for curves, so orders up to this one are allowed for at any degree.
const LEAST_ORDER: usize = 4;

/// Samples between two stops, in seventeenths, so that no regular pattern hides from them.
const FRACTIONS: [usize; 5] = [0, 5, 9, 13, 17];
const SAMPLES: usize = FRACTIONS.len() - 1;

/// Halvings of a step between samples. They measure a fringe to a thousandth of its cell.
const HALVINGS: usize = 8;

/// One end of a walk.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Start,
    Finish,
}

const ENDS: [End; 2] = [End::Start, End::Finish];

/// Where the gap rises past a level for the last time, seen from one curve.
#[derive(Clone, Copy)]
struct Fringe<T> {
    axis: usize,
    end: End,
    level: T,
    contact: Match<T>,
    /// The distance from there to where the gap has doubled or the walk stops.
    width: T,
}

/// The places at which the walk starts and finishes being an overlap, if it is one at both ends.
pub(super) fn find<T: Scalar, const D: usize>(
    profile: &Profile<'_, '_, T, D>,
) -> Option<[Match<T>; 2]> {
    let contours = &profile.stretch.contours;
    let limits = ENDS.map(|end| profile.limit(end));
    let mut ends = limits.map(|limit| limit.filter(|limit| limit.gap <= contours.tolerance));
    for axis in 0..2 {
        if ends.iter().any(Option::is_none)
            && let Some(samples) = profile.outermost_contacts(axis)
        {
            let fringes = ENDS.map(|end| profile.fringe(axis, end, samples, contours.tolerance));
            ends =
                [0, 1].map(|k| ends[k].or_else(|| profile.parting(&fringes[k], &fringes[1 - k])));
        }
    }
    if ends.iter().any(Option::is_none) && contours.resolution < contours.tolerance {
        ends = profile.with_exact_runs(ends, limits);
    }
    Some([ends[0].or(limits[0])?, ends[1].or(limits[1])?])
}

impl<T: Scalar, const D: usize> Profile<'_, '_, T, D> {
    /// Whether this end of the walk is the higher one on curve `axis`.
    fn is_top(&self, axis: usize, end: End) -> bool {
        (end == End::Finish) != (axis == 1 && self.walk.sense == Sense::Opposed)
    }

    /// The end of a curve, or the seam of one that goes all the way round, if the walk stops there.
    fn limit(&self, end: End) -> Option<Match<T>> {
        let contours = &self.stretch.contours;
        let size = bridge(contours.tolerance);
        // The first limit from `position` on, if it is so near that the gap stays within bounds.
        let beyond = |axis: usize, position: Position<T>, is_up: bool| {
            let curve = &contours.curves[axis];
            let is_past = is_up && !curve.is_limit(position);
            let limit = Position::joint(
                (position.span.div_euclid(curve.count()) + isize::from(is_past)) * curve.count(),
            );
            curve
                .is_within(Section::between(position, limit), size)
                .then_some(limit)
        };
        let on = |axis: usize| {
            let (other, is_top) = (1 - axis, self.is_top(axis, end));
            let edge = self.stretch.rulers[axis].stops[self.hull[axis][usize::from(is_top)]];
            let found = self.at(axis, beyond(axis, edge, is_top)?);
            // Two ends that meet are matched with each other.
            let outward = self.is_top(other, end);
            let ways = [
                Some(outward),
                contours.curves[other].closed.then_some(!outward),
            ];
            let corners = ways.into_iter().flatten().filter_map(|is_up| {
                let mut at = found.at;
                at[other] = beyond(other, at[other], is_up)?;
                Some(Match {
                    at,
                    gap: contours.gap(at),
                })
                .filter(|corner| corner.gap <= contours.tolerance)
            });
            corners
                .chain([found])
                .next()
                .filter(|limit| limit.gap <= size)
        };
        (0..2)
            .filter_map(on)
            .min_by(|one, other| order(&one.gap, &other.gap))
    }

    fn samples(&self, axis: usize) -> core::ops::RangeInclusive<usize> {
        SAMPLES * self.hull[axis][0]..=SAMPLES * self.hull[axis][1]
    }

    /// The position a `share` of the way from a sample to the next.
    fn position(&self, axis: usize, sample: usize, share: T) -> Position<T> {
        let (ruler, rank, step) = (
            &self.stretch.rulers[axis],
            sample / SAMPLES,
            sample % SAMPLES,
        );
        if step == 0 && share == T::zero() {
            return ruler.stops[rank];
        }
        let (span, range) = ruler.piece(rank);
        let fraction =
            int::<T>(FRACTIONS[step]) + share * int(FRACTIONS[step + 1] - FRACTIONS[step]);
        Position::new(
            span,
            range.clamp(range.at(fraction / int(FRACTIONS[SAMPLES]))),
        )
    }

    /// A test of whether the gap at a sample is within `level`. The gap changes no faster than the
    /// point moves, so a sample near one that was far outside costs nothing.
    fn is_within(&self, axis: usize, level: T) -> impl FnMut(&usize) -> bool {
        let mut clear = ([T::zero(); D], T::zero());
        move |&sample| {
            let position = self.position(axis, sample, T::zero());
            let point = self.stretch.contours.curves[axis].point(position);
            if distance(point, clear.0) < clear.1 {
                return false;
            }
            clear = (point, self.at(axis, position).gap - level);
            clear.1 <= T::zero()
        }
    }

    /// The lowest and the highest sample that are within the tolerance.
    fn outermost_contacts(&self, axis: usize) -> Option<[usize; 2]> {
        let mut is_contact = self.is_within(axis, self.stretch.contours.tolerance);
        Some([
            self.samples(axis).find(&mut is_contact)?,
            self.samples(axis).rfind(&mut is_contact)?,
        ])
    }

    /// The fringe beyond the samples `contacts`, which are within `level`.
    fn fringe(&self, axis: usize, end: End, contacts: [usize; 2], level: T) -> Fringe<T> {
        let is_up = self.is_top(axis, end);
        let inner = contacts[usize::from(is_up)];
        let last_within = |level: T| {
            let (mut sample, mut is_within) = (inner, self.is_within(axis, level));
            loop {
                let next = if is_up {
                    Some(sample + 1)
                } else {
                    sample.checked_sub(1)
                };
                match next.filter(|next| self.samples(axis).contains(next)) {
                    Some(next) if is_within(&next) => sample = next,
                    Some(next) => return self.rise(axis, sample, next, level),
                    None => return self.position(axis, sample, T::zero()),
                }
            }
        };
        let (contact, exit) = (last_within(level), last_within(bridge(level)));
        let curve = &self.stretch.contours.curves[axis];
        Fringe {
            axis,
            end,
            level,
            contact: self.at(axis, contact),
            width: distance(curve.point(contact), curve.point(exit)),
        }
    }

    /// Where the gap rises past `level`, between the neighbouring samples `inner` and `outer`.
    fn rise(&self, axis: usize, inner: usize, outer: usize, level: T) -> Position<T> {
        let at = |share: T| self.position(axis, inner.min(outer), share);
        let (mut within, mut beyond) = if inner < outer {
            (T::zero(), T::one())
        } else {
            (T::one(), T::zero())
        };
        for _ in 0..HALVINGS {
            let middle = half(within + beyond);
            *if self.at(axis, at(middle)).gap <= level {
                &mut within
            } else {
                &mut beyond
            } = middle;
        }
        at(within)
    }

    /// The degrees of the spans that a fringe leaves by.
    fn degrees(&self, fringe: &Fringe<T>) -> [usize; 2] {
        [0, 1].map(|k| {
            let (curve, at) = (&self.stretch.contours.curves[k], fringe.contact.at[k]);
            let is_behind =
                at.is_joint() && !self.is_top(k, fringe.end) && (curve.closed || at.span > 0);
            curve
                .span(at.span - isize::from(is_behind))
                .curve
                .degree()
                .max(1)
        })
    }

    /// Where the curves part, if the fringe is too narrow for a crossing or a tangency that reaches
    /// as far as the `opposite` one.
    fn parting(&self, fringe: &Fringe<T>, opposite: &Fringe<T>) -> Option<Match<T>> {
        let Fringe {
            axis, level, width, ..
        } = *fringe;
        let length =
            self.stretch.rulers[axis].spread(fringe.contact.at[axis], opposite.contact.at[axis]);
        let [m, n] = self.degrees(fringe);
        // Only exact data can touch to the order m · n. Two graphs reach the higher degree.
        let order = if level <= self.stretch.contours.resolution {
            m * n
        } else {
            m.max(n)
        };
        // A gap that grows by `level` within twice that distance has turned by 30° or more.
        let narrow = level + level + length / int(PER_ORDER * order.max(LEAST_ORDER));
        let is_abrupt = max(width, level) < min(narrow, length / int(PARABOLA));
        (is_abrupt && length > self.stretch.contours.tolerance).then(|| self.knee(fringe))
    }

    /// The place near a fringe that is furthest along for the least gap: the tip of a fold, or the
    /// joint at which the gap starts to rise.
    fn knee(&self, fringe: &Fringe<T>) -> Match<T> {
        let Fringe {
            axis,
            end,
            level,
            contact,
            width,
        } = *fringe;
        let rulers = &self.stretch.rulers;
        // If the gap grows as this power of the distance, the root of the gap grows linearly, from
        // half of `weight` before the fringe. Walking on past that place then loses more than it gains.
        let root = ratio::<T>(1, self.degrees(fringe).into_iter().fold(1, usize::max));
        let weight = int::<T>(2) * max(width, level) / (root.exp2() - T::one());
        let centre = rulers[axis].curve.point(contact.at[axis]);
        // A walk can pass the tip of a fold by a cell on each curve.
        let radius = weight + self.stretch.contours.neighbourhood();
        let ranks = [0, 1].map(|k| {
            let rank = rulers[k].rank(contact.at[k]);
            let is_stop = rulers[k].stops[rank] == contact.at[k];
            rulers[k].widened(
                [rank.saturating_sub(usize::from(!is_stop)), rank],
                centre,
                radius,
            )
        });
        let behind = rulers[axis].points[ranks[axis][usize::from(!self.is_top(axis, end))]];
        // A cell's edge is no feature of the curves, so a joint is worth a cell's width more.
        let progress = |point: [T; D], at: Position<T>| {
            distance(point, behind)
                + if at.is_joint() {
                    widest(level)
                } else {
                    T::zero()
                }
        };
        let penalty = |gap: T| weight * (max(gap - self.noise(), T::zero()) / level).powf(root);
        let mut best = (
            progress(centre, contact.at[axis]) - penalty(contact.gap),
            contact,
        );
        for (k, ruler) in rulers.iter().enumerate() {
            let [lo, hi] = ranks[k];
            for rank in (0..=hi - lo).map(|step| {
                if self.is_top(k, end) {
                    hi - step
                } else {
                    lo + step
                }
            }) {
                let progress = progress(ruler.points[rank], ruler.stops[rank]);
                if progress > best.0 && distance(ruler.points[rank], centre) <= radius {
                    let found = self.at(k, ruler.stops[rank]);
                    if progress - penalty(found.gap) > best.0 && found.gap <= bridge(level) {
                        best = (progress - penalty(found.gap), found);
                    }
                }
            }
        }
        best.1
    }

    /// Fills in missing `ends` from runs that the curves share to within rounding. Such a run is an
    /// overlap at the default tolerance, and so at every larger one, however gently they then part.
    fn with_exact_runs(
        &self,
        ends: [Option<Match<T>>; 2],
        limits: [Option<Match<T>>; 2],
    ) -> [Option<Match<T>>; 2] {
        let level = self.stretch.contours.resolution;
        let (mut found, mut samples) = ([None; 2], self.samples(0));
        let mut is_shared = self.is_within(0, level);
        while let Some(first) = samples.find(&mut is_shared) {
            let last = first + samples.by_ref().take_while(&mut is_shared).count();
            if last == first {
                continue;
            }
            let fringes = ENDS.map(|end| self.fringe(0, end, [first, last], level));
            let partings = [0, 1].map(|k| self.parting(&fringes[k], &fringes[1 - k]));
            let is_overlap = partings.iter().any(Option::is_some)
                && (0..2).all(|k| partings[k].or(ends[k]).or(limits[k]).is_some());
            if is_overlap {
                found = [found[0].or(partings[0]), partings[1].or(found[1])];
            }
        }
        [0, 1].map(|k| ends[k].or(found[k]))
    }
}
