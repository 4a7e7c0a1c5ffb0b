//! The entry points for working with outlines: sides, networks and cuts.

use alloc::vec::Vec;

use nalgebra::Point;

use super::Solver;
use crate::curve::Curve;
use crate::error::Error;
use crate::intersection::Intersections;
use crate::math::scalar::Scalar;
use crate::options::Options;
use crate::pair::report::Goal;
use crate::query::network::{self, Cut, Network};
use crate::query::winding::{self, Direction, Winding};

/// How often a closed plane curve goes round `point`, summed over its subpaths.
///
/// A point within the tolerance of the curve is on the [boundary](Winding::Boundary), and one more
/// than three tolerances away is not. A subpath counts as closed if its ends meet within the tolerance.
///
/// ```
/// use cci::{Path, Winding};
///
/// let triangle = Path::<f64, 2>::polygon([[0.0, 0.0], [3.0, 0.0], [0.0, 3.0]])?;
/// assert_eq!(cci::winding(&triangle, [1.0, 1.0])?, Winding::Number(1));
/// assert_eq!(cci::winding(&triangle, [1.0, 2.0])?, Winding::Boundary);
/// assert!(!cci::winding(&triangle, [-1.0, 0.0])?.is_nonzero());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Open`] for a subpath that is not closed, or as for [`nearest`](crate::nearest).
pub fn winding<T: Scalar>(
    curve: &impl Curve<T, 2>,
    point: impl Into<Point<T, 2>>,
) -> Result<Winding, Error<T, 2>> {
    winding::winding(curve.curve_ref(), point.into().into(), &Options::new())
}

/// Cuts both curves wherever they meet: at each crossing and touch, and at the ends of each overlap.
///
/// All pieces that end at one place end at the same point, bit for bit. A seam is no cut, and a cut
/// within the tolerance of a joint or of another cut leaves no sliver. To that end, the ends of
/// pieces move by up to a few tolerances.
///
/// ```
/// use cci::{Bezier, Curve, Path};
///
/// let square = Path::<f64, 2>::polygon([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])?;
/// let cut = cci::cut(&square, &Bezier::new([[-1.0, 0.1], [0.7, 0.9], [2.0, 0.3]])?)?;
/// assert_eq!((cut.a.len(), cut.b.len()), (2, 3));
/// assert_eq!(cut.a[0].path.point_at(0.0), cut.b[2].path.point_at(0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`Solver::network`].
pub fn cut<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
) -> Result<Cut<T, D>, Error<T, D>> {
    Solver::new().cut(a, b)
}

impl<T: Scalar, const D: usize> Solver<T, D> {
    /// Like [`cut`](crate::cut), with this solver's options.
    ///
    /// # Errors
    /// As for [`Solver::network`].
    pub fn cut(
        &mut self,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
    ) -> Result<Cut<T, D>, Error<T, D>> {
        network::cut([a.curve_ref(), b.curve_ref()], self.query(Goal::All, None))
    }

    /// Cuts any number of curves wherever they meet each other or themselves.
    ///
    /// With τ the tolerance, which is one for all the curves:
    ///
    /// - Edges meet only at vertices, and end at them bit for bit. None is a point.
    /// - A stretch that curves share is one edge, which lists them all.
    /// - Each subpath is a walk along edges, and stays within 16τ of them.
    /// - Places within τ of each other are one vertex. A joint moves only if it is merged with another.
    ///
    /// ```
    /// use cci::{Path, Solver};
    ///
    /// let bar = Path::<f64, 2>::polyline([[0.0, 0.0], [4.0, 0.0]])?;
    /// let hook = Path::polyline([[1.0, -1.0], [1.0, 1.0], [2.0, 0.0], [3.0, 0.0]])?;
    /// let network = Solver::new().network(&[bar, hook])?;
    /// assert_eq!((network.vertices().len(), network.edges().len()), (7, 7));
    /// let shared = network.edges().find(|edge| edge.tracks().count() == 2).unwrap();
    /// assert_eq!(shared.inside(), [2.5, 0.0].into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsettled`] where curves are too crowded for the tolerance, or as for
    /// [`Solver::intersect`] on two of their pieces.
    pub fn network(&mut self, curves: &[impl Curve<T, D>]) -> Result<Network<T, D>, Error<T, D>> {
        let curves = Vec::from_iter(curves.iter().map(|curve| curve.curve_ref()));
        network::network(&curves, self.query(Goal::All, None))
    }
}

impl<T: Scalar> Solver<T, 2> {
    /// Like [`winding`](crate::winding), with this solver's tolerance and budget.
    ///
    /// # Errors
    /// As for [`winding`](crate::winding).
    pub fn winding(
        &self,
        curve: &impl Curve<T, 2>,
        point: impl Into<Point<T, 2>>,
    ) -> Result<Winding, Error<T, 2>> {
        winding::winding(curve.curve_ref(), point.into().into(), &self.options)
    }
}

impl<T: Scalar> Intersections<T, 2> {
    /// For each result, which way `a` passes through `b`. They are the curves that gave these
    /// results; for a ray, `a` is [`Ray::beside`](crate::Ray::beside) `b`.
    ///
    /// It is `None` unless the [passage](crate::Meeting::passage) is through, and where rounding
    /// does not part the result from another. Corners and tangencies have a direction too.
    ///
    /// ```
    /// use cci::{Bezier, Direction, Path};
    ///
    /// let diamond = Path::<f64, 2>::polygon([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])?;
    /// let axis = Bezier::new([[-2.0, 0.0], [2.0, 0.0]])?;
    /// let ways = cci::intersect(&axis, &diamond)?.directions(&axis, &diamond);
    /// assert_eq!(ways, [Some(Direction::Leftward), Some(Direction::Rightward)]); // in, then out
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn directions(&self, a: &impl Curve<T, 2>, b: &impl Curve<T, 2>) -> Vec<Option<Direction>> {
        winding::directions([a.curve_ref(), b.curve_ref()], self)
    }
}
