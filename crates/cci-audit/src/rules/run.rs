//! The longest walks within a level.

use alloc::vec;
use alloc::vec::Vec;

use super::Question;
use crate::free_space::{Cover, Heading, Step, Walk};
use crate::geometry::{Real, Tree, clamp, common, order};

/// A walk that cannot be made longer.
pub(super) struct Run<W> {
    /// The first curve's position rises along them.
    pub(super) steps: Vec<Step<W>>,
    pub(super) is_opposed: bool,
    pub(super) is_endless: bool,
}

/// The runs of a stretch at one level.
pub(super) struct Runs<'a, W> {
    pub(super) question: &'a Question<W>,
    pub(super) level: W,
    /// The cover at twice the level.
    pub(super) wider: Cover<'a, W>,
    /// The highest order of contact that is not taken for an overlap.
    pub(super) order: f64,
    pub(super) all: Vec<Run<W>>,
    /// Where they are on the first curve.
    pub(super) boxes: Tree<W>,
}

pub(super) fn heading(is_opposed: bool, is_forward: bool) -> Heading {
    [is_forward, is_forward != is_opposed]
}

/// The steps, and a place between each two, lest one overlap be taken to hold a long leg whose ends
/// are merely near its own.
fn with_middles<W: Real>(steps: &[Step<W>], cover: &Cover<'_, W>) -> Vec<Step<W>> {
    let middle = |p: &Step<W>, q: &Step<W>| {
        let mut step = *p;
        for (k, shape) in cover.space.shapes.into_iter().enumerate() {
            let ([start, end], x) = (
                shape.limits(p.place[k]),
                p.place[k] + p.travel(q, k).times(0.5),
            );
            let lap = if x > end {
                end - start
            } else if x < start {
                start - end
            } else {
                W::of(0.0)
            };
            (step.place[k], step.laps[k]) = (x - lap, p.laps[k] + lap);
        }
        // At equal shares of their positions the curves need not be together, so the second is moved.
        let (v, half) = (step.place[1], p.travel(q, 1).size().times(0.5));
        let range = common([v - half, v + half], cover.space.shapes[1].whole(v).range)?;
        step.place[1] = clamp(
            v,
            cover
                .space
                .free_part(0, step.place[0], range, cover.level)?,
        );
        Some(step)
    };
    let legs = steps
        .windows(2)
        .flat_map(|leg| [middle(&leg[0], &leg[1]), Some(leg[1])])
        .flatten();
    steps[..1].iter().copied().chain(legs).collect()
}

impl<W: Real> Run<W> {
    pub(super) fn ends(&self) -> [Step<W>; 2] {
        [self.steps[0], self.steps[self.steps.len() - 1]]
    }

    /// The run through the best place of a tile, unless it only joins one that `is_known`.
    fn through(cover: &Cover<'_, W>, tile: usize, is_known: &mut [bool]) -> Option<Self> {
        let (seed, is_opposed) = (cover.tiles[tile].best, cover.tiles[tile].is_opposed);
        let joins_known = |is_forward: bool| {
            let mut joins = false;
            Walk::new(
                cover,
                tile,
                seed.place,
                heading(is_opposed, is_forward),
                |step| {
                    joins |= is_known[step.tile];
                    !joins
                },
            );
            joins
        };
        if joins_known(true) && joins_known(false) {
            return None;
        }
        let walks = [false, true].map(|is_forward| {
            Walk::new(
                cover,
                tile,
                seed.place,
                heading(is_opposed, is_forward),
                |_| true,
            )
        });
        (walks.iter().flat_map(Walk::steps)).for_each(|step| is_known[step.tile] = true);
        let is_endless = walks[1].is_endless;
        let mut steps = if is_endless {
            Vec::new()
        } else {
            walks[0].longest_way()
        };
        steps.reverse();
        steps.extend(walks[1].longest_way());
        let steps = with_middles(&steps, cover);
        Some(Self {
            steps,
            is_opposed,
            is_endless,
        })
    }
}

impl<'a, W: Real> Runs<'a, W> {
    pub(super) fn new(
        question: &'a Question<W>,
        cover: &Cover<'_, W>,
        wider: Cover<'a, W>,
    ) -> Self {
        let (level, tiles) = (cover.level, &cover.tiles);
        let mut seeds: Vec<_> = (0..tiles.len())
            .filter(|&index| tiles[index].best.gap <= level)
            .collect();
        seeds.sort_by(|&i, &j| order(&tiles[i].best.gap, &tiles[j].best.gap));
        let (mut all, mut is_known) = (Vec::new(), [(); 2].map(|()| vec![false; tiles.len()]));
        for index in seeds {
            let tile = &tiles[index];
            let is_known = &mut is_known[usize::from(tile.is_opposed)];
            if !(is_known[index]
                || (!tile.is_opposed && question.is_own(tile.best.place, wider.level)))
            {
                all.extend(Run::through(cover, index, is_known));
            }
        }
        all.sort_by(|p: &Run<W>, q| order(&p.steps[0].place, &q.steps[0].place));
        let corners = |run: &Run<W>| {
            question.a.corners(
                run.steps[0].place[0],
                run.steps[0].travel(&run.ends()[1], 0),
            )
        };
        let degrees = question.shapes().map(|shape| shape.degree());
        let order = if level > question.resolution.times(2.0) {
            degrees[0].max(degrees[1])
        } else {
            degrees[0] * degrees[1]
        };
        Self {
            question,
            level,
            wider,
            order: order.max(4) as f64,
            boxes: Tree::new(all.iter().map(corners)),
            all,
        }
    }
}
