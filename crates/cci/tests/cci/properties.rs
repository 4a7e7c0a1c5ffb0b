//! What must hold for any curves.

use cci::{Bezier, Curve, Intersection, Kind, Solver, intersect, intersects, self_intersections};
use cci_testkit::{Real, check, every_scalar, f64_and_wider, num};
use proptest::prelude::*;

use crate::support::*;

every_scalar!(
    planted_meetings_are_covered,
    planted_tangencies_are_covered,
    planted_pieces_are_overlaps,
    swapping_mirrors_exactly,
    grid_curves_keep_the_contract,
    given_tolerances_keep_the_contract,
    any_finite_input_returns,
);
f64_and_wider!(
    crossings_survive_changes_of_form,
    grid_contacts_survive_changes_of_form
);

fn parameter() -> impl Strategy<Value = f64> {
    (0..=64).prop_map(|k| f64::from(k) / 64.0)
}

/// Whether the result accounts for `(u, v)`, which is known only to `slack`.
fn covers<T: Real, const D: usize>(result: &Intersection<T, D>, u: T, v: T, slack: T) -> bool {
    let between = |t: T, p: T, q: T| p.min(q) - slack <= t && t <= p.max(q) + slack;
    match (result.meeting(), result.overlap()) {
        (Some(m), _) => {
            between(u, m.bounds.u.lo, m.bounds.u.hi) && between(v, m.bounds.v.lo, m.bounds.v.hi)
        }
        (_, Some(o)) => between(u, o.start.u, o.end.u) && between(v, o.start.v, o.end.v),
        _ => false,
    }
}

fn planted_meetings_are_covered<T: Real>() {
    fn property<T: Real, const D: usize>() {
        check(
            cases::<T>(300),
            (
                control_points::<D>(1..=6),
                control_points::<D>(1..=4),
                parameter(),
                parameter(),
            ),
            |(a, b, u, v)| {
                let (a, u, v) = (bezier::<T, D>(&a), num(u), num(v));
                let b = planted(&a, u, &bezier(&b), v);
                let found = intersect(&a, &b).unwrap();
                assert!(
                    found
                        .iter()
                        .any(|result| covers(result, u, v, T::epsilon() * num(1024.0))),
                    "{found:?}"
                );
            },
        );
    }
    property::<T, 2>();
    property::<T, 3>();
}

fn planted_tangencies_are_covered<T: Real>() {
    check(
        cases::<T>(200),
        (
            control_points::<2>(2..=4),
            control_points::<2>(1..=1),
            parameter(),
        ),
        |(a, bend, u)| {
            let (a, u) = (bezier::<T, 2>(&a), num::<T>(u * 0.75 + 0.125));
            // The last leg of the part before `u` is tangent there, and so is this parabola at its middle.
            let before: Vec<_> = section(&a, T::zero(), u).points().rev().collect();
            let point = |along: f64, out: f64| {
                [0, 1].map(|k| {
                    before[0][k]
                        + (before[0][k] - before[1][k]) * num(along)
                        + num(bend[0][k] * out)
                })
            };
            let b = Bezier::new([point(-4.0, 1.0), point(0.0, -1.0), point(4.0, 1.0)]).unwrap();
            let found = intersect(&a, &b).unwrap();
            let touches = found.iter().filter(|result| {
                result.kind() == Kind::Touch && covers(result, u, num(0.5), T::zero())
            });
            assert_eq!(touches.count(), 1, "{found:?}");
        },
    );
}

fn planted_pieces_are_overlaps<T: Real>() {
    check(
        cases::<T>(100),
        (control_points::<3>(1..=4), parameter(), parameter()),
        |(a, from, length)| {
            let (a, from, to) = (
                bezier::<T, 3>(&a),
                num::<T>(from * 0.49),
                num::<T>(from * 0.49 + 0.1 + length * 0.4),
            );
            let found = intersect(&a, &section(&a, from, to)).unwrap();
            assert_eq!(found.len(), 1);
            assert_overlap(&found[0], [from, T::zero()], [to, T::one()]);
        },
    );
}

fn swapping_mirrors_exactly<T: Real>() {
    let curve = || prop_oneof![control_points::<2>(0..=4), grid_points::<2>(0..=3)];
    check(
        cases::<T>(300),
        (curve(), curve()).prop_filter("two curves", |(a, b)| a != b),
        |(a, b)| {
            let (a, b) = (bezier::<T, 2>(&a), bezier::<T, 2>(&b));
            let (forward, backward) = (intersect(&a, &b).unwrap(), intersect(&b, &a).unwrap());
            let mirrored: Vec<_> = backward.v_values().zip(backward.u_values()).collect();
            assert_eq!(forward.u_values().count(), mirrored.len());
            assert!(
                forward
                    .u_values()
                    .zip(forward.v_values())
                    .all(|place| mirrored.contains(&place))
            );
            assert!(forward.windows(2).all(|pair| pair[0].u() <= pair[1].u()));
            assert_eq!(intersects(&a, &b).unwrap(), !forward.is_empty());
        },
    );
}

