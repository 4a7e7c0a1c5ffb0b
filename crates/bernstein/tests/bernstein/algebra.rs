use bernstein::{Bounds, Error, Polynomial};
use cci_testkit::{Real, check, every_scalar, num};

use crate::support::{assert_close, assert_encloses, coefficients, nums, polynomial};

every_scalar!(
    operators_act_on_values,
    reparametrisations_act_on_arguments,
    the_power_basis_by_hand,
    the_power_basis_round_trips,
    derivatives_by_hand,
    ranges_hold_every_value,
    products_survive_degrees_whose_binomials_overflow,
    compositions_survive_high_degrees,
    points_act_like_their_components,
    exact_steps_add_no_error,
    declared_errors_are_carried,
    overflow_makes_bounds_infinite,
    bad_coefficients_are_named,
);

fn operators_act_on_values<T: Real>() {
    check(
        60,
        (coefficients(8), coefficients(8), 0.0..1.0),
        |(a, b, t)| {
            let (a, b, t) = (polynomial::<T>(&a), polynomial::<T>(&b), num(t));
            let (x, y) = (a.evaluate(t), b.evaluate(t));
            assert_close((&a + &b).evaluate(t), x + y, 32.0);
            assert_close((&a - &b).evaluate(t), x - y, 32.0);
            assert_close((&a * &b).evaluate(t), x * y, 32.0);
            assert_close(a.scale(y).evaluate(t), x * y, 32.0);
            assert_close(a.elevate(11).evaluate(t), x, 32.0);
            assert_eq!((-&a).evaluate(t), -x);
            assert_eq!((&a + &b).degree(), a.degree().max(b.degree()));
            assert_eq!((&a * &b).degree(), a.degree() + b.degree());
            assert_eq!((a.elevate(11).degree(), a.elevate(0)), (11, a));
        },
    );
}

fn reparametrisations_act_on_arguments<T: Real>() {
    let cases = (
        coefficients(5),
        coefficients(3),
        -0.5..1.5,
        -0.5..1.5,
        0.0..1.0,
    );
    check(60, cases, |(p, q, from, to, t)| {
        let (p, q) = (polynomial::<T>(&p), polynomial::<T>(&q));
        let [from, to, t] = [from, to, t].map(num::<T>);
        // Outside [0, 1] the values grow, by up to 3⁵ here.
        assert_close(
            p.restrict(from, to).evaluate(t),
            p.evaluate(from + t * (to - from)),
            1000.0,
        );
        assert_close(p.compose(&q).evaluate(t), p.evaluate(q.evaluate(t)), 4000.0);
        assert_eq!(p.compose(&q).degree(), p.degree() * q.degree());
    });
}

fn the_power_basis_by_hand<T: Real>() {
    let power = nums::<T>(&[1.0, -3.0, 6.0, 2.0]);
    let p = Polynomial::<T>::from_power(power.clone()).unwrap();
    for (&c, exact) in p.coefficients().iter().zip([1.0, 0.0, 1.0, 6.0]) {
        assert_close(c, num(exact), 4.0);
    }
    assert_eq!(polynomial::<T>(&[1.0, 0.0, 1.0, 6.0]).to_power().len(), 4);
    for (a, exact) in polynomial::<T>(&[1.0, 0.0, 1.0, 6.0])
        .to_power()
        .into_iter()
        .zip(power)
    {
        assert_close(a, exact, 4.0);
    }
    assert_encloses(p.estimate(num(0.5)), num(1.25), 30.0);
}

fn the_power_basis_round_trips<T: Real>() {
    check(40, (coefficients(5), 0.0..1.0), |(power, t)| {
        let (power, t) = (nums::<T>(&power), num::<T>(t));
        let p = Polynomial::<T>::from_power(power.clone()).unwrap();
        assert_close(
            p.evaluate(t),
            power.iter().rfold(T::zero(), |sum, &a| sum * t + a),
            32.0,
        );
        p.to_power()
            .into_iter()
            .zip(power)
            .for_each(|(a, b)| assert_close(a, b, 1000.0));
    });
}

fn derivatives_by_hand<T: Real>() {
    let mut p = polynomial::<T>(&[1.0, 0.0, 1.0, 6.0]);
    for expected in [
        &[-3.0, 3.0, 15.0][..],
        &[12.0, 24.0],
        &[12.0],
        &[0.0],
        &[0.0],
    ] {
        p = p.derivative();
        assert_eq!(p.coefficients(), nums(expected));
    }
}

