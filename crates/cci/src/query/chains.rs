//! Splines and paths: every pair of contours that could meet.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::contours::ContourSearch;
use super::crowd;
use super::state::{Order, Query, precedence};
use crate::curve::{Chain, CurveRef};
use crate::error::Error;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::region::Region;
use crate::math::scalar::{Scalar, order};
use crate::math::vector::Each;
use crate::options::Method;
use crate::pair::cell::bridge;
use crate::pair::contours::ContourPair;
use crate::pair::frame::Frame;

/// One or two chains in working coordinates.
pub(super) struct Chains<'a, T: Scalar, const D: usize> {
    pub(super) a: &'a Chain<T, D>,
    /// `None` for `a` against itself.
    pub(super) b: Option<&'a Chain<T, D>>,
    pub(super) tolerance: T,
    pub(super) resolution: T,
}

impl<T: Scalar, const D: usize> Query<'_, '_, T, D> {
    #[inline(never)]
    pub(super) fn two_chains(
        &mut self,
        a: CurveRef<'_, T, D>,
        b: CurveRef<'_, T, D>,
        tolerance: T,
    ) -> Result<(), Error<T, D>> {
        if self.options.method != Method::Auto {
            return Err(Error::Unsupported);
        }
        let frame = Frame::new(&a.summary(), &b.summary(), tolerance);
        let resolution = frame.resolution(&a.summary(), &b.summary());
        let (a, b) = (a.chain(), b.chain());
        let order = Order::of(chain_precedence(&a, &b));
        let [a, b] = (if order == Order::Swapped {
            [b, a]
        } else {
            [a, b]
        })
        .map(|chain| frame.load_chain(chain));
        let mut open = self.chains(
            &Chains {
                a: &a,
                b: Some(&b),
                tolerance: frame.tolerance,
                resolution,
            },
            order,
        );
        self.restore_order(order, &mut open);
        self.finish(&frame, open)
    }

    /// Searches and merges each pair of contours whose boxes are near. Returns the boxes left open.
    pub(super) fn chains(&mut self, chains: &Chains<'_, T, D>, order: Order) -> Vec<Region<T>> {
        let Chains {
            a,
            b,
            tolerance,
            resolution,
        } = *chains;
        let both = [a, b.unwrap_or(a)];
        let (hierarchies, closes) = (
            both.each(Chain::hierarchy),
            both.each(|chain| chain.closes_within(tolerance)),
        );
        let mut open = Vec::new();
        let contour = |k: usize, leaf: usize| hierarchies[k].leaves[leaf].index;
        let mut search = |query: &mut Self, leaves: [usize; 2]| {
            let mut indices = [0, 1].each(|k| contour(k, leaves[k]));
            if b.is_none() {
                indices = [indices[0].min(indices[1]), indices[0].max(indices[1])];
            }
            let contours = ContourPair {
                curves: [0, 1].each(|k| both[k].contour(indices[k]).closed_if(closes[k])),
                tolerance,
                resolution,
                is_self: b.is_none() && indices[0] == indices[1],
            };
            ContourSearch::run(query, &contours, order, &mut open);
        };
        let member = |k: usize, leaf: usize| {
            let spans = both[k].contour(contour(k, leaf)).spans;
            let reach = crowd::reach(tolerance, both[k].summary.error);
            (spans, reach)
        };
        let mut enter = |trees: [Subtree; 2], _: [&Bounds<T, D>; 2]| {
            if self.is_satisfied() {
                return false;
            }
            if trees.iter().all(Subtree::is_leaf) {
                search(self, trees.each(|tree| tree.start));
            } else if crowd::is_crowded(hierarchies.each_ref(), trees)
                && let Some(pairs) = crowd::pairs(trees, b.is_none(), &member)
            {
                for leaves in pairs {
                    if !self.is_satisfied() {
                        search(self, leaves);
                    }
                }
                return false;
            }
            true
        };
        let reach = bridge(tolerance);
        let roots = hierarchies.each_ref().each(|hierarchy| hierarchy.root());
        match b {
            Some(_) => hierarchies[0].descend_near(&hierarchies[1], roots, reach, &mut enter),
            None => hierarchies[0].descend_within(roots[0], reach, &mut enter),
        }
        open
    }
}

/// Like [`precedence`], for chains.
pub(super) fn chain_precedence<T: Scalar, const D: usize>(
    a: &Chain<T, D>,
    b: &Chain<T, D>,
) -> Ordering {
    let mut by_spans = a.spans().iter().zip(b.spans().iter()).map(|(p, q)| {
        precedence(p.polygon(), q.polygon()).then_with(|| order(&p.range.hi, &q.range.hi))
    });
    let joints = |chain: &Chain<T, D>| -> Vec<_> {
        chain
            .contours
            .iter()
            .map(|contour| (contour.spans.end, contour.closed))
            .collect()
    };
    by_spans.find(|order| order.is_ne()).unwrap_or_else(|| {
        joints(a)
            .cmp(&joints(b))
            .then(a.closes_itself.cmp(&b.closes_itself))
    })
}
