//! Verification and refinement: `f32` in `f64` and, with `rug`, `f64` in 256 bits.

use cci::verify::{Claim, Fault, Location, Nature, Verification, Verifier, VerifyError};
use cci::{AnyCurve, Bezier, Curve, Interval, Kind, Path, Region, Solver, Spline};
use cci_testkit::{Real, against_higher_precision, check, num};

use crate::support::{bezier, grid_points, polygon, polyline};

mod damage;
mod foreign;
mod refine;
mod rules;

const ARCH: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]];
const LOOP: [[f64; 2]; 4] = [[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]];
const CUSP: [[f64; 2]; 4] = [[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]];

fn curve<T: Real, const D: usize>(points: &[[f64; D]]) -> AnyCurve<T, D> {
    bezier(points).into()
}

fn level<T: Real>(height: T) -> AnyCurve<T, 2> {
    Bezier::new([[T::zero(), height], [num(2.0), height]])
        .unwrap()
        .into()
}

fn circle<T: Real>(centre: [f64; 2], radius: f64) -> AnyCurve<T, 2> {
    crate::support::circle(centre, radius).into()
}

fn bare<H: Real>(u: H, v: H) -> Location<H, 2> {
    Location {
        u,
        v,
        point: None,
        bounds: None,
    }
}

/// A question, and the solver's answer to it.
struct Case<H: Real, const D: usize> {
    verifier: Verifier<H, D>,
    claims: Vec<Claim<H, D>>,
}

impl<H: Real, const D: usize> Case<H, D> {
    fn new<T: Real>(a: &AnyCurve<T, D>, b: Option<&AnyCurve<T, D>>) -> Self {
        Self::with(Solver::new(), a, b)
    }

    fn with<T: Real>(
        mut solver: Solver<T, D>,
        a: &AnyCurve<T, D>,
        b: Option<&AnyCurve<T, D>>,
    ) -> Self {
        let (verifier, found) = match b {
            Some(b) => (Verifier::new(&solver, a, b), solver.intersect(a, b)),
            None => (
                Verifier::for_self_intersections(&solver, a),
                solver.self_intersections(a),
            ),
        };
        Self {
            verifier: verifier.unwrap(),
            claims: found.unwrap().iter().map(Claim::from).collect(),
        }
    }

    fn check(&self, claims: &[Claim<H, D>]) -> Verification<H, D> {
        self.verifier.check(claims.iter().copied()).unwrap()
    }

    fn faults(&self, claims: &[Claim<H, D>]) -> Vec<Option<Fault>> {
        self.check(claims)
            .findings
            .iter()
            .map(|finding| finding.fault)
            .collect()
    }

    #[track_caller]
    fn confirmed(&self) -> Verification<H, D> {
        let verification = self.check(&self.claims);
        assert!(
            verification.is_confirmed(),
            "{:?}: {verification:?}",
            self.claims
        );
        verification
    }

    /// Confirms the answer, and rejects it with any one result dropped or repeated.
    #[track_caller]
    fn is_held_exactly(&self, count: usize) {
        assert_eq!(self.confirmed().findings.len(), count, "{:?}", self.claims);
        for position in 0..count {
            let mut claims = self.claims.clone();
            claims.push(claims[position]);
            assert_eq!(
                self.faults(&claims)[count],
                Some(Fault::Duplicate { of: position })
            );
            claims.truncate(count);
            claims.remove(position);
            assert!(
                !self.check(&claims).missing.is_empty(),
                "{:?} was not missed",
                self.claims[position]
            );
        }
    }
}

fn every_kind_of_curve_and_contact_is_held_exactly<T: Real, H: Real>() {
    let (arch, knot) = (curve::<T, 2>(&ARCH), curve(&LOOP));
    let square: AnyCurve<T, 2> = polygon(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]).into();
    let bow_tie = polygon(&[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]]).into();
    let knots = [100.0, 101.0, 102.0, 103.0, 104.0, 105.0, 106.0].map(num::<T>);
    let wave = Spline::new(
        2,
        knots,
        [[0.0, 0.0], [1.0, 2.0], [1.0, -1.0], [2.0, 3.0]].map(|p| p.map(num::<T>)),
    )
    .unwrap()
    .into();
    let two_cusps = Path::open([
        curve::<T, 2>(&CUSP),
        curve(&CUSP.map(|[x, y]| [x + 2.0, -y])),
    ])
    .unwrap()
    .into();
    // The parameter 1 names both the point and the start of the line.
    let parts = [
        Path::open([curve::<T, 2>(&[[5.0, 5.0]])]).unwrap(),
        polyline(&[[0.0, 0.0], [1.0, 1.0]]),
    ];
    let jump: AnyCurve<T, 2> = Path::compound(parts).unwrap().into();
    let cases = [
        (&arch, Some(level(num(0.5))), 2),
        (&arch, Some(level(num(1.0))), 1),
        (&arch, Some(level(num(0.0))), 2),
        (&arch, Some(curve(&[[0.5, 0.75]])), 1),
        (&arch, Some(arch.split_at([num(0.3)]).unwrap().remove(1)), 1),
        (&knot, Some(knot.clone()), 3),
        (&knot, None, 1),
        (&curve(&CUSP), None, 1),
        (&curve(&CUSP), Some(level(num(1.5))), 1),
        (&square, Some(curve(&[[-1.0, -1.0], [3.0, 3.0]])), 2),
        (&square, Some(circle([1.0, 1.0], 1.0)), 4),
        (
            &circle([0.0, 0.0], 5.0),
            Some(curve(&[[-9.0, 0.0], [9.0, 0.0]])),
            2,
        ),
        (&wave, Some(level(num(0.75))), 2),
        (&bow_tie, None, 1),
        (&two_cusps, None, 2),
        (&jump, Some(jump.clone()), 2),
        (&square, None, 0),
        (&circle([0.3, 0.1], 0.7), None, 0),
    ];
    for (a, b, count) in cases {
        Case::<H, 2>::new(a, b.as_ref()).is_held_exactly(count);
    }
    let skew = curve::<T, 3>(&[[0.0, 0.0, 0.0], [1.0, 2.0, 1.0], [2.0, 0.0, 2.0]]);
    Case::<H, 3>::new(&skew, Some(&curve(&[[0.0, 0.5, 0.0], [2.0, 0.5, 2.0]]))).is_held_exactly(2);
}

