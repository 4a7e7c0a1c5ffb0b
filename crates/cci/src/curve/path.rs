//! Paths of mixed segments.

use alloc::vec::Vec;
use core::ops::Range;

use nalgebra::Point;

use super::error::CurveError;
use super::{AnyCurve, Bezier, Chain, Contour, Curve, CurveRef, Repr, Sealed, Span, validate};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, cast, int};

/// Curves joined end to end. The parameter is a segment's index plus the position in that
/// segment, from 0 to 1.
///
/// A path has one or more [subpaths](Path::subpaths), each open or closed.
#[derive(Clone, Debug, PartialEq)]
pub struct Path<T: Scalar, const D: usize> {
    /// Bézier curves and splines, never paths.
    segments: Vec<AnyCurve<T, D>>,
    runs: Vec<Run>,
    chain: Chain<T, D>,
}

/// The segments of one subpath.
#[derive(Clone, Debug, PartialEq)]
struct Run {
    segments: Range<usize>,
    closed: bool,
}

/// An unbroken part of a [`Path`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subpath<'a, T: Scalar, const D: usize> {
    /// Its Bézier curves and splines, a closing line included.
    pub segments: &'a [AnyCurve<T, D>],
    /// Whether its end is joined to its start.
    pub closed: bool,
}

impl<T: Scalar, const D: usize> Path<T, D> {
    /// The open path through these segments. A path among them contributes its own segments.
    ///
    /// ```
    /// use cci::{Bezier, Curve, Path};
    ///
    /// let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0]];
    /// let sides = corners.windows(2).map(|ends| Bezier::<f64, 2>::new(ends.iter().copied()));
    /// let path = Path::open(sides.collect::<Result<Vec<_>, _>>()?)?;
    /// assert_eq!(path.point_at(1.5), [2.0, 1.0].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no segment, or one does not start within rounding of where the last ended.
    pub fn open(
        segments: impl IntoIterator<Item: Into<AnyCurve<T, D>>>,
    ) -> Result<Self, CurveError> {
        Self::unbroken(segments, T::zero())
    }

    /// The closed path through these segments. If they do not end where they start, a line is
    /// added as one more segment.
    ///
    /// # Errors
    /// As for [`Path::open`].
    pub fn closed(
        segments: impl IntoIterator<Item: Into<AnyCurve<T, D>>>,
    ) -> Result<Self, CurveError> {
        Self::open(segments)?.shut(T::zero())
    }

    /// One path with the subpaths of all these, such as a glyph with its holes. The segments are
    /// numbered straight through, so the parameter at which one subpath ends starts the next.
    ///
    /// # Errors
    /// If there is no path.
    pub fn compound(paths: impl IntoIterator<Item = Self>) -> Result<Self, CurveError> {
        let (mut segments, mut runs) = (Vec::new(), Vec::new());
        for path in paths {
            let shift = segments.len();
            runs.extend(path.runs.into_iter().map(|run| Run {
                segments: run.segments.start + shift..run.segments.end + shift,
                ..run
            }));
            segments.extend(path.segments);
        }
        Self::link(segments, runs, T::infinity())
    }

    /// The Bézier curves and splines of all subpaths, in order.
    pub fn segments(&self) -> &[AnyCurve<T, D>] {
        &self.segments
    }

