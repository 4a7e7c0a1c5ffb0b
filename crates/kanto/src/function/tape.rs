//! The record of a formula, which is taken once and then evaluated in several arithmetics.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use num_traits::Float;

use crate::interval::{Elementary, Interval, angle, smaller};

/// One operation. Its operands are positions of earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    Unknown(usize),
    /// A position among the constants.
    Constant(usize),
    Binary(Operator, usize, usize),
    Unary(Elementary, usize),
    /// The first operand, plus a constant times the second.
    Combination {
        base: usize,
        constant: usize,
        term: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operator {
    Sum,
    Difference,
    Product,
    Least,
    /// That of the point whose y is the first operand, and whose x is the second.
    Angle,
}

impl Operator {
    #[inline(always)]
    pub(super) fn range<T: Float>(self, a: Interval<T>, b: Interval<T>) -> Interval<T> {
        match self {
            Self::Sum => a + b,
            Self::Difference => a - b,
            Self::Product => a * b,
            Self::Least => Interval {
                lo: smaller(a.lo, b.lo),
                hi: smaller(a.hi, b.hi),
            },
            Self::Angle => angle(a, b).0,
        }
    }
}

impl Node {
    pub(super) fn operands(self) -> [Option<usize>; 2] {
        match self {
            Self::Unknown(_) | Self::Constant(_) => [None, None],
            Self::Binary(_, a, b)
            | Self::Combination {
                base: a, term: b, ..
            } => [Some(a), Some(b)],
            Self::Unary(_, a) => [Some(a), None],
        }
    }

    pub(super) fn renumbered(self, position: &[usize]) -> Self {
        match self {
            Self::Unknown(_) | Self::Constant(_) => self,
            Self::Binary(operator, a, b) => Self::Binary(operator, position[a], position[b]),
            Self::Unary(function, a) => Self::Unary(function, position[a]),
            Self::Combination {
                base,
                constant,
                term,
            } => Self::Combination {
                base: position[base],
                constant,
                term: position[term],
            },
        }
    }
}

#[derive(Debug)]
pub(super) struct Tape<T> {
    pub(super) nodes: Vec<Node>,
    pub(super) constants: Vec<Interval<T>>,
    positions: BTreeMap<Node, usize>,
    /// The exact constants, by the bits of the nearest `f64`.
    numbers: BTreeMap<Option<u64>, usize>,
}

impl<T: Float> Tape<T> {
    pub(super) fn new() -> Self {
        Self {
            nodes: Vec::new(),
            constants: Vec::new(),
            positions: BTreeMap::new(),
            numbers: BTreeMap::new(),
        }
    }

    /// The position of `node`, which is recorded only once however often it is written.
    pub(super) fn record(&mut self, node: Node) -> usize {
        let node = match node {
            // A square is never negative, which a product of intervals cannot know.
            Node::Binary(Operator::Product, a, b) if a == b => Node::Unary(Elementary::Power(2), a),
            Node::Binary(Operator::Least, a, b) if a == b => return a,
            Node::Binary(operator @ (Operator::Sum | Operator::Difference), base, b) => {
                self.combination(operator, base, b).unwrap_or(node)
            }
            _ => node,
        };
        *self.positions.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    /// Three steps in one, which most terms of a polynomial are.
    fn combination(&mut self, operator: Operator, base: usize, b: usize) -> Option<Node> {
        let Node::Binary(Operator::Product, left, right) = self.nodes[b] else {
            return None;
        };
        let (constant, term) = match (self.nodes[left], self.nodes[right]) {
            (Node::Constant(constant), _) => (constant, right),
            (_, Node::Constant(constant)) => (constant, left),
            _ => return None,
        };
        let factor = self.constants[constant];
        let constant = self.constant(if operator == Operator::Sum {
            factor
        } else {
            -factor
        });
        Some(Node::Combination {
            base,
            constant,
            term,
        })
    }

    pub(super) fn record_constant(&mut self, value: Interval<T>) -> usize {
        let constant = self.constant(value);
        self.record(Node::Constant(constant))
    }

    /// Equal numbers share a position, and so do the steps that use them. Equal intervals may stand for different numbers.
    fn constant(&mut self, value: Interval<T>) -> usize {
        if value.lo == value.hi {
            let known = *self
                .numbers
                .entry(value.lo.to_f64().map(f64::to_bits))
                .or_insert(self.constants.len());
            if self.constants.get(known) == Some(&value) {
                return known;
            }
        }
        self.constants.push(value);
        self.constants.len() - 1
    }
}
