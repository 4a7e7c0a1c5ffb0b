//! Decides one box by its rail: trims it, bounds the gap in it, and says what is left.

use bernstein::gamma;

use super::outcome::Outcome;
use super::residual::{self, Effort, Matching};
use super::trim::{Margins, TrimmedPiece};
use crate::curve::control_polygon::ControlPolygon;
use crate::math::bounds::Bounds;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, min, ratio};
use crate::math::vector::{Each, add, axis, cross, dot, from_fn, norm, perpendicular, sub};
use crate::pair::Pair;
use crate::pair::cell::{cover_gap, neighbourhood, widest_gap};
use crate::pair::foot::nearest;
use crate::pair::rail::{Rail, rail_slope, unit};

/// The tolerance over the error that matching aims at. It affects only how often boxes are halved.
const MATCHING_SHARE: usize = 32;

/// One box in rail coordinates. The pair's `a` is the runner and its `b` the rail.
pub(super) struct Alignment<'a, T: Scalar, const D: usize> {
    pair: Pair<'a, T, D>,
    region: Region<T>,
    runner: TrimmedPiece<T, D>,
    rail: TrimmedPiece<T, D>,
}

impl<'a, T: Scalar, const D: usize> Alignment<'a, T, D> {
    /// Centres the pieces on the rail, so that later rounding is relative to their size, and turns
    /// `heading` into the first axis.
    pub(super) fn new(
        pair: Pair<'a, T, D>,
        region: Region<T>,
        pieces: [ControlPolygon<T, D>; 2],
        heading: [T; D],
    ) -> Self {
        let origin = add(pieces[1].first(), pieces[1].last()).each(half);
        let axes = basis(heading);
        let place = |mut polygon: ControlPolygon<T, D>, error: T| {
            for point in &mut polygon.points {
                let offset = sub(*point, origin);
                *point = axes.each(|direction| dot(direction, offset));
            }
            let rounding = gamma::<T>(2 * D + 2) * polygon.radius();
            TrimmedPiece::whole(polygon, error + rounding)
        };
        let [runner, rail] = pieces;
        Self {
            runner: place(runner, pair.a.section_error()),
            rail: place(rail, pair.b.section_error()),
            pair,
            region,
        }
    }

    /// `None` if the box is proved empty.
    pub(super) fn run(mut self, highest_degree: usize) -> Option<Outcome<T>> {
        let margin = Some(self.margin(&self.runner, &self.rail));
        let margins = Margins {
            along: margin,
            across: margin,
        };
        self.runner.trim(&self.rail.polygon.points, margins)?;
        self.trim_rail()?;
        // Where the pieces only meet end to end, the little that is left is flat.
        let is_stub = |piece: &TrimmedPiece<T, D>| {
            piece.window.width() * int(4) < T::one()
                && piece.polygon.length() <= neighbourhood(self.pair.tolerance)
        };
        if is_stub(&self.runner) && is_stub(&self.rail) {
            return Some(self.narrowed());
        }
        let fit = Rail::fit(
            self.rail.polygon.view(),
            axis(0),
            rail_slope(),
            self.pair.tolerance,
        );
        let Some((fit, mut gap)) = fit.and_then(|fit| Some((fit, self.gap(&fit, highest_degree)?)))
        else {
            return Some(self.narrowed());
        };

        // No point of the runner with a gap above `contact` is within tolerance of the rail.
        let contact = norm([T::one(), fit.slope]) * (self.reach() + self.errors());
        let clear = max(contact, cover_gap(self.pair.tolerance) - gap.error);
        trim_gap(&mut gap, clear)?;
        let beside = self.runner.window;
        if gap.window != Interval::unit() {
            self.runner.keep(gap.cover());
            self.trim_rail()?;
        }
        Some(if self.is_cell(&fit, &gap) {
            self.witnessed(gap, contact, beside)
        } else {
            self.narrowed()
        })
    }

    /// Whether each piece is near the other all along; see "Cell".
    fn is_cell(&self, fit: &Rail<T>, gap: &TrimmedPiece<T, D>) -> bool {
        let (runner, rail) = self.bounds();
        let overhang = max(
            (rail.lo[0] - runner.lo[0]).abs(),
            (rail.hi[0] - runner.hi[0]).abs(),
        ) + fit.backtrack;
        let across = gap.polygon.radius() + gap.error + fit.slope * overhang;
        norm([overhang, across]) + self.errors() <= widest_gap(self.pair.tolerance)
            && self.runs_one_way()
    }

    /// The cell, once it has a witness or is proved to need none. `gap` is that of the part `beside`
    /// of the runner.
    fn witnessed(
        &self,
        mut gap: TrimmedPiece<T, D>,
        contact: T,
        beside: Interval<T>,
    ) -> Outcome<T> {
        let (region, (runner, rail)) = (self.remaining(), self.bounds());
        let is_past_the_end = runner.least_gaps(&rail)[0] > self.reach() + self.errors();
        if is_past_the_end || trim_gap(&mut gap, contact).is_none() {
            return Outcome::Cell {
                region,
                witness: None,
            };
        }
        let near = self.witness_gap(contact + gap.error);
        let ends = [
            (gap.polygon.first(), gap.window.lo),
            (gap.polygon.last(), gap.window.hi),
        ];
        // Past the rail's end the gap is more than its part across the rail.
        let farthest = near + gap.error + half(self.pair.tolerance);
        let witness = |(_, s): ([T; D], T)| {
            let u = region.u.clamp(self.region.u.at(beside.at(s)));
            let v = nearest(&self.pair.b, region.v, self.pair.a.jet(u).point);
            let at = self.pair.sample(u, v);
            (at.gap() <= farthest + norm(self.pair.noise(&at))).then_some([u, v])
        };
        let mut close = ends.into_iter().filter(|&(point, _)| norm(point) <= near);
        match close.find_map(witness) {
            None => self.narrowed(),
            witness => Outcome::Cell { region, witness },
        }
    }

