//! Each fast case against the slow search and merging, which take no short cut.

use alloc::vec::Vec;
use core::cell::Cell as Counter;

use cci_testkit::{Real, against_higher_precision, check, every_scalar, num};
use proptest::prelude::*;

use super::single::merge_cells;
use crate::curve::SpanRef;
use crate::intersection::{Kind, Passage, Results};
use crate::math::scalar::{is_small, order};
use crate::pair::Pair;
use crate::pair::report::{Goal, Report};
use crate::search::{self, FastSearch, cubic_loop, formula};
use crate::{Bezier, DEFAULT_BUDGET, Intersection, Path, Region, Solver};

every_scalar!(
    segments_agree_with_merging,
    conics_agree_with_merging,
    cubics_agree_with_merging,
    circles_agree_with_merging,
    loops_agree_with_merging,
    parts_agree_with_merging,
    parts_of_loops_agree_with_merging,
    the_fast_search_agrees_with_merging,
);
against_higher_precision!(bounds_hold_the_exact_roots);

#[derive(Clone, Copy, Debug)]
enum Shape {
    Polynomial(usize),
    Conic,
    Circle,
}

const SEGMENT: Shape = Shape::Polynomial(1);
const CUBIC: Shape = Shape::Polynomial(3);

/// How the second curve is moved against the first.
#[derive(Clone, Copy, Debug)]
enum Placing {
    Free,
    EndOn,
    Tangent,
}

#[derive(Clone, Debug)]
struct Case {
    /// Four points for each curve, and its weights.
    control: [([[f64; 2]; 4], [f64; 3]); 2],
    placing: Placing,
    at: [f64; 2],
    /// A last move, in tolerances.
    nudge: [f64; 2],
    /// Zero for the default.
    tolerance: f64,
}

fn cases() -> impl Strategy<Value = Case> {
    let points = prop_oneof![
        3 => prop::array::uniform(prop::array::uniform(-1.0..1.0_f64)),
        1 => prop::array::uniform(prop::array::uniform((-2..=2).prop_map(f64::from))),
    ];
    let placings = [
        Placing::Free,
        Placing::Free,
        Placing::EndOn,
        Placing::Tangent,
    ];
    (
        prop::array::uniform((points, prop::array::uniform(0.5..1.0_f64))),
        prop::sample::select(placings.to_vec()),
        prop::array::uniform(0.0..1.0_f64),
        prop_oneof![
            Just([0.0; 2]),
            prop::array::uniform(-0.3..0.3_f64),
            prop::array::uniform(-20.0..20.0_f64)
        ],
        prop::sample::select(&[0.0, 0.0, 1e-4, 1e-3, 1e-2][..]),
    )
        .prop_map(|(control, placing, at, nudge, tolerance)| Case {
            control,
            placing,
            at,
            nudge,
            tolerance,
        })
}

impl Case {
    fn curve<T: Real>(&self, index: usize, shape: Shape) -> Bezier<T, 2> {
        let (points, weights) = self.control[index];
        let (points, weights) = (points.map(|p| p.map(num::<T>)), weights.map(num::<T>));
        match shape {
            Shape::Polynomial(degree) => Bezier::new(points[..=degree].iter().copied()),
            Shape::Conic => Bezier::rational(points[..3].iter().copied(), weights),
            Shape::Circle => {
                let ([p, q, side, _], cosine) = (points, weights[0]);
                let rise = ((T::one() - cosine * cosine).sqrt() / cosine).copysign(side[0]);
                let apex = [
                    p[0] + q[0] - (q[1] - p[1]) * rise,
                    p[1] + q[1] + (q[0] - p[0]) * rise,
                ];
                let points = [p, apex.map(|x| x / num(2.0)), q];
                Bezier::rational(points, [T::one(), cosine, T::one()])
            }
        }
        .unwrap()
    }

    fn solver<T: Real>(&self) -> Solver<T, 2> {
        let mut solver = Solver::new();
        solver.options.tolerance = num(self.tolerance);
        solver
    }

    fn tolerance<T: Real>(&self, a: &Bezier<T, 2>, b: &Bezier<T, 2>) -> T {
        crate::pair::frame::tolerance(&a.summary(), &b.summary(), num(self.tolerance))
    }

    fn curves<T: Real>(&self, shapes: [Shape; 2]) -> [Bezier<T, 2>; 2] {
        let [a, b] = [0, 1].map(|k| self.curve::<T>(k, shapes[k]));
        let [u, v] = match self.placing {
            Placing::Free => return [a, b],
            Placing::EndOn if self.at[1] < 0.5 => [self.at[0], 0.0],
            Placing::EndOn => [1.0, self.at[0]],
            Placing::Tangent => self.at,
        };
        let at = pair(&a, &b, T::zero()).sample(num(u), num(v));
        let heading = |[x, y]: [T; 2]| y.atan2(x);
        let (sin, cos) = match self.placing {
            Placing::Tangent => (heading(at.a.tangent) - heading(at.b.tangent)).sin_cos(),
            _ => (T::zero(), T::one()),
        };
        let nudge = self.nudge.map(|x| num::<T>(x) * self.tolerance(&a, &b));
        let moved = b.map_points(|p| {
            let [x, y] = [p.x - at.b.point[0], p.y - at.b.point[1]];
            let turned = [cos * x - sin * y, sin * x + cos * y];
            [0, 1].map(|k| turned[k] + at.a.point[k] + nudge[k]).into()
        });
        [a, moved.unwrap()]
    }
}

