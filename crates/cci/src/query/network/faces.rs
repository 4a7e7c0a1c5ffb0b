//! The regions into which a plane network divides the plane; see "Faces".

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Id, NONE};
use super::result::{HalfEdge, Network};
use crate::curve::{SpanRef, area_beside_chord};
use crate::error::Error;
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{self, Hierarchy, Item};
use crate::math::partition::leaders;
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, half, int, max};
use crate::math::sort::sort_by_key;
use crate::math::vector::{dot, perpendicular, sub};
use crate::pair::frame::Frame;
use crate::pair::turns::Turns;

/// The faces of a plane [`Network`], numbered from 0, which is the one that has no bound.
#[derive(Clone, Debug)]
pub struct Faces<'a> {
    next: &'a [Id],
    /// The face on the left of each half-edge.
    left: Vec<Id>,
    count: usize,
}

impl Faces<'_> {
    /// How many there are, the unbounded one included.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The face on the left of a half-edge. Left is where the y axis lies from the x axis.
    #[inline]
    pub fn left_of(&self, half: HalfEdge) -> usize {
        self.left[half.0 as usize] as usize
    }

    /// The half-edge that follows round the face on the left. That leads counterclockwise round the
    /// outside of a face, and clockwise round each of its holes.
    #[inline]
    pub fn next(&self, half: HalfEdge) -> HalfEdge {
        HalfEdge(self.next[half.0 as usize])
    }
}

/// The closed ways round faces, and the connected parts of the network that they belong to.
struct Cycles {
    /// For each half-edge.
    of_half: Vec<Id>,
    /// For each cycle: the first cycle of its part, which names the part, and one of its edges.
    parts: Vec<usize>,
    edges: Vec<usize>,
}

impl Cycles {
    fn new(next: &[Id]) -> Self {
        let (mut of_half, mut edges) = (vec![NONE; next.len()], Vec::new());
        for first in 0..next.len() {
            if of_half[first] == NONE {
                let mut half = first;
                while of_half[half] == NONE {
                    (of_half[half], half) = (edges.len() as Id, next[half] as usize);
                }
                edges.push(first / 2);
            }
        }
        let sides = of_half
            .chunks_exact(2)
            .map(|sides| [sides[0] as usize, sides[1] as usize]);
        Self {
            parts: leaders(edges.len(), sides),
            of_half,
            edges,
        }
    }

    /// The cycles on the left and on the right of an edge.
    #[inline]
    fn beside(&self, edge: usize) -> [usize; 2] {
        [
            self.of_half[2 * edge] as usize,
            self.of_half[2 * edge + 1] as usize,
        ]
    }

    fn all_parts(&self) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(|&cycle| self.parts[cycle] == cycle)
    }
}

