//! The search on one pair of spans: always the box with the least bound next.

use alloc::vec::Vec;
use core::iter::once_with;

use super::bowl::{self, descend};
use super::chords::{Chords, is_inside, separation};
use super::curvature::Curvature;
use super::piece::{LocalPiece, PiecePair};
use super::queue::Queue;
use super::record::{Record, Witness};
use super::shape::Shape;
use super::valley::Valley;
use crate::curve::Part;
use crate::curve::control_polygon::ControlPolygon;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, is_small, max};
use crate::math::vector::{dot, sub};

/// A valley's bound costs as much as some tens of boxes, and an isolated minimum is settled sooner
/// without it. So it waits until a query has examined this many.
const BOXES_BEFORE_VALLEYS: usize = 128;

/// A box that is not yet dropped.
struct Open<T> {
    /// Its pieces' places in the list.
    pieces: [usize; 2],
    /// Where their chords are nearest.
    guess: [T; 2],
    /// Whether its bound is all but attained at a corner, which needs no halving to find.
    is_hit: bool,
}

struct Search<'a, T, const D: usize, S> {
    spans: [&'a ControlPolygon<T, D>; 2],
    error: T,
    record: &'a mut Record<T, D>,
    /// Each piece is cut once, and serves all its boxes.
    pieces: Vec<LocalPiece<T, D, S>>,
    open: Queue<T, Open<T>>,
}

/// Drops the whole square of two spans, on which `lower` holds, or leaves part of it open. `error`
/// is how far two computed points or pieces are from the exact curves, together.
#[inline(never)]
pub(super) fn search<T: Scalar, const D: usize, S: Shape<T, D>>(
    spans: [&ControlPolygon<T, D>; 2],
    error: T,
    record: &mut Record<T, D>,
    lower: T,
    budget: usize,
) {
    let upper = record.upper;
    let mut search = Search::<T, D, S> {
        spans,
        error,
        record,
        // Room for an ordinary search.
        pieces: Vec::with_capacity(if is_small::<T>() { 40 } else { 2 }),
        open: Queue::with_capacity(20),
    };
    for side in 0..2 {
        search.cut(side, Part::new(Interval::unit()));
    }
    search.run(lower, budget);
    // A witness that is near enough may still have only half the digits of its parameters.
    if search.record.upper < upper && !search.record.witness.is_sharp {
        let whole = pair(&search.pieces, [0, 1]);
        let at = descend(&whole, whole.probe(search.record.witness.at)).at;
        search.record.refine(witness(spans, &whole, at), error);
    }
}