fn pair<'a, T: Real>(a: &'a Bezier<T, 2>, b: &'a Bezier<T, 2>, tolerance: T) -> Pair<'a, T, 2> {
    let [a, b] = [a, b].map(|curve| SpanRef::new(curve, T::zero()));
    Pair { a, b, tolerance }
}

fn sorted<T: Real>(mut results: Results<T, 2>) -> Results<T, 2> {
    results.sort_by(|p, q| order(&p.u(), &q.u()).then(order(&p.v(), &q.v())));
    results
}

fn by_merging<T: Real>(a: &Bezier<T, 2>, b: &Bezier<T, 2>, tolerance: T) -> Results<T, 2> {
    let pair = pair(a, b, tolerance);
    let mut results = Results::new();
    let mut report = Report::new(&mut results, DEFAULT_BUDGET, Goal::All, None);
    search::cover_between_turns(&pair, &Region::unit(), &mut report);
    let Report { cells, open, .. } = report;
    assert_eq!(open, []);
    let resolution = crate::pair::frame::tolerance(&a.summary(), &b.summary(), T::zero());
    merge_cells(&pair, resolution, cells, &mut results);
    sorted(results)
}

fn by_formula<T: Real>(pair: &Pair<'_, T, 2>) -> Option<Results<T, 2>> {
    let mut results = Results::new();
    formula::solve(pair, &mut results).then(|| sorted(results))
}

fn outline<T: Real>(results: &[Intersection<T, 2>]) -> Vec<(Kind, Option<Passage>)> {
    let of = |result: &Intersection<T, 2>| (result.kind(), result.meeting().map(|m| m.passage));
    results.iter().map(of).collect()
}

#[track_caller]
fn assert_same<T: Real>(got: &[Intersection<T, 2>], want: &[Intersection<T, 2>]) {
    assert_eq!(got.len(), want.len(), "{got:?} is not {want:?}");
    // Two results may have all but the same `u`, and so be in either order.
    for result in got {
        let is_same = |other: &Intersection<T, 2>| {
            // Where rounding defeats one proof of a crossing, it need not defeat another.
            let is_sharper = result.kind() == Kind::Crossing
                && outline(&[*other]) == [(Kind::Touch, Some(Passage::Through))]
                && (other.meeting()).is_some_and(|m| m.bounds.u.width().powi(4) < T::epsilon());
            (outline(&[*result]) == outline(&[*other]) || is_sharper)
                && (result.meeting().zip(other.meeting()))
                    .is_none_or(|(one, other)| one.bounds.meets(&other.bounds))
        };
        assert!(want.iter().any(is_same), "{got:?} is not {want:?}");
    }
}

/// Runs `property`, which returns the number of results that it checked, and requires enough.
fn check_enough<T: Real>(count: u32, least: usize, property: impl Fn(Case) -> usize) {
    let checked = Counter::new(0);
    let count = if is_small::<T>() { count } else { count / 16 };
    check(count, cases(), |case| {
        checked.set(checked.get() + property(case))
    });
    // Other types have no formulas.
    assert!(checked.get() >= least || !is_small::<T>(), "{checked:?}");
}

fn parts_agree_with_merging<T: Real>() {
    check_enough::<T>(200, 80, |case| {
        let whole = case.curve::<T>(0, Shape::Polynomial(2 + usize::from(case.at[1] < 0.7)));
        part_agrees(&case, &whole)
    });
}

fn parts_of_loops_agree_with_merging<T: Real>() {
    check_enough::<T>(300, 40, |mut case| {
        // These handles cross, however the points are shaken.
        let looped = [[-2.0, 0.0], [5.0, 4.0], [-5.0, 4.0], [2.0, 0.0]];
        for (point, base) in case.control[0].0.iter_mut().zip(looped) {
            *point = [0, 1].map(|k| base[k] + point[k] / 4.0);
        }
        part_agrees(&case, &case.curve::<T>(0, CUBIC)).saturating_sub(1)
    });
}

/// The number of results that the short cut gave for the curve and a part of it.
fn part_agrees<T: Real>(case: &Case, whole: &Bezier<T, 2>) -> usize {
    let range = crate::Interval::between(num(case.at[0] * 0.5), num(1.0 - case.at[1] * 0.3));
    let part = Bezier::from_polygon(whole.polygon.section(range));
    let part = if case.nudge[0] > 0.0 {
        part.reversed()
    } else {
        part
    };
    let mut solver = case.solver::<T>();
    let found = solver.intersect(whole, &part).unwrap();
    // A search takes many boxes, so these are the answers of the short cut.
    if found.boxes() > 2 {
        return 0;
    }
    let overlap = found.iter().find_map(Intersection::overlap).unwrap();
    for (end, t) in [(overlap.start, range.lo), (overlap.end, range.hi)] {
        let point = crate::Point::from(whole.polygon.point_at(t));
        assert!((0..2).all(|k| (end.point[k] - point[k]).abs() <= found.tolerance()));
    }
    assert_same(found, &by_merging(whole, &part, found.tolerance()));
    found.len()
}

