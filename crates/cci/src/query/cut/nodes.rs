//! Where one curve is cut.

use alloc::vec::Vec;

use crate::curve::{Address, Chain, ContourRef, Position, Section};
use crate::math::bounds::Bounds;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int};
use crate::math::vector::{Each, largest};
use crate::pair::foot;

/// One or more cuts that lie within the tolerance of each other along a contour.
pub(super) struct Node<T> {
    pub(super) contour: usize,
    /// From the first of them to the last. It may start before the seam.
    pub(super) section: Section<T>,
    /// The places that they stand for, in that order.
    pub(super) places: Vec<usize>,
}

/// A curve, and the tolerance at which it is cut.
pub(super) struct Cutter<'a, T: Scalar, const D: usize> {
    pub(super) chain: &'a Chain<T, D>,
    pub(super) tolerance: T,
}

impl<'a, T: Scalar, const D: usize> Cutter<'a, T, D> {
    pub(super) fn contour(&self, index: usize) -> ContourRef<'a, T, D> {
        (self.chain.contour(index)).closed_if(self.chain.closes_within(self.tolerance))
    }

    /// The nodes for these parameters and their points, in order along the curve.
    pub(super) fn nodes(&self, places: impl Iterator<Item = (T, [T; D])>) -> Vec<Node<T>> {
        let mut cuts = Vec::new();
        for (place, (t, point)) in places.enumerate() {
            let addresses = self.chain.addresses(t, point, self.tolerance);
            cuts.extend(addresses.map(|at| (at.contour, self.position(at, point), place)));
        }
        cuts.sort_unstable();
        let mut nodes = Vec::new();
        for cuts in cuts.chunk_by(|one, next| one.0 == next.0) {
            let (index, first) = (cuts[0].0, nodes.len());
            let contour = self.contour(index);
            for &(_, position, place) in cuts {
                match nodes[first..].last_mut() {
                    Some(Node {
                        section, places, ..
                    }) if self.is_short(&contour, section.lo, position) => {
                        section.hi = position;
                        places.push(place);
                    }
                    _ => nodes.push(Node {
                        contour: index,
                        section: Section::between(position, position),
                        places: alloc::vec![place],
                    }),
                }
            }
            if let [head, .., tail] = &mut nodes[first..]
                && contour.closed
                && self.is_short(
                    &contour,
                    tail.section.lo,
                    head.section.hi.shifted(contour.count()),
                )
            {
                head.section.lo = tail.section.lo.shifted(-contour.count());
                head.places.splice(..0, tail.places.drain(..));
                nodes.pop();
            }
        }
        nodes
    }

    /// The position of a cut: at a joint if it is within the tolerance of one, so that no sliver is left.
    fn position(&self, address: Address<T>, point: [T; D]) -> Position<T> {
        let (contour, mut position) = (self.contour(address.contour), address.position);
        if !position.is_joint() {
            // The whole curve's parameter has rounded away digits of the span's, which the point keeps.
            let span = contour.span(position.span);
            let lost = span.range.parameter_error() * int(2) / span.range.width();
            let window = Interval::around(position.t, lost).within(&Interval::unit());
            let t = foot::slide(&span, window, position.t, point);
            let joints = [position.span, position.span + 1].each(Position::joint);
            position = Position::new(position.span, t);
            let is_near = |&joint: &Position<T>| self.is_short(&contour, joint, position);
            position = joints.into_iter().find(is_near).unwrap_or(position);
        }
        position.shifted(-contour.lap(position.span) * contour.count())
    }

    /// Whether the contour between two positions fits in a cube whose side is the tolerance.
    pub(super) fn is_short(
        &self,
        contour: &ContourRef<'_, T, D>,
        one: Position<T>,
        other: Position<T>,
    ) -> bool {
        let mut all = Bounds::at(contour.point(one));
        contour
            .pieces(Section::between(one, other))
            .all(|(span, part)| {
                all = all.hull(&Bounds::of(&span.curve.polygon.section(part).points));
                largest(all.extent()) <= self.tolerance
            })
    }
}