fn answers_on_a_small_grid_are_confirmed<T: Real, H: Real>() {
    check(40, (grid_points(0..=3), grid_points(0..=3)), |(a, b)| {
        Case::<H, 2>::new(&curve::<T, 2>(&a), Some(&curve(&b))).confirmed();
        Case::<H, 2>::new(&curve::<T, 2>(&a), None).confirmed();
    });
}

fn moved_and_invented_results_are_rejected<T: Real, H: Real>() {
    let case = Case::<H, 2>::new(&curve::<T, 2>(&ARCH), Some(&level(num(0.75))));
    let (Claim::Crossing(first), second) = (case.claims[0], case.claims[1]) else {
        panic!("{:?}", case.claims)
    };
    let (step, bounds) = (case.verifier.tolerance() * num(8.0), first.bounds.unwrap());
    let beside = Interval {
        lo: bounds.u.hi,
        hi: bounds.u.hi + step,
    };
    let everything = Interval {
        lo: H::zero(),
        hi: H::one(),
    };
    for (altered, fault) in [
        (
            Location {
                u: first.u + step,
                ..first
            },
            Fault::Inaccurate,
        ),
        (
            Location {
                v: H::nan(),
                ..first
            },
            Fault::OutsideDomain,
        ),
        (
            Location {
                u: -first.u,
                ..first
            },
            Fault::OutsideDomain,
        ),
        (
            Location {
                point: first.point.map(|point| point.map(|x| x + step)),
                ..first
            },
            Fault::Inaccurate,
        ),
        (
            Location {
                point: first.point.map(|point| point.map(|x| x + H::one())),
                ..first
            },
            Fault::WrongPoint,
        ),
        (
            Location {
                bounds: Some(Region {
                    u: beside,
                    ..bounds
                }),
                ..first
            },
            Fault::OutsideBounds,
        ),
        (
            Location {
                bounds: Some(Region {
                    u: everything,
                    v: everything,
                }),
                ..first
            },
            Fault::SeveralRoots,
        ),
    ] {
        assert_eq!(
            case.faults(&[Claim::Crossing(altered), second]),
            [Some(fault), None]
        );
    }
    let (quarter, half) = (num(0.25), num(0.5));
    for (invented, fault) in [
        (Claim::Touch(bare(half, half)), Fault::Apart),
        (
            Claim::Overlap {
                u: [quarter, num(0.75)],
                v: [quarter, num(0.75)],
            },
            Fault::Apart,
        ),
        (
            Claim::Overlap {
                u: [quarter; 2],
                v: [quarter; 2],
            },
            Fault::NoOverlap,
        ),
    ] {
        assert_eq!(
            case.faults(&[case.claims[0], second, invented])[2],
            Some(fault)
        );
    }
    let own = Case::<H, 2>::new(&curve::<T, 2>(&ARCH), None);
    assert_eq!(
        own.faults(&[Claim::Touch(bare(half, half))]),
        [Some(Fault::OwnNeighbourhood)]
    );
    let diagonal = Claim::Overlap {
        u: [quarter, half],
        v: [quarter, half],
    };
    assert_eq!(own.faults(&[diagonal]), [Some(Fault::NoOverlap)]);
}

