use cci_testkit::{Real, check, every_scalar, num};
use kanto::{Failure, Region, SMatrix, SVector, certify};
use proptest::array::uniform;

use crate::parabolas::{Declared, Parabolas, assert_just_above, everywhere, point};

every_scalar!(
    a_parabola_gives_the_textbook_numbers,
    no_certificate_is_false,
    no_certificate_is_false_near_one_half,
    mixing_the_equations_changes_nothing,
    extreme_units_change_nothing,
    uniqueness_stops_at_the_domain,
    a_linear_system_is_unique_everywhere,
    declared_errors_count,
    each_failure_is_named,
    bad_numbers_are_refused,
    regions_are_closed,
);

/// x² − 9 from 5: η = 8/5, ω = 1/5, h = 8/25, and the zeros are at distances 2 and 8.
fn a_parabola_gives_the_textbook_numbers<T: Real>() {
    let proof = certify(
        &Parabolas::<T, 1>::unmixed([3.0]),
        &point([5.0]),
        &everywhere(),
    )
    .unwrap();
    let fraction = |a: f64, b: f64| num::<T>(a) / num(b);
    assert_just_above(proof.eta(), fraction(8.0, 5.0), 60.0);
    assert_just_above(proof.omega(), fraction(1.0, 5.0), 60.0);
    assert_just_above(proof.h(), fraction(8.0, 25.0), 120.0);
    assert_just_above(proof.existence().hi[0], num(7.0), 100.0);
    assert_just_above(num(3.0), proof.existence().lo[0], 100.0);
    assert_just_above(proof.uniqueness().lo[0], num(-3.0), 400.0);
    assert!(!proof.is_fast());

    // The iterates are 5, 17/5 and 257/85; the bounds (η/h) (2/5)^(2^k) / 2^k.
    let errors = [fraction(2.0, 1.0), fraction(2.0, 5.0), fraction(4.0, 125.0)];
    for (steps, error) in errors.into_iter().enumerate() {
        assert_just_above(proof.error_after(steps), error, 1000.0);
    }
    let limit = proof.error_after(usize::MAX);
    assert!(T::zero() < limit && limit < T::epsilon().powi(2));
}

/// Whether `start` is certified; if so, each box must hold the nearest zero and no other.
fn certified<T: Real, const N: usize>(system: &Parabolas<T, N>, start: &SVector<T, N>) -> bool {
    let Ok(proof) = certify(system, start, &everywhere()) else {
        return false;
    };
    let nearest = SVector::from_fn(|i, _| system.roots[i] * start[i].signum());
    assert!(proof.existence().contains(&nearest));
    assert!(proof.uniqueness().encloses(&proof.existence()));
    for axis in 0..N {
        let mut other = nearest;
        other[axis] = -other[axis];
        assert!(!proof.uniqueness().contains(&other));
    }
    true
}

fn no_certificate_is_false<T: Real>() {
    fn run<T: Real, const N: usize>() {
        let successes = std::cell::Cell::new(0);
        let cases = (
            uniform::<_, N>(uniform::<_, N>(-1.0..1.0)),
            uniform(1.0..2.0),
            uniform(-2.5..2.5),
        );
        check(400, cases, |(mix, roots, start)| {
            let mix = SMatrix::from_fn(|i, j| num(mix[i][j]));
            let system = Parabolas::<T, N> {
                mix,
                roots: roots.map(num),
            };
            successes.set(successes.get() + u32::from(certified(&system, &point(start))));
        });
        assert!(
            successes.get() >= 10,
            "only {} in {N} dimensions",
            successes.get()
        );
    }
    run::<T, 1>();
    run::<T, 2>();
    run::<T, 3>();
    run::<T, 4>();
}