/// Reversal, elevation, a rigid motion and a cut each leave the same meetings, to within `slack`.
fn assert_same_in_other_forms<T: Real>(a: &Bezier<T, 2>, b: &Bezier<T, 2>, slack: T) {
    let found = intersect(a, b).unwrap();
    let points = || found.iter().filter_map(Intersection::meeting);
    let same = |other: &[Intersection<T, 2>], map: &dyn Fn(T) -> T| {
        assert_eq!(other.len(), found.len(), "{found:?} against {other:?}");
        assert!(
            points().all(|m| other
                .iter()
                .any(|result| covers(result, map(m.u), m.v, slack))),
            "{found:?} against {other:?}"
        );
    };
    same(&intersect(&a.reversed(), b).unwrap(), &|u| T::one() - u);
    same(&intersect(&a.elevated().unwrap(), b).unwrap(), &|u| u);
    same(&intersect(&moved(a), &moved(b)).unwrap(), &|u| u);
    let halves = cci::Path::open(a.split_at([num(0.5)]).unwrap()).unwrap();
    same(&intersect(&halves, b).unwrap(), &|u| u + u);
}

fn crossings_survive_changes_of_form<T: Real>() {
    check(
        cases::<T>(300),
        (control_points::<2>(1..=5), control_points::<2>(1..=5)),
        |(a, b)| {
            assert_same_in_other_forms::<T>(&bezier(&a), &bezier(&b), T::zero());
        },
    );
}

fn grid_contacts_survive_changes_of_form<T: Real>() {
    check(
        cases::<T>(600),
        (grid_points::<2>(0..=3), grid_points::<2>(1..=3)),
        |(a, b)| {
            assert_same_in_other_forms::<T>(&bezier(&a), &bezier(&b), T::epsilon() * num(64.0));
        },
    );
}

/// Every result is a contact, and every sampled contact has a result.
fn assert_contract<T: Real, const D: usize>(
    solver: &mut Solver<T, D>,
    a: &Bezier<T, D>,
    b: &Bezier<T, D>,
) {
    let found = solver.intersect(a, b).unwrap();
    for (u, v) in found.u_values().zip(found.v_values()) {
        assert!(a.domain().contains(u) && b.domain().contains(v));
        assert!(gap(a, u, b, v) <= found.tolerance() * num(4.0), "{found:?}");
    }
    let grid = || (0..=12).map(|k| fraction::<T>(k, 12));
    for (u, v) in grid()
        .flat_map(|u| grid().map(move |v| (u, v)))
        .filter(|&(u, v)| gap(a, u, b, v) <= found.tolerance())
    {
        // A crossing's bounds hold its root, and an overlap's ends leave out its fringe.
        let slack = |result: &Intersection<T, D>| {
            if result.kind() == Kind::Touch {
                T::zero()
            } else {
                found.tolerance().cbrt() * num(2.0)
            }
        };
        assert!(
            found
                .iter()
                .any(|result| covers(result, u, v, slack(result))),
            "({u}, {v}) in {found:?}"
        );
    }
}

fn grid_curves_keep_the_contract<T: Real>() {
    check(
        cases::<T>(600),
        (grid_points::<2>(0..=3), grid_points::<2>(0..=3)),
        |(a, b)| {
            assert_contract(&mut Solver::new(), &bezier::<T, 2>(&a), &bezier(&b));
        },
    );
}

fn given_tolerances_keep_the_contract<T: Real>() {
    let tolerance = prop::sample::select(vec![0.001, 0.01, 0.1, 1.0]);
    check(
        cases::<T>(300),
        (
            control_points::<3>(0..=4),
            control_points::<3>(0..=3),
            parameter(),
            tolerance,
        ),
        |(a, b, u, tolerance)| {
            let a = bezier::<T, 3>(&a);
            let b = shifted(
                &planted(&a, num(u), &bezier(&b), num(0.25)),
                [num(tolerance / 2.0); 3],
            );
            assert_contract(
                &mut Solver::new().with_tolerance(num(tolerance)).unwrap(),
                &a,
                &b,
            );
        },
    );
}

fn any_finite_input_returns<T: Real>() {
    let sizes = [
        T::zero(),
        T::min_positive_value(),
        T::epsilon(),
        T::one(),
        T::epsilon().recip(),
        T::max_value() / num(2.0),
    ];
    let point = || prop::array::uniform2((0..sizes.len(), -2..=2));
    let curve = || {
        (
            prop::collection::vec(point(), 1..=5),
            prop::collection::vec(0..3, 5),
        )
    };
    check(cases::<T>(400), (curve(), curve()), |(a, b)| {
        let [a, b] = [a, b].map(|(points, weights)| {
            let weights = weights[..points.len()]
                .iter()
                .map(|&w| num([1.0, 1.0, 1000.0][w as usize]));
            Bezier::rational(
                points
                    .iter()
                    .map(|p| p.map(|(size, k)| sizes[size] * fraction(k, 1))),
                weights,
            )
            .unwrap()
        });
        for found in [intersect(&a, &b).unwrap(), self_intersections(&a).unwrap()] {
            assert!(
                found
                    .u_values()
                    .chain(found.v_values())
                    .all(|t| a.domain().contains(t)),
                "{found:?}"
            );
        }
    });
}
