//! Curves that run together.

use cci::{Bezier, Kind, Solver, intersect};
use cci_testkit::{Real, every_scalar, f64_and_wider, num};

use crate::support::*;

every_scalar!(
    identical_and_reversed,
    rounded_pieces,
    raised_in_degree,
    reparametrised_by_a_polynomial,
    one_curve_under_two_weightings,
    line_that_folds_back,
    loop_on_itself,
    cusp_on_itself,
    rounded_to_three_decimals,
    fringe_past_an_end_is_no_second_result,
    collinear_segments_end_to_end,
);
f64_and_wider!(gap_that_wavers_about_the_tolerance);

const WAVE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 2.5], [2.5, -1.0], [3.0, 1.0]];

#[track_caller]
fn assert_one_overlap<T: Real, const D: usize>(
    a: &Bezier<T, D>,
    b: &Bezier<T, D>,
    start: [T; 2],
    end: [T; 2],
) {
    let found = intersect(a, b).unwrap();
    assert_eq!(found.len(), 1, "{found:?}");
    assert_overlap(&found[0], start, end);
}

fn identical_and_reversed<T: Real>() {
    let (zero, one) = (T::zero(), T::one());
    let retracted = [[0.0, 0.0], [0.0, 0.0], [2.0, 1.0], [3.0, 0.0], [3.0, 0.0]];
    for a in [
        bezier::<T, 2>(&WAVE),
        bezier(&WAVE[..2]),
        bezier(&retracted),
    ] {
        assert_one_overlap(&a, &a, [zero, zero], [one, one]);
        assert_one_overlap(&a, &a.reversed(), [zero, one], [one, zero]);
    }
    let twisted = bezier::<T, 3>(&[
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [2.0, 1.0, 0.0],
        [3.0, 3.0, 3.0],
    ]);
    assert_one_overlap(&twisted, &twisted, [zero, zero], [one, one]);
}

fn rounded_pieces<T: Real>() {
    let whole = moved(&bezier::<T, 2>(&WAVE));
    let tenth = |k| fraction::<T>(k, 10);
    let (early, late) = (
        section(&whole, tenth(1), tenth(6)),
        section(&whole, tenth(4), tenth(9)),
    );
    assert_one_overlap(&whole, &early, [tenth(1), tenth(0)], [tenth(6), tenth(10)]);
    assert_one_overlap(
        &early,
        &late.reversed(),
        [tenth(6), tenth(10)],
        [tenth(10), tenth(6)],
    );
}

fn raised_in_degree<T: Real>() {
    let a = moved(&bezier::<T, 2>(&WAVE));
    assert_one_overlap(
        &a,
        &a.elevated().unwrap().elevated().unwrap(),
        [T::zero(); 2],
        [T::one(); 2],
    );
}

fn reparametrised_by_a_polynomial<T: Real>() {
    // (x, x²) with x = u, and with x = v².
    let plain = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 0.0], [6.0, 6.0]]);
    let slow = bezier::<T, 2>(&[[0.0, 0.0], [0.0, 0.0], [1.0, 0.0], [3.0, 0.0], [6.0, 6.0]]);
    assert_one_overlap(&plain, &slow, [T::zero(); 2], [T::one(); 2]);
    let part = section(&plain, fraction(1, 4), T::one());
    assert_one_overlap(
        &moved(&part),
        &moved(&slow),
        [T::zero(), fraction(1, 2)],
        [T::one(); 2],
    );
}

fn one_curve_under_two_weightings<T: Real>() {
    let b = rational::<T, 2>(&WAVE, &[1.0, 2.0, 4.0, 8.0]);
    assert_one_overlap(&bezier(&WAVE), &b, [T::zero(); 2], [T::one(); 2]);
}

fn line_that_folds_back<T: Real>() {
    // x = 6u − 4.5u² turns at u = 2/3, x = 2, and passes x = 7/8 at u = 1/6.
    let folded = moved(&bezier::<T, 2>(&[[0.0, 0.0], [3.0, 0.0], [1.5, 0.0]]));
    let line = moved(&bezier::<T, 2>(&[[0.875, 0.0], [4.875, 0.0]]));
    let found = intersect(&folded, &line).unwrap();
    let turn = [fraction(2, 3), fraction(9, 32)];
    assert_eq!(found.len(), 2);
    assert_overlap(&found[0], [fraction(1, 6), T::zero()], turn);
    assert_overlap(&found[1], turn, [T::one(), fraction(5, 32)]);
    assert!(found[1].overlap().unwrap().is_opposed());
}