/// From x = 1, h = (1 − r²) / 2: the closer the two zeros ±r, the closer h is to 1/2.
fn no_certificate_is_false_near_one_half<T: Real>() {
    let mut system = Parabolas::<T, 2>::unmixed([1.0, 1.0]);
    while system.roots[0] > T::epsilon() {
        let clear = system.roots[0].powi(2) > T::epsilon() * num(200.0);
        assert!(certified(&system, &point([1.0, 1.0])) || !clear);
        system.roots[0] = system.roots[0] * num(0.83);
    }
    system.roots[0] = T::zero();
    assert!(
        !certified(&system, &point([1.0, 1.0])),
        "a double zero is not isolated"
    );
}

fn assert_invariant<T: Real, const N: usize>(mix: SMatrix<T, N, N>) {
    let plain = Parabolas::<T, N>::unmixed(std::array::from_fn(|i| 2.0 + i as f64));
    let start = point(std::array::from_fn(|i| 2.25 + i as f64));
    let expected = certify(&plain, &start, &everywhere()).unwrap();
    let mixed = certify(&Parabolas { mix, ..plain }, &start, &everywhere()).unwrap();
    assert!(mixed.is_fast());
    for (a, b) in [
        (mixed.eta(), expected.eta()),
        (mixed.omega(), expected.omega()),
    ] {
        assert!(
            (a / b - T::one()).abs() < T::epsilon() * num(1000.0),
            "{a} against {b}"
        );
    }
}

/// Each row is dominated by an entry off the diagonal, so the inverse has to exchange rows.
fn shuffle<T: Real, const N: usize>(noise: [[f64; N]; N]) -> SMatrix<T, N, N> {
    SMatrix::from_fn(|i, j| num(noise[i][j] + f64::from(j == (i + 1) % N) * (N + 1) as f64))
}

fn mixing_the_equations_changes_nothing<T: Real>() {
    check(50, uniform(uniform(-1.0..1.0)), |noise| {
        assert_invariant::<T, 2>(shuffle(noise))
    });
    check(50, uniform(uniform(-1.0..1.0)), |noise| {
        assert_invariant::<T, 5>(shuffle(noise))
    });
    assert_invariant::<T, 3>(shuffle([[0.0; 3]; 3]));
}

fn extreme_units_change_nothing<T: Real>() {
    let tiny = T::min_positive_value() / T::epsilon();
    let huge = tiny.recip();
    for units in [
        [tiny, tiny, huge],
        [huge, huge, T::one()],
        [tiny, huge, tiny],
    ] {
        let (two, three) = (
            shuffle::<T, 2>([[0.5; 2]; 2]),
            shuffle::<T, 3>([[0.5; 3]; 3]),
        );
        assert_invariant::<T, 2>(two.map_with_location(|i, _, x| x * units[i]));
        assert_invariant::<T, 3>(three.map_with_location(|i, _, x| x * units[i]));
    }
}

fn uniqueness_stops_at_the_domain<T: Real>() {
    let domain = Region {
        lo: point([2.0, -9.0]),
        hi: point([20.0, 4.0]),
    };
    let system = Parabolas::<T, 2>::unmixed([3.0, 3.0]);
    let unique = certify(&system, &point([3.0, 3.0]), &domain)
        .unwrap()
        .uniqueness();
    assert_eq!((unique.lo[0], unique.hi[1]), (domain.lo[0], domain.hi[1]));
    assert_just_above(num(9.0), unique.hi[0], 100.0);
    assert_just_above(unique.lo[1], num(-3.0), 200.0);
}

const LINE: Declared = Declared {
    value: [1.0, 0.0],
    slope: [2.0, 0.0],
    curvature: 0.0,
};

fn a_linear_system_is_unique_everywhere<T: Real>() {
    let proof = certify(&LINE, &point::<T, 1>([0.0]), &everywhere()).unwrap();
    assert_eq!((proof.omega(), proof.h()), (T::zero(), T::zero()));
    assert_eq!(proof.uniqueness(), everywhere());
    assert_just_above(proof.existence().hi[0], num(0.5), 60.0);
    assert!(proof.error_after(1) < T::epsilon().powi(2));
}

