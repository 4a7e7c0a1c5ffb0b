//! Checks results in a higher precision, and refines crossings to it.
//!
//! ```
//! use cci::verify::Verifier;
//! use cci::{Bezier, Solver};
//!
//! let arch = Bezier::<f32, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
//! let line = Bezier::new([[0.0, 0.5], [2.0, 0.5]])?;
//! let mut solver = Solver::new();
//! // With the `rug` feature, `Verifier::<cci::Mp<4>, 2>` checks `f64` in the same way.
//! let verifier = Verifier::<f64, 2>::new(&solver, &arch, &line)?;
//! let found = solver.intersect(&arch, &line)?;
//! assert!(verifier.check(found)?.is_confirmed());
//! assert_eq!(verifier.check(&found[1..])?.missing.len(), 1);
//!
//! let root = verifier.refine(found[0].meeting().unwrap())?;
//! assert!((root.u - (0.5 - 0.125_f64.sqrt())).abs() < 1e-15);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The curves are solved again at the same absolute tolerance. Two correct answers need not be
//! equal: gaps of one to four tolerances may be reported or not, and a touch may be placed anywhere
//! on its stretch. So the lists are not compared item by item. Each claim is held against the
//! curves, and each high-precision result that the contract demands must be covered by a claim.

mod audit;
mod claim;
mod faults;
mod outcome;
mod refine;
mod relate;
mod search;
mod site;
mod walk;

use alloc::vec::Vec;

pub use claim::{Claim, Location};
pub use outcome::{Deviation, Fault, Finding, Nature, Verification, VerifyError};

use crate::curve::{Chain, Contour, Curve, Sealed, Summary};
use crate::intersection::Meeting;
use crate::math::scalar::{Scalar, cast, int, max};
use crate::options::DEFAULT_BUDGET;
use crate::pair::frame;
use crate::solver::Solver;

/// One question, restated in the scalar `H`: where two curves meet, or one meets itself.
///
/// `H` should have well more precision and range than the curves' own scalar.
#[derive(Clone, Debug)]
pub struct Verifier<H: Scalar, const D: usize> {
    a: Chain<H, D>,
    /// `None` for a curve against itself.
    b: Option<Chain<H, D>>,
    /// Whether the question is where one Bézier curve meets itself. Its ends are then no joint.
    is_lone_bezier: bool,
    tolerance: H,
    /// The default tolerance of the curves' own scalar.
    resolution: H,
    /// The `epsilon()` of the curves' own scalar.
    low_epsilon: H,
    /// How far underflow in that scalar can move a point.
    low_underflow: H,
    budget: usize,
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// For answers to `solver.intersect(a, b)`. The tolerance is the solver's; the method is always
    /// the default one, with no less than the default budget.
    ///
    /// # Errors
    /// [`VerifyError::Inexact`] if the curves do not convert exactly.
    pub fn new<T: Scalar>(
        solver: &Solver<T, D>,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
    ) -> Result<Self, VerifyError<H, D>> {
        let tolerance = frame::tolerance(
            &a.curve_ref().summary(),
            &b.curve_ref().summary(),
            solver.options.tolerance,
        );
        Ok(Self::at_tolerance(
            solver,
            widened(a)?,
            Some(widened(b)?),
            tolerance,
        ))
    }

    /// For answers to `solver.self_intersections(curve)`.
    ///
    /// # Errors
    /// As for [`Verifier::new`].
    pub fn for_self_intersections<T: Scalar>(
        solver: &Solver<T, D>,
        curve: &impl Curve<T, D>,
    ) -> Result<Self, VerifyError<H, D>> {
        let tolerance = search::self_tolerance(curve.curve_ref(), solver.options.tolerance);
        Ok(Self {
            is_lone_bezier: curve.curve_ref().bezier().is_some(),
            ..Self::at_tolerance(solver, widened(curve)?, None, tolerance)
        })
    }

