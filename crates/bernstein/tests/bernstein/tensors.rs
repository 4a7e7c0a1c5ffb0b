use bernstein::{Error, Tensor};
use cci_testkit::{Real, check, every_scalar, num};
use proptest::array::uniform;

use crate::support::{assert_close, assert_encloses, nums};

every_scalar!(
    a_trivariate_polynomial_by_hand,
    operations_act_on_values,
    no_variables_is_a_constant,
    a_wrong_shape_is_named,
);

/// 1 + 2z + 3y²z + 4xy
fn a_trivariate_polynomial_by_hand<T: Real>() {
    let power = nums::<T>(&[1.0, 2.0, 0.0, 0.0, 0.0, 3.0, 0.0, 0.0, 4.0, 0.0, 0.0, 0.0]);
    let f = Tensor::<T, 3>::from_power([1, 2, 1], power.clone()).unwrap();
    let at = [0.5, 0.25, 0.75].map(num);
    assert_encloses(f.estimate(at), num(3.140625), 50.0);
    assert_eq!(f.evaluate(at), f.estimate(at).value);
    for (axis, slope) in [1.0, 3.125, 2.1875].into_iter().enumerate() {
        assert_encloses(f.derivative(axis).estimate(at), num(slope), 100.0);
    }
    assert_eq!(f.derivative(1).degrees(), [1, 1, 1]);
    assert_eq!(f.to_power(), power);
    let terms = [
        ([1, 1, 0], 5.0),
        ([0, 0, 0], 1.0),
        ([0, 2, 1], 3.0),
        ([0, 0, 1], 2.0),
        ([1, 1, 0], -1.0),
    ];
    let terms = terms.map(|(powers, c)| (powers, num(c)));
    let [from, to] = [[-1.5, 2.0, 0.0], [2.5, -5.0, 1.0]].map(|corner| corner.map(num));
    let on_box = Tensor::<T, 3>::from_terms(terms, from, to).unwrap();
    assert_encloses(on_box.estimate(at), num(3.140625), 1000.0);
    assert_close(f.range().lo, T::one(), 40.0);
    assert_close(f.range().hi, num(10.0), 100.0);
}

fn operations_act_on_values<T: Real>() {
    let numbers = || uniform::<_, 24>(-1.0..1.0);
    let point = || uniform::<_, 3>(0.0..1.0);
    check(
        12,
        (numbers(), numbers(), point(), point(), point()),
        |(a, b, at, from, to)| {
            let a = Tensor::<T, 3>::new([1, 2, 3], nums(&a)).unwrap();
            let b = Tensor::<T, 3>::new([5, 3, 0], nums(&b)).unwrap();
            let [at, from, to] = [at, from, to].map(|p| p.map(num::<T>));
            let (x, y) = (a.evaluate(at), b.evaluate(at));
            assert_close((&a - &b).evaluate(at), x - y, 32.0);
            assert_close((&a * &b).evaluate(at), x * y, 32.0);
            assert_eq!(
                ((&a + &b).degrees(), (&a * &b).degrees()),
                ([5, 3, 3], [6, 5, 3])
            );

            let inside = [0, 1, 2].map(|i| from[i] + at[i] * (to[i] - from[i]));
            assert_close(a.restrict(from, to).evaluate(at), a.evaluate(inside), 32.0);
            for axis in 0..3 {
                let (cut, s) = (from[axis], at[axis]);
                for (part, t) in a
                    .split(axis, cut)
                    .iter()
                    .zip([s * cut, cut + s * (T::one() - cut)])
                {
                    let mut moved = at;
                    moved[axis] = t;
                    assert_close(part.evaluate(at), a.evaluate(moved), 32.0);
                }
            }
        },
    );
}

fn no_variables_is_a_constant<T: Real>() {
    let three = Tensor::<T, 0>::new([], nums(&[3.0])).unwrap();
    assert_eq!((&three * &three).evaluate([]), num(9.0));
}

fn a_wrong_shape_is_named<T: Real>() {
    let (from, to) = ([T::zero(); 2], [T::one(); 2]);
    assert_eq!(Tensor::<T, 2>::from_terms([], from, to), Err(Error::Empty));
    assert_eq!(
        Tensor::<T, 2>::from_terms([([usize::MAX, 1], T::one())], from, to),
        Err(Error::TooLarge)
    );
    for (degrees, expected) in [([1, 2], 6), ([usize::MAX, 1], usize::MAX)] {
        let attempt = Tensor::<T, 2>::new(degrees, nums(&[1.0; 5]));
        assert_eq!(attempt, Err(Error::Shape { expected, found: 5 }));
    }
}
