use std::cell::Cell;

use cci_testkit::{Real, check, every_scalar, num};
use kanto::Majorant;
use proptest::array::uniform;

every_scalar!(no_enclosure_is_false, bad_numbers_prove_nothing);

/// g(x, y) = (x + a x², y + b x² + c y) = (p, q), whose solutions are known, from the origin.
fn no_enclosure_is_false<T: Real>() {
    let verdicts = [Cell::new(0), Cell::new(0)];
    check(
        1000,
        (uniform(-1.0..1.0_f64), 0.1..3.0),
        |([a, b, c, p, q], reach)| {
            let (c, p, q) = (c / 8.0, p / 4.0, q / 4.0);
            let size = |x: f64| num::<T>(x.abs() * 1.001);
            let majorant = Majorant {
                defect: [T::zero(), size(c)],
                curvature: [[size(2.0 * a), T::zero()], [size(2.0 * b), T::zero()]],
            };
            let proof =
                majorant.enclose::<T, _>(&[size(p), size(q)], &[num(reach); 2], |x, y| x < y);
            verdicts[usize::from(proof.is_proved)].update(|count| count + 1);
            if proof.is_proved {
                let root = (1.0 + 4.0 * a * p).sqrt();
                let [x, other] = [2.0 * p / (1.0 + root), -(1.0 + root) / (2.0 * a)];
                let y = (q - b * x * x) / (1.0 + c);
                assert!(num::<T>((x - p).abs()) <= proof.remainder[0]);
                assert!(num::<T>((y - q).abs()) <= proof.remainder[1]);
                assert!(other.abs() > reach);
            }
        },
    );
    assert!(
        verdicts.iter().all(|count| count.get() > 200),
        "{verdicts:?}"
    );
}

fn bad_numbers_prove_nothing<T: Real>() {
    let is_proved = |[defect, curvature, step]: [T; 3]| {
        let majorant = Majorant {
            defect: [defect],
            curvature: [[curvature]],
        };
        majorant
            .enclose::<T, _>(&[step], &[T::one()], |x, y| x < y)
            .is_proved
    };
    let good = [num::<T>(0.01); 3];
    assert!(is_proved(good));
    for (k, bad) in (0..3).flat_map(|k| [(k, T::nan()), (k, T::infinity())]) {
        let mut numbers = good;
        numbers[k] = bad;
        assert!(!is_proved(numbers));
    }
}
