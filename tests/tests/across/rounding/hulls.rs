use cci_testkit::{Real, against_higher_precision, check, num};
use hull::{Checker, Verdict, clearance, separate};
use proptest::array::uniform;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Scale, varied, widen};

against_higher_precision!(
    clearance_is_a_lower_bound,
    the_checker_refuses_a_margin_equal_to_the_gap,
    contact_distance_is_an_upper_bound,
);

type Sets<T> = [Vec<[T; 3]>; 2];

/// Two sets about one centre, which may be far larger than they are, so that heights cancel.
fn sets() -> impl Strategy<Value = (Sets<f64>, Scale)> {
    let offsets = uniform(vec(uniform(-1.0..1.0), 1..4));
    let placed = (offsets, uniform::<_, 3>(varied()), -60..1).prop_map(
        |(sets, centre, exponent): (Sets<f64>, _, _)| {
            let place = |p: [f64; 3]| [0, 1, 2].map(|i| centre[i] + p[i] * 2f64.powi(exponent));
            sets.map(|set| set.into_iter().map(place).collect())
        },
    );
    (placed, Scale::any())
}

fn scaled<T: Real>((sets, scale): (Sets<f64>, Scale)) -> Sets<T> {
    sets.map(|set| set.iter().map(|p| p.map(|x| scale.of(x))).collect())
}

/// min d·p − max d·q
fn gap<T: Real, H: Real>(d: &[T; 3], first: &[[T; 3]], second: &[[T; 3]]) -> H {
    let term = |p: &[T; 3], q: &[T; 3], i: usize| {
        widen::<T, H>(d[i]) * (widen::<T, H>(p[i]) - widen(q[i]))
    };
    let pairs = first
        .iter()
        .flat_map(|p| second.iter().map(move |q| (p, q)));
    pairs
        .map(|(p, q)| term(p, q, 0) + term(p, q, 1) + term(p, q, 2))
        .fold(H::infinity(), H::min)
}

fn length<H: Real>(v: [H; 3]) -> H {
    v[0].hypot(v[1]).hypot(v[2])
}

fn clearance_is_a_lower_bound<T: Real, H: Real>() {
    check(
        4000,
        (sets(), uniform(varied()), Scale::any()),
        |(sets, d, scale)| {
            let ([a, b], d) = (scaled::<T>(sets), d.map(|x| scale.of::<T>(x)));
            if d != [T::zero(); 3] {
                let exact = gap::<T, H>(&d, &a, &b) / length(d.map(widen));
                assert!(widen::<T, H>(clearance(&d, &a, &b)) <= exact);
            }
        },
    );
}

/// The checker measures directions in the 1-norm, so that is where its bound is sharp.
fn the_checker_refuses_a_margin_equal_to_the_gap<T: Real, H: Real>() {
    check(
        4000,
        (sets(), uniform(varied()), Scale::any()),
        |(sets, d, scale)| {
            let ([a, b], d) = (scaled::<T>(sets), d.map(|x| scale.of::<T>(x)));
            let bound = a
                .iter()
                .chain(&b)
                .flatten()
                .fold(T::zero(), |most, x| most.max(x.abs()));
            let either = |d: &[T; 3]| gap::<T, H>(d, &a, &b).max(gap(d, &b, &a));
            // A checker whose margin is `exact` rounded to nearest, if that is no less.
            let at_least = |exact: H| {
                let margin = num::<T>(exact.to_f64()?);
                (widen::<T, H>(margin) >= exact).then(|| Checker::new(bound, margin))
            };
            let one_norm = d.iter().fold(H::zero(), |sum, &x| sum + widen(x.abs()));
            if let Some(checker) = at_least(either(&d) / one_norm) {
                assert!(!checker.separates(&d, &a, &b));
            }
            let axes = [0, 1, 2].map(|k| either(&[0, 1, 2].map(|i| num(f64::from(i == k)))));
            if let Some(checker) = at_least(axes[0].max(axes[1]).max(axes[2])) {
                assert!(!checker.separates_along_axes(&a, &b));
            }
        },
    );
}

fn contact_distance_is_an_upper_bound<T: Real, H: Real>() {
    let mean = |weights: &[T], points: &[[T; 3]], axis: usize| {
        let terms = weights
            .iter()
            .zip(points)
            .map(|(&w, p)| (widen::<T, H>(w), widen::<T, H>(p[axis])));
        let (total, moment) =
            terms.fold((H::zero(), H::zero()), |(t, m), (w, x)| (t + w, m + w * x));
        moment / total
    };
    let contacts = std::cell::Cell::new(0);
    check(2000, (sets(), 0.0..2.0), |(sets, share)| {
        let [a, b] = scaled::<T>(sets);
        let margin = length([0, 1, 2].map(|i| a[0][i] - b[0][i])) * num(share);
        if let Verdict::Within(contact) = separate(&a, &b, margin).unwrap() {
            let offset =
                [0, 1, 2].map(|i| mean(&contact.first, &a, i) - mean(&contact.second, &b, i));
            assert!(length(offset) <= widen(contact.distance));
            contacts.set(contacts.get() + 1);
        }
    });
    assert!(contacts.get() > 1000);
}