    /// The gap that a witness may have, if trimming proves only those above `threshold` clear.
    /// Smaller boxes lower the threshold, but none can remove the sections' errors.
    fn witness_gap(&self, threshold: T) -> T {
        let tolerance = self.pair.tolerance;
        let unavoidable = self.pair.a.section_error() + self.pair.b.section_error();
        // What a rail of the steepest slope multiplies errors by.
        let magnified = norm([T::one(), rail_slope()]);
        // A cut stops short by a sixteenth of its margin; twice that lets the trimmed end pass.
        let leeway = ratio::<T>(9, 8);
        let is_sharp = threshold <= (unavoidable + tolerance * leeway) * magnified;
        if is_sharp {
            threshold * leeway
        } else {
            tolerance
        }
    }

    fn bounds(&self) -> (Bounds<T, D>, Bounds<T, D>) {
        (
            Bounds::of(&self.runner.polygon.points),
            Bounds::of(&self.rail.polygon.points),
        )
    }

    fn errors(&self) -> T {
        self.runner.error + self.rail.error
    }

    /// How far from `obstacle` to cut `piece`, which adds its own error: at 2τ, and never
    /// nearer than is proved clear of the tolerance.
    fn margin(&self, piece: &TrimmedPiece<T, D>, obstacle: &TrimmedPiece<T, D>) -> T {
        max(
            self.reach() + obstacle.error,
            cover_gap(self.pair.tolerance) - piece.error,
        )
    }

    /// The tolerance as rail coordinates may show it: their axes are orthonormal only to rounding.
    fn reach(&self) -> T {
        self.pair.tolerance * (T::one() + gamma(64))
    }

    fn trim_rail(&mut self) -> Option<()> {
        let margins = Margins {
            along: Some(self.margin(&self.rail, &self.runner)),
            across: None,
        };
        self.rail.trim(&self.runner.polygon.points, margins)
    }

    /// The runner's offset across the rail. Its error bounds the difference from the true offset
    /// at the rail point level with it.
    fn gap(&self, fit: &Rail<T>, highest_degree: usize) -> Option<TrimmedPiece<T, D>> {
        let (runner, rail) = (&self.runner.polygon, &self.rail.polygon);
        let goal = self.pair.tolerance / int(MATCHING_SHARE);
        let (mut polygon, rounding) = if fit.slope * (runner.radius() + rail.radius()) <= goal {
            // The rail is straight, so any one point of it will do as the match.
            let mut offsets = runner.clone();
            offsets
                .points
                .iter_mut()
                .for_each(|point| *point = sub(*point, rail.first()));
            (offsets, gamma::<T>(1) * (runner.radius() + rail.radius()))
        } else if let Some(copy) = residual::of_copy(runner, rail, half(self.pair.tolerance)) {
            copy
        } else {
            Matching::fit(
                runner,
                rail,
                Effort {
                    slope: fit.slope,
                    goal,
                    highest_degree,
                },
            )?
            .residual(runner, rail)
        };
        let mut mismatch = T::zero();
        for point in &mut polygon.points {
            mismatch = max(mismatch, point[0].abs());
            point[0] = T::zero();
        }
        let error = fit.slope * (mismatch + rounding + fit.backtrack) + fit.slack + rounding;
        let is_usable = polygon
            .weights
            .iter()
            .all(|&w| w.is_finite() && w * w > T::min_positive_value())
            && polygon.points.iter().flatten().all(|x| x.is_finite());
        is_usable.then(|| TrimmedPiece::whole(polygon, error))
    }

    fn runs_one_way(&self) -> bool {
        let travel = |sign: T| {
            self.runner
                .polygon
                .legs()
                .fold(T::zero(), |sum, leg| sum + max(leg[0] * sign, T::zero()))
        };
        min(travel(T::one()), travel(-T::one())) <= self.pair.tolerance
    }

    fn remaining(&self) -> Region<T> {
        self.region
            .image(&Region {
                u: self.runner.cover(),
                v: self.rail.cover(),
            })
            .within(&self.region)
    }

    fn narrowed(&self) -> Outcome<T> {
        Outcome::Narrowed {
            region: self.remaining(),
            sizes: [self.runner.polygon.length(), self.rail.polygon.length()],
        }
    }
}

/// Cuts off the ends of `gap` that are above `level`. `None` if that is all of it.
fn trim_gap<T: Scalar, const D: usize>(gap: &mut TrimmedPiece<T, D>, level: T) -> Option<()> {
    gap.trim(
        &[[T::zero(); D]],
        Margins {
            along: None,
            across: Some(level),
        },
    )
}

/// Orthonormal axes, the first of which is the unit vector `heading`.
fn basis<T: Scalar, const D: usize>(heading: [T; D]) -> [[T; D]; D] {
    if D == 2 {
        return from_fn(|k| {
            if k == 0 {
                heading
            } else {
                perpendicular(heading)
            }
        });
    }
    let flattest = (1..D).fold(0, |best, k| {
        if heading[k].abs() < heading[best].abs() {
            k
        } else {
            best
        }
    });
    let second = unit(cross(heading, axis(flattest)));
    from_fn(|k| [heading, second, cross(heading, second)][k])
}
