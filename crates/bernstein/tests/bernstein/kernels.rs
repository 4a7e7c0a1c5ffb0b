use bernstein::{gamma, kernel};
use cci_testkit::{Real, check, every_scalar, num};

use crate::support::{assert_close, coefficients, nums, polynomial};

every_scalar!(
    a_cubic_by_hand,
    derivatives_of_a_cubic,
    signs_bracket_each_root,
    restriction_keeps_its_ends_bit_for_bit,
    owning_types_match_the_kernels_bit_for_bit,
    basis_functions_match_their_formula,
    binomials_follow_pascal,
    convolution_overwrites_its_output,
    gamma_is_just_above_its_definition,
);

/// 8t³, whose blossom is 8 t₁ t₂ t₃.
fn a_cubic_by_hand<T: Real>() {
    let cubic = || nums::<T>(&[0.0, 0.0, 0.0, 8.0]);
    let (mut left, mut right) = (cubic(), cubic());
    kernel::halve::<T, T>(&mut left, &mut right);
    assert_eq!(left, nums(&[0.0, 0.0, 0.0, 1.0]));
    assert_eq!(right, nums(&[1.0, 2.0, 4.0, 8.0]));
    left = cubic();
    kernel::split(&mut left, num::<T>(0.25), &mut right);
    assert_eq!(left, nums(&[0.0, 0.0, 0.0, 0.125]));
    assert_eq!(right, nums(&[0.125, 0.5, 2.0, 8.0]));
    kernel::restrict(&mut cubic(), num::<T>(3.0), num(-1.0), &mut right);
    assert_eq!(right, nums(&[216.0, -72.0, 24.0, -8.0]));
    assert_eq!(kernel::evaluate(&mut cubic(), num::<T>(-2.0)), num(-64.0));
}

fn restriction_keeps_its_ends_bit_for_bit<T: Real>() {
    check(
        50,
        (coefficients(9), -1.0..2.0, -1.0..2.0),
        |(c, from, to)| {
            let (from, to, mut out) = (num::<T>(from), num(to), nums::<T>(&c));
            kernel::restrict(&mut nums(&c), from, to, &mut out);
            assert_eq!(out[0], kernel::evaluate(&mut nums(&c), from));
            assert_eq!(out[c.len() - 1], kernel::evaluate(&mut nums(&c), to));
            kernel::restrict(&mut nums(&c), T::zero(), T::one(), &mut out);
            assert_eq!(out, nums(&c));
        },
    );
}

fn owning_types_match_the_kernels_bit_for_bit<T: Real>() {
    check(50, (coefficients(7), -1.0..2.0, -1.0..2.0), |(c, s, t)| {
        let (p, s, t) = (polynomial::<T>(&c), num::<T>(s), num(t));
        let (mut left, mut right) = (nums::<T>(&c), nums(&c));
        kernel::split(&mut left, t, &mut right);
        assert_eq!(
            p.split(t).map(|part| part.coefficients().to_vec()),
            [left, right.clone()]
        );
        kernel::restrict(&mut nums(&c), s, t, &mut right);
        assert_eq!(p.restrict(s, t).coefficients(), right);
        assert_eq!([p.evaluate(s), p.estimate(s).value], [right[0]; 2]);
    });
}

fn basis_functions_match_their_formula<T: Real>() {
    let mut row = nums::<T>(&[9.0; 4]);
    kernel::basis(num(0.25), &mut row);
    assert_eq!(row, nums(&[27.0, 27.0, 9.0, 1.0].map(|x| x / 64.0)));
    kernel::basis(num(0.25), &mut row[..1]);
    assert_eq!(row[0], T::one());

    let mut row = vec![T::zero(); 301];
    kernel::basis(num(0.375), &mut row);
    let mean = (0..)
        .zip(row)
        .fold(T::zero(), |sum, (i, b)| sum + b * num(f64::from(i)));
    assert_close(mean / num(300.0), num(0.375), 300.0);
}