fn loop_on_itself<T: Real>() {
    // x = 1 at u = 1/2 ± √(3/28).
    let knot = bezier::<T, 2>(&[[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]]);
    let found = intersect(&knot, &knot).unwrap();
    assert_eq!(
        kinds(&found),
        [Kind::Overlap, Kind::Crossing, Kind::Crossing]
    );
    let (half, offset) = (fraction::<T>(1, 2), fraction::<T>(3, 28).sqrt());
    assert!(
        found[1]
            .meeting()
            .unwrap()
            .bounds
            .contains(half - offset, half + offset)
    );
}

fn cusp_on_itself<T: Real>() {
    let cusp = moved(&bezier::<T, 2>(&[
        [0.0, 0.0],
        [4.0, 4.0],
        [0.0, 4.0],
        [4.0, 0.0],
    ]));
    assert_one_overlap(
        &cusp,
        &section(&cusp, fraction(1, 7), T::one()),
        [fraction(1, 7), T::zero()],
        [T::one(); 2],
    );
}

fn rounded_to_three_decimals<T: Real>() {
    let rounded = |curve: &Bezier<T, 2>| {
        curve
            .map_points(|p| p.map(|x| (x * num(1000.0)).round() / num(1000.0)))
            .unwrap()
    };
    let whole = moved(&bezier::<T, 2>(&WAVE));
    let (a, b) = (
        rounded(&whole),
        rounded(&section(&whole, num(0.2), num(0.7))),
    );
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    let found = solver.intersect(&a, &b).unwrap();
    assert_eq!(kinds(found), [Kind::Overlap]);
    let overlap = found[0].overlap().unwrap();
    assert_eq!((overlap.start.v, overlap.end.v), (T::zero(), T::one()));
    assert!(
        (overlap.start.u - num(0.2)).abs() < num(1e-3)
            && (overlap.end.u - num(0.7)).abs() < num(1e-3)
    );
}

fn collinear_segments_end_to_end<T: Real>() {
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 0.0]]);
    let from = |x: T| Bezier::new([[x, T::zero()], [num(2.0), T::zero()]]).unwrap();
    let tolerance = intersect(&a, &from(T::one())).unwrap().tolerance();
    let sharing = |tolerances: f64| {
        kinds(&intersect(&a, &from(T::one() - tolerance * num(tolerances))).unwrap())
    };
    assert_eq!(sharing(-4.1), []);
    assert_eq!(sharing(-0.9), [Kind::Touch]);
    assert_eq!(sharing(0.0), [Kind::Touch]);
    assert_eq!(sharing(0.5), [Kind::Touch]);
    assert_eq!(sharing(2.0), [Kind::Overlap]);
}

fn gap_that_wavers_about_the_tolerance<T: Real>() {
    let a = bezier::<T, 2>(&[[0.0, 0.0], [1.0, 0.5], [2.0, 0.0], [3.0, 0.5]]);
    let tolerance = intersect(&a, &a).unwrap().tolerance();
    for tenths in 8..20 {
        let found = intersect(
            &a,
            &shifted(&a, [T::zero(), tolerance * fraction(tenths, 10)]),
        )
        .unwrap();
        assert!(
            found.len() == 1 || (found.is_empty() && tenths > 10),
            "{tenths}: {found:?}"
        );
    }
}

fn fringe_past_an_end_is_no_second_result<T: Real>() {
    // The curve bends sharply near the ends of these pieces, and crosses each once, much later.
    let a = bezier::<T, 2>(&[[0.0, 2.0], [1.0, 1.0], [0.0, 4.0], [0.0, 0.0], [1.0, 0.0]]);
    let mut solver = Solver::new().with_tolerance(num(0.01)).unwrap();
    for thousandths in (250..290).step_by(3) {
        let found = solver
            .intersect(&a, &section(&a, T::zero(), fraction(thousandths, 1000)))
            .unwrap();
        assert_eq!(
            kinds(found),
            [Kind::Overlap, Kind::Crossing],
            "{thousandths}"
        );
    }
}

#[cfg(feature = "rug")]
#[test]
fn overlaps_take_no_more_boxes_in_thousands_of_bits() {
    let solve = || {
        let whole = bezier::<cci::Mp<64>, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
        let half = section(&whole, num(0.5), num(1.0));
        let mut solver = Solver::new().with_budget(200).unwrap();
        assert_overlap(
            &solver.intersect(&whole, &half).unwrap()[0],
            [num(0.5), num(0.0)],
            [num(1.0); 2],
        );
    };
    std::thread::Builder::new()
        .stack_size(128 << 20)
        .spawn(solve)
        .unwrap()
        .join()
        .unwrap();
}
