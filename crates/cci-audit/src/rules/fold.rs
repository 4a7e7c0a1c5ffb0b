//! Where a curve turns back on itself; see "Corners".

use super::NEIGHBOURHOOD;
use super::stretch::Stretch;
use super::track::Track;
use crate::free_space::{Cover, Walk};
use crate::geometry::vector::{Vector, cross, dot, norm, scale};
use crate::geometry::{Place, Real, clamp, max, min};

/// The two sides of a turn at a joint, as far as rounding could join them.
pub(super) struct Turn<W> {
    /// The sine of the angle between their first legs, or 1 if that is obtuse.
    opening: W,
    /// The most that a leg leans from the first of its side, in the same measure.
    bend: W,
}

impl<W: Real> Turn<W> {
    /// Whether every right answer finds that it hides no loop.
    pub(super) fn is_corner(&self) -> bool {
        self.opening >= max(self.bend.times(16.0), W::of(1.0 / 32.0))
    }

    /// Whether the sides plainly leave along one tangent.
    fn is_cusp(&self) -> bool {
        self.opening <= self.bend.times(0.125)
    }
}

fn lean<W: Real>(p: Vector<W>, q: Vector<W>) -> W {
    if dot(p, q) > W::of(0.0) {
        norm(cross(p, q))
    } else {
        W::of(1.0)
    }
}

impl<W: Real> Stretch<'_, W> {
    /// The turn at the joint next to a place, if there is one and its fold stays on the two spans.
    pub(super) fn turn(&self, place: Place<W>) -> Option<Turn<W>> {
        let (question, shape) = (self.question, &self.question.a);
        let ([start, end], range) = (shape.limits(place[0]), shape.whole(place[0]).range);
        let is_here = |&x: &W| shape.is_near(place[0], x, question.tolerance.times(2.0));
        let joint = range.into_iter().find(is_here)?;
        let is_seam = joint == start || joint == end;
        let [before, after] = if is_seam { [end, start] } else { [joint; 2] };
        if is_seam && !shape.is_closed(joint) {
            return None;
        }
        let cover = self.at_level(min(question.resolution.times(4.0), self.loose.level));
        let walk = Walk::new(
            &cover,
            cover.tile_at([before, after])?,
            [before, after],
            [false, true],
            |_| true,
        );
        let way = walk.longest_way();
        let [back, on] = [0, 1].map(|k| way[0].travel(&way[way.len() - 1], k).size());
        if min(back, on) <= W::of(0.0) || max(back, on) >= W::of(1.0) {
            return None;
        }
        let side = |range, sign: f64| {
            let piece = shape.piece(range);
            let legs = piece.legs().filter(|&leg| norm(leg) > shape.noise());
            let legs = legs.map(|leg| scale(leg, W::of(sign) / norm(leg)));
            let first = if sign > 0.0 {
                legs.clone().next()
            } else {
                legs.clone().last()
            }?;
            Some((first, legs.map(|leg| lean(first, leg)).reduce(max)?))
        };
        let (behind, ahead) = (
            side([before - back, before], -1.0)?,
            side([after, after + on], 1.0)?,
        );
        Some(Turn {
            opening: lean(behind.0, ahead.0),
            bend: max(behind.1, ahead.1),
        })
    }

    /// Where the two sides of a curve's own neighbourhood part, if it is walked outward from `place`.
    pub(super) fn fold_end(&self, cover: &Cover<'_, W>, place: Place<W>) -> Option<Place<W>> {
        let is_ascending = place[0] <= place[1];
        let walk = Walk::new(
            cover,
            cover.tile_at(place)?,
            place,
            [!is_ascending, is_ascending],
            |_| true,
        );
        walk.longest_way().last().map(|step| step.place)
    }

    /// At the default tolerance a curve that stops and turns back has a result there.
    pub(super) fn lacks_cusp(&self, stop: W) -> bool {
        let (question, tolerance) = (self.question, self.question.tolerance);
        let is_long = |end| !question.is_own(end, tolerance.times(2.0 * NEIGHBOURHOOD));
        if tolerance > question.resolution
            || self.turn([stop; 2]).is_some_and(|it| !it.is_cusp())
            || !self.fold_end(&self.tight, [stop; 2]).is_some_and(is_long)
        {
            return false;
        }
        // A fold that passes a seam has its ends the other way round, and is let be.
        let Some(fold) = self.fold_end(self.loose, [stop; 2]).filter(|[u, v]| u <= v) else {
            return false;
        };
        let ends = self.tracks.iter().flat_map(Track::ends);
        let mut places = self
            .anchors
            .iter()
            .map(|anchor| anchor.spot.place)
            .chain(ends);
        !places.any(|place| place.iter().all(|&x| clamp(x, fold) == x))
    }
}