    /// The unbroken parts of the path, in order.
    pub fn subpaths(&self) -> impl ExactSizeIterator<Item = Subpath<'_, T, D>> {
        self.runs.iter().map(|run| Subpath {
            segments: &self.segments[run.segments.clone()],
            closed: run.closed,
        })
    }

    /// The path with `map` applied to each control point; see [`Bezier::map_points`].
    ///
    /// # Errors
    /// If a new point is not finite.
    pub fn map_points<const E: usize>(
        &self,
        mut map: impl FnMut(Point<T, D>) -> Point<T, E>,
    ) -> Result<Path<T, E>, CurveError> {
        self.convert(&mut map, |number| number)
    }

    /// The path in another number type; see [`Bezier::cast`].
    ///
    /// # Errors
    /// If a number does not fit.
    pub fn cast<U: Scalar>(&self) -> Result<Path<U, D>, CurveError> {
        self.convert(&mut |point| point.map(cast), cast)
    }

    pub(super) fn convert<U: Scalar, const E: usize>(
        &self,
        point: &mut dyn FnMut(Point<T, D>) -> Point<U, E>,
        number: fn(T) -> U,
    ) -> Result<Path<U, E>, CurveError> {
        let segments = self
            .segments
            .iter()
            .map(|segment| segment.convert(point, number));
        Path::link(
            segments.collect::<Result<_, _>>()?,
            self.runs.clone(),
            U::infinity(),
        )
    }

    /// An open path whose joints may be `gap` apart, as well as by rounding.
    pub(crate) fn unbroken(
        segments: impl IntoIterator<Item: Into<AnyCurve<T, D>>>,
        gap: T,
    ) -> Result<Self, CurveError> {
        let mut all = Vec::new();
        for segment in segments {
            match segment.into() {
                AnyCurve::Path(path) => all.extend(path.segments),
                single => all.push(single),
            }
        }
        let run = Run {
            segments: 0..all.len(),
            closed: false,
        };
        Self::link(all, alloc::vec![run], gap)
    }

    /// Closes an unbroken path, with a line unless its ends are within `gap` or rounding.
    pub(crate) fn shut(self, gap: T) -> Result<Self, CurveError> {
        let Self {
            mut segments,
            chain,
            ..
        } = self;
        let last = chain.spans.len() - 1;
        if !(chain.joins(last, 0) || chain.gap(last, 0) <= gap) {
            let ends = [
                chain.spans[last].curve.polygon.last(),
                chain.spans[0].curve.polygon.first(),
            ];
            segments.push(Bezier::new(ends)?.into());
        }
        let run = Run {
            segments: 0..segments.len(),
            closed: true,
        };
        Self::link(segments, alloc::vec![run], T::infinity())
    }

    /// The widest gap at a joint. Mapping, casting or cutting a path can leave more than the
    /// constructors allow.
    #[cfg(feature = "serde")]
    pub(crate) fn widest_gap(&self) -> T {
        let joints = self.chain.contours.iter().flat_map(Contour::joints);
        joints.fold(T::zero(), |widest, [before, after]| {
            widest.max(self.chain.gap(before, after))
        })
    }

    /// `gap` is infinite if the joints were checked before.
    fn link(segments: Vec<AnyCurve<T, D>>, runs: Vec<Run>, gap: T) -> Result<Self, CurveError> {
        if segments.is_empty() {
            return Err(CurveError::Empty);
        }
        let (mut spans, mut firsts) = (Vec::new(), Vec::new());
        for (index, segment) in segments.iter().enumerate() {
            let (own, share) = (
                segment.domain(),
                Interval {
                    lo: int::<T>(index),
                    hi: int(index + 1),
                },
            );
            let place = |t: T| share.at(own.fraction(t));
            firsts.push(spans.len());
            spans.extend(segment.spans().iter().map(|span| Span {
                range: Interval {
                    lo: place(span.range.lo),
                    hi: place(span.range.hi),
                },
                parameter_error: if span.range == own {
                    T::zero()
                } else {
                    share.parameter_error()
                },
                ..span.clone()
            }));
        }
        firsts.push(spans.len());
        let contours = runs.iter().map(|run| Contour {
            spans: firsts[run.segments.start]..firsts[run.segments.end],
            closed: run.closed,
        });
        let mut chain = Chain::new(spans, contours.collect());
        for [before, after] in chain.contours.clone().iter().flat_map(Contour::joints) {
            if !(chain.joins(before, after) || chain.gap(before, after) <= gap) {
                let index = firsts.partition_point(|&first| first <= after) - 1;
                return Err(CurveError::Disconnected { index });
            }
            chain.absorb_gap(before, after);
        }
        Ok(Self {
            segments,
            runs,
            chain,
        })
    }

    /// The open paths into which `cuts` divide a chain, one segment for each span or part of one.
    pub(super) fn parts_of(
        chain: &Chain<T, D>,
        cuts: impl IntoIterator<Item = T>,
    ) -> Result<Vec<Self>, CurveError> {
        let mut paths = Vec::new();
        for range in validate::parts(chain.domain(), cuts)? {
            for contour in chain.contour_refs() {
                let shared = range.within(&contour.domain());
                if shared.lo < shared.hi {
                    let cut = |(span, part): (&Span<T, D>, _)| {
                        Bezier::checked(span.curve.polygon.section(part)).map(AnyCurve::from)
                    };
                    let segments = contour
                        .cover(shared)
                        .map(cut)
                        .collect::<Result<Vec<_>, _>>()?;
                    paths.push(Self::unbroken(segments, T::infinity())?);
                }
            }
        }
        Ok(paths)
    }
}

impl<T: Scalar, const D: usize> Sealed<T, D> for Path<T, D> {
    fn curve_ref(&self) -> CurveRef<'_, T, D> {
        CurveRef(Repr::Chain(&self.chain))
    }
}

impl<T: Scalar, const D: usize> Curve<T, D> for Path<T, D> {
    type Part = Self;

    fn split_at(&self, cuts: impl IntoIterator<Item = T>) -> Result<Vec<Self>, CurveError> {
        Self::parts_of(&self.chain, cuts)
    }

    fn to_any(&self) -> AnyCurve<T, D> {
        self.clone().into()
    }
}
