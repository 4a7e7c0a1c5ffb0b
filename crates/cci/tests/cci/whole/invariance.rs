//! The answer depends on the shapes, not on how they are cut, run or named.

use std::cell::Cell;

use cci::{AnyCurve, Bezier, Curve, Intersection, Kind, Passage, Path, Solver, Spline};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use super::shapes::*;
use crate::support::*;

every_scalar!(
    plane_answers_survive_changes_of_form,
    space_answers_survive_changes_of_form,
    closed_curves_change_sides_evenly
);

/// A uniform spline inside the cube [−1, 1]. A closed one repeats its first points.
#[derive(Clone, Debug)]
struct Shape<T, const D: usize> {
    degree: usize,
    points: Vec<[T; D]>,
    closed: bool,
}

impl<T: Real, const D: usize> Shape<T, D> {
    fn random(random: &mut Random) -> Self {
        let degree = [1, 1, 2, 3][random.below(4)];
        let count = degree + 2 + random.below(3);
        let points = (0..count)
            .map(|_| std::array::from_fn(|_| num(random.between(-1.0, 1.0))))
            .collect();
        Self {
            degree,
            points,
            closed: random.coin(),
        }
    }

    /// Another shape, which mostly shares some points with this one, exactly or up to `noise`.
    fn partner(&self, random: &mut Random, noise: f64) -> Self {
        let mut other = Self::random(random);
        if D == 3 || random.coin() {
            let noise = noise * random.below(2) as f64;
            let shared = &self.points[random.below(self.points.len())..];
            other.points.splice(1..1, random.nudged(shared, noise));
            other.points.truncate(7);
            other.degree = self.degree;
        }
        other
    }

    fn spline(&self) -> Spline<T, D> {
        let points = self
            .points
            .iter()
            .chain(&self.points[..self.degree * usize::from(self.closed)]);
        let knots = (0..=points.clone().count() + self.degree).map(|k| num(k as f64));
        Spline::new(self.degree, knots, points.copied()).unwrap()
    }

    /// The same shape in each other form.
    fn forms(&self, random: &mut Random) -> [AnyCurve<T, D>; 3] {
        let (spline, mut turned) = (self.spline(), self.clone());
        turned.points.reverse();
        turned.points.rotate_left(usize::from(self.closed));
        let domain = spline.domain();
        let knot =
            |random: &mut Random| domain.lo + domain.width() * num(random.between(0.01, 0.99));
        let refined = (0..4).fold(spline.clone(), |spline, _| with_knot(&spline, knot(random)));

        let mut segments: Vec<Bezier<T, D>> = Vec::new();
        for span in spline.spans().iter() {
            let cuts: Vec<T> = (0..random.below(4))
                .map(|_| num(random.between(0.01, 0.99)))
                .collect();
            segments.extend(span.curve.split_at(cuts).unwrap());
        }
        let seam = random.below(segments.len()) * usize::from(self.closed);
        segments.rotate_left(seam);
        let path = if self.closed {
            Path::closed(segments)
        } else {
            Path::open(segments)
        };
        [turned.spline().into(), refined.into(), path.unwrap().into()]
    }
}

/// Boehm's knot insertion.
fn with_knot<T: Real, const D: usize>(spline: &Spline<T, D>, knot: T) -> Spline<T, D> {
    let (degree, mut knots) = (spline.degree(), spline.knots().to_vec());
    let mut points: Vec<[T; D]> = spline.points().map(Into::into).collect();
    let last = knots.partition_point(|&other| other <= knot) - 1;
    let blend = |i: usize| -> [T; D] {
        let share = (knot - knots[i]) / (knots[i + degree] - knots[i]);
        std::array::from_fn(|k| points[i - 1][k] + (points[i][k] - points[i - 1][k]) * share)
    };
    let blended: Vec<_> = (last + 1 - degree..=last).map(blend).collect();
    points.splice(last + 1 - degree..last, blended);
    knots.insert(last + 1, knot);
    Spline::new(degree, knots, points).unwrap()
}

/// From the default, for which zero stands, to a tenth of the shapes' size.
fn tolerance<T: Real>(random: &mut Random) -> f64 {
    let least = (T::epsilon().to_f64().unwrap() * 1e4).max(1e-10);
    [0.0, random.size(least, 0.2), random.size(0.002, 0.2)][random.below(3)]
}

fn answer<T: Real, const D: usize>(
    a: &AnyCurve<T, D>,
    b: Option<&AnyCurve<T, D>>,
    tolerance: T,
) -> (Vec<Intersection<T, D>>, T) {
    let mut solver = Solver::new().with_tolerance(tolerance).unwrap_or_default();
    let found = match b {
        Some(b) => solver.intersect(a, b),
        None => solver.self_intersections(a),
    };
    let found = found.unwrap();
    (found.to_vec(), found.tolerance())
}

/// What a change of form must keep: the results, and the seams at which overlaps may be cut.
struct Answer<T: Real, const D: usize> {
    found: Vec<Intersection<T, D>>,
    seams: Vec<[T; D]>,
    /// For each meeting, how far its bounds reach from its point.
    sizes: Vec<T>,
}

impl<T: Real, const D: usize> Answer<T, D> {
    fn of(a: &AnyCurve<T, D>, b: Option<&AnyCurve<T, D>>, tolerance: T) -> Self {
        let found = answer(a, b, tolerance).0;
        let size = |result: &Intersection<T, D>| {
            let Some(meeting) = result.meeting() else {
                return T::zero();
            };
            let (domain, range) = (a.domain(), meeting.bounds.u);
            let wrapped = |t: T| {
                if domain.contains(t) {
                    t
                } else {
                    t - ((t - domain.lo) / domain.width()).floor() * domain.width()
                }
            };
            let samples = (0..=8).map(|k| range.lo + range.width() * fraction(k, 8));
            samples
                .map(|t| distance(a.point_at(wrapped(t)), meeting.point).min(num(4.0)))
                .fold(T::zero(), T::max)
        };
        Self {
            sizes: found.iter().map(size).collect(),
            seams: [Some(a), b]
                .into_iter()
                .flatten()
                .map(|curve| curve.point_at(curve.domain().lo).into())
                .collect(),
            found,
        }
    }

