//! The entry points.

pub(crate) mod distance;
pub(crate) mod outline;
pub(crate) mod ray;
pub(crate) mod sets;

use crate::curve::{Curve, CurveRef};
use crate::error::{Error, OptionError};
use crate::intersection::{Intersections, Results};
use crate::math::scalar::Scalar;
use crate::options::{Method, Options};
use crate::pair::report::{Goal, Observer, Visit};
use crate::query::intersect::{Query, Workspace, first_look};
use crate::search::paper;

/// Every intersection of two curves, with the default options.
///
/// ```
/// use cci::{Bezier, Kind};
///
/// let arch = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
/// let roof = Bezier::new([[0.0, 1.0], [2.0, 1.0]])?;
/// let found = cci::intersect(&arch, &roof)?;
/// assert_eq!((found.len(), found[0].kind(), found[0].u()), (1, Kind::Touch, 0.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Budget`], with what was found and what is still open, if the search runs out of boxes.
#[inline]
pub fn intersect<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
) -> Result<Intersections<T, D>, Error<T, D>> {
    let (tolerance, is_apart) = first_look(a.curve_ref(), b.curve_ref(), T::zero());
    if is_apart {
        return Ok(Intersections {
            tolerance,
            boxes: 1,
            ..Intersections::new()
        });
    }
    intersect_near(a.curve_ref(), b.curve_ref(), tolerance)
}

/// [`intersect`] with no `Solver`, which is large, and would be copied as it is made.
#[inline(never)]
fn intersect_near<T: Scalar, const D: usize>(
    a: CurveRef<'_, T, D>,
    b: CurveRef<'_, T, D>,
    tolerance: T,
) -> Result<Intersections<T, D>, Error<T, D>> {
    let (workspace, mut found) = (
        &mut Workspace::new(),
        Intersections {
            results: Results::new(),
            tolerance,
            boxes: 1,
        },
    );
    Query {
        options: Options::new(),
        goal: Goal::All,
        observer: None,
        workspace,
        found: &mut found,
    }
    .after_first_look(a, b)?;
    // Moving `found` copies all its inline storage, used or not, so short answers are built anew.
    let rebuilt = |results: Results<T, D>| {
        Ok(Intersections {
            results,
            tolerance: found.tolerance,
            boxes: found.boxes,
        })
    };
    match *found {
        [] => rebuilt(Results::new()),
        [only] => rebuilt({
            let mut results = Results::new();
            results.push(only);
            results
        }),
        _ => Ok(found),
    }
}

/// Whether two curves meet at all, with the default options. It stops at the first contact.
///
/// ```
/// let a = cci::Bezier::<f64, 3>::new([[0.0, 0.0, 0.0], [2.0, 2.0, 0.0]])?;
/// let b = cci::Bezier::new([[0.0, 2.0, 1e-9], [2.0, 0.0, 1e-9]])?;
/// assert!(!cci::intersects(&a, &b)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`intersect`].
pub fn intersects<T: Scalar, const D: usize>(
    a: &impl Curve<T, D>,
    b: &impl Curve<T, D>,
) -> Result<bool, Error<T, D>> {
    Solver::new().intersects(a, b)
}

/// Every place where a curve meets itself, with `u < v` and the default options.
///
/// The joints between neighbouring spans are no results, nor is the seam of a closed curve. The
/// ends of an open curve that meet are one, and a cusp inside a span is a touch.
///
/// ```
/// let knot = cci::Bezier::<f64, 2>::new([[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]])?;
/// let found = cci::self_intersections(&knot)?;
/// assert!((found[0].u() + found[0].v() - 1.0).abs() < 1e-14); // by symmetry
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`intersect`].
pub fn self_intersections<T: Scalar, const D: usize>(
    curve: &impl Curve<T, D>,
) -> Result<Intersections<T, D>, Error<T, D>> {
    let mut solver = Solver::new();
    solver.self_intersections(curve)?;
    Ok(solver.found)
}

/// Options, and storage that makes repeated queries free of allocation. Results are lent from
/// that storage; clone them to keep them past the next query.
///
/// ```
/// use cci::{Bezier, Kind, Solver};
///
/// let mut solver = Solver::<f64, 2>::new().with_tolerance(0.01)?;
/// let a = Bezier::new([[0.0, 0.0], [1.0, 0.333]])?;
/// let b = Bezier::new([[0.5, 0.167], [2.0, 0.667]])?;
/// assert_eq!(solver.intersect(&a, &b)?[0].kind(), Kind::Overlap);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver<T: Scalar, const D: usize> {
    pub(crate) options: Options<T>,
    workspace: Workspace<T, D>,
    found: Intersections<T, D>,
}

impl<T: Scalar, const D: usize> Default for Solver<T, D> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Scalar, const D: usize> Solver<T, D> {
    /// A solver with the default options.
    pub fn new() -> Self {
        #[cfg(feature = "std")]
        let _ = precompiled;
        Self {
            options: Options::new(),
            workspace: Workspace::new(),
            found: Intersections::new(),
        }
    }

