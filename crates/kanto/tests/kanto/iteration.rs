use cci_testkit::{Real, check, every_scalar, num};
use kanto::{NewtonError, Region, SMatrix, TestDomain, certify, newton};
use proptest::array::uniform;

use crate::parabolas::{Declared, Parabolas, everywhere, point};

every_scalar!(
    newton_reaches_full_precision,
    newton_converges_from_the_slowest_certified_start,
    newton_says_why_it_stopped,
    newton_stops_at_the_declared_noise,
    the_test_domain_follows_the_paper,
);

fn newton_reaches_full_precision<T: Real>() {
    check(
        50,
        (uniform(1.0..2.0), uniform(0.1..50.0)),
        |(roots, start)| {
            let mix = SMatrix::from_fn(|i, j| num(if i == j { 0.25 } else { 1.0 + i as f64 }));
            let system = Parabolas::<T, 3> {
                mix,
                roots: roots.map(num),
            };
            let zero = newton(&system, &point(start)).unwrap();
            let tight = Region::around(&system.roots.into(), T::epsilon() * num(16.0));
            assert!(tight.encloses(&certify(&system, &zero, &everywhere()).unwrap().existence()));
        },
    );
}

fn newton_converges_from_the_slowest_certified_start<T: Real>() {
    let mut system = Parabolas::<T, 1>::unmixed([0.0]);
    system.roots[0] = T::epsilon().sqrt() * num(16.0);
    assert!(certify(&system, &point([1.0]), &everywhere()).is_ok());
    let zero = newton(&system, &point([1.0])).unwrap();
    assert!((zero[0] / system.roots[0] - T::one()).abs() <= T::epsilon() * num(2.0));
}

fn newton_says_why_it_stopped<T: Real>() {
    let at = point::<T, 2>([0.0, 1.0]);
    assert_eq!(
        newton(&Parabolas::unmixed([3.0, 3.0]), &at),
        Err(NewtonError::Breakdown { at })
    );
    assert_eq!(
        newton(&Parabolas::unmixed([0.0, 1.0]), &at),
        Ok(at),
        "a singular zero is a zero"
    );

    // Like eˣ, this moves one to the left for ever.
    let rootless = Declared {
        value: [1.0, 0.0],
        slope: [1.0, 0.0],
        curvature: 0.0,
    };
    let at = [T::epsilon().log2().round() - num(17.0)].into();
    assert_eq!(
        newton(&rootless, &point([0.0])),
        Err(NewtonError::Unsettled { at })
    );
}

fn newton_stops_at_the_declared_noise<T: Real>() {
    let noisy = |error| Declared {
        value: [1.0, error],
        slope: [4.0, 0.0],
        curvature: 0.0,
    };
    assert_eq!(
        newton(&noisy(0.6), &point::<T, 1>([0.0])),
        Ok(point([-0.25]))
    );
    assert!(newton(&noisy(0.4), &point::<T, 1>([0.0])).is_err());
}

fn the_test_domain_follows_the_paper<T: Real>() {
    let rule = TestDomain::adaptive(num::<T>(0.375));
    let outcome = |start: f64, radius: f64| {
        let start = point([start]);
        certify(
            &Parabolas::unmixed([3.0]),
            &start,
            &rule.region(&start, num(radius)),
        )
    };
    // From 4, h = 7/32 and ρ₋ = 1; from 5, h = 8/25 and ρ₋ = 2; from 2, h = 5/8.
    for (start, radius, alpha) in [
        (4.0, 0.7, 1.5),
        (4.0, 0.6, 1.875),
        (5.0, 2.0, 1.125),
        (5.0, 1.0, 1.125),
        (2.0, 9.0, 1.125),
        (0.0, 9.0, 1.5),
    ] {
        assert_eq!(rule.after(&outcome(start, radius)).alpha(), num(alpha));
        assert_eq!(
            TestDomain::fixed().after(&outcome(start, radius)).alpha(),
            num(1.5)
        );
    }
    let large = outcome(2.0, 9.0);
    assert_eq!(rule.after(&large).after(&large).alpha(), T::one());
    for useless in [-T::one(), T::nan(), T::infinity()] {
        assert_eq!(TestDomain::adaptive(useless), TestDomain::fixed());
    }
}
