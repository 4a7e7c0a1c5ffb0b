//! Simple zeros: each is proved once, and nothing is left open.

use std::array::from_fn;
use std::ops::RangeInclusive;

use cci_testkit::{Real, check, every_scalar, num};
use kanto::{Error, Expr, Roots, Search, roots};
use proptest::collection::btree_set;

every_scalar!(
    a_circle_meets_the_axes,
    planted_zeros_on_cuts_and_faces_are_proved_once,
    each_function_has_its_zeros,
    poles_are_no_zeros,
    nothing_outside_a_domain_is_a_zero,
    the_box_is_closed,
    unknowns_may_differ_in_scale,
    close_zeros_are_parted,
    three_unknowns,
    a_callers_test_drops_boxes,
    bad_input_is_named,
);

pub(crate) fn range<T: Real>(lo: f64, hi: f64) -> RangeInclusive<T> {
    num(lo)..=num(hi)
}

/// The certificates match `zeros` one to one, and are within so many epsilons of their sizes.
#[track_caller]
pub(crate) fn assert_proved<T: Real, const N: usize>(
    found: &Roots<T, N>,
    zeros: &[[T; N]],
    epsilons: f64,
) {
    assert_eq!(found.proved().len(), zeros.len(), "{found:?}");
    for zero in zeros {
        let holding = || {
            found
                .proved()
                .iter()
                .filter(|proof| proof.uniqueness().contains(&(*zero).into()))
        };
        assert_eq!(holding().count(), 1, "{zero:?} in {found:?}");
        let existence = holding().next().unwrap().existence();
        assert!(
            existence.contains(&(*zero).into()),
            "{zero:?} in {existence:?}"
        );
        for (j, x) in zero.iter().enumerate() {
            let allowed = x.abs().max(T::one()) * T::epsilon() * num(epsilons);
            assert!(
                existence.hi[j] - existence.lo[j] <= allowed,
                "{existence:?}"
            );
        }
    }
}

#[track_caller]
pub(crate) fn assert_only<T: Real, const N: usize>(
    found: Result<Roots<T, N>, Error>,
    zeros: &[[T; N]],
) {
    let found = found.unwrap();
    assert_proved(&found, zeros, 400.0);
    assert!(
        found.open().is_empty() && !found.budget_spent(),
        "{found:?}"
    );
}

fn a_circle_meets_the_axes<T: Real>() {
    let found = roots(
        |[x, y]| [x * x + y.powi(2) - 0.81, (3.0 * x * y).sin()],
        [range::<T>(-1.0, 1.0), range(-1.0, 1.0)],
    );
    let (r, o) = (num::<T>(0.81).sqrt(), T::zero());
    assert_only(found, &[[-r, o], [o, -r], [o, r], [r, o]]);
}

/// The equations are mixed, so that no box is excluded by a factor's sign alone.
fn planted_zeros_on_cuts_and_faces_are_proved_once<T: Real>() {
    let quarters = || btree_set(-5..=5, 1..4);
    let cases = if size_of::<T>() > 8 { 2 } else { 12 };
    check(cases, (quarters(), quarters()), |(across, up)| {
        let place = |&k: &i32| f64::from(k) / 4.0;
        let found = roots(
            |[x, y]| {
                let p: Expr<T> = across.iter().map(|k| x - place(k)).product();
                let q: Expr<T> = up.iter().map(|k| y - place(k)).product();
                [p + q, p - 2.0 * q]
            },
            [range(-1.0, 1.0), range(-1.0, 1.0)],
        );
        let pairs = across
            .iter()
            .flat_map(|i| up.iter().map(move |j| [place(i), place(j)]));
        let inside = pairs.filter(|zero| zero.iter().all(|x| x.abs() <= 1.0));
        assert_only(found, &inside.map(|zero| zero.map(num)).collect::<Vec<_>>());
    });
}

