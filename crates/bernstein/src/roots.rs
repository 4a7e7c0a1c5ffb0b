//! Real root isolation; see "Isolation".
//!
//! [0, 1] is halved until each piece has no root, is monotone, or is lost in rounding. Pieces are
//! then joined wherever the sign at their common end is unknown, so that a root on a cut is
//! reported once.

use alloc::vec::Vec;

use num_traits::Float;

use crate::fibre;
use crate::rounding::half;
use crate::{Error, Estimate, Polynomial};

/// A closed interval that holds a root, or may hold some.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root<T> {
    /// The lower end.
    pub lo: T,
    /// The upper end.
    pub hi: T,
    /// What is proved about the roots in it.
    pub kind: RootKind,
}

impl<T: Float> Root<T> {
    /// The middle of the interval.
    pub fn midpoint(&self) -> T {
        (self.lo + self.hi) * half()
    }
}

/// What is proved about the roots in an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RootKind {
    /// Exactly one root, where the derivative is not zero.
    Simple,
    /// At least one root: a multiple one, or several that this precision cannot tell apart.
    AtLeastOne,
    /// The polynomial is within rounding of zero. That may be a root of even multiplicity, some
    /// close roots, a root just either side of 0 or 1, or a near miss.
    Possible,
}

impl<T: Float> Polynomial<T> {
    /// Intervals that hold every root in [0, 1], in ascending order. Two share at most an end,
    /// which is then no root.
    ///
    /// What is said of them holds for every polynomial within the [`errors`](Self::errors) of this
    /// one. They are as narrow as those errors and rounding allow, down to about `T::epsilon()`.
    /// For the roots in another interval, [`restrict`](Self::restrict) first.
    ///
    /// ```
    /// use bernstein::{Polynomial, RootKind};
    ///
    /// // (4t − 1)(4t − 3)²
    /// let roots = Polynomial::<f64>::from_power(vec![-9.0, 60.0, -112.0, 64.0])?.roots()?;
    /// assert_eq!(roots.len(), 2);
    /// assert!(roots[0].kind == RootKind::Simple && roots[0].hi - roots[0].lo < 1e-14);
    /// assert!(roots[1].kind == RootKind::Possible && roots[1].lo < 0.75 && 0.75 < roots[1].hi);
    /// # Ok::<(), bernstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the polynomial cannot be told from zero, or an earlier operation overflowed.
    pub fn roots(&self) -> Result<Vec<Root<T>>, Error> {
        let given = self.fibre();
        if let Some(index) = given.iter().position(|c| !c.error.is_finite()) {
            return Err(Error::NotFinite { index });
        }
        if given.iter().all(|c| c.value.abs() <= c.error) {
            return Err(Error::ZeroPolynomial);
        }
        let ends = [(T::zero(), given[0]), (T::one(), given[self.degree()])];
        let ends = ends.map(|(t, value)| End {
            t,
            sign: Sign::of(value),
        });

        // A positive factor moves no root, and this one keeps clear of overflow and underflow.
        let size = given
            .iter()
            .fold(T::zero(), |most, c| most.max(c.value.abs()).max(c.error));
        let scaled = self.scale(
            size.recip()
                .max(T::min_positive_value())
                .min(T::max_value()),
        );
        let pieces = subdivide(&scaled, ends);
        let runs = pieces.chunk_by(|a, b| {
            let both_flat = a.shape == Shape::Flat && b.shape == Shape::Flat;
            a.ends[1].t == b.ends[0].t && (a.ends[1].sign.is_none() || both_flat)
        });
        Ok(runs.filter_map(|run| scaled.root_in(run)).collect())
    }

