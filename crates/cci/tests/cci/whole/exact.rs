//! Polylines with whole coordinates, against their crossings in integer arithmetic.

use cci::{Curve, Intersection, Interval, Kind, Passage, Path};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::prelude::*;

use super::shapes::*;
use crate::support::*;

every_scalar!(pairs_keep_the_contract, single_curves_keep_the_contract);

#[derive(Debug)]
struct Polyline<T: Real> {
    /// The first again at the end, if it is closed.
    corners: Vec<[i64; 2]>,
    closed: bool,
    path: Path<T, 2>,
}

impl<T: Real> Polyline<T> {
    /// A walk with steps up to `stride`, on a grid of spacing `grain`. A coarse grid makes corners
    /// meet and sides run together.
    fn random(random: &mut Random, stride: f64, grain: i64) -> Self {
        let (mut corners, count) = (Vec::<[i64; 2]>::new(), 3 + random.below(12));
        while corners.len() < count {
            let last = corners.last().copied().unwrap_or_default();
            let next = last.map(|x| {
                (x * 3 / 4 + random.between(-stride, stride) as i64).div_euclid(grain) * grain
            });
            corners.push(if next == last {
                [last[0] + grain, last[1]]
            } else {
                next
            });
        }
        let closed = random.coin();
        if closed && corners[0] != corners[count - 1] {
            corners.push(corners[0]);
        }
        let path = through(
            &corners
                .iter()
                .map(|p| p.map(|x| num(x as f64)))
                .collect::<Vec<_>>(),
            closed,
        );
        Self {
            corners,
            closed,
            path,
        }
    }

    fn end(&self) -> T {
        self.path.domain().hi
    }

    /// The vertices of the part between two parameters.
    fn part(&self, s: T, t: T) -> Vec<[T; 2]> {
        let (lo, hi) = (s.min(t), s.max(t));
        let inner = (0..self.corners.len())
            .map(|k| num::<T>(k as f64))
            .filter(|&k| lo < k && k < hi);
        [lo].into_iter()
            .chain(inner)
            .chain([hi])
            .map(|t| self.path.point_at(t).into())
            .collect()
    }

    fn holds(&self, bounds: Interval<T>, t: T) -> bool {
        let (laps, slack) = (
            if self.closed { -1..=1 } else { 0..=0 },
            T::epsilon() * self.end(),
        );
        laps.map(|lap| t + self.end() * fraction(lap, 1))
            .any(|t| bounds.lo - slack <= t && t <= bounds.hi + slack)
    }

    /// Whether `t` lies between the ends, or within `reach` of one along the curve.
    fn reaches(&self, [from, to]: [T; 2], t: T, reach: T) -> bool {
        let length = |s: T, t: T| {
            self.part(s, t)
                .windows(2)
                .fold(T::zero(), |sum, side| sum + distance(side[0], side[1]))
        };
        let is_near = |end: T| {
            length(t, end) <= reach
                || (self.closed && length(T::zero(), self.end()) - length(t, end) <= reach)
        };
        (from.min(to) <= t && t <= from.max(to)) || is_near(from) || is_near(to)
    }
}

/// Where sides that are not parallel meet, and whether that is inside both.
fn roots<T: Real>(a: &Polyline<T>, b: &Polyline<T>) -> Vec<([T; 2], bool)> {
    let cross = |p: [i64; 2], q: [i64; 2], r: [i64; 2], s: [i64; 2]| {
        (q[0] - p[0]) * (s[1] - r[1]) - (q[1] - p[1]) * (s[0] - r[0])
    };
    let mut found = Vec::new();
    for (i, p) in a.corners.windows(2).enumerate() {
        for (j, q) in b.corners.windows(2).enumerate() {
            let whole = cross(p[0], p[1], q[0], q[1]);
            let shares = [cross(p[0], q[0], q[0], q[1]), cross(p[0], q[0], p[0], p[1])]
                .map(|share| share * whole.signum());
            if whole != 0 && shares.iter().all(|share| (0..=whole.abs()).contains(share)) {
                let at = |k: usize, side: usize| {
                    num::<T>((side as i64 * whole.abs() + shares[k]) as f64)
                        / num(whole.abs() as f64)
                };
                found.push((
                    [at(0, i), at(1, j)],
                    shares.iter().all(|share| share % whole != 0),
                ));
            }
        }
    }
    found
}

fn distance_to<T: Real>(point: [T; 2], polyline: &[[T; 2]]) -> T {
    let to_side = |side: &[[T; 2]]| {
        let dot = |p: [T; 2]| {
            (0..2).fold(T::zero(), |sum, k| {
                sum + (p[k] - side[0][k]) * (side[1][k] - side[0][k])
            })
        };
        let t = (dot(point) / dot(side[1])).max(T::zero()).min(T::one());
        distance(
            point,
            [0, 1].map(|k| side[0][k] + (side[1][k] - side[0][k]) * t),
        )
    };
    polyline.windows(2).map(to_side).fold(T::infinity(), T::min)
}

