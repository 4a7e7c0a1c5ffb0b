//! Refining one crossing.

use cci::verify::{Claim, Verifier, VerifyError};
use cci::{AnyCurve, Bezier, Interval, Path, Solver};
use cci_testkit::{Real, against_higher_precision, num};

use super::{ARCH, Case, bare, curve, level};

fn refined<T: Real, H: Real>(
    a: &AnyCurve<T, 2>,
    b: &AnyCurve<T, 2>,
) -> Result<cci::Meeting<H, 2>, VerifyError<H, 2>> {
    Verifier::new(&Solver::new(), a, b)?.refine(cci::intersect(a, b).unwrap()[0].meeting().unwrap())
}

fn crossings_refine_to_the_high_precision<T: Real, H: Real>() {
    let is_tight = |bounds: Interval<H>, root: H| {
        bounds.contains(root) && bounds.width() < H::epsilon() * num(1000.0)
    };
    let root = refined::<T, H>(&curve(&ARCH), &level(num(0.5))).unwrap();
    assert!(is_tight(
        root.bounds.u,
        num::<H>(0.5) - num::<H>(0.125).sqrt()
    ));

    // ((1 − t²), 2t) / (1 + t²) has height 1/2 at t = 2 − √3. It is the path's second segment.
    let corner = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|p| p.map(num::<T>));
    let quadrant = Bezier::rational(corner, [1.0, 1.0, 2.0].map(num)).unwrap();
    let path = Path::open([curve(&[[1.0, -1.0], [1.0, 0.0]]), quadrant.into()])
        .unwrap()
        .into();
    let root = refined::<T, H>(&path, &level(num(0.5))).unwrap();
    assert!(is_tight(
        root.bounds.u,
        num::<H>(3.0) - num::<H>(3.0).sqrt()
    ));

    assert_eq!(
        refined::<T, H>(&curve(&ARCH), &level(T::one())),
        Err(VerifyError::NoSimpleRoot)
    );
}

fn a_crossing_at_an_end_may_be_a_root_of_the_extension<T: Real, H: Real>() {
    let short = T::epsilon();
    let stem: AnyCurve<T, 2> = Bezier::new([[T::one(), short], [T::one(), T::one() + short]])
        .unwrap()
        .into();
    let case = Case::<H, 2>::new(&stem, Some(&level(T::zero())));
    case.is_held_exactly(1);
    assert!(
        case.check(&[Claim::Crossing(bare(H::zero(), num(0.5)))])
            .is_confirmed()
    );
    let root = refined::<T, H>(&stem, &level(T::zero())).unwrap();
    assert!(
        root.u.is_zero()
            && root.bounds.u.contains(H::from(-short).unwrap())
            && root.bounds.u.hi < H::zero()
    );
}

against_higher_precision!(
    crossings_refine_to_the_high_precision,
    a_crossing_at_an_end_may_be_a_root_of_the_extension
);
