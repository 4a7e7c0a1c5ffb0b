//! Monotone chains of cells: the ways in which two curves can be walked together.
//!
//! ```text
//!   v ↑         ┌──┐        u never falls; v never falls if the walk is aligned,
//!     │     ┌───┤  │        and never rises if it is opposed
//!     │  ┌──┤   └──┘
//!     │  └──┴───┘
//!     └───────────→ u
//! ```
//!
//! This is a path through the free-space diagram of Alt and Godau, with cells for its squares.

use alloc::vec;
use alloc::vec::Vec;

use super::connect::Link;
use super::ruler::Ranks;
use super::stretch::Stretch;
use crate::math::scalar::{Scalar, order};
use crate::math::sort::sort_by;
use crate::math::vector::{Each, dot, norm, sub};
use crate::pair::cell::widest_gap;

/// Which way the second curve runs as the first advances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Aligned,
    Opposed,
}

pub(super) struct Walk {
    pub(super) sense: Sense,
    /// In order, each touching the next.
    pub(super) cells: Vec<usize>,
    /// Those, and the cells that stick out from one of them by no more than the neighbourhood.
    pub(super) near: Vec<usize>,
}

/// The longest way that is known to lead to a cell.
#[derive(Clone, Copy)]
struct Arrival<T> {
    /// The sum of the lengths along both curves at which it starts.
    origin: T,
    /// The ranks that it has passed, and cannot go back on.
    floor: [isize; 2],
    from: Option<usize>,
}

/// A stretch with its second ruler reflected if need be, so that walks rise on both.
struct Oriented<'s, 'a, T: Scalar, const D: usize> {
    stretch: &'s Stretch<'a, T, D>,
    sense: Sense,
}

impl<T: Scalar, const D: usize> Oriented<'_, '_, T, D> {
    /// The corners at which a walk would enter and leave the cell.
    fn corners(&self, cell: usize) -> [[isize; 2]; 2] {
        let [u, v] = self.stretch.ranks[cell].each(|ranks| ranks.each(|rank| rank as isize));
        match self.sense {
            Sense::Aligned => [[u[0], v[0]], [u[1], v[1]]],
            Sense::Opposed => [[u[0], -v[1]], [u[1], -v[0]]],
        }
    }

    fn progress(&self, corner: [isize; 2]) -> T {
        let [u, v] = [0, 1].each(|k| self.stretch.rulers[k].lengths[corner[k].unsigned_abs()]);
        if self.sense == Sense::Aligned {
            u + v
        } else {
            u - v
        }
    }

    /// A cell with a short side can be crossed either way, and a long one only as its curves run.
    fn admits(&self, cell: usize) -> bool {
        let Stretch {
            rulers,
            ranks,
            contours,
            ..
        } = self.stretch;
        let [a, b] = [0, 1].each(|k| {
            sub(
                rulers[k].points[ranks[cell][k][1]],
                rulers[k].points[ranks[cell][k][0]],
            )
        });
        let is_short = norm(a).min(norm(b)) <= widest_gap(contours.tolerance);
        match self.sense {
            // Every curve runs along itself.
            Sense::Aligned => {
                !self.stretch.reaches_diagonal[cell] && (is_short || dot(a, b) > T::zero())
            }
            Sense::Opposed => is_short || dot(a, b) <= T::zero(),
        }
    }

    /// The link's cells in the order in which a walk takes them, if one can.
    fn step(&self, link: &Link) -> Option<[usize; 2]> {
        let [mut from, mut to] = link.cells;
        if link.axis == 1 && self.sense == Sense::Opposed {
            (from, to) = (to, from);
        }
        let other = 1 - link.axis;
        (from != to && self.corners(from)[0][other] < self.corners(to)[1][other])
            .then_some([from, to])
    }

    /// The arrival at each cell that admits a walk, found in topological order.
    fn arrivals(&self) -> Vec<Option<Arrival<T>>> {
        let (stretch, count) = (self.stretch, self.stretch.cells.len());
        let start = |cell: usize| {
            let floor = self.corners(cell)[0];
            self.admits(cell).then(|| Arrival {
                origin: self.progress(floor),
                floor,
                from: None,
            })
        };
        let mut arrivals: Vec<_> = (0..count).map(start).collect();
        let mut waiting = vec![0_u32; count];
        (stretch.links.iter().filter_map(|link| self.step(link)))
            .for_each(|[_, to]| waiting[to] += 1);
        let mut ready: Vec<usize> = (0..count).filter(|&cell| waiting[cell] == 0).collect();
        while let Some(cell) = ready.pop() {
            let steps = stretch.links_of(cell).filter_map(|link| self.step(link));
            for [_, to] in steps.filter(|&[from, _]| from == cell) {
                if let (Some(here), Some(there)) = (arrivals[cell], &mut arrivals[to]) {
                    self.improve(
                        there,
                        to,
                        Arrival {
                            from: Some(cell),
                            ..here
                        },
                    );
                }
                waiting[to] -= 1;
                ready.extend((waiting[to] == 0).then_some(to));
            }
        }
        arrivals
    }

