//! What every kind of curve offers.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use nalgebra::{Point, SVector};

use super::{AnyCurve, Bezier, CurveError, CurveRef, Path, Repr, Span, SpanRef, Spline, validate};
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

/// Keeps [`Curve`] to this crate's types.
pub trait Sealed<T: Scalar, const D: usize> {
    /// The curve as the solver sees it.
    #[doc(hidden)]
    fn curve_ref(&self) -> CurveRef<'_, T, D>;
}

impl<T: Scalar, const D: usize> Sealed<T, D> for Bezier<T, D> {
    #[inline]
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        CurveRef(Repr::Single(self))
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for Bezier<T, D> {
    type Part = Self;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Self>, CurveError> {
        let parts = validate::parts(Interval::unit(), cuts)?;
        parts
            .into_iter()
            .map(|range| Self::checked(self.polygon.section(range)))
            .collect()
    }

    fn to_any(&self) -> AnyCurve<T, D> {
        self.clone().into()
    }
}

impl<T: Scalar, const D: usize> Sealed<T, D> for Spline<T, D> {
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        CurveRef(Repr::Chain(&self.chain))
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for Spline<T, D> {
    type Part = Path<T, D>;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Path<T, D>>, CurveError> {
        Path::parts_of(&self.chain, cuts)
    }

    fn to_any(&self) -> AnyCurve<T, D> {
        self.clone().into()
    }
}

impl<T: Scalar, const D: usize> Sealed<T, D> for Path<T, D> {
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        CurveRef(Repr::Chain(self.chain()))
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for Path<T, D> {
    type Part = Self;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Self>, CurveError> {
        Self::parts_of(self.chain(), cuts)
    }

    fn to_any(&self) -> AnyCurve<T, D> {
        self.clone().into()
    }
}

impl<T: Scalar, const D: usize> Sealed<T, D> for AnyCurve<T, D> {
    #[inline]
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        match self {
            Self::Bezier(curve) => curve.curve_ref(),
            Self::Spline(curve) => curve.curve_ref(),
            Self::Path(curve) => curve.curve_ref(),
        }
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for AnyCurve<T, D> {
    type Part = Self;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Self>, CurveError> {
        Ok(match self {
            Self::Bezier(curve) => curve.split_at(cuts)?.into_iter().map(Self::from).collect(),
            Self::Spline(curve) => curve.split_at(cuts)?.into_iter().map(Self::from).collect(),
            Self::Path(curve) => curve.split_at(cuts)?.into_iter().map(Self::from).collect(),
        })
    }

    fn to_any(&self) -> Self {
        self.clone()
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
