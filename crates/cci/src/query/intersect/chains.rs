//! Splines and paths: every pair of contours that could meet.

use alloc::vec::Vec;

use super::contours::ContourSearch;
use super::state::Query;
use crate::broad_phase::{Client, Next, Pairing, near_pairs, reach};
use crate::curve::{Chain, CurveRef, SpanList};
use crate::error::Error;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::region::Region;
use crate::math::scalar::Scalar;
use crate::math::vector::Each;
use crate::options::Method;
use crate::pair::cell::cover_gap;
use crate::pair::contours::ContourPair;
use crate::pair::frame::Frame;
use crate::pair::order::{Order, chain_precedence};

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
        let both = [chains.a, chains.b.unwrap_or(chains.a)];
        let pairing = Pairing {
            hierarchies: both.each(Chain::hierarchy),
            is_self: chains.b.is_none(),
            margin: cover_gap(chains.tolerance),
        };
        let closes = both.each(|chain| chain.closes_within(chains.tolerance));
        let mut search = ChainSearch {
            query: self,
            chains,
            both,
            closes,
            order,
            open: Vec::new(),
        };
        near_pairs(&pairing, pairing.roots(), &mut search);
        search.open
    }
}

struct ChainSearch<'s, 'q, 'o, 'a, T: Scalar, const D: usize> {
    query: &'s mut Query<'q, 'o, T, D>,
    chains: &'s Chains<'a, T, D>,
    both: [&'a Chain<T, D>; 2],
    /// For each chain, whether its ends meet within the tolerance.
    closes: [bool; 2],
    order: Order,
    open: Vec<Region<T>>,
}

impl<'a, T: Scalar, const D: usize> Client<'a, T, D> for ChainSearch<'_, '_, '_, 'a, T, D> {
    fn look(&mut self, _: [Subtree; 2], _: [&Bounds<T, D>; 2]) -> Next {
        if self.query.is_satisfied() {
            Next::Skip
        } else {
            Next::Pair
        }
    }

    fn spans(&self, side: usize, leaf: usize) -> (SpanList<'a, T, D>, T) {
        let chain = self.both[side];
        let contour = chain.contour(chain.hierarchy().leaves[leaf].index);
        (
            contour.spans,
            reach(self.chains.tolerance, chain.summary.error),
        )
    }

    #[inline(never)]
    fn pair(&mut self, leaves: [usize; 2]) {
        let Chains {
            b,
            tolerance,
            resolution,
            ..
        } = *self.chains;
        let mut indices = [0, 1].each(|k| self.both[k].hierarchy().leaves[leaves[k]].index);
        if b.is_none() {
            indices = [indices[0].min(indices[1]), indices[0].max(indices[1])];
        }
        let contours = ContourPair {
            curves: [0, 1].each(|k| self.both[k].contour(indices[k]).closed_if(self.closes[k])),
            tolerance,
            resolution,
            is_self: b.is_none() && indices[0] == indices[1],
        };
        if !self.query.is_satisfied() {
            ContourSearch::run(self.query, &contours, self.order, &mut self.open);
        }
    }
}
