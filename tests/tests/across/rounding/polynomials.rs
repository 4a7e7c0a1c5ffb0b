use bernstein::{Polynomial, RootKind, Tensor, gamma, kernel};
use cci_testkit::{Real, against_higher_precision, check, num};
use proptest::array::uniform;
use proptest::collection::vec;

use super::{Scale, varied, widen, widen_all};

against_higher_precision!(
    gamma_exceeds_its_definition,
    de_casteljau_keeps_to_its_roundings,
    binomials_and_convolution_keep_to_their_roundings,
    polynomials_carry_their_errors,
    declared_errors_are_rounded_up,
    tensors_carry_their_errors,
    root_intervals_hold_the_exact_roots,
);

#[track_caller]
fn assert_within<T: Real, H: Real>(computed: T, exact: H, bound: H) {
    let error = (widen::<T, H>(computed) - exact).abs();
    assert!(
        error <= bound || bound == H::infinity(),
        "off by {error}, bound {bound}"
    );
}

fn gamma_exceeds_its_definition<T: Real, H: Real>() {
    for k in (1..2000).chain([1 << 20, 1 << 22]) {
        let first_order = widen::<T, H>(T::epsilon()) * num(k as f64 / 2.0);
        assert!(widen::<T, H>(gamma(k)) >= first_order / (H::one() - first_order));
    }
}

/// The outputs of `halve`, `split`, `restrict` and `evaluate`, each with its roundings a level.
fn de_casteljau<T: Real>(c: &[T], from: T, to: T) -> [(Vec<T>, usize); 4] {
    let [mut a, mut b, mut left, mut right, mut part] = [(); 5].map(|()| c.to_vec());
    kernel::halve::<T, T>(&mut a, &mut b);
    kernel::split(&mut left, to, &mut right);
    kernel::restrict(&mut c.to_vec(), from, to, &mut part);
    let value = kernel::evaluate(&mut c.to_vec(), from);
    [
        ([a, b].concat(), 1),
        ([left, right].concat(), 3),
        (part, 3),
        (vec![value], 3),
    ]
}

fn de_casteljau_keeps_to_its_roundings<T: Real, H: Real>() {
    check(
        1500,
        (vec(varied(), 1..6), -0.5..1.5, -0.5..1.5, Scale::any()),
        |(c, from, to, scale)| {
            let c: Vec<T> = c.iter().map(|&x| scale.of(x)).collect();
            let (from, to, n) = (num::<T>(from), num::<T>(to), c.len() - 1);
            let size = widen_all::<T, H>(&c)
                .iter()
                .fold(H::zero(), |most, x| most.max(x.abs()));
            let spread = |t| (H::one() - widen(t)).abs() + widen::<T, H>(t).abs();
            let growths = [
                H::one(),
                spread(to),
                spread(from).max(spread(to)),
                spread(from),
            ];
            let underflow = widen::<T, H>(T::min_positive_value()) * num(4.0 * n as f64);

            let exact = de_casteljau::<H>(&widen_all(&c), widen(from), widen(to));
            for (k, (computed, roundings)) in de_casteljau(&c, from, to).into_iter().enumerate() {
                let bound = widen::<T, H>(gamma(roundings * n)) * size + underflow;
                for (&computed, &exact) in computed.iter().zip(&exact[k].0) {
                    assert_within(computed, exact, bound * growths[k].powi(n as i32));
                }
            }
        },
    );
}

fn binomials_and_convolution_keep_to_their_roundings<T: Real, H: Real>() {
    fn rows<T: Real>(m: usize, n: usize, t: T) -> [Vec<T>; 2] {
        let (mut binomials, mut basis) = (vec![T::zero(); m + 1], vec![T::zero(); n + 1]);
        kernel::binomials(&mut binomials);
        kernel::basis(t, &mut basis);
        [binomials, basis]
    }
    check(200, (0..120usize, 0..12usize, 0.1..0.9), |(m, n, t)| {
        let ([a, b], [exact_a, exact_b]) =
            (rows::<T>(m, n, num(t)), rows::<H>(m, n, widen(num::<T>(t))));
        let (mut product, mut exact) = (vec![T::zero(); m + n + 1], vec![H::zero(); m + n + 1]);
        kernel::convolve(&a, &b, &mut product);
        kernel::convolve::<H, H>(&widen_all(&a), &widen_all(&b), &mut exact);
        for (computed, exact, k) in [
            (a, exact_a, m),
            (b, exact_b, 3 * n),
            (product, exact, m.min(n) + 1),
        ] {
            for (computed, exact) in computed.into_iter().zip(exact) {
                assert_within(computed, exact, exact * widen(gamma::<T>(k)));
            }
        }
    });
}

