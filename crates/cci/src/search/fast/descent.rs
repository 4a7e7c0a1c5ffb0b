//! The depth-first walk over boxes.

use core::array::from_ref;

use hull::Checker;

use super::piece::{Piece, Room, Scratch, fits_stack, halving_error};
use super::stop::Stop;
use super::transversal::{self, Verdict};
use super::unsettled::Unsettled;
use super::{joint, loose};
use crate::certify::{Cones, Plane};
use crate::intersection::{Intersection, Kind, Meeting};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, half, int, max, min};
use crate::math::vector::cross;
use crate::pair::Pair;
use crate::pair::report::{Contact, Fate, Report};

/// Halvings, of both curves together, before the pair counts as singular. No more than the bits
/// of `f32`, so that every box has exact ends. It chooses the method, never the answer.
const MAX_DEPTH: usize = 24;

/// Boxes for each pair of control points before the pair counts as singular: curves that run
/// close together need many without going deep. It too chooses only the method.
const BOXES_PER_POINT_PAIR: usize = 16;

/// The ratio of sizes above which only the larger piece is halved.
const LOPSIDED: usize = 4;

/// The tolerance over the sag at which halving stops. Less leaves crossings to the slow search, and
/// more only multiplies the boxes.
const STRAIGHT: usize = 4;

struct Descent<'s, 'p, 'r, 'o, T: Scalar, const D: usize, const M: usize, const N: usize> {
    pair: &'s Pair<'p, T, D, M, N>,
    report: &'s mut Report<'r, 'o, T, D>,
    unsettled: &'s mut Unsettled<T>,
    /// The count of boxes at which the pair is taken to be singular.
    patience: usize,
    checker: Checker<T>,
    /// No coordinate of a piece is larger.
    magnitude: T,
    halving_error: T,
    share_an_end: bool,
}

#[inline(never)]
pub(super) fn run<T: Scalar, const D: usize, const M: usize, const N: usize>(
    pair: &Pair<'_, T, D, M, N>,
    scratch: &mut Scratch<T, D>,
    report: &mut Report<'_, '_, T, D>,
) -> Result<(), Stop> {
    let most = pair.a.degree().max(pair.b.degree()) + 1;
    let needed = 2 * most * MAX_DEPTH;
    if !fits_stack::<T>(most) && scratch.points.len() < needed {
        scratch.points.resize(needed, [T::zero(); D]);
        scratch.weights.resize(needed, T::zero());
    }
    let halving_error = halving_error(&pair.a) + halving_error(&pair.b);
    let margin = pair.tolerance + pair.a.error + pair.b.error + halving_error * int(MAX_DEPTH);
    let magnitude = max(pair.a.curve.magnitude, pair.b.curve.magnitude) + margin;
    let point_pairs = (pair.a.degree() + 1) * (pair.b.degree() + 1);
    scratch.unsettled.clear();
    let mut descent = Descent {
        pair,
        unsettled: &mut scratch.unsettled,
        patience: report.boxes + BOXES_PER_POINT_PAIR * point_pairs,
        report,
        checker: Checker::new(magnitude, margin),
        magnitude,
        halving_error,
        share_an_end: joint::share_an_end(pair),
    };
    let mut room = Room {
        points: &mut scratch.points,
        weights: &mut scratch.weights,
    };
    descent.visit(&Piece::whole(&pair.a), &Piece::whole(&pair.b), 0, &mut room)
}

