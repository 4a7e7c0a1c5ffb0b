//! Two curves in pieces, from the network of their meetings with each other.

use alloc::vec;
use alloc::vec::Vec;

use super::finish::Stars;
use super::graph::{BOTH, Contour, Graph, Id, NONE, Step, move_ends};
use crate::curve::{Bezier, CurveError, CurveRef, Path, Position, Section};
use crate::error::Error;
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::query::intersect::Query;

/// Two curves, each cut wherever it meets the other.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cut<T: Scalar, const D: usize> {
    /// The pieces of the first curve, subpath by subpath and in order along each.
    pub a: Vec<CutPiece<T, D>>,
    /// Those of the second.
    pub b: Vec<CutPiece<T, D>>,
}

/// Part of a curve from one cut or end to the next, or a whole subpath that has no cut.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CutPiece<T: Scalar, const D: usize> {
    /// One segment for each span or part of one that has length. It is closed only if it is the
    /// whole of a closed subpath with no cut.
    pub path: Path<T, D>,
    /// Which unbroken part of the curve it comes from, counting from 0.
    pub subpath: usize,
    /// The curve's parameter where the piece starts.
    pub start: T,
    /// The curve's parameter where it ends: not above `start` if it runs through a seam.
    pub end: T,
    /// Whether the other curve runs along it.
    pub sharing: Sharing,
}

/// Whether a [`CutPiece`] lies on an overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Sharing {
    /// It meets the other curve at its ends at most.
    Alone,
    /// The other curve runs along it in the same direction.
    Along,
    /// The other curve runs along it in the opposite direction.
    Against,
}

pub(crate) fn cut<T: Scalar, const D: usize>(
    curves: [CurveRef<'_, T, D>; 2],
    mut query: Query<'_, '_, T, D>,
) -> Result<Cut<T, D>, Error<T, D>> {
    let (mut graph, _) = Graph::new(&curves, query.options.tolerance, |curve| 1 << curve);
    graph.settle(&mut query)?;
    let (is_cut, mut pieces) = (graph.cuts(), [Vec::new(), Vec::new()]);
    for walk in &graph.walks {
        let mut steps = Vec::from_iter(graph.steps_of(walk).copied());
        let ends_at_cut = |step: &Step<T>| is_cut[graph.ends_of(step)[1] as usize];
        if walk.closed
            && let Some(first) = steps.iter().position(ends_at_cut)
        {
            // A seam is no cut. The last piece runs through it, into the next lap.
            let count = (first + 1) * usize::from(!is_cut[graph.leader(walk.start) as usize]);
            steps[..count]
                .iter_mut()
                .for_each(|step| step.span += walk.spans.len() as Id);
            steps.rotate_left(count);
        }
        let is_whole = !steps.iter().any(ends_at_cut) && !is_cut[graph.leader(walk.start) as usize];
        for run in steps
            .split_inclusive(ends_at_cut)
            .chain(steps.is_empty().then_some(&[][..]))
        {
            pieces[walk.curve].push(graph.piece(walk, run, is_whole)?);
        }
    }
    let [a, b] = pieces;
    Ok(Cut { a, b })
}

impl<T: Scalar, const D: usize> Graph<'_, T, D> {
    /// For each vertex, whether both curves pass it, and do more than go on together.
    fn cuts(&self) -> Vec<bool> {
        let (stars, count) = (Stars::new(self), self.vertices.len());
        let (mut owners, mut is_special) = (vec![0; count], vec![false; count]);
        for walk in &self.walks {
            let (mut vertex, steps) = (self.leader(walk.start), self.steps_of(walk));
            let last = self.steps_of(walk).last().filter(|_| walk.closed);
            let mut before = last.map_or(NONE, |step| step.link);
            for link in steps
                .map(|step| (step.link, self.ends_of(step)[1]))
                .chain((last.is_none()).then_some((NONE, NONE)))
            {
                owners[vertex as usize] |= 1 << walk.curve;
                // An end, a turn back or a branch.
                is_special[vertex as usize] |= [NONE, link.0].contains(&before)
                    || link.0 == NONE
                    || stars.two_at(vertex).is_none();
                (before, vertex) = link;
            }
        }
        (owners.into_iter().zip(is_special))
            .map(|(owners, is_special)| owners == BOTH && is_special)
            .collect()
    }

    /// The curve's own spans along some steps, with only their ends moved. With no step, that is all of it.
    fn piece(
        &self,
        walk: &Contour<'_, T, D>,
        run: &[Step<T>],
        is_whole: bool,
    ) -> Result<CutPiece<T, D>, CurveError> {
        let count = walk.spans.len() as isize;
        let span = |index: isize| walk.spans.get((index % count) as usize);
        let mut section = Section {
            lo: Position::joint(0),
            hi: Position::joint(count),
        };
        let mut ends = [self.leader(walk.start); 2];
        if let (Some(first), Some(last)) = (run.first(), run.last()) {
            ends = [self.ends_of(first)[0], self.ends_of(last)[1]];
            if !is_whole {
                section = Section::between(
                    Position::new(first.span as isize, first.range.lo),
                    Position::new(last.span as isize, last.range.hi),
                );
            }
        }
        let mut ends = ends.each(|end| self.frame.restored_point(self.point(end)));
        if is_whole {
            ends = [span(0).polygon().first(), span(count - 1).polygon().last()];
            ends[1] = ends[usize::from(!walk.closed)];
        }
        let parts = (section.lo.span..=section.last_span())
            .map(|index| span(index).polygon().section(section.on(index)));
        // A segment that is a point would become a sliver if it were moved.
        let mut parts = Vec::from_iter(
            parts.filter(|part| part.points.iter().any(|&point| point != part.first())),
        );
        if parts.is_empty() {
            parts.push(Bezier::line(ends[0], ends[1]).polygon);
        }
        let (mut joint, last) = (ends[0], parts.len() - 1);
        let segments = parts.into_iter().enumerate().map(|(index, mut part)| {
            let end = if index == last { ends[1] } else { part.last() };
            move_ends(&mut part, [core::mem::replace(&mut joint, end), end]);
            Bezier::checked(part)
        });
        let segments = segments.collect::<Result<Vec<_>, _>>()?;
        let (lo, hi) = (section.lo.span, section.last_span());
        Ok(CutPiece {
            path: if walk.closed && is_whole {
                Path::closed(segments)
            } else {
                Path::open(segments)
            }?,
            subpath: walk.subpath,
            start: span(lo).parameter(section.lo.on(lo)),
            end: span(hi).parameter(section.hi.on(hi)),
            sharing: run
                .first()
                .map_or(Sharing::Alone, |step| self.sharing(step)),
        })
    }

    /// Where the other curve runs both ways, it is said to run along.
    fn sharing(&self, ours: &Step<T>) -> Sharing {
        let curve = |step: &Step<T>| self.walks[step.walk as usize].curve;
        let steps = self
            .steps_on(ours.link)
            .map(|step| &self.steps[step as usize]);
        let others = steps.filter(|step| curve(step) != curve(ours));
        match others
            .map(|step| step.is_reversed == ours.is_reversed)
            .max()
        {
            None => Sharing::Alone,
            Some(true) => Sharing::Along,
            Some(false) => Sharing::Against,
        }
    }
}