fn an_overlap_must_be_whole<T: Real, H: Real>() {
    let case = Case::<H, 2>::new(&curve::<T, 2>(&ARCH), Some(&curve(&ARCH)));
    let part = |from: f64, to: f64| Claim::Overlap {
        u: [from, to].map(num),
        v: [from, to].map(num),
    };
    assert!(case.check(&[part(1.0, 0.0)]).is_confirmed());
    for claims in [
        &[part(0.0, 0.9)][..],
        &[part(0.0, 0.5), part(0.5, 1.0)],
        &[Claim::Touch(bare(H::zero(), H::zero()))],
    ] {
        assert_eq!(case.check(claims).missing[0].kind(), Kind::Overlap);
    }
    for extra in [part(0.2, 0.4), Claim::Touch(bare(num(0.3), num(0.3)))] {
        assert_eq!(
            case.faults(&[extra, part(0.0, 1.0)]),
            [Some(Fault::Duplicate { of: 1 }), None]
        );
    }
}

fn a_touch_is_resolved_with_no_tolerance<T: Real, H: Real>() {
    let (arch, half) = (curve::<T, 2>(&ARCH), num::<H>(0.5));
    for (lift, nature) in [
        (-1.0, Nature::Crossings(2)),
        (0.0, Nature::Tangency),
        (1.0, Nature::NearMiss),
    ] {
        let case = Case::<H, 2>::new(&arch, Some(&level(T::one() + T::epsilon() * num(lift))));
        assert_eq!(case.confirmed().findings[0].nature, Some(nature));
        assert_eq!(
            case.faults(&[Claim::Crossing(bare(half, half))]),
            [Some(Fault::NoSimpleRoot)]
        );
    }
    // The roots are at 1/2 ± √ε / 2. Bounds, or a crossing, that take only one leave the other out.
    let case = Case::<H, 2>::new(&arch, Some(&level(T::one() - T::epsilon())));
    let root = half + H::from(T::epsilon()).unwrap().sqrt() * half;
    let upper = Interval {
        lo: half,
        hi: H::one(),
    };
    let touch = Location {
        bounds: Some(Region { u: upper, v: upper }),
        ..bare(half, half)
    };
    assert_eq!(
        case.faults(&[Claim::Touch(touch)]),
        [Some(Fault::OutsideBounds)]
    );
    assert!(case.check(&[Claim::Crossing(bare(root, root))]).missing[0].u() < half);
}

fn gaps_of_one_to_four_tolerances_may_go_either_way<T: Real, H: Real>() {
    let (arch, tolerance) = (curve::<T, 2>(&ARCH), 1.0 / 256.0);
    let touch = [Claim::Touch(bare(num::<H>(0.5), num(0.5)))];
    for (gap, may_omit, may_report) in [
        (0.9, false, true),
        (1.1, true, true),
        (3.9, true, true),
        (4.1, true, false),
    ] {
        let solver = Solver::new().with_tolerance(num(tolerance)).unwrap();
        let case = Case::with(solver, &arch, Some(&level(num(1.0 + gap * tolerance))));
        assert_eq!(case.check(&[]).is_confirmed(), may_omit, "{gap}");
        assert_eq!(case.check(&touch).is_confirmed(), may_report, "{gap}");
        assert!(!case.check(&[touch[0]; 2]).is_confirmed(), "{gap}");
    }
}

fn the_true_error_is_measured<T: Real, H: Real>() {
    // Claims from elsewhere, without bounds and out of order. The roots are 1/4 and 3/4.
    let case = Case::<H, 2>::new(&curve::<T, 2>(&ARCH), Some(&level(num(0.75))));
    let (off, quarter, rest) = (
        case.verifier.tolerance() / num(8.0),
        num::<H>(0.25),
        num::<H>(0.75),
    );
    let verification = case.check(&[
        Claim::Crossing(bare(rest, rest + off)),
        Claim::Crossing(bare(quarter, quarter)),
    ]);
    assert!(verification.is_confirmed());
    let (finding, error) = (
        verification.findings[0],
        verification.findings[0].error.unwrap(),
    );
    for (got, want) in [
        (error.u, H::zero()),
        (error.v, off),
        (error.point, off),
        (finding.gap.unwrap(), off + off),
    ] {
        assert!((got - want).abs() < H::epsilon() * num(64.0));
    }
}

against_higher_precision!(
    every_kind_of_curve_and_contact_is_held_exactly,
    answers_on_a_small_grid_are_confirmed,
    moved_and_invented_results_are_rejected,
    an_overlap_must_be_whole,
    a_touch_is_resolved_with_no_tolerance,
    gaps_of_one_to_four_tolerances_may_go_either_way,
    the_true_error_is_measured,
);

#[test]
fn a_narrower_scalar_is_refused() {
    let refused = Verifier::<f32, 2>::for_self_intersections(&Solver::new(), &level(0.1_f64));
    assert_eq!(refused.unwrap_err(), VerifyError::Inexact);
}

#[cfg(feature = "rug")]
#[test]
fn results_keep_all_their_digits_as_claims() {
    let found = cci::intersect(&curve::<cci::Mp<4>, 2>(&ARCH), &level(num(0.5))).unwrap();
    let Claim::<cci::Mp<8>, 2>::Crossing(claimed) = Claim::from(&found[0]) else {
        panic!("{found:?}")
    };
    assert_eq!(claimed.u, found[0].u().resize());
}