impl<T: Scalar> Network<T, 2> {
    /// The regions between the edges.
    ///
    /// ```
    /// use cci::{Path, Solver};
    ///
    /// let square = |x: f64| Path::polygon([[x, x], [x + 2.0, x], [x + 2.0, x + 2.0], [x, x + 2.0]]);
    /// let network = Solver::new().network(&[square(0.0)?, square(1.0)?])?;
    /// let faces = network.faces()?;
    /// assert_eq!(faces.count(), 4);
    /// assert_eq!(faces.left_of(network.edge(0).forward().reversed()), 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsettled`] if the edges' order round their vertices is not that of a plane drawing.
    /// That is checked by Euler's formula, and no input is known to fail it.
    pub fn faces(&self) -> Result<Faces<'_>, Error<T, 2>> {
        let cycles = Cycles::new(&self.next);
        self.check_euler(&cycles)?;
        let outer = self.outer_cycles(&cycles);
        let (mut faces, mut count) = (vec![0; cycles.parts.len()], 1);
        for cycle in (0..faces.len()).filter(|&cycle| outer[cycles.parts[cycle]] != cycle) {
            (faces[cycle], count) = (count, count + 1);
        }
        for (part, around) in self.nesting(&cycles) {
            faces[outer[part]] = faces[around];
        }
        let mut left = cycles.of_half;
        left.iter_mut()
            .for_each(|cycle| *cycle = faces[*cycle as usize]);
        Ok(Faces {
            next: &self.next,
            left,
            count: count as usize,
        })
    }

    #[inline(always)]
    fn working_curve(&self, edge: usize) -> SpanRef<'_, T, 2> {
        self.curves.get(self.edges[edge].curve as usize)
    }

    /// Each connected part has two more vertices and cycles than edges.
    fn check_euler(&self, cycles: &Cycles) -> Result<(), Error<T, 2>> {
        let (mut sums, mut is_counted) = (
            vec![0_isize; cycles.parts.len()],
            vec![false; self.vertices.len()],
        );
        cycles.parts.iter().for_each(|&part| sums[part] += 1);
        for (index, edge) in self.edges.iter().enumerate() {
            let is_new = |&&end: &&Id| !core::mem::replace(&mut is_counted[end as usize], true);
            sums[cycles.parts[cycles.beside(index)[0]]] +=
                edge.ends.iter().filter(is_new).count() as isize - 1;
        }
        cycles
            .all_parts()
            .find(|&part| sums[part] != 2)
            .map_or(Ok(()), |part| {
                let near = self.vertices[self.edges[cycles.edges[part]].ends[0] as usize];
                Err(Error::Unsettled { near })
            })
    }

    /// For each part, its cycle that runs clockwise. The chords nearly always show which that is.
    fn outer_cycles(&self, cycles: &Cycles) -> Vec<usize> {
        let count = cycles.parts.len();
        let (mut areas, mut doubts) = (vec![T::zero(); count], vec![T::zero(); count]);
        let mut origins = vec![[T::zero(); 2]; count];
        cycles.all_parts().for_each(|part| {
            origins[part] = self.working_curve(cycles.edges[part]).polygon().first()
        });
        let add = |areas: &mut [T], [left, right]: [usize; 2], area: T| {
            areas[left] = areas[left] + area;
            areas[right] = areas[right] - area;
        };
        for edge in 0..self.edges.len() {
            let (curve, sides) = (self.working_curve(edge), cycles.beside(edge));
            let (part, polygon, [width, height]) = (
                cycles.parts[sides[0]],
                curve.polygon(),
                curve.bounds().extent(),
            );
            add(
                &mut areas,
                sides,
                half(dot(
                    perpendicular(sub(polygon.first(), origins[part])),
                    polygon.chord(),
                )),
            );
            doubts[part] = doubts[part] + width * height * int(curve.degree() - 1);
        }
        let least = |areas: &[T]| {
            let mut outer = Vec::from_iter(0..count);
            for (cycle, &part) in cycles.parts.iter().enumerate() {
                outer[part] = if areas[cycle] < areas[outer[part]] {
                    cycle
                } else {
                    outer[part]
                };
            }
            outer
        };
        let guess = least(&areas);
        let is_in_doubt = |part: usize| areas[guess[part]] >= -doubts[part];
        if !cycles.all_parts().any(is_in_doubt) {
            return guess;
        }
        let mut exact = areas.clone();
        for edge in
            (0..self.edges.len()).filter(|&edge| is_in_doubt(cycles.parts[cycles.beside(edge)[0]]))
        {
            add(
                &mut exact,
                cycles.beside(edge),
                area_beside_chord(self.working_curve(edge).polygon()),
            );
        }
        least(&exact)
    }

    /// Each part that lies inside another, with the innermost cycle round it.
    fn nesting(&self, cycles: &Cycles) -> Vec<(usize, usize)> {
        if cycles.all_parts().nth(1).is_none() {
            return Vec::new();
        }
        let item = |index: usize| Item {
            bounds: *self.working_curve(index).bounds(),
            index,
        };
        let mut boxes = Vec::from_iter(cycles.edges.iter().map(|&edge| item(edge).bounds));
        for edge in 0..self.edges.len() {
            let part = cycles.parts[cycles.beside(edge)[0]];
            boxes[part] = boxes[part].hull(&item(edge).bounds);
        }
        let mut parts = Vec::from_iter(cycles.all_parts().map(|index| Item {
            bounds: boxes[index],
            index,
        }));
        let nodes = hierarchy::arranged(&mut parts);
        // From a vertex of each part along the x axis, through all the boxes of parts that hold it.
        let ray = |part: usize| {
            let mut ray = Bounds::at(self.working_curve(cycles.edges[part]).polygon().first());
            let (start, mut is_inside) = (ray, false);
            Hierarchy {
                leaves: &parts,
                nodes: &nodes,
            }
            .for_each_meeting(&start, &mut |other| {
                if other.index != part {
                    (ray.hi[0], is_inside) = (max(ray.hi[0], other.bounds.hi[0]), true);
                }
            });
            is_inside.then_some((part, ray))
        };
        let rays = Vec::from_iter(cycles.all_parts().filter_map(ray));
        if rays.is_empty() {
            return Vec::new();
        }
        let mut edges = Vec::from_iter((0..self.edges.len()).map(item));
        let nodes = hierarchy::arranged(&mut edges);
        let (hierarchy, frame) = (
            Hierarchy {
                leaves: &edges,
                nodes: &nodes,
            },
            Frame::identity(T::zero()),
        );
        let around = |&(part, ray): &(usize, Bounds<T, 2>)| {
            let mut crossings = Vec::new();
            hierarchy.for_each_meeting(&ray, &mut |edge| {
                let [left, right] = cycles.beside(edge.index);
                let other = &boxes[cycles.parts[left]];
                if cycles.parts[left] != part && other.is_near(&Bounds::at(ray.lo), T::zero()) {
                    // No edge of another part is within the tolerance of the vertex, so counting succeeds.
                    let mut turns = Turns::new(&frame, ray.lo, T::one(), T::zero());
                    turns.span(self.working_curve(edge.index).curve, Interval::unit());
                    crossings.extend([(left, turns.count), (right, -turns.count)]);
                }
            });
            sort_by_key(&mut crossings, |crossing| crossing.0);
            let winding = |all: &[(usize, i64)]| all.iter().map(|it| it.1).sum::<i64>();
            let cycles = crossings.chunk_by(|p, q| p.0 == q.0);
            Vec::from_iter(cycles.filter(|all| winding(all) > 0).map(|all| all[0].0))
        };
        let mut depths = vec![0; cycles.parts.len()];
        rays.iter()
            .for_each(|ray| depths[ray.0] = around(ray).len());
        let innermost = |ray| {
            around(ray)
                .into_iter()
                .max_by_key(|&cycle| depths[cycles.parts[cycle]])
        };
        (rays.iter().filter(|ray| depths[ray.0] > 0))
            .filter_map(|ray| Some((ray.0, innermost(ray)?)))
            .collect()
    }
}
