//! Divides a group of pieces into two, so that any two which could meet stay together in one.
//!
//! Samples choose how to divide, and so affect only the time; see "Sieve".

use alloc::vec;
use alloc::vec::Vec;

use super::divider::{Divider, Plane, Tube};
use super::fragment::{Fragment, Levelled};
use crate::math::scalar::{Scalar, order, ratio};
use crate::math::vector::{Each, axis, cross, sub};
use crate::pair::rail::unit;

/// A group with no more pairs than this for each piece is tested pair by pair.
const FEW_PAIRS: u64 = 6;
/// With more pairs than this for each piece, a sample decides whether to cut the group.
const MANY_PAIRS: u64 = 12;
/// The pieces of each set on which a divider or a cut is tried first.
const SAMPLE: usize = 16;
/// The most pieces whose dividers are tried on one group.
const PIVOTS: u64 = 24;
/// The share of the pairs, in hundredths, that a divider may leave. An even split leaves half.
const MOST_LEFT: u128 = 85;
/// Where a cut is the next thing to try, a divider may leave one piece in this many on both sides.
const FEW_SHARED: usize = 8;
/// A small group is cut if halving can part this many of the pairs that their dividers leave in doubt.
const TRIALS_IN_DOUBT: usize = 2;
/// The most cuts of any piece, and the most halvings in a trial.
const CUTS: usize = 16;
/// The most cuts in all, for each piece given. It bounds the waste where the trials mislead.
const CUTS_PER_PIECE: usize = 256;

/// The pairs within one set, or between two, of these sizes.
pub(super) fn pair_count([first, second]: [usize; 2], is_one_set: bool) -> u64 {
    let (first, second) = (first as u64, second as u64);
    if is_one_set {
        first * first.saturating_sub(1) / 2
    } else {
        first * second
    }
}

/// The pieces of two sets, each in order of their owners. For one set, the second is empty.
type Group<'a, T, const D: usize> = [Vec<Fragment<'a, T, D>>; 2];

/// The owners of all pieces that could meet, in any order and with repeats.
#[inline(never)]
pub(super) fn sift<T: Scalar, const D: usize>(
    group: Group<'_, T, D>,
    is_one_set: bool,
) -> Vec<[usize; 2]> {
    let mut sieve = Sieve {
        is_one_set,
        draws: 0,
        pairs: Vec::new(),
    };
    let size = |group: &Group<'_, T, D>| group[0].len() + group[1].len();
    let mut allowance = size(&group).saturating_mul(CUTS_PER_PIECE);
    let mut pending = vec![(group, CUTS)];
    while let Some((mut group, cuts)) = pending.pop() {
        let parts = match sieve.decide(&mut group, cuts > 0 && allowance > 0) {
            Step::Done => continue,
            Step::Divided(above) => [(group, cuts), (above, cuts)],
            Step::Cut(pivot) => {
                allowance = allowance.saturating_sub(size(&group));
                cut(&group, &pivot).map(|half| (half, cuts - 1))
            }
        };
        pending.extend(parts);
    }
    sieve.pairs
}

