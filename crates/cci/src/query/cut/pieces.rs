//! The paths between the nodes of one curve.

use alloc::vec::Vec;

use super::nodes::{Cutter, Node};
use super::{CutPiece, Sharing};
use crate::curve::{Bezier, ContourRef, CurveError, Path, Position, Section};
use crate::math::bounds::Bounds;
use crate::math::ranges::Ranges;
use crate::math::region::Interval;
use crate::math::scalar::Scalar;
use crate::math::vector::Each;

/// A section of a contour, and the points that its ends are moved to.
struct Run<T, const D: usize> {
    section: Section<T>,
    ends: [[T; D]; 2],
}

impl<T: Scalar, const D: usize> Cutter<'_, T, D> {
    /// `vertex` gives the point of each node, and `shared` the ranges of the overlaps.
    pub(super) fn pieces(
        &self,
        mut nodes: &[Node<T>],
        vertex: impl Fn(&Node<T>) -> [T; D],
        shared: &Ranges<T, Sharing>,
    ) -> Result<Vec<CutPiece<T, D>>, CurveError> {
        let mut pieces = Vec::new();
        for subpath in 0..self.chain.contours.len() {
            let (contour, own);
            (own, nodes) = nodes.split_at(nodes.partition_point(|node| node.contour == subpath));
            contour = self.contour(subpath);
            for run in self.runs(&contour, own, &vertex) {
                let (segments, inside) = segments(&contour, &run)?;
                let path = if contour.closed && own.is_empty() {
                    Path::closed(segments)?
                } else {
                    Path::open(segments)?
                };
                let Section { lo, hi } = run.section;
                let sharing = shared.meeting(Interval::between(inside, inside)).next();
                pieces.push(CutPiece {
                    path,
                    subpath,
                    start: contour.parameter(lo, contour.lap(lo.span)),
                    end: contour.parameter(hi, contour.lap(run.section.last_span())),
                    sharing: sharing.copied().unwrap_or(Sharing::Alone),
                });
            }
        }
        Ok(pieces)
    }

    fn runs(
        &self,
        contour: &ContourRef<'_, T, D>,
        nodes: &[Node<T>],
        vertex: impl Fn(&Node<T>) -> [T; D],
    ) -> Vec<Run<T, D>> {
        let run = |lo, hi, ends| Run {
            section: Section { lo, hi },
            ends,
        };
        let [start, end] = [0, contour.count()].each(Position::joint);
        let (Some(first), Some(last)) = (nodes.first(), nodes.last()) else {
            return alloc::vec![run(start, end, [contour.point(start), contour.point(end)])];
        };
        let between = |from: &Node<T>, to: &Node<T>, spans: isize| {
            run(
                from.section.hi,
                to.section.lo.shifted(spans),
                [vertex(from), vertex(to)],
            )
        };
        let mut runs: Vec<_> = nodes
            .windows(2)
            .map(|it| between(&it[0], &it[1], 0))
            .collect();
        if contour.closed {
            runs.push(between(last, first, contour.count()));
            return runs;
        }
        if !self.is_short(contour, start, first.section.lo) {
            runs.insert(
                0,
                run(
                    start,
                    first.section.lo,
                    [contour.point(start), vertex(first)],
                ),
            );
        }
        if !self.is_short(contour, last.section.hi, end) {
            runs.push(run(
                last.section.hi,
                end,
                [vertex(last), contour.point(end)],
            ));
        }
        // A contour that is all within the tolerance of one cut stays, as a piece from there to there.
        if runs.is_empty() {
            runs.push(run(start, end, [vertex(first); 2]));
        }
        runs
    }
}

/// The segments of a run, joined bit for bit, and a parameter well inside it.
fn segments<T: Scalar, const D: usize>(
    contour: &ContourRef<'_, T, D>,
    run: &Run<T, D>,
) -> Result<(Vec<Bezier<T, D>>, T), CurveError> {
    let (mut polygons, mut largest) = (Vec::new(), T::zero());
    let mut inside = contour.parameter(run.section.lo, contour.lap(run.section.lo.span));
    for (span, part) in contour.pieces(run.section) {
        let polygon = span.curve.polygon.section(part);
        let size = Bounds::of(&polygon.points).size();
        if size > largest {
            (largest, inside) = (size, span.parameter(part.middle()));
        }
        // A segment that is a point would become a sliver if it were moved.
        if size > T::zero() && part.lo < part.hi {
            polygons.push(polygon);
        }
    }
    let Some(last) = polygons.last_mut() else {
        return Ok((alloc::vec![Bezier::new(run.ends)?], inside));
    };
    let degree = last.degree();
    last.points[degree] = run.ends[1];
    let mut joint = run.ends[0];
    let joined = polygons.into_iter().map(|mut polygon| {
        polygon.points[0] = core::mem::replace(&mut joint, polygon.last());
        Bezier::checked(polygon)
    });
    Ok((joined.collect::<Result<_, _>>()?, inside))
}