    /// Sets the distance within which curves meet.
    ///
    /// The default, `20 (m + n + 2) ε S` for degrees m and n and largest coordinate S, is the least
    /// that rounding allows. It takes the place of any smaller value.
    ///
    /// # Errors
    /// If `distance` is not positive and finite.
    pub fn with_tolerance(mut self, distance: T) -> Result<Self, OptionError> {
        if !(distance > T::zero() && distance.is_finite()) {
            return Err(OptionError::Tolerance);
        }
        self.options.tolerance = distance;
        Ok(self)
    }

    /// Sets how many boxes a search may examine for each pair of Bézier curves or spans.
    ///
    /// # Errors
    /// If `boxes` is zero.
    pub fn with_budget(mut self, boxes: usize) -> Result<Self, OptionError> {
        if boxes == 0 {
            return Err(OptionError::Budget);
        }
        self.options.budget = boxes;
        Ok(self)
    }

    /// Sets the algorithm.
    ///
    /// # Errors
    /// If the ε of [`Method::Akts`] is negative or not finite.
    pub fn with_method(mut self, method: Method<T>) -> Result<Self, OptionError> {
        if matches!(method, Method::Akts { epsilon } if !(epsilon >= T::zero() && epsilon.is_finite()))
        {
            return Err(OptionError::Epsilon);
        }
        self.options.method = method;
        self.workspace.paper = Some(paper::solve);
        Ok(self)
    }

    /// Like [`intersect`], with this solver's options.
    ///
    /// # Errors
    /// [`Error::Budget`], or [`Error::Unsupported`] if the method does not take these curves.
    #[inline]
    pub fn intersect(
        &mut self,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
    ) -> Result<&Intersections<T, D>, Error<T, D>> {
        self.pair(a, b, Goal::All, None)
    }

    /// Like [`intersects`], with this solver's options.
    ///
    /// # Errors
    /// As for [`Solver::intersect`].
    pub fn intersects(
        &mut self,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
    ) -> Result<bool, Error<T, D>> {
        Ok(!self.pair(a, b, Goal::First, None)?.is_empty())
    }

    /// Like [`self_intersections`], with this solver's options.
    ///
    /// # Errors
    /// As for [`Solver::intersect`].
    pub fn self_intersections(
        &mut self,
        curve: &impl Curve<T, D>,
    ) -> Result<&Intersections<T, D>, Error<T, D>> {
        self.query(Goal::All, None)
            .self_intersections(curve.curve_ref())?;
        Ok(&self.found)
    }

    /// Like [`Solver::intersect`], and tells `observer` of each box and its fate, in order.
    ///
    /// When the default method meets singular contact it searches again, so the square is then
    /// covered more than once. A pair that a formula settles is one box.
    ///
    /// ```
    /// use cci::{Bezier, Fate, Method, Solver};
    ///
    /// let a = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
    /// let b = Bezier::new([[0.0, 0.5], [2.0, 0.5]])?;
    /// let mut solver = Solver::new().with_method(Method::Kts)?;
    /// let mut fates = Vec::new();
    /// let found = solver.trace(&a, &b, &mut |visit| fates.push(visit.fate))?;
    /// assert_eq!(fates.len(), found.boxes());
    /// assert!(fates.contains(&Fate::Certified));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Solver::intersect`].
    pub fn trace(
        &mut self,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
        observer: &mut dyn FnMut(Visit<T>),
    ) -> Result<&Intersections<T, D>, Error<T, D>> {
        self.pair(a, b, Goal::All, Some(observer))
    }

    /// A solver with the same options, and storage of its own.
    pub(crate) fn fresh(&self) -> Self {
        let mut solver = Self::new();
        (solver.options, solver.workspace.paper) = (self.options, self.workspace.paper);
        solver
    }

    #[inline]
    fn pair(
        &mut self,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
        goal: Goal,
        observer: Observer<'_, T>,
    ) -> Result<&Intersections<T, D>, Error<T, D>> {
        self.query(goal, observer)
            .pair(a.curve_ref(), b.curve_ref())?;
        Ok(&self.found)
    }

    #[inline]
    pub(crate) fn query<'o>(
        &mut self,
        goal: Goal,
        observer: Observer<'o, T>,
    ) -> Query<'_, 'o, T, D> {
        Query {
            options: self.options,
            goal,
            observer,
            workspace: &mut self.workspace,
            found: &mut self.found,
        }
    }
}

/// Compiles the search for `f64` in the plane here, once, so that callers' rebuilds do not. A caller
/// is linked to a library's own instance of any generic function that is `#[inline(never)]`.
/// Nothing calls this, but a public generic function must name it.
#[cfg(feature = "std")]
#[inline(never)]
fn precompiled(curves: [&crate::curve::AnyCurve<f64, 2>; 2]) -> bool {
    intersect(curves[0], curves[1]).is_ok()
}
