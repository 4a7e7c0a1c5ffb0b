//! Decides one box: trims it, bounds the gap in it, and says what is left.

use core::array::from_fn;

use bernstein::gamma;

use super::cells::Cell;
use super::residual::{Effort, Matching};
use super::trim::{Margins, TrimmedPiece};
use crate::curve::control_polygon::ControlPolygon;
use crate::math::bounds::Bounds;
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int, max, min, ratio};
use crate::math::vector::{add, axis, cross, dot, norm, perpendicular, sub};
use crate::pair::Pair;
use crate::pair::foot::nearest;
use crate::pair::rail::{Rail, thickness, unit};

/// What is left of a box.
pub(super) enum Outcome<T> {
    Empty,
    Cell(Cell<T>),
    /// All contact is in `region`, where the pieces have these sizes.
    Narrowed {
        region: Region<T>,
        sizes: [T; 2],
    },
}

impl<T: Scalar> Outcome<T> {
    fn swapped(self) -> Self {
        match self {
            Self::Empty => Self::Empty,
            Self::Cell(Cell { region, witness }) => Self::Cell(Cell {
                region: region.swapped(),
                witness: witness.map(|[u, v]| [v, u]),
            }),
            Self::Narrowed {
                region,
                sizes: [a, b],
            } => Self::Narrowed {
                region: region.swapped(),
                sizes: [b, a],
            },
        }
    }
}

pub(super) fn examine<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    region: Region<T>,
    highest_degree: usize,
) -> Outcome<T> {
    let (a, b) = (
        pair.a.polygon().section(region.u),
        pair.b.polygon().section(region.v),
    );
    let error = pair.a.section_error() + pair.b.section_error();
    if Bounds::of(&a.points).is_clear_of(&Bounds::of(&b.points), bridge(pair.tolerance) + error) {
        return Outcome::Empty;
    }
    // The straighter piece is the rail. Near a tie `b` is: it has the lower degree, so that if
    // one curve reparametrises the other by a polynomial, the matching is that polynomial.
    let (heading_a, heading_b) = (unit(a.chord()), unit(b.chord()));
    let outcome = if thickness(&a, heading_a) * int(4) < thickness(&b, heading_b) {
        Alignment::new(pair.swapped(), region.swapped(), [b, a], heading_a)
            .run(highest_degree)
            .map(Outcome::swapped)
    } else {
        Alignment::new(*pair, region, [a, b], heading_b).run(highest_degree)
    };
    outcome.unwrap_or(Outcome::Empty)
}

/// The gap above which contact is certainly broken; see "Cell".
fn bridge<T: Scalar>(tolerance: T) -> T {
    tolerance * ratio(9, 4)
}

/// One box in rail coordinates. The pair's `a` is the runner and its `b` the rail.
struct Alignment<'a, T: Scalar, const D: usize> {
    pair: Pair<'a, T, D>,
    region: Region<T>,
    runner: TrimmedPiece<T, D>,
    rail: TrimmedPiece<T, D>,
}