/// What becomes of a group.
enum Step<'a, T: Scalar, const D: usize> {
    /// Its pairs are recorded.
    Done,
    /// It keeps the pieces that reach below a divider, and these reach above.
    Divided(Group<'a, T, D>),
    /// It is to be cut across this piece.
    Cut(Fragment<'a, T, D>),
}

struct Sieve {
    is_one_set: bool,
    draws: u64,
    pairs: Vec<[usize; 2]>,
}

impl Sieve {
    fn decide<'a, T: Scalar, const D: usize>(
        &mut self,
        group: &mut Group<'a, T, D>,
        may_cut: bool,
    ) -> Step<'a, T, D> {
        let sizes = group.each_ref().each(Vec::len);
        let (pairs, pieces) = (
            pair_count(sizes, self.is_one_set),
            (sizes[0] + sizes[1]) as u64,
        );
        if pairs == 0 {
            return Step::Done;
        }
        if pairs <= FEW_PAIRS * pieces {
            return self.finish(group, may_cut);
        }
        let pivots = (pairs / pieces / 2).min(PIVOTS);
        // A divider follows half a curve far more closely, so cutting beats keeping many on both sides.
        let is_curved = (0..SAMPLE).any(|k| self.draw(group, k).is_curved());
        for is_choosy in [true, false].into_iter().skip(usize::from(!is_curved)) {
            if let Some(above) = self.divide(group, pivots, is_choosy) {
                return Step::Divided(above);
            }
            if may_cut
                && pairs > MANY_PAIRS * pieces
                && let Some(pivot) = pivot_of(&self.trials(group))
            {
                return Step::Cut(pivot);
            }
        }
        self.finish(group, may_cut && pairs <= MANY_PAIRS * pieces)
    }

    /// A piece of set `k`, or of the only one. Steps of the golden ratio avoid any period of theirs.
    fn draw<'a, T: Scalar, const D: usize>(
        &mut self,
        group: &Group<'a, T, D>,
        k: usize,
    ) -> Fragment<'a, T, D> {
        let set = &group[if self.is_one_set { 0 } else { k % 2 }];
        self.draws = self.draws.wrapping_add(0x9e37_79b9_7f4a_7c15);
        set[((u128::from(self.draws) * set.len() as u128) >> 64) as usize]
    }

    /// Two pieces, each with others from all over the group. Their close neighbours must be among
    /// them: if those are within reach, no cut will help.
    fn trials<'a, T: Scalar, const D: usize>(
        &mut self,
        group: &Group<'a, T, D>,
    ) -> Vec<[Fragment<'a, T, D>; 2]> {
        let mut trials = Vec::with_capacity(2 * SAMPLE);
        for k in 0..2 {
            let piece = self.draw(group, k);
            trials.extend((0..SAMPLE).map(|_| [piece, self.draw(group, k + 1)]));
        }
        trials.retain(|[p, q]| !self.is_one_set || p.owner != q.owner);
        trials
    }

    /// Whether a divider, with each set's pieces on these sides of it, leaves clearly fewer pairs, and if
    /// `is_choosy`, few pieces on both sides besides a pivot's own.
    fn is_good(&self, sides: &[Vec<[bool; 2]>; 2], is_choosy: bool) -> bool {
        let on = |side: usize| {
            sides
                .each_ref()
                .each(|set| set.iter().filter(|it| it[side]).count())
        };
        let pairs = |sizes| u128::from(pair_count(sizes, self.is_one_set));
        let sizes = sides.each_ref().each(Vec::len);
        let shared = sides.iter().flatten().filter(|&&sides| sides == [true; 2]);
        100 * (pairs(on(0)) + pairs(on(1))) <= MOST_LEFT * pairs(sizes)
            && (!is_choosy || shared.count() <= (sizes[0] + sizes[1]) / FEW_SHARED + 1)
    }

    /// Looks for a [good](Self::is_good) divider. If there is one, keeps the pieces that reach below
    /// it and returns those that reach above.
    fn divide<'a, T: Scalar, const D: usize>(
        &mut self,
        group: &mut Group<'a, T, D>,
        pivots: u64,
        is_choosy: bool,
    ) -> Option<Group<'a, T, D>> {
        let samples: [Vec<_>; 2] = [0, 1].map(|k| {
            let size = group[k].len().min(SAMPLE);
            (0..size).map(|_| self.draw(group, k).tube()).collect()
        });
        for attempt in 0..pivots as usize {
            let pivot = self.draw(group, attempt).tube();
            let towards = self.draw(group, attempt + 1).tube().polygon.first();
            for divider in dividers(&pivot, towards, attempt % D) {
                let level = divider.levels(&pivot).hi;
                let sides_of = |tube: &Tube<T, D>| {
                    let levels = divider.levels(tube);
                    [levels.lo <= level, levels.hi > level]
                };
                let sides = samples
                    .each_ref()
                    .map(|set| set.iter().map(sides_of).collect());
                if !self.is_good(&sides, is_choosy) {
                    continue;
                }
                let sides = (group.each_ref())
                    .map(|set| set.iter().map(|it| sides_of(&it.tube())).collect());
                if self.is_good(&sides, is_choosy) {
                    return Some([0, 1].map(|k| split_off(&mut group[k], &sides[k])));
                }
            }
        }
        None
    }

    /// Tests each pair. If that leaves curves in doubt which halving would part, the group keeps only
    /// those and is cut: a query on two curves that run close together costs far more.
    fn finish<'a, T: Scalar, const D: usize>(
        &mut self,
        group: &mut Group<'a, T, D>,
        may_cut: bool,
    ) -> Step<'a, T, D> {
        let known = self.pairs.len();
        let trials = self.test_each_pair(group);
        let Some(pivot) = may_cut.then(|| pivot_of(&trials)).flatten() else {
            return Step::Done;
        };
        let doubtful = self.pairs.split_off(known);
        for set in group {
            set.retain(|piece| doubtful.as_flattened().contains(&piece.owner));
        }
        Step::Cut(pivot)
    }

    /// Records the owners that could meet, and returns the first few curved pairs of their pieces.
    fn test_each_pair<'a, T: Scalar, const D: usize>(
        &mut self,
        group: &Group<'a, T, D>,
    ) -> Vec<[Fragment<'a, T, D>; 2]> {
        let levelled: [Vec<_>; 2] = [0, 1].map(|k| {
            let levelled = group[k]
                .iter()
                .map(|piece| piece.levelled(&self.draw(group, k + 1)));
            levelled.collect()
        });
        let mut doubtful = Vec::new();
        let could_meet = |some: &[Levelled<'a, T, D>], others: &[Levelled<'a, T, D>]| {
            let mut pairs = some.iter().flat_map(|p| others.iter().map(move |q| [p, q]));
            let found = pairs
                .find(|[p, q]| !p.is_clear_of(q))
                .map(|pair| pair.each(|it| it.piece));
            if doubtful.len() < TRIALS_IN_DOUBT {
                doubtful.extend(found.filter(|pair| pair.iter().any(Fragment::is_curved)));
            }
            found.is_some()
        };
        self.pair_owners(&levelled, |it| it.piece.owner, could_meet);
        doubtful
    }

    /// Records each pair of owners whose pieces pass the test.
    fn pair_owners<P>(
        &mut self,
        [first, second]: &[Vec<P>; 2],
        owner: impl Fn(&P) -> usize,
        mut test: impl FnMut(&[P], &[P]) -> bool,
    ) {
        let (mut passed, is_same) = (0, |p: &P, q: &P| owner(p) == owner(q));
        for some in first.chunk_by(is_same) {
            passed += some.len();
            let rest = if self.is_one_set {
                &first[passed..]
            } else {
                second
            };
            for others in rest.chunk_by(is_same).filter(|others| test(some, others)) {
                self.pairs.push([owner(&some[0]), owner(&others[0])]);
            }
        }
    }
}

