//! One connected group of cells, as a graph.

use alloc::vec;
use alloc::vec::Vec;

use super::connect::{Link, links};
use super::ruler::{Ranks, Ruler};
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::pair::cell::Cell;
use crate::pair::contours::ContourPair;

pub(super) struct Stretch<'a, T: Scalar, const D: usize> {
    pub(super) contours: ContourPair<'a, T, D>,
    pub(super) cells: Vec<Cell<T>>,
    pub(super) rulers: [Ruler<'a, T, D>; 2],
    /// Each cell's box, on the rulers.
    pub(super) ranks: Vec<[Ranks; 2]>,
    /// For each cell, whether it reaches a curve's own neighbourhood.
    pub(super) reaches_diagonal: Vec<bool>,
    pub(super) links: Vec<Link>,
    /// The indices of each cell's links in turn, and where those of each cell start.
    incident: Vec<usize>,
    starts: Vec<usize>,
}

impl<'a, T: Scalar, const D: usize> Stretch<'a, T, D> {
    pub(super) fn new(contours: &ContourPair<'a, T, D>, cells: Vec<Cell<T>>) -> Self {
        let rulers = [0, 1].map(|k| {
            Ruler::new(
                contours.curves[k],
                cells.iter().map(|cell| cell.sections[k]),
            )
        });
        let ranks_of = |cell: &Cell<T>| {
            [0, 1].each(|k| cell.sections[k].ends().each(|end| rulers[k].rank(end)))
        };
        let links = links(&cells);
        let mut starts = vec![0; cells.len() + 1];
        links
            .iter()
            .flat_map(|link| link.cells)
            .for_each(|cell| starts[cell] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut incident = vec![0; 2 * links.len()];
        for (index, link) in links.iter().enumerate() {
            for cell in link.cells {
                starts[cell] -= 1;
                incident[starts[cell]] = index;
            }
        }
        Self {
            contours: *contours,
            ranks: cells.iter().map(ranks_of).collect(),
            reaches_diagonal: cells
                .iter()
                .map(|cell| contours.reaches_diagonal(&cell.sections))
                .collect(),
            cells,
            rulers,
            links,
            incident,
            starts,
        }
    }

    pub(super) fn links_of(&self, cell: usize) -> impl Iterator<Item = &Link> {
        self.incident[self.starts[cell]..self.starts[cell + 1]]
            .iter()
            .map(|&index| &self.links[index])
    }

    pub(super) fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> {
        self.links_of(cell)
            .map(move |link| link.cells[usize::from(link.cells[0] == cell)])
    }
}
