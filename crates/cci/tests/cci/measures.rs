//! A path's reverse, ends, box and area.

use cci::{Curve, Path};
use cci_testkit::{Real, every_scalar, num};

use crate::support::{assert_near, bezier, circle, fraction, polygon, rational};

every_scalar!(areas_are_signed, a_box_is_tight, a_reverse_swaps_the_ends);

fn areas_are_signed<T: Real>() {
    let pi = T::zero().acos() * num(2.0);
    let disc = Path::closed(
        circle::<T>([3.0, 1.0], 2.0)
            .spans()
            .iter()
            .map(|span| span.curve.clone()),
    )
    .unwrap();
    assert_near(disc.signed_area(), pi * num(4.0), 256.0);
    assert_near(disc.reversed().signed_area(), pi * num(-4.0), 256.0);
    // Archimedes: two thirds of the triangle of the control points.
    let arch = Path::open([bezier::<T, 2>(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])]).unwrap();
    assert_near(arch.signed_area(), fraction(-4, 3), 16.0);
    // A quarter circle, in a parameter that is far from even.
    let quarter = rational::<T, 2>(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], &[1.0, 64.0, 8192.0]);
    assert_near(
        Path::open([quarter]).unwrap().signed_area(),
        pi / num(4.0) - num(0.5),
        64.0,
    );
    let far = polygon::<T>(&[[1e6, 1e6], [1e6 + 1.0, 1e6], [1e6, 1e6 + 1.0]]);
    assert_eq!(far.signed_area(), num(0.5));
}

fn a_box_is_tight<T: Real>() {
    let arch = Path::open([bezier::<T, 3>(&[
        [0.0, 0.0, 1.0],
        [1.0, 0.0, 3.0],
        [2.0, 0.0, 2.0],
    ])])
    .unwrap();
    let bounds = arch.bounding_box();
    assert_eq!(bounds.min, [0.0, 0.0, 1.0].map(num::<T>).into());
    assert_near(bounds.max[2], fraction(7, 3), 32.0);
}

fn a_reverse_swaps_the_ends<T: Real>() {
    let arch = Path::open([bezier::<T, 2>(&[[5.0, 0.0], [6.0, 2.0], [8.0, 0.0]])]).unwrap();
    let path = Path::compound([polygon(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]), arch]).unwrap();
    let back = path.reversed();
    assert_eq!(
        [back.start_point(), back.end_point()],
        [[8.0, 0.0], [0.0, 0.0]].map(|p| p.map(num::<T>).into())
    );
    for t in [0.25, 1.5, 3.75] {
        assert_eq!(back.point_at(num(t)), path.point_at(num(4.0 - t)));
    }
    assert_eq!(back.reversed(), path);
}