/// No result is false, and each of these roots has one.
fn assert_true_and_complete<T: Real>(
    a: &Polyline<T>,
    b: &Polyline<T>,
    found: &[Intersection<T, 2>],
    roots: &[[T; 2]],
    tolerance: T,
) {
    for meeting in found.iter().filter_map(Intersection::meeting) {
        assert!(
            gap(&a.path, meeting.u, &b.path, meeting.v) <= tolerance * num(4.0),
            "{meeting:?}"
        );
    }
    for o in found.iter().filter_map(Intersection::overlap) {
        let parts = [a.part(o.start.u, o.end.u), b.part(o.start.v, o.end.v)];
        for k in 0..2 {
            assert!(
                parts[k]
                    .iter()
                    .all(|&point| distance_to(point, &parts[1 - k]) <= tolerance * num(4.0)),
                "{o:?}"
            );
        }
    }
    let covers =
        |result: &Intersection<T, 2>, [u, v]: [T; 2]| match (result.meeting(), result.overlap()) {
            (Some(m), _) => a.holds(m.bounds.u, u) && b.holds(m.bounds.v, v),
            (_, o) => o.is_some_and(|o| {
                let reach = tolerance * num(8.0);
                a.reaches([o.start.u, o.end.u], u, reach)
                    && b.reaches([o.start.v, o.end.v], v, reach)
            }),
        };
    for &[u, v] in roots {
        let is_covered =
            |result| covers(result, [u, v]) || (std::ptr::eq(a, b) && covers(result, [v, u]));
        assert!(
            found.iter().any(is_covered),
            "({u}, {v}) is not in {found:?}"
        );
    }
}

/// Two polylines and a tolerance.
fn trial<T: Real>(seed: u64) -> (Polyline<T>, Polyline<T>, f64) {
    let random = &mut Random(seed);
    let grain = [1, 1, 400][random.below(3)];
    let [a, b] = [(); 2].map(|()| Polyline::random(random, 1000.0, grain));
    (a, b, random.size(1.0, 400.0))
}

fn pairs_keep_the_contract<T: Real>() {
    check(cases::<T>(400), any::<u64>(), |seed| {
        let (a, b, tolerance) = trial::<T>(seed);
        let (found, roots) = (
            solver(tolerance)
                .intersect(&a.path, &b.path)
                .unwrap()
                .clone(),
            roots(&a, &b),
        );
        assert_eq!(
            solver(tolerance).intersects(&a.path, &b.path).unwrap(),
            !found.is_empty()
        );
        assert_true_and_complete(
            &a,
            &b,
            &found,
            &roots.iter().map(|root| root.0).collect::<Vec<_>>(),
            num(tolerance),
        );
        if kinds(&found).contains(&Kind::Overlap) {
            return;
        }
        // A vertex within tolerance of the other curve is a contact, and so in a result.
        for (k, &corner) in a.corners.iter().enumerate() {
            if distance_to(corner.map(|x| num(x as f64)), &b.part(T::zero(), b.end()))
                <= num(tolerance)
            {
                let is_its_result = |result: &Intersection<T, 2>| {
                    result.kind() == Kind::Crossing
                        || a.holds(result.meeting().unwrap().bounds.u, num(k as f64))
                };
                assert!(
                    found.iter().any(is_its_result),
                    "vertex {k} is not in {found:?}"
                );
            }
        }
        let held = |result: &Intersection<T, 2>| -> Vec<usize> {
            let bounds = result.meeting().unwrap().bounds;
            (0..roots.len())
                .filter(|&k| a.holds(bounds.u, roots[k].0[0]) && b.holds(bounds.v, roots[k].0[1]))
                .collect()
        };
        for result in &found {
            let (own, meeting) = (held(result), result.meeting().unwrap());
            let is_shared = found
                .iter()
                .any(|other| other != result && held(other).iter().any(|root| own.contains(root)));
            if !is_shared
                && own.iter().all(|&k| roots[k].1)
                && a.corners.iter().any(|p| p[0] % 400 != 0)
            {
                let wrong = if own.len() % 2 == 1 {
                    Passage::SameSide
                } else {
                    Passage::Through
                };
                assert!(
                    meeting.passage != wrong && (result.kind() == Kind::Touch || own.len() == 1),
                    "{result:?} holds {own:?}"
                );
                assert!(own.is_empty() || meeting.gap <= num(0.01), "{result:?}");
            }
        }
    });
}

fn single_curves_keep_the_contract<T: Real>() {
    check(cases::<T>(400), any::<u64>(), |seed| {
        let (a, _, tolerance) = trial::<T>(seed);
        let found = solver(tolerance / 2.0)
            .self_intersections(&a.path)
            .unwrap()
            .clone();
        let tolerance = num::<T>(tolerance / 2.0);
        let is_large = |&[u, v]: &[T; 2]| {
            let reaches = |part: Vec<[T; 2]>| {
                part.iter()
                    .any(|&p| distance(p, a.path.point_at(u)) > tolerance * num(8.0))
            };
            u < v
                && reaches(a.part(u, v))
                && (!a.closed || reaches(a.part(T::zero(), u)) || reaches(a.part(v, a.end())))
        };
        let roots: Vec<_> = roots(&a, &a)
            .into_iter()
            .map(|root| root.0)
            .filter(is_large)
            .collect();
        assert_true_and_complete(&a, &a, &found, &roots, tolerance);
        assert!(
            found.iter().all(|result| result.u() < result.v()),
            "{found:?}"
        );
    });
}