    /// What a run of adjoining pieces holds.
    fn root_in(&self, run: &[Piece<T>]) -> Option<Root<T>> {
        let (first, last) = (run.first()?, run.last()?);
        let (start, end) = (first.ends[0], last.ends[1]);
        let monotone = run
            .iter()
            .all(|piece| piece.shape != Shape::Flat && piece.shape == first.shape);
        let vanishes = |end: &End<T>| end.sign == Some(Sign::Zero);
        let zero = [start, end].into_iter().find(vanishes);
        let known = start.sign.is_some() && end.sign.is_some();
        let exists = zero.is_some() || (known && start.sign != end.sign);
        let kind = match (monotone, exists) {
            (true, true) => RootKind::Simple,
            (true, false) if known => return None,
            (false, true) => RootKind::AtLeastOne,
            (_, false) => RootKind::Possible,
        };
        let (lo, hi) = match zero {
            Some(zero) if monotone => (zero.t, zero.t),
            _ => (
                self.advance(first, start, first.ends[1].t),
                self.advance(last, end, last.ends[0].t),
            ),
        };
        Some(Root { lo, hi, kind })
    }

    /// Moves an end into its piece as far as the sign provably stays the same. A monotone piece
    /// has no root between two points of one sign.
    fn advance(&self, piece: &Piece<T>, from: End<T>, mut limit: T) -> T {
        let mut reached = from.t;
        if piece.shape != Shape::Flat && from.sign.is_some_and(|sign| sign != Sign::Zero) {
            let coefficients = self.fibre();
            let mut scratch = coefficients.clone();
            while (limit - reached).abs() > T::epsilon() {
                let middle = (reached + limit) * half();
                scratch.copy_from_slice(&coefficients);
                if Sign::of(fibre::evaluate(&mut scratch, middle)) == from.sign {
                    reached = middle;
                } else {
                    limit = middle;
                }
            }
        }
        reached
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Negative,
    Zero,
    Positive,
}

impl Sign {
    /// The sign of the exact value, if the estimate settles it.
    fn of<T: Float>(Estimate { value, error }: Estimate<T>) -> Option<Self> {
        if value > error {
            Some(Self::Positive)
        } else if -value > error {
            Some(Self::Negative)
        } else {
            error.is_zero().then_some(Self::Zero)
        }
    }

    /// The sign that all of `values` have, unless that is zero.
    fn shared<T: Float>(values: &[Estimate<T>]) -> Option<Self> {
        let mut signs = values.iter().copied().map(Self::of);
        let first = signs.next()?.filter(|&sign| sign != Self::Zero)?;
        signs.all(|sign| sign == Some(first)).then_some(first)
    }
}

/// An end of a piece, and the sign of the polynomial there.
#[derive(Clone, Copy)]
struct End<T> {
    t: T,
    sign: Option<Sign>,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// The derivative has this sign throughout.
    Monotone(Sign),
    /// Halving would reveal no more.
    Flat,
}

struct Piece<T> {
    ends: [End<T>; 2],
    shape: Shape,
}

/// The pieces that may hold a root, from left to right.
fn subdivide<T: Float>(whole: &Polynomial<T>, ends: [End<T>; 2]) -> Vec<Piece<T>> {
    let mut pieces = Vec::new();
    // The derivative is halved alongside: differences of a short piece's values would be all noise.
    let mut pending = alloc::vec![(whole.fibre(), whole.derivative().fibre(), ends)];
    while let Some((coefficients, slopes, ends @ [start, end])) = pending.pop() {
        if Sign::shared(&coefficients).is_some() {
            continue;
        }
        // Exclusion needs one error and this allows two, so short pieces pass one test or the other.
        let lost = coefficients
            .iter()
            .all(|c| c.value.abs() <= c.error + c.error);
        if let Some(sign) = Sign::shared(&slopes) {
            pieces.push(Piece {
                ends,
                shape: Shape::Monotone(sign),
            });
        } else if lost || end.t - start.t <= T::epsilon() {
            pieces.push(Piece {
                ends,
                shape: Shape::Flat,
            });
        } else {
            let [left, right] = fibre::split(coefficients, half::<T>());
            let sign = Sign::of(right[0]).filter(|&sign| sign != Sign::Zero);
            let cut = End {
                t: (start.t + end.t) * half(),
                sign,
            };
            let [left_slopes, right_slopes] = fibre::split(slopes, half::<T>());
            pending.push((right, right_slopes, [cut, end]));
            pending.push((left, left_slopes, [start, cut]));
        }
    }
    pieces
}
