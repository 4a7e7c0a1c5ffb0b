//! The curves that users build. All input is checked here, once; the solver trusts it.

mod any;
mod arc;
mod bezier;
mod builder;
mod bulge;
pub(crate) mod control_polygon;
mod definition;
mod ellipse;
mod error;
mod expansion;
mod knots;
mod part;
mod path;
mod ray;
mod spline;
mod store;
mod validate;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use nalgebra::{Point, SVector};

pub use any::AnyCurve;
pub use arc::{ArcDirection, ArcShape, ArcSize, Ellipse};
pub use bezier::Bezier;
pub(crate) use bezier::BezierRef;
pub use builder::SplineBuilder;
pub use error::{CurveError, MAX_DEGREE};
pub(crate) use expansion::Expansion;
pub(crate) use part::Part;
pub use path::{Path, Subpath};
pub use ray::Ray;
pub use spline::Spline;
#[cfg(any(feature = "kurbo", feature = "serde"))]
pub(crate) use store::Assembly;
pub use store::Span;
pub(crate) use store::{
    Address, Chain, Contour, ContourRef, Position, Section, SpanList, SpanRef, SpanStore, Summary,
};

use crate::math::region::Interval;
use crate::math::scalar::Scalar;
use crate::math::vector::divide;

/// Anything that can be intersected: a [`Bezier`], a [`Spline`], a [`Path`], an [`AnyCurve`], or
/// a reference to one. The trait is sealed.
pub trait Curve<T: Scalar, const D: usize>: Sealed<T, D> {
    /// What [`Curve::split_at`] cuts this curve into.
    type Part;

    /// The range of the curve's parameter.
    fn domain(&self) -> Interval<T> {
        match self.curve_ref() {
            CurveRef(Repr::Single(_)) => Interval::unit(),
            CurveRef(Repr::Chain(chain)) => chain.domain(),
        }
    }

    /// The point at parameter `t`, which is first brought into the domain. Where a curve jumps,
    /// this is the start of the later part.
    fn point_at(&self, t: T) -> Point<T, D> {
        let t = self.domain().clamp(t);
        Point::from(match self.curve_ref() {
            CurveRef(Repr::Single(bezier)) => bezier.polygon.point_at(t),
            CurveRef(Repr::Chain(chain)) => chain.unbroken().point_at(t),
        })
    }

    /// The derivative with respect to the curve's own parameter at `t`, which is first brought
    /// into the domain. At a knot or joint it is that of the later span.
    ///
    /// ```
    /// use cci::{Bezier, Curve, SVector};
    ///
    /// let arch = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
    /// assert_eq!(arch.derivative_at(0.25), SVector::from([2.0, 2.0]));
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    fn derivative_at(&self, t: T) -> SVector<T, D> {
        let span = match self.curve_ref() {
            CurveRef(Repr::Single(bezier)) => SpanRef::new(bezier, T::zero()),
            CurveRef(Repr::Chain(chain)) => chain.span_at(chain.domain().clamp(t)),
        };
        let (mut shape, range) = (span.polygon().owned(), span.range);
        shape.move_to_origin();
        divide(shape.expansion(range.fraction(t)).first, range.width()).into()
    }

    /// The curve as Bézier curves, in order, each with its share of the parameter.
    fn spans(&self) -> Cow<'_, [Span<T, D>]> {
        match self.curve_ref().0 {
            Repr::Single(bezier) => {
                Cow::Owned(alloc::vec![SpanRef::new(bezier, T::zero()).owned()])
            }
            Repr::Chain(chain) => Cow::Borrowed(chain.listed()),
        }
    }

    /// The size of the loop that closes where the curve meets itself at `u` and `v`: the longest
    /// side of the box round the part between them, to about a thousandth. On a closed curve it is
    /// the smaller way round. Measuring stops at `limit`, which is then the result. There is no
    /// size unless both parameters lie on one unbroken part.
    ///
    /// ```
    /// use cci::{Curve, Path};
    ///
    /// let corners = [[0.0, 0.0], [9.0, 0.0], [8.0, 1.0], [8.0, -9.0]];
    /// let corner = Path::<f64, 2>::polyline(corners)?;
    /// let knot = cci::self_intersections(&corner)?[0];
    /// assert!(corner.loop_size(knot.u(), knot.v(), 5.0).is_some_and(|size| size < 1.001));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn loop_size(&self, u: T, v: T, limit: T) -> Option<T> {
        self.curve_ref().chain().loop_size(u, v, limit)
    }

    /// The parts between the given parameters, in order. The parameters may come in any order;
    /// repeats and the ends of the domain make no cut.
    ///
    /// ```
    /// use cci::{Bezier, Curve};
    ///
    /// let arch = Bezier::<f64, 2>::new([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
    /// let line = Bezier::new([[0.0, 0.75], [2.0, 0.75]])?;
    /// let found = cci::intersect(&arch, &line)?;
    /// assert_eq!(arch.split_at(found.u_values())?.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`CurveError::InvalidCut`] for a parameter outside the domain.
    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Self::Part>, CurveError>;

    /// A copy of the curve in the type that holds every kind.
    fn to_any(&self) -> AnyCurve<T, D>;
}

pub(crate) use sealed::{CurveRef, Sealed};

mod sealed {
    use crate::math::scalar::Scalar;

    /// How the solver sees a curve.
    #[derive(Clone, Copy, Debug)]
    pub struct CurveRef<'a, T: Scalar, const D: usize>(pub(crate) super::Repr<'a, T, D>);

    /// Keeps [`Curve`](super::Curve) to this crate's types.
    pub trait Sealed<T: Scalar, const D: usize> {
        /// The curve as the solver sees it.
        #[doc(hidden)]
        fn curve_ref(&self) -> CurveRef<'_, T, D>;
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Repr<'a, T: Scalar, const D: usize> {
    Single(&'a Bezier<T, D>),
    Chain(&'a Chain<T, D>),
}

impl<'a, T: Scalar, const D: usize> CurveRef<'a, T, D> {
    #[inline]
    pub(crate) fn bezier(self) -> Option<&'a Bezier<T, D>> {
        match self.0 {
            Repr::Single(bezier) => Some(bezier),
            Repr::Chain(_) => None,
        }
    }

    #[inline]
    pub(crate) fn span_list(self) -> SpanList<'a, T, D> {
        match self.0 {
            Repr::Single(bezier) => SpanList::alone(bezier),
            Repr::Chain(chain) => chain.spans(),
        }
    }

    pub(crate) fn chain(self) -> Cow<'a, Chain<T, D>> {
        match self.0 {
            Repr::Single(bezier) => Cow::Owned(Chain::single(bezier)),
            Repr::Chain(chain) => Cow::Borrowed(chain),
        }
    }

    #[inline]
    pub(crate) fn summary(self) -> Summary<T, D> {
        match self.0 {
            Repr::Single(bezier) => bezier.summary(),
            Repr::Chain(chain) => chain.summary,
        }
    }
}

impl<T: Scalar, const D: usize, C: Curve<T, D>> Sealed<T, D> for &C {
    #[inline]
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        (**self).curve_ref()
    }
}

impl<T: Scalar, const D: usize, C: Curve<T, D>> Curve<T, D> for &C {
    type Part = C::Part;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<C::Part>, CurveError> {
        (**self).split_at(cuts)
    }

    fn to_any(&self) -> AnyCurve<T, D> {
        (**self).to_any()
    }
}