    /// Of two ways from the same origin, the one with the lower floor leaves more ways on.
    fn improve(&self, known: &mut Arrival<T>, cell: usize, mut offer: Arrival<T>) {
        let [entry, exit] = self.corners(cell);
        offer.floor = [0, 1].each(|k| offer.floor[k].max(entry[k]));
        let cost = |way: &Arrival<T>| (way.origin, way.from.is_none(), way.floor[0] + way.floor[1]);
        if (0..2).all(|k| offer.floor[k] <= exit[k]) && cost(&offer) <= cost(known) {
            *known = offer;
        }
    }
}

/// Shows `classify` each walk, the longest first, and leaves out those that only shadow an earlier
/// one. It returns whether the walk is an overlap, which also stands for short walks against it.
pub(super) fn for_each<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    mut classify: impl FnMut(Walk) -> bool,
) {
    let count = stretch.cells.len();
    let views = [Sense::Aligned, Sense::Opposed].map(|sense| Oriented { stretch, sense });
    let arrivals = views.each_ref().map(Oriented::arrivals);
    let mut finishes: Vec<(T, usize, usize)> = Vec::new();
    for (way, view) in views.iter().enumerate() {
        let length =
            |cell: usize| Some(view.progress(view.corners(cell)[1]) - arrivals[way][cell]?.origin);
        finishes.extend((0..count).filter_map(|cell| Some((length(cell)?, way, cell))));
    }
    sort_by(&mut finishes, |one, other| {
        order(&other.0, &one.0).then((one.1, one.2).cmp(&(other.1, other.2)))
    });

    let (mut is_taken, mut is_beside_overlap) =
        ([vec![false; count], vec![false; count]], vec![false; count]);
    let mut marks = vec![false; count];
    for (_, way, finish) in finishes {
        let back = core::iter::successors(Some(finish), |&cell| arrivals[way][cell]?.from);
        let mut cells: Vec<usize> = back.take_while(|&cell| !is_taken[way][cell]).collect();
        if cells.iter().all(|&cell| is_beside_overlap[cell]) {
            cells.iter().for_each(|&cell| is_taken[way][cell] = true);
            continue;
        }
        cells.reverse();
        let near = near(stretch, &cells, &mut marks);
        near.iter().for_each(|&cell| is_taken[way][cell] = true);
        if classify(Walk {
            sense: views[way].sense,
            cells,
            near: near.clone(),
        }) {
            near.iter().for_each(|&cell| is_beside_overlap[cell] = true);
        }
    }
}

/// See [`Walk::near`]. `marks` is all false, before and after.
fn near<T: Scalar, const D: usize>(
    stretch: &Stretch<'_, T, D>,
    walk: &[usize],
    marks: &mut [bool],
) -> Vec<usize> {
    let reach = stretch.contours.neighbourhood();
    let is_beside = |cell: usize, source: usize| {
        stretch.rulers.iter().enumerate().all(|(k, ruler)| {
            let ([lo, hi], [from, to]) = (stretch.ranks[cell][k], stretch.ranks[source][k]);
            let stays =
                |way: Ranks| (ruler.first_outside(way, ruler.points[way[0]], reach)).is_none();
            (lo >= from || stays([from, lo])) && (hi <= to || stays([to, hi]))
        })
    };
    let mut found: Vec<[usize; 2]> = walk.iter().map(|&cell| [cell; 2]).collect();
    walk.iter().for_each(|&cell| marks[cell] = true);
    let mut next = 0;
    while let Some(&[cell, source]) = found.get(next) {
        for neighbour in stretch.neighbours(cell) {
            if !marks[neighbour] && is_beside(neighbour, source) {
                marks[neighbour] = true;
                found.push([neighbour, source]);
            }
        }
        next += 1;
    }
    found.iter().for_each(|&[cell, _]| marks[cell] = false);
    found.into_iter().map(|[cell, _]| cell).collect()
}