    fn at_tolerance<T: Scalar>(
        solver: &Solver<T, D>,
        mut a: Chain<H, D>,
        mut b: Option<Chain<H, D>>,
        tolerance: T,
    ) -> Self {
        let low_epsilon = cast(T::epsilon());
        // For tiny curves the default underflows in `T`. The search rescales and keeps it.
        let shape = |chain: &Chain<H, D>| Summary {
            error: H::zero(),
            ..chain.summary
        };
        let default = frame::tolerance(&shape(&a), &shape(b.as_ref().unwrap_or(&a)), H::zero());
        let resolution = default * (low_epsilon / H::epsilon());
        let tolerance = max(cast(tolerance), resolution);
        for chain in core::iter::once(&mut a).chain(&mut b) {
            chain.contours[0].closed |= chain.closes_within(tolerance);
        }
        let low_underflow = cast::<T, H>(T::min_positive_value()) * low_epsilon * int(D);
        Self {
            a,
            b,
            is_lone_bezier: false,
            tolerance,
            resolution,
            low_epsilon,
            low_underflow,
            budget: solver.options.budget.max(DEFAULT_BUDGET),
        }
    }

    /// The distance within which the curves are taken to meet.
    pub fn tolerance(&self) -> H {
        self.tolerance
    }

    /// Whether `claims` are a true and complete answer, and how accurate each is.
    ///
    /// They may be this crate's results or [`Claim`]s from anywhere, in any order. The time grows
    /// with the square of their number.
    ///
    /// # Errors
    /// [`VerifyError::Search`] if the budget runs out in high precision. A disagreement is no error.
    pub fn check(
        &self,
        claims: impl IntoIterator<Item: Into<Claim<H, D>>>,
    ) -> Result<Verification<H, D>, VerifyError<H, D>> {
        let claims: Vec<Claim<H, D>> = claims.into_iter().map(Into::into).collect();
        audit::run(self, &claims).map_err(VerifyError::Search)
    }

    /// The same crossing to the precision of `H`, by a few steps of Newton's method and a new
    /// certificate. Nothing is searched.
    ///
    /// A crossing at an end may be a root of the curves' extensions. Its new bounds then lie outside
    /// the domain, and `u` and `v` are the nearest parameters inside.
    ///
    /// # Errors
    /// [`VerifyError::NoSimpleRoot`] if `crossing` is not within tolerance of a simple root.
    pub fn refine<T: Scalar>(
        &self,
        crossing: &Meeting<T, D>,
    ) -> Result<Meeting<H, D>, VerifyError<H, D>> {
        let location = Location::from(crossing);
        let refined = self.spot_of(&location).and_then(|start| {
            let root = self.root_near(&start, location.bounds)?;
            let parameters = self.brought_inside([root.u, root.v], start.contours[0]);
            let inside = self.spot(parameters, |contours, _| start.contours.contains(&contours))?;
            Some(Meeting {
                u: inside.u,
                v: inside.v,
                point: inside.point.into(),
                gap: inside.gap,
                passage: crossing.passage,
                ..root
            })
        });
        refined.ok_or(VerifyError::NoSimpleRoot)
    }

    fn chains(&self) -> [&Chain<H, D>; 2] {
        [&self.a, self.b.as_ref().unwrap_or(&self.a)]
    }
}

/// The curve in `H`, with the joints of the original. Ends that met within the rounding of `T` may
/// be apart in `H`; they stay joined, or the two precisions would answer different questions.
fn widened<T: Scalar, H: Scalar, const D: usize>(
    original: &impl Curve<T, D>,
) -> Result<Chain<H, D>, VerifyError<H, D>> {
    let narrow = original.curve_ref().chain();
    let wide = original
        .to_any()
        .cast::<H>()
        .map_err(|_| VerifyError::Inexact)?;
    let returned = wide.cast::<T>().map_err(|_| VerifyError::Inexact)?;
    let shapes = |chain: &Chain<T, D>| -> Vec<_> {
        chain
            .spans
            .iter()
            .map(|span| (span.range, span.curve.clone()))
            .collect()
    };
    if shapes(&narrow) != shapes(&returned.curve_ref().chain()) {
        return Err(VerifyError::Inexact);
    }
    let mut chain = Chain::new(wide.spans().into_owned(), narrow.contours.clone());
    chain.closes_itself = narrow.closes_itself;
    for Contour { spans, closed } in &narrow.contours {
        (spans.start + 1..spans.end).for_each(|after| chain.absorb_gap(after - 1, after));
        if *closed {
            chain.absorb_gap(spans.end - 1, spans.start);
        }
    }
    Ok(chain)
}