impl<'a, T: Scalar, const D: usize> Alignment<'a, T, D> {
    /// Centres the pieces on the rail, so that later rounding is relative to their size, and turns
    /// `heading` into the first axis.
    fn new(
        pair: Pair<'a, T, D>,
        region: Region<T>,
        pieces: [ControlPolygon<T, D>; 2],
        heading: [T; D],
    ) -> Self {
        let origin = add(pieces[1].first(), pieces[1].last()).map(half);
        let axes = basis(heading);
        let place = |mut polygon: ControlPolygon<T, D>, error: T| {
            for point in &mut polygon.points {
                let offset = sub(*point, origin);
                *point = axes.map(|direction| dot(direction, offset));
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
    fn run(mut self, highest_degree: usize) -> Option<Outcome<T>> {
        let tolerance = self.pair.tolerance;
        let along = self.reach() + self.rail.error;
        let margins = Margins {
            along: Some(along),
            across: Some(max(along, bridge(tolerance))),
        };
        self.runner.trim(&self.rail.polygon.points, margins)?;
        self.trim_rail()?;
        let fit = Rail::fit(&self.rail.polygon, axis(0), ratio(3, 4), tolerance);
        let Some((fit, mut gap)) = fit.and_then(|fit| Some((fit, self.gap(&fit, highest_degree)?)))
        else {
            return Some(self.narrowed());
        };

        // No point of the runner with a gap above `contact` is within tolerance of the rail.
        let errors = self.runner.error + self.rail.error;
        let contact = (T::one() + fit.slope * fit.slope).sqrt() * (self.reach() + errors);
        let centre = [[T::zero(); D]];
        let clear = max(contact, bridge(tolerance) - gap.error);
        gap.trim(
            &centre,
            Margins {
                along: None,
                across: Some(clear),
            },
        )?;
        let beside = self.runner.window;
        if gap.window != Interval::unit() {
            self.runner.keep(gap.cover());
            self.trim_rail()?;
        }
        let widest = self.overhang(&fit).hypot(gap.polygon.radius() + gap.error) + errors;
        if !(widest <= tolerance * ratio(15, 4) && self.runs_one_way()) {
            return Some(self.narrowed());
        }

        let region = self.remaining();
        if gap
            .trim(
                &centre,
                Margins {
                    along: None,
                    across: Some(contact),
                },
            )
            .is_none()
        {
            return Some(Outcome::Cell(Cell {
                region,
                witness: None,
            }));
        }
        // Smaller boxes would blur the threshold less, but no box can remove the sections' errors.
        let unavoidable = self.pair.a.section_error() + self.pair.b.section_error();
        let is_sharp = contact + gap.error <= unavoidable * ratio(5, 4) + tolerance * ratio(11, 8);
        let near = if is_sharp {
            (contact + gap.error) * ratio(9, 8)
        } else {
            tolerance
        };
        let ends = [
            (gap.polygon.first(), gap.window.lo),
            (gap.polygon.last(), gap.window.hi),
        ];
        let Some((_, s)) = ends.into_iter().find(|&(point, _)| norm(point) <= near) else {
            return Some(self.narrowed());
        };
        let u = self.region.u.at(beside.at(s));
        let v = nearest(&self.pair.b, region.v, self.pair.a.jet(u).point);
        Some(Outcome::Cell(Cell {
            region,
            witness: Some([u, v]),
        }))
    }

    /// The tolerance as rail coordinates may show it: their axes are orthonormal only to rounding.
    fn reach(&self) -> T {
        self.pair.tolerance * (T::one() + gamma(64))
    }

    fn trim_rail(&mut self) -> Option<()> {
        let margins = Margins {
            along: Some(self.reach() + self.runner.error),
            across: None,
        };
        self.rail.trim(&self.runner.polygon.points, margins)
    }

    /// The runner's offset across the rail. Its error bounds the difference from the true offset
    /// at the rail point level with it.
    fn gap(&self, fit: &Rail<T>, highest_degree: usize) -> Option<TrimmedPiece<T, D>> {
        let (runner, rail) = (&self.runner.polygon, &self.rail.polygon);
        let goal = self.pair.tolerance / int(32);
        let (mut polygon, rounding) = if fit.slope * (runner.radius() + rail.radius()) <= goal {
            // The rail is straight, so any one point of it will do as the match.
            let mut offsets = runner.clone();
            offsets
                .points
                .iter_mut()
                .for_each(|point| *point = sub(*point, rail.first()));
            (offsets, gamma::<T>(1) * (runner.radius() + rail.radius()))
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

    /// How far the runner sticks out past the ends of the rail.
    fn overhang(&self, fit: &Rail<T>) -> T {
        let (runner, rail) = (
            Bounds::of(&self.runner.polygon.points),
            Bounds::of(&self.rail.polygon.points),
        );
        max(
            T::zero(),
            max(rail.lo[0] - runner.lo[0], runner.hi[0] - rail.hi[0]) + fit.backtrack,
        )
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
