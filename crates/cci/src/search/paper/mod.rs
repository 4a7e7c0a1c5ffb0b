//! AKTS-CC and KTS-CC, from G. Srijuntongsiri, "An adaptive iterative/subdivision hybrid algorithm
//! for curve/curve intersection". [`solve`] is the paper's listing, with its step numbers.

mod closest;
mod projection;

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use kanto::{Certificate, SVector, TestDomain};

use crate::certify::certify;
use crate::intersection::{Intersection, Meeting};
use crate::math::region::{Interval, Region};
use crate::math::scalar::{Scalar, half, int};
use crate::math::vector::Each;
use crate::pair::Pair;
use crate::pair::report::{Fate, Report};
use projection::Projection;

/// The coordinate pairs, in the order tried. Plane curves have only the first.
const COORDINATE_PAIRS: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

/// A square is left open only once this many fit along a side, so that the rest is still searched.
const OPEN_SQUARES_A_SIDE: usize = 64;

/// A square X, and the rule for its test domain under each coordinate pair.
#[derive(Clone, Copy)]
struct Square<T> {
    region: Region<T>,
    domains: [TestDomain<T>; 3],
}

/// The type of [`solve`].
pub(crate) type Search<T, const D: usize> = fn(&Pair<'_, T, D>, T, &mut Report<'_, '_, T, D>);

/// Runs AKTS-CC with ε = `adaptation`; at zero that is KTS-CC. Both curves are polynomial.
pub(crate) fn solve<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    adaptation: T,
    report: &mut Report<'_, '_, T, D>,
) {
    // A box that is not excluded has a computed gap of at most this, once it is small enough.
    let contact = pair.tolerance + (pair.a.section_error() + pair.b.section_error()) * int(2);
    let pairs = COORDINATE_PAIRS.iter().filter(|[_, second]| *second < D);
    let projections: Vec<_> = pairs
        .filter_map(|&axes| Projection::new(pair, axes, contact))
        .collect();

    let mut queue = VecDeque::from([Square {
        region: Region::unit(),
        domains: [TestDomain::adaptive(adaptation); 3],
    }]);
    let mut explored: Vec<Region<T>> = Vec::new();
    // Step 1.
    while let Some(mut square) = queue.pop_front() {
        let region = square.region;
        if !report.admit(region) {
            continue;
        }
        // Step 2.
        if explored.iter().any(|known| known.encloses(&region)) {
            report.observe(region, Fate::Explored);
            continue;
        }
        if is_excluded(pair, &region) {
            report.observe(region, Fate::Excluded);
            continue;
        }
        // Steps (a) and (b).
        let passed = kantorovich_test(&projections, &mut square);
        if let Some((projection, certificate)) = &passed {
            let uniqueness = from_kanto(certificate.uniqueness());
            let found = intersection(pair, projection, certificate, &region, contact);
            if let Some(found) = found.filter(|found| {
                !explored
                    .iter()
                    .any(|known| known.contains(found.u, found.v))
            }) {
                report.results.push(Intersection::Crossing(found));
                explored.push(uniqueness);
            }
        }
        // Not in the paper, which would subdivide a singular contact for ever.
        let is_small = region.u.width() * int(OPEN_SQUARES_A_SIDE) <= T::one();
        let is_stuck = passed.is_none() && is_small && closest::runs_along(pair, &region);
        if is_stuck || !(region.u.can_halve() && region.v.can_halve()) {
            report.observe(region, Fate::Contact);
            report.open.push(region);
            continue;
        }
        // Step (c).
        report.observe(
            region,
            if passed.is_some() {
                Fate::Certified
            } else {
                Fate::Subdivided
            },
        );
        if report.is_satisfied() {
            return;
        }
        for u in region.u.halves() {
            queue.extend(region.v.halves().each(|v| Square {
                region: Region { u, v },
                ..square
            }));
        }
    }
}

/// The exclusion test. The paper's control points are the differences of those of the two pieces.
fn is_excluded<T: Scalar, const D: usize>(pair: &Pair<'_, T, D>, region: &Region<T>) -> bool {
    let (a, b) = (
        pair.a.polygon().section(region.u),
        pair.b.polygon().section(region.v),
    );
    let margin = pair.tolerance + pair.a.section_error() + pair.b.section_error();
    hull::separate(&a.points, &b.points, margin).is_ok_and(|verdict| verdict.is_apart())
}

/// The first coordinate pair for which the square's centre is a fast start. If there is none, the
/// square's test domains become those of its children.
fn kantorovich_test<'p, T: Scalar>(
    projections: &'p [Projection<T>],
    square: &mut Square<T>,
) -> Option<(&'p Projection<T>, Certificate<T, 2>)> {
    let (centre, radius) = (centre(&square.region), half(square.region.u.width()));
    let mut adapted = square.domains;
    for (projection, domain) in projections.iter().zip(&mut adapted) {
        match kanto::certify(projection, &centre, &domain.region(&centre, radius)) {
            Ok(certificate) if certificate.is_fast() => return Some((projection, certificate)),
            failure => *domain = domain.after(&failure),
        }
    }
    square.domains = adapted;
    None
}

/// Steps i and ii: Newton's method, and whether the projection's zero is a meeting of the curves.
fn intersection<T: Scalar, const D: usize>(
    pair: &Pair<'_, T, D>,
    projection: &Projection<T>,
    certificate: &Certificate<T, 2>,
    square: &Region<T>,
    contact: T,
) -> Option<Meeting<T, D>> {
    let zero = kanto::newton(&projection.exact(), &centre(square)).ok()?;
    let extent = from_kanto(certificate.existence());
    let at = closest::approach(pair, zero.into(), &extent);
    (at.gap() <= contact && extent.contains(at.u, at.v)).then(|| {
        // The ball about the centre is as wide as the square; one about the zero is tight.
        certify(pair, &at).map_or_else(|| at.meeting(extent), |root| root.meeting)
    })
}

fn centre<T: Scalar>(square: &Region<T>) -> SVector<T, 2> {
    [square.u.middle(), square.v.middle()].into()
}

fn from_kanto<T: Scalar>(kanto::Region { lo, hi }: kanto::Region<T, 2>) -> Region<T> {
    Region {
        u: Interval {
            lo: lo[0],
            hi: hi[0],
        },
        v: Interval {
            lo: lo[1],
            hi: hi[1],
        },
    }
}