/// The longest of these pieces, if each pair is apart and only too long for a divider to follow.
fn pivot_of<'a, T: Scalar, const D: usize>(
    trials: &[[Fragment<'a, T, D>; 2]],
) -> Option<Fragment<'a, T, D>> {
    if !trials.iter().all(|[p, q]| p.can_be_parted(q, CUTS)) {
        return None;
    }
    let lengths = trials
        .as_flattened()
        .iter()
        .map(|piece| (piece.tube().polygon.length(), *piece));
    lengths
        .max_by(|p, q| order(&p.0, &q.0))
        .map(|(_, piece)| piece)
        .filter(|piece| !piece.is_flattened())
}

/// The parts of the pieces on each side of a plane across the middle of `pivot`.
fn cut<'a, T: Scalar, const D: usize>(
    group: &Group<'a, T, D>,
    pivot: &Fragment<'_, T, D>,
) -> [Group<'a, T, D>; 2] {
    let polygon = pivot.tube().polygon;
    let plane = Plane {
        origin: polygon.point_at(ratio(1, 2)),
        normal: unit(polygon.chord()),
    };
    [plane, plane.reversed()].map(|plane| {
        (group.each_ref()).map(|set| set.iter().filter_map(|it| it.clipped(&plane)).collect())
    })
}

/// The dividers that a piece suggests: its own, a side of its box, and for a curved one its chord
/// or, in space, its plane.
fn dividers<T: Scalar, const D: usize>(
    pivot: &Tube<T, D>,
    towards: [T; D],
    k: usize,
) -> impl Iterator<Item = Divider<T, D>> + use<T, D> {
    let (polygon, origin) = (&pivot.polygon, pivot.polygon.first());
    let flat = |normal| Divider::Flat(Plane { origin, normal });
    let of_curved = (polygon.degree() > 1).then(|| {
        let chord = unit(polygon.chord());
        flat(if D == 3 {
            cross(chord, unit(sub(polygon.point_at(ratio(1, 2)), origin)))
        } else {
            Plane::along(origin, chord, towards).normal
        })
    });
    [Divider::along(polygon, towards), flat(axis(k))]
        .into_iter()
        .chain(of_curved)
}

/// Keeps the items that are on the first side, and returns those that are on the second.
fn split_off<P: Copy>(items: &mut Vec<P>, sides: &[[bool; 2]]) -> Vec<P> {
    let (mut second, mut sides) = (Vec::new(), sides.iter());
    items.retain(|&item| {
        let [is_first, is_second] = *sides.next().unwrap_or(&[true; 2]);
        second.extend(is_second.then_some(item));
        is_first
    });
    second
}
