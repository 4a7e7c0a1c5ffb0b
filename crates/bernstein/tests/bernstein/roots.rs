use bernstein::RootKind::{AtLeastOne, Possible, Simple};
use bernstein::{Error, Polynomial, Root, RootKind};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::collection::{btree_map, btree_set};

use crate::support::polynomial;

every_scalar!(
    simple_roots_are_proved,
    multiple_roots_are_never_called_simple,
    roots_at_the_ends_count,
    close_roots_are_separated_or_grouped,
    a_near_miss_is_told_from_a_root,
    many_roots_at_high_degree,
    scale_does_not_matter,
    declared_errors_widen_the_answer,
    constants_have_no_isolated_roots,
);

/// The product of the factors t − k/32.
fn with_roots<T: Real>(thirty_seconds: impl IntoIterator<Item = i32>) -> Polynomial<T> {
    thirty_seconds
        .into_iter()
        .map(f64::from)
        .fold(polynomial(&[1.0]), |product, k| {
            &product * &polynomial::<T>(&[-k / 32.0, 1.0 - k / 32.0])
        })
}

fn holds<T: Real>(root: &Root<T>, t: T) -> bool {
    root.lo <= t && t <= root.hi
}

fn kinds<T: Real>(p: &Polynomial<T>) -> Vec<RootKind> {
    p.roots().unwrap().iter().map(|root| root.kind).collect()
}

/// Every one of these roots lies on a cut.
fn simple_roots_are_proved<T: Real>() {
    check(40, btree_set(-2..19, 1..6), |planted| {
        let found = with_roots::<T>(planted.iter().map(|k| 2 * k))
            .roots()
            .unwrap();
        let inside: Vec<_> = planted
            .into_iter()
            .filter(|k| (0..=16).contains(k))
            .collect();
        assert_eq!(found.len(), inside.len());
        for (root, k) in found.iter().zip(inside) {
            assert!(root.kind == Simple && holds(root, num(f64::from(k) / 16.0)));
            assert!(
                root.hi - root.lo < T::epsilon() * num(20_000.0) && holds(root, root.midpoint())
            );
        }
    });
}

fn multiple_roots_are_never_called_simple<T: Real>() {
    check(
        40,
        (btree_map(0..3, 1..=3usize, 1..3), 1..8),
        |(planted, shift)| {
            let place = |k: i32| 12 * k + shift;
            let factors = planted
                .iter()
                .flat_map(|(&k, &times)| vec![place(k); times]);
            let found = with_roots::<T>(factors).roots().unwrap();
            assert_eq!(found.len(), planted.len(), "{found:?}");
            for (root, (k, times)) in found.iter().zip(planted) {
                assert!(holds(root, num(f64::from(place(k)) / 32.0)));
                assert_eq!(root.kind, [Simple, Possible, AtLeastOne][times - 1]);
                assert!((root.hi - root.lo).powi(times as i32) < T::epsilon() * num(50_000.0));
            }
        },
    );
}

fn roots_at_the_ends_count<T: Real>() {
    let both = polynomial::<T>(&[0.0, 1.0, 0.0]).roots().unwrap();
    let spans: Vec<_> = both
        .iter()
        .map(|root| (root.lo, root.hi, root.kind))
        .collect();
    assert_eq!(spans, [T::zero(), T::one()].map(|t| (t, t, Simple)));

    for (c, end) in [([0.0, 0.0, 1.0], T::zero()), ([1.0, 0.0, 0.0], T::one())] {
        let double = polynomial::<T>(&c).roots().unwrap();
        assert!(double.len() == 1 && double[0].kind == AtLeastOne && holds(&double[0], end));
        assert!(double[0].hi - double[0].lo <= T::epsilon() * num(2.0));
    }
    let unsure = polynomial::<T>(&[0.0, 1.0]).with_error(T::epsilon());
    assert_eq!(kinds(&unsure), [Possible]);
}

/// (t − 3/8)² − gap²
fn close_roots_are_separated_or_grouped<T: Real>() {
    let (middle, mut gap) = (num::<T>(0.375), num::<T>(0.25));
    while gap > T::epsilon() {
        let factor = |r: T| Polynomial::<T>::new(vec![-r, T::one() - r]).unwrap();
        let found = (&factor(middle - gap) * &factor(middle + gap))
            .roots()
            .unwrap();
        for t in [middle - gap, middle + gap] {
            assert_eq!(found.iter().filter(|root| holds(root, t)).count(), 1);
        }
        let kinds: Vec<_> = found.iter().map(|root| root.kind).collect();
        assert!(kinds == [Simple; 2] || gap * gap < T::epsilon() * num(100.0));
        assert!(kinds.len() == 2 || kinds == [Possible]);
        gap = gap
            * (num::<T>(0.5)).powi(if gap * gap > T::epsilon() * num(1e9) {
                8
            } else {
                1
            });
    }
}

fn a_near_miss_is_told_from_a_root<T: Real>() {
    let lift = Polynomial::<T>::new(vec![T::epsilon() * num(100.0)]).unwrap();
    assert_eq!(kinds(&(&with_roots([11, 11]) + &lift)), []);
    assert_eq!(kinds(&(&with_roots([11, 11]) - &lift)), [Simple; 2]);
}

/// The Legendre polynomial of degree 12 on [0, 1], whose roots are simple and symmetric.
fn many_roots_at_high_degree<T: Real>() {
    let legendre: Vec<f64> = [
        1, -12, 66, -220, 495, -792, 924, -792, 495, -220, 66, -12, 1,
    ]
    .map(f64::from)
    .into();
    let found = polynomial::<T>(&legendre).elevate(40).roots().unwrap();
    assert!(
        found.len() == 12 && found.iter().all(|root| root.kind == Simple),
        "{found:?}"
    );
    for (low, high) in found.iter().zip(found.iter().rev()) {
        assert!(low.lo + high.lo <= T::one() && T::one() <= low.hi + high.hi);
    }
    assert!(found.windows(2).all(|pair| pair[0].hi < pair[1].lo));
}

fn scale_does_not_matter<T: Real>() {
    for scale in [
        T::min_positive_value(),
        (T::min_positive_value() * num(8.0)).recip(),
    ] {
        // (4t − 1)(4t − 3), halved.
        let c = [1.5, -2.5, 1.5].map(|c| num::<T>(c) * scale);
        let found = Polynomial::<T>::new(c.to_vec()).unwrap().roots().unwrap();
        assert_eq!(found.len(), 2);
        for (root, t) in found.iter().zip([0.25, 0.75]) {
            assert!(root.kind == Simple && holds(root, num(t)));
            assert!(root.hi - root.lo < T::epsilon() * num(20.0));
        }
    }
}

fn declared_errors_widen_the_answer<T: Real>() {
    let found = polynomial::<T>(&[-1.0, 1.0])
        .with_error(num(0.25))
        .roots()
        .unwrap();
    assert!(found.len() == 1 && found[0].kind == Simple);
    assert!(holds(&found[0], num(0.375)) && holds(&found[0], num(0.625)));
    assert!(found[0].hi - found[0].lo < num(0.2501));
}

fn constants_have_no_isolated_roots<T: Real>() {
    assert_eq!(kinds(&polynomial::<T>(&[2.0])), []);
    assert_eq!(kinds(&polynomial::<T>(&[-2.0; 5])), []);
    let p = with_roots::<T>([3, 7, 30]);
    for zero in [
        polynomial(&[0.0]),
        polynomial(&[0.0; 4]),
        &p.elevate(9) - &p.elevate(5),
    ] {
        assert_eq!(zero.roots(), Err(Error::ZeroPolynomial));
    }
}