fn formula_agrees<T: Real>(shapes: [Shape; 2]) {
    check_enough::<T>(400, 25, |case| {
        let [a, b] = case.curves::<T>(shapes);
        let pair = pair(&a, &b, case.tolerance(&a, &b));
        let found = by_formula(&pair);
        let mirror = |results: Results<T, 2>| sorted(results.iter().map(|r| r.swapped()).collect());
        assert_eq!(by_formula(&pair.swapped()).map(mirror), found);
        found.map_or(0, |found| {
            assert_same(&found, &by_merging(&a, &b, pair.tolerance));
            found.len()
        })
    });
}

fn segments_agree_with_merging<T: Real>() {
    formula_agrees::<T>([SEGMENT; 2]);
}

fn conics_agree_with_merging<T: Real>() {
    formula_agrees::<T>([Shape::Conic, SEGMENT]);
    formula_agrees::<T>([SEGMENT, Shape::Polynomial(2)]);
}

fn cubics_agree_with_merging<T: Real>() {
    formula_agrees::<T>([CUBIC, SEGMENT]);
}

fn circles_agree_with_merging<T: Real>() {
    formula_agrees::<T>([Shape::Circle; 2]);
}

fn loops_agree_with_merging<T: Real>() {
    check_enough::<T>(300, 12, |case| {
        let whole = case.curve::<T>(0, CUBIC);
        let mut points: Vec<_> = whole.points().collect();
        let tolerance = case.tolerance(&whole, &whole);
        let end = |k: usize| {
            let [p, q, r] = [0, 1, 2].map(|i| points[i][k]);
            let nudge = num::<T>(case.nudge[k]) * tolerance;
            match case.placing {
                // Few cubics have a loop, but a cusp opens into one as the end is drawn back.
                Placing::Free => p + (q - r) * num(case.at[0] * 0.75),
                Placing::EndOn => p + nudge,
                // A cusp at the middle.
                Placing::Tangent => p + q - r + nudge,
            }
        };
        points[3] = [0, 1].map(end).into();
        let curve = Bezier::new(points).unwrap();
        let (view, mut found) = (SpanRef::new(&curve, T::zero()), Results::new());
        if cubic_loop::solve(
            &view,
            case.tolerance(&curve, &curve),
            &mut FastSearch::new(),
            &mut found,
        ) {
            // A path has no formula, and a lone open segment is not closed by its ends.
            let path = Path::open([curve.clone()]).unwrap();
            assert_same(&found, case.solver().self_intersections(&path).unwrap());
        }
        found.len()
    });
}

fn the_fast_search_agrees_with_merging<T: Real>() {
    for second in [CUBIC, Shape::Polynomial(2), Shape::Conic] {
        let shapes = [CUBIC, second];
        check_enough::<T>(200, 40, |case| {
            let [a, b] = case.curves::<T>(shapes);
            let at = |factor: f64| by_merging(&a, &b, case.tolerance(&a, &b) * num(factor));
            let want = at(1.0);
            // The contract leaves gaps between one and four tolerances open.
            let factors = if case.tolerance == 0.0 {
                [1.0, 4.0]
            } else {
                [0.5, 4.0]
            };
            if factors
                .iter()
                .any(|&factor| outline(&at(factor)) != outline(&want))
            {
                return 0;
            }
            assert_same(case.solver().intersect(&a, &b).unwrap(), &want);
            want.len()
        });
    }
}

fn bounds_hold_the_exact_roots<T: Real, Wide: Real>() {
    let conic = [Shape::Conic, SEGMENT];
    for shapes in [[SEGMENT; 2], conic, [CUBIC, SEGMENT], [Shape::Circle; 2]] {
        check_enough::<T>(400, 25, |case| {
            let [a, b] = case.curves::<T>(shapes);
            let found = by_formula(&pair(&a, &b, case.tolerance(&a, &b))).unwrap_or_default();
            let [a, b] = [a, b].map(|curve| curve.cast::<Wide>().unwrap());
            for meeting in found.iter().filter_map(Intersection::meeting) {
                let wide = crate::math::scalar::cast::<T, Wide>;
                let is_inside = |t: Wide, bounds: crate::Interval<T>| {
                    wide(bounds.lo) <= t && t <= wide(bounds.hi)
                };
                let roots = by_merging(&a, &b, Wide::epsilon() * num(1024.0));
                let inside = roots.iter().filter(|root| {
                    is_inside(root.u(), meeting.bounds.u) && is_inside(root.v(), meeting.bounds.v)
                });
                // A tangency holds every root, which is two at most.
                let expected = if meeting.passage == Passage::Through {
                    1
                } else {
                    roots.len()
                };
                assert_eq!(inside.count(), expected, "{meeting:?} and {roots:?}");
            }
            found.len()
        });
    }
}
