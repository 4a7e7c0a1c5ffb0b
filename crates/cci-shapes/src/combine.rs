//! The entry points: from operands to a network, and from its boundaries to a shape.

use alloc::vec;
use alloc::vec::Vec;

use cci::{AnyCurve, HalfEdge, Network, Path, Scalar, Solver};

use crate::boundary::boundaries;
use crate::error::Error;
use crate::operand::{Operand, Side};
use crate::regions::{Regions, Windings};
use crate::rules::{Fill, Operation};
use crate::shape::{Origin, Shape};

/// Combines two filled shapes at the default tolerance. The result is made of their own curves.
///
/// ```
/// use cci::Path;
/// use cci_shapes::{Fill, Operation, combine};
///
/// let square = |x: f64, side: f64| Path::polygon([[x, x], [x + side, x], [x + side, x + side], [x, x + side]]);
/// let frame = combine(&square(0.0, 3.0)?, &square(1.0, 1.0)?, Operation::Difference, Fill::NonZero)?;
/// assert_eq!((frame.area(), frame.outline_of(1)), (8.0, Some(0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Open`] for a subpath whose ends do not meet, or as for [`Solver::network`].
pub fn combine<T: Scalar>(
    a: &(impl Operand<T> + ?Sized),
    b: &(impl Operand<T> + ?Sized),
    operation: Operation,
    fill: Fill,
) -> Result<Shape<T>, Error<T>> {
    combine_with(&mut Solver::new(), a, b, operation, fill)
}

/// The shape that an outline fills, with no contour crossing itself or another.
///
/// ```
/// let bow_tie = cci::Path::<f64, 2>::polygon([[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]])?;
/// let wings = cci_shapes::remove_overlaps(&bow_tie, cci_shapes::Fill::NonZero)?;
/// assert_eq!((wings.contours().len(), wings.area()), (2, 2.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`combine`].
pub fn remove_overlaps<T: Scalar>(
    outline: &(impl Operand<T> + ?Sized),
    fill: Fill,
) -> Result<Shape<T>, Error<T>> {
    let nothing: [Path<T, 2>; 0] = [];
    combine(outline, &nothing, Operation::Union, fill)
}

/// Like [`combine`], with a solver's tolerance and budget. Shapes that differ by less than the tolerance
/// are the same shape. A union with an empty list removes overlaps.
///
/// ```
/// use cci::{Path, Solver};
/// use cci_shapes::{Fill, Operation, combine_with};
///
/// let drawn = Path::<f64, 2>::polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?;
/// let traced = Path::polygon([[0.001, 0.0], [1.0, -0.002], [0.0, 0.999]])?;
/// let mut solver = Solver::new().with_tolerance(0.01)?;
/// assert!(combine_with(&mut solver, &drawn, &traced, Operation::Xor, Fill::NonZero)?.contours().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`combine`].
pub fn combine_with<T: Scalar>(
    solver: &mut Solver<T, 2>,
    a: &(impl Operand<T> + ?Sized),
    b: &(impl Operand<T> + ?Sized),
    operation: Operation,
    fill: Fill,
) -> Result<Shape<T>, Error<T>> {
    let mut curves = Vec::new();
    a.append_to(&mut curves);
    let of_a = curves.len();
    b.append_to(&mut curves);
    combine_curves(solver, curves, of_a, operation, fill)
}

/// The first `of_a` curves are the first operand.
fn combine_curves<T: Scalar>(
    solver: &mut Solver<T, 2>,
    curves: Vec<AnyCurve<T, 2>>,
    of_a: usize,
    operation: Operation,
    fill: Fill,
) -> Result<Shape<T>, Error<T>> {
    let network = solver.network(&curves)?;
    let owners = Owners::new(&network, curves.len(), of_a);
    drop(curves);
    let (rises, faces) = (owners.rises(&network)?, network.faces()?);
    let is_kept = |windings: Windings| operation.keeps(windings.map(|count| fill.holds(count)));
    let regions = Regions::new(&network, &faces, &rises, is_kept);
    let mut shape = Shape {
        contours: Vec::new(),
        outlines: Vec::new(),
        origins: Vec::new(),
        tolerance: network.tolerance(),
    };
    for (index, boundary) in boundaries(&network, &faces, &regions)
        .into_iter()
        .enumerate()
    {
        let segments = boundary.halves.iter().map(|half| {
            let curve = network.edge(half.edge()).curve();
            if half.is_forward() {
                curve
            } else {
                curve.reversed()
            }
        });
        shape
            .contours
            .push(Path::closed(segments).map_err(cci::Error::from)?);
        let outline = shape.outlines.last().filter(|_| boundary.is_hole);
        shape.outlines.push(outline.copied().unwrap_or(index));
        let mut origins = Vec::with_capacity(boundary.halves.len());
        origins.extend(
            boundary
                .halves
                .iter()
                .filter_map(|&half| owners.origin(&network, half)),
        );
        shape.origins.push(origins);
    }
    Ok(shape)
}

/// For each curve, its operand and the number of that operand's subpaths before it.
struct Owners(Vec<(Side, usize)>);

impl Owners {
    fn new<T: Scalar>(network: &Network<T, 2>, curves: usize, of_a: usize) -> Self {
        let (mut owners, mut counts) = (vec![(Side::A, 0); curves], [0; 2]);
        for walk in network.walks() {
            let side = if walk.curve() < of_a {
                Side::A
            } else {
                Side::B
            };
            owners[walk.curve()] = (side, counts[side as usize] - walk.subpath());
            counts[side as usize] += 1;
        }
        Self(owners)
    }

    /// For each edge, the windings on its left less those on its right.
    fn rises<T: Scalar>(&self, network: &Network<T, 2>) -> Result<Vec<Windings>, Error<T>> {
        let mut rises = vec![[0; 2]; network.edges().len()];
        for walk in network.walks() {
            let ((operand, before), [start, end]) = (self.0[walk.curve()], walk.vertices());
            if start != end {
                return Err(Error::Open {
                    operand,
                    subpath: before + walk.subpath(),
                });
            }
            for half in walk.tracks().map(|track| track.along) {
                rises[half.edge()][operand as usize] += if half.is_forward() { 1 } else { -1 };
            }
        }
        Ok(rises)
    }

    /// Every edge has one.
    fn origin<T: Scalar>(&self, network: &Network<T, 2>, half: HalfEdge) -> Option<Origin<T>> {
        let track = network.edge(half.edge()).tracks().last()?;
        let ((operand, before), range) = (self.0[track.curve], track.range);
        let [start, end] = if track.along == half {
            [range.lo, range.hi]
        } else {
            [range.hi, range.lo]
        };
        Some(Origin {
            operand,
            subpath: before + track.subpath,
            start,
            end,
        })
    }
}
