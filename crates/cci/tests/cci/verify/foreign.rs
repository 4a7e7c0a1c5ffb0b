//! Answers as other programs give them: with no kind, rounded, or with false details.

use cci::verify::{Claim, Fault, Statement};
use cci::{Point, Solver};
use cci_testkit::{Real, against_higher_precision, num};

use super::{ARCH, Case, bare, curve, level};

against_higher_precision!(
    a_meeting_needs_no_kind,
    a_rounding_past_the_end_is_the_end,
    an_inaccurate_claim_is_matched_with_its_root,
    details_are_checked,
);

fn a_meeting_needs_no_kind<T: Real, H: Real>() {
    let meeting = |t: f64| Claim::Meeting(bare(num(t), num(t)));
    let at = |height: f64| Case::<H, 2>::new(&curve::<T, 2>(&ARCH), Some(&level(num(height))));
    assert!(at(1.0).check(&[meeting(0.5)]).is_confirmed());
    assert!(
        at(0.75)
            .check(&[meeting(0.25), meeting(0.75)])
            .is_confirmed()
    );
    assert_eq!(at(0.75).check(&[meeting(0.25)]).missing.len(), 1);
    assert_eq!(
        at(1.0).faults(&[meeting(0.5), meeting(0.5), meeting(0.125)]),
        [None, Some(Fault::Duplicate { of: 0 }), Some(Fault::Apart)]
    );
}

fn a_rounding_past_the_end_is_the_end<T: Real, H: Real>() {
    let case = Case::<H, 2>::new(&curve::<T, 2>(&ARCH), Some(&level(T::zero())));
    let past = |epsilons: f64| {
        let step = num::<H>(epsilons * T::epsilon().to_f64().unwrap());
        let ends = [bare(-step, H::zero()), bare(H::one(), H::one() + step)];
        case.check(&ends.map(Claim::Meeting))
    };
    assert!(past(2.0).is_confirmed());
    let far = past(1000.0);
    assert!(far.missing.is_empty());
    assert!(
        (far.findings.iter())
            .all(|it| it.fault == Some(Fault::OutsideDomain) && it.error.is_some())
    );
}

fn an_inaccurate_claim_is_matched_with_its_root<T: Real, H: Real>() {
    let (arch, line) = (curve::<T, 2>(&ARCH), level(num(0.75)));
    let claims = [0.251, 0.75].map(|u| Claim::Crossing(bare::<H>(num(u), num(u))));
    let verification = Case::new(&arch, Some(&line)).check(&claims);
    let finding = verification.findings[0];
    assert_eq!(finding.fault, Some(Fault::Inaccurate));
    assert_eq!(verification.missing, []);
    assert!((finding.error.unwrap().u - num(0.001)).abs() < num(1e-9));
    let passes = |share: f64| {
        let tolerance = num(finding.passes_at.unwrap().to_f64().unwrap() * share);
        let solver = Solver::new().with_tolerance(tolerance).unwrap();
        Case::with(solver, &arch, Some(&line))
            .check(&claims)
            .is_confirmed()
    };
    assert!(passes(1.0) && !passes(0.8));
}

fn details_are_checked<T: Real, H: Real>() {
    let fault = |case: &Case<H, 2>, alter: fn(&mut Statement<H, 2>)| {
        let mut statement = Statement::from(case.claims[0]);
        alter(&mut statement);
        case.verifier.audit([statement]).unwrap().findings[0].fault
    };
    let arch = curve::<T, 2>(&ARCH);
    let touch = Case::new(&arch, Some(&level(T::one())));
    assert_eq!(fault(&touch, |it| it.gap = Some(H::zero())), None);
    assert_eq!(
        fault(&touch, |it| it.gap = Some(num(0.001))),
        Some(Fault::WrongGap)
    );
    let crossing = Case::new(&arch, Some(&level(num(0.75))));
    assert_eq!(fault(&crossing, |it| it.multiplicity = Some(1)), None);
    assert_eq!(
        fault(&crossing, |it| it.multiplicity = Some(2)),
        Some(Fault::WrongMultiplicity)
    );
    let overlap = Case::new(&arch, Some(&arch));
    assert_eq!(
        fault(&overlap, |it| it.end_point =
            Some(Point::from([2.0, 0.0].map(num)))),
        None
    );
    assert_eq!(
        fault(&overlap, |it| it.start_point =
            Some(Point::from([2.0, 0.0].map(num)))),
        Some(Fault::WrongPoint)
    );
}
