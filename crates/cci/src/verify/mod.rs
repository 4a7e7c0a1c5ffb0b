//! Holds results to the contract, and refines crossings to a higher precision.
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
//! assert!(verifier.audit(found)?.is_confirmed());
//! assert_eq!(verifier.audit(&found[1..])?.missing.len(), 1);
//!
//! let root = verifier.refine(found[0].meeting().unwrap())?;
//! assert!((root.u - (0.5 - 0.125_f64.sqrt())).abs() < 1e-15);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Two correct answers need not be equal: gaps of one to four tolerances may be reported or not, and
//! a touch may be placed anywhere on its stretch. So the claims are held to the contract, and not to
//! another answer. The common points come from the exact engine, or as [`Basis`] says. Everything
//! that rests on a distance is found by the `cci-audit` crate, which shares no code with the solver.

mod claim;
mod common;
mod entry;
mod findings;
mod inaccurate;
mod outcome;
mod question;
mod refine;
mod side;
mod site;

use alloc::vec::Vec;

pub use claim::{Claim, Location, Statement};
pub use outcome::{Basis, Deviation, Fault, Finding, Nature, Verification, VerifyError};

use crate::curve::{Chain, Curve, CurveRef, Sealed, Summary};
use crate::intersection::{Intersections, Meeting};
use crate::math::scalar::{Scalar, cast, int, max};
use crate::options::{DEFAULT_BUDGET, Options};
use crate::pair::frame;
use crate::pair::report::Goal;
use crate::query::intersect::{Query, Workspace};
use crate::solver::Solver;

/// One question, restated in the scalar `H`: where two curves meet, or one meets itself.
///
/// `H` should have well more precision and range than the curves' own scalar.
#[derive(Clone, Debug)]
pub struct Verifier<H: Scalar, const D: usize> {
    a: Widened<H, D>,
    /// `None` for a curve against itself.
    b: Option<Widened<H, D>>,
    tolerance: H,
    /// The default tolerance of the curves' own scalar.
    resolution: H,
    /// The `epsilon()` of the curves' own scalar.
    low_epsilon: H,
    /// How far underflow in that scalar can move a point.
    low_underflow: H,
    budget: usize,
}

/// A curve in `H`.
#[derive(Clone, Debug)]
struct Widened<H: Scalar, const D: usize> {
    #[cfg(feature = "rug")]
    curve: crate::curve::AnyCurve<H, D>,
    /// Its spans, with the joints of the original. Ends that met within the rounding of the narrow
    /// scalar may be apart in `H`; they stay joined, or the question would be another.
    chain: Chain<H, D>,
}

impl<H: Scalar, const D: usize> Verifier<H, D> {
    /// For answers to `solver.intersect(a, b)`. The tolerance is the solver's, and the budget no
    /// less than the default.
    ///
    /// # Errors
    /// [`VerifyError::Inexact`] if the curves do not convert exactly.
    pub fn new<T: Scalar>(
        solver: &Solver<T, D>,
        a: &impl Curve<T, D>,
        b: &impl Curve<T, D>,
    ) -> Result<Self, VerifyError<H, D>> {
        let default = frame::tolerance(
            &a.curve_ref().summary(),
            &b.curve_ref().summary(),
            T::zero(),
        );
        Ok(Self::of(solver, widened(a)?, Some(widened(b)?), default))
    }

    /// For answers to `solver.self_intersections(curve)`.
    ///
    /// # Errors
    /// As for [`Verifier::new`].
    pub fn for_self_intersections<T: Scalar>(
        solver: &Solver<T, D>,
        curve: &impl Curve<T, D>,
    ) -> Result<Self, VerifyError<H, D>> {
        let default = self_tolerance(curve.curve_ref());
        Ok(Self::of(solver, widened(curve)?, None, default))
    }