fn binomials_follow_pascal<T: Real>() {
    let mut exact = vec![1.0];
    for _ in 0..20 {
        let mut row = vec![T::nan(); exact.len()];
        kernel::binomials(&mut row);
        assert_eq!(row, nums(&exact));
        exact = [
            &[1.0][..],
            &exact.windows(2).map(|w| w[0] + w[1]).collect::<Vec<_>>(),
            &[1.0],
        ]
        .concat();
    }
    let mut row = vec![T::nan(); 126];
    kernel::binomials(&mut row);
    assert_close(
        row.iter().fold(T::zero(), |s, &c| s + c) / num(2f64.powi(125)),
        T::one(),
        125.0,
    );
}

fn convolution_overwrites_its_output<T: Real>() {
    let points = [[3.0, 1.0], [4.0, 0.0], [5.0, -1.0]].map(|p| p.map(num::<T>));
    let mut out = [[T::nan(); 2]; 4];
    kernel::convolve(&nums::<T>(&[1.0, 2.0]), &points, &mut out);
    assert_eq!(
        out.as_flattened(),
        nums(&[3.0, 1.0, 10.0, 2.0, 13.0, -1.0, 10.0, -2.0])
    );
}

fn gamma_is_just_above_its_definition<T: Real>() {
    assert_eq!(gamma::<T>(0), T::zero());
    for k in [1, 2, 7, 1000, 100_000] {
        let first_order = T::epsilon() * num(k as f64 / 2.0);
        assert!(gamma::<T>(k) > first_order / (T::one() - first_order));
        assert!(gamma::<T>(k) < first_order * num(1.03));
    }
    if let Some(too_many) = T::epsilon().recip().to_usize() {
        assert_eq!(gamma::<T>(too_many), T::infinity());
    }
}

/// 8t³ at 1/4.
fn derivatives_of_a_cubic<T: Real>() {
    let (mut cubic, t) = (nums::<T>(&[0.0, 0.0, 0.0, 8.0]), num::<T>(0.25));
    assert_eq!(
        kernel::last_level::<T, T>(3, |i| cubic[i], t),
        [T::zero(), num(0.5)]
    );
    let mut out = [T::one(); 5];
    kernel::derivatives::<T, T>(&mut cubic, t, &mut out);
    assert_eq!(out[..], nums::<T>(&[0.125, 1.5, 12.0, 48.0, 0.0]));
}

fn signs_bracket_each_root<T: Real>() {
    use bernstein::signs::{Bracket, Step, isolate};
    let brackets = |row: &[f64]| {
        let mut all: Vec<Bracket<T>> = Vec::new();
        let found = |bracket| {
            all.push(bracket);
            true
        };
        isolate(nums::<T>(row), num(1e-4), 8, |_: &[T]| true, found).then_some(all)
    };
    // 3 (4t − 1)(2t − 1)(4t − 3), with a root on the first cut.
    let found = brackets(&[-9.0, 13.0, -13.0, 9.0]).unwrap();
    assert_eq!(
        found.iter().map(|it| it.rises).collect::<Vec<_>>(),
        [true, false, true]
    );
    assert_eq!(found[1].guess, num(0.5));
    for (bracket, root) in found.iter().zip([0.25, 0.5, 0.75].map(num::<T>)) {
        assert!(bracket.lo < root && root < bracket.hi);
        // Useless steps leave only bisection.
        let place = bracket.converge(|t| {
            let is_last = (t - root).abs() < num(1e-4);
            let value = if bracket.rises { t - root } else { root - t };
            Step {
                value,
                step: if is_last { T::zero() } else { T::nan() },
                is_last,
            }
        });
        assert!((place.unwrap() - root).abs() < num(1e-4));
    }
    // (3t − 1)², and a polynomial with no root.
    assert_eq!(brackets(&[1.0, -2.0, 4.0]), None);
    assert_eq!(brackets(&[1.0, -0.5, 1.0]), Some(vec![]));
}
