//! Wolfe's method for the point of a polytope that is nearest the origin. Heuristic; the caller
//! verifies its directions and weights.
//!
//! The polytope is the Minkowski difference of the two sets. A *corral* is a few of its points,
//! affinely independent, whose affine hull comes nearest the origin inside their convex hull.

use alloc::vec::Vec;
use core::array::from_fn;

use num_traits::Float;

use crate::rounding::{allowance, count};
use crate::vector::{dot, half_difference, largest};

/// A point of the difference.
#[derive(Clone, Copy)]
pub(crate) struct Vertex<T, const D: usize> {
    /// The positions of p and q in their sets.
    pub(crate) pair: [usize; 2],
    /// (p − q) / 2.
    pub(crate) point: [T; D],
    /// The largest coordinate of `point`.
    pub(crate) size: T,
    /// Its share in the corral's nearest point.
    pub(crate) weight: T,
    /// What the weight gains on the way to the nearest point of the affine hull.
    change: T,
}

impl<T: Float, const D: usize> Vertex<T, D> {
    pub(crate) fn new(sets: [&[[T; D]]; 2], pair: [usize; 2]) -> Self {
        let (p, q) = (&sets[0][pair[0]], &sets[1][pair[1]]);
        let point = from_fn(|axis| half_difference(p[axis], q[axis]));
        Self {
            pair,
            point,
            size: largest(&point),
            weight: T::zero(),
            change: T::zero(),
        }
    }
}

/// One column of a QR factorisation of the edges that leave the first vertex.
struct Edge<T, const D: usize> {
    unit: [T; D],
    /// The edge over `size`, in terms of the `unit`s up to its own.
    parts: [T; D],
    size: T,
}

pub(crate) struct Corral<T, const D: usize> {
    pub(crate) vertices: Vec<Vertex<T, D>>,
    /// The weighted mean of the vertices. It is moved step by step, not summed afresh: near the
    /// origin each sum would point a different way, and contradict the choice of the last vertex.
    point: [T; D],
    /// The greatest size of `point` since it was last summed. Its drift is in proportion.
    peak: T,
    edges: Vec<Edge<T, D>>,
}

impl<T: Float, const D: usize> Corral<T, D> {
    pub(crate) fn new(start: Vertex<T, D>) -> Self {
        let mut vertices = Vec::with_capacity(D + 1);
        vertices.push(Vertex {
            weight: T::one(),
            ..start
        });
        Self {
            vertices,
            point: start.point,
            peak: start.size,
            edges: Vec::with_capacity(D),
        }
    }

    /// The nearest point, unless rounding hides it from the origin.
    pub(crate) fn nearest(&self) -> Option<[T; D]> {
        (largest(&self.point) > self.size() * T::epsilon()).then_some(self.point)
    }

    fn size(&self) -> T {
        self.vertices
            .iter()
            .fold(T::zero(), |sum, v| sum + v.weight * v.size)
    }

    /// Takes in a vertex, and drops those that are then not needed. False if rounding leaves the
    /// newcomer no part to play.
    pub(crate) fn admit(&mut self, vertex: Vertex<T, D>) -> bool {
        self.vertices.push(vertex);
        self.descend();
        let admitted = self.vertices.iter().any(|v| v.pair == vertex.pair);
        if self.peak > self.size() * count(8) {
            let mean = |axis| {
                self.vertices
                    .iter()
                    .fold(T::zero(), |sum, v| sum + v.weight * v.point[axis])
            };
            (self.point, self.peak) = (from_fn(mean), self.size());
            self.descend();
        }
        admitted
    }

    /// Walks towards the nearest point of the affine hull, and drops each vertex whose weight runs
    /// out on the way.
    fn descend(&mut self) {
        while let Some(foot) = self.project() {
            let mut stop = (None, T::one());
            for (i, v) in self.vertices.iter().enumerate() {
                let share = if v.weight > T::zero() {
                    -v.weight / v.change
                } else {
                    T::zero()
                };
                if v.weight + v.change <= T::zero() && share <= stop.1 {
                    stop = (Some(i), share);
                }
            }
            let (leaving, share) = stop;
            for v in &mut self.vertices {
                v.weight = (v.weight + share * v.change).max(T::zero());
            }
            self.point = from_fn(|axis| self.point[axis] * (T::one() - share) + foot[axis] * share);
            match leaving {
                Some(leaving) => self.vertices.swap_remove(leaving),
                None => return,
            };
        }
        self.vertices.retain(|v| v.weight > T::zero());
    }

    /// The point of the affine hull that is nearest the origin; it also sets each `change`. `None`
    /// if the vertices are dependent at this precision.
    fn project(&mut self) -> Option<[T; D]> {
        // Edges from the smallest vertex keep their accuracy when another is far larger.
        let smaller = |a: usize, b: usize| {
            if self.vertices[b].size < self.vertices[a].size {
                b
            } else {
                a
            }
        };
        let smallest = (0..self.vertices.len()).fold(0, smaller);
        self.vertices.swap(0, smallest);
        let base = self.vertices[0].point;
        self.edges.clear();
        for (k, vertex) in self.vertices[1..].iter().enumerate() {
            let edge = from_fn(|axis| half_difference(vertex.point[axis], base[axis]));
            let Split {
                mut parts,
                rest,
                size,
            } = self.split(edge);
            let length = dot(&rest, &rest).sqrt();
            *parts.get_mut(k).filter(|_| length > allowance(2))? = length;
            self.edges.push(Edge {
                unit: rest.map(|x| x / length),
                parts,
                size,
            });
        }

        let Split {
            mut parts,
            rest,
            size,
        } = self.split(self.point);
        let mut others = T::zero();
        for (k, edge) in self.edges.iter().enumerate().rev() {
            let multiple = parts[k] / edge.parts[k];
            (0..k).for_each(|i| parts[i] = parts[i] - multiple * edge.parts[i]);
            self.vertices[k + 1].change = -multiple * (size / edge.size) / count(2);
            others = others + self.vertices[k + 1].change;
        }
        self.vertices[0].change = -others;
        others.is_finite().then(|| rest.map(|x| x * size))
    }

    /// Gram and Schmidt's process, run twice, so that even a short remainder is orthogonal.
    fn split(&self, vector: [T; D]) -> Split<T, D> {
        let size = largest(&vector).max(T::min_positive_value());
        let (mut parts, mut rest) = ([T::zero(); D], vector.map(|x| x / size));
        for _ in 0..2 {
            for (part, edge) in parts.iter_mut().zip(&self.edges) {
                let along = dot(&edge.unit, &rest);
                *part = *part + along;
                rest = from_fn(|axis| rest[axis] - along * edge.unit[axis]);
            }
        }
        Split { parts, rest, size }
    }
}

/// A vector over its `size`, as `parts` along the edges and a `rest` across them.
struct Split<T, const D: usize> {
    parts: [T; D],
    rest: [T; D],
    size: T,
}