/// Each operation on exact input, where its own rounding is all there is, and then a chain of them.
fn operations<T: Real>(a: &[T], b: &[T], s: T, t: T) -> Vec<Polynomial<T>> {
    let [p, q] = [a, b].map(|c| Polynomial::<T>::new(c.to_vec()).unwrap());
    let [left, right] = p.split(t);
    let chain = (&(&left - &p) * &(&q.scale(s) - &q.restrict(s, t))).derivative();
    let power = Polynomial::from_power(a.to_vec()).unwrap();
    let others = [
        p.restrict(s, t),
        p.scale(s),
        p.derivative(),
        p.elevate(7),
        p.compose(&q),
    ];
    [left, right, chain, power, &p + &q, &p * &q]
        .into_iter()
        .chain(others)
        .collect()
}

fn polynomials_carry_their_errors<T: Real, H: Real>() {
    let cases = (
        vec(varied(), 1..5),
        vec(varied(), 1..4),
        varied(),
        -0.5..1.5,
        Scale::any(),
    );
    check(1000, cases, |(a, b, s, t, scale)| {
        let a: Vec<T> = a.iter().map(|&x| scale.of(x)).collect();
        let b: Vec<T> = b.into_iter().map(num).collect();
        let (s, t) = (num::<T>(s), num::<T>(t));
        let exact = operations::<H>(&widen_all(&a), &widen_all(&b), widen(s), widen(t));
        for (p, exact) in operations(&a, &b, s, t).iter().zip(exact) {
            let range = p.range();
            for (k, &c) in exact.coefficients().iter().enumerate() {
                // Where the working bound is zero, the reference's own error still counts.
                assert_within(
                    p.coefficients()[k],
                    c,
                    widen::<T, H>(p.errors()[k]) + exact.errors()[k],
                );
                assert!(widen::<T, H>(range.lo) <= c && c <= widen(range.hi));
            }
            let estimate = p.estimate(t);
            assert_within(
                estimate.value,
                exact.evaluate(widen(t)),
                widen(estimate.error),
            );
        }
    });
}

/// A declared error can be realised in full, so these bounds have nothing to spare.
fn declared_errors_are_rounded_up<T: Real, H: Real>() {
    check(500, uniform::<_, 3>(varied()), |numbers| {
        let [value, error, factor] = numbers.map(num::<T>);
        let p = Polynomial::<T>::new(vec![value]).unwrap().with_error(error);
        let (value, error) = (widen::<T, H>(value), widen::<T, H>(p.errors()[0]));
        let range = p.range();
        assert!(widen::<T, H>(range.lo) <= value - error && value + error <= widen(range.hi));
        let product = p.scale(factor).estimate(T::zero());
        for exact in [value - error, value + error] {
            assert_within(product.value, exact * widen(factor), widen(product.error));
        }
    });
}

fn tensors_carry_their_errors<T: Real, H: Real>() {
    fn chain<T: Real>(c: &[T]) -> Tensor<T, 2> {
        let a = Tensor::<T, 2>::from_power([1, 2], c[..6].to_vec()).unwrap();
        let b = Tensor::<T, 2>::new([2, 1], c[6..12].to_vec()).unwrap();
        (&(&a * &b).derivative(1) - &a).restrict([c[12], c[13]], [c[14], c[15]])
    }
    check(200, uniform::<_, 16>(varied()), |c| {
        let c = c.map(num::<T>);
        let (computed, exact) = (chain(&c), chain::<H>(&widen_all(&c)));
        for (k, &exact) in exact.coefficients().iter().enumerate() {
            assert_within(
                computed.coefficients()[k],
                exact,
                widen(computed.errors()[k]),
            );
        }
    });
}

/// Rounding the coefficients turns planted clusters into close roots and near misses.
fn root_intervals_hold_the_exact_roots<T: Real, H: Real>() {
    check(150, vec((0.0..1.0, 1..4usize), 1..4), |planted| {
        let factors = planted
            .iter()
            .flat_map(|&(r, times)| vec![num::<T>(r); times]);
        let factors = factors.map(|r| Polynomial::<T>::new(vec![-r, T::one() - r]).unwrap());
        let rounded = factors
            .reduce(|a, b| &a * &b)
            .unwrap()
            .coefficients()
            .to_vec();
        let exact = Polynomial::<H>::new(widen_all(&rounded))
            .unwrap()
            .roots()
            .unwrap();
        assert!(exact.iter().all(|root| root.kind == RootKind::Simple));

        let mut covered = 0;
        for root in Polynomial::<T>::new(rounded).unwrap().roots().unwrap() {
            let span = widen::<T, H>(root.lo)..=widen(root.hi);
            let inside = exact
                .iter()
                .filter(|exact| span.contains(&exact.midpoint()))
                .count();
            assert!(root.kind != RootKind::Simple || inside == 1);
            assert!(root.kind != RootKind::AtLeastOne || inside >= 1);
            covered += inside;
        }
        assert_eq!(covered, exact.len());
    });
}