fn each_function_has_its_zeros<T: Real>() {
    let (pi, two) = ((-T::one()).acos(), num::<T>(2.0));
    let line = || [range::<T>(-4.0, 5.0)];
    assert_only(roots(|[x]| [x.sin()], line()), &[[-pi], [T::zero()], [pi]]);
    assert_only(
        roots(|[x]| [x.cos()], line()),
        &[-0.5, 0.5, 1.5].map(|k| [pi * num(k)]),
    );
    assert_only(roots(|[x]| [2.0 - x.exp()], line()), &[[two.ln()]]);
    assert_only(roots(|[x]| [x.ln() - 1.0], line()), &[[T::one().exp()]]);
    assert_only(roots(|[x]| [x.sqrt() - two], line()), &[[num(4.0)]]);
    assert_only(roots(|[x]| [-x.atan() + 1.0], line()), &[[T::one().tan()]]);
    assert_only(roots(|[x]| [x.powi(-3) + 8.0], line()), &[[num(-0.5)]]);
    assert_only(roots(|[x]| [x.powi(0) - x / 4.0], line()), &[[num(4.0)]]);
}

fn poles_are_no_zeros<T: Real>() {
    let (pi, line) = ((-T::one()).acos(), || [range::<T>(-3.0, 3.0)]);
    assert_only(roots(|[x]| [1.0 / (x - 0.3)], line()), &[]);
    assert_only(
        roots(|[x]| [1.0 / (x - 1.0) + 1.0 / (x + 2.0)], line()),
        &[[num(-0.5)]],
    );
    assert_only(
        roots(|[x]| [x.tan() - 1.0], line()),
        &[-0.75, 0.25].map(|k| [pi * num(k)]),
    );
    let plane = [range::<T>(-3.0, 3.0), range(-3.0, 3.0)];
    let found = roots(|[x, y]| [x / y - 2.0, x * x + y * y - 5.0], plane);
    assert_only(found, &[[2.0, 1.0], [-2.0, -1.0]].map(|zero| zero.map(num)));
}

fn nothing_outside_a_domain_is_a_zero<T: Real>() {
    let line = || [range::<T>(-2.0, 2.0)];
    assert_only(
        roots(|[x]| [0.0 * x.sqrt() + x * x - 1.0], line()),
        &[[T::one()]],
    );
    assert_only(roots(|[x]| [x.ln().powi(0) * (x + 1.0)], line()), &[]);
    assert_only(roots(|[x]| [(-1.0 - x * x).sqrt()], line()), &[]);
    // Only what an equation uses restricts the domain.
    assert_only(roots(|[x]| [(x.ln(), x + 1.0).1], line()), &[[-T::one()]]);
    let tiny = num::<T>(2.0).powi(-12);
    assert_only(roots(|[x]| [x.sqrt() - tiny], line()), &[[tiny * tiny]]);
}

fn the_box_is_closed<T: Real>() {
    let shifted = |by: f64| T::one() + T::epsilon() * num(by);
    for (zero, count) in [(shifted(0.0), 1), (shifted(1.0), 1), (shifted(64.0), 0)] {
        let found = roots(|[x]| [x - zero], [range(0.0, 1.0)]).unwrap();
        assert!(found.proved().iter().all(|zero| found.may_be_outside(zero)));
        assert_only(Ok(found), &vec![[zero]; count]);
    }
    let inner = roots(|[x]| [x - shifted(-64.0)], [range::<T>(0.0, 1.0)]).unwrap();
    assert!(!inner.may_be_outside(&inner.proved()[0]));
    assert_only(roots(|[x]| [x * x - 1.0], [range(1.0, 1.0)]), &[[T::one()]]);
    let flat = [range(0.0, 2.0), range(0.0, 0.0)];
    assert_only(
        roots(|[x, y]| [x * x + y * y - 1.0, x + y - 1.0], flat),
        &[[T::one(), T::zero()]],
    );
}

