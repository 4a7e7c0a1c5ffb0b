//! The pairs of spans that could hold a shorter distance, from the curves' indexes.

use bernstein::gamma;
use smallvec::SmallVec;

use super::queue::Queue;
use super::record::{Record, Witness};
use super::shape::Cubic;
use super::tree::{Node, Tree};
use super::{bowl, formula, spans};
use crate::curve::control_polygon::ControlPolygon;
use crate::curve::{Bezier, CurveRef, SpanRef};
use crate::math::scalar::{Scalar, is_small, max, min, underflow};
use crate::math::vector::{Each, norm};
use crate::options::Options;
use crate::pair::frame::{self, Frame};

pub(super) struct Descent<'a, T: Scalar, const D: usize> {
    pub(super) frame: Frame<T, D>,
    budget: usize,
    /// More than underflow in its square can change a distance.
    underflow: T,
    /// That, and the largest errors of the two curves' spans.
    conversion: T,
    pub(super) record: Record<T, D>,
    /// The spans of the witness.
    pub(super) leaves: Option<[SpanRef<'a, T, D>; 2]>,
}

impl<'a, T: Scalar, const D: usize> Descent<'a, T, D> {
    #[inline]
    pub(super) fn new(curves: [CurveRef<'a, T, D>; 2], options: &Options<T>, clearance: T) -> Self {
        let (a, b) = (curves[0].summary(), curves[1].summary());
        // The caller's tolerance stays out of the frame, so that a vast one costs no digits.
        let frame = Frame::new(&a, &b, frame::tolerance(&a, &b, T::zero()));
        let tolerance = max(frame.tolerance, frame.length(options.tolerance));
        let magnitude = frame.length(max(a.magnitude, b.magnitude));
        let underflow = min(underflow::<T>().sqrt(), magnitude);
        Self {
            frame,
            budget: options.budget,
            underflow,
            conversion: frame.length(a.error + b.error) + underflow,
            record: Record::new(tolerance, frame.length(clearance)),
            leaves: None,
        }
    }

    #[inline]
    pub(super) fn run(&mut self, curves: [CurveRef<'a, T, D>; 2]) {
        match (curves[0].bezier(), curves[1].bezier()) {
            (Some(a), Some(b)) => {
                let leaves = [a, b].each(|curve| SpanRef::new(curve, T::zero()));
                self.spans(
                    leaves,
                    self.frame.is_identity().then_some([a, b]),
                    T::zero(),
                );
            }
            _ => self.descend([Tree(curves[0]), Tree(curves[1])]),
        }
    }

    /// Always the nearest boxes next. Going depth first would search all of a far part of a long
    /// curve whose box happens to be near.
    fn descend(&mut self, trees: [Tree<'a, T, D>; 2]) {
        let mut queue = Queue::with_capacity(0);
        // The halves passed over on one way down. Its end drops most, before they need sorting.
        let mut passed = SmallVec::<[(T, [Node; 2]); 16]>::new();
        let (mut lower, mut nodes) = (T::zero(), [trees[0].root(), trees[1].root()]);
        loop {
            let mut rival = queue.least();
            while lower <= rival && !(nodes[0].is_leaf() && nodes[1].is_leaf()) {
                let (other, further) = self.halve(trees, &mut nodes, &mut lower);
                rival = min(rival, other);
                passed.push((other, further));
            }
            if lower > rival {
                passed.push((lower, nodes));
            } else if !self.record.settles(lower, T::zero()) {
                self.spans(
                    [trees[0].leaf(&nodes[0]), trees[1].leaf(&nodes[1])],
                    None,
                    lower,
                );
            }
            for &(lower, nodes) in &passed {
                if !self.record.settles(lower, T::zero()) {
                    queue.push(lower, nodes);
                }
            }
            passed.clear();
            // The others' bounds are no less than the first's.
            match queue.pop() {
                Some(next) if !self.record.settles(next.0, T::zero()) => (lower, nodes) = next,
                _ => return,
            }
        }
    }

    /// Halves the larger node and moves on to the nearer half. Returns the other, with its bound.
    #[inline(always)]
    fn halve(
        &self,
        trees: [Tree<'a, T, D>; 2],
        nodes: &mut [Node; 2],
        lower: &mut T,
    ) -> (T, [Node; 2]) {
        let size = |k: usize| trees[k].bounds(&nodes[k]).size();
        let side = usize::from(!nodes[1].is_leaf() && (nodes[0].is_leaf() || size(1) > size(0)));
        let fixed = self.frame.bounds(trees[1 - side].bounds(&nodes[1 - side]));
        let halves = trees[side].halves(&nodes[side]);
        let mut lowers = [*lower; 2];
        for (lower, half) in lowers.iter_mut().zip(&halves) {
            let gap = norm(
                self.frame
                    .bounds(trees[side].bounds(half))
                    .least_gaps(&fixed),
            );
            *lower = max(gap * (T::one() - gamma(D + 4)) - self.conversion, *lower);
        }
        let (nearer, mut further) = (usize::from(lowers[1] < lowers[0]), *nodes);
        (nodes[side], further[side], *lower) = (halves[nearer], halves[1 - nearer], lowers[nearer]);
        (lowers[1 - nearer], further)
    }

    #[inline]
    fn spans(
        &mut self,
        leaves: [SpanRef<'a, T, D>; 2],
        loaded: Option<[&Bezier<T, D>; 2]>,
        lower: T,
    ) {
        let upper = self.record.upper;
        let conversion = self.frame.length(leaves[0].error + leaves[1].error) + self.underflow;
        if let Some([a, b]) = loaded {
            self.search(a, b, conversion, lower);
        } else {
            let (a, b) = (
                self.frame.loaded(leaves[0].curve),
                self.frame.loaded(leaves[1].curve),
            );
            self.search(&a, &b, conversion, lower);
        }
        if self.record.upper < upper {
            self.leaves = Some(leaves);
        }
    }

    fn search(&mut self, a: &Bezier<T, D>, b: &Bezier<T, D>, conversion: T, lower: T) {
        let cutting = |it: &Bezier<T, D>| it.polygon.rounding() * norm(it.bounds.magnitudes());
        let error = (conversion + cutting(a) + cutting(b)) * (T::one() + gamma(D + 8));
        if const { is_small::<T>() }
            && let [target] = b.polygon.points[..]
            && let Some(least) = formula::nearest(&a.polygon, target)
        {
            let witness = Witness::new([least.t, T::zero()], [least.point, target]);
            self.record.offer(witness, error);
            let proved = bowl::floor(witness.distance, error, least.dip);
            if self.record.settles(max(proved, lower), error) {
                self.record.boxes += 1;
                return;
            }
        }
        let (spans, record) = ([&a.polygon, &b.polygon], &mut self.record);
        if const { is_small::<T>() } && spans.into_iter().all(Cubic::fits) {
            spans::search::<T, D, Cubic<T, D>>(spans, error, record, lower, self.budget);
        } else {
            spans::search::<T, D, ControlPolygon<T, D>>(spans, error, record, lower, self.budget);
        }
    }
}