    /// Whether each result has its like in `other`, no further than `slack` and its own size away.
    fn is_in(&self, other: &Self, slack: T) -> bool {
        let ends = |answer: &Self| -> Vec<[T; D]> {
            answer
                .found
                .iter()
                .filter_map(Intersection::overlap)
                .flat_map(|o| [o.start.point.into(), o.end.point.into()])
                .collect()
        };
        let (ours, theirs) = (ends(self), ends(other));
        let is_end = |&end: &[T; D]| {
            theirs
                .iter()
                .chain(&self.seams)
                .any(|&known| distance(known, end) <= slack)
        };
        let has_like = |(result, &size): (&Intersection<T, D>, &T)| {
            let is_like = |like: &Intersection<T, D>| {
                (like.kind(), passages(&[*like])) == (result.kind(), passages(&[*result]))
                    && (like.kind() == Kind::Overlap
                        || distance(like.point(), result.point()) <= slack + size)
            };
            other.found.iter().any(is_like)
        };
        let meetings = |answer: &Self| {
            answer
                .found
                .iter()
                .filter_map(Intersection::meeting)
                .count()
        };
        meetings(self) == meetings(other)
            && ours.iter().all(is_end)
            && self.found.iter().zip(&self.sizes).all(has_like)
    }

    fn is_like(&self, other: &Self, slack: T) -> bool {
        self.is_in(other, slack) && other.is_in(self, slack)
    }
}

fn assert_invariant<T: Real, const D: usize>(count: u32) {
    let compared = Cell::new(0);
    check(count, any::<u64>(), |seed| {
        let random = &mut Random(seed);
        let requested = tolerance::<T>(random);
        let first = Shape::<T, D>::random(random);
        let second = (random.below(4) > 0).then(|| first.partner(random, requested / 4.0));
        let (a, b) = (
            first.spline().into(),
            second.as_ref().map(|shape| AnyCurve::from(shape.spline())),
        );
        let tolerance = answer(&a, b.as_ref(), num(requested)).1;
        let given = Answer::of(&a, b.as_ref(), num(requested));

        if let Some(b) = &b {
            let mut mirrored: Vec<_> = answer(b, Some(&a), num(requested)).0;
            for result in &given.found {
                let mirrors = |other: &Intersection<T, D>| match (result.overlap(), other.overlap())
                {
                    (Some(o), Some(p)) => [o.start, o.end]
                        .iter()
                        .all(|e| [p.start, p.end].iter().any(|f| (e.u, e.v) == (f.v, f.u))),
                    _ => {
                        (result.kind(), result.u(), result.v(), passages(&[*result]))
                            == (other.kind(), other.v(), other.u(), passages(&[*other]))
                    }
                };
                mirrored.swap_remove(mirrored.iter().position(mirrors).expect("swapping mirrors"));
            }
            assert_eq!(mirrored, []);
        }
        // Places whose gap is between one and four tolerances may differ. Such a place shows as a
        // change in the answer as the tolerance runs over that range.
        let slack = tolerance * num(16.0);
        let is_steady = |factor: f64| {
            given.is_like(
                &Answer::of(&a, b.as_ref(), tolerance * num(factor)),
                slack * num(factor.max(1.0)),
            )
        };
        if ![0.5, 2.0, 4.0].into_iter().all(is_steady) {
            return;
        }
        compared.set(compared.get() + 1);
        let forms_of_b = second.map(|shape| shape.forms(random));
        for (k, form) in first.forms(random).iter().enumerate() {
            let other = Answer::of(
                form,
                forms_of_b
                    .as_ref()
                    .map(|forms| &forms[(k + seed as usize) % 3]),
                num(requested),
            );
            assert!(
                given.is_like(&other, slack),
                "form {k} at {tolerance}: {:#?} against {:#?}",
                given.found,
                other.found
            );
        }
    });
    assert!(
        compared.get() * 2 >= count,
        "only {} of {count} pairs were clear",
        compared.get()
    );
}

fn plane_answers_survive_changes_of_form<T: Real>() {
    assert_invariant::<T, 2>(cases::<T>(160));
}

fn space_answers_survive_changes_of_form<T: Real>() {
    assert_invariant::<T, 3>(cases::<T>(80));
}

fn closed_curves_change_sides_evenly<T: Real>() {
    let touches = Cell::new(0);
    check(cases::<T>(320), any::<u64>(), |seed| {
        let random = &mut Random(seed);
        let tolerance = num(tolerance::<T>(random));
        let [a, b] = [(); 2].map(|()| {
            Shape::<T, 2> {
                closed: true,
                ..Shape::random(random)
            }
            .forms(random)[random.below(3)]
            .clone()
        });
        let found = answer(&a, Some(&b), tolerance).0;
        let count = |passage| {
            passages(&found)
                .iter()
                .filter(|&&other| other == passage)
                .count()
        };
        if count(None) == 0 {
            assert_eq!(
                (
                    count(Some(Passage::Unknown)),
                    count(Some(Passage::Through)) % 2
                ),
                (0, 0),
                "{found:?}"
            );
            touches.set(touches.get() + usize::from(kinds(&found).contains(&Kind::Touch)));
        }
    });
    assert!(touches.get() > 0);
}