impl<T: Scalar, const D: usize, const M: usize, const N: usize>
    Descent<'_, '_, '_, '_, T, D, M, N>
{
    fn visit(
        &mut self,
        a: &Piece<'_, T, D, M>,
        b: &Piece<'_, T, D, N>,
        depth: usize,
        room: &mut Room<'_, T, D>,
    ) -> Result<(), Stop> {
        let region = Region {
            u: a.range,
            v: b.range,
        };
        if !self.report.admit(region) {
            return Ok(());
        }
        let mut fate = self.decide(a, b, depth)?;
        if fate == Fate::Subdivided && max(a.sag(), b.sag()) * int(STRAIGHT) <= self.pair.tolerance
        {
            let Some(settled) = self.decide_straight(&region)? else {
                self.report.observe(region, fate);
                return Ok(());
            };
            fate = settled;
        }
        self.report.observe(region, fate);
        if fate != Fate::Subdivided {
            return if self.report.is_satisfied() {
                Err(Stop::Satisfied)
            } else {
                Ok(())
            };
        }
        if depth + 2 > MAX_DEPTH || self.report.boxes > self.patience {
            return Err(Stop::Singular);
        }

        // Halving both at once saves examining the boxes in between, unless one is much smaller.
        let (mut stack_a, mut stack_b) = (None, None);
        if a.size() > b.size() * int(LOPSIDED) {
            let (halves, mut room) = a.halves(&mut stack_a, room);
            self.visit_all(&halves, from_ref(b), depth + 1, &mut room)
        } else if b.size() > a.size() * int(LOPSIDED) {
            let (halves, mut room) = b.halves(&mut stack_b, room);
            self.visit_all(from_ref(a), &halves, depth + 1, &mut room)
        } else {
            let (of_a, mut room) = a.halves(&mut stack_a, room);
            let (of_b, mut room) = b.halves(&mut stack_b, &mut room);
            self.visit_all(&of_a, &of_b, depth + 2, &mut room)
        }
    }

    /// Visits every pairing of the pieces that the axes do not separate. They are all tested before
    /// any outcome is branched on: outcomes are random, and a wrong guess costs more than a test.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_all<const OF_A: usize, const OF_B: usize>(
        &mut self,
        of_a: &[Piece<'_, T, D, M>; OF_A],
        of_b: &[Piece<'_, T, D, N>; OF_B],
        depth: usize,
        room: &mut Room<'_, T, D>,
    ) -> Result<(), Stop> {
        let pairing = |index: usize| (&of_a[index / OF_B], &of_b[index % OF_B]);
        let mut survivors = 0_u32;
        for index in 0..OF_A * OF_B {
            let (a, b) = pairing(index);
            let is_apart = self
                .checker
                .separates_along_axes(&[a.bounds.lo, a.bounds.hi], &[b.bounds.lo, b.bounds.hi]);
            survivors |= u32::from(!is_apart) << index;
        }
        self.report.exclude(OF_A * OF_B, survivors, |index| {
            let (a, b) = pairing(index);
            Region {
                u: a.range,
                v: b.range,
            }
        });
        while survivors != 0 {
            let (a, b) = pairing(survivors.trailing_zeros() as usize);
            self.visit(a, b, depth, room)?;
            survivors &= survivors - 1;
        }
        Ok(())
    }

    // Unoptimised, inlining would put all its temporaries in every frame of the recursion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(
        &mut self,
        a: &Piece<'_, T, D, M>,
        b: &Piece<'_, T, D, N>,
        depth: usize,
    ) -> Result<Fate, Stop> {
        // How far the two pieces together may be from the exact curves.
        let error = self.pair.a.error + self.pair.b.error + self.halving_error * int(depth);

        let plane = Plane::spanned_by(a.chord(), b.chord());
        if (D == 3
            && self
                .checker
                .separates(&cross(a.chord(), b.chord()), a.points(), b.points()))
            || self.checker.separates_along_any(
                &[plane.along_a, plane.along_b],
                a.points(),
                b.points(),
            )
        {
            return Ok(Fate::Excluded);
        }
        if self.share_an_end
            && let Some(contact) = joint::only_contact(self.pair, a, b, error)
        {
            return self.record(&contact);
        }
        let Some(cones) = Cones::of_points(a.points(), b.points(), &plane, self.magnitude) else {
            return Ok(Fate::Subdivided);
        };
        match &transversal::settle(self.pair, a, b, &cones, error) {
            Some(Verdict::Empty) => Ok(Fate::Excluded),
            Some(Verdict::One(contact)) => self.record(contact),
            None => Ok(Fate::Subdivided),
        }
    }

    /// Decides a box that halving would not help, or leaves it unsettled and returns `None`.
    #[cold]
    fn decide_straight(&mut self, region: &Region<T>) -> Result<Option<Fate>, Stop> {
        let contact = loose::crossing(self.pair, region, self.pair.tolerance)
            .or_else(|| loose::end_on(&self.pair.any_size(), region));
        if let Some(contact) = contact {
            return self.record(&contact).map(Some);
        }
        // If that much is left, the slow search may as well take it all.
        let Region { u, v } = self.unsettled.add(*region);
        if min(u.width(), v.width()) > half(T::one()) {
            return Err(Stop::Singular);
        }
        Ok(None)
    }

    /// Adds a contact, unless it is proved to be one already found; see "Same root".
    #[inline(always)]
    fn record(&mut self, contact: &Contact<T, D>) -> Result<Fate, Stop> {
        let uniqueness = contact.uniqueness;
        let Some(index) = self
            .report
            .extents
            .iter()
            .position(|old| old.meets(&contact.extent))
        else {
            self.report.add(*contact);
            return Ok(if contact.result.kind() == Kind::Crossing {
                Fate::Certified
            } else {
                Fate::Contact
            });
        };
        let is_only_neighbour = !self.report.extents[index + 1..]
            .iter()
            .any(|old| old.meets(&contact.extent));
        let is_same = |known: &Meeting<T, D>, uniqueness: &Region<T>| match contact.result {
            Intersection::Crossing(_) => uniqueness.encloses(&known.bounds),
            _ => uniqueness.contains(known.u, known.v),
        };
        match (&mut self.report.results[index], contact.result, uniqueness) {
            (Intersection::Crossing(known), Intersection::Crossing(new), Some(uniqueness))
            | (Intersection::Touch(known), Intersection::Touch(new), Some(uniqueness))
                if is_only_neighbour && is_same(known, &uniqueness) =>
            {
                known.bounds = known.bounds.hull(&new.bounds);
                self.report.extents[index] = self.report.extents[index].hull(&contact.extent);
                Ok(Fate::Explored)
            }
            _ => Err(Stop::Singular),
        }
    }
}
