//! The paper's two tests, on a box in each lane: `hull` excludes it, or Newton's method finds a
//! root and `kanto` proves that all contact in the box belongs to it.

use bernstein::gamma;
use hull::Checker;

use super::certificate::{Certificate, certify};
use super::newton::{converge, start};
use super::pieces::{Columns, Layout, Pieces};
use super::system::System;
use crate::certify::Plane;
use crate::math::lanes::{Lanes, Row};
use crate::math::scalar::{Scalar, int, ratio, underflow};
use crate::math::vector::{add, cross, from_fn, scale, sub, taxicab};
use crate::pair::Pair;

/// The numbers of a pair, or a row of them.
pub(super) struct Margins<T> {
    pub(super) tolerance: T,
    /// How far two pieces together may be from the exact ones; see "Grid".
    pub(super) error: T,
    /// No coordinate of a piece is larger.
    pub(super) magnitude: T,
}

impl<T: Scalar> Margins<T> {
    #[inline(always)]
    pub(super) fn of<const D: usize>(pair: &Pair<'_, T, D>, layout: Layout) -> Self {
        let largest = pair.a.bounds().hull(pair.b.bounds()).magnitude();
        let conversion = pair.a.error + pair.b.error;
        let (roundings, conversion) = if layout.has_weights {
            (10 * layout.order() + 24, conversion + conversion)
        } else {
            (5 * layout.order() + 10, conversion)
        };
        let error =
            gamma::<T>(roundings) * int::<T>(D).sqrt() * largest + (conversion + underflow());
        Self {
            tolerance: pair.tolerance,
            error,
            magnitude: largest + error,
        }
    }
}

/// What is found in each box, from the first column on. Parameters are those of its pieces.
pub(super) struct Verdicts<T, const D: usize> {
    /// A bit for each box that has no contact up to 2τ.
    pub(super) empty: u32,
    /// A bit for each box whose contact is one stretch, round the root of its certificate.
    pub(super) proved: u32,
    pub(super) certificate: Certificate<Row<T>, D>,
    /// About how long each piece is, and how far both together are from their chords.
    pub(super) sizes: [Row<T>; 2],
    pub(super) sag: Row<T>,
}

/// The verdicts on the boxes in these columns; `None` if all that are `wanted` are empty. It spoils
/// the pieces.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn decide<T: Scalar, L: Lanes<T>, const D: usize>(
    layout: Layout,
    at: Columns<L>,
    wanted: u32,
    pieces: &mut [Pieces<'_, T, D>; 2],
    margins: &Margins<Row<T>>,
) -> Option<Verdicts<T, D>> {
    let load = |row: &Row<T>| at.zero.load(row, at.first);
    let (tolerance, error) = (load(&margins.tolerance), load(&margins.error));
    let ([a, b], [m, n]) = (&*pieces, layout.degrees);
    let chords = [
        sub(at.load(&a.points[m]), at.load(&a.points[0])),
        sub(at.load(&b.points[n]), at.load(&b.points[0])),
    ];
    let plane = Plane::spanned_by(chords[0], chords[1]);
    let checker = Checker::new(load(&margins.magnitude), tolerance + tolerance + error);
    let mut apart = separates(&checker, &plane.along_a, at, pieces)
        | separates(&checker, &plane.along_b, at, pieces);
    if const { D == 3 } {
        apart = apart | separates(&checker, &cross(chords[0], chords[1]), at, pieces);
    }
    let wanted = wanted & !L::bits(apart);
    if wanted == 0 {
        return None;
    }

    let guess = start(layout, at, pieces, &plane);
    let system = System::new(layout, at, pieces, error);
    let iterate = converge(&system, guess, wanted);
    let rates = system.rates(taxicab);
    let outcome = certify(layout, &system, &iterate, rates, tolerance, wanted);

    let (empty, proved) = (
        L::bits(apart | outcome.is_empty),
        L::bits(outcome.is_proved),
    );
    let (mut bends, mut sizes) = ([at.zero; 2], [at.zero; 2]);
    if wanted & !(empty | proved) != 0 {
        let one = at.zero.filled(T::one());
        bends = scale(system.bends(rates, one), one / system.weighed(one));
        sizes = add([taxicab(chords[0]), taxicab(chords[1])], bends);
    }
    let Certificate {
        root,
        reach,
        radius,
        point,
        gap,
    } = outcome.certificate;
    Some(Verdicts {
        empty,
        proved,
        certificate: Certificate {
            root: rows(root),
            reach: rows(reach),
            radius: rows(radius),
            point: rows(point),
            gap: row(gap),
        },
        sizes: rows(sizes),
        sag: row((bends[0] + bends[1]) * ratio::<T>(1, 8)),
    })
}

#[inline(always)]
fn row<T: Scalar, L: Lanes<T>>(lanes: L) -> Row<T> {
    let mut row = Row::zero();
    lanes.store(&mut row, 0);
    row
}

#[inline(always)]
fn rows<T: Scalar, L: Lanes<T>, const K: usize>(lanes: [L; K]) -> [Row<T>; K] {
    from_fn(|k| row(lanes[k]))
}

#[inline(always)]
fn separates<T: Scalar, L: Lanes<T>, const D: usize>(
    checker: &Checker<L>,
    direction: &[L; D],
    at: Columns<L>,
    [a, b]: &[Pieces<'_, T, D>; 2],
) -> L::Mask {
    let load = |rows: &[Row<T>; D]| at.load(rows);
    checker.separates_lanes(
        direction,
        a.points.iter().map(load),
        b.points.iter().map(load),
    )
}
