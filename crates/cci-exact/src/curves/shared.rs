//! Two spans of one algebraic curve; see "Shared stretches".

use std::collections::BTreeSet;

use super::pair::Pair;
use super::{Answer, Place, Stretch};
use crate::algebra::{Bivariate, Number, Poly, distinct_roots, resultant, zeros};

/// A zero of the common factor on a cut, by the indices of its parameters.
type Node = [usize; 2];

/// One parameter's side of the square.
struct Axis {
    /// It vanishes at both ends, and wherever the span stops.
    cutter: Bivariate,
    /// This parameter of every node, and every cut, ascending.
    values: Vec<Number>,
    /// The indices of the cuts.
    cuts: Vec<usize>,
}

/// The polynomial in u that vanishes at 0, at 1, and where p′ does.
fn cutter(factor: &Bivariate) -> Poly {
    let (last, rows) = (&factor.rows()[factor.degree_in_v()], factor.rows().iter());
    let slope = rows.map(|row| last.wronskian(row)).find(|it| !it.is_zero());
    &slope.expect("neither span is a point") * &Poly::small(&[0, 1, -1])
}

impl Axis {
    /// The side of u, given the cutter of v.
    fn new(factor: &Bivariate, own: &Poly, other: &Poly) -> Self {
        let one = Poly::small(&[1]);
        let roots = distinct_roots(&(own * &resultant(factor, &Bivariate::product(&one, other))));
        Self {
            cutter: Bivariate::product(own, &one),
            cuts: (0..roots.len())
                .filter(|&i| roots[i].is_zero_of(own))
                .collect(),
            values: roots.into_iter().map(Number::from).collect(),
        }
    }
}

impl Pair<'_> {
    /// Adds the zeros of `factor`, which is the numerator of p(u) − q(v).
    pub(super) fn shared(&self, factor: &Bivariate, answer: &mut Answer) {
        // The diagonal alone.
        if self.is_one_span && factor.degree_in_v() == 1 {
            return;
        }
        let mirror = factor.transposed();
        let (of_u, of_v) = (cutter(factor), cutter(&mirror));
        let (u, v) = (
            Axis::new(factor, &of_u, &of_v),
            Axis::new(&mirror, &of_v, &of_u),
        );
        let nodes: BTreeSet<Node> = [u.cutter.clone(), v.cutter.transposed()]
            .into_iter()
            .flat_map(|cutter| zeros(&[factor.clone(), cutter], None))
            .map(|zero| [zero.u.index_in(&u.values), zero.v.index_in(&v.values)])
            .collect();
        // For one span both sides have the same values.
        let counts = |node: &Node| !self.is_one_span || node[0] < node[1];
        let place =
            |[i, j]: Node| Place::new(self.indices, u.values[i].clone(), v.values[j].clone());

        let mut isolated = nodes.clone();
        for across in u.cuts.windows(2) {
            let inside =
                |axis: &Axis, cuts: &[usize]| axis.values[cuts[0]].before(&axis.values[cuts[1]]);
            let s = inside(&u, across);
            let slope = factor
                .at_u(&s)
                .wronskian(&factor.derivative_in_u().at_u(&s));
            for up in v.cuts.windows(2) {
                let is_opposed = slope.cleared_at(&inside(&v, up), slope.degree()) < 0;
                for ends in branches(&nodes, across, up, is_opposed) {
                    ends.iter().for_each(|node| _ = isolated.remove(node));
                    if ends.iter().any(counts) {
                        let places = ends.map(place).into();
                        answer.stretches.push(Stretch { places, is_opposed });
                    }
                }
            }
        }
        let point = |[i, j]: Node| self.bare_point(u.values[i].clone(), v.values[j].clone());
        answer
            .points
            .extend(isolated.into_iter().filter(counts).map(point));
    }
}

/// The ends of each branch in a box between cuts. Branches do not cross, so they leave the box in
/// the order in which they enter it.
fn branches(
    nodes: &BTreeSet<Node>,
    across: &[usize],
    up: &[usize],
    is_opposed: bool,
) -> Vec<[Node; 2]> {
    let (first, last) = if is_opposed {
        (up[1], up[0])
    } else {
        (up[0], up[1])
    };
    let mut inside: Vec<_> = (nodes.range([across[0], 0]..[across[1] + 1, 0]).copied())
        .filter(|&[_, j]| up[0] <= j && j <= up[1])
        .collect();
    inside.sort_by_key(|&[i, j]| i + j.abs_diff(last));
    let enters = |&[i, j]: &Node| i == across[0] || j == first;
    let leaves = |&[i, j]: &Node| i == across[1] || j == last;
    let starts = inside.iter().filter(|node| enters(node) && !leaves(node));
    let ends = inside.iter().filter(|node| leaves(node) && !enters(node));
    starts
        .zip(ends)
        .map(|(&start, &end)| [start, end])
        .collect()
}