fn ranges_hold_every_value<T: Real>() {
    let arch = polynomial::<T>(&[0.0, 2.0, -3.0]);
    assert_eq!(
        arch.range(),
        Bounds {
            lo: num(-3.0),
            hi: num(2.0)
        }
    );
    assert_eq!(arch.range().magnitude::<T>(), num(3.0));
    assert_eq!((-&arch).range().magnitude::<T>(), num(3.0));
    check(60, (coefficients(8), 0.0..1.0), |(c, t)| {
        let (p, t) = (polynomial::<T>(&c), num::<T>(t));
        let (range, value) = (
            p.restrict(t - num(0.001), t + num(0.001)).range(),
            p.evaluate(t),
        );
        assert!(range.lo <= value && value <= range.hi && range.hi - range.lo < num(0.04));
    });
}

/// t · t is t², whose coefficients at degree n are k (k − 1) / (n (n − 1)).
fn products_survive_degrees_whose_binomials_overflow<T: Real>() {
    let t = polynomial::<T>(&[0.0, 1.0]);
    for (m, n) in [(100, 90), (1100, 3)] {
        let square = &t.elevate(m) * &t.elevate(n);
        let pairs = |k: usize| num::<T>((k * k - k) as f64);
        for (k, &c) in square.coefficients().iter().enumerate() {
            assert_close(c, pairs(k) / pairs(m + n), 40.0);
        }
        assert!(square.largest_error() < T::epsilon() * num(400.0));
    }
}

fn compositions_survive_high_degrees<T: Real>() {
    let t = polynomial::<T>(&[0.0, 1.0]);
    let same = t.elevate(12).compose(&t.elevate(12));
    for (k, &c) in same.coefficients().iter().enumerate() {
        assert_close(c, num::<T>(k as f64) / num(144.0), 40.0);
    }
}

fn points_act_like_their_components<T: Real>() {
    let points = [[1.0, 0.3], [-2.0, 0.7], [0.1, 5.0]].map(|p| p.map(num::<T>));
    let curve = Polynomial::<T, [T; 2]>::new(points.to_vec()).unwrap();
    let (y, q) = (
        polynomial::<T>(&[0.3, 0.7, 5.0]),
        polynomial::<T>(&[0.2, 0.9, 0.4]),
    );
    let result = (&q * &curve.compose(&q)).derivative();
    assert_eq!(
        result.component(1),
        Some((&q * &y.compose(&q)).derivative())
    );
    assert_eq!(result.component(2), None);
}

fn exact_steps_add_no_error<T: Real>() {
    let sum = &polynomial::<T>(&[0.0, 0.3, 0.7]) + &polynomial(&[0.1, 0.0, -0.7]);
    assert_eq!(sum, polynomial(&[0.1, 0.3, 0.0]));
    assert_eq!(sum.scale(T::zero()), polynomial(&[0.0; 3]));
}

fn declared_errors_are_carried<T: Real>() {
    let line = polynomial::<T>(&[1.0, 2.0]).with_error(num(-0.25));
    assert_close(line.largest_error(), num(0.25), 8.0);
    assert_close(line.derivative().errors()[0], num(0.5), 32.0);
    assert_close(line.estimate(num(2.0)).error, num(0.75), 64.0);
    assert_close((&line * &line).errors()[2], num(2.25 * 2.25 - 4.0), 64.0);
    assert!(line.range().lo <= num(0.75) && line.range().hi >= num(2.25));
    assert_eq!(line.with_error(T::nan()).largest_error(), T::infinity());
}

fn overflow_makes_bounds_infinite<T: Real>() {
    let p = polynomial::<T>(&[0.0, 4.0, -4.0]);
    let everything = Bounds {
        lo: T::neg_infinity(),
        hi: T::infinity(),
    };
    let huge = p.scale(T::max_value());
    for spoilt in [
        &huge + &-&huge,
        huge.scale(T::zero()),
        p.scale(T::nan()),
        p.restrict(T::zero(), T::infinity()),
    ] {
        assert_eq!(spoilt.range(), everything);
        assert_eq!(spoilt.estimate(num(0.5)).error, T::infinity());
        assert!(matches!(spoilt.roots(), Err(Error::NotFinite { .. })));
    }
}

fn bad_coefficients_are_named<T: Real>() {
    assert_eq!(Polynomial::<T>::new(vec![]), Err(Error::Empty));
    assert_eq!(Polynomial::<T>::from_power(vec![]), Err(Error::Empty));
    let points = vec![[T::one(); 2], [T::one(), T::nan()]];
    let error = Polynomial::<T, [T; 2]>::new(points).unwrap_err();
    assert_eq!(error.to_string(), "coefficient 1 is not finite");
}
