//! Paths of mixed segments, and the type that holds any curve. Each can contain the other.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use nalgebra::Point;

use super::error::CurveError;
use super::store::{Assembled, Assembly, Lazy};
use super::{Bezier, Chain, Contour, Spline, validate};
use crate::math::scalar::{Scalar, cast};

/// Curves joined end to end. The parameter is a segment's index plus the position in that
/// segment, from 0 to 1.
///
/// A path has one or more [subpaths](Path::subpaths), each open or closed.
#[derive(Clone, PartialEq)]
pub struct Path<T: Scalar, const D: usize> {
    assembled: Box<Assembled<T, D>>,
    /// Made when first asked for, since no query needs it and it doubles the memory.
    listing: Lazy<T, Listing<T, D>>,
}

#[derive(Clone)]
struct Listing<T: Scalar, const D: usize> {
    /// Bézier curves and splines, never paths.
    segments: Vec<AnyCurve<T, D>>,
    /// The segments of each subpath.
    subpaths: Vec<Range<usize>>,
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
        let mut assembly = Self::assembly_of(segments);
        assembly.end(false, T::zero())?;
        Self::new(assembly)
    }

    /// The closed path through these segments. If they do not end where they start, a line is
    /// added as one more segment.
    ///
    /// # Errors
    /// As for [`Path::open`].
    pub fn closed(
        segments: impl IntoIterator<Item: Into<AnyCurve<T, D>>>,
    ) -> Result<Self, CurveError> {
        let mut assembly = Self::assembly_of(segments);
        assembly.end(true, T::zero())?;
        Self::new(assembly)
    }

    /// The open path of the line segments from each of these points to the next.
    ///
    /// ```
    /// use cci::{Curve, Path};
    ///
    /// let hook = Path::<f64, 2>::polyline([[0.0, 0.0], [2.0, 0.0], [2.0, 2.0]])?;
    /// assert_eq!(hook.point_at(1.5), [2.0, 1.0].into());
    /// # Ok::<(), cci::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If there are fewer than two points, or a coordinate is not finite.
    pub fn polyline(
        points: impl IntoIterator<Item: Into<Point<T, D>>>,
    ) -> Result<Self, CurveError> {
        let mut assembly = Self::assembly_through(points)?;
        assembly.end(false, T::zero())?;
        Self::new(assembly)
    }

    /// The [polyline](Path::polyline) through these points, [closed](Path::closed). The first
    /// point may be repeated at the end, but need not be.
    ///
    /// ```
    /// use cci::Path;
    ///
    /// let bow_tie = Path::<f64, 2>::polygon([[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]])?;
    /// let knot = cci::self_intersections(&bow_tie)?[0];
    /// assert_eq!((knot.u(), knot.v()), (0.5, 2.5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Path::polyline`].
    pub fn polygon(points: impl IntoIterator<Item: Into<Point<T, D>>>) -> Result<Self, CurveError> {
        let mut assembly = Self::assembly_through(points)?;
        assembly.end(true, T::zero())?;
        Self::new(assembly)
    }

    /// One path with the subpaths of all these, such as a glyph with its holes. The segments are
    /// numbered straight through, so the parameter at which one subpath ends starts the next.
    ///
    /// # Errors
    /// If there is no path.
    pub fn compound(paths: impl IntoIterator<Item = Self>) -> Result<Self, CurveError> {
        let mut assembly = Assembly::new(0);
        for path in paths {
            path.copy_into(&mut assembly, Ok)?;
        }
        Self::new(assembly)
    }

    /// The Bézier curves and splines of all subpaths, in order.
    ///
    /// A path stores its points in a compact form. The first call of this or of
    /// [`Path::subpaths`] lists the segments too, and the list is kept.
    pub fn segments(&self) -> &[AnyCurve<T, D>] {
        &self.listing().segments
    }

    /// The unbroken parts of the path, in order.
    pub fn subpaths(&self) -> impl ExactSizeIterator<Item = Subpath<'_, T, D>> {
        let Listing { segments, subpaths } = self.listing();
        (subpaths.iter().zip(self.contours())).map(|(range, contour)| Subpath {
            segments: &segments[range.clone()],
            closed: contour.closed,
        })
    }

    /// The same path, run from its end to its start. With n segments, its point at t is this one's at n − t.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut assembly = Assembly::new(self.chain().store.len());
        let ended = self.contours().iter().rev().try_for_each(|contour| {
            for segment in Vec::from_iter(self.segments_of(contour)).into_iter().rev() {
                Self::add(
                    &mut assembly,
                    match segment {
                        AnyCurve::Bezier(curve) => curve.reversed().into(),
                        AnyCurve::Spline(curve) => {
                            Spline::defined_by(curve.definition.reversed())?.into()
                        }
                        AnyCurve::Path(path) => path.reversed().into(),
                    },
                );
            }
            assembly.end(contour.closed, T::infinity())
        });
        (ended.and_then(|()| Self::new(assembly))).expect("the same segments made a path before")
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
        let mut assembly = Assembly::new(self.assembled.chain.store.len());
        self.copy_into(&mut assembly, |segment| segment.convert(point, number))?;
        Path::new(assembly)
    }

    pub(crate) fn new(assembly: Assembly<T, D>) -> Result<Self, CurveError> {
        let mut path = Self {
            assembled: Box::new(assembly.finish()?),
            listing: Lazy::new(),
        };
        path.listing = Lazy::prepare(|| path.list());
        Ok(path)
    }

    /// Adds a curve, or each segment of a path, to the current subpath.
    #[inline]
    pub(crate) fn add(assembly: &mut Assembly<T, D>, curve: AnyCurve<T, D>) {
        match curve {
            AnyCurve::Bezier(curve) => assembly.add_bezier(&curve),
            AnyCurve::Spline(curve) => assembly.add_spline(curve.chain.spans(), curve.definition),
            AnyCurve::Path(path) => path.add_segments(assembly),
        }
    }

    fn add_segments(&self, assembly: &mut Assembly<T, D>) {
        for segment in self.contours().iter().flat_map(|it| self.segments_of(it)) {
            Self::add(assembly, segment);
        }
    }

    fn assembly_of(segments: impl IntoIterator<Item: Into<AnyCurve<T, D>>>) -> Assembly<T, D> {
        let segments = segments.into_iter();
        let mut assembly = Assembly::new(segments.size_hint().0);
        segments.for_each(|segment| Self::add(&mut assembly, segment.into()));
        assembly
    }

    fn assembly_through(
        points: impl IntoIterator<Item: Into<Point<T, D>>>,
    ) -> Result<Assembly<T, D>, CurveError> {
        let points = validate::points(points.into_iter())?;
        if points.len() == 1 {
            return Err(CurveError::TooFewPoints {
                degree: 1,
                found: 1,
            });
        }
        Ok(Assembly::through(points.into_vec()))
    }

    /// Adds each subpath, with its segments mapped. Its joints were checked before.
    fn copy_into<U: Scalar, const E: usize>(
        &self,
        assembly: &mut Assembly<U, E>,
        mut map: impl FnMut(AnyCurve<T, D>) -> Result<AnyCurve<U, E>, CurveError>,
    ) -> Result<(), CurveError> {
        for contour in self.contours() {
            for segment in self.segments_of(contour) {
                Path::add(assembly, map(segment)?);
            }
            assembly.end(contour.closed, U::infinity())?;
        }
        Ok(())
    }

    pub(super) fn chain(&self) -> &Chain<T, D> {
        &self.assembled.chain
    }

    fn contours(&self) -> &[Contour] {
        &self.chain().contours
    }

    /// The segments that were added to make a contour.
    fn segments_of(&self, contour: &Contour) -> impl Iterator<Item = AnyCurve<T, D>> {
        let Assembled { chain, splines } = &*self.assembled;
        let mut spans = contour.spans.clone();
        let earlier = splines.partition_point(|spline| spline.spans.start < spans.start);
        let mut splines = splines[earlier..].iter().peekable();
        core::iter::from_fn(move || {
            let span = spans.next()?;
            let Some(spline) = splines.next_if(|spline| spline.spans.start == span) else {
                return Some(chain.store.get(span).curve.owned().into());
            };
            spans.start = spline.spans.end;
            let spline = Spline::defined_by(spline.definition.clone());
            Some(spline.expect("this definition made a spline before").into())
        })
    }

    fn listing(&self) -> &Listing<T, D> {
        self.listing.get(|| self.list())
    }

    fn list(&self) -> Listing<T, D> {
        let (mut segments, mut subpaths) = (Vec::new(), Vec::new());
        for contour in self.contours() {
            let first = segments.len();
            segments.extend(self.segments_of(contour));
            subpaths.push(first..segments.len());
        }
        Listing { segments, subpaths }
    }

    /// The widest gap at a joint. Mapping, casting or cutting a path can leave more than the
    /// constructors allow.
    #[cfg(feature = "serde")]
    pub(crate) fn widest_gap(&self) -> T {
        let spans = &self.assembled.chain.store;
        let joints = self.contours().iter().flat_map(Contour::joints);
        joints.fold(T::zero(), |widest, [before, after]| {
            widest.max(spans.get(before).gap(&spans.get(after)))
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
                    let mut assembly = Assembly::new(0);
                    for (span, part) in contour.cover(shared) {
                        assembly.add_bezier(&Bezier::checked(span.curve.polygon.section(part))?);
                    }
                    assembly.end(false, T::infinity())?;
                    paths.push(Self::new(assembly)?);
                }
            }
        }
        Ok(paths)
    }
}