impl<T: Scalar, const D: usize, S: Shape<T, D>> Search<'_, T, D, S> {
    fn run(&mut self, lower: T, budget: usize) {
        let before = self.record.boxes;
        self.enter([0, 1], lower);
        while let Some((mut lower, open)) = self.open.pop() {
            // The others' bounds are no less.
            if self.record.settles(lower, self.error) {
                return;
            }
            let spare = budget - (self.record.boxes - before);
            let coarse = pair(&self.pieces, open.pieces).coarse();
            if coarse != [false; 2] && spare >= 4 && !open.is_hit && !self.has_valleys() {
                self.halve(open.pieces, coarse, lower);
                continue;
            }
            let side = self.sharpen(&open, &mut lower);
            if self.record.settles(lower, self.error) {
                continue;
            }
            match side {
                Some(side) if spare >= 2 => self.halve(open.pieces, [side == 0, side == 1], lower),
                _ => self.record.leave_open(lower),
            }
        }
    }

    #[inline]
    fn has_valleys(&self) -> bool {
        self.record.boxes >= BOXES_BEFORE_VALLEYS
    }

    #[inline(never)]
    fn cut(&mut self, side: usize, part: Part<T>) {
        let span = self.spans[side];
        // Unlike `push`, this makes room first, so the piece is written where it stays.
        self.pieces
            .extend(once_with(|| LocalPiece::new(span, part)));
    }

    #[inline]
    fn enter(&mut self, indices: [usize; 2], lower: T) {
        self.record.boxes += 1;
        let pieces = pair(&self.pieces, indices);
        let chords = Chords::new(&pieces);
        let bound = separation(&pieces, chords.direction);
        let gap = dot(chords.direction, chords.direction);
        let is_hit =
            chords.is_corner() & (bound * bound.abs() > gap * (T::one() - T::epsilon().sqrt()));
        let lower = max(exact(&pieces, bound, self.error), lower);
        if !self.record.settles(lower, self.error) {
            self.open.push(
                lower,
                Open {
                    pieces: indices,
                    guess: chords.at,
                    is_hit,
                },
            );
        }
    }

    /// Enters the boxes that halving these `sides` makes.
    fn halve(&mut self, indices: [usize; 2], sides: [bool; 2], lower: T) {
        let mut parts = |side: usize| {
            let (whole, end) = (indices[side], self.pieces.len());
            if !sides[side] {
                return whole..whole + 1;
            }
            let first = *self.pieces[whole].halves.get_or_insert(end);
            if first == end {
                for part in self.pieces[whole].part.halves(self.spans[side]) {
                    self.cut(side, part);
                }
            }
            first..first + 2
        };
        let (of_a, of_b) = (parts(0), parts(1));
        for a in of_a {
            of_b.clone().for_each(|b| self.enter([a, b], lower));
        }
    }

    /// Looks for a witness in the box and raises its bound. Returns the side to halve, if any can be.
    fn sharpen(&mut self, open: &Open<T>, lower: &mut T) -> Option<usize> {
        let (pieces, error) = (pair(&self.pieces, open.pieces), self.error);
        let has_valleys = self.has_valleys();
        let (spans, record) = (self.spans, &mut *self.record);
        let offer = |record: &mut Record<T, D>, at: [T; 2], distance: T, is_sharp: bool| {
            if distance + error < record.upper {
                record.offer(
                    Witness {
                        is_sharp,
                        ..witness(spans, &pieces, at)
                    },
                    error,
                );
            }
        };
        let mut raise = |record: &Record<T, D>, bound: T| {
            *lower = max(exact(&pieces, bound, error), *lower);
            record.is_enough(*lower, error)
        };
        let larger = pieces.larger();
        let mut probe = pieces.probe(open.guess);
        if open.is_hit {
            offer(record, probe.at, probe.distance(), false);
            if raise(record, T::zero()) {
                return larger;
            }
        }
        let Some(curvature) = Curvature::new(&pieces) else {
            offer(record, probe.at, probe.distance(), false);
            return larger;
        };
        let is_convex = bowl::is_convex(&pieces, &curvature, &probe);
        if is_convex {
            probe = descend(&pieces, probe);
            raise(record, bowl::bound(&pieces, &curvature, &probe));
        }
        // A minimum on the edge of a box may lie further on.
        let is_sharp = is_convex && probe.at.into_iter().all(is_inside);
        offer(record, probe.at, probe.distance(), is_sharp);
        if !has_valleys {
            return larger;
        }

        // Curves in parallel planes are settled by this, however they run.
        let [on_a, on_b] = record.witness.points;
        if raise(record, separation(&pieces, sub(on_a, on_b))) {
            return larger;
        }
        // The matched piece is the one along which the distance is more convex.
        let side = usize::from(curvature.bends[1] >= curvature.bends[0]);
        let turned = |[s, t]: [T; 2]| if side == 1 { [s, t] } else { [t, s] };
        let roles = pieces.with_second(side);
        let Some(valley) = Valley::new(roles, turned(curvature.bends), turned(probe.at)) else {
            return larger;
        };
        offer(record, turned(valley.at), valley.distance, false);
        raise(record, valley.lower);
        // Size is no guide here: a speck at the centre of an arc matters as much as the whole arc.
        pieces.halvable(if valley.across > valley.along {
            side
        } else {
            1 - side
        })
    }
}

#[inline]
fn pair<T: Scalar, const D: usize, S: Shape<T, D>>(
    list: &[LocalPiece<T, D, S>],
    [a, b]: [usize; 2],
) -> PiecePair<'_, T, D, S> {
    PiecePair::new(&list[a], &list[b])
}

/// A bound on computed pieces, as one on the exact curves.
#[inline]
fn exact<T: Scalar, const D: usize, S: Shape<T, D>>(
    pieces: &PiecePair<'_, T, D, S>,
    lower: T,
    error: T,
) -> T {
    lower - (error + pieces.size() * T::epsilon())
}

fn witness<T: Scalar, const D: usize, S: Shape<T, D>>(
    [a, b]: [&ControlPolygon<T, D>; 2],
    pieces: &PiecePair<'_, T, D, S>,
    [s, t]: [T; 2],
) -> Witness<T, D> {
    let (of_a, of_b) = (pieces.a.part, pieces.b.part);
    Witness::new(
        [of_a.parameter(s), of_b.parameter(t)],
        [of_a.point(a, s), of_b.point(b, t)],
    )
}