    fn of<T: Scalar>(
        solver: &Solver<T, D>,
        mut a: Widened<H, D>,
        mut b: Option<Widened<H, D>>,
        default: T,
    ) -> Self {
        let low_epsilon = cast(T::epsilon());
        // For tiny curves the default underflows in `T`. The solver rescales and keeps it.
        let shape = |it: &Widened<H, D>| Summary {
            error: H::zero(),
            ..it.chain.summary
        };
        let fine = frame::tolerance(&shape(&a), &shape(b.as_ref().unwrap_or(&a)), H::zero());
        let resolution = max(cast(default), fine * (low_epsilon / H::epsilon()));
        let tolerance = max(cast(solver.options.tolerance), resolution);
        for Widened { chain, .. } in core::iter::once(&mut a).chain(&mut b) {
            chain.contours[0].closed |= chain.closes_within(tolerance);
        }
        Self {
            a,
            b,
            tolerance,
            resolution,
            low_epsilon,
            low_underflow: cast::<T, H>(T::min_positive_value()) * low_epsilon * int(D),
            budget: solver.options.budget.max(DEFAULT_BUDGET),
        }
    }

    /// The distance within which the curves are taken to meet.
    pub fn tolerance(&self) -> H {
        self.tolerance
    }

    /// Whether `statements` are a true and complete answer, and how accurate each is.
    ///
    /// They may be this crate's results, or [`Statement`]s or [`Claim`]s from anywhere, in any order.
    ///
    /// # Errors
    /// [`VerifyError::Budget`] or [`VerifyError::Search`] if the budget runs out. A disagreement is
    /// no error.
    pub fn audit(
        &self,
        statements: impl IntoIterator<Item: Into<Statement<H, D>>>,
    ) -> Result<Verification<H, D>, VerifyError<H, D>> {
        let inside = |statement: Statement<H, D>| Statement {
            claim: (statement.claim).with_parameters(|k, t| self.rounded_inside(k, t)),
            ..statement
        };
        self.judge(&Vec::from_iter(
            statements.into_iter().map(Into::into).map(inside),
        ))
    }

    /// Like [`Verifier::audit`], but a [`Claim`] has only a kind and a place.
    ///
    /// # Errors
    /// As for [`Verifier::audit`].
    pub fn check(
        &self,
        claims: impl IntoIterator<Item: Into<Claim<H, D>>>,
    ) -> Result<Verification<H, D>, VerifyError<H, D>> {
        self.audit(claims.into_iter().map(Into::<Claim<H, D>>::into))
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
        [&self.a.chain, &self.b.as_ref().unwrap_or(&self.a).chain]
    }
}

/// The default tolerance for self-intersections, which a search sets even if it cannot finish.
fn self_tolerance<T: Scalar, const D: usize>(curve: CurveRef<'_, T, D>) -> T {
    let mut found = Intersections::new();
    let mut query = Query {
        options: Options {
            budget: 1,
            ..Options::new()
        },
        goal: Goal::First,
        observer: None,
        workspace: &mut Workspace::new(),
        found: &mut found,
    };
    let _ = query.self_intersections(curve);
    found.tolerance()
}

fn widened<T: Scalar, H: Scalar, const D: usize>(
    original: &impl Curve<T, D>,
) -> Result<Widened<H, D>, VerifyError<H, D>> {
    let narrow = original.curve_ref().chain();
    let wide = original
        .to_any()
        .cast::<H>()
        .map_err(|_| VerifyError::Inexact)?;
    let returned = wide.cast::<T>().map_err(|_| VerifyError::Inexact)?;
    let shapes = |chain: &Chain<T, D>| -> Vec<_> {
        chain
            .spans()
            .iter()
            .map(|span| (span.range, span.curve.owned()))
            .collect()
    };
    if shapes(&narrow) != shapes(&returned.curve_ref().chain()) {
        return Err(VerifyError::Inexact);
    }
    let mut chain = Chain::new(
        wide.curve_ref().chain().store.clone(),
        narrow.contours.clone(),
    );
    chain.closes_itself = narrow.closes_itself;
    Ok(Widened {
        #[cfg(feature = "rug")]
        curve: wide,
        chain,
    })
}
