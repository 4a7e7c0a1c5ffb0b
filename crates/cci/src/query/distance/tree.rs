//! A curve's index as one tree: its contours first, then the spans of each.

use crate::curve::{CurveRef, Repr, SpanRef};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::scalar::Scalar;

#[derive(Clone, Copy)]
pub(super) struct Tree<'a, T: Scalar, const D: usize>(pub(super) CurveRef<'a, T, D>);

/// Some spans of one contour, or with none, several whole contours.
#[derive(Clone, Copy)]
pub(super) struct Node {
    contour: Option<usize>,
    leaves: Subtree,
}

impl Node {
    #[inline]
    pub(super) fn is_leaf(&self) -> bool {
        self.leaves.is_leaf()
    }
}

impl<'a, T: Scalar, const D: usize> Tree<'a, T, D> {
    #[inline]
    pub(super) fn root(self) -> Node {
        self.node(
            None,
            match self.0.0 {
                Repr::Single(_) => Subtree::whole(1),
                Repr::Chain(chain) => chain.hierarchy().root(),
            },
        )
    }

    /// A node of one contour is the root of that contour's spans.
    #[inline]
    fn node(self, contour: Option<usize>, leaves: Subtree) -> Node {
        match self.0.0 {
            Repr::Chain(chain) if contour.is_none() && leaves.is_leaf() => {
                let index = chain.hierarchy().leaves[leaves.start].index;
                Node {
                    contour: Some(index),
                    leaves: chain.contour(index).hierarchy().root(),
                }
            }
            _ => Node { contour, leaves },
        }
    }

    #[inline(always)]
    pub(super) fn bounds(self, node: &Node) -> &'a Bounds<T, D> {
        match (self.0.0, node.contour) {
            (Repr::Single(curve), _) => &curve.bounds,
            (Repr::Chain(chain), None) => chain.hierarchy().bounds(node.leaves),
            (Repr::Chain(chain), Some(index)) => {
                chain.contour(index).hierarchy().bounds(node.leaves)
            }
        }
    }

    /// `node` is no leaf.
    #[inline(always)]
    pub(super) fn halves(self, node: &Node) -> [Node; 2] {
        let [early, late] = node.leaves.halves();
        [
            self.node(node.contour, early),
            self.node(node.contour, late),
        ]
    }

    /// `node` is a leaf.
    #[inline]
    pub(super) fn leaf(self, node: &Node) -> SpanRef<'a, T, D> {
        let first = match (self.0.0, node.contour) {
            (Repr::Chain(chain), Some(index)) => chain.contours[index].spans.start,
            _ => 0,
        };
        self.0.span_list().get(first + node.leaves.start)
    }
}
