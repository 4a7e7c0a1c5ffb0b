//! Sides in the plane: how a closed curve winds about a point, and which way one curve crosses
//! another. Both count the turns of a loop that is proved to miss the origin.

mod direction;

pub use direction::Direction;
pub(crate) use direction::directions;

use super::distance::nearest;
use crate::curve::{Bezier, CurveRef};
use crate::error::Error;
use crate::math::scalar::{Scalar, max};
use crate::math::vector::distance;
use crate::options::Options;
use crate::pair::frame::{self, Frame};
use crate::pair::turns::Turns;

/// Where a point lies with respect to a closed plane curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Winding {
    /// The curve goes round the point this many times. A turn from the x axis towards the y axis
    /// counts as 1, and one the other way as −1.
    Number(i64),
    /// The point is within the tolerance of the curve.
    Boundary,
}

impl Winding {
    /// Whether the point is inside by the non-zero rule. One on the boundary is not.
    pub fn is_nonzero(self) -> bool {
        matches!(self, Self::Number(turns) if turns != 0)
    }

    /// Whether the point is inside by the even-odd rule. One on the boundary is not.
    pub fn is_odd(self) -> bool {
        matches!(self, Self::Number(turns) if turns % 2 != 0)
    }
}

/// See "Winding number".
pub(crate) fn winding<T: Scalar>(
    curve: CurveRef<'_, T, 2>,
    point: [T; 2],
    options: &Options<T>,
) -> Result<Winding, Error<T, 2>> {
    Error::check_point(&point)?;
    let (chain, centre) = (curve.chain(), Bezier::new([point])?.summary());
    let default = frame::tolerance(&chain.summary, &centre, T::zero());
    let frame = Frame::new(&chain.summary, &centre, default);
    // Whether a curve is closed must not depend on how far away the point is.
    let own = Frame::new(&chain.summary, &chain.summary, T::zero());
    let closing = own.length(frame::tolerance(
        &chain.summary,
        &chain.summary,
        options.tolerance,
    ));
    let mut tolerance = max(default, options.tolerance);
    for (subpath, contour) in chain.contour_refs().enumerate().filter(|it| !it.1.closed) {
        let (first, last) = (contour.spans.first(), contour.spans.last());
        let [start, end] = [first.curve.polygon.first(), last.curve.polygon.last()];
        let gap = distance(own.point(start), own.point(end));
        if gap > closing {
            return Err(Error::Open { subpath });
        }
        tolerance = max(tolerance, own.restored_length(gap));
    }
    let sharp = Options {
        tolerance: T::zero(),
        ..*options
    };
    if nearest(curve, point, &sharp, tolerance)?.is_some() {
        return Ok(Winding::Boundary);
    }
    let centre = frame.point(point);
    let turns = chain.contour_refs().map(|contour| {
        let start = frame.point(contour.spans.first().curve.polygon.first());
        let mut turns = Turns::new(&frame, centre, T::one(), T::zero());
        turns.spans(&contour, contour.hierarchy().root())?;
        turns.step(start).map(|()| turns.count)
    });
    // Counting fails only where the curve is within rounding of the point.
    Ok(turns
        .sum::<Option<i64>>()
        .map_or(Winding::Boundary, Winding::Number))
}