impl<T: Scalar, const D: usize> fmt::Debug for Path<T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Path").field(&self.assembled).finish()
    }
}

/// Any kind of curve, for mixed collections and for the segments of a [`Path`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyCurve<T: Scalar, const D: usize> {
    /// A Bézier curve.
    Bezier(Bezier<T, D>),
    /// A B-spline, a NURBS curve or an arc.
    Spline(Spline<T, D>),
    /// A path.
    Path(Path<T, D>),
}

impl<T: Scalar, const D: usize> AnyCurve<T, D> {
    /// The curve with `map` applied to each control point; see [`Bezier::map_points`].
    ///
    /// # Errors
    /// If a new point is not finite.
    pub fn map_points<const E: usize>(
        &self,
        mut map: impl FnMut(Point<T, D>) -> Point<T, E>,
    ) -> Result<AnyCurve<T, E>, CurveError> {
        self.convert(&mut map, |number| number)
    }

    /// The curve in another number type; see [`Bezier::cast`].
    ///
    /// # Errors
    /// If a number does not fit.
    pub fn cast<U: Scalar>(&self) -> Result<AnyCurve<U, D>, CurveError> {
        self.convert(&mut |point| point.map(cast), cast)
    }

    pub(super) fn convert<U: Scalar, const E: usize>(
        &self,
        point: &mut dyn FnMut(Point<T, D>) -> Point<U, E>,
        number: fn(T) -> U,
    ) -> Result<AnyCurve<U, E>, CurveError> {
        Ok(match self {
            Self::Bezier(curve) => curve.convert(point, number)?.into(),
            Self::Spline(curve) => curve.convert(point, number)?.into(),
            Self::Path(curve) => curve.convert(point, number)?.into(),
        })
    }
}

impl<T: Scalar, const D: usize> From<Bezier<T, D>> for AnyCurve<T, D> {
    fn from(curve: Bezier<T, D>) -> Self {
        Self::Bezier(curve)
    }
}

impl<T: Scalar, const D: usize> From<Spline<T, D>> for AnyCurve<T, D> {
    fn from(curve: Spline<T, D>) -> Self {
        Self::Spline(curve)
    }
}

impl<T: Scalar, const D: usize> From<Path<T, D>> for AnyCurve<T, D> {
    fn from(curve: Path<T, D>) -> Self {
        Self::Path(curve)
    }
}