/// The circle and hyperbola through (3, 4) and (4, 3), with x stretched and y shrunk.
fn unknowns_may_differ_in_scale<T: Real>() {
    let scale = num::<T>(2.0).powi(40);
    let found = roots(
        |[x, y]| {
            [
                (x / scale).powi(2) + (y * scale).powi(2) - 25.0,
                x * y - 12.0,
            ]
        },
        [
            T::zero()..=scale * num(5.0),
            T::zero()..=num::<T>(5.0) / scale,
        ],
    );
    let zeros = [[3.0, 4.0], [4.0, 3.0]].map(|[x, y]| [num::<T>(x) * scale, num::<T>(y) / scale]);
    assert_only(found, &zeros);
    let lopsided = [range::<T>(-1e12, 1e12), range(0.0, 5.0)];
    let found = roots(|[x, y]| [x * x + y * y - 25.0, x * y - 12.0], lopsided);
    assert_only(found, &[[3.0, 4.0], [4.0, 3.0]].map(|zero| zero.map(num)));
    // Each step gains one precision, which is slow across the exponents of 256 bits.
    if size_of::<T>() <= 8 {
        assert_only(
            roots(|[x]| [x - 3.0], [T::min_value()..=T::max_value()]),
            &[[num(3.0)]],
        );
    }
}

fn close_zeros_are_parted<T: Real>() {
    let next = T::one() + T::epsilon() * num(1024.0);
    assert_only(
        roots(|[x]| [(x - 1.0) * (x - next)], [range(0.0, 3.0)]),
        &[[T::one()], [next]],
    );
}

fn three_unknowns<T: Real>() {
    let found = roots(
        |[x, y, z]| {
            [
                x * x + y * y + z * z - 14.0,
                x * y * z - 6.0,
                x + y + z - 6.0,
            ]
        },
        from_fn(|j| range::<T>(0.0, if j == 0 { 1.5 } else { 4.0 })),
    );
    assert_only(
        found,
        &[[1.0, 2.0, 3.0], [1.0, 3.0, 2.0]].map(|zero| zero.map(num)),
    );
}

/// sin² + cos² − 0.999 has no zero, but intervals need many boxes to see it.
fn a_callers_test_drops_boxes<T: Real>() {
    let boxes = |search: Search<T, 1>| {
        let found = search
            .roots(|[x]| [x * (x.sin().powi(2) + x.cos().powi(2) - 0.999)])
            .unwrap();
        assert_proved(&found, &[[T::zero()]], 1.0);
        found.boxes()
    };
    let search = || Search::new([range(-1.0, 2.0)]);
    let helped = search().with_exclusion(|region| !region.contains(&[T::zero()].into()));
    assert!(boxes(helped) < boxes(search()));
}

fn bad_input_is_named<T: Real>() {
    let second = |side| roots(|[x, y]| [x, y], [range::<T>(0.0, 1.0), side]).unwrap_err();
    assert_eq!(second(range(1.0, 0.0)), Error::Reversed { unknown: 1 });
    assert_eq!(
        second(range(f64::NAN, 1.0)),
        Error::NotFinite { unknown: 1 }
    );
    assert_eq!(
        second(range(f64::INFINITY, f64::INFINITY)),
        Error::NotFinite { unknown: 1 }
    );
    for constant in 0..4 {
        let found = roots(
            |[x, y]| {
                let minus_one = Expr::constant(-1.0);
                [
                    x,
                    [
                        y / 0.0,
                        y + f64::NAN,
                        y * minus_one.sqrt(),
                        f64::INFINITY * y,
                    ][constant],
                ]
            },
            [range::<T>(0.0, 1.0), range(0.0, 1.0)],
        );
        assert_eq!(found, Err(Error::Constant { equation: 1 }));
    }
    let nothing = roots::<T, 0>(|[]| [], []).unwrap_err();
    assert_eq!(nothing.to_string(), "there are no unknowns");
}