/// The true value may be 1.5 and the true slope 0.5, which makes η = 3 and ω = 1/16.
fn declared_errors_count<T: Real>() {
    let system = Declared {
        value: [1.0, 0.5],
        slope: [2.0, 1.5],
        curvature: 1.0 / 32.0,
    };
    let proof = certify(&system, &point::<T, 1>([0.0]), &everywhere()).unwrap();
    assert_just_above(proof.eta(), num(3.0), 100.0);
    assert_just_above(proof.omega(), num(0.0625), 100.0);
}

fn each_failure_is_named<T: Real>() {
    let system = Parabolas::<T, 2>::unmixed([3.0, 3.0]);
    let attempt = |start, radius| {
        let start = point(start);
        certify(&system, &start, &Region::around(&start, num(radius))).unwrap_err()
    };
    assert_eq!(attempt([0.0, 3.0], 9.0), Failure::Singular);
    let Failure::HTooLarge { h } = attempt([2.0, 3.0], 9.0) else {
        panic!("h = 5/8");
    };
    assert_just_above(h, num(0.625), 120.0);
    let Failure::LeavesDomain { h, radius } = attempt([4.0, 4.0], 1.0) else {
        panic!("the zero is on the boundary");
    };
    assert_just_above(h, num(7.0 / 32.0), 120.0);
    assert_just_above(radius, T::one(), 120.0);

    let at = point::<T, 1>([0.0]);
    let doubtful = Declared {
        slope: [2.0, 2.0],
        ..LINE
    };
    assert_eq!(
        certify(&doubtful, &at, &everywhere()),
        Err(Failure::Singular)
    );
    let kinked = Declared {
        curvature: f64::INFINITY,
        value: [0.0; 2],
        ..LINE
    };
    assert_eq!(
        certify(&kinked, &at, &everywhere()),
        Err(Failure::HTooLarge { h: T::infinity() })
    );

    // h = 0, but the other zero is nearer than the next number.
    let cramped = Declared {
        curvature: 64.0,
        value: [0.0; 2],
        ..LINE
    };
    let far = SVector::from([T::epsilon().recip()]);
    assert!(matches!(
        certify(&cramped, &far, &everywhere()),
        Err(Failure::HTooLarge { .. })
    ));
}

fn bad_numbers_are_refused<T: Real>() {
    let attempt = |system: Declared, at| certify(&system, &point::<T, 1>([at]), &everywhere());
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(attempt(LINE, bad), Err(Failure::InvalidInput));
        for pair in [[bad, 0.0], [2.0, bad]] {
            assert_eq!(
                attempt(
                    Declared {
                        value: pair,
                        ..LINE
                    },
                    0.0
                ),
                Err(Failure::InvalidInput)
            );
            assert_eq!(
                attempt(
                    Declared {
                        slope: pair,
                        ..LINE
                    },
                    0.0
                ),
                Err(Failure::InvalidInput)
            );
        }
    }
    for curvature in [f64::NAN, -1.0] {
        assert_eq!(
            attempt(Declared { curvature, ..LINE }, 0.0),
            Err(Failure::InvalidInput)
        );
    }
    let nowhere = Region::around(&point([0.0]), T::nan());
    assert!(matches!(
        certify(&LINE, &point([0.0]), &nowhere),
        Err(Failure::LeavesDomain { .. })
    ));
}

fn regions_are_closed<T: Real>() {
    let square = Region::<T, 2>::around(&point([1.0, 5.0]), num(2.0));
    assert_eq!(
        (square.lo, square.hi),
        (point([-1.0, 3.0]), point([3.0, 7.0]))
    );
    assert!(square.contains(&point([-1.0, 7.0])) && square.encloses(&square));
    assert_eq!(square.centre(), point([1.0, 5.0]));
    for (centre, meets) in [([4.0, 2.0], true), ([4.5, 5.0], false), ([1.0, 1.5], false)] {
        assert_eq!(
            square.meets(&Region::around(&point(centre), T::one())),
            meets
        );
    }
    for outside in [[-1.5, 5.0], [1.0, 7.5], [f64::NAN, 5.0]] {
        assert!(!square.contains(&point(outside)));
        assert!(!square.encloses(&Region::around(&point(outside), T::one())));
    }
}
