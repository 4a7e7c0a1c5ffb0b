//! The tiles of one level, their doors, and which of them are connected.

use alloc::vec;
use alloc::vec::Vec;

use super::{Area, Space, Tile};
use crate::geometry::{Place, Range, Real, common, max, min, order};

pub(super) struct Door<W> {
    /// The curve whose position is fixed along it.
    pub(super) axis: usize,
    /// The tiles before and after it.
    pub(super) tiles: [usize; 2],
    /// The fixed position, as each tile has it. They differ at a seam.
    pub(super) at: [W; 2],
    pub(super) range: Range<W>,
}

pub(crate) struct Cover<'a, W> {
    pub(crate) space: &'a Space<'a, W>,
    pub(crate) level: W,
    /// Sorted by their pair of spans.
    pub(crate) tiles: Vec<Tile<W>>,
    /// The connected part that each tile is in.
    pub(crate) labels: Vec<usize>,
    /// The tiles of each part.
    pub(crate) parts: Vec<Vec<usize>>,
    pub(super) doors: Vec<Door<W>>,
    pub(super) doors_of: Vec<Vec<usize>>,
    spans: Vec<[usize; 2]>,
}

impl<'a, W: Real> Cover<'a, W> {
    pub(crate) fn new(space: &'a Space<'a, W>, mut tiles: Vec<Tile<W>>, level: W) -> Self {
        let spans_of = |tile: &Tile<W>| [0, 1].map(|k| space.shapes[k].index(tile.area[k][0]));
        tiles.sort_by_cached_key(spans_of);
        let mut cover = Self {
            space,
            level,
            labels: vec![usize::MAX; tiles.len()],
            parts: Vec::new(),
            doors: Vec::new(),
            doors_of: vec![Vec::new(); tiles.len()],
            spans: tiles.iter().map(spans_of).collect(),
            tiles,
        };
        (0..2).for_each(|axis| cover.add_doors(axis));
        (0..cover.tiles.len()).for_each(|first| cover.add_part(first));
        cover
    }

    /// The cover at a lower level of some of these tiles.
    pub(crate) fn refined(&self, tiles: &[usize], level: W) -> Self {
        let areas = tiles.iter().map(|&index| self.tiles[index].area);
        Self::new(self.space, self.space.tiles(areas, level), level)
    }

    fn add_doors(&mut self, axis: usize) {
        let (shape, tiles) = (self.space.shapes[axis], &self.tiles);
        let key = |&index: &usize, side: usize| {
            [
                tiles[index].area[axis][0],
                tiles[index].area[1 - axis][side],
            ]
        };
        let mut sorted: Vec<usize> = (0..tiles.len()).collect();
        sorted.sort_by(|i, j| order(&key(i, 0), &key(j, 0)));
        for (before, tile) in tiles.iter().enumerate() {
            let ([start, edge], [lo, hi]) = (tile.area[axis], tile.area[1 - axis]);
            let [first, last] = shape.limits(start);
            let beyond = if edge == last && shape.is_closed(start) {
                first
            } else {
                edge
            };
            let from = sorted.partition_point(|index| key(index, 1) <= [beyond, lo]);
            for &after in sorted[from..]
                .iter()
                .take_while(|index| key(index, 0) < [beyond, hi])
            {
                let theirs = tiles[after].area[1 - axis];
                let shared = [max(lo, theirs[0]), min(hi, theirs[1])];
                if let Some(range) = self.space.free_part(axis, edge, shared, self.level) {
                    self.doors_of[before].push(self.doors.len());
                    self.doors_of[after].push(self.doors.len());
                    self.doors.push(Door {
                        axis,
                        tiles: [before, after],
                        at: [edge, beyond],
                        range,
                    });
                }
            }
        }
    }

    fn add_part(&mut self, first: usize) {
        let (mut part, mut pending) = (Vec::new(), vec![first]);
        while let Some(tile) = pending.pop() {
            if self.labels[tile] == usize::MAX {
                self.labels[tile] = self.parts.len();
                part.push(tile);
                pending.extend(
                    self.doors_of[tile]
                        .iter()
                        .flat_map(|&door| self.doors[door].tiles),
                );
            }
        }
        if !part.is_empty() {
            self.parts.push(part);
        }
    }

    /// Each tile that meets an area, and their common part.
    pub(crate) fn meeting(&self, area: Area<W>) -> impl Iterator<Item = (usize, Area<W>)> {
        let [rows, columns] = [0, 1].map(|k| {
            let [first, last] = area[k].map(|x| self.space.shapes[k].index(x));
            [first.saturating_sub(1), last]
        });
        let in_row = move |row: usize| {
            self.spans.partition_point(|it| *it < [row, columns[0]])
                ..self.spans.partition_point(|it| *it <= [row, columns[1]])
        };
        (rows[0]..=rows[1])
            .flat_map(in_row)
            .filter_map(move |index| {
                let [u, v] = self.tiles[index].area;
                Some((index, [common(u, area[0])?, common(v, area[1])?]))
            })
    }

    /// A tile that holds a place, if that is free.
    pub(crate) fn tile_at(&self, place: Place<W>) -> Option<usize> {
        let (index, _) = self.meeting(place.map(|x| [x; 2])).next()?;
        (self.space.spot(place).gap <= self.level.times(1.0 + 1.0 / 64.0)).then_some(index)
    }

    /// The part that holds a place, if that is free.
    pub(crate) fn label_at(&self, place: Place<W>) -> Option<usize> {
        self.tile_at(place).map(|tile| self.labels[tile])
    }

    /// The best place of a tile, and then the corners of a box that closely holds its free space.
    pub(crate) fn landmarks(&self, tile: &Tile<W>) -> impl Iterator<Item = Place<W>> {
        let pieces = core::iter::once_with(|| self.space.shrunk(tile.area, self.level, |_| false));
        let corners = pieces
            .flatten()
            .flat_map(|[a, b]| a.range.map(|u| b.range.map(|v| [u, v])));
        core::iter::once(tile.best.place).chain(corners.flatten())
    }

    pub(crate) fn tiles_of(&self, part: usize) -> impl Iterator<Item = &Tile<W>> + Clone {
        self.parts[part].iter().map(|&index| &self.tiles[index])
    }
}
